"""Changes to an inventory. Each function returns a new one and leaves the old as it was."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import Any

import numpy as np
import pandas as pd

from scour_core.common.arrays import Rows
from scour_core.errors import InputError
from scour_core.fields import BENT_COLUMNS, BRIDGE_COLUMNS, Field
from scour_core.inventory import columns, ids
from scour_core.inventory.editing.merging import about, merge
from scour_core.inventory.joining import join
from scour_core.inventory.model import BENT_EXTRAS, BRIDGE_EXTRAS, TYPED, Inventory
from scour_core.inventory.reading.cells.values import attempt, read_column
from scour_core.inventory.reading.headings.headers import recognise
from scour_core.inventory.reading.sources import read
from scour_core.inventory.reading.tables.slips import read_posted_piles

__all__ = ["checked", "merge", "put_bent", "put_bridge", "remove_bent", "remove_bridge", "rows_of_bent", "warnings"]

Cells = Mapping[str, Any]
"""Field names and their values. None, NaN and "" are blank."""


def put_bent(inventory: Inventory, bridge_key: str, bent_id: str, rows: Sequence[Cells]) -> Inventory:
    """Replace a bent where it stands, or add it. Several rows are its piles; cells that they don't name are kept."""
    bents, bridges = inventory.bents, inventory.bridges
    bridge = _row_of_bridge(inventory, bridge_key)
    if not rows:
        raise InputError("A bent needs at least one row.")
    given = [_checked_cells(row, BENT_COLUMNS, bents, BENT_EXTRAS) for row in rows]
    on_bridge = np.flatnonzero(bents["bridge_key"] == bridge_key)
    is_this = (bents["bent_id"].iloc[on_bridge] == bent_id).to_numpy()
    at = on_bridge[is_this]
    new_id = next((row["bent_id"] for row in given if "bent_id" in row), bent_id.strip())
    if not len(at) or new_id != bent_id:
        _check_id(new_id, bents["bent_id"].iloc[on_bridge[~is_this]], "bent", "This bridge already has a")

    identity = {"bridge_key": bridge_key, "bridge_id": bridges["bridge_id"].iloc[bridge], "bent_id": new_id}
    old = bents.iloc[at].to_dict("records")
    starts = _starting_rows(old, given, _blank_row(bents))
    made = [_with_cells(start, cells | identity) for start, cells in zip(starts, given, strict=True)]
    if len(made) != len(old) or any("pile" in cells for cells in given):
        _check_piles(made)

    problems = _without_mended(inventory.problems, old, made)
    if bridges["stand_in"].iloc[bridge] and any("latitude" in cells for cells in given):
        # It has no place but its bents', which the join gives it again.
        bridges = _spliced(bridges, [bridge], [{**bridges.iloc[bridge], "latitude": np.nan, "longitude": np.nan}])
    after_last = int(on_bridge[-1]) + 1 if len(on_bridge) else len(bents)
    return _joined(inventory, bridges=bridges, bents=_spliced(bents, at, made, after_last), problems=problems)


def remove_bent(inventory: Inventory, bridge_key: str, bent_id: str) -> Inventory:
    return _without_bents(inventory, rows_of_bent(inventory, bridge_key, bent_id))


def put_bridge(inventory: Inventory, bridge_key: str | None, values: Cells) -> tuple[Inventory, str]:
    """Change a bridge, or add one if the key is None. A bridge keeps its key even if it is given another ID."""
    bridges, bents = inventory.bridges, inventory.bents
    at = [] if bridge_key is None else [_row_of_bridge(inventory, bridge_key)]
    old = bridges.iloc[at[0]].to_dict() if at else _blank_row(bridges)
    cells = _checked_cells(values, BRIDGE_COLUMNS, bridges, BRIDGE_EXTRAS)
    row = old | cells
    if {"state", "county"} & set(_changed(old, row)):
        row |= _place(row["state"], row["county"])
    changed = [name for name in _changed(old, row) if name not in BRIDGE_EXTRAS]
    if not at or "bridge_id" in changed:
        others = bridges.drop(index=bridges.index[at])
        others = others[others["state"].isin(["", row["state"]])] if row["state"] else others
        _check_id(row["bridge_id"], others["bridge_id"], "bridge", "There is already a")
        row["id_as_written"] = row["bridge_id"]
        bents = bents.assign(bridge_id=bents["bridge_id"].mask(bents["bridge_key"] == bridge_key, row["bridge_id"]))
    if not changed:
        return inventory, row["bridge_key"]
    if {"latitude", "longitude"} & set(changed) and _is_blank(row["latitude"]) != _is_blank(row["longitude"]):
        raise InputError("Give both the latitude and the longitude, or leave both blank.")

    typed = dict.fromkeys([*old[TYPED].split(";"), *changed])
    row |= {TYPED: ";".join(name for name in typed if not _is_blank(row.get(name))), "stand_in": ""}
    bridges = _spliced(bridges, at, [row], len(bridges))
    after = _joined(inventory, bridges=bridges, bents=bents)
    # The join lists stand-ins last, so a new bridge is the last of the others.
    return after, row["bridge_key"] or after.bridges["bridge_key"][after.bridges["stand_in"] == ""].iloc[-1]


def remove_bridge(inventory: Inventory, bridge_key: str) -> Inventory:
    """Remove a bridge and its bents."""
    bridges = _spliced(inventory.bridges, [_row_of_bridge(inventory, bridge_key)], [])
    rows = np.flatnonzero(inventory.bents["bridge_key"] == bridge_key)
    return _without_bents(replace(inventory, bridges=bridges), rows)


def warnings(rows: Sequence[Cells]) -> list[str]:
    """Likely slips in a bent's rows: the same ones that reading them from a file would report."""
    given = [{name: value for name, value in row.items() if name in BENT_COLUMNS} for row in rows]
    if not any(not _is_blank(value) for row in given for value in row.values()):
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


def rows_of_bent(inventory: Inventory, bridge_key: str, bent_id: str) -> Rows:
    """The positions of a bent's rows in `inventory.bents`."""
    rows = np.flatnonzero((inventory.bents["bridge_key"] == bridge_key) & (inventory.bents["bent_id"] == bent_id))
    if not len(rows):
        raise InputError(f'Bridge "{bridge_key}" has no bent "{bent_id}".')
    return rows


def checked(field: Field, value: Any) -> Any:
    """A value as a table holds it. An impossible one raises InputError."""
    if _is_blank(value):
        return np.nan if field.is_numeric else ""
    text = columns.cell_text(value)
    if field.name == "posted_piles":
        values, reasons = attempt([text], read_posted_piles, "")
    else:
        is_number = field.is_numeric and not isinstance(value, str)
        cells = read_column(pd.Series([float(value)]) if is_number else columns.texts([text]), field)
        values, reasons = list(cells.values), cells.reasons
    if any(reasons):
        raise InputError(f'{field.label} "{text}" {reasons[0]}.')
    return values[0]


def _place(state: str, county: str) -> dict[str, str]:
    """The state's code, and the county's name and code, as they would be read from a file."""
    bridges = read(pd.DataFrame([{"bridge_id": "1", "state": state, "county": county}]), "bridges").bridges
    assert bridges is not None
    return dict(bridges[["state", "county", "county_fips"]].iloc[0])


def _is_blank(value: Any) -> bool:
    return bool(pd.isna(value)) or value == ""


def _blank_row(table: pd.DataFrame) -> dict[str, Any]:
    return {name: np.nan if dtype.kind == "f" else "" for name, dtype in table.dtypes.items()}


def _changed(old: Cells, new: Cells) -> list[str]:
    return [name for name in old if old[name] != new[name] and not (_is_blank(old[name]) and _is_blank(new[name]))]


def _checked_cells(cells: Cells, fields: Mapping[str, Field], table: pd.DataFrame, extras: tuple[str, ...]) -> dict:
    if unknown := [name for name in cells if name not in table]:
        raise InputError(f'There is no column named "{unknown[0]}".')
    return {
        name: checked(fields.get(name) or Field(name, name, "", "text"), value)
        for name, value in cells.items()
        if name not in extras
    }


def _row_of_bridge(inventory: Inventory, bridge_key: str) -> int:
    rows = np.flatnonzero(inventory.bridges["bridge_key"] == bridge_key)
    if not len(rows):
        raise InputError(f'There is no bridge "{bridge_key}". It may have been removed.')
    return int(rows[0])


def _check_id(new_id: str, others: pd.Series, thing: str, already: str) -> None:
    if not new_id:
        raise InputError(f"Give the {thing} an ID.")
    same = others[ids.comparable(others) == ids.comparable(columns.texts([new_id]))[0]]
    if len(same):
        raise InputError(f'{already} {thing} with the ID "{same.iloc[0]}". Choose another ID, or edit that {thing}.')


def _check_piles(rows: list[dict[str, Any]]) -> None:
    piles = ids.comparable(columns.texts([row["pile"] for row in rows]))
    if (piles[1:] == "").any() or piles.duplicated().any():
        raise InputError("Give each of the bent's rows its own pile number.")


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
            name: value for name, value in starts[0].items() if not _is_blank(value) or name in ("pile", *BENT_EXTRAS)
        }
        starts[0] = old[0] | own | {"unreadable": ";".join(marks)}
    return starts


def _with_cells(start: dict[str, Any], cells: dict[str, Any]) -> dict[str, Any]:
    row = start | cells

    def still_in_doubt(name: str) -> bool:
        # A form doesn't show a field that this kind of support has no use for, so nobody could mend it.
        known = name in BENT_COLUMNS and row["material"] and not {"kind", "material"} & set(marks)
        unused = known and not BENT_COLUMNS[name].applies_to(row["kind"] or "bent", row["material"])
        return _is_blank(cells.get(name)) and not unused

    marks = [name for name in start["unreadable"].split(";") if name]
    posted = [int(pile) for pile in cells.get("posted_piles", "").split(";") if pile]
    if max(posted, default=0) > row["pile_count"]:
        raise InputError(f"Posted piles name pile {max(posted)}, but the bent has {row['pile_count']:g} piles.")
    return row | {"unreadable": ";".join(filter(still_in_doubt, marks))}


def _without_mended(problems: pd.DataFrame, old: list[dict], made: list[dict]) -> pd.DataFrame:
    """The problems, less those of cells that have been changed and of rows that are gone."""
    now = {(row["source_file"], row["source_row"]): row for row in made}
    stale = []
    for row in old if len(problems) else []:
        new = now.get((row["source_file"], row["source_row"]))
        changed = [name for name in _changed(row, new or row) if name in BENT_COLUMNS]
        labels = tuple(BENT_COLUMNS[name].label for name in changed)
        for label, problem in problems[about(problems, pd.DataFrame([row]))].iterrows():
            match = recognise(problem["column"], "bents") if problem["column"] else None
            of_cell = match.field in changed if match else problem["message"].startswith(labels)
            if new is None or of_cell or (not problem["column"] and row["unreadable"] and not new["unreadable"]):
                stale.append(label)
    return problems.drop(index=stale)


def _without_bents(inventory: Inventory, rows: Rows) -> Inventory:
    problems = inventory.problems[~about(inventory.problems, inventory.bents.iloc[rows])]
    return _joined(inventory, bents=_spliced(inventory.bents, rows, []), problems=problems)


def _spliced(table: pd.DataFrame, at: Rows | list[int], rows: list[dict], otherwise: int = 0) -> pd.DataFrame:
    """The table with these rows in the places of those `at`. Further ones follow, or go at `otherwise`."""
    count = len(table)
    places = [*at, *[at[-1] + 0.5 if len(at) else otherwise - 0.5] * len(rows)][: len(rows)]
    order = np.argsort(np.concatenate([np.arange(count), places]), kind="stable")
    new = pd.DataFrame({name: pd.array([row[name] for row in rows], dtype) for name, dtype in table.dtypes.items()})
    return pd.concat([table, new], ignore_index=True).iloc[order[~np.isin(order, at)]].reset_index(drop=True)


def _joined(inventory: Inventory, **tables: Any) -> Inventory:
    new = replace(inventory, **tables)
    return join(new.bridges, new.bents, new.problems, new.sources, made_up=new.made_up)
