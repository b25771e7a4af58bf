import numpy as np
import pytest

from scour_core.fields import BENT_FIELDS
from scour_core.inventory.columns import typed_table
from scour_core.inventory.editing.standard_plans import with_plans
from scour_core.inventory.model import BENT_EXTRAS

PLAN = {"standard_plan": "T-24", "material": "timber", "height_ft": 10, "embedment_ft": 20}


def table(*rows):
    names = {name for row in rows for name in row}
    return typed_table({name: [row.get(name) for row in rows] for name in names}, BENT_FIELDS, BENT_EXTRAS, len(rows))


def test_blank_cells_follow_the_plan_and_typed_ones_stand():
    bents = table({"standard_plan": "t 24", "height_ft": 14}, {"standard_plan": "T24", "embedment_ft": 9}, {})
    planned = with_plans(bents, table(PLAN))
    np.testing.assert_equal(planned.bents[["height_ft", "embedment_ft"]].to_numpy(), [[14, 20], [10, 9], [np.nan] * 2])
    assert planned.bents["material"].tolist() == ["timber", "timber", ""]
    assert planned.embedment_from_plan.tolist() == [True, False, False]
    assert not planned.unknown_plan.any()


@pytest.mark.parametrize(
    ("plans", "unknown"),
    [
        ([], True),
        ([PLAN | {"standard_plan": "T-2-4"}], True),
        ([PLAN, PLAN | {"height_ft": 30}], True),
        ([PLAN] * 2, False),
    ],
)
def test_a_plan_that_is_undefined_or_defined_in_two_ways_is_unknown(plans, unknown):
    assert with_plans(table({"standard_plan": "T-24"}, {}), table(*plans)).unknown_plan.tolist() == [unknown, False]


def test_a_pile_takes_its_bents_cells_before_the_plans():
    bents = table({"standard_plan": "T-24", "pile": "1", "embedment_ft": 8}, {"standard_plan": "T-24", "pile": "2"})
    assert np.isnan(with_plans(bents, table(PLAN)).bents["embedment_ft"][1])


def test_what_could_not_be_read_stays_in_doubt():
    bents = table(
        {"standard_plan": "T-24", "unreadable": "embedment_ft"}, {"standard_plan": "T-24", "section_loss_pct": 5}
    )
    filled = with_plans(bents, table(PLAN | {"unreadable": "section_loss_pct"})).bents
    assert filled["unreadable"].tolist() == ["embedment_ft;section_loss_pct", ""]
    assert np.isnan(filled["embedment_ft"][0])


def test_a_support_with_a_soil_of_its_own_takes_none_of_the_plans():
    bents = table({"standard_plan": "T-24", "soil": "loose_sand"}, {"standard_plan": "T-24"})
    filled = with_plans(bents, table(PLAN | {"friction_angle_deg": 40})).bents
    np.testing.assert_equal(filled["friction_angle_deg"].to_numpy(), [np.nan, 40])
