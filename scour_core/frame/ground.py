"""The buried part of a pile: how deep it is followed, how it is divided, and the springs along it."""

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
# Elements lengthen down each layer, since the pile bends most near the top of it. The first is in pile widths.
FIRST_TIMBER_ELEMENT, FIRST_STEEL_ELEMENT = 5.0, 4.0
TIMBER_GROWTH, STEEL_GROWTH = 2.0, 1.5
SHORTEST_FIRST_FT = 1.5
MOST_BURIED = 16  # Elements on one pile.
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
def list_depths(bent: BentRow, depths_ft: np.ndarray) -> int:
    """Fill in the depths of the buried nodes, from 0 at the bed to the tip, and return how many elements they make.

    They are set out from the top of each layer, so a longer pile has the same elements there as a shorter one.
    """
    steel, tip_ft, layer_ft = bent.material == STEEL, buried_ft(bent), _upper_layer_ft(bent)
    widths = FIRST_STEEL_ELEMENT if steel else FIRST_TIMBER_ELEMENT
    first_ft = max(widths * width_in(bent, foot_level_ft(bent)) / 12, SHORTEST_FIRST_FT)
    end_ft = layer_ft if THINNEST_LAYER_FT < layer_ft < tip_ft - THINNEST_LAYER_FT else tip_ft
    depths_ft[0], count, length_ft = 0.0, 0, first_ft
    while depths_ft[count] < tip_ft:
        next_ft = depths_ft[count] + length_ft
        if next_ft + length_ft / 4 >= end_ft:
            next_ft, end_ft, length_ft = end_ft, tip_ft, first_ft
        else:
            length_ft *= STEEL_GROWTH if steel else TIMBER_GROWTH
        count += 1
        depths_ft[count] = next_ft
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
