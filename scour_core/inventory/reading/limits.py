"""How much Scourmap will read. The whole national inventory is about 625,000 bridges and 300 MB."""

import numpy as np

from scour_core.errors import InputError

FILE_BYTES = 1_000_000_000
UNZIPPED_BYTES = 1_500_000_000
ROWS = 2_000_000
COLUMNS = 2_000
SHEET_CELLS = 100_000_000
SPARSE_CELLS = 2_000_000
"""Spanned by a sheet that is almost all gaps."""
ZIP_MEMBERS = 1_000
ZIP_RATIO = 300
"""Tables zip to about a tenth. This applies to zips of over 100 MB unzipped."""

_STEP = 1 << 18


def check(name: str, found: int, limit: int, what: str) -> None:
    if found > limit:
        raise InputError(f"{name} has {found:,} {what}, and the limit is {limit:,}. Split it into smaller files.")


def too_spread(name: str, sheet: str, cell: str, rows: int, columns: int) -> InputError:
    extent = f"{rows:,} rows by {columns:,} columns, which is too many cells"
    return InputError(
        f'{name}: cell {cell} of "{sheet}" makes that sheet {extent}. Delete it, or move it to the table.'
    )


def check_lines(name: str, data: bytes) -> None:
    """Counted before parsing, so that the refusal is quick."""
    codes, end = np.frombuffer(data, dtype=np.uint8), ord("\n" if b"\n" in data else "\r")
    lines = sum(np.count_nonzero(codes[at : at + _STEP] == end) for at in range(0, len(codes), _STEP))
    check(name, int(lines) - 1, ROWS, "rows")


def check_bytes(name: str, found: int, limit: int, state: str = "") -> None:
    if found > limit:
        size = f"{found / 1e6:,.0f} MB{state}"
        raise InputError(f"{name} is {size}, and the limit is {limit / 1e6:,.0f} MB. Split it into smaller files.")
