"""The validated tables that every reader produces and the screening consumes."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Literal, NamedTuple

import pandas as pd

from scour_core.fields import BENT_FIELDS
from scour_core.inventory.columns import typed_table
from scour_core.inventory.records import Records

Role = Literal["bridges", "bents", "sites"]

PROBLEM_COLUMNS = ("file", "row", "column", "value", "message")
"""All text but `row`, a nullable integer that is blank for a problem of the whole file."""

TYPED = "typed_in"
BRIDGE_EXTRAS = (
    *("bridge_key", "county_fips", "id_as_written", "stand_in", TYPED),
    *("unreadable", "left_out", "source_file", "source_row"),
)
"""Text columns that the bridges table has beside its declared fields.

- `bridge_key` is unique in the table: the id without its leading zeros, so that it outlasts a change of padding. It is
  made longer only where two bridges share one (as across states).
- `county_fips` is five digits, or blank.
- `id_as_written` is the id exactly as the agency's file had it.
- `stand_in` is "yes" for a bridge that no file lists, made to hold the bents that name it; otherwise blank.
- `typed_in` lists, with ";" between, the columns that the user typed, which loading a file must not blank.
- `unreadable` lists, with ";" between, the columns whose cell couldn't be used, so that no default stands in unseen.
- `left_out` says in words which of the bridge's supports couldn't be read. Its supports are then never all entered.
- `source_file` and `source_row` say where the row was read. Both are blank for a bridge that was typed in.
"""

BENT_EXTRAS = ("bridge_key", "unreadable", "source_file", "source_row", "left_out")
"""Text columns that the bents table has beside its declared fields.

- `bridge_key` names a row of the bridges table, always.
- `unreadable` lists, with ";" between, the columns whose cell held something that couldn't be used. The cell is then
  blank, and the bent can't rate stable: the default that fills it may be kinder than what was meant.
- `source_file` and `source_row` say where the row was read, for messages. Both are blank for a row that was typed in.
- `left_out` says in words what of this bridge was left out of a file or not understood. The bent can't rate stable.
"""

Renaming = tuple[str, Mapping[str, str]]
"""A bridge's key, and the new ID of each of its supports that one edit gave another."""


_NO_PLANS = typed_table({}, BENT_FIELDS, BENT_EXTRAS, 0)


def no_plans() -> pd.DataFrame:
    return _NO_PLANS.copy(deep=False)


class Upload(NamedTuple):
    """A file that is held in memory."""

    name: str
    data: bytes


class Source(NamedTuple):
    """An input, as exports cite it."""

    name: str
    description: str
    """Such as "NBI delimited file, 300 bridges"."""
    sha256: str = ""


@dataclass(frozen=True, eq=False)
class Inventory:
    """Bridges and bents, joined, with what was wrong with them.

    Each table has a default index, every declared field (floats with NaN for blank, or text with "" for blank), its
    extras, and then the user's other columns as text. Bents keep one row for each row read, with no default put in;
    the rows of one bent share `bridge_key` and `bent_id` exactly. A bent whose bridge isn't listed gets a bridge.
    """

    bridges: pd.DataFrame
    bents: pd.DataFrame
    problems: pd.DataFrame
    sources: tuple[Source, ...] = ()
    made_up: bool = False
    """Whether this is demonstration data, which every page and export then says."""
    records: Records = field(default_factory=Records)
    standard_plans: pd.DataFrame = field(default_factory=no_plans)
    """One row a plan, with the columns of the bents table. `standard_plan` is its name, and its IDs are blank."""
    renamings: tuple[Renaming, ...] = ()
    """Those since it was read, in order, so that a project can keep each support's measurements with it."""
