"""The bed at each of a bridge's supports over time, against the closure trigger and the critical scour."""

from html import escape
from math import isfinite, isnan, nan
from typing import NamedTuple

import numpy as np
import pandas as pd
import streamlit as st

from dashboard import session
from dashboard.figures import common
from dashboard.forms import refusals
from dashboard.text import label, notice, number, remark, tag
from dashboard.workspace import Workspace
from scour_core.inventory import ids
from scour_core.inventory.editing.soundings import of_bridge, recorded
from scour_core.rating.triggers import trigger
from scour_core.results import Results

_TRIGGER, _BED = "#9a6700", "#7a8691"
_HEIGHT = 300


class Station(NamedTuple):
    """A place to sound. Until its support is entered, its depths are NaN."""

    bent_id: str
    name: str
    is_entered: bool = False
    height_ft: float = nan
    trigger_ft: float = nan
    close_at_ft: float = nan
    """The trigger as a tape reading."""
    critical_ft: float = nan
    expected_ft: float = nan


def taken(workspace: Workspace, key: str) -> pd.DataFrame:
    """A bridge's tape readings, and its scours that were measured as such, by date."""
    project, inventory = workspace.project, workspace.inventory

    def gather() -> pd.DataFrame:
        rows = inventory.bents[inventory.bents["bridge_key"] == key]
        if project:
            tapes = project.soundings(key)
            scours = [project.measurements(key, name).assign(bent_id=name) for name in rows["bent_id"].unique()]
        else:
            dated = rows[rows["survey_date"] != ""]
            tapes = of_bridge(recorded(inventory, dated.index.to_numpy()), key)
            seen = dated[["bent_id", "pile"]].assign(date=dated["survey_date"], scour_ft=dated["observed_scour_ft"])
            scours = [seen.dropna().assign(note="")]
        both = pd.concat([*scours, tapes.assign(pile="")], ignore_index=True)
        return both.sort_values("date", kind="stable")

    return workspace.memo(("soundings", key, project and project.revision), gather)


def stations(results: Results, bridge: pd.Series, sounded: pd.DataFrame, others: str) -> list[Station]:
    """The supports entered, those that the spans imply, those sounded before, and any others named."""
    found = {}
    for bent in results.bents_of(bridge["bridge_key"]).itertuples():
        piles = results.piles_of(bent.Index)
        at, height_ft = trigger(bent, piles, results.settings), float(piles.height_ft.min())
        depths = (height_ft, at.scour_ft, at.sounding_ft, at.critical_ft, float(piles.scour_ft.max()))
        found[bent.bent_id] = Station(bent.bent_id, at.support, True, *depths)
    count = 1 if pd.isna(bridge["supports"]) else min(int(bridge["supports"]), ids.MOST_SUPPORTS)
    numbered = [str(n) for n in range(1, count + 1)]
    names = [*(numbered if set(found) <= set(numbered) else []), *found, *sounded["bent_id"], *ids.expand(others)]
    return [found.get(name) or Station(name, f"Support {name}") for name in dict.fromkeys(filter(None, names))]


def show(workspace: Workspace, key: str, places: list[Station], soundings: pd.DataFrame) -> None:
    sounded = {station.bent_id: station for station in places if station.bent_id in set(soundings["bent_id"])}
    if not sounded:
        notice("No dated sounding is on file. Once there is one, the bed is plotted here against the closure trigger.")
        return
    latest_ft = soundings.groupby("bent_id")["scour_ft"].last()
    room_ft = pd.Series({name: station.trigger_ft - latest_ft[name] for name, station in sounded.items()})
    with st.container(horizontal=True, vertical_alignment="center"):
        st.html(tag("span", "Support", css="muted"), width="content")
        chosen = st.segmented_control(
            "Support to plot",
            list(sounded),
            default=room_ft.fillna(np.inf).idxmin(),
            required=True,
            format_func=label,
            label_visibility="collapsed",
            key=session.key(f"plotted-{key}-{hash(repr(room_ft))}"),
        )
        st.space("stretch")
        own = soundings[soundings["bent_id"] == chosen]
        _take_back(workspace, key, own)
    _chart(sounded[chosen], own)
    if not sounded[chosen].is_entered:
        remark("Enter this support, and its closure trigger and critical scour are drawn here too.")


def _chart(station: Station, soundings: pd.DataFrame) -> None:
    """Depth goes downward, as on site: as the tape reads it, unless only the scour is known."""
    by_tape = not isnan(station.height_ft) or soundings["scour_ft"].isna().all()
    datum_ft = station.height_ft if by_tape else 0.0
    depth_ft = soundings["sounding_ft"].fillna(soundings["scour_ft"] + datum_ft) if by_tape else soundings["scour_ft"]
    traces = [
        {
            **common.line(rows["date"].tolist(), depth_ft[rows.index].tolist(), *common.SERIES[i % len(common.SERIES)]),
            "mode": "lines+markers",
            "marker": {"size": 9},
            "showlegend": bool(pile),
            "name": escape(f"Pile {pile}" if pile else station.name),
            "hovertemplate": "%{y:.1f} ft on %{x|%Y-%m-%d}<extra></extra>",
        }
        for i, (pile, rows) in enumerate(soundings.groupby("pile"))
    ]
    # Each label has its own place along the lines, since two of them may lie together.
    flood_side, trigger_side = ("bottom", "top") if station.expected_ft < station.trigger_ft else ("top", "bottom")
    levels = (
        ("Original bed", 0.0, _BED, "start", "bottom"),
        ("Design flood", station.expected_ft, common.INK, "end", flood_side),
        ("Closure trigger", station.trigger_ft, _TRIGGER, "end", trigger_side),
        ("Critical scour", station.critical_ft, common.FAILS, "start", "top"),
    )
    rules = []
    for name, scour_ft, colour, along, side in (level for level in levels if isfinite(level[1] + datum_ft)):
        scour = f" ({scour_ft:.1f} ft of scour)" if datum_ft and scour_ft else ""
        rules.append(common.rule("y", scour_ft + datum_ft, f"{name}: {scour_ft + datum_ft:.1f} ft{scour}", colour))
        rules[-1]["label"] |= {
            "textposition": along,
            "xanchor": "left" if along == "start" else "right",
            "yanchor": side,
        }
    depths = [*depth_ft.dropna(), *(rule["y0"] for rule in rules)]
    room_ft, dates = max(0.12 * np.ptp(depths), 0.5), pd.to_datetime(soundings["date"])
    margin = max(0.06 * (dates.max() - dates.min()), pd.Timedelta(days=7))
    span = [str(dates.min() - margin), str(dates.max() + margin)]
    title = f"{escape(station.name)}: {'top of cap to bed' if by_tape else 'scour'} (ft)"
    yaxis = common.axis(title, range=[max(depths) + room_ft, min(depths) - room_ft])
    common.show(traces, _HEIGHT, "bed", xaxis=common.axis("", type="date", range=span), yaxis=yaxis, shapes=rules)


def _take_back(workspace: Workspace, key: str, soundings: pd.DataFrame) -> None:
    project = workspace.project
    if project is None:
        return

    def in_words(at: int) -> str:
        row = soundings.iloc[at]
        depth = (
            f"{number(row['scour_ft'], 'ft')} of scour"
            if isnan(row["sounding_ft"])
            else number(row["sounding_ft"], "ft")
        )
        return f"{row['date']}: {depth}{f', pile {row.pile}' * bool(row.pile)} {row['note']}"

    with st.popover("Take one back", key=session.key(f"take-back-{project.revision}")):
        row = soundings.iloc[st.selectbox("Sounding", range(len(soundings)), len(soundings) - 1, in_words, width=320)]
        if st.button("Remove this sounding"):
            with refusals():
                if isnan(row["sounding_ft"]):
                    project.remove_measurement(key, row["bent_id"], row["date"], row["pile"])
                else:
                    project.remove_sounding(key, row["bent_id"], row["date"], row["sounding_ft"])
                workspace.follow_project()
                session.say("The sounding has been removed.")
                st.rerun()
