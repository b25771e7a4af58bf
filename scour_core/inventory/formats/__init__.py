"""Opens a source as sheets, telling its format by its content and never by its name."""

import hashlib
import os
from collections.abc import Mapping
from pathlib import Path
from typing import NamedTuple

import pandas as pd

from scour_core.errors import InputError
from scour_core.inventory import limits
from scour_core.inventory.formats import delimited, frame, text, workbook
from scour_core.inventory.model import Upload
from scour_core.inventory.sheet import Sheet

Readable = str | os.PathLike | Upload | pd.DataFrame


class Opened(NamedTuple):
    name: str
    sheets: list[Sheet]
    sha256: str = ""


def open_source(source: Readable, chosen: Mapping[str, str], frame_name: str) -> Opened:
    if isinstance(source, pd.DataFrame):
        return Opened(frame_name, [frame.sheet(source, frame_name, "DataFrame")])
    name, data = source if isinstance(source, Upload) else _from_disk(Path(source))
    limits.check_bytes(name, len(data), limits.FILE_BYTES)
    sheets = _sheets(name, data, chosen)
    return Opened(name, sheets, hashlib.sha256(data).hexdigest())


def _from_disk(path: Path) -> Upload:
    return Upload(path.name, path.read_bytes())


def _sheets(name: str, data: bytes, chosen: Mapping[str, str]) -> list[Sheet]:
    if data.startswith(b"PK"):
        return workbook.sheets(name, data, chosen)
    data, notes = text.to_utf8(name, data)
    return [delimited.sheet(name, data, chosen, notes)]
