"""The crews' tape readings, in one grid for every watched bridge."""

from dataclasses import replace
from datetime import date
from math import isnan

import pandas as pd
import streamlit as st

from dashboard import lists, session, unsaved
from dashboard.screens.flood_day import day, grids
from dashboard.screens.flood_day.day import Day
from dashboard.text import notice, number, remark
from dashboard.workspace import Workspace
from scour_core.common.wording import counted
from scour_core.errors import ScourmapError
from scour_core.fields import BENT_COLUMNS
from scour_core.gauges import crews
from scour_core.gauges.levels import too_low
from scour_core.inventory.editing import soundings
from scour_core.results import Results

_TAPE = replace(BENT_COLUMNS["sounding_ft"], label="Tape reading")
_MOST_ECHOED = 6
_STANDINGS = {
    "fails": "▲ Fails as it stands",
    "passed": "▲ Trigger passed",
    "unknown": "No trigger is known",
    "provisional": "Not fully checked",
    "set": "",
}
_SHOWN = {
    "bridge": ("Bridge", 380),
    "support": ("Support", 110),
    "state": ("Standing", 160),
    "measured": ("Scour last measured", 140),
    "trigger": ("Close at a tape reading of", 170),
}


def show(today: Day) -> None:
    workspace, results = today.workspace, today.workspace.results
    keys = day.held(unsaved.TAPES, lambda: _in_order(today))
    points = workspace.memo(("tapes", *keys), lambda: crews.tape_points(results, keys))
    if points.empty:
        notice("No watched bridge has supports entered, so there is no trigger to tape against. Enter them under Data.")
        return
    how = "From the top of the cap down to the bed, such as 21.5 or 21'6\". One at or past the trigger means close."
    bare = len(keys) - points["bridge_key"].nunique()
    names = lists.bridge_choices(results.bridges[results.bridges["bridge_key"].isin(keys)])
    rows = _rows(points, names)
    with st.container(horizontal=True, vertical_alignment="center", wrap=False):
        remark(how + f" Left out, having no supports entered: {counted(bare, 'bridge')}." * bool(bare))
        _take_back(workspace, rows)

    def queries(changes: grids.Changes) -> list[str]:
        queried = soundings.queries(workspace.inventory, _readings(_taped(points, changes)))
        who = rows.set_index(["bridge_key", "bent_id"])["who"]
        return [f"{who[support]}: {why}" for support, why in queried.items()]

    changes = grids.edited(workspace, unsaved.TAPES, rows, _SHOWN, [_TAPE], "Save the readings", queries)
    if len(taped := _taped(points, changes)):
        _save(today, taped, names)


def _take_back(workspace: Workspace, rows: pd.DataFrame) -> None:
    """Today's readings, the last first. A shallower one typed over a mistake wouldn't replace it."""
    project, taken = workspace.project, workspace.inventory.records.soundings[::-1]
    taken = taken.assign(tape_ft=pd.to_numeric(taken["sounding_ft"], errors="coerce")).dropna(subset="tape_ft")
    taken = taken[taken["date"] == date.today().isoformat()].merge(rows[["bridge_key", "bent_id", "who"]])
    with st.popover("Take one back", key=day.form_key("take-back"), disabled=taken.empty):
        words = [f"{_TAPE.show(each.tape_ft)} at {each.who}" for each in taken.itertuples()]
        at = st.selectbox("Today's readings", range(len(words)), format_func=words.__getitem__, width=460)
        if project and words and st.button("Remove this reading"):
            project.remove_sounding(*taken.loc[at, ["bridge_key", "bent_id", "date", "tape_ft"]])
            workspace.follow_project()
            day.saved(f"Removed {words[at]}.")


def _in_order(today: Day) -> list[str]:
    """Most urgent first when the grid is first shown. Rows then keep their places, so that none is mistyped."""
    key, keys = session.key("tape-order"), today.listed["bridge_key"].tolist()
    st.session_state[key] = list(dict.fromkeys([*st.session_state.get(key, []), *keys]))
    listed = set(keys)
    return [each for each in st.session_state[key] if each in listed]


def _taped(points: pd.DataFrame, changes: grids.Changes) -> pd.DataFrame:
    tape_ft = pd.Series({at: cells[_TAPE.name] for at, cells in changes.items()}, dtype=float)
    return points.assign(tape_ft=tape_ft).dropna(subset="tape_ft")


def _readings(taped: pd.DataFrame) -> list[tuple[str, str, float]]:
    return list(taped[["bridge_key", "bent_id", "tape_ft"]].itertuples(index=False, name=None))


def _rows(points: pd.DataFrame, names: dict[str, str]) -> pd.DataFrame:
    bridge = points["bridge_key"].map(names)
    return points.assign(
        bridge=bridge,
        who=bridge + ", " + points["support"],
        state=points["standing"].map(_STANDINGS),
        measured=[number(scour_ft, "ft") for scour_ft in points["measured_ft"]],
        trigger=[number(tape_ft, "ft") for tape_ft in points["sounding_ft"]],
        **{_TAPE.name: ""},
    )


def _save(today: Day, taped: pd.DataFrame, names: dict[str, str]) -> None:
    workspace = today.workspace
    project = workspace.keep()
    if project is None:
        raise ScourmapError(f"The readings can't be saved. {workspace.why_unsaved}")
    before = _past_trigger(workspace.results, taped)
    project.add_soundings(date.today().isoformat(), _readings(taped), note="Flood day")
    workspace.follow_project()
    after = _past_trigger(workspace.results, taped)
    unjudged = sum(map(isnan, taped["sounding_ft"]))
    as_read = ", ".join(f"{_TAPE.show(row.tape_ft)} at {row.support}" for row in taped.head(_MOST_ECHOED).itertuples())
    said = f"Saved {counted(len(taped), 'reading')}: {as_read}{' and more' * (len(taped) > _MOST_ECHOED)}."
    if set(after) & set(before):
        said += " A day's deepest reading stands, as a scour hole can refill."
    if unjudged:
        said += f" {unjudged:,} had no trigger to compare with: judge those yourself."
    if eased := "; ".join(names[key] for key in before if key not in after):
        said += f" No longer past its trigger: {eased}. A scour hole can refill with loose soil, so inspect it first."
    if to_close := "; ".join(names[key] for key in after):
        grids.saved(workspace, unsaved.TAPES, f"Close now, the bed is past its trigger: {to_close}. {said}", "error")
    doubtful = unjudged or eased
    said, tone = (said, "warning") if doubtful else (f"{said} No trigger is passed.", "success")
    grids.saved(workspace, unsaved.TAPES, said, tone)


def _past_trigger(results: Results, taped: pd.DataFrame) -> list[str]:
    bridges = results.bridges[results.bridges["bridge_key"].isin(taped["bridge_key"])]
    return bridges.loc[too_low(bridges), "bridge_key"].tolist()
