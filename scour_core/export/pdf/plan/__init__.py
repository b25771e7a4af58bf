"""A plan of action under the headings of FHWA's template, filled in from the project and by its owner."""

from datetime import datetime

import pandas as pd
from reportlab.platypus import Flowable, KeepTogether

from scour_core.checks.exempt import is_exempt
from scour_core.common.wording import counted
from scour_core.export.pdf import bridge as about
from scour_core.export.pdf.layout import text
from scour_core.export.pdf.layout.blocks import Story, beside, callout, form, heading, signature, table, tick_boxes
from scour_core.export.pdf.layout.document import ReportDetails, build, notes, sources
from scour_core.export.pdf.layout.figure import support_figure
from scour_core.export.pdf.plan.findings import URGENT, closure_findings, recommended
from scour_core.gauges import closures
from scour_core.planning import action_plan
from scour_core.rating import verdicts
from scour_core.rating.triggers import Trigger
from scour_core.results import Results, closure_triggers

_STANDINGS = {
    "fails": "Fails as it stands",
    "passed": "Already passed",
    "unknown": "None can be given",
    "provisional": "At the latest: not fully checked",
    "set": "Close at this depth",
}
_ASKED_FOR = ("adt", "truck_pct", "waterway_adequacy", "inspection_date", "inspection_months")
"""Of the bridge's fields, those that FHWA's form asks for whether or not they are known."""
_MOST_CLOSURES = 10

Answers = dict[str, str]


def needs_plan(bridges: pd.DataFrame) -> pd.Series:
    """Which rated bridges are scour critical or on unknown foundations (23 CFR 650.313)."""
    return (bridges["status"] == "critical") | bridges["unknown_foundation"]


def plan_of_action(results: Results, bridge_key: str, details: ReportDetails | None = None) -> bytes:
    """The plan as a PDF. It is a draft while any of its boxes is blank."""
    details = details or ReportDetails()
    bridge, bents = results.bridge(bridge_key), results.bents_of(bridge_key)
    triggers, answers = _triggers(results, bents), _answers(results, bridge_key, details)
    story = [
        *about.bridge_opening(bridge, details),
        _summary(results, bridge, triggers, answers),
        *heading("1. General information"),
        *about.facts(results, bridge, _ASKED_FOR),
        *heading("2. Responsibility for this plan"),
        *_boxes(answers, "author agency concurrences", "responsible telephone next_update"),
        *heading("3. Scour vulnerability", 110),
        text.paragraph(" ".join(filter(None, (about.verdict_words(bridge), _flood_words(bridge))))),
        *(about.supports_table(bents) if len(bents) else []),
        *_boxes(answers, "history bed"),
        *_actions(recommended(bridge, bents, triggers, results.inventory), answers),
        *heading("5. NBI codes", 110),
        *about.codes(bridge),
        *_boxes(answers, "bap04"),
        *_monitoring(results, triggers),
        *_boxes(
            answers, "start_monitoring close_at", "gauge monitor stop_monitoring", "methods", "increased_inspection"
        ),
        *heading("7. Countermeasures", 90),
        *about.repairs_table(results, bridge),
        *_boxes(answers, "considered", "countermeasure cost design_by built_by"),
        *heading("8. Closing the bridge", 120),
        *_boxes(answers, "closure_signs", "closer barricades notify", "reopener reopening"),
        *_closures(results, bridge_key),
        *_detour(bridge, answers),
        *_attachments(results, bridge, bents),
        *notes(details),
        *sources(results),
        signature(),
    ]
    kind = "Scour plan of action" if all(answers.values()) else "Draft scour plan of action"
    return build(story, results, details, kind, about.subject(bridge))


def _triggers(results: Results, bents: pd.DataFrame) -> list[Trigger]:
    """A support that scour can't harm needs none."""
    triggers = closure_triggers(results, bents["bridge_key"].iloc[0]) if len(bents) else []
    exempt = is_exempt(results.inputs.supports.take(bents["governing_row"].to_numpy()))
    return [trigger for trigger, safe in zip(triggers, exempt, strict=True) if not safe]


def _answers(results: Results, bridge_key: str, details: ReportDetails) -> Answers:
    """Whoever prints the plan stands in for an author or an agency that it doesn't name."""
    answers, typed = action_plan.filled(results, bridge_key), action_plan.entered(results.inventory, bridge_key)
    for name, given in (("author", details.prepared_by), ("agency", details.organisation)):
        answers[name] = typed.get(name) or text.clip(given, 100) or answers[name]
    return answers


def _box(answers: Answers, name: str) -> tuple[str, str]:
    item, answer = action_plan.ITEMS[name], answers[name]
    if item.choices:
        return item.label, tick_boxes(*item.choices, ticked=action_plan.chosen(answer))
    return item.label, answer[: action_plan.MOST_CHARACTERS]


def _boxes(answers: Answers, *rows: str) -> Story:
    """Each row names its items, with spaces between."""
    return form(*([_box(answers, name) for name in row.split()] for row in rows))


def _summary(results: Results, bridge: pd.Series, triggers: list[Trigger], answers: Answers) -> Flowable:
    causes = {
        "is scour critical": bridge["status"] == "critical",
        "has an unknown foundation": bridge["unknown_foundation"],
    }
    if cause := " and ".join(words for words, holds in causes.items() if holds):
        why = f"This bridge {cause}, so it needs a plan of action (23 CFR 650.313)."
    else:
        why = "This bridge isn't rated scour critical or of unknown foundation here, so a plan is the owner's choice."
    closure = closures.closed(results.inventory).get(bridge["bridge_key"], "")
    findings = closure_findings(bridge, triggers, closure)
    if answers["close_at"]:
        findings.append(("Close it in a flood at:", answers["close_at"]))
    effect = "It takes effect once the owner has signed it."
    if blanks := sum(not answer for answer in answers.values()):
        effect = f"This is a draft, with {counted(blanks, 'blank')} for what only the owner knows. {effect}"
    said = [
        *([text.paragraph(about.headline(bridge), text.LEAD)] if bridge["trigger"] else []),
        text.paragraph(why, text.LEAD),
        *(text.paragraph(text.clip(words, 600), label=label) for label, words in findings),
        *([text.paragraph(verdicts.coverage(bridge))] if bridge["coverage"] != "none" else []),
        text.paragraph(effect),
    ]
    return callout(said, about.colour(bridge))


def _flood_words(bridge: pd.Series) -> str:
    band = bridge["flood_band"]
    return band and f"The bridge {band[0].lower()}{band[1:]}."


def _actions(called_for: list[str], answers: Answers) -> Story:
    def short(name: str) -> str:
        return text.clip(answers[name], 80)

    repair = "Carry out the countermeasure" if answers["countermeasure"] else "Choose a countermeasure"
    rows = [
        *([action, short("responsible"), ""] for action in called_for),
        ["Monitor the bridge in floods (section 6).", short("monitor") or short("responsible"), "Each flood"],
        [
            f"{repair} (section 7).",
            short("responsible"),
            short("built_by" if answers["countermeasure"] else "design_by"),
        ],
    ]
    header = ["Action", "By whom", "By when"]
    return [*heading("4. Recommended actions", 110), table(header, rows, [3.6, 1.7, 1], pad=4, ruled=(1, 2))]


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
        urgent = [at for at, trigger in enumerate(triggers) if trigger.standing in URGENT]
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
    return story


def _closures(results: Results, bridge_key: str) -> Story:
    log = results.inventory.records.of("closures", bridge_key)
    rows = [
        [
            entry["action"].capitalize(),
            closures.clock(datetime.fromisoformat(entry["at"])),
            text.clip(entry["by"], 60),
            text.clip(entry["note"], 300),
        ]
        for entry in log.tail(_MOST_CLOSURES).to_dict("records")
    ]
    title = "On record" if len(rows) == len(log) else f"The last {len(rows)} of {len(log)}"
    return [table([title, "When", "By", "Note"], rows, [1.1, 1.7, 1.5, 3])] if rows else []


def _detour(bridge: pd.Series, answers: Answers) -> Story:
    length = "Not on record" if pd.isna(bridge["detour_miles"]) else text.number(bridge["detour_miles"], "mi", 1)
    known = ("Length on record", "None: a dead end" if bridge["dead_end"] == "yes" else length)
    rows = [_box(answers, "detour_route"), _box(answers, "detour_bridges")], [known, _box(answers, "emergency_route")]
    return [*heading("9. Detour", 90), *form(*rows)]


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
