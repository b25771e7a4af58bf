"""The selection in a `Results` as files. Each format's libraries are imported only when it is asked for."""

from collections.abc import Iterable
from importlib import import_module
from pathlib import Path
from typing import TYPE_CHECKING, NamedTuple

from scour_core.errors import InputError

if TYPE_CHECKING:
    import pandas as pd

    from scour_core.results import Results

__all__ = ["FORMATS", "Format", "cautions", "csv_bytes", "csv_files", "to_bytes", "write"]


class Format(NamedTuple):
    file_name: str
    title: str
    description: str


FORMATS = {
    "xlsx": Format(
        "screening.xlsx",
        "Excel workbook",
        "The at-risk list, bridges, bents, disagreements with the record, problems and assumptions.",
    ),
    "geojson": Format("screening.geojson", "GeoJSON", "One point a bridge, for web maps and any GIS."),
    "gpkg": Format("screening.gpkg", "GeoPackage", "Layers of bridges and bents, for QGIS and ArcGIS."),
    "html": Format("map.html", "Offline map", "One web page that opens with no internet."),
    "snbi": Format(
        "snbi_proposals.json",
        "SNBI proposals",
        "The proposed scour vulnerability code (B.AP.03) of each screened bridge, for the state to review.",
    ),
}
_WRITERS = {
    "xlsx": ("workbook", "workbook_bytes"),
    "geojson": ("geojson", "geojson_bytes"),
    "gpkg": ("geopackage", "geopackage_bytes"),
    "html": ("webmap", "html_map"),
    "snbi": ("snbi", "snbi_bytes"),
}


def to_bytes(results: "Results", name: str) -> bytes:
    """The file of one of the FORMATS."""
    _check_formats([name])
    module, function = _WRITERS[name]
    return getattr(import_module(f"{__name__}.{module}"), function)(results)


def cautions(results: "Results", formats: Iterable[str]) -> list[str]:
    """What the files of these FORMATS can't hold whole, in sentences for the user."""
    if "xlsx" not in formats:
        return []
    from scour_core.export.workbook import cut_text

    return [f"{FORMATS['xlsx'].file_name}: {line}" for line in cut_text(results)]


def csv_bytes(table: "pd.DataFrame", *, for_excel: bool = False) -> bytes:
    """Any table as UTF-8 CSV. `for_excel` adds the byte order mark without which Excel misreads accented letters."""
    from scour_core.export.csv_text import csv_chunks

    return b"".join(csv_chunks(table, for_excel=for_excel))


def csv_files(results: "Results", *, for_excel: bool = False) -> dict[str, bytes]:
    """bridges.csv, bents.csv, at_risk.csv and problems.csv."""
    return {name: csv_bytes(table, for_excel=for_excel) for name, table in _csv_tables(results).items()}


def write(results: "Results", folder: str | Path, formats: Iterable[str] = ()) -> list[Path]:
    """Write the four CSV files and any of the FORMATS into a folder, which is made if need be.

    The SNBI proposals come with a table of the bridges that they leave out.
    """
    from scour_core.export.csv_text import csv_chunks
    from scour_core.export.saving import save_all

    names = [formats] if isinstance(formats, str) else list(dict.fromkeys(formats))
    _check_formats(names)
    files: dict[str, Iterable[bytes]] = {name: csv_chunks(table) for name, table in _csv_tables(results).items()}
    files |= {FORMATS[name].file_name: [to_bytes(results, name)] for name in names}
    if "snbi" in names:
        from scour_core.export import snbi

        files[snbi.LEFT_OUT_FILE] = csv_chunks(snbi.left_out(results))
    return save_all(Path(folder), files, results.inventory.sources)


def _csv_tables(results: "Results") -> dict[str, "pd.DataFrame"]:
    return {
        "bridges.csv": results.bridge_table(),
        "bents.csv": results.bent_table(),
        "at_risk.csv": results.at_risk,
        "problems.csv": results.problems,
    }


def _check_formats(names: list[str]) -> None:
    if unknown := [name for name in names if name not in FORMATS]:
        raise InputError(f"There is no format named {', '.join(unknown)}. The formats are {', '.join(FORMATS)}.")
