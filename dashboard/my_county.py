"""The one question after a state's file is loaded: which county, and which owner. Every screen follows the answer."""

import pandas as pd
import streamlit as st

from dashboard import session
from dashboard.text import label, tag
from dashboard.workspace import Workspace
from scour_core.common.wording import counted
from scour_core.inventory.scope import Scope

_USUAL_OWNER = "County"


def ask(workspace: Workspace) -> None:
    """Until it is answered, and only where the bridges are in several counties."""
    if workspace.scope is None and len(_counties(workspace)) > 1:
        with st.container(horizontal=True, vertical_alignment="center", key="my-county", wrap=False):
            st.html(tag("b", "Which bridges are yours?"), width="content")
            _form(workspace, "collapsed")


def change(workspace: Workspace) -> None:
    """The answer, on a button that changes it."""
    if workspace.scope is None:
        return
    words = f"{workspace.scope.words or 'Every county'}: {counted(len(workspace.results.bridges), 'bridge')}"
    key = session.key(f"my-county-{workspace.scope}")
    with st.popover(label(words), type="tertiary", icon=":material/location_on:", key=key):
        _form(workspace, "visible")


def _form(workspace: Workspace, labels: str) -> None:
    now, counties = workspace.scope or Scope(), _counties(workspace)
    options = {"label_visibility": labels, "width": 240}
    place = st.selectbox(
        "Your county",
        list(counties),
        list(counties).index(now.place) if now.place in counties else None,
        placeholder="Your county",
        key=session.key(f"county-{now}"),
        **options,  # type: ignore[call-overload]
    )
    county = counties.get(place or "", Scope())
    owners = workspace.memo(("owners", county), lambda: _owners(workspace, county))
    usual = now.owner if workspace.scope else _USUAL_OWNER
    owner = st.selectbox(
        "Owner of your bridges",
        list(owners),
        list(owners).index(usual) if usual in owners else 0,
        format_func=lambda name: f"{f'Owner: {name}' if name else 'Any owner'} ({owners[name]:,})",
        key=session.key(f"owner-{now}-{county}"),
        **options,  # type: ignore[call-overload]
    )
    if st.button("Show my bridges", type="primary", disabled=not (place or now)):
        _choose(workspace, Scope(county.county, owner, county.state))
    if st.button("Show every bridge", type="tertiary"):
        _choose(workspace, Scope())


def _choose(workspace: Workspace, scope: Scope) -> None:
    workspace.choose(scope)
    workspace.remember("filters", {})
    workspace.keep(scope.county)
    session.switch_to(workspace)
    st.rerun()


def _counties(workspace: Workspace) -> dict[str, Scope]:
    def find() -> dict[str, Scope]:
        places = workspace.inventory.bridges[["county", "state"]].drop_duplicates()
        places = places[places["county"] != ""].sort_values(["county", "state"])
        several_states = places["state"].replace("", pd.NA).nunique() > 1
        scopes = (Scope(county, state=state * several_states) for county, state in places.itertuples(index=False))
        return {scope.place: scope for scope in scopes}

    return workspace.memo("counties", find)


def _owners(workspace: Workspace, county: Scope) -> dict[str, int]:
    owners = workspace.inventory.bridges["owner"][county.holds(workspace.inventory)]
    return {"": len(owners), **owners[owners != ""].value_counts().to_dict()}
