"""From a draft to the inventory that it describes."""

from typing import Any

from dashboard.grid import cells, ranges
from dashboard.grid.draft import Draft
from dashboard.grid.rows import DRAWN, Row
from scour_core.errors import InputError
from scour_core.fields import BENT_COLUMNS
from scour_core.inventory import Inventory, edits
from scour_core.inventory.editing.standard_plans import NAME as PLAN


def finish(draft: Draft) -> None:
    """Make ready to save, or say what must be done first."""
    if draft.unanswered:
        raise InputError("Nothing is saved yet. First say whether to rename or to add a copy.")
    if any(cells.errors(row.typed) for row in draft.entered):
        raise InputError("Nothing is saved yet. First mend the cells that are marked as not read.")
    with draft.step():
        ranges.spell_out(draft, finished=True)


def with_supports(inventory: Inventory, key: str, draft: Draft) -> Inventory:
    """The inventory with the draft's plans, bridge and supports."""
    for name, plan in draft.plans.items():
        inventory = edits.put_standard_plan(inventory, name, cells.values(plan))
    if draft.bridge:
        inventory, _ = edits.put_bridge(inventory, key, draft.bridge)
    if draft.rows_differ:
        inventory = edits.put_supports(inventory, key, [_changes(draft, row) for row in draft.entered])
    return inventory


def _changes(draft: Draft, row: Row) -> dict[str, Any]:
    own, was = draft.cells(row), draft.stored_name(draft.together(row)[0])
    # A new row, or a pile's, may take a stored row's place, and must keep none of its cells.
    blanks = dict.fromkeys(BENT_COLUMNS if draft.stored else (), "")
    given = row.typed if row.is_stored and not own.get("pile") else blanks | own
    return cells.values(given) | {"bent_id": draft.name(row), "pile": own.get("pile", ""), "was": was}


def with_plans(inventory: Inventory, draft: Draft) -> Inventory:
    """The inventory with a draft of its standard plans."""
    names = [draft.name(row) for row in draft.rows]
    for at, name in enumerate(names):
        if not name:
            raise InputError("Give each standard plan a name.")
        if cells.plan_named(name, names[:at]):
            raise InputError(f'Two standard plans are named "{name}". Rename or remove one.')
    kept = {draft.stored_name(row) for row in draft.rows}
    for name in {plan[PLAN] for plan in draft.stored.values()} - kept:
        inventory = edits.remove_standard_plan(inventory, name)
    for row in (row for row in draft.rows if row.typed):
        inventory = edits.put_standard_plan(
            inventory, draft.stored_name(row) or draft.name(row), cells.values(row.typed)
        )
    return inventory


def make_plan(draft: Draft, row: Row, name: str, plans: cells.Plans) -> None:
    """Move what is drawn of a support into a new standard plan, for it and for every support that has nothing yet."""
    name = " ".join(name.split())
    given = {**cells.inherited(draft, row, plans), **draft.cells(row)}
    plan = {column: given[column] for column in DRAWN if given.get(column)}
    if not name:
        raise InputError("Give the standard plan a name.")
    if cells.plan_named(name, plans):
        raise InputError(
            f'There is already a standard plan named "{name}". Choose it in the grid, or use another name.'
        )
    if not plan:
        raise InputError("Fill in one support first, and leave the cursor in its row.")
    if errors := cells.errors(plan):
        raise InputError(errors[0])
    bare = list(filter(draft.is_bare, draft.rows))
    with draft.step():
        draft.plans[name] = plan
        for column in plan:
            draft.set(row, column, "")
        for each in (row, *bare):
            draft.set(each, PLAN, name)
