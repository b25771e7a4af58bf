"""What a plan of action concludes from the screening: when to close the bridge, and what to do first."""

from math import isnan

import pandas as pd

from scour_core.export.pdf import bridge as about
from scour_core.export.pdf.layout import text
from scour_core.fields import in_words
from scour_core.inventory import Inventory
from scour_core.planning import works
from scour_core.rating import verdicts
from scour_core.rating.triggers import Trigger

URGENT = ("fails", "passed")


def _failing_on_record(bridge: pd.Series) -> bool:
    return bridge["recorded_item_113"] in ("0", "1", "2") or bridge["recorded_bc11"] in ("0", "1", "2", "MA-T")


def closure_findings(bridge: pd.Series, triggers: list[Trigger], closure: str) -> list[tuple[str, str]]:
    """Labelled sentences, the most urgent first. `closure` says that the bridge is closed, or is blank."""

    def named(*standings: str) -> str:
        return ", ".join(text.clip(trigger.support, 40) for trigger in triggers if trigger.standing in standings)

    findings = []
    if names := named("passed"):
        findings.append(("Closure trigger already passed.", f"The bed is at or below it at {names}."))
    if names := named("fails"):
        findings.append(("No trigger can protect it.", f"The screening finds a failure at today's bed: {names}."))
    if _failing_on_record(bridge):
        findings.append(("On record.", verdicts.record_verdict(bridge)))
    if closure:
        findings.append(("It is recorded as closed.", f"{closure} Keep it closed until an engineer finds it safe."))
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
    if bridge["coverage"] == "none":
        findings.append(
            ("No closure trigger.", f"No supports have been entered, so no critical scour is known. {instead}")
        )
    elif names := named("unknown", "provisional"):
        findings.append(("No safe trigger", f"can be given for {names}, for lack of data. {instead}"))
    return findings


def recommended(bridge: pd.Series, bents: pd.DataFrame, triggers: list[Trigger], inventory: Inventory) -> list[str]:
    urgent = _failing_on_record(bridge) or any(t.standing in URGENT for t in triggers)
    called_for = {
        "Inspect the bridge now, and decide whether it can carry traffic.": urgent,
        "Sound the bed at each support, to learn how near it is to its trigger.": any(
            isnan(trigger.measured_ft) for trigger in triggers
        ),
        "Have the timber piles load rated: they rate under 1.0 for traffic.": bridge["traffic_rating_factor"] < 1,
        "Measure the supports that haven't been entered, and screen them.": bridge["coverage"] != "all",
        "Decide on its scour code again: the decision has lapsed.": bridge["decision_lapsed"],
        "Find how deep the foundation goes.": bents.empty and bridge["unknown_foundation"],
    }
    actions = [action for action, applies in called_for.items() if applies]
    failing = works.unplanned(inventory, bents)
    if len(failing) and len(inventory.records.of("repairs", bridge["bridge_key"])):
        names = text.clip(", ".join(about.support_name(bent) for bent in failing.itertuples()), 200)
        actions.append(f"Choose a countermeasure for {names}: still scour critical, with none planned.")
    lacking = bents[bents["missing"] != ""]
    for missing, alike in lacking.groupby("missing", sort=False):
        names = text.clip(", ".join(about.support_name(bent) for bent in alike.itertuples()), 200)
        actions.append(f"For {names}, find: {', '.join(in_words(missing)).lower()}.")
    return actions
