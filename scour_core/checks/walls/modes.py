"""The ways of failing that pile bents don't have."""

from scour_core.checks.base import Mode

UNDERMINING = Mode("undermining", "Undermining", "is undermined")
LAGGING = Mode("lagging", "Lagging", "breaks its lagging")
CAP = Mode("cap", "Timber cap", "breaks its cap")
SLIDING = Mode("sliding", "Sliding", "is unsafe against sliding")
OVERTURNING = Mode("overturning", "Overturning", "is unsafe against overturning")
BEARING = Mode("bearing", "Soil bearing", "overloads the soil under it")
MEMBERS = Mode("members", "Timbers", "breaks its timbers")
