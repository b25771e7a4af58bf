import pandas as pd
import pytest

import scour_core
from scour_core.screening import batches as screening
from scour_core.selection import Filters
from scour_core.working import mode_details
from tests.helpers import STEEL, TIMBER

BENTS = pd.DataFrame([TIMBER, STEEL, TIMBER]).assign(bridge_id=["7", "7", "8"], bent_id=[1, 2, 1], scour_ft=[16, 5, 23])
BENTS = BENTS.assign(soil="stiff_clay")
BRIDGES = pd.DataFrame({"bridge_id": ["007", "008", "009"], "route": ["Mill Rd", "Elm St", "Elm Ln"], "item_113": "5"})


@pytest.fixture(scope="module")
def results():
    return scour_core.screen(BRIDGES.assign(adt=[100, 900, None]), BENTS)


@pytest.fixture
def analysed(monkeypatch):
    """The number of rows in each batch that gets analysed."""
    sizes, analyse = [], screening.analyse
    monkeypatch.setattr(screening, "analyse", lambda rows, *a, **k: sizes.append(len(rows)) or analyse(rows, *a, **k))
    return sizes


def test_every_public_name_exists():
    assert all(getattr(scour_core, name) for name in scour_core.__all__)


def test_dataframes_in_and_out(results, tmp_path):
    assert results.bridges["status"].tolist() == ["watch", "critical", "stable"]
    assert results.at_risk["bridge_id"].tolist() == ["008"]
    assert len(scour_core.write(results, tmp_path)) == 4


def test_nothing_to_screen_is_refused():
    with pytest.raises(scour_core.InputError, match="nothing to screen"):
        scour_core.screen()


def test_modes_that_are_left_out_need_data():
    bents = scour_core.screen(bents=BENTS, modes=["kickout"]).bents
    assert bents["status"].tolist() == ["needs_data", "needs_data", "critical"]


def test_an_edit_analyses_only_its_own_bent(results, analysed):
    edited = BENTS.assign(embedment_ft=[24, 41, 24])
    again = scour_core.screen(BRIDGES, edited, earlier=results.analysis)
    assert sum(analysed) == 1
    pd.testing.assert_frame_equal(again.bent_table(), scour_core.screen(BRIDGES, edited).bent_table())


def test_a_changed_setting_is_never_answered_from_an_earlier_analysis(results, analysed):
    scour_core.screen(BRIDGES, BENTS, settings=scour_core.Settings(load_factor=2), earlier=results.analysis)
    assert sum(analysed) == 3


def test_a_saved_project_is_not_analysed_again(results, analysed, tmp_path):
    scour_core.Project.create(tmp_path / "county.gpkg", results.inventory).store_analysis(results.analysis)
    assert scour_core.screen(project=tmp_path / "county.gpkg").counts() == results.counts()
    assert sum(analysed) == 0


def test_a_trial_scour_rates_every_mode_afresh(results):
    assert {detail.status for detail in mode_details(results, 2, 1.0)} == {"pass"}
    assert {detail.status for detail in mode_details(results, 0, 24.0)} == {"fail"}


@pytest.mark.parametrize(
    ("filters", "bridges", "bents"),
    [
        (Filters(), "007 008 009", 3),
        (Filters(search="ELM"), "008 009", 1),
        (Filters(search="elm 009"), "009", 0),
        (Filters(search=".*"), "", 0),
        (Filters(statuses=("stable",)), "009", 0),
        (Filters(statuses=("stable",), of_bents=True), "007", 1),
        (Filters(materials=("steel",)), "007", 2),
        (Filters(materials=("steel",), of_bents=True), "007", 1),
        (Filters(modes=("kickout",)), "008", 1),
        (Filters(most_margin_ft=0), "008", 1),
        (Filters(most_critical_scour_ft=0), "", 0),
        (Filters(least_adt=500), "008", 1),
        (Filters(at_risk=True, disagrees=True), "008", 1),
        (Filters(overloaded=True), "", 0),
    ],
)
def test_filters(results, analysed, filters, bridges, bents):
    selection = filters.apply(results)
    assert (" ".join(selection.bridges["bridge_id"]), len(selection.bents)) == (bridges, bents)
    assert not analysed
