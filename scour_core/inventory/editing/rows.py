"""What every edit shares: checking cells and IDs, and putting rows into a table."""

from collections.abc import Mapping
from dataclasses import replace
from typing import Any

import numpy as np
import pandas as pd

from scour_core.common.arrays import Mask, Rows
from scour_core.errors import InputError
from scour_core.fields import Field
from scour_core.inventory import columns, ids
from scour_core.inventory.joining import join
from scour_core.inventory.model import Inventory, no_plans
from scour_core.inventory.reading.cells.values import attempt, read_column
from scour_core.inventory.reading.tables.slips import read_posted_piles

Cells = Mapping[str, Any]
"""Field names and their values. None, NaN and "" are blank."""


def checked(field: Field, value: Any) -> Any:
    """A value as a table holds it. An impossible one raises InputError."""
    if is_blank(value):
        return np.nan if field.is_numeric else ""
    text = columns.cell_text(value)
    if field.name == "posted_piles":
        values, reasons = attempt([text], read_posted_piles, "")
    else:
        is_number = field.is_numeric and not isinstance(value, str)
        cells = read_column(pd.Series([float(value)]) if is_number else columns.texts([text]), field)
        values, reasons = list(cells.values), cells.reasons
    if any(reasons):
        raise InputError(f'{field.label} "{text}" {reasons[0]}.')
    return values[0]


def checked_cells(cells: Cells, fields: Mapping[str, Field], table: pd.DataFrame, extras: tuple[str, ...]) -> dict:
    if unknown := [name for name in cells if name not in table]:
        raise InputError(f'There is no column named "{unknown[0]}".')
    return {
        name: checked(fields.get(name) or Field(name, name, "", "text"), value)
        for name, value in cells.items()
        if name not in extras
    }


def check_id(new_id: str, others: pd.Series, thing: str, already: str) -> None:
    if not new_id:
        raise InputError(f"Give the {thing} an ID.")
    same = others[ids.comparable(others) == ids.comparable(columns.texts([new_id]))[0]]
    if len(same):
        raise InputError(f'{already} {thing} with the ID "{same.iloc[0]}". Choose another ID, or edit that {thing}.')


def row_of_bridge(inventory: Inventory, bridge_key: str) -> int:
    rows = np.flatnonzero(inventory.bridges["bridge_key"] == bridge_key)
    if not len(rows):
        raise InputError(f'There is no bridge "{bridge_key}". It may have been removed.')
    return int(rows[0])


def rows_of_bent(inventory: Inventory, bridge_key: str, bent_id: str) -> Rows:
    """The positions of a bent's rows in `inventory.bents`."""
    rows = np.flatnonzero((inventory.bents["bridge_key"] == bridge_key) & (inventory.bents["bent_id"] == bent_id))
    if not len(rows):
        raise InputError(f'Bridge "{bridge_key}" has no bent "{bent_id}".')
    return rows


def is_blank(value: Any) -> bool:
    return bool(pd.isna(value)) or value == ""


def blank_row(table: pd.DataFrame) -> dict[str, Any]:
    return {name: np.nan if dtype.kind == "f" else "" for name, dtype in table.dtypes.items()}


def changed_names(old: Cells, new: Cells) -> list[str]:
    return [name for name in old if old[name] != new[name] and not (is_blank(old[name]) and is_blank(new[name]))]


def spliced(table: pd.DataFrame, at: Rows | list[int], rows: list[dict], otherwise: int = 0) -> pd.DataFrame:
    """The table with these rows in the places of those `at`. Further ones follow, or go at `otherwise`."""
    count = len(table)
    places = [*at, *[at[-1] + 0.5 if len(at) else otherwise - 0.5] * len(rows)][: len(rows)]
    order = np.argsort(np.concatenate([np.arange(count), places]), kind="stable")
    new = pd.DataFrame({name: pd.array([row[name] for row in rows], dtype) for name, dtype in table.dtypes.items()})
    return pd.concat([table, new], ignore_index=True).iloc[order[~np.isin(order, at)]].reset_index(drop=True)


def stacked(tables: list[pd.DataFrame]) -> pd.DataFrame:
    table = pd.concat(tables, ignore_index=True)
    return table.fillna({name: "" for name in table if not all(name in part for part in tables)})


def about(problems: pd.DataFrame, table: pd.DataFrame) -> Mask:
    """Which problems concern these rows of a table."""
    rows = (table["source_file"] + "\n" + table["source_row"])[table["source_row"] != ""]
    places = problems["file"].astype("str") + "\n" + problems["row"].astype("str")
    return pd.Index(rows.unique()).get_indexer(places) >= 0


def joined(inventory: Inventory, **tables: Any) -> Inventory:
    """The inventory with these tables in place of its own, and its bents matched to their bridges afresh."""
    new = replace(inventory, **tables)
    made = join(new.bridges, new.bents, new.problems, records=new.records, standard_plans=no_plans())
    return replace(new, bridges=made.bridges, bents=made.bents, problems=made.problems)
