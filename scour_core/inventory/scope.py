"""The bridges that one engineer answers for: a county's, of one owner."""

from dataclasses import dataclass, fields
from difflib import get_close_matches

import numpy as np
import pandas as pd

from scour_core.common import geography
from scour_core.common.arrays import Mask
from scour_core.errors import InputError
from scour_core.inventory.model import Inventory
from scour_core.inventory.reading.agencies.nbi import owner_in_words

_MOST_LISTED = 20
_EVERY = "all"


@dataclass(frozen=True)
class Scope:
    """Each is spelt as the inventory spells it, and a blank keeps all."""

    county: str = ""
    owner: str = ""
    state: str = ""
    """Given only where several states have a county of that name."""

    def __bool__(self) -> bool:
        return bool(self.county or self.owner)

    @classmethod
    def remembered(cls, chosen: object) -> "Scope | None":
        """From a project's preference, which another program may have edited. None until the user has chosen."""
        if not chosen or not isinstance(chosen, dict):
            return None
        return cls(*(str(chosen.get(field.name, "")) for field in fields(cls)))

    @property
    def place(self) -> str:
        return ", ".join(filter(None, (self.county, self.state)))

    @property
    def words(self) -> str:
        """Such as "Greenlee, owner County"."""
        return ", ".join(filter(None, (self.place, self.owner and f"owner {self.owner}")))

    def holds(self, inventory: Inventory) -> Mask:
        """Which bridges are in it. One that the user entered stays unless it is known to be another's."""
        bridges = inventory.bridges
        entered = (bridges["typed_in"] != "") | bridges["bridge_key"].isin(inventory.bents["bridge_key"].unique())
        kept = pd.Series(True, index=bridges.index)
        for name in ("county", "owner", "state"):
            if wanted := getattr(self, name):
                spellings = [value for value in bridges[name].unique() if _plain(value) == _plain(wanted)]
                kept &= bridges[name].isin(spellings) | (entered & (bridges[name] == ""))
        return kept.to_numpy()

    def problems(self, inventory: Inventory) -> pd.DataFrame:
        """All but those that are known to be about other bridges."""
        problems, kept = inventory.problems, self.holds(inventory)
        bents_kept = inventory.bents["bridge_key"].isin(inventory.bridges["bridge_key"][kept]).to_numpy()
        others, ours = (
            {*_places(inventory.bridges, bridges), *_places(inventory.bents, bents)}
            for bridges, bents in ((~kept, ~bents_kept), (kept, bents_kept))
        )
        place = problems["file"].astype("str") + "\n" + problems["row"].astype("str").fillna("whole")
        listed = np.array([one in ours or one not in others for one in place.tolist()], dtype=bool)
        return problems[listed].reset_index(drop=True)


def find_scope(inventory: Inventory, county: str | None = None, owner: str | None = None) -> Scope:
    """The scope that a user means. A county is a name, "name, state" or a FIPS code; an owner is words or a code."""
    bridges, found, state = inventory.bridges, "", ""
    if county and _plain(county) not in ("", _EVERY):
        found, state = _find_county(bridges, county.strip())
        bridges = bridges[Scope(found, state=state).holds(inventory)]
    if not owner or _plain(owner) in ("", _EVERY):
        return Scope(found, state=state)
    owners = sorted(set(bridges["owner"].unique()) - {""})
    for name in owners:
        if _plain(name) in (_plain(owner), _plain(owner_in_words(owner.strip()))):
            return Scope(found, name, state)
    raise InputError(f'No bridge{f" in {found}" * bool(found)} has the owner "{owner}". {_listed("owner", owners)}')


def _find_county(bridges: pd.DataFrame, wanted: str) -> tuple[str, str]:
    places = bridges.loc[bridges["county"] != "", ["county", "state", "county_fips"]].drop_duplicates()
    name, _, state = wanted.partition(",")
    matches = places["county"].map(_plain).isin([_plain(name), _plain(wanted)])
    if wanted.isdigit():
        matches |= places["county_fips"].str.endswith(wanted.zfill(3 if len(wanted) <= 3 else 5))
    elif postal := geography.state_code(state.strip()):
        matches &= places["state"].isin([postal, ""])
    found = places[matches]
    if found.empty:
        counties = sorted(places["county"].unique())
        alike = get_close_matches(name.title(), counties) if len(counties) > _MOST_LISTED else []
        hint = f"Did you mean {' or '.join(alike)}?" if alike else _listed("county", counties)
        raise InputError(f'No bridge is in the county "{wanted}". {hint}')
    stated = found[found["state"] != ""].drop_duplicates("state")
    if len(stated) > 1:
        listed = "; ".join(f'"{place.county}, {place.state}"' for place in stated.head(_MOST_LISTED).itertuples())
        raise InputError(f'Several states have a county "{wanted}". Give one of {listed}.')
    county = found["county"].iloc[0]
    shared = places.loc[(places["county"] == county) & (places["state"] != ""), "state"].nunique() > 1
    return county, stated["state"].iloc[0] if shared and len(stated) else ""


def _listed(what: str, names: list[str]) -> str:
    if not names:
        return f"The bridges have no {what} column, or it is blank."
    return f"Choose from {', '.join(names[:_MOST_LISTED])}{' and others' * (len(names) > _MOST_LISTED)}."


def _plain(name: str) -> str:
    """Without case, punctuation, or "County" after a name."""
    words = name.casefold().replace(".", "").split()
    return "".join(words[:-1] if len(words) > 1 and words[-1] in ("county", "co", "parish") else words)


def _places(table: pd.DataFrame, where: Mask) -> np.ndarray:
    return (table["source_file"][where] + "\n" + table["source_row"][where]).to_numpy(dtype=object)
