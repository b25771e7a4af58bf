"""The drawing and verdict of supports that are being typed."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from functools import cached_property, lru_cache
from math import isnan
from typing import Any

import pandas as pd
import streamlit as st

from dashboard import mode_views, statuses
from dashboard.figures import drawing
from dashboard.grid import cells, saving
from dashboard.grid.draft import Draft
from dashboard.grid.keeping import Kept
from dashboard.grid.rows import Row
from dashboard.inputs import written
from dashboard.text import bullets, notice, remark, tag
from dashboard.workspace import Workspace
from scour_core.drawing import draw
from scour_core.errors import InputError
from scour_core.fields import BENT_COLUMNS
from scour_core.inventory import edits, empty_inventory
from scour_core.inventory.editing.standard_plans import NAME as PLAN
from scour_core.rating import verdicts
from scour_core.rating.statuses import STATUSES
from scour_core.rating.symbols import SYMBOLS
from scour_core.results import Results, screen_inventory
from scour_core.working import mode_details

_HEIGHT = 350
_MOST_ERRORS = 5


@dataclass(frozen=True)
class Screened:
    """A draft's supports alone on their bridge, edited exactly as saving would edit them."""

    draft: Draft
    results: Results | None = None
    refusal: str = ""

    def outcomes(self) -> dict[str, dict[str, str]]:
        """Each support's status, by its first row."""
        found = {row.key: {"words": "Not entered"} for row in self.draft.rows if row.offered}
        for row in self.draft.entered:
            if self.draft.together(row)[0] is row and (bent := self._bent(row)) is not None:
                symbol = SYMBOLS[bent["status"]]
                words = STATUSES[bent["status"]].removeprefix("Scour ").capitalize()
                found[row.key] = {"words": words, "glyph": symbol.glyph, "colour": symbol.colour}
                if bent["trigger"]:
                    found[row.key] = {"words": "Past trigger", "glyph": "⚠", "colour": SYMBOLS["critical"].colour}
        return found

    def worst(self) -> Row | None:
        """The row of the support that governs the bridge."""
        if self.results is None or self.results.bents.empty:
            return None
        name = self.results.bents.loc[self.results.bridges["governing_index"].iloc[0], "bent_id"]
        return next((row for row in self.draft.rows if name in self.draft.names(row)), None)

    def lacking(self) -> list[str]:
        """The columns that supports lack, once each lacks only a few."""
        lists = [] if self.results is None else [missing.split("; ") for missing in self.results.bents["missing"]]
        names = [name for missing in lists if len(missing) < 3 for name in missing]
        return [name for name in dict.fromkeys(names) if name in BENT_COLUMNS and name != "soil"]

    def show(self, row: Row | None) -> None:
        bent = self._bent(row) if row else None
        if self.refusal:
            notice(self.refusal, "error")
        elif row and any(cells.errors(pile.typed) for pile in self.draft.together(row)):
            remark("It is screened once its cells can be read.")
        elif row is None or bent is None or self.results is None:
            remark("Type into a row, and that support is drawn and screened here.")
        else:
            piles = self.draft.together(row)
            _show_slips(*(cells.values(self.draft.cells(pile)) for pile in piles))
            _show_bent(self.results, bent)

    def _bent(self, row: Row) -> pd.Series | None:
        # A default stands in for a cell that can't be read, and may be kinder than what was meant.
        if self.results is None or any(cells.errors(pile.typed) for pile in self.draft.together(row)):
            return None
        return self._by_id.get(self.draft.names(row)[0])

    @cached_property
    def _by_id(self) -> dict[str, pd.Series]:
        return {} if self.results is None else {bent["bent_id"]: bent for _, bent in self.results.bents.iterrows()}


def of_supports(workspace: Workspace, key: str | None, kept: Kept) -> Screened:
    draft, state = kept.draft, f"{kept.key}-screened"
    typed = repr(([(row.key, row.typed) for row in draft.entered], draft.plans, draft.bridge))
    before, inventory, settings, last = st.session_state.get(state, ("", None, None, Screened(draft)))
    if before == typed and inventory is workspace.inventory and settings == workspace.settings:
        return last
    saved = workspace.results.bridges["bridge_key"] == key
    try:
        if draft.is_saved and saved.any() and not workspace.results.pending:
            screened = Screened(draft, workspace.results.select(saved))
        else:
            screened = Screened(draft, _as_if_saved(workspace, key, draft, last.results or workspace.results))
    except InputError as error:
        screened = Screened(draft, refusal=str(error))
    st.session_state[state] = (typed, workspace.inventory, workspace.settings, screened)
    return screened


def of_plan(workspace: Workspace, draft: Draft, row: Row) -> None:
    """Draw a support that is built just as a plan says."""
    given = {name: value for name, value in cells.values(draft.cells(row)).items() if name != PLAN}
    _show_slips(given)
    alone, key = edits.put_bridge(empty_inventory(), None, {"bridge_id": "plan"})
    try:
        results = screen_inventory(edits.put_bent(alone, key, "1", [given]), workspace.settings, modes=())
    except InputError as error:
        notice(str(error), "error")
        return
    drawing.show(draw(results.inputs.supports, float("nan")), _HEIGHT, "preview-drawing")


def show_errors(draft: Draft, left_out: list[str]) -> None:
    """Why cells can't be read, and what was left out of a paste."""
    for words in left_out:
        notice(words, "warning")
    noun = "Support" if draft.id_name == "bent_id" else "Plan"
    named: dict[str, list[str]] = {}
    for row in draft.rows:
        for error in cells.errors(draft.cells(row)):
            named.setdefault(error, []).append(draft.name(row))
    errors = [f"{noun}{'s' * (len(names) > 1)} {', '.join(names)}: {error}" for error, names in named.items()]
    if len(errors) > _MOST_ERRORS:
        errors[_MOST_ERRORS:] = [f"And {len(errors) - _MOST_ERRORS} more."]
    if errors:
        st.html(tag("div", bullets(errors), css="notice error"))


def _as_if_saved(workspace: Workspace, key: str | None, draft: Draft, earlier: Results) -> Results:
    whole = workspace.inventory
    bridges, bents = (
        table[table["bridge_key"] == key].reset_index(drop=True) for table in (whole.bridges, whole.bents)
    )
    plans = whole.standard_plans[:0] if whole.made_up and key is None else whole.standard_plans
    alone = replace(whole, bridges=bridges, bents=bents, standard_plans=plans, problems=whole.problems[:0])
    if key is None:
        alone, key = edits.put_bridge(alone, None, {"bridge_id": draft.bridge.get("bridge_id") or "new"})
    return screen_inventory(saving.with_supports(alone, key, draft), workspace.settings, earlier=earlier.analysis)


def _show_slips(*rows: Mapping[str, Any]) -> None:
    given = (sorted((name, value) for name, value in row.items() if written(value)) for row in rows)
    for slip in _slips(tuple(map(tuple, given))):
        notice(slip, "warning")


@lru_cache(maxsize=256)
def _slips(rows: tuple[tuple[tuple[str, Any], ...], ...]) -> list[str]:
    """Finding them takes longer than drawing the rest of the page."""
    return edits.warnings([dict(row) for row in rows])


def _show_bent(results: Results, bent: pd.Series) -> None:
    traffic = bent["traffic_rating_factor"]
    words = verdicts.bent_verdict(bent) + ("" if isnan(traffic) else f" It rates {traffic:.2f} for traffic.")
    statuses.verdict(bent["status"], tag("div", statuses.badge(bent["status"]), " ", words))
    picture, modes = st.tabs(["Drawing", "Modes and working"], key="preview-tabs", on_change="rerun")
    if modes.open:
        with modes, st.container(height=_HEIGHT, border=False):
            details = mode_details(results, int(bent.name))
            mode_views.summary(details)
            st.html(tag("div", *mode_views.working(details)))
    else:
        with picture:
            support = results.inputs.supports.take([bent["governing_row"]])
            drawing.show(draw(support, bent["critical_scour_ft"]), _HEIGHT, "preview-drawing")
