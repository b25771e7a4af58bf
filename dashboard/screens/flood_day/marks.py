"""How each level is shown: always a shape and words as well as a colour."""

import pandas as pd

from dashboard.text import Html, tag
from scour_core.gauges import LEVELS
from scour_core.rating.symbols import SYMBOLS, Symbol

_LOOKS_LIKE = {"close": "critical", "alert": "watch", "no_reading": "needs_data", "normal": "stable"}
LEGEND = {
    **{level: (words, SYMBOLS[_LOOKS_LIKE[level]]) for level, words in LEVELS.items()},
    "has_room": ("Passes its floods", Symbol("#56b4e9", "ring", "○")),
    "closed": ("Already closed", Symbol("#55616d", "cross", "✖")),
}


def marks(listed: pd.DataFrame) -> pd.Series:
    return listed["level"].mask(listed["has_room"], "has_room").where(listed["closed"] == "", "closed")


def badge(mark: str) -> Html:
    words, symbol = LEGEND[mark]
    glyph = tag("span", symbol.glyph, style=f"color:{symbol.colour}")
    return tag("span", glyph, " ", words, css="badge", style=f"background:{symbol.colour}1f")
