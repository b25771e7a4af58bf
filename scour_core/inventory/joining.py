"""Joins bents to their bridges."""

from collections.abc import Iterable

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from scour_core.common.remarks import first_of_each
from scour_core.errors import InputError
from scour_core.fields import BENT_FIELDS, BRIDGE_FIELDS
from scour_core.inventory import columns, ids
from scour_core.inventory.matching import match
from scour_core.inventory.model import BENT_EXTRAS, BRIDGE_EXTRAS, Inventory, Source
from scour_core.inventory.problems import combine, problems_of
from scour_core.inventory.records import Records
from scour_core.inventory.site_faults import site_problems

_NO_BRIDGE = "The bridge file has no bridge with this ID. The bent was screened, under a bridge of its own."
_SEVERAL = (
    "Several bridges have this ID, so the bent was screened under a bridge of its own. "
    "Write the ID with its zeros, or add a State or County column."
)
_CONTESTED = "a bent whose bridge ID is also another bridge's"
_TOO_MANY = "This bridge has more supports than its spans allow. Check the number of spans, and these IDs."
_OF_A_JOIN = "^Several bridges have this ID, so the bent|site's floods can't be worked out|flows must not fall"
"""With the messages above, what each join finds afresh."""
_DUPLICATE = "This is a duplicate of an earlier row's bent and pile. Both were screened, and the worse governs."


def join(
    bridges: pd.DataFrame | None,
    bents: pd.DataFrame | None,
    problems: pd.DataFrame | Iterable[pd.DataFrame] | None = None,
    sources: Iterable[Source] = (),
    *,
    made_up: bool = False,
    records: Records | None = None,
    standard_plans: pd.DataFrame | None = None,
    sites: Iterable[pd.DataFrame] = (),
) -> Inventory:
    """Join the tables of `Reading`s, or of an `Inventory` again. Rows keep their order and bridges their keys.

    Problems that an earlier join found are dropped from `problems`, and found afresh. `sites` are tables that
    have been added to the bridges, so that a site's problems can name its own row.
    """
    bridges = _complete(bridges, BRIDGE_FIELDS, BRIDGE_EXTRAS)
    bents = _complete(bents, BENT_FIELDS, BENT_EXTRAS)
    is_stand_in = (bridges["stand_in"] != "").to_numpy()
    listed, earlier = (bridges[~is_stand_in], bridges[is_stand_in]) if is_stand_in.any() else (bridges, bridges[:0])

    bridge_of_bent, several = match(bents, listed)
    orphans = np.flatnonzero(bridge_of_bent < 0)
    bridges = listed.reset_index(drop=True)
    if len(orphans):
        stand_ins, stand_in_of_orphan = _stand_ins(bents["bridge_id"].iloc[orphans], earlier)
        bridge_of_bent[orphans] = len(listed) + stand_in_of_orphan
        bridges = pd.concat([listed, stand_ins], ignore_index=True) if len(listed) else stand_ins
    bridges["bridge_key"] = ids.bridge_keys(bridges)
    bridges["id_as_written"] = bridges["id_as_written"].where(bridges["id_as_written"] != "", bridges["bridge_id"])
    _locate_by_bents(bridges, bents, bridge_of_bent)

    found = [problems_of(bents, several, "bridge_id", _SEVERAL)]
    if len(listed):
        found.append(problems_of(bents, (bridge_of_bent >= len(listed)) & ~several, "bridge_id", _NO_BRIDGE))
    for name in ("bridge_key", "bridge_id"):
        bents[name] = columns.spread(bridges[name], bridge_of_bent)
    bents["bent_id"] = _one_spelling(bents, bridge_of_bent)
    repeats = pd.Series(
        columns.combinations(bridge_of_bent, bents["bent_id"], ids.comparable(bents["pile"]))
    ).duplicated()
    found.append(problems_of(bents, repeats.to_numpy(), "bent_id", _DUPLICATE))

    found += [problems_of(bents, _surplus(bridges, bents, bridge_of_bent), "bent_id", _TOO_MANY)]
    found.append(_of_sites(bridges, sites))
    _mark_contested(bridges, bents["bridge_id"][several])

    given = combine([] if problems is None else [problems] if isinstance(problems, pd.DataFrame) else problems)
    kept = given[
        ~(given["message"].isin([_NO_BRIDGE, _DUPLICATE, _TOO_MANY]) | given["message"].str.contains(_OF_A_JOIN))
    ]
    plans = _complete(standard_plans, BENT_FIELDS, BENT_EXTRAS)
    return Inventory(bridges, bents, combine([kept, *found]), tuple(sources), made_up, records or Records(), plans)


def empty_inventory() -> Inventory:
    return join(None, None)


def find_bridge(inventory: Inventory, bridge_id: str) -> str:
    """The key of the bridge with this ID, or with this key. Padding, zeros and case matter only to tell two apart."""
    bridges, wanted = inventory.bridges, columns.texts([str(bridge_id).strip()])
    for same in (
        bridges["bridge_id"] == wanted[0],
        bridges["bridge_key"] == wanted[0],
        ids.comparable(bridges["bridge_id"]) == ids.comparable(wanted)[0],
    ):
        keys = bridges["bridge_key"][same].tolist()
        if len(keys) == 1 or wanted[0] in keys:
            return keys[0] if len(keys) == 1 else wanted[0]
        if keys:
            listed = ", ".join(f'"{key}"' for key in keys[:8])
            raise InputError(f'{len(keys)} bridges have the ID "{wanted[0]}". Ask for one of {listed}.')
    raise InputError(f'There is no bridge with the ID "{wanted[0]}".')


def _complete(table: pd.DataFrame | None, fields: tuple, extras: tuple[str, ...]) -> pd.DataFrame:
    if table is None:
        return columns.typed_table({}, fields, extras, 0)
    if columns.is_typed(table, fields, extras):
        return table.reset_index(drop=True)
    return columns.typed_table({str(name): cells for name, cells in table.items()}, fields, extras, len(table))


def _surplus(bridges: pd.DataFrame, bents: pd.DataFrame, bridge_of_bent: NDArray[np.intp]) -> NDArray[np.intp]:
    """For each bridge with more supports than one more than its spans, the row of the first too many."""
    spans = bridges["span_count"].to_numpy()[bridge_of_bent]
    spans = np.where(np.isnan(spans), bents["span_count"].groupby(bridge_of_bent).transform("max"), spans)
    is_first = ~pd.Series(columns.combinations(bridge_of_bent, bents["bent_id"])).duplicated()
    return np.flatnonzero(is_first & (is_first.groupby(bridge_of_bent).cumsum() == spans + 2))


def _of_sites(bridges: pd.DataFrame, sites: Iterable[pd.DataFrame]) -> pd.DataFrame:
    faults = pd.DataFrame(site_problems(bridges), columns=["at", "column", "value", "message"])
    if faults.empty:
        return combine([])
    named = bridges[["source_file", "source_row", "bridge_id"]]
    for table in sites:
        bridge, _ = match(table, bridges)
        named.iloc[bridge[bridge >= 0], :2] = table[["source_file", "source_row"]].to_numpy()[bridge >= 0]
    named = named.iloc[faults["at"]].reset_index(drop=True)
    found = problems_of(named, np.arange(len(named)), "bridge_id", "")
    return found.assign(
        value=faults["value"].astype("str"),
        column=faults["column"],
        message="Bridge " + named["bridge_id"] + ": " + faults["message"].astype("str"),
    )


def _mark_contested(bridges: pd.DataFrame, contested: pd.Series) -> None:
    """A bent that could be any of several bridges' keeps each of them from rating stable."""
    left_out = bridges["left_out"]
    if columns.filled(left_out).any():
        left_out = left_out.str.replace(f"(; )?{_CONTESTED}", "", regex=True).str.lstrip("; ")
    if len(contested):
        rivals = ids.comparable(bridges["bridge_id"]).isin(ids.comparable(contested)) & (bridges["stand_in"] == "")
        left_out = left_out.mask(rivals, (left_out + f"; {_CONTESTED}").str.lstrip("; "))
    bridges["left_out"] = left_out


def _stand_ins(orphan_ids: pd.Series, earlier: pd.DataFrame) -> tuple[pd.DataFrame, NDArray[np.intp]]:
    """A bridge for each ID that has none, keeping whatever an earlier stand-in had been given."""
    codes, first = first_of_each(ids.comparable(orphan_ids).array)
    names = orphan_ids.iloc[first].reset_index(drop=True)
    given = {"bridge_id": names, "stand_in": columns.repeated("yes", len(names))}
    if len(earlier):
        earlier = earlier.set_axis(ids.comparable(earlier["bridge_id"]))
        kept = earlier[~earlier.index.duplicated()].reindex(ids.comparable(names)).reset_index(drop=True)
        given = {**kept, **given, "bridge_id": kept["bridge_id"].fillna(names)}
    blanks = dict.fromkeys(earlier.select_dtypes(exclude="number"), columns.repeated("", len(names)))
    return columns.typed_table(blanks | given, BRIDGE_FIELDS, BRIDGE_EXTRAS, len(names)), codes


def _locate_by_bents(bridges: pd.DataFrame, bents: pd.DataFrame, bridge_of_bent: NDArray[np.intp]) -> None:
    """A bridge with no point of its own takes that of its first bent that has one."""
    placed = np.flatnonzero(bents["latitude"].notna() & bents["longitude"].notna())
    placed = placed[bridges["latitude"].isna().to_numpy()[bridge_of_bent[placed]]]
    rows, first = np.unique(bridge_of_bent[placed], return_index=True)
    for name in ("latitude", "longitude"):
        values = bridges[name].to_numpy(copy=True)
        values[rows] = bents[name].to_numpy()[placed[first]]
        bridges[name] = values


def _one_spelling(bents: pd.DataFrame, bridge_of_bent: NDArray[np.intp]) -> pd.Series:
    """The piles of bent "02" and of bent "2" are one bent's, unless that would give it the same pile twice."""
    bent_id = bents["bent_id"]
    if not columns.filled(bents["pile"]).any():
        return bent_id
    bent, first = first_of_each(columns.combinations(bridge_of_bent, ids.comparable(bent_id)))
    collides = np.bincount(bent, pd.Series(columns.combinations(bent, bents["pile"])).duplicated()) > 0
    return bent_id.where(collides[bent], columns.spread(bent_id, first[bent]))
