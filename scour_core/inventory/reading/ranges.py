"""Bent IDs that stand for several supports, and can be settled only beside the bridges: "All", or a stored "2-5"."""

import re
from dataclasses import replace

import numpy as np
import pandas as pd

from scour_core.common.wording import counted
from scour_core.inventory import columns, ids
from scour_core.inventory.matching import match
from scour_core.inventory.model import Inventory
from scour_core.inventory.problems import combine, problems_of
from scour_core.inventory.reading.outcome import Reading
from scour_core.inventory.reading.tables.identity import EVERY_SUPPORT, SPANS_UNKNOWN


def spelled_out(reading: Reading, inventory: Inventory) -> Reading:
    """The reading as it should enter this inventory."""
    if reading.bents is None or reading.bents.empty:
        return reading
    return with_every_support(_as_stored(reading, inventory.bents), inventory.bridges, inventory.bents)


def _as_stored(reading: Reading, stored: pd.DataFrame) -> Reading:
    """A range that a project already holds as one support's ID stays that support."""
    bents = reading.bents
    if bents is None or not reading.ranges or stored.empty:
        return reading
    origin = list(zip(bents["source_file"].tolist(), bents["source_row"].tolist(), strict=True))
    written = columns.texts([reading.ranges.get(row, "") for row in origin]).set_axis(bents.index)
    kept = (written != "") & _names(bents, written).isin(_names(stored, stored["bent_id"]))
    bents = bents.assign(bent_id=bents["bent_id"].mask(kept, written))
    return replace(reading, bents=bents[~(kept & pd.Index(origin).duplicated())].reset_index(drop=True))


def with_every_support(reading: Reading, bridges: pd.DataFrame | None, stored: pd.DataFrame | None = None) -> Reading:
    """A row for "All" becomes one for each support that has no row of its own, where the spans are known."""
    bents = reading.bents
    if bents is None or not (every := columns.matches(bents["bent_id"], EVERY_SUPPORT)).any():
        return reading
    bridge = pd.factorize(ids.comparable(bents["bridge_id"]))[0]
    spans = bents["span_count"].groupby(bridge).transform("max").to_numpy()
    if bridges is not None and len(bridges):
        found = match(bents, bridges)[0]
        spans = np.fmax(spans, np.where(found >= 0, bridges["span_count"].to_numpy()[found], np.nan))
    wanted = every & (spans < ids.MOST_SUPPORTS)
    if stored is not None:
        wanted &= ~_names(bents, bents["bent_id"]).isin(_names(stored, stored["bent_id"])).to_numpy()
    names = [[name] for name in bents["bent_id"].tolist()]
    others = bents["bent_id"][~every].groupby(bridge[~every]).unique()
    for row in np.flatnonzero(wanted):
        names[row] = _supports(names[row][0], int(spans[row]), list(others.get(bridge[row], []))) or names[row]
    counts = np.array([len(named) for named in names])
    done = wanted & (bents["bent_id"] != [named[0] for named in names]).to_numpy()
    messages = [f"This was taken as {counted(len(named), 'support')}: {', '.join(named)}." for named in names]
    said = problems_of(bents, done, "bent_id", np.array(messages)[done].tolist())
    places = [pd.MultiIndex.from_frame(table[["file", "row"]]) for table in (reading.problems, said)]
    settled = places[0].isin(places[1]) & (reading.problems["message"] == SPANS_UNKNOWN)
    bents = bents.iloc[np.repeat(np.arange(len(bents)), counts)].reset_index(drop=True)
    bents["bent_id"] = columns.texts([name for named in names for name in named])
    return replace(reading, bents=bents, problems=combine([reading.problems[~settled], said]))


def _supports(word: str, spans: int, others: list[str]) -> list[str]:
    """Supports are numbered from 1 at the first abutment. Those with names for IDs are taken to be the ends."""
    ends, inner = [1, spans + 1], list(range(2, spans + 1))
    if re.search("abut|end", word.lower()):
        numbers = ends
    else:
        numbers = inner if re.search("bent|pier|int", word.lower()) else inner + ends
    taken = {int(number) for other in others for number in re.findall(r"^(?![Aa])\D*([0-9]{1,3})$", other)}
    free = [number for number in numbers if number not in taken]
    return [str(number) for number in sorted(free[: max(spans + 1 - len(others), 0)])]


def _names(bents: pd.DataFrame, bent_ids: pd.Series) -> pd.Series:
    return ids.comparable(bents["bridge_id"]) + "\n" + bent_ids
