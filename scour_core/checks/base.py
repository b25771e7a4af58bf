"""What a check is: demand over capacity at a scour, for arrays of supports."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from typing import NamedTuple

from scour_core.checks.supports import Supports
from scour_core.common.arrays import Floats, Mask
from scour_core.settings import Settings

DEEP_FT = 150.0
"""An embedment deeper than any county pile's: the best case for one that is unknown."""

BEST_CASE: Mapping[str, float | str] = {
    "embedment_ft": DEEP_FT,
    "pile_load_kips": 0.001,
    "bent_load_kips": 0.001,
    "span_ft": 1.0,
}


class Mode(NamedTuple):
    """A way of failing. Several checks may share one, each for its own kind or material."""

    name: str
    """The prefix of its output columns."""
    title: str
    verb: str
    """Completes "Bent 2 ... at 15.7 ft of scour"."""


KICKOUT = Mode("kickout", "Kick-out", "kicks out")
PLUNGING = Mode("plunging", "Plunging", "plunges")
BUCKLING = Mode("buckling", "Buckling", "buckles")
PUSHOVER = Mode("pushover", "Pushover", "is pushed over")
BEAM_COLUMN = Mode("beam_column", "Beam-column", "gives way in bending")


class Line(NamedTuple):
    """One line of the working, in plain text: Line("Exposed length", "H + S − 1.25 = 16 + 15 − 1.25", "29.75 ft")."""

    quantity: str
    formula: str
    result: str


Masks = Mapping[str, Mask]
RatioAt = Callable[[Supports, Floats, Settings], Floats]


class Caution(NamedTuple):
    """Something short of failure, whose scour has to be searched for as a failure's is."""

    ratio: RatioAt
    """Over 1 makes a pass a caution. It is asked only about scours that pass."""
    note: str
    """Joins the assumptions where that is so at the screened scour."""


@dataclass(frozen=True)
class Check:
    """One mode for one family of supports. Its functions, `applies` aside, get only rows that it applies to."""

    mode: Mode
    source: str
    """The citation shown with the working."""
    applies: Callable[[Supports], Mask]
    missing: Callable[[Supports], Masks]
    """Where each input that it needs is lacking, by column name. Embedment and scour are always needed: omit them."""
    ratio: RatioAt
    """Demand over capacity at a scour in ft: over 1 fails, and infinity is allowed. NaN means it couldn't be solved.

    It must not fall as scour grows, except at `steps_ft`, and must not read `supports.scour_ft`.
    """
    working: Callable[[Supports, float, Settings], list[Line]]
    """The calculation for a single support at a scour, with the numbers put in."""
    best_case: Mapping[str, float | str] = field(default_factory=lambda: BEST_CASE)
    """The most favourable value of inputs that may be missing. What fails even with these fails, data or no data."""
    steps_ft: tuple[float, ...] = ()
    """Embedments left, deepest first, just under which the ratio jumps because fixity is lost."""
    embedment_by_steps: bool = False
    """Whether embedment affects the ratio only through those steps (or not at all), which saves evaluations."""
    tolerance: float = 1e-9
    """How near 1 the ratio must be at a critical scour. A costly check may loosen it."""
    caution_scour_ft: Callable[[Supports, Settings], Floats] | None = None
    """The scour past which a pass becomes a caution; NaN for never."""
    figures: Callable[[Supports, Floats, Settings], Mapping[str, Floats]] | None = None
    """Output columns at the screened scour. Inputs and scour may be NaN here, and should then give NaN."""
    notes: Callable[[Supports, Settings], Masks] | None = None
    """Where each remark holds. Remarks join the assumptions, and can't contain "; "."""
    prepare: Callable[[Callable[[str, float], None]], None] | None = None
    """Slow set-up to do once before use, reporting a message and the fraction done."""
    uses_soil: bool = False
    """Whether `ratio` carries the piles on into the soil where `ground.rated_in_soil`.

    Steps then concern only the other rows. One of those passes only if it would in the weak soils too.
    """
    quick_ratio: RatioAt | None = None
    """For the searches: equal to `ratio` near 1, but free to overstate one that passes or fails easily."""
    caution: Caution | None = None
    is_buried: bool = False
    """Set by the analysis, on the copy of such a check that it runs on the rows in soil."""


def blanks(*names: str) -> Callable[[Supports], Masks]:
    """A `missing` function for a check that simply needs these columns."""
    return lambda supports: {name: supports.blank(name) for name in names}


def of(kinds: tuple[str, ...], material: str | None = None) -> Callable[[Supports], Mask]:
    """An `applies` function for these kinds of support, of one material or of any."""
    if material is None:
        return lambda supports: supports.is_("kind", *kinds)
    return lambda supports: supports.is_("kind", *kinds) & supports.is_("material", material)
