"""Brings a newly read file into an inventory without losing the work that is already there."""

import re
from collections.abc import Collection
from dataclasses import replace

import numpy as np
import pandas as pd

from scour_core.common.arrays import Mask, Rows
from scour_core.fields import BRIDGE_COLUMNS
from scour_core.inventory import ids
from scour_core.inventory.editing.changes import differs, pair, shown, unmatched
from scour_core.inventory.editing.replacing import with_kept_columns, with_later_scours
from scour_core.inventory.editing.rows import about, joined
from scour_core.inventory.joining import empty_inventory, join
from scour_core.inventory.model import BRIDGE_EXTRAS, TYPED, Inventory, Source
from scour_core.inventory.problems import combine, problem_rows
from scour_core.inventory.reading.sources import Reading

_EARLIER = "earlier "
_KEPT = "This bridge is not in this file. It was kept, with its earlier record, because it has bents or typed values."


def merge(inventory: Inventory, reading: Reading, *, keep_unlisted: bool = False) -> Inventory:
    """The inventory with a file brought in.

    A file of bridges alone, such as next year's NBI, replaces the list of bridges; those with bents or typed values
    stay, or all with `keep_unlisted`. Bents, and bridges that come in one workbook with them, are added, and replace
    those with the same IDs.
    """
    if inventory.made_up:
        inventory = empty_inventory()
    bridges, problems = inventory.bridges, [reading.problems]
    renews = _lists_bridges_alone(reading) and not keep_unlisted
    if reading.bridges is not None and not reading.bridges.empty:
        held = reading.headers.get("bridges", {}).values()
        bridges, remarks = _merge_bridges(inventory, reading.bridges, held, reading.source.name, renews=renews)
        problems += remarks

    incoming = inventory.bents[:0] if reading.bents is None else reading.bents
    both = join(bridges, _stacked([inventory.bents, incoming]))
    count = len(inventory.bents)
    place = _places(both.bents, count)
    replaced = np.isin(place[:count], place[count:])
    if replaced.any():
        headed = set(reading.headers.get("bents", {}).values())
        incoming, place = with_kept_columns(inventory.bents, incoming, place, headed)
        incoming, remark = with_later_scours(inventory.bents, incoming, place)
        problems.append(remark)
    earlier = _still_current(inventory, replaced, reading, renews=renews)
    bents = _stacked([earlier.bents, incoming])
    bents = bents.iloc[np.argsort(np.r_[np.flatnonzero(~replaced), place[count:]], kind="stable")]
    every = combine([earlier.problems, *problems])
    return joined(
        earlier, bridges=both.bridges, bents=bents, problems=every, sources=(*earlier.sources, reading.source)
    )


def unlisted_count(inventory: Inventory, reading: Reading) -> int:
    """How many bridges `merge` would remove."""
    if inventory.made_up or not _lists_bridges_alone(reading):
        return 0
    old = inventory.bridges
    absent = old.iloc[unmatched(_same_bridges(old, reading.bridges), len(old))]
    return int((~_holds_work(absent, inventory)).sum())


def _lists_bridges_alone(reading: Reading) -> bool:
    return reading.bents is None and reading.bridges is not None and not reading.bridges.empty


def _holds_work(bridges: pd.DataFrame, inventory: Inventory) -> Mask:
    has_bents = pd.Index(inventory.bents["bridge_key"].unique()).get_indexer(bridges["bridge_key"]) >= 0
    return has_bents | ((bridges[TYPED] != "") | bridges["bridge_key"].isin(inventory.records.bridge_keys())).to_numpy()


def _stacked(tables: list[pd.DataFrame]) -> pd.DataFrame:
    table = pd.concat(tables, ignore_index=True)
    return table.fillna({name: "" for name in table if not all(name in part for part in tables)})


def _places(bents: pd.DataFrame, count: int) -> Rows:
    """For each row, the first row of the bent that it is or replaces. Rows from `count` on are the incoming ones."""
    rows = pd.Series(np.arange(len(bents)))
    exact = rows.groupby([bents["bridge_key"], bents["bent_id"]], sort=False).transform("first").to_numpy()
    alike = rows.groupby([bents["bridge_key"], ids.comparable(bents["bent_id"])], sort=False).transform("first")
    return np.where(exact < count, exact, np.where(alike < count, alike, rows))


def _still_current(inventory: Inventory, replaced: Mask, reading: Reading, *, renews: bool) -> Inventory:
    """The bents that stay, with the problems and the sources that still bear on the inventory."""
    kept, problems = inventory.bents[~replaced], inventory.problems
    problems = problems[~about(problems, inventory.bents[replaced])]
    sources = []
    for source in inventory.sources:
        has_bents, same_name = _from(kept["source_file"], source).any(), source.name == reading.source.name
        listed_bridges = bool(re.search(r"[1-9][0-9,]* bridge", source.description))
        has_bridges = listed_bridges and not renews and not (same_name and reading.bridges is not None)
        if has_bents or has_bridges:
            sources.append(source)
        if same_name or not (has_bents or has_bridges):
            problems = problems[~_from(problems["file"], source) | about(problems, kept)]
        elif not has_bridges:
            problems = problems[~_from(problems["file"], source) | problems["file"].isin(kept["source_file"].unique())]
    name = reading.source.name
    if any(source.name == name for source in sources):
        # Its row numbers are not those of the new file of that name.
        def renamed(labels: pd.Series) -> pd.Series:
            return labels.mask(labels.str.match(f"({_EARLIER})*{re.escape(name)}"), _EARLIER + labels)

        kept = kept.assign(source_file=renamed(kept["source_file"]))
        problems = problems.assign(file=renamed(problems["file"].astype("str")))
        names = renamed(pd.Series([source.name for source in sources]))
        sources = [source._replace(name=new) for source, new in zip(sources, names, strict=True)]
    return replace(inventory, bents=kept, problems=problems, sources=tuple(sources))


def _from(labels: pd.Series, source: Source) -> Mask:
    """A label is a file's name, perhaps with a sheet's after it."""
    return labels.astype("str").str.match(re.escape(source.name) + r"($|[^\w.])").to_numpy(dtype=bool)


def _merge_bridges(
    inventory: Inventory, new: pd.DataFrame, headed: Collection[str], file: str, *, renews: bool
) -> tuple[pd.DataFrame, list[pd.DataFrame]]:
    old = inventory.bridges
    earlier = _same_bridges(old, new)
    held = {*headed, *(name for name in new if name not in BRIDGE_COLUMNS or _given(new[name]).any())}
    both = _stacked([old, new.assign(**{TYPED: ""}) if len(old) else new])
    old, new = both[: len(old)], both[len(old) :].reset_index(drop=True)
    known = pd.Series(earlier >= 0)
    was = both.iloc[np.where(known, earlier, len(old) + np.arange(len(new)))].reset_index(drop=True)
    # What differs in a workbook of bridges and bents was typed there; in an agency's file it was not.
    typed_there = not renews and (old["stand_in"] == "").any()
    marks, remarks = ";" + was[TYPED] + ";", []
    for name in [name for name in new if name not in BRIDGE_EXTRAS]:
        typed = marks.str.contains(f";{name};", regex=False).to_numpy(dtype=bool)
        # A typed value gives way only to one that the file states, not to one worked out from its other columns.
        taken = np.where(typed, _given(new[name]) & (name in headed or name not in BRIDGE_COLUMNS), name in held)
        changed = taken & differs(was[name], new[name])
        new[name] = new[name].where(changed, was[name])
        if typed_there:
            marks = marks.mask((changed & known | ~known) & _given(new[name]) & ~typed, marks + f"{name};")
        elif (overruled := typed & changed).any():
            marks = marks.mask(overruled, marks.str.replace(f";{name};", ";", regex=False))
            remarks += [] if name == "bridge_id" else [_overruled(was[overruled], name, file)]
    new[TYPED] = marks.str.strip(";")
    new["bridge_key"] = was["bridge_key"]
    same_place = (new["county"] == was["county"]) & (new["county_fips"] == "")
    new["county_fips"] = new["county_fips"].mask(same_place, was["county_fips"])
    if not renews:
        new["id_as_written"] = new["id_as_written"].mask(new["bridge_id"] == was["bridge_id"], was["id_as_written"])

    absent = old.iloc[unmatched(earlier, len(old))]
    if renews:
        absent = absent[_holds_work(absent, inventory)]
        listed = absent["bridge_id"][absent["stand_in"] == ""]
        remarks.append(problem_rows(file, [None] * len(listed), "", listed, _KEPT))
    merged = pd.concat([new, absent], ignore_index=True)
    if not renews:
        merged = merged.iloc[np.argsort(np.r_[np.where(known, earlier, len(old)), absent.index], kind="stable")]
    return merged, [combine(remarks)]


def _given(cells: pd.Series) -> Mask:
    return (cells.notna() & (cells != "")).to_numpy()


def _overruled(bridges: pd.DataFrame, name: str, file: str) -> pd.DataFrame:
    field = BRIDGE_COLUMNS.get(name)
    label, values = field.label if field else name, shown(bridges[name], field)
    messages = f"This bridge's {label} had been typed as \"" + values + "\". The file's value has replaced it."
    return problem_rows(file, [None] * len(bridges), label, bridges["bridge_id"], messages)


def _same_bridges(old: pd.DataFrame, new: pd.DataFrame) -> Rows:
    """For each new bridge, the old one that it is, or -1. An ID is unique only within a state."""
    old, new = (table[["bridge_id", "state"]].assign(bare=ids.comparable(table["bridge_id"])) for table in (old, new))
    earlier = pair(old, new, ["bridge_id", "state"])
    for key in (["bare", "state"], ["bare"]):
        left, wanting = unmatched(earlier, len(old)), np.flatnonzero(earlier < 0)
        left, wanting = (rows[~t.iloc[rows].duplicated(key, keep=False)] for rows, t in ((left, old), (wanting, new)))
        found = pair(old.iloc[left], new.iloc[wanting], key)
        left, wanting = left[found[found >= 0]], wanting[found >= 0]
        states = old["state"].array[left], new["state"].array[wanting]
        agree = (states[0] == states[1]) | (states[0] == "") | (states[1] == "")
        earlier[wanting[agree]] = left[agree]
    return earlier
