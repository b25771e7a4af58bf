"""Puts text on the page as text. Streamlit's own elements read Markdown, so users' words go through these instead."""

import re
from collections.abc import Iterable, Sequence
from html import escape
from math import isfinite

import streamlit as st


class Html(str):
    """Markup that is already safe."""


def tag(name: str, *content: object, css: str = "", style: str = "") -> Html:
    """An element. Its content is escaped, unless it is `Html`."""
    inner = "".join(part if isinstance(part, Html) else escape(str(part)) for part in content)
    attributes = "".join(f' {key}="{escape(value)}"' for key, value in (("class", css), ("style", style)) if value)
    return Html(f"<{name}{attributes}>{inner}</{name}>")


def notice(message: str, tone: str = "info") -> None:
    """A boxed message: info, success, warning or error."""
    st.html(tag("div", message, css=f"notice {tone}"))


def heading(title: str, remark: str = "") -> None:
    st.html(tag("div", tag("h3", title), tag("p", remark, css="muted") if remark else "", css="heading"))


def remark(words: str) -> None:
    st.html(tag("p", words, css="muted"))


def bullets(items: Iterable[str]) -> Html:
    return tag("ul", *(tag("li", item) for item in items))


def table(headings: Sequence[str], rows: Iterable[Sequence[object]], css: str = "") -> Html:
    """A short table that shows every row in full."""
    head = tag("thead", tag("tr", *(tag("th", title) for title in headings))) if headings else ""
    body = tag("tbody", *(tag("tr", *(tag("td", cell) for cell in row)) for row in rows))
    return tag("table", head, body, css=f"plain {css}")


def label(words: str) -> str:
    """Users' text in the label of a button or tab. The word joiner stops emoji codes, links and arrows forming."""
    return re.sub(r"[!#-&*+\-./:<-@\[-`{-~]", lambda mark: f"\\{mark[0]}\u2060", " ".join(words.split()))


def number(value: float, unit: str = "", digits: int = 1) -> str:
    """With its unit; a dash where unknown."""
    return f"{value:,.{digits}f} {unit}".strip().replace("-", "−") if isfinite(value) else "–"
