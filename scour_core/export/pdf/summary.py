"""Two pages for a county commission: the counts and the map, then what to attend to."""

from collections import Counter

import pandas as pd
from reportlab.lib.colors import HexColor
from reportlab.platypus import KeepInFrame, PageBreak, Paragraph, Spacer, Table

from scour_core.checks.registry import MODES
from scour_core.common.wording import counted
from scour_core.export.pdf.bridge import id_and_title, shortened
from scour_core.export.pdf.layout import text
from scour_core.export.pdf.layout.blocks import WIDTH, Story, beside, callout, status_words, table
from scour_core.export.pdf.layout.document import HEIGHT, ReportDetails, area_name, build, opening, sources
from scour_core.export.pdf.layout.map import BridgeMap
from scour_core.export.pdf.plan import needs_plan
from scour_core.fields import in_words
from scour_core.rating import verdicts
from scour_core.rating.statuses import STATUSES
from scour_core.rating.symbols import SYMBOLS
from scour_core.results import Results

_MOST_PRIORITIES, _MOST_DISAGREEMENTS, _MOST_GAPS = 10, 8, 6
_MOST_NOTES = 600
_MOST_NAMED = 6
_MAP_HEIGHT = 350.0


def county_summary(results: Results, details: ReportDetails | None = None) -> bytes:
    """The selection on exactly two pages, as a PDF."""
    details, area = details or ReportDetails(), area_name(results)
    bridges = results.bridges
    first = results.explained(bridges[bridges["at_risk"]].nsmallest(_MOST_PRIORITIES, "priority"))
    figure = BridgeMap(results, first, WIDTH, _MAP_HEIGHT)
    front = [
        *opening(f"Scour screening: {area}", details, counted(len(bridges), "bridge")),
        *_passed_triggers(bridges),
        _counts(results),
        figure,
        text.paragraph(figure.caption, text.SMALL),
        *_findings(results),
    ]
    notes = [_heading("Notes"), text.paragraph(text.clip(details.notes, _MOST_NOTES))] if details.notes.strip() else []
    back = [
        *_priorities(results, first),
        *_disagreements(bridges),
        *_gaps(results),
        *notes,
        *sources(results, selection=True, most=330),
    ]
    # Lists are cut to what a page usually holds. Shrinking takes up what long names add.
    pages = [KeepInFrame(WIDTH, HEIGHT, page, mode="shrink") for page in (front, back)]
    return build([pages[0], PageBreak(), pages[1]], results, details, "Scour screening summary", area)


def _heading(words: str, shown: int = 0, total: int = 0) -> Paragraph:
    return text.paragraph(f"{words}: the first {shown} of {total:,}" if total > shown else words, text.HEADING)


def _passed_triggers(bridges: pd.DataFrame) -> Story:
    passed = bridges[bridges["trigger"] != ""].sort_values("priority")
    if passed.empty:
        return []
    names = "; ".join(_name(bridge) for _, bridge in passed.head(_MOST_NAMED).iterrows())
    more = f"; and {len(passed) - _MOST_NAMED:,} more" if len(passed) > _MOST_NAMED else ""
    title = text.paragraph(f"{verdicts.TRIGGER_PASSED} at {counted(len(passed), 'bridge')}", text.LEAD)
    return [callout([title, text.paragraph(f"{names}{more}.")], SYMBOLS["critical"].colour)]


def _counts(results: Results) -> Table:
    """The number in each status, which is also the map's legend."""
    counts = results.counts()
    commands = [
        ("FONT", (0, 0), (-1, 0), text.BOLD, 17, 19),
        ("FONT", (0, 1), (-1, 1), text.REGULAR, 8.5, 9),
        ("ALIGN", (0, 0), (-1, -1), "CENTRE"),
        ("TEXTCOLOR", (0, 1), (-1, 1), text.INK),
        ("BACKGROUND", (0, 0), (-1, -1), text.SHADE),
        ("BOTTOMPADDING", (0, 1), (-1, 1), 6),
        *(("TEXTCOLOR", (at, 0), (at, 0), HexColor(SYMBOLS[status].colour)) for at, status in enumerate(counts)),
    ]
    rows = [[f"{SYMBOLS[status].glyph} {n:,}" for status, n in counts.items()], [STATUSES[status] for status in counts]]
    return Table(rows, WIDTH / len(counts), style=commands, spaceBefore=8, spaceAfter=8)


def _tally(counts: dict[str, int], width: float = WIDTH / 2 - 8) -> Table:
    return table(None, [[words, f"{number:,}"] for words, number in counts.items()], [6, 1], width=width, right=(1,))


def _findings(results: Results) -> Story:
    bridges = results.bridges
    found = {
        "Screened on all their supports": (bridges["coverage"] == "all").sum(),
        "Screened on only some": (bridges["coverage"] == "some").sum(),
        "Rated from the record alone": (bridges["coverage"] == "none").sum(),
        "On the at-risk list": bridges["at_risk"].sum(),
        "Needing a plan of action": needs_plan(bridges).sum(),
        "Failing at today's bed in the screening": bridges["fails_today"].sum(),
        "With an unknown foundation": bridges["unknown_foundation"].sum(),
        "With timber piles rating under 1.0 for traffic": (bridges["traffic_rating_factor"] < 1).sum(),
    }
    decisions = {
        "With an engineer's decision standing": (bridges["decision"] == "standing").sum(),
        "With a decision that has lapsed": (bridges["decision"] == "lapsed").sum(),
    }
    found |= {words: number for words, number in decisions.items() if number}
    critical = bridges[bridges["status"] == "critical"]
    by_screening = critical["screened_status"] == "critical"
    modes = critical.loc[by_screening, "governing_mode"].value_counts()
    causes = {MODES[mode].title: number for mode, number in modes.items()}
    decided = critical["decision"] != ""
    others = {"An engineer's decision": ~by_screening & decided, "Recorded as scour critical": ~by_screening & ~decided}
    causes |= {words: where.sum() for words, where in others.items() if where.any()}
    why = _tally(causes) if causes else text.paragraph("None is scour critical.")
    return [
        Spacer(0, 8),
        beside([_heading("Bridges"), _tally(found)], [_heading("Why they are scour critical"), why], WIDTH / 2 + 8),
    ]


def _name(bridge: pd.Series) -> str:
    return id_and_title(bridge["bridge_id"], verdicts.bridge_title(bridge), 60)


def _priorities(results: Results, first: pd.DataFrame) -> Story:
    title = _heading("At risk, by priority", len(first), int(results.bridges["at_risk"].sum()))
    if first.empty:
        return [title, text.paragraph("No selected bridge is known to be at risk.")]
    rows = [
        [
            f"{bridge['priority']:,}",
            _name(bridge),
            "Trigger passed" if bridge["trigger"] else status_words(bridge["status"]),
            text.clip(shortened(bridge["reason"], bridge["governing_bent"]), 400),
        ]
        for _, bridge in first.iterrows()
    ]
    return [title, table(["Rank", "Bridge", "Status", "Why"], rows, [0.55, 2.2, 1.1, 4.7], fine=True, pad=3)]


def _disagreements(bridges: pd.DataFrame) -> Story:
    differing = bridges[bridges["disagreement"] != ""]
    first = differing.nsmallest(_MOST_DISAGREEMENTS, "priority")
    title = _heading("Disagreements with the record", len(first), len(differing))
    if first.empty:
        return [title, text.paragraph("None. Only a screened bridge can disagree with its record.")]
    rows = [
        [
            _name(bridge),
            bridge["recorded_item_113"] or text.UNKNOWN,
            bridge["suggested_item_113"] or text.UNKNOWN,
            bridge["adopted_item_113"] if bridge["decision"] == "standing" else text.UNKNOWN,
            bridge["disagreement"],
        ]
        for _, bridge in first.iterrows()
    ]
    header = ["Bridge", "Item 113", "Suggested", "Adopted", "What differs"]
    return [title, table(header, rows, [3.1, 0.75, 0.85, 0.75, 3.2], fine=True, pad=3)]


def _gaps(results: Results) -> Story:
    bridges, lacking = results.bridges, Counter[str]()
    for cell, supports in results.bents["missing"].value_counts().items():
        lacking.update(dict.fromkeys(in_words(cell), supports))
    wet = bridges["status"] != "not_over_water"
    gaps = {
        "Bridges over water with no supports entered": (wet & (bridges["supports_screened"] == 0)).sum(),
        "Bridges with only some supports entered": (bridges["coverage"] == "some").sum(),
        "Bridges with no scour code on record": (bridges["recorded_item_113"] + bridges["recorded_bap03"] == "").sum(),
        "Bridges with no location": bridges["latitude"].isna().sum(),
        "Supports lacking an input": (results.bents["missing"] != "").sum(),
        "Problems in the input files, selected or not": len(results.problems),
    }
    inputs = {f"Supports lacking: {text.clip(name.lower(), 40)}": n for name, n in lacking.most_common(_MOST_GAPS)}
    return [_heading("Gaps in the data"), beside(_tally(gaps), [_tally(inputs)] if inputs else [], WIDTH / 2 + 8)]
