"""What a template's cells held when it was made. It travels in a hidden sheet, to tell later who changed what."""

import base64
import json
import zlib
from collections.abc import Mapping

import numpy as np
import pandas as pd

from scour_core.fields import BENT_COLUMNS, BRIDGE_COLUMNS, Field
from scour_core.inventory import ids
from scour_core.inventory.columns import filled
from scour_core.inventory.editing.changes import PLAN, shown
from scour_core.inventory.model import BENT_EXTRAS, BRIDGE_EXTRAS

FIELDS: Mapping[str, Mapping[str, Field]] = {
    "bridges": BRIDGE_COLUMNS,
    "bents": BENT_COLUMNS,
    "standard_plans": BENT_COLUMNS,
}
"""An inventory's tables."""
_NOT_CELLS = {"bridge_id", "bent_id", "pile", *BENT_EXTRAS, *BRIDGE_EXTRAS}
_MOST_BYTES = 500_000_000

Place = tuple[str, str, str]
"""A row's bridge key, bent and pile, as the history has them but for padding. A plan's name stands as its bent."""
Baseline = dict[Place, dict[str, str]]
"""By row, its filled cells in words."""


def places(table: pd.DataFrame, name: str) -> list[Place]:
    if name == "bridges":
        return [(key, "", "") for key in table["bridge_key"].tolist()]
    bents = PLAN + table["standard_plan"] if name == "standard_plans" else table["bent_id"]
    parts = (table["bridge_key"], ids.comparable(bents), ids.comparable(table["pile"]))
    return list(zip(*(part.tolist() for part in parts), strict=True))


def cell_names(table: pd.DataFrame) -> list[str]:
    return [name for name in table if name not in _NOT_CELLS]


def cells_of(table: pd.DataFrame, name: str) -> list[dict[str, str]]:
    rows: list[dict[str, str]] = [{} for _ in range(len(table))]
    for column in cell_names(table):
        given = np.flatnonzero(filled(table[column]))
        words = shown(table[column].iloc[given], FIELDS[name].get(column), exactly=True).tolist() if len(given) else []
        for row, text in zip(given.tolist(), words, strict=True):
            rows[row][column] = text
    return rows


def encode(tables: Mapping[str, pd.DataFrame]) -> str:
    rows = [
        row for name, table in tables.items() for row in zip(places(table, name), cells_of(table, name), strict=True)
    ]
    return base64.b64encode(zlib.compress(json.dumps(rows).encode())).decode()


def decode(text: str) -> Baseline | None:
    """None for a file that has none, or whose hidden sheet has been spoiled."""
    try:
        rows = json.loads(zlib.decompressobj().decompress(base64.b64decode(text), _MOST_BYTES))
        return {(key, bent, pile): dict(cells) for (key, bent, pile), cells in rows}
    except (ValueError, TypeError, zlib.error):
        return None
