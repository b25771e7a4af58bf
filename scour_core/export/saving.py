"""Puts files on disk whole or not at all."""

import hashlib
from collections.abc import Iterable, Mapping
from contextlib import suppress
from pathlib import Path
from uuid import uuid4

from scour_core.errors import ScourmapError
from scour_core.inventory.model import Source


def save_all(folder: Path, files: Mapping[str, Iterable[bytes]], inputs: Iterable[Source] = ()) -> list[Path]:
    """Write each file's chunks. No earlier file is replaced until all are written, and an input never is."""
    drafts = {folder / name: folder / f".{name}.{uuid4().hex[:8]}.tmp" for name in files}
    target = folder
    try:
        folder.mkdir(parents=True, exist_ok=True)
        for target in drafts:
            _check_replaceable(target, inputs)
        for (target, draft), chunks in zip(drafts.items(), files.values(), strict=True):  # noqa: B007
            with draft.open("wb") as file:
                file.writelines(chunks)
        for target, draft in drafts.items():
            draft.replace(target)
    except OSError as error:
        raise ScourmapError(f"Can't write {target}: {_cause(error, target)}.") from error
    finally:
        for draft in drafts.values():
            with suppress(OSError):
                draft.unlink()
    return list(drafts)


def _check_replaceable(target: Path, inputs: Iterable[Source]) -> None:
    if not target.exists():
        return
    digests = {source.sha256 for source in inputs if Path(source.name).name.lower() == target.name}
    with target.open("r+b") as file:  # Fails, as replacing it would, while Excel has it open.
        if digests and hashlib.file_digest(file, "sha256").hexdigest() in digests:
            raise ScourmapError(f"{target} is an input, and the results would replace it. Choose another folder.")


def _cause(error: OSError, target: Path) -> str:
    if isinstance(error, FileExistsError | NotADirectoryError):
        return "a file is in the way of that folder. Choose another folder"
    if isinstance(error, PermissionError) and target.is_file():
        return "it is read-only, or open in another program such as Excel. Close it, or choose another folder"
    return f"{str(error.strerror or error).lower()}. Choose another folder"
