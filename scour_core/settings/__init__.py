"""Every factor and threshold, each with its default."""

from collections.abc import Mapping
from dataclasses import Field, asdict, dataclass, fields
from numbers import Real
from typing import Any

from scour_core.errors import InputError
from scour_core.settings.costs import CostSettings
from scour_core.settings.flood import FloodSettings, RatingSettings, SpeciesSettings, TimberSettings
from scour_core.settings.priority import PrioritySettings
from scour_core.settings.site import SiteSettings
from scour_core.settings.soil import SoilSettings
from scour_core.settings.steel import SteelSettings
from scour_core.settings.traffic import TrafficSettings
from scour_core.settings.walls import WallSettings

ENGINEERING_GROUPS = (
    SoilSettings,
    FloodSettings,
    TimberSettings,
    SpeciesSettings,
    SteelSettings,
    TrafficSettings,
    WallSettings,
)
"""The groups that change what a check computes. Each group's docstring is its heading in forms."""
GROUPS = (RatingSettings, SiteSettings, *ENGINEERING_GROUPS, PrioritySettings, CostSettings)


@dataclass(frozen=True, kw_only=True)
class Settings(
    CostSettings,
    PrioritySettings,
    WallSettings,
    TrafficSettings,
    SteelSettings,
    SpeciesSettings,
    TimberSettings,
    FloodSettings,
    SoilSettings,
    SiteSettings,
    RatingSettings,
):
    """All settings in one flat, frozen object: `Settings(use_nds_strengths=True)`."""

    def __post_init__(self) -> None:
        for field in fields(self):
            _check(field, getattr(self, field.name))
        self.check_truck()

    @classmethod
    def from_dict(cls, values: Mapping[str, Any]) -> "Settings":
        """Settings from stored values, such as those that `changed` gives."""
        unknown = sorted(set(values) - {field.name for field in fields(cls)})
        if unknown:
            raise InputError(f"There is no setting named {', '.join(unknown)}.")
        read: dict[str, Any] = {name: tuple(v) if isinstance(v, list) else v for name, v in values.items()}
        return cls(**read)

    def changed(self) -> dict[str, Any]:
        """The settings that differ from their defaults."""
        defaults = asdict(Settings())
        return {name: value for name, value in asdict(self).items() if value != defaults[name]}

    def describe_changes(self) -> list[str]:
        """Those settings in words, for a report."""
        changed = self.changed()
        return [
            f"{group.__doc__}: {field.metadata['label']} = {_shown(field, changed[field.name])}"
            for group in GROUPS
            for field in fields(group)
            if field.name in changed
        ]


def _shown(field: Field, value: Any) -> str:
    choices = field.metadata["choices"]
    return choices[value] if choices else f"{value} {field.metadata['unit']}".strip()


def _check(field: Field, value: Any) -> None:
    if (choices := field.metadata["choices"]) and value not in list(choices):
        named = ", ".join(filter(None, choices))
        raise InputError(f"The setting '{field.metadata['label']}' is {value!r}; it must be one of {named}.")
    if field.metadata["limits"] is None:
        return
    low, high = field.metadata["limits"]
    for number in value if isinstance(value, tuple) else (value,):
        if not (isinstance(number, Real) and low <= float(number) <= high):
            raise InputError(f"The setting '{field.metadata['label']}' is {number}; it must be {low:g} to {high:g}.")
