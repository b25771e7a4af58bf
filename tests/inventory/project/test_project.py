import datetime
import getpass
import shutil
from concurrent.futures import ThreadPoolExecutor
from dataclasses import replace

import numpy as np
import pandas as pd
import pytest

from scour_core.demo import load_demo
from scour_core.errors import InputError
from scour_core.inventory import Source, Upload, edits, empty_inventory, load
from scour_core.inventory.project import ConflictError, Project, is_project
from scour_core.results import screen_inventory
from scour_core.screening import batches as screening
from scour_core.settings import Settings
from tests.helpers import TIMBER, inventory

BENTS = b"""bridge_id,bent_id,pile,height_ft,observed_scour_ft,survey_date
1,2,,12,1.5,2020-05-01
1,3,1,tall,,2021-06-01
1,3,2,,4,
"""
ODD_NAMES = ["fid", "FID", "geom", "rowid", "row_order", "Notes", "NOTES", 'a"; DROP TABLE bents; --', "", "桥", "1st"]


def assert_same(found, expected):
    for name in ("bridges", "bents", "problems"):
        pd.testing.assert_frame_equal(getattr(found, name), getattr(expected, name), check_exact=True)
    assert (found.sources, found.made_up) == (expected.sources, expected.made_up)


def edit(project, bent_id, /, **cells):
    return project.save(edits.put_bent(project.inventory, "1", bent_id, [cells]))


def measured(project, bent_id):
    return project.measurements("1", bent_id)[["date", "pile", "scour_ft"]].to_numpy().tolist()


def observed(project, row=0):
    return project.inventory.bents.loc[row, ["observed_scour_ft", "survey_date"]].tolist()


@pytest.fixture(scope="module")
def county():
    return load(bents=Upload("bents.csv", BENTS))


@pytest.fixture
def project(tmp_path, county):
    return Project.create(tmp_path / "Peña #1 100%.gpkg", county)


@pytest.mark.parametrize("make", [load_demo, empty_inventory])
def test_an_inventory_and_its_settings_come_back_exactly(tmp_path, make):
    given, settings = make(), Settings(load_factor=1.5, use_nds_strengths=True)
    project = Project.create(tmp_path / "a.gpkg", given, settings)
    assert_same(Project.open(project.path).inventory, given)
    assert (project.settings, project.revision, project.analysis) == (settings, 1, None)
    assert [file.name for file in tmp_path.iterdir()] == ["a.gpkg"]


@pytest.mark.slow
def test_users_columns_come_back_whatever_their_names(project):
    own = {name: f"{name} \0'\"\n007" for name in ODD_NAMES}
    bridges, bents = project.inventory.bridges.assign(**own), project.inventory.bents.assign(**own)
    for given in (bents, bents.drop(columns=["fid", "Notes"]), bents.iloc[:, ::-1]):
        changed = replace(project.inventory, bridges=bridges, bents=given)
        project.save(changed)
        assert_same(Project.open(project.path).inventory, changed)


@pytest.mark.slow
def test_any_series_of_edits_comes_back_exactly(project):
    random = np.random.default_rng(4)
    bents = project.inventory.bents
    for _ in range(5):
        rows = np.sort(random.integers(len(bents), size=random.integers(1, 9)))
        bents = bents.iloc[random.permutation(rows) if random.random() < 0.3 else rows].reset_index(drop=True)
        bents.loc[random.integers(len(bents)), ["pile", "scour_ft"]] = str(random.integers(4)), random.random()
        changed = replace(project.inventory, bents=bents, sources=(Source("a", str(len(bents))),))
        project.save(changed)
        assert_same(Project.open(project.path).inventory, changed)


def test_a_table_changed_in_place_is_saved(project):
    project.inventory.bents.loc[0, "height_ft"] = 13.0
    assert project.save()["after"].tolist() == ["13 ft"]
    assert Project.open(project.path).inventory.bents["height_ft"][0] == 13


def test_each_edit_is_recorded_with_who_and_when(project):
    started = pd.Timestamp.now("UTC").floor("s")
    project.save(edits.put_bent(project.inventory, "1", "2", [{"height_ft": 14}]), note="From the plans")
    project.save(settings=Settings(watch_margin_ft=3.0))
    assert project.save().empty
    history = Project.open(project.path).history()
    assert history[["revision", "field", "before", "after", "note"]][:2].to_numpy().tolist() == [
        [3, "Setting: Watch a margin under", "2 ft", "3 ft", ""],
        [2, "Height", "12 ft", "14 ft", "From the plans"],
    ]
    assert history["saved_at"][:2].between(started, pd.Timestamp.now("UTC")).all()
    assert set(history["user"]) == {getpass.getuser()}
    assert project.history("1")["field"].tolist() == ["Height"]
    assert (len(project.history(limit=1)), project.revision) == (1, 3)


@pytest.mark.slow
def test_a_second_tab_cannot_overwrite_the_first(project):
    other = Project.open(project.path)
    edit(project, "2", height_ft=14)
    assert other.is_stale() and not project.is_stale()
    with pytest.raises(ConflictError, match="Reload"):
        edit(other, "2", scour_ft=5)
    with pytest.raises(ConflictError):
        other.add_measurement("1", "2", "2024-01-01", 3)
    assert np.isnan(other.inventory.bents["scour_ft"][0])
    other.reload()
    edit(other, "2", scour_ft=5)
    assert Project.open(project.path).inventory.bents.loc[0, ["height_ft", "scour_ft"]].tolist() == [14, 5]


def test_of_several_saves_at_once_exactly_one_succeeds(project):
    def save(tab, height_ft):
        try:
            edit(tab, "2", height_ft=height_ft)
        except ConflictError:
            return None
        return height_ft

    with ThreadPoolExecutor(3) as pool:
        saved = list(filter(None, pool.map(save, [Project.open(project.path) for _ in range(3)], [5, 6, 7])))
    assert saved == [Project.open(project.path).inventory.bents["height_ft"][0]]


def test_a_file_swapped_for_a_diverged_copy_is_noticed(project, tmp_path):
    copy = Project.open(shutil.copy(project.path, tmp_path / "laptop.gpkg"))
    edit(project, "2", height_ft=14)
    edit(copy, "2", height_ft=15)
    project.path.write_bytes(copy.to_bytes())
    assert project.is_stale()
    assert_same(Project.open(project.path).inventory, copy.inventory)


def test_creating_never_overwrites(project, county, tmp_path):
    content = project.path.read_bytes()
    with pytest.raises(InputError, match="already exists"):
        Project.create(project.path, county)
    assert project.path.read_bytes() == content
    with pytest.raises(InputError, match="no project file"):
        Project.open(tmp_path / "missing.gpkg")


@pytest.mark.parametrize("content", [b"", b"bridge_id\n1\n" * 50, b"SQLite format 3\0" + bytes(range(256)) * 20])
def test_junk_is_refused(tmp_path, content):
    path = tmp_path / "junk.gpkg"
    path.write_bytes(content)
    assert not is_project(path) and not is_project(content)
    with pytest.raises(InputError, match="not a Scourmap project"):
        Project.open(path)
    assert path.read_bytes() == content


def test_a_cut_off_file_is_refused_as_damaged(project):
    assert is_project(project.path) and is_project(project.to_bytes())
    project.path.write_bytes(project.to_bytes()[:20_000])
    with pytest.raises(InputError, match="damaged"):
        Project.open(project.path)


def test_a_saved_project_opens_without_screening_again(tmp_path, monkeypatch):
    project = Project.create(tmp_path / "a.gpkg", inventory([TIMBER, {"material": "timber"}]))
    other, modes = Project.open(project.path), ["kickout", "plunging"]
    results = screen_inventory(project.inventory, modes=modes)
    project.store_analysis(results.analysis)
    assert not other.is_stale()
    other.reload()
    pd.testing.assert_frame_equal(other.analysis, results.analysis, check_exact=True)
    monkeypatch.setattr(screening, "analyse", lambda *_: pytest.fail("Screened again"))
    again = screen_inventory(other.inventory, other.settings, modes=modes, earlier=other.analysis)
    pd.testing.assert_frame_equal(again.bents, results.bents)


def test_scours_that_arrive_in_a_file_or_an_edit_are_measurements(project):
    assert measured(project, "3") == [["2021-06-01", "2", 4]]
    edit(project, "2", observed_scour_ft=2.5, survey_date="2022-05-01")
    edit(project, "2", observed_scour_ft=2.7)
    edit(project, "2", bent_id="2A")
    assert measured(project, "2A") == [["2020-05-01", "", 1.5], ["2022-05-01", "", 2.7]]
    assert project.measurements("1", "2A")["note"].tolist() == ["", "Corrected from 2.5 ft"]


def test_an_undated_scour_is_dated_today_until_its_date_is_given(project):
    edit(project, "4", observed_scour_ft=5)
    assert measured(project, "4") == [[datetime.date.today().isoformat(), "", 5]]
    edit(project, "4", survey_date="2019-01-01")
    assert measured(project, "4") == [["2019-01-01", "", 5]]


def test_an_undated_scour_gives_way_only_to_a_deeper_one(project):
    edit(project, "4", observed_scour_ft=5)
    project.add_measurement("1", "4", "2019-01-01", 2)
    assert observed(project, 3) == [5, ""]
    project.add_measurement("1", "4", "2020-01-01", 7)
    assert observed(project, 3) == [7, "2020-01-01"]


def test_only_the_latest_measurement_becomes_the_bents(project):
    project.add_measurement("1", "2", datetime.date(2023, 3, 1), 3.0, "After the flood")
    project.add_measurement("1", "2", "2018-01-01", 0.5)
    assert measured(project, "2") == [["2018-01-01", "", 0.5], ["2020-05-01", "", 1.5], ["2023-03-01", "", 3]]
    assert observed(Project.open(project.path)) == [3, "2023-03-01"]
    project.remove_measurement("1", "2", "2020-05-01")
    assert observed(project) == [3, "2023-03-01"]
    project.remove_measurement("1", "2", "2023-03-01")
    assert observed(project) == [0.5, "2018-01-01"]
    project.remove_measurement("1", "2", "2018-01-01")
    assert np.isnan(observed(Project.open(project.path))[0])
    assert (project.history("1")["field"] == "Measurement").sum() == 5


def test_a_measurement_of_the_bent_reaches_every_pile(project):
    project.add_measurement("1", "3", "2024-01-01", 6)
    assert project.inventory.bents["observed_scour_ft"].tolist() == [1.5, 6, 6]
    assert measured(project, "3") == [["2021-06-01", "2", 4], ["2024-01-01", "", 6]]
    project.remove_measurement("1", "3", "2024-01-01")
    assert observed(project, 2) == [4, "2021-06-01"]


def test_impossible_measurements_are_refused(project):
    for bent_id, date, scour_ft, message in [
        ("9", "2024-01-01", 1, "no bent"),
        ("2", "soon", 1, "not a date"),
        ("2", "2204-01-01", 1, "future"),
        ("2", "2024-01-01", -1, "Measured scour"),
        ("2", "2024-01-01", None, "Give the depth"),
    ]:
        with pytest.raises(InputError, match=message):
            project.add_measurement("1", bent_id, date, scour_ft)
    with pytest.raises(InputError, match="no measurement"):
        project.remove_measurement("1", "2", "2024-01-01")
    assert Project.open(project.path).revision == 1
