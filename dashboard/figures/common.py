"""The look that all figures share."""

from typing import Any

import plotly.graph_objects as go
import streamlit as st

INK, GRID, FAILS = "#1f2933", "#e4e8ec", "#c43c00"
SERIES = (
    ("#0072b2", "solid"),
    ("#009e73", "4px,4px"),
    ("#e69f00", "9px,3px,2px,3px"),
    ("#a8679b", "9px,3px"),
    ("#56b4e9", "2px,2px"),
    ("#55616d", "14px,4px"),
    ("#8a6d3b", "solid"),
    ("#1f2933", "6px,2px,2px,2px,2px,2px"),
)
"""Each line differs in its dashes as well as its colour."""
Trace = dict[str, Any]


def axis(title: str, **options: Any) -> dict[str, Any]:
    line = {"gridcolor": GRID, "zeroline": False, "showline": True, "linecolor": "#aab3bb"}
    return {
        "title": {"text": title, "standoff": 6, "font": {"size": 13}},
        "fixedrange": True,
        "automargin": True,
        **line,
        **options,
    }


def line(x: Any, y: Any, colour: str, dash: str = "solid", width: float = 2.2, **options: Any) -> Trace:
    style = {"color": colour, "dash": dash, "width": width}
    return {
        "type": "scatter",
        "mode": "lines",
        "x": x,
        "y": y,
        "line": style,
        "showlegend": "name" in options,
        **options,
    }


def rule(along: str, at: float, words: str, colour: str = INK) -> dict[str, Any]:
    """A labelled line right across the plot, at a value of x or y."""
    across = "y" if along == "x" else "x"
    place = (
        {"textposition": "start", "xanchor": "left", "yanchor": "bottom"}
        if along == "y"
        else {"textposition": "end", "textangle": 0, "xanchor": "left", "yanchor": "top"}
    )
    return {
        "type": "line",
        **{f"{along}0": at, f"{along}1": at, f"{across}0": 0, f"{across}1": 1, f"{across}ref": "paper"},
        "line": {"color": colour, "width": 1.3},
        "label": {"text": words, "font": {"color": colour, "size": 12}, **place},
    }


def show(traces: list[Trace], height: int, key: str, **layout: Any) -> None:
    look = {
        "height": height,
        "template": {},
        "margin": {"l": 8, "r": 8, "t": 8, "b": 8},
        "font": {"family": "Source Sans, sans-serif", "size": 13, "color": INK},
        "legend": {"orientation": "h", "x": 0, "y": 1, "yanchor": "bottom"},
        "plot_bgcolor": "#fff",
        "paper_bgcolor": "#fff",
    }
    # Plotly's checking of every property takes longer than the engineering does.
    figure = go.Figure({"data": traces, "layout": {**look, **layout}}, _validate=False)
    st.plotly_chart(figure, height=height, theme=None, key=key, config={"displayModeBar": False})
