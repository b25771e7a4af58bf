"""Proposed scour vulnerability codes (B.AP.03) in the JSON of FHWA's SNBI, for the state to review."""

import json

import pandas as pd

from scour_core.common.geography import STATES
from scour_core.rating.priority import critical_on_record
from scour_core.results import Results

_CRITICAL = "D"
_STATE_NUMBERS = {postal: int(fips) for fips, postal in STATES.items()}


def proposals(results: Results) -> pd.DataFrame:
    """The selected bridges that the file holds: those screened, unless the code would ease a recorded critical one."""
    bridges = results.bridges
    code = bridges["suggested_bap03"]
    return bridges[(code != "") & ((code == _CRITICAL) | ~critical_on_record(bridges))]


def snbi_bytes(results: Results) -> bytes:
    """Each bridge has only what identifies it and its proposed code, so the file can change nothing else."""
    columns = ["id_as_written", "bridge_id", "state", "county_fips", "suggested_bap03"]
    records = [_record(*bridge) for bridge in proposals(results)[columns].itertuples(index=False)]
    return (json.dumps(records, indent=2) + "\n").encode()


def _record(id_as_written: str, bridge_id: str, state: str, county_fips: str, code: str) -> dict[str, object]:
    items = {
        "BL01": _STATE_NUMBERS.get(state) or int(county_fips[:2] or 0),
        "BID01": id_as_written or bridge_id,
        "BL02": int(county_fips[2:] or 0),
        "BAP03": code,
    }
    return {key: value for key, value in items.items() if value}
