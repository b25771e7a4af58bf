"""What reading one source gives."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import NamedTuple

import pandas as pd

from scour_core.inventory.model import Role, Source


class ColumnUse(NamedTuple):
    """How one column was read, for the user to check."""

    sheet: str
    role: Role
    heading: str
    field: str
    """Blank for a column that wasn't read."""
    unit: str
    """The unit in which its bare numbers were taken."""
    assumed: bool
    """Whether the file left that unit unsaid."""
    examples: tuple[tuple[str, str], ...]
    """Its first few different cells, each with what it was read as."""


@dataclass(frozen=True, eq=False)
class Reading:
    """What one source holds. Its tables are typed as an `Inventory`'s are, with `bridge_key` blank until joined."""

    bridges: pd.DataFrame | None
    bents: pd.DataFrame | None
    problems: pd.DataFrame
    source: Source
    headers: Mapping[Role, Mapping[str, str]]
    """For each table read, each heading and the field that it was read as, or ""."""
    sites: pd.DataFrame | None = None
    """What it adds to bridges that are listed elsewhere: site, gauge and soil columns, and what was left out."""
    standard_plans: pd.DataFrame | None = None
    baseline: str = ""
    """What a template's cells held when it was made, as the template encoded it."""
    uses: tuple[ColumnUse, ...] = ()
    ranges: Mapping[tuple[str, str], str] = field(default_factory=dict)
    """By `source_file` and `source_row`, each bent ID that was spread over several rows, as it was written."""
