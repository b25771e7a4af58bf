"""Entering, copying, renaming and removing a bridge's supports, and the standard plans that they follow."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import Any

import numpy as np
import pandas as pd

from scour_core.common.arrays import Rows
from scour_core.common.wording import counted
from scour_core.errors import InputError
from scour_core.fields import BENT_COLUMNS
from scour_core.inventory import columns, ids
from scour_core.inventory.editing import soundings
from scour_core.inventory.editing.revising import revised, without_mended
from scour_core.inventory.editing.rows import (
    Cells,
    about,
    blank_row,
    check_id,
    checked_cells,
    is_blank,
    joined,
    row_of_bridge,
    rows_of_bent,
    spliced,
)
from scour_core.inventory.editing.standard_plans import NAME, NOT_OF_A_PLAN, plan_of_rows
from scour_core.inventory.model import BENT_EXTRAS, Inventory

WAS = "was"
"""In a row given to `put_supports`, the ID under which that support is stored."""
NOT_COPIED = ("observed_scour_ft", "sounding_ft", "survey_date", "latitude", "longitude", "notes", "confirmed")
"""What was seen at one support, and so says nothing of another."""


def put_supports(inventory: Inventory, bridge_key: str, rows: Sequence[Cells]) -> Inventory:
    """Make these a bridge's supports, in this order. Those that aren't listed are removed.

    A `bent_id` may be a range, and rows with one ID are its piles. Cells that a row doesn't name are kept, and so are
    the other piles if it has no `pile`. A row with `was` gives that support a new ID, and its measurements go with it.
    """
    bents, bridge = inventory.bents, row_of_bridge(inventory, bridge_key)
    at = np.flatnonzero(bents["bridge_key"] == bridge_key)
    old = bents.iloc[at].to_dict("records")
    stored: dict[str, list[dict]] = {}
    for row in old:
        stored.setdefault(row["bent_id"], []).append(row)
    listed, origins = _listed(rows, stored, bents)
    blank, made = blank_row(bents), []
    identity = {"bridge_key": bridge_key, "bridge_id": inventory.bridges["bridge_id"].iloc[bridge]}
    for bent_id, given in listed.items():
        before = stored.get(origins.get(bent_id, ""), [])
        others: list[dict] = [{}] * (len(before) - 1) if len(given) == 1 and "pile" not in given[0] else []
        made += revised(before, given + others, blank, identity | {"bent_id": bent_id})
    renamed = {was: bent_id for bent_id, was in origins.items() if was != bent_id}
    # A support that goes mustn't leave its measurements to the one that takes its ID.
    renamed |= {was: f"{was} (removed)" for was in stored if was in renamed.values() and was not in origins.values()}
    return _with_rows(inventory, bridge, at, old, made, renamed, otherwise=len(bents))


def put_bent(inventory: Inventory, bridge_key: str, bent_id: str, rows: Sequence[Cells]) -> Inventory:
    """Replace a bent where it stands, or add it. Several rows are its piles; cells that they don't name are kept."""
    bents, bridges = inventory.bents, inventory.bridges
    bridge = row_of_bridge(inventory, bridge_key)
    if not rows:
        raise InputError("A bent needs at least one row.")
    given = [checked_cells(row, BENT_COLUMNS, bents, BENT_EXTRAS) for row in rows]
    on_bridge = np.flatnonzero(bents["bridge_key"] == bridge_key)
    is_this = (bents["bent_id"].iloc[on_bridge] == bent_id).to_numpy()
    at = on_bridge[is_this]
    new_id = next((row["bent_id"] for row in given if "bent_id" in row), bent_id.strip())
    if not len(at) or new_id != bent_id:
        check_id(new_id, bents["bent_id"].iloc[on_bridge[~is_this]], "bent", "This bridge already has a")

    identity = {"bridge_key": bridge_key, "bridge_id": bridges["bridge_id"].iloc[bridge], "bent_id": new_id}
    old = bents.iloc[at].to_dict("records")
    made = revised(old, given, blank_row(bents), identity)
    renamed = {bent_id: new_id} if old and new_id != bent_id else {}
    after = int(on_bridge[-1]) + 1 if len(on_bridge) else len(bents)
    return _with_rows(inventory, bridge, at, old, made, renamed, otherwise=after)


def rename_bent(inventory: Inventory, bridge_key: str, bent_id: str, new_id: str) -> Inventory:
    """Give a support another ID. Its measurements, soundings and repairs go with it."""
    count = len(rows_of_bent(inventory, bridge_key, bent_id))
    return put_bent(inventory, bridge_key, bent_id, [{"bent_id": new_id}] * count)


def copy_bent(inventory: Inventory, bridge_key: str, bent_id: str, new_id: str) -> Inventory:
    """Add a support like another, or one for each ID of a range, without what was measured there."""
    bents = inventory.bents
    model = bents.iloc[rows_of_bent(inventory, bridge_key, bent_id)].to_dict("records")
    at = np.flatnonzero(bents["bridge_key"] == bridge_key)
    new_ids = ids.expand(new_id)
    for one in new_ids:
        check_id(one, bents["bent_id"].iloc[at], "bent", "This bridge already has a")
    made = [_copy(row, bents) | {"bent_id": one} for one in new_ids for row in model]
    return _with_rows(inventory, row_of_bridge(inventory, bridge_key), [], [], made, {}, otherwise=int(at[-1]) + 1)


def copy_supports(inventory: Inventory, from_key: str, to_key: str) -> Inventory:
    """Give a bridge the supports of another in place of its own. Each keeps what was measured under its ID there."""
    bents, bridge = inventory.bents, row_of_bridge(inventory, to_key)
    model = bents[bents["bridge_key"] == from_key].to_dict("records")
    if not model:
        raise InputError(f'Bridge "{from_key}" has no supports to copy.')
    at = np.flatnonzero(bents["bridge_key"] == to_key)
    old = bents.iloc[at].to_dict("records")
    deepest_last = bents.iloc[at].sort_values(list(soundings.MEASURED), na_position="first").to_dict("records")
    seen = {row["bent_id"]: {name: row[name] for name in (*soundings.MEASURED, "survey_date")} for row in deepest_last}
    identity = {"bridge_key": to_key, "bridge_id": inventory.bridges["bridge_id"].iloc[bridge], "span_count": np.nan}
    made = [_copy(row, bents) | identity | seen.pop(row["bent_id"], {}) for row in model]
    return _with_rows(inventory, bridge, at, old, made, {}, otherwise=len(bents))


def remove_bent(inventory: Inventory, bridge_key: str, bent_id: str) -> Inventory:
    return without_bents(inventory, rows_of_bent(inventory, bridge_key, bent_id))


def without_bents(inventory: Inventory, rows: Rows) -> Inventory:
    problems = inventory.problems[~about(inventory.problems, inventory.bents.iloc[rows])]
    return joined(inventory, bents=spliced(inventory.bents, rows, []), problems=problems)


def put_standard_plan(inventory: Inventory, name: str, cells: Cells) -> Inventory:
    """Change a plan, or add it. A `standard_plan` among the cells renames it, in its supports too."""
    plans, bents = inventory.standard_plans, inventory.bents
    at = _rows_of_plan(plans, name)
    given = checked_cells({k: v for k, v in cells.items() if k not in NOT_OF_A_PLAN}, BENT_COLUMNS, bents, BENT_EXTRAS)
    old = plans.iloc[at].to_dict("records")
    new_name = given.get(NAME, old[0][NAME] if old else name.strip())
    if not new_name:
        raise InputError("Give the standard plan a name.")
    if len(np.setdiff1d(_rows_of_plan(plans, new_name), at)):
        raise InputError(f'There is already a standard plan "{new_name}". Choose another name, or edit that plan.')
    made = revised(old[:1], [given], blank_row(plans), {NAME: new_name, "left_out": ""})
    if old and new_name != old[0][NAME]:
        bents = bents.assign(**{NAME: bents[NAME].mask(plan_of_rows(bents, plans) == at[0], new_name)})
    problems = without_mended(inventory.problems, old, made).reset_index(drop=True)
    return replace(inventory, bents=bents, problems=problems, standard_plans=spliced(plans, at, made, len(plans)))


def remove_standard_plan(inventory: Inventory, name: str) -> Inventory:
    """Remove a plan that no support follows."""
    plans = inventory.standard_plans
    at = _rows_of_plan(plans, name)
    if not len(at):
        raise InputError(f'There is no standard plan "{name}".')
    following = inventory.bents[plan_of_rows(inventory.bents, plans) == at[0]]
    if len(following):
        raise InputError(
            f'Plan "{name}" is used by {counted(following["bridge_key"].nunique(), "bridge")}, such as '
            f'"{following["bridge_id"].iloc[0]}". Give those supports another plan first.'
        )
    problems = inventory.problems[~about(inventory.problems, plans.iloc[at])].reset_index(drop=True)
    return replace(inventory, problems=problems, standard_plans=spliced(plans, at, []))


def _rows_of_plan(plans: pd.DataFrame, name: str) -> Rows:
    return np.flatnonzero(plan_of_rows(plans, pd.DataFrame({NAME: columns.texts([name])})) == 0)


def _listed(
    rows: Sequence[Cells], stored: Mapping[str, list[dict]], bents: pd.DataFrame
) -> tuple[dict[str, list[dict]], dict[str, str]]:
    """By support, its rows of checked cells, and the ID under which it is stored if it is."""
    listed: dict[str, list[dict]] = {}
    origins: dict[str, str] = {}
    spellings: dict[str, str] = {}
    for number, row in enumerate(rows, start=1):
        was, text = (columns.cell_text(row.get(name)).strip() for name in (WAS, "bent_id"))
        try:
            given = {name: value for name, value in row.items() if name not in (WAS, "bent_id", "bridge_id")}
            cells = checked_cells(given, BENT_COLUMNS, bents, BENT_EXTRAS)
        except InputError as error:
            raise InputError(f"{f'Support {text}' if text else f'Row {number}'}: {error}") from None
        if (
            all(map(is_blank, cells.values()))
            and _bare(text) not in map(_bare, stored)
            and not (text and was in stored)
        ):
            continue
        if not text:
            raise InputError(f"Give the support in row {number} an ID.")
        named = [text] if text in stored else [spellings.setdefault(_bare(one), one) for one in ids.expand(text)]
        for bent_id in named:
            listed.setdefault(bent_id, []).append(cells)
        if was in stored and was not in origins.values():
            origins.setdefault(was if was in named else named[0], was)
    for bent_id in listed:
        if bent_id not in stored and (
            same := [one for one in listed if one != bent_id and _bare(one) == _bare(bent_id)]
        ):
            check_id(bent_id, columns.texts(same), "bent", "There is already a")
        alike = [one for one in stored if one == bent_id or (_bare(one) == _bare(bent_id) and one not in listed)]
        if alike and alike[0] not in origins.values():
            origins.setdefault(bent_id, alike[0])
    return listed, origins


def _bare(bent_id: str) -> str:
    return (bent_id.lstrip("0 ") or bent_id[:1]).upper()


def _copy(row: dict[str, Any], bents: pd.DataFrame) -> dict[str, Any]:
    blank, dropped = blank_row(bents), (*NOT_COPIED, "source_file", "source_row")
    marks = ";".join(name for name in row["unreadable"].split(";") if name not in NOT_COPIED)
    return row | {name: blank[name] for name in dropped if name in blank} | {"unreadable": marks}


def _with_rows(
    inventory: Inventory,
    bridge: int,
    at: Rows | list[int],
    old: list[dict],
    made: list[dict],
    renamed: dict[str, str],
    *,
    otherwise: int,
) -> Inventory:
    """The inventory with `made` in place of one bridge's rows `old`, which stood `at`."""
    bridges, row = inventory.bridges, inventory.bridges.iloc[bridge]
    places = [
        [(one["latitude"], one["longitude"]) for one in rows if not is_blank(one["latitude"])] for rows in (old, made)
    ]
    if row["stand_in"] and places[0] != places[1]:
        # It has no place but its bents', which the join gives it again.
        bridges = spliced(bridges, [bridge], [{**row, "latitude": np.nan, "longitude": np.nan}])
    if renamed:
        renaming = (row["bridge_key"], renamed)
        records = inventory.records.renaming(*renaming)
        inventory = replace(inventory, records=records, renamings=(*inventory.renamings, renaming))
    problems = without_mended(inventory.problems, old, made)
    after = joined(inventory, bridges=bridges, bents=spliced(inventory.bents, at, made, otherwise), problems=problems)
    new_ids = {one["bent_id"] for one in made} - {one["bent_id"] for one in old}
    return soundings.applied(after, [(row["bridge_key"], bent_id) for bent_id in new_ids])
