"""The tables, forms and headings that every document is built from. Lengths are in points."""

from collections.abc import Collection, Sequence
from math import ceil
from typing import Any

from reportlab.lib.colors import HexColor
from reportlab.lib.pagesizes import LETTER
from reportlab.lib.styles import ParagraphStyle
from reportlab.pdfbase.pdfmetrics import stringWidth
from reportlab.platypus import CondPageBreak, Flowable, KeepTogether, Spacer, Table

from scour_core.export.pdf.layout import text
from scour_core.rating.statuses import STATUSES
from scour_core.rating.symbols import SYMBOLS

MARGIN = 48.0
WIDTH = LETTER[0] - 2 * MARGIN
_PAD = 3.0
_LABEL_HEIGHT = 12.0
_MOST_UNBROKEN = 400  # Characters.

Story = list[Flowable]
Row = Sequence[str]
Box = str | tuple[str, str]


def heading(words: str, room: float = 60.0) -> Story:
    """A heading, on a new page unless there is this much room under it."""
    return [CondPageBreak(room), text.paragraph(words, text.HEADING)]


def status_words(status: str) -> str:
    return f"{SYMBOLS[status].glyph} {STATUSES[status]}"


def _cell(words: str, width: float, style: ParagraphStyle, bold: bool = False) -> Any:
    """A bare string where it fits on a line, since those are laid out many times faster."""
    words = text.plain(words)
    if stringWidth(words, text.BOLD if bold else text.REGULAR, style.fontSize) <= width - 2 * _PAD:
        return words
    return text.paragraph("", style, words) if bold else text.paragraph(words, style)


def _widths(shares: Sequence[float], width: float) -> list[float]:
    return [width * share / sum(shares) for share in shares]


def _commands(style: ParagraphStyle, pad: float) -> list[tuple]:
    every = ((0, 0), (-1, -1))
    return [
        ("FONT", *every, text.REGULAR, style.fontSize, style.leading),
        ("TEXTCOLOR", *every, text.INK),
        ("VALIGN", *every, "TOP"),
        *((f"{side}PADDING", *every, _PAD) for side in ("LEFT", "RIGHT")),
        *((f"{side}PADDING", *every, pad) for side in ("TOP", "BOTTOM")),
    ]


def table(
    header: Row | None,
    rows: Sequence[Row],
    shares: Sequence[float],
    *,
    width: float = WIDTH,
    right: Collection[int] = (),
    bold: Collection[int] = (),
    fine: bool = False,
    pad: float = 2.0,
    ruled: Collection[int] = (),
) -> Table:
    """A table that breaks across pages under its header. A header of one cell spans the columns.

    `right` names the columns of numbers, `ruled` the columns to write in, and `bold` the rows to stress.
    """
    style, widths = text.FINE_CELL if fine else text.CELL, _widths(shares, width)
    commands = [*_commands(style, pad / 2 if fine else pad), ("LINEBELOW", (0, 0), (-1, -1), 0.3, text.RULE)]
    commands += [("ALIGN", (column, 0), (column, -1), "RIGHT") for column in right]
    commands += [("BOX", (column, 0), (column, -1), 0.3, text.RULE) for column in ruled]
    cells, first = [], 1 if header else 0
    for at, row in enumerate([*([header] if header else []), *rows]):
        whole, shaded = ((0, at), (-1, at)), at < first
        stressed = shaded or at - first in bold
        if stressed:
            commands.append(("FONTNAME", *whole, text.BOLD))
        if shaded:
            commands.append(("BACKGROUND", *whole, text.SHADE))
        if len(row) == 1:
            commands.append(("SPAN", *whole))
            cells.append([_cell(row[0], width, style, True), *[""] * (len(widths) - 1)])
            continue
        styles = [style.clone("", alignment=2) if column in right else style for column in range(len(row))]
        cells.append([_cell(*cell, stressed) for cell in zip(row, widths, styles, strict=True)])
    return Table(cells, widths, style=commands, repeatRows=first, hAlign="LEFT")


def pairs(items: Sequence[tuple[str, str]], columns: int = 3, label_share: float = 0.55, width: float = WIDTH) -> Table:
    """Labels and their values, read down each column in turn."""
    depth, widths = ceil(len(items) / columns), _widths([label_share, 1 - label_share] * columns, width)
    filled = [*items, *[("", "")] * (depth * columns - len(items))]
    styles = [text.CELL.clone("", textColor=text.MUTED), text.CELL] * columns
    rows = [[words for item in filled[row::depth] for words in item] for row in range(depth)]
    commands = [*_commands(text.CELL, 1.3), ("LINEBELOW", (0, 0), (-1, -1), 0.3, text.SHADE)]
    commands += [("TEXTCOLOR", (2 * column, 0), (2 * column, -1), text.MUTED) for column in range(columns)]
    cells = [[_cell(*cell) for cell in zip(row, widths, styles, strict=True)] for row in rows]
    return Table(cells, widths, style=commands, hAlign="LEFT")


def form(*rows: Sequence[Box], height: float = 27.0) -> Story:
    """Boxes to write in, each under a small label. A pair is a label and what is already known."""
    label_style, tables = text.SMALL.clone("", spaceBefore=0), []
    commands = [*_commands(text.CELL, 1.5), ("GRID", (0, 0), (-1, -1), 0.4, text.RULE)]
    for row in rows:
        boxes = [(box, "") if isinstance(box, str) else box for box in row]
        cells = [
            [text.paragraph(label, label_style), *(text.paragraphs(known) or [Spacer(0, height - _LABEL_HEIGHT)])]
            for label, known in boxes
        ]
        # A row stays on one page, unless it might not fit on one.
        long = any(len(known) > _MOST_UNBROKEN or known.count("\n") > _MOST_UNBROKEN // 20 for _, known in boxes)
        tables.append(Table([cells], WIDTH / len(row), style=commands, splitInRow=int(long)))
    return [Spacer(0, 2), *tables, Spacer(0, 3)]


def tick_boxes(*choices: str, ticked: Collection[str] = ()) -> str:
    boxes = (f"{'☒' if choice in ticked else '☐'} {choice}" for choice in choices)
    return f"{text.NO_BREAK * 3} ".join(box.replace(" ", text.NO_BREAK) for box in boxes)


def signature() -> Flowable:
    boxes = form(["Reviewed by (name)", "PE number", "Signature", "Date"], height=36)
    return KeepTogether([text.paragraph("Engineer's review", text.HEADING), *boxes])


def callout(content: Story, colour: str) -> Table:
    """A shaded box with a coloured edge."""
    commands = [
        *_commands(text.CELL, 6),
        ("LEFTPADDING", (0, 0), (0, 0), 9),
        ("BACKGROUND", (0, 0), (0, 0), text.SHADE),
        ("LINEBEFORE", (0, 0), (0, 0), 3, HexColor(colour)),
    ]
    return Table([[content]], WIDTH, style=commands, spaceBefore=4, spaceAfter=4)


def beside(left: Flowable | Story, right: Flowable | Story, left_width: float) -> Table:
    """Two blocks side by side, the second from `left_width` on."""
    flush = [(f"{side}PADDING", (0, 0), (-1, -1), 0) for side in ("LEFT", "RIGHT")]
    return Table([[left, right]], [left_width, WIDTH - left_width], style=[*_commands(text.CELL, 0), *flush])
