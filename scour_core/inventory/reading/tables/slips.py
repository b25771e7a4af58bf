"""Cells of a bent that are each possible, but can't all be right."""

import re

import numpy as np
import pandas as pd

from scour_core.fields.slips import likely_slips
from scour_core.inventory import columns
from scour_core.inventory.reading.cells import units
from scour_core.inventory.reading.cells.quantities import Unreadable, is_blank, plain
from scour_core.inventory.reading.cells.values import attempt
from scour_core.inventory.reading.tables.table import Table

_ROUNDING = 1.05
"""Loads are rounded on plans, so they are questioned only where they disagree by more than this."""
_MANY_BLOWS = 10


def check(table: Table) -> None:
    _read_posted_piles(table)
    number = table.numbers
    height, count = number("height_ft"), number("pile_count")
    pile_load, bent_load = number("pile_load_kips"), number("bent_load_kips")
    butt = number("butt_diameter_in")

    def is_(name: str, value: str) -> columns.Mask:
        return (table.text(name) == value).to_numpy()

    reported: dict[str, columns.Mask] = {}
    for slip in likely_slips(number, is_):
        advice = 'It was used, but the support can\'t rate stable until it is mended, or "Confirmed" says yes.'
        table.report(slip.where, slip.column, f"{table.fields[slip.column].label} is {slip.meaning} {advice}")
        reported[slip.column] = slip.where | reported.get(slip.column, np.False_)
    table.report_unusual(but=reported)
    queries = [
        (
            (number("blows_per_inch") > _MANY_BLOWS) & _says_no_unit(table, "blows_per_inch"),
            "blows_per_inch",
            "This was taken as blows an inch. If it is blows a foot, head the column Blows/ft.",
        ),
        (
            pile_load * count * _ROUNDING < bent_load,
            "pile_load_kips",
            "The pile load is less than the bent load shared equally, so it can't be the greatest on a pile.",
        ),
        (number("water_depth_ft") > height, "water_depth_ft", "The water is deeper than the bent is high."),
        (butt / 12 > number("pile_spacing_ft"), "pile_spacing_ft", "The piles are closer than their own diameter."),
        (
            butt <= number("taper_in_per_ft") * (height + number("embedment_ft")),
            "taper_in_per_ft",
            "With this taper the pile comes to a point above its tip.",
        ),
        (is_("bracing", "double_x") & (count < 6), "bracing", "Double X bracing needs at least 6 piles."),
        (is_("material", "timber") & ~is_("section", ""), "section", "A timber pile has been given a steel section."),
        (is_("material", "steel") & (butt > 0), "butt_diameter_in", "A steel H-pile has been given a butt diameter."),
    ]
    for where, name, message in queries:
        table.report(where & ~reported.get(name, np.False_), name, f"{message} It was used as it stands: check it.")
    _doubt_fractions(table)


def _doubt_fractions(table: Table) -> None:
    """A bare 0.6 may be meant as 60%; and among such fractions, 1 as all of it."""
    name = "section_loss_pct"
    unit = table.layout.read.get(name, (0, ""))[1]
    share = 100 - table.numbers(name) if unit == units.REMAINING else table.numbers(name)
    if units.factor(unit, "%") != 1 or not ((share > 0) & (share <= 1)).any():
        return
    bare = ~columns.matches(columns.as_text(table.cells(name)), ".*%.*")
    fraction = bare & (share > 0) & (share < 1)
    if ((fraction | ~bare).any() and not (bare & (share > 1)).any()) or unit == units.REMAINING:
        fraction |= bare & (share == 1)
    table.report(
        fraction, name, "This is a percentage, and is 1% or less: for a quarter, write 25, or else add the % sign."
    )
    if fraction.any():
        table.doubt(fraction, name)


def _says_no_unit(table: Table, name: str) -> bool:
    unit = table.layout.read.get(name, (0, ""))[1]
    return not unit and not re.search("inch|bpi", table.layout.heading(name), re.IGNORECASE)


def read_posted_piles(text: str) -> str:
    """Pile numbers in order, with semicolons between."""
    text = plain(text)
    if is_blank(text) or text in ("none", "no", "0", "0.0"):
        return ""
    words = [word.removesuffix(".0") for word in re.split(r"[;,&#\s]+|and|piles?", text) if word]
    if not words or not all(re.fullmatch("0?[1-9]|1[0-2]", word) for word in words):
        raise Unreadable("are not pile numbers with semicolons between, such as 1;7")
    return ";".join(map(str, sorted({int(word) for word in words})))


def _read_posted_piles(table: Table) -> None:
    if "posted_piles" not in table.values:
        return
    codes, cells = pd.factorize(table.text("posted_piles"))
    values, reasons = attempt(cells.tolist(), read_posted_piles, "")
    table.values["posted_piles"] = columns.spread(values, codes)
    for reason in set(reasons) - {""}:
        where = (np.array(reasons) == reason)[codes]
        table.refuse(where, "posted_piles", f"Posted piles {reason}, so they were not used.")
    highest = np.array([int(value.rpartition(";")[2] or 0) for value in values], dtype=int)[codes]
    beyond = "Posted piles name a pile that this bent doesn't have, so they were not used."
    table.refuse(highest > table.numbers("pile_count"), "posted_piles", beyond)
