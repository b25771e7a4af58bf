"""A support's modes as a table and as working, for the Bridge screen and for the entry form."""

from collections.abc import Sequence
from math import isinf

import numpy as np
import streamlit as st

from dashboard.statuses import badge
from dashboard.text import Html, number, table, tag
from scour_core.checks.base import Line
from scour_core.fields import in_words
from scour_core.working import ModeDetail


def summary(details: Sequence[ModeDetail]) -> None:
    rows = [(_title(detail), badge(detail.status), _ratio(detail), _critical(detail)) for detail in details]
    st.html(table(("Mode", "Result", "Demand / capacity", "Critical scour"), rows, "modes"))


def working(details: Sequence[ModeDetail]) -> list[Html]:
    """One block a mode, at the scour that each was rated at."""
    blocks = []
    for detail in details:
        lacking = f"Needs: {', '.join(in_words(detail.missing)).lower()}." if detail.missing else ""
        if lacking and detail.status == "fail":
            lacking += " It fails even with the most favourable values, which are used here."
        title = f"{_title(detail)} at {detail.scour_ft:.1f} ft of scour "
        blocks.append(block(title, detail.working(), f"{detail.check.source}. {lacking}", badge(detail.status)))
    return blocks


def block(title: str, lines: Sequence[Line], remark: str, *beside_title: Html) -> Html:
    heading = tag("div", tag("b", title), *beside_title)
    return tag("div", heading, tag("p", remark, css="muted"), table((), lines, "working"), css="block")


def _title(detail: ModeDetail) -> str:
    return detail.mode.title + (f" (pile {detail.pile})" if detail.pile else "")


def _ratio(detail: ModeDetail) -> str:
    at = np.array([detail.scour_ft])
    ratio = detail.ratio(at)[0]
    if detail.soil_is_unknown and detail.status != "fail":
        weak = detail.weak_ratio(at)[0]
        return f"{number(ratio, digits=2)}; {'no capacity' if isinf(weak) else number(weak, digits=2)} in weak soil"
    if detail.status == "fail" and ratio <= 1:
        return f"{ratio:.2f}, but over 1 at less scour"
    return "No capacity" if isinf(ratio) else number(ratio, digits=2)


def _critical(detail: ModeDetail) -> str:
    if detail.status == "needs_data" and detail.missing:
        return f"Needs {in_words(detail.missing)[0].lower()}" + (", and more" if "; " in detail.missing else "")
    return number(detail.critical_scour_ft, "ft") + (" or less" if detail.missing else "")
