"""Tape soundings of all of a bridge's supports on one form, beside the bed's history."""

import datetime
from collections.abc import Mapping
from dataclasses import replace
from math import isnan, nan

import pandas as pd
import streamlit as st

from dashboard import inputs, session, unsaved
from dashboard.forms import UNCHECKED, Form, is_checked, refusals
from dashboard.screens.bridge import history
from dashboard.screens.bridge.history import Station
from dashboard.text import number, remark, tag
from dashboard.workspace import Workspace
from scour_core.common.wording import counted
from scour_core.errors import InputError, ScourmapError
from scour_core.fields import BENT_COLUMNS, Field
from scour_core.inventory import edits
from scour_core.inventory.editing.soundings import queries
from scour_core.inventory.project import Project

_TAPE, _SCOUR = BENT_COLUMNS["sounding_ft"], BENT_COLUMNS["observed_scour_ft"]
_FROM = {_TAPE.name: "The top of the cap", _SCOUR.name: "The original bed"}
_NOTE = Field("note", "Note", "", "text")
_OTHERS = Field("others", "Other supports to sound", "Their IDs, such as 1-4.", "text")
_WIDTHS = [15, 21, 10, 22, 32]


def show(workspace: Workspace, bridge: pd.Series) -> None:
    key = bridge["bridge_key"]
    taken = history.taken(workspace, key)
    form = Form(workspace, unsaved.SOUNDINGS + key, {"date": datetime.date.today().isoformat(), "from": _TAPE.name})
    left, right = st.columns([58, 42], gap="medium")
    with left, st.container(key="fields"):
        bar, said = st.container(horizontal=True, vertical_alignment="bottom"), st.container()
        with bar:
            day = inputs.past_day(form.start["date"], f"{form.key}-date")
            datums, start = list(_FROM), int(form.start["from"] == _SCOUR.name)
            datum = st.selectbox("Measured down from", datums, start, _FROM.__getitem__, f"{form.key}-from", width=175)
            typed = {"from": datum, "note": inputs.ask(_NOTE, form.start, form.key)}
            save = st.button("Save the soundings", type="primary")
        listed, field = st.container(), BENT_COLUMNS[datum]
        with st.container(horizontal=True, vertical_alignment="bottom"):
            if bridge["coverage"] != "all":
                typed["others"] = inputs.ask(_OTHERS, form.start, form.key, placeholder="Such as 1-4", width=190)
            remark("Leave blank any that you didn't sound. The deepest of a support's latest day is screened.")
        stations = history.stations(workspace.results, bridge, taken, str(typed.get("others", "")))
        with listed:
            readings = _ask(stations, taken, field, form)
            taped = [(key, name, feet) for name, feet in readings.items() if field is _TAPE and isinstance(feet, float)]
            queried = [f"Support {name}: {why}" for (_, name), why in queries(workspace.inventory, taped).items()]
            checked = is_checked(queried, form.key)
        # Readings are kept by the name of their column, so that a tape reading is never taken for a scour.
        typed |= {f"{field.name} {name}": reading for name, reading in readings.items()}
        form.keep(typed | {"date": day.isoformat()}, always=["date"] * any(map(inputs.written, readings.values())))
        if save:
            with refusals(said):
                if not checked:
                    raise InputError(UNCHECKED)
                _save(workspace, key, day, field, readings, str(typed["note"]), form)
    with right:
        history.show(workspace, key, stations, taken)


def _ask(stations: list[Station], taken: pd.DataFrame, field: Field, form: Form) -> dict[str, float | str]:
    readings: dict[str, float | str] = {}
    with st.container(key="soundings", gap="xsmall"):
        for column, title in zip(
            st.columns(_WIDTHS), ("Support", "Last reading", "Close at", "Reading (ft)"), strict=False
        ):
            column.html(tag("b", title, css="muted"))
        for station in stations:
            name, last, close, box, means = st.columns(_WIDTHS, vertical_alignment="center")
            datum_ft = station.height_ft if field is _TAPE else 0.0
            name.html(tag("span", station.name))
            last.html(tag("span", _last(taken[taken["bent_id"] == station.bent_id], field), css="muted"))
            close.html(tag("span", number(station.close_at_ft if field is _TAPE else station.trigger_ft, "ft")))
            with box:
                cell = f"{field.name} {station.bent_id}"
                readings[station.bent_id] = reading = inputs.entry(
                    replace(field, label=f"Reading at {station.name}"),
                    form.start.get(cell),
                    f"{form.key}-{cell}",
                    label_visibility="collapsed",
                    disabled=field is _SCOUR and not station.is_entered,
                )
            means.html(_meaning(station, nan if isinstance(reading, str) else reading, datum_ft))
    return readings


def _last(taken: pd.DataFrame, field: Field) -> str:
    if taken.empty:
        return "None yet"
    last = taken.iloc[-1]
    by_tape = isnan(last["scour_ft"]) or (field is _TAPE and not isnan(last["sounding_ft"]))
    depth = number(last["sounding_ft"], "ft") if by_tape else f"{number(last['scour_ft'], 'ft')} scour"
    return f"{depth}, {last['date']}"


def _meaning(station: Station, reading_ft: float, datum_ft: float) -> str:
    scour_ft = reading_ft - datum_ft
    if isnan(reading_ft):
        return tag("span")
    if isnan(scour_ft):
        return tag("span", "Counts once its height is entered", css="muted")
    if scour_ft >= station.trigger_ft:
        return tag("b", f"⚠ {scour_ft:.1f} ft of scour: past the trigger", css="past")
    return tag("span", f"{scour_ft:.1f} ft of scour" if scour_ft >= 0 else f"{-scour_ft:.1f} ft above the original bed")


def _save(
    workspace: Workspace,
    key: str,
    day: datetime.date,
    field: Field,
    typed: Mapping[str, float | str],
    note: str,
    form: Form,
) -> None:
    readings = {name: edits.checked(field, reading) for name, reading in typed.items()}
    readings = {name: float(reading) for name, reading in readings.items() if not isnan(reading)}
    if not readings:
        raise InputError("Type at least one reading.")
    project = _project(workspace)
    try:
        if field is _TAPE:
            project.add_soundings(day, [(key, name, reading) for name, reading in readings.items()], note)
        else:
            for name, reading in readings.items():
                project.add_measurement(key, name, day, reading, note)
    finally:
        workspace.follow_project()
    form.clear()
    session.say(f"{counted(len(readings), 'sounding')} saved.")
    st.rerun()


def _project(workspace: Workspace) -> Project:
    project = workspace.keep()
    if project is None:
        raise ScourmapError(f"Soundings are kept in a project, and none could be made. {workspace.why_unsaved}")
    return project
