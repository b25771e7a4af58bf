"""Which bridge and which support each row is."""

import re

import numpy as np
import pandas as pd

from scour_core.inventory import columns, ids
from scour_core.inventory.columns import Mask
from scour_core.inventory.reading.cells.quantities import UNWORKED, before_excel, is_blank
from scour_core.inventory.reading.cells.values import read_date
from scour_core.inventory.reading.mapping import FOR_REFERENCE
from scour_core.inventory.reading.tables.table import Table

EVERY_SUPPORT = r"(?i)(all|every|each|both)( [a-z .]*)?|(typ\.?|typical|interior|int\.?) (bents|piers)"
SPANS_UNKNOWN = (
    "The number of spans isn't known, so this was screened as one support. Give it, or name the supports, as in 2-5."
)
_DITTO = r"""(?i)"|''|”|“|[〃↓↑^]|ditto|do\.?|same|(same as |as |see )above|s/a|cont(inued|'?d)?\.?"""
_LOST = rf"#(REF!|N/A|NAME\?|VALUE!|DIV/0!|NULL!|NUM!|SPILL!)|{UNWORKED}"
_SERIAL = "4[0-9]{4}"
_QUOTED = r'["“].+["”]'
_NAMING = ("bridge_id", "bent_id", "pile", "standard_plan")


def read_ids(table: Table) -> None:
    """Read the identifying columns, and leave out the rows that name no bridge."""
    lost = {}
    for name in (name for name in _NAMING if name in table.layout.read):
        cells = ids.read_ids(table.cells(name))
        lost[name] = columns.matches(cells, _LOST, needs="#'")
        table.report(lost[name], name, "This is a formula with no result. Open the workbook, mend it and save it.")
        absent = lost[name] | (name == "bridge_id" and ids.stands_for_none(cells))
        table.values[name] = cells.mask(absent, "") if absent.any() else cells
    _take_spare_ids(table)
    for name in table.values.keys() & {"pile", "standard_plan"}:
        table.values[name] = columns.each_distinct(table.text(name), _name_or_blank)
    defines = np.zeros(len(table), dtype=bool)
    if table.layout.role == "bents":
        defines = _defines_plan(table) & ~lost.get("bridge_id", defines)
        _fill_down(table, defines | lost.get("bridge_id", defines), defines)
    bridge_id = table.text("bridge_id")
    nameless = (bridge_id == "").to_numpy() & ~defines
    if table.layout.role == "bents":
        _warn_neighbours(table, nameless & says_something(table))
    table.report(nameless, "bridge_id", "This row has no bridge ID, so it was left out. Give the ID on every row.")
    rounded = "A spreadsheet has turned this ID into a rounded number. Format the column as text and type it again."
    table.report(columns.matches(bridge_id, ids.ROUNDED, needs="+"), "bridge_id", rounded)
    _report_dates(table, "bridge_id")
    table.keep(~nameless)


def _take_spare_ids(table: Table) -> None:
    """A bridge that lacks the usual number, such as one too short for the NBI, goes by the agency's other."""
    if (position := table.layout.spare_id) is not None:
        bridge_id, spare = table.text("bridge_id"), ids.read_ids(table.at(position))
        lacking = (bridge_id == "").to_numpy() & columns.filled(spare)
        taken = f'This row has no ID here, so it is listed by its "{table.layout.headings[position]}", '
        table.report(lacking, "bridge_id", taken + spare[lacking] + ".")
        table.values["bridge_id"] = bridge_id.mask(lacking, spare)


def _name_or_blank(cell: str) -> str:
    return "" if is_blank(cell) or cell.lower() in ("none", "no") else cell


def says_something(table: Table, besides: tuple[str, ...] = ("bridge_id", "latitude", "longitude")) -> Mask:
    silent = np.ones(len(table), dtype=bool)
    for name in dict.fromkeys(["bent_id", *table.layout.read]):
        if name not in besides and silent.any():
            silent[silent] = ~columns.filled(columns.tidy(table.cells(name)[silent]))
    return ~silent


def is_template(table: Table) -> bool:
    return any(heading.endswith(FOR_REFERENCE) for heading in table.layout.headings)


def name_bents(table: Table) -> None:
    """Leaving out a row with no usable bent ID could hide its bridge's worst bent."""
    dated = _report_dates(table, "bent_id")
    table.leave_out(dated, "a bent ID that Excel made a date")
    _report_dates(table, "pile")
    bent_id, on_bridge = table.text("bent_id").copy(), columns.filled(table.text("bridge_id"))
    nameless = (bent_id == "").to_numpy() & on_bridge
    table.report(nameless, "bent_id", "This row has no bent ID, so it was screened as a bent named after its row.")
    bent_id[nameless | dated] = [f"row {row}" for row in table.rows[nameless | dated]]
    table.values["bent_id"] = bent_id.where(on_bridge, "")
    table.report(columns.matches(bent_id, EVERY_SUPPORT) & on_bridge, "bent_id", SPANS_UNKNOWN)


def one_row_a_support(table: Table, bents: pd.DataFrame) -> pd.DataFrame:
    """A row for "2-5" becomes four."""
    codes, written = pd.factorize(bents["bent_id"])
    named = [[text[1:-1]] if re.fullmatch(_QUOTED, text) else ids.expand(text) for text in written.tolist()]
    if all(names == [text] for names, text in zip(named, written.tolist(), strict=True)):
        return bents
    # Beside a "2-1" or a "2-2", a "2-3" is one support of a bridge that numbers them in two parts.
    pairs = [re.fullmatch(r"([0-9]+)-([0-9]+)", text) for text in written.tolist()]
    is_pair = np.array([bool(pair) for pair in pairs])[codes]
    is_no_range = np.array([pair is not None and int(pair[1]) >= int(pair[2]) for pair in pairs])[codes]
    literal = is_pair & bents["bridge_id"].isin(bents["bridge_id"][is_no_range]).to_numpy()
    rows = [[written[code]] if stays else named[code] for code, stays in zip(codes, literal, strict=True)]
    counts = np.array([len(names) for names in rows])
    table.ranges = {str(table.rows[at]): written[codes[at]] for at in np.flatnonzero(counts > 1)}
    spread = bents.iloc[np.repeat(np.arange(len(bents)), counts)].reset_index(drop=True)
    return spread.assign(bent_id=columns.texts([name for names in rows for name in names]))


def _report_dates(table: Table, name: str) -> Mask:
    cells = table.text(name)
    # A bridge's number may well look like 12-05-03, but not like a day of these years.
    pattern = (
        r"(19|20)[0-9]{2}-[01][0-9]-[0-3][0-9]( .*)?|[0-9]{1,2}/[0-9]{1,2}/[0-9]{2,4}"
        r"|[0-9]{1,2}-[A-Za-z]{3}.*|[A-Za-z]{3}-[0-9]{2}"
    )
    if name == "bridge_id":
        dated = columns.matches(cells, pattern, needs="-/").copy()
    else:
        # Among short IDs, a number such as 45326 is a date whose format was then cleared.
        if (cells.str.len().between(1, 3)).any():
            cells = columns.each_distinct(cells, lambda cell: read_date(cell) if re.fullmatch(_SERIAL, cell) else cell)
        dated = columns.matches(cells, rf"{pattern}|[0-9]{{1,2}} [A-Za-z]{{3}}|[0-9.]{{4,6}}(19|20)[0-9]{{2}}").copy()
    typed = [before_excel(cell) for cell in cells[dated].tolist()]
    dated[dated] = [bool(text) for text in typed]
    advice = "Format the column as text and type it again."
    table.report(
        dated, name, [f'Excel has turned this ID into a date, as it does "{text}". {advice}' for text in typed if text]
    )
    return dated


def _defines_plan(table: Table) -> Mask:
    """A plan and no bridge. Under a bridge's ID, a row with a bent ID only uses a plan that another defines."""
    plan, bridge_id = table.text("standard_plan"), table.text("bridge_id")
    unplaced = (plan != "") & (bridge_id == "")
    if not unplaced.any():
        return unplaced.to_numpy()
    plain = unplaced & ((table.text("bent_id") == "") | ~(bridge_id != "").cummax())
    given = sum(columns.filled(columns.tidy(table.cells(name))) for name in table.layout.read if name not in _NAMING)
    full = unplaced & (given > 4) & ~plan.isin(plan[plain])
    return (plain | (full & ~plan.where(full).duplicated())).to_numpy()


def _fill_down(table: Table, apart: Mask, defines: Mask) -> None:
    """Take IDs from the row above where that is plainly meant: a ditto mark, a further pile, or merged cells."""
    bridge_id, bent_id, is_pile = table.text("bridge_id"), table.text("bent_id"), table.text("pile") != ""
    dittos = [pd.Series(columns.matches(cells, _DITTO)) for cells in (bridge_id, bent_id)]
    blank = (bridge_id == "") & ~apart
    if not (blank.any() or dittos[0].any() or dittos[1].any() or is_pile.any()):
        return
    further_pile = (bent_id == "") & is_pile & is_pile.shift(fill_value=False) & (table.text("pile") != "1")
    # A band across the sheet, such as "Bridge 1042", heads the rows under it.
    band = ~says_something(table) & blank.shift(-1, fill_value=False).to_numpy()
    bridge_id = bridge_id.mask(
        band,
        bridge_id.str.replace(
            r"(?i)^(?:bridge|structure)\b[ .]*(?:id|no)?[ .:#]*(\S*[0-9][^\s,:]*).*", r"\1", regex=True
        ),
    )
    named = bridge_id.mask(blank | dittos[0] | defines)
    above, below = named.ffill(), named.bfill()
    # Where a bridge is named on each of its rows, a blank is a slip, and may be another bridge's.
    run = (above != above.shift()).cumsum()
    named_once = bent_id.where(named.notna()).groupby(run).transform("nunique") <= 1
    same_bridge = dittos[0] | (blank & (further_pile | (says_something(table) & (named_once | (above == below)))))
    same_bridge &= above.fillna("") != ""
    bridge_id = bridge_id.mask(same_bridge | dittos[0], above.fillna(""))
    same_bent = dittos[1] | (further_pile & (bridge_id == bridge_id.shift()))
    table.values["bridge_id"], table.values["bent_id"] = bridge_id, bent_id.mask(same_bent).ffill().fillna("")
    for name, same in (("bridge_id", same_bridge), ("bent_id", same_bent)):
        table.report(same.to_numpy(), name, "This ID was taken from the row above. Check that it was meant.")


def _warn_neighbours(table: Table, nameless: Mask) -> None:
    """A row that names no bridge may be the worst bent of the one above it, or of the one below."""
    if not nameless.any():
        return
    bridge_id = table.text("bridge_id")
    named = bridge_id.mask(bridge_id == "")
    if (adrift := nameless & named.ffill().isna().to_numpy()).any():
        table.adrift = int(table.rows[adrift][0])
    number = pd.to_numeric(table.text("bent_id"), errors="coerce")
    comes_first = ~(number >= number.where(named.notna()).bfill()) | named.ffill().isna()
    for neighbour in (named.ffill(), named.bfill().where(comes_first)):
        first = pd.Series(table.rows[nameless], index=neighbour[nameless].array)
        rows = bridge_id.map(first[~first.index.duplicated()])
        for row in rows.dropna().unique():
            table.leave_out((rows == row).to_numpy(), f"row {row:.0f}, which names no bridge and may be this one's")
