"""Statuses on the page: always a shape and words as well as a colour."""

from collections.abc import Mapping

import numpy as np
import pandas as pd
import streamlit as st

from dashboard.text import Html, tag
from scour_core.rating.statuses import MODE_STATUSES, STATUSES
from scour_core.rating.symbols import FLOOD_SYMBOLS, SYMBOLS, TRIGGER

_LOOKS_LIKE = {"fail": "critical", "caution": "watch", "pass": "stable", "not_applicable": "not_over_water"}
WITH_GLYPHS = {status: f"{SYMBOLS[status].glyph} {words}" for status, words in STATUSES.items()}
TRIGGER_PASSED = f"{TRIGGER.glyph} Trigger passed"


def badge(status: str) -> Html:
    """Of a bridge, a bent or a mode."""
    symbol = SYMBOLS[_LOOKS_LIKE.get(status, status)]
    words = {**MODE_STATUSES, **STATUSES}[status]
    glyph = tag("span", symbol.glyph, style=f"color:{symbol.colour}")
    return tag("span", glyph, " ", words, css="badge", style=f"background:{symbol.colour}1f")


def concerns(rated: pd.DataFrame) -> pd.Series:
    """What else is wrong with bridges or bents that scour doesn't fail, so that "Stable" never stands alone."""
    sound = rated["status"] != "critical"
    cases = {
        "Decision lapsed": rated.get("decision") == "lapsed",
        "Traffic overload": sound & (rated["traffic_rating_factor"] < 1),
        "Unknown depth": sound & rated["unknown_foundation"],
        "Partly entered": sound & (rated.get("coverage") == "some"),
    }
    concern = np.select([np.broadcast_to(where, len(rated)) for where in cases.values()], list(cases), "")
    return pd.Series(concern, index=rated.index, dtype="str")


def verdict(status: str, *content: object) -> None:
    st.html(tag("div", *content, css="verdict", style=f"border-left-color:{SYMBOLS[status].colour}"))


def counts(by_status: Mapping[str, int]) -> None:
    cards(*((f"{count:,}", WITH_GLYPHS[status], SYMBOLS[status].colour) for status, count in by_status.items()))


def flood_counts(classes: pd.Series) -> None:
    found, words = classes.value_counts(), {"passes": "Passes them all", "unknown": "Not known"}
    cards(
        *(
            (f"{found.get(name, 0):,}", f"{symbol.glyph} {words.get(name, f'Fails by {name}-year')}", symbol.colour)
            for name, symbol in FLOOD_SYMBOLS.items()
        )
    )


def cards(*figures: tuple[str, str, str]) -> None:
    """A row of figures, each with its caption and colour."""
    boxes = (
        tag("div", tag("b", figure), " ", tag("span", caption), css="card", style=f"border-left-color:{colour}")
        for figure, caption, colour in figures
    )
    st.html(tag("div", *boxes, css="cards"))
