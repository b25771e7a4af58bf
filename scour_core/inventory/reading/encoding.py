"""Decodes a text file, whatever saved it."""

import codecs
import re

from scour_core.errors import InputError

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_OTHER_SCRIPTS = ["cp1251", "cp1253", "cp932", "gb18030", "cp949", "big5"]
_SAMPLE_BYTES = 65_536
_AS_WINDOWS = "scourmap.cp1252"
_NOT_ASCII = re.compile(rb"[\x80-\xff]")


def _stray_bytes(error: UnicodeError) -> tuple[str, int]:
    assert isinstance(error, UnicodeDecodeError)
    return error.object[error.start : error.end].decode("cp1252", "replace"), error.end


codecs.register_error(_AS_WINDOWS, _stray_bytes)


def to_utf8(name: str, data: bytes) -> tuple[bytes, list[str]]:
    """The file as UTF-8 without a byte-order mark, and a note where its encoding had to be guessed."""
    if wide := _wide_encoding(data):
        data = data.decode(wide, "replace").encode("utf-8")
    data = data.removeprefix(codecs.BOM_UTF8).removesuffix(b"\x1a")
    sample = data[:_SAMPLE_BYTES]
    if not sample.strip(b" \t\r\n,;\x00"):
        raise InputError(f"{name} is empty.")
    if len(re.findall(rb"[\x01-\x08\x0e-\x1f]", sample)) > len(sample) / 25 or sample.count(0) > len(sample) / 4:
        raise InputError(f"{name} is not a table that Scourmap can read. Save it as CSV or as an Excel workbook.")
    data = data.replace(b"\0", b" ")  # Database exports pad with it.
    if data.isascii():
        return data, []
    try:
        data.decode("utf-8")
    except UnicodeDecodeError:
        return _from_code_page(data)
    return data, []


def _wide_encoding(data: bytes) -> str:
    if marked := next((encoding for mark, encoding in _MARKS if data.startswith(mark)), ""):
        return marked
    even, odd = data[0:400:2], data[1:400:2]
    if odd and odd.count(0) > 0.9 * len(odd) and not even.count(0):
        return "utf-16-le"
    return "utf-16-be" if even and even.count(0) > 0.9 * len(even) and not odd.count(0) else ""


def _from_code_page(data: bytes) -> tuple[bytes, list[str]]:
    """Windows-1252 is what Excel writes in the United States. Its letters come singly; other scripts' come in runs."""
    first = _NOT_ASCII.search(data)
    sample = data[max(first.start() - 100, 0) if first else 0 :][: 16 * _SAMPLE_BYTES]
    words = b" ".join(re.findall(rb"[\x40-\x7e]*[\x80-\xff][\x40-\xff]*", sample))
    has_utf8 = not sample.decode("utf-8", "ignore").isascii() and sample.decode("utf-8", "replace").count("\ufffd") < 3
    if has_utf8 or len(_NOT_ASCII.findall(words)) < 0.6 * len(words) or not re.search(rb"[\x80-\xff]{3}", words):
        return data.decode("utf-8", _AS_WINDOWS).encode("utf-8"), []

    from charset_normalizer import from_bytes

    guess = from_bytes(words, cp_isolation=_OTHER_SCRIPTS).best()
    encoding = guess.encoding if guess else "cp1252"
    note = f"This file doesn't say how its letters are encoded, and was read as {encoding}."
    return data.decode(encoding, "replace").encode("utf-8"), [f"{note} If names look wrong, save it as CSV UTF-8."]
