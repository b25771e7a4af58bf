"""A bridge report's part on floods: the section, scour against return period, and the working."""

import pandas as pd
from reportlab.platypus import Spacer

from scour_core.drawing import flood_chart, section
from scour_core.export.pdf.bridge import field_words, shortened, support_name
from scour_core.export.pdf.layout import blocks, text
from scour_core.export.pdf.layout.blocks import WIDTH, Story
from scour_core.export.pdf.layout.figure import Figure
from scour_core.fields import in_words
from scour_core.fields.sites import FLOW_FIELDS, SITE_FIELDS
from scour_core.rating.floods import flood_words
from scour_core.results import Results
from scour_core.screening import site_working

_GAP = 6
_HALF = WIDTH / 2 - _GAP


def flood_section(results: Results, bridge: pd.Series) -> Story:
    """Empty for a bridge with no site. The chart and the working are those of the support that fails first."""
    if not bridge["has_site"]:
        return []
    bents, figure = results.bents_of(bridge["bridge_key"]), section.of_bridge(results, bridge["bridge_key"])
    fields = SITE_FIELDS[len(FLOW_FIELDS) :] if figure else SITE_FIELDS
    given = [(f.label, field_words(f, bridge[f.name], 20)) for f in fields if pd.notna(bridge[f.name])]
    site: Story = [blocks.pairs(given, columns=4, label_share=0.62)] if given else []
    if lacking := flood_words.lacking(bents):
        site.append(text.paragraph(f"{'; '.join(in_words(lacking))}.", label="The site lacks or has wrong:"))
    if figure is None:
        return [*blocks.heading("Site"), *site]
    bent, floods = next(
        (bent, floods)
        for bent in flood_words.soonest_first(bents).itertuples()
        if (floods := site_working.floods_of(results.inputs, bent.governing_row))
    )
    rows = [[shortened(cell, one.bent_id) for cell in flood_words.row(one)] for one in bents.itertuples()]
    chart = f"The chart and the table of floods are for {support_name(bent)}. {flood_words.chart_caveat(bent)}"
    working = f"{support_name(bent)} in the {floods.design_yr:g}-year flood ({site_working.SOURCE})"
    return [
        *blocks.heading("Floods", room=280),
        text.paragraph(flood_words.summary(bridge)),
        blocks.beside(Figure(figure, _HALF), Figure(flood_chart.draw(floods, bent), _HALF), WIDTH - _HALF),
        text.paragraph(f"{chart} {site_working.LIMITS}", text.SMALL),
        blocks.table(site_working.TABLE_HEADINGS, site_working.table(floods), [1] * 5, right=(1, 2, 3, 4), fine=True),
        Spacer(0, _GAP),
        blocks.table(flood_words.HEADINGS, rows, [1, 3, 1], fine=True),
        Spacer(0, _GAP),
        *site,
        Spacer(0, _GAP),
        blocks.table([working], site_working.lines(floods), [1.55, 3.15, 1.05], right=(2,), fine=True),
    ]
