"""A range that is typed as a row's ID, such as 2-5, becomes a row for each support."""

from dashboard.grid.draft import Draft
from dashboard.grid.rows import Row


def spell_out(draft: Draft, *, finished: bool = False) -> None:
    """A new row stays whole until it has been filled in and left, so that what is typed into it serves them all."""
    for row in draft.entered:
        names = draft.names(row)
        if len(names) < 2 or row not in draft.rows:
            continue
        piles = draft.together(row)
        met = [other for other in draft.entered if other not in piles and draft.name(other) in names]
        being_typed = draft.is_bare(row) or draft.current in (pile.key for pile in piles)
        if finished or met or row.is_stored or not being_typed:
            # Rows that are already there change only in sight. Otherwise their ID stands twice, which is refused.
            has_piles = any(draft.cells(one).get("pile") for one in met + piles)
            _divide(draft, piles, names, [] if finished or draft.is_bare(row) or has_piles else met)
    draft.withdraw_offers()


def _divide(draft: Draft, piles: list[Row], names: list[str], existing: list[Row]) -> None:
    first = piles[0]
    for other in existing:
        draft.make_like(other, draft.cells(first))
    rows = {draft.name(other): [other] for other in existing}
    free = [name for name in names if name not in rows]
    if not (free or first.is_stored):
        draft.replace(piles, [])
        return
    # The row keeps its stored ID, or else the first that no other has.
    own = draft.stored_name(first)
    keeps = own if own in names or not free else free[0]
    rows[keeps] = piles
    made = [each for name in dict.fromkeys([*names, keeps]) for each in rows.get(name) or draft.copies(piles, name)]
    draft.set(first, "bent_id", keeps)
    draft.replace([*piles, *existing], made)
