from scour_core import __version__
from scour_core.export.labels import HEADINGS, in_plain_words
from scour_core.export.provenance import MADE_UP, provenance
from scour_core.rating.bents import BENT_OUTPUT
from scour_core.rating.bridges import BRIDGE_OUTPUT
from scour_core.rating.statuses import ADVISORY
from tests.export.cases import NAMES, awkward


def test_every_output_column_has_its_own_heading_with_its_unit():
    for columns in (BENT_OUTPUT, BRIDGE_OUTPUT):
        assert len({HEADINGS[name] for name in columns}) == len(columns)
        for name in columns:
            unit = name.rsplit("_")[-1]
            assert unit not in ("ft", "tons", "kips") or HEADINGS[name].endswith(f"({unit})")


def test_codes_become_words_and_the_users_text_is_left_alone():
    bents, bridges = in_plain_words(awkward().bent_table()), in_plain_words(awkward().bridge_table())
    assert bents["Status"].tolist() == ["Scour critical", "Stable", "Needs data", "Stable"]
    assert bents.loc[2, "Missing"] == "Embedment"
    assert not any(column.str.contains("_").any() for _, column in bents.select_dtypes("str").items())
    assert bridges["Name"].tolist() == list(NAMES)
    assert set(bridges["Status (input)"]) == {"theirs"}


def test_provenance():
    lines = dict(provenance(awkward()))
    assert lines.pop("Made").startswith("20")
    assert lines == {
        "Data": MADE_UP,
        "Version": f"Scourmap {__version__}",
        "Input": "b.csv: CSV, 4 bents (SHA-256 abababababab)",
        "Covers": "The whole inventory: 8 bridges and 4 supports",
        "Settings": "Ratings: Watch a margin under = 0.5 ft",
        "Advisory": ADVISORY,
    }
    critical = awkward().select(awkward().bridges["status"] == "critical")
    assert dict(provenance(critical))["Covers"] == "A selection: 3 of 8 bridges, and 2 of 4 supports"
