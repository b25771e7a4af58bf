"""Decides which of a file's sheets hold which table."""

from collections.abc import Mapping, Sequence

from scour_core.errors import InputError
from scour_core.inventory.model import Role
from scour_core.inventory.reading import mapping
from scour_core.inventory.reading.headings.headers import FIELDS
from scour_core.inventory.reading.headings.rows import score
from scour_core.inventory.reading.mapping import Content
from scour_core.inventory.reading.sheet import Sheet
from scour_core.inventory.reading.tables.carried import is_results
from scour_core.inventory.reading.unread import says_of_supports
from scour_core.inventory.sites import SITE_COLUMNS

_NAMES: Mapping[str, Content] = {"bridges": "bridges", "bents": "bents", "sites": "sites", "standard plans": "plans"}
_NOT_DATA = ("help", "lists", "baseline", "at risk", "disagreements", "problems", "assumptions")
"""Sheets of Scourmap's own workbooks that hold no input, or only repeat it."""
_NAMING = {"bridge_id", "name", "route", "feature_crossed", "state", "county", "notes"}
"""What a table of sites may say of a bridge without being a table of bridges."""


def pick(
    sheets: Sequence[Sheet], role: Role | None, chosen: Mapping[str, str], file: str
) -> tuple[dict[Content, list[Sheet]], dict[str, list[Sheet]]]:
    """For each table the sheet named for it, or else all whose headings fit; then the others, by why not."""
    sheets = [sheet for sheet in sheets if sheet.name.lower() not in _NOT_DATA] or sheets
    passed: dict[str, list[Sheet]] = {}
    if any(score(sheet.headings, chosen) > 1 for sheet in sheets if not sheet.hidden):
        passed["it is hidden"] = [sheet for sheet in sheets if sheet.hidden and score(sheet.headings, chosen) > 1]
        sheets = [sheet for sheet in sheets if not sheet.hidden]
    if role == "sites":
        return {"sites": _sites_alone(sheets, chosen, file)}, {}
    fitting: dict[Content, list[Sheet]] = {"bridges": [], "bents": [], "sites": [], "plans": []}
    unsure: list[Sheet] = []
    for sheet in sheets:
        held = _content(sheet, chosen)
        (fitting[held] if held else unsure).append(sheet)
    if not fitting["bridges"] and (role == "bridges" or not fitting["bents"]) and role != "bents":
        # With no other list of bridges, a list of sites is one.
        fitting["bridges"], fitting["sites"] = fitting["sites"], []
    if unsure and not (fitting[role] if role else any(fitting.values())):
        best = max(unsure, key=lambda sheet: max(len(mapping.fields_found(sheet, held, chosen)) for held in FIELDS))
        if not any(fitting.values()) or mapping.likely_role(best, chosen) == role:
            fitting[mapping.likely_role(best, chosen) or role or "bridges"].append(best)
            unsure.remove(best)
    if role and not fitting[role] and not (role == "bents" and fitting["plans"]):
        other = next(held for held in ("bents", "bridges", "sites", "plans") if fitting[held])
        lacks = "" if role == "bridges" else ": it has no Bent ID column"
        right = "bents" if other == "plans" else other
        raise InputError(f"{file} lists {other}, not {role}{lacks}. Give it as the {right} file.")
    idle = [sheet for sheet in fitting["bents"] if not _named(sheet) and not says_of_supports(sheet, chosen)]
    if idle and len(idle) < len(fitting["bents"]):
        passed["none of its columns is screened"] = idle
        fitting["bents"] = [sheet for sheet in fitting["bents"] if not any(sheet is other for other in idle)]
    picked = {}
    for held, found in fitting.items():
        named = [sheet for sheet in found if _named(sheet) == held and held in ("bridges", "bents")]
        if found:
            picked[held] = named or found
        if named:
            others = [sheet for sheet in found if _named(sheet) != held]
            passed[f'the {held} were taken from "{named[0].name}"'] = others
    for sheet in unsure:
        held = mapping.likely_role(sheet, chosen)
        why = (
            f"it has no Bridge ID column, though it looks like a list of {held}"
            if held
            else "its headings aren't known"
        )
        passed.setdefault(why, []).append(sheet)
    # The other sheets of Scourmap's own results hold no input.
    return picked, {} if any(is_results(sheet.headings) for sheet in sheets) else passed


def _named(sheet: Sheet) -> Content | None:
    return _NAMES.get(" ".join(sheet.name.lower().replace("_", " ").split()))


def _content(sheet: Sheet, chosen: Mapping[str, str]) -> Content | None:
    """What a sheet holds, by its name and headings; None if they don't say."""
    named, of_bents = _named(sheet), mapping.fields_found(sheet, "bents", chosen)
    of_bridges = mapping.fields_found(sheet, "bridges", chosen)
    if (named == "plans" or "standard_plan" in of_bents) and not of_bents & {"bridge_id", "bent_id"}:
        return "plans"
    if named in ("sites", "plans"):
        return named
    held = mapping.likely_role(sheet, chosen)
    if not named and held != "bents" and "bridge_id" in of_bridges and _are_sites(of_bridges):
        return "sites"
    held = held or named
    return held if held and (held == named or "bridge_id" in of_bridges | of_bents) else None


def _are_sites(fields: set[str]) -> bool:
    return bool(fields - _NAMING) and fields - _NAMING <= SITE_COLUMNS.keys()


def _sites_alone(sheets: Sequence[Sheet], chosen: Mapping[str, str], file: str) -> list[Sheet]:
    fitting = [sheet for sheet in sheets if mapping.fields_found(sheet, "sites", chosen) & SITE_COLUMNS.keys()]
    if not fitting:
        raise InputError(f'{file} has no site, gauge or soil column, such as "q100_cfs", "gauge_id" or "soil".')
    return [sheet for sheet in fitting if _content(sheet, chosen) == "sites"] or fitting[:1]
