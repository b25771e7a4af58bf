"""Finds a table's headings among its first rows, and works in the rows of groups and units around them."""

import itertools
import re
from collections.abc import Mapping, Sequence
from typing import NamedTuple

from scour_core.inventory import columns
from scour_core.inventory.reading.agencies import brm, nbi_items, snbi
from scour_core.inventory.reading.cells import units
from scour_core.inventory.reading.cells.quantities import is_blank
from scour_core.inventory.reading.headings.headers import FIELDS, Match, recognise

TOP_ROWS = 50
"""How far down the headings may be."""
NUMBER = r" *[-+]?[0-9][0-9.,]* *"
"""A cell that no row of headings has."""
Spans = Mapping[tuple[int, int], int]
"""For the row and column of each cell that is merged across, the last column that it covers."""

_MOST_ROWS = 3
"""Of groups and units, on either side of the headings."""


class Headings(NamedTuple):
    texts: list[str]
    row: int
    """Counting from 0, as does `first_data_row`."""
    first_data_row: int
    score: int
    """How many of them are known."""
    above: Sequence[Sequence[str]] = ()
    """The rows before them: titles, most often."""


def find_headings(top: Sequence[Sequence[str]], chosen: Mapping[str, str], spans: Spans | None = None) -> Headings:
    rows = [[" ".join(columns.tidy_text(cell).split()) for cell in row] for row in top] or [[]]
    scores: list[int] = []
    for row in rows:
        scores.append(score(row, chosen))
        # Two rows after one that is mostly known headings, there is no more to find.
        if len(scores) > 2 and scores[-3] > max(0.6 * sum(map(bool, rows[len(scores) - 3])), 2):
            break
    if max(scores) <= 1:
        widths = [sum(map(bool, row)) for row in rows]
        at = next(index for index, width in enumerate(widths) if width >= 0.6 * max(widths))
    else:
        # A later block may have more known headings than the first, which has rows of its own.
        best = scores.index(max(scores))
        at = next((index for index in range(best) if _heads_rows(scores[index], rows[index:best])), best)
    first = last = at
    if (paired := _with_item_numbers(rows, at)) is not None:
        return paired
    while first > max(at - _MOST_ROWS, 0) and (_is_above(rows[first - 1]) or _is_gap_under_units(rows, first - 1)):
        first -= 1
    texts = _combined(rows, first, last, at, spans or {})
    for below in range(at + 1, min(at + 1 + _MOST_ROWS, len(rows))):
        if any(re.fullmatch(NUMBER, cell) for cell in rows[below]):
            break
        more = _combined(rows, first, below, at, spans or {})
        is_lower_half = not any(map(_has_digit, rows[below])) or not all(rows[at][: len(rows[below])])
        if is_units_row(rows[below]) or (is_lower_half and score(more, chosen) > score(texts, chosen)):
            texts, last = more, below
        elif any(rows[below]) and not _continues(rows[at], rows[below]):
            break
    named = max(index for index in range(at, last + 1) if index == at or not is_units_row(rows[index]))
    return Headings(texts, named, last + 1, scores[at], rows[:at])


def score(row: Sequence[str], chosen: Mapping[str, str]) -> int:
    words = [cell for cell in row if len(cell) < 150 and any(character.isalpha() for character in cell)]
    found = {
        _field(cell) or nbi_items.item_number(cell) or snbi.item_code(cell) or chosen.get(cell, "") for cell in words
    }
    return max(len(set(each) - {""}) for each in (found, brm.item_numbers(words), nbi_items.bare_numbers(row)))


def is_units_row(row: Sequence[str]) -> bool:
    written = [cell for cell in row if cell.strip("-–—$")]
    known = sum(bool(units.within(cell)[0]) and (cell[0] in "([" or not _known(cell)) for cell in written)
    return any(row) and known >= len(written) / 2 and not any(cell[0].isdigit() for cell in written)


def with_units(headings: Sequence[str], row: Sequence[str]) -> list[str]:
    """Headings under a later row of units, which overrules any that they had."""
    changed = list(headings)
    for position, (heading, cell) in enumerate(zip(headings, row, strict=False)):
        if units.within(cell)[0] and heading:
            changed[position] = _annotated(re.sub(r" *[(\[][^)\]]*[)\]]$", "", heading), [cell])
    return changed


def _with_item_numbers(rows: Sequence[Sequence[str]], at: int) -> Headings | None:
    """Headings in two rows, of which one is the NBI's item numbers and the other their names."""
    for top in range(max(at - 1, 0), min(at + 1, len(rows) - 1)):
        for numbers, names in itertools.permutations(rows[top : top + 2]):
            items = nbi_items.bare_numbers(numbers)
            if any(items) and score(names, {}) > 1 and not any(re.fullmatch(NUMBER, name) for name in names):
                pairs = itertools.zip_longest(items, names, fillvalue="")
                texts = [f"Item {item}: {name}".rstrip(": ") if item else name for item, name in pairs]
                return Headings(texts, top + 1, top + 2, score(texts, {}), rows[:top])
    return None


def _is_gap_under_units(rows: Sequence[Sequence[str]], index: int) -> bool:
    return index > 0 and not any(rows[index]) and is_units_row(rows[index - 1]) and _is_above(rows[index - 1])


def _heads_rows(known: int, rows: Sequence[Sequence[str]]) -> bool:
    width = sum(map(bool, rows[0]))
    is_data = (sum(map(bool, row)) >= 0.6 * width and any(re.fullmatch(NUMBER, c) for c in row) for row in rows[1:])
    return known > 2 and not any(re.fullmatch(NUMBER, cell) for cell in rows[0]) and any(is_data)


def _is_above(row: Sequence[str]) -> bool:
    """Whether a row holds groups or units. A title has one cell, and a form's line has labels with their values."""
    written = [cell for cell in row if cell]
    if row and re.fullmatch("(?i)units?:", row[0]) and any(row[2:]):
        return True
    if any(re.fullmatch(NUMBER, cell) or cell.endswith(":") for cell in written):
        return False
    return len(written) > 1 or (len(written) == 1 and (not row[0] or units.is_unit(written[0])))


def _continues(headings: Sequence[str], row: Sequence[str]) -> bool:
    """Whether a row is blank under the first heading, as a lower row of headings is and a record isn't."""
    first = next((position for position, heading in enumerate(headings) if heading), 0)
    return first >= len(row) or row[first] in ("", headings[first] if headings else "")


def _has_digit(text: str) -> bool:
    return any(character.isdigit() for character in text)


def _known(heading: str) -> Match | None:
    return next((match for role in ("bents", "bridges") if (match := recognise(heading, role))), None)


def _field(heading: str) -> str:
    match = _known(heading)
    return match.field if match else ""


def _combined(rows: list[list[str]], first: int, last: int, at: int, spans: Spans) -> list[str]:
    band = range(first, last + 1)
    if len(band) == 1:
        return list(rows[at])
    width = max(len(rows[index]) for index in range(at, last + 1))
    own = {index: [*rows[index], *[""] * width][:width] for index in band}
    of_units = [index for index in band if index != at and is_units_row(rows[index])]
    of_words = [index for index in band if index not in of_units and any(own[index])]
    reach = {index: _spread(own[index], index, spans, guess=index in of_words[:-1]) for index in band}
    texts = []
    for position in range(width):
        words = [(reach[index][position], bool(own[index][position])) for index in of_words]
        words = [(text, is_own) for text, is_own in words if text]
        notes = [reach[index][position] for index in of_units]
        if not any(own[index][position] for index in of_words):
            words = []
        texts.append(_heading(words, [note for note in notes if not is_blank(note)], bool(own[at][position])))
    return texts


def _spread(row: list[str], index: int, spans: Spans, guess: bool) -> list[str]:
    """Each cell over the columns that it is merged across; or, with `guess`, as far as the next."""
    spread, text, until = [], "", -1
    for position, cell in enumerate(row):
        if cell:
            reaches = guess and not units.is_unit(cell)
            text, until = cell, spans.get((index, position), len(row) if reaches else position)
        spread.append(text if position <= until else "")
    return spread


def _heading(words: list[tuple[str, bool]], notes: list[str], is_headed: bool) -> str:
    """One column's heading from its words, top down, each with whether it stands in this very column."""
    names: list[tuple[str, bool]] = []
    for text, is_own in words:
        if units.within(text)[0] and not _known(text) and (names or len(words) > 1) and re.match(r"[(\[]|\S+$", text):
            notes = [*notes, text]
        elif not names or text != names[-1][0]:
            names.append((text, is_own))
    if not names:
        return ""
    *groups, (name, _) = names
    own = _field(name)
    for count, (group, is_own) in enumerate(reversed(groups), start=1):
        stack = " ".join(text for text, _ in groups[-count:])
        # "Bent" over "Piles" stays "Piles", but "Cap" over "Material" is another column than "Material".
        joined = [f"{stack} {name}", f"{group} {name}", f"{name} {group}"]
        both = next((both for both in joined if _field(both) not in ("", own) and (is_own or not own)), "")
        if both or (not own and (is_own or not is_headed or _field(group))):
            name = both or joined[0]
            break
    match = _known(name)
    field = match and (FIELDS["bents"].get(match.field) or FIELDS["bridges"][match.field])
    if not any(units.within(note)[0] for note in notes) and match and field and field.unit and not match.unit:
        given = (_unit_of_group(group) for group, _ in reversed(groups))
        notes = [*notes, *itertools.islice((unit for unit in given if unit and units.factor(unit, field.unit)), 1)]
    if field and not field.is_numeric:
        notes = []
    return _annotated(name, [note for note in notes if field or units.within(note)[0]])


def _unit_of_group(text: str) -> str:
    """The unit in "Dimensions (m)", "Depths in metres" or "Loads, kN"."""
    unit = units.within(re.sub(r"(?i) (?=in \S+$)", ", ", text))[0] or text.rpartition(" ")[2]
    return "m" if re.search(r"(?i)\bmetric\b", text) else unit if units.is_unit(unit) else ""


def _annotated(name: str, notes: Sequence[str]) -> str:
    parts = dict.fromkeys(part for note in notes for part in units.within(note) if part)
    return f"{name} ({', '.join(parts)})" if parts else name
