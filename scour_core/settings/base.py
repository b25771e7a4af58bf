"""How a setting is declared."""

from collections.abc import Mapping
from dataclasses import field
from typing import Any


def setting(
    default: Any,
    label: str,
    unit: str = "",
    limits: tuple[float, float] | None = None,
    help: str = "",
    choices: Mapping[str, str] | None = None,
) -> Any:
    """A dataclass field with what a form or a report needs to show it.

    Values are floats, bools, tuples of floats, or one of `choices`, which maps each to the words shown for it.
    """
    about = {"label": label, "unit": unit, "limits": limits, "help": help, "choices": choices}
    return field(default=default, metadata=about)
