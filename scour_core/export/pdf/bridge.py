"""What a bridge's report and its plan of action both say about it."""

from collections.abc import Collection
from math import isnan
from typing import Any

import pandas as pd

from scour_core.checks.registry import MODES
from scour_core.export.pdf.layout import text
from scour_core.export.pdf.layout.blocks import WIDTH, Story, beside, callout, pairs, status_words, table
from scour_core.export.pdf.layout.document import ReportDetails, opening
from scour_core.export.pdf.layout.map import location_map
from scour_core.fields import BRIDGE_COLUMNS, BRIDGE_FIELDS, Field
from scour_core.fields.gauges import GAUGE_FIELDS
from scour_core.fields.sites import SITE_FIELDS
from scour_core.rating import verdicts
from scour_core.rating.symbols import SYMBOLS
from scour_core.rating.triggers import fully_checked
from scour_core.results import Results

_CODES = {"item_113": "NBI Item 113", "bap03": "SNBI B.AP.03"}
_SHOWN_ELSEWHERE = {"notes", "latitude", "longitude", *_CODES, *(f.name for f in (*SITE_FIELDS, *GAUGE_FIELDS))}
_MOST_SAID = 1200  # A box can't break across pages.
_MAP_WIDTH, _MAP_HEIGHT, _GAP = 150.0, 118.0, 8.0


def subject(bridge: pd.Series) -> str:
    return id_and_title(bridge["bridge_id"], verdicts.bridge_title(bridge))


def id_and_title(bridge_id: str, title: str, most: int = 130) -> str:
    """A bridge with no name has its id for a title, which isn't said twice."""
    title = text.clip(title, most)
    return title if title == f"Bridge {bridge_id}" else f"{text.clip(bridge_id, 30)} · {title}"


def support_name(bent: Any) -> str:
    return text.clip(verdicts.support_name(bent), 40)


def shortened(sentence: str, bent_id: str) -> str:
    """A sentence about a support, with a very long id cut short so that the finding still prints."""
    return sentence.replace(bent_id, text.clip(bent_id, 35)) if bent_id else sentence


def field_words(field: Field, value: float | str, most: int) -> str:
    """A value with its unit, without the spare digits that a conversion or an estimate leaves."""
    return text.clip(field.show(value if isinstance(value, str) or value < 1 else round(float(value), 2)), most)


def bridge_opening(bridge: pd.Series, details: ReportDetails) -> Story:
    place = ", ".join(name for name in (bridge["county"], bridge["state"]) if name)
    title, number = verdicts.bridge_title(bridge), f"Bridge {bridge['bridge_id']}"
    return opening(title, details, "" if title == number else number, place)


def headline(rated: Any) -> str:
    """The status of a bridge or a support, after a passed trigger. "Stable" never stands alone over an overload."""
    status = status_words(rated.status)
    if rated.traffic_rating_factor < 1:
        status += f"{' for scour, but' if rated.status == 'stable' else ', and'} overloaded by traffic"
    return f"{verdicts.TRIGGER_PASSED} · {status}" if rated.trigger else status


def colour(bridge: pd.Series) -> str:
    """Of the box that a document about it opens with."""
    return SYMBOLS["critical" if bridge["trigger"] or bridge["traffic_rating_factor"] < 1 else bridge["status"]].colour


def verdict(bridge: pd.Series) -> Story:
    """The status, why, how much of the bridge it rests on, and what to do."""
    # The reason repeats the verdict, and opens with an urgency that is often the status again.
    coverage = verdicts.coverage(bridge)
    further = bridge["reason"].replace(bridge["verdict"], "", 1).replace(coverage, "")
    said = [
        text.paragraph(headline(bridge), text.LEAD),
        text.paragraph(verdict_words(bridge), text.LEAD.clone("", fontName=text.REGULAR)),
        *([] if coverage in bridge["verdict"] else [text.paragraph(coverage)]),
        text.paragraph(text.clip(further, _MOST_SAID), label=f"Priority {bridge['priority']:,}:"),
        text.paragraph(bridge["action"], label="Next:"),
    ]
    return [callout(said, colour(bridge))]


def verdict_words(bridge: pd.Series) -> str:
    return text.clip(
        shortened(shortened(bridge["verdict"], bridge["governing_bent"]), bridge["decided_by"]), _MOST_SAID
    )


def codes(bridge: pd.Series) -> Story:
    """The recorded codes, with the suggested ones beside them, and the engineer's decision where there is one."""
    columns = {"recorded": "Recorded", "suggested": "Suggested by the screening"}
    if bridge["decision"]:
        columns["adopted"] = "Adopted, but lapsed" if bridge["decision_lapsed"] else "Adopted"
    blanks = {"recorded": "None on record", "suggested": f"None: {_why_no_code(bridge)}", "adopted": "None"}
    rows = [
        [title, *(BRIDGE_COLUMNS[name].show(bridge[f"{whose}_{name}"]) or blanks[whose] for whose in columns)]
        for name, title in _CODES.items()
    ]
    story = [table(["Code", *columns.values()], rows, [1, *[2.2] * len(columns)])]
    said = {"They disagree.": bridge["disagreement"]}
    if bridge["decision"]:
        reason = bridge["decision_reason"] and f"Reason: {bridge['decision_reason']}"
        said["Decision."] = f"By {bridge['decided_by']} on {bridge['decided_on']}. {reason}"
        said["It has lapsed."] = bridge["decision_lapsed"]
    style = text.BODY.clone("", spaceBefore=3)
    return story + [text.paragraph(words, style, label) for label, words in said.items() if words]


def _why_no_code(bridge: pd.Series) -> str:
    if bridge["coverage"] == "none":
        return "not screened"
    if bridge["trigger"]:
        return "a closure trigger is passed"
    return "an input is missing" if bridge["coverage"] == "all" else "not every support is covered"


def facts(results: Results, bridge: pd.Series, always: Collection[str] = ()) -> Story:
    """Every field of the bridge that has a value, or is `always` wanted, beside a map of where it is."""
    items = []
    for field in BRIDGE_FIELDS:
        value = bridge.get(f"recorded_{field.name}", bridge.get(field.name))
        if field.name not in _SHOWN_ELSEWHERE and value != "" and not pd.isna(value):
            items.append((field.label, field_words(field, value, 120)))
        elif field.name in always:
            items.append((field.label, "Not on record"))
    if isnan(bridge["latitude"]) or isnan(bridge["longitude"]):
        return [pairs([*items, ("Latitude, longitude", "Unknown")], 2, 0.36)]
    figure = location_map(results, bridge, _MAP_WIDTH, _MAP_HEIGHT)
    place = text.paragraph(f"{bridge['latitude']:.5f}, {bridge['longitude']:.5f}. {figure.caption}", text.SMALL)
    left = WIDTH - _MAP_WIDTH
    return [beside(pairs(items, 2, 0.5, left - _GAP), [figure, place], left)]


def supports_table(bents: pd.DataFrame) -> Story:
    header = ["Support", "Status", "Failure mode", "Scour (ft)", "Critical (ft)", "Margin (ft)", "Trigger (ft)"]
    rows = [
        [
            support_name(bent),
            status_words(bent.status),
            MODES[bent.governing_mode].title if bent.governing_mode else text.UNKNOWN,
            text.number(bent.scour_ft),
            at_most(bent, bent.critical_scour_ft),
            at_most(bent, bent.margin_ft),
            "Passed" if bent.trigger else at_most(bent, bent.trigger_scour_ft, 1),
            text.number(bent.traffic_rating_factor),
        ]
        for bent in bents.itertuples()
    ]
    passed = [at for at, trigger in enumerate(bents["trigger"]) if trigger]
    story = [table([*header, "Traffic rating"], rows, [1.3, 1.3, 1.3, 1, 1, 1, 1, 1.1], right=range(3, 8), bold=passed)]
    if any("≤" in cell for row in rows for cell in row[4:]):
        story.append(
            text.paragraph("≤ marks a support that isn't fully checked: the true figure may be less.", text.SMALL)
        )
    return story


def repairs_table(results: Results, bridge: pd.Series) -> Story:
    """The repairs that are planned or done; nothing where there are none."""
    rows = [
        [
            text.clip(repair.bent_id, 35),
            text.clip(repair.description, 400),
            f"Done {repair.done_on}" if repair.done_on else f"Planned {repair.planned_on}",
            f"${float(repair.cost_usd):,.0f}" if repair.cost_usd else text.UNKNOWN,
        ]
        for repair in results.inventory.records.of("repairs", bridge["bridge_key"]).itertuples()
    ]
    return [table(["Support", "Repair", "State", "Cost"], rows, [0.8, 5, 1.4, 0.9], right=(3,))] if rows else []


def at_most(bent: Any, value_ft: float, digits: int = 2) -> str:
    return ("" if isnan(value_ft) or fully_checked(bent) else "≤ ") + text.number(value_ft, digits=digits)
