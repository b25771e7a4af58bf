"""The Flood day screen with no connection."""

import re
import sys

import pytest
from streamlit.testing.v1 import AppTest

from dashboard.screens.flood_day import grids
from dashboard.workspace import Workspace
from scour_core.results import closure_triggers
from tests.gauges.cases import A, gauged, with_a_bent


@pytest.fixture(autouse=True)
def offline(tmp_path, monkeypatch, agencies):
    monkeypatch.setenv("SCOURMAP_HOME", str(tmp_path))
    monkeypatch.setitem(sys.modules, "__main__", sys.modules["__main__"])  # Streamlit leaves its script there.
    yield
    assert agencies.requests == []


def script():
    from dashboard import page

    page.show("flood_day")


def opened(results, tab):
    app = AppTest.from_function(script, default_timeout=120)
    app.query_params["tab"], app.session_state["workspace"] = tab, Workspace(results.inventory, results=results)
    return app.run()


def text(app):
    assert not app.exception
    return " ".join(re.sub("<.*?>", " ", " ".join(element.proto.body for element in app.get("html"))).split())


def labelled(widgets, label):
    return next(widget for widget in widgets if widget.label == label)


def test_a_picked_flood_and_a_typed_flow():
    app = opened(gauged(A, q2_cfs=300, q10_cfs=800), "Typed flows")
    assert "1 ■ No reading" in text(app)
    assert "1 ◆ Alert" in text(labelled(app.selectbox, "Flood for the county").select(10).run())
    labelled(app.selectbox, "Bridge").select(app.session_state["workspace"].results.bridges["bridge_key"].iloc[0])
    labelled(app.text_input, "Flow at the bridge (cfs)").input("1.2 kcfs")
    assert "1 ▲ Close" in text(app.button("use-bridge_cfs").click().run())


@pytest.mark.slow
def test_a_tape_reading_at_the_trigger_means_close_until_it_is_taken_back(monkeypatch):
    typed = []  # AppTest can't type in a grid.
    monkeypatch.setattr(grids, "edited", lambda *_: {0: {"sounding_ft": typed.pop()}} if typed else {})
    results = with_a_bent({"closure_discharge_cfs": 1000})
    app, [trigger] = opened(results, "Tape readings"), closure_triggers(results, "B1")
    for deeper_ft, said, closing in ((-1, "No trigger is passed", 0), (0, "Close now", 1), (-2, "can refill", 1)):
        typed.append(trigger.sounding_ft + deeper_ft)
        assert said in text(app.run())
        assert f"{closing} ▲ Close" in text(app)
    labelled(app.selectbox, "Today's readings").select(1)
    assert "0 ▲ Close" in text(labelled(app.button, "Remove this reading").click().run())


def test_a_shallower_tape_reading_on_a_later_day_warns(monkeypatch):
    typed = [20.0]
    monkeypatch.setattr(grids, "edited", lambda *_: {0: {"sounding_ft": typed.pop()}} if typed else {})
    results = with_a_bent({"closure_discharge_cfs": 1000}, sounding_ft=36, survey_date="2024-05-06")
    said = text(opened(results, "Tape readings"))
    assert "No longer past its trigger" in said
    assert "0 ▲ Close" in said
