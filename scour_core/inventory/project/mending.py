"""Checks what was read from a project, since QGIS or ArcGIS may have put anything in its cells."""

from typing import Any

import numpy as np
import pandas as pd

from scour_core.fields import Field
from scour_core.inventory import ids
from scour_core.inventory.cells import attempt, read_column
from scour_core.inventory.columns import spread, texts
from scour_core.inventory.joining import join
from scour_core.inventory.model import Inventory
from scour_core.inventory.problems import Problems, combine
from scour_core.inventory.project import geopackage
from scour_core.inventory.project.layers import FIELDS, Found
from scour_core.inventory.slips import read_posted_piles


def mend(found: dict[str, Found], places: dict[int, Any], stored: pd.DataFrame, logs: dict[str, Problems]) -> Inventory:
    """A valid inventory, with a problem for each cell that couldn't be used. `places` are points with no coordinates."""
    bridges = _usable(found["bridges"], logs["bridges"], places)
    bents = _usable(found["bents"], logs["bents"], {})
    new = combine(log.table() for log in logs.values())
    problems = combine([stored, new]).drop_duplicates(ignore_index=True) if len(new) else stored

    id_of_key = pd.Series([*bridges["bridge_id"], ""], dtype="str").iloc[_first(bridges, bents)].reset_index(drop=True)
    keys = bridges["bridge_key"]
    if keys.is_unique and (keys != "").all() and id_of_key.equals(bents["bridge_id"]):
        return Inventory(bridges, bents, problems)
    # A bent goes to the bridge whose ID it has. If none has it, its bridge is the one that was given another ID.
    unknown = (
        pd.Index(ids.comparable(bridges["bridge_id"]).unique()).get_indexer(ids.comparable(bents["bridge_id"])) < 0
    )
    bents["bridge_id"] = bents["bridge_id"].mask(unknown & (id_of_key != ""), id_of_key)
    return join(bridges, bents, problems)


def _first(bridges: pd.DataFrame, bents: pd.DataFrame) -> np.ndarray:
    """The first bridge with each bent's key, or -1."""
    rows = np.flatnonzero(~bridges["bridge_key"].duplicated() & (bridges["bridge_key"] != ""))
    return np.append(rows, -1)[pd.Index(bridges["bridge_key"].iloc[rows]).get_indexer(bents["bridge_key"])]


def _usable(found: Found, log: Problems, places: dict[int, Any]) -> pd.DataFrame:
    layer, fids = found.layer.name, found.layer.fids
    table = found.layer.cells.copy(deep=False)
    if places:
        points = [geopackage.place_of(cell) for cell in places.values()]
        table.loc[pd.Index(fids).get_indexer(list(places)), ["longitude", "latitude"]] = points
    for name in found.lost:
        log.note("Another program has deleted or renamed this column, so it is now blank.", name)
    for name, field in FIELDS[layer].items():
        table[name], refused, values, reasons = _read(table[name], field, found.not_numbers.get(name, {}))
        log.add(fids[refused], name, values, [f"{field.label} {reason}, so it was not used." for reason in reasons])
        if layer == "bents" and len(refused):
            marks = table["unreadable"].iloc[refused].str.split(";")
            table.loc[refused, "unreadable"] = [";".join(dict.fromkeys(filter(None, [*m, name]))) for m in marks]
        if name in ("bridge_id", "bent_id") and len(nameless := np.flatnonzero(table[name].str.strip() == "")):
            log.add(fids[nameless], name, "", f"This row has no {field.label}, so one was made from its number.")
            table.loc[nameless, name] = [f"{layer[:-1]} {fid}" for fid in fids[nameless]]
    return table


def _read(cells: pd.Series, field: Field, words: dict[int, str]) -> tuple[Any, np.ndarray, list[str], list[str]]:
    """The usable values; and the rows of the others, what they held and why it won't do."""
    if field.name == "posted_piles":
        codes, distinct = pd.factorize(cells)
        read, why = attempt(distinct.tolist(), read_posted_piles, "")
        refused = np.flatnonzero(np.array(why, dtype=bool)[codes])
        return spread(read, codes), refused, cells.iloc[refused].tolist(), [why[code] for code in codes[refused]]
    if field.type == "text":
        return cells, np.empty(0, dtype=np.intp), [], []
    values, refused, reasons = read_column(cells, field)
    faults = {row: (str(cells.iloc[row]), reason) for row, reason in zip(refused, reasons, strict=True)}
    if words:  # Such as "14 in".
        rows, again = list(words), read_column(texts(list(words.values())), field)
        values[rows] = again.values
        faults = {row: fault for row, fault in faults.items() if row not in words}
        faults |= {rows[i]: (words[rows[i]], reason) for i, reason in zip(again.refused, again.reasons, strict=True)}
    return values, np.array(list(faults), np.intp), [f[0] for f in faults.values()], [f[1] for f in faults.values()]
