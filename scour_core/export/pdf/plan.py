"""A draft plan of action, under the headings of FHWA's template, with blanks for what only the owner knows."""

from math import isnan
from typing import Any

import pandas as pd
from reportlab.platypus import KeepTogether

from scour_core.export.pdf import bridge as about
from scour_core.export.pdf.layout import text
from scour_core.export.pdf.layout.blocks import Story, beside, callout, form, heading, signature, table, tick_boxes
from scour_core.export.pdf.layout.document import ReportDetails, build, notes, sources
from scour_core.export.pdf.layout.figure import support_figure
from scour_core.fields import in_words
from scour_core.rating import verdicts
from scour_core.rating.symbols import SYMBOLS
from scour_core.rating.triggers import Trigger
from scour_core.results import Results, closure_triggers

_STANDINGS = {
    "fails": "Fails as it stands",
    "passed": "Already passed",
    "unknown": "None can be given",
    "provisional": "At the latest: not fully checked",
    "set": "Close at this depth",
}
_URGENT = ("fails", "passed")
_RECORDED_AS_FAILING = ("0", "1", "2")


def needs_plan(bridges: pd.DataFrame) -> pd.Series:
    """Which rated bridges are scour critical or on unknown foundations (23 CFR 650.313)."""
    return (bridges["status"] == "critical") | bridges["unknown_foundation"]


def plan_of_action(results: Results, bridge_key: str, details: ReportDetails | None = None) -> bytes:
    """A draft for the owner to complete, as a PDF."""
    details = details or ReportDetails()
    bridge, bents = results.bridge(bridge_key), results.bents_of(bridge_key)
    triggers = closure_triggers(results, bridge_key)
    story = [
        *about.bridge_opening(bridge, details),
        _summary(bridge, triggers),
        *heading("1. General information"),
        *about.facts(results, bridge),
        *heading("2. Responsibility for this plan"),
        *form(
            [("Written by", text.clip(details.prepared_by, 100)), ("Agency", text.clip(details.organisation, 100))],
            ["Carried out by (name and title)", "Telephone, day and night", "Date of the next update"],
        ),
        *_vulnerability(bridge, bents),
        *_actions(bridge, bents, triggers),
        *heading("5. NBI codes", 110),
        *about.codes(bridge),
        *form([("SNBI B.AP.04, scour plan of action: for the owner to enter", _bap04_choices())]),
        *_monitoring(results, triggers),
        *_countermeasures(),
        *_closure(),
        *_detour(bridge),
        *_attachments(results, bridge, bents),
        *notes(details),
        *sources(results),
        signature(),
    ]
    return build(story, results, details, "Draft scour plan of action", about.subject(bridge))


def _bap04_choices() -> str:
    return tick_boxes("0: not required", "N: required, but not implemented", "Y: implemented")


def _summary(bridge: pd.Series, triggers: list[Trigger]) -> Any:
    causes = {
        "is scour critical": bridge["status"] == "critical",
        "has an unknown foundation": bridge["unknown_foundation"],
    }
    if cause := " and ".join(words for words, holds in causes.items() if holds):
        why = f"This bridge {cause}, so it needs a plan of action (23 CFR 650.313)."
    else:
        why = "This bridge isn't rated scour critical or of unknown foundation here, so a plan is the owner's choice."
    said = [
        text.paragraph(why, text.LEAD),
        *(text.paragraph(text.clip(words, 600), label=label) for label, words in _closure_findings(bridge, triggers)),
        *([text.paragraph(verdicts.coverage(bridge))] if triggers else []),
        text.paragraph("This is a draft. It takes effect only once the owner has filled in its blanks and signed it."),
    ]
    return callout(said, SYMBOLS[bridge["status"]].colour)


def _closure_findings(bridge: pd.Series, triggers: list[Trigger]) -> list[tuple[str, str]]:
    def named(*standings: str) -> str:
        return ", ".join(text.clip(trigger.support, 40) for trigger in triggers if trigger.standing in standings)

    findings = []
    if bridge["recorded_item_113"] in _RECORDED_AS_FAILING:
        findings.append(("On record.", verdicts.record_verdict(bridge)))
    if names := named("fails"):
        findings.append(("No trigger can protect it.", f"The screening finds a failure at today's bed: {names}."))
    if names := named("passed"):
        findings.append(("Closure trigger already passed.", f"The bed is at or below it at {names}."))
    if findings and bridge["posting"] == "closed":
        findings.append(("It is recorded as closed.", "Keep it closed until an engineer finds it safe."))
    elif findings:
        findings.append(("Decide now whether the bridge can stay open.", ""))
    elif ahead := [trigger for trigger in triggers if not isnan(trigger.scour_ft)]:
        first = min(ahead, key=lambda t: t.scour_ft - (0 if isnan(t.measured_ft) else t.measured_ft))
        sounding = (
            "" if isnan(first.sounding_ft) else f", a sounding of {first.sounding_ft:.1f} ft from the top of the cap"
        )
        latest = " at the latest" if named("provisional", "unknown") else ""
        others = " Section 6 gives each support's trigger; any one closes the bridge." if len(triggers) > 1 else ""
        depth = f"when scour at {first.support} reaches {first.scour_ft:.1f} ft{sounding}"
        findings.append(("Closure trigger.", f"Close the bridge{latest} {depth}.{others}"))
    instead = "Until there is one, close on a flood stage that the engineer sets in section 6."
    if not triggers:
        findings.append(
            ("No closure trigger.", f"No supports have been entered, so no critical scour is known. {instead}")
        )
    elif names := named("unknown", "provisional"):
        findings.append(("No safe trigger", f"can be given for {names}, for lack of data. {instead}"))
    return findings


def _vulnerability(bridge: pd.Series, bents: pd.DataFrame) -> Story:
    return [
        *heading("3. Scour vulnerability", 110),
        text.paragraph(about.shortened(bridge["verdict"], bridge["governing_bent"])),
        *(about.supports_table(bents) if len(bents) else []),
        *form(["History of scour, floods and debris", "Bed material, and the source of the scour estimate"], height=40),
    ]


def _actions(bridge: pd.Series, bents: pd.DataFrame, triggers: list[Trigger]) -> Story:
    urgent = bridge["recorded_item_113"] in _RECORDED_AS_FAILING or any(t.standing in _URGENT for t in triggers)
    called_for = {
        "Inspect the bridge now, and decide whether it can carry traffic.": urgent,
        "Sound the bed at each support, to learn how near it is to its trigger.": any(
            isnan(trigger.measured_ft) for trigger in triggers
        ),
        "Have the timber piles load rated: they rate under 1.0 for traffic.": bridge["traffic_rating_factor"] < 1,
        "Measure the supports that haven't been entered, and screen them.": bents.empty
        or len(bents) < bridge["span_count"] + 1,
        "Find how deep the foundation goes.": bents.empty and bridge["unknown_foundation"],
    }
    actions = [action for action, applies in called_for.items() if applies]
    lacking = bents[bents["missing"] != ""]
    for missing, alike in lacking.groupby("missing", sort=False):
        names = text.clip(", ".join(about.support_name(bent) for bent in alike.itertuples()), 200)
        actions.append(f"For {names}, find: {', '.join(in_words(missing)).lower()}.")
    actions += ["Monitor the bridge in floods (section 6).", "Choose a countermeasure (section 7)."]
    rows = [[action, "", ""] for action in actions]
    header = ["Action", "By whom", "By when"]
    return [*heading("4. Recommended actions", 110), table(header, rows, [4, 1.3, 1], pad=4, ruled=(1, 2))]


def _monitoring(results: Results, triggers: list[Trigger]) -> Story:
    story = heading("6. Monitoring and its triggers", 150)
    if triggers:
        header = ["Support", "Critical scour (ft)", "Measured scour (ft)", "Trigger scour (ft)"]
        rows = [
            [
                text.clip(trigger.support, 40),
                text.number(trigger.critical_ft) if trigger.standing != "unknown" else text.UNKNOWN,
                text.number(trigger.measured_ft),
                *(text.number(depth_ft, digits=1) for depth_ft in (trigger.scour_ft, trigger.sounding_ft)),
                _STANDINGS[trigger.standing],
            ]
            for trigger in triggers
        ]
        urgent = [at for at, trigger in enumerate(triggers) if trigger.standing in _URGENT]
        header += ["Sounding from top of cap (ft)", "Closure"]
        rule = (
            f"A trigger is the least critical scour of any pile, less {results.settings.watch_margin_ft:g} ft "
            "(but at least half the critical scour), rounded down. This is Scourmap's own rule. "
            "Scour is measured from the original bed: check the cap's height above it before using a sounding. "
            "A scour hole can refill as a flood falls, so a later sounding may miss the deepest scour. "
            "Supports that aren't listed have no trigger."
        )
        story.append(table(header, rows, [1.2, 0.8, 0.8, 0.8, 1.1, 2], right=range(1, 6), bold=urgent))
        story.append(text.paragraph(rule, text.SMALL.clone("", spaceAfter=3)))
    return story + form(
        ["Start monitoring at (stage, rainfall or flood warning)", "Close at this stage, whatever the soundings"],
        ["Gauge or mark that is read", "Who monitors, and how often", "Stop monitoring when"],
        [
            (
                "Method",
                tick_boxes("Soundings", "Fixed instrument", "Watching the deck and rails", "Inspection after a flood"),
            )
        ],
    )


def _countermeasures() -> Story:
    choices = tick_boxes(
        "Riprap", "Bracing", "Pile repair", "Helper piles", "Debris control", "Replacement", "Monitoring only"
    )
    boxes = form([("Considered", choices)], ["Chosen", "Estimated cost", "Design by (date)", "Built by (date)"])
    return [*heading("7. Countermeasures", 90), *boxes]


def _closure() -> Story:
    signs = tick_boxes(
        "Water at the beams or over the road", "Settlement or tilt", "A debris raft", "Loss of approach fill"
    )
    return [
        *heading("8. Closing the bridge", 120),
        *form(
            [("Close at any trigger in section 6, and also on", signs)],
            ["Who may close it (name and telephone)", "Barricades and signs are kept at", "Whom to tell"],
            ["Who inspects it before it reopens", "What that inspection must show"],
        ),
    ]


def _detour(bridge: pd.Series) -> Story:
    length = "" if isnan(bridge["detour_miles"]) else text.number(bridge["detour_miles"], "mi", 1)
    known = ("Length on record", "None: a dead end" if bridge["dead_end"] == "yes" else length)
    return [
        *heading("9. Detour", 90),
        *form(["Route"], [known, "Bridges on it, with their load limits and scour codes"]),
    ]


def _attachments(results: Results, bridge: pd.Series, bents: pd.DataFrame) -> Story:
    papers = ("Screening report", "Plans and driving records", "Bed cross-sections", "Photographs", "Detour map")
    title = text.paragraph("10. Attachments", text.HEADING)
    if bents.empty:
        return [KeepTogether([title, text.paragraph(tick_boxes(*papers))])]
    bent = next(bents.loc[[bridge["governing_index"]]].itertuples())
    listed = [
        text.paragraph(f"The drawing shows {about.support_name(bent)}, which governs the rating."),
        *(text.paragraph(tick_boxes(paper)) for paper in papers),
    ]
    return [KeepTogether([title, beside(support_figure(results, bent, 255), listed, 275)])]
