"""Tables of results, in plain words, and downloads."""

from collections.abc import Callable, Mapping, Sequence
from typing import Any

import pandas as pd
import streamlit as st

from dashboard.navigation import go_to
from dashboard.statuses import TRIGGER_PASSED, WITH_GLYPHS
from dashboard.text import remark
from scour_core.export import csv_bytes
from scour_core.export.labels import HEADINGS, in_plain_words
from scour_core.inventory.ids import unpadded
from scour_core.rating.verdicts import bridge_titles

MOST_ROWS = 2000
"""More would slow every click, and nobody scrolls that far."""
_FORMATS = {
    "_usd": "$%,.0f",
    "factor": "%.2f",
    **dict.fromkeys(("adt", "_cfs"), "%,.0f"),
    **dict.fromkeys(("year_built", "span_count", "warning_score"), "%.0f"),
}


def show(
    table: pd.DataFrame,
    columns: Sequence[str] | Mapping[str, tuple[str, int]],
    *,
    key: str,
    height: int | None = None,
    wrap: bool = False,
) -> None:
    """Some columns, by name or each with a heading and a width. A click on a row that has a bridge opens it."""
    rows = table.head(MOST_ROWS)
    shown = rows[list(columns)]
    if "bridge_id" in shown:
        shown = shown.assign(bridge_id=unpadded(shown["bridge_id"]))
    shown = in_plain_words(shown.assign(**{n: shown[n].map(WITH_GLYPHS) for n in shown if n.startswith("status")}))
    shown.columns = list(columns)
    if "status" in shown and "trigger" in rows:
        shown["status"] = shown["status"].mask(rows["trigger"] == "passed", TRIGGER_PASSED)
    sized = dict(columns) if isinstance(columns, Mapping) else {}
    if "bridge_id" in sized and len(shown):
        heading, width = sized["bridge_id"]
        sized["bridge_id"] = heading, max(width, _id_width(shown["bridge_id"]))
    config = {name: _column(shown[name], *sized.get(name, (HEADINGS.get(name, name), None))) for name in columns}
    opens = "bridge_key" in rows
    picked: Any = st.dataframe(  # type: ignore[call-overload]
        shown,
        column_config=config,
        hide_index=True,
        height=height or "auto",
        row_height=62 if wrap else 30,  # Streamlit wraps text only in rows over 4 rem high.
        placeholder="",
        key=key,
        on_select="rerun" if opens else "ignore",
        selection_mode="single-cell",
    )
    if len(table) > MOST_ROWS:
        remark(f"The first {MOST_ROWS:,} of {len(table):,} rows. Downloads hold them all.")
    if opens and (cells := picked.selection.cells) and cells[0][0] < len(rows):
        row = rows.iloc[cells[0][0]]
        go_to("bridge", id=row["bridge_key"], **({"bent": row["bent_id"]} if row.get("bent_id") else {}))


def _id_width(ids: pd.Series) -> int:
    """Pixels enough for the longest, up to the NBI's 15 characters: a clipped id reads as another bridge's."""
    return 16 + 8 * min(int(ids.str.len().max()), 15)


def _column(values: pd.Series, heading: str, width: int | None) -> object:
    if not pd.api.types.is_float_dtype(values):
        return st.column_config.Column(heading, width=width)
    name = str(values.name)
    digits = next((digits for part, digits in _FORMATS.items() if part in name), "%.1f")
    return st.column_config.NumberColumn(heading, width=width, format=digits)


def bridge_choices(bridges: pd.DataFrame) -> dict[str, str]:
    """Each bridge's key and its name in a drop-down list."""
    names = unpadded(bridges["bridge_id"]) + " · " + bridge_titles(bridges)
    alike = names.duplicated(keep=False)
    names[alike] += " (" + bridges["bridge_key"][alike] + ")"
    return dict(zip(bridges["bridge_key"].tolist(), names.tolist(), strict=True))


def download(
    words: str, file_name: str, make: Callable[[], bytes], *, disabled: bool = False, primary: bool = False
) -> None:
    """A button whose file is made only when it is clicked."""
    st.download_button(
        words,
        make,
        file_name,
        key=f"download-{words}",
        on_click="ignore",
        icon=":material/download:",
        type="primary" if primary else "secondary",
        disabled=disabled,
    )


def download_csv(words: str, file_name: str, make: Callable[[], pd.DataFrame], *, primary: bool = False) -> None:
    download(words, file_name, lambda: csv_bytes(make(), for_excel=True), primary=primary)
