"""The units that people write, and their sizes."""

import math
import re
import unicodedata
from difflib import get_close_matches

_FT_PER_M = 1 / 0.3048
_LB_PER_KN = 1000 / 4.4482216152605
_PSF_PER_KPA = _LB_PER_KN / _FT_PER_M**2

# Spellings are as `spelling` leaves them. "Tons" are short tons.
_KINDS: dict[str, dict[str, float]] = {
    "length": {
        "ft feet foot ' lf ftin feetinches": 1,
        "in inch inches ins \" ''": 1 / 12,
        "yd yds yards": 3,
        "mi mile miles": 5280,
        "m meter meters metre metres mtr mtrs mts": _FT_PER_M,
        "cm centimeters centimetres centimeter centimetre": _FT_PER_M / 100,
        "mm millimeters millimetres": _FT_PER_M / 1000,
        "km kilometers kilometres kilos": _FT_PER_M * 1000,
    },
    "force": {
        "kips kip k": 1000,
        "lb lbs lbf pounds": 1,
        "tons ton t tn ustons shorttons": 2000,
        "kn kilonewtons": _LB_PER_KN,
        "mn": _LB_PER_KN * 1000,
        "tonne tonnes metrictons": _LB_PER_KN * 9.80665,
        "kg kgf": _LB_PER_KN * 0.00980665,
    },
    "pressure": {
        "psf lb/ft2 lbs/ft2 lb/sqft lbs/sqft lb/sf": 1,
        "ksf kip/ft2 kips/ft2": 1000,
        "tsf tons/ft2": 2000,
        "psi lb/in2": 144,
        "ksi": 144_000,
        "pa": _PSF_PER_KPA / 1000,
        "kpa kn/m2": _PSF_PER_KPA,
        "mpa n/mm2": _PSF_PER_KPA * 1000,
    },
    "energy": {
        "ftlb ftlbs ftlbf lbft lbsft footpounds ft/lb ft/lbs": 1,
        "kipft ftkip ftkips kipsft kft ftk": 1000,
        "j joules nm": _LB_PER_KN * _FT_PER_M / 1000,
        "kj knm": _LB_PER_KN * _FT_PER_M,
    },
    "speed": {"ft/s fps ft/sec feet/second feet/sec": 1, "m/s mps m/sec": _FT_PER_M, "mph": 5280 / 3600},
    "slope": {
        'in/ft inches/foot inch/foot in/foot "/ft': 1,
        "mm/m": 0.012,
        "cm/m": 0.12,
        "ft/ft in/in m/m": 12,
        "ft/mi ft/mile feet/mile": 12 / 5280,
        "m/km": 0.012,
    },
    "flow": {
        "cfs ft3/s ft3/sec cuft/s cuft/sec cubicfeet/second": 1,
        "kcfs": 1000,
        "cms m3/s m3/sec cumecs": _FT_PER_M**3,
    },
    "weight": {"pcf lb/ft3 lbs/ft3 lb/cuft lb/cf": 1, "kn/m3": _LB_PER_KN / _FT_PER_M**3, "kg/m3": 0.0624280},
    "time": {"months month mos mo": 1, "years yrs": 12},
    "blows": {
        "blows/in blows/inch bpi /in /inch": 1,
        "blows/ft blows/foot bpf /ft /foot": 1 / 12,
        "blows/25mm /25mm": 25.4 / 25,
        "blows/m /m": 0.0254,
    },
    "angle": {"deg degree degrees ° decimal dd decimaldegrees": 1, "rad radians": 180 / math.pi},
    "share": {"% pct percent": 1, "fraction": 100},
    "modulus": {"pci lb/in3": 1, "kcf": 1000 / 1728, "tcf": 2000 / 1728, "mn/m3": 1000 * _LB_PER_KN * 0.0254**3},
    "traffic": {"vehicles vpd veh/day vehicles/day": 1},
    "count": {"ea each count no piles spans": 1},
}
_UNITS = {
    word: (kind, size) for kind, sizes in _KINDS.items() for words, size in sizes.items() for word in words.split()
}


REMAINING = "% remaining"
"""Stands as the unit of a column that gives what is left of a section, not what is lost."""
_UNCONVERTIBLE = re.compile(
    r"(?i)eighths|sixteenths|tenths|hundredths|[0-9]+ths|fathoms?|rods|chains|links|cubits|furlongs|hands|dm|metric|si"
    r"|sq\.? ?\w+|in2|ft2|ratio|rating|class|cs|thousands|x ?1,?000|.* or .*"
)


def spelling(unit: str) -> str:
    """One spelling for "Ft.-Lbs" and "ft lbs", or for "in per ft" and "in/ft"."""
    unit = unicodedata.normalize("NFKC", unit).lower().replace("_", " ").replace("’", "'").replace("”", '"')
    return re.sub(r"[\s.\-·*^()\[\]]", "", re.sub(r"\bper\b", "/", unit))


def is_unit(text: str) -> bool:
    return spelling(text) in _UNITS


def is_measure(text: str) -> bool:
    """Whether words are meant as a unit, even a misspelt one or one that can't be converted."""
    spelt = [word for word in _UNITS if len(word) > 3]
    return is_unit(text) or bool(_UNCONVERTIBLE.fullmatch(text) or get_close_matches(spelling(text), spelt, 1, 0.88))


def within(text: str) -> tuple[str, str]:
    """The unit in words such as "(m, from bed)", "in metres" or "ft below cap", and the other words."""
    parts = [part.strip() for part in re.split(r"[,;:()\[\]]", text) if part.strip()]
    for index, part in enumerate(parts):
        words = part.split()
        if len(words) > 1 and words[0].lower() == "in" and is_unit(" ".join(words[1:])):
            words = words[1:]
        for count in (len(words), 1):
            unit, rest = " ".join(words[:count]), words[count:]
            # "in" and "no" start plain phrases too.
            if is_unit(unit) and not (rest and not re.fullmatch("below|above|from|to|at|of", rest[0].lower())):
                return unit, ", ".join(filter(None, [*parts[:index], " ".join(rest), *parts[index + 1 :]]))
    return "", ", ".join(parts)


def is_metric(unit: str) -> bool:
    return factor(unit, "m") in (1, 1000) or spelling(unit) in ("mm", "cm") if unit else False


def in_words(unit: str) -> str:
    return {"ft": "feet (ft)", "m": "metres (m)", "mi": "miles (mi)", "km": "kilometres (km)"}.get(unit, unit)


def alternatives(wanted: str) -> list[str]:
    """One spelling of each unit that can be turned into this one, itself first."""
    sizes = _KINDS.get(_UNITS.get(spelling(wanted), ("", 0))[0], {})
    others = [words.split()[0] for words in sizes if factor(words.split()[0], wanted) != 1]
    return [wanted, *others] if wanted else []


def factor(written: str, wanted: str) -> float | None:
    """What turns a number in the written unit into one in a field's unit; None if nothing does."""
    if not written or (written, wanted) == (REMAINING, "%"):
        return 1.0
    if wanted == "ft/ft" and factor(written, "%") == 1:
        return 0.01
    kind, size = _UNITS.get(spelling(written), ("", 0))
    if spelling(written) == spelling(wanted):
        return 1.0
    wanted_kind, wanted_size = _UNITS.get(spelling(wanted) or "count", (None, 0))
    return size / wanted_size if kind == wanted_kind else None
