"""The form for a bridge's plan of action, which is kept in the project."""

import re
from collections.abc import Mapping

import pandas as pd
import streamlit as st

from dashboard import inputs, reports
from dashboard.forms import Form, refusals, show_state
from dashboard.text import heading, notice, remark
from dashboard.workspace import Workspace
from scour_core.common.remarks import SEPARATOR
from scour_core.export import pdf
from scour_core.fields import BRIDGE_COLUMNS
from scour_core.inventory import edits
from scour_core.planning import action_plan
from scour_core.planning.action_plan import ITEMS, SECTIONS, Item

_LONGEST_LINE = 45
_CLOSURE = BRIDGE_COLUMNS["closure_discharge_cfs"]
_A_FLOW = re.compile(r"[0-9.,]+ *k?cfs", re.IGNORECASE)


def show(workspace: Workspace, bridge: pd.Series) -> None:
    results, key = workspace.results, bridge["bridge_key"]
    known = workspace.memo(("prefilled plan", key), lambda: action_plan.prefilled(results, key))
    stored = dict.fromkeys(ITEMS, "") | known | action_plan.entered(workspace.inventory, key)
    if not stored["author"]:
        stored["author"] = known["author"] = workspace.recall("preparer", "")
    form = Form(workspace, f"the plan of action of {key}", stored)
    bar, said = st.container(horizontal=True, vertical_alignment="center", key="plan-bar"), st.container()
    values: dict[str, str] = {}
    with st.container(key="fields"):
        for section in SECTIONS:
            heading(section)
            with st.grid(3, min_column_width=280, vertical_alignment="top"):
                values |= {name: _ask(item, form, known) for name, item in ITEMS.items() if item.section == section}
    form.keep(values)
    with bar:
        save = st.button("Save the plan", type="primary")
        show_state(not form.changes)
        file_name = pdf.file_names("plan", [bridge["bridge_id"]])[0]
        reports.button("Plan of action (PDF)", file_name, pdf.plan_of_action, results, key, disabled=bool(form.changes))
        for_county = st.checkbox("Use the items marked † for all my bridges", True)
        remark(f"{sum(map(bool, values.values()))} of {len(values)} items are filled in.")
    if stored["close_at"] != known.get("close_at", ""):
        with said:
            notice('Flood day ignores your "Close at this flow or stage" unless it is a flow alone, such as 600 cfs.')
    if save:
        with refusals(said):
            # What only repeats the project's own answer isn't kept, so that it goes on following the project.
            typed = {name: "" if text == known.get(name) else text for name, text in form.changes.items()}
            inventory, words = workspace.inventory, "The plan of action is saved."
            if _A_FLOW.fullmatch(flow := typed.get("close_at", "")):
                own_cfs = inputs.understood(_CLOSURE, flow)[0]
                inventory, typed["close_at"] = edits.put_bridge(inventory, key, {_CLOSURE.name: own_cfs})[0], ""
                words = f"Saved. Flood day now closes it at {_CLOSURE.show(own_cfs)}."
            workspace.change(action_plan.put(inventory, key, typed, for_county=for_county))
            form.clear(words)
            st.rerun()


def _ask(item: Item, form: Form, known: Mapping[str, str]) -> str:
    title, key, start = item.label + " †" * item.shared, f"{form.key}-{item.name}", form.start[item.name]
    if item.type == "choice":
        choices = ["", *item.choices]
        return st.selectbox(title, choices, choices.index(start) if start in choices else 0, key=key, placeholder="")
    if item.type == "choices":
        chosen = [choice for choice in action_plan.chosen(start) if choice in item.choices]
        return SEPARATOR.join(st.multiselect(title, item.choices, chosen, key=key, placeholder="Choose any"))
    hint, most = known.get(item.name), action_plan.MOST_CHARACTERS
    if item.type == "paragraph" or len(hint or "") > _LONGEST_LINE:
        return (st.text_area(title, start, "content", most, key, placeholder=hint) or "").strip()
    return (st.text_input(title, start, most, key, placeholder=hint) or "").strip()
