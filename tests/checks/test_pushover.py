import numpy as np
import pytest

from scour_core import frame
from scour_core.checks import pushover
from scour_core.frame.bent import SOIL
from scour_core.screening.analysis import fails_at
from scour_core.settings import Settings
from tests.frame.samples import as_supports, usual_bents
from tests.helpers import STEEL, TIMBER, screen_bent, screen_bents, supports

SETTINGS = Settings()
TIMBER_CHECK, STEEL_CHECK = pushover.CHECKS
WEAK_STEEL = {**STEEL, "pile_count": 3, "bracing": "none", "pile_load_kips": 100, "scour_ft": 8}


@pytest.fixture(autouse=True)
def forgetful():
    pushover.forget()
    yield
    pushover.forget()


def capacity(bent, settings=SETTINGS, **changes):
    given = supports(**{**bent, **changes})
    return pushover.capacity_kips(given, given.scour_ft, settings)


def working(check, bent, **changes):
    lines = check.working(supports(**{**bent, **changes}), bent["scour_ft"], Settings(sources_bases_only=True))
    return {line.quantity: line for line in lines}


def test_the_ratio_is_the_rafts_demand_over_the_capacity():
    given = supports(**{**TIMBER, "span_ft": [24, 30, 30], "debris": ["yes", "yes", "no"]})
    demand_kips = TIMBER_CHECK.ratio(given, given.scour_ft, SETTINGS) * capacity(TIMBER)
    assert demand_kips == pytest.approx([8.62, 12.93, 1.5], abs=0.005)


def test_a_bent_that_cant_stand_has_an_infinite_ratio():
    assert STEEL_CHECK.ratio(supports(**WEAK_STEEL), np.array([20.0]), SETTINGS)[0] == np.inf


def test_each_bent_passes_just_short_of_its_critical_scour_and_fails_just_past_it():
    bents = usual_bents(300, seed=21)
    screened = screen_bents(Settings(sources_bases_only=True), **bents.to_dict("list"))
    critical_ft = screened["pushover_critical_scour_ft"].to_numpy()
    inside = (critical_ft > 0.05) & (critical_ft < bents["embedment_ft"].to_numpy() - 0.05)
    given = as_supports(bents).take(inside)
    assert inside.sum() > 80
    assert (TIMBER_CHECK.ratio(given, critical_ft[inside] - 0.05, SETTINGS) <= 1).all()
    assert (TIMBER_CHECK.ratio(given, critical_ft[inside] + 0.05, SETTINGS) > 1).all()


def test_timber_fixity_steps_at_8_and_4_ft_left():
    given = supports(**{**TIMBER, "scour_ft": 12.1, "embedment_ft": [20.1, 20.09, 16.1, 16.09]})
    bases = [bent.base for bent in pushover.frames_of(given, given.scour_ft, SETTINGS)]
    assert bases == ["fixed", "spring", "spring", "pinned"]


def test_fixed_below_is_fixed_at_the_depth_to_fixity():
    assert capacity(STEEL, base_fixity="fixed_below") == capacity(STEEL, base_fixity="fixed", scour_ft=10)
    in_soft_soil = capacity(STEEL, base_fixity="fixed_below", soil_nh_pci=2)
    assert in_soft_soil < capacity(STEEL, base_fixity="fixed_below") < capacity(STEEL, base_fixity="fixed")


def test_nds_strengths_weaken_timber_alone():
    nds = Settings(use_nds_strengths=True)
    assert capacity(TIMBER, nds) < 0.6 * capacity(TIMBER)
    assert capacity(STEEL, nds) == capacity(STEEL)


@pytest.mark.parametrize("bent", [TIMBER, STEEL])
@pytest.mark.parametrize("name", ["height_ft", "pile_count", "pile_load_kips", "span_ft", "embedment_ft"])
@pytest.mark.slow
def test_a_blank_input_never_passes(bent, name):
    screened = screen_bent(**{**bent, name: None})
    assert screened["pushover_status"] == "needs_data"
    assert name in screened["missing"]
    has_figure = name == "span_ft" or (name == "embedment_ft" and bent is STEEL)
    expected_kips = capacity(bent)[0] if has_figure else np.nan
    assert screened["pushover_capacity_kips"] == pytest.approx(expected_kips, nan_ok=True)


def test_a_failure_shows_through_a_blank_span_or_embedment():
    assert screen_bent(**{**WEAK_STEEL, "span_ft": None, "embedment_ft": None})["pushover_status"] == "fail"


def test_with_no_raft_the_span_isnt_needed():
    assert screen_bent(**{**STEEL, "span_ft": None, "debris": "no"})["pushover_status"] == "pass"


@pytest.mark.parametrize("bent", [TIMBER, STEEL])
@pytest.mark.parametrize("changes", [{"scour_ft": 40}, {"section_loss_pct": 100}, {"pile_load_kips": 2000}])
@pytest.mark.slow
def test_nothing_left_means_no_capacity(bent, changes):
    screened, given = screen_bent(**{**bent, **changes}), supports(**{**bent, **changes})
    assert (screened["pushover_status"], screened["pushover_capacity_kips"]) == ("fail", 0)
    result = pushover.pushover_of(given, given.scour_ft[0], SETTINGS)
    assert (result.converged, result.capacity_kips) == (True, 0)


@pytest.mark.parametrize("soil", ["dense_sand", None])
@pytest.mark.parametrize("lost", ["everywhere", "in soil", "at the screened scour"])
def test_an_analysis_that_doesnt_converge_never_passes(monkeypatch, soil, lost):
    bent, solve = {**STEEL, "soil": soil}, frame.push
    assert screen_bent(**bent)["pushover_status"] == "pass"

    def failing(table, *asked):
        answers = solve(table, *asked)
        where = {"everywhere": table["scour_ft"] >= 0, "in soil": table["base"] == SOIL}
        answers["held"][where.get(lost, table["scour_ft"] == bent["scour_ft"])] = np.nan
        return answers

    pushover.forget()
    monkeypatch.setattr(frame, "push", failing)
    screened = screen_bent(**bent)
    assert screened["pushover_status"] == screened["status"] == "needs_data"
    assert ("soil" if lost == "in soil" and not soil else "did not converge") in screened["missing"]
    given = supports(**bent)
    assert fails_at(given, given.scour_ft, SETTINGS).all()


def test_no_frame_is_solved_twice(monkeypatch):
    solved, solve = [], frame.push

    def counting(table, enough_kips, demand_kips):
        solved.extend((row.tobytes(), demand) for row, demand in zip(table, demand_kips, strict=True))
        return solve(table, enough_kips, demand_kips)

    monkeypatch.setattr(frame, "push", counting)
    screen_bents(**{**TIMBER, "soil": "dense_sand", "blows_per_inch": [3, 4, 5]})
    assert 0 < len(solved) == len(set(solved)) < 30


@pytest.mark.parametrize(
    ("bent", "changes", "instead", "note"),
    [
        (STEEL, {"height_ft": 6}, "none", "under 1 ft of room"),
        (TIMBER, {"water_depth_ft": 13}, "none", "under 1 ft of room"),
        (STEEL, {"bracing": "two_story_x"}, "x", "no room for two stories"),
        (TIMBER, {"bracing": "double_x"}, "x", "a double X needs 6 piles"),
        (STEEL, {"base_fixity": "fixed", "embedment_ft": 11}, "x", "under 8 ft of embedment"),
    ],
)
@pytest.mark.slow
def test_what_doesnt_fit_is_noted(bent, changes, instead, note):
    assert note in screen_bent(**{**bent, **changes})["assumptions"]
    assert note not in screen_bent(**bent)["assumptions"]
    assert capacity(bent, **changes) == capacity({**bent, **changes}, bracing=instead)


def test_timber_working():
    lines = working(TIMBER_CHECK, TIMBER)
    assert lines["Capacity"].result == f"{screen_bent(**TIMBER)['pushover_capacity_kips']:.2f} kips"
    assert lines["Demand"][1:] == ("1.33 F = 1.33 × 6.48", "8.62 kips")
    assert "breaks at the bed" in lines["What gives way"].formula
    assert lines["The 2012 tool's verdict (for comparison only)"].result == "safe"


@pytest.mark.parametrize(
    ("base", "printed"),
    [("pinned", (12.40, 10.17, 6.35, 3.80, 2.19, 1.38, 0.93)), ("fixed", (62.0, 50.8, 31.8, 19.0, 11.0, 6.90, 4.64))],
)
@pytest.mark.slow
def test_k_ideal_is_hughess(base, printed):
    """Tables 3.3 and 3.4, for five HP10x42 piles. He rounds each pile's load first, by up to 0.5%."""
    name = "Stiffness that prevents sway, k_ideal (a cross-check only)"
    lengths_ft = (13, 15, 20, 25, 30, 35, 40)
    lines = [working(STEEL_CHECK, STEEL, height_ft=length - 5, base_fixity=base)[name] for length in lengths_ft]
    assert [float(line.result.split()[0]) for line in lines] == pytest.approx(printed, rel=0.01)
