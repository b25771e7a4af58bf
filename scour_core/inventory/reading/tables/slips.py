"""Cells of a bent that are each possible, but can't all be right."""

import re

import numpy as np
import pandas as pd

from scour_core.inventory import columns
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
    butt, loss = number("butt_diameter_in"), number("section_loss_pct")

    def is_(name: str, value: str) -> columns.Mask:
        return (table.text(name) == value).to_numpy()

    queries = [
        (pile_load > bent_load * _ROUNDING, "bent_load_kips", "The bent load is less than the load on one pile."),
        (
            pile_load * count * _ROUNDING < bent_load,
            "pile_load_kips",
            "The pile load is less than the bent load shared equally, so it can't be the greatest on a pile.",
        ),
        (
            number("dead_load_kips") > bent_load * _ROUNDING,
            "bent_load_kips",
            "The bent load is less than the dead load that it should include.",
        ),
        (
            pile_load * count * _ROUNDING < np.where(np.isnan(bent_load), number("dead_load_kips"), np.nan),
            "pile_load_kips",
            "The pile load is less than the dead load shared equally.",
        ),
        (
            (number("blows_per_inch") > _MANY_BLOWS) & _says_no_unit(table, "blows_per_inch"),
            "blows_per_inch",
            "This was taken as blows an inch. If it is blows a foot, head the column Blows/ft.",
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
        table.report(where, name, f"{message} It was used as it stands: check it.")
    fraction = (loss > 0) & ~(loss > 1).any() & (loss < 1)
    table.report(
        fraction, "section_loss_pct", "Section loss is a percentage, and this is under 1%: for a quarter, write 25."
    )
    if fraction.any():
        table.doubt(fraction, "section_loss_pct")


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
