"""The `scourmap` command. Each command imports what it needs when it runs, so that `--help` is instant."""

import atexit
import gc
import io
import sys
from pathlib import Path
from typing import Annotated

import typer

from scour_core import __version__
from scour_core.errors import InputError, ScourmapError

app = typer.Typer(add_completion=False, rich_markup_mode=None, pretty_exceptions_enable=False)


def _file(help: str, *names: str) -> typer.models.OptionInfo:
    return typer.Option(*names, metavar="FILE", help=help, readable=False, show_default=False)


Bridges = Annotated[Path | None, _file("An NBI or SNBI file, a bridge table or a GIS layer.")]
Bents = Annotated[Path | None, _file("A table of bents, as CSV or Excel.")]
ProjectFile = Annotated[Path | None, _file("A saved project (.gpkg).", "--project")]
Sites = Annotated[Path | None, _file("Peak flows, channels and gauges, by bridge ID.")]
County = Annotated[
    str | None,
    typer.Option(
        metavar="NAME", help="Only this county's bridges, or all. Default: the project's.", show_default=False
    ),
]
Owner = Annotated[
    str | None, typer.Option(metavar="NAME", help="Only this owner's bridges, such as County.", show_default=False)
]
Folder = Annotated[Path, typer.Option(metavar="DIR", help="The folder to write into.", readable=False)]


@app.callback(invoke_without_command=True)
def dashboard(
    context: typer.Context,
    bridges: Bridges = None,
    bents: Bents = None,
    project: ProjectFile = None,
    port: Annotated[
        int | None, typer.Option(min=1, max=65535, metavar="N", help="Default: 8501, or the next free.")
    ] = None,
    no_browser: Annotated[bool, typer.Option("--no-browser", help="Don't open a browser.")] = False,
    version: Annotated[bool, typer.Option("--version", help="Show the version and exit.")] = False,
) -> None:
    """Screen pile-supported bridges for scour. With no command, open the dashboard: on the files or project
    given, or else on your last project or the demo county."""
    if version:
        print(f"Scourmap {__version__}")
        raise typer.Exit
    if context.invoked_subcommand is None:
        print("Starting Scourmap...", flush=True)
        from dashboard.launcher import serve

        serve(bridges, bents, project, port=port, open_browser=not no_browser)
    elif bridges or bents or project:
        raise InputError(f"Put the files after the command: scourmap {context.invoked_subcommand} --bridges FILE ...")
    else:
        _spare_the_collector()


@app.command()
def screen(
    out: Folder,
    bridges: Bridges = None,
    bents: Bents = None,
    project: ProjectFile = None,
    formats: Annotated[
        list[str] | None,
        typer.Option("--format", metavar="NAME", help="Also write xlsx, geojson, gpkg, html or snbi. May be repeated."),
    ] = None,
    sites: Sites = None,
    county: County = None,
    owner: Owner = None,
) -> None:
    """Screen an inventory, and write the results as CSV files."""
    from scour_core import api, console, export

    names = [name.strip().lower() for given in formats or () for name in given.split(",")]
    if unknown := [name for name in names if name not in (*export.FORMATS, "csv")]:
        raise InputError(f"There is no format named {unknown[0]!r}. Choose from {', '.join(export.FORMATS)}.")
    names = [name for name in dict.fromkeys(names) if name != "csv"]
    outputs = ["bridges.csv", "bents.csv", "at_risk.csv", "problems.csv", *(export.FORMATS[n].file_name for n in names)]
    if "snbi" in names:
        from scour_core.export.snbi import LEFT_OUT_FILE

        outputs.append(LEFT_OUT_FILE)
    _spare_inputs([out / name for name in outputs], bridges, bents, project, sites)
    with console.progress_bar() as progress:
        results = api.screen(
            bridges, bents, project=project, progress=progress, sites=sites, county=county, owner=owner
        )
    written = export.write(results, out, names)
    wrote = f"Wrote {', '.join(path.name for path in written)} in {out}"
    print(*console.summary(results), wrote, *export.cautions(results, names), sep="\n")


@app.command()
def report(
    bridge_id: Annotated[str, typer.Argument(metavar="BRIDGE_ID", help="The bridge's structure number.")],
    out: Annotated[Path, _file("The PDF to write.")],
    bridges: Bridges = None,
    bents: Bents = None,
    project: ProjectFile = None,
    plan_of_action: Annotated[
        bool, typer.Option("--plan-of-action", help="Write the draft plan of action instead.")
    ] = False,
    prepared_by: Annotated[
        str, typer.Option(metavar="NAME", help="Who is making the report. Default: the name that the project holds.")
    ] = "",
    sites: Sites = None,
    county: County = None,
    owner: Owner = None,
) -> None:
    """Write one bridge's report as a PDF."""
    from scour_core import api, console
    from scour_core.export import pdf
    from scour_core.inventory import find_bridge

    _spare_inputs([out], bridges, bents, project, sites)
    with console.progress_bar() as progress:
        results = api.screen(
            bridges, bents, project=project, progress=progress, sites=sites, county=county, owner=owner
        )
    key = find_bridge(results.inventory, bridge_id)
    if not (results.bridges["bridge_key"] == key).any():
        raise InputError(f"Bridge {bridge_id} is not among those chosen ({results.scope.words}). Try --county all.")
    make = pdf.plan_of_action if plan_of_action else pdf.bridge_report
    _save(out, make(results, key, pdf.ReportDetails(prepared_by=prepared_by.strip() or _preparer(project))))


@app.command()
def template(
    out: Annotated[Path, _file("The workbook to write (.xlsx).")],
    bridges: Annotated[Path | None, _file("List this file's bridges in it.")] = None,
    project: ProjectFile = None,
    sites: Sites = None,
    county: County = None,
    owner: Owner = None,
) -> None:
    """Write an Excel workbook for entering bents."""
    from scour_core import api
    from scour_core.export.template import template_bytes

    if out.suffix.lower() != ".xlsx":
        raise InputError(f"{out}: the template is an Excel workbook, so its name must end in .xlsx.")
    if out.exists():
        raise InputError(f"{out} already exists, and may hold bents that you typed. Choose another name, or delete it.")
    if not (bridges or project):
        if sites or county or owner:
            raise InputError("--sites, --county and --owner need bridges: give --bridges or --project too.")
        _save(out, template_bytes())
        return
    inventory, saved = api.gather(bridges, None, sites, project)
    scope = api.chosen_scope(inventory, saved, county, owner)
    keys = inventory.bridges["bridge_key"][scope.holds(inventory)].tolist() if scope else None
    _save(out, template_bytes(inventory, keys))


@app.command()
def watch(
    out: Folder,
    bridges: Bridges = None,
    bents: Bents = None,
    project: ProjectFile = None,
    sites: Sites = None,
    county: County = None,
    owner: Owner = None,
) -> None:
    """Read the stream gauges, and say which bridges to close.

    It uses the internet, and writes watch.csv. It exits 3 if any bridge is at close or alert, else 4 if a gauge gave
    no reading, else 0.
    """
    from scour_core import api, console, export
    from scour_core.export.saving import save_all
    from scour_core.gauges.outcome import ACT, FILE_NAME

    _spare_inputs([out / FILE_NAME], bridges, bents, project, sites)
    with console.progress_bar() as progress:
        results = api.screen(
            bridges, bents, project=project, progress=progress, sites=sites, county=county, owner=owner
        )
    save_all(out, {})  # A folder that can't be made is refused before any agency is asked.
    seen = api.watch(results)
    print(*seen.summary(), sep="\n")
    try:
        _save(out / FILE_NAME, export.csv_bytes(seen.table))
    except ScourmapError as error:
        if seen.exit_code != ACT:
            raise
        print(error, file=sys.stderr)  # A file left open in Excel mustn't silence the alarm.
    raise typer.Exit(seen.exit_code)


@app.command()
def shortcut() -> None:
    """Put Scourmap on the desktop. The icon opens your last project, with no terminal."""
    from dashboard.shortcut import make

    print(f"Made {make()}\nIt opens your last project. To stop Scourmap, choose Quit at the top right of its page.")


def _spare_the_collector() -> None:
    """Looking for garbage among the libraries, as they load and again on exit, is a fifth of a small job's time."""
    gc.set_threshold(50_000)
    atexit.register(gc.freeze)


def _preparer(project: Path | None) -> str:
    from scour_core.inventory.project import Project

    name = Project.open(project).preferences.get("preparer") if project else ""
    return name if isinstance(name, str) else ""


def _spare_inputs(outputs: list[Path], *inputs: Path | None) -> None:
    for given in inputs:
        if given and given.exists() and any(path.exists() and path.samefile(given) for path in outputs):
            raise InputError(f"{given} is an input, and the output would replace it. Choose another place for --out.")


def _save(path: Path, data: bytes) -> None:
    from scour_core.export.saving import save

    save(path, data)
    print(f"Wrote {path}")


def main() -> None:
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="replace")  # A Windows console can't print every name.
    try:
        app(prog_name="scourmap")
    except ScourmapError as error:
        print(" ".join(str(error).splitlines()), file=sys.stderr)
        sys.exit(2)
    except Exception as error:
        from scour_core.common.faults import record

        print(record(error), file=sys.stderr)
        sys.exit(1)
