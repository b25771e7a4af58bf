"""Every input column, declared once."""

import re

from scour_core.fields.base import Field
from scour_core.fields.bents import KINDS, PILE_BENT_FIELDS, RECORD_FIELDS
from scour_core.fields.bridges import BRIDGE_FIELDS
from scour_core.fields.walls import WALL_FIELDS

__all__ = ["BENT_COLUMNS", "BENT_FIELDS", "BRIDGE_COLUMNS", "BRIDGE_FIELDS", "KINDS", "Field", "in_words"]

BENT_FIELDS = (*PILE_BENT_FIELDS, *WALL_FIELDS, *RECORD_FIELDS)
BENT_COLUMNS = {field.name: field for field in BENT_FIELDS}
BRIDGE_COLUMNS = {field.name: field for field in BRIDGE_FIELDS}

_NAME_AND_VALUE = re.compile(r"([a-z][a-z0-9_]*)(?: = (\S+))?( \(.*\))?")


def in_words(items: str) -> list[str]:
    """The items of a `missing` or `assumptions` cell, with column names turned into labels and units."""
    return [_item_in_words(item) for item in items.split("; ") if item]


def _item_in_words(item: str) -> str:
    match = _NAME_AND_VALUE.fullmatch(item)
    if not match or match[1] not in BENT_COLUMNS:
        return item[0].upper() + item[1:]
    field, value, remark = BENT_COLUMNS[match[1]], match[2], match[3] or ""
    if value is None:
        return field.label + remark
    return f"{field.label}: {field.show(float(value) if field.is_numeric else value)}{remark}"
