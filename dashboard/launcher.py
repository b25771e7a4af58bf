"""Starts Streamlit for this computer alone, and opens the browser."""

import os
import signal
import socket
import threading
import time
import webbrowser
from contextlib import suppress
from pathlib import Path

from dashboard import running
from dashboard.start import START
from scour_core.errors import ScourmapError

_ADDRESS = "127.0.0.1"
_USUAL_PORTS = range(8501, 8601)
_LAST_PAGE_S = 1.0
_OPTIONS = {
    "server.address": _ADDRESS,
    "server.allowedHosts": [_ADDRESS, "localhost"],
    "server.headless": True,
    "server.fileWatcherType": "none",
    "server.maxUploadSize": 1000,
    "server.disconnectedSessionTTL": 1800,
    "global.developmentMode": False,
    "browser.serverAddress": _ADDRESS,
    "browser.gatherUsageStats": False,
    "client.toolbarMode": "minimal",
    "client.showErrorDetails": "none",
    "client.showErrorLinks": False,
    "client.disableDataExport": True,  # The tables' own CSV button would leave formulas in users' text alive.
    "logger.level": "error",
    "logger.hideWelcomeMessage": True,
    "runner.magicEnabled": False,
    "runner.postScriptGC": False,  # A full collection after every click costs more than the click.
    "theme.base": "light",
    "theme.primaryColor": "#14507a",
    "theme.textColor": "#1f2933",
    "theme.secondaryBackgroundColor": "#f2f5f7",
    "theme.borderColor": "#d5dbe0",
    "theme.baseFontSize": 15,
    "theme.baseRadius": "0.35rem",
    "theme.showWidgetBorder": True,
}


def serve(
    bridges: Path | None, bents: Path | None, project: Path | None, *, port: int | None, open_browser: bool
) -> None:
    """Run until interrupted. An unusable file or port is refused before anything starts."""
    port = _free_port(port)
    _prepare(bridges, bents, project)
    running.claim()
    import streamlit as st

    threading.Thread(target=_announce, args=(port, open_browser), daemon=True).start()
    with suppress(KeyboardInterrupt):
        st.App(Path(__file__).resolve().with_name("app.py")).run(config={**_OPTIONS, "server.port": port})


def stop() -> None:
    """End `serve` as Ctrl+C would, once the browser has had time to draw a last page."""
    threading.Timer(_LAST_PAGE_S, signal.raise_signal, [signal.SIGINT]).start()


def address(port: int) -> str:
    return f"http://{_ADDRESS}:{port}"


def _prepare(bridges: Path | None, bents: Path | None, project: Path | None) -> None:
    if not (bridges or bents or project):
        return
    from scour_core.api import with_files
    from scour_core.inventory import empty_inventory, load
    from scour_core.inventory.project import Project

    if project is None:
        START.inventory = load(bridges, bents)
        return
    if not project.exists():
        Project.create(project, load(bridges, bents) if bridges or bents else empty_inventory())
        print(f"There was no project at {project}, so a new one has been started there.")
    elif bridges or bents:
        saved = Project.open(project)
        known = set(saved.inventory.problems["message"])
        saved.save(with_files(saved.inventory, bridges, bents, project=saved), note="Loaded from the command line")
        for problem in saved.inventory.problems.query("row.isna() and value == ''").itertuples():
            if problem.message not in known:
                print(f"{problem.file}: {problem.message}")
    else:
        Project.open(project)
    START.project = project.resolve()


def _free_port(wanted: int | None) -> int:
    for port in _USUAL_PORTS if wanted is None else [wanted]:
        with socket.socket() as probe:
            if os.name != "nt":  # Lets a restart reuse its port. On Windows it would share a port that is in use.
                probe.setsockopt(socket.SOL_SOCKET, socket.SO_REUSEADDR, 1)
            try:
                probe.bind((_ADDRESS, port))
            except OSError:
                continue
            return port
    raise ScourmapError(f"Port {wanted or _USUAL_PORTS[0]} is in use or not allowed. Choose another with --port.")


def _announce(port: int, open_browser: bool) -> None:
    while True:
        with socket.socket() as probe:
            if probe.connect_ex((_ADDRESS, port)) == 0:
                break
        time.sleep(0.05)
    running.publish(port)
    url = address(port)
    print(f"Scourmap is at {url}\nLeave this window open while you work. Press Ctrl+C here to stop.", flush=True)
    if open_browser:
        webbrowser.open(url)
