"""The pushover verdict of Schambeau's 2012 tool (section 4.5), shown beside the frame analysis of a timber bent."""

import numpy as np

from scour_core.checks import raft
from scour_core.checks.supports import Supports
from scour_core.checks.timber import pile as timber_pile
from scour_core.common.arrays import Floats
from scour_core.settings import Settings

FIGURE = "pushover_2012_safe"
_SMALL_RAFT_KIPS, _LARGE_RAFT_KIPS = 6.48, 9.72  # The tool's own, whatever the settings say.


def is_safe(supports: Supports, scour_ft: Floats, settings: Settings) -> Floats:
    """1 where the tool says safe, 0 where it says unsafe, and NaN outside the bents that it tabulates."""
    braced = timber_pile.is_braced(supports)
    butt_in = timber_pile.diameter_in(supports, 0.0)
    force = np.where(raft.can_form(supports), raft.force_kips(supports, settings), 0.0)
    tabulated = (
        (supports.pile_count >= 3)
        & (supports.pile_count <= 5)
        & (butt_in >= 12)
        & (butt_in <= 14)
        & (scour_ft <= 20)
        & (supports.height_ft <= np.where(braced, 20, 16))
        & (supports.pile_load_kips <= 60)
        & (force <= _LARGE_RAFT_KIPS)
    )
    unsafe = (
        ~braced
        & (supports.pile_count == 3)
        & (butt_in < 14)
        & (supports.height_ft > 12)
        & (supports.pile_load_kips > 40)
        & (force > _SMALL_RAFT_KIPS)
        & (scour_ft > 15)
    )
    return np.where(tabulated, ~unsafe, np.nan)


def in_words(safe: Floats) -> np.ndarray:
    return np.select([safe == 1, safe == 0], ["safe", "unsafe"], "outside its range")
