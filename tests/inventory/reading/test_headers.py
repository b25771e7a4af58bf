import pytest

from scour_core.errors import InputError
from scour_core.inventory import ColumnChoiceError, read
from scour_core.inventory.reading.cells import units
from scour_core.inventory.reading.headings.headers import FIELDS, recognise
from tests.inventory.files import BENTS, load, messages, nbi_file, nbi_line, one_bent, text_file, values, workbook


@pytest.mark.parametrize("role", FIELDS)
def test_every_name_title_and_alias_means_its_own_field(role):
    for field in FIELDS[role].values():
        for heading in (field.name, field.name.upper(), field.title, field.label, *field.aliases):
            match = recognise(heading, role)
            assert (heading, match.field) == (heading, field.name)
            assert units.factor(match.unit, field.unit) == 1


@pytest.mark.parametrize(
    ("heading", "cell", "field", "expected"),
    [
        ("Butt Dia. (in)", "12", "butt_diameter_in", 12),
        ("Butt Dia. [mm]", "254", "butt_diameter_in", 10),
        ("Embedment (m)", "6.096", "embedment_ft", 20),
        ("Embedment (m)", "20 ft", "embedment_ft", 20),
        ("embedment_m", "6.096", "embedment_ft", 20),
        ("Embedment, ft", "20", "embedment_ft", 20),
        ("Height in metres", "3.048", "height_ft", 10),
        ("PileLoadTons", "20", "pile_load_kips", 40),
        ("Blows/ft", "48", "blows_per_inch", 4),
        ("blows_per_foot", "48", "blows_per_inch", 4),
        ("% Section Loss", "30", "section_loss_pct", 30),
        ("Scour (observed, ft)", "3", "observed_scour_ft", 3),
        ("# of Piles", "4", "pile_count", 4),
        ("Hammer\nEnergy (ft-lbs)", "9000", "hammer_energy_ftlb", 9000),
        ("observed_s", "3", "observed_scour_ft", 3),
        ("Debris? (Y/N)", "N", "debris", "no"),
    ],
)
@pytest.mark.slow
def test_everyday_headings(heading, cell, field, expected):
    inventory = one_bent(**{heading: cell})
    assert inventory.bents[field][0] == pytest.approx(expected)
    assert inventory.problems.empty


@pytest.mark.parametrize(
    ("heading", "field"),
    [
        ("Section loss (in)", "section_loss_pct"),
        ("Section loss (eighths)", "section_loss_pct"),
        ("secton_loss_pct", "section_loss_pct"),
        ("Observed scour 2024", "observed_scour_ft"),
    ],
)
def test_a_heading_that_is_nearly_ours_is_reported_and_casts_doubt(heading, field):
    inventory = one_bent(**{heading: "3"})
    assert inventory.problems["column"].tolist() == [heading]
    assert inventory.bents["unreadable"][0] == field
    assert inventory.bents[field].isna().all()


def test_a_second_scour_column_is_reported():
    assert "looks like Measured scour" in messages(one_bent(scour_ft=5, **{"Scour 2019": 9}))


def test_other_columns_are_carried_without_remark():
    inventory = one_bent(**{"Crew": "007", "Scour notes": "deep hole", "Bridge name": "Mill"})
    assert inventory.bents.iloc[0, -3:].tolist() == ["007", "deep hole", "Mill"]
    assert inventory.problems.empty


def test_two_columns_for_one_field_need_a_choice():
    file = text_file("BIN,Bent,Scour,Max scour (m)\n1,1,5,3.048")
    with pytest.raises(ColumnChoiceError, match="could each be Expected scour") as raised:
        read(file)
    error = raised.value
    assert (error.role, error.field, error.candidates) == ("bents", "scour_ft", ["Scour", "Max scour (m)"])
    assert error.headers == ["BIN", "Bent", "Scour", "Max scour (m)"]
    reading = read(file, columns={"Max scour (m)": "scour_ft"})
    assert reading.bents["scour_ft"][0] == pytest.approx(10)
    assert reading.headers["bents"] == {"BIN": "bridge_id", "Bent": "bent_id", "Scour": "", "Max scour (m)": "scour_ft"}


def test_a_missing_id_column_can_be_chosen():
    file = text_file("Asset,Lat,Long\nA1,32.5,-86.5")
    with pytest.raises(ColumnChoiceError, match="no Bridge ID column") as raised:
        read(file, "bridges")
    assert raised.value.candidates == ["Asset"]
    assert load(file, columns={"Asset": "bridge_id"}).bridges["bridge_id"].tolist() == ["A1"]
    with pytest.raises(InputError, match="no such field"):
        read(file, columns={"Asset": "asset"})


def test_a_vague_heading_yields_to_a_plain_one():
    bridge = load(text_file("ID,X,Y,Bridge No.,Latitude,Longitude\n1,7e5,9e5,A1,32.5,-86.5")).bridges.iloc[0]
    assert bridge[["bridge_id", "latitude", "ID"]].tolist() == ["A1", 32.5, "1"]


@pytest.mark.parametrize("file", [text_file(BENTS), nbi_file(nbi_line())])
def test_giving_back_the_mapping_changes_nothing(file):
    first = read(file)
    (role,) = first.headers
    assert getattr(read(file, columns=first.headers[role]), role).equals(getattr(first, role))


def test_a_file_in_the_wrong_role_is_named_as_such():
    with pytest.raises(InputError, match="lists bents, not bridges"):
        load(bridges=text_file(BENTS))
    with pytest.raises(InputError, match="lists bridges, not bents"):
        load(bents=nbi_file(nbi_line()))


def test_a_row_of_units_is_part_of_the_headings():
    inventory = load(bents=text_file("Bridge,Bent,Height,Pile load\n,,(m),kN\nB,1,3.048,-4"))
    assert inventory.bents["height_ft"][0] == pytest.approx(10)
    assert inventory.problems["row"].tolist() == [3]


def test_headings_on_two_rows():
    rows = [["Bridge", "Bent", "Scour", "", "Pile", ""], ["", "", "Estimated", "Observed", "Diameter", "Embedment"]]
    plain = [["bridge_id", "bent_id", "scour_ft", "observed_scour_ft", "butt_diameter_in", "embedment_ft"]]
    body = [["B", 1, 9, 2, 12, 20]]
    assert values(load(bents=workbook(a=rows + body)).bents).equals(values(load(bents=text_file(plain + body)).bents))


def test_a_remark_that_may_change_a_columns_meaning_is_reported():
    inventory = one_bent(**{"Embedment (m, remaining)": "7.62"})
    assert inventory.bents["embedment_ft"][0] == 25
    assert '"remaining"' in messages(inventory)


@pytest.mark.parametrize(("cells", "codes"), [("NY", ["", ""]), ("01", ["", ""]), ("N3", ["N", "3"])])
def test_a_yes_or_no_column_is_not_taken_for_item_113(cells, codes):
    inventory = load(text_file([["BIN", "Scour critical"], *enumerate(cells)]))
    assert inventory.bridges["item_113"].tolist() == codes
    assert ("yes or no" in messages(inventory)) == (codes == ["", ""])


def test_a_bridge_table_may_say_a_little_about_its_supports():
    assert len(load(text_file("bridge_id,Support,Height,Material\nA,piles,12,timber")).bridges) == 1
