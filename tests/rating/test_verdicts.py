import pytest

from scour_core.rating.verdicts import bent_verdict
from tests.helpers import STEEL, TIMBER, screen_bent


@pytest.mark.parametrize(
    ("cells", "said"),
    [(STEEL, True), (STEEL | {"batter_in_per_ft": 1.5}, False), (STEEL | {"scour_ft": 39}, False), (TIMBER, False)],
)
def test_a_pass_that_rests_on_an_assumed_batter_says_so(cells, said):
    assert ("assumes end piles battered 1.5 in/ft" in bent_verdict(screen_bent(**cells))) == said


def test_what_is_missing_is_said_with_what_will_do_instead():
    given = {name: value for name, value in STEEL.items() if name not in ("pile_load_kips", "plan_capacity_tons")}
    words = "known: pile load (or deck weight), plan capacity (or the driving record)."
    assert bent_verdict(screen_bent(**given)).endswith(words)
