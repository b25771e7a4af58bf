"""The section and fixity of a steel H-pile."""

from typing import NamedTuple

import numpy as np

from scour_core.checks.base import Line
from scour_core.checks.supports import Supports
from scour_core.common.arrays import Floats, Mask
from scour_core.fields.sections import SHAPES
from scour_core.settings import Settings

BRACE_FOOT_FT = 3.5
"""How far above the original ground the bracing stops (Hughes 2005, figure 3.4)."""
_LEAST_FRACTION_LEFT = 1e-3  # Keeps a pile that has rusted away from dividing by zero.


class Section(NamedTuple):
    """The properties of H-piles, one entry a pile. x is the strong axis and y the weak one."""

    area_in2: Floats
    depth_in: Floats
    flange_width_in: Floats
    flange_thickness_in: Floats
    web_thickness_in: Floats
    ix_in4: Floats
    sx_in3: Floats
    zx_in3: Floats
    rx_in: Floats
    iy_in4: Floats
    sy_in3: Floats
    zy_in3: Floats
    ry_in: Floats
    j_in4: Floats
    cw_in6: Floats

    def thinned(self, loss_pct: Floats | float) -> "Section":
        """The section once every plate has lost this much of its thickness, equally from both faces.

        The plates' centrelines stay where they were, so by thin-walled theory the area and the bending properties fall
        in step with the thickness, the torsion constant falls as its cube, and the radii of gyration don't change.
        """
        left = fraction_left(loss_pct)
        return self._replace(
            depth_in=self.depth_in - (1 - left) * self.flange_thickness_in,
            j_in4=self.j_in4 * left * left * left,
            **{name: getattr(self, name) * left for name in _IN_STEP_WITH_THICKNESS},
        )


# fmt: off
_TABLE_COLUMNS = ("A_in2", "d_in", "bf_in", "tf_in", "tw_in", "Ix_in4", "Sx_in3", "Zx_in3", "rx_in",
                  "Iy_in4", "Sy_in3", "Zy_in3", "ry_in", "J_in4", "Cw_in6")
_IN_STEP_WITH_THICKNESS = ("area_in2", "flange_thickness_in", "web_thickness_in", "ix_in4", "sx_in3", "zx_in3",
                           "iy_in4", "sy_in3", "zy_in3", "cw_in6")
# fmt: on


def fraction_left(loss_pct: Floats | float) -> Floats:
    """The part of each plate's thickness that corrosion has left."""
    return np.maximum(1 - np.asarray(loss_pct) / 100, _LEAST_FRACTION_LEFT)


def as_rolled(supports: Supports, column: str) -> Floats:
    """One column of the shapes table, before any corrosion. NaN where the section is blank."""
    return supports.lookup("section", {shape: values[column] for shape, values in SHAPES.items()})


def shape_properties(shape: str) -> Section:
    """One shape as rolled, as a section of one entry."""
    return Section(*(np.array([SHAPES[shape][column]]) for column in _TABLE_COLUMNS))


def properties(supports: Supports) -> Section:
    """Each pile's section after corrosion. NaN where the section is blank."""
    return Section(*(as_rolled(supports, column) for column in _TABLE_COLUMNS)).thinned(supports.section_loss_pct)


def fixity_depth_ft(supports: Supports, settings: Settings, *, strong_axis: bool = False) -> Floats:
    """How far below the bed the pile acts as fixed: 1.8 (E I / nh)^0.2 in lb and in (FHWA 1994, eq. 29).

    Where no soil is given it is the setting. I is the rolled section's, or corrosion would shorten the column.
    """
    inertia_in4 = as_rolled(supports, "Ix_in4" if strong_axis else "Iy_in4")
    in_soil_ft = 1.8 * (1000 * settings.steel_e_ksi * inertia_in4 / supports.soil_nh_pci) ** 0.2 / 12
    return np.where(supports.blank("soil_nh_pci"), settings.fixity_depth_ft, in_soil_ft)


def is_braced(supports: Supports) -> Mask:
    """Where sway bracing holds the piles. An abutment's piles count as unbraced."""
    return supports.is_("kind", "bent") & supports.is_("bracing", "x", "two_story_x", "double_x")


def section_line(support: Supports) -> Line:
    section, loss_pct = properties(support), support.section_loss_pct[0]
    corrosion = f", plates thinned by {loss_pct:g}%" if loss_pct else ""
    return Line(
        "Section, about its weak axis",
        f"{support.text('section')[0]}{corrosion}",
        f"A = {section.area_in2[0]:.2f} in², Iy = {section.iy_in4[0]:.1f} in⁴",
    )
