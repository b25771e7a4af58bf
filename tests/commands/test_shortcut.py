"""The desktop icon, under a home folder of the test's own."""

import shlex
import sys
from html import unescape
from pathlib import Path

import pytest

from dashboard import shortcut
from scour_core.errors import ScourmapError

on_linux = pytest.mark.skipif(sys.platform != "linux", reason="elsewhere the icon would go on the real desktop")


@pytest.fixture(autouse=True)
def home(tmp_path, monkeypatch):
    monkeypatch.setenv("HOME", str(tmp_path))
    for name in ("SUDO_USER", "SCOURMAP_HOME"):
        monkeypatch.delenv(name, raising=False)
    return tmp_path


@on_linux
def test_the_command_makes_one_icon_with_no_terminal(scourmap, home):
    assert [scourmap("shortcut")[0] for _ in range(2)] == [0, 0]
    [icon] = (home / "Desktop").iterdir()
    entry = dict(line.split("=", 1) for line in icon.read_text(encoding="utf-8").splitlines()[1:])
    assert (entry["Terminal"], Path(entry["Icon"]).is_file()) == ("false", True)
    assert shlex.split(entry["Exec"]) == [sys.executable, "-P", "-m", "dashboard.shortcut"]


@on_linux
def test_a_desktop_that_cannot_be_written_to_is_reported(scourmap, home):
    (home / "Desktop").write_text("A file where the folder should be", encoding="utf-8")
    code, _, errors = scourmap("shortcut")
    assert (code, "can't be put on the desktop" in errors) == (2, True)


def test_each_system_gets_a_command_that_survives_spaces(home, monkeypatch):
    folder, python = home / "R&D bridges", home / "My Python" / "python.exe"
    monkeypatch.setenv("SCOURMAP_HOME", str(folder))
    python.parent.mkdir()
    python.with_name("pythonw.exe").touch()
    assert shortcut.command("win32", python) == (
        str(python.with_name("pythonw.exe")),
        f'-P -m dashboard.shortcut "{folder}"',
    )
    for platform, decode in (("darwin", unescape), ("linux", lambda text: text.replace("\\\\", "\\"))):
        words = shlex.split(decode(" ".join(shortcut.command(platform, python))))
        assert words == [str(python), "-P", "-m", "dashboard.shortcut", str(folder)]


def test_a_start_that_fails_says_why_in_the_browser(home, monkeypatch):
    def fail():
        raise ScourmapError("Port <8501> is in use.")

    opened = []
    monkeypatch.setattr(shortcut, "click", fail)
    monkeypatch.setattr("tempfile.tempdir", str(home))
    monkeypatch.setattr("webbrowser.open", opened.append)
    with pytest.raises(SystemExit):
        shortcut.main([])
    [page] = home.glob("*.html")
    assert (opened, "Port &lt;8501&gt; is in use." in page.read_text(encoding="utf-8")) == ([page.as_uri()], True)
