"""The menu for Scourmap itself: put it on the desktop, or quit. It works even when a screen fails."""

import streamlit as st

from dashboard import launcher, shortcut
from dashboard.text import notice, remark
from scour_core.errors import ScourmapError

_PLACE = """
.st-key-program { position: fixed; top: 0.35rem; right: 1.6rem; z-index: 999991; width: auto; }
div:has(> .st-key-program) { position: absolute; }
"""
# Without this, Streamlit would lay its "Connection error" over the last page.
_HIDDEN = "[data-testid=stDialog], [role=dialog], [data-testid=stHeader] { display: none !important; }"


def quit_if_asked() -> bool:
    """Leave a last page in the browser, and stop the server.

    The caller must let the script run to its end: `st.stop` would leave a screen's timers drawing on that page.
    """
    if asked := st.session_state.pop("quitting", False):
        st.html(f"<style>{_HIDDEN}</style><h3>Scourmap has stopped</h3><p>You can close this tab.</p>")
        launcher.stop()
    return asked


def show() -> None:
    """At the right of the row of screens."""
    st.html(f"<style>{_PLACE}</style>")
    with st.container(key="program"), st.popover("Desktop icon, Quit", type="tertiary"):
        _menu()


@st.fragment
def _menu() -> None:
    if st.button("Put Scourmap on the desktop", icon=":material/install_desktop:", width="stretch"):
        try:
            shortcut.make()
            notice("The icon is on the desktop. It opens your last project.", "success")
        except ScourmapError as error:
            notice(str(error), "error")
    if st.button("Quit Scourmap", icon=":material/power_settings_new:", width="stretch"):
        st.session_state.quitting = True
        st.rerun()
    workspace = st.session_state.get("workspace")
    unsaved = workspace is not None and workspace.why_unsaved
    remark("Your changes are not saved, and quitting loses them." if unsaved else "Quitting stops it in every tab.")
