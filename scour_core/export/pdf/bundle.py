"""The reports or plans of a selection, in one zip file."""

import re
import unicodedata
from collections.abc import Iterable
from io import BytesIO
from typing import Literal
from zipfile import ZIP_DEFLATED, ZipFile

from scour_core.errors import InputError
from scour_core.export.pdf.layout.document import ReportDetails
from scour_core.export.pdf.plan import needs_plan, plan_of_action
from scour_core.export.pdf.report import bridge_report
from scour_core.results import Results
from scour_core.screening.batches import Progress

MOST_DOCUMENTS = 2000
"""The zip file is built in memory, and this many take about 100 MB."""
_WRITERS = {"report": bridge_report, "plan": plan_of_action}
_NOTHING = {
    "report": "No bridges are selected, so there are no reports.",
    "plan": "No selected bridge is scour critical or has an unknown foundation, so there are no plans of action.",
}


def file_names(kind: str, bridge_ids: Iterable[str]) -> list[str]:
    """A PDF's name for each bridge: legal everywhere, and distinct even where letter case is ignored."""
    names: dict[str, str] = {}
    for bridge_id in bridge_ids:
        letters = unicodedata.normalize("NFKD", bridge_id).encode("ascii", "ignore").decode("ascii")
        stem = name = f"{kind}_{re.sub(r'[^A-Za-z0-9-]+', '_', letters).strip('_')[:60] or 'bridge'}"
        copy = 1
        while name.lower() in names:
            copy += 1
            name = f"{stem}_{copy}"
        names[name.lower()] = f"{name}.pdf"
    return list(names.values())


def reports_zip(
    results: Results,
    kind: Literal["report", "plan"],
    details: ReportDetails | None = None,
    progress: Progress | None = None,
) -> bytes:
    """A report for each selected bridge, or a plan for each that needs one, in priority order."""
    if kind not in _WRITERS:
        raise InputError(f"There is no document named {kind!r}. Choose 'report' or 'plan'.")
    bridges = results.bridges[needs_plan(results.bridges)] if kind == "plan" else results.bridges
    if len(bridges) > MOST_DOCUMENTS:
        raise InputError(
            f"That would be {len(bridges):,} {kind}s, and one zip file holds {MOST_DOCUMENTS:,}. Select fewer bridges."
        )
    ranked, file = bridges.sort_values("priority"), BytesIO()
    keys, names = ranked["bridge_key"].tolist(), file_names(kind, ranked["bridge_id"])
    with ZipFile(file, "w", ZIP_DEFLATED) as archive:
        if not keys:  # Windows refuses to open an empty zip file.
            archive.writestr("README.txt", _NOTHING[kind])
        for done, (key, name) in enumerate(zip(keys, names, strict=True), start=1):
            archive.writestr(name, _WRITERS[kind](results, key, details))
            if progress:
                progress(f"Written {done:,} of {len(keys):,} {kind}s", done / len(keys))
    return file.getvalue()
