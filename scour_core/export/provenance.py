"""What an export says about itself."""

from datetime import datetime

from scour_core import __version__
from scour_core.common.wording import counted
from scour_core.rating.statuses import ADVISORY
from scour_core.results import Results

MADE_UP = "This is made-up demonstration data. None of these bridges exists."


def provenance(results: Results) -> list[tuple[str, str]]:
    """Labelled lines of plain text: when it was made, by which version, and from what. Labels may repeat."""
    inventory = results.inventory
    inputs = [
        f"{source.name}: {source.description}" + (f" (SHA-256 {source.sha256[:12]})" if source.sha256 else "")
        for source in inventory.sources
    ]
    return [
        *([("Data", MADE_UP)] if inventory.made_up else []),
        ("Made", datetime.now().astimezone().isoformat(" ", "minutes")),
        ("Version", f"Scourmap {__version__}"),
        *(("Input", line) for line in inputs or ["Entered directly, not read from a file"]),
        ("Covers", _coverage(results)),
        *(("Settings", line) for line in results.settings.describe_changes() or ["All at their defaults"]),
        ("Advisory", ADVISORY),
    ]


def provenance_by_label(results: Results) -> dict[str, list[str]]:
    """The same lines under each label, for JSON."""
    lines: dict[str, list[str]] = {}
    for label, line in provenance(results):
        lines.setdefault(label.lower(), []).append(line)
    return lines


def _coverage(results: Results) -> str:
    if results.scope:
        chosen, shown = int(results.scope.holds(results.inventory).sum()), len(results.bridges)
        part = "" if shown == chosen else f"a selection of {shown:,} of "
        return f"{results.scope.words}: {part}{counted(chosen, 'bridge')}, and {counted(len(results.bents), 'support')}"
    bridges, all_bridges = len(results.bridges), len(results.inventory.bridges)
    bents, all_bents = len(results.bents), len(results.all_bents)
    if (bridges, bents) == (all_bridges, all_bents):
        return f"The whole inventory: {counted(bridges, 'bridge')} and {counted(bents, 'support')}"
    supports = f"{bents:,} of {counted(all_bents, 'support')}"
    return f"A selection: {bridges:,} of {counted(all_bridges, 'bridge')}, and {supports}"
