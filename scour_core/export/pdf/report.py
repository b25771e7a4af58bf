"""A bridge's report: a first page that stands alone, then each support in full."""

from typing import Any

import pandas as pd
from reportlab.platypus import CondPageBreak

from scour_core.export.pdf import bridge as about
from scour_core.export.pdf.flood import flood_section
from scour_core.export.pdf.layout import text
from scour_core.export.pdf.layout.blocks import heading, signature
from scour_core.export.pdf.layout.document import ReportDetails, build, notes, sources
from scour_core.export.pdf.support import support_section
from scour_core.fields import BENT_COLUMNS
from scour_core.results import Results

_MOST_OF_A_PAGE = 500  # The detail starts a new page, unless the summary has only just run on to one.
_COMPARED = [name for name in BENT_COLUMNS if name != "bent_id"]


def bridge_report(results: Results, bridge_key: str, details: ReportDetails | None = None) -> bytes:
    """The verdict, codes, inputs, drawings, results and working of one bridge, as a PDF."""
    details = details or ReportDetails()
    bridge, bents = results.bridge(bridge_key), results.bents_of(bridge_key)
    repairs = about.repairs_table(results, bridge)
    story = [
        *about.bridge_opening(bridge, details),
        *about.verdict(bridge),
        *heading("Scour codes"),
        *about.codes(bridge),
        *([*heading("Supports"), *about.supports_table(bents)] if len(bents) else []),
        *([*heading("Repairs"), *repairs] if repairs else []),
        *heading("The bridge", 140),
        *about.facts(results, bridge),
        *([*heading("Notes on record"), *text.paragraphs(bridge["notes"])] if bridge["notes"] else []),
        *notes(details),
        *sources(results),
        signature(),
        *([CondPageBreak(_MOST_OF_A_PAGE)] if len(bents) else []),
        *flood_section(results, bridge),
    ]
    for bent, *alike in _alike(results, bents):
        story += support_section(results, bent, alike)
    return build(story, results, details, "Scour screening report", about.subject(bridge))


def _alike(results: Results, bents: pd.DataFrame) -> list[list[Any]]:
    """The supports, with those that differ in nothing but their ids together, as a standard plan's often do."""
    groups: dict[str, list[Any]] = {}
    for bent in bents.itertuples():
        rows = results.rows_of(bent.Index)
        given = results.inventory.bents.iloc[rows][_COMPARED].to_numpy().tolist()
        analysed = results.analysis["fingerprint"].iloc[rows].tolist()
        groups.setdefault(repr((given, analysed, bent.status, bent.missing, bent.assumptions)), []).append(bent)
    return list(groups.values())
