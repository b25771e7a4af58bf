"""The HP shapes that Scourmap knows, from the AISC Shapes Database v16.0."""

import csv

from scour_core.common.resources import data_path


def _read_shapes() -> dict[str, dict[str, float]]:
    with data_path("hp_sections.csv").open(encoding="utf-8", newline="") as file:
        return {row.pop("shape"): {name: float(value) for name, value in row.items()} for row in csv.DictReader(file)}


SHAPES = _read_shapes()
"""Each shape's properties, under the column names of `data/hp_sections.csv`."""
