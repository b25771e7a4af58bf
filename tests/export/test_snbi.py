import json

import jsonschema
import pytest

from scour_core import export
from scour_core.export import snbi
from scour_core.results import screen_inventory
from tests.export.cases import awkward, nothing
from tests.helpers import STEEL, inventory


def proposed(results):
    return json.loads(export.to_bytes(results, "snbi"))


def screened(bridges):
    """Each bridge has one span, and these changes to each support that is entered."""
    bents = [{**STEEL, **change, "bridge_id": name} for name, (changes, _) in bridges.items() for change in changes]
    table = [{"bridge_id": name, "id_as_written": f"  {name}", "span_count": 1, **b[1]} for name, b in bridges.items()]
    return screen_inventory(inventory(bents, table))


def test_a_proposal_names_its_bridge_as_the_file_wrote_it():
    assert proposed(awkward()) == [{"BL01": 1, "BID01": "00000000000E101", "BL02": 81, "BAP03": "D"}]
    assert proposed(screened({"7": ([{}, {}], {})})) == [{"BID01": "  7", "BAP03": "A"}]
    assert proposed(nothing()) == []


def test_every_bridge_is_either_proposed_or_left_out_with_a_reason():
    unknown = {"embedment_ft": None}
    results = screened(
        {
            "whole": ([{}, {}], {"item_113": "8"}),
            "unknown": ([{}, unknown], {"item_113": "6"}),
            "half": ([{}], {"item_113": "8"}),
            "gap": ([{}, unknown], {"item_113": "8"}),
            "protected": ([{}, {}], {"item_113": "7"}),
            "untouched": ([], {"item_113": "8"}),
        }
    )
    assert [(each["BID01"].strip(), each["BAP03"]) for each in proposed(results)] == [("whole", "A"), ("unknown", "U")]
    reasons = snbi.left_out(results).set_index("bridge_id")["reason"]
    assert list(reasons.index) == ["half", "gap", "protected", "untouched"]
    assert reasons.is_unique


@pytest.mark.parametrize("record", [{"item_113": "3"}, {"bap03": "C"}, {"bap03": "CD-T"}])
def test_a_critical_record_is_never_eased(record):
    bents = {"passes": {}, "unknown": {"embedment_ft": None}, "gap": {"scour_ft": None}, "fails": {"scour_ft": 30}}
    made = inventory(
        [{**STEEL, **changes, "bridge_id": name} for name, changes in bents.items()],
        [{"bridge_id": name, **record} for name in bents],
    )
    assert proposed(screen_inventory(made)) == [{"BID01": "fails", "BAP03": "C" if "C" in record.values() else "D"}]


def test_it_validates_against_the_schema(shared):
    schema = json.loads((shared / "samples" / "snbi" / "snbi_schema.json").read_text(encoding="utf-8-sig"))
    assert list(jsonschema.Draft202012Validator(schema).iter_errors(proposed(awkward()))) == []
