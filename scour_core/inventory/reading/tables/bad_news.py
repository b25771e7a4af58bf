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

_REMARKS = (
    r"\b(notes?|remarks?|comments?|date[sd]?|by|photos?|source|method|basis|inspector|poa|action|critical|allowable)\b"
)
_REMAINS = (
    r"\b(remain\w*|rem|residual|sound|intact|left over|retained|effective|current|existing|measured|actual|net"
    r"|min\w*)\b"
)
_SCOUR = r"\b(scour\w*|scr|ero(sion|ded)|degrad\w*|wash\w*|holes?|(bed|channel|streambed) (drop|lower\w*|loss))\b"
_DAMAGE = (
    r"\b(undermin\w*|undercut\w*|loss(es)?|lost|sl|decay\w*|rot|rott\w*|corro\w*|rust\w*|pitt\w*|deterior\w*|damage\w*"
    r"|defect\w*|crack\w*|split\w*|broken|hollow\w*|voids?|settle\w*|lean\w*|tilt\w*|plumb|missing|crush\w*|borers?"
    r"|neck\w*|buckl\w*|shell|failed|unsound|cs ?[34])\b"
)
_ALL_WELL = (
    r"(?i)0*\.?0* ?(%|ft|in|m|'|\")?|no|n|none|nil|false|ok|okay|good|sound|intact|none (seen|noted|found|observed)"
)
_SEVERE = r"(?i).*\b(poor|bad|serious|severe|critical|fail\w*|rott\w*|decay\w*|broken|hollow)\b.*"


def of_column(table: Table, heading: str, cells: pd.Series) -> bool:
    """Mark the rows in which a column may be worse than what was read, and say whether there are any."""
    words = " ".join(re.findall(r"[a-z]+|[0-9]+|%", re.sub("(?<=[a-z])(?=[A-Z])", " ", heading).lower()))
    if table.layout.role == "bents":
        worse = _against_support(table, words, cells, written_unit(heading))
    else:
        # A code of 3 or less, a critical letter, or a yes.
        is_code = re.search(r"\bscour|\bscr\b", words) and not re.search("poa|plan|action|date|year|note|depth", words)
        worse = columns.matches(
            cells, r"(?i)0?[0-3](\.0)?( ?[-:] .*)?|c|d|cd-t|ma-t|y|yes|true|(scour )?critical|high|severe"
        )
        worse = worse & bool(is_code) & ~columns.matches(cells, "0" if set(cells.unique()) <= {"0", "1", ""} else "")
    table.leave_out(worse, f'the column "{heading}", which was not read')
    return bool(worse.any())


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
    if re.search(_REMARKS, words):
        return said & False
    if re.search(_SCOUR, words) and not re.search("undermin|protect|counter|riprap", words):
        return said & ~(np.abs(read("scour_ft")) <= scour_ft)
    if re.search(_DAMAGE, words):
        is_loss = is_share and re.search("loss|lost|sl|decay|rot|corro|deterior|%", words) and "undermin" not in words
        return said & ~((read("section_loss_pct") <= loss_pct) & (read("section_loss_pct") >= 1) & bool(is_loss))
    if re.search(r"\b(expos\w*|unsupported|unbraced|free|stick ?up|sounding\w*|tape)\b", words):
        # An exposed length may be measured from the cap, or from the old ground line.
        return said & ~(
            read("scour_ft") <= scour_ft + (number("height_ft") if re.search("height|len|cap|sound|tape", words) else 0)
        )
    if re.search(_REMAINS, words):
        if re.search("emb|penetr", words):
            return said & ~(read("scour_ft") >= number("embedment_ft") - scour_ft) | (read("scour_ft") == 0)
        if re.search("dia", words) and "tip" not in words:
            return read("butt_diameter_in") < number("butt_diameter_in") * (1 - loss_pct / 100)
        if re.search("height", words):
            return read("scour_ft") > number("height_ft") + scour_ft
        if re.search("remain|rem|residual|sound|intact|retained", words) and "life" not in words:
            is_whole = columns.matches(cells, "(?i)y|yes|true|ok|good|all|full")
            return says_anything(cells) & ~is_whole & ~((read("section_loss_pct") >= 100 - loss_pct) & is_share)
    if re.search(r"\bcond", words):
        return columns.matches(cells, _SEVERE) & np.isnan(number("section_loss_pct"))
    return said & False
