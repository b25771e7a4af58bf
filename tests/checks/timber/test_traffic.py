import numpy as np
import pandas as pd
import pytest

from scour_core.checks.timber import traffic, truck
from scour_core.errors import InputError
from scour_core.inventory import load
from scour_core.settings import Settings
from tests.helpers import supports

# fmt: off
BENT = {
    "material": "timber", "pile_count": 4, "pile_spacing_ft": 8, "height_ft": 12, "butt_diameter_in": 12,
    "span_ft": 20, "dead_load_kips": 40, "skew_deg": 0,
}
# fmt: on


def factor(settings=None, **changes):
    return traffic.rate(supports(**BENT | changes), settings or Settings())["traffic_rating_factor"]


def shares(**changes):
    return [pile.share for pile in traffic.pile_shares(supports(**BENT | changes), Settings())]


def remarks(**changes):
    return " ".join(note for note, where in traffic.notes(supports(**BENT | changes), Settings()).items() if where[0])


@pytest.mark.parametrize(
    ("changes", "expected"),
    [
        ({}, 0.625),
        ({"posted_piles": "2"}, 0.75),
        ({"pile_count": 3, "pile_spacing_ft": 5}, 0.6),
        ({"pile_count": 2, "pile_spacing_ft": 4}, 1.25),
        ({"cap_material": "concrete"}, 0.3625),
    ],
)
def test_the_worst_share_on_the_centreline_by_hand(changes, expected):
    bent = supports(**BENT | changes)
    assert truck.worst_share(bent, truck.wheel_lines(bent, Settings())) == pytest.approx([expected])


@pytest.mark.parametrize(
    ("changes", "expected"),
    [
        ({"width_ft": 33}, [0.875, 0.125, 0, 0]),  # Wheels at 14 and 8 ft: 2 ft past the end pile, and between two.
        ({"width_ft": 33, "cap_material": "concrete"}, [0.6625, 0.3875, 0.1125, -0.1625]),  # 1/4 + 11 x / 320.
        ({"cap_material": "concrete"}, [0.55, 0.35, 0.15, -0.05]),  # Taken as 27 ft wide, so e is 8 ft.
    ],
)
def test_shares_at_the_kerb_by_hand(changes, expected):
    assert shares(**changes) == pytest.approx(expected)


@pytest.mark.slow
def test_no_place_on_the_deck_is_worse_than_the_one_found():
    random = np.random.default_rng(1)
    for _ in range(15):
        count, spacing, skew = random.integers(3, 9), random.uniform(3, 9), random.choice([0, 20, 45])
        bent = supports(
            **BENT | {"pile_count": count, "pile_spacing_ft": spacing, "skew_deg": skew},
            width_ft=random.uniform(17, 40),
            cap_material=random.choice(["timber", "concrete"]),
            posted_piles=random.choice(["", "1", "2"]),
        )
        inner, outer, gauge = (values[0] for values in truck.wheel_lines(bent, Settings()))
        reach = (bent.width_ft[0] / 2 - 2.5) / np.cos(np.radians(skew))
        piles = truck.places(count)[~truck.is_posted(count, truck.posted_bits(bent)[0])] * spacing
        at, spread = np.linspace(-reach, reach - gauge, 2001), truck.spread_rule(bent)
        tried = [a * spread(piles, at) + b * spread(piles, at + gauge) for a, b in ((inner, outer), (outer, inner))]
        found = max(pile.share for pile in traffic.pile_shares(bent, Settings()))
        assert found == pytest.approx(np.max(tried) / (inner + outer), abs=2e-3)


def test_the_truck_anywhere_never_rates_above_the_centreline():
    rating = traffic.rate(supports(**BENT, width_ft=np.arange(8, 40), cap_material="concrete"), Settings())
    assert (rating["traffic_rating_factor"] <= rating["traffic_rating_factor_centreline"]).all()
    assert np.ptp(rating["traffic_rating_factor_centreline"]) == 0


def test_two_trucks_are_worked_only_where_two_lanes_fit():
    def two_trucks(width_ft):
        lines = traffic.working(supports(**BENT, width_ft=width_ft, cap_material="concrete"), Settings())
        return [line.formula for line in lines if "two trucks" in line.quantity]

    assert two_trucks(16) == []
    assert "(0.950 ×" in two_trucks(33)[0]  # Their middles are 11 ft and 1 ft out: 2 / 4 + 12 × 12 / 320.


def test_the_truck_takes_the_worse_side_whichever_end_is_posted():
    assert shares(posted_piles="1") == pytest.approx(shares(posted_piles="4")[::-1])
    assert factor(posted_piles="1") == pytest.approx(factor(posted_piles="4"))


def test_each_pile_has_its_number_place_and_posting():
    piles = traffic.pile_shares(supports(**BENT, posted_piles="2"), Settings())
    assert [(p.pile, p.position_ft, p.posted) for p in piles] == [
        (1, -12, False),
        (2, -4, True),
        (3, 4, False),
        (4, 12, False),
    ]


def test_axles_off_a_short_span_put_nothing_on_the_bent():
    inner, outer, _ = truck.wheel_lines(supports(**BENT | {"span_ft": 14, "skew_deg": 70}), Settings())
    assert (inner[0], outer[0]) == pytest.approx((16 * 0.9, 0))


@pytest.mark.parametrize(
    ("name", "values"),
    [
        ("section_loss_pct", (0, 100)),
        ("observed_scour_ft", (0, 40)),
        ("dead_load_kips", (0, 600)),
        ("eccentricity_in", (0, 48)),
        ("span_ft", (1, 100)),
    ],
)
def test_more_of_these_never_helps(name, values):
    factors = factor(**{name: np.linspace(*values, 200)})
    assert (np.diff(factors) <= 1e-9).all()
    assert 0 <= factors[-1] < factors[0] < np.inf


def test_the_expected_scour_does_not_count():
    assert factor(scour_ft=15) == factor()


@pytest.mark.parametrize("changes", [{"dead_load_kips": 900}, {"posted_piles": "1;2;3"}, {"posted_piles": "1;2;3;4"}])
def test_a_bent_with_nothing_to_spare_rates_zero(changes):
    assert factor(**changes) == 0
    assert "0.00" in [line.result for line in traffic.working(supports(**BENT | changes), Settings())]


@pytest.mark.parametrize("name", ["pile_count", "height_ft", "butt_diameter_in", "span_ft", "dead_load_kips"])
@pytest.mark.slow
def test_a_missing_input_gives_no_rating(name):
    bent = supports(**BENT | {name: np.nan})
    assert np.isnan(factor(**{name: np.nan})).all()
    assert [column for column, where in traffic.missing(bent).items() if where[0]] == [name]
    assert traffic.working(bent, Settings()) == traffic.pile_shares(bent, Settings()) == []


def test_mixed_bents_rate_as_they_do_alone():
    columns = {
        "material": ["timber", "steel", "timber", "timber", "timber"],
        "kind": ["bent", "bent", "abutment", "bent", "bent"],
        "pile_count": [4, 4, 4, 6, 4],
        "cap_material": ["timber", "", "timber", "concrete", "concrete"],
        "posted_piles": ["", "", "", "6", ""],
    }
    alone = [factor(**{name: values[row] for name, values in columns.items()})[0] for row in range(5)]
    assert factor(**columns) == pytest.approx(alone, nan_ok=True)
    assert np.isnan(alone).tolist() == [False, True, True, False, False]


@pytest.mark.parametrize("typed", ["1, 3", "3 and 1", " 1;3; ", "1.0;3.0", "1;3;3"])
@pytest.mark.slow
def test_posted_piles_may_be_typed_loosely(typed):
    read = load(bents=pd.DataFrame({"bridge_id": "1", "bent_id": ["1", "2"], "posted_piles": [typed, "None"]})).bents
    assert factor(posted_piles=read["posted_piles"][0]) == factor(posted_piles="1;3")
    assert factor(posted_piles=read["posted_piles"][1]) > factor(posted_piles="1;3")


@pytest.mark.parametrize("typed", ["5", "13", "two", "1.3", "1-3", ";"])
@pytest.mark.slow
def test_posted_piles_that_make_no_sense_are_never_ignored(typed):
    assert np.isnan(factor(posted_piles=typed)).all()
    assert "no traffic rating" in remarks(posted_piles=typed)


def test_an_unknown_skew_is_zero_with_a_note():
    assert factor(skew_deg=np.nan) == factor()
    assert ("skew" in remarks(skew_deg=np.nan), remarks(width_ft=24)) == (True, "")


def test_the_heaviest_truck_rates_one():
    tons = traffic.rate(supports(**BENT), Settings())["traffic_truck_tons"][0]
    assert factor(Settings(truck_wheel_loads_kips=tuple(tons / 36 * load for load in (16, 16, 4)))) == pytest.approx(1)


def test_a_truck_listed_from_its_other_end_rates_the_same():
    assert factor(Settings(truck_wheel_loads_kips=(4, 16, 16), truck_axle_positions_ft=(0, 12, 28))) == pytest.approx(
        factor()
    )


@pytest.mark.parametrize(
    ("truck_settings", "message"),
    [
        ({"truck_wheel_loads_kips": (16, 16)}, "2 wheel loads but 3 axle positions"),
        ({"truck_axle_positions_ft": (0, 16, 12)}, "must increase"),
        ({"truck_wheel_loads_kips": (), "truck_axle_positions_ft": ()}, "needs a list"),
    ],
)
def test_a_truck_that_makes_no_sense_is_refused(truck_settings, message):
    with pytest.raises(InputError, match=message):
        Settings(**truck_settings)


def test_the_working_reaches_the_rating():
    results = {line.quantity: line.result for line in traffic.working(supports(**BENT), Settings())}
    assert results["Share of the worst pile"] == "62.5%"
    assert results["Rating factor"] == f"{factor()[0]:.2f}"
