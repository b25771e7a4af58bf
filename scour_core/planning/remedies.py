"""Each kind of repair, declared once: where it suits, and what it changes in a support's inputs.

These models are Scourmap's own. Their functions take arrays, one entry a row of the bents table.
"""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import Any

import numpy as np

from scour_core.checks import loads
from scour_core.checks.base import of
from scour_core.checks.plunging import KIPS_PER_TON
from scour_core.checks.supports import Supports
from scour_core.checks.timber import pile as timber_pile
from scour_core.checks.timber import truck
from scour_core.checks.walls import abutment
from scour_core.common.arrays import Floats, Mask
from scour_core.common.wording import counted
from scour_core.fields import BENT_COLUMNS
from scour_core.fields.bents import BENT, PILED
from scour_core.settings import Settings

APRON_WIDTH_FT, APRON_THICKNESS_FT = 12.0, 3.0
LEAST_SPACING_FT = 2.5
LEAST_BRACED_STEEL_FT = 8.0  # A steel X runs from 2.5 ft under the top of the cap to 3.5 ft over the ground.
_MOST_PILES = 12
_UNKNOWN_LENGTH_FT, _UNKNOWN_PILES = 24.0, 6.0  # For pricing alone.
_X, _X_AND_STRUT = 1.0, 2.0


@dataclass(frozen=True)
class Remedy:
    key: str
    """Its unit cost is the setting `cost_<key>_usd`."""
    title: str
    suits: Callable[[Supports, float], Mask]
    """Where this size of it can be built, and would change something."""
    change: Callable[[Supports, Floats], Mapping[str, Any]]
    """The new values of input columns, given its size."""
    describe: Callable[[Supports, float], str]
    """The work on one support, given all of its rows."""
    quantity: Callable[[Supports, float], float] = lambda support, size: 1.0
    """What the unit cost is multiplied by."""
    sizes: tuple[float, ...] = (1.0,)
    """Mildest first."""
    is_built: bool = True
    """Whether it needs a crew, rather than restricting the road."""

    def unit_cost_usd(self, settings: Settings) -> float:
        return getattr(settings, f"cost_{self.key}_usd")


def _pile_count(support: Supports, size: float) -> float:
    return float(np.nan_to_num(support.pile_count[0], nan=_UNKNOWN_PILES))


def _has_checked_piles(supports: Supports) -> Mask:
    return of(PILED)(supports) & supports.is_("material", "timber", "steel")


def _held_bed_ft(supports: Supports) -> Floats:
    """Stone doesn't undo the scour already there, nor stop the whole channel from dropping."""
    held_ft = np.nan_to_num(np.fmax(supports.observed_scour_ft, supports.contraction_scour_ft))
    return np.fmin(held_ft, supports.scour_ft)


def _riprap_yd3(support: Supports, size: float) -> float:
    length_ft = np.fmax((support.pile_count - 1) * support.pile_spacing_ft, support.width_ft)[0]
    apron_ft2 = (np.nan_to_num(length_ft, nan=_UNKNOWN_LENGTH_FT) + APRON_WIDTH_FT) * APRON_WIDTH_FT
    return float(np.ceil(apron_ft2 * APRON_THICKNESS_FT / 27))


def _describe_riprap(support: Supports, size: float) -> str:
    held_ft = np.fmax(_held_bed_ft(support), support.observed_scour_ft).max()
    level = f"{held_ft:.1f} ft below its original level" if held_ft else "at its original level"
    caveat = " (measure it first, as no scour reading is on file)" if support.blank("observed_scour_ft").all() else ""
    return f"Place about {_riprap_yd3(support, size):.0f} cubic yards of riprap to hold the bed {level}{caveat}"


def _suits_bracing(supports: Supports, size: float) -> Mask:
    steel = of(BENT, "steel")(supports) & (supports.height_ft >= LEAST_BRACED_STEEL_FT)
    if size == _X_AND_STRUT:
        return steel & (supports.is_("bracing", "none") | supports.is_("lower_strut", "no"))
    timber = of(BENT, "timber")(supports) & (timber_pile.brace_panel_ft(supports) > 0)
    return (steel | timber) & supports.is_("bracing", "none")


def _brace(supports: Supports, size: Floats) -> dict[str, Any]:
    braced = supports.replace(supports.is_("bracing", "none"), bracing="x")
    return {
        "bracing": braced["bracing"],
        "lower_strut": braced.replace(size == _X_AND_STRUT, lower_strut="yes")["lower_strut"],
    }


def _describe_bracing(support: Supports, size: float) -> str:
    members = ["X-bracing"] * bool(support.is_("bracing", "none").any()) + ["a lower strut"] * (size == _X_AND_STRUT)
    return f"Add {' and '.join(members)}"


def _bracing_piles(support: Supports, size: float) -> float:
    """A strut is priced as half an X."""
    return _pile_count(support, size) * (support.is_("bracing", "none").any() + 0.5 * (size == _X_AND_STRUT))


def _decayed_piles(support: Supports, size: float) -> float:
    """All of them, unless each pile has its own row."""
    each_listed = len(support) == support.pile_count[0]
    return float((support.section_loss_pct > 0).sum()) if each_listed else _pile_count(support, size)


def _describe_restoring(support: Supports, size: float) -> str:
    loss = f"{support.section_loss_pct.max():g}% section loss"
    if not of(PILED)(support)[0]:
        return f"Replace the decayed timbers, to make good {loss}"
    count, how = _decayed_piles(support, size), "Plate" if support.is_("material", "steel")[0] else "Jacket"
    return f"{how} {counted(int(count), 'pile')}, to make good {loss}"


def _spacing_ft(supports: Supports, added: Floats | float) -> Floats:
    """Helper piles go under the same cap."""
    return supports.pile_spacing_ft * (supports.pile_count - 1) / (supports.pile_count + added - 1)


def _suits_helpers(supports: Supports, added: float) -> Mask:
    room = (supports.pile_count + added <= _MOST_PILES) & (_spacing_ft(supports, added) >= LEAST_SPACING_FT)
    return _has_checked_piles(supports) & room & (truck.posted_bits(supports) != truck.UNREADABLE)


def _add_helpers(supports: Supports, added: Floats) -> dict[str, Any]:
    """They count as no better than the old piles, so they do nothing for kick-out. Posted piles stay posted."""
    count, posted, bits = supports.pile_count, supports.posted_piles.copy(), truck.posted_bits(supports)
    for row in np.flatnonzero((bits > 0) & (added > 0)):
        places = np.flatnonzero(truck.is_posted(int(count[row]), int(bits[row])))
        posted[row] = ";".join(
            f"{1 + place * (count[row] + added[row] - 1) / (count[row] - 1):.0f}" for place in places
        )
    return {
        "pile_count": count + added,
        "pile_spacing_ft": _spacing_ft(supports, added),
        "pile_load_kips": supports.pile_load_kips * count / (count + added),
        "bent_load_kips": supports.bent_load_kips,
        "posted_piles": posted,
    }


def _traffic_kept(supports: Supports, tons: Floats | float) -> Floats:
    """The share of the live load that is left, with the posted vehicle's whole weight standing over the support."""
    span_ft = np.nan_to_num(supports.span_ft, nan=1.0)
    return np.minimum(KIPS_PER_TON * tons / loads.hs20_reaction_kips(span_ft, supports.is_("kind", *BENT)), 1)


def _limit_load(supports: Supports, tons: Floats) -> dict[str, Any]:
    def lessened(load_kips: Floats, dead_kips: Floats) -> Floats:
        return load_kips - np.fmax(load_kips - dead_kips, 0) * (1 - _traffic_kept(supports, tons))

    return {
        "pile_load_kips": lessened(supports.pile_load_kips, supports.dead_load_kips / supports.pile_count),
        "bent_load_kips": lessened(supports.bent_load_kips, supports.dead_load_kips),
        "load_limit_tons": tons,
    }


def _suits_load_limit(supports: Supports, tons: float) -> Mask:
    """Only where the dead load is known, since a limit can't remove it, and the loads aren't for a limit already."""
    carries_deck = supports.is_("kind", *BENT_COLUMNS["dead_load_kips"].kinds)
    lighter = (_traffic_kept(supports, tons) < 1) & supports.blank("load_limit_tons")
    return carries_deck & (supports.bent_load_kips > supports.dead_load_kips) & lighter


_ALL = (
    Remedy(
        "riprap",
        "Riprap",
        suits=lambda supports, size: ~(supports.scour_ft <= _held_bed_ft(supports)),
        change=lambda supports, size: {"scour_ft": _held_bed_ft(supports)},
        describe=_describe_riprap,
        quantity=_riprap_yd3,
    ),
    Remedy("bracing", "Bracing", _suits_bracing, _brace, _describe_bracing, _bracing_piles, (_X, _X_AND_STRUT)),
    Remedy(
        "restore_section",
        "Restored section",
        suits=lambda supports, size: supports.section_loss_pct > 0,
        change=lambda supports, size: {"section_loss_pct": 0.0},
        describe=_describe_restoring,
        quantity=_decayed_piles,
    ),
    Remedy(
        "debris_control",
        "Debris control",
        suits=lambda supports, size: of(BENT)(supports) & _has_checked_piles(supports) & supports.is_("debris", "yes"),
        change=lambda supports, size: {"debris": "no"},
        describe=lambda support, size: "Fit a debris deflector and keep it clear, so that no raft can form",
    ),
    Remedy(
        "tie_backs",
        "Tie-backs",
        suits=lambda supports, size: (
            of(("abutment",))(supports) & _has_checked_piles(supports) & ~abutment.is_held(supports)
        ),
        change=lambda supports, size: {"tied_back": "yes"},
        describe=lambda support, size: "Tie each pile's head back to an anchor behind the fill",
        quantity=_pile_count,
    ),
    Remedy(
        "helper_piles",
        "Helper piles",
        suits=_suits_helpers,
        change=_add_helpers,
        describe=lambda support, added: (
            f"Add {added:.0f} helper piles, as large and as deep as the others, jacked to share the load"
        ),
        quantity=lambda support, added: added,
        sizes=(2.0, 4.0, 6.0),
    ),
    Remedy(
        "load_limit",
        "Load limit",
        suits=_suits_load_limit,
        change=_limit_load,
        describe=lambda support, tons: f"Post a limit of {tons:g} tons",
        sizes=(20.0, 15.0, 10.0, 5.0),
        is_built=False,
    ),
)
REMEDIES = {remedy.key: remedy for remedy in _ALL}
"""In the order in which their changes are made."""
