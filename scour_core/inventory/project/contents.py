"""An inventory and its settings, into and out of an open project file."""

import json
import sqlite3
from dataclasses import dataclass, fields, replace
from typing import Any

import pandas as pd

from scour_core.errors import InputError
from scour_core.inventory.editing.changes import match, pair
from scour_core.inventory.model import PROBLEM_COLUMNS, Inventory, Source
from scour_core.inventory.problems import Problems
from scour_core.inventory.project import mending
from scour_core.inventory.project.storage import layers, ledgers, schema
from scour_core.inventory.project.storage.database import quoted
from scour_core.inventory.project.storage.layers import Layer
from scour_core.inventory.records import COLUMNS, Records
from scour_core.settings import Settings

_TABLES = ("bridges", "bents", "problems", "standard_plans")


@dataclass(frozen=True, eq=False)
class Contents:
    """What a file held at one moment."""

    name: str
    state: schema.State
    inventory: Inventory
    """Valid, and so not quite what is in the file if another program has put something unusable there."""
    settings: Settings
    bridges: Layer
    bents: Layer
    plans: Layer
    problems: pd.DataFrame
    """As in the file, without those found in reading it."""


def read(db: sqlite3.Connection, name: str) -> Contents:
    state = schema.state(db, name)
    found, problems = {layer: layers.read(db, layer, state.version) for layer in layers.FIELDS}, _read_problems(db)
    places = db.execute("SELECT fid, geom FROM bridges WHERE latitude IS NULL AND longitude IS NULL AND geom NOT NULL")
    logs = {layer: Problems(f"{name} [{layer}]") for layer in (*found, "settings")}
    settings = _read_settings(db, logs["settings"])
    listed = db.execute("SELECT name, description, sha256 FROM sources ORDER BY fid")
    sources = tuple(Source(*(str(cell or "") for cell in row)) for row in listed)
    records = Records() if state.version == 1 else ledgers.read_records(db)
    inventory = mending.mend(found, dict(places), problems, logs)
    inventory = replace(inventory, sources=sources, made_up=state.made_up, records=records)
    bridges, bents, plans = (found[layer].layer for layer in layers.FIELDS)
    return Contents(name, state, inventory, settings, bridges, bents, plans, problems)


def migrated(db: sqlite3.Connection, old: Contents) -> Contents:
    """The same contents, once their file has been brought up to date."""
    state = schema.state(db, old.name)
    return replace(old, state=state, plans=layers.read(db, "standard_plans", state.version).layer)


def write(db: sqlite3.Connection, old: Contents, inventory: Inventory, settings: Settings) -> Contents:
    """Write what differs from `old`, and finish the revision."""
    inventory = copy_of(inventory)
    found = match(replace(old.inventory, bridges=old.bridges.cells, bents=old.bents.cells), inventory)
    bridges = layers.write(db, old.bridges, inventory.bridges, found.bridges, redraw=old.state.edited_outside)
    bents = layers.write(db, old.bents, inventory.bents, found.bents)
    new_plans = inventory.standard_plans
    plans = layers.write(db, old.plans, new_plans, pair(old.plans.cells, new_plans, ["standard_plan"]))
    ledgers.write_records(db, old.inventory.records, inventory.records)
    # Those of the settings are found afresh at each opening.
    problems = inventory.problems[inventory.problems["file"] != f"{old.name} [settings]"]
    if not problems.equals(old.problems):
        db.execute("DELETE FROM problems")
        layers.insert(db, "problems", {name: layers.values_of(problems[name]) for name in PROBLEM_COLUMNS})
    if inventory.sources != old.inventory.sources:
        db.execute("DELETE FROM sources")
        db.executemany("INSERT INTO sources (name, description, sha256) VALUES (?, ?, ?)", inventory.sources)
    if settings != old.settings:
        # Rows that this release doesn't know are left for the release that wrote them.
        db.executemany("DELETE FROM settings WHERE name = ?", [(field.name,) for field in fields(Settings)])
        values = [(name, json.dumps(value, default=float)) for name, value in settings.changed().items()]
        db.executemany("INSERT INTO settings (name, value) VALUES (?, ?)", values)
    schema.end_revision(db)
    return Contents(old.name, schema.state(db, old.name), inventory, settings, bridges, bents, plans, problems)


def holds(saved: Contents, inventory: Inventory) -> bool:
    """Whether an inventory is the saved one in every way, down to the order of its rows."""
    ours = saved.inventory
    same = (ours.sources, ours.made_up) == (inventory.sources, inventory.made_up) and ours.records.equals(
        inventory.records
    )
    return same and all(getattr(ours, name).equals(getattr(inventory, name)) for name in _TABLES)


def copy_of(inventory: Inventory) -> Inventory:
    """A free copy (pandas copies on writing), so that a script's edit in place still differs from what was saved."""
    records = Records(**{name: getattr(inventory.records, name).copy(deep=False) for name in COLUMNS})
    return replace(inventory, records=records, **{name: getattr(inventory, name).copy(deep=False) for name in _TABLES})


def _read_problems(db: sqlite3.Connection) -> pd.DataFrame:
    listed = ", ".join(map(quoted, PROBLEM_COLUMNS))
    rows = db.execute(f"SELECT {listed} FROM problems ORDER BY fid").fetchall()
    table = pd.DataFrame(rows, columns=PROBLEM_COLUMNS, dtype=object)
    row = pd.array([value if isinstance(value, int) else None for value in table["row"]], dtype="Int64")
    return pd.DataFrame({name: row if name == "row" else layers.texts(table[name]) for name in table})


def _read_settings(db: sqlite3.Connection, log: Problems) -> Settings:
    defaults, values = Settings(), {}
    for fid, name, text in db.execute("SELECT fid, name, value FROM settings ORDER BY fid").fetchall():
        if name not in vars(defaults):
            log.add([fid], str(name), str(text), "This release of Scourmap has no such setting, so it isn't used.")
            continue
        try:
            value = _like(getattr(defaults, name), json.loads(text))
            Settings.from_dict({name: value})
            values[name] = value
        except (ValueError, TypeError, InputError):
            log.add([fid], str(name), str(text), "This setting can't have that value, so its default is used.")
    return Settings.from_dict(values)


def _like(default: Any, value: Any) -> Any:
    """A stored value as the type of its default."""
    if isinstance(default, tuple):
        return tuple(_like(one, item) for one, item in zip(default, value, strict=True))
    if isinstance(default, str):
        return str(value)
    if not isinstance(value, int | float) or (isinstance(default, bool) and value not in (0, 1)):
        raise TypeError(value)
    return bool(value) if isinstance(default, bool) else value
