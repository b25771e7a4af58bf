"""How a setting is declared."""

from dataclasses import field
from typing import Any


def setting(default: Any, label: str, unit: str = "", limits: tuple[float, float] | None = None, help: str = "") -> Any:
    """A dataclass field with what a form or a report needs to show it. Values are floats, bools or tuples of floats."""
    return field(default=default, metadata={"label": label, "unit": unit, "limits": limits, "help": help})
