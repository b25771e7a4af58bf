"""Reads one number as people type it: 12'-6", 14 in, 12,000, 12,5 or 1 1/2."""

import math
import re
import unicodedata

from scour_core.fields import Field
from scour_core.inventory.reading.cells import units

_BLANKS = {
    *("", "-", "--", "---", "–", "—", "?", "??", "???", "n/a", "na", "n.a", "#n/a", "nan", "<na>", "null", "nat"),
    *("unknown", "unk", "unkn", "not known", "tbd", "no data", "not available", "not applicable", "not measured"),
    *("not recorded", "no record", "missing", "blank"),
}
_NUMBER = r"(?:[0-9]{1,3}(?:[ '][0-9]{3})+(?![0-9/])(?:[.,][0-9]+)?|[0-9][0-9.,]*|[.,][0-9]+)(?:e[+-]?[0-9]{1,3})?"
_AMOUNT = rf"(?:(?:[0-9]+[ -])?[0-9]+/[0-9]+|{_NUMBER})"
_QUANTITY = re.compile(rf"([+-]?) ?({_AMOUNT}) ?([^0-9].*)?")
_FEET_AND_INCHES = re.compile(rf"([0-9]+) ?(?:'|ft\.?|feet|foot)[ ,-]*({_AMOUNT}) ?(?:\"|''|in\.?|inch|inches)?")
_SLOPE = re.compile(rf"({_AMOUNT}) ?h? ?(?::|in|on|to) ?({_AMOUNT}) ?v?")
_LOOKALIKES = str.maketrans({"’": "'", "‘": "'", "′": "'", "”": '"', "“": '"', "−": "-", "–": "-", "⁄": "/"})

COMMA_IS_DECIMAL = r"[+-]?(?:[0-9. ]*,(?:[0-9]{1,2}|[0-9]{4,})|0,[0-9]+|[0-9]+\.[0-9]{3},[0-9]+)(?: ?[^0-9.,].*)?"
POINT_IS_DECIMAL = r"[+-]?(?:[0-9, ]*\.(?:[0-9]{1,2}|[0-9]{4,})|0\.[0-9]+|[0-9]+,[0-9]{3}\.[0-9]+)(?: ?[^0-9.,].*)?"
"""Cells that show which decimal mark a file uses. 1,250 and 1.250 show nothing."""


class Unreadable(ValueError):
    """A cell that can't be used. The message completes a sentence about it."""


def is_blank(text: str) -> bool:
    """Whether a cell only says that the value isn't known."""
    return text.strip().lower().rstrip(".") in _BLANKS


def plain(text: str) -> str:
    """Lower case, with typographer's and full-width signs as a keyboard has them."""
    text = re.sub("(?<=[0-9])(?=[¼-¾⅐-⅞])", " ", text)
    return " ".join(unicodedata.normalize("NFKC", text).translate(_LOOKALIKES).lower().split())


def read_quantity(text: str, field: Field, scale: float = 1.0, decimal_mark: str = ".") -> float:
    """A cell in the field's unit, or NaN for a blank. `scale` converts a number that names no unit of its own."""
    text = plain(text)
    if is_blank(text):
        return math.nan
    if text in ("none", "nil", "dry", "plumb", "vertical"):
        # No loss or no batter is a zero. No estimate of scour, or no record of embedment, is not.
        return 0.0 if field.default is not None and field.limits and field.limits[0] == 0 else math.nan
    if (per_foot := units.factor("ft", field.unit)) and (match := _FEET_AND_INCHES.fullmatch(text)):
        inches = _amount(match[2], decimal_mark)
        if inches >= 12:
            raise Unreadable("has 12 or more inches after its feet")
        return (float(match[1]) + inches / 12) * per_foot
    if field.unit == "in/ft" and (match := _SLOPE.fullmatch(text)):
        run, rise = sorted(_amount(part, decimal_mark) for part in match.groups())
        return 12 * run / rise if rise else 0.0
    match = _QUANTITY.fullmatch(text)
    if not match:
        raise Unreadable("is not a number")
    sign, amount, unit = match.groups()
    factor = units.factor(unit, field.unit) if unit else scale
    if factor is None:
        wanted = f"can't be turned into {field.unit}" if field.unit else "this column doesn't take"
        raise Unreadable(f"is in a unit that {wanted}" if units.is_unit(unit) else "is not a single number")
    value = _amount(amount, decimal_mark) * factor * (-1 if sign == "-" else 1)
    return value if factor == 1 else round(value, 6)


def _amount(text: str, decimal_mark: str) -> float:
    if fraction := re.fullmatch(r"(?:([0-9]+)[ -])?([0-9]+)/([0-9]+)", text):
        whole, above, below = (float(part or 0) for part in fraction.groups())
        # Anything else, such as 12/14 or 3/15, is two values or a date.
        if below not in (2, 3, 4, 8, 16, 32) or above >= below:
            raise Unreadable("is not a single number")
        return whole + above / below
    digits, _, exponent = re.sub("[ ']", "", text).partition("e")
    for mark in (decimal_mark, "," if decimal_mark == "." else "."):
        group = "," if mark == "." else "."
        if re.fullmatch(rf"(?:[1-9][0-9]{{0,2}}(?:[{group}][0-9]{{3}})+|[0-9]*)(?:[{mark}][0-9]*)?", digits):
            return float(f"{digits.replace(group, '').replace(mark, '.')}e{exponent or 0}")
    raise Unreadable("is not a number")
