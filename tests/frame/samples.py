"""Made-up bents for tests and benchmarks of the pushover, as columns of a bents table."""

import numpy as np
import pandas as pd

from scour_core.checks import pushover
from scour_core.fields.sections import SHAPES
from scour_core.frame import SOILS, Bent
from scour_core.settings import Settings
from tests.helpers import screen_bents, supports

# fmt: off
POLES = Bent(material="timber", pile_count=2, pile_spacing_ft=6, height_ft=21.25, base="fixed", bent_load_kips=20,
             modulus_ksi=1800, butt_diameter_in=12, crushing_ksi=7, bending_ksi=12)
PORTAL = Bent(material="steel", pile_count=2, pile_spacing_ft=20, height_ft=11, bent_load_kips=0, modulus_ksi=29_000,
              section_depth_in=10, flange_width_in=10, flange_thickness_in=0.5, web_thickness_in=0.5, fy_ksi=36)
# fmt: on


def usual_bents(count, seed):
    """Timber and steel bents of 3 to 7 piles such as a county has, with any spacing, batter, load and bracing."""
    rng = np.random.default_rng(seed)
    steel, piles = rng.random(count) < 0.5, rng.integers(3, 8, count)

    def either(for_steel, for_timber):
        return np.where(steel, rng.uniform(*for_steel, count), rng.uniform(*for_timber, count))

    bracing = rng.choice(["none", "x", "two_story_x", "double_x"], count, p=[0.3, 0.35, 0.2, 0.15])
    bracing = np.where((bracing == "double_x") & (piles < 6), "x", bracing)
    scour_ft = rng.uniform(0, 20, count) * (rng.random(count) < 0.85)
    return pd.DataFrame(
        {
            "material": np.where(steel, "steel", "timber"),
            "section": np.where(steel, rng.choice(list(SHAPES), count), None),
            "fy_ksi": np.where(steel, rng.choice([36, 36, 50], count), np.nan),
            "base_fixity": np.where(steel, rng.choice(["pinned", "pinned", "fixed", "fixed_below"], count), None),
            "lower_strut": np.where(steel, rng.choice(["no", "no", "yes"], count), None),
            "butt_diameter_in": np.where(steel, np.nan, rng.uniform(10, 16, count)),
            "pile_count": piles,
            "height_ft": np.where(bracing == "two_story_x", rng.uniform(16, 28, count), rng.uniform(8, 20, count)),
            "bracing": bracing,
            "pile_spacing_ft": rng.uniform(3.5, 12, count),
            "batter_in_per_ft": rng.uniform(0, 3, count) * (rng.random(count) < either((0.85, 0.85), (0.5, 0.5))),
            "water_depth_ft": rng.uniform(0, 4, count) * (rng.random(count) < 0.5),
            "section_loss_pct": rng.uniform(0, 30, count) * (rng.random(count) < 0.3),
            "embedment_ft": scour_ft + either((10, 35), (1, 20)),
            "scour_ft": scour_ft,
            "bent_load_kips": piles * either((20, 160), (10, 60)),
            "span_ft": rng.uniform(15, 36, count),
        }
    ).round(2)


def wild_bents(count, seed):
    """Bents from anywhere in the ranges that the inputs allow, however unlikely."""
    rng, bents = np.random.default_rng([seed, 1]), usual_bents(count, seed)

    def spread(low, high):
        return np.exp(rng.uniform(np.log(low), np.log(high), count))

    wild = {
        "pile_count": rng.integers(2, 13, count),
        "height_ft": spread(1.5, 100),
        "bracing": rng.choice(["none", "x", "two_story_x", "double_x"], count),
        "pile_spacing_ft": spread(1, 40),
        "batter_in_per_ft": rng.uniform(0, 6, count),
        "water_depth_ft": spread(0.1, 100),
        "section_loss_pct": rng.uniform(0, 110, count).clip(max=100),
        "scour_ft": spread(0.1, 150),
        "bent_load_kips": spread(0.01, 20_000),
        "butt_diameter_in": spread(4, 36),
        "fy_ksi": rng.uniform(20, 100, count),
    }
    bents = bents.assign(**{name: np.where(rng.random(count) < 0.5, new, bents[name]) for name, new in wild.items()})
    taper = np.where(rng.random(count) < 0.3, rng.uniform(0, 1, count), 0.12)
    return bents.assign(taper_in_per_ft=taper, embedment_ft=bents["scour_ft"] + rng.uniform(1, 20, count))


def in_soils(bents, seed, most_left_ft=30):
    """The same bents in any of the six soils, a third of them over another, with from 2 ft of embedment left."""
    rng, count = np.random.default_rng([seed, 2]), len(bents)
    layered = rng.random(count) < 1 / 3
    return bents.assign(
        embedment_ft=(bents["scour_ft"] + rng.uniform(2, most_left_ft, count)).round(2),
        soil=rng.choice(list(SOILS), count),
        soil_depth_ft=np.where(layered, (bents["scour_ft"] + rng.uniform(-1, 10, count)).clip(0.5).round(2), np.nan),
        lower_soil=np.where(layered, rng.choice(list(SOILS), count), None),
    )


def complete(bents, seed):
    """The same bents with ids, and with all else that every mode and the traffic rating need."""
    rng, count = np.random.default_rng(seed), len(bents)
    return bents.assign(
        bridge_id=np.arange(count) // 3 + 1,
        bent_id=np.arange(count) % 3 + 2,
        dead_load_kips=(0.4 * bents["bent_load_kips"]).round(2),
        hammer="diesel",
        hammer_energy_ftlb=rng.integers(9000, 30_000, count),
        blows_per_inch=rng.uniform(2, 12, count).round(1),
        confirmed="yes",
    ).astype({"bridge_id": "str", "bent_id": "str"})


def extreme_bents(count, seed):
    """Wild bents with from no embedment left to a great deal, in any soil that the inputs allow or an unknown one."""
    rng, bents = np.random.default_rng([seed, 3]), in_soils(wild_bents(count, seed), seed)

    def sometimes(low, high):
        return np.where(rng.random(count) < 0.3, np.exp(rng.uniform(np.log(low), np.log(high), count)), np.nan)

    bents = bents.assign(
        embedment_ft=(bents["scour_ft"] + sometimes(0.005, 100)).fillna(bents["embedment_ft"]),
        friction_angle_deg=sometimes(15, 50),
        soil_cohesion_psf=sometimes(20, 20_000),
        soil_unit_weight_pcf=sometimes(10, 150),
        eps50=sometimes(0.001, 0.05),
        velocity_fps=sometimes(0.5, 25),
    )
    bents.loc[rng.random(count) < 0.1, ["soil", "friction_angle_deg", "soil_cohesion_psf"]] = np.nan
    return complete(bents, seed)


def in_a_flood(count, seed):
    """Usual bents in soil with a velocity, and then the same with each input made worse, by a little or a lot."""
    rng, bents = np.random.default_rng([seed, 4]), complete(in_soils(usual_bents(count, seed), seed), seed)
    bents = bents.assign(velocity_fps=rng.uniform(2, 10, count), flow_depth_ft=rng.uniform(4, 20, count))
    step = np.exp(rng.uniform(np.log(0.1), np.log(4), count))
    steps = {"scour_ft": step, "embedment_ft": -step, "section_loss_pct": 5 * step, "velocity_fps": step}
    return bents, {name: bents.assign(**{name: (bents[name] + more).clip(0.1)}) for name, more in steps.items()}


def improved(before, after):
    """Where a bent's status, or its pushover's, is better in the second rated table."""
    order = {"stable": 0, "pass": 0, "watch": 1, "caution": 1, "needs_data": 2, "critical": 3, "fail": 3}
    return np.any([after[name].map(order) < before[name].map(order) for name in ("status", "pushover_status")], axis=0)


def unexplained(rated):
    """Where a pushover has neither an answer nor a reason for having none."""
    answered = np.isfinite(rated[["pushover_capacity_kips", "pushover_critical_scour_ft"]]).all(axis=1)
    explained = (rated["pushover_status"] == "needs_data") & (rated["missing"] != "")
    return ~(answered | explained | (rated["pushover_status"] == "fail"))


def screened(bents):
    return screen_bents(**bents.to_dict("list"))


def as_supports(bents):
    return supports(**{name: column.tolist() for name, column in bents.items()})


def as_frames(bents):
    """Each row as a `frame.Bent` at its own scour."""
    given = as_supports(bents)
    return pushover.frames_of(given, given.scour_ft, Settings())


def as_table(bents):
    """The same as a `frame.bent_table`."""
    given = as_supports(bents)
    return pushover.frame_table(given, given.scour_ft, Settings())


def share_of_tolerance(capacity_kips, reference_kips):
    """The error over what is allowed against OpenSees: 5%, or 0.5 kip."""
    return np.abs(capacity_kips - reference_kips) / np.maximum(0.05 * reference_kips, 0.5)
