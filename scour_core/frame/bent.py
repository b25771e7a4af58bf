"""What the frame models need to know about a pile bent: one as a `Bent`, many as a table."""

from dataclasses import asdict, dataclass, fields, replace
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from scour_core.frame.soil import Soil

# A table holds each word as its place in these lists, because compiled code is slow with text.
CHOICES = {
    "material": ("timber", "steel"),
    "bracing": ("none", "x", "two_story_x", "double_x"),
    "base": ("pinned", "spring", "fixed", "soil"),
}
TIMBER, STEEL = range(2)
UNBRACED, X, TWO_STORY_X, DOUBLE_X = range(4)
PINNED, SPRING, FIXED, SOIL = range(4)

# One row of a table. Plain Python and compiled code both read its fields as attributes.
BentRow = Any


@dataclass(frozen=True, kw_only=True)
class Bent:
    """One bent at one depth of scour. Heights are above the original ground line.

    Drawing needs only the first group of fields. The fields of the other material are ignored.
    """

    material: str
    pile_count: int
    pile_spacing_ft: float  # At the cap.
    height_ft: float  # To the top of the cap.
    batter_in_per_ft: float = 0.0
    bracing: str = "none"
    lower_strut: bool = False  # Steel only.
    water_depth_ft: float = 0.0
    scour_ft: float = 0.0

    bent_load_kips: float = np.nan
    section_loss_pct: float = 0.0  # Of a timber pile's diameter, or of a steel pile's plates.
    modulus_ksi: float = np.nan
    base: str = "pinned"  # A spring resists rotation with 4 E I / L.
    base_depth_ft: float = 0.0  # How far below the scoured bed the base is.

    # Timber.
    butt_diameter_in: float = np.nan
    taper_in_per_ft: float = 0.0
    crushing_ksi: float = np.nan
    bending_ksi: float = np.nan

    # Steel, bent about its weak axis.
    section_depth_in: float = np.nan
    flange_width_in: float = np.nan
    flange_thickness_in: float = np.nan
    web_thickness_in: float = np.nan
    fy_ksi: float = np.nan

    # A base of "soil": the piles go on to their tips. The next four are a `Soil`, as are the last four.
    embedment_ft: float = np.nan
    unit_weight_pcf: float = np.nan
    friction_angle_deg: float = 0.0
    cohesion_psf: float = 0.0
    eps50: float = 0.0
    lower_soil_depth_ft: float = np.inf  # Below the original ground.
    lower_unit_weight_pcf: float = np.nan
    lower_friction_angle_deg: float = 0.0
    lower_cohesion_psf: float = 0.0
    lower_eps50: float = 0.0

    def in_soil(self, embedment_ft: float, soil: Soil, lower: Soil | None = None, depth_ft: float = np.inf) -> "Bent":
        """This bent with its piles in a soil, and in a lower one from a depth below the original ground."""
        layers: dict[str, Any] = soil._asdict()
        if lower is not None:
            layers |= {f"lower_{name}": value for name, value in lower._asdict().items()}
            layers["lower_soil_depth_ft"] = depth_ft
        return replace(self, base="soil", embedment_ft=embedment_ft, **layers)

    def table(self) -> np.recarray:
        """This bent as a table of one row."""
        return bent_table(**asdict(self))


BENT_ROW = np.dtype([(field.name, np.float64) for field in fields(Bent)])
TIMBER_FIELDS = ("butt_diameter_in", "taper_in_per_ft", "crushing_ksi", "bending_ksi")
STEEL_FIELDS = ("section_depth_in", "flange_width_in", "flange_thickness_in", "web_thickness_in", "fy_ksi")
SOIL_FIELDS = ("embedment_ft", *Soil._fields, "lower_soil_depth_ft", *(f"lower_{name}" for name in Soil._fields))

# What is asked of each row of a table. The rest of its fields, like those of `ANSWER`, are floats.
PUSH, EARTH, BUCKLE, LIVE_LOAD = range(4)
TASK = np.dtype(
    [
        (name, np.float64)
        for name in (
            "kind",  # A push on the bent, or one of the loads on a single pile.
            "enough",  # The analysis stops once this much is held: kips, or a multiple of the earth's pressure.
            "demand_kips",  # If not 0, a capacity far from this is found only roughly, and never too high.
            "head_held",  # Against sway. This and the rest are for a single pile.
            "top_kips_per_ft",  # The earth's pressure at the pile's head, and at the bed.
            "bed_kips_per_ft",
            "inertia_in4",  # Of a steel pile about the axis that the earth bends.
            "cap_in",  # The height of a rigid cap on the head.
            "eccentricity_in",
        )
    ]
)
ANSWER = np.dtype([("held", np.float64), ("uplift_kips", np.float64)])
_TIMBER, _STEEL, _SOIL = (np.isin(BENT_ROW.names or (), names) for names in (TIMBER_FIELDS, STEEL_FIELDS, SOIL_FIELDS))
_SHARED = ~(_TIMBER | _STEEL | _SOIL)


def bent_table(**columns: ArrayLike) -> np.recarray:
    """Many bents. Each keyword is a field of `Bent`, with one value for all of them or an array of one each.

    A word that is not one of the field's choices is held as NaN, so that bent gets no result.
    """
    values = vars(Bent(**columns))  # type: ignore[arg-type]  # Bent checks the names and supplies the defaults.
    numbers = {name: _codes(value, CHOICES[name]) if name in CHOICES else value for name, value in values.items()}
    table = np.empty(np.broadcast_shapes((1,), *{np.shape(column) for column in numbers.values()}), BENT_ROW)
    for name, column in numbers.items():
        table[name] = column
    return table.view(np.recarray)


def tasks(count: int, kind: int = PUSH, **columns: ArrayLike) -> np.ndarray:
    """A table of `TASK`, with 0 for each field not given."""
    table = np.zeros(count, TASK)
    for name, column in {"kind": kind, "enough": np.inf, **columns}.items():
        table[name] = column
    return table


def is_complete(bents: np.ndarray, least_piles: ArrayLike = 2) -> NDArray[np.bool_]:
    """Which rows can be built. Compiled code checks no bounds, so it is given no others."""
    bents = np.asarray(bents)
    values = np.ascontiguousarray(bents).view(np.float64).reshape(len(bents), len(fields(Bent)))
    given = np.isfinite(values) & (values >= 0)
    steel, count = bents["material"] == STEEL, bents["pile_count"]
    complete = given[:, _SHARED].all(axis=1) & np.where(steel, given[:, _STEEL].all(1), given[:, _TIMBER].all(1))
    in_soil = (bents["embedment_ft"] >= 0) & (bents["lower_soil_depth_ft"] >= 0) & _is_soil(bents, "")
    in_soil &= np.isinf(bents["lower_soil_depth_ft"]) | _is_soil(bents, "lower_")
    complete &= (bents["base"] != SOIL) | in_soil
    return complete & (count >= least_piles) & (count == count.round()) & (bents["pile_spacing_ft"] > 0)


def _is_soil(bents: np.ndarray, layer: str) -> NDArray[np.bool_]:
    weight, angle, cohesion, eps50 = (bents[layer + name] for name in Soil._fields)
    strong = np.where(cohesion > 0, (eps50 > 0) & np.isfinite(cohesion + eps50), (angle > 0) & (angle < 90))
    return strong & (weight > 0) & np.isfinite(weight)


def _codes(words: ArrayLike, choices: tuple[str, ...]) -> np.ndarray:
    words = np.asarray(words)
    codes = np.full(words.shape, np.nan)
    for code, choice in enumerate(choices):
        codes[words == choice] = code
    return codes
