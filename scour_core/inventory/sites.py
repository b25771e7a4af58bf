"""Adds to bridges what another table says of them: their sites, gauges and soil."""

from collections.abc import Iterable

import numpy as np
import pandas as pd

from scour_core.fields import BRIDGE_FIELDS, bridges
from scour_core.inventory import columns
from scour_core.inventory.matching import match
from scour_core.inventory.problems import combine, problems_of

SITE_COLUMNS = {field.name: field for field in BRIDGE_FIELDS if field not in bridges.BRIDGE_FIELDS}
"""All that a table of sites may change."""


def with_sites(listed: pd.DataFrame, sites: pd.DataFrame | None) -> tuple[pd.DataFrame, pd.DataFrame]:
    """The bridges with each filled cell of `Reading.sites` put in, and the problems of that."""
    if sites is None or sites.empty:
        return listed, combine([])
    bridge, several = match(sites, listed)
    given = {name: columns.filled(sites[name]) for name in SITE_COLUMNS}
    lost = (bridge < 0) & np.any(list(given.values()), axis=0)
    unknown = "No bridge has this ID, so this row was left out."
    shared = "Several bridges have this ID, and no State or County column tells which, so this row was left out."
    problems = [
        problems_of(sites, lost & ~several, "bridge_id", unknown),
        problems_of(sites, lost & several, "bridge_id", shared),
    ]
    changed = {}
    unreadable, left_out = listed["unreadable"].copy(), listed["left_out"].copy()
    doubted = sites["unreadable"].copy()
    for name, field in SITE_COLUMNS.items():
        rows = np.flatnonzero(given[name] & (bridge >= 0))
        if not len(rows):
            continue
        cells = changed[name] = listed[name].copy()
        cells.iloc[bridge[rows]] = sites[name].array[rows]
        differs = rows[np.asarray(cells.array[bridge[rows]] != sites[name].array[rows])]
        twice = f"A later row gives this bridge another {field.label}, which was used. Keep one of the two."
        problems.append(problems_of(sites, differs, "bridge_id", twice))
        doubted.iloc[differs] += f";{name}"
        marked = np.intersect1d(bridge[rows], np.flatnonzero(unreadable != ""))
        unreadable.iloc[marked] = [_joined(";", [cell], but=name) for cell in unreadable.iloc[marked]]
        mended = f"its {field.label}, which could not be read"
        left_out.iloc[marked] = [_joined("; ", [cell], but=mended) for cell in left_out.iloc[marked]]
    for cells, more, gap in ((unreadable, doubted, ";"), (left_out, sites["left_out"], "; ")):
        rows = np.flatnonzero((more != "").to_numpy() & (bridge >= 0))
        added = more.iloc[rows].groupby(bridge[rows]).agg(gap.join)
        cells.iloc[added.index] = [_joined(gap, both) for both in zip(cells.iloc[added.index], added, strict=True)]
    return listed.assign(**changed, unreadable=unreadable, left_out=left_out), combine(problems)


def _joined(gap: str, lists: Iterable[str], but: str = "") -> str:
    return gap.join(dict.fromkeys(item for cell in lists for item in cell.split(gap) if item not in ("", but)))
