"""Made-up sites, and bents to stand in them."""

import numpy as np
import pandas as pd

from scour_core.fields.sites import FLOW_FIELDS
from scour_core.results import screen_inventory
from tests.helpers import inventory

FLOWS = [field.name for field in FLOW_FIELDS]
SITE = {
    **dict(zip(FLOWS, (1813, 3019, 3941, 5237, 6293, 7424, 8635, 10372), strict=True)),
    "channel_width_ft": 41.2,
    "bank_height_ft": 7.2,
    "bank_slope": 1.3,
    "floodplain_width_ft": 269,
    "channel_slope": 0.0035,
    "channel_n": 0.04,
    "floodplain_n": 0.1,
    "d50_mm": 40,
    "opening_width_ft": 76.5,
    "road_height_ft": 10.1,
    "low_chord_ft": 40,
}
"""The second of the reference sites. Its 100-year flood is 10.76 ft deep at 12.59 ft/s, and scours `BENT` 5.04 ft."""
BENT = {
    "material": "timber",
    "pile_count": 6,
    "pile_spacing_ft": 6,
    "height_ft": 13,
    "water_depth_ft": 0,
    "bracing": "x",
    "butt_diameter_in": 12,
    "debris": "no",
    "embedment_ft": 30,
    "span_ft": 15,
    "pile_load_kips": 10,
    "hammer": "drop",
    "hammer_energy_ftlb": 20_000,
    "blows_per_inch": 8,
}
"""So well braced and lightly loaded that it stands until it kicks out, with 2.5 ft of embedment left."""


def screen_site(bent=None, site=None, settings=None, **options):
    """The results of one bridge, with changes to `BENT` and `SITE`. None is a blank cell."""
    bridges = [{"bridge_id": "B1", **SITE, **(site or {})}]
    return screen_inventory(inventory([BENT | (bent or {})], bridges), settings, **options)


def random_sites(seed, count):
    """Narrow and wide openings, some with low beams or a road that floods, on beds from silt to cobbles."""
    between = np.random.default_rng(seed).uniform
    bed_ft, bank_ft, bank_slope = between(15, 70, count), between(3, 9, count), between(0, 3, count)
    top_ft = bed_ft + 2 * bank_slope * bank_ft
    q2_cfs, spread = top_ft * bank_ft * between(0.8, 4, count), between(0.35, 0.8, count)
    deviates = (0, 0.84, 1.28, 1.75, 2.05, 2.33, 2.58, 2.88)
    return pd.DataFrame(
        {
            "bridge_id": [f"S{number}" for number in range(count)],
            **{name: (q2_cfs * np.exp(spread * z)).round() for name, z in zip(FLOWS, deviates, strict=True)},
            "channel_width_ft": bed_ft,
            "bank_height_ft": bank_ft,
            "bank_slope": bank_slope,
            "floodplain_width_ft": between(-80, 400, count).clip(0),
            "channel_slope": 10 ** between(-3.4, -2.1, count),
            "d50_mm": 10 ** between(-1, 2, count),
            "opening_width_ft": top_ft * between(0.7, 2.5, count),
            "road_height_ft": bank_ft + between(0.5, 8, count),
            "low_chord_ft": bank_ft + between(1, 10, count),
        }
    )


def random_bents(seed, sites):
    """A whole timber bent for each site, weak enough in one way or another that many fail in some flood."""
    random, count = np.random.default_rng(seed), len(sites)
    return pd.DataFrame(BENT, index=range(count)).assign(
        bridge_id=sites["bridge_id"].to_numpy(),
        pile_count=random.integers(3, 6, count),
        height_ft=random.uniform(8, 18, count),
        bracing=random.choice(["none", "x"], count),
        debris=random.choice(["yes", "no"], count),
        attack_angle_deg=random.choice([0, 0, 15], count),
        embedment_ft=random.uniform(12, 26, count),
        pile_load_kips=random.uniform(15, 40, count),
        soil=random.choice(["", "", "medium_sand", "stiff_clay"], count),
    )
