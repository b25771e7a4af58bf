"""The survey list as a sheet to take to the bridges, with boxes to write in."""

from math import isnan
from typing import Any

import pandas as pd
from reportlab.platypus import KeepTogether, Spacer

from scour_core.common.remarks import SEPARATOR
from scour_core.common.wording import counted
from scour_core.export.pdf.bridge import id_and_title, shortened, support_name
from scour_core.export.pdf.layout import text
from scour_core.export.pdf.layout.blocks import Box, Story, form, heading, table, tick_boxes
from scour_core.export.pdf.layout.document import ReportDetails, area_name, build, notes, opening, sources
from scour_core.fields import BENT_COLUMNS
from scour_core.planning.survey import INSPECT, INSPECT_SOURCE, inspect_headings, is_for_each_support, survey_list
from scour_core.results import Results

MOST_ENTRIES = 500
"""About a hundred pages. The sheet says when there are more."""
_BOXES_ACROSS = 4
_SUPPORTS_ON_A_FIRST_VISIT = 3
_DATUMS = (
    "Height runs from the top of the cap to the original bed. Embedment and scour run down from the original bed. "
    "Measured scour is a sounding from the top of the cap, less the height."
)
_MEASURED = BENT_COLUMNS["observed_scour_ft"].title


def field_sheet(results: Results, details: ReportDetails | None = None) -> bytes:
    """What to inspect, and the ranked survey list of the selection, as a PDF."""
    details, area, everything = details or ReportDetails(), area_name(results), survey_list(results)
    survey = everything.head(MOST_ENTRIES)
    story = [*opening(f"Field sheet: {area}", details), *notes(details)]
    if survey.empty:
        story += [
            *heading("Nothing to measure"),
            text.paragraph("No selected bridge lacks an input that a visit supplies."),
        ]
    else:
        extent = f"The list covers {counted(survey['bridge_key'].nunique(), 'bridge')}, most pressing first."
        if len(everything) > len(survey):
            extent += (
                f" It stops at entry {len(survey):,} of {len(everything):,}: select fewer bridges to print the rest."
            )
        story += [
            *form(["Surveyed by", "Date", "Weather and water level"]),
            *_what_to_inspect(survey),
            *heading("What to measure", 150),
            text.paragraph(f"{extent} {_DATUMS}"),
        ]
        bridges = results.bridges.set_index("bridge_key")
        for key, entries in survey.groupby("bridge_key", sort=False):
            story += _visit(bridges.loc[key], list(entries.itertuples()))
    return build([*story, *sources(results, selection=True)], results, details, "Field sheet", area)


def _what_to_inspect(survey: pd.DataFrame) -> Story:
    families = {(row.kind, row.material) for row in survey.itertuples() if row.kind or is_for_each_support(row)}
    families = families or {("bent", "other")}
    wanted = {title for kind, material in families for title in inspect_headings(kind, material)}
    rows = [
        ["" if position else title, item]
        for title, items in INSPECT.items()
        if title in wanted
        for position, item in enumerate(items)
    ]
    return [*heading(f"What to inspect ({INSPECT_SOURCE})"), table(None, rows, [1, 4], pad=1.3)]


def _visit(bridge: pd.Series, entries: list[Any]) -> Story:
    """One bridge's entries. Its title stays with the first."""
    position = "" if isnan(bridge["latitude"]) else f"{bridge['latitude']:.5f}, {bridge['longitude']:.5f}"
    where = " · ".join(words for words in (text.clip(bridge["location"], 120), position) if words)
    name = id_and_title(entries[0].bridge_id, entries[0].bridge)
    title = [Spacer(0, 7), table([name], [], [1]), text.paragraph(where or "No location is on record.", text.SMALL)]
    first, *others = (_entry(entry) for entry in entries)
    return [KeepTogether([*title, *first]), *map(KeepTogether, others)]


def _entry(entry: Any) -> Story:
    of_supports = bool(entry.kind) or is_for_each_support(entry)
    wanted = [*entry.to_measure.split(SEPARATOR), *[_MEASURED] * of_supports]
    name = support_name(entry) if entry.kind else ""
    label, reason = f"{entry.rank}. {name}", shortened(entry.why, entry.bent_id).removeprefix(name)
    why = text.paragraph(reason, text.CELL.clone("", spaceBefore=3), label)
    seen: list[Box] = [("Seen", tick_boxes("Decay or rust", "Tilt or settlement", "Debris", "Damage")), "Notes"]
    if not is_for_each_support(entry):
        rows = [wanted[start : start + _BOXES_ACROSS] for start in range(0, len(wanted), _BOXES_ACROSS)]
        return [why, *form(*rows, *[seen] * of_supports)]
    columns = range(len(wanted) + 1)
    blank = [[""] * len(columns)] * _SUPPORTS_ON_A_FIRST_VISIT
    grid = table(["Support", *wanted], blank, [1] * len(columns), fine=True, pad=7, ruled=columns)
    return [why, Spacer(0, 2), grid, *form(seen)]
