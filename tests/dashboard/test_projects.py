import pytest
from streamlit.testing.v1 import AppTest

from dashboard.workspace import Workspace
from scour_core import Project, Settings
from scour_core.inventory import empty_inventory


def page():
    import streamlit as st

    from dashboard.screens.data import projects

    projects.show(st.session_state.workspace)


@pytest.mark.slow
def test_the_last_save_can_be_undone(tmp_path, monkeypatch):
    monkeypatch.setenv("SCOURMAP_HOME", str(tmp_path))
    workspace = Workspace(empty_inventory())
    workspace.change(settings=Settings(watch_margin_ft=3.0))
    app = AppTest.from_function(page, default_timeout=60)
    app.session_state.workspace = workspace
    next(button for button in app.run().button if button.label == "Undo 1 change").click().run()
    assert workspace.settings == Project.open(workspace.project.path).settings == Settings()
    assert not [button for button in app.button if button.label.startswith("Undo")]
