"""One bridge of a submission under the Specifications for the National Bridge Inventory (FHWA 2022), as one row."""

from typing import Any

from scour_core.inventory.columns import cell_text

Record = dict[str, Any]

_AS_THEY_ARE = ("BID01", "BL01", "BL02", "BL11", "BL05", "BL06", "BCL01", "BW01", "BAP03", "BC03", "BC09")
"""Keys that are among the aliases of the bridges' fields, and need no decoding."""
_NO_DETOUR = "999"
_POSTINGS = {"O": "open", "A": "open", "D": "open", "P": "posted", "R": "posted", "M": "posted", "C": "closed"}
"""By the last letter of B.PS.01."""


def flattened(bridge: Record) -> Record:
    features = _entries(bridge, "Features")
    roads = [feature for feature in features if _is(feature, "BF01", "H") and _is(feature, "BF02", "C")]
    water = [feature for feature in features if _is(feature, "BF01", "W")]
    below = water or [feature for feature in features if _is(feature, "BF02", "B")]
    road = max(roads, key=lambda feature: _number(feature.get("BH09")), default={})
    detour = cell_text(road.get("BH17"))
    posting = max(_entries(bridge, "PostingStatuses"), key=lambda entry: cell_text(entry.get("BPS02")), default={})
    status = cell_text(posting.get("BPS01")).strip().upper()
    return {
        **{key: bridge.get(key) for key in _AS_THEY_ARE},
        "BID02": bridge.get("BID02") or road.get("BF03"),
        "BG03": bridge.get("BG03") or None,
        "BG05": bridge.get("BG05") or None,
        "BG11": None if cell_text(bridge.get("BG11")) == "99" else bridge.get("BG11"),
        "BH09": road.get("BH09"),
        "BH17": None if detour == _NO_DETOUR else detour,
        "Dead end": detour == _NO_DETOUR if detour else None,
        "Road": road.get("BF03"),
        "Crosses": "; ".join(filter(None, (cell_text(feature.get("BF03")) for feature in below))),
        "Over water": True if water or bridge.get("BAP03") else False if below else None,
        "Open or posted": _POSTINGS.get(status[-1:], "" if status == "N" else status),
        "Number of spans": sum(_number(spans.get("BSP02")) for spans in _entries(bridge, "SpanSets")) or None,
    }


def _entries(bridge: Record, key: str) -> list[Record]:
    entries = bridge.get(key)
    return [entry for entry in entries if isinstance(entry, dict)] if isinstance(entries, list) else []


def _is(feature: Record, key: str, letter: str) -> bool:
    return cell_text(feature.get(key)).strip().upper().startswith(letter)


def _number(value: object) -> int:
    text = cell_text(value).strip()
    return int(text) if text.isdecimal() and len(text) < 10 else 0
