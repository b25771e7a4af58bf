"""Each support's repairs: those worth trying, the one that is planned, and those that are done."""

import datetime
from collections.abc import Callable
from typing import Any

import pandas as pd
import streamlit as st

from dashboard import inputs, session
from dashboard.screens.bridge.supports import chosen_bent
from dashboard.statuses import badge
from dashboard.text import Html, notice, number, remark, table, tag
from dashboard.workspace import Workspace
from scour_core.errors import ScourmapError
from scour_core.fields import Field
from scour_core.inventory import Inventory
from scour_core.planning import repairs, works
from scour_core.rating.verdicts import support_name

_COST = Field("cost_usd", "What it cost", "As paid.", unit="$", limits=(0, 1e10))
_DONE_ON = Field("done_on", "Finished on", "", "date")


def show(workspace: Workspace, bridge: pd.Series) -> None:
    bents = workspace.results.bents_of(bridge["bridge_key"])
    if bents.empty:
        notice("Enter its supports first, on the Supports tab. Each repair is then tried on them.")
        return
    bent = bents.loc[chosen_bent(bridge, bents)]
    recorded = works.on_record(workspace.inventory)
    recorded = recorded[(recorded["bridge_key"] == bent["bridge_key"]) & (recorded["bent_id"] == bent["bent_id"])]
    for _, record in recorded.iterrows():
        if record["done_on"]:
            _done(record)
        else:
            _planned(workspace, record)
    options = workspace.memo(("repairs", bent.name), lambda: repairs.options(workspace.results, [bent.name]))
    sound = bent["status"] == "stable" and not bent["traffic_rating_factor"] < 1
    if options.empty:
        notice("This support needs no repair." if sound else "No repair can be tried here with what is known.")
        return
    if sound:
        remark("This support needs no repair. The table shows what each would add.")
    if names := ", ".join(map(support_name, works.unplanned(workspace.inventory, bents.drop(bent.name)).itertuples())):
        notice(f"These repairs are for this support alone. Failing with none planned: {names}.", "warning")
    _trials(bent, options)
    _choose(workspace, bent, options)


def _done(record: pd.Series) -> None:
    advice = ""
    if "riprap" in repairs.parts_of(record["remedy"]):
        advice = " The rating holds only while the riprap does: Item 113 of 7 says so, if you adopt it under Decision."
    notice(
        f"Done on {record['done_on']} for {_dollars(record['cost_usd'])}: {record['description']}.{advice}", "success"
    )


def _planned(workspace: Workspace, record: pd.Series) -> None:
    support = (record["bridge_key"], record["bent_id"])
    form = session.key("-".join(("repair", *support, record["remedy"], record["planned_on"])))
    fits = works.still_fits(workspace.results, record) is not None
    words = f"Planned on {record['planned_on']}, at about {_dollars(record['cost_usd'])}: {record['description']}."
    if fits:
        notice(f"{words} The rating changes once it is marked done.")
    else:
        notice(f"{words} The support has changed since, so plan it again before marking it done.", "warning")
    with st.container(horizontal=True, vertical_alignment="bottom"):
        if fits:
            day = inputs.ask(_DONE_ON, {_DONE_ON.name: datetime.date.today().isoformat()}, form, width=150)
            cost_usd = inputs.number(_COST, record["cost_usd"], f"{form}-cost", width=170)
        done = fits and st.button("Mark done", type="primary", key=f"{form}-done")
        dropped = st.button("Drop this plan", key=f"{form}-drop")
    if done:
        _save(
            workspace,
            lambda: works.mark_done(workspace.results, *support, done_on=str(day), cost_usd=cost_usd),
            f"Repair done at support {record['bent_id']}",
        )
    if dropped:
        _save(workspace, lambda: works.cancel(workspace.inventory, *support), "Planned repair dropped")


def _trials(bent: pd.Series, options: pd.DataFrame) -> None:
    """The support as it stands comes first, to show how far each repair moves it."""

    def now_and_after(name: str, after: str = "") -> list[Any]:
        return [bent[name], *options[after or name]]

    tried = [tag("div", tag("b", o.title), tag("div", o.description, css="muted")) for o in options.itertuples()]
    columns: dict[str, list[object]] = {
        "Repair": [tag("i", "As it stands"), *tried],
        "Result": ["", *(tag("b" if option.clears else "span", option.outcome) for option in options.itertuples())],
        "Scour rating": [badge(status) for status in now_and_after("status", "status_after")],
        "Critical scour": [number(depth_ft, "ft") for depth_ft in now_and_after("critical_scour_ft")],
        "Margin": [number(depth_ft, "ft") for depth_ft in now_and_after("margin_ft")],
    }
    if options["traffic_rating_factor"].notna().any():
        columns["Traffic rating"] = [number(factor, digits=2) for factor in now_and_after("traffic_rating_factor")]
    if (options["flood_after"] != "").any():
        columns["Failing flood"] = [_wrapped(words or "–") for words in now_and_after("flood_band", "flood_after")]
    columns["Cost"] = ["", *map(_dollars, options["cost_usd"])]
    st.html(table(list(columns), zip(*columns.values(), strict=True), "repairs"))


def _wrapped(words: str) -> Html:
    return tag("div", words, css="wrapped")


def _choose(workspace: Workspace, bent: pd.Series, options: pd.DataFrame) -> None:
    titles = dict(zip(options["repair"], options["title"], strict=True))
    key = session.key(f"plan-{bent['bridge_key']}-{bent['bent_id']}")
    with st.container(horizontal=True, vertical_alignment="bottom"):
        chosen = st.selectbox("Repair to plan", list(titles), format_func=titles.__getitem__, key=key, width=320)
        asked = st.button("Plan this repair", key=f"{key}-button")
        remark("Each was found by screening the changed support again. Set your own unit costs under Plan.")
    if asked:
        _save(
            workspace,
            lambda: works.plan(workspace.results, options[options["repair"] == chosen]),
            f"Repair planned at support {bent['bent_id']}",
        )


def _save(workspace: Workspace, changed: Callable[[], Inventory], note: str) -> None:
    try:
        workspace.change(changed(), note=note)
    except ScourmapError as error:
        notice(str(error), "error")
        return
    st.rerun()


def _dollars(cost_usd: float) -> str:
    return "an unknown cost" if pd.isna(cost_usd) else f"${cost_usd:,.0f}"
