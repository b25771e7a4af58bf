"""Every screen and tab, run without a browser, on full, sparse and empty data."""

import sys

import pandas as pd
import pytest
from streamlit.testing.v1 import AppTest

import scour_core
from dashboard import library
from dashboard.workspace import Workspace
from scour_core.inventory import edits, empty_inventory
from scour_core.inventory.project import ConflictError
from tests.helpers import TIMBER

VIEWS = [
    ("map", {}),
    ("bridge", {}),
    ("bridge", {"id": "no such bridge"}),
    ("export", {}),
    *(("plan", {"tab": view}) for view in ("Repairs and budget", "Priorities", "Flood scenario", "Survey list")),
    *(("data", {"tab": tab}) for tab in ("Load files", "Problems", "Bents", "Bridges", "Settings", "Projects")),
]
INVENTORIES = {
    "demo": scour_core.load_demo,
    "empty": empty_inventory,
    "record only": lambda: scour_core.load(pd.DataFrame({"bridge_id": ["1"], "item_113": ["3"], "name": ["x"]})),
    "ids only": lambda: scour_core.load(bents=pd.DataFrame({"bridge_id": ["1"], "bent_id": ["1"]})),
}


@pytest.fixture(autouse=True)
def home(tmp_path, monkeypatch):
    monkeypatch.setenv("SCOURMAP_HOME", str(tmp_path / "projects"))


@pytest.fixture(autouse=True)
def main_module_restored(monkeypatch):
    """Streamlit leaves its script as `__main__`, which a later test's child process would run again."""
    monkeypatch.setitem(sys.modules, "__main__", sys.modules["__main__"])


def script(screen):
    from dashboard import page

    page.show(screen)


def run(workspace, screen, query=(), **state):
    app = AppTest.from_function(script, args=(screen,), default_timeout=120)
    app.query_params.update(query)
    for key, value in {"workspace": workspace, **state}.items():
        app.session_state[key] = value
    assert not app.run().exception
    return app


def text(app):
    return " ".join(element.proto.body for element in app.get("html"))


def one_bent():
    return scour_core.load(bents=pd.DataFrame([TIMBER | {"bridge_id": "1", "bent_id": "2"}]))


@pytest.mark.parametrize("name", INVENTORIES)
def test_every_screen_shows_without_a_fault_and_carries_the_advisory(name):
    workspace = Workspace(INVENTORIES[name]())
    for screen, query in VIEWS:
        assert text(run(workspace, screen, query)).count("an engineer decides") == 1, (screen, query)


def test_every_kind_of_support_shows_all_its_tabs_and_its_form():
    workspace = Workspace(scour_core.load_demo())
    bents = workspace.results.bents
    for bent in bents.sort_values("grade").drop_duplicates(["kind", "material", "unknown_foundation"]).itertuples():
        query = {"id": bent.bridge_key, "bent": bent.bent_id}
        tabs = [tab.label for tab in run(workspace, "bridge", query).tabs]
        for tab in tabs[1:]:
            assert " nan " not in text(run(workspace, "bridge", query, **{f"views-{len(tabs)}": tab}))
        assert "notice error" not in text(run(workspace, "data", query | {"tab": "Bents"}))


@pytest.mark.parametrize("screen", ["map", "plan", "export"])
def test_an_empty_selection_says_so(screen):
    app = run(Workspace(one_bent()), screen)
    assert "Nothing matches these filters" in text(app.text_input[0].input("zzz").run())


def test_a_setting_is_saved_and_a_bad_one_is_refused():
    workspace = Workspace(one_bent())
    app = run(workspace, "data", {"tab": "Settings"})
    for margin_ft, said in (("99", "0 to 20 ft"), ("", "is blank"), ("4'6\"", "have been applied")):
        app.text_input[0].set_value(margin_ft)
        assert said in text(next(button for button in app.button if button.label == "Apply").click().run())
    assert scour_core.screen(project=workspace.project.path).settings.watch_margin_ft == 4.5


def test_a_second_tab_is_warned_and_cannot_overwrite_the_first():
    first = Workspace(one_bent())
    second = Workspace.of_project(first.keep().path)
    first.change(edits.put_bent(first.inventory, "1", "2", [{"scour_ft": 23}]))
    with pytest.raises(ConflictError):
        second.change(edits.put_bent(second.inventory, "1", "2", [{"scour_ft": 1}]))
    app = run(second, "map")
    assert "Another tab or user has changed this project" in text(app)
    next(button for button in app.button if button.label == "Load their changes").click().run()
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
