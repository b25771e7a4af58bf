"""What an unread column may say against a support or a bridge. Such rows are kept from rating stable."""

import re
from dataclasses import replace

import numpy as np
import pandas as pd

from scour_core.fields import BENT_COLUMNS
from scour_core.inventory import columns
from scour_core.inventory.columns import Mask
from scour_core.inventory.reading.cells import units
from scour_core.inventory.reading.cells.quantities import is_blank, is_unknown
from scour_core.inventory.reading.cells.values import read_column
from scour_core.inventory.reading.headings.headers import written_unit
from scour_core.inventory.reading.tables.table import Table

_ELSEWHERE = (
    r"\b(deck|paint\w*|rail\w*|guard\w*|approach\w*|pavement|road\w*|signs?|joints?|curbs?|wearing|boring|bolts?"
    r"|trucks?|traffic|adt|grade|slope|cost|budget|complete\w*|moisture|life)\b"
)
"""Columns about something that no check takes in."""
_REMARKS = (
    r"\b(notes?|remarks?|comments?|date[sd]?|by|photos?|source|method|basis|inspect\w*|poa|action|year|yr|study"
    r"|evaluat\w*|monitor\w*|id|protect\w*|counter\w*|riprap)\b"
)
"""Columns of words, in which only a measurement counts."""
_THRESHOLD = r"\b(allowable|trigger|limit|required|critical scour|(design|plan|min\w*) (emb|pen)\w*)\b"
_CODE = r"\b(code|rating|113|critical|vuln\w*|risk|status|category|class)\b"
_WHOLE = r"remain\w*|rem|residual|sound|solid|intact|left over|retained|(?<!out of )plumb"
_REMAINS = rf"\b({_WHOLE}|effective|current|existing|measured|actual|net|min\w*)\b"
_SCOUR = (
    r"\b(scour\w*|scr|ero(sion|ded)|degrad\w*|wash ?(out|ed)\w*|holes?|(down|head) ?cut\w*|incis\w*"
    r"|(\w*bed|channel|ground\w*|mud\w*)( line)? (drop\w*|lower\w*|loss|change))\b"
)
_SLIGHT_DAMAGE = r"rust\w*|crack\w*|split\w*"
_DAMAGE = (
    r"\b(undermin\w*|undercut\w*|loss(es)?|lost|gone|sl|decay\w*|rot|rott\w*|corro\w*|pitt\w*|deterior\w*|damage\w*"
    r"|defect\w*|broken|hollow\w*|voids?|cavit\w*|settle\w*|lean\w*|tilt\w*|out of plumb|missing|crush\w*|borers?"
    rf"|neck\w*|buckl\w*|shell|failed|unsound|wast\w*|reduc\w*|cs ?[34]|{_SLIGHT_DAMAGE})\b"
)
_EXPOSED = r"\b(expos\w*|unsupported|unbraced|free(?! ?board)|stick ?up|sounding\w*|tape)\b"
_BURIED = r"\bemb(?!ank)|penetr|(in|below) (the )?(ground|bed|soil)"
_ALL_WELL = (
    r"(?i)0*\.?0* ?(%|ft|in|m|'|\")?|no|n|none|nil|false|ok|okay|good|sound|intact|stable|low"
    r"|(none|no \w+|not)( (seen|noted|found|observed|visible|evident|present))?\.?"
)
_SEVERE = r"(?i).*\b(poor|bad|serious|severe|critical|fail\w*|rott\w*|decay\w*|broken|hollow)\b.*"
_BAD_CODE = r"(?i)0?[0-3](\.0)?( ?[-:] .*)?|c|d|cd-t|ma-t|y|yes|true|(scour )?critical|high|severe|unstable"
_MEASUREMENT = r"[0-9]{1,2}([.,/][0-9]+)? ?(%|ft|in|m|'|\")?|100 ?%?"
_IN_FEET = r"(?i)|ft\.?|feet|foot|'|us.*|english|imperial|customary"
_USUAL_TAPER_IN_PER_FT = 0.15


def of_column(table: Table, heading: str, cells: pd.Series) -> bool:
    """Mark the rows in which a column may be worse than what was read, and say whether there are any."""
    words = _words(heading)
    if table.layout.role == "bents":
        worse = _against_support(table, words, cells, written_unit(heading))
    else:
        is_code = re.search(r"\bscour|\bscr\b", words) and not re.search("poa|plan|action|date|year|note|depth", words)
        worse = _bad_codes(cells) & bool(is_code)
    table.leave_out(worse, f'the column "{heading}", which was not read')
    return bool(worse.any())


def of_units(table: Table, heading: str, cells: pd.Series) -> bool:
    """Mark the rows that a column of units puts in other units than feet, and say whether there are any."""
    if table.layout.role != "bents" or not re.search(r"\b(units?|uom|u m|system)\b", _words(heading)):
        return False
    metric = columns.matches(cells, "(?i)metric|si") | cells.map(lambda cell: bool(units.factor(cell, "ft"))).to_numpy()
    other = metric & ~columns.matches(cells, _IN_FEET)
    table.leave_out(other, f'the unit under "{heading}", which was not applied')
    return bool(other.any())


def may_tell(heading: str) -> bool:
    """Whether a heading speaks of scour, of damage or of what is left."""
    words = _words(heading)
    return bool(re.search(rf"{_SCOUR}|{_DAMAGE}|{_EXPOSED}|\b({_WHOLE})\b", words) and not re.search(_ELSEWHERE, words))


def _words(heading: str) -> str:
    spaced = re.sub("(?<=[a-z])(?=[A-Z])", " ", heading).lower()
    return " ".join(re.findall(r"[a-z]+|[0-9]+|%", re.sub(r"(?<![a-z])(percent\w*|pct)", "%", spaced)))


def _bad_codes(cells: pd.Series) -> Mask:
    """A code of 3 or less, a critical letter, or a yes. Among ones and zeros, 0 is no."""
    return columns.matches(cells, _BAD_CODE) & ~((cells == "0").to_numpy() & (set(cells.unique()) <= {"0", "1", ""}))


def of_unnamed(table: Table, heading: str, cells: pd.Series) -> None:
    """Numbers under no heading may be anything, unless they only count the rows."""
    numbers = pd.to_numeric(cells, errors="coerce").to_numpy(dtype=float)
    counts_rows = heading == "Column 1" or (len(numbers) > 2 and (np.diff(numbers) == 1).all())
    if table.layout.role == "bents" and not counts_rows:
        table.leave_out(numbers > 0, f"a number in {heading.lower()}, which has no heading")


def says_anything(cells: pd.Series) -> Mask:
    return columns.filled(
        columns.each_distinct(cells, lambda cell: "" if is_blank(cell) and not is_unknown(cell) else cell)
    )


def _against_support(table: Table, words: str, cells: pd.Series, unit: str) -> Mask:
    number = table.numbers

    def read(like: str) -> np.ndarray:
        field = replace(BENT_COLUMNS[like], limits=None)
        return np.asarray(read_column(cells, field, units.factor(unit, field.unit) or 1.0).values)

    said = says_anything(cells) & ~columns.matches(cells, _ALL_WELL)
    scour_ft = np.nan_to_num(
        np.fmax.reduce([number("scour_ft"), number("observed_scour_ft"), number("sounding_ft") - number("height_ft")])
    )
    loss_pct = np.nan_to_num(number("section_loss_pct"))
    is_share = not unit or units.factor(unit, "%") is not None
    if re.search(_ELSEWHERE, words) or re.search(_THRESHOLD, words):
        return said & False
    if re.search(_REMARKS, words):
        if re.search(r"\b(id|photos?|year|yr|protect\w*|counter\w*|riprap)\b", words):
            return said & False
        said &= columns.matches(cells, _MEASUREMENT)
    if re.search(_SCOUR, words) and "undermin" not in words:
        if re.search(_CODE, words) and not unit:
            return _bad_codes(cells)
        return said & ~(np.abs(read("scour_ft")) <= scour_ft)
    if re.search(_DAMAGE, words):
        if re.search(_SLIGHT_DAMAGE, words):
            said &= ~columns.matches(cells, r"(?i)(light|minor|slight|surface|superficial|hairline)\b.*")
        is_loss = is_share and re.search("loss|lost|sl|decay|rot|corro|deterior|%", words) and "undermin" not in words
        return said & ~((read("section_loss_pct") <= loss_pct) & (read("section_loss_pct") >= 1) & bool(is_loss))
    if re.search(_EXPOSED, words):
        # An exposed length may be measured from the cap, or from the old ground line.
        above_ft = number("height_ft") if re.search("height|len|cap|sound|tape", words) else 0
        return said & ~(read("scour_ft") <= scour_ft + above_ft)
    if re.search(_BURIED, words) and not re.search("blow|set", words):
        return (said & ~(read("scour_ft") >= number("embedment_ft") - scour_ft)) | (read("scour_ft") == 0)
    if re.search(r"\bdia(m\w*)?\b", words) and "tip" not in words:
        taper_in = 0 if re.search(_REMAINS, words) else _USUAL_TAPER_IN_PER_FT * np.nan_to_num(number("height_ft"))
        return read("butt_diameter_in") < (number("butt_diameter_in") - taper_in) * (1 - loss_pct / 100)
    if re.search(_REMAINS, words) and "height" in words:
        return read("scour_ft") > number("height_ft") + scour_ft
    if re.search(rf"\b({_WHOLE})\b", words):
        is_whole = columns.matches(cells, "(?i)y|yes|true|ok|good|all|full")
        return says_anything(cells) & ~is_whole & ~((read("section_loss_pct") >= 100 - loss_pct) & is_share)
    if "%" in words or columns.matches(cells, "[0-9.]+ ?%", needs="%").any():
        # Whatever it is called, a share of a support is most likely of what is lost, or of what is left.
        share = read("section_loss_pct")
        return (share > loss_pct) & (share < 100 - loss_pct)
    if re.search(r"\bcond", words):
        return columns.matches(cells, _SEVERE) & np.isnan(number("section_loss_pct"))
    return said & False
