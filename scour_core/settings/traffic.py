"""Settings of the traffic check. The truck is the one in Borello and others (2009), section 4.3."""

from dataclasses import dataclass
from itertools import pairwise

from scour_core.errors import InputError
from scour_core.settings.base import setting


@dataclass(frozen=True, kw_only=True)
class TrafficSettings:
    """Traffic"""

    truck_wheel_loads_kips: tuple[float, ...] = setting(
        (16.0, 16.0, 4.0), "Wheel loads", "kips", (0.1, 100), "Half of each axle's load, from one end of the truck."
    )
    truck_axle_positions_ft: tuple[float, ...] = setting(
        (0.0, 16.0, 28.0), "Axle positions", "ft", (0, 200), "Each axle's distance from the first, in the same order."
    )
    truck_gauge_ft: float = setting(6.0, "Distance between the wheel lines", "ft", (1, 20))
    truck_setback_ft: float = setting(1.4, "From the bearing to the nearest axle", "ft", (0, 10))
    truck_edge_ft: float = setting(2.5, "Least distance from a wheel to the deck's edge", "ft", (0, 10))
    truck_gap_ft: float = setting(4.0, "Between the wheels of two trucks abreast", "ft", (1, 20))
    deck_overhang_ft: float = setting(3.0, "A deck of unknown width is wider than its piles by", "ft", (0, 20))
    truck_impact_factor: float = setting(1.3, "Impact factor", "", (1, 2))
    traffic_length_factor: float = setting(0.8, "Effective length factor of a pile", "", (0.5, 2.5))
    traffic_fixity_depth_ft: float = setting(5.0, "Depth to fixity of a pile", "ft", (0, 30))

    def check_truck(self) -> None:
        """Refuse wheel loads and axle positions that don't describe one truck."""
        loads, positions = self.truck_wheel_loads_kips, self.truck_axle_positions_ft
        if not (isinstance(loads, tuple) and isinstance(positions, tuple) and loads):
            raise InputError("The truck needs a list of wheel loads and a list of axle positions, one of each an axle.")
        if len(loads) != len(positions):
            raise InputError(
                f"The truck has {len(loads)} wheel loads but {len(positions)} axle positions. Give one of each an axle."
            )
        if any(later <= earlier for earlier, later in pairwise(positions)):
            raise InputError("The truck's axle positions must increase. Measure each from the first axle: 0, 16, 28.")
