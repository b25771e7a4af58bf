"""Keeps the import paths of earlier releases working. Nothing in Scourmap itself uses them."""

import sys
from collections.abc import Sequence
from importlib import import_module
from importlib.abc import Loader, MetaPathFinder
from importlib.machinery import ModuleSpec
from types import ModuleType

MOVED: dict[str, tuple[str, ...]] = {
    "analysis": ("screening.analysis",),
    "hec18": ("screening.scour_estimate", "hydraulics.pier"),
    "inputs": ("screening.inputs",),
    "loads": ("checks.loads",),
    "sections": ("fields.sections",),
    "supports": ("checks.supports",),
    **{name: (f"common.{name}",) for name in ("faults", "geography", "remarks", "resources", "search", "wording")},
    **{f"checks.{name}": (f"checks.steel.{name}",) for name in ("granholm", "lrfd")},
    **{f"checks.{name}": (f"checks.timber.{name}",) for name in ("tool_2012", "traffic", "truck")},
    **{
        f"checks.{material}_{name}": (f"checks.{material}.{name}",)
        for material in ("steel", "timber")
        for name in ("beam_column", "buckling", "pile")
    },
    **{
        f"export.pdf.{name}": (f"export.pdf.layout.{name}",) for name in ("blocks", "document", "figure", "map", "text")
    },
    "export.pdf.triggers": ("rating.triggers", "results"),
    "inventory.cells": ("inventory.reading.cells.values",),
    "inventory.formats.snbi": ("inventory.reading.agencies.snbi", "inventory.reading.formats.snbi_rows"),
    "inventory.formats.text": ("inventory.reading.encoding",),
    "inventory.nbi": ("inventory.reading.agencies.nbi",),
    "inventory.template": ("export.template",),
    **{
        f"inventory.{name}": (f"inventory.{folder}.{name}",)
        for folder, names in {
            "editing": "changes merging replacing",
            "reading": "formats limits mapping sheet",
            "reading.cells": "choices coordinates quantities units",
            "reading.headings": "headers",
            "reading.tables": "bent_table bridge_table carried places ragged slips table",
        }.items()
        for name in names.split()
    },
    **{
        f"inventory.formats.{name}": (f"inventory.reading.formats.{name}",)
        for name in ("archive", "delimited", "fixed_width", "frame", "gis", "json_file", "workbook")
    },
    **{
        f"inventory.project.{name}": (f"inventory.project.storage.{name}",)
        for name in ("database", "geopackage", "layers", "schema")
    },
    **{f"planning.{name}": (f"rating.{name}",) for name in ("priority", "reasons")},
}
"""Each former module under `scour_core`, and the modules that hold its names."""


class _Forwarder(MetaPathFinder, Loader):
    """An import hook that answers for the former paths alone."""

    def find_spec(self, name: str, path: Sequence[str] | None, target: object = None) -> ModuleSpec | None:
        package, _, former = name.partition(".")
        return ModuleSpec(name, self, is_package=True) if package == "scour_core" and former in MOVED else None

    def exec_module(self, module: ModuleType) -> None:
        for home in reversed(MOVED[module.__name__.partition(".")[2]]):
            names = vars(import_module(f"scour_core.{home}"))
            vars(module).update({name: value for name, value in names.items() if not name.startswith("__")})


def install() -> None:
    # First, since a folder that holds only stale compiled files would otherwise answer as an empty package.
    sys.meta_path.insert(0, _Forwarder())
