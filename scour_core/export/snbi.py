"""Proposed scour vulnerability codes (B.AP.03) in the JSON of FHWA's SNBI, for the state to review."""

import json

import numpy as np
import pandas as pd

from scour_core.common.geography import STATES
from scour_core.rating.record import Record
from scour_core.rating.statuses import words
from scour_core.rating.verdicts import bridge_titles
from scour_core.results import Results

LEFT_OUT_FILE = "snbi_left_out.csv"
_STATE_NUMBERS = {postal: int(fips) for fips, postal in STATES.items()}
_ADOPT = "Adopt a code to propose one."


def proposals(results: Results) -> pd.DataFrame:
    """The selected bridges that the file holds, each with its `proposed_bap03`. Standing decisions come first."""
    bridges = results.bridges
    decided = bridges["decision"] == "standing"
    bridges = bridges.assign(proposed_bap03=bridges["adopted_bap03"].where(decided, bridges["suggested_bap03"]))
    held = _why_left_out(bridges) == ""
    return pd.concat([bridges[held & decided], bridges[held & ~decided]])


def left_out(results: Results) -> pd.DataFrame:
    """Every other selected bridge, and why the file doesn't hold it."""
    why = _why_left_out(results.bridges)
    bridges = results.bridges[why != ""]
    columns = ["status", "recorded_item_113", "recorded_bap03", "suggested_bap03"]
    table = bridges[["bridge_id"]].assign(name=bridge_titles(bridges), **bridges[columns], reason=why[why != ""])
    return table.reset_index(drop=True)


def snbi_bytes(results: Results) -> bytes:
    """Each bridge has only what identifies it and its proposed code, so the file can change nothing else."""
    columns = ["id_as_written", "bridge_id", "state", "county_fips", "proposed_bap03"]
    records = [_record(*bridge) for bridge in proposals(results)[columns].itertuples(index=False)]
    return (json.dumps(records, indent=2) + "\n").encode()


def _why_left_out(bridges: pd.DataFrame) -> pd.Series:
    code, decided = bridges["suggested_bap03"], bridges["decision"] == "standing"
    none = code == ""
    reasons = {
        "": decided & (bridges["adopted_bap03"] != ""),
        "The code adopted has no B.AP.03.": decided,
        "A closure trigger is passed. Inspect it, then adopt a code.": none & (bridges["trigger"] != ""),
        "Its decision has lapsed. Decide again.": (bridges["decision"] == "lapsed") & ~code.isin(["C", "D"]),
        "No supports have been entered.": bridges["coverage"] == "none",
        "Not every support is known to be entered, and none of those entered fails.": none
        & (bridges["coverage"] == "some"),
        "An input is missing, and a gap is no reason to change an appraised code.": none,
        f"It is scour critical on record, which a screening alone can't change. {_ADOPT}": ~code.isin(["C", "D"])
        & (bridges["status"] == "critical"),
        f"The record shows countermeasures, which A would remove. {_ADOPT}": (code == "A")
        & Record(bridges).has(["7"], ["BCE-T", "E"]),
    }
    chosen = np.select([where.to_numpy() for where in reasons.values()], range(len(reasons)), 0)
    return pd.Series(words(list(reasons), chosen), index=bridges.index)


def _record(id_as_written: str, bridge_id: str, state: str, county_fips: str, code: str) -> dict[str, object]:
    items = {
        "BL01": _STATE_NUMBERS.get(state) or int(county_fips[:2] or 0),
        "BID01": id_as_written or bridge_id,
        "BL02": int(county_fips[2:] or 0),
        "BAP03": code,
    }
    return {key: value for key, value in items.items() if value}
