"""An abutment's toe in soil, against 24 piles analysed with OpenSees 3.7.1."""

from pathlib import Path

import numpy as np
import pandas as pd
import pytest

from scour_core.checks.walls import toe
from scour_core.settings import Settings
from tests.helpers import screen_bents, supports

CASES = pd.read_csv(Path(__file__).parent.parent / "data" / "abutments_in_soil.csv")
HELD = CASES.pop("earth_loads_held").to_numpy()
COLUMNS = {"kind": "abutment", "material": "timber", "pile_count": 5, **CASES.to_dict("list")}


def test_the_pressure_held_agrees_with_opensees():
    piles = supports(**COLUMNS)
    assert toe.loads_held(piles, piles.scour_ft, Settings()) == pytest.approx(HELD, rel=0.05)


def test_each_kicks_out_just_where_it_holds_less_than_the_pressure():
    rated = screen_bents(**COLUMNS, pile_load_kips=20, plan_capacity_tons=30)
    assert np.array_equal(rated["kickout_status"] == "fail", HELD < 1)
