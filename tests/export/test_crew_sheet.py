import io
from datetime import UTC, datetime

import pandas as pd
import pypdf
import pytest

from scour_core.export.pdf.crew_sheet import crew_sheet
from scour_core.gauges import watch_list
from scour_core.gauges.readings import Flow, Reading
from scour_core.gauges.stations import station
from scour_core.results import closure_triggers
from tests.gauges.cases import A, gauged, with_a_bent


def pages(results, flow_cfs, **options):
    listed = watch_list(results, {station(A): Reading(Flow(flow_cfs, datetime.now(UTC)))})
    made = pypdf.PdfReader(io.BytesIO(crew_sheet(results, listed, **options)))
    return [" ".join(page.extract_text().split()) for page in made.pages]


def test_it_says_where_when_to_close_and_the_detour():
    place = {"name": "<b>Mill</b> & Ford", "latitude": 32.5, "longitude": -86.25, "detour_miles": 7}
    results = with_a_bent({"closure_discharge_cfs": 1000, **place})
    [trigger], [page] = closure_triggers(results, "B1"), pages(results, 800)
    for said in ("B1 <b>Mill</b> & Ford", "32.50000, -86.25000", f"Bent 2: {trigger.sounding_ft:.1f} ft", "7 mi"):
        assert said in page
    assert "B1" not in pages(results, 10)[0].split("Report to")[1].split("Scourmap")[0]


@pytest.mark.slow
def test_a_crew_gets_one_page_most_urgent_first_and_none_is_dropped_in_silence():
    ids = pd.Series(range(1, 61)).map("N{:02}".format)
    results = gauged(*[A] * 60, bridge_id=ids, closure_discharge_cfs=range(600, 0, -10))
    [page] = pages(results, 1000)
    assert page.index("N60") < page.index("N59") < page.index("No room for")
    assert all(id in page for id in ids)
    assert len(pages(results, 1000, crew_count=3)) == 3
