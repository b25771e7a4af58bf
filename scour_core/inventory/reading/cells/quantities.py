"""Reads one number as people type it: 12'-6", 14 in, 12,000, 12,5 or 1 1/2."""

import math
import re
import unicodedata

from scour_core.fields import Field
from scour_core.inventory.reading.cells import units

_UNKNOWN = re.compile(
    r"\?+|#n/a|u/k|unk(n|wn|nown|own)?\??|not (known|available|recorded|found|visible)|no (data|record|info)"
    r"|tbd|missing|(un|not )determined"
)
_BLANKS = {
    *("", "-", "--", "---", "–", "—", "n/a", "na", "n.a", "nan", "<na>", "null", "<null>", "nat"),
    *("not applicable", "not measured", "blank"),
}
_NUMBER = r"(?:[0-9]{1,3}(?:[ '][0-9]{3})+(?![0-9/])(?:[.,][0-9]+)?|[0-9][0-9.,]*|[.,][0-9]+)(?:e[+-]?[0-9]{1,3})?"
_AMOUNT = rf"(?:(?:[0-9]+[ -])?[0-9]+/[0-9]+|{_NUMBER})"
_QUANTITY = re.compile(rf"([+-]?) ?({_AMOUNT}) ?([^0-9].*)?")
_FEET_AND_INCHES = re.compile(rf"([0-9]+) ?(?:'|ft\.?|feet|foot)[ ,-]*({_AMOUNT}) ?(?:\"|''|in\.?|inch|inches)?")
_SLOPE = re.compile(rf"({_AMOUNT}) ?h? ?(?::|in|on|to) ?({_AMOUNT}) ?v?")
_RUN_TO_RISE = re.compile(rf"({_AMOUNT}) ?([hv]?) ?(?::|in|on|to) ?({_AMOUNT}) ?([hv]?)")
_ROUND = r"[ø⌀∅φϕ]|dia(?:m|meter)?\.?"
_ORNAMENTS = re.compile(rf"^(?:{_ROUND}|±|\+/-) ?|(?: ?(?:{_ROUND}|±|\+/?-|round|rnd\.?|butt|\(?typ(?:ical)?\.?\)?))+$")
_NONE = re.compile(
    r"nil|dry|plumb|vertical|(?:none|no(?: (?:section )?(?:loss|decay|rot|scour|batter))?)"
    r"(?: (?:seen|noted|found|observed))?\.?"
)
_SHARE = re.compile(
    rf"(?:([0-9]{{1,2}})/([0-9]{{1,3}})|({_AMOUNT} ?%)) ?(loss|lost|remain(?:s|ing)?|rem\.?|left|sound|intact)?"
)
_MONEY = re.compile(rf"\$? ?({_NUMBER}) ?(k|m|million)?")
_MADE_A_DATE = re.compile(
    r"[0-9]{4}-([0-9]{2})-([0-9]{2})(?: [0-9:]+)?|([0-9]{1,2})[/.]([0-9]{1,2})[/.](?:19|20)?[0-9]{2}(?: [0-9:]+)?"
    r"|(?:([0-9]{1,2})[- ])?(jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)(?:-([0-9]{2,4}))?"
)
_MONTHS = ["jan", "feb", "mar", "apr", "may", "jun", "jul", "aug", "sep", "oct", "nov", "dec"]
UNWORKED = "a formula that Excel hasn't worked out"
"""Stands in such a cell of a workbook."""
_LOOKALIKES = str.maketrans({"’": "'", "‘": "'", "′": "'", "”": '"', "“": '"', "−": "-", "–": "-", "⁄": "/"})

COMMA_IS_DECIMAL = r"[+-]?(?:[0-9. ]*,(?:[0-9]{1,2}|[0-9]{4,})|0,[0-9]+|[0-9]+\.[0-9]{3},[0-9]+)(?: ?[^0-9.,].*)?"
POINT_IS_DECIMAL = r"[+-]?(?:[0-9, ]*\.(?:[0-9]{1,2}|[0-9]{4,})|0\.[0-9]+|[0-9]+,[0-9]{3}\.[0-9]+)(?: ?[^0-9.,].*)?"
"""Cells that show which decimal mark a file uses. 1,250 and 1.250 show nothing."""


class Unreadable(ValueError):
    """A cell that can't be used. The message completes a sentence about it."""


def is_blank(text: str) -> bool:
    """Whether a cell holds no value, whatever it says."""
    return text.strip().lower().rstrip(".") in _BLANKS or is_unknown(text)


def is_unknown(text: str) -> bool:
    """Whether a cell says that there is a value, but nobody has it. No default may stand in for that."""
    return bool(_UNKNOWN.fullmatch(text.strip().lower().rstrip(".")))


def plain(text: str) -> str:
    """Lower case, with typographer's and full-width signs as a keyboard has them."""
    text = re.sub("(?<=[0-9])(?=[¼-¾⅐-⅞])", " ", text)
    return " ".join(unicodedata.normalize("NFKC", text).translate(_LOOKALIKES).lower().split())


def read_quantity(text: str, field: Field, scale: float = 1.0, decimal_mark: str = ".") -> float:
    """A cell in the field's unit, or NaN for a blank. `scale` converts a number that names no unit of its own."""
    text = plain(text)
    if is_blank(text):
        return math.nan
    if _NONE.fullmatch(text):
        # No loss or no batter is a zero. No estimate of scour, or no record of embedment, is not.
        return 0.0 if field.default is not None and field.limits and field.limits[0] == 0 else math.nan
    if text == UNWORKED.lower():
        raise Unreadable(f"is {UNWORKED} (open the workbook and save it)")
    if typed := before_excel(text):
        raise Unreadable(f'is a date, which Excel makes of "{typed}" or "{typed.replace("-", "/")}"')
    text = _ORNAMENTS.sub("", text)
    if (special := _read_by_field(text, field, decimal_mark)) is not None:
        return special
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


def before_excel(text: str) -> str:
    """What was probably typed where Excel shows a date, such as "2-4" for 4 February; "" if it is no date."""
    match = _MADE_A_DATE.fullmatch(text.lower())
    if not match or {".", "/"} <= set(text):
        return ""
    month = int(match[1] or match[3] or _MONTHS.index(match[6]) + 1)
    day = int(match[2] or match[4] or match[5] or match[7] or 0)
    return f"{month}-{day}" if day and 0 < month <= 12 else ""


def _read_by_field(text: str, field: Field, decimal_mark: str) -> float | None:
    """The forms that mean one thing in one column and another in the next, as 1/8 does. None for any other."""
    if field.unit == "%" and (share := _SHARE.fullmatch(text)):
        percent, word = share[3], share[4] or "loss"
        if percent is None and not int(share[1]) < int(share[2]):
            raise Unreadable("is not a fraction of the whole")
        value = _amount(percent.rstrip(" %"), decimal_mark) if percent else 100 * int(share[1]) / int(share[2])
        return value if word in ("loss", "lost") else 100 - value
    if field.name == "batter_in_per_ft" and (slope := re.fullmatch(r"1/([4-9]|[1-4][0-9])|([0-9.]{1,4})/12", text)):
        return 12 / int(slope[1]) if slope[1] else _amount(slope[2], decimal_mark)
    if field.name in ("bank_slope", "channel_slope") and (ratio := _RUN_TO_RISE.fullmatch(text)):
        first, second = _amount(ratio[1], decimal_mark), _amount(ratio[3], decimal_mark)
        # Unlettered, 1:3 and 3:1 are both the flatter slope.
        run, rise = (first, second) if ratio[2] == "h" or (not ratio[2] and first > second) else (second, first)
        if run and rise:
            return run / rise if field.name == "bank_slope" else rise / run
    if field.unit.startswith("$") and (money := _MONEY.fullmatch(text)):
        return _amount(money[1], decimal_mark) * {None: 1, "k": 1e3}.get(money[2], 1e6)
    return None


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
