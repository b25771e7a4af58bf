"""What a cell says: numbers, units, choices, dates and coordinates."""
