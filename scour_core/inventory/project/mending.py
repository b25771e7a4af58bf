"""Checks what was read from a project, since QGIS or ArcGIS may have put anything in its cells."""

from dataclasses import replace
from itertools import compress
from typing import Any

import numpy as np
import pandas as pd

from scour_core.fields import Field
from scour_core.inventory import ids
from scour_core.inventory.columns import filled, spread, texts
from scour_core.inventory.joining import join
from scour_core.inventory.model import Inventory
from scour_core.inventory.problems import Problems, combine
from scour_core.inventory.project.storage import geopackage
from scour_core.inventory.project.storage.layers import FIELDS, Found
from scour_core.inventory.reading.cells.values import attempt, read_column
from scour_core.inventory.reading.tables.slips import read_posted_piles

_NAMES = {"bridges": ("bridge_id",), "bents": ("bridge_id", "bent_id"), "standard_plans": ("standard_plan",)}

Faults = dict[int, tuple[str, str]]
"""For each row whose cell can't be used, what it held and why it won't do."""


def mend(found: dict[str, Found], places: dict[int, Any], stored: pd.DataFrame, logs: dict[str, Problems]) -> Inventory:
    """A valid inventory, with a problem for each unusable cell. `places` are the points that have no coordinates."""
    bridges = _usable(found["bridges"], logs["bridges"], places)
    bents = _usable(found["bents"], logs["bents"], {})
    plans = _usable(found["standard_plans"], logs["standard_plans"], {})
    new = combine(log.table() for log in logs.values())
    problems = combine([stored, new]).drop_duplicates(ignore_index=True) if len(new) else stored

    keyed = bridges[~bridges["bridge_key"].duplicated() & (bridges["bridge_key"] != "")]
    id_of_key = bents["bridge_key"].map(keyed.set_index("bridge_key")["bridge_id"])
    if len(keyed) == len(bridges) and id_of_key.tolist() == bents["bridge_id"].tolist():
        return Inventory(bridges, bents, problems, standard_plans=plans)
    # A bent goes to the bridge whose ID it has. If none has it, its bridge is the one that was given another ID.
    listed = pd.Index(ids.comparable(bridges["bridge_id"]).unique())
    renamed = (listed.get_indexer(ids.comparable(bents["bridge_id"])) < 0) & id_of_key.notna()
    bents["bridge_id"] = bents["bridge_id"].mask(renamed, id_of_key)
    return replace(join(bridges, bents, problems), standard_plans=plans)


def _usable(found: Found, log: Problems, places: dict[int, Any]) -> pd.DataFrame:
    layer, fids = found.layer.name, found.layer.fids
    table = found.layer.cells.copy(deep=False)
    if places:
        points = [geopackage.place_of(cell) for cell in places.values()]
        table.loc[pd.Index(fids).get_indexer(list(places)), ["longitude", "latitude"]] = points
    _trust_filled_cells(table, layer)
    for name in found.lost:
        log.note("Another program has deleted or renamed this column, so its values are not used.", name)
    for name, field in FIELDS[layer].items():
        if name in _NAMES[layer] and len(nameless := np.flatnonzero(table[name].str.strip() == "")):
            log.add(fids[nameless], name, "", f"This row has no {field.label}, so one was made from its number.")
            table.loc[nameless, name] = [f"{layer[:-1].replace('_', ' ')} {fid}" for fid in fids[nameless]]
        if (field.type == "text" and name != "posted_piles") or not filled(table[name]).any():
            continue
        table[name], faults = _read(table[name], field, found.not_numbers.get(name, {}))
        rows = list(faults)
        messages = [f"{field.label} {reason}, so it was not used." for _, reason in faults.values()]
        log.add(fids[rows], name, [held for held, _ in faults.values()], messages)
        if rows:
            _doubt(table, rows, name)
            # So that mending the cell in a form clears its problem.
            table.loc[rows, ["source_file", "source_row"]] = [[log.file, str(fid)] for fid in fids[rows]]
    for name in found.lost:
        if name in FIELDS[layer] and FIELDS[layer][name].default is not None:
            _doubt(table, list(table.index), name)
    return table


def _trust_filled_cells(table: pd.DataFrame, layer: str) -> None:
    """A cell that couldn't be read has been mended if it now has a value."""
    for marks, rows in table.groupby("unreadable").indices.items():
        names = [name for name in str(marks).split(";") if name in FIELDS[layer]]
        given = np.array([filled(table[name].iloc[rows]) for name in names])
        if given.any():
            table.loc[rows, "unreadable"] = [";".join(compress(names, blank)) for blank in ~given.T]


def _doubt(table: pd.DataFrame, rows: list[int], name: str) -> None:
    """Keep these rows from rating stable on a default."""
    marks = table["unreadable"].iloc[rows].str.split(";")
    table.loc[rows, "unreadable"] = [";".join(dict.fromkeys(filter(None, [*listed, name]))) for listed in marks]


def _read(cells: pd.Series, field: Field, words: dict[int, str]) -> tuple[Any, Faults]:
    if field.name == "posted_piles":
        codes, distinct = pd.factorize(cells)
        read, why = attempt(distinct.tolist(), read_posted_piles, "")
        refused = np.flatnonzero(np.array([bool(reason) for reason in why])[codes])
        return spread(read, codes), {row: (cells.iloc[row], why[codes[row]]) for row in refused.tolist()}
    values, refused, reasons = read_column(cells, field)
    faults = {row: (str(cells.iloc[row]), why) for row, why in zip(refused.tolist(), reasons, strict=True)}
    if words:  # Such as "14 in".
        rows, again = list(words), read_column(texts(list(words.values())), field)
        values[rows] = again.values
        faults = {row: fault for row, fault in faults.items() if row not in words}
        faults |= {rows[i]: (words[rows[i]], why) for i, why in zip(again.refused, again.reasons, strict=True)}
    return values, faults
