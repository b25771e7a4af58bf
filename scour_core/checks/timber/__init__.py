"""The checks of timber piles."""
