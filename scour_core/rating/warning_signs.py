"""Where to look first, from a bridge's inspection record alone. It is an order, never a status or a probability."""

import numpy as np
import pandas as pd

from scour_core.common.arrays import Floats, looked_up
from scour_core.common.remarks import SEPARATOR, first_of_each
from scour_core.rating.statuses import words

_RATINGS = {"substructure_condition": "substructure", "channel_condition": "channel", "waterway_adequacy": "waterway"}
_SOUND_RATING, _POOR_RATING = 8, 4
_NEW_YEAR, _OLD_YEAR = 1995, 1955
_MARK_OF_BAP02 = {"0": 0.0, "1": 0.0, "2": 0.25, "3": 0.5, "4": 0.75, "5": 1.0, "6": 1.0, "VLM-T": 0.0, "HVH-T": 1.0}
UNKNOWN_MARK = 0.5
"""An unknown counts as middling, so that a gap in the data neither buries nor promotes a bridge."""


def columns(bridges: pd.DataFrame) -> dict[str, object]:
    """`warning_score`, out of 100, and `warning_signs`. Both are blank for a bridge that isn't over water."""
    ratings = {name: bridges[name].to_numpy() for name in _RATINGS}
    marks = {name: _between(ratings[name], _SOUND_RATING, _POOR_RATING) for name in _RATINGS}
    overtopping = looked_up(bridges["bap02"], _MARK_OF_BAP02)
    marks["waterway_adequacy"] = np.fmax(marks["waterway_adequacy"], overtopping)
    year, dry = bridges["year_built"].to_numpy(), (bridges["over_water"] == "no").to_numpy()
    marks["year_built"] = _between(year, _NEW_YEAR, _OLD_YEAR)
    # A culvert has no substructure to rate, so that blank is no gap.
    skipped = (bridges["span_type"] == "culvert").to_numpy() & np.isnan(marks["substructure_condition"])
    total = sum(np.nan_to_num(mark, nan=UNKNOWN_MARK) for mark in marks.values()) - UNKNOWN_MARK * skipped
    score = (100 * total / (len(marks) - skipped)).round(1)

    # Few combinations occur, so each is spelled out once.
    facts = (*ratings.values(), overtopping, year, skipped, dry)
    combination = np.zeros(len(bridges), dtype=np.int64)
    for fact in facts:
        codes, distinct = pd.factorize(fact, use_na_sentinel=False)
        combination = combination * len(distinct) + codes
    codes, first = first_of_each(combination)
    signs = ["" if dry[row] else _in_words(*(fact[row] for fact in facts[:-1])) for row in first]
    return {"warning_score": np.where(dry, np.nan, score), "warning_signs": words(signs, codes)}


def _between(values: Floats, none_at: float, full_at: float) -> Floats:
    return ((none_at - values) / (none_at - full_at)).clip(0, 1)


def _in_words(
    substructure: float, channel: float, waterway: float, overtopping: float, year: float, skipped: bool
) -> str:
    rated = dict(zip(_RATINGS.values(), (substructure, channel, waterway), strict=True))
    signs = [f"{name} rated {rating:.0f} of 9" for name, rating in rated.items() if rating < _SOUND_RATING]
    if overtopping > 0:
        signs.append("often overtopped" if overtopping > 0.5 else "sometimes overtopped")
    if year < _NEW_YEAR:
        signs.append(f"built in {year:.0f}")
    known = {"substructure": skipped, "waterway": not np.isnan(overtopping)}
    unknown = [f"{name} rating" for name, rating in rated.items() if np.isnan(rating) and not known.get(name)]
    unknown += ["year built"] * bool(np.isnan(year))
    return SEPARATOR.join(signs + [f"not on record: {', '.join(unknown)}"] * bool(unknown)) or "none on record"
