import pytest

from scour_core.errors import InputError
from scour_core.inventory.reading.agencies.streamstats import read_report
from tests.inventory.reading.streamstats_reports import FLOWS_CFS, LOW_FLOWS, peak_flows, report

EXPECTED = {f"q{years}_cfs": cfs for years, cfs in FLOWS_CFS.items()}
DOUBLED = {years: 2 * cfs for years, cfs in FLOWS_CFS.items()}


def regions(data):
    return read_report("report.csv", data).regions


def test_the_flows_place_and_area():
    read = read_report("report.csv", report())
    assert read.regions == {"Peak Region 2": EXPECTED}
    assert read.drainage_area == "8.42 square miles"
    assert read.cautions(32.5425, -87.6745) == read.cautions(float("nan"), float("nan")) == []
    assert read.cautions(32.6425, -87.6745) == ["The report is for a point 6.9 miles from this bridge."]


@pytest.mark.parametrize(
    "data",
    [
        report(LOW_FLOWS, peak_flows()),
        report(peak_flows(), LOW_FLOWS),
        report(peak_flows(name="{} Year Peak Flood".format)),
        report(peak_flows(flows={**FLOWS_CFS, 1.5: 400}, name=lambda years: f"{100 / years:.3g}-percent AEP flood")),
        report().replace(b"0.5-percent", b"0_5-percent"),
        report().replace(b'"2560"', b'"2,560"'),
        report().replace(b",", b";"),
        report().decode().encode("utf-16"),
        report().decode().replace(" ", "\N{NO-BREAK SPACE}").encode(),
    ],
    ids=["low first", "low last", "older names", "other floods", "underscore", "thousands", ";", "utf-16", "nbsp"],
)
def test_other_shapes_give_the_same_flows(data):
    assert list(regions(data).values()) == [EXPECTED]


def test_several_regions_are_offered_unless_there_is_an_average():
    both = (peak_flows("Piedmont", DOUBLED), peak_flows("Coastal Plain", DOUBLED))
    assert list(regions(report(*both))) == ["Piedmont", "Coastal Plain"]
    assert regions(report(both[0], peak_flows("Area-Averaged"), both[1])) == {"Area-Averaged": EXPECTED}


def test_an_undefined_flow_is_left_blank():
    (flows,) = regions(report(peak_flows(flows={**FLOWS_CFS, 500: "undefined"}))).values()
    assert flows == {name: cfs for name, cfs in EXPECTED.items() if name != "q500_cfs"}


def test_a_flow_whose_name_gives_no_flood_is_not_dropped_in_silence():
    read = read_report("report.csv", report().replace(b"50-percent AEP flood", b"Bankfull flow"))
    assert len(read.regions["Peak Region 2"]) == 7
    assert read.cautions(32.5425, -87.6745) == [
        'report.csv, row 16 ("Bankfull flow") names no flood, so its flow is not used.'
    ]


def test_metric_flows_are_converted():
    (flows,) = regions(report(peak_flows(flows={100: 100}, unit="m^3/s"))).values()
    assert flows == {"q100_cfs": pytest.approx(3531.5, abs=0.1)}


def test_only_the_peak_flows_disclaimers_are_passed_on():
    words = "One or more of the parameters is outside the suggested range."
    data = report(f"Peak-Flow Statistics Disclaimers,Peak Region 2\n{words}\n", peak_flows(), LOW_FLOWS)
    assert read_report("report.csv", data).cautions(32.5425, -87.6745) == [f"StreamStats says: {words}"]


@pytest.mark.parametrize(
    ("data", "message"),
    [
        (b"bridge_id,q100_cfs\nB1,2560\n", "is not a StreamStats report"),
        (report(LOW_FLOWS), "holds no peak flows"),
        (report(peak_flows(unit="feet")), r"row \d+, column Unit"),
        (report(peak_flows(flows={100: "many"})), r"row \d+, column Value"),
        (report(peak_flows(), peak_flows(flows=DOUBLED)), "given twice, and differs"),
    ],
    ids=["a table", "low flows", "unit", "value", "twice"],
)
def test_what_would_leave_a_flow_in_doubt_is_refused(data, message):
    with pytest.raises(InputError, match=f"report.csv.*{message}"):
        regions(data)
