"""The buried part of a pile: how deep it is followed, how it is divided, and the springs along it."""

import math

import numpy as np

from scour_core.frame.bent import SOIL, STEEL, BentRow
from scour_core.frame.jit import kernel
from scour_core.frame.layout import DEEPEST_BURIED_FT, LEAST_PANEL_FT, cap_level_ft
from scour_core.frame.mechanics.springs import SPRING_WEIGHTS, SPRINGS_AT
from scour_core.frame.mechanics.structure import CLAY, SAND, SPRING_COUNT, Row
from scour_core.frame.soil import clay_spring, sand_coefficients, sand_modulus_pci, sand_spring

# With no skin friction, a long timber pile would crush at a thin tip that its load never reaches.
THINNEST_TIP = 0.6  # Of the diameter at the bed.
THINNEST_LAYER_FT = 0.02
# The lengths of the elements down each layer, in reaches. A pile bends most at about one reach, and little below three.
TIMBER_ELEMENTS = np.array([0.9, 1.1, 2.5, 6.0, 15.0])
STEEL_ELEMENTS = np.array([0.7, 0.7, 1.2, 3.0, 15.0])
LONGEST_BURIED = 0.6  # Of the buried length. A short pile turns about a point, which one element's springs would miss.
MOST_BURIED = 2 * len(STEEL_ELEMENTS)
PSF_PER_KSI = 144_000.0


@kernel
def width_in(bent: BentRow, level_ft: float) -> float:
    """A timber pile's sound diameter at a level, or an H-pile's depth."""
    if bent.material == STEEL:
        return bent.section_depth_in
    sound_in = bent.butt_diameter_in - bent.taper_in_per_ft * (cap_level_ft(bent) - level_ft)
    return sound_in * (1 - bent.section_loss_pct / 100)


@kernel
def foot_level_ft(bent: BentRow) -> float:
    """Where the free length of the piles ends: at their base, or at the bed if they go on into the soil."""
    below_ft = 0.0 if bent.base == SOIL else bent.base_depth_ft
    return min(-bent.scour_ft - below_ft, cap_level_ft(bent) - LEAST_PANEL_FT)


@kernel
def buried_ft(bent: BentRow) -> float:
    """How far below the bed the piles are followed."""
    depth_ft = min(bent.embedment_ft - bent.scour_ft, DEEPEST_BURIED_FT)
    if bent.material != STEEL and bent.taper_in_per_ft > 0:
        at_bed_in = bent.butt_diameter_in - bent.taper_in_per_ft * (cap_level_ft(bent) - foot_level_ft(bent))
        depth_ft = min(depth_ft, (1 - THINNEST_TIP) * at_bed_in / bent.taper_in_per_ft)
    return depth_ft


@kernel
def _upper_layer_ft(bent: BentRow) -> float:
    """The thickness that scour has left of it."""
    return max(bent.lower_soil_depth_ft - bent.scour_ft, 0.0)


@kernel
def _reach_ft(bent: BentRow, unit_weight_pcf: float, friction_angle_deg: float, cohesion_psf: float) -> float:
    """Roughly the depth of a soil whose whole resistance would break the pile. It sets only the mesh."""
    pile_in = width_in(bent, foot_level_ft(bent))
    if bent.material == STEEL:
        flange_in = bent.flange_thickness_in * (1 - bent.section_loss_pct / 100)
        moment_kip_in = bent.fy_ksi * flange_in * bent.flange_width_in * bent.flange_width_in / 2
    else:
        moment_kip_in = bent.bending_ksi * pile_in * pile_in * pile_in / 10
    if cohesion_psf > 0:
        reach_in = math.sqrt(moment_kip_in / (6 * cohesion_psf / PSF_PER_KSI * pile_in))
    else:
        wedge_kci = sand_coefficients(friction_angle_deg)[0] * unit_weight_pcf / (12 * PSF_PER_KSI)
        reach_in = math.sqrt(math.sqrt(moment_kip_in / wedge_kci))
    return max(reach_in, 2 * pile_in) / 12


@kernel
def list_depths(bent: BentRow, depths_ft: np.ndarray) -> int:
    """Fill in the depths of the buried nodes, from 0 at the bed to the tip, and return how many elements they make.

    They are set out from the top of each layer, so a longer pile has the same elements there as a shorter one.
    """
    tip_ft, layer_ft = buried_ft(bent), _upper_layer_ft(bent)
    depths_ft[0], count = 0.0, 0
    for layer in range(2):
        if layer == 0:
            end_ft = layer_ft if layer_ft < tip_ft - THINNEST_LAYER_FT else tip_ft
            reach_ft = _reach_ft(bent, bent.unit_weight_pcf, bent.friction_angle_deg, bent.cohesion_psf)
        else:
            end_ft = tip_ft
            reach_ft = _reach_ft(
                bent, bent.lower_unit_weight_pcf, bent.lower_friction_angle_deg, bent.lower_cohesion_psf
            )
        for i in range(len(STEEL_ELEMENTS)):
            if end_ft - depths_ft[count] >= THINNEST_LAYER_FT:
                length_ft = reach_ft * (STEEL_ELEMENTS[i] if bent.material == STEEL else TIMBER_ELEMENTS[i])
                length_ft = min(length_ft, LONGEST_BURIED * tip_ft)
                reaches_end = depths_ft[count] + 1.25 * length_ft >= end_ft or i == len(STEEL_ELEMENTS) - 1
                depths_ft[count + 1] = end_ft if reaches_end else depths_ft[count] + length_ft
                count += 1
    return count


@kernel
def set_springs(beam: Row, bent: BentRow, lower_ft: float, upper_ft: float, length_in: float) -> None:
    """Give a beam the soil between two depths below the bed. It starts at the lower."""
    layer_ft, bed_ft = _upper_layer_ft(bent), foot_level_ft(bent)
    angle_deg, cohesion_psf, eps50 = bent.friction_angle_deg, bent.cohesion_psf, bent.eps50
    if (lower_ft + upper_ft) / 2 > layer_ft:
        angle_deg, cohesion_psf, eps50 = bent.lower_friction_angle_deg, bent.lower_cohesion_psf, bent.lower_eps50
    beam.soil = CLAY if cohesion_psf > 0 else SAND
    coefficients = (0.0, 0.0, 0.0) if beam.soil == CLAY else sand_coefficients(angle_deg)
    for i in range(SPRING_COUNT):
        depth_ft = lower_ft + SPRINGS_AT[i] * (upper_ft - lower_ft)
        stress_psf = bent.unit_weight_pcf * min(depth_ft, layer_ft)
        if depth_ft > layer_ft:
            stress_psf += bent.lower_unit_weight_pcf * (depth_ft - layer_ft)
        depth_in, stress_ksi, pile_in = 12 * depth_ft, stress_psf / PSF_PER_KSI, width_in(bent, bed_ft - depth_ft)
        if beam.soil == CLAY:
            greatest, scale_in = clay_spring(cohesion_psf / PSF_PER_KSI, eps50, depth_in, stress_ksi, pile_in)
        else:
            greatest, scale_in = sand_spring(coefficients, sand_modulus_pci(angle_deg), depth_in, stress_ksi, pile_in)
        beam.spring_kips[i], beam.spring_per_in[i] = greatest * SPRING_WEIGHTS[i] * length_in, 1 / scale_in
