import math

import pytest

from tests.inventory.files import load, messages, one_bent, text_file


@pytest.mark.parametrize(
    ("field", "cell", "expected"),
    [
        ("height_ft", "12'-6\"", 12.5),
        ("height_ft", "12’ 6”", 12.5),
        ("height_ft", "12 ft 4 1/2 in", 12.375),
        ("height_ft", "12'", 12),
        ("height_ft", "3.048 m", 10),
        ("height_ft", "12,5", 12.5),
        ("height_ft", "1.25E+01", 12.5),
        ("height_ft", "１２", 12),
        ("butt_diameter_in", "14 in", 14),
        ("butt_diameter_in", '12½"', 12.5),
        ("butt_diameter_in", "1'-2\"", 14),
        ("butt_diameter_in", "304.8mm", 12),
        ("hammer_energy_ftlb", "12,000", 12_000),
        ("hammer_energy_ftlb", "12 000", 12_000),
        ("hammer_energy_ftlb", "12 kip-ft", 12_000),
        ("hammer_energy_ftlb", "20 kJ", 14_751.24),
        ("pile_load_kips", "20 tons", 40),
        ("pile_load_kips", "40k", 40),
        ("pile_load_kips", "200 kN", 44.9618),
        ("plan_capacity_tons", "60 kips", 30),
        ("soil_cohesion_psf", "50 kPa", 1044.27),
        ("fy_ksi", "250 MPa", 36.2594),
        ("blows_per_inch", "48 blows/ft", 4),
        ("batter_in_per_ft", "1:8", 1.5),
        ("batter_in_per_ft", "1.5:12", 1.5),
        ("section_loss_pct", "25%", 25),
        ("section_loss_pct", "None", 0),
        ("pile_count", "4.0", 4),
    ],
)
def test_numbers_as_typed(field, cell, expected):
    inventory = one_bent(**{field: cell})
    assert inventory.bents[field][0] == pytest.approx(expected, rel=1e-5)
    assert inventory.problems.empty


@pytest.mark.parametrize(
    ("field", "cell", "expected"),
    [
        ("bracing", "X-Braced", "x"),
        ("bracing", "Unbraced", "none"),
        ("bracing", "None", "none"),
        ("bracing", "2-story X", "two_story_x"),
        ("section", "hp 10x42", "HP10x42"),
        ("section", "12 × 53", "HP12x53"),
        ("material", "Wood", "timber"),
        ("material", "Steel H-pile", "steel"),
        ("material", "prestressed concrete", "concrete"),
        ("material", "steel pipe", "other"),
        ("material", "timber and steel", "other"),
        ("hammer", "Single Acting.", "single_acting"),
        ("debris", "FALSE", "no"),
        ("kind", "Timber crib", "crib"),
        ("posted_piles", "7, 1", "1;7"),
        ("survey_date", "6/30/2024", "2024-06-30"),
        ("survey_date", "30.06.2024", "2024-06-30"),
        ("survey_date", "June 30, 2024", "2024-06-30"),
        ("survey_date", "45473", "2024-06-30"),
        ("notes", "'=1+1", "=1+1"),
        ("notes", "'tis Peña's", "'tis Peña's"),
    ],
)
def test_words_as_typed(field, cell, expected):
    inventory = one_bent(**{field: cell})
    assert inventory.bents[field][0] == expected
    assert inventory.problems.empty


@pytest.mark.parametrize("cell", ["unknown", "N/A", "?", "-", " ", "none"])
def test_words_for_unknown_are_plain_blanks(cell):
    inventory = one_bent(scour_ft=cell, hammer=cell)
    bent = inventory.bents.iloc[0]
    assert math.isnan(bent["scour_ft"])
    assert (bent["hammer"], bent["unreadable"], len(inventory.problems)) == ("", "", 0)


@pytest.mark.parametrize(
    ("field", "cell"),
    [
        ("section_loss_pct", "heavy"),
        ("section_loss_pct", "140"),
        ("section_loss_pct", "2 in"),
        ("embedment_ft", "-3"),
        ("embedment_ft", "20-25"),
        ("embedment_ft", "12/14"),
        ("embedment_ft", ">20"),
        ("embedment_ft", "inf"),
        ("embedment_ft", "#REF!"),
        ("height_ft", "12' 14\""),
        ("pile_count", "4.5"),
        ("section", "HP10x99"),
        ("bracing", "knee"),
        ("posted_piles", "1.7"),
        ("survey_date", "spring"),
    ],
)
@pytest.mark.slow
def test_a_bad_cell_is_blanked_reported_and_remembered(field, cell):
    inventory = one_bent(**{field: cell})
    value = inventory.bents[field][0]
    assert value == "" or math.isnan(value)
    assert inventory.bents["unreadable"][0] == field
    assert inventory.problems.iloc[:, :4].to_numpy().tolist() == [["table.csv", 2, field, cell]]


def test_the_files_decimal_mark_settles_an_ambiguous_number():
    rows = "bridge_id;bent_id;height_ft;hammer_energy_ftlb;scour_ft\nB;1;{};{};{}"
    for cells in (("12,5", "12.000", "1,125"), ("12.5", "12,000", "1.125")):
        bent = load(bents=text_file(rows.format(*cells))).bents.iloc[0]
        assert bent[["height_ft", "hammer_energy_ftlb", "scour_ft"]].tolist() == [12.5, 12_000, 1.125]


@pytest.mark.parametrize(
    ("cells", "words"),
    [
        ({"embedment_ft": 288}, "was it given in inches?"),
        ({"span_ft": 400}, "outside the usual 5 to 150 ft"),
        ({"height_ft": 10, "water_depth_ft": 12}, "water is deeper"),
        ({"pile_load_kips": 160, "bent_load_kips": 40}, "than the load on one pile"),
        ({"pile_load_kips": 20, "bent_load_kips": 160, "pile_count": 4}, "shared equally"),
        ({"dead_load_kips": 200, "bent_load_kips": 160}, "dead load"),
        ({"material": "timber", "section": "HP10x42"}, "steel section"),
        ({"bracing": "double_x", "pile_count": 4}, "at least 6 piles"),
        ({"section_loss_pct": 0.25}, "for a quarter, write 25"),
    ],
)
def test_a_likely_slip_is_used_and_reported(cells, words):
    inventory = one_bent(**cells)
    assert inventory.bents.iloc[0][list(cells)].to_dict() == cells
    assert words in messages(inventory)
    assert inventory.problems["row"].tolist() == [2]


def test_a_posted_pile_must_be_one_of_the_bents():
    assert one_bent(pile_count=4, posted_piles="1;7").bents["unreadable"][0] == "posted_piles"
