"""Every screen and tab, run without a browser, on full, sparse and empty data."""

import pandas as pd
import pytest

import scour_core
from dashboard import library
from dashboard.workspace import Workspace
from scour_core.inventory import edits, empty_inventory
from scour_core.inventory.project import ConflictError
from tests.dashboard.pages import one_bent, press, run, text

VIEWS = [
    ("map", {}),
    ("bridge", {}),
    *(("bridge", {"tab": tab}) for tab in ("Soundings", "Floods", "Repairs", "Decision", "Plan of action", "Record")),
    ("bridge", {"id": "no such bridge"}),
    ("export", {}),
    *(("plan", {"tab": view}) for view in ("Repairs and budget", "Priorities", "Flood scenario", "Survey list")),
    *(("data", {"tab": tab}) for tab in ("Load files", "Problems", "Bents", "Standard plans")),
    *(("data", {"tab": tab}) for tab in ("Bridges", "Settings", "Projects")),
]
INVENTORIES = {
    "demo": scour_core.load_demo,
    "empty": empty_inventory,
    "record only": lambda: scour_core.load(pd.DataFrame({"bridge_id": ["1"], "item_113": ["3"], "name": ["x"]})),
    "ids only": lambda: scour_core.load(bents=pd.DataFrame({"bridge_id": ["1"], "bent_id": ["1"]})),
}


@pytest.mark.parametrize("name", [pytest.param(n, marks=[pytest.mark.slow] * (n != "demo")) for n in INVENTORIES])
def test_every_screen_shows_without_a_fault_and_carries_the_advisory(name):
    workspace = Workspace(INVENTORIES[name]())
    for screen, query in VIEWS:
        assert text(run(workspace, screen, query)).count("an engineer decides") == 1, (screen, query)


@pytest.mark.slow
def test_every_kind_of_support_shows_all_its_tabs_and_its_form():
    workspace = Workspace(scour_core.load_demo())
    bents = workspace.results.bents
    for bent in bents.sort_values("grade").drop_duplicates(["kind", "material", "unknown_foundation"]).itertuples():
        query = {"id": bent.bridge_key, "bent": bent.bent_id}
        app = run(workspace, "bridge", query)
        views = [tab.label for tab in app.tabs[0].tabs if tab.label != "Supports"]
        assert views[-1] == "Inputs and assumptions"
        for view in views[1:]:
            app.session_state[f"views-{views}"] = view
            assert not app.run().exception
            assert " nan " not in text(app)
        assert "As given" in text(app)
        assert "notice error" not in text(run(workspace, "data", query | {"tab": "Bents"}))


@pytest.mark.parametrize("screen", ["map", "plan", "export"])
@pytest.mark.slow
def test_an_empty_selection_says_so(screen):
    app = run(Workspace(one_bent()), screen)
    assert "Nothing matches these filters" in text(app.text_input[0].input("zzz").run())


@pytest.mark.slow
def test_a_setting_is_saved_and_a_bad_one_is_refused():
    workspace = Workspace(one_bent())
    app = run(workspace, "data", {"tab": "Settings"})
    for margin_ft, said in (("99", "0 to 20 ft"), ("", "is blank"), ("4'6\"", "have been applied")):
        app.text_input[0].set_value(margin_ft)
        assert said in text(press(app, "Apply"))
    assert scour_core.screen(project=workspace.project.path).settings.watch_margin_ft == 4.5


@pytest.mark.slow
def test_a_second_tab_is_warned_and_cannot_overwrite_the_first():
    first = Workspace(one_bent())
    second = Workspace.of_project(first.keep().path)
    first.change(edits.put_bent(first.inventory, "1", "2", [{"scour_ft": 23}]))
    with pytest.raises(ConflictError):
        second.change(edits.put_bent(second.inventory, "1", "2", [{"scour_ft": 1}]))
    app = run(second, "map")
    assert "Another tab or user has changed this project" in text(app)
    press(app, "Load their changes")
    assert second.results.counts()["critical"] == 1


def test_work_that_cannot_be_saved_says_so(tmp_path):
    (tmp_path / "projects").write_text("A file where the folder should be", encoding="utf-8")
    workspace = Workspace(one_bent())
    workspace.change(edits.put_bent(workspace.inventory, "1", "2", [{"scour_ft": 23}]))
    assert "Your changes are not saved" in text(run(workspace, "map"))
    assert workspace.results.counts()["critical"] == 1


@pytest.mark.parametrize(("title", "stem"), [("../a:b", "a b"), ("NUL", "NUL project"), ("???", "Project")])
def test_a_new_project_gets_a_legal_and_unused_name(title, stem):
    library.new_path(title).touch()
    assert library.new_path(title) == library.folder() / f"{stem} 2.gpkg"


def test_the_map_is_coloured_by_failing_flood_and_that_is_remembered():
    workspace = Workspace(scour_core.load_demo())
    app = run(workspace, "map")
    assert "Fails by 25-year" not in text(app)
    app.toggle[0].set_value(True).run()
    soonest = (workspace.results.bridges["failing_flood_yr"] <= 10).sum()
    assert f"<b>{soonest}</b> <span>▲ Fails by 10-year" in text(run(workspace, "map"))
