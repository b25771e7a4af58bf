"""Made-up peak flows and channels, sized to suit the made-up bridges."""

from random import Random
from statistics import NormalDist

import numpy as np

from scour_core.demo.substructure import Row
from scour_core.fields.sites import FLOW_FIELDS, RETURN_PERIODS_YR
from scour_core.hydraulics.channel import manning_cfs

_SEED = 14
_SHARE_WITH_A_SITE = 0.85
_SHARE_WITH_NO_STUDY = {"bent": 0.5, "abutment": 0.05}
_PLAIN_NOTE = "Made-up bridge."
_USUAL_HEIGHT_FT = 11.0


def add_sites(bridges: list[Row], bents: list[Row]) -> None:
    """Give most bridges over water a site, and take the scour study from some, so that their site must answer."""
    random = Random(_SEED)
    for bridge in bridges:
        rows = [row for row in bents if row["bridge_id"] == bridge["bridge_id"]]
        is_culvert = any(row.get("kind") == "culvert" for row in rows)
        awaits_study = any(row.get("kind") == "bent" and not {"scour_ft", "flow_depth_ft"} & set(row) for row in rows)
        if random.random() > _SHARE_WITH_A_SITE or bridge["over_water"] == "no" or is_culvert or awaits_study:
            continue
        bridge |= _site(random, bridge, max((row.get("height_ft", 0) for row in rows), default=0) or _USUAL_HEIGHT_FT)
        luck = random.random()
        unstudied = {row["bent_id"] for row in rows if luck < _SHARE_WITH_NO_STUDY.get(row.get("kind", ""), 0)}
        for row in rows if bridge["notes"] == _PLAIN_NOTE else ():
            if row["bent_id"] in unstudied:
                row.pop("scour_ft", None)


def _site(random: Random, bridge: Row, height_ft: float) -> Row:
    """A channel that about fills the opening, and a 100-year flood that is over its banks but under the beams."""
    length_ft, roughness = bridge["span_ft"] * bridge["span_count"], random.choice((0.035, 0.04, 0.045))
    bank_ft, bank_slope = round(height_ft * random.uniform(0.4, 0.55), 1), random.choice((1, 1.5, 2))
    top_ft = length_ft * random.uniform(0.75, 0.95)
    bank_slope = bank_slope if top_ft > 3 * bank_slope * bank_ft else 0.5
    bed_ft, floodplain_ft = round(top_ft - 2 * bank_slope * bank_ft), 10 * round(length_ft * random.uniform(0.1, 0.35))

    overbank_ft, velocity_fps = bank_ft * random.uniform(0.25, 0.5), random.uniform(4, 6.5)
    area_ft2 = (bed_ft + top_ft) / 2 * bank_ft + top_ft * overbank_ft
    at_unit_slope = manning_cfs(
        np.array([area_ft2, floodplain_ft * overbank_ft]),
        np.array([area_ft2 / top_ft, overbank_ft]),
        np.array([roughness, 0.08]),
        np.ones(2),
    )
    slope = _two_figures((velocity_fps * area_ft2 / at_unit_slope[0]) ** 2)
    q100_cfs, spread, normal = float(at_unit_slope.sum()) * slope**0.5, random.uniform(0.5, 0.7), NormalDist()
    flows_cfs = [
        q100_cfs * np.exp(spread * (normal.inv_cdf(1 - 1 / years) - normal.inv_cdf(0.99)))
        for years in RETURN_PERIODS_YR
    ]
    return {
        **{field.name: int(float(f"{cfs:.3g}")) for field, cfs in zip(FLOW_FIELDS, flows_cfs, strict=True)},
        "length_ft": bridge.get("length_ft", length_ft),
        "channel_width_ft": bed_ft,
        "bank_height_ft": bank_ft,
        "bank_slope": bank_slope,
        "floodplain_width_ft": floodplain_ft,
        "channel_slope": slope,
        "channel_n": roughness,
        "road_height_ft": round(height_ft + random.uniform(-1.5, 1.5), 1),
        "d50_mm": random.choice((0.3, 0.5, 1, 2, 8)),
    }


def _two_figures(value: float) -> float:
    return float(f"{value:.2g}")
