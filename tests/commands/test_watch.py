"""`scourmap watch` from files to watch.csv, against a stand-in for the agencies."""

from pathlib import Path

import pandas as pd
import pypdf
import pytest

import scour_core
from scour_core.errors import InputError, ScourmapError
from tests.gauges.agencies import feature, gauge, page, status
from tests.gauges.cases import SITE, A, B
from tests.helpers import TIMBER

BRIDGES = f"""bridge_id,name,county,owner,item_113,gauge_id,closure_discharge_cfs
1,=Mill Road,Lee,County,8,{A},1000
2,Ford Road,Lee,County,8,{B},1000
3,No gauge,Lee,County,3,,
4,State road,Lee,State,8,{B},10
5,Next county,Macon,County,8,{B},10
"""
LEE = ("--bridges", "bridges.csv", "--county", "Lee", "--owner", "County", "--out", "out")


@pytest.fixture(autouse=True)
def bridges(scourmap):
    Path("bridges.csv").write_text(BRIDGES, encoding="utf-8")


def read(path="out/watch.csv"):
    return pd.read_csv(path, dtype=str, keep_default_na=False)


@pytest.mark.parametrize(
    ("flows", "code", "levels"),
    [
        ((100, 200), 0, {"2": "normal", "1": "normal"}),
        ((100, None), 4, {"2": "no_reading", "1": "normal"}),
        ((700, None), 3, {"1": "alert", "2": "no_reading"}),
        ((100, 1000), 3, {"2": "close", "1": "normal"}),
    ],
)
def test_exit_codes_and_order(scourmap, agencies, flows, code, levels):
    agencies.usgs(page(*map(feature, (A, B), flows)))
    assert scourmap("watch", *LEE)[0] == code
    assert list(zip(read()["bridge_id"], read()["level"], strict=True)) == list(levels.items())


def test_the_file_and_what_is_printed(scourmap, agencies):
    agencies.usgs(page(feature(A, 1200), feature(B, 5)))
    agencies.noaa(A, gauge(status(1.2), status(2.5)))
    _, said, errors = scourmap("watch", *LEE)
    columns = "bridge_id name level gauge_id observed_cfs observed_at forecast_cfs closure_discharge_cfs reason"
    first = read().iloc[0]
    assert (" ".join(first.index), first["name"], first["gauge_id"]) == (columns, "'=Mill Road", A)
    assert first[["observed_cfs", "forecast_cfs", "closure_discharge_cfs"]].astype(float).tolist() == [1200, 2500, 1000]
    assert ([path.name for path in Path("out").iterdir()], errors) == (["watch.csv"], "")
    assert "CLOSE 1 =Mill Road" in said
    assert "1 at-risk bridge (3)" in said


def test_a_gauge_or_closure_flow_that_was_not_read_is_never_passed_over(scourmap, agencies):
    Path("sites.csv").write_text(f"bridge_id,gauge_id,closure_discharge_cfs\n3,,lots\n99,{A},500\n", encoding="utf-8")
    agencies.usgs(page(feature(A, 1), feature(B, 1)))
    _, said, _ = scourmap("watch", *LEE, "--sites", "sites.csv")
    assert read().loc[0, ["bridge_id", "level"]].tolist() == ["3", "no_reading"]
    assert "sites.csv, row 3, bridge_id, 99: No bridge has this ID" in said


@pytest.mark.parametrize(("flow_cfs", "code"), [(5000, 3), (5, 2)])
def test_a_locked_file_does_not_silence_the_alarm(scourmap, agencies, monkeypatch, flow_cfs, code):
    def refuse(path, data):
        raise ScourmapError(f"Can't write {path}: it is open in Excel.")

    monkeypatch.setattr("scour_core.export.saving.save", refuse)
    agencies.usgs(page(feature(A, flow_cfs), feature(B, 5)))
    found, _, errors = scourmap("watch", *LEE)
    assert (found, "open in Excel" in errors) == (code, True)


def test_a_project_is_watched_and_left_as_it_was_and_the_key_is_kept_nowhere(scourmap, agencies, monkeypatch):
    monkeypatch.setenv("SCOURMAP_USGS_KEY", "made-up-key")
    scour_core.Project.create("p.gpkg", scour_core.load("bridges.csv"))
    before = Path("p.gpkg").read_bytes()
    agencies.usgs(page(feature(A, 1), feature(B, 20)))
    code, said, errors = scourmap("watch", "--project", "p.gpkg", "--out", "out")
    assert (code, read()["level"].tolist()) == (3, ["close", "close", "normal", "normal"])
    assert Path("p.gpkg").read_bytes() == before
    assert agencies.asked("/usgs")[0].headers["X-Api-Key"] == "made-up-key"
    assert "made-up-key" not in said + errors + Path("out/watch.csv").read_text(encoding="utf-8")


@pytest.mark.slow
def test_a_sites_closure_flow_is_the_same_in_every_output_and_only_watch_uses_the_network(scourmap, agencies):
    pd.DataFrame([{"bridge_id": "1", "bent_id": "2", **TIMBER, "scour_ft": None, "embedment_ft": 12}]).to_csv(
        "bents.csv", index=False
    )
    pd.DataFrame([{"bridge_id": "1", "gauge_id": A, **SITE}]).to_csv("sites.csv", index=False)
    files = ("--bents", "bents.csv", "--sites", "sites.csv")
    assert scourmap("screen", *files, "--out", "out")[0] == 0
    assert scourmap("report", "1", *files, "--plan-of-action", "--out", "plan.pdf")[0] == 0
    closure_cfs = float(read("out/bridges.csv").loc[0, "closure_discharge_cfs"])
    plan = " ".join(" ".join(page.extract_text() for page in pypdf.PdfReader("plan.pdf").pages).split())
    assert f"{int(closure_cfs):,} cfs at the bridge" in plan
    assert agencies.requests == []
    agencies.usgs(page(feature(A, closure_cfs)))
    assert scourmap("watch", *files, "--out", "out")[0] == 3
    assert (read().loc[0, "level"], float(read().loc[0, "closure_discharge_cfs"])) == ("close", closure_cfs)


def test_the_python_function_takes_files_or_results(agencies):
    agencies.usgs(page(feature(A, 800), feature(B, 20)))
    seen = scour_core.watch("bridges.csv", county="Lee", owner="County")
    assert (seen.table["level"].tolist(), seen.exit_code) == (["alert", "normal"], 3)
    results = scour_core.screen("bridges.csv")
    assert len(scour_core.watch(results).table) == 4
    with pytest.raises(InputError, match="alone"):
        scour_core.watch(results, county="Lee")
