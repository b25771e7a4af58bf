"""What a bent keeps when a file brings another of the same ID.

`place` gives, for each old row and then each new one, the first row of the bent that it is or replaces.
"""

from collections.abc import Collection

import numpy as np
import pandas as pd

from scour_core.common.arrays import Rows
from scour_core.fields import BENT_COLUMNS
from scour_core.inventory import ids
from scour_core.inventory.editing.changes import pair, shown
from scour_core.inventory.model import BENT_EXTRAS
from scour_core.inventory.problems import problem_rows

_STAYS = ("bridge_id", "bent_id", "observed_scour_ft", "survey_date")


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
    marks = zip(new["unreadable"], was["unreadable"].where(found, ""), strict=True)
    new["unreadable"] = [_marks(now, before, kept) for now, before in marks]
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


def with_later_scours(old: pd.DataFrame, new: pd.DataFrame, place: Rows) -> tuple[pd.DataFrame, pd.DataFrame]:
    """A workbook that was saved before the last measurement must not undo it: the bent could then rate stable."""
    earlier = _replaced_rows(old, new, place)
    measured = ["observed_scour_ft", "survey_date"]
    was = old[measured].reindex(earlier).set_axis(new.index)
    older = (new["survey_date"] != "") & (new["survey_date"] < was["survey_date"])
    kept = was["observed_scour_ft"].notna() & (new["observed_scour_ft"].isna() | older)
    field = BENT_COLUMNS["observed_scour_ft"]
    remark = problem_rows(
        new["source_file"][kept],
        pd.to_numeric(new["source_row"][kept]).to_numpy(),
        field.title,
        shown(new[field.name][kept], field),
        "This is blank, or older than the measurement on record, so "
        + shown(was[field.name][kept], field)
        + " was kept. Edit the bent to change that.",
    )
    return new.assign(**{name: new[name].mask(kept, was[name]) for name in measured}), remark


def _replaced_rows(old: pd.DataFrame, new: pd.DataFrame, place: Rows) -> Rows:
    """For each new row, the old one of the same pile, or else its bent's first; -1 for none."""
    piles = pd.DataFrame({"bent": place, "pile": ids.comparable(pd.concat([old["pile"], new["pile"]])).array})
    earlier = pair(piles[: len(old)], piles[len(old) :], ["bent", "pile"])
    bent = place[len(old) :]
    return np.where((earlier < 0) & (bent < len(old)) & ~pd.Series(bent).duplicated(), bent, earlier)
