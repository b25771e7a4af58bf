"""The user's projects: those in Scourmap's folder, and any opened from elsewhere."""

import hashlib
import os
import re
from contextlib import suppress
from itertools import count
from pathlib import Path

from scour_core.errors import ScourmapError

_ELSEWHERE = "other-projects.txt"
_LAST = "last-project.txt"


def folder() -> Path:
    """SCOURMAP_HOME, or Scourmap in the user's documents."""
    documents = Path.home() / "Documents"
    usual = (documents if documents.is_dir() else Path.home()) / "Scourmap"
    return Path(os.environ.get("SCOURMAP_HOME") or usual).resolve()


def projects() -> dict[str, Path]:
    """By the name that each has in a URL, the last saved first. A URL can open only these."""
    paths = [path for path in (*folder().glob("*.gpkg"), *_elsewhere()) if path.is_file()]
    return {url_name(path): path for path in sorted(paths, key=lambda path: -path.stat().st_mtime)}


def url_name(path: Path) -> str:
    if path.parent == folder():
        return path.stem
    return f"{path.stem}-{hashlib.sha256(os.fsencode(path)).hexdigest()[:6]}"


def remember(path: Path) -> None:
    """Note the project that is open, and list it if it is kept elsewhere. It still opens if that can't be written."""
    with suppress(OSError):
        folder().mkdir(parents=True, exist_ok=True)
        (folder() / _LAST).write_text(url_name(path), encoding="utf-8")
        if path.parent != folder() and path not in _elsewhere():
            with (folder() / _ELSEWHERE).open("a", encoding="utf-8") as file:
                print(path, file=file)


def last() -> Path | None:
    """The project last opened or, if that is gone, the one last saved."""
    known = projects()
    with suppress(OSError, UnicodeError, KeyError):
        return known[(folder() / _LAST).read_text(encoding="utf-8")]
    return next(iter(known.values()), None)


def new_path(title: str) -> Path:
    """A path in the folder that no project has, named after the title as far as Windows allows."""
    try:
        folder().mkdir(parents=True, exist_ok=True)
    except OSError as error:
        raise ScourmapError(f"The folder {folder()} can't be made ({error.strerror}).") from error
    stem = re.sub(r"[^\w\-()]+", " ", title)[:60].strip() or "Project"
    if re.fullmatch(r"con|prn|aux|nul|(com|lpt)\d", stem, re.IGNORECASE):
        stem += " project"
    paths = (folder() / f"{stem}{f' {number}' * (number > 1)}.gpkg" for number in count(1))
    return next(path for path in paths if not path.exists())


def _elsewhere() -> list[Path]:
    try:
        return [Path(line) for line in (folder() / _ELSEWHERE).read_text(encoding="utf-8").splitlines() if line]
    except (OSError, UnicodeError):
        return []
