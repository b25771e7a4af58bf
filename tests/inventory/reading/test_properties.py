"""Whatever a file holds, reading it gives sound tables or one of our own errors."""

import contextlib

import numpy as np
import pytest

from scour_core.errors import InputError
from scour_core.fields import BENT_FIELDS, BRIDGE_FIELDS
from scour_core.inventory import Upload, join, read
from tests.inventory.files import BENTS, NBI_ITEMS, fixed_width_line, nbi_file, nbi_line, text_file, workbook, zipped

PIECES = [
    *"0123456789.,'\"-+/: %°eExNW;²٣½()\n\t\0é",
    "12",
    "000",
    "9" * 30,
    "ft",
    "in",
    "m",
    "inf",
    "nan",
    "e999",
    "hp",
]


def _cells(count, seed):
    random = np.random.default_rng(seed)
    return ["".join(PIECES[i] for i in random.integers(0, len(PIECES), random.integers(0, 6))) for _ in range(count)]


def _read_soundly(file):
    reading = read(file)
    inventory = join(reading.bridges, reading.bents, reading.problems)
    assert inventory.bridges["bridge_key"].is_unique
    assert inventory.bents["bridge_key"].isin(inventory.bridges["bridge_key"]).all()
    for table, fields in ((inventory.bridges, BRIDGE_FIELDS), (inventory.bents, BENT_FIELDS)):
        for field in fields:
            cells = table[field.name].to_numpy()
            if field.limits and field.name != "span_count":
                assert not ((cells < field.limits[0]) | (cells > field.limits[1])).any()
            elif field.choices:
                assert set(cells) <= {"", *field.choices}
    return inventory


@pytest.mark.parametrize(("fields", "ids"), [(BENT_FIELDS, 2), (BRIDGE_FIELDS, 1)], ids=["bents", "bridges"])
@pytest.mark.slow
def test_any_cell_in_any_column(fields, ids):
    cells = _cells(150, seed=ids)
    rows = [[*[f"B{number}"] * ids, *[text] * (len(fields) - ids)] for number, text in enumerate(cells)]
    inventory = _read_soundly(text_file([[field.name for field in fields], *rows], end="\r\n"))
    assert len(inventory.bridges) == len(cells)


def test_any_coordinates():
    random = np.random.default_rng(3)
    numbers = random.choice([-1, 1], 3000) * 10 ** random.uniform(-3, 12, 3000)
    pairs = random.choice([*_cells(1000, seed=3), *map(str, numbers), "1e99", "-1e-99"], (4000, 2)).tolist()
    rows = [[number, *pair] for number, pair in enumerate(pairs)]
    bridges = _read_soundly(text_file([["bridge_id", "latitude", "longitude"], *rows], end="\r\n")).bridges
    assert len(bridges) == len(pairs)
    assert bridges["latitude"].isna().equals(bridges["longitude"].isna())


@pytest.mark.parametrize(
    "file",
    [
        nbi_file(nbi_line(), nbi_line({"8": "2"})),
        text_file(f"{fixed_width_line(NBI_ITEMS)}\n" * 2),
        text_file(BENTS),
        workbook(a=BENTS),
        zipped({"a.csv": text_file(BENTS).data}),
        text_file('[{"BID01": "1", "BL05": 32.5, "Features": [{"BF01": "H01", "BF02": "C", "BH09": 5}]}]'),
    ],
    ids=["NBI", "fixed-width", "bents", "workbook", "zip", "SNBI"],
)
@pytest.mark.slow
def test_any_damage_to_a_file(file):
    random, signs = np.random.default_rng(4), list(b",,,''\"\"\n\r\0 09;\xf1\xff")
    for _ in range(10):
        data = bytearray(file.data)
        for at in random.integers(0, len(data), random.integers(1, 5)):
            data[at : at + random.choice([0, 1, 30])] = random.choice(signs, random.integers(0, 3)).tolist()
        with contextlib.suppress(InputError):
            _read_soundly(Upload("damaged", bytes(data)))
