"""Recognises a column by its heading, in everyday words and with any unit."""

import difflib
import re
import unicodedata
from collections.abc import Iterator, Mapping
from functools import cache, lru_cache
from typing import NamedTuple

from scour_core.fields import BENT_COLUMNS, BRIDGE_COLUMNS, Field
from scour_core.inventory.model import Role
from scour_core.inventory.reading.cells import units
from scour_core.inventory.sites import SITE_COLUMNS

FIELDS: Mapping[Role, Mapping[str, Field]] = {
    "bridges": BRIDGE_COLUMNS,
    "bents": BENT_COLUMNS,
    "sites": {name: BRIDGE_COLUMNS[name] for name in ("bridge_id", "state", "county")} | SITE_COLUMNS,
}

_LONGEST_HEADING = 150
_SHORT_FORMS = {
    "number": "no num nbr nr #",
    "diameter": "dia diam ø",
    "estimated": "est",
    "observed": "obs",
    "measured": "meas",
    "maximum": "max",
    "embedment": "embed emb embedded imbedment",
    "height": "ht hgt",
    "length": "len",
    "section": "sect",
    "structure": "struct str struc",
    "bridge": "br brg brdg",
    "county": "cnty",
    "road": "rd",
    "material": "matl mat",
    "year": "yr",
    "velocity": "vel",
    "count": "qty quantity",
    "condition": "cond",
    "gauge": "gage",
    "latitude": "lat",
    "inspection": "insp",
}
_IN_FULL = {short: word for word, shorts in _SHORT_FORMS.items() for short in shorts.split()}
_VAGUE = {
    *("id", "x", "y", "date", "bridge", "structure", "base", "cap", "built", "traffic", "support", "loss", "shape"),
    *("nbi", "brkey", "assetnumber", "assetid", "assetname", "length", "slope", "n", "opening", "reach"),
    *("easting", "northing", "highway", "co"),
}
"""Headings that mean our column only where no other heading does."""
_SHAPEFILE_LENGTH = 10
_REMAINING = re.compile(
    r"((pile|cross|timber|steel) )?(?:(section|sec|area|wood|%) )+(remaining|rem|left|sound|intact|retained)( %)?"
    r"|(% )?(remaining|rem|residual|sound|intact)( (pile|cross|section|sec|area|wood|%))+|% (remaining|sound|intact)"
    r"|section loss (% )?remaining( %)?"
)
_FLOOD = re.compile(
    r"(?:peak )?(?:q|pk|flow|discharge) ?([0-9]+)(?: ?year)?(?: (?:peak|flow|discharge))*"
    r"|([0-9]+) ?year(?: (?:peak|flood|flow|discharge|q|storm))+"
    r"|(?:q )?([0-9]+|0 [25]) % (?:aep|annual chance)(?: (?:flood|flow|discharge))*"
)
_BRACKETS = re.compile(r"[(\[]([^)\]]*)[)\]]")


class Match(NamedTuple):
    field: str
    unit: str = ""
    """As written, whether or not it can be converted."""
    vague: bool = False


class Likeness(NamedTuple):
    field: str
    close: bool
    """Whether the heading is all but certainly meant as that field."""


@lru_cache(maxsize=4096)
def recognise(heading: str, role: Role) -> Match | None:
    names = _names(role)
    if role == "bents" and _REMAINING.fullmatch(" ".join(_in_signs(heading))):
        return Match("section_loss_pct", units.REMAINING)
    for words, unit in _readings(heading):
        if name := names.get("".join(words)) or _flood(words, role):
            field = FIELDS[role][name]
            # Brackets after a column of words hold a hint, as in "Debris (Y/N)", but a "Section (in)" is no shape.
            if field.is_numeric or not units.is_unit(unit) or units.factor(unit, ""):
                return Match(name, unit if field.is_numeric else "", "".join(words) in _VAGUE)
    if len(heading) == _SHAPEFILE_LENGTH and " " not in heading:
        if len(cut := [name for name in FIELDS[role] if name.startswith(heading.lower())]) == 1:
            return Match(cut[0])
        start = "".join(_words(heading))
        fields = {name for phrase, name in names.items() if phrase.startswith(start) and len(start) > 7}
        return Match(fields.pop(), vague=True) if len(fields) == 1 and "_" in heading[:-1] else None
    return None


def _in_signs(heading: str) -> list[str]:
    return ["%" if word in ("percent", "pct", "percentage") else word for word in _words(heading[:_LONGEST_HEADING])]


def _flood(words: list[str], role: Role) -> str:
    """The peak flow that "Q100", "100-yr flood" or "1% AEP" names."""
    match = _FLOOD.fullmatch(" ".join(_in_signs(" ".join(words))))
    if not match:
        return ""
    years = float(match[1] or match[2] or 100 / (float(match[3].replace(" ", ".")) or 1e9))
    return name if (name := f"q{years:g}_cfs") in FIELDS[role] else ""


def states_unit(heading: str, field: Field) -> bool:
    """Whether a heading is a field's own name, which ends in its unit, or gives one."""
    return bool(written_unit(heading)) or (field.name.startswith(heading.lower()) and len(heading) >= _SHAPEFILE_LENGTH)


def written_unit(heading: str) -> str:
    """The unit in a heading that the user has assigned to a field."""
    return next((unit for _, unit in _readings(heading) if units.is_unit(unit)), "")


def aside(heading: str, role: Role) -> str:
    """Words in brackets that played no part in recognising a heading, such as "remaining" after "Embedment"."""
    bare, _, remarks = _bracketed(heading)
    words = _words(" ".join([bare, *remarks]))
    is_name = "".join(words) in _names(role) or _REMAINING.fullmatch(" ".join(_in_signs(heading)))
    return "" if is_name else ", ".join(remarks)


def resembles(heading: str, role: Role) -> Likeness | None:
    """The field that an unrecognised heading may have been meant for."""
    names = _names(role)
    for words, _ in _readings(heading):
        if typo := difflib.get_close_matches("".join(words), [name for name in names if len(name) > 4], 1, 0.85):
            return Likeness(names[typo[0]], close=True)
    present = set(_words(heading))
    within = [
        (len(words), name)
        for words, name in _phrases(role)
        if present.issuperset(words) and (len(words) > 1 or len(words[0]) > 3)
    ]
    if not within:
        return None
    length, name = max(within, key=lambda found: found[0])
    return Likeness(name, close=length > 1)


def _words(text: str) -> list[str]:
    text = re.sub(r"(?<=[a-z]{2})(?=[A-Z][a-zD])", " ", unicodedata.normalize("NFKC", text)).lower()
    return [_IN_FULL.get(word, word) for word in re.findall(r"[^\W_]+|[#%]", text) if word not in ("of", "the")]


def _bracketed(heading: str) -> tuple[str, str, list[str]]:
    """What stands outside the brackets, the unit within them, and whatever else is there."""
    parts = [part.strip() for text in _BRACKETS.findall(heading) for part in re.split("[,;]", text)]
    parts = [piece for part in parts for piece in units.within(part)]
    given = list(dict.fromkeys(part for part in parts if units.is_unit(part)))
    # Two units that disagree make one that can't be converted.
    unit = " or ".join(given) if any(units.factor(other, given[0]) != 1 for other in given) else "".join(given[:1])
    remarks = [part for part in parts if part not in given and part.lower() not in ("", "required", "optional")]
    return re.sub(r"[()\[\]]", " ", _BRACKETS.sub(" ", heading)), unit, remarks


def _readings(heading: str) -> Iterator[tuple[list[str], str]]:
    """The ways to part a heading into a name and a unit, the most literal first."""
    heading = unicodedata.normalize("NFKC", heading[:_LONGEST_HEADING]).strip(" *:?\n")
    if _BRACKETS.search(heading):
        bare, unit, remarks = _bracketed(heading)
        yield _words(" ".join([bare, *remarks])), unit
        if unit.lower().strip(".") in ("no", "count"):
            yield _words(f"{bare} {unit}"), ""
        for words, suffix in _readings(bare.strip()):
            yield words, unit or suffix or next(filter(units.is_measure, remarks), "")
        return
    if heading[-1:] not in "'\"":
        yield _words(heading), ""
    if heading.startswith("%"):
        yield _words(heading[1:]), "%"
    if numbered := re.match(r"[0-9]{1,2}[.):] ?(?=[A-Za-z])", heading):
        yield from _readings(heading[numbered.end() :])
    for gap in re.finditer(r"[\s_,-]+|(?=[/%°'\"])|(?<=[a-z])(?=[A-Z])", heading):
        if gap.start() and units.is_unit(unit := heading[gap.end() :]):
            yield _words(re.sub(r"[\s_]in$", "", heading[: gap.start()])), unit


@cache
def _phrases(role: Role) -> list[tuple[tuple[str, ...], str]]:
    """Every way to name each field. Where two fields share one, the earlier in this list has it."""
    fields = FIELDS[role].values()
    bare = r"_(ft|in|in_per_ft|pct|ksi|kips|psf|ftlb|tons|pci|psi|fps|deg|miles|cfs|mm|pcf)$"
    named = [(text, field) for field in fields for text in (field.name, re.sub(bare, "", field.name), field.label)]
    named += [(alias, field) for field in fields for alias in field.aliases]
    return [(tuple(_words(text)), field.name) for text, field in named]


@cache
def _names(role: Role) -> dict[str, str]:
    return {"".join(words): name for words, name in reversed(_phrases(role))}
