"""Tape readings from the top of the cap to the bed.

The deepest of a support's latest day is screened: a scour hole refills with loose soil as a flood falls.
"""

import datetime
from collections.abc import Iterable
from dataclasses import replace
from typing import Any

import numpy as np
import pandas as pd

from scour_core.common.arrays import Rows
from scour_core.errors import InputError
from scour_core.fields import BENT_COLUMNS
from scour_core.inventory import columns, ids
from scour_core.inventory.editing.rows import checked, is_blank, row_of_bridge, spliced
from scour_core.inventory.editing.standard_plans import with_plans
from scour_core.inventory.model import Inventory
from scour_core.inventory.records import COLUMNS

MEASURED = ("observed_scour_ft", "sounding_ft")
UNDATED = "No survey date was given, so this is the day it was entered"
_SOUNDING = BENT_COLUMNS["sounding_ft"]
_USUAL_RISE_FT = 1.0

Support = tuple[str, str]
"""A bridge's key and a bent's ID."""


def day(date: datetime.date | str) -> str:
    """A date in the form that is stored."""
    try:
        return datetime.date.fromisoformat(str(date).strip()[:10]).isoformat()
    except ValueError:
        raise InputError(f"'{date}' is not a date. Write it as year-month-day, such as 2024-05-31.") from None


def last_day() -> str:
    """The latest date that a measurement can have. It is already tomorrow somewhere."""
    return (datetime.date.today() + datetime.timedelta(days=1)).isoformat()


def past_day(date: datetime.date | str) -> str:
    if day(date) > last_day():
        raise InputError(f"The date {day(date)} is in the future. Give the day on which the scour was measured.")
    return day(date)


def add_soundings(
    inventory: Inventory, date: datetime.date | str, readings: Iterable[tuple[str, str, Any]], note: str = ""
) -> Inventory:
    """Record one day's readings, each a bridge's key, a bent's ID and feet. Blank readings are skipped.

    A support that isn't entered yet takes its sounding when it is.
    """
    on = past_day(date)
    rows: dict[Support, float] = {}
    for bridge_key, bent_id, value in readings:
        name = columns.cell_text(bent_id).strip()
        try:
            depth_ft = checked(_SOUNDING, value)
        except InputError as error:
            raise InputError(f"Support {name}: {error}") from None
        if is_blank(depth_ft):
            continue
        row_of_bridge(inventory, bridge_key)
        if not name:
            raise InputError(f"Say which support the sounding of {_SOUNDING.show(depth_ft)} was taken at.")
        if rows.setdefault((bridge_key, name), depth_ft) != depth_ft:
            raise InputError(f"Support {name} has two soundings. Give the deeper one.")
    if not rows:
        raise InputError("Give at least one sounding.")
    return applied(_put(inventory, [(key, name, on, feet, note) for (key, name), feet in rows.items()]), rows)


def queries(inventory: Inventory, readings: Iterable[tuple[str, str, float]]) -> dict[Support, str]:
    """Why any of these readings may be a depth of scour and not a tape's, which would hide that scour."""
    readings = [reading for reading in readings if not is_blank(reading[2])]
    if not readings:
        return {}
    bents = inventory.bents[inventory.bents["bridge_key"].isin([bridge_key for bridge_key, _, _ in readings])]
    heights_ft = with_plans(bents, inventory.standard_plans).bents.groupby(["bridge_key", "bent_id"])["height_ft"].min()
    found = {}
    for bridge_key, bent_id, depth_ft in readings:
        rise_ft = heights_ft.get((bridge_key, bent_id), np.nan) - depth_ft
        if not rise_ft > _USUAL_RISE_FT:
            continue
        earlier = of_bridge(inventory, bridge_key)
        if not (earlier["sounding_ft"][earlier["bent_id"] == bent_id].tail(1) <= depth_ft + _USUAL_RISE_FT).any():
            found[bridge_key, bent_id] = (
                f"{_SOUNDING.show(depth_ft)} from the top of the cap puts the bed {rise_ft:.1f} ft above its original "
                "level. Is it a depth of scour, and not a tape reading?"
            )
    return found


def without_sounding(
    inventory: Inventory, support: Support, date: str, depth_ft: float | None = None
) -> tuple[Inventory, float]:
    """Take a day's last reading, or that of this depth, off the record, and give it. No support's cell changes."""
    table = inventory.records.soundings
    that_day = table[(_labels(table) == _label(support)) & (table["date"] == date)]
    gone = (that_day if depth_ft is None else that_day[_feet(that_day) == depth_ft]).tail(1)
    if gone.empty:
        raise InputError(f"Bent {support[1]} has no such sounding dated {date}.")
    records = replace(inventory.records, soundings=table.drop(gone.index).reset_index(drop=True))
    return replace(inventory, records=records), float(_feet(gone).iloc[0])


def of_bridge(inventory: Inventory, bridge_key: str) -> pd.DataFrame:
    """A bridge's `date`, `bent_id`, `sounding_ft`, `scour_ft` and `note`, by date.

    The scour is blank until the support's height is known, and negative where the bed has built up.
    """
    table = _usable(inventory.records.of("soundings", bridge_key))
    bents = inventory.bents[inventory.bents["bridge_key"] == bridge_key]
    bents = with_plans(bents, inventory.standard_plans).bents
    firsts = bents.set_index(_labels(bents)).groupby(level=0)[["bent_id", "height_ft"]].first().reindex(table["label"])
    firsts = firsts.set_axis(table.index)
    table = table.assign(
        bent_id=firsts["bent_id"].fillna(table["bent_id"]), scour_ft=table["sounding_ft"] - firsts["height_ft"]
    )
    return table[["date", "bent_id", "sounding_ft", "scour_ft", "note"]].reset_index(drop=True)


def applied(inventory: Inventory, supports: Iterable[Support]) -> Inventory:
    """Give each of these supports the sounding that is screened, unless it holds a later measurement."""
    supports, table, bents = list(supports), inventory.records.soundings, inventory.bents
    keys = {bridge_key for bridge_key, _ in supports}
    table = _usable(table[table["bridge_key"].isin(keys)])
    if table.empty:
        return inventory
    latest = dict(zip(table["label"], zip(table["date"], table["sounding_ft"], strict=True), strict=True))
    at = np.flatnonzero(bents["bridge_key"].isin(set(table["bridge_key"])))
    ours = bents.iloc[at]
    rows, heights_ft = ours.to_dict("records"), with_plans(ours, inventory.standard_plans).bents["height_ft"].to_numpy()
    wanted = set(_labels(pd.DataFrame(supports, columns=["bridge_key", "bent_id"], dtype="str")))
    for label, places in ours.groupby(_labels(ours)).indices.items():
        if label in wanted and label in latest:
            date, depth_ft = latest[label]
            _sound([rows[place] for place in places], date, depth_ft, heights_ft[places[0]])
    return replace(inventory, bents=spliced(bents, at, rows))


def recorded(inventory: Inventory, rows: Rows) -> Inventory:
    """Put on record the soundings that these rows of the bents table got from a file or a form."""
    bents = inventory.bents
    rows = rows[bents["sounding_ft"].notna().to_numpy()[rows]]
    if not len(rows):
        return inventory
    table = bents[bents["bridge_key"].isin(bents["bridge_key"].iloc[rows].unique())]
    table = table[["bridge_key", "bent_id", "sounding_ft", "survey_date"]].assign(label=_labels(table))
    table = table[table["label"].isin(_labels(bents.iloc[rows]))].groupby("label", sort=False).max()
    known: dict[str, list[tuple[str, float]]] = {}
    stored = _usable(inventory.records.soundings)
    for label, date, depth_ft in zip(stored["label"], stored["date"], stored["sounding_ft"], strict=True):
        known.setdefault(label, []).append((date, depth_ft))
    new, today = [], datetime.date.today().isoformat()
    for label, bridge_key, bent_id, depth_ft, date in table.itertuples():
        since = [known_ft for on, known_ft in known.get(label, []) if on >= date]
        if depth_ft not in (since if date else since[-1:]):
            new.append((bridge_key, bent_id, date or today, depth_ft, "" if date else UNDATED))
    return _put(inventory, new) if new else inventory


def _sound(rows: list[dict[str, Any]], date: str, depth_ft: float, height_ft: float) -> None:
    """Write a sounding into one support's rows, if it is the latest word on the bed."""
    for row in rows:
        if is_blank(row["observed_scour_ft"]) and is_blank(row["sounding_ft"]):
            continue
        measured_on = row["survey_date"] or rows[0]["survey_date"]
        if "" < measured_on <= last_day():
            if measured_on > date or (measured_on == date and row["observed_scour_ft"] > depth_ft - height_ft):
                return
        # Against a measurement whose date is unknown, only today's sounding or a deeper one counts.
        elif date < datetime.date.today().isoformat() and (
            row["sounding_ft"] > depth_ft or row["observed_scour_ft"] > depth_ft - height_ft
        ):
            return
    # With no height the sounding gives no scour, so it can't take a measured scour's place.
    supersedes = not is_blank(height_ft) or all(is_blank(row["observed_scour_ft"]) for row in rows)
    for row in rows:
        inherits = row is not rows[0] and bool(row["pile"] or rows[0]["pile"])
        row["sounding_ft"] = np.nan if inherits else depth_ft
        if supersedes:
            marks = ";".join(name for name in row["unreadable"].split(";") if name not in (*MEASURED, "survey_date"))
            row |= {"observed_scour_ft": np.nan, "survey_date": "" if inherits else date, "unreadable": marks}


def _put(inventory: Inventory, readings: list[tuple[str, str, str, float, str]]) -> Inventory:
    """Crews sound again and again in a flood, so a day's readings are all kept, each depth once."""
    table = inventory.records.soundings
    cells = [(*start, columns.cell_text(float(depth_ft)), note) for *start, depth_ft, note in readings]
    new = pd.DataFrame(cells, columns=COLUMNS["soundings"], dtype="str")
    old_marks, new_marks = (_labels(part) + "\n" + part["date"] + "\n" + part["sounding_ft"] for part in (table, new))
    soundings = pd.concat([table[~old_marks.isin(new_marks)], new], ignore_index=True)
    return replace(inventory, records=replace(inventory.records, soundings=soundings))


def _usable(table: pd.DataFrame) -> pd.DataFrame:
    """Readings as numbers, by date, `label` and depth. Another program may have put anything in their cells."""
    table = table.assign(sounding_ft=_feet(table))
    is_dated = table["date"].str.fullmatch(r"\d{4}-\d\d-\d\d") & (table["date"] <= last_day())
    table = table[table["sounding_ft"].between(*_SOUNDING.limits or (0, np.inf)) & is_dated]
    return table.assign(label=_labels(table)).sort_values(["date", "label", "sounding_ft"])


def _feet(table: pd.DataFrame) -> pd.Series:
    return pd.to_numeric(table["sounding_ft"], errors="coerce").astype(float)


def _labels(table: pd.DataFrame) -> pd.Series:
    """Equal for the rows of one support, however its ID is padded."""
    return table["bridge_key"] + "\n" + ids.comparable(table["bent_id"])


def _label(support: Support) -> str:
    return f"{support[0]}\n{ids.comparable(columns.texts([support[1]]))[0]}"
