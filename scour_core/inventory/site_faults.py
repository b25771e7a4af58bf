"""What a bridge's site columns lack, and where they can't all be true."""

from collections.abc import Mapping
from typing import Any, NamedTuple

import numpy as np
import pandas as pd

from scour_core.common.arrays import Floats, Mask
from scour_core.fields import BRIDGE_COLUMNS
from scour_core.fields.sites import FLOW_FIELDS, SITE_FIELDS
from scour_core.hydraulics import frequency

_NO_DEFAULT = ("channel_width_ft", "bank_height_ft", "floodplain_width_ft", "channel_slope")
_NOT_USED, _FLOWS_FALL = "The site's floods can't be worked out", "Peak flows must not fall as the flood grows"
OPENINGS = (_NOT_USED, _FLOWS_FALL)
"""How the messages of `site_problems` start."""


class Fault(NamedTuple):
    column: str
    remark: str
    """Goes in brackets after the column's name. Blank for a plain gap."""
    message: str
    """For the list of problems. Blank where the cell was reported as it was read."""
    where: Mask
    fatal: bool
    """Whether nothing can be worked out. If not, the site can still show a failure, but never a pass."""

    @property
    def item(self) -> str:
        """As a `missing` cell lists it."""
        return f"{self.column} ({self.remark})" if self.remark else self.column


def flows_cfs(bridges: pd.DataFrame) -> Floats:
    """One row a return period and one column a bridge, as `hydraulics.frequency` takes them."""
    return np.array([bridges[field.name].to_numpy(dtype=float) for field in FLOW_FIELDS])


def opening_ft(bridges: pd.DataFrame) -> Floats:
    """As given, or else the bridge's length square to the flow."""
    square_ft = bridges["length_ft"] * np.cos(np.radians(bridges["skew_deg"].fillna(0)))
    return bridges["opening_width_ft"].fillna(square_ft).to_numpy(dtype=float)


def _unreadable(bridges: pd.DataFrame) -> dict[str, Mask]:
    codes, cells = pd.factorize(bridges["unreadable"])
    listed = [cell.split(";") for cell in cells]
    names = [field.name for field in SITE_FIELDS if any(field.name in names for names in listed)]
    return {name: np.array([name in names for names in listed])[codes] for name in names}


def _label(name: str) -> str:
    return BRIDGE_COLUMNS[name].label.lower()


def has_site(bridges: pd.DataFrame) -> Mask:
    """Where any site column was filled in, usably or not."""
    given = [~np.isnan(bridges[field.name].to_numpy(dtype=float)) for field in SITE_FIELDS]
    return np.any([*given, *_unreadable(bridges).values()], axis=0)


def faults(bridges: pd.DataFrame) -> list[Fault]:
    """Every fault that any of these bridges has, taking each as meant to have a site."""
    flows, unreadable = flows_cfs(bridges), _unreadable(bridges)
    found = [Fault(name, "could not be read", "", where, fatal=False) for name, where in unreadable.items()]
    gaps = {
        "q100_cfs": (np.isnan(flows).all(axis=0), "no peak flow is given"),
        **{name: (bridges[name].isna().to_numpy(), f"the {_label(name)} is blank") for name in _NO_DEFAULT},
        "opening_width_ft": (np.isnan(opening_ft(bridges)), "neither the opening nor the bridge's length is given"),
    }
    for name, (where, what) in gaps.items():
        unread = unreadable.get(name, np.zeros_like(where))
        advice = " Give 0 where there is none." if name == "floodplain_width_ft" else ""
        found.append(Fault(name, "", f"{_NOT_USED}: {what}.{advice}", where & ~unread, fatal=True))
        found.append(Fault(name, "could not be read", "", where & unread, fatal=True))
    no_channel = ((bridges["channel_width_ft"] == 0) & (bridges["bank_slope"] == 0)).to_numpy()
    message = f"{_NOT_USED}: a channel with no bed and upright banks has no width."
    found.append(Fault("channel_width_ft", "0, between upright banks", message, no_channel, fatal=True))
    for field, where in zip(FLOW_FIELDS, frequency.falls(flows), strict=True):
        message = (
            f"{_FLOWS_FALL}, but the {field.label} is less than a smaller flood's. "
            "No support of this bridge can rate stable until the flows are mended."
        )
        found.append(Fault(field.name, "less than a smaller flood's flow", message, where, fatal=False))
    return [fault for fault in found if fault.where.any()]


def messages(bridge: Mapping[str, Any]) -> list[str]:
    """The faults of one bridge's row, as it is being typed."""
    return [message for *_, message in site_problems(pd.DataFrame([{**bridge, "unreadable": ""}]))]


def site_problems(bridges: pd.DataFrame) -> list[tuple[int, str, str, str]]:
    """The position of the bridge, the column, its value and the message, for each fault of a site that was begun."""
    begun = np.flatnonzero(has_site(bridges))
    sites, problems = bridges.iloc[begun], []
    for fault in faults(sites):
        for row in np.flatnonzero(fault.where) if fault.message else ():
            value = sites[fault.column].iloc[row]
            problems.append((int(begun[row]), fault.column, "" if np.isnan(value) else f"{value:.10g}", fault.message))
    return sorted(problems, key=lambda problem: problem[0])
