"""Ratings in sentences. A bent or bridge here is a row of the rated tables; the text is plain, never markup."""

import re
from math import ceil, isnan
from typing import Any

import pandas as pd

from scour_core.checks.plunging import RECORD
from scour_core.checks.registry import MODES
from scour_core.common.remarks import SEPARATOR
from scour_core.common.wording import counted
from scour_core.fields import BRIDGE_COLUMNS, in_words
from scour_core.fields.soil import SOIL_NAMES
from scour_core.rating.statuses import STATUS_OF_BAP03, STATUS_OF_BC11, STATUS_OF_ITEM_113
from scour_core.screening.analysis import PENDING

_NOUNS = {"bent": "Bent", "abutment": "Abutment", "crib": "Crib", "culvert": "Culvert", "footing": "Footing"}
TRIGGER_PASSED = "Closure trigger passed"
_LEFT_OUT = "Part of what was given for it could not be read: see the problems."
_RECORDED = {
    "item_113": ("Item 113", STATUS_OF_ITEM_113),
    "bap03": ("B.AP.03", STATUS_OF_BAP03),
    "bc11": ("B.C.11", STATUS_OF_BC11),
}
_ASSUMED_BATTER = re.compile(r"batter_in_per_ft = ([0-9.]+)")
_TITLE_COLUMNS = ("name", "route", "feature_crossed", "bridge_id")


def support_name(bent: Any) -> str:
    """Such as "Bent 2". An id that already says what it is stands alone."""
    noun = _NOUNS[bent.kind]
    return bent.bent_id if bent.bent_id.lower().startswith((noun.lower()[:4], "pier")) else f"{noun} {bent.bent_id}"


def bridge_title(bridge: Any) -> str:
    """Such as "Mill Road over Cane Creek", or the id where there is nothing else."""
    return _title(*(bridge[column] for column in _TITLE_COLUMNS))


def bridge_titles(bridges: pd.DataFrame) -> pd.Series:
    titles = map(_title, *(bridges[column].tolist() for column in _TITLE_COLUMNS))
    return pd.Series(list(titles), index=bridges.index, dtype="str")


def _title(name: str, route: str, crossed: str, bridge_id: str) -> str:
    name = name or route
    if crossed and crossed.lower() not in name.lower():
        return f"{name or 'Bridge'} over {crossed}"
    return name or f"Bridge {bridge_id}"


def bent_verdict(bent: Any) -> str:
    """Such as "Bent 2 plunges at 15.7 ft of scour; 15.0 ft is expected."."""
    return f"{trigger_verdict(bent)} {_scour_verdict(bent)}".lstrip()


def trigger_verdict(bent: Any) -> str:
    """Blank unless its closure trigger is passed."""
    if not bent.trigger:
        return ""
    limit = "" if isnan(bent.trigger_scour_ft) else f", and the trigger is {bent.trigger_scour_ft:.1f} ft"
    return f"{TRIGGER_PASSED} at {support_name(bent)}: {bent.measured_scour_ft:.1f} ft of scour is measured{limit}."


def _scour_verdict(bent: Any) -> str:
    name = support_name(bent)
    if bent.status == "needs_data":
        return _needs_data(bent, name)
    if not bent.governing_mode:
        return f"{name} is entered as out of reach of floods or on rock, so scour can't harm it."
    mode = MODES[bent.governing_mode]
    if bent.critical_scour_ft == 0:
        by_the_water = bent.failing_flood_yr > bent.flood_smallest_yr  # A smaller flood pushes less hard.
        return f"{name} {mode.verb}{' in the design flood' * bool(by_the_water)} even with no scour."
    # One decimal would show a narrow failure or pass as a tie.
    digits = 2 if 0 < abs(bent.margin_ft) < 0.1 else 1
    depth = f"{bent.critical_scour_ft:.{digits}f} ft of scour{' or less' if bent.missing else ''}{_in_soil(bent)}"
    if bent.scour_is_measured:
        scour = "has been measured"
    else:
        scour = "is estimated" if bent.scour_is_estimate else "is expected"
    today = " It fails at the scour already measured." if bent.fails_today and not bent.scour_is_measured else ""
    return f"{name} {mode.verb} at {depth}; {bent.scour_ft:.{digits}f} ft {scour}.{today}{_batter(bent)}"


def _batter(bent: Any) -> str:
    """A steel bent's default batter may be all that holds it against a raft, so a pass that rests on it says so."""
    assumed = "" if bent.status == "critical" or bent.material != "steel" else _ASSUMED_BATTER.search(bent.assumptions)
    return f" Its pushover assumes end piles battered {assumed[1]} in/ft: if plumb, enter 0." if assumed else ""


def _in_soil(bent: Any) -> str:
    return " if its soil is weak" * bool(bent.in_weak_soil)


def _holds(bent: Any) -> str:
    soils = [SOIL_NAMES[soil].lower() for soil in bent.holds_in_soils.split(SEPARATOR) if soil]
    if not soils:
        return "holds in none of the six named soils"
    return f"holds only in {' or '.join(filter(None, (', '.join(soils[:-1]), soils[-1])))}"


def _needs_data(bent: Any, name: str) -> str:
    if bent.missing == "embedment_ft" and not isnan(bent.required_embedment_ft):
        depth_ft = ceil(bent.required_embedment_ft * 10 - 1e-6) / 10
        piled = bent.kind in ("bent", "abutment")
        what = "the piles go" if piled else "its foundation goes"
        soil = " A weak soil may need more." * (piled and not bent.soil)
        return f"{name} has an unknown foundation. No check fails if {what} down {depth_ft:.1f} ft.{soil}"
    if bent.missing == "scour_ft":
        verb, depth = MODES[bent.governing_mode].verb, f"{bent.critical_scour_ft:.1f} ft of scour{_in_soil(bent)}"
        return f"{name} {verb} at {depth}, but there is no estimate of the scour."
    if bent.missing == "soil" and bent.scour_as_analysed and not isnan(bent.scour_ft):
        return f"{name} depends on its soil, which is unknown. At {bent.scour_ft:.1f} ft of scour it {_holds(bent)}."
    if PENDING in bent.missing:
        return f"{name} {PENDING}."
    return f"{name} can't be rated until these are known: {', '.join(_lacking(bent.missing))}."


def _lacking(missing: str) -> list[str]:
    """In words, with what will do in place of those that few counties have."""
    items = missing.split(SEPARATOR)
    words = {"pile_load_kips": "pile load (or deck weight)"}
    if set(RECORD) <= set(items):
        words |= dict.fromkeys(RECORD, "plan capacity (or the driving record)")
    return list(dict.fromkeys(words.get(item) or in_words(item)[0].lower() for item in items if item))


def watch_reasons(bent: Any) -> list[str]:
    """Why a bent that doesn't fail is on watch."""
    if bent.status != "watch":
        return []
    cautions = [mode.title.lower() for name, mode in MODES.items() if getattr(bent, f"{name}_status") == "caution"]
    reasons = [f"a caution for {' and '.join(cautions)}"] if cautions else []
    if bent.trigger:
        reasons.append("a passed closure trigger")
    if bent.much_section_loss:
        reasons.append("heavy section loss")
    if bent.fails_check_flood:
        reasons.append("a failure by the check flood")
    elif bent.check_flood_in_doubt:
        reasons.append("a failure by the check flood if its soil is weak")
    return reasons or [f"a margin of only {bent.margin_ft:.1f} ft"]


def record_verdict(bridge: Any) -> str:
    """What the agency's record says: the code that sets its status, or else the first."""
    codes = {column: getattr(bridge, f"recorded_{column}") for column in _RECORDED}
    setting = [column for column, code in codes.items() if _RECORDED[column][1].get(code) == bridge.recorded_status]
    for column in (*setting, "item_113", "bap03"):
        if codes[column]:
            return f"Recorded {_RECORDED[column][0]} is {BRIDGE_COLUMNS[column].show(codes[column])}."
    return "It is recorded as not over water." if bridge.over_water == "no" else "No scour code is on record."


def flood_verdict(rated: Any) -> str:
    """Of a bent or a bridge, such as "It fails between the 25- and 50-year floods.". Blank with no site."""
    return f"It {rated.flood_band[0].lower()}{rated.flood_band[1:]}." if rated.flood_band else ""


def decision_verdict(bridge: Any) -> str:
    """Who adopted which code, and why it has lapsed if it has. Blank with no decision."""
    if not bridge.decision:
        return ""
    code = f"Item 113 of {bridge.adopted_item_113}" if bridge.adopted_item_113 else f"B.AP.03 of {bridge.adopted_bap03}"
    adopted = f"{bridge.decided_by} adopted {code} on {bridge.decided_on}"
    return f"{adopted}, but that has lapsed. {bridge.decision_lapsed}" if bridge.decision_lapsed else f"{adopted}."


def bridge_verdict(bridge: Any, governing_bent: Any | None, past_trigger: Any | None = None) -> str:
    """`past_trigger` is the bent whose closure trigger is passed, which needn't be the one that governs."""
    past_trigger = governing_bent if past_trigger is None else past_trigger
    parts = ["" if past_trigger is None else trigger_verdict(past_trigger), decision_verdict(bridge)]
    if governing_bent is None:
        parts += [record_verdict(bridge), _LEFT_OUT * bool(bridge.rows_left_out)]
        return " ".join(filter(None, parts))
    already_said = past_trigger is not None and past_trigger.trigger and past_trigger.fails_today
    if bridge.fails_today and not governing_bent.fails_today and not already_said:
        parts.append(f"Support {bridge.bent_failing_today} fails at the scour already measured.")
    elif bridge.status != bridge.screened_status and bridge.decision != "standing":
        by_record = bridge.status == bridge.recorded_status != "needs_data"
        if by_record or bridge.coverage == "all":
            parts.append(f"{record_verdict(bridge)} The record stands.")
        else:
            parts.append(coverage(bridge))
    return " ".join(filter(None, [*parts, _scour_verdict(governing_bent)]))


def coverage(bridge: Any) -> str:
    """How many of its supports the rating rests on."""
    screened, supports = int(bridge.supports_screened), bridge.supports
    if bridge.rows_left_out:
        return f"Screened on {counted(screened, 'support')}. {_LEFT_OUT}"
    if not screened:
        return "No supports have been entered, so this is the record alone."
    if pd.isna(supports):
        return f"Screened on {counted(screened, 'support')}. Give the number of spans, to show that there are no more."
    if screened > supports:
        return f"Screened on {screened} supports, although its spans allow only {supports}. Check the number of spans."
    if bridge.coverage == "all":
        return "Screened on its one support." if screened == 1 else f"Screened on all {screened} of its supports."
    return f"Screened on {min(screened, supports - 1)} of its {supports} supports; the rest are not covered."
