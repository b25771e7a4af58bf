"""An abutment's piles as beam-columns under the deck and the fill (FHWA 1994, chapter 3).

Each pile takes the earth on one pile spacing, from the top of the cap down to the scoured bed. A free pile is a
cantilever. A tied one spans from the tie to its point of fixity, and is taken as pinned at both.
"""

import numpy as np

from scour_core.checks import ground
from scour_core.checks.base import BEAM_COLUMN, Masks, blanks, of
from scour_core.checks.euler import euler_kips
from scour_core.checks.steel import lrfd
from scour_core.checks.steel import pile as steel_pile
from scour_core.checks.supports import Supports
from scour_core.checks.timber import pile as timber_pile
from scour_core.checks.walls.cap import unchecked_note
from scour_core.checks.walls.earth import backfill
from scour_core.checks.walls.steps import Step, Value, check, over
from scour_core.common.arrays import Floats, Mask
from scour_core.fields.walls import ABUTMENT
from scour_core.settings import Settings

COLUMN_SAFETY_FACTOR = 2.12
BENDING_SHARE_OF_YIELD = 20 / 36  # FHWA allows 20 ksi in A36 steel.
FREE_K, TIED_K, ALONG_WALL_K = 2.1, 1.0, 1.2
FREE_CM, TIED_CM = 0.85, 1.0
FREE_EULER_C, TIED_EULER_C = 0.25, 1.0
FREE_TOE_SHARE, TIED_TOE_SHARE = 1.0, 0.5


def euler_allowable_ksi(slenderness: Value, e_ksi: float) -> Value:
    """F'e = π² E / (2.12 (K L / r)²) (FHWA 1994, eq. 32)."""
    return np.pi**2 * e_ksi / (COLUMN_SAFETY_FACTOR * slenderness * slenderness)


def axial_allowable_ksi(slenderness: Value, fy_ksi: Value, e_ksi: float) -> Floats:
    """Fa: the parabola that FHWA 1994 gives for A36 as 16.98 − 0.00053 (K L / r)², then F'e once it is elastic."""
    elastic_ksi = euler_allowable_ksi(slenderness, e_ksi)
    squash_ksi = fy_ksi / COLUMN_SAFETY_FACTOR
    return np.where(elastic_ksi > squash_ksi / 2, squash_ksi * (1 - squash_ksi / (4 * elastic_ksi)), elastic_ksi)


def bending_term(fa_ksi: Value, fb_ksi: Value, euler_ksi: Value, allowable_ksi: Value, cm: Value = FREE_CM) -> Floats:
    """Cm fb / ((1 − fa / F'e) Fb): one axis's part of FHWA 1994, eq. 31."""
    return over(cm * fb_ksi, (1 - fa_ksi / euler_ksi) * allowable_ksi)


def is_held(supports: Supports) -> Mask:
    """Where ties, or a deck fastened to the cap, hold the piles' heads."""
    return supports.is_("tied_back", "yes") | supports.is_("deck_fastened", "yes")


def _earth_steps(supports: Supports, scour_ft: Floats, fixity_ft: Value, settings: Settings) -> list[Step]:
    """The steps up to the moment in one pile, which is the last of them, in kip-ft."""
    earth, spacing_ft, tied = backfill(settings), supports.pile_spacing_ft, is_held(supports)
    height_ft = supports.height_ft + scour_ft
    per_foot = np.where(tied, earth.span_moment_ftlb(height_ft, fixity_ft), earth.moment_ftlb(height_ft, fixity_ft))
    if tied.all():
        tie_kips = earth.top_reaction_plf(height_ft, fixity_ft) * spacing_ft / 1000
        formula = "in a span of {} ft below a tie force of {} kips a pile"
        moment = Step("Moment in the wall", formula, (height_ft + fixity_ft, tie_kips), per_foot, "ft-lb/ft")
    else:
        thrust_plf = earth.thrust_plf(height_ft)
        values = (thrust_plf, earth.moment_ftlb(height_ft) / thrust_plf, fixity_ft)
        formula = "T (its height above the bed + depth to fixity) = {} × ({} + {})"
        moment = Step("Moment in the wall", formula, values, per_foot, "ft-lb/ft")
    in_pile = (per_foot, spacing_ft)
    return [
        Step("Height of fill", "h = H + S = {} + {}", (supports.height_ft, scour_ft), height_ft, "ft"),
        earth.thrust_step(height_ft),
        moment,
        Step("Moment in a pile", "M = that × spacing = {} × {}", in_pile, per_foot * spacing_ft / 1000, "kip-ft"),
    ]


def _timber_steps(supports: Supports, scour_ft: Floats, settings: Settings) -> list[Step]:
    """Schambeau's (2012) interaction for an unbraced bent, with the fill in place of the raft."""
    e_ksi, fc_ksi, fb_ksi = timber_pile.strengths(supports, settings)
    fixity_ft, load_kips = settings.timber_wall_fixity_ft, supports.pile_load_kips
    earth = _earth_steps(supports, scour_ft, fixity_ft, settings)
    moment_kft = earth[-1].result

    length_ft = timber_pile.exposed_length_ft(supports, scour_ft + fixity_ft)
    base_in = timber_pile.diameter_in(supports, length_ft)
    area_in2, modulus_in3 = timber_pile.area_in2(base_in), timber_pile.modulus_in3(base_in)
    inertia_in4 = timber_pile.inertia_in4(timber_pile.effective_diameter_in(supports, scour_ft + fixity_ft))
    column = (np.where(is_held(supports), TIED_EULER_C, FREE_EULER_C), e_ksi, inertia_in4, length_ft)
    buckling_kips = euler_kips(*column)
    axial_kips = np.minimum(fc_ksi * area_in2, buckling_kips)
    return [
        *earth,
        Step("Sound diameter at the base", "{} ft below the pile's head", (length_ft,), base_in, "in"),
        Step("Euler load", "Pe = C π² E I / L² = {} × π² × {} × {} / (12 × {})²", column, buckling_kips, "kips"),
        Step("Axial capacity", "Pc = lesser of Pe and Fc A = {} × {}", (fc_ksi, area_in2), axial_kips, "kips"),
        Step(
            "Interaction",
            "P / Pc + M / (Fb Z) = {} / {} + 12 × {} / ({} × {})",
            (load_kips, axial_kips, moment_kft, fb_ksi, modulus_in3),
            load_kips / axial_kips + 12 * moment_kft / (fb_ksi * modulus_in3),
            limit=settings.timber_interaction_limit,
        ),
    ]


def _steel_steps(supports: Supports, scour_ft: Floats, settings: Settings) -> list[Step]:
    """FHWA's load group I (dead, live and earth), with the fill bending the pile about its strong axis."""
    section, tied, e_ksi = steel_pile.properties(supports), is_held(supports), settings.steel_e_ksi
    fixity_ft = steel_pile.fixity_depth_ft(supports, settings, strong_axis=True)
    earth = _earth_steps(supports, scour_ft, fixity_ft, settings)
    moment_kft, exposed_ft = earth[-1].result, supports.height_ft + scour_ft

    strong = (np.where(tied, TIED_K, FREE_K), exposed_ft + fixity_ft, section.rx_in)
    weak = (ALONG_WALL_K, exposed_ft + steel_pile.fixity_depth_ft(supports, settings), section.ry_in)
    strong_slenderness, weak_slenderness = (k * 12 * length_ft / r_in for k, length_ft, r_in in (strong, weak))
    slenderness = np.maximum(strong_slenderness, weak_slenderness)
    # FHWA's allowable stresses are for sound flanges. Corroded ones buckle locally before they yield.
    flanges = (lrfd.slender_flange_factor(section, supports.fy_ksi, e_ksi), supports.fy_ksi)
    fy_ksi = flanges[0] * flanges[1]
    axial_ksi = axial_allowable_ksi(slenderness, fy_ksi, e_ksi)
    euler_ksi = euler_allowable_ksi(strong_slenderness, e_ksi)

    fa_ksi, fb_ksi = supports.pile_load_kips / section.area_in2, 12 * moment_kft / section.sx_in3
    cm, bending_ksi = np.where(tied, TIED_CM, FREE_CM), BENDING_SHARE_OF_YIELD * fy_ksi
    return [
        *earth,
        Step("Slenderness, strong axis", "K L / rx = {} × 12 × {} / {}", strong, strong_slenderness),
        Step("Slenderness, weak axis", "K L / ry = {} × 12 × {} / {}", weak, weak_slenderness),
        Step("Yield stress, less for thin flanges", "Q Fy = {} × {}", flanges, fy_ksi, "ksi"),
        Step("Allowable axial stress", "Fa at K L / r = {}", (slenderness,), axial_ksi, "ksi"),
        Step("Allowable Euler stress", "F'e = π² × {} / (2.12 × {}²)", (e_ksi, strong_slenderness), euler_ksi, "ksi"),
        Step("Axial stress", "fa = P / A = {} / {}", (supports.pile_load_kips, section.area_in2), fa_ksi, "ksi"),
        Step("Bending stress", "fb = M / Sx = 12 × {} / {}", (moment_kft, section.sx_in3), fb_ksi, "ksi"),
        Step(
            "Interaction",
            "fa / Fa + Cm fb / ((1 − fa / F'e) Fb) = {} / {} + {} × {} / ((1 − {} / {}) × {})",
            (fa_ksi, axial_ksi, cm, fb_ksi, fa_ksi, euler_ksi, bending_ksi),
            fa_ksi / axial_ksi + bending_term(fa_ksi, fb_ksi, euler_ksi, bending_ksi, cm),
            limit=1.0,
        ),
    ]


def _short_toe_scour_ft(supports: Supports, settings: Settings) -> Floats:
    """The scour past which the soil in front may not hold the toe as the check assumes.

    Where the soil can't be analysed, a free pile should keep as much embedment as the height of fill it holds, and a
    held one half as much. A steel pile should always reach its point of fixity.
    """
    share = np.where(is_held(supports), TIED_TOE_SHARE, FREE_TOE_SHARE)
    short_ft = (supports.embedment_ft - share * supports.height_ft) / (1 + share)
    short_ft[ground.rated_in_soil(supports, settings)] = np.nan
    unfixed_ft = supports.embedment_ft - steel_pile.fixity_depth_ft(supports, settings, strong_axis=True)
    return np.where(supports.is_("material", "steel"), np.fmin(short_ft, unfixed_ft), short_ft)


def _notes(supports: Supports, settings: Settings) -> Masks:
    short = np.fmax(supports.scour_ft, supports.observed_scour_ft) > _short_toe_scour_ft(supports, settings)
    no_soil = supports.is_("material", "steel") & supports.blank("soil_nh_pci")
    return {
        "the tie-backs and their anchors are taken as sound": supports.is_("tied_back", "yes"),
        "the deck and its fastenings are taken to hold the piles' heads": supports.is_("deck_fastened", "yes"),
        "the embedment left is short for the height of fill, so the soil may not hold the piles' toes": short,
        f"depth to fixity taken as {settings.fixity_depth_ft:g} ft": no_soil,
        **unchecked_note(supports),
    }


TIMBER_CHECK, STEEL_CHECK = (
    check(
        BEAM_COLUMN,
        source,
        of(ABUTMENT, material),
        blanks("height_ft", size, "pile_load_kips"),
        steps,
        embedment_by_steps=True,
        caution_scour_ft=_short_toe_scour_ft,
        notes=_notes,
    )
    for material, size, steps, source in (
        ("timber", "butt_diameter_in", _timber_steps, "FHWA 1994, chapter 3; Schambeau 2012, chapter 4"),
        ("steel", "section", _steel_steps, "FHWA 1994, eq. 31"),
    )
)
