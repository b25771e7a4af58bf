"""Settings of the checks under earth pressure. Defaults are from FHWA's (1994) examples unless they say otherwise."""

from dataclasses import dataclass

from scour_core.settings.base import setting


@dataclass(frozen=True, kw_only=True)
class WallSettings:
    """Abutments, cribs and culverts"""

    active_pressure_coefficient: float = setting(0.3, "Active earth pressure, Ka", "", (0.1, 1))
    rest_pressure_coefficient: float = setting(0.5, "Earth pressure inside a crib, Ko", "", (0.1, 1))
    backfill_pcf: float = setting(100.0, "Weight of backfill", "pcf", (50, 160))
    culvert_fill_pcf: float = setting(120.0, "Weight of fill round a culvert", "pcf", (50, 160))
    filled_crib_pcf: float = setting(85.0, "Weight of a filled crib", "pcf", (30, 160), "Scourmap's own value.")
    surcharge_ft: float = setting(2.0, "Traffic surcharge, as fill", "ft", (0, 10))
    timber_wall_fixity_ft: float = setting(
        0.0,
        "Depth to fixity of timber abutment piles",
        "ft",
        (0, 30),
        "0 fixes them at the scoured bed, as Schambeau (2012) does a bent's. Raise it for a soft bed.",
    )

    sliding_safety_factor: float = setting(1.5, "Least safety factor, crib sliding", "", (1, 5))
    overturning_safety_factor: float = setting(2.0, "Least safety factor, crib overturning", "", (1, 5))
    bearing_safety_factor: float = setting(3.0, "Least safety factor, crib bearing", "", (1, 6))

    sawn_failure_factor: float = setting(
        2.4,
        "Sawn timber fails at this multiple of allowable",
        "",
        (1, 4),
        "Scourmap's own rule. Lagging, caps and crib or culvert timbers over their allowable stress are a caution.",
    )
    plank_fb_psi: float = setting(1309.0, "Lagging and culverts, allowable bending", "psi", (100, 4000))
    plank_fv_psi: float = setting(83.0, "Lagging and culverts, allowable shear", "psi", (10, 400))
    plank_fc_psi: float = setting(1188.0, "Culverts, allowable compression", "psi", (100, 4000))
    plank_end_grain_psi: float = setting(1363.0, "Culverts, allowable bearing on end grain", "psi", (100, 4000))
    plank_e_ksi: float = setting(1620.0, "Culverts, modulus of elasticity", "ksi", (100, 3000))
    cap_fb_psi: float = setting(1176.0, "Caps, allowable bending", "psi", (100, 4000))
    cap_fv_psi: float = setting(85.0, "Caps, allowable shear", "psi", (10, 400))
    crib_fb_psi: float = setting(1400.0, "Cribs, allowable bending", "psi", (100, 4000))
    cross_grain_psi: float = setting(419.0, "Allowable bearing across the grain", "psi", (50, 2000))
