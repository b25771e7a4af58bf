"""From an inventory's rows to critical scours: the inputs of the checks, and their analysis in batches."""

from scour_core.screening.batches import Progress, analyse_all

__all__ = ["Progress", "analyse_all"]
