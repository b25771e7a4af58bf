"""An H-pile in compression and bending, by AASHTO LRFD article 6.9.2.2 as INDOT (2016) sets it out.

The equations take arrays, in kips and inches. `check_h_pile` runs them all for one pile under the user's own forces.
"""

from dataclasses import dataclass
from numbers import Real

import numpy as np

from scour_core.checks.steel.pile import Section, shape_properties
from scour_core.common.arrays import Floats
from scour_core.errors import InputError
from scour_core.fields.sections import SHAPES
from scour_core.settings.steel import SteelSettings

SLENDERNESS_LIMIT = 120.0
"""The most KL/r that article 6.9.3 allows in a new main member."""
LOW_AXIAL_RATIO = 0.2
_YIELD_ONSET = 0.7  # Fyr over Fy: residual stress starts the yielding early.
_ROLLED_KC = 0.76


def flange_slenderness(section: Section) -> Floats:
    """λf = bf / (2 tf), eq. A6.3.2-3."""
    return section.flange_width_in / (2 * section.flange_thickness_in)


def slender_flange_factor(section: Section, fy_ksi: Floats, e_ksi: float) -> Floats:
    """Q, article 6.9.4.2.2. INDOT takes 1, which stops being true as corrosion thins the flanges."""
    relative = flange_slenderness(section) * np.sqrt(fy_ksi / e_ksi)
    return np.where(relative <= 1.03, np.minimum(1.415 - 0.74 * relative, 1), 0.69 / relative**2)


def compression_kips(section: Section, slenderness: Floats, fy_ksi: Floats, e_ksi: float) -> Floats:
    """Pn for a slenderness KL/r, eqs. 6.9.4.1.1-1 and -2."""
    stress_ksi = slender_flange_factor(section, fy_ksi, e_ksi) * fy_ksi
    po_over_pe = stress_ksi * slenderness**2 / (np.pi**2 * e_ksi)
    elastic = 0.877 / np.maximum(po_over_pe, 1)  # The floor only spares the unused branch a division by zero.
    return stress_ksi * section.area_in2 * np.where(po_over_pe <= 1 / 0.44, 0.658**po_over_pe, elastic)


def weak_axis_kip_in(section: Section, fy_ksi: Floats, e_ksi: float) -> Floats:
    """Mn about the weak axis, eqs. 6.12.2.2.1-1 and -2."""
    root = np.sqrt(e_ksi / fy_ksi)
    return _flange_buckling(section, 0.38 * root, 0.83 * root, fy_ksi * section.zy_in3, fy_ksi * section.sy_in3)


def flange_buckling_kip_in(section: Section, fy_ksi: Floats, e_ksi: float) -> Floats:
    """Mnc about the strong axis as the flange's local buckling limits it, eqs. A6.3.2-1 and -2."""
    fyr_ksi = _YIELD_ONSET * fy_ksi
    compact, noncompact = 0.38 * np.sqrt(e_ksi / fy_ksi), 0.95 * np.sqrt(e_ksi * _ROLLED_KC / fyr_ksi)
    return _flange_buckling(section, compact, noncompact, fy_ksi * section.zx_in3, fyr_ksi * section.sx_in3)


def _flange_buckling(section: Section, compact: Floats, noncompact: Floats, plastic: Floats, onset: Floats) -> Floats:
    # The articles stop at the noncompact limit, which a corroded flange can pass. Beyond it the plate buckles
    # elastically, so its strength falls as the square of its slenderness.
    slenderness = flange_slenderness(section)
    inelastic = _between(slenderness, compact, noncompact, plastic, onset)
    return np.where(slenderness <= noncompact, inelastic, onset * (noncompact / slenderness) ** 2)


def _between(value: Floats, start: Floats, end: Floats, plastic: Floats, onset: Floats) -> Floats:
    """The plastic moment up to `start`, falling in a straight line to the moment of first yield at `end`."""
    return plastic - (plastic - onset) * np.maximum(value - start, 0) / (end - start)


def _twist_terms(section: Section) -> tuple[Floats, Floats]:
    """rt (eq. A6.3.3-10) and J / (Sx h), with h between the flanges' centrelines."""
    web_in_compression_in2 = (section.depth_in / 2 - section.flange_thickness_in) * section.web_thickness_in
    flange_in2 = section.flange_width_in * section.flange_thickness_in
    rt_in = section.flange_width_in / np.sqrt(12 * (1 + web_in_compression_in2 / (3 * flange_in2)))
    return rt_in, section.j_in4 / (section.sx_in3 * (section.depth_in - section.flange_thickness_in))


def bracing_limits_in(section: Section, fy_ksi: Floats, e_ksi: float) -> tuple[Floats, Floats]:
    """Lp and Lr, eqs. A6.3.3-4 and -5."""
    rt_in, torsion = _twist_terms(section)
    strain = _YIELD_ONSET * fy_ksi / e_ksi
    lr_in = 1.95 * rt_in / strain * np.sqrt(torsion * (1 + np.sqrt(1 + 6.76 * (strain / torsion) ** 2)))
    return rt_in * np.sqrt(e_ksi / fy_ksi), lr_in


def lateral_torsional_kip_in(section: Section, length_in: float, fy_ksi: Floats, e_ksi: float, cb: float) -> Floats:
    """Mnc about the strong axis as lateral-torsional buckling limits it, eqs. A6.3.3-1 to -3 and -8."""
    rt_in, torsion = _twist_terms(section)
    lp_in, lr_in = bracing_limits_in(section, fy_ksi, e_ksi)
    plastic = fy_ksi * section.zx_in3
    inelastic = _between(np.asarray(length_in), lp_in, lr_in, plastic, _YIELD_ONSET * fy_ksi * section.sx_in3)
    squared = (np.maximum(length_in, lr_in) / rt_in) ** 2
    elastic = section.sx_in3 * np.pi**2 * e_ksi / squared * np.sqrt(1 + 0.078 * torsion * squared)
    return np.minimum(cb * np.where(length_in <= lr_in, inelastic, elastic), plastic)


def interaction(axial_ratio: Floats, bending_ratio: Floats) -> Floats:
    """Eqs. 6.9.2.2-1 and -2, from Pu/Pr and the sum of Mu/Mr about both axes. Over 1 fails."""
    return np.where(axial_ratio < LOW_AXIAL_RATIO, axial_ratio / 2 + bending_ratio, axial_ratio + 8 / 9 * bending_ratio)


@dataclass(frozen=True, kw_only=True)
class PileCheck:
    """The result of `check_h_pile`, with the values on the way to it."""

    ratio: float
    """The left side of the interaction equation."""
    equation: str
    slenderness: float
    """The larger KL/r of the two axes."""
    slender_flange_factor: float
    pn_kips: float
    pr_kips: float
    lp_ft: float
    lr_ft: float
    flange_buckling_kip_ft: float
    lateral_torsional_kip_ft: float
    mrx_kip_ft: float
    mny_kip_ft: float
    mry_kip_ft: float

    @property
    def passes(self) -> bool:
        return self.ratio <= 1

    @property
    def too_slender(self) -> bool:
        """Whether KL/r is over the limit for a new design. That alone doesn't fail the pile."""
        return self.slenderness > SLENDERNESS_LIMIT


def check_h_pile(
    shape: str,
    *,
    fy_ksi: float,
    length_ft: float,
    k: float,
    pu_kips: float,
    mux_kip_ft: float = 0.0,
    muy_kip_ft: float = 0.0,
    phi_compression: float = 0.9,
    phi_flexure: float = 0.9,
    length_x_ft: float | None = None,
    k_x: float | None = None,
    cb: float = 1.0,
    section_loss_pct: float = 0.0,
    e_ksi: float = SteelSettings.steel_e_ksi,
) -> PileCheck:
    """Check one H-pile, such as "HP12x74", under factored forces that include any second-order moment.

    `length_ft` runs from the cap or brace down to fixity. It and `k` serve both axes, unless `length_x_ft` or `k_x`
    gives the strong axis its own. Compression is positive, and a moment's sign doesn't matter. The resistance factors
    are INDOT's for a strength combination: give 1.0 for an extreme event.
    """
    length_x_ft, k_x = length_ft if length_x_ft is None else length_x_ft, k if k_x is None else k_x
    _require(20, 100, fy_ksi=fy_ksi)
    _require(20_000, 35_000, e_ksi=e_ksi)
    _require(0, 500, length_ft=length_ft, length_x_ft=length_x_ft)
    _require(0.5, 10, k=k, k_x=k_x)
    _require(0, 1e6, pu_kips=pu_kips)
    _require(-1e6, 1e6, mux_kip_ft=mux_kip_ft, muy_kip_ft=muy_kip_ft)
    _require(0.1, 1, phi_compression=phi_compression, phi_flexure=phi_flexure)
    _require(1, 2.3, cb=cb)
    _require(0, 100, section_loss_pct=section_loss_pct)

    section, fy = shape_properties(_known_shape(shape)).thinned(section_loss_pct), np.array([float(fy_ksi)])
    slenderness = 12 * np.maximum(k * length_ft / section.ry_in, k_x * length_x_ft / section.rx_in)
    pn_kips = compression_kips(section, slenderness, fy, e_ksi).item()
    flange_kip_ft = flange_buckling_kip_in(section, fy, e_ksi).item() / 12
    twist_kip_ft = lateral_torsional_kip_in(section, 12 * length_ft, fy, e_ksi, cb).item() / 12
    mny_kip_ft = weak_axis_kip_in(section, fy, e_ksi).item() / 12
    lp_in, lr_in = bracing_limits_in(section, fy, e_ksi)

    pr_kips = phi_compression * pn_kips
    mrx_kip_ft, mry_kip_ft = phi_flexure * min(flange_kip_ft, twist_kip_ft), phi_flexure * mny_kip_ft
    axial, bending = pu_kips / pr_kips, abs(mux_kip_ft) / mrx_kip_ft + abs(muy_kip_ft) / mry_kip_ft
    return PileCheck(
        ratio=interaction(np.asarray(axial), np.asarray(bending)).item(),
        equation="6.9.2.2-1" if axial < LOW_AXIAL_RATIO else "6.9.2.2-2",
        slenderness=slenderness.item(),
        slender_flange_factor=slender_flange_factor(section, fy, e_ksi).item(),
        pn_kips=pn_kips,
        pr_kips=pr_kips,
        lp_ft=lp_in.item() / 12,
        lr_ft=lr_in.item() / 12,
        flange_buckling_kip_ft=flange_kip_ft,
        lateral_torsional_kip_ft=twist_kip_ft,
        mrx_kip_ft=mrx_kip_ft,
        mny_kip_ft=mny_kip_ft,
        mry_kip_ft=mry_kip_ft,
    )


def _known_shape(shape: str) -> str:
    name = "".join(str(shape).split()).upper().replace("×", "x").replace("X", "x")
    if name not in SHAPES:
        raise InputError(f"There is no H-pile shape named '{shape}'. Use one of {', '.join(SHAPES)}.")
    return name


def _require(low: float, high: float, **values: float) -> None:
    for name, value in values.items():
        if not (isinstance(value, Real) and low <= float(value) <= high):
            raise InputError(f"{name} is {value!r}; it must be a number from {low:,.10g} to {high:,.10g}.")
