"""The best repairs that a budget buys, on the map and as a list."""

import numpy as np
import pandas as pd
import streamlit as st

from dashboard import bridge_map, inputs, lists, session, settings_form, statuses
from dashboard.text import heading, notice, remark
from dashboard.workspace import Workspace
from scour_core.common.wording import counted
from scour_core.errors import ScourmapError
from scour_core.export.labels import in_plain_words
from scour_core.fields import Field
from scour_core.planning import budget, repairs, works
from scour_core.planning.remedies import REMEDIES
from scour_core.rating.symbols import SYMBOLS
from scour_core.rating.verdicts import bridge_titles
from scour_core.results import Results
from scour_core.settings.costs import CostSettings

_BUDGET = Field("budget_usd", "Budget", "", unit="$", limits=(0, 1e12))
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
    "bridge_id": ("ID", 70),
    "bridge": ("Bridge", 165),
    "cost_usd": ("Cost", 78),
    "work": ("Repairs, or why not", 360),
}
_FUNDED = [
    *("bridge_id", "bent_id", "title", "description", "status_after", "margin_ft", "cost_usd"),
    *("flood_before", "flood_after"),
]
_RECORD_COLUMNS = {
    "stage": ("Stage", 75),
    "bridge_id": ("ID", 90),
    "bridge": ("Bridge", 220),
    "bent_id": ("Support", 70),
    "planned_on": ("Planned on", 95),
    "done_on": ("Done on", 95),
    "cost_usd": ("Cost ($)", 85),
    "description": ("Work", 480),
}


def show(workspace: Workspace, selection: Results) -> None:
    if not selection.bridges["at_risk"].any():
        notice("No bridge in this selection is at risk, so there is nothing to repair.")
        return
    with st.container(horizontal=True, vertical_alignment="bottom"):
        budget_usd = inputs.number(_BUDGET, workspace.recall("budget_usd", 250_000), session.key("budget"), width=160)
        avoid = st.multiselect(
            "Repairs to leave out",
            list(REMEDIES),
            [key for key in workspace.recall("avoid", ["load_limit"]) if key in list(REMEDIES)],
            help="A load limit costs so little that it is chosen wherever it is enough, however low it must be.",
            format_func=lambda key: REMEDIES[key].title.capitalize(),
            placeholder="None",
            key=session.key("avoid"),
            width=260,
            wrap=False,
            persist_state="session",
        )
        with st.popover("Unit costs", icon=":material/payments:"):
            remark("These start as placeholders. Put in your own prices before you rely on a total.")
            settings_form.show(workspace, CostSettings, 2)
        if np.isnan(budget_usd):
            notice("Give a budget, in dollars.")
            return
        workspace.remember("budget_usd", budget_usd)
        workspace.remember("avoid", avoid)
        options = _options(workspace, selection)
        plan = budget.choose(selection, options, budget_usd, avoid=avoid)
        table = _table(selection, plan)
        counts = table["mark"].value_counts()
        statuses.cards(
            (f"${plan.cost_usd:,.0f}", "of work", "#14507a"),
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
            f"{placeholders}A bridge counts only if all its failing supports are repaired, and urgent ones count more."
            + ("" if plan.proven_best else " The search ran out of time, so a better plan may exist.")
        )
        lists.download_csv("Funded repairs (CSV)", "repairs.csv", lambda: in_plain_words(plan.repairs[_FUNDED]))
        asked = st.button(
            "Record as planned",
            disabled=plan.repairs.empty,
            help="Each funded repair replaces what its support had planned. Mark it done on the bridge's Repairs tab.",
        )
    if asked:
        _record(workspace, plan)
    _on_record(workspace, selection)


def _record(workspace: Workspace, plan: budget.Plan) -> None:
    planned = f"{counted(len(plan.repairs), 'repair')} planned"
    try:
        workspace.change(works.plan(workspace.results, plan.repairs), note=planned)
    except ScourmapError as error:
        notice(str(error), "error")
        return
    session.say(f"{planned}. They are listed at the foot of this page, and in each bridge's plan of action.")
    st.rerun()


def _on_record(workspace: Workspace, selection: Results) -> None:
    bridges = selection.bridges[["bridge_key", "bridge_id"]].assign(bridge=bridge_titles(selection.bridges))
    table = bridges.merge(works.on_record(workspace.inventory), on="bridge_key")
    if table.empty:
        return
    totals = table.groupby("stage")["cost_usd"].sum()
    heading("Repairs on record", f"${totals.get('Planned', 0):,.0f} planned, and ${totals.get('Done', 0):,.0f} spent.")
    table = table.sort_values("stage", ascending=False, kind="stable")
    lists.show(table, _RECORD_COLUMNS, key="repairs-on-record", wrap=True)
    lists.download_csv(
        "Repairs on record (CSV)",
        "repairs_on_record.csv",
        lambda: table[list(_RECORD_COLUMNS)].rename(columns={name: c[0] for name, c in _RECORD_COLUMNS.items()}),
    )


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
