"""Made-up bents for the planning tests."""

import numpy as np
import pandas as pd

from tests.helpers import TIMBER

OVERLOADED = {
    **TIMBER,
    "pile_count": 5,
    "height_ft": 14,
    "butt_diameter_in": 11,
    "section_loss_pct": 10,
    "scour_ft": 2,
    "pile_load_kips": 20,
    "dead_load_kips": 40,
}
"""Stable for scour, but it rates under 1.0 for traffic."""


def random_bents(seed, count):
    """Piled supports of every sort, many of them failing, with gaps. About three share each bridge."""
    rng = np.random.default_rng(seed)

    def pick(*choices):
        return rng.choice(np.array(choices, dtype=object), count)

    def sometimes(values, share):
        return np.where(rng.random(count) < share, values, np.nan)

    steel = rng.random(count) < 0.3
    return pd.DataFrame(
        {
            "bridge_id": np.sort(rng.integers(0, count // 3, count)).astype(str),
            "kind": pick("bent", "bent", "bent", "abutment"),
            "material": np.where(steel, "steel", "timber"),
            "section": np.where(steel, "HP10x42", ""),
            "butt_diameter_in": np.where(steel, np.nan, rng.uniform(10, 15, count)),
            "pile_count": rng.integers(3, 8, count),
            "height_ft": rng.uniform(5, 20, count),
            "bracing": pick("none", "x"),
            "section_loss_pct": sometimes(rng.uniform(0, 35, count), 0.4),
            "embedment_ft": sometimes(rng.uniform(10, 35, count), 0.93),
            "scour_ft": sometimes(rng.uniform(0, 18, count), 0.8),
            "observed_scour_ft": sometimes(rng.uniform(0, 8, count), 0.4),
            "flow_depth_ft": sometimes(rng.uniform(5, 20, count), 0.5),
            "velocity_fps": sometimes(rng.uniform(4, 11, count), 0.6),
            "span_ft": rng.uniform(15, 36, count),
            "width_ft": 24,
            "deck_weight_psf": sometimes(rng.uniform(40, 110, count), 0.7),
            "pile_load_kips": sometimes(rng.uniform(20, 70, count), 0.7),
            "plan_capacity_tons": sometimes(rng.uniform(20, 60, count), 0.93),
            "posted_piles": pick("", "", "", "2"),
        }
    )
