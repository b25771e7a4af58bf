"""A made-up bent that is stable, the ways to spoil it, and a screening of many sheets at once."""

import pandas as pd

import scour_core
from scour_core.inventory import join, read
from tests.inventory.files import text_file

HEADINGS = {
    **{"bridge": "Bridge", "bent": "Bent", "material": "Material", "piles": "No. Piles", "height": "Height (ft)"},
    **{"bracing": "Bracing", "butt": "Butt Dia (in)", "embedment": "Embedment (ft)", "scour": "Scour (ft)"},
    **{"span": "Span (ft)", "load": "Pile load (kips)", "hammer": "Hammer", "energy": "Hammer energy (ft-lb)"},
    "blows": "Blows/in",
}
_STABLE = dict(zip(HEADINGS, (1, 2, "timber", 4, 12.5, "x", 12, 24, 5, 20, 25, "drop", 12000, 4), strict=True))


def head(*more, **changes):
    return [*(HEADINGS | changes).values(), *more]


def bent(*more, **changes):
    """Critical with a scour of 23 ft, or of 7 m."""
    return [*(_STABLE | changes).values(), *more]


def only(*more, **cells):
    return [*(dict.fromkeys(HEADINGS, "") | cells).values(), *more]


def with_column(heading, *cells):
    """A bridge for each cell, numbered from 1."""
    return text_file([head(heading), *(bent(cell, bridge=number) for number, cell in enumerate(cells, start=1))])


class Screened:
    """Each screening has a fixed cost, so the sheets share one."""

    def __init__(self, files):
        self.readings = {name: read(file, "bents") for name, file in files.items()}
        tables = [
            each.bents.assign(bridge_id=f"{name}|" + each.bents["bridge_id"]) for name, each in self.readings.items()
        ]
        self._bents = scour_core.screen(join(None, pd.concat(tables, ignore_index=True))).bents

    def statuses(self, name):
        """In the order of the sheet."""
        bents = self._bents[self._bents["bridge_id"].str.startswith(f"{name}|")]
        status = dict(zip(bents["bridge_id"] + "|" + bents["bent_id"], bents["status"], strict=True))
        read_in = self.readings[name].bents
        return [status[key] for key in dict.fromkeys(f"{name}|" + read_in["bridge_id"] + "|" + read_in["bent_id"])]

    def messages(self, name):
        return " ".join(self.readings[name].problems["message"])
