"""Files of the selection, for the state, the GIS and the bridge files."""

from collections.abc import Iterator
from contextlib import contextmanager
from functools import partial

import pandas as pd
import streamlit as st

from dashboard import filter_bar, lists, reports
from dashboard.text import heading, notice, remark, tag
from dashboard.workspace import Workspace
from scour_core import export
from scour_core.common.wording import counted
from scour_core.export import pdf, snbi
from scour_core.export.labels import in_plain_words
from scour_core.export.pdf.bundle import MOST_DOCUMENTS
from scour_core.inventory.ids import unpadded
from scour_core.results import Results

_MOST_NAMED = 5


def show(workspace: Workspace) -> None:
    selection, filters = filter_bar.show(workspace)
    if selection.bridges.empty:
        notice("Nothing matches these filters." if filters.count else "There is nothing to export yet.")
        return
    at_risk = int(selection.bridges["at_risk"].sum())
    scope = (
        "the filtered selection"
        if filters.count or filters.of_bents
        else selection.scope.words or "the whole inventory"
    )
    counts = f"{counted(len(selection.bridges), 'bridge')} and {counted(len(selection.bents), 'support')}"
    notice(f"Every file covers {scope}: {counts}, with {counted(at_risk, 'bridge')} at risk.")
    tables, maps, documents = st.columns(3, gap="medium")
    with tables:
        heading("Lists and codes", "For the state, and for NBIS reporting.")
        _format(selection, "xlsx")
        with _card("Single tables as CSV. The at-risk list has a reason and an action for each bridge."):
            lists.download_csv("At-risk list", "at_risk.csv", lambda: selection.at_risk)
            lists.download_csv("All bridges", "bridges.csv", selection.bridge_table)
            lists.download_csv("All bents", "bents.csv", selection.bent_table)
        _format(selection, "snbi")
    with maps:
        heading("Maps", "For your GIS, or to send to someone.")
        for name in ("html", "gpkg", "geojson"):
            _format(selection, name)
    with documents:
        heading("Documents", "PDFs for the commission and the bridge files.")
        _documents(selection)


def _format(selection: Results, name: str) -> None:
    kind = export.FORMATS[name]
    proposals = snbi.proposals(selection) if name == "snbi" else None
    empty = proposals is not None and proposals.empty
    with _card(kind.description):
        make = partial(export.to_bytes, selection, name)
        lists.download(kind.title, kind.file_name, make, primary=name == "xlsx", disabled=empty)
        if proposals is not None:
            lists.download_csv(
                "Why others are left out", snbi.LEFT_OUT_FILE, lambda: in_plain_words(snbi.left_out(selection))
            )
            _say_what_is_proposed(selection, proposals)


def _say_what_is_proposed(selection: Results, proposals: pd.DataFrame) -> None:
    adopted, total = proposals["decision"] == "standing", counted(len(selection.bridges), "bridge")
    kinds = f": {adopted.sum():,} with a code that you adopted, and {(~adopted).sum():,} with the one suggested"
    remark(f"It holds {len(adopted):,} of {total}{kinds * bool(len(adopted))}.")
    if len(lapsed := selection.bridges[selection.bridges["decision"] == "lapsed"]):
        ids = ", ".join(unpadded(lapsed["bridge_id"].head(_MOST_NAMED))) + " and more" * (len(lapsed) > _MOST_NAMED)
        notice(f"{counted(len(lapsed), 'decision')} lapsed ({ids}). Decide again before you send this.", "warning")


def _documents(selection: Results) -> None:
    with _card("Two pages with a map, the counts and the first priorities."):
        reports.button("County summary", "county_summary.pdf", pdf.county_summary, selection)
        with st.popover("Your name and notes", type="tertiary", icon=":material/signature:"):
            reports.ask_details()
    kinds = (
        (
            "report",
            "Bridge reports",
            len(selection.bridges),
            "Every input and result, the drawing and a signature line.",
        ),
        (
            "plan",
            "Plans of action",
            int(pdf.needs_plan(selection.bridges).sum()),
            "A draft for each critical or unknown-foundation bridge.",
        ),
    )
    for kind, title, count, words in kinds:
        with _card(f"{words} One PDF a bridge, zipped; allow up to half a second each."):
            name = f"{title.lower().replace(' ', '_')}.zip"
            reports.button(
                f"{title} ({count:,})", name, pdf.reports_zip, selection, kind, disabled=not 0 < count <= MOST_DOCUMENTS
            )
            if count > MOST_DOCUMENTS:
                remark(f"Filter to {MOST_DOCUMENTS:,} bridges or fewer first.")


@contextmanager
def _card(words: str) -> Iterator[None]:
    with st.container(border=True):
        st.html(tag("p", words))
        with st.container(horizontal=True, vertical_alignment="center"):
            yield
