"""Reads a cell that names one of a field's choices, in the words that people use."""

import re
from functools import cache

from scour_core.fields import Field
from scour_core.fields.soil import SOIL_NAMES
from scour_core.inventory.reading.cells.quantities import Unreadable, is_blank, plain
from scour_core.inventory.reading.cells.soils import read_soil

_YES_NO = {"yes": "y|true|t|1|x|✓|✔|possible|likely", "no": "n|false|f|0|none|unlikely"}
_MATERIALS = {
    "timber": "wood|wooden|treated timber|creosote timber|creosoted timber|treated wood|round timber",
    "steel": "h|hp|steel h|steel hp|structural steel",
    "concrete": "conc|rc|psc|prestressed|precast",
}
_OTHER_WORDS = {
    "kind": {
        "bent": "pier|interior bent|intermediate bent|pile pier|trestle bent",
        "abutment": "abut|end bent",
        "crib": "crib abutment|crib wall",
        "culvert": "box culvert|timber culvert",
        "footing": "spread|spread ftg|ftg|concrete culvert|masonry abutment|gravity abutment|pier on spread footing",
    },
    "material": _MATERIALS,
    "cap_material": {name: _MATERIALS[name] for name in ("timber", "concrete")},
    "bracing": {
        "none": "no|n|false|0|unbraced|not braced|no bracing|without",
        "x": "yes|y|true|braced|cross|single x|one story x|1 story x|sway|diagonal|diag|diagonals|cross x|x sway",
        "two_story_x": "two story|2 story|2 story x|two storey|two storey x|2 storey x|two tier x",
        "double_x": "double|xx|dbl x",
    },
    "species": {
        "southern_pine": "syp|sp|pine|southern yellow pine|yellow pine|s pine",
        "douglas_fir": "df|doug fir|fir|coast douglas fir",
        "red_oak": "northern red oak|southern red oak",
    },
    "hammer": {
        "drop": "gravity",
        "diesel": "open end diesel|single acting diesel",
        "single_acting": "single|sa|single acting air|single acting steam|single acting air steam",
        "double_acting": "double|da|double acting air|double acting steam|double acting air steam",
    },
    "pile_action": {"friction": "skin friction|side friction", "end_bearing": "end|bearing|point bearing|tip bearing"},
}
_IDLE_WORDS = re.compile(r"\b(piles?|piling|hammer|brac(?:e|ed|es|ing)|cap)\b")
# A pipe or a shell is steel but no H-pile, so those words are looked for first.
_MATERIAL_HINTS = {
    "other": r"pipe|shell|monotube|composite|frp|masonry|stone|rail|sheet|alumin|iron",
    "concrete": r"concrete",
    "timber": r"timber|wood",
    "steel": r"steel|\bhp ?[0-9]",
}
_HINTS = {
    "span_material": {
        "prestressed": r"prestress|tension|\bp/?sc?\b",
        "concrete": r"conc|\brc\b",
        "steel": "steel",
        "timber": "timber|wood|glulam",
        "masonry": "masonry|stone|brick",
        "other": "alumin|iron|plastic|frp|composite|metal|other",
    },
    "span_type": {
        "culvert": r"^(?!.*except).*(culv|pipe|\b(rcb|rcbc|cmp|rcp)\b)",
        "truss": "truss",
        "arch": "arch",
        "slab": "slab",
        "frame": "frame",
        "beam": r"beam|girder|stringer|\btee\b",
        "other": "suspen|stayed|movable|lift|bascule|swing|tunnel|orthotropic|mixed|other",
    },
    # Codes are Item 41's letters, and B.PS.01's, whose last letter tells.
    "posting": {
        "closed": r"^([kc]|[pts]c)(-t)?\b|^(bridge )?closed",
        "open": r"^([abdegn]|[pts][oad])(-t)?\b(?![./])|^(open|new|posting recommended|not posted)",
        "posted": r"^([pr]|[pts][prm])(-t)?\b|^(posted|restricted)",
    },
}
"""The first that is found in a cell is its meaning."""
_CODED = ("item_113", "bap03", "bc11", "bap02")
_SHAPE = re.compile(r"(?:[hb]p?)?[ -]*([0-9]+)\"?(?: ?(?:[hb]p?) ?[x×@-]? ?| ?[x×*@-] ?| )([0-9]+) ?(?:\.|#|lbs?)?")


def read_choice(text: str, field: Field) -> str:
    """The stored value that a cell means, or "" for a blank."""
    text = plain(text)
    if field.name in _CODED and (code := _record_code(text, field)):
        return code
    if is_blank(text):
        return ""
    words = _words(field.name, tuple(field.choices.items()))
    for attempt in (text, _IDLE_WORDS.sub("", text)):
        if found := words.get(_squashed(attempt)):
            return found
    if field.name == "material":
        hinted = [material for material, hint in _MATERIAL_HINTS.items() if re.search(hint, text)]
        if hinted:
            return hinted[0] if len(hinted) == 1 else "other"
    if field.choices is SOIL_NAMES and text != "none":
        return read_soil(text)
    if hinted_value := next((value for value, hint in _HINTS.get(field.name, {}).items() if re.search(hint, text)), ""):
        return hinted_value
    if field.name == "section" and (shape := _SHAPE.fullmatch(text)):
        return read_choice(f"HP{shape[1]}x{shape[2]}", field) if f"hp{shape[1]}x{shape[2]}" in words else _refuse(field)
    return "" if text == "none" else _refuse(field)


def _refuse(field: Field) -> str:
    shown = field.choices if field.name in _CODED else field.choices.values()
    raise Unreadable(f"is not one of: {', '.join(shown)}")


def _record_code(text: str, field: Field) -> str:
    """A code alone, or before its meaning: "3", "3.0", "03", "3 - Scour critical"."""
    if text in ("unknown", "unknown foundation", "unknown foundations"):
        return "U" if "foundation" in text and "U" in field.choices else ""
    match = re.fullmatch(r"0?([a-z]{2,3}-t|[0-9a-z])(?:\.0*)?(?: ?[-:=(] ?[a-z].{2,}| [a-z].{2,})?", text)
    return match[1].upper() if match and match[1].upper() in field.choices else ""


def _squashed(text: str) -> str:
    return re.sub(r"[\s_\-/.,:()]", "", re.sub(r"(?<=[0-9])\.0+$", "", text.lower()))


@cache
def _words(name: str, choices: tuple[tuple[str, str], ...]) -> dict[str, str]:
    others = _YES_NO if set(dict(choices)) == set(_YES_NO) else _OTHER_WORDS.get(name, {})
    words = {_squashed(word): value for value, listed in others.items() for word in listed.split("|")}
    return words | {_squashed(word): value for value, label in choices for word in (value, label)}
