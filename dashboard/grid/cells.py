"""Which columns a grid shows, and what each cell says: its text, what was understood, or what stands in for a blank."""

import re
from collections.abc import Collection, Mapping
from functools import lru_cache
from typing import Any, NamedTuple

import pandas as pd

from dashboard import inputs
from dashboard.grid.draft import Draft
from dashboard.grid.rows import Cells, Row
from scour_core.errors import InputError
from scour_core.export.template import UNREADABLE
from scour_core.fields import BENT_COLUMNS, Field
from scour_core.inventory.editing.standard_plans import NAME as PLAN
from scour_core.inventory.editing.standard_plans import comparable

Plans = Mapping[str, Cells]
_USUAL = (
    *("kind", "material", "pile_count", "height_ft", "butt_diameter_in", "section", "batter_in_per_ft", "bracing"),
    *("tied_back", "embedment_ft", "scour_ft", "pile_load_kips", "plan_capacity_tons", "member_size_in"),
    *("crib_width_ft", "header_spacing_ft", "culvert_span_ft", "culvert_rise_ft", "cover_ft"),
    *("footing_thickness_ft", "on_rock"),
)
"""Enough to screen most supports. Each is shown only where a row has a use for it."""
_LONG_DECIMAL = re.compile(r"[0-9]{1,4}\.[0-9]{9,}")
_SOUNDED = ("sounding_ft", "survey_date")
"""The soundings form keeps these, so they take up no room here merely for being stored."""


class Read(NamedTuple):
    value: Any
    words: str = ""
    """What was understood, where that isn't plain from the text."""
    error: str = ""


@lru_cache(maxsize=4096)
def read(name: str, text: str) -> Read:
    field = BENT_COLUMNS[name]
    if text == UNREADABLE:
        return Read("", error=f"{field.label} could not be read from its file. Type it in.")
    try:
        return Read(*inputs.understood(field, text))
    except InputError as error:
        return Read("", error=str(error))


def values(cells: Cells) -> dict[str, Any]:
    """As a table holds them. Those that can't be read are left out."""
    return {name: found.value for name, text in cells.items() if not (found := read(name, text)).error}


def errors(cells: Cells) -> list[str]:
    return [error for name, text in cells.items() if (error := read(name, text).error)]


def inherited(draft: Draft, row: Row, plans: Plans) -> Cells:
    """What its blank cells take from its support's first pile, and from its standard plan."""
    first = draft.together(row)[0]
    above = {} if first is row else {name: text for name, text in draft.cells(first).items() if text}
    name = draft.cells(row).get(PLAN) or above.get(PLAN, "")
    return {**plans.get(plan_named(name, plans), {}), **above}


def plan_named(name: str, plans: Collection[str]) -> str:
    """The plan that a name means, or ""."""
    return next((plan for plan in plans if name and _comparable(plan) == _comparable(name)), "")


@lru_cache(maxsize=1024)
def _comparable(name: str) -> str:
    return str(comparable(pd.Series([name])).iloc[0])


def sort_of(cells: Cells, below: Cells) -> tuple[str, str]:
    """A row's kind and material. Where the material isn't given, timber's columns are shown."""
    kind, material = (read(name, cells.get(name) or below.get(name, "")).value for name in ("kind", "material"))
    return kind or "bent", material or ("steel" if cells.get("section") else "timber")


def _is_usual(name: str, kind: str, material: str) -> bool:
    """A blank batter is plumb for timber, which is safe, and battered for steel, which has to be seen."""
    return BENT_COLUMNS[name].applies_to(kind, material) and (name != "batter_in_per_ft" or material == "steel")


def columns(draft: Draft, plans: Plans) -> list[Field]:
    """The usual ones, then any that has been asked for or typed into."""
    rows = [(draft.cells(row), inherited(draft, row, plans)) for row in draft.rows] or [({}, {})]
    sorts = {sort_of(*row) for row in rows}
    used = [name for name in BENT_COLUMNS if any(cells.get(name) for cells, _ in rows)]
    typed = {name for row in draft.rows for name in row.typed}
    typed |= {name for cells, _ in rows for name in _SOUNDED if cells.get(name) == UNREADABLE}
    used = [name for name in used if name not in _SOUNDED or name in typed]
    first = [draft.id_name, *["pile"] * ("pile" in used), *[PLAN] * bool(plans or PLAN in used)]
    usual = [name for name in _USUAL if name in used or any(_is_usual(name, *sort) for sort in sorts)]
    draft.columns += [name for name in used if name not in (*first, *_USUAL, *draft.columns)]
    return [BENT_COLUMNS[name] for name in dict.fromkeys([*first, *usual, *draft.columns])]


def heading(field: Field, draft: Draft, plans: Plans) -> dict[str, Any]:
    choices = {name: name for name in plans} if field.name == PLAN != draft.id_name else field.choices
    return {
        "name": field.name,
        "title": "ID" if field.name == "bent_id" else field.title,
        "help": "A range, such as 2-5, makes a row for each." if field.name == "bent_id" else field.help,
        "choices": list(choices.items()) if choices or field.name == PLAN != draft.id_name else None,
        "names": field.name in (draft.id_name, "pile"),
        "wide": field.type in ("text", "date") and field.name not in ("bent_id", "pile"),
    }


def cell(field: Field, cells: Cells, below: Cells, plans: Plans) -> dict[str, Any]:
    text, sort = cells.get(field.name, ""), sort_of(cells, below)
    found, used = read(field.name, text), field.applies_to(*sort)
    if field.choices and not found.error:
        text, found = found.value, Read(found.value)
    if field.name == PLAN:
        text = plan_named(text, plans) or text
    if field.is_numeric and field.unit != "deg" and _LONG_DECIMAL.fullmatch(text):
        text = f"{float(text):.5g}"  # Such as 12'4", once stored. It keeps its other digits unless it is typed over.
    taken = read(field.name, below.get(field.name, "")).value
    hint = field.show(taken) if inputs.written(taken) else inputs.default_hint(field, sort[1])
    return {
        "text": text,
        "words": found.words,
        "error": found.error,
        "hint": hint.removesuffix(field.unit).strip() if used else "",
        "unused": not used and not text,
    }
