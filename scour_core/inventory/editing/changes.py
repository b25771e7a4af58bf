"""What differs between two inventories, cell by cell and in words."""

from collections.abc import Iterator, Mapping
from typing import NamedTuple

import numpy as np
import pandas as pd
import pyarrow as pa
import pyarrow.compute as pc

from scour_core.common.arrays import Mask, Rows
from scour_core.fields import BENT_COLUMNS, BRIDGE_COLUMNS, Field
from scour_core.inventory.columns import is_text
from scour_core.inventory.model import BENT_EXTRAS, BRIDGE_EXTRAS, Inventory, Renaming
from scour_core.inventory.records import COLUMNS, LABELS, TITLES, renamed_ids

CHANGE_COLUMNS = ("bridge_key", "bridge_id", "bent_id", "pile", "change", "field", "before", "after")

PLAN = "Plan "
"""Stands before a standard plan's name where a change has a bent's ID."""

FILE = "File"
"""The `field` of the row of a history which says that a save loaded a file."""
UNDONE = "Undone"
"""The `note` of a save that took back another."""

_IDS = CHANGE_COLUMNS[:4]
_ROW_KEY = ["bridge_key", "bent_id", "pile"]
_MEASURED = ["observed_scour_ft", "sounding_ft", "survey_date"]


class Matches(NamedTuple):
    """For each row of the later tables, its position in the earlier ones, or -1 if it is new."""

    bridges: Rows
    bents: Rows


def compare(before: Inventory, after: Inventory) -> pd.DataFrame:
    """One row for each changed cell, and for each bridge, bent, plan or record added or removed, with its values."""
    found = match(before, after)
    return pd.concat(
        [
            _changes(before.bridges, after.bridges, found.bridges, BRIDGE_COLUMNS, BRIDGE_EXTRAS),
            _changes(before.bents, after.bents, found.bents, BENT_COLUMNS, (*BENT_EXTRAS, "bridge_id")),
            _plan_changes(before.standard_plans, after.standard_plans),
            *_record_changes(before, after),
        ],
        ignore_index=True,
    )


def change_table(rows: list[dict[str, str]]) -> pd.DataFrame:
    """A table like `compare`'s, from the cells that aren't blank."""
    return pd.DataFrame(rows, columns=CHANGE_COLUMNS, dtype="str").fillna("")


def match(before: Inventory, after: Inventory) -> Matches:
    """Pair rows by their ids, following a bent that was given a new one."""
    old = before.bents
    for renaming in renamings(before, after):
        old = old.assign(bent_id=renamed_ids(old, *renaming))
    bents = _follow_bents(old, after.bents, pair(old, after.bents, _ROW_KEY))
    return Matches(pair(before.bridges, after.bridges, ["bridge_key"]), bents)


def renamings(before: Inventory, after: Inventory) -> tuple[Renaming, ...]:
    """Those that were made on the way from one inventory to the other."""
    count = len(before.renamings)
    return after.renamings[count:] if after.renamings[:count] == before.renamings else ()


def unmatched(earlier: Rows, count: int) -> Rows:
    """The positions, among `count` earlier rows, that nothing was paired with."""
    gone = np.ones(count, dtype=bool)
    gone[earlier[earlier >= 0]] = False
    return np.flatnonzero(gone)


def differs(before: pd.Series, after: pd.Series, *, exactly: bool = False) -> Mask:
    """Where two columns of one length differ. Blanks are equal, and so are numbers but for a spreadsheet's rounding."""
    if before.dtype == after.dtype == float:
        old, new = before.to_numpy(), after.to_numpy()
        found = (old != new) & ~(np.isnan(old) & np.isnan(new))
        if not exactly and found.any():
            found[found] = ~np.isclose(old[found], new[found], rtol=1e-11, atol=0)
        return found
    if before.array.equals(after.array):
        return np.zeros(len(after), dtype=bool)
    return np.asarray(before.array != after.array)


def used_names(table: pd.DataFrame) -> list[str]:
    """The columns that hold anything. Most hold nothing, and passing over them is most of what makes a save quick."""
    return [str(name) for name, cells in table.items() if _holds_any(cells)]


def _holds_any(cells: pd.Series) -> bool:
    if is_text(cells):
        return bool(pc.max(pc.binary_length(pa.array(cells.array))).as_py())
    return not pd.isna(cells.to_numpy()).all()


def paired(before: pd.DataFrame, after: pd.DataFrame, earlier: Rows) -> tuple[pd.DataFrame, pd.DataFrame]:
    """The rows that both tables have, in step."""
    kept = earlier >= 0
    in_step = np.array_equal(earlier[kept], np.arange(len(before)))
    return before if in_step else before.iloc[earlier[kept]], after if kept.all() else after[kept]


def shown(cells: pd.Series, field: Field | None, *, exactly: bool = False) -> pd.Series:
    """Cells in words, with their unit."""
    if field is None or not (field.is_numeric or field.choices):
        return cells.astype("str").fillna("").reset_index(drop=True)
    codes, values = pd.factorize(cells)
    if field.is_numeric and (exactly or field.name in ("latitude", "longitude")):
        words = [f"{value:.12g} {field.unit}".strip() for value in values.tolist()]
    else:
        words = [field.show(value) for value in values.tolist()]
    return pd.Series(pd.array([*words, ""], dtype="str").take(codes))


def pair(before: pd.DataFrame, after: pd.DataFrame, key: list[str]) -> Rows:
    """For each later row, the position of the earlier one with the same cells in these columns, or -1."""
    if len(before) == len(after) and not any(differs(before[name], after[name]).any() for name in key):
        return np.arange(len(after))
    code = np.zeros(len(before) + len(after), dtype=np.int64)
    for name in key:
        code = pd.factorize(code * len(code) + pd.factorize(pd.concat([before[name], after[name]]))[0])[0]
    # Rows with the same ids pair off in order.
    old, new = (
        part * len(code) + pd.Series(part).groupby(part).cumcount().to_numpy() for part in np.split(code, [len(before)])
    )
    return pd.Index(old).get_indexer(new)


def _follow_bents(before: pd.DataFrame, after: pd.DataFrame, earlier: Rows) -> Rows:
    """A row that stands where a vanished one stood is that row under a new id, if it is otherwise alike."""
    rows = np.intersect1d(np.flatnonzero(earlier < 0), unmatched(earlier, len(before)))
    if not len(rows):
        return earlier
    old, new = before.iloc[rows], after.iloc[rows]

    def same(names: list[str]) -> Mask:
        return ~np.any([differs(old[name], new[name]) for name in names], axis=0)

    others = [name for name in BENT_COLUMNS if name not in (*_IDS, *_MEASURED)]
    measured = old[_MEASURED[:2]].notna().any(axis=1).to_numpy()
    followed = rows[same(["bridge_key"]) & same(_MEASURED) & (measured | same(others))]
    earlier[followed] = followed
    return earlier


def _changes(
    before: pd.DataFrame, after: pd.DataFrame, earlier: Rows, fields: Mapping[str, Field], skipped: tuple[str, ...]
) -> pd.DataFrame:
    old, new = paired(before, after, earlier)
    ids = [name for name in _IDS if name in fields or name == "bridge_key"]
    parts = []
    for name in dict.fromkeys([*after, *before]) if len(new) and not new.equals(old) else ():
        if name in skipped:
            continue
        was, now = (table[name] if name in table else pd.Series("", table.index, "str") for table in (old, new))
        rows = np.flatnonzero(differs(was, now))
        if len(rows):
            field = fields.get(name)
            words = [shown(cells.iloc[rows], field) for cells in (was, now)]
            if (rounded_alike := words[0] == words[1]).any():
                exact = [shown(cells.iloc[rows], field, exactly=True) for cells in (was, now)]
                words = [short.mask(rounded_alike, long) for short, long in zip(words, exact, strict=True)]
            parts.append(_rows(new[ids], rows, "changed", field.label if field else name, *words).set_axis(rows))
    parts = [pd.concat(parts).sort_index(kind="stable")] if parts else [change_table([])]
    if len(added := np.flatnonzero(earlier < 0)):
        parts.append(_rows(after[ids], added, "added", "", "", _summary(after.iloc[added], fields, skipped)))
    if len(removed := unmatched(earlier, len(before))):
        parts.append(_rows(before[ids], removed, "removed", "", _summary(before.iloc[removed], fields, skipped), ""))
    return pd.concat(parts)


def _plan_changes(before: pd.DataFrame, after: pd.DataFrame) -> pd.DataFrame:
    if before.equals(after) or (before.empty and after.empty):
        return change_table([])
    old, new = (table.assign(bent_id=PLAN + table["standard_plan"]) for table in (before, after))
    skipped = (*BENT_EXTRAS, "bridge_id", "standard_plan")
    return _changes(old, new, pair(old, new, ["bent_id"]), BENT_COLUMNS, skipped)


def _record_changes(before: Inventory, after: Inventory) -> Iterator[pd.DataFrame]:
    records = before.records
    for renaming in renamings(before, after):
        records = records.renaming(*renaming)
    for name, title in TITLES.items():
        old, new = getattr(records, name), getattr(after.records, name)
        if old.equals(new):
            continue
        earlier = pair(old, new, list(COLUMNS[name]))
        fields = {column: Field(column, label, "", "text") for column, label in LABELS.items()}
        unsaid = tuple(column for column in COLUMNS[name] if column not in fields)
        for change, table, bridges in (
            ("removed", old.iloc[unmatched(earlier, len(old))], before.bridges),
            ("added", new[earlier < 0], after.bridges),
        ):
            if len(table):
                named = bridges[bridges["bridge_key"].isin(table["bridge_key"].unique())]
                id_of_key = dict(zip(named["bridge_key"], named["bridge_id"], strict=True))
                ids = table.assign(bridge_id=table["bridge_key"].map(id_of_key).astype("str").fillna(""))
                words = _summary(table, fields, unsaid)
                said = ("", words) if change == "added" else (words, "")
                yield _rows(ids, np.arange(len(table)), change, title, *said)


def _rows(table: pd.DataFrame, rows: Rows, *said: str | pd.Series) -> pd.DataFrame:
    ids = [table[name].array[rows] if name in table else "" for name in _IDS]
    return pd.DataFrame(dict(zip(CHANGE_COLUMNS, [*ids, *said], strict=True)), dtype="str")


def summaries(table: pd.DataFrame, name: str) -> pd.Series:
    """Each row of the inventory's table of this name, as the record of its removal has it."""
    if name == "bridges":
        return _summary(table, BRIDGE_COLUMNS, BRIDGE_EXTRAS)
    return _summary(table, BENT_COLUMNS, (*BENT_EXTRAS, "standard_plan") if name == "standard_plans" else BENT_EXTRAS)


def _summary(table: pd.DataFrame, fields: Mapping[str, Field], skipped: tuple[str, ...]) -> pd.Series:
    """Every value of each row, so that the record of a removal is enough to undo it."""
    items = [pa.repeat("", len(table)).cast(pa.large_string())]
    for name in used_names(table):
        if name not in (*skipped, *_IDS):
            words = shown(table[name], fields.get(name))
            label = fields[name].label if name in fields else name
            items.append(pa.array((f"; {label}: " + words).where(words != "", ""), pa.large_string()))
    joined = pc.binary_join_element_wise(*items, pa.scalar("", pa.large_string()))
    return pd.Series(joined, dtype="str").str[2:]
