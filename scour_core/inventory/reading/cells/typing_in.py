"""One value typed into a form, read exactly as a file's cell is."""

import math
from typing import Any

import numpy as np

from scour_core.errors import InputError
from scour_core.fields import Field
from scour_core.inventory import columns
from scour_core.inventory.reading.cells.coordinates import read_angle
from scour_core.inventory.reading.cells.quantities import is_unknown
from scour_core.inventory.reading.cells.values import read_column, read_numbers, within_limits


def typed(field: Field, text: str) -> tuple[Any, str]:
    """The value as a table holds it, and what was understood, such as 6.5 and "6.5 ft" for 6'6".

    A blank gives NaN or "", and no words. What can't be used raises InputError.
    """
    cells = columns.texts([columns.cell_text(text)])
    if field.name in ("latitude", "longitude"):
        read = within_limits(read_numbers(cells, field, 1.0, ".", read_angle), field)
    else:
        read = read_column(cells, field)
    if read.reasons:
        raise InputError(f'{field.label} "{cells[0].strip()}" {read.reasons[0]}.')
    if field.default is not None and is_unknown(cells[0]):
        raise InputError(f'{field.label} "{cells[0].strip()}" would take the default. Give a safe value, or a blank.')
    value = np.asarray(read.values)[0]
    if not field.is_numeric:
        return str(value), field.show(str(value))
    if math.isnan(value):
        return math.nan, ""
    # `show` rounds to three decimals, which would hide a slope's or a coordinate's digits.
    is_fine = abs(value) < 0.1 or field.name in ("latitude", "longitude")
    return float(value), f"{value:.9g} {field.unit}".strip() if is_fine else field.show(float(value))
