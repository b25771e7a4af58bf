"""Kick-out: so little embedment is left that the pile's tip swings free (Schambeau 2012, section 4.2)."""

import numpy as np

from scour_core.checks.base import KICKOUT, Check, Line, blanks, of
from scour_core.checks.supports import Supports
from scour_core.common.arrays import Floats, Mask
from scour_core.fields.bents import PILED
from scour_core.settings import Settings


def holds_fill(supports: Supports) -> Mask:
    """The abutments whose kick-out is `walls.toe`'s, which adds the earth's push to this rule."""
    return supports.is_("kind", "abutment") & supports.is_("material", "timber", "steel")


def least_embedment_ft(supports: Supports, settings: Settings) -> Floats:
    return np.where(supports.is_("material", "timber"), settings.kickout_timber_ft, settings.kickout_steel_ft)


def ratio(supports: Supports, scour_ft: Floats, settings: Settings) -> Floats:
    return least_embedment_ft(supports, settings) / np.maximum(supports.embedment_ft - scour_ft, 0)


def working(support: Supports, scour_ft: float, settings: Settings) -> list[Line]:
    embedment = support.embedment_ft[0]
    return [
        Line("Embedment left", f"Le − S = {embedment:g} − {scour_ft:.2f}", f"{embedment - scour_ft:.2f} ft"),
        Line(
            "Least allowed",
            f"a caution under {settings.kickout_caution_ft:g} ft",
            f"{least_embedment_ft(support, settings)[0]:.2f} ft",
        ),
    ]


CHECK = Check(
    mode=KICKOUT,
    source="Schambeau 2012, section 4.2",
    applies=lambda supports: of(PILED)(supports) & ~holds_fill(supports),
    missing=blanks(),
    ratio=ratio,
    working=working,
    caution_scour_ft=lambda supports, settings: supports.embedment_ft - settings.kickout_caution_ft,
)
CHECKS = (CHECK,)
