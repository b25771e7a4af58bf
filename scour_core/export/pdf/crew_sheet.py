"""One page for each crew on a flood day: which bridges, in what order, where, when to close each, and the detour."""

from collections.abc import Sequence
from datetime import datetime
from math import isnan
from typing import Any

import pandas as pd
from reportlab.platypus import Flowable, PageBreak

from scour_core.common.wording import counted
from scour_core.export.pdf.layout import text
from scour_core.export.pdf.layout.blocks import WIDTH, Story, form, table
from scour_core.export.pdf.layout.document import HEIGHT, ReportDetails, area_name, build
from scour_core.gauges import closures, crews
from scour_core.gauges.levels import LEVELS
from scour_core.inventory.ids import unpadded
from scour_core.rating.statuses import ADVISORY
from scour_core.results import Results

_HEADER = ("", "Bridge, and where", "Why", "Close at this tape reading", "Detour", "Time, readings, what was done")
_SHARES = (0.24, 2.25, 1.6, 1.9, 0.9, 1.6)
_MOST_ROWS = 24  # More than a page can hold.
_HOW = (
    "Close a bridge marked CLOSE on arrival. At the others, tape from the top of the cap down to the bed, if that is "
    "safe, and close at or beyond the reading given. Close any bridge for water at the beams or over the road, "
    "settlement or tilt, a debris raft, or loss of approach fill. Only an engineer reopens one."
)


def crew_sheet(
    results: Results, listed: pd.DataFrame, details: ReportDetails | None = None, *, crew_count: int = 1, note: str = ""
) -> bytes:
    """The open bridges of a watch list that aren't known to be normal, as a PDF. `note` goes under the title."""
    details, area = details or ReportDetails(), area_name(results)
    rounds = crews.rounds(crews.to_visit(listed), crew_count) or [listed.iloc[:0]]
    by = f" by {text.clip(details.prepared_by, 60)}" if details.prepared_by.strip() else ""
    byline = f"Made at {closures.clock(datetime.now())}{by}. {ADVISORY}"
    shut = unpadded(listed["bridge_id"][listed["closed"] != ""])
    already = [text.paragraph(f"{text.clip(', '.join(shut), 240)}.", label="Already closed:")] if len(shut) else []
    story: Story = []
    for number, bridges in enumerate(rounds, start=1):
        title = f"Crew {number} of {len(rounds)}" if len(rounds) > 1 else "Crew sheet"
        top = [
            text.paragraph(f"{title}: {area}", text.TITLE),
            text.paragraph(byline, label=text.clip(note, 120)),
            text.paragraph(_HOW),
            *already,
            *form(["Crew", "Report to (name and telephone)"], height=24),
        ]
        story += [*([PageBreak()] if story else []), *top, *_route(results, bridges, HEIGHT - _height(top))]
    return build(story, results, details, "Flood day crew sheet", area)


def _route(results: Results, bridges: pd.DataFrame, room: float) -> Story:
    """As many bridges as fit in the room, and a line for those that don't."""
    if bridges.empty:
        return [text.paragraph("No open bridge is at close or alert, or lacks a reading.", text.LEAD)]
    first = bridges.head(_MOST_ROWS)
    points = crews.tape_points(results, first["bridge_key"].tolist())
    rows = [
        _row(results, place, bridge, points[points["bridge_key"] == bridge.bridge_key])
        for place, bridge in enumerate(first.assign(short_id=unpadded(first["bridge_id"])).itertuples(), start=1)
    ]
    while True:
        story = [table(_HEADER, rows, _SHARES, pad=3, ruled=[len(_HEADER) - 1]), *_left_off(bridges.iloc[len(rows) :])]
        if len(rows) == 1 or _height(story) <= room:
            return story
        rows.pop()


def _row(results: Results, place: int, bridge: Any, points: pd.DataFrame) -> list[str]:
    position = "" if isnan(bridge.latitude) else f"{bridge.latitude:.5f},{text.NO_BREAK}{bridge.longitude:.5f}"
    where = " · ".join(filter(None, (text.clip(bridge.location, 50), position))) or "No location on record"
    name = f"{text.clip(bridge.short_id, 20)} {text.clip(bridge.title, 70)} · {where}"
    why = f"{LEVELS[bridge.level].upper()}. {bridge.headline}"
    tape = "Close on arrival." if bridge.level == "close" else _tape(bridge, points)
    return [str(place), name, why, tape, _detour(results, bridge), ""]


def _tape(bridge: Any, points: pd.DataFrame) -> str:
    """Supports that share a reading are named together. One whose reading may be too deep is never left unmarked."""
    readings: dict[str, list[str]] = {}
    for point in points.itertuples():
        if not isnan(point.sounding_ft):
            reading = f"{point.sounding_ft:.1f}{text.NO_BREAK}ft"
        else:
            reading = "not known" if isnan(point.scour_ft) else f"{point.scour_ft:.1f}{text.NO_BREAK}ft of scour"
        latest = " at the latest" if point.standing == "provisional" else ""
        readings.setdefault(reading + latest, []).append(text.clip(point.support, 20).replace(" ", text.NO_BREAK))
    if set(readings) <= {"not known"}:
        return "None is known: go by the signs above."
    said = "; ".join(f"{', '.join(names)}:{text.NO_BREAK}{reading}" for reading, names in readings.items())
    if len(said) > 600:
        return f"{counted(len(points), 'support')}: take the table in its plan of action."
    return f"{said}{'' if bridge.coverage == 'all' else '; other supports: not known'}."


def _detour(results: Results, bridge: Any) -> str:
    planned = results.inventory.records.of("action_plans", bridge.bridge_key)
    route = " ".join(planned.loc[planned["item"] == "detour_route", "value"].tail(1))
    length = "" if isnan(bridge.detour_miles) else f"{bridge.detour_miles:,.3g} mi"
    said = (text.clip(route, 110), "None: dead end" if bridge.dead_end == "yes" else length)
    return " · ".join(filter(None, said)) or "Not on record"


def _left_off(bridges: pd.DataFrame) -> Story:
    if bridges.empty:
        return []
    counts = bridges["level"].value_counts()
    levels = ", ".join(f"{counts[level]:,} at {title.lower()}" for level, title in LEVELS.items() if level in counts)
    urgent = unpadded(bridges.loc[bridges["level"] != "no_reading", "bridge_id"])
    ids = f" Next: {text.clip(', '.join(urgent), 300)}." if len(urgent) else ""
    words = f"{levels}.{ids} Print for more crews, or again once these are closed."
    return [text.paragraph(words, text.BODY.clone("", spaceBefore=4), f"No room for {len(bridges):,} more:")]


def _height(story: Sequence[Flowable]) -> float:
    return sum(each.wrap(WIDTH, HEIGHT)[1] + each.getSpaceBefore() + each.getSpaceAfter() for each in story)
