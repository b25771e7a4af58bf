"""Finds which repairs, sizes and combinations are worth screening, by one quick look at each."""

from collections.abc import Iterator, Sequence
from itertools import combinations, product
from typing import NamedTuple

import numpy as np

from scour_core.checks import loads
from scour_core.checks.supports import Supports
from scour_core.checks.timber import traffic
from scour_core.common.arrays import Mask, Rows
from scour_core.common.remarks import Texts
from scour_core.planning.remedies import REMEDIES
from scour_core.results import Results
from scour_core.screening.analysis import fails_at, screened_scour_ft
from scour_core.screening.inputs import WORST_PILES_SHARE
from scour_core.settings import Settings

MOST_PARTS = 4


class Trial(NamedTuple):
    """Repairs made together to one bent."""

    bent: int
    keys: tuple[str, ...]
    sizes: tuple[float, ...]


class Repaired(NamedTuple):
    """The rows of some trials, one trial after another."""

    rows: Rows
    """Where each came from in the inventory's bents."""
    trial: Rows
    supports: Supports
    changed: dict[str, Mask]
    """Where each column was set."""


def rows_of(results: Results, bents: Sequence[int]) -> tuple[Rows, Rows]:
    """The inventory's rows for each of these bents in turn, and the position in `bents` that each row belongs to."""
    return members(results.inputs.bent, np.asarray(bents, dtype=np.intp))


def members(group_of_row: Rows, groups: Rows) -> tuple[Rows, Rows]:
    """The rows of each of these groups in turn, and the position in `groups` that each row belongs to."""
    order = np.argsort(group_of_row, kind="stable")
    in_order = group_of_row[order]
    starts, ends = np.searchsorted(in_order, groups), np.searchsorted(in_order, groups, side="right")
    owner = np.repeat(np.arange(len(groups)), ends - starts)
    return order[starts[owner] + np.arange(len(owner)) - np.searchsorted(owner, owner)], owner


def to_repair(results: Results, rows: Rows) -> Supports:
    """These rows with their site's contraction scour, which riprap can't stop even where their scour is their own."""
    supports, sites = results.inputs.supports.take(rows), results.inputs.sites
    if sites is None:
        return supports
    of_site_ft = np.append(np.ceil(sites.design.contraction_ft * 10) / 10, np.nan)[sites.curve[rows]]
    return supports.replace(contraction_scour_ft=np.fmax(supports.contraction_scour_ft, of_site_ft))


def repair(results: Results, trials: Sequence[Trial]) -> Repaired:
    rows, owner = rows_of(results, [trial.bent for trial in trials])
    sizes = {key: np.zeros(len(trials)) for key in REMEDIES}
    for position, trial in enumerate(trials):
        for key, size in zip(trial.keys, trial.sizes, strict=True):
            sizes[key][position] = size
    supports, changed = to_repair(results, rows), dict[str, Mask]()
    for key, remedy in REMEDIES.items():
        if (used := sizes[key][owner] > 0).any():
            values = remedy.change(supports, sizes[key][owner])
            supports = supports.replace(used, **values)
            if "pile_count" in values:
                supports = _with_loads_shared_again(supports, used, results.inputs.assumptions[rows], results.settings)
            changed |= {name: used | changed.get(name, False) for name in values}
    return Repaired(rows, owner, supports, changed)


def _with_loads_shared_again(supports: Supports, added: Mask, assumptions: Texts, settings: Settings) -> Supports:
    """An estimated load is estimated afresh: more piles do little for an end pile under a wheel."""
    estimated = added & np.array([WORST_PILES_SHARE in cell for cell in assumptions], dtype=bool)
    load_kips = supports.pile_load_kips.copy()
    load_kips[estimated] = loads.worst_pile_kips(supports.take(estimated), settings)
    return supports.replace(pile_load_kips=load_kips)


def shortlist(results: Results, bents: Sequence[int]) -> list[Trial]:
    """Each repair that suits, at the mildest size that works or else the strongest.

    Where nothing built works alone, the combinations of fewest parts that work are added.
    """
    menus = _menus(results, bents)
    chosen: dict[tuple[int, tuple[str, ...]], Trial] = {}
    working: dict[int, list[set[str]]] = {bent: [] for bent in bents}
    for parts in range(1, MOST_PARTS + 1):
        trials = [trial for bent, menu in menus.items() for trial in _trials(bent, menu, parts, working[bent])]
        if not trials:
            break
        for trial, works in zip(trials, _works(repair(results, trials), results.settings), strict=True):
            if set(trial.keys) in working[trial.bent]:
                continue
            if works or parts == 1:
                chosen[trial.bent, trial.keys] = trial
            if works:
                working[trial.bent].append(set(trial.keys))
                if all(REMEDIES[key].is_built for key in trial.keys):
                    menus.pop(trial.bent, None)
    return list(chosen.values())


def _menus(results: Results, bents: Sequence[int]) -> dict[int, dict[str, list[float]]]:
    """The sizes of each repair that suit each bent."""
    rows, owner = rows_of(results, bents)
    supports = to_repair(results, rows)
    menus: dict[int, dict[str, list[float]]] = {bent: {} for bent in bents}
    for key, remedy in REMEDIES.items():
        for size in remedy.sizes:
            for position in np.unique(owner[remedy.suits(supports, size)]):
                menus[bents[position]].setdefault(key, []).append(size)
    return menus


def _trials(bent: int, menu: dict[str, list[float]], parts: int, working: list[set[str]]) -> Iterator[Trial]:
    for keys in combinations(menu, parts):
        if not any(fewer.issubset(keys) for fewer in working):
            yield from (Trial(bent, keys, sizes) for sizes in product(*(menu[key] for key in keys)))


def _works(repaired: Repaired, settings: Settings) -> Mask:
    """Where every check passes at the screened scour and nothing is overloaded. It searches for no critical scour."""
    supports, trial = repaired.supports, repaired.trial
    works = np.ones(trial[-1] + 1, dtype=bool)
    works[trial[supports.blank("scour_ft")]] = False
    with np.errstate(all="ignore"):
        rows = np.flatnonzero(works[trial] & traffic.applies(supports))
        if len(rows):
            works[trial[rows[traffic.rate(supports.take(rows), settings)["traffic_rating_factor"] < 1]]] = False
    rows = np.flatnonzero(works[trial])
    works[trial[rows[fails_at(supports.take(rows), screened_scour_ft(supports)[rows], settings)]]] = False
    return works
