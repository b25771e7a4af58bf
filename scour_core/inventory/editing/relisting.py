"""Brings a file's bridges into the list that is already there."""

from collections.abc import Collection

import numpy as np
import pandas as pd

from scour_core.common.arrays import Mask, Rows
from scour_core.fields import BRIDGE_COLUMNS
from scour_core.inventory import ids
from scour_core.inventory.columns import filled
from scour_core.inventory.editing.changes import differs, pair, shown, unmatched
from scour_core.inventory.editing.rows import stacked
from scour_core.inventory.model import BRIDGE_EXTRAS, TYPED, Inventory
from scour_core.inventory.problems import combine, problem_rows
from scour_core.inventory.sites import SITE_COLUMNS

_KEPT = "This bridge is not in this file. It was kept, with its earlier record, because it has bents or typed values."


def merge_bridges(
    inventory: Inventory, new: pd.DataFrame, headed: Collection[str], file: str, *, renews: bool
) -> tuple[pd.DataFrame, list[pd.DataFrame]]:
    old = inventory.bridges
    earlier = same_bridges(old, new)
    held = {*headed, *(name for name in new if name not in BRIDGE_COLUMNS or filled(new[name]).any())}
    both = stacked([old, new.assign(**{TYPED: ""}) if len(old) else new])
    old, new = both[: len(old)], both[len(old) :].reset_index(drop=True)
    known = pd.Series(earlier >= 0)
    was = both.iloc[np.where(known, earlier, len(old) + np.arange(len(new)))].reset_index(drop=True)
    # What differs in a workbook of bridges and bents was typed there; in an agency's file it was not.
    typed_there = not renews and (old["stand_in"] == "").any()
    marks, remarks, any_changed = ";" + was[TYPED] + ";", [], ~known.to_numpy()
    for name in [name for name in new if name not in BRIDGE_EXTRAS]:
        if not (differing := differs(was[name], new[name])).any() and known.all():
            new[name] = was[name]  # But for a spreadsheet's rounding, which is no change.
            continue
        typed = marks.str.contains(f";{name};", regex=False).to_numpy(dtype=bool)
        # A typed value gives way only to one that the file states, not to one worked out from its other columns.
        taken = np.where(typed, filled(new[name]) & (name in headed or name not in BRIDGE_COLUMNS), name in held)
        changed = taken & differing
        any_changed |= changed
        new[name] = new[name].where(changed, was[name])
        if typed_there:
            marks = marks.mask((changed & known | ~known) & filled(new[name]) & ~typed, marks + f"{name};")
        elif (overruled := typed & changed).any():
            marks = marks.mask(overruled, marks.str.replace(f";{name};", ";", regex=False))
            remarks += [] if name == "bridge_id" else [_overruled(was[overruled], name, file)]
    new[TYPED] = marks.str.strip(";")
    new["bridge_key"] = was["bridge_key"]
    _keep_doubts(was, new, held, headed)
    same_place = (new["county"] == was["county"]) & (new["county_fips"] == "")
    new["county_fips"] = new["county_fips"].mask(same_place, was["county_fips"])
    if not renews:
        new["id_as_written"] = new["id_as_written"].mask(new["bridge_id"] == was["bridge_id"], was["id_as_written"])
        # A record that a workbook only repeats is still its agency's, and so are that file's problems with it.
        repeated = ~any_changed & (new["unreadable"] == was["unreadable"]) & (was["stand_in"] == "")
        repeated &= ~was["source_file"].str.startswith(file)
        for name in ("source_file", "source_row"):
            new[name] = new[name].mask(repeated, was[name])

    absent = old.iloc[unmatched(earlier, len(old))]
    if renews:
        absent = absent[holds_work(absent, inventory)]
        listed = absent["bridge_id"][absent["stand_in"] == ""]
        remarks.append(problem_rows(file, [None] * len(listed), "", listed, _KEPT))
    merged = pd.concat([new, absent], ignore_index=True)
    if not renews:
        merged = merged.iloc[np.argsort(np.r_[np.where(known, earlier, len(old)), absent.index], kind="stable")]
    return merged, [combine(remarks)]


def _keep_doubts(was: pd.DataFrame, new: pd.DataFrame, held: Collection[str], headed: Collection[str]) -> None:
    """A file of bridges doesn't mend a column that it lacks, or supports that another file left out."""
    for row in np.flatnonzero(filled(was["unreadable"]) | filled(was["left_out"])):
        marks = [name for name in was["unreadable"][row].split(";") if name]
        lasting = [name for name in marks if name not in held]
        new.loc[row, "unreadable"] = ";".join(
            dict.fromkeys(filter(None, [*new["unreadable"][row].split(";"), *lasting]))
        )
        # What was left out of the record itself goes with the cells that couldn't be read.
        if "left_out" not in headed and (lasting or not marks):
            new.loc[row, "left_out"] = new["left_out"][row] or was["left_out"][row]


def holds_work(bridges: pd.DataFrame, inventory: Inventory) -> Mask:
    has_bents = pd.Index(inventory.bents["bridge_key"].unique()).get_indexer(bridges["bridge_key"]) >= 0
    has_site = np.any([filled(bridges[name]) for name in SITE_COLUMNS], axis=0)
    return (
        has_bents
        | has_site
        | ((bridges[TYPED] != "") | bridges["bridge_key"].isin(inventory.records.bridge_keys())).to_numpy()
    )


def _overruled(bridges: pd.DataFrame, name: str, file: str) -> pd.DataFrame:
    field = BRIDGE_COLUMNS.get(name)
    label, values = field.label if field else name, shown(bridges[name], field)
    messages = f"This bridge's {label} had been typed as \"" + values + "\". The file's value has replaced it."
    return problem_rows(file, [None] * len(bridges), label, bridges["bridge_id"], messages)


def same_bridges(old: pd.DataFrame, new: pd.DataFrame) -> Rows:
    """For each new bridge, the old one that it is, or -1. An ID is unique only within a state, or even a county."""
    names = ["bridge_id", "state", "county"]
    old, new = (table[names].assign(bare=ids.comparable(table["bridge_id"])) for table in (old, new))
    # Where an ID is one bridge's in both lists, another county is only a correction.
    by_county = any(table.drop_duplicates().duplicated(["bridge_id", "state"]).any() for table in (old, new))
    earlier = pair(old, new, names if by_county else names[:2])
    shared = pd.concat([table["bare"][table.duplicated(["bridge_id", "state"])] for table in (old, new)]).unique()
    for key in (["bare", "state", "county"], ["bare", "state"], ["bare"]):
        left, wanting = unmatched(earlier, len(old)), np.flatnonzero(earlier < 0)
        left, wanting = (rows[~t.iloc[rows].duplicated(key, keep=False)] for rows, t in ((left, old), (wanting, new)))
        if "county" not in key:
            wanting = wanting[~new["bare"].iloc[wanting].isin(shared)]
        found = pair(old.iloc[left], new.iloc[wanting], key)
        left, wanting = left[found[found >= 0]], wanting[found >= 0]
        states = old["state"].array[left], new["state"].array[wanting]
        agree = (states[0] == states[1]) | (states[0] == "") | (states[1] == "")
        earlier[wanting[agree]] = left[agree]
    return earlier
