"""What is declared about an input column. The readers, template, forms and input reference all follow it."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Literal

FieldType = Literal["text", "number", "integer", "choice", "date"]

YES_NO: Mapping[str, str] = {"yes": "Yes", "no": "No"}


@dataclass(frozen=True)
class Field:
    """One input column. In a table, numbers are floats with NaN for blank, and the rest is text with "" for blank."""

    name: str
    label: str
    help: str
    type: FieldType = "number"
    unit: str = ""
    group: str = ""
    """The heading under which forms show it."""
    aliases: tuple[str, ...] = ()
    """Other headers that mean this column, without their units."""
    limits: tuple[float, float] | None = None
    """A value outside these is impossible, and is not used."""
    usual: tuple[float, float] | None = None
    """A value outside these is used, but reported as a likely slip."""
    choices: Mapping[str, str] = field(default_factory=dict)
    """Stored value to the words shown for it."""
    default: float | str | Mapping[str, float] | None = None
    """Used where the cell is blank, and listed as an assumption. A mapping gives one default a material."""
    kinds: tuple[str, ...] = ()
    """The kinds of support that use it; empty for all."""
    materials: tuple[str, ...] = ()
    """The materials that use it; empty for all."""
    per_pile: bool = False
    """Whether it commonly differs between the piles of one bent."""
    needed_with: str = ""
    """A column without which this one has no effect. Its default is an assumption only where that has a value."""

    @property
    def is_numeric(self) -> bool:
        return self.type in ("number", "integer")

    @property
    def title(self) -> str:
        """The label with its unit, as a form or a table heading shows it."""
        return f"{self.label} ({self.unit})" if self.unit else self.label

    def applies_to(self, kind: str, material: str) -> bool:
        return (not self.kinds or kind in self.kinds) and (not self.materials or material in self.materials)

    def show(self, value: float | str) -> str:
        """A value in words, with its unit."""
        if isinstance(value, str):
            return self.choices.get(value, value)
        rounded = round(value, 3) if abs(value) >= 0.1 else float(f"{value:.3g}")  # A channel's slope may be 0.0004.
        digits = f"{rounded:,.10g}" if self.unit else f"{value:.10g}"
        return f"{digits} {self.unit}".strip()
