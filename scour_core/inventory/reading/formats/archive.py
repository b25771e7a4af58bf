"""Zip files, workbooks among them, opened only once their unzipped size is known to be within the limits."""

import io
import lzma
import zipfile
import zlib
from collections.abc import Iterator
from contextlib import contextmanager

from scour_core.errors import InputError
from scour_core.inventory.reading import limits

_WORKBOOK_PARTS = {"xl/workbook.xml", "xl/workbook.bin", "content.xml"}
_ENCRYPTED = 0x1


class Archive:
    def __init__(self, name: str, data: bytes) -> None:
        self._name = name
        with self._plain_errors():
            self._zip = zipfile.ZipFile(io.BytesIO(data))
        members = self._zip.infolist()
        limits.check(name, len(members), limits.ZIP_MEMBERS, "files in it")
        size = sum(member.file_size for member in members)
        limits.check_bytes(name, size, limits.UNZIPPED_BYTES, " unzipped")
        if size > max(limits.ZIP_RATIO * len(data), limits.FILE_BYTES / 10):
            grown = f"{size // len(data):,} times its size when unzipped, and the limit is {limits.ZIP_RATIO}"
            raise InputError(f"{name} would be {grown}. If it is a real table, unzip it and give the file inside.")
        if any(member.flag_bits & _ENCRYPTED for member in members):
            raise InputError(f"{name} is protected by a password. Unzip it, and give the file inside.")
        self.names = [
            member.filename
            for member in members
            if not member.is_dir() and not any(part.startswith((".", "__MACOSX")) for part in _parts(member))
        ]

    def is_workbook(self) -> bool:
        return not _WORKBOOK_PARTS.isdisjoint(self.names)

    def read(self, member: str) -> bytes:
        with self._plain_errors(), self._zip.open(member) as file:
            # Asking for no more than the stated size keeps a member that lies about it from being inflated.
            return file.read(self._zip.getinfo(member).file_size + 1)

    def verify(self) -> None:
        """Check the stated sizes against the contents, before another library trusts them."""
        with self._plain_errors():
            if self._zip.testzip():
                raise zipfile.BadZipFile

    @contextmanager
    def _plain_errors(self) -> Iterator[None]:
        try:
            yield
        except NotImplementedError:
            raise InputError(f"{self._name} is zipped in a way that can't be read here. Unzip it first.") from None
        except (zipfile.BadZipFile, zlib.error, lzma.LZMAError, EOFError, OSError, ValueError):
            raise InputError(f"{self._name} is damaged or incomplete. Save or download it again.") from None


def _parts(member: zipfile.ZipInfo) -> list[str]:
    return [part for part in member.filename.split("/") if part not in (".", "..")]
