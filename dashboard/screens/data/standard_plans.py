"""The standard plans, one a row. Supports that name a plan follow it when it is edited here."""

from collections import Counter

import streamlit as st

from dashboard import session
from dashboard.forms import refusals
from dashboard.grid import cells, details, preview, saving, widget
from dashboard.grid.keeping import Kept
from dashboard.grid.rows import Cells, stored_rows
from dashboard.text import heading
from dashboard.workspace import Workspace
from scour_core.common.wording import counted
from scour_core.inventory.editing.standard_plans import NAME, PLAN_FIELDS, plan_of_rows

_FIELDS = [field for field in PLAN_FIELDS if field.group != "Identity"]
_ACTIONS = {"add": "Add a plan", "copy": "Copy this one", "remove": "Remove this row"}
_ABOUT = "A support that names a plan takes its blank cells from it. Saving a change here screens them all again."


def show(workspace: Workspace) -> None:
    kept = Kept(workspace, "the standard plans", _stored(workspace), NAME)
    draft = kept.draft
    left_out = widget.take_edits(draft, kept.key)
    kept.keep()
    left, right = st.columns([73, 27], gap="small")
    with right:
        with st.container(horizontal=True, vertical_alignment="center", gap="xsmall"):
            save = kept.buttons()
        if save:
            with refusals():
                saving.finish(draft)
                workspace.change(saving.with_plans(workspace.inventory, draft))
                kept.drop()
                session.say("The standard plans are saved.")
                st.rerun()
    columns, row, uses = cells.columns(draft, {}), widget.current(draft), _uses(workspace)
    with left:
        heading("Standard plans", _ABOUT)
        outcomes = {row.key: {"words": counted(uses[draft.stored_name(row)], "support")} for row in draft.rows}
        widget.show(draft, columns, {}, outcomes, _ACTIONS, kept.key)
        kept.ask_about_ids("for every support that follows it")
        preview.show_errors(draft, left_out)
        details.choose_columns(draft, _FIELDS, columns, f"{kept.key}-column")
        if row:
            details.show(draft, row, _FIELDS, {}, "Every input of this plan", session.key("plan-details"))
    if row:
        with right, st.container(key="preview"):
            preview.of_plan(workspace, draft, row)


def stored_plans(workspace: Workspace) -> dict[str, Cells]:
    """Each plan's cells, by its name."""
    given = {field.name for field in PLAN_FIELDS}
    return {plan[NAME]: {name: plan[name] for name in given & set(plan)} for plan in _stored(workspace).values()}


def _stored(workspace: Workspace) -> dict[str, Cells]:
    return workspace.memo("stored plans", lambda: stored_rows(workspace.inventory.standard_plans, NAME))


def _uses(workspace: Workspace) -> Counter[str]:
    def count() -> Counter[str]:
        bents, plans = workspace.inventory.bents, workspace.inventory.standard_plans
        found = plan_of_rows(bents.drop_duplicates(["bridge_key", "bent_id"]), plans)
        return Counter(plans[NAME].iloc[found[found >= 0]])

    return workspace.memo("uses of plans", count)
