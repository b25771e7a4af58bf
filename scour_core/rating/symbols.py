"""How each status is shown on maps and in lists: a colour-blind safe colour, and a shape so that it isn't alone."""

from typing import Literal, NamedTuple


class Symbol(NamedTuple):
    colour: str
    shape: Literal["triangle", "square", "diamond", "circle", "ring", "cross"]
    glyph: str
    """The shape as a character, for use in text."""


# Hues are from Okabe and Ito's (2008) palette.
SYMBOLS = {
    "critical": Symbol("#c43c00", "triangle", "▲"),
    "needs_data": Symbol("#a8679b", "square", "■"),
    "watch": Symbol("#e69f00", "diamond", "◆"),
    "stable": Symbol("#0072b2", "circle", "●"),
    "not_over_water": Symbol("#7b858f", "ring", "○"),
}
TRIGGER = Symbol("#2b1108", "cross", "✖")
"""Of a bridge whose closure trigger is passed, in place of its status's."""
FLOOD_SYMBOLS = {
    "10": Symbol("#7a1d00", "triangle", "▲"),
    "25": Symbol("#d55e00", "diamond", "◆"),
    "100": Symbol("#e69f00", "square", "■"),
    "500": Symbol("#56b4e9", "square", "■"),
    "passes": SYMBOLS["stable"],
    "unknown": SYMBOLS["not_over_water"],
}
"""By `flood_class`."""
