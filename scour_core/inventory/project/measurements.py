"""The record of measured scour, which holds one depth for each bent, pile and date."""

import datetime
import json
import sqlite3
from collections.abc import Mapping
from typing import Any, NamedTuple

import numpy as np
import pandas as pd

from scour_core.common.arrays import Rows
from scour_core.inventory.editing.changes import differs, paired
from scour_core.inventory.editing.soundings import MEASURED, UNDATED, last_day
from scour_core.inventory.project.storage.layers import insert, present, texts

_OF_BENT = "bridge_key = ? AND bent_id = ?"
_ONE = f"{_OF_BENT} AND coalesce(pile, '') = ? AND date = ?"
_OF_BRIDGES = "bridge_key IN (SELECT value FROM json_each(?))"


class Snapshot(NamedTuple):
    """Some bridges' measurements, just as the file had them."""

    bridge_keys: list[str]
    columns: dict[str, list[Any]]


def read(db: sqlite3.Connection, bridge_key: str, bent_id: str) -> pd.DataFrame:
    rows = db.execute(
        f"SELECT date, pile, scour_ft, note FROM measurements WHERE {_OF_BENT} "
        "AND typeof(scour_ft) = 'real' AND date IS NOT NULL ORDER BY date, fid",
        (bridge_key, bent_id),
    ).fetchall()
    date, pile, scour_ft, note = zip(*rows, strict=True) if rows else ((),) * 4
    columns = {"date": texts(date), "pile": texts(pile), "scour_ft": np.array(scour_ft, float), "note": texts(note)}
    return pd.DataFrame(columns)


def put(db: sqlite3.Connection, bent: tuple[str, str], pile: str, date: str, scour_ft: float, note: str) -> None:
    """Record a depth. A second one for the same date corrects the first, and says so."""
    first = db.execute(f"SELECT scour_ft FROM measurements WHERE {_ONE}", (*bent, pile, date)).fetchone()
    if first:
        remove(db, bent, pile, date)
        if first[0] != scour_ft and isinstance(first[0], float):
            note = f"{note} (corrected from {first[0]:g} ft)" if note else f"Corrected from {first[0]:g} ft"
    db.execute(
        "INSERT INTO measurements (bridge_key, bent_id, pile, date, scour_ft, note) VALUES (?, ?, ?, ?, ?, ?)",
        (*bent, pile or None, date, scour_ft, note or None),
    )


def remove(db: sqlite3.Connection, bent: tuple[str, str], pile: str, date: str) -> None:
    db.execute(f"DELETE FROM measurements WHERE {_ONE}", (*bent, pile, date))


def rename(db: sqlite3.Connection, bridge_key: str, new_ids: Mapping[str, str]) -> None:
    """Keep the measurements with bents that have a new ID."""
    rows = db.execute("SELECT fid, bent_id FROM measurements WHERE bridge_key = ?", (bridge_key,)).fetchall()
    moves = [(new_ids[bent_id], fid) for fid, bent_id in rows if bent_id in new_ids]
    db.executemany("UPDATE measurements SET bent_id = ? WHERE fid = ?", moves)


def of_bridges(db: sqlite3.Connection, bridge_keys: list[str]) -> Snapshot:
    names = present(db, "measurements")
    rows = db.execute(f"SELECT * FROM measurements WHERE {_OF_BRIDGES}", (json.dumps(bridge_keys),)).fetchall()
    return Snapshot(bridge_keys, {name: [row[place] for row in rows] for place, name in enumerate(names)})


def restore(db: sqlite3.Connection, snapshot: Snapshot) -> None:
    db.execute(f"DELETE FROM measurements WHERE {_OF_BRIDGES}", (json.dumps(snapshot.bridge_keys),))
    insert(db, "measurements", snapshot.columns)


def changed_rows(before: pd.DataFrame, after: pd.DataFrame, earlier: Rows) -> Rows:
    """The rows of the bents table that are new, or have another measured scour, sounding or survey date."""
    old, new = paired(before, after, earlier)
    changed = earlier < 0
    changed[~changed] = np.any([differs(old[n], new[n]) for n in (*MEASURED, "survey_date")], axis=0)
    return np.flatnonzero(changed)


def record(db: sqlite3.Connection, bents: pd.DataFrame, rows: Rows) -> None:
    """Put the measured scour of these rows on record, unless it is there already."""
    rows = rows[~np.isnan(bents["observed_scour_ft"].to_numpy()[rows])]
    if not len(rows):
        return
    table = bents[["bridge_key", "bent_id", "pile", "survey_date", "observed_scour_ft"]]
    first_dates = table.groupby(["bridge_key", "bent_id"], sort=False)["survey_date"].transform("first")
    table = table.assign(survey_date=table["survey_date"].where(table["survey_date"] != "", first_dates))
    for bridge_key, bent_id, pile, date, scour_ft in table.iloc[rows].to_numpy().tolist():
        bent = (bridge_key, bent_id)
        known = db.execute(
            f"SELECT date, scour_ft, coalesce(note, '') FROM measurements WHERE {_OF_BENT} "
            "AND coalesce(pile, '') IN ('', ?) ORDER BY date, fid",
            (*bent, pile),
        ).fetchall()
        is_latest = bool(known) and known[-1][1] == scour_ft
        if not date:
            if not is_latest:
                put(db, bent, pile, datetime.date.today().isoformat(), scour_ft, UNDATED)
        elif not any(row[:2] == (date, scour_ft) and UNDATED not in row[2] for row in known):
            if is_latest and UNDATED in known[-1][2]:  # It has now been given its true date.
                remove(db, bent, pile, known[-1][0])
            put(db, bent, pile, date, scour_ft, "")


def supersedes(known: pd.DataFrame, date: str, scour_ft: float) -> bool:
    """Whether a new measurement is the latest. Against one whose true date is unknown, the deeper wins."""
    later = known[(known["date"] > date) & (known["date"] <= last_day())]
    return bool((later["note"].str.startswith(UNDATED) & (later["scour_ft"] <= scour_ft)).all())


def cells_without(known: pd.DataFrame, removed: pd.Series, rows: pd.DataFrame) -> list[dict[str, float | str]]:
    """For each row of a bent, the cells that change when a measurement is taken back."""
    gone = known[removed].iloc[0]
    dates = ("", gone["date"])
    cells: list[dict[str, float | str]] = []
    for pile, date, scour_ft in rows[["pile", "survey_date", "observed_scour_ft"]].to_numpy().tolist():
        left = known[~removed & known["pile"].isin(["", pile])]
        if gone["pile"] not in ("", pile) or date not in dates or scour_ft != gone["scour_ft"]:
            cells.append({})
        else:
            cells.append({"observed_scour_ft": np.nan} if left.empty else _cells_of_last(left))
    return cells


def latest_cells(known: pd.DataFrame, rows: pd.DataFrame) -> list[dict[str, float | str]]:
    """For each row of a bent whose sounding is taken back, its cells as they were after its last measured scour."""
    cells: list[dict[str, float | str]] = []
    for place, (pile, scour_ft) in enumerate(rows[["pile", "observed_scour_ft"]].to_numpy().tolist()):
        cells.append({"sounding_ft": np.nan})
        own = known[known["pile"].isin(["", pile])]
        if np.isnan(scour_ft):
            is_own = len(own) and (not place or own["pile"].iloc[-1] == pile)
            cells[-1] |= _cells_of_last(own) if is_own else {"observed_scour_ft": np.nan, "survey_date": ""}
    return cells


def _cells_of_last(known: pd.DataFrame) -> dict[str, float | str]:
    """Release 1.0.0 took dates in the future. Such a measurement's true date is unknown, so it counts if deeper."""
    misdated = known["date"] > last_day()
    last = pd.concat([known[~misdated].tail(1), known[misdated]]).nlargest(1, "scour_ft").iloc[0]
    is_dated = UNDATED not in last["note"] and last["date"] <= last_day()
    return {"observed_scour_ft": last["scour_ft"], "survey_date": last["date"] if is_dated else ""}
