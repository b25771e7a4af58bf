"""The names that AASHTOWare BrM, and Pontis before it, gives to the NBI's items."""

import re
from collections.abc import Sequence

_OWN = {
    **{"fipsstate": "1", "onunder": "5A", "featint": "6A", "bypasslen": "19", "adttotal": "29", "oppostcl": "41"},
    **{"servtypund": "42B", "materialmain": "43A", "designmain": "43B", "mainspans": "45", "appspans": "46"},
    **{"subrating": "60", "chanrating": "61", "wateradeq": "71", "inspdate": "90", "brinspfreq": "91"},
    "scourcrit": "113",
}
_EVERYDAY = {
    **{"county": "3", "facility": "7", "location": "9", "owner": "22", "yearbuilt": "27", "skew": "34"},
    **{"maxspan": "48", "length": "49", "deckwidth": "52", "truckpct": "109", "posting": "70"},
}
"""Words that anyone may use, and so are items only beside BrM's own."""
BLANK = r"-1(\.0*)?|[_!]"
"""What BrM stores for a value that was never entered."""


def item_numbers(headings: Sequence[str]) -> list[str]:
    """The item under each heading, or ""; all "" unless these are BrM's. A table's name may come first."""
    names = [re.sub(r"^\w+\.|[\s_]", "", heading.lower()) for heading in headings]
    # "Main spans" is anybody's heading, but MAINSPANS is BrM's.
    own = {name for name, heading in zip(names, headings, strict=True) if name in _OWN and " " not in heading}
    return [(_OWN | _EVERYDAY).get(name, "") if len(own) > 1 else "" for name in names]
