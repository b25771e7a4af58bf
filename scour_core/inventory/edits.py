"""Changes to an inventory. Each function returns a new one and leaves the old as it was."""

from scour_core.inventory.editing.bridges import clear_left_out, copy_bridge, put_bridge, remove_bridge
from scour_core.inventory.editing.merging import conflicts, merge
from scour_core.inventory.editing.revising import warnings
from scour_core.inventory.editing.rows import Cells, checked, rows_of_bent
from scour_core.inventory.editing.soundings import add_soundings
from scour_core.inventory.editing.supports import (
    NOT_COPIED,
    copy_bent,
    copy_supports,
    put_bent,
    put_standard_plan,
    put_supports,
    remove_bent,
    remove_standard_plan,
    rename_bent,
)

__all__ = [
    "NOT_COPIED",
    "Cells",
    "add_soundings",
    "checked",
    "clear_left_out",
    "conflicts",
    "copy_bent",
    "copy_bridge",
    "copy_supports",
    "merge",
    "put_bent",
    "put_bridge",
    "put_standard_plan",
    "put_supports",
    "remove_bent",
    "remove_bridge",
    "remove_standard_plan",
    "rename_bent",
    "rows_of_bent",
    "warnings",
]
