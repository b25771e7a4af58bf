"""The desktop icon: making it, and what a click on it runs (`python -m dashboard.shortcut`)."""

import ctypes
import os
import re
import shlex
import subprocess
import sys
import tempfile
import time
import webbrowser
from contextlib import redirect_stdout
from html import escape
from pathlib import Path

from dashboard import launcher, library, running
from scour_core.common import faults
from scour_core.errors import ScourmapError

_HERE = Path(__file__).resolve().parent
_ICONS = {"win32": "icon.ico", "darwin": "icon.icns"}
_LONGEST_START_S = 120


def make() -> Path:
    """Put Scourmap on the desktop, in place of any icon made before. Gives the icon's file."""
    with redirect_stdout(None):  # On Windows it prints a line about conda.
        import pyshortcuts

    if sys.platform == "win32":
        ctypes.windll.ole32.CoInitialize(None)  # Each thread needs this, and the button runs in a new one.
    if pyshortcuts.make_shortcut is None:
        raise ScourmapError("A desktop icon can be made only on Windows, macOS and Linux.")
    executable, arguments = command(sys.platform, Path(sys.executable))
    try:
        made = pyshortcuts.make_shortcut(
            arguments,
            name="Scourmap",
            description="Screen bridges for scour",
            icon=str(_HERE / _ICONS.get(sys.platform, "icon.svg")),
            terminal=False,
            executable=executable,
        )
    except Exception as error:  # Windows reports a refusal as a COM error, which is no OSError.
        cause = getattr(error, "strerror", None) or error
        raise ScourmapError(f"The icon can't be put on the desktop ({cause}).") from error
    return Path(made.desktop_dir, made.target)


def command(platform: str, python: Path) -> tuple[str, str]:
    """The icon's program and arguments, quoted for each system: pyshortcuts quotes only Windows' program."""
    # A click doesn't see the terminal's variables, so a chosen folder is passed on. -P ignores the working folder.
    words = ["-P", "-m", "dashboard.shortcut", *([str(library.folder())] if os.environ.get("SCOURMAP_HOME") else [])]
    if platform == "win32":
        windowless = python.with_name("pythonw.exe")
        return str(windowless if windowless.exists() else python), subprocess.list2cmdline(words)
    quote = _in_workflow if platform == "darwin" else _in_desktop_entry
    return quote(str(python)), " ".join(map(quote, words))


def _in_workflow(word: str) -> str:
    """For a shell command inside XML."""
    return escape(shlex.quote(word), quote=False)


def _in_desktop_entry(word: str) -> str:
    """By the rules for Exec in freedesktop.org's Desktop Entry Specification."""
    if re.fullmatch(r"[\w./-]+", word):
        return word
    quoted = re.sub(r'["`$\\]', r"\\\g<0>", word)
    return '"' + quoted.replace("\\", "\\\\").replace("%", "%%") + '"'


def click() -> None:
    """Show the running dashboard, or start one."""
    give_up = time.monotonic() + _LONGEST_START_S
    while not running.claim():
        if port := running.port():
            webbrowser.open(launcher.address(port))
            return
        if time.monotonic() > give_up:
            raise ScourmapError("Scourmap is already starting, but has not come up. Restart the computer to clear it.")
        time.sleep(0.2)
    launcher.serve(None, None, None, port=None, open_browser=True)


def _tell(message: str) -> None:
    """With no terminal, the browser is the only place to say what went wrong."""
    with tempfile.NamedTemporaryFile("w", encoding="utf-8", prefix="scourmap-", suffix=".html", delete=False) as page:
        page.write(
            f"<meta charset=utf-8><title>Scourmap</title><h1>Scourmap did not start</h1><p>{escape(message)}</p>"
        )
    webbrowser.open(Path(page.name).as_uri())


def main(arguments: list[str]) -> None:
    """The one argument, if any, is the folder of projects."""
    if arguments:
        os.environ["SCOURMAP_HOME"] = arguments[0]
    if sys.stdout is None or sys.stderr is None:  # As under pythonw.exe. The server's logging needs somewhere to write.
        sys.stdout = sys.stderr = Path(os.devnull).open("w", encoding="utf-8")  # noqa: SIM115
    try:
        click()
    except Exception as error:
        _tell(str(error) if isinstance(error, ScourmapError) else faults.record(error))
        sys.exit(1)


if __name__ == "__main__":
    main(sys.argv[1:])
