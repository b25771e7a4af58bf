from tests.helpers import TIMBER, screen_bents

IN_CLAY = TIMBER | dict.fromkeys(("hammer", "hammer_energy_ftlb", "blows_per_inch")) | {"scour_ft": 2}


def test_a_stiff_crust_does_not_speak_for_the_soil_under_it():
    layers = {"lower_soil": [None, "soft_clay", None, "loose_sand"], "soil_depth_ft": [None, 3, None, 3]}
    stiff, over_soft, soft, over_sand = screen_bents(
        **IN_CLAY, soil_cohesion_psf=[3000, 3000, 375, 3000], **layers
    ).itertuples()
    assert (stiff.plunging_status, over_soft.plunging_status) == ("pass", "fail")
    assert over_soft.plunging_capacity_tons == soft.plunging_capacity_tons
    assert over_sand.plunging_status == "needs_data"
