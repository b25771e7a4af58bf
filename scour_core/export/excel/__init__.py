"""Writes tables into Excel workbooks."""
