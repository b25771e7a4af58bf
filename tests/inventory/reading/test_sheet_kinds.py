"""Each kind of fault in a sheet of bents, in other words, orders and separators than the samples have."""

import datetime as dt

import pytest

from scour_core.errors import InputError
from scour_core.inventory import ids, load, read
from scour_core.inventory.editing.merging import merge
from scour_core.inventory.reading.headings.headers import recognise
from tests.inventory.bent_sheets import Screened, bent, head, only, with_column
from tests.inventory.files import text_file, workbook

S, C, N = "stable", "critical", "needs_data"
BARE = head(scour="Scour")
SEVEN, DEEP = bent(scour=7), bent(bent=3, scour=23)
TOMORROW_BUT_ONE = dt.date.today() + dt.timedelta(days=2)


def swapped(row):
    return [*row[:7], row[8], row[7], *row[9:]]


def shown_as(code, value, column=8, headings=BARE):
    def write(book, sheet):
        sheet.write(1, column, value, book.add_format({"num_format": code}))

    return workbook(write, a=[headings, bent()])


def merged(text):
    return workbook(
        lambda _, sheet: sheet.merge_range(0, 8, 0, 9, text), a=[[], head(scour="Scour", span="Span"), SEVEN]
    )


# The statuses, and whether a problem must be listed.
SHEETS = {
    "block reversed": (text_file([head(), bent(), [], head()[::-1], DEEP[::-1]], "\t"), [S, C], False),
    "block under a title": (text_file([head(), bent(), ["South"], swapped(head()), swapped(DEEP)], ";"), [S, C], False),
    "block with more columns": (text_file([head(), bent(), head("Measured scour"), bent(23, bent=3)]), [S, C], False),
    "block in inches": (workbook(a=[head(), bent(), head(embedment="Penetration, in"), bent(bent=3)]), [S, C], False),
    "block with new units": (text_file([head(), bent(), only(scour="m"), bent(bent=3, scour=7)]), [S, C], False),
    "block after a remark": (text_file([head(), bent(), ["The following are in metres"], bent(bent=3)]), [N, N], True),
    "units above a gap": (workbook(a=[only(scour="m"), [], BARE, SEVEN]), [C], False),
    "units above, labelled": (
        text_file([["Survey"], only(bridge="Units:", scour="[metres]"), BARE, SEVEN]),
        [C],
        False,
    ),
    "units in a title": (workbook(a=[["Bent survey (all dimensions in metres)"], BARE, SEVEN]), [C], True),
    "units in a column": (text_file([head("Units", scour="Scour"), bent("m"), bent("ft", bent=3)]), [N, S], True),
    "an initial is no unit": (text_file([["All depths by crew M"], BARE, bent()]), [S], False),
    "merged words": (merged("Depths in metres"), [C], False),
    "merged metric": (merged("Metric"), [C], False),
    "three rows": (text_file([BARE, only(bridge="No.", scour="Depth"), only(scour="(m)"), SEVEN]), [C], False),
    "three rows and a gap": (workbook(a=[BARE, only(scour="Expected"), [], only(scour="m"), SEVEN]), [C], False),
    "unit and remark": (workbook(a=[BARE, only(embedment="from plans", scour="metres below bed"), SEVEN]), [C], True),
    "unit after a remark": (text_file([BARE, only(scour="(Q100, m)"), SEVEN], "|"), [C], None),
    "shown in metres": (shown_as('#,##0.00\\ \\m;-0 "m"', 7), [C], False),
    "shown in inches": (shown_as('0\\"', 24, 7, head()), [C], False),
    "formula in a loss": (workbook(a=[head("Loss"), bent("=50+25")]), [N], True),
    "formula in text": (with_column("Measured scour", "=SUM(20,3)"), [N], True),
    "formula in a bent ID": (workbook(a=[head(), bent(), bent(bent="=B2+1", scour=23)]), [S, C], True),
    "formula in a bridge ID": (workbook(a=[head(), bent(), bent(bridge="=A2", bent=3)]), [N], True),
    "sheet goes on": (workbook(a=[head(), bent()], b=[["continued"], DEEP]), [S, C], True),
    "sheet comes first": (workbook(b=[DEEP], a=[head(), bent()]), [N], True),
    "sheet goes on with no IDs": (workbook(a=[head(), bent()], b=[bent(bridge="", bent=3)]), [N], True),
    "sheet of other words": (workbook(a=[head(), bent()], b=[["Str", "Unit", "Hole"], [1, 2, 23]]), [N], True),
    "sheet of costs": (workbook(a=[head(), bent()], b=[["Item", "Each", "Total"], [1, 200, 800]]), [S], True),
    "sheet of photos": (workbook(a=[head(), bent()], b=[["Bridge", "Bent", "Photo"], [1, 2, "a.jpg"]]), [S], True),
    "total in a remark": (text_file([["Remarks", *head()], ["Total loss", *DEEP]]), [C], False),
    "total in a name": (text_file([head(), bent(bridge="Total Creek"), bent(bridge="Max", scour=23)]), [S, C], False),
    "average of a pile": (
        text_file([["Cond", *head("Pile")], ["", *bent(1)], ["Average", *only(2, scour=23)]]),
        [C],
        True,
    ),
    "totals": (
        text_file(
            [head(), bent(), *(only(bridge=words, piles=8) for words in ("Grand Total", "Avg.", "No. of bents"))], ";"
        ),
        [S],
        True,
    ),
    "totals elsewhere": (
        workbook(a=[head(), bent(), only(bridge=1, bent="Subtotal"), only(butt="Mean", scour=5), only(piles="=D2")]),
        [S],
        True,
    ),
    "footer": (workbook(a=[head(), bent(), [], ["Prepared by:", "Inspector"], ["", "Note: by tape"]]), [S], True),
    "blank last": (text_file([head(), bent(bridge=7), bent(), bent(bridge=" ", bent=3, scour=23)]), [S, S, C], True),
    "blank as a dash": (text_file([head(), bent(), bent(bridge="-", bent=3), bent(bridge="↓", bent=4)]), [S] * 3, True),
    "fractions": (with_column("Decay", "2/3", "¾", "1/4 remaining", "none noted"), [C, C, C, S], False),
    "shares": (with_column("Loss", "5 %", ".75", "1"), [S, N, N], True),
    "unknown loss": (with_column("SL", "??", "not inspected", "N/A", "TBD", "#DIV/0!", ""), [N] * 5 + [S], True),
    "unknown bed": (with_column("Observed scour", "UNK.", "no access", "no scour"), [N, N, S], True),
    "unknown pile": (text_file([head("Pile"), bent(1), only(2, bridge=1, bent=2, scour="?")]), [N], True),
    "unknown pile, in words": (text_file([head("Pile"), bent("A"), only("B", embedment="not known")]), [N], True),
    "sound": (with_column("% Sound", 100, 25), [S, C], False),
    "residual": (shown_as("0%", 0.25, 14, head("Residual area")), [C], False),
    "dates as IDs": (
        text_file([head(), *(bent(bent=text) for text in ("4-Feb", "2/4/2024", 45326, 7))]),
        [N, N, N, S],
        True,
    ),
    "date as a loss": (shown_as("d-mmm", dt.date(2024, 3, 4), 14, head("Loss")), [N], True),
    "all": (text_file([head("Spans"), bent(4, bent="ALL")]), [S] * 5, True),
    "all bents": (
        text_file([head("No. of spans"), bent(4, bent="All bents"), bent("", bent=3, scour=23)]),
        [S, S, C],
        True,
    ),
    "brackets": (
        text_file([head(bridge="Structure (NBI no.)", bent="Bent [#]", piles="Piles (no.)"), bent()]),
        [S],
        False,
    ),
    "numbered": (text_file([head(bridge="(1) Bridge", material="Material (timber/steel)"), bent()]), [S], False),
    "ornaments": (text_file([head(), bent(butt='Ø12"', height="±12'", load="12 Ton", bracing="diag.")]), [S], False),
}
BAD_NEWS = {
    **{"Undermining (ft)": 3, "Undermined?": "Y", "Shell thickness (in)": 1, "Remaining embedment": 1, "% Gone": 75},
    **{"Good wood %": 25, "Wastage": 75, "Dia at groundline (in)": 5, "Scour by tape": 23, "Mudline drop (ft)": 23},
    **{"Length in ground": 1, "Exposed pile (ft)": 23, "Broken piles": 2, "Pile condition": "Rotten", "Scour code": 3},
}
HARMLESS = {
    **{"Inspector": "JS", "Remarks": "OK, no scour seen", "Condition": "Fair", "Stream": "Rotten Creek", "Cost": 1200},
    **{"Undermining": "None", "Plumb?": "Yes", "Scour POA": "Yes", "Scour rating": 8, "Scour study year": 2019},
    **{"Scour countermeasure": "riprap", "Tip diameter": 9, "Tip elevation": 412.5, "Pile length (ft)": 40},
    **{"Freeboard": 3, "Exposed height": 12.5, "Remaining life (yr)": 15, "Boring hole no.": "B-2", "Rust": "light"},
    **{"Deck cracks": "many", "Paint condition": "Poor", "Scour inspection": "5/1/2024", "Trucks %": 12},
}
_A_ROW_EACH = [
    bent(*(cell if other == one else "" for other in BAD_NEWS), bridge=one) for one, cell in BAD_NEWS.items()
]
SHEETS["bad news"] = (
    text_file([head(*BAD_NEWS), *_A_ROW_EACH, bent(*[""] * len(BAD_NEWS))]),
    [N] * len(BAD_NEWS) + [S],
    True,
)
SHEETS["harmless"] = text_file([head(*HARMLESS), bent(*HARMLESS.values())]), [S], None


@pytest.fixture(scope="module")
def screened():
    return Screened({name: file for name, (file, _, _) in SHEETS.items()})


@pytest.mark.parametrize("name", SHEETS)
def test_each_shape(screened, name):
    _, statuses, is_reported = SHEETS[name]
    assert screened.statuses(name) == statuses
    assert is_reported in (None, bool(screened.messages(name))), screened.messages(name)


@pytest.mark.parametrize(
    "text", ["2 - 5", "2–5", "2 through 5", "2, 3, 4 & 5", "2;3;4;5", "2-3, 4 to 5", "2/3/4/5", "Bents 2-5 (typ.)"]
)
def test_a_range_in_any_words(text):
    assert ids.expand(text) == ["2", "3", "4", "5"]


@pytest.mark.parametrize("text", ["2A", "1-1", "N. Abut", "B-2", "2/3", "Pier 2", "5-2"])
def test_one_support_stays_one(text):
    assert ids.expand(text) == [text]


@pytest.mark.parametrize("heading", ["Remaining section", "Pct section left", "Sound wood (%)", "% Intact"])
def test_what_remains_is_not_what_is_lost(heading):
    assert recognise(heading, "bents")[:2] == ("section_loss_pct", "% remaining")


def test_cells_as_inspectors_write_them():
    rows = [
        ["Bridge", "Bent", "Butt Dia", "Plan capacity", "Height", "Section", "Bracing", "Batter"],
        [1, 1, '12" dia', "20T", "12'±", "10BP42", "diagonal", "1/8"],
        [1, 2, '12"Ø', "20 t", "12 ft +/-", "10HP42", "Diagonal bracing", "1.5/12"],
        [1, 3, "12 in. round", "40k", "12'-0\"±", "10 BP 42", "cross braced", "1 on 8"],
    ]
    names = ["butt_diameter_in", "plan_capacity_tons", "height_ft", "section", "bracing", "batter_in_per_ft"]
    assert read(text_file(rows)).bents[names].to_numpy().tolist() == [[12, 20, 12, "HP10x42", "x", 1.5]] * 3


@pytest.mark.parametrize("date", [f"{TOMORROW_BUT_ONE:%m/%d/%Y}", "1 May 2099"])
def test_a_date_in_the_future_hides_no_later_survey(date):
    headings = head("Measured scour", "Date surveyed")
    first = load(bents=text_file([headings, bent(2, date)]))
    assert "in the future" in first.problems["message"][0]
    assert merge(first, read(text_file([headings, bent(23, "6/1/2024")]))).bents["observed_scour_ft"][0] == 23


@pytest.mark.parametrize(("cell", "later"), [("20+", [head(), bent()]), ("unk", [head("Observed scour"), bent("-")])])
def test_an_unread_measurement_outlasts_a_file_that_gives_none(cell, later):
    inventory = merge(load(bents=with_column("Measured scour", cell)), read(text_file(later)))
    assert inventory.bents["unreadable"].tolist() == ["observed_scour_ft"]


@pytest.mark.parametrize("cell", ["XFD3", "B200000"])
def test_a_stray_cell_is_named_and_the_rest_read(cell):
    reading = read(workbook(lambda _, sheet: sheet.write(cell, "x"), a=[head(), bent()]))
    assert len(reading.bents) == 1
    assert cell in reading.problems["message"][0]


def test_a_record_far_from_its_table_is_refused_by_name():
    with pytest.raises(InputError, match="A900000"):
        read(workbook(lambda _, sheet: sheet.write_row("A900000", DEEP), a=[head(), bent()]))


def test_the_user_may_choose_a_unit_and_sees_what_came_of_it():
    reading = read(text_file([BARE, SEVEN]), units={"Scour": "m"})
    use = next(use for use in reading.uses if use.heading == "Scour")
    assert (use.field, use.unit, use.assumed, use.examples) == ("scour_ft", "m", False, (("7", "22.966 ft"),))
