"""The code that the engineer adopts, beside the recorded and the suggested one."""

import pandas as pd
import streamlit as st

from dashboard import inputs
from dashboard.forms import Form, refusals
from dashboard.text import heading, notice, remark, table
from dashboard.workspace import Workspace
from scour_core.fields import Field
from scour_core.planning import decisions
from scour_core.rating import verdicts

_ITEM_113 = Field("item_113", "Item 113 to adopt", "", "choice", choices=decisions.ADOPTABLE["item_113"])
_BAP03 = Field("bap03", "B.AP.03 to adopt", "", "choice", choices=decisions.ADOPTABLE["bap03"])
_BY = Field("by", "Engineer's name", "", "text")


def show(workspace: Workspace, bridge: pd.Series) -> None:
    left, right = st.columns([52, 48], gap="large")
    with left, st.container(key="fields"):
        _ask(workspace, bridge)
    with right:
        _standing(workspace, bridge)


def _ask(workspace: Workspace, bridge: pd.Series) -> None:
    key, suggested = bridge["bridge_key"], bridge["suggested_item_113"]
    form = Form(workspace, f"the decision on {key}", {"item_113": suggested, "by": workspace.recall("preparer", "")})
    with st.container(horizontal=True):
        item_113 = str(inputs.ask(_ITEM_113, form.start, form.key, placeholder="None"))
        follows = bridge["suggested_bap03"] if item_113 == suggested else decisions.BAP03_OF_ITEM_113.get(item_113, "")
        blank = _BAP03.show(follows) or "None"
        bap03 = str(inputs.ask(_BAP03, form.start, f"{form.key}-{follows}", placeholder=blank))
    is_suggested = item_113 == suggested and (bap03 or follows) == bridge["suggested_bap03"] != ""
    title = "Reason (optional for the suggested code)" if is_suggested else "Reason (required)"
    reason = st.text_area(title, form.start.get("reason", ""), height=90, key=f"{form.key}-reason") or ""
    with st.container(horizontal=True, vertical_alignment="bottom"):
        by = str(inputs.ask(_BY, form.start, form.key))
        day = inputs.past_day("", f"{form.key}-date")
        adopt = st.button("Adopt this code", type="primary")
    form.keep({"item_113": item_113, "bap03": bap03, "reason": reason, "by": by})
    if adopt:
        with refusals():
            decided = decisions.adopt(
                workspace.results, key, item_113=item_113, bap03=bap03, by=by, on=day, reason=reason
            )
            workspace.change(decided)
            workspace.remember("preparer", by)
            form.clear("The decision is on record.")
            st.rerun()
    remark(
        "A decision sets the bridge's status and goes into the SNBI file. The recorded code stays as it is. "
        "It lapses if the bridge's inputs change, its screening worsens or a closure trigger is passed."
    )


def _standing(workspace: Workspace, bridge: pd.Series) -> None:
    key = bridge["bridge_key"]
    if not bridge["decision"]:
        notice("No code has been adopted for this bridge.")
    else:
        lapsed = bridge["decision"] == "lapsed"
        advice = " Its status is the worse of that code and the screening until you decide again." * lapsed
        notice(verdicts.decision_verdict(bridge) + advice, "warning" if lapsed else "success")
        if st.button("Withdraw this decision"):
            with refusals():
                workspace.change(decisions.withdraw(workspace.inventory, key, by=workspace.recall("preparer", "")))
                st.rerun()
    made = workspace.inventory.records.of("decisions", key)
    if len(made):
        heading("Decisions on record")
        rows = [
            (each.decided_on, each.decided_by, each.adopted_item_113 or "–", each.adopted_bap03 or "–", _why(each))
            for each in made[::-1].itertuples()
        ]
        st.html(table(("Date", "Engineer", "Item 113", "B.AP.03", "Reason"), rows, "decisions"))


def _why(decision: pd.Series) -> str:
    adopts = decision.adopted_item_113 or decision.adopted_bap03
    return (decision.decision_reason or "As suggested") if adopts else "Withdrawn"
