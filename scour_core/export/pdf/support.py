"""One support in a bridge's report: its drawing, results, inputs, assumptions and working."""

from collections.abc import Sequence
from math import isnan
from typing import Any

import numpy as np
from reportlab.platypus import CondPageBreak, KeepTogether, Spacer, Table

from scour_core.checks.base import PUSHOVER, Line
from scour_core.checks.plunging import EFFICIENCY
from scour_core.checks.supports import Supports
from scour_core.checks.timber import pile as timber_pile
from scour_core.checks.timber import traffic
from scour_core.drawing import subsoil
from scour_core.export.pdf.bridge import headline, shortened, support_name
from scour_core.export.pdf.layout import text
from scour_core.export.pdf.layout.blocks import WIDTH, Row, Story, beside, heading, pairs, table
from scour_core.export.pdf.layout.figure import support_figure
from scour_core.export.pdf.piles import input_words, piles_table
from scour_core.export.pdf.pushover import pushover_chart
from scour_core.fields import BENT_FIELDS, in_words
from scour_core.hydraulics import pier
from scour_core.rating import verdicts
from scour_core.rating.statuses import MODE_STATUSES
from scour_core.results import Results
from scour_core.screening import scour_estimate
from scour_core.screening.inputs import ENGINEERING_FIELDS
from scour_core.settings import Settings
from scour_core.working import ModeDetail, mode_details

_FIGURE_WIDTH, _GAP = 272.0, 6.0
_RESULTS_WIDTH = WIDTH - _FIGURE_WIDTH - _GAP
_KEY = text.SMALL.clone("", spaceAfter=3)
_RECORD_FIELDS = [field for field in BENT_FIELDS if field.group == "Record" and field.name != "notes"]


def support_section(results: Results, bent: Any, alike: Sequence[Any] = ()) -> Story:
    """`bent` is a row of the rated table, as `itertuples` gives it. The section also stands for those `alike`."""
    support, modes = results.inputs.supports.take([bent.governing_row]), mode_details(results, bent.Index)
    watch = verdicts.watch_reasons(bent)
    said = verdicts.bent_verdict(bent) + (f" It has {' and '.join(watch)}." if watch else "")
    if alike:
        said += f" All of this holds for {', '.join(map(support_name, alike))} too: the inputs are the same."
    found = [_modes_table(bent, modes), Spacer(0, 6), *_figures(bent, support)] if modes else []
    pushover = next((mode for mode in modes if mode.mode == PUSHOVER), None)
    curves = pushover.pushes() if pushover else []
    pushed = subsoil.shown_curve(curves)
    figure = [
        support_figure(results, bent, _FIGURE_WIDTH, pushed),
        *([text.paragraph(subsoil.shape_words(pushed), text.SMALL)] if pushed else []),
    ]
    return [
        CondPageBreak(340),
        text.paragraph(f"{support_name(bent)}: {headline(bent)}", text.SUPPORT),
        text.paragraph(shortened(said, bent.bent_id), text.BODY.clone("", spaceAfter=5)),
        beside(figure, found, _FIGURE_WIDTH + _GAP),
        *(pushover_chart(pushover, curves) if pushover else []),
        *_inputs(results, bent, support),
        *_listed("Missing:", bent.missing),
        *_listed("Assumed:", bent.assumptions),
        *_notes(results, bent),
        *piles_table(results, bent),
        *_working(bent, support, modes, results.settings),
        *_traffic(results, bent),
    ]


def _ratio(ratio: float) -> str:
    return "no capacity" if np.isinf(ratio) else text.number(ratio)


def _modes_table(bent: Any, modes: list[ModeDetail]) -> Table:
    def row(mode: ModeDetail) -> Row:
        # With no expected scour, a ratio at today's bed would read as the flood's.
        ratio = np.nan if mode.status == "needs_data" else mode.ratio(np.array([mode.scour_ft]))[0]
        best_case = bool(mode.missing) and mode.status == "fail"
        shown = "≥ " * (best_case and not isnan(ratio)) + text.number(ratio)
        if mode.soil_is_unknown and mode.status != "fail" and not isnan(bent.scour_ft):
            at = np.array([mode.scour_ft])
            shown = f"{_ratio(mode.ratio(at)[0])}; weak soil {_ratio(mode.weak_ratio(at)[0])}"
        elif np.isinf(ratio) or (mode.status == "fail" and ratio < 1):
            shown = "no capacity" if np.isinf(ratio) else "over 1 at less scour"
        return [
            mode.mode.title,
            MODE_STATUSES[mode.status],
            shown,
            "≤ " * best_case + text.number(mode.critical_scour_ft),
        ]

    failing = [at for at, mode in enumerate(modes) if mode.status == "fail"]
    header = ["Mode", "Result", "Demand / capacity", "Critical scour (ft)"]
    return table(header, [*map(row, modes)], [1.35, 1, 1.05, 0.95], width=_RESULTS_WIDTH, right=(2, 3), bold=failing)


def _figures(bent: Any, support: Supports) -> Story:
    at_estimate_ft = bent.buckling_critical_scour_at_estimate_ft if bent.kind == "bent" else np.nan
    left_ft = np.maximum(support.embedment_ft[0] - bent.scour_ft, 0)
    needed = text.number(bent.required_embedment_ft, "ft")
    if bent.no_embedment_suffices:
        needed = "more depth alone would not save it"
    elif needed != text.UNKNOWN and bent.missing not in ("", "embedment_ft"):
        needed = f"≥ {needed}"
    items = [
        ("Governing pile", text.clip(bent.governing_pile, 20)),
        ("Scour screened", text.number(bent.scour_ft, "ft")),
        ("Embedment left after it", text.number(left_ft, "ft")),
        ("Embedment needed before it", needed),
        ("Plunging capacity", text.number(bent.plunging_capacity_tons, "tons")),
        ("Pushover capacity", text.number(bent.pushover_capacity_kips, "kips")),
        ("Traffic rating factor", text.number(bent.traffic_rating_factor)),
        ("Suggested Item 113 and B.AP.03", " and ".join(filter(None, (bent.suggested_item_113, bent.suggested_bap03)))),
        ("2012 tool: pushover", bent.pushover_2012_verdict.replace("_", " ")),
        ("2012 tool: buckling critical scour", text.number(at_estimate_ft, "ft")),
        (
            "2012 tool: length at that scour",
            text.number(timber_pile.exposed_length_ft(support, at_estimate_ft)[0], "ft"),
        ),
    ]
    story = [pairs([item for item in items if item[1] not in ("", text.UNKNOWN)], 1, 0.62, _RESULTS_WIDTH)]
    said = ["A mode that holds until the foundation is bare has the embedment as its critical scour."]
    if not isnan(at_estimate_ft):
        said.append("Schambeau's 2012 tool is shown for comparison only: it can overstate the reserve.")
    return [*story, text.paragraph(" ".join(said), text.SMALL)]


def _inputs(results: Results, bent: Any, support: Supports) -> Story:
    given = results.inventory.bents.iloc[results.rows_of(bent.Index)]
    own, first = results.inventory.bents.iloc[bent.governing_row], given.iloc[0]

    def entered(name: str) -> Any:
        return next((row[name] for row in (own, first) if row[name] != "" and row[name] == row[name]), None)

    items = []
    for field in ENGINEERING_FIELDS:
        if field.applies_to(bent.kind, bent.material) and not support.blank(field.name)[0]:
            used = support[field.name][0] if field.is_numeric else support.text(field.name)[0]
            items.append((field.label, input_words(support, field) + ("" if entered(field.name) == used else " *")))
            if field.name == "hammer":
                items.append(("Hammer efficiency", f"{EFFICIENCY[used]:.0%}"))
    items += [(field.label, field.show(value)) for field in _RECORD_FIELDS if (value := entered(field.name))]
    whose = f" (pile {text.clip(bent.governing_pile, 20)})" if len(given) > 1 and bent.governing_pile else ""
    starred = any(value.endswith("*") for _, value in items)
    key = [
        text.paragraph("* Not entered for this support: a default, from its plan or its bridge, or worked out.", _KEY)
    ]
    return [*heading(f"Inputs{whose}", 120), pairs(items), *(key if starred else [Spacer(0, 4)])]


def _listed(label: str, items: str) -> Story:
    return [text.paragraph("; ".join(in_words(items)) + ".", text.CELL.clone("", spaceAfter=3), label)] if items else []


def _notes(results: Results, bent: Any) -> Story:
    notes = results.inventory.bents["notes"].iloc[results.rows_of(bent.Index)].unique()
    return [*text.paragraphs("\n".join(notes), "Notes:")]


def _working_table(title: str, lines: list[Line]) -> Table:
    return table([title], lines, [1.55, 3.15, 1.05], right=(2,), fine=True)


def _working(bent: Any, support: Supports, modes: list[ModeDetail], settings: Settings) -> Story:
    tables = []
    if bent.scour_is_estimate and (estimate := scour_estimate.working(support, settings)):
        tables.append(_working_table(f"Scour estimate ({pier.SOURCE})", estimate))
    for mode in modes:
        if lines := mode.working():
            pile = f", pile {text.clip(mode.pile, 20)}" if mode.pile else ""
            lacking = ", ".join(in_words(mode.missing)).lower()
            best = f", with the best case for {lacking}" if lacking and mode.status == "fail" else ""
            title = f"{mode.mode.title} at {mode.scour_ft:.2f} ft of scour{pile}{best} ({mode.check.source})"
            tables.append(_working_table(title, lines))
    if not tables:
        return []
    key = "H is the height, S the scour, Le the embedment, dw the water depth, P the pile load and n the pile count."
    first = [text.paragraph(f"Working for {support_name(bent)}", text.HEADING), text.paragraph(key, _KEY), tables[0]]
    return [KeepTogether(block) for block in (first, *tables[1:])]


def _traffic(results: Results, bent: Any) -> Story:
    piles = results.piles_of(bent.Index)
    if not traffic.applies(piles).any():
        return []
    if isnan(bent.traffic_rating_factor):
        return [*heading("Traffic", 40), *_listed("Not rated. It needs:", bent.traffic_missing)]
    factors = results.analysis["traffic_rating_factor"].to_numpy()[results.rows_of(bent.Index)]
    worst = piles.take([int(np.nanargmin(factors))])
    shares = ", ".join(
        f"{pile.pile}: {'posted' if pile.posted else text.number(100 * pile.share, digits=1) + '%'}"
        for pile in traffic.pile_shares(worst, results.settings)
    )
    finding = "Under 1.0: the piles are overloaded. " if bent.traffic_rating_factor < 1 else ""
    said = f"{finding}This is a screen at today's bed, not a load rating, and no part of the scour status."
    lines = [*traffic.working(worst, results.settings), Line("Each pile's share of the truck", shares, "")]
    block = [
        text.paragraph(f"Traffic on the piles of {support_name(bent)}", text.HEADING),
        text.paragraph(said, label=f"Rating factor {bent.traffic_rating_factor:.2f}."),
        _working_table(f"One truck on one span ({traffic.SOURCE})", lines),
    ]
    return [KeepTogether(block)]
