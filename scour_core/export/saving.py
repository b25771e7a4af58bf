"""Puts files on disk whole or not at all: each is written as a draft beside its place, and then renamed."""

import errno
import hashlib
import os
import re
import shutil
import time
from collections.abc import Iterable, Mapping
from contextlib import ExitStack, suppress
from pathlib import Path
from uuid import uuid4

from scour_core.errors import ScourmapError
from scour_core.inventory.model import Source

_DRAFT = re.compile(r"\.(?P<name>.+)\.(?:(?P<process>\d{1,9})-)?[0-9a-f]{8}\.tmp")
_NAME_KEPT = 50  # So that a draft's name is legal wherever its file's is.
_LONGEST_WRITE_S = 24 * 3600


def save(path: str | Path, data: bytes, inputs: Iterable[Source] = ()) -> Path:
    """Write one file, making its folder if need be. Raises ScourmapError, and then any earlier file is as it was."""
    path = Path(path)
    try:
        if path.is_char_device() or path.is_fifo():  # A printer or a pipe is written to, never replaced.
            path.write_bytes(data)
            return path
        target = Path(os.path.realpath(path)) if path.is_symlink() else path
    except OSError as error:
        raise _refusal(error, path) from error
    save_all(target.parent, {target.name: [data]}, inputs)
    return path


def save_all(folder: Path, files: Mapping[str, Iterable[bytes]], inputs: Iterable[Source] = ()) -> list[Path]:
    """Write each file's chunks. No earlier file is replaced until all are written, and an input never is."""
    drafts = {folder / name: folder / f".{name[:_NAME_KEPT]}.{os.getpid()}-{uuid4().hex[:8]}.tmp" for name in files}
    target = folder
    try:
        folder.mkdir(parents=True, exist_ok=True)
        _clear_drafts(folder, files)
        for target in drafts:
            _check_replaceable(target, inputs)
        with ExitStack() as held:
            for (target, draft), chunks in zip(drafts.items(), files.values(), strict=True):  # noqa: B007
                file = held.enter_context(draft.open("wb"))
                file.writelines(chunks)
                file.flush()
                os.fsync(file.fileno())  # A network drive may own up to being full only now.
        for target, draft in drafts.items():
            with suppress(OSError):
                shutil.copymode(target, draft)
            draft.replace(target)
    except OSError as error:
        raise _refusal(error, target) from error
    finally:
        for draft in drafts.values():
            with suppress(OSError):
                draft.unlink()
    return list(drafts)


def _clear_drafts(folder: Path, names: Iterable[str]) -> None:
    """Remove what a crash left behind, but no draft that is still being written."""
    for path in folder.glob(".*.tmp"):
        if draft := _DRAFT.fullmatch(path.name):
            with suppress(OSError):
                # A draft that names no process is known to be ours only by the file that it was to become.
                if _abandoned(path, int(draft["process"])) if draft["process"] else draft["name"] in names:
                    path.unlink()


def _abandoned(draft: Path, process: int) -> bool:
    # Windows has no harmless signal to ask with, but it refuses to remove a draft that its writer holds open.
    if os.name == "nt" or time.time() - draft.stat().st_mtime > _LONGEST_WRITE_S:
        return True
    try:
        os.kill(process, 0)
    except ProcessLookupError:
        return True
    return False


def _check_replaceable(target: Path, inputs: Iterable[Source]) -> None:
    if not target.exists():
        return
    digests = {source.sha256 for source in inputs if Path(source.name).name.lower() == target.name.lower()}
    with target.open("r+b") as file:  # Fails, as replacing it would, while Excel has it open.
        if digests and hashlib.file_digest(file, "sha256").hexdigest() in digests:
            raise ScourmapError(f"{target} is an input, and the results would replace it. Choose another folder.")


def _refusal(error: OSError, target: Path) -> ScourmapError:
    return ScourmapError(f"Can't write {target}: {_cause(error, target)}.")


def _cause(error: OSError, target: Path) -> str:
    if isinstance(error, FileExistsError | NotADirectoryError):
        return "a file is in the way of that folder. Choose another folder"
    if isinstance(error, IsADirectoryError):
        return "it is a folder. Give the name of a file"
    if isinstance(error, PermissionError) and os.path.isfile(target):  # noqa: PTH113
        return "it is read-only, or open in another program such as Excel. Close it, or choose another folder"
    if error.errno in (errno.ENOSPC, errno.EDQUOT):
        return "no space left, as the disk is full. Nothing was replaced. Free some space, or choose another folder"
    return f"{str(error.strerror or error).lower()}. Choose another folder"
