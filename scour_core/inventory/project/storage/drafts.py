"""New files beside a project: each is written as a hidden draft, and appears whole or not at all."""

import os
import time
import uuid
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

from scour_core.errors import InputError

_ANY_DRAFT = "." + "[0-9a-f]" * 12 + "*.part*"
_ABANDONED_S = 3600


@contextmanager
def drafting(path: Path) -> Iterator[Path]:
    """An empty file that becomes `path` when the block ends. It never replaces another file."""
    _refuse_existing(path)
    clear(path)
    draft = path.with_name(f".{uuid.uuid4().hex[:12]}{_ending(path)}")
    try:
        draft.touch(exist_ok=False)
        yield draft
        _publish(draft, path)
    finally:
        _remove(draft)
        _remove(draft.with_name(f"{draft.name}-journal"))


def clear(path: Path) -> None:
    """Remove what a crash left in a folder: the drafts of this file, and any that nobody can still be writing."""
    with suppress(OSError):
        for draft in list(path.parent.glob(_ANY_DRAFT)):
            is_ours = draft.name.removesuffix("-journal")[13:] == _ending(path)
            if is_ours or time.time() - draft.stat().st_mtime > _ABANDONED_S:
                _remove(draft)


def _ending(path: Path) -> str:
    return f".{path.name[:50]}.part"


def _remove(draft: Path) -> None:
    with suppress(OSError):
        draft.unlink()


def _refuse_existing(path: Path) -> None:
    if path.exists():
        raise InputError(f"{path} already exists. Open it, or choose another name for the new project.")


def _publish(draft: Path, path: Path) -> None:
    try:
        os.link(draft, path)  # Unlike a rename, this never replaces a file that appeared meanwhile.
    except OSError:  # Memory sticks and some network drives have no links.
        _refuse_existing(path)
        draft.rename(path)
