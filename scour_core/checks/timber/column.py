"""The live load that a timber pile can take off centre, at today's bed (NDS 2005, sections 3.7 and 15.4)."""

from typing import NamedTuple

import numpy as np

from scour_core import frame
from scour_core.checks import ground
from scour_core.checks.base import Line
from scour_core.checks.supports import Supports
from scour_core.checks.timber import pile as timber_pile
from scour_core.common import search
from scour_core.common.arrays import Floats, Mask, Rows
from scour_core.settings import Settings

_ROUND_PILE_C = 0.85
_IDEAL_K = 0.7  # Of a column that is fixed at one end and pinned at the other.
_NEAR_POLE = 1e-12  # Keeps fc = FcE from dividing by zero.


class Column(NamedTuple):
    diameter_in: Floats
    length_ft: Floats
    euler_ksi: Floats
    compression_ksi: Floats
    bending_ksi: Floats
    dead_kips: Floats
    live_capacity_kips: Floats


def column_stress_ksi(fc_ksi: Floats, euler_ksi: Floats) -> Floats:
    """Fc′: Fc times the column stability factor of a round pile (NDS 2005, eq. 3.7-1)."""
    relative = euler_ksi / fc_ksi
    half_sum = (1 + relative) / (2 * _ROUND_PILE_C)
    return fc_ksi * (half_sum - np.sqrt(half_sum**2 - relative / _ROUND_PILE_C))


def live_stress_ksi(
    dead_ksi: Floats, bending_per_axial: Floats, compression_ksi: Floats, bending_ksi: Floats, euler_ksi: Floats
) -> Floats:
    """The eccentric axial stress that a column can take on top of a concentric one (NDS 2005, eq. 15.4-1).

    (fc / Fc′)² + fb (1 + 0.234 fc / FcE) / (Fb (1 − fc / FcE)) = 1, where fb is `bending_per_axial` times the eccentric
    stress. It is 0 where the concentric stress alone uses the column up.
    """

    def interaction(live_ksi: Floats, rows: Rows) -> Floats:
        fc_ksi = dead_ksi[rows] + live_ksi
        of_euler = fc_ksi / euler_ksi[rows]
        bending = bending_per_axial[rows] * live_ksi * (1 + 0.234 * of_euler) / bending_ksi[rows]
        return (fc_ksi / compression_ksi[rows]) ** 2 + bending / np.maximum(1 - of_euler, _NEAR_POLE)

    return search.first_failure(interaction, np.maximum(np.minimum(compression_ksi, euler_ksi) - dead_ksi, 0)).at


def stands_in_soil(supports: Supports, settings: Settings) -> Mask:
    """Where the buckling length comes from the soil's springs."""
    return ground.rated_in_soil(supports, settings) & ~supports.blank("embedment_ft")


def _length_ft(supports: Supports, scour_ft: Floats, diameter_in: Floats, settings: Settings) -> Floats:
    """In soil, the pile is pinned and held at the top of the cap. The length is infinite if that can't be solved.

    The model's ends are ideal, so its length keeps the allowance that a design K makes over the theoretical 0.7.
    """
    length_ft = settings.traffic_length_factor * (supports.height_ft + scour_ft + settings.traffic_fixity_depth_ft)
    if (buried := stands_in_soil(supports, settings)).any():
        some = supports.take(buried)
        emin_ksi, fc_ksi, fb_ksi = timber_pile.nds_values(some, settings)
        to_top = some.replace(height_ft=some.height_ft + timber_pile.CAP_DEPTH_FT)
        piles = ground.pile_table(
            to_top, scour_ft[buried], modulus_ksi=emin_ksi, crushing_ksi=fc_ksi, bending_ksi=fb_ksi
        )
        ideal_ft = np.fmin(frame.buckling_length_ft(piles, diameter_in[buried]), np.inf)
        length_ft[buried] = settings.traffic_length_factor / _IDEAL_K * ideal_ft
    return length_ft


def of(supports: Supports, settings: Settings) -> Column:
    scour_ft = np.nan_to_num(supports.observed_scour_ft)
    emin_ksi, fc_ksi, fb_ksi = timber_pile.nds_values(supports, settings)
    diameter_in = timber_pile.effective_diameter_in(supports, scour_ft)
    area_in2, dead_kips = timber_pile.area_in2(diameter_in), supports.dead_load_kips / supports.pile_count
    length_ft = _length_ft(supports, scour_ft, diameter_in, settings)
    euler_ksi = np.pi**2 * emin_ksi / (12 * length_ft / (diameter_in / 4)) ** 2
    compression_ksi = column_stress_ksi(fc_ksi, euler_ksi)
    bending_per_axial = supports.eccentricity_in * area_in2 / timber_pile.modulus_in3(diameter_in)
    live_ksi = live_stress_ksi(dead_kips / area_in2, bending_per_axial, compression_ksi, fb_ksi, euler_ksi)
    return Column(diameter_in, length_ft, euler_ksi, compression_ksi, fb_ksi, dead_kips, live_ksi * area_in2)


def lines(support: Supports, column: Column, settings: Settings) -> list[Line]:
    diameter, length_ft, euler, compression, bending, dead, live = (values[0] for values in column)
    emin, fc, _ = (values[0] for values in timber_pile.nds_values(support, settings))
    parts = f"{support.height_ft[0]:g} + {np.nan_to_num(support.observed_scour_ft[0]):g}"
    length = (
        f"{settings.traffic_length_factor:g} / {_IDEAL_K:g} × the buckling length of a pile "
        f"in {ground.in_words(support)}, with its head pinned and held"
        if stands_in_soil(support, settings)[0]
        else f"K (H + measured scour + fixity) = {settings.traffic_length_factor:g} × "
        f"({parts} + {settings.traffic_fixity_depth_ft:g})"
    )
    limit = (
        "where (fc / Fc′)² + fb (1 + 0.234 fc / FcE) / (Fb (1 − fc / FcE)) = 1, "
        f"for Fb = {bending:g} ksi and the live load {support.eccentricity_in[0]:g} in off centre"
    )
    return [
        Line("Sound diameter d", "two thirds of the way down to today's bed", f"{diameter:.2f} in"),
        Line("Effective length l", length, f"{length_ft:.2f} ft"),
        Line(
            "Buckling stress FcE",
            f"π² Emin / (l / r)² = π² × {emin:g} / ({12 * length_ft:.1f} / {diameter / 4:.2f})²",
            f"{euler:.3f} ksi",
        ),
        Line("Column strength Fc′", f"Fc Cp = {fc:g} × {compression / fc:.3f}", f"{compression:.3f} ksi"),
        Line("Dead load on a pile", f"{support.dead_load_kips[0]:.1f} / {support.pile_count[0]:g}", f"{dead:.1f} kips"),
        Line("Live load a pile can take", limit if live > 0 else "the dead load alone uses it up", f"{live:.1f} kips"),
    ]
