"""The file as other programs and other releases meet it."""

import shutil
import sqlite3
import struct
from contextlib import closing

import geopandas
import numpy as np
import pyogrio
import pytest

from scour_core.errors import InputError
from scour_core.inventory import edits
from scour_core.inventory.project import ConflictError, Project, is_project
from scour_core.inventory.project.storage import geopackage
from scour_core.inventory.records import COLUMNS
from scour_core.results import screen_inventory
from scour_core.settings import Settings


@pytest.fixture
def path(published, tmp_path):
    """A made-up project as format version 1 was first written. Never regenerate it."""
    return shutil.copy(published / "project_v1.gpkg", tmp_path / "county.gpkg")


def outside(path, statement, *values):
    """Run SQL as another program would, and give its rows."""
    with closing(sqlite3.connect(path, isolation_level=None)) as db:
        geopackage.add_functions(db)
        return db.execute(statement, values).fetchall()


def save_a_height(project, height_ft=9.0):
    project.save(edits.put_bent(project.inventory, "MADE-UP-1", "2", [{"height_ft": height_ft}]))
    reopened = Project.open(project.path)
    for name in ("bridges", "bents"):
        assert getattr(reopened.inventory, name).equals(getattr(project.inventory, name))
    return reopened


def test_a_version_1_project_opens_whole(path):
    content, project = path.read_bytes(), Project.open(path)
    bridges, bents = project.inventory.bridges, project.inventory.bents
    assert bridges[["bridge_id", "name", "item_113", "latitude", "Paint"]][:2].to_numpy().tolist() == [
        ["MADE-UP-1", "Peña Creek", "5", 32.5, "green"],
        ["MADE-UP-2", "=1+1", "U", 32.6, ""],
    ]
    assert bents[["bent_id", "pile", "material", "embedment_ft", "unreadable", "fid"]].to_numpy().tolist() == [
        ["2", "1", "timber", 22, "", "a"],
        ["2", "3", "", 15, "", "b"],
        ["2", "", "steel", 40, "section_loss_pct", "c"],
    ]
    assert project.settings == Settings(watch_margin_ft=3.0)
    assert (project.revision, project.inventory.made_up) == (4, True)
    assert [source.name for source in project.inventory.sources] == ["bridges.csv", "bents.csv"]
    assert project.inventory.problems[["row", "value"]].to_numpy().tolist()[-1] == [4, "lots"]
    assert project.measurements("MADE-UP-1", "2")["scour_ft"].tolist() == [1.5, 2.5]
    assert project.history("MADE-UP-1")[["field", "before", "after"]].iloc[-1].tolist() == [
        "Embedment",
        "24 ft",
        "22 ft",
    ]
    assert len(project.analysis) == 3
    assert path.read_bytes() == content
    assert save_a_height(project).revision == 5


def test_gdal_reads_a_new_project_as_a_geopackage(path, tmp_path):
    new = Project.create(tmp_path / "new.gpkg", Project.open(path).inventory)
    new.save(edits.put_bridge(new.inventory, "MADE-UP-2", {"latitude": 33.0})[0])
    layers = dict(pyogrio.list_layers(new.path).tolist())
    assert layers == {"bridges": "Point"} | dict.fromkeys(
        ["bents", "measurements", "history", "settings", "problems", "sources", "standard_plans", *COLUMNS]
    )
    bridges = pyogrio.read_dataframe(new.path, layer="bridges")
    assert bridges.crs.to_epsg() == 4326
    assert [point and point.coords[0] for point in bridges.geometry] == [(-86.5, 32.5), (-86.4, 33.0), None]
    assert pyogrio.read_info(new.path, layer="bridges")["total_bounds"] == (-86.5, 32.5, -86.4, 33.0)
    assert pyogrio.read_dataframe(new.path, layer="bents")["embedment_ft"].tolist() == [22, 15, 40]
    assert pyogrio.read_dataframe(new.path, layer="history")["saved_at"].notna().all()
    for pragma, expected in {"application_id": 0x47504B47, "integrity_check": "ok", "journal_mode": "delete"}.items():
        assert outside(new.path, f"PRAGMA {pragma}") == [(expected,)]
    assert outside(new.path, "PRAGMA foreign_key_check") == []


def test_a_newer_format_is_refused_politely(path):
    project = Project.open(path)
    outside(path, "UPDATE scourmap_project SET format_version = 3")
    assert is_project(path)
    for attempt in (lambda: Project.open(path), lambda: save_a_height(project)):
        with pytest.raises(InputError, match=r"newer Scourmap.*Update Scourmap"):
            attempt()


def test_another_programs_geopackage_is_refused(tmp_path):
    path = tmp_path / "roads.gpkg"
    geopandas.GeoDataFrame(geometry=geopandas.points_from_xy([1], [2]), crs=4326).to_file(path, layer="bridges")
    assert not is_project(path) and not is_project(path.read_bytes())
    with pytest.raises(InputError, match="not a Scourmap project"):
        Project.open(path)


def test_a_field_added_since_is_blank_even_if_the_user_had_a_column_of_its_name(path):
    outside(path, "UPDATE bents SET cover_ft = 'tarpaulin'")
    outside(path, "UPDATE scourmap_columns SET own = 1 WHERE name = 'cover_ft'")
    outside(path, "DELETE FROM scourmap_columns WHERE name = 'fy_ksi'")
    outside(path, "ALTER TABLE bents DROP COLUMN fy_ksi")
    project = Project.open(path)
    assert project.inventory.bents[["cover_ft", "fy_ksi"]].isna().all(axis=None)
    project.save(edits.put_bent(project.inventory, "MADE-UP-2", "2", [{"fy_ksi": 50, "cover_ft": 3}]))
    row = Project.open(path).inventory.bents.iloc[2]
    assert row[["fy_ksi", "cover_ft", "cover_ft (own)"]].tolist() == [50, 3, "tarpaulin"]


def test_a_later_releases_fields_and_settings_are_kept(path):
    outside(path, "ALTER TABLE bents ADD COLUMN riprap_ft REAL DEFAULT 2.5")
    outside(path, "INSERT INTO scourmap_columns VALUES ('bents', 'riprap_ft', 'riprap_ft', 0)")
    outside(path, "INSERT INTO settings (name, value) VALUES ('later', '1'), ('load_factor', '99')")
    project = Project.open(path)
    assert project.settings == Settings(watch_margin_ft=3.0)
    assert project.inventory.problems["column"].tolist()[-2:] == ["later", "load_factor"]
    project.save(settings=Settings())
    assert save_a_height(project).inventory.problems["column"].tolist()[-2:] == ["section_loss_pct", "later"]
    assert outside(path, "SELECT DISTINCT riprap_ft FROM bents") == [(2.5,)]
    assert outside(path, "SELECT own FROM scourmap_columns WHERE name = 'riprap_ft'") == [(0,)]


def test_an_edit_in_a_gis_is_noticed_recorded_and_kept(path):
    project = Project.open(path)
    outside(path, "PRAGMA journal_mode = WAL")
    outside(path, "UPDATE bents SET observed_scour_ft = 6, survey_date = '2025-01-01' WHERE material = 'steel'")
    with pytest.raises(ConflictError, match="in another program"):
        save_a_height(project)
    project.reload()
    assert project.history("MADE-UP-2")["note"][0] == "Edited in another program"
    assert save_a_height(project).measurements("MADE-UP-2", "2")["scour_ft"].tolist() == [6]
    assert is_project(project.to_bytes())
    assert {file.name for file in path.parent.iterdir()} == {path.name, "county.gpkg.format1.bak"}


def test_unusable_cells_from_a_gis_are_reported_and_never_rate_stable(path):
    cells = (
        "section_loss_pct = 'some', species = 'balsa', batter_in_per_ft = 50, bracing = 'X-Braced', height_ft = '4 m'"
    )
    outside(path, f"UPDATE bents SET {cells}, posted_piles = 'left' WHERE pile = '1'")
    project = Project.open(path)
    bent = project.inventory.bents.iloc[0]
    assert (bent["bracing"], bent["species"], round(bent["height_ft"], 2)) == ("x", "", 13.12)
    assert set(bent["unreadable"].split(";")) == {"section_loss_pct", "species", "batter_in_per_ft", "posted_piles"}
    assert {"some", "balsa", "50.0", "left"} <= set(project.inventory.problems["value"])
    assert "species (could not be read)" in screen_inventory(project.inventory, modes=["kickout"]).bents["missing"][0]

    project.save(edits.put_bent(project.inventory, "MADE-UP-1", "2", [{"species": "red_oak"}, {}]))
    problems = Project.open(path).inventory.problems["value"].tolist()
    assert (problems.count("some"), problems.count("balsa")) == (1, 0)


def test_a_cell_filled_in_a_gis_is_no_longer_in_doubt(path):
    outside(path, "UPDATE bents SET section_loss_pct = 10")
    assert Project.open(path).inventory.bents["unreadable"].tolist() == ["", "", ""]


def test_a_column_deleted_in_a_gis_is_not_replaced_by_its_default_in_silence(path):
    outside(path, "ALTER TABLE bents RENAME COLUMN taper_in_per_ft TO slope")
    inventory = save_a_height(Project.open(path)).inventory
    assert inventory.bents["unreadable"].str.contains("taper_in_per_ft").all()
    assert "taper_in_per_ft" in inventory.problems["column"].tolist()


def test_rows_added_renamed_and_deleted_in_a_gis_are_joined(path):
    drawn = geopandas.GeoDataFrame({"name": ["Drawn"]}, geometry=geopandas.points_from_xy([-86], [31]), crs=4326)
    pyogrio.write_dataframe(drawn, path, layer="bridges", append=True)
    outside(path, "INSERT INTO bents (bridge_id, bent_id) VALUES ('made-up-3', '1')")
    outside(path, "UPDATE bridges SET bridge_id = 'RENAMED' WHERE bridge_id = 'MADE-UP-1'")
    outside(path, "DELETE FROM bridges WHERE bridge_id = 'MADE-UP-2'")
    project = Project.open(path)
    project.save(edits.put_bent(project.inventory, "MADE-UP-3", "1", [{"height_ft": 8}]))
    inventory = Project.open(path).inventory
    assert inventory.bents["bridge_id"].tolist() == ["RENAMED", "RENAMED", "MADE-UP-2", "MADE-UP-3"]
    assert inventory.bridges["stand_in"].tolist() == ["", "", "", "yes"]
    assert inventory.bridges.loc[2, ["name", "longitude", "latitude"]].tolist() == ["Drawn", -86, 31]


def test_a_moved_point_moves_the_bridge_and_edited_coordinates_move_the_point(path):
    with_envelope = struct.pack(">2sBBi4dBIdd", b"GP", 0, 2, 4326, -87, -87, 34, 34, 0, 1, -87, 34)
    outside(path, "UPDATE bridges SET geom = ? WHERE bridge_id = 'MADE-UP-1'", with_envelope)
    outside(path, "UPDATE bridges SET latitude = 35 WHERE bridge_id = 'MADE-UP-2'")
    assert save_a_height(Project.open(path)).inventory.bridges["latitude"].tolist()[:2] == [34, 35]
    assert pyogrio.read_dataframe(path, layer="bridges").geometry.y.tolist()[:2] == [34, 35]


def test_saving_keeps_a_spatial_index_that_gdal_added(path, tmp_path):
    indexed = tmp_path / "indexed.gpkg"
    pyogrio.write_dataframe(pyogrio.read_dataframe(path, layer="bridges"), indexed, layer="bridges")
    parts = "SELECT sql FROM sqlite_master WHERE name = 'rtree_bridges_geom' OR type = 'trigger' AND name LIKE 'rtree%'"
    for (statement,) in outside(indexed, f"{parts} ORDER BY type"):
        outside(path, statement)
    for row in outside(indexed, "SELECT * FROM rtree_bridges_geom"):
        outside(path, "INSERT INTO rtree_bridges_geom VALUES (?, ?, ?, ?, ?)", *row)

    project = Project.open(path)
    inventory, _ = edits.put_bridge(project.inventory, "MADE-UP-1", {"latitude": 31.0})
    inventory, _ = edits.put_bridge(inventory, None, {"bridge_id": "MADE-UP-4", "latitude": 30.0, "longitude": -85.0})
    project.save(edits.remove_bridge(inventory, "MADE-UP-2"))
    assert outside(path, "SELECT minx, miny FROM rtree_bridges_geom ORDER BY id") == [(-86.5, 31), (-85, 30)]


def test_a_damaged_analysis_is_only_dropped(path):
    (content,) = outside(path, "SELECT content FROM scourmap_analysis")[0]
    outside(path, "UPDATE scourmap_analysis SET content = ?", np.frombuffer(content, np.uint8)[::-1].tobytes())
    assert Project.open(path).analysis is None
