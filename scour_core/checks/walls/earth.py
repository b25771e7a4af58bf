"""Rankine's active pressure of level, drained fill under a traffic surcharge (FHWA 1994, eq. 81 and figure 14)."""

from typing import NamedTuple

import numpy as np

from scour_core.checks.walls.steps import Step, Value
from scour_core.settings import Settings


class Earth(NamedTuple):
    """The fill behind a wall. Forces and moments are for each foot of the wall's length."""

    ka: float
    weight_pcf: float
    surcharge_ft: Value

    def pressure_psf(self, depth_ft: Value) -> Value:
        """Ka γ (z + hs)."""
        return self.ka * self.weight_pcf * (depth_ft + self.surcharge_ft)

    def thrust_plf(self, height_ft: Value) -> Value:
        """Ka γ h (h / 2 + hs)."""
        return self.ka * self.weight_pcf * height_ft * (height_ft / 2 + self.surcharge_ft)

    def moment_ftlb(self, height_ft: Value, below_ft: Value = 0.0) -> Value:
        """The thrust's moment about a point `below_ft` under the foot of the fill."""
        at_foot = self.ka * self.weight_pcf * height_ft * height_ft * (height_ft / 6 + self.surcharge_ft / 2)
        return at_foot + self.thrust_plf(height_ft) * below_ft

    def top_reaction_plf(self, height_ft: Value, below_ft: Value = 0.0) -> Value:
        """The force at the top of a wall that is pinned there and `below_ft` under the foot of the fill."""
        return self.moment_ftlb(height_ft, below_ft) / (height_ft + below_ft)

    def span_moment_ftlb(self, height_ft: Value, below_ft: Value = 0.0) -> Value:
        """The greatest moment in that wall, which is where the thrust from above has used up the top reaction."""
        reaction = self.top_reaction_plf(height_ft, below_ft)
        depth_ft = np.sqrt(self.surcharge_ft**2 + 2 * reaction / (self.ka * self.weight_pcf)) - self.surcharge_ft
        return reaction * depth_ft - self.moment_ftlb(depth_ft)

    def thrust_step(self, height_ft: Value) -> Step:
        values = (self.ka, self.weight_pcf, height_ft, height_ft, self.surcharge_ft)
        formula = "T = Ka γ h (h / 2 + hs) = {} × {} × {} × ({} / 2 + {})"
        return Step("Earth thrust", formula, values, self.thrust_plf(height_ft), "lb/ft")


def backfill(settings: Settings) -> Earth:
    """The fill behind an abutment or a crib."""
    return Earth(settings.active_pressure_coefficient, settings.backfill_pcf, settings.surcharge_ft)
