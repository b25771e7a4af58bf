"""Puts back what the project keeps, after a file has been taken whole."""

from collections.abc import Mapping
from dataclasses import replace
from typing import Any

import numpy as np
import pandas as pd

from scour_core.common.wording import counted
from scour_core.inventory.editing.conflicts.baseline import FIELDS
from scour_core.inventory.editing.conflicts.finding import Comparison, Conflict, Found
from scour_core.inventory.editing.rows import about, blank_row, joined, spliced
from scour_core.inventory.model import Inventory
from scour_core.inventory.problems import combine, problem_rows
from scour_core.inventory.sites import SITE_COLUMNS

_UNSETTLED = "a file's value that conflicts with a later edit"


def settled(comparison: Comparison, choices: Mapping[str, bool]) -> Inventory:
    """`choices` says, by a conflict's key, whether to keep the project's. The others are listed among the problems."""
    found, after = comparison.conflicts(), comparison.after
    if not found:
        return after
    kept = [one for one in found if choices.get(one.conflict.key, one.conflict.keep)]
    unsettled = [one for one in found if one.asked and one.conflict.key not in choices]
    problems = after.problems
    tables: dict[str, Any] = {}
    for name in ("bents", "standard_plans", "bridges"):
        old, new = getattr(comparison.before, name), getattr(after, name)
        ours = [one for one in kept if one.table == name]
        new = _with_cells(old, new, [one for one in ours if one.column])
        doubted = [one.after for one in ours if one.conflict.key not in choices and _leaves_doubt(one)]
        if doubted:
            # Either value may be the true one, so the kept one mustn't rate stable unseen.
            new.loc[doubted, "left_out"] = new["left_out"].iloc[doubted].replace("", _UNSETTLED)
        gone = new.index.isin([one.after for one in ours if one.before < 0])
        if name == "bridges":
            gone &= ~new["bridge_key"].isin(tables["bents"]["bridge_key"])
        problems, new = problems[~about(problems, new[gone])], new[~gone].reset_index(drop=True)
        tables[name] = _with_piles(new, old.iloc[[one.before for one in ours if one.after < 0]])
    said = [_problem(comparison, one) for one in unsettled]
    if unsettled:
        said.insert(0, problem_rows(comparison.file, [None], "", "", _outcome([one.conflict for one in unsettled])))
    if count := sum(not one.asked for one in found):
        note = f"This workbook is older than the bridges' records, so the project kept {counted(count, 'later value')}."
        said.append(problem_rows(comparison.file, [None], "", "", note))
    return joined(replace(after, **tables), problems=combine([problems, *said]))


def _leaves_doubt(found: Found) -> bool:
    """Whether the value set aside is new, and one that the screening would have used."""
    is_screened = found.column in (SITE_COLUMNS if found.table == "bridges" else FIELDS[found.table])
    return is_screened and found.column != "notes" and not found.conflict.file_is_older


def _outcome(conflicts: list[Conflict]) -> str:
    kept = [one for one in conflicts if one.keep]
    words = [f"It has {counted(len(conflicts), 'conflict')} with edits made in the project."]
    if kept:
        example = f"{kept[0].subject}: {kept[0].what} {kept[0].in_project}, not {kept[0].in_file}"
        words.append(f"The project's edit was kept in {len(kept)} ({'such as ' * (len(kept) > 1)}{example}).")
    if len(kept) < len(conflicts):
        words.append(f"The file's new value was used in {len(conflicts) - len(kept)}.")
    return " ".join([*words, "To choose, load the file on the Data screen."])


def _with_cells(old: pd.DataFrame, new: pd.DataFrame, kept: list[Found]) -> pd.DataFrame:
    new = new.copy()
    for column in dict.fromkeys(one.column for one in kept):
        before, after = np.transpose([(one.before, one.after) for one in kept if one.column == column])
        new.loc[after, column] = old[column].array[before]
        marks = zip(old["unreadable"].array[before], new["unreadable"].array[after], strict=True)
        new.loc[after, "unreadable"] = [_marks(was, now, column) for was, now in marks]
        if column == "county" and "county_fips" in new:
            new.loc[after, "county_fips"] = old["county_fips"].array[before]
    return new


def _marks(was: str, now: str, column: str) -> str:
    """A cell that is kept is as much in doubt as it was."""
    return ";".join(
        [name for name in now.split(";") if name not in ("", column)] + [column] * (column in was.split(";"))
    )


def _with_piles(bents: pd.DataFrame, piles: pd.DataFrame) -> pd.DataFrame:
    for row in piles.to_dict("records"):
        of_bent = np.flatnonzero((bents["bridge_key"] == row["bridge_key"]) & (bents["bent_id"] == row["bent_id"]))
        bents = spliced(bents, [], [blank_row(bents) | row], int(of_bent[-1]) + 1 if len(of_bent) else len(bents))
    return bents


def _problem(comparison: Comparison, found: Found) -> pd.DataFrame:
    conflict = found.conflict
    row = getattr(comparison.after, found.table).iloc[found.after] if found.after >= 0 else None
    is_placed = row is not None and row["source_file"].startswith(comparison.file) and row["source_row"].isdigit()
    file, number = (
        (row["source_file"], int(row["source_row"])) if row is not None and is_placed else (comparison.file, None)
    )
    field = FIELDS[found.table].get(found.column)
    outcome = "The project's later edit was kept" if conflict.keep else "The file's has replaced it"
    message = (
        f'{conflict.subject}: {conflict.what} is "{conflict.in_project}" in the project, which conflicts with '
        f'"{conflict.in_file}" in this file. {outcome}.'
    )
    return problem_rows(file, [number], field.title if field else found.column, conflict.in_file, message)
