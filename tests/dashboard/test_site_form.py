"""A site, from an empty form to a failing flood."""

import pandas as pd
import pytest

import scour_core
from dashboard.workspace import Workspace
from tests.dashboard.pages import run, text
from tests.inventory.reading.streamstats_reports import FLOWS_CFS, peak_flows, report
from tests.screening.sites import BENT, FLOWS, SITE


@pytest.fixture
def workspace():
    return Workspace(scour_core.load(bents=pd.DataFrame([{"bridge_id": "B1", "bent_id": "2", **BENT}])))


def box(app, name):
    return next(box for box in app.text_input if box.key.endswith(f"-{name}"))


def save(app):
    assert not next(button for button in app.button if button.label == "Save the site").click().run().exception


@pytest.mark.slow
def test_a_dropped_report_and_a_typed_channel_settle_a_bridge(workspace):
    app = run(workspace, "bridge", {"tab": "Floods"})
    warning = "Peak-Flow Statistics Disclaimers,Peak Region 2\nThe basin is smaller than any that was gauged.\n"
    app.file_uploader[0].set_value(("report.csv", report(warning, peak_flows()), "text/csv")).run()
    for name in SITE.keys() - FLOWS:
        box(app, name).set_value(str(SITE[name]))
    app.run()

    reloaded = run(workspace, "bridge", {"tab": "Floods"})
    assert box(reloaded, "q100_cfs").value == "2560"
    save(reloaded)
    bridge = workspace.inventory.bridges.iloc[0]
    assert bridge[FLOWS].tolist() == list(FLOWS_CFS.values())
    assert bridge["notes"] == "StreamStats says: The basin is smaller than any that was gauged."
    assert workspace.results.bents["status"].tolist() == ["stable"]
    assert "Passes the 500-year flood" in text(reloaded)


def test_a_value_that_cannot_be_read_is_not_saved(workspace):
    app = run(workspace, "bridge", {"tab": "Floods"})
    box(app, "channel_slope").set_value("steep")
    box(app, "q100_cfs").set_value("2560")
    save(app)
    assert workspace.inventory.bridges["q100_cfs"].isna().all()
    assert "steep" in text(app)
