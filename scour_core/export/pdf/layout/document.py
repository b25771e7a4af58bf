"""The page that every document shares: its running head, page numbers, byline and provenance."""

from dataclasses import dataclass
from datetime import date
from io import BytesIO
from threading import Lock
from typing import Any

from reportlab.lib.colors import HexColor
from reportlab.lib.pagesizes import LETTER
from reportlab.pdfgen.canvas import Canvas
from reportlab.platypus import BaseDocTemplate, Frame, PageTemplate

from scour_core import __version__
from scour_core.export.pdf.layout import text
from scour_core.export.pdf.layout.blocks import MARGIN, WIDTH, Story, heading, pairs
from scour_core.export.provenance import MADE_UP, provenance
from scour_core.rating.statuses import ADVISORY
from scour_core.rating.symbols import SYMBOLS
from scour_core.results import Results

_TOP, _BOTTOM = 54.0, 50.0
HEIGHT = LETTER[1] - _TOP - _BOTTOM
_FONT_FILES = Lock()  # Each font has one read position, which the dashboard's sessions would otherwise share.


@dataclass(frozen=True)
class ReportDetails:
    """Who made a document, and what they want it to say."""

    prepared_by: str = ""
    organisation: str = ""
    notes: str = ""


def opening(title: str, details: ReportDetails, *facts: str) -> Story:
    """The title, who and when, and the one mention of what a screening is for."""
    by = ", ".join(text.clip(name, 100) for name in (details.prepared_by, details.organisation) if name.strip())
    today = date.today()
    byline = f"Prepared {f'by {by} ' if by else ''}on {today.day} {today:%B %Y}"
    return [
        text.paragraph(text.clip(title, 130), text.TITLE),
        text.paragraph(" · ".join(text.clip(fact, 100) for fact in facts if fact)),
        text.paragraph(f"{byline}. {ADVISORY}"),
    ]


def area_name(results: Results) -> str:
    """What a selection is called: the county and owner chosen, or else its county or counties."""
    if results.scope:
        return text.clip(results.scope.words, 100)
    bridges = results.bridges
    counties = bridges.loc[bridges["county"] != "", ["county", "state"]].drop_duplicates()
    if counties.empty or (bridges["county"] == "").mean() > 0.5:
        return "Selected bridges"
    names = " and ".join(counties["county"]) if len(counties) <= 2 else f"{len(counties):,} counties"
    states = [state for state in counties["state"].unique() if state]
    return text.clip(f"{names}, {states[0]}" if len(states) == 1 else names, 100)


def notes(details: ReportDetails) -> Story:
    return [*heading("Notes"), *text.paragraphs(details.notes)] if details.notes.strip() else []


def sources(results: Results, *, selection: bool = False, most: int = 2500) -> Story:
    """The provenance, in at most `most` characters a label. What is selected matters only to a document about it."""
    lines: dict[str, list[str]] = {}
    for label, line in provenance(results):
        if line not in (ADVISORY, MADE_UP) and (selection or label != "Covers"):
            lines.setdefault(label, []).append(line)
    items = [(label, text.clip("; ".join(said), most)) for label, said in lines.items()]
    return [text.paragraph("How this was made", text.HEADING.clone("", keepWithNext=True)), pairs(items, 1, 0.1)]


def build(story: Story, results: Results, details: ReportDetails, kind: str, subject: str) -> bytes:
    """The finished PDF. Every page names the kind of document and its subject, and says if the data is made up."""

    class NumberedCanvas(Canvas):
        """Holds its pages back until their number is known."""

        def __init__(self, *args: Any, **kwargs: Any) -> None:
            super().__init__(*args, **kwargs)
            self.held: list[dict[str, Any]] = []

        def showPage(self) -> None:
            self.held.append(dict(self.__dict__))
            self._startPage()

        def save(self) -> None:
            for page, state in enumerate(self.held, start=1):
                self.__dict__.update(state)
                _margins(self, kind, subject, f"Page {page} of {len(self.held)}", results.inventory.made_up)
                super().showPage()
            super().save()

    file = BytesIO()
    document = BaseDocTemplate(
        file,
        pagesize=LETTER,
        pageTemplates=[PageTemplate(frames=[Frame(MARGIN, _BOTTOM, WIDTH, HEIGHT, 0, 0, 0, 0)])],
        title=f"{kind}: {text.clip(subject, 130)}",
        author=text.clip(details.prepared_by, 100),
        subject=kind,
        creator=f"Scourmap {__version__}",
        lang="en",
        initialFontName=text.REGULAR,
    )
    with _FONT_FILES:
        document.build(story, canvasmaker=NumberedCanvas)
    return file.getvalue()


def _margins(canvas: Canvas, kind: str, subject: str, page: str, made_up: bool) -> None:
    left, right, head, foot = MARGIN, MARGIN + WIDTH, LETTER[1] - _TOP + 16, _BOTTOM - 20
    canvas.setStrokeColor(text.RULE)
    canvas.setLineWidth(0.5)
    canvas.line(left, head - 5, right, head - 5)
    canvas.setFillColor(text.MUTED)
    canvas.setFont(text.BOLD, 8)
    canvas.drawString(left, head, kind)
    canvas.setFont(text.REGULAR, 8)
    canvas.drawRightString(right, head, text.fit(subject, 0.68 * WIDTH, text.REGULAR, 8))
    canvas.drawString(left, foot, f"Scourmap {__version__}")
    canvas.drawRightString(right, foot, page)
    if made_up:
        canvas.setFillColor(HexColor(SYMBOLS["critical"].colour))
        canvas.setFont(text.BOLD, 8)
        canvas.drawCentredString(LETTER[0] / 2, foot, MADE_UP)
