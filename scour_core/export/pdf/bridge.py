"""What a bridge's report and its plan of action both say about it."""

from math import isnan
from typing import Any

import pandas as pd

from scour_core.checks.registry import MODES
from scour_core.export.pdf.layout import text
from scour_core.export.pdf.layout.blocks import Story, callout, pairs, status_words, table
from scour_core.export.pdf.layout.document import ReportDetails, opening
from scour_core.fields import BRIDGE_COLUMNS, BRIDGE_FIELDS, Field
from scour_core.rating import verdicts
from scour_core.rating.symbols import SYMBOLS
from scour_core.rating.triggers import fully_checked

_CODES = {"item_113": "NBI Item 113", "bap03": "SNBI B.AP.03"}
_SHOWN_ELSEWHERE = ("notes", "latitude", "longitude", *_CODES)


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
    """The status of a bridge or a support. "Stable" never stands alone over piles that traffic overloads."""
    status = status_words(rated.status)
    if not rated.traffic_rating_factor < 1:
        return status
    return f"{status}{' for scour, but' if rated.status == 'stable' else ', and'} overloaded by traffic"


def verdict(bridge: pd.Series) -> Story:
    """The status, why, how much of the bridge it rests on, and what to do."""
    # The reason repeats the verdict, and opens with an urgency that is often the status again.
    further = bridge["reason"].replace(bridge["verdict"], "", 1)
    said = [
        text.paragraph(headline(bridge), text.LEAD),
        text.paragraph(
            shortened(bridge["verdict"], bridge["governing_bent"]), text.LEAD.clone("", fontName=text.REGULAR)
        ),
        text.paragraph(verdicts.coverage(bridge)),
        text.paragraph(further, label=f"Priority {bridge['priority']:,}:"),
        text.paragraph(bridge["action"], label="Next:"),
    ]
    return [callout(said, SYMBOLS["critical" if bridge["traffic_rating_factor"] < 1 else bridge["status"]].colour)]


def codes(bridge: pd.Series) -> Story:
    """The recorded codes, with the suggested ones beside them."""
    rows = [
        [
            title,
            BRIDGE_COLUMNS[name].show(bridge[f"recorded_{name}"]) or "None on record",
            BRIDGE_COLUMNS[name].show(bridge[f"suggested_{name}"]) or "None: not screened",
        ]
        for name, title in _CODES.items()
    ]
    story = [table(["Code", "Recorded", "Suggested by the screening"], rows, [1, 2.2, 2.2])]
    if bridge["disagreement"]:
        story.append(text.paragraph(bridge["disagreement"], text.BODY.clone("", spaceBefore=3), "They disagree."))
    return story


def facts(bridge: pd.Series) -> Story:
    """Every field of the bridge that has a value."""
    items = [
        (field.label, field_words(field, bridge[field.name], 240))
        for field in BRIDGE_FIELDS
        if field.name not in _SHOWN_ELSEWHERE and bridge[field.name] != "" and not pd.isna(bridge[field.name])
    ]
    located = not (isnan(bridge["latitude"]) or isnan(bridge["longitude"]))
    position = f"{bridge['latitude']:.5f}, {bridge['longitude']:.5f}" if located else "Unknown"
    return [pairs([*items, ("Latitude, longitude", position)], 2, 0.36)]


def supports_table(bents: pd.DataFrame) -> Story:
    header = ["Support", "Status", "Failure mode", "Scour (ft)", "Critical (ft)", "Margin (ft)", "Traffic rating"]
    rows = [
        [
            support_name(bent),
            status_words(bent.status),
            MODES[bent.governing_mode].title if bent.governing_mode else text.UNKNOWN,
            text.number(bent.scour_ft),
            at_most(bent, bent.critical_scour_ft),
            at_most(bent, bent.margin_ft),
            text.number(bent.traffic_rating_factor),
        ]
        for bent in bents.itertuples()
    ]
    story = [table(header, rows, [1.3, 1.3, 1.3, 1, 1, 1, 1.1], right=range(3, 7))]
    if any("≤" in row[4] for row in rows):
        story.append(
            text.paragraph("≤ marks a support that isn't fully checked: the true figure may be less.", text.SMALL)
        )
    return story


def at_most(bent: Any, value_ft: float) -> str:
    return text.number(value_ft) if isnan(value_ft) or fully_checked(bent) else f"≤ {text.number(value_ft)}"
