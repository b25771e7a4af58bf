"""One bent's rows as they stand after cells are typed over them."""

from collections.abc import Sequence
from typing import Any

import pandas as pd

from scour_core.errors import InputError
from scour_core.fields import BENT_COLUMNS
from scour_core.inventory import columns, ids
from scour_core.inventory.editing.rows import Cells, about, changed_names, is_blank
from scour_core.inventory.model import BENT_EXTRAS
from scour_core.inventory.reading.headings.headers import recognise
from scour_core.inventory.reading.sources import read


def revised(old: list[dict], given: list[dict], blank: dict[str, Any], identity: Cells) -> list[dict[str, Any]]:
    """A row for each one given, which keeps the cells that it doesn't name from the row that it replaces."""
    starts = _starting_rows(old, given, blank)
    made = [_with_cells(start, {**cells, **identity}) for start, cells in zip(starts, given, strict=True)]
    if len(made) != len(old) or any("pile" in cells for cells in given):
        _check_piles(made)
    return made


def _with_cells(start: dict[str, Any], cells: dict[str, Any]) -> dict[str, Any]:
    row = start | cells

    def still_in_doubt(name: str) -> bool:
        # A form doesn't show a field that this kind of support has no use for, so nobody could mend it.
        known = name in BENT_COLUMNS and row["material"] and not {"kind", "material"} & set(marks)
        unused = known and not BENT_COLUMNS[name].applies_to(row["kind"] or "bent", row["material"])
        return is_blank(cells.get(name)) and not unused

    marks = [name for name in start["unreadable"].split(";") if name]
    posted = [int(pile) for pile in cells.get("posted_piles", "").split(";") if pile]
    if max(posted, default=0) > row["pile_count"]:
        raise InputError(f"Posted piles name pile {max(posted)}, but the bent has {row['pile_count']:g} piles.")
    if start.get("confirmed") == "yes" and any(_is_unusual(name, row[name]) for name in changed_names(start, row)):
        row["confirmed"] = ""  # It was given for other values.
    return row | {"unreadable": ";".join(filter(still_in_doubt, marks))}


def without_mended(problems: pd.DataFrame, old: list[dict], made: list[dict]) -> pd.DataFrame:
    """The problems, less those of cells that have been changed and of rows that are gone."""
    now = {(row["source_file"], row["source_row"]): row for row in made}
    ours = problems[about(problems, pd.DataFrame(old))] if old and len(problems) else problems[:0]
    stale = []
    for row in old if len(ours) else []:
        new = now.get((row["source_file"], row["source_row"]))
        changed = [name for name in changed_names(row, new or row) if name in BENT_COLUMNS]
        labels = tuple(BENT_COLUMNS[name].label for name in changed)
        for label, problem in ours[about(ours, pd.DataFrame([row]))].iterrows():
            match = recognise(problem["column"], "bents") if problem["column"] else None
            of_cell = match.field in changed if match else problem["message"].startswith(labels)
            if new is None or of_cell or (not problem["column"] and row["unreadable"] and not new["unreadable"]):
                stale.append(label)
    return problems.drop(index=stale)


def _is_unusual(name: str, value: Any) -> bool:
    usual = BENT_COLUMNS[name].usual if name in BENT_COLUMNS else None
    return usual is not None and (value < usual[0] or value > usual[1])


def _check_piles(rows: list[dict[str, Any]]) -> None:
    piles = ids.comparable(columns.texts([row["pile"] for row in rows]))
    if (piles[1:] == "").any() or piles.duplicated().any():
        raise InputError(
            f'More than one row has the ID "{rows[0]["bent_id"]}". '
            "Give each support its own ID, or each of the bent's rows its own pile number."
        )


def _starting_rows(old: list[dict], given: list[dict], blank: dict[str, Any]) -> list[dict[str, Any]]:
    """For each row given, the one that it replaces: that of the same pile, or else the one in its place."""
    free = dict(enumerate(old))
    named = [
        free.pop(next((i for i, row in free.items() if row["pile"] == cells.get("pile")), -1), None) for cells in given
    ]
    starts = [
        row or (free.pop(i, blank) if not i or len(old) == len(given) or "pile" not in given[i] else blank)
        for i, row in enumerate(named)
    ]
    if old and starts[0] is not old[0]:
        # The first row describes the whole bent, so whichever now comes first takes that over.
        marks = dict.fromkeys(filter(None, f"{starts[0]['unreadable']};{old[0]['unreadable']}".split(";")))
        own = {
            name: value for name, value in starts[0].items() if not is_blank(value) or name in ("pile", *BENT_EXTRAS)
        }
        starts[0] = old[0] | own | {"unreadable": ";".join(marks)}
    return starts


def warnings(rows: Sequence[Cells]) -> list[str]:
    """Likely slips in a bent's rows: the same ones that reading them from a file would report."""
    given = [{name: value for name, value in row.items() if name in BENT_COLUMNS} for row in rows]
    if not any(not is_blank(value) for row in given for value in row.values()):
        return []
    piles = [columns.cell_text(row.get("pile")) for row in given]
    table = pd.DataFrame(given, dtype=object).assign(bridge_id="1", bent_id="1")
    reading = read(table, "bents")
    assert reading.bents is not None
    pile_of_row = dict(zip(reading.bents["source_row"], piles, strict=True))
    found = []
    for row, message in zip(reading.problems["row"], reading.problems["message"], strict=True):
        pile = pile_of_row.get(str(row)) if len(rows) > 1 else ""
        words = message.replace("It was used as it stands: check", "Check").replace("It was used: check", "Check")
        found.append(f"Pile {pile}: {words}" if pile else words)
    return list(dict.fromkeys(found))
