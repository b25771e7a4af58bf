"""One bent in detail, for its page and its report: each mode's demand against scour, and the working."""

from dataclasses import dataclass, replace

import numpy as np

from scour_core.checks import ground
from scour_core.checks.base import PUSHOVER, Check, Line, Mode
from scour_core.checks.pushover import Curve, shape_and_curves
from scour_core.checks.registry import CHECKS, MODES
from scour_core.checks.supports import Supports
from scour_core.common.arrays import Floats
from scour_core.rating.bents import rate_mode
from scour_core.rating.statuses import MODE_STATUSES
from scour_core.results import Results
from scour_core.screening import unknown_soil
from scour_core.screening.analysis import ready, screened_scour_ft
from scour_core.settings import Settings

_CURVE_POINTS = 41


@dataclass(frozen=True)
class ModeDetail:
    """One mode of one bent, for the pile that has least in hand in that mode."""

    check: Check
    settings: Settings
    status: str
    critical_scour_ft: float
    """NaN where unknown."""
    pile: str
    """The pile's label; blank where the bent has a single row."""
    support: Supports | None
    """That pile's inputs; None where the check can't be worked."""
    scour_ft: float
    """That pile's screened scour; 0 where there is none."""
    missing: str
    """What it lacks, as in a `missing` cell. One that fails all the same is worked with the best case put in."""

    @property
    def mode(self) -> Mode:
        return self.check.mode

    @property
    def soil_is_unknown(self) -> bool:
        """Whether it is worked on the sources' base for want of a soil, and so must also hold in the weak soils."""
        ruled = unknown_soil.is_ruled(self.check, self.settings)
        return ruled and self.support is not None and not ground.known(self.support)[0]

    def in_weak_soils(self) -> list["ModeDetail"]:
        """The same pile in each weak soil, where its own is unknown."""
        if self.support is None or not self.soil_is_unknown:
            return []
        return [replace(self, support=ground.in_soil(self.support, name)) for name in ground.WEAK_SOILS]

    def weak_ratio(self, scour_ft: Floats) -> Floats:
        """The greatest ratio in those soils. NaN where the soil is known, or doesn't matter."""
        return np.max([weak.ratio(scour_ft) for weak in self.in_weak_soils()] or [scour_ft * np.nan], axis=0)

    def pushes(self) -> list[Curve]:
        """A workable pushover's curves at its scour: in soil, and on the sources' base."""
        if self.support is None or self.mode != PUSHOVER:
            return []
        return shape_and_curves(self.support, self.scour_ft, self.settings)

    def ratio(self, scour_ft: Floats) -> Floats:
        """Demand over capacity at each scour: infinite with no embedment left, and NaN where it can't be worked."""
        ratio = np.full(len(scour_ft), np.nan)
        if self.support is not None:
            standing = scour_ft < self.support.embedment_ft[0]
            ratio[~standing] = np.inf
            with np.errstate(all="ignore"):
                copies = self.support.take(np.zeros(standing.sum(), dtype=np.intp))
                ratio[standing] = self.check.ratio(copies, scour_ft[standing], self.settings)
        return ratio

    def curve(self, deepest_ft: float, *, in_weak_soils: bool = False) -> tuple[Floats, Floats]:
        """Scours from 0, and the worst ratio met on the way to each: a flood passes through every lesser depth."""
        marks = [self.critical_scour_ft]
        if self.support is not None:
            marks += [self.support.embedment_ft[0] - step for step in (*self.check.steps_ft, 1e-3)]
        corners = [mark + offset for mark in marks for offset in (0, 1e-3) if 0 <= mark < deepest_ft]
        scour_ft = np.unique([*np.linspace(0, deepest_ft, _CURVE_POINTS), *corners])
        return scour_ft, np.maximum.accumulate((self.weak_ratio if in_weak_soils else self.ratio)(scour_ft))

    def working(self, scour_ft: float | None = None) -> list[Line]:
        """The calculation at a scour, or at the screened one."""
        if self.support is None:
            return []
        scour_ft = self.scour_ft if scour_ft is None else scour_ft
        embedment_ft = self.support.embedment_ft[0]
        if scour_ft >= embedment_ft:
            return [Line("Embedment left", f"{embedment_ft:g} − {scour_ft:.2f}", "none, so every mode fails")]
        ratio = self.ratio(np.array([scour_ft]))[0]
        result = "not solved" if np.isnan(ratio) else "no capacity" if np.isinf(ratio) else f"{ratio:.2f}"
        with np.errstate(all="ignore"):
            lines = self.check.working(self.support, scour_ft, self.settings)
        return [*lines, Line("Demand over capacity", "over 1.00 fails", result)]


def mode_details(results: Results, bent: int, trial_scour_ft: float | None = None) -> list[ModeDetail]:
    """The modes that apply to the bent with this index label: as screened, or with a trial scour at every pile."""
    rows = results.rows_of(bent)
    inputs, analysis = results.inputs.take(rows), results.analysis.iloc[rows]
    if trial_scour_ft is not None:
        inputs = replace(inputs, supports=inputs.supports.replace(scour_ft=trial_scour_ft, observed_scour_ft=np.nan))
    scour_ft = np.nan_to_num(screened_scour_ft(inputs.supports))
    details = []
    for mode in MODES:
        rating = rate_mode(mode, inputs, analysis, inputs.supports.scour_ft)
        status = list(MODE_STATUSES)[rating.status.min()]
        in_hand_ft = np.nan_to_num(rating.critical_ft - scour_ft, nan=np.inf if status == "fail" else -np.inf)
        worst = int(np.lexsort((in_hand_ft, rating.status))[0])
        critical_ft = float(rating.critical_ft[worst])
        pile = inputs.supports.take([worst])
        for check in CHECKS:
            if check.mode.name == mode and check.applies(pile)[0]:
                readied = ready(check, pile)
                workable = readied.complete[0] or (readied.runnable[0] and status == "fail")
                lacking = readied.missing
                if unknown_soil.in_doubt(analysis, mode, scour_ft)[worst]:
                    lacking = {**lacking, **ground.lacking(pile)}
                details.append(
                    ModeDetail(
                        check=check,
                        settings=results.settings,
                        status=status,
                        critical_scour_ft=critical_ft,
                        pile=results.inventory.bents["pile"].iloc[rows[worst]] if len(rows) > 1 else "",
                        support=readied.supports if workable else None,
                        scour_ft=float(scour_ft[worst]),
                        missing="; ".join(name for name, where in lacking.items() if where[0]),
                    )
                )
    return details
