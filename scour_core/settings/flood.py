"""Settings of the flood checks that every pile bent gets. Defaults are Schambeau's (2012) unless they say otherwise."""

from dataclasses import dataclass

from scour_core.settings.base import setting

_RECALLED = "AASHTO's value, not checked against the specification itself."


@dataclass(frozen=True, kw_only=True)
class RatingSettings:
    """Ratings"""

    watch_margin_ft: float = setting(2.0, "Watch a margin under", "ft", (0, 20))
    watch_section_loss_pct: float = setting(20.0, "Watch section loss over", "%", (0, 100))


@dataclass(frozen=True, kw_only=True)
class FloodSettings:
    """Flood checks"""

    load_factor: float = setting(1.33, "Factor on buckling and pushover demand", "", (1, 3))
    small_raft_kips: float = setting(6.48, "Raft force, short spans", "kips", (0.1, 100))
    large_raft_kips: float = setting(9.72, "Raft force, long spans", "kips", (0.1, 100))
    large_raft_span_ft: float = setting(25.0, "Long spans start at", "ft", (1, 200))
    raft_velocity_fps: float = setting(8.8, "Velocity that gives those forces", "ft/s", (1, 30))
    no_raft_demand_kips: float = setting(1.5, "Pushover demand with no raft", "kips", (0.1, 100))
    round_drag_coefficient: float = setting(0.7, "Drag coefficient, round piles", "", (0.1, 3), _RECALLED)
    flat_drag_coefficient: float = setting(1.4, "Drag coefficient, H-piles and decks", "", (0.1, 3), _RECALLED)
    kickout_timber_ft: float = setting(2.5, "Least embedment left, timber", "ft", (0.1, 20))
    kickout_steel_ft: float = setting(3.0, "Least embedment left, other piles", "ft", (0.1, 20))
    kickout_caution_ft: float = setting(5.0, "Caution under this embedment left", "ft", (0.1, 30))
    driving_safety_factor: float = setting(1.25, "Safety factor on the driving formula", "", (1, 6))
    clay_safety_factor: float = setting(1.9, "Safety factor on capacity in clay", "", (1, 6))


@dataclass(frozen=True, kw_only=True)
class TimberSettings:
    """Timber piles"""

    timber_e_ksi: float = setting(1800.0, "Modulus of elasticity", "ksi", (100, 3000))
    timber_fc_ksi: float = setting(7.0, "Crushing strength", "ksi", (0.5, 12))
    timber_fb_ksi: float = setting(12.0, "Bending strength", "ksi", (0.5, 20))
    timber_interaction_limit: float = setting(0.75, "Beam-column limit", "", (0.1, 1))
    use_nds_strengths: bool = setting(
        False,
        "Run the flood checks on NDS strengths",
        help="Nominal NDS values for the species replace the three above. They are much lower, and suit old piles.",
    )
    nds_fc_factor: float = setting(2.4, "Nominal over NDS compression", "", (1, 5))
    nds_fb_factor: float = setting(2.54, "Nominal over NDS bending", "", (1, 5))
    nds_emin_factor: float = setting(1.76, "Nominal over NDS modulus", "", (1, 5))


_UNCHECKED = "Meant as the 2005 edition's, but not checked against it. Later editions are recalled to be lower."


@dataclass(frozen=True, kw_only=True)
class SpeciesSettings:
    """NDS values by species"""

    southern_pine_fc_ksi: float = setting(1.20, "Southern pine, compression", "ksi", (0.1, 5), _UNCHECKED)
    southern_pine_fb_ksi: float = setting(2.40, "Southern pine, bending", "ksi", (0.1, 5), _UNCHECKED)
    southern_pine_emin_ksi: float = setting(790.0, "Southern pine, Emin", "ksi", (100, 2000), _UNCHECKED)
    douglas_fir_fc_ksi: float = setting(1.25, "Douglas fir, compression", "ksi", (0.1, 5), _UNCHECKED)
    douglas_fir_fb_ksi: float = setting(2.45, "Douglas fir, bending", "ksi", (0.1, 5), _UNCHECKED)
    douglas_fir_emin_ksi: float = setting(790.0, "Douglas fir, Emin", "ksi", (100, 2000), _UNCHECKED)
    red_oak_fc_ksi: float = setting(1.10, "Red oak, compression", "ksi", (0.1, 5))
    red_oak_fb_ksi: float = setting(2.45, "Red oak, bending", "ksi", (0.1, 5))
    red_oak_emin_ksi: float = setting(660.0, "Red oak, Emin", "ksi", (100, 2000))
