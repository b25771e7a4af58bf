"""From an inventory's rows to the inputs of the checks: inherited cells, defaults and estimates, each one noted."""

from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np
import pandas as pd

from scour_core.checks import exempt, loads
from scour_core.checks.supports import Supports
from scour_core.checks.timber import pile as timber_pile
from scour_core.checks.timber import traffic
from scour_core.common.arrays import Floats, Mask, Rows, rows_of
from scour_core.common.remarks import Remarks, Texts, first_of_each, union_by_row
from scour_core.fields import BENT_COLUMNS, BENT_FIELDS, Field
from scour_core.fields.bents import PILED
from scour_core.fields.bridges import NOTES
from scour_core.fields.slips import likely_slips
from scour_core.inventory.editing.standard_plans import with_plans
from scour_core.screening import bed, inherited, scour_estimate, site_floods
from scour_core.screening.inherited import uses
from scour_core.settings import Settings

ENGINEERING_FIELDS = tuple(
    field for field in BENT_FIELDS if field.name in ("kind", "material") or field.group not in ("Identity", NOTES.group)
)
"""The columns that a result can depend on."""
ESTIMATED_SCOUR = scour_estimate.ESTIMATED_SCOUR
WORST_PILES_SHARE = "estimated as the worst pile's share of the dead load and the lanes"
_READ = (*(field.name for field in ENGINEERING_FIELDS), "sounding_ft", "confirmed")
_FROM_THE_DECK = "estimated from the deck's weight and size"


@dataclass(frozen=True, eq=False)
class Inputs:
    """Everything here has one entry for each row of the bents table, except `first_row`."""

    supports: Supports
    bent: Rows
    """The number of the bent that the row belongs to, counting bents as they first appear."""
    first_row: Rows
    """Each bent's first row."""
    assumptions: Texts
    doubts: Texts
    """Inputs that are lacking although the checks have a stand-in for them. They keep a bent from rating stable."""
    guessed: Mask
    """Where that stand-in may be kinder than the truth in any check."""
    sites: site_floods.Sites | None = None

    def take(self, rows: Rows) -> "Inputs":
        """Some rows, with their bents numbered afresh."""
        bent, first_row = first_of_each(self.bent[rows])
        remarks = (self.assumptions[rows], self.doubts[rows], self.guessed[rows])
        return Inputs(self.supports.take(rows), bent, first_row, *remarks, self.sites and self.sites.take(rows))


def prepare(
    bents: pd.DataFrame,
    bridges: pd.DataFrame,
    settings: Settings | None = None,
    standard_plans: pd.DataFrame | None = None,
) -> Inputs:
    """The inputs of an `Inventory`'s tables."""
    settings = settings or Settings()
    assumptions, doubts = Remarks(len(bents)), Remarks(len(bents))
    given = bents
    bents, embedment_from_plan, unknown_plan = with_plans(given, standard_plans)
    assumptions.add({"embedment_ft (from the standard plan, not this bridge's own record)": embedment_from_plan})
    doubts.add({"standard_plan (no plan of this name is defined, or two differ)": unknown_plan})
    bridge_of_row = rows_of(bents["bridge_key"], bridges["bridge_key"])
    bent, first_row = first_of_each(bridge_of_row * (len(bents) + 1) + pd.factorize(bents["bent_id"])[0])
    is_pile = (bents["pile"] != "").to_numpy()
    pile_rows = np.flatnonzero((is_pile | is_pile[first_row[bent]]) & (first_row[bent] != np.arange(len(bents))))
    supports = Supports({name: inherited.column(bents[name], BENT_COLUMNS[name]) for name in _READ})
    inherited.fill_piles(supports, _READ, pile_rows, first_row[bent[pile_rows]])

    guessed = _note_unreadable(bents["unreadable"], doubts)
    supports = _with_defaults(supports, [BENT_COLUMNS["kind"]], assumptions)
    supports = bed.settled(supports, assumptions, doubts)
    no_material = supports.blank("material") & supports.is_("kind", *PILED) & ~exempt.is_exempt(supports)
    doubts.add({"material": no_material})
    supports = _with_material(supports)
    _note_unusual(supports, assumptions)
    supports = inherited.from_bridges(supports, bridges, bridge_of_row, assumptions)
    soil_unread = inherited.bridge_soil_unread(supports, bridges, bridge_of_row)
    doubts.add({"soil (the bridge's could not be read)": soil_unread})
    guessed |= no_material | unknown_plan | soil_unread
    supports = inherited.with_soil(supports, bridges, bridge_of_row, settings, assumptions)
    blank_before = {field.name: supports.blank(field.name) for field in ENGINEERING_FIELDS if field.needed_with}
    supports = _without_idle_bracing(_with_defaults(supports, ENGINEERING_FIELDS, assumptions), assumptions)
    with np.errstate(all="ignore"):
        supports = _fill(supports, "dead_load_kips", loads.dead_kips(supports), _FROM_THE_DECK, assumptions)
        _doubt_slips(supports, given, (bents["confirmed"] != given["confirmed"]).to_numpy(), doubts)
        supports, sites = site_floods.with_design_flood(
            _with_loads(supports, settings, assumptions), bridges, bridge_of_row, bent, settings, assumptions, doubts
        )
        supports = _with_scour(supports, settings, assumptions)
    _note_needed_defaults(supports, blank_before, assumptions)
    settled = Supports({field.name: supports[field.name] for field in ENGINEERING_FIELDS})
    doubted = union_by_row(doubts.texts(), union_by_row(_left_out(bents), _left_out(bridges)[bridge_of_row]))
    return Inputs(settled, bent, first_row, assumptions.texts(), doubted, guessed, sites)


def _note_unreadable(cells: pd.Series, doubts: Remarks) -> Mask:
    """Doubt each unreadable cell, and give the rows where a default or another's soil may stand in for one."""
    codes, values = pd.factorize(cells)
    listed = [value.split(";") for value in values]
    defaulted = np.zeros(len(cells), dtype=bool)
    for field in (BENT_COLUMNS[name] for name in (*_READ, "standard_plan")):
        if any(field.name in names for names in listed):
            where = np.array([field.name in names for names in listed])[codes]
            doubts.add({f"{field.name} (could not be read)": where})
            defaulted |= where & (field.default is not None or field.name in inherited.SOIL_COLUMNS)
    return defaulted


def _left_out(table: pd.DataFrame) -> Texts:
    """What the reader couldn't use may have been the row or the column that fails."""
    if "left_out" not in table:
        return np.full(len(table), "", dtype=object)
    codes, cells = pd.factorize(table["left_out"])
    return np.asarray(cells, dtype=object)[codes]


def _note_unusual(supports: Supports, assumptions: Remarks) -> None:
    """An unusual value is used, so it must be seen beside the result as well as among the file's problems."""
    for field in ENGINEERING_FIELDS:
        if field.usual:
            unusual = (supports[field.name] < field.usual[0]) | (supports[field.name] > field.usual[1])
            assumptions.add({f"{field.name} (an unusual value, used as given)": unusual})


def _doubt_slips(supports: Supports, given: pd.DataFrame, confirmed_by_plan: Mask, doubts: Remarks) -> None:
    """Whoever confirmed a standard plan didn't check a value that a support gives for itself."""
    within_reach, under_trucks = ~exempt.is_exempt(supports), traffic.applies(supports)
    excused = confirmed_by_plan & supports.is_("confirmed", "yes")
    supports = supports.replace(excused, confirmed="no")
    for slip in likely_slips(supports.__getitem__, supports.is_):
        matters = within_reach | (under_trucks & slip.flatters_traffic)
        of_the_plan = excused & given[slip.column].isna().to_numpy()
        doubts.add({f"{slip.column} ({slip.meaning})": slip.where & matters & ~of_the_plan})


def _with_material(supports: Supports) -> Supports:
    """A blank material is read from the pile's size, so that the checks can still show a failure."""
    supports = supports.replace(supports.blank("material") & supports.is_("kind", "crib", "culvert"), material="timber")
    supports = supports.replace(supports.blank("material") & ~supports.blank("section"), material="steel")
    return supports.replace(supports.blank("material") & ~supports.blank("butt_diameter_in"), material="timber")


def _with_defaults(supports: Supports, fields: list[Field] | tuple[Field, ...], assumptions: Remarks) -> Supports:
    changed = {}
    for field in fields:
        if field.default is None:
            continue
        blank, one = supports.blank(field.name), supports
        by_material = field.default if isinstance(field.default, Mapping) else {"": field.default}
        for material, value in by_material.items():
            where = blank & supports.is_("material", material) if material else blank
            if not field.needed_with:
                assumptions.add({_as_default(field, value): where & uses(supports, field)})
            one = one.replace(where, **{field.name: value})
        changed[field.name] = one[field.name]
    return supports.replace(**changed)


def _note_needed_defaults(supports: Supports, blank_before: Mapping[str, Mask], assumptions: Remarks) -> None:
    """Left until last, as the column that makes one matter may itself have been worked out."""
    for name, blank in blank_before.items():
        field = BENT_COLUMNS[name]
        needed = ~supports.blank(field.needed_with) & uses(supports, field)
        assumptions.add({_as_default(field, field.default): blank & needed})


def _as_default(field: Field, value: object) -> str:
    return f"{field.name} = {value if isinstance(value, str) else format(value, 'g')}"


def _without_idle_bracing(supports: Supports, assumptions: Remarks) -> Supports:
    no_room = supports.is_("material", "timber") & (timber_pile.brace_panel_ft(supports) <= 0)
    idle = supports.is_("kind", "bent") & timber_pile.is_braced(supports) & no_room
    assumptions.add({"bracing (ignored, as there is no room for it between the cap and the water)": idle})
    return supports.replace(idle | ~supports.is_("kind", "bent"), bracing="none")


def _fill(supports: Supports, name: str, values: Floats, how: str, assumptions: Remarks) -> Supports:
    where = supports.blank(name) & ~np.isnan(values) & uses(supports, BENT_COLUMNS[name])
    assumptions.add({f"{name} ({how})": where})
    return supports.replace(where, **{name: values})


def _with_loads(supports: Supports, settings: Settings, assumptions: Remarks) -> Supports:
    count = supports.pile_count
    unloaded = supports.blank("pile_load_kips") & supports.blank("bent_load_kips")
    on_bent = np.where(unloaded, supports.dead_load_kips + loads.live_kips(supports), np.nan)
    assumptions.add({"width_ft (unknown, so two lanes are loaded)": ~np.isnan(on_bent) & supports.blank("width_ft")})
    # The spacing of piles that are neither timber nor steel may be unknown, which leaves only an equal share.
    placed = ~np.isnan(on_bent * count * supports.pile_spacing_ft)
    on_pile = np.full(len(supports), np.nan)
    on_pile[placed] = loads.worst_pile_kips(supports.take(placed), settings)
    for name, values, how in (
        ("bent_load_kips", supports.pile_load_kips * count, "the pile load on every pile"),
        ("pile_load_kips", supports.bent_load_kips / count, "the bent load shared equally"),
        ("bent_load_kips", on_bent, "estimated as the dead load plus HS20 traffic"),
        ("pile_load_kips", on_pile, WORST_PILES_SHARE),
        ("pile_load_kips", on_bent / count, "the bent load shared equally"),
    ):
        supports = _fill(supports, name, values, how, assumptions)
    return supports


def _with_scour(supports: Supports, settings: Settings, assumptions: Remarks) -> Supports:
    rows = np.flatnonzero(supports.blank("scour_ft") & ~supports.blank("flow_depth_ft"))
    scour_ft = supports.scour_ft.copy()
    scour_ft[rows] = scour_estimate.estimate_ft(supports.take(rows), settings)
    rows = rows[~np.isnan(scour_ft[rows])]
    assumptions.add(
        {ESTIMATED_SCOUR: np.ones(len(rows), dtype=bool), **scour_estimate.notes(supports.take(rows))}, rows
    )
    return supports.replace(scour_ft=scour_ft)
