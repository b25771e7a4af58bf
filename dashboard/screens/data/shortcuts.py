"""What saves typing in the grid of supports: the bridge's spans and soil, another bridge, and standard plans."""

from collections.abc import Mapping
from dataclasses import replace
from typing import Any

import pandas as pd
import streamlit as st

from dashboard import inputs, lists
from dashboard.forms import refusals
from dashboard.grid import cells, saving, widget
from dashboard.grid.keeping import Kept
from dashboard.grid.rows import Cells, stored_rows
from dashboard.text import remark
from dashboard.workspace import Workspace
from scour_core.fields import BRIDGE_COLUMNS
from scour_core.inventory.ids import MOST_SUPPORTS

_SOIL = replace(BRIDGE_COLUMNS["soil"], label="Soil at the bridge")
_MOST_TO_COPY_FROM = 3000


def ask_about_bridge(workspace: Workspace, kept: Kept, bridge: Mapping[str, Any]) -> None:
    """The few things that hold for all its supports. A row is offered for each support that its spans imply."""
    draft, default_soil = kept.draft, workspace.settings.default_soil
    start = {name: inputs.written(bridge.get(name)) for name in ("bridge_id", "span_count", "soil")}
    form, typed = f"{kept.key}-{hash(repr(start))}", start | draft.bridge
    spans_before = typed["span_count"]
    if "bridge_key" not in bridge:
        typed["bridge_id"] = str(inputs.ask(BRIDGE_COLUMNS["bridge_id"], typed, form, width=150))
    spans = inputs.ask(BRIDGE_COLUMNS["span_count"], typed, form, width=140)
    unknown = f"{_SOIL.show(default_soil)} (the project's)" if default_soil else "Not known"
    typed |= {
        "span_count": inputs.written(spans),
        "soil": str(inputs.ask(_SOIL, typed, form, placeholder=unknown, width=200)),
    }
    draft.bridge = {name: text for name, text in typed.items() if text != start[name]}
    if typed["span_count"] != spans_before or (kept.is_fresh and not draft.rows_differ):
        draft.offer(_starting_rows(spans, bridge))


def _starting_rows(spans: float | str, bridge: Mapping[str, Any]) -> list[Cells]:
    if bridge.get("span_type") == "culvert":
        return [{"bent_id": "1", "kind": "culvert" if bridge["span_material"] == "timber" else "footing"}]
    if isinstance(spans, str) or pd.isna(spans) or spans >= MOST_SUPPORTS:
        return [{"bent_id": "1"}]
    ends = (1, int(spans) + 1)
    return [{"bent_id": str(n), **({"kind": "abutment"} if n in ends else {})} for n in range(1, ends[1] + 1)]


def make_plan(kept: Kept, plans: cells.Plans) -> None:
    draft, row = kept.draft, widget.current(kept.draft)
    row = row and draft.model(row)
    with st.popover("Make a standard plan", key=f"{kept.key}-plan-{len(plans)}", disabled=row is None):
        remark(
            f"The piles, sizes and loads of support {draft.name(row) if row else ''} become a plan, which every "
            "support with none of its own follows. Other bridges can then choose it."
        )
        with st.form(f"{kept.key}-plan-name-{len(plans)}", border=False):
            name = st.text_input("Name of the plan", placeholder="Such as T-4")
            make = st.form_submit_button("Make the plan", type="primary")
        if make and row:
            with refusals():
                saving.make_plan(draft, row, name, plans)
                st.rerun()


def copy_bridge(workspace: Workspace, key: str | None, kept: Kept) -> None:
    def entered() -> dict[str, str]:
        bridges = workspace.results.bridges
        return lists.bridge_choices(bridges[bridges["supports_screened"] > 0].head(_MOST_TO_COPY_FROM))

    def copy() -> None:
        bents = workspace.inventory.bents
        if other := st.session_state[box]:
            with kept.draft.step():
                kept.draft.copy_in(stored_rows(bents[bents["bridge_key"] == other], "bent_id").values())
            st.session_state[f"{kept.key}-copied"] = True
        st.session_state[box] = None

    choices, box = workspace.memo("entered bridges", entered), f"{kept.key}-copy"
    others = [other for other in choices if other != key]
    help = "They take the place of those in the grid. Soundings and measured scour are not copied."
    title = "Copy another bridge's supports"
    st.selectbox(
        title, others, None, choices.__getitem__, box, help, copy, placeholder="Choose one", disabled=not others
    )


def cautions(kept: Kept) -> list[str]:
    """To be said once, after another bridge has been copied."""
    words = "The other bridge's embedment and expected scour came too. Change them to this site's, and choose its soil."
    return [words] if st.session_state.pop(f"{kept.key}-copied", False) else []
