"""Boxes for declared fields. What is typed is read as a file's cell is, and what was understood is shown."""

import datetime
import math
from collections.abc import Mapping, Sequence
from itertools import groupby
from typing import Any

import pandas as pd
import streamlit as st

from dashboard.text import tag
from scour_core.errors import InputError
from scour_core.fields import Field
from scour_core.inventory.reading.cells import typed

Values = dict[str, Any]
_EARLIEST = datetime.date(1900, 1, 1)
_LATEST = datetime.date(2200, 1, 1)


def written(value: Any) -> str:
    """A stored value as it stands in a box, with every digit that it has."""
    if value is None or pd.isna(value):
        return ""
    return value if isinstance(value, str) else f"{value:.15g}"


def may_be_a_fraction(name: str, value: Any) -> bool:
    return name == "section_loss_pct" and 0 < value < 1


def understood(field: Field, text: str) -> tuple[Any, str]:
    """The value, and words for it unless they would only repeat the text. Raises InputError."""
    value, words = typed(field, text)
    if may_be_a_fraction(field.name, value) and "%" not in text:
        raise InputError(f'{field.label} "{text.strip()}" may mean {100 * value:g}% or {value:g}%. Type the % sign.')
    if text.strip() in (written(value), words):
        return value, ""
    return value, f"= {words}" if words else "= not known"


def default_hint(field: Field, material: str = "") -> str:
    default = field.default.get(material) if isinstance(field.default, Mapping) else field.default
    return "" if default is None else field.show(default)


def number(field: Field, value: float | None, key: str, **options: Any) -> float:
    """A typed number, or NaN where the box is blank or says that it can't be read. Options go to `st.text_input`."""
    read = entry(field, value, key, **options)
    return math.nan if isinstance(read, str) else read


def entry(field: Field, value: float | str | None, key: str, **options: Any) -> float | str:
    """As `number`, but text that can't be read comes back as it is, so that saving it is refused."""
    options = {"help": field.help or None, "persist_state": "session", **options}
    with st.container(gap=None, width=options.pop("width", "stretch")):
        title = options.pop("label", field.title)
        text = st.text_input(title, written(value), key=key, autocomplete="off", **options) or ""
        try:
            read, words = understood(field, text)
        except InputError as error:
            say_unread(error)
            return text
        if words:
            say_understood(words)
    return read


def past_day(start: str, key: str) -> datetime.date:
    """The date of something that has been done: today at the latest."""
    today = datetime.date.today()
    try:
        day = min(max(datetime.date.fromisoformat(start), _EARLIEST), today)
    except ValueError:
        day = today
    return st.date_input("Date", day, _EARLIEST, today, key, format="MM/DD/YYYY", width=130)


def say_understood(words: str) -> None:
    st.html(tag("div", words, css="understood"))


def say_unread(error: InputError) -> None:
    st.html(tag("div", str(error), css="not-understood"))


def ask(field: Field, stored: Mapping[str, Any], form: str, material: str = "", **options: Any) -> float | str:
    """The field's value as a table holds it, or as `entry` gives it. What is typed lasts for the session."""
    value, key, default = written(stored.get(field.name)), f"{form}-{field.name}", default_hint(field, material)
    if field.is_numeric:
        return entry(field, value, key, **{"placeholder": default and f"Default: {default}", **options})
    options = {"key": key, "help": field.help or None, "persist_state": "session", **options}
    if field.choices:
        # A blank choice of its own, because Escape empties a box that may hold none.
        blank = options.pop("placeholder", f"{default} (default)" if default else "Not known")
        choices = {"": blank, **({value: value} if value else {}), **field.choices}
        return st.selectbox(field.title, list(choices), list(choices).index(value), choices.__getitem__, **options)
    if field.type == "date":
        options.pop("placeholder", None)
        # With no starting value the box can be emptied again, so the stored one goes in through the state.
        st.session_state.setdefault(key, datetime.date.fromisoformat(value) if value else None)
        day = st.date_input(field.title, None, _EARLIEST, _LATEST, format="MM/DD/YYYY", **options)
        return day.isoformat() if day else ""
    return (st.text_input(field.title, value, **options) or "").strip()


def ask_by_group(
    fields: Sequence[Field],
    stored: Mapping[str, Any],
    form: str,
    *,
    material: str = "",
    folded: Sequence[str] = (),
    columns: int = 5,
) -> Values:
    order = list(dict.fromkeys(field.group for field in fields))
    values: Values = {}
    for group, members in groupby(
        sorted(fields, key=lambda f: (f.group in folded, order.index(f.group))), lambda f: f.group
    ):
        with (
            st.expander(group, group not in folded),
            st.grid(columns, min_column_width=135, vertical_alignment="bottom"),
        ):
            values |= {field.name: ask(field, stored, form, material) for field in members}
    return values
