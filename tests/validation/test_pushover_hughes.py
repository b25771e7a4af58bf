"""The steel frame against Hughes 2005, where his one element a member is fine enough to compare."""

import pandas as pd
import pytest

from scour_core import frame
from tests.frame.samples import as_frames, as_table

BENT = {"material": "steel", "section": "HP10x42", "pile_count": 5, "height_ft": 13, "pile_load_kips": 100}


def pushed(**changes):
    return frame.pushover(as_frames(pd.DataFrame([{**BENT, "scour_ft": 0, **changes}]))[0])


@pytest.mark.parametrize(
    ("changes", "printed_kips"),
    [
        ({"base_fixity": "fixed"}, 60.3),  # Table 7.1
        ({"base_fixity": "fixed_below"}, 48.1),
        ({"bracing": "x", "base_fixity": "fixed"}, 117.4),  # Table 8.2
        ({"bracing": "x", "base_fixity": "fixed_below"}, 68.8),
        ({"bracing": "x", "base_fixity": "fixed_below", "lower_strut": "yes"}, 78.7),
        ({"bracing": "x"}, 64.4),
        ({"bracing": "x", "lower_strut": "yes"}, 88.1),
        ({"bracing": "two_story_x", "height_ft": 25, "base_fixity": "fixed"}, 115.0),  # Table 8.3
        ({"bracing": "two_story_x", "height_ft": 25}, 56.2),
        ({"bracing": "double_x", "pile_count": 6}, 85.7),  # Table 8.4b
    ],
)
def test_unscoured_capacity(changes, printed_kips):
    assert pushed(**changes).capacity_kips == pytest.approx(printed_kips, rel=0.05)


def test_the_tables_that_the_docs_cite_are_current(published):
    """Hughes read his buckling loads from plots of a bent nudged sideways, so they are good to little over a tenth."""
    cases = pd.read_csv(published / "pushover_hughes.csv", encoding="utf-8")
    bents, buckles = cases.assign(material="steel", pile_load_kips=100), cases["quantity"] != "capacity"
    ours = frame.capacities_kips(as_table(bents))
    ours[buckles] = [frame.pushover(bent).buckling_load_kips / bent.pile_count for bent in as_frames(bents[buckles])]
    assert ours == pytest.approx(cases["scourmap_kips"].to_numpy(), rel=0.01, abs=0.1)
    assert ours[buckles] == pytest.approx(cases["printed_kips"][buckles].to_numpy(), rel=0.15)
