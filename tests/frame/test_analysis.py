from concurrent.futures import ThreadPoolExecutor
from dataclasses import replace

import numpy as np
import pytest

from scour_core import frame
from scour_core.frame import compiled
from scour_core.frame.layout import layout
from scour_core.frame.mechanics.structure import NOT_CONVERGED
from tests.frame.samples import POLES, PORTAL, as_frames, as_table, usual_bents, wild_bents

BRACED = replace(PORTAL, pile_count=5, pile_spacing_ft=8, height_ft=13, bracing="x", bent_load_kips=500)


@pytest.fixture(scope="module")
def usual():
    table = as_table(usual_bents(480, seed=11))
    return table, frame.capacities_kips(table)


@pytest.mark.parametrize(("name", "more"), [("scour_ft", 1), ("bent_load_kips", 30), ("section_loss_pct", 5)])
@pytest.mark.slow
def test_more_scour_load_or_loss_never_raises_capacity(usual, name, more):
    """Above 50 kips, four times the raft's force, it can: docs/validation/pushover.md says how."""
    table, before = usual
    worse = table.copy()
    worse[name] += more
    after, near_the_raft = frame.capacities_kips(worse), before < 50
    assert near_the_raft.sum() > 200
    assert (after <= 1.003 * before)[near_the_raft].all()
    assert (after <= 1.003 * before).mean() > 0.98


@pytest.mark.slow
def test_refining_moves_capacities_under_two_percent(usual):
    table, capacity = usual
    assert capacity == pytest.approx(frame.capacities_kips(table, 2), rel=0.02)


@pytest.mark.parametrize(
    ("count", "seed", "rows"),
    [
        pytest.param(1600, 1, [65, 116, 1026, 1071, 1167], id="yielded steel unloads"),
        pytest.param(8000, 2, [384, 2417, 7690], id="a hinge creeps along its pile"),
        pytest.param(8000, 2, [2812, 2919, 4008], id="the load rises again after a slight dip"),
        pytest.param(4000, 21, [2691], id="a pile buckles at a spike in the curve"),
        pytest.param(4000, 22, [2746], id="timber breaks between two stations"),
        pytest.param(4000, 777, [724], id="a slender bent's first slope is far out"),
    ],
)
def test_refining_moves_the_hardest_bents_under_two_percent(count, seed, rows):
    table = as_table(usual_bents(count, seed).loc[rows].reset_index(drop=True))
    assert frame.capacities_kips(table) == pytest.approx(frame.capacities_kips(table, 4), rel=0.02)


@pytest.mark.slow
def test_any_allowed_bent_gets_an_answer():
    table = as_table(wild_bents(2000, seed=12))
    capacity = frame.capacities_kips(table)
    assert (np.isfinite(capacity) & (capacity >= 0)).all()
    assert (capacity[table.section_loss_pct == 100] == 0).all()


@pytest.mark.slow
def test_one_bent_in_detail_agrees_with_the_batch():
    for bents in (usual_bents(40, seed=13), wild_bents(60, seed=13)):
        for bent, capacity in zip(as_frames(bents), frame.capacities_kips(as_table(bents)), strict=True):
            result = frame.pushover(bent)
            assert result.converged
            assert result.capacity_kips == capacity == pytest.approx(result.load_kips.max())
            assert (np.diff(result.sway_in) > 0).all()
            assert (result.buckling_load_kips > 0.99 * bent.bent_load_kips) or capacity == 0
            assert [line.shape for line in result.members] == [line.shape for line in result.deflected]
            assert all(np.isfinite(line).all() for line in result.deflected)


def test_threads_get_the_same_answers(usual):
    table, capacity = usual
    with ThreadPoolExecutor(4) as pool:
        assert np.array_equal(np.concatenate(list(pool.map(frame.capacities_kips, np.split(table, 12)))), capacity)


def test_the_curve_follows_a_much_finer_analysis():
    coarse, fine = frame.pushover(BRACED), frame.pushover(BRACED, refinement=4)
    assert len(coarse.sway_in) >= 50
    assert coarse.load_kips == pytest.approx(np.interp(coarse.sway_in, fine.sway_in, fine.load_kips), rel=0.02)


def test_the_shapes_are_the_layouts_and_sway_by_the_curves_end():
    bent = replace(BRACED, batter_in_per_ft=1.5, scour_ft=5)
    result = frame.pushover(bent)
    for line, moved, (head, foot) in zip(result.members, result.deflected, layout(bent).piles, strict=False):
        assert line[[0, -1]] == pytest.approx(np.array([foot, head]))
        assert moved[0] == pytest.approx(foot)
        assert 12 * (moved[-1, 0] - head[0]) == pytest.approx(result.sway_in[-1], rel=0.02)


def test_a_cantilever_bows_between_its_nodes_as_a_cubic():
    result = frame.pushover(replace(POLES, bent_load_kips=0, bending_ksi=1))
    up = result.members[0][:, 1] / 20
    sway_in = 12 * (result.deflected[0] - result.members[0])[:, 0]
    assert sway_in == pytest.approx(result.sway_in[-1] * up**2 * (3 - up) / 2, abs=1e-3)


@pytest.mark.parametrize(
    ("bent", "words"),
    [
        (POLES, "of 2 breaks at the bed."),
        (replace(POLES, bracing="x", base="pinned", scour_ft=8), "breaks at the foot of the bracing."),
        (replace(POLES, base="pinned"), "can't stand under its gravity load: it buckles."),
        (replace(POLES, height_ft=3, bent_load_kips=2000), "its piles crush."),
        (replace(PORTAL, height_ft=4, bent_load_kips=20_000), "its piles yield."),
        (replace(POLES, taper_in_per_ft=1), "No section is left"),
        (replace(PORTAL, section_loss_pct=100), "No section is left"),
        (replace(PORTAL, bent_load_kips=200), "Steel yields in 2 of the 2 piles"),
        (replace(BRACED, base="fixed"), "Braces buckle"),
        (PORTAL, "the sway reaches a quarter of the piles' length"),
    ],
)
def test_what_gave_way(bent, words):
    assert words in frame.pushover(bent).gave_way


@pytest.mark.parametrize(
    "changes",
    [{"height_ft": np.nan}, {"bending_ksi": np.nan}, {"bracing": "k"}, {"pile_count": 1}, {"scour_ft": np.inf}],
)
def test_a_bent_that_cant_be_built_has_no_capacity_figure(changes):
    bent = replace(POLES, **changes)
    assert np.isnan(frame.capacities_kips(bent.table())).all()
    assert not frame.pushover(bent).converged


def test_equations_with_no_solution_are_reported_as_not_converged():
    bent = replace(POLES, modulus_ksi=np.nan)  # The public functions would refuse this before solving.
    answers, solved = compiled.run(bent.table(), 1)
    assert np.isnan(answers["held"][0])
    assert solved.head[0].outcome == NOT_CONVERGED
