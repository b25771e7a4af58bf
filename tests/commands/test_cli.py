import socket
import subprocess
import sys

import pandas as pd
import pypdf
import pytest

import scour_core


@pytest.fixture
def examples(published):
    return published / "published_examples.csv"


def read(path):
    return pd.read_csv(path, dtype=str, keep_default_na=False)


def test_screen_writes_the_contracted_files_and_columns(scourmap, examples):
    code, said, _ = scourmap("screen", "--bents", examples, "--out", "out")
    assert code == 0
    assert "3 bridges and 5 bents" in said
    modes = ("kickout", "plunging", "buckling", "pushover", "beam_column")
    bents = (
        "bridge_id bent_id status governing_mode scour_ft critical_scour_ft margin_ft "
        + " ".join(f"{mode}_status {mode}_critical_scour_ft" for mode in modes)
        + " plunging_capacity_tons buckling_critical_scour_at_estimate_ft pushover_capacity_kips"
        " traffic_rating_factor required_embedment_ft missing assumptions"
    )
    bridges = (
        "bridge_id name feature_crossed county latitude longitude status basis recorded_item_113 suggested_item_113"
        " suggested_bap03 critical_scour_ft margin_ft governing_mode priority"
    )
    assert " ".join(read("out/bents.csv")).startswith(bents)
    assert " ".join(read("out/bridges.csv")).startswith(bridges)
    assert " ".join(read("out/at_risk.csv")).startswith(f"{bridges} reason action")
    assert list(read("out/problems.csv")) == ["file", "row", "column", "value", "message"]
    assert read("out/bents.csv").loc[0, ["critical_scour_ft", "traffic_rating_factor"]].tolist() == ["15.72", ""]
    assert "IL-019-5010" in read("out/at_risk.csv")["bridge_id"].tolist()


def test_every_format(scourmap, examples, tmp_path):
    assert (
        scourmap("screen", "--bents", examples, "--out", "out", "--format", "xlsx,gpkg,snbi", "--format", "html")[0]
        == 0
    )
    assert {path.suffix for path in (tmp_path / "out").iterdir()} == {".csv", ".xlsx", ".gpkg", ".json", ".html"}


def test_a_bad_row_is_reported_and_the_rest_are_screened(scourmap, tmp_path):
    (tmp_path / "b.csv").write_text("bridge_id,bent_id,embedment_ft,scour_ft\nA,1,deep,3\nB,1,4,3\n", encoding="utf-8")
    code, said, _ = scourmap("screen", "--bents", "b.csv", "--out", "out")
    assert (code, "see problems.csv" in said) == (0, True)
    assert read("out/problems.csv").iloc[0, :4].tolist() == ["b.csv", "2", "embedment_ft", "deep"]
    assert read("out/bents.csv")["status"].tolist() == ["needs_data", "critical"]


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        ("screen --out out", "nothing to screen"),
        ("screen --bents absent.csv --out out", "absent.csv"),
        ("screen --project absent.gpkg --out out", "absent.gpkg"),
        ("screen --project bents.csv --out out", "bents.csv"),
        ("screen --bents bents.csv --out .", "would replace it"),
        ("screen --bents bents.csv --out out --format docx", "docx"),
        ("screen --bents snbi_left_out.csv --out . --format snbi", "would replace it"),
        ("watch --out out", "nothing to screen"),
        ("watch --bents watch.csv --out .", "would replace it"),
        ("watch --bents bents.csv --out bents.csv", "a file is in the way"),
        ("watch --bents bents.csv --county Nowhere --out out", "Nowhere"),
        ("report Z9 --bents bents.csv --out z.pdf", "Z9"),
        ("template --out bents.csv", ".xlsx"),
        ("--bents absent.csv --no-browser", "absent.csv"),
        ("--bents bents.csv screen --out out", "after the command"),
    ],
)
def test_what_cannot_be_used_exits_2_with_one_line(scourmap, tmp_path, arguments, cause):
    for name in ("bents.csv", "snbi_left_out.csv", "watch.csv"):
        (tmp_path / name).write_text("bridge_id,bent_id\nA,1\n", encoding="utf-8")
    code, _, errors = scourmap(*arguments.split())
    assert (code, errors.count("\n")) == (2, 1)
    assert cause in errors


def test_a_port_in_use_is_refused(scourmap):
    with socket.create_server(("127.0.0.1", 0)) as taken:
        code, _, errors = scourmap("--port", taken.getsockname()[1], "--no-browser")
    assert (code, "in use" in errors) == (2, True)


def test_an_unforeseen_fault_shows_no_traceback(scourmap, examples, monkeypatch, tmp_path):
    monkeypatch.setattr("tempfile.tempdir", str(tmp_path))
    monkeypatch.setattr("scour_core.api.screen", lambda *given, **named: 1 / 0)
    code, _, errors = scourmap("screen", "--bents", examples, "--out", "out")
    assert (code, errors.count("\n")) == (1, 1)
    assert "Traceback" in next(tmp_path.glob("*.log")).read_text(encoding="utf-8")


def test_report(scourmap, examples):
    assert scourmap("report", "AL-2867", "--bents", examples, "--out", "reports/a.pdf")[0] == 0
    verdict = "Bent 2 depends on its soil"  # The published example names none.
    assert verdict in pypdf.PdfReader("reports/a.pdf").pages[0].extract_text()


@pytest.mark.parametrize(("given", "named"), [((), "A. Engineer"), (("--prepared-by", "B. Other"), "B. Other")])
@pytest.mark.slow
def test_a_report_from_a_project_names_its_preparer(scourmap, given, named):
    inventory = scour_core.load(pd.DataFrame({"bridge_id": ["7"], "item_113": ["3"]}))
    scour_core.Project.create("p.gpkg", inventory).remember("preparer", "A. Engineer")
    assert scourmap("report", "7", "--project", "p.gpkg", "--out", "a.pdf", *given)[0] == 0
    assert f"by {named}" in pypdf.PdfReader("a.pdf").pages[0].extract_text()


def test_the_template_lists_the_bridges_and_never_replaces_a_workbook(scourmap, tmp_path):
    (tmp_path / "bridges.csv").write_text("bridge_id,latitude,longitude\n0042,32.5,-86.5\n", encoding="utf-8")
    assert scourmap("template", "--out", "bents.xlsx", "--bridges", "bridges.csv")[0] == 0
    assert pd.read_excel("bents.xlsx", dtype=str, engine="calamine").iloc[0, 0] == "0042"
    assert scourmap("template", "--out", "bents.xlsx")[0] == 2


@pytest.mark.parametrize(
    ("name", "count", "critical"),
    [("AL_first300_1992.txt", 300, 6), ("AL_first300_2025.txt", 300, 6), ("AZ19.txt", 8320, 201)],
)
@pytest.mark.slow
def test_real_nbi_files(scourmap, shared, name, count, critical):
    assert scourmap("screen", "--bridges", shared / "samples" / "nbi" / name, "--out", "out")[0] == 0
    bridges = read("out/bridges.csv")
    assert (len(bridges), (bridges["status"] == "critical").sum()) == (count, critical)


def test_help_imports_nothing_heavy():
    heavy = {"pandas", "numpy", "streamlit", "numba", "httpx"}
    script = f"import sys, scour_core.cli; print(sorted({heavy} & set(sys.modules)))"
    assert subprocess.run([sys.executable, "-c", script], capture_output=True, text=True).stdout.strip() == "[]"
