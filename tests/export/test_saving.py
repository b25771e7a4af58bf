"""Files are written whole or not at all."""

import errno
import hashlib
import subprocess
import sys
from contextlib import contextmanager
from dataclasses import replace
from pathlib import Path

import pytest

from scour_core import export
from scour_core.errors import ScourmapError
from scour_core.export.saving import save, save_all
from scour_core.inventory.model import Source
from tests.export.cases import awkward, nothing


@contextmanager
def room_for(size):
    """No file can grow past this many bytes, the temporary ones of other libraries included."""
    resource = pytest.importorskip("resource", reason="only POSIX can limit a file's size")
    before = resource.getrlimit(resource.RLIMIT_FSIZE)
    resource.setrlimit(resource.RLIMIT_FSIZE, (size, before[1]))
    try:
        yield
    finally:
        resource.setrlimit(resource.RLIMIT_FSIZE, before)


def test_a_file_open_in_excel_stops_all_of_them(tmp_path, monkeypatch):
    export.write(nothing(), tmp_path)
    before, real_open = {path: path.read_bytes() for path in tmp_path.iterdir()}, Path.open

    def locked(path, mode="r", *arguments, **keywords):
        if path.name == "at_risk.csv" and mode != "rb":
            raise PermissionError(errno.EACCES, "Permission denied")
        return real_open(path, mode, *arguments, **keywords)

    monkeypatch.setattr(Path, "open", locked)
    with pytest.raises(ScourmapError, match=r"^Can't write .*at_risk\.csv: .*open in another program[^\n]*$"):
        export.write(awkward(), tmp_path)
    assert {path: path.read_bytes() for path in tmp_path.iterdir()} == before


def test_a_full_disk_leaves_the_old_file_and_no_scraps(tmp_path):
    def filling():
        yield b"new"
        raise OSError(errno.ENOSPC, "No space left on device")

    (tmp_path / "a.csv").write_bytes(b"old")
    with pytest.raises(ScourmapError, match=r"b\.csv: no space left"):
        save_all(tmp_path, {"a.csv": [b"new"], "b.csv": filling()})
    assert [path.read_bytes() for path in tmp_path.iterdir()] == [b"old"]


def test_a_file_where_the_folder_should_be(tmp_path):
    (tmp_path / "out").touch()
    with pytest.raises(ScourmapError, match="a file is in the way"):
        export.write(awkward(), tmp_path / "out")


def test_results_never_replace_their_own_input(tmp_path):
    (tmp_path / "bents.csv").write_bytes(b"typed by hand")
    source = Source("bents.csv", "CSV", hashlib.sha256(b"typed by hand").hexdigest())
    results = replace(awkward(), inventory=replace(awkward().inventory, sources=(source,)))
    with pytest.raises(ScourmapError, match="is an input"):
        export.write(results, tmp_path)
    assert [path.read_bytes() for path in tmp_path.iterdir()] == [b"typed by hand"]
    assert export.write(results, tmp_path / "out") == export.write(results, tmp_path / "out")


@pytest.mark.parametrize("name", export.FORMATS)
def test_every_format_runs_out_of_room_in_one_line(name, tmp_path):
    export.write(nothing(), tmp_path, [name])
    before, results = {path: path.read_bytes() for path in tmp_path.iterdir()}, awkward()
    with pytest.raises(ScourmapError, match=r"^Can't write [^\n]*$"), room_for(1000):
        export.write(results, tmp_path, [name])
    assert {path: path.read_bytes() for path in tmp_path.iterdir()} == before


def test_one_file_is_replaced_whole_or_left(tmp_path):
    path = save(tmp_path / "new" / f"{'r' * 200}.pdf", b"old")
    with pytest.raises(ScourmapError, match="Can't write"), room_for(1000):
        save(path, b"new" * 1000)
    assert [file.read_bytes() for file in path.parent.iterdir()] == [b"old"]
    assert save(path, b"new").read_bytes() == b"new"
    with pytest.raises(ScourmapError, match="Can't write"):
        save(path.parent, b"new")


def test_a_crash_leaves_the_old_file_and_the_next_write_clears_its_draft(tmp_path):
    save(tmp_path / "a.csv", b"old")
    crash = (
        "import os, pathlib, sys; from scour_core.export.saving import save_all;"
        "save_all(pathlib.Path(sys.argv[1]), {'a.csv': (b'new' if n else os._exit(9) for n in (1, 0))})"
    )
    subprocess.run([sys.executable, "-c", crash, tmp_path], cwd=Path(__file__).parents[2], check=False)
    assert len(list(tmp_path.iterdir())) == 2
    assert (tmp_path / "a.csv").read_bytes() == b"old"
    for name in (".b.csv.0123abcd.tmp", ".theirs.0123abcd.tmp"):
        (tmp_path / name).touch()
    save(tmp_path / "b.csv", b"")
    assert sorted(path.name for path in tmp_path.iterdir()) == [".theirs.0123abcd.tmp", "a.csv", "b.csv"]


def test_a_draft_that_is_being_written_is_left_alone(tmp_path):
    def interrupted():
        yield b"first"
        save(tmp_path / "a.csv", b"second")

    save_all(tmp_path, {"a.csv": interrupted()})
    assert [path.read_bytes() for path in tmp_path.iterdir()] == [b"first"]
