"""Ratings in sentences. A bent or bridge here is a row of the rated tables; the text is plain, never markup."""

from math import ceil, isnan
from typing import Any

import pandas as pd

from scour_core.checks.registry import MODES
from scour_core.fields import BRIDGE_COLUMNS, in_words

_NOUNS = {"bent": "Bent", "abutment": "Abutment", "crib": "Crib", "culvert": "Culvert"}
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
    name = support_name(bent)
    if bent.status == "needs_data":
        return _needs_data(bent, name)
    mode = MODES[bent.governing_mode]
    if bent.critical_scour_ft == 0:
        return f"{name} {mode.verb} even with no scour."
    # One decimal would show a narrow failure or pass as a tie.
    digits = 2 if 0 < abs(bent.margin_ft) < 0.1 else 1
    depth = f"{bent.critical_scour_ft:.{digits}f} ft of scour{' or less' if bent.missing else ''}"
    if bent.scour_is_measured:
        scour = "has been measured"
    else:
        scour = "is estimated" if bent.scour_is_estimate else "is expected"
    today = " It fails at the scour already measured." if bent.fails_today and not bent.scour_is_measured else ""
    return f"{name} {mode.verb} at {depth}; {bent.scour_ft:.{digits}f} ft {scour}.{today}"


def _needs_data(bent: Any, name: str) -> str:
    if bent.missing == "embedment_ft" and not isnan(bent.required_embedment_ft):
        depth_ft = ceil(bent.required_embedment_ft * 10 - 1e-6) / 10
        what = "the piles go" if bent.kind in ("bent", "abutment") else "it goes"
        toe = " A wall may need more than that to hold back its fill." * (bent.kind == "abutment")
        return f"{name} has an unknown foundation. No check fails if {what} down {depth_ft:.1f} ft.{toe}"
    if bent.missing == "scour_ft":
        verb = MODES[bent.governing_mode].verb
        return f"{name} {verb} at {bent.critical_scour_ft:.1f} ft of scour, but there is no estimate of the scour."
    return f"{name} can't be rated until these are known: {', '.join(in_words(bent.missing)).lower()}."


def watch_reasons(bent: Any) -> list[str]:
    """Why a bent that doesn't fail is on watch."""
    if bent.status != "watch":
        return []
    cautions = [mode.title.lower() for name, mode in MODES.items() if getattr(bent, f"{name}_status") == "caution"]
    reasons = [f"a caution for {' and '.join(cautions)}"] if cautions else []
    if bent.much_section_loss:
        reasons.append("heavy section loss")
    return reasons or [f"a margin of only {bent.margin_ft:.1f} ft"]


def record_verdict(bridge: Any) -> str:
    """What the agency's record says."""
    for column, label in (("item_113", "Item 113"), ("bap03", "B.AP.03")):
        if code := getattr(bridge, f"recorded_{column}"):
            return f"Recorded {label} is {BRIDGE_COLUMNS[column].show(code)}."
    return "It is recorded as not over water." if bridge.over_water == "no" else "No scour code is on record."


def bridge_verdict(bridge: Any, governing_bent: Any | None) -> str:
    if governing_bent is None:
        return record_verdict(bridge)
    verdict = bent_verdict(governing_bent)
    if bridge.fails_today and not governing_bent.fails_today:
        return f"Support {bridge.bent_failing_today} fails at the scour already measured. {verdict}"
    if bridge.status != bridge.screened_status:
        return f"{record_verdict(bridge)} The record stands. {verdict}"
    return verdict


def coverage(bridge: Any) -> str:
    """How many of its supports the rating rests on."""
    screened, supports = int(bridge.supports_screened), bridge.span_count + 1
    if not screened:
        return "No supports have been entered, so this is the record alone."
    if isnan(supports) or screened > supports:
        return f"Screened on {screened} support{'s' * (screened > 1)}; any others are not covered."
    if screened == supports:
        return f"Screened on all {screened} of its supports."
    return f"Screened on {screened} of its {supports:.0f} supports; the rest are not covered."
