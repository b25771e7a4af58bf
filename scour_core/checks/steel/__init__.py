"""The checks of steel H-piles."""
