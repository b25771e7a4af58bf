"""Accounts for the sheets and rows that no table took, and for the bridges that they may concern."""

import re
from collections.abc import Mapping, Sequence

import numpy as np
import pandas as pd

from scour_core.fields import BRIDGE_FIELDS
from scour_core.inventory import columns, ids
from scour_core.inventory.model import BRIDGE_EXTRAS
from scour_core.inventory.problems import Problems
from scour_core.inventory.reading import mapping
from scour_core.inventory.reading.headings.headers import recognise
from scour_core.inventory.reading.headings.rows import NUMBER, score
from scour_core.inventory.reading.sheet import Sheet
from scour_core.inventory.reading.tables import bad_news

_ABOUT_SUPPORTS = {"scour_ft", "observed_scour_ft", "sounding_ft", "section_loss_pct", "embedment_ft"}
_IDLE = {"bridge_id", "bent_id", "pile", "notes", "survey_date", "latitude", "longitude"}
_ANY_BRIDGE = "*"


def account_for(
    passed: Mapping[str, Sequence[Sheet]], used: Sequence[Sheet], chosen: Mapping[str, str], notes: Problems
) -> dict[str, str]:
    """Report what wasn't read, by the reason for it. Gives words for each bridge ID that may have lost a support."""
    lost: dict[str, str] = {}
    for why, sheets in passed.items():
        for sheet in sheets:
            rows = _rows(sheet)
            if not any(map(_is_record, rows)) and not (len(rows) > 1 and score(sheet.headings, chosen) > 1):
                continue
            is_known = score(sheet.headings, chosen) > 1
            what = f'"{sheet.name or sheet.file}"' + f" from row {sheet.heading_row}" * any(
                sheet.label == other.label for other in used
            )
            count = sum(map(any, rows)) - is_known
            notes.note(f"{what} was not read, because {why}. Left out {count:,} of its rows.")
            if _may_hold_supports(sheet, used, chosen):
                names_bridges = "bridge_id" in mapping.fields_found(sheet, "bents", chosen)
                named = _ids_in(sheet, rows) if names_bridges or not is_known else [_ANY_BRIDGE]
                lost |= dict.fromkeys(named, f"the sheet {what}, which was not read")
    for sheet in used:
        records = [
            row for row in sheet.remarks if _is_record(row) and sum(map(bool, row)) > 0.6 * len(sheet.headings) > 3
        ]
        if records and sheet.heading_row:
            notes.note(f"Left out {len(records):,} of the rows above the headings of {sheet.label}. Move them below.")
            lost |= dict.fromkeys(_ids_in(sheet, records), "a row above the headings, which was not read")
    return lost


def marked(bents: pd.DataFrame, lost: Mapping[str, str]) -> pd.DataFrame:
    if not lost:
        return bents
    words = ids.comparable(bents["bridge_id"]).map(lost).fillna(lost.get(_ANY_BRIDGE, "")).astype("str")
    return bents.assign(left_out=(bents["left_out"] + "; " + words).str.strip("; "))


def with_last_bridge_marked(bents: pd.DataFrame, after: Sheet, row: int) -> pd.DataFrame:
    """The table after this one starts with a row that names no bridge."""
    words = f'row {row} of "{after.name or after.file}", which names no bridge and may be this one\'s'
    return marked(bents, dict.fromkeys(ids.comparable(bents["bridge_id"].tail(1)), words))


def of_other_bridges(bents: pd.DataFrame, lost: Mapping[str, str]) -> pd.DataFrame | None:
    """As a table of sites, the words for the bridges that have no row to carry them."""
    others = sorted(lost.keys() - {_ANY_BRIDGE, *ids.comparable(bents["bridge_id"]).unique()}) if lost else []
    given = {"bridge_id": columns.texts(others), "left_out": columns.texts([lost[name] for name in others])}
    return columns.typed_table(given, BRIDGE_FIELDS, BRIDGE_EXTRAS, len(others)) if others else None


def _may_hold_supports(sheet: Sheet, used: Sequence[Sheet], chosen: Mapping[str, str]) -> bool:
    """Unlike a legend, or a list of costs or photographs."""
    if says_of_supports(sheet, chosen):
        return True
    if score(sheet.headings, chosen) > 1:
        return False
    is_headless = any(re.fullmatch(NUMBER, cell) for cell in sheet.headings)
    return is_headless or any(len(sheet.headings) > max(0.7 * len(other.headings), 4) for other in used)


def says_of_supports(sheet: Sheet, chosen: Mapping[str, str]) -> bool:
    fields = mapping.fields_found(sheet, "bents", chosen)
    is_described = "bent_id" in fields and not fields <= _IDLE
    return is_described or bool(fields & _ABOUT_SUPPORTS) or any(map(bad_news.may_tell, sheet.headings))


def _rows(sheet: Sheet) -> list[Sequence[str]]:
    cells = sheet.fetch(range(min(len(sheet.headings), 40))).cells.values()
    return [*sheet.remarks, sheet.headings, *zip(*(columns.tidy(column).tolist() for column in cells), strict=True)]


def _is_record(row: Sequence[str]) -> bool:
    return sum(map(bool, row)) > 2 and sum(cell[:1].isdigit() for cell in row) > 1


def _ids_in(sheet: Sheet, rows: Sequence[Sequence[str]]) -> list[str]:
    """Under a heading for IDs, or else in each row's first cell; and any cell that is too long to be a measurement."""
    matches = (recognise(heading, "bents") for heading in sheet.headings)
    at = next((position for position, match in enumerate(matches) if match and match.field == "bridge_id"), None)
    cells = [next(filter(None, row if at is None else row[at : at + 1]), "") for row in rows]
    if at is None:
        cells += [cell for row in rows for cell in row if len(cell) > 3 and "." not in cell]
    named = ids.comparable(ids.read_ids(columns.texts(cells)))
    return named[np.asarray(named != "")].unique().tolist()
