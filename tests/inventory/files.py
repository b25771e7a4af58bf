"""Small made-up files, written in memory."""

import csv
import io
import zipfile

import xlsxwriter

from scour_core.common.resources import data_path
from scour_core.inventory import Upload, load
from scour_core.inventory.reading.agencies import nbi

BENTS = [
    ["bridge_id", "bent_id", "material", "pile_count", "height_ft", "bracing", "embedment_ft", "hammer_energy_ftlb"],
    ["0012", "2", "timber", "4", "12.5", "x", "24", "12000"],
    ["0012", "3", "steel", "5", "13.25", "none", "40", "22000"],
]
NBI_ITEMS = {
    **{"1": "01", "8": "000000000012345", "5A": "1", "3": "021", "6A": "MADE-UP CREEK", "7": "O'HARA ROAD"},
    **{"9": "300' WEST OF NOWHERE", "16": "32422400", "17": "086381200", "19": "016", "22": "02", "27": "1974"},
    **{"29": "000125", "34": "15", "41": "P", "42B": "5", "45": "002", "46": "0001", "48": "6.1", "52": "7.7"},
    **{"60": "4", "61": "N", "113": "3"},
    **{"43A": "7", "43B": "02", "49": "18.3", "71": "5", "90": "0824", "91": "24", "109": "10"},
}


def text_file(rows, separator=",", encoding="utf-8", end="\n", name="table.csv"):
    if not isinstance(rows, str):
        written = io.StringIO(newline="")
        csv.writer(written, delimiter=separator, lineterminator=end).writerows(rows)
        rows = written.getvalue()
    return Upload(name, rows.encode(encoding))


def workbook(finish=None, **sheets):
    data = io.BytesIO()
    with xlsxwriter.Workbook(data, {"in_memory": True}) as book:
        for title, rows in sheets.items():
            sheet = book.add_worksheet(title)
            for number, row in enumerate(rows):
                sheet.write_row(number, 0, row)
        if finish:
            finish(book, sheet)
    return Upload("book.xlsx", data.getvalue())


def zipped(members):
    data = io.BytesIO()
    with zipfile.ZipFile(data, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in members.items():
            archive.writestr(name, content)
    return Upload("files.zip", data.getvalue())


def nbi_line(changes=None):
    items = NBI_ITEMS | (changes or {})
    return ",".join(f"'{items[item]}'" if item in ("6A", "7", "9") else items[item] for item in nbi.ITEMS)


def nbi_file(*lines):
    return text_file("\r\n".join([",".join(item.heading for item in nbi.ITEMS.values()), *lines]), name="nbi.txt")


def fixed_width_line(items):
    """The Coding Guide's record, from items as a delimited file has them."""
    record = [" "] * 432
    with data_path("nbi_fixed_width.csv").open(encoding="utf-8") as file:
        for row in csv.DictReader(file):
            value, start, length = items.get(row["item"], ""), int(row["start"]) - 1, int(row["length"])
            if value.strip() and row["unit"] == "m":
                value = str(round(float(value) * 10 ** int(row["implied_decimals"])))
            if row["item"] == "1":
                value = value.zfill(2) + "4"
            elif value.isdigit() and row["item"] not in ("8", "6A", "7", "9"):
                value = value.zfill(length)
            record[start : start + length] = value.ljust(length)[:length]
    return "".join(record)


def one_bent(**cells):
    """The inventory of one bent with these cells. Pass a dict for headings that aren't Python names."""
    return load(bents=text_file([["bridge_id", "bent_id", *cells], ["B1", "1", *cells.values()]]))


def values(table):
    return table.drop(columns=["source_file", "source_row", "id_as_written"], errors="ignore")


def messages(inventory):
    return " ".join(inventory.problems["message"])
