"""From a sheet with known columns to the bridges table or the bents table."""
