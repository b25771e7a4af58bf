"""Fonts, and users' words made safe to print in them."""

import re
import unicodedata
from functools import cache
from math import isnan
from xml.sax.saxutils import escape

from reportlab.lib.colors import HexColor
from reportlab.lib.styles import ParagraphStyle
from reportlab.pdfbase import pdfmetrics
from reportlab.pdfbase.ttfonts import TTFont
from reportlab.platypus import Paragraph

from scour_core.common.resources import data_path

# A PDF's built-in fonts lack the working's mathematical signs, so these are embedded.
REGULAR, BOLD = "DejaVuSansCondensed", "DejaVuSansCondensed-Bold"
for _name in (REGULAR, BOLD):
    pdfmetrics.registerFont(TTFont(_name, str(data_path("fonts", f"{_name}.ttf"))))

INK, MUTED, RULE, SHADE = (HexColor(colour) for colour in ("#1f2933", "#59636e", "#c5cbd1", "#eef1f4"))
UNKNOWN = "–"
NO_BREAK = "\N{NO-BREAK SPACE}"


def _style(size: float, font: str = REGULAR, **more: object) -> ParagraphStyle:
    return ParagraphStyle("", **{"fontName": font, "fontSize": size, "leading": 1.25 * size, "textColor": INK, **more})


TITLE = _style(15, BOLD, spaceAfter=2)
SUPPORT = _style(12, BOLD, spaceBefore=12, spaceAfter=4)
HEADING = _style(9.5, BOLD, spaceBefore=9, spaceAfter=3)
LEAD = _style(10, BOLD, spaceAfter=2)
BODY = _style(8.5, spaceAfter=2)
SMALL = _style(7.2, textColor=MUTED, spaceBefore=2)
CELL = _style(7.5)
FINE_CELL = _style(7)


@cache
def _printable(character: str) -> str:
    if character == NO_BREAK:
        return character
    if character.isspace() or unicodedata.category(character) == "Cc":
        return " "
    if unicodedata.category(character) == "Cf":
        return ""
    code = ord(character)
    if code <= 0xFFFF and all(code in pdfmetrics.getFont(font).face.charToGlyph for font in (REGULAR, BOLD)):
        return character
    return f"[U+{code:04X}]"


def plain(text: str) -> str:
    """One line that the fonts can print. A character that they lack is spelt out as its Unicode number."""
    return re.sub(" +", " ", "".join(map(_printable, unicodedata.normalize("NFC", text)))).strip()


def clip(text: str, most: int) -> str:
    """At most so many characters, with an ellipsis where any are cut."""
    text = plain(text)
    return text if len(text) <= most else f"{text[: most - 1].rstrip()}…"


def fit(text: str, width: float, font: str, size: float) -> str:
    """As much as goes on one line of this width, in points."""
    text = clip(text, int(4 * width / size))
    while len(text) > 1 and pdfmetrics.stringWidth(text, font, size) > width:
        text = f"{text[:-2]}…"
    return text


def paragraph(text: str, style: ParagraphStyle = BODY, label: str = "") -> Paragraph:
    """Plain text, never read as markup, after an optional bold label."""
    lead = f'<font name="{BOLD}">{escape(plain(label))}</font> ' if label else ""
    return Paragraph(lead + escape(plain(text)), style)


def paragraphs(text: str, label: str = "") -> list[Paragraph]:
    """Notes of any length, with their line breaks kept."""
    lines = [line for line in text.splitlines() if line.strip()]
    return [paragraph(line, BODY, "" if number else label) for number, line in enumerate(lines)]


def number(value: float, unit: str = "", digits: int = 2) -> str:
    return UNKNOWN if isnan(value) else f"{value:,.{digits}f} {unit}".strip().replace("-", "−")
