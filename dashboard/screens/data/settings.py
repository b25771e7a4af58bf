"""Every factor and threshold."""

import streamlit as st

from dashboard import settings_form
from dashboard.text import bullets, heading, remark
from dashboard.workspace import Workspace
from scour_core.settings import GROUPS


def show(workspace: Workspace) -> None:
    groups = {str(group.__doc__): group for group in GROUPS}
    left, right = st.columns([22, 78], gap="medium")
    with left:
        title = st.radio("Settings for", list(groups))
    with right:
        heading(
            title, "Changing these screens the whole inventory again. Every export lists the ones you have changed."
        )
        settings_form.show(workspace, groups[title])
        if changes := workspace.settings.describe_changes():
            heading("Changed from the defaults")
            st.html(bullets(changes))
        else:
            remark("All settings are at their defaults.")
