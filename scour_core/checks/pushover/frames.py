"""Supports as the frame solver takes them, and what it says of them."""

from dataclasses import replace
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from scour_core import frame
from scour_core.checks import ground
from scour_core.checks.steel import pile as steel_pile
from scour_core.checks.supports import Supports
from scour_core.checks.timber import pile as timber_pile
from scour_core.common.arrays import Floats
from scour_core.frame import Pushover
from scour_core.frame.analysis import without_frame
from scour_core.frame.bent import ANSWER
from scour_core.settings import Settings

_MOST_REMEMBERED = 50_000
_AMPLE = 2.0  # A search pushes no further than this many times the demand, which spares most of steel's yielding.

_solved: dict[bytes, tuple[float, ...]] = {}
"""Answers by frame. The figure, the searches and a bent's pile rows all ask about the same frames."""


def _frame_inputs(supports: Supports, scour_ft: Floats, settings: Settings) -> dict[str, Any]:
    """The fields of a `frame.Bent`, each as an array. Out of soil, embedment enters only through the base it gives."""
    steel, timber = supports.is_("material", "steel"), timber_pile.strengths(supports, settings)
    timber_base = timber_pile.by_fixity(supports, scour_ft, 2, 1, 0)
    base = np.where(steel, 2 * supports.is_("base_fixity", "fixed", "fixed_below"), np.nan_to_num(timber_base, nan=4))
    buried = ground.rated_in_soil(supports, settings)
    layers = (
        {name: np.where(buried, values, getattr(frame.Bent, name)) for name, values in ground.layers(supports).items()}
        if buried.any()
        else {}
    )
    below = steel & ~buried & supports.is_("base_fixity", "fixed_below")
    as_given = (
        *("pile_count", "pile_spacing_ft", "height_ft", "batter_in_per_ft", "water_depth_ft", "section_loss_pct"),
        *("butt_diameter_in", "taper_in_per_ft", "fy_ksi"),
    )
    return {
        **{name: supports[name] for name in as_given},
        "material": supports.text("material"),
        "bracing": supports.text("bracing"),
        "lower_strut": supports.is_("lower_strut", "yes"),
        "scour_ft": np.where(buried, np.round(scour_ft, 5), scour_ft),  # So that a search finds it remembered.
        "bent_load_kips": _bent_load_kips(supports),
        "modulus_ksi": np.where(steel, settings.steel_e_ksi, timber.e_ksi),
        "base": np.array(["pinned", "spring", "fixed", "soil", "unknown"])[np.where(buried, 3, base).astype(int)],
        "base_depth_ft": np.where(below, steel_pile.fixity_depth_ft(supports, settings), 0.0),
        "crushing_ksi": timber.fc_ksi,
        "bending_ksi": timber.fb_ksi,
        "section_depth_in": steel_pile.as_rolled(supports, "d_in"),
        "flange_width_in": steel_pile.as_rolled(supports, "bf_in"),
        "flange_thickness_in": steel_pile.as_rolled(supports, "tf_in"),
        "web_thickness_in": steel_pile.as_rolled(supports, "tw_in"),
        **layers,
    }


def _bent_load_kips(supports: Supports) -> Floats:
    return np.where(
        supports.blank("bent_load_kips"), supports.pile_load_kips * supports.pile_count, supports.bent_load_kips
    )


def frame_table(supports: Supports, scour_ft: Floats, settings: Settings) -> np.recarray:
    """The supports as a `frame.bent_table`."""
    return frame.bent_table(**_frame_inputs(supports, scour_ft, settings))


def frames_of(supports: Supports, scour_ft: Floats, settings: Settings) -> list[frame.Bent]:
    """Each support as the frame solver takes it."""
    columns = _frame_inputs(supports, scour_ft, settings)
    rows = zip(*(values.tolist() for values in columns.values()), strict=True)
    return [frame.Bent(**dict(zip(columns, row, strict=True))) for row in rows]


def push(supports: Supports, scour_ft: Floats, settings: Settings, demand_kips: ArrayLike = 0.0) -> np.ndarray:
    """`frame.push` for each support, solving no frame twice. With a demand, it is exact only near that."""
    table = np.asarray(frame_table(supports, scour_ft, settings))
    numbers = table.view(float).reshape(-1, table.itemsize // 8)
    asked = np.column_stack([numbers, np.broadcast_to(demand_kips, len(table))])
    keys = asked.view(f"V{asked.itemsize * asked.shape[1]}").ravel().tolist()
    found = {key: _solved.get(key) for key in keys}
    new = {key: row for row, key in enumerate(keys) if found[key] is None}
    if new:
        rows = list(new.values())
        near_kips = asked[rows, -1]
        answers = frame.push(table[rows], np.where(near_kips > 0, _AMPLE * near_kips, np.inf), near_kips)
        solved = dict(zip(new, answers.tolist(), strict=True))
        found.update(solved)
        if len(_solved) > _MOST_REMEMBERED:
            forget()
        _solved.update(solved)
    return np.array([found[key] for key in keys], dtype=ANSWER)


def capacity_kips(supports: Supports, scour_ft: Floats, settings: Settings) -> Floats:
    """The peak lateral load while any embedment is left. NaN where an input is lacking or it didn't converge."""
    return push(supports, scour_ft, settings)["held"]


def forget() -> None:
    """Drop the capacities that are remembered."""
    _solved.clear()


def pushover_of(support: Supports, scour_ft: float, settings: Settings) -> Pushover:
    """One bent's curve, deflected shape and what gave way. With an input lacking, it has not converged."""
    if scour_ft >= support.embedment_ft[0]:
        return without_frame(0.0, "No embedment is left.")
    return frame.pushover(frames_of(support, np.array([scour_ft], dtype=float), settings)[0])


class Curve(NamedTuple):
    """One bent pushed over on one ground."""

    label: str
    """Such as "In medium sand", for a legend."""
    soil: str
    """The upper soil's name; blank on the sources' base, or for a soil given only by numbers."""
    in_soil: bool
    rated: bool
    """Whether `pushover_capacity_kips` is this one's."""
    result: Pushover


def shape_and_curves(support: Supports, scour_ft: float, settings: Settings) -> list[Curve]:
    """The first row's bent in its soil, or else in each weak soil, and last on the sources' base."""
    support = support.take([0])
    buried = bool(ground.rated_in_soil(support, settings)[0])
    grounds = [support] if buried else [ground.in_soil(support, name) for name in ground.WEAK_SOILS]
    curves = [
        Curve(f"In {ground.in_words(one)}", one.text("soil")[0], True, buried, pushover_of(one, scour_ft, settings))
        for one in ([] if settings.sources_bases_only else grounds)
    ]
    on_base = pushover_of(support, scour_ft, replace(settings, sources_bases_only=True))
    return [*curves, Curve("On the sources' base", "", False, not buried, on_base)]
