"""What the frame models need to know about a pile bent: one as a `Bent`, many as a table."""

from dataclasses import asdict, dataclass, fields
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

# A table holds each word as its place in these lists, because compiled code is slow with text.
CHOICES = {
    "material": ("timber", "steel"),
    "bracing": ("none", "x", "two_story_x", "double_x"),
    "base": ("pinned", "spring", "fixed"),
}
TIMBER, STEEL = range(2)
UNBRACED, X, TWO_STORY_X, DOUBLE_X = range(4)
PINNED, SPRING, FIXED = range(3)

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

    def table(self) -> np.recarray:
        """This bent as a table of one row."""
        return bent_table(**asdict(self))


BENT_ROW = np.dtype([(field.name, np.float64) for field in fields(Bent)])
TIMBER_FIELDS = ("butt_diameter_in", "taper_in_per_ft", "crushing_ksi", "bending_ksi")
STEEL_FIELDS = ("section_depth_in", "flange_width_in", "flange_thickness_in", "web_thickness_in", "fy_ksi")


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


def _codes(words: ArrayLike, choices: tuple[str, ...]) -> np.ndarray:
    words = np.asarray(words)
    codes = np.full(words.shape, np.nan)
    for code, choice in enumerate(choices):
        codes[words == choice] = code
    return codes
