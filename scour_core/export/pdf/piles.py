"""A support pile by pile, with plunging both in friction and in end bearing, as Schambeau's (2012) tool printed it."""

from dataclasses import replace
from typing import Any

import numpy as np
import pandas as pd
from reportlab.platypus import KeepTogether

from scour_core.checks.base import PLUNGING
from scour_core.checks.supports import Supports
from scour_core.export.pdf.bridge import field_words
from scour_core.export.pdf.layout import text
from scour_core.export.pdf.layout.blocks import Row, Story, heading, table
from scour_core.fields import BENT_COLUMNS, Field
from scour_core.fields.bents import PILED
from scour_core.rating.bents import rate_mode
from scour_core.rating.statuses import MODE_STATUSES
from scour_core.results import Results
from scour_core.screening.analysis import analyse, screened_scour_ft
from scour_core.screening.inputs import ENGINEERING_FIELDS, Inputs
from scour_core.settings import Settings

_PILES_ACROSS = 6


def input_words(support: Supports, field: Field) -> str:
    """One input of a single support, with its unit."""
    if support.blank(field.name)[0]:
        return text.UNKNOWN
    return field_words(field, support[field.name][0] if field.is_numeric else support.text(field.name)[0], 60)


def piles_table(results: Results, bent: Any) -> Story:
    """One column a pile: the inputs in which the piles differ, and each one's plunging."""
    if bent.kind not in PILED:
        return []
    rows = results.rows_of(bent.Index)
    inputs = results.inputs.take(rows)
    lines = [*(_differences(inputs.supports) if len(rows) > 1 else []), *_plunging(inputs, results.settings)]
    if not lines:
        return []
    labels = results.inventory.bents["pile"].iloc[rows]
    names = [f"Pile {text.clip(label, 20)}" if label else "Every pile" for label in labels]
    if len(rows) == 1:
        # Two actions of three results each read better across than down.
        actions = BENT_COLUMNS["pile_action"].choices.values()
        across = [[action, *(line[1] for line in lines[3 * at : 3 * at + 3])] for at, action in enumerate(actions)]
        header = ["Pile action", "Capacity after scour", "Critical scour", "Result"]
        both = table(header, across, [1, 1, 1, 1], right=(1, 2, 3), fine=True)
        return [*heading("Plunging in friction and in end bearing", 70), both]
    story = heading("Pile by pile", 40 + 11 * len(lines))
    for start in range(0, len(rows), _PILES_ACROSS):
        part = slice(start + 1, start + 1 + _PILES_ACROSS)
        header, body = ["", *["", *names][part]], [[line[0], *line[part]] for line in lines]
        shares = [2.2, *[1] * (len(header) - 1)]
        story.append(KeepTogether(table(header, body, shares, right=range(1, len(header)), fine=True)))
    return story


def _differences(piles: Supports) -> list[Row]:
    each = [piles.take([row]) for row in range(len(piles))]
    lines = [[field.label, *(input_words(pile, field) for pile in each)] for field in ENGINEERING_FIELDS]
    left_ft = np.maximum(piles.embedment_ft - screened_scour_ft(piles), 0)
    return [
        *(line for line in lines if len(set(line[1:])) > 1),
        ["Embedment left after scour", *(text.number(value, "ft") for value in left_ft)],
    ]


def _plunging(inputs: Inputs, settings: Settings) -> list[Row]:
    """Three lines for each action, or none where no pile's plunging can be worked."""
    lines: list[Row] = []
    worked = False
    for action, words in BENT_COLUMNS["pile_action"].choices.items():
        acting = replace(inputs, supports=inputs.supports.replace(pile_action=action))
        analysis = pd.DataFrame(analyse(acting.supports, settings, [PLUNGING.name]))
        rating = rate_mode(PLUNGING.name, acting, analysis, acting.supports.scour_ft)
        worked |= not np.isnan(rating.critical_ft).all()
        lines += [
            [f"{words}: capacity after scour", *(text.number(v, "tons") for v in analysis["plunging_capacity_tons"])],
            [f"{words}: critical scour", *(text.number(value, "ft") for value in rating.critical_ft)],
            [f"{words}: result", *(list(MODE_STATUSES.values())[status] for status in rating.status)],
        ]
    return lines if worked else []
