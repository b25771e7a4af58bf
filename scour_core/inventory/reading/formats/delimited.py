"""Text with commas, semicolons, tabs or bars between its cells, the NBI's included."""

import csv
import io
import itertools
import re
from collections import Counter
from collections.abc import Mapping, Sequence
from functools import partial

import numpy as np
import pyarrow as pa
import pyarrow.csv as arrow_csv

from scour_core.errors import InputError
from scour_core.inventory import columns
from scour_core.inventory.reading import limits
from scour_core.inventory.reading.agencies import nbi
from scour_core.inventory.reading.headings.rows import TOP_ROWS, Headings, find_headings
from scour_core.inventory.reading.sheet import Body, Sheet

_SEPARATORS = ",;\t|"
_TOP_BYTES = 120_000
"""Under the csv module's limit for one cell."""
_BLOCK_BYTES = 1 << 20


def sheet(name: str, data: bytes, chosen: Mapping[str, str], notes: list[str]) -> Sheet:
    separators = _SEPARATORS
    if declared := re.match(rb'"?sep=([ -~\t])"?[,;]*(?:\r\n|\r|\n)', data, re.IGNORECASE):
        # Excel obeys this line and hides it, so it has no row number.
        separators, data = declared[1].decode(), data[declared.end() :]
    if fence := re.fullmatch(rb"\s*```\w*", data[:20].splitlines()[0] if data else b""):
        data = data[fence.end() :].rstrip().removesuffix(b"```")
    limits.check_lines(name, data)
    top = data[:_TOP_BYTES].decode("utf-8", "ignore")
    options = [_Top(top, separator, chosen) for separator in separators]
    best = max(options, key=lambda option: (option.headings.score, len(option.headings.texts)))
    if not best.headings.texts:
        raise InputError(f"{name} is empty.")
    limits.check(name, len(best.headings.texts), limits.COLUMNS, "columns")
    fetch = partial(_fetch, name, data, best)
    found = best.headings
    return Sheet(name, "delimited file", found.texts, fetch, "", found.row + 1, notes, found.above)


class _Top:
    """The start of the file, parted at one separator."""

    def __init__(self, text: str, separator: str, chosen: Mapping[str, str]) -> None:
        self.separator = separator
        lines = io.StringIO(text, newline="").readlines()
        reader = csv.reader(lines, delimiter=separator, skipinitialspace=True)
        rows, ends = [], [0]
        for row in itertools.islice(reader, TOP_ROWS if separator in text else 2):
            rows.append(row[: limits.COLUMNS + 1])
            ends.append(reader.line_num)
        self.headings: Headings = find_headings(rows, chosen)
        first = min(self.headings.first_data_row, len(rows))
        self.body_offset = len("".join(lines[: ends[first]]).encode("utf-8"))
        self.width = _usual_width(self.headings.texts, rows[first:])


def _usual_width(headings: list[str], rows: list[list[str]]) -> int:
    """The headings' count, unless the rows differ from it only by a separator at the end of each."""
    named = max((position + 1 for position, heading in enumerate(headings) if heading), default=1)
    counts = Counter(len(row) for row in rows if any(row))
    width, count = counts.most_common(1)[0] if counts else (0, 0)
    spare = [cell for row in rows if len(row) == width for cell in row[len(headings) :]]
    # One long row alone can't show that its last separator is a habit.
    is_habit = count > max(counts.total() / 2, 1) and not any(map(str.strip, spare))
    if width >= named and (width <= len(headings) or is_habit):
        return width
    return len(headings)


def _fetch(name: str, data: bytes, top: _Top, positions: Sequence[int]) -> Body:
    odd: dict[int, str] = {}

    def set_aside(row: arrow_csv.InvalidRow) -> str:
        odd[row.number] = row.text
        return "skip"

    names = [str(position) for position in positions]
    quoted = _has_quoted_cells(data, top)
    body = _close_quotes(data[top.body_offset :], top) if quoted else memoryview(data)[top.body_offset :]
    schema = pa.schema([(column, pa.large_string()) for column in names])
    table = schema.empty_table()
    try:
        if len(body):
            table = arrow_csv.read_csv(
                pa.BufferReader(body),
                # Arrow numbers the rows that it sets aside only when it reads on one thread.
                arrow_csv.ReadOptions(
                    use_threads=False, block_size=_BLOCK_BYTES, column_names=[str(n) for n in range(top.width)]
                ),
                arrow_csv.ParseOptions(
                    delimiter=top.separator,
                    quote_char='"' if quoted else False,
                    newlines_in_values=quoted,
                    ignore_empty_lines=False,
                    invalid_row_handler=set_aside,
                ),
                arrow_csv.ConvertOptions(
                    check_utf8=False, column_types=schema, include_columns=names, include_missing_columns=True
                ),
            )
    except pa.ArrowInvalid:
        raise InputError(f"{name} can't be parted into rows. Check it for a quotation mark left open.") from None

    count, first_row, counts = len(table) + len(odd), top.headings.first_data_row + 1, {}
    misfits, mended = {}, {}
    if odd:
        parted = [_part(text, top) for text in odd.values()]
        for number, cells in zip(odd, parted, strict=True):
            row = number + first_row - 1
            if len(cells) > top.width and (repair := nbi.rejoined(cells, top.headings.texts, top.separator)):
                cells[:], mended[row] = repair
            elif len(cells) != top.width:
                counts[row], misfits[row] = len(cells), cells
        rows = [[cells[position] if position < len(cells) else "" for cells in parted] for position in positions]
        is_odd = np.zeros(count, dtype=bool)
        is_odd[np.array(list(odd)) - 1] = True
        order = np.where(is_odd, len(table) + np.cumsum(is_odd), np.cumsum(~is_odd)) - 1
        table = pa.concat_tables([table, pa.table(rows, schema=schema)]).take(order)
    found = {position: columns.texts(table[str(position)]).fillna("") for position in positions}
    if quoted and f'{top.separator} "'.encode() in data:
        found = {position: columns.each_distinct(column, _unquoted) for position, column in found.items()}
    ragged = {row: f"has {cells} cells under {top.width} headings" for row, cells in counts.items()}
    return Body(found, np.arange(count) + first_row, ragged, counts, misfits, mended)


def _unquoted(cell: str) -> str:
    """Arrow sees a quotation mark only straight after a separator."""
    match = re.fullmatch(r' +"(.*)" *', cell, re.DOTALL)
    return match[1].replace('""', '"') if match else cell


def _part(text: str, top: _Top) -> list[str]:
    """A row that Arrow couldn't fit: its text may hold separators between apostrophes, as the NBI's does."""
    try:
        cells = next(csv.reader(io.StringIO(text, newline=""), delimiter=top.separator, skipinitialspace=True), [])
    except csv.Error:
        cells = text.split(top.separator)
    if len(cells) <= top.width:
        return cells
    gap = re.escape(top.separator)
    # An apostrophe before a separator ends the text, unless it is a foot mark with more words after it.
    for then in ("", rf"(?!{gap} *[A-Za-z])"):
        parted = re.findall(rf"( *'.{{0,300}}?'{then}|[^{gap}]*){gap}", text + top.separator)
        if len(parted) == top.width:
            return parted
        if top.width < len(parted) < len(cells):
            cells = parted
    return cells


def _has_quoted_cells(data: bytes, top: _Top) -> bool:
    """An inch mark within a cell quotes nothing, and a file with no quoting is read much faster."""
    at = data.find(b'"', top.body_offset)
    while at >= 0:
        if data[max(at - 4, 0) : at].rstrip(b" ")[-1:] in (b"", b"\r", b"\n", top.separator.encode()):
            return True
        at = data.find(b'"', at + 1)
    return False


def _close_quotes(body: bytes, top: _Top) -> bytes:
    """The rows, with any quotation mark that would swallow the rows below it made plain text."""
    gap = top.separator.encode()
    ends = re.escape(gap) + rb"\r\n"
    on_one_line = re.compile(rb'(?:[^"]++|(?<=[^%b])"|"(?:[^"\r\n]|"")*+")*+' % ends)
    on_several = re.compile(rb'"([^\r\n]*)(?:\r\n|\r|\n)([^\r\n]*)')
    closed = re.compile(rb'"(?:[^"]|"")*+"(?= *(?:[%b]|$))' % ends)
    unquoted = re.compile(rb"[^%b]*" % ends)
    parts, copied, at = [], 0, 0
    while (at := _end(on_one_line, body, at)) < len(body):
        lines = on_several.match(body, at)
        before = body[max(at - 10_000, 0) : at].replace(b"\r", b"\n").rpartition(b"\n")[2]
        whole_rows = lines and min((before + lines[1]).count(gap), lines[2].count(gap)) >= top.width - 1
        if not whole_rows and (cell := closed.match(body, at)):
            at = cell.end()
            continue
        end = _end(unquoted, body, at)
        parts += [body[copied:at], b'"%b"' % body[at:end].replace(b'"', b'""')]
        copied = at = end
    return b"".join([*parts, body[copied:]])


def _end(pattern: re.Pattern[bytes], body: bytes, start: int) -> int:
    match = pattern.match(body, start)
    return match.end() if match else start
