import json

import jsonschema
import pytest

from scour_core import export
from scour_core.results import screen_inventory
from tests.export.cases import awkward, nothing
from tests.helpers import STEEL, inventory


def proposed(results):
    return json.loads(export.to_bytes(results, "snbi"))


def test_only_screened_bridges_are_proposed_with_their_ids_as_written():
    assert proposed(awkward()) == [
        {"BL01": 1, "BID01": "00000000000E101", "BL02": 81, "BAP03": "D"},
        {"BL01": 1, "BID01": "     007", "BAP03": "A"},
        {"BL01": 1, "BID01": "3", "BL02": 81, "BAP03": "U"},
    ]
    assert proposed(nothing()) == []


@pytest.mark.parametrize("record", [{"item_113": "3"}, {"bap03": "C"}, {"bap03": "CD-T"}])
def test_a_critical_record_is_never_eased(record):
    bents = {"passes": {}, "unknown": {"embedment_ft": None}, "gap": {"scour_ft": None}, "fails": {"scour_ft": 30}}
    made = inventory(
        [{**STEEL, **changes, "bridge_id": name} for name, changes in bents.items()],
        [{"bridge_id": name, **record} for name in bents],
    )
    assert proposed(screen_inventory(made)) == [{"BID01": "fails", "BAP03": "D"}]


def test_it_validates_against_the_schema(shared):
    schema = json.loads((shared / "samples" / "snbi" / "snbi_schema.json").read_text(encoding="utf-8-sig"))
    assert list(jsonschema.Draft202012Validator(schema).iter_errors(proposed(awkward()))) == []
