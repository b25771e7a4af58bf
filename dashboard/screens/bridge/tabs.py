"""The details of one support."""

from collections.abc import Sequence
from math import isnan

import numpy as np
import pandas as pd
import streamlit as st

from dashboard import mode_views
from dashboard.figures import charts
from dashboard.navigation import go_to
from dashboard.text import bullets, heading, notice, remark, table, tag
from dashboard.workspace import Workspace
from scour_core.checks import water
from scour_core.checks.pushover import Curve, pushover_of
from scour_core.checks.supports import Supports
from scour_core.checks.timber import traffic as traffic_check
from scour_core.drawing import subsoil
from scour_core.fields import BENT_FIELDS, in_words
from scour_core.screening import scour_estimate
from scour_core.working import ModeDetail


def working(details: Sequence[ModeDetail], support: Supports, bent: pd.Series) -> None:
    blocks = mode_views.working(details)
    if bent["scour_is_estimate"] and (lines := scour_estimate.working(support, details[0].settings)):
        warning = "FHWA HEC-18, 5th edition. An estimate, not a hydraulic study: real scour is sometimes deeper."
        blocks.insert(0, mode_views.block("Estimate of the scour", lines, warning))
    if not isnan(bent["required_embedment_ft"]):
        remark(
            f"At the screened scour it needs {bent['required_embedment_ft']:.2f} ft of embedment for no mode to fail."
        )
    st.html(tag("div", *blocks, css="blocks"))


def pushover(bent: pd.Series, detail: ModeDetail, curves: Sequence[Curve]) -> None:
    support, settings, now_ft = detail.support, detail.settings, detail.scour_ft
    if support is None:
        notice(f"The frame can't be analysed until these are known: {', '.join(in_words(detail.missing)).lower()}.")
        return
    rated = next(curve for curve in curves if curve.rated)
    now, where = rated.result, subsoil.where(rated)
    words = f"At {now_ft:.1f} ft of scour the bent takes {now.capacity_kips:.1f} kips at the cap, {where}. "
    unknown = " Its soil is unknown, so it passes only if it would in both weak soils too." * detail.soil_is_unknown
    old = f" At the screened scour, the 2012 tool's verdict is: {bent['pushover_2012_verdict']}."
    notice(words * now.converged + now.gave_way + unknown + old * bool(bent["pushover_2012_verdict"]))
    demand_kips = water.demand_kips(support, np.array([now_ft]), settings)[0]
    left, right = st.columns(2, gap="medium")
    with left:
        heading(f"At {now_ft:.1f} ft of scour")
        charts.pushover({subsoil.curve_words(curve): curve.result for curve in curves}, demand_kips, "grounds")
        remark("The sources stop each pile at the bed, on a base that is fixed, a spring or a pin.")
    with right:
        heading(f"As the scour deepens, {where}")
        others = [ft for ft in (0.0, now_ft / 2, detail.critical_scour_ft) if ft < support.embedment_ft[0]]
        scours = sorted({round(ft, 1): ft for ft in (*others, now_ft)}.values())
        runs = {f"{ft:.1f} ft of scour": now if ft == now_ft else pushover_of(support, ft, settings) for ft in scours}
        charts.pushover({name: run for name, run in runs.items() if run.converged}, demand_kips, "scours")


def traffic(workspace: Workspace, bent: pd.Series) -> None:
    factor, settings = bent["traffic_rating_factor"], workspace.settings
    if isnan(factor):
        notice(
            f"There is no traffic rating until these are known: {', '.join(in_words(bent['traffic_missing'])).lower()}."
        )
        if st.button("Enter them", icon=":material/edit:"):
            columns = bent["traffic_missing"].replace("; ", ",")
            go_to("data", tab="Bents", id=bent["bridge_key"], bent=bent["bent_id"], columns=columns)
        return
    piles = workspace.results.piles_of(bent.name)
    support = piles.take([int(np.nanargmin(traffic_check.rate(piles, settings)["traffic_rating_factor"]))])
    notice(
        f"The piles rate {factor:.2f} under a truck on one span, at today's bed. The heaviest truck of that shape that "
        f"rates 1.0 weighs {bent['traffic_truck_tons']:.1f} tons. This is a screen, not a load rating.",
        "error" if factor < 1 else "info",
    )
    left, right = st.columns([42, 58], gap="medium")
    with left:
        charts.pile_shares(traffic_check.pile_shares(support, settings))
    right.html(mode_views.block("Traffic", traffic_check.working(support, settings), traffic_check.SOURCE))


def inputs(workspace: Workspace, bent: pd.Series) -> None:
    given = workspace.inventory.bents.iloc[workspace.results.rows_of(bent.name)]
    left, right = st.columns(2, gap="large")
    with left:
        heading("As given")
        rows = [
            (field.label, *("" if pd.isna(value) else field.show(value) for value in given[field.name]))
            for field in BENT_FIELDS
            if field.name != "bridge_id" and given[field.name].replace("", None).notna().any()
        ]
        st.html(table((), rows))
    with right:
        for title, column in (("Missing", "missing"), ("Assumed", "assumptions")):
            if bent[column]:
                heading(title)
                st.html(bullets(in_words(bent[column])))
