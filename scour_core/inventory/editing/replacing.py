"""What a bent keeps when a file brings another of the same ID.

`place` gives, for each old row and then each new one, the first row of the bent that it is or replaces.
"""

from collections.abc import Collection

import numpy as np
import pandas as pd

from scour_core.common.arrays import Rows
from scour_core.fields import BENT_COLUMNS
from scour_core.inventory import ids
from scour_core.inventory.columns import filled
from scour_core.inventory.editing.changes import pair, shown
from scour_core.inventory.editing.soundings import MEASURED, last_day
from scour_core.inventory.model import BENT_EXTRAS
from scour_core.inventory.problems import combine, problem_rows, problems_of

_STAYS = ("bridge_id", "bent_id", *MEASURED, "survey_date")
_HOW_TO_CHANGE = " was kept. Edit the bent to change that."
_STILL_UNREAD = "An earlier file's measurement here could not be read, and this one gives none. Enter the depth."


def with_kept_columns(
    old: pd.DataFrame, new: pd.DataFrame, place: Rows, headed: Collection[str]
) -> tuple[pd.DataFrame, Rows]:
    """A file of a few columns, such as new scour estimates, changes only those. Gives the new rows and their places."""
    ours = {*BENT_COLUMNS, *BENT_EXTRAS}
    kept = [name for name in old if (name not in new if name not in ours else name not in (*headed, *BENT_EXTRAS))]
    earlier = _replaced_rows(old, new, place)
    found = earlier >= 0
    was = old.iloc[earlier.clip(0)].set_axis(new.index)
    new = new.assign(**{name: was[name].where(found, new.get(name, "")) for name in kept})
    # A blank is no answer to a measured scour that couldn't be read.
    unmeasured = new[[name for name in MEASURED if name in headed]].isna().all(axis=1)
    marks = zip(new["unreadable"], was["unreadable"].where(found, ""), unmeasured, strict=True)
    new["unreadable"] = [_marks(now, before, [*kept, *MEASURED] if blank else kept) for now, before, blank in marks]
    if "left_out" not in headed:
        # Only a file that describes the whole support makes good what an earlier one left out.
        lacks = [filled(was[name]) for name in kept if name in BENT_COLUMNS and name not in (*_STAYS, "pile", "notes")]
        partial = found & np.any([np.zeros_like(found), *lacks], axis=0) & (new["left_out"] == "")
        new["left_out"] = new["left_out"].mask(partial, was["left_out"])
    if "pile" in headed:
        return new, place
    # The file speaks of whole bents, so the other piles stay, and take its columns from the first.
    bent = place[: len(old)]
    others = np.flatnonzero(np.isin(bent, place[len(old) :]) & (bent != np.arange(len(old))) & (old["pile"] != ""))
    given = [name for name in headed if name in BENT_COLUMNS and name not in _STAYS]
    piles = old.iloc[others].assign(**{name: np.nan if BENT_COLUMNS[name].is_numeric else "" for name in given})
    new["bent_id"] = new["bent_id"].mask(np.isin(place[len(old) :], bent[others]), was["bent_id"])
    stacked = pd.concat([new, piles], ignore_index=True)
    return stacked.fillna({name: "" for name in new if name not in old}), np.r_[place, bent[others]]


def _marks(now: str, before: str, kept: list[str]) -> str:
    """A cell that couldn't be read stays in doubt while no file replaces it."""
    return ";".join(
        dict.fromkeys(filter(None, [*now.split(";"), *(name for name in before.split(";") if name in kept)]))
    )


def with_later_scours(
    old: pd.DataFrame, new: pd.DataFrame, place: Rows, headed: Collection[str] = MEASURED
) -> tuple[pd.DataFrame, pd.DataFrame]:
    """A workbook that was saved before the last measurement must not undo it: the bent could then rate stable."""
    earlier = _replaced_rows(old, new, place)
    was = old[[*MEASURED, "survey_date"]].reindex(earlier).set_axis(new.index)
    then = was["survey_date"].where(was["survey_date"] <= last_day(), "")
    older, later = (new["survey_date"] != "") & (new["survey_date"] < then), (new["survey_date"] > then) & (then != "")
    stated = {name: new[name].notna() & (name in headed) for name in MEASURED}
    stated["sounding_ft"] &= new["height_ft"].notna() | (new["standard_plan"] != "")  # Or it gives no scour.
    superseded = later & (stated["observed_scour_ft"] | stated["sounding_ft"])
    cells, remarks, any_kept = {}, [], np.zeros(len(new), dtype=bool)
    for name in MEASURED:
        field, kept = BENT_COLUMNS[name], was[name].notna() & (new[name].isna() | older) & ~superseded
        said = kept & (new[name] != was[name])
        message = "This is blank, or older than the measurement on record, so " + shown(was[name][said], field)
        rows = pd.to_numeric(new["source_row"][said]).to_numpy()
        values = shown(new[name][said], field)
        remarks.append(problem_rows(new["source_file"][said], rows, field.title, values, message + _HOW_TO_CHANGE))
        cells[name] = new[name].mask(kept, was[name]).mask(superseded & (name not in headed))
        any_kept |= kept.to_numpy()
        doubted = (
            new[name].isna() & _is_marked(new, name) & _is_marked(old, name).reindex(earlier, fill_value=False).array
        )
        remarks.append(problems_of(new, doubted.to_numpy(), name, _STILL_UNREAD).assign(column=field.title))
    for name in MEASURED:  # An older survey's depth doesn't stand beside a later one's, under its date.
        cells[name] = cells[name].mask(any_kept & older, was[name])
    return new.assign(**cells, survey_date=new["survey_date"].mask(any_kept, was["survey_date"])), combine(remarks)


def _is_marked(table: pd.DataFrame, name: str) -> pd.Series:
    return table["unreadable"].str.contains(f"(?:^|;){name}(?:;|$)")


def _replaced_rows(old: pd.DataFrame, new: pd.DataFrame, place: Rows) -> Rows:
    """For each new row, the old one of the same pile, or else its bent's first; -1 for none."""
    piles = pd.DataFrame({"bent": place, "pile": ids.comparable(pd.concat([old["pile"], new["pile"]])).array})
    earlier = pair(piles[: len(old)], piles[len(old) :], ["bent", "pile"])
    bent = place[len(old) :]
    return np.where((earlier < 0) & (bent < len(old)) & ~pd.Series(bent).duplicated(), bent, earlier)
