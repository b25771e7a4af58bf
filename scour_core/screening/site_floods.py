"""The design flood at each bridge's site, put in for the depth, velocity and scour that its supports weren't given."""

from dataclasses import dataclass, replace

import numpy as np
import pandas as pd

from scour_core.checks import exempt
from scour_core.checks.supports import Supports
from scour_core.common.arrays import Floats, Mask, Rows
from scour_core.common.remarks import Remarks, Texts, first_of_each
from scour_core.fields.sites import FLOW_FIELDS, RETURN_PERIODS_YR, SITE_FIELDS
from scour_core.hydraulics import channel, frequency, pier
from scour_core.hydraulics.channel import Site
from scour_core.hydraulics.contraction import FINEST_GRAIN_MM
from scour_core.inventory import site_faults
from scour_core.screening import flood_curves, scour_estimate
from scour_core.screening.flood_curves import WALLS, Curves, Flood
from scour_core.settings import Settings

FED = ("flow_depth_ft", "velocity_fps", "contraction_scour_ft", "scour_ft")
"""The columns that a site can fill, in the order of a `Flood`."""
_NEAR_CRITICAL_FROUDE = 0.8
_HALVINGS = 16
_NO_ROOM = "opening_width_ft (the piles fill the whole channel or opening)"
_DEFAULTS = {field.name: field.default for field in SITE_FIELDS if isinstance(field.default, float)}


@dataclass(frozen=True, eq=False)
class Sites:
    """The floods at the rows of the bents table."""

    curves: Curves
    design: Flood
    """Each curve's design flood, or the flood given that is nearest to it."""
    curve: Rows
    """Each row's place among the curves; -1 where it has none."""
    missing: Texts
    """What each row's site lacks or has wrong. Blank too where no site was begun."""
    provisional: Mask
    """Where the scour put in can show a failure but not a pass: the site is in doubt, or stops short of the design."""

    def take(self, rows: Rows) -> "Sites":
        return replace(self, curve=self.curve[rows], missing=self.missing[rows], provisional=self.provisional[rows])

    def flood_at(self, supports: Supports, depth_ft: Floats, rows: Rows) -> Flood:
        """The flood of a depth at some rows, each with a curve. `supports` are all the rows, as they are screened.

        A value of a support's own holds in the design flood. A smaller flood scales it down as it does the site's,
        and a larger one adds to it what it adds to the site's.
        """
        curve, some = self.curve[rows], supports.take(rows)
        larger = depth_ft > self.design.depth_ft[curve]

        def through_own(value: Floats, design: Floats, own: Floats) -> Floats:
            share = np.divide(value, design, out=np.ones(len(rows)), where=design > 0)
            return np.where(np.isnan(own), value, np.where(larger, own + np.maximum(value - design, 0), own * share))

        values = zip(self.curves.at(depth_ft, curve), self.design, FED, strict=True)
        flood = Flood(*(through_own(value, design[curve], some[name]) for value, design, name in values))
        unknown = some.is_("kind", "footing") & some.blank("scour_ft")
        return flood._replace(scour_ft=np.where(unknown, flood.contraction_ft, flood.scour_ft))

    def depth_scouring_ft(self, supports: Supports, scour_ft: Floats, rows: Rows) -> Floats:
        """The least depth of flood whose scour passes `scour_ft`. Infinite where the largest flood given doesn't."""
        found_ft, top_ft = np.full(len(rows), np.inf), self.curves.top_ft[self.curve[rows]]
        found_ft[supports.observed_scour_ft[rows] > scour_ft] = 0
        reached = np.isinf(found_ft) & (self.flood_at(supports, top_ft, rows).scour_ft > scour_ft)
        high_ft, step_ft = top_ft[reached], top_ft[reached]
        for _ in range(_HALVINGS if reached.any() else 0):
            step_ft = step_ft / 2
            passes = self.flood_at(supports, high_ft - step_ft, rows[reached]).scour_ft > scour_ft[reached]
            high_ft = high_ft - step_ft * passes
        found_ft[reached] = high_ft
        return found_ft


def design_flood_lacking(settings: Settings) -> tuple[str, str]:
    """What is missing where the floods given are all smaller than the design flood, and where they are all larger."""
    years, named = settings.design_flood_yr, dict(zip(RETURN_PERIODS_YR, FLOW_FIELDS, strict=True))
    above, below = min(t for t in named if t >= years), max(t for t in named if t <= years)
    why = f"(the flows given don't cover the {years:g}-year design flood)"
    return f"{named[above].name} {why}", f"{named[below].name} {why}"


def site_of(bridges: pd.DataFrame, piles_ft: Floats, tallest_ft: Floats, superstructure_ft: Floats) -> Site:
    """Each bridge's site with its defaults put in, given what its supports say of it."""
    given = {field.name: bridges[field.name].to_numpy(dtype=float) for field in SITE_FIELDS if field not in FLOW_FIELDS}
    given |= {name: np.nan_to_num(given[name], nan=default) for name, default in _DEFAULTS.items()}
    low_chord_ft = np.where(np.isnan(given["low_chord_ft"]), tallest_ft, given["low_chord_ft"])
    given |= {
        "opening_width_ft": site_faults.opening_ft(bridges),
        "road_height_ft": np.where(np.isnan(given["road_height_ft"]), np.inf, given["road_height_ft"]),
        "low_chord_ft": np.where(np.isnan(low_chord_ft), np.inf, low_chord_ft),
    }
    return Site(**given, superstructure_depth_ft=superstructure_ft, piles_ft=piles_ft)


def _most(values: Floats, group: Rows) -> Floats:
    """For each member, the most in its group, ignoring NaN."""
    most = np.full(group.max(initial=0) + 1, np.nan)
    np.fmax.at(most, group, values)
    return most[group]


def _piles_ft(supports: Supports, bridge: Rows, bent: Rows, span_count: Floats) -> Floats:
    """One pile's width for each bent of the row's bridge. Bents that aren't entered are as wide as its widest pile."""
    known_ft = scour_estimate.pile_width_in(supports) / 12
    width_ft = np.nan_to_num(_most(known_ft, bent), nan=scour_estimate.UNKNOWN_WIDTH_IN / 12)
    counted = np.zeros(len(supports), dtype=bool)
    counted[first_of_each(bent)[1]] = True
    counted &= supports.is_("kind", "bent")
    entered, entered_ft = np.bincount(bridge, counted)[bridge], np.bincount(bridge, counted * width_ft)[bridge]
    widest_ft = np.nan_to_num(_most(known_ft, bridge), nan=scour_estimate.UNKNOWN_WIDTH_IN / 12)
    return entered_ft + np.fmax(span_count - 1 - entered, 0) * widest_ft


def with_design_flood(
    supports: Supports,
    bridges: pd.DataFrame,
    bridge_of_row: Rows,
    bent: Rows,
    settings: Settings,
    assumptions: Remarks,
    doubts: Remarks,
) -> tuple[Supports, Sites | None]:
    """The supports with their blanks filled from their bridges' sites, and the curves, if any bridge has a site."""
    begun = site_faults.has_site(bridges)[bridge_of_row] & ~supports.is_("kind", "culvert")
    if not begun.any():
        return supports, None
    rows, missing = np.flatnonzero(begun), Remarks(len(supports))
    table, some, bridge = bridges.iloc[bridge_of_row[rows]], supports.take(rows), bridge_of_row[rows]
    piles_ft = _piles_ft(some, bridge, bent[rows], table["span_count"].to_numpy(dtype=float))
    site = site_of(table, piles_ft, _most(some.height_ft, bridge), _most(some.superstructure_depth_ft, bridge))
    flows_cfs = frequency.never_falling_cfs(site_faults.flows_cfs(table))

    faults, usable, in_doubt = _faults(table, site, some, flows_cfs, settings)
    missing.add(faults, rows)
    # A support with a scour of its own is rated on that, as if an unusable site had never been begun.
    matters = ~exempt.is_exempt(some) & (usable | (some.blank("scour_ft") & ~scour_estimate.applies(some)))
    doubts.add({item: where & matters for item, where in faults.items()}, rows)
    unused = ~usable & ~matters & ~exempt.is_exempt(some)
    assumptions.add({f"the site is not used, for want of {item}": at & unused for item, at in faults.items()}, rows)

    curves = flood_curves.trace(site.take(usable), some.take(usable), flows_cfs[:, usable], settings)
    rows, table = rows[usable], table[usable]
    years, smallest_cfs = frequency.periods_given_yr(curves.flows_cfs), np.fmin.reduce(curves.flows_cfs)
    too_large = np.fmin.reduce(years) > settings.design_flood_yr
    design_cfs = frequency.discharge_cfs(curves.flows_cfs, settings.design_flood_yr)
    design_cfs = np.fmin(np.where(too_large, smallest_cfs, design_cfs), np.fmax.reduce(curves.flows_cfs))
    design = curves.at(curves.depth_ft(design_cfs), np.arange(len(rows)))

    fed = ~too_large & ~exempt.is_exempt(curves.supports)
    assumptions.add({item: where & fed for item, where in _assumed(table, curves, design).items()}, rows)
    curve, provisional = np.full(len(supports), -1), np.zeros(len(supports), dtype=bool)
    curve[rows], provisional[rows] = np.arange(len(rows)), in_doubt[usable] & fed & curves.supports.blank("scour_ft")
    filled = _filled(supports, rows[fed], Flood(*(values[fed] for values in design)), assumptions)
    return filled, Sites(curves, design, curve, missing.texts(), provisional)


def _faults(
    table: pd.DataFrame, site: Site, supports: Supports, flows_cfs: Floats, settings: Settings
) -> tuple[dict[str, Mask], Mask, Mask]:
    """Where each fault holds, where the site can be used in spite of them, and where there is any."""
    faults: dict[str, Mask] = {}
    usable = np.ones(len(table), dtype=bool)
    for fault in site_faults.faults(table):
        faults[fault.item] = faults.get(fault.item, False) | fault.where
        usable &= ~(fault.where & fault.fatal)
    faults[_NO_ROOM] = usable & (site.open_share <= 0)
    usable &= ~faults[_NO_ROOM]

    years = frequency.periods_given_yr(flows_cfs)
    gaps = (np.fmax.reduce(years) < settings.design_flood_yr, np.fmin.reduce(years) > settings.design_flood_yr)
    for item, where in zip(design_flood_lacking(settings), gaps, strict=True):
        faults[item] = faults.get(item, False) | where
    # The user's own values are the design flood's, so they can't be placed on a curve that doesn't cover it.
    own = ~np.all([supports.blank(name) for name in FED], axis=0)
    usable &= ~((gaps[0] | gaps[1]) & own & ~exempt.is_exempt(supports))
    return faults, usable, np.any(list(faults.values()), axis=0)


def _assumed(table: pd.DataFrame, curves: Curves, design: Flood) -> dict[str, Mask]:
    def blank(name: str) -> Mask:
        return table[name].isna().to_numpy()

    site, check_yr = curves.site, curves.settings.check_flood_yr
    flow, has_floodplain = channel.flow_at(site, design.depth_ft), site.floodplain_width_ft > 0
    defaults = {f"{name} = {default:g}": blank(name) for name, default in _DEFAULTS.items()}
    defaults[f"floodplain_n = {_DEFAULTS['floodplain_n']:g}"] = blank("floodplain_n") & has_floodplain
    return {
        **defaults,
        f"d50_mm (raised to {FINEST_GRAIN_MM:g} mm, the least that is used)": site.d50_mm < FINEST_GRAIN_MM,
        "opening_width_ft (the bridge's length, square to the flow)": blank("opening_width_ft"),
        "low_chord_ft (the tallest support's height)": blank("low_chord_ft") & np.isfinite(site.low_chord_ft),
        "road_height_ft (unknown, so the road is never overtopped)": blank("road_height_ft") & has_floodplain,
        "the site's flow is at normal depth, with backwater ignored": np.ones(len(table), dtype=bool),
        "the site's Froude number is near or over 1, where normal depth is a poor guide": (
            pier.froude(flow.y1_ft, flow.upstream_velocity_fps) >= _NEAR_CRITICAL_FROUDE
        ),
        "the flood is over the low chord, so pressure flow is included": design.depth_ft > site.low_chord_ft,
        f"the {check_yr:g}-year check flood is not screened, as no flow that large is given": (
            np.fmax.reduce(frequency.periods_given_yr(curves.flows_cfs)) < check_yr
        ),
    }


def _filled(supports: Supports, rows: Rows, design: Flood, assumptions: Remarks) -> Supports:
    """A bent with a depth, velocity or contraction scour of its own is left to the ordinary estimate, which uses it."""
    some = supports.take(rows)
    is_bent, is_wall, no_scour = some.is_("kind", "bent"), some.is_("kind", *WALLS), some.blank("scour_ft")
    none_given = some.blank("flow_depth_ft") & some.blank("velocity_fps") & some.blank("contraction_scour_ft")
    estimated = no_scour & (is_wall | (is_bent & none_given))
    # A footing's width is unknown, so its local scour is too. Contraction scour is the least that it will meet.
    fills = {
        "flow_depth_ft": (is_bent, design.depth_ft.round(2)),
        "velocity_fps": (is_bent, design.velocity_fps.round(2)),
        "contraction_scour_ft": (no_scour & ~is_wall, design.contraction_ft),
        "scour_ft": (estimated, np.fmax(design.scour_ft, some.contraction_scour_ft)),
    }
    changed = {}
    for name, (wanted, values) in fills.items():
        where, changed[name] = wanted & some.blank(name), supports[name].copy()
        changed[name][rows[where]] = values[where]
        assumptions.add({f"{name} (worked out from the site's flows and channel)": where}, rows)
    filled = supports.replace(**changed)
    notes = {scour_estimate.ESTIMATED_SCOUR: estimated, **scour_estimate.notes(filled.take(rows))}
    assumptions.add({item: where & estimated for item, where in notes.items()}, rows)
    return filled


def flood_cfs(bridges: pd.DataFrame, years: float) -> Floats:
    """Each bridge's flow in the flood of a return period. NaN where its flows don't cover that flood, or fall."""
    flows_cfs = site_faults.flows_cfs(bridges)
    return np.where(frequency.falls(flows_cfs).any(axis=0), np.nan, frequency.discharge_cfs(flows_cfs, years))
