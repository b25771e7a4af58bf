from streamlit.testing.v1 import AppTest

from dashboard.screens.data import conflicts
from dashboard.workspace import Workspace
from scour_core.inventory import empty_inventory
from scour_core.inventory.editing.conflicts.finding import Conflict


def page():
    import streamlit as st

    from dashboard.screens.data import conflicts

    st.session_state.settled = conflicts.ask(st.session_state.workspace, ["a file"])


def test_each_conflict_is_chosen_by_itself_and_the_choice_outlasts_its_page(monkeypatch):
    found = [Conflict(str(n), f"Bridge <b>{n}", "Height", "12 ft", "14 ft", n > 1, True) for n in range(10)]
    monkeypatch.setattr(conflicts, "conflicts", lambda *_: found)
    app = AppTest.from_function(page, default_timeout=60)
    app.session_state.workspace = Workspace(empty_inventory())
    app.run()
    assert [radio.value for radio in app.radio] == [None, None, *[True] * 6]
    assert app.session_state.settled.open_count == 2

    app.radio[0].set_value(False).run()
    app.selectbox[0].set_value(8).run()
    app.radio[1].set_value(False).run()
    choices, open_count = app.session_state.settled
    assert ([key for key, keep in choices.items() if not keep], open_count) == (["0", "9"], 1)

    app.button[0].click().run()
    assert app.session_state.settled == (dict.fromkeys("0123456789", True), 0)
