"""One support's floods, set out for a reader: a table of them, and the design flood with its numbers put in."""

from typing import NamedTuple

import numpy as np

from scour_core.checks.base import Line
from scour_core.common.arrays import Floats
from scour_core.hydraulics import abutment, channel, contraction, frequency, pier
from scour_core.hydraulics.channel import Flow, Site
from scour_core.screening import scour_estimate
from scour_core.screening.flood_curves import WALLS, Curves, Flood
from scour_core.screening.inputs import Inputs

SOURCE = "Manning's equation, FHWA HEC-18 (5th edition, chapters 6 to 8), and Scourmap's own rule at the opening"
LIMITS = (
    "Backwater is ignored, and a regression's flows can be out by a factor of three. "
    "This is a screen, not a hydraulic study."
)
TABLE_HEADINGS = ("Flood", "Flow (cfs)", "Depth (ft)", "Velocity (ft/s)", "Scour (ft)")


class SupportFloods(NamedTuple):
    """The floods at one row of the bents table."""

    inputs: Inputs
    """Of that row alone."""
    curves: Curves
    design_depth_ft: float

    @property
    def given_yr(self) -> Floats:
        return frequency.PERIODS_YR[~np.isnan(self.curves.flows_cfs[:, 0])]

    @property
    def design_yr(self) -> float:
        """The design flood, or the flood given that is nearest to it."""
        return float(np.clip(self.curves.settings.design_flood_yr, self.given_yr[0], self.given_yr[-1]))

    def flows_cfs(self, years: Floats) -> Floats:
        return np.concatenate([frequency.discharge_cfs(self.curves.flows_cfs, period) for period in years.tolist()])

    def floods(self, years: Floats) -> Flood:
        """As they are screened, for return periods within those given."""
        assert self.inputs.sites is not None
        depth_ft = self.curves.depth_ft(self.flows_cfs(years))
        return self.inputs.sites.flood_at(self.inputs.supports, depth_ft, np.zeros(len(years), dtype=np.intp))


def floods_of(inputs: Inputs, row: int) -> SupportFloods | None:
    """None where the row has no usable site."""
    if inputs.sites is None or (curve := inputs.sites.curve[row]) < 0:
        return None
    curves, depth_ft = inputs.sites.curves.take(np.array([curve])), inputs.sites.design.depth_ft[curve]
    return SupportFloods(inputs.take(np.array([row])), curves, float(depth_ft))


def table(support: SupportFloods) -> list[tuple[str, ...]]:
    """A row for each flood given, under `TABLE_HEADINGS`."""
    years = support.given_yr
    flood = support.floods(years)
    rows = zip(years, support.flows_cfs(years), flood.depth_ft, flood.velocity_fps, flood.scour_ft, strict=True)
    return [(f"{t:g}-year", f"{cfs:,.0f}", *(f"{value:.1f}" for value in values)) for t, cfs, *values in rows]


def lines(support: SupportFloods) -> list[Line]:
    """The design flood, from its flow to its scour."""
    site, screened, settings = support.curves.site, support.inputs.supports, support.curves.settings
    flow = channel.flow_at(site, np.array([support.design_depth_ft]))
    found = [*_flow_lines(site, flow, support.design_yr), *_contraction_lines(site, flow)]
    scour_ft = contraction.contraction_at(site, flow).scour_ft[0]
    if screened.is_("kind", *WALLS)[0]:
        found += _abutment_lines(site, flow)
        scour_ft = abutment.abutment_at(site, flow).scour_ft[0]
    elif screened.is_("kind", "bent")[0]:
        local_ft = scour_estimate.local(screened, flow.depth_ft, flow.velocity_fps, settings).scour_ft[0]
        found += scour_estimate.local_lines(screened, flow.depth_ft[0], flow.velocity_fps[0], settings)
        found.append(Line("Scour at this flow", f"{scour_ft:.2f} + {local_ft:.2f}", f"{scour_ft + local_ft:.2f} ft"))
        scour_ft += local_ft
    if abs(screened.scour_ft[0] - scour_ft) > 0.01:
        how = "the most at any flow up to this one, with the support's own values wherever it has them"
        found.append(Line("Scour that is screened", how, f"{screened.scour_ft[0]:.2f} ft"))
    return found


def _flow_lines(site: Site, flow: Flow, years: float) -> list[Line]:
    total, y, q1, w1, y1, q2, w2, over_road, _, _ = (values[0] for values in flow)
    manning = f"Q = Σ 1.486 / n A R^(2/3) √S, with n = {site.channel_n[0]:g} and S = {site.channel_slope[0]:g}"
    if flow.floodplain_depth_ft[0] * site.floodplain_width_ft[0]:
        manning += f", and n = {site.floodplain_n[0]:g} on the floodplain"
    shared = f"{total:,.0f}, less {over_road:,.0f} over the road and {total - over_road - q2:z,.0f} beside the channel"
    width = min(w1, site.opening_width_ft[0])
    return [
        Line("Flow Q", f"of the {years:g}-year flood", f"{total:,.0f} cfs"),
        Line("Normal depth y", manning, f"{y:.2f} ft"),
        Line("Flow in the channel upstream, Q1", f"W1 = {w1:.1f} ft wide, y1 = {y1:.2f} ft deep", f"{q1:,.0f} cfs"),
        Line("Its Froude number", "Q1 / (W1 y1) / √(g y1)", f"{pier.froude(y1, q1 / (w1 * y1)):.2f}"),
        Line("Flow in the channel at the bridge, Q2", shared, f"{q2:,.0f} cfs"),
        Line("Its width W2", f"{width:.1f}, less {width - w2:.1f} for the piles", f"{w2:.1f} ft"),
        Line("Velocity V", f"Q2 / (W2 y1) = {q2:,.0f} / ({w2:.1f} × {y1:.2f})", f"{flow.velocity_fps[0]:.2f} ft/s"),
    ]


def _contraction_lines(site: Site, flow: Flow) -> list[Line]:
    live, k1, y2, open_ft, pressure_ft = (values[0] for values in contraction.contraction_at(site, flow))
    d50_ft, y1 = contraction.grain_ft(site.d50_mm), flow.y1_ft[0]
    critical = contraction.critical_velocity_fps(flow.y1_ft, d50_ft)[0]
    moves = f"11.17 y1^(1/6) D50^(1/3), with D50 = {d50_ft[0] * contraction.MM_PER_FT:g} mm"
    found = [
        Line(
            "Velocity that moves the bed",
            f"{moves}; upstream it is {flow.upstream_velocity_fps[0]:.2f}",
            f"{critical:.2f} ft/s",
        ),
        Line("Live-bed depth y2", f"y1 (Q2 / Q1)^(6/7) (W1 / W2)^{k1:g}", f"{y2:.2f} ft")
        if live
        else Line("Clear-water depth y2", "(0.0077 Q2² / ((1.25 D50)^(2/3) W2²))^(3/7)", f"{y2:.2f} ft"),
        Line("Contraction scour", f"y2 − y1 = {y2:.2f} − {y1:.2f}, and at least 0", f"{open_ft:.2f} ft"),
    ]
    if flow.depth_ft[0] > (hb := site.low_chord_ft[0]):
        t = contraction.separation_ft(flow.depth_ft, site.low_chord_ft, site.superstructure_depth_ft)[0]
        formula = f"y2 + t − hb, with t = {t:.2f} and hb = {hb:g} ft; it replaces a smaller contraction scour"
        found.append(Line("Scour under the submerged deck", formula, f"{pressure_ft:.2f} ft"))
    return found


def _abutment_lines(site: Site, flow: Flow) -> list[Line]:
    wall = abutment.abutment_at(site, flow)
    ratio, yc, alpha, y0 = (values[0] for values in wall)
    where, formula = "on the floodplain (condition B)", "(q2 / (11.17 D50^(1/3)))^(6/7)"
    if abutment.is_near_channel(site)[0]:
        where, formula = "in the channel (condition A)", "y1 (q2 / q1)^(6/7)"
    scour = f"α yc − y0 = {alpha:.2f} × {yc:.2f} − {y0:.2f}, which includes contraction"
    return [
        Line("Rise in unit flow, q2 / q1", where, f"{ratio:.2f}"),
        Line("Depth after contraction, yc", formula, f"{yc:.2f} ft"),
        Line("Scour at the wall", scour, f"{wall.scour_ft[0]:.2f} ft"),
    ]
