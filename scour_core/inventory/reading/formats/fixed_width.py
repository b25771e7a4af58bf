"""The NBI's record of 432 or 445 characters (FHWA 1995, appendix E)."""

import csv
import re
from collections.abc import Sequence
from functools import cache, partial

import numpy as np
import pandas as pd
import pyarrow as pa
import pyarrow.compute as pc

from scour_core.common.resources import data_path
from scour_core.inventory import columns
from scour_core.inventory.reading import limits
from scour_core.inventory.reading.agencies import nbi
from scour_core.inventory.reading.sheet import Body, Sheet

_RECORD = re.compile(r"[0-9]{2}[0-9 ].{15}[12A-Z].{280,500}")
_LENGTHS = (432, 445)
_TEXT_END = 105
"""Only the items up to here hold words, and so letters of more than one byte."""
_IN_PLACE = r".{373}[YN][0-9NUT ][0-9 ]{6}(?:19|20)[0-9]{2}.*"
"""Items 112 to 115 where they belong, in a record whose trailing blanks an editor has trimmed."""


def fits(data: bytes) -> bool:
    lines = [line for line in data[:10_000].decode("utf-8", "ignore").splitlines()[:15] if line.strip()]
    records = [line for line in lines if _RECORD.fullmatch(line) and max(map(line.count, ",;\t|")) < 15]
    return len(records) >= max(len(lines) / 2, 1)


def sheet(name: str, data: bytes, notes: list[str]) -> Sheet:
    limits.check_lines(name, data)
    headings = [item.heading for item in nbi.ITEMS.values()]
    return Sheet(name, "fixed-width file", headings, partial(_fetch, data), heading_row=None, notes=notes)


@cache
def _layout() -> dict[str, tuple[int, int, int]]:
    """Each item's start and end, counting from 0, and the decimals that a length in metres implies."""
    with data_path("nbi_fixed_width.csv").open(encoding="utf-8", newline="") as file:
        return {
            row["item"]: (
                int(row["start"]) - 1,
                int(row["start"]) - 1 + int(row["length"]),
                int(row["implied_decimals"]) if row["unit"] == "m" else 0,
            )
            for row in csv.DictReader(file)
        }


def _fetch(data: bytes, positions: Sequence[int]) -> Body:
    lines = columns.texts(pa.array(data.splitlines(), pa.large_string()))
    head, tail = lines.str.slice(0, _TEXT_END), lines.str.slice(_TEXT_END)
    if not data.isascii():
        tail = tail.str.replace(r"[^ -~]", "?", regex=True)
    tail_bytes = pa.array(tail).cast(pa.large_binary())
    cells = {}
    for position in positions:
        start, end, decimals = _layout()[list(nbi.ITEMS)[position]]
        if end <= _TEXT_END:
            cells[position] = head.str.slice(start, end)
        else:
            cut = pc.binary_slice(tail_bytes, start - _TEXT_END, end - _TEXT_END)
            cells[position] = _with_decimals(columns.texts(cut.cast(pa.large_string())), decimals)
    lengths = lines.str.len().to_numpy()
    usual = max(_LENGTHS, key=lambda length: np.count_nonzero(lengths == length))
    odd = np.flatnonzero(lengths != usual)
    odd = odd[~columns.matches(lines.iloc[odd], _IN_PLACE)]
    ragged = {int(row) + 1: f"has {lengths[row]} characters, where a record has {usual}" for row in odd}
    return Body(cells, np.arange(len(lines)) + 1, ragged)


def _with_decimals(cells: pd.Series, decimals: int) -> pd.Series:
    def scaled(cell: str) -> str:
        return str(int(cell) / 10**decimals) if cell.strip().isdigit() else cell

    return columns.each_distinct(cells, scaled) if decimals else cells
