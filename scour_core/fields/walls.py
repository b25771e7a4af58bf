"""The columns of the bents table that only abutments, cribs and culverts use."""

from scour_core.fields.base import Field

WALL_FIELDS: tuple[Field, ...] = ()
