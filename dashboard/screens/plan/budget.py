"""The best repairs that a budget buys, on the map and as a list."""

from typing import Any

import numpy as np
import pandas as pd
import streamlit as st

from dashboard import bridge_map, lists, session, settings_form, statuses
from dashboard.text import notice, remark
from dashboard.workspace import Workspace
from scour_core.export.labels import in_plain_words
from scour_core.planning import budget, repairs
from scour_core.planning.remedies import REMEDIES
from scour_core.rating.symbols import SYMBOLS
from scour_core.rating.verdicts import bridge_titles
from scour_core.results import Results
from scour_core.settings.costs import CostSettings

_HEIGHT = 430
_ROOM_FOR_WORK = 130  # Characters. Beyond that the repairs are only named, and the CSV has them in full.
_LEGEND = {
    "funded": ("Funded", SYMBOLS["stable"]),
    "unfunded": ("Not funded", SYMBOLS["critical"]),
    "no_repair": ("No repair yet", SYMBOLS["needs_data"]),
}
_COLUMNS = {
    "priority": ("#", 36),
    "outcome": ("Plan", 92),
    "bridge": ("Bridge", 165),
    "cost_usd": ("Cost", 78),
    "work": ("Repairs, or why not", 440),
}


def show(workspace: Workspace, selection: Results) -> None:
    if not selection.bridges["at_risk"].any():
        notice("No bridge in this selection is at risk, so there is nothing to repair.")
        return
    with st.container(horizontal=True, vertical_alignment="bottom"):
        kept: dict[str, Any] = {"persist_state": "session"}
        budget_usd = st.number_input(
            "Budget ($)", 0, None, 250_000, 10_000, key=session.key("budget"), width=160, **kept
        )
        avoid = st.multiselect(
            "Repairs to leave out",
            list(REMEDIES),
            ["load_limit"],
            help="A load limit costs so little that it is chosen wherever it clears a bent, however low it must be.",
            format_func=lambda key: REMEDIES[key].title.capitalize(),
            placeholder="None",
            key=session.key("avoid"),
            width=260,
            wrap=False,
            **kept,
        )
        with st.popover("Unit costs", icon=":material/payments:"):
            remark("These start as placeholders. Put in your own prices before you rely on a total.")
            settings_form.show(workspace, CostSettings, 2)
        options = _options(workspace, selection)
        plan = budget.choose(selection, options, budget_usd, avoid=avoid)
        table = _table(selection, plan)
        counts = table["mark"].value_counts()
        statuses.cards(
            (f"${plan.cost_usd:,.0f}", "spent", "#14507a"),
            *((f"{counts.get(mark, 0):,}", words.lower(), symbol.colour) for mark, (words, symbol) in _LEGEND.items()),
        )
    left, right = st.columns([36, 64])
    with left:
        bridge_map.show(
            workspace,
            table,
            key="budget-map",
            height=_HEIGHT,
            marks=table["mark"],
            details=table["work"],
            legend=_LEGEND,
        )
    with right:
        lists.show(table, _COLUMNS, key="budget-list", height=_HEIGHT, wrap=True)
    with st.container(horizontal=True, vertical_alignment="center"):
        placeholders = (
            ""
            if any(name.startswith("cost_") for name in workspace.settings.changed())
            else "Unit costs are placeholders. "
        )
        remark(
            f"{placeholders}A bridge counts only if all its failing supports are cleared, and urgent ones count more."
            + ("" if plan.proven_best else " The search ran out of time, so a better plan may exist.")
        )
        columns = ["bridge_id", "bent_id", "title", "description", "status_after", "margin_ft", "cost_usd"]
        lists.download_csv("Funded repairs (CSV)", "repairs.csv", lambda: in_plain_words(plan.repairs[columns]))


def _options(workspace: Workspace, selection: Results) -> pd.DataFrame:
    """Repairs are tried once for the whole inventory, so that filters screen nothing."""

    def tried() -> pd.DataFrame:
        bar = st.empty()
        found = repairs.options(workspace.results, progress=lambda message, done: bar.progress(done, message))
        bar.empty()
        return found

    options = workspace.memo("options", tried)
    return options[options["bent"].isin(selection.bents.index)]


def _table(selection: Results, plan: budget.Plan) -> pd.DataFrame:
    table = selection.bridges.merge(
        plan.bridges[["bridge_key", "cost_usd", "funded", "note"]], on="bridge_key", suffixes=(" (input)", "")
    )
    by_bridge = plan.repairs["bridge_key"]
    full, brief = (
        ("Support " + plan.repairs["bent_id"] + ": " + plan.repairs[words] + ".").groupby(by_bridge).agg(" ".join)
        for words in ("description", "title")
    )
    done = full.where(full.str.len() < _ROOM_FOR_WORK, brief)
    limits = plan.repairs.loc[plan.repairs["repair"].str.contains("load_limit"), "bridge_key"]
    done[limits[limits.duplicated()].unique()] += " The lowest limit governs the bridge."
    work = [f"{done.get(key, '')} {note}".strip() for key, note in zip(table["bridge_key"], table["note"], strict=True)]
    mark = np.select([table["funded"], table["cost_usd"].notna()], ["funded", "unfunded"], "no_repair")
    outcome = [f"{_LEGEND[each][1].glyph} {_LEGEND[each][0]}" for each in mark]
    table = table.assign(mark=mark, outcome=outcome, work=work, bridge=bridge_titles(table))
    return table.sort_values(["funded", "priority"], ascending=[False, True])
