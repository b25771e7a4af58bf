"""The menu for Scourmap itself: put it on the desktop, or quit."""

import streamlit as st

from dashboard import launcher, session, shortcut
from dashboard.text import remark
from dashboard.workspace import Workspace
from scour_core.errors import ScourmapError


def show(workspace: Workspace) -> None:
    with st.popover("Quit or add icon", type="tertiary", icon=":material/power_settings_new:"):
        if st.button("Put Scourmap on the desktop", icon=":material/install_desktop:", width="stretch"):
            try:
                shortcut.make()
                session.say("The icon is on the desktop. It opens your last project.")
            except ScourmapError as error:
                session.say(str(error), "error")
            st.rerun()
        if st.button("Quit Scourmap", icon=":material/power_settings_new:", width="stretch"):
            st.session_state.quitting = True
            st.rerun()
        remark(
            "Your changes are not saved, and quitting loses them." if workspace.why_unsaved else "It stops every tab."
        )


def quit_if_asked() -> None:
    """Leave a last page in the browser, and stop the server."""
    if st.session_state.pop("quitting", False):
        # Without this, Streamlit would lay its "Connection error" over the page.
        hidden = "[data-testid=stDialog], [role=dialog], [data-testid=stHeader] { display: none !important; }"
        st.html(f"<style>{hidden}</style><h3>Scourmap has stopped</h3><p>You can close this tab.</p>")
        launcher.stop()
        st.stop()
