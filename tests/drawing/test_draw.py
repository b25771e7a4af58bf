from itertools import combinations

import numpy as np
import pytest
from reportlab.pdfbase.pdfmetrics import stringWidth

from scour_core.checks.pushover import shape_and_curves
from scour_core.drawing import STYLES, draw, subsoil
from scour_core.drawing.shapes import ASPECT, TEXT_SHARE
from scour_core.export.pdf.layout.text import REGULAR
from scour_core.fields import KINDS
from scour_core.frame import Bent
from scour_core.frame.layout import layout
from scour_core.screening.inputs import ENGINEERING_FIELDS
from scour_core.settings import Settings
from tests.helpers import STEEL, TIMBER, supports

CRIB = {"kind": "crib", "height_ft": 9, "crib_width_ft": 7, "member_size_in": 12, "embedment_ft": 3}
CULVERT = {"kind": "culvert", "culvert_span_ft": 6, "culvert_rise_ft": 5, "cover_ft": 3, "member_size_in": 6}


def shapes(drawing, role):
    return [np.array(shape.points) for shape in drawing.shapes if shape.role == role]


def extent(parts):
    points = np.concatenate(parts)
    return pytest.approx([*points.min(axis=0), *points.max(axis=0)])


def words(drawing):
    return " ".join(label.text for label in drawing.labels)


def test_timber_piles_taper_from_the_cap_to_their_tips():
    *piles, cap = shapes(draw(supports(**TIMBER), 15.7), "timber")
    assert [pile[:, 0].mean() for pile in piles] == pytest.approx([-9.75, -3.25, 3.25, 9.75])
    head, tip = piles[0][[0, 3]], piles[0][[1, 2]]
    assert (head[0, 1], tip[0, 1], cap[:, 1].max()) == (14.75, -24, 16)
    assert 12 * np.ptp(head[:, 0]) == pytest.approx(12)
    assert 12 * np.ptp(tip[:, 0]) == pytest.approx(12 - 0.12 * 38.75)


def test_end_piles_lean_outward():
    first, second = shapes(draw(supports(**STEEL), 20), "steel")[:2]
    assert first[[1, 2], 0].mean() == pytest.approx(-16 - 1.5 / 12 * 52)
    assert second[[1, 2], 0].mean() == pytest.approx(-8)


@pytest.mark.parametrize("bracing", ["x", "two_story_x", "double_x"])
def test_bracing_lies_where_it_is_analysed(bracing):
    drawing = draw(supports(**TIMBER | {"bracing": bracing, "pile_count": 6, "water_depth_ft": 2}), 10)
    bent = Bent(material="timber", pile_count=6, pile_spacing_ft=6.5, height_ft=16, bracing=bracing, water_depth_ft=2)
    axes = [(bar[[0, 3]].mean(axis=0), bar[[1, 2]].mean(axis=0)) for bar in shapes(drawing, "plank")]
    np.testing.assert_allclose(axes, [*layout(bent).braces, *layout(bent).struts])


def test_each_bed_is_at_its_depth_and_named():
    drawing = draw(supports(**TIMBER | {"observed_scour_ft": 4, "water_depth_ft": 3}), 15.72)
    levels = {"water_line": 3, "original_bed": 0, "measured_bed": -4, "expected_bed": -15, "critical_bed": -15.72}
    assert {role: shapes(drawing, role)[0][0, 1] for role in levels} == levels
    for said in ("Measured scour 4.0 ft", "Expected scour 15.0 ft", "Critical scour 15.7 ft", "16 ft", "24 ft"):
        assert said in words(drawing)
    assert not shapes(drawing, "unknown")


def test_posted_piles_are_marked():
    posts = shapes(draw(supports(**TIMBER, posted_piles="1;3"), 10), "post")
    assert [post[:, 0].mean() for post in posts] == pytest.approx([-9.75, 3.25])


@pytest.mark.parametrize("inputs", [TIMBER, TIMBER | {"embedment_ft": None, "scour_ft": None}, CRIB, CULVERT])
def test_the_slider_moves_the_bed_and_not_the_window(inputs):
    support = supports(**inputs)
    assert len({draw(support, 3, scour).bounds for scour in (None, 0, 2, 24, 100)}) == 1
    assert shapes(draw(support, 3, 2), "expected_bed")[0][0, 1] == -2
    assert "100.0 ft ↓" in words(draw(support, 3, 100))


def test_an_unknown_embedment_is_dashed_and_not_given_a_length():
    drawing = draw(supports(**TIMBER | {"embedment_ft": None}), np.nan)
    assert [pile[:, 1].max() for pile in shapes(drawing, "unknown")] == [0] * 4
    assert min(pile[:, 1].min() for pile in shapes(drawing, "timber")) == 0
    assert "Unknown, so dashed: embedment" in words(drawing)
    assert "Critical scour unknown" in words(drawing)
    assert not shapes(drawing, "critical_bed")


@pytest.mark.parametrize("tied", ["yes", "no"])
def test_an_abutment_has_lagging_and_may_have_a_tie(tied):
    drawing = draw(supports(**TIMBER, kind="abutment", lagging_depth_ft=2, tied_back=tied), 5)
    assert extent(shapes(drawing, "plank")) == [-0.75, -2, -0.5, 16]
    assert len(shapes(drawing, "tie")) == (tied == "yes")


def test_cribs_and_culverts_are_to_scale():
    assert extent(shapes(draw(supports(**CRIB), 3), "plank")) == [-3.5, -3, 3.5, 9]
    culvert = draw(supports(**CULVERT, embedment_ft=2), 2)
    assert extent(shapes(culvert, "opening")) == [-3, 0, 3, 5]
    assert extent(shapes(culvert, "plank")) == [-3.5, -2, 3.5, 0]
    assert shapes(culvert, "road")[0][:, 1].min() == 8.5


def test_a_footing_is_drawn_to_its_depth_and_thickness():
    footing = {"kind": "footing", "height_ft": 9, "embedment_ft": 6, "scour_ft": 3}
    drawing = draw(supports(**footing, footing_thickness_ft=2), 6)
    assert extent(shapes(drawing, "concrete")[-1:]) == [-3.5, -6, 3.5, -4]
    assert not shapes(drawing, "unknown")
    assert "Soil" not in words(drawing)
    on_rock = draw(supports(**footing, on_rock="yes"), np.nan)
    assert shapes(on_rock, "rock")[0][:, 1].max() == -6
    assert "dashed: footing thickness" in words(on_rock)
    assert "Critical scour" not in words(on_rock)


def test_scour_takes_the_upper_soil_and_then_the_lower():
    support = supports(**TIMBER, soil="loose_sand", lower_soil="stiff_clay", soil_depth_ft=8)
    shallow, deep = draw(support, 20, 3), draw(support, 20, 12)
    assert (shapes(shallow, "lower_soil")[0][3, 1], shapes(deep, "lower_soil")[0][3, 1]) == (-8, -12)
    assert "Loose sand Stiff clay at 8 ft" in words(shallow)
    assert "Loose sand" not in words(deep)
    assert "Soil unknown" in words(draw(supports(**TIMBER), 20))
    assert " Clay " in words(draw(supports(**TIMBER, soil_cohesion_psf=900), 20))


@pytest.mark.parametrize("bent", [TIMBER, STEEL, STEEL | {"bracing": "none", "height_ft": 6, "embedment_ft": 14}])
def test_the_deflected_piles_run_to_their_tips_inside_the_same_window(bent):
    support = supports(**bent | {"soil": "medium_sand", "scour_ft": 5})
    pushed = subsoil.shown_curve(shape_and_curves(support, 5, Settings()))
    drawing = draw(support, 10, pushed=pushed)
    *piles, cap = shapes(drawing, "deflected")
    assert drawing.bounds == draw(support, 10).bounds
    assert [pile[0, 1] for pile in piles] == pytest.approx([-bent["embedment_ft"]] * bent["pile_count"])
    assert cap[:, 0].mean() > 0.5
    assert max(pile[:, 0].max() for pile in piles) <= shapes(drawing, "soil")[0][:, 0].max() + 1e-9
    assert f"Shape at {pushed.result.capacity_kips:.1f} kips" in words(drawing)


def test_an_unknown_soil_shows_the_weaker_of_the_two_and_a_fallen_bent_no_shape():
    sand, clay, _ = curves = shape_and_curves(supports(**TIMBER), 10, Settings())
    assert subsoil.shown_curve(curves) is min(sand, clay, key=lambda curve: curve.result.capacity_kips)
    assert subsoil.shown_curve(shape_and_curves(supports(**TIMBER), 24, Settings())) is None


def odd_supports(count, rng):
    def cell(field):
        if field.choices:
            return rng.choice(list(field.choices))
        if not field.is_numeric:
            return rng.choice(["1;2", "1;2;3;4;5;6;7;8;9;10;11;12", "13", "?"])
        usual = rng.uniform(*field.usual or field.limits)
        return rng.choice([usual, *field.limits, -1, np.inf, 1e12], p=[0.7, 0.1, 0.1, 0.04, 0.03, 0.03])

    blank = rng.choice([0, 0.2, 0.9], count)
    columns = {field.name: [None if rng.random() < p else cell(field) for p in blank] for field in ENGINEERING_FIELDS}
    return supports(**columns | {"kind": rng.choice(list(KINDS), count), "flow_depth_ft": None})


@pytest.mark.slow
def test_any_input_gives_a_drawing_that_fits_with_no_labels_overlapping():
    rng = np.random.default_rng(6)
    many = odd_supports(500, rng)
    for row in range(len(many)):
        critical, trial = rng.choice([np.nan, 0, 0.1, 12, 140, -3, np.inf], 2)
        drawing = draw(many.take([row]), critical, trial if row % 2 else None)
        left, bottom, right, top = drawing.bounds
        size, boxes = TEXT_SHARE * (top - bottom), []
        assert (right - left) / (top - bottom) == pytest.approx(ASPECT)
        assert {item.role for item in (*drawing.shapes, *drawing.labels)} <= set(STYLES)
        for label in drawing.labels:
            width = stringWidth(label.text, REGULAR, size)
            start = label.x - width * (label.anchor == "end")
            boxes.append(((start, label.y - size / 2), (start + width, label.y + size / 2)))
        points = np.concatenate([*(shape.points for shape in drawing.shapes), *boxes])
        assert ((points >= (left, bottom)) & (points <= (right, top))).all(), words(drawing)
        for (low, high), (other_low, other_high) in combinations(np.array(boxes), 2):
            assert not ((low < other_high) & (other_low < high)).all(), words(drawing)
