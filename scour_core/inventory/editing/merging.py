"""Brings a newly read file into an inventory without losing the work that is already there."""

import re
from collections.abc import Mapping
from dataclasses import replace

import numpy as np
import pandas as pd

from scour_core.common.arrays import Mask, Rows
from scour_core.inventory import ids
from scour_core.inventory.editing import soundings
from scour_core.inventory.editing.changes import unmatched
from scour_core.inventory.editing.conflicts import baseline
from scour_core.inventory.editing.conflicts.finding import Comparison, Conflict
from scour_core.inventory.editing.conflicts.settling import settled
from scour_core.inventory.editing.conflicts.typed import typed_edits
from scour_core.inventory.editing.relisting import holds_work, merge_bridges, same_bridges
from scour_core.inventory.editing.replacing import with_kept_columns, with_later_scours
from scour_core.inventory.editing.rows import about, joined, stacked
from scour_core.inventory.editing.standard_plans import plan_of_rows
from scour_core.inventory.joining import empty_inventory, join
from scour_core.inventory.model import Inventory, Source
from scour_core.inventory.problems import combine
from scour_core.inventory.reading.ranges import spelled_out
from scour_core.inventory.reading.sources import Reading
from scour_core.inventory.sites import with_sites

_EARLIER = "earlier "


def merge(
    inventory: Inventory,
    reading: Reading,
    *,
    keep_unlisted: bool = False,
    history: pd.DataFrame | None = None,
    choices: Mapping[str, bool] | None = None,
) -> Inventory:
    """The inventory with a file brought in.

    A file of bridges alone, such as next year's NBI, replaces the list of bridges; those with bents or typed values
    stay, or all with `keep_unlisted`. Bents, plans, sites, and bridges that come in one workbook with them, are added,
    and replace those with the same IDs.

    Edits made since the file was are kept, as far as a template or the project's `history` shows them. `choices` says,
    by the key of each of `conflicts`, whether to keep the project's; any not chosen is listed among the problems.
    """
    if inventory.made_up:
        inventory = empty_inventory()
    after = _taken_whole(inventory, reading, renews=_lists_bridges_alone(reading) and not keep_unlisted)
    comparison = _comparison(inventory, after, reading, history)
    return after if comparison is None else settled(comparison, choices or {})


def conflicts(inventory: Inventory, reading: Reading, history: pd.DataFrame | None = None) -> list[Conflict]:
    """Where a file differs from later edits. Those in which both have something new come first."""
    if inventory.made_up or _lists_bridges_alone(reading):
        return []
    comparison = _comparison(inventory, _taken_whole(inventory, reading, renews=False), reading, history)
    return [] if comparison is None else [found.conflict for found in comparison.conflicts() if found.asked]


def unlisted_count(inventory: Inventory, reading: Reading) -> int:
    """How many bridges `merge` would remove."""
    if inventory.made_up or not _lists_bridges_alone(reading):
        return 0
    old = inventory.bridges
    absent = old.iloc[unmatched(same_bridges(old, reading.bridges), len(old))]
    return int((~holds_work(absent, inventory)).sum())


def _comparison(
    before: Inventory, after: Inventory, reading: Reading, history: pd.DataFrame | None
) -> Comparison | None:
    """None where nothing could conflict. An agency's file is the record, and says when it overrules a typed cell."""
    if before.bridges.empty or _lists_bridges_alone(reading) or (history is None and not reading.baseline):
        return None
    base = baseline.decode(reading.baseline)
    return Comparison(before, after, reading.source.name, base, typed_edits(history), history is not None)


def _taken_whole(inventory: Inventory, reading: Reading, *, renews: bool) -> Inventory:
    reading = spelled_out(reading, inventory)
    bridges, problems = inventory.bridges, [reading.problems]
    if reading.bents is not None and len(reading.bents):
        bridges = _without_left_out(inventory, reading)
    if reading.bridges is not None and not reading.bridges.empty:
        held = reading.headers.get("bridges", {}).values()
        listed = replace(inventory, bridges=bridges)
        bridges, remarks = merge_bridges(listed, reading.bridges, held, reading.source.name, renews=renews)
        # What is wrong with a record that a workbook only repeats has been said once already.
        repeated = about(reading.problems, reading.bridges) & ~about(reading.problems, bridges)
        problems = [
            reading.problems[~(repeated & reading.problems["message"].isin(inventory.problems["message"]))],
            *remarks,
        ]

    incoming = inventory.bents[:0] if reading.bents is None else reading.bents
    both = join(bridges, stacked([inventory.bents, incoming]))
    count = len(inventory.bents)
    place = _places(both.bents, count)
    replaced = np.isin(place[:count], place[count:])
    added = both.bents[["bridge_key", "bent_id"]][count:][place[count:] >= count]
    if replaced.any():
        headed = set(reading.headers.get("bents", {}).values())
        incoming, place = with_kept_columns(inventory.bents, incoming, place, headed)
        incoming, remark = with_later_scours(inventory.bents, incoming, place, headed)
        problems.append(remark)
    earlier = _still_current(_without_plans(inventory, reading.standard_plans), replaced, reading, renews=renews)
    bents = stacked([earlier.bents, incoming])
    bents = bents.iloc[np.argsort(np.r_[np.flatnonzero(~replaced), place[count:]], kind="stable")]
    bridges, remark = with_sites(both.bridges, reading.sites)
    after = joined(
        earlier,
        bridges=bridges,
        bents=bents,
        problems=combine([earlier.problems, *problems, remark]),
        sources=(*earlier.sources, reading.source),
        standard_plans=stacked(
            [table for table in (earlier.standard_plans, reading.standard_plans) if table is not None]
        ),
    )
    return soundings.applied(after, zip(added["bridge_key"], added["bent_id"], strict=True))


def _lists_bridges_alone(reading: Reading) -> bool:
    alone = reading.bents is None and not reading.baseline
    return alone and reading.bridges is not None and not reading.bridges.empty


def _without_left_out(inventory: Inventory, reading: Reading) -> pd.DataFrame:
    """A file that brings supports to a bridge with none makes good those that an earlier file left out."""
    bridges = inventory.bridges
    if reading.bents is None or (bridges["left_out"] == "").all():
        return bridges
    brought = ids.comparable(bridges["bridge_id"]).isin(ids.comparable(reading.bents["bridge_id"]))
    mended = brought & ~bridges["bridge_key"].isin(inventory.bents["bridge_key"]) & (bridges["unreadable"] == "")
    return bridges.assign(left_out=bridges["left_out"].mask(mended, ""))


def _without_plans(inventory: Inventory, new: pd.DataFrame | None) -> Inventory:
    """The inventory without the standard plans that these replace."""
    if new is None or new.empty:
        return inventory
    plans, problems = inventory.standard_plans, inventory.problems
    replaced = plan_of_rows(plans, new) >= 0
    return replace(inventory, standard_plans=plans[~replaced], problems=problems[~about(problems, plans[replaced])])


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
    plans, sources = inventory.standard_plans, []
    from_files = pd.concat([table[["source_file", "source_row"]] for table in (kept, plans)])
    for source in inventory.sources:
        has_bents, same_name = _from(from_files["source_file"], source).any(), source.name == reading.source.name
        listed_bridges = bool(re.search(r"[1-9][0-9,]* bridge", source.description))
        has_bridges = listed_bridges and not renews and not (same_name and reading.bridges is not None)
        has_bridges |= bool(re.search(r"[1-9][0-9,]* site", source.description)) and not same_name
        if has_bents or has_bridges:
            sources.append(source)
        if same_name or not (has_bents or has_bridges):
            problems = problems[~_from(problems["file"], source) | about(problems, from_files)]
        elif not has_bridges:
            problems = problems[
                ~_from(problems["file"], source) | problems["file"].isin(from_files["source_file"].unique())
            ]
    name = reading.source.name
    if any(source.name == name for source in sources):
        # Its row numbers are not those of the new file of that name.
        def renamed(labels: pd.Series) -> pd.Series:
            return labels.mask(labels.str.match(f"({_EARLIER})*{re.escape(name)}"), _EARLIER + labels)

        kept, plans = (table.assign(source_file=renamed(table["source_file"])) for table in (kept, plans))
        problems = problems.assign(file=renamed(problems["file"].astype("str")))
        names = renamed(pd.Series([source.name for source in sources]))
        sources = [source._replace(name=new) for source, new in zip(sources, names, strict=True)]
    return replace(inventory, bents=kept, problems=problems, sources=tuple(sources), standard_plans=plans)


def _from(labels: pd.Series, source: Source) -> Mask:
    """A label is a file's name, perhaps with a sheet's after it."""
    return labels.astype("str").str.match(re.escape(source.name) + r"($|[^\w.])").to_numpy(dtype=bool)
