"""Schambeau (2012): the tables of chapter 7, the worked example of chapter 6, and the beam-column cases."""

import numpy as np
import pandas as pd
import pytest

import scour_core
from scour_core.checks.timber import beam_column as timber_beam_column
from scour_core.settings import Settings
from tests.helpers import screen_bent, screen_bents, supports


def test_buckling_tables(published):
    table = pd.read_csv(published / "timber_buckling.csv")
    rated = screen_bents(material="timber", **table.iloc[:, 1:-1].to_dict("list"))
    assert len(table) == 62
    printed = table["critical_scour_at_estimate_ft"].tolist()
    assert rated["buckling_critical_scour_at_estimate_ft"].tolist() == pytest.approx(printed, abs=0.1)


def test_plunging_tables(published):
    table = pd.read_csv(published / "timber_plunging.csv")
    rated = screen_bents(material="timber", **table.iloc[:, 1:-2].to_dict("list"))
    critical_ft = table["critical_scour_uncapped_ft"].clip(0, table["embedment_ft"])
    assert len(table) == 98
    assert rated["plunging_capacity_tons"].tolist() == pytest.approx(table["capacity_tons"].tolist(), abs=0.1)
    assert rated["plunging_critical_scour_ft"].tolist() == pytest.approx(critical_ft.tolist(), abs=0.1)


def test_the_worked_example_passes_in_no_soil_but_stiff_clay(published):
    bent = scour_core.screen(bents=published / "published_examples.csv").bents_of("AL-2867").iloc[0]
    assert bent[["status", "missing", "holds_in_soils"]].tolist() == ["needs_data", "soil", "stiff_clay"]


def test_the_worked_example(published):
    as_published = scour_core.Settings(sources_bases_only=True)
    results = scour_core.screen(bents=published / "published_examples.csv", settings=as_published)
    bent = results.bents_of("AL-2867").iloc[0]
    modes = ("kickout", "plunging", "buckling", "pushover", "beam_column")
    assert [bent[f"{mode}_status"] for mode in modes] == ["pass"] * 5
    critical_ft = [bent[f"{mode}_critical_scour_ft"] for mode in modes[:3]]
    assert critical_ft == pytest.approx([21.5, 15.72, 17.55], abs=0.005)
    assert (bent["status"], bent["governing_mode"], bent["governing_pile"]) == ("watch", "plunging", "1")
    assert bent["pushover_2012_verdict"] == "safe"


def test_the_2012_tool_overstates_the_reserve_of_table_7_11(published):
    table = pd.read_csv(published / "timber_buckling.csv", dtype={"table": str})
    row = table[(table["table"] == "7.11") & (table["critical_scour_at_estimate_ft"] == 18.9)].iloc[0]
    bent = screen_bent(material="timber", **row.iloc[1:-1])
    assert bent["buckling_critical_scour_at_estimate_ft"] == pytest.approx(18.9, abs=0.1)
    assert bent["buckling_critical_scour_ft"] == pytest.approx(16.74, abs=0.01)


def interaction(scour_ft, **columns):
    usual = {"material": "timber", "butt_diameter_in": 12, "span_ft": 36, "pile_load_kips": 60, "pile_count": 3}
    return timber_beam_column.interaction(supports(**usual | columns), np.array([scour_ft]), Settings()).value[0]


def test_the_braced_bent_of_figure_4_17():
    """The source prints 0.67, from a 16 ft panel and a miscopied section modulus."""
    assert interaction(20.0, bracing="x", height_ft=20) == pytest.approx(0.62, abs=0.005)


@pytest.mark.parametrize(
    ("height_ft", "scour_ft", "butt_in", "load_kips", "span_ft", "printed"),
    [
        (8, 5, 12, 60, 36, 0.70),
        (8, 10, 12, 60, 36, 1.42),
        (8, 10, 12, 40, 36, 1.13),
        (8, 10, 12, 20, 36, 0.85),
        (8, 10, 14, 60, 36, 0.75),
        (8, 10, 12, 26, 20, 0.75),
        (12, 5, 12, 60, 36, 1.24),
        (12, 5, 12, 40, 36, 0.99),
        (12, 5, 12, 20, 36, 0.75),
        (12, 5, 14, 60, 36, 0.66),
    ],
)
def test_the_unbraced_bents_of_appendix_c(height_ft, scour_ft, butt_in, load_kips, span_ft, printed):
    bent = {"height_ft": height_ft, "butt_diameter_in": butt_in, "pile_load_kips": load_kips, "span_ft": span_ft}
    assert interaction(scour_ft, **bent) == pytest.approx(printed, abs=0.02)


def test_the_one_case_of_appendix_c_with_a_slip_in_its_moment():
    """It prints 35.6 kip-ft for 6.48 × 15.75 / 3, which is 34.0, over a rupture moment of 101.3."""
    slip = (35.6 - 6.48 * 15.75 / 3) / 101.3
    assert interaction(5.0, height_ft=12, pile_load_kips=32, span_ft=20) + slip == pytest.approx(0.75, abs=0.01)
