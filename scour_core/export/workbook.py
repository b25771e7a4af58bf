"""The selection as a formatted Excel workbook."""

import pandas as pd

from scour_core.checks.registry import MODES
from scour_core.common.remarks import SEPARATOR
from scour_core.export import snbi
from scour_core.export.excel.sheets import MOST_CHARACTERS, sheets_bytes, too_long
from scour_core.export.labels import HEADINGS
from scour_core.export.provenance import MADE_UP, provenance
from scour_core.results import Results

MOST_ROWS = 1_048_575
"""Excel's limit, less the headings. A longer table goes on to further sheets."""
_LEADING = ("priority", "bridge_id", "name", "status", "reason", "action")
_DISAGREEMENT = (
    *("priority", "bridge_id", "name", "status", "disagreement", "recorded_item_113", "suggested_item_113"),
    *("recorded_bap03", "suggested_bap03", "governing_bent", "governing_mode", "critical_scour_ft", "margin_ft"),
)


def workbook_bytes(results: Results) -> bytes:
    sheets = _sheets(results)
    if cuts := _cuts(sheets):
        sheets["About"] = pd.concat([sheets["About"], pd.DataFrame({"Item": "Cut", "About": cuts})])
    return sheets_bytes(sheets, "Scour screening", MADE_UP if results.inventory.made_up else "")


def cut_text(results: Results) -> list[str]:
    """A sentence for each column of the workbook in which text is cut to fit its cell."""
    return _cuts(_sheets(results))


def _cuts(sheets: dict[str, pd.DataFrame]) -> list[str]:
    said = []
    for sheet, table in sheets.items():
        for name, column in table.items():
            if rows := [f"{row + 2:,}" for row in too_long(column).index]:
                where = f"row {rows[0]}" + (f" and {len(rows) - 1:,} more" if len(rows) > 1 else "")
                said.append(
                    f"Sheet {sheet}, column {HEADINGS.get(name, name)}, {where}: the text was cut to the "
                    f"{MOST_CHARACTERS:,} characters that an Excel cell holds. The CSV files have all of it."
                )
    return said


def _sheets(results: Results) -> dict[str, pd.DataFrame]:
    return {
        name if part == 1 else f"{name} ({part})": table.iloc[start : start + MOST_ROWS].reset_index(drop=True)
        for name, table in _tables(results).items()
        for part, start in enumerate(range(0, max(len(table), 1), MOST_ROWS), start=1)
    }


def _tables(results: Results) -> dict[str, pd.DataFrame]:
    bents, at_risk = results.bent_table(), results.at_risk
    idle = [mode for mode in MODES if (bents[f"{mode}_status"] == "not_applicable").all()]
    assumed = bents[["bridge_id", "bent_id"]].assign(assumptions=bents["assumptions"].str.split(SEPARATOR))
    return {
        "At risk": at_risk[[*_LEADING, *(name for name in at_risk if name not in _LEADING)]],
        "Bridges": results.bridge_table(),
        "Bents": bents.drop(columns=[f"{mode}_{what}" for mode in idle for what in ("status", "critical_scour_ft")]),
        "Disagreements": results.disagreements[list(_DISAGREEMENT)],
        "Problems": results.problems,
        "Assumptions": assumed[bents["assumptions"] != ""].explode("assumptions", ignore_index=True),
        "About": pd.DataFrame(provenance(results), columns=["Item", "About"]),
        "Not in SNBI proposals": snbi.left_out(results),
    }
