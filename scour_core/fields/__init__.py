"""Every input column, declared once."""

import re
from dataclasses import replace

from scour_core.fields import bridges
from scour_core.fields.base import Field
from scour_core.fields.bents import KINDS, PILE_BENT_FIELDS, RECORD_FIELDS
from scour_core.fields.entering import ENTERING_FIELDS
from scour_core.fields.gauges import GAUGE_FIELDS
from scour_core.fields.sites import SITE_FIELDS
from scour_core.fields.soil import SOIL_FIELDS
from scour_core.fields.walls import WALL_FIELDS

__all__ = ["BENT_COLUMNS", "BENT_FIELDS", "BRIDGE_COLUMNS", "BRIDGE_FIELDS", "KINDS", "Field", "in_words"]

BENT_FIELDS = (*PILE_BENT_FIELDS, *SOIL_FIELDS, *WALL_FIELDS, *ENTERING_FIELDS, *RECORD_FIELDS)
BRIDGE_FIELDS = (*bridges.BRIDGE_FIELDS, *(replace(f, kinds=()) for f in SOIL_FIELDS), *SITE_FIELDS, *GAUGE_FIELDS)
BENT_COLUMNS = {field.name: field for field in BENT_FIELDS}
BRIDGE_COLUMNS = {field.name: field for field in BRIDGE_FIELDS}

_NAME_AND_VALUE = re.compile(r"([a-z][a-z0-9_]*)(?: = (\S+))?( \(.*\))?")


def in_words(items: str) -> list[str]:
    """The items of a `missing` or `assumptions` cell, with column names turned into labels and units."""
    return [_item_in_words(item) for item in items.split("; ") if item]


def _item_in_words(item: str) -> str:
    match = _NAME_AND_VALUE.fullmatch(item)
    field = match and (BENT_COLUMNS.get(match[1]) or BRIDGE_COLUMNS.get(match[1]))
    if not match or not field:
        return item[0].upper() + item[1:]
    value, remark = match[2], match[3] or ""
    if value is None:
        return field.label + remark
    return f"{field.label}: {field.show(float(value) if field.is_numeric else value)}{remark}"
