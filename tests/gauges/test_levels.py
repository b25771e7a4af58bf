from dataclasses import replace
from datetime import UTC, datetime, timedelta
from math import nan

import pandas as pd
import pytest

import scour_core
from scour_core.demo.gauges import HOURS, replay
from scour_core.errors import InputError
from scour_core.export import csv_bytes
from scour_core.gauges import ByHand, closures, crews, watch_list
from scour_core.gauges.monitor import Monitor
from scour_core.gauges.readings import Flow, Reading
from scour_core.gauges.stations import station
from scour_core.planning import decisions
from scour_core.results import screen_inventory
from tests.gauges.agencies import HANG, Reply, feature, gauge, page, status
from tests.gauges.cases import BRIEF, SITE, A, B, gauged, look, with_a_bent
from tests.helpers import STEEL

NOW = datetime(2027, 3, 3, 12, tzinfo=UTC)


def judged(results, flow_cfs=None, forecast_cfs=None, by_hand=None, hours_old=0):
    observed = None if flow_cfs is None else Flow(flow_cfs, NOW - timedelta(hours=hours_old))
    reading = Reading(observed, forecast_cfs and Flow(forecast_cfs, NOW + timedelta(hours=5)))
    return watch_list(results, {station(A): reading}, by_hand, now=NOW).iloc[0]


@pytest.fixture(scope="module")
def one():
    return gauged(A, q2_cfs=300, q10_cfs=600, q50_cfs=1200)


@pytest.mark.parametrize(
    ("flow_cfs", "forecast_cfs", "level"),
    [
        (1000, None, "close"),
        (999.9, None, "alert"),
        (700, None, "alert"),
        (699.9, 999, "normal"),
        (0, None, "normal"),
        (10, 1000, "alert"),
        (None, 1000, "alert"),
        (None, 10, "no_reading"),
    ],
)
def test_levels(one, flow_cfs, forecast_cfs, level):
    assert judged(one, flow_cfs, forecast_cfs)["level"] == level


def test_a_reading_lasts_three_hours(one):
    assert [judged(one, 10, hours_old=hours)["level"] for hours in (3, 3.01)] == ["normal", "no_reading"]


def test_flows_are_scaled_by_drainage_area():
    bridge = judged(gauged(A, gauge_area_ratio=2), 700, 800)
    assert (bridge["observed_cfs"], bridge["forecast_cfs"]) == pytest.approx((1061.0, 1212.6), abs=0.05)
    assert bridge["level"] == "close"
    assert "outside 0.5 to 1.5" in bridge["reason"]


@pytest.mark.parametrize("cells", [{"closure_discharge_cfs": nan}, {"gauge_area_ratio": "about twice"}])
def test_a_low_flow_is_not_normal_without_what_judges_it(cells):
    assert judged(gauged(A, **cells), 10)["level"] == "no_reading"


@pytest.mark.slow
def test_a_closure_flow_is_worked_out_from_the_site_unless_given():
    results = with_a_bent(SITE, scour_ft=nan, embedment_ft=12)
    closure_cfs = results.bridges["closure_discharge_cfs"].iloc[0]
    assert [judged(results, closure_cfs * share)["level"] for share in (0.5, 0.8, 1)] == ["normal", "alert", "close"]
    assert "may be too high" in judged(results, 1)["reason"]
    own = judged(with_a_bent(SITE | {"closure_discharge_cfs": 50}, scour_ft=nan, embedment_ft=12), 50)
    assert (own["level"], "may be too high" in own["reason"]) == ("close", False)


def test_a_bridge_that_passes_every_flood_is_not_normal_and_gets_a_crew_once_the_river_nears_the_largest():
    results = scour_core.screen(
        pd.DataFrame([{"bridge_id": "B1", "gauge_id": A, "span_count": 1, **SITE, "q10_cfs": 500, "q100_cfs": 600}]),
        pd.DataFrame([{"bridge_id": "B1", "bent_id": "1-2", **STEEL, "scour_ft": None, "soil": "stiff_clay"}]),
    )
    cases = {(100, None): True, (420, None): False, (100, 700): False, (None, 100): False}
    for flows, has_room in cases.items():
        bridge = judged(results, *flows)
        assert (bridge["level"], bridge["has_room"]) == ("no_reading", has_room)
        assert len(crews.to_visit(pd.DataFrame([bridge]))) == (not has_room)
    assert "beyond the 100-year flood" in judged(results, 601)["reason"]


def test_a_gauge_lost_above_the_closure_flow_says_so(one):
    assert "The last reading was over the closure flow" in judged(one, 1500, hours_old=4)["headline"]


def test_a_tape_reading_at_the_trigger_closes_the_bridge_at_any_flow():
    bridge = {"closure_discharge_cfs": 1000}
    results = with_a_bent(bridge)
    [tape_ft] = crews.tape_points(results, results.bridges["bridge_key"].tolist())["sounding_ft"]
    assert judged(with_a_bent(bridge, sounding_ft=tape_ft - 0.2), 10)["level"] == "normal"
    assert judged(with_a_bent(bridge, sounding_ft=tape_ft), 10)["level"] == "close"
    assert judged(with_a_bent({"gauge_id": ""}, sounding_ft=tape_ft))["level"] == "close"


@pytest.mark.parametrize(
    ("what", "value", "gauge_cfs", "level", "flow_cfs"),
    [
        ("bridge_cfs", 1500, None, "close", 1500),
        ("bridge_cfs", 10, 1500, "close", 1500),
        ("gauge_cfs", 800, 10, "alert", 800),
        ("bridge_yr", 10, None, "normal", 600),
        ("county_yr", 50, None, "close", 1200),
        ("county_yr", 500, None, "close", 1200),
    ],
)
def test_typed_flows_and_picked_floods(one, what, value, gauge_cfs, level, flow_cfs):
    where = {"gauge_cfs": A, "county_yr": ""}.get(what, one.bridges["bridge_key"].iloc[0])
    bridge = judged(one, gauge_cfs, by_hand=ByHand().put(what, where, value, NOW))
    assert (bridge["level"], bridge["observed_cfs"]) == (level, pytest.approx(flow_cfs))


def test_a_bridge_with_no_flow_for_the_flood_picked_is_to_be_looked_at():
    picked = ByHand().put("county_yr", "", 25, NOW)
    assert judged(gauged(A), by_hand=picked)["headline"] == "Its flow in this flood is not known: go and look."


def test_adopting_a_stable_code_keeps_a_failing_bridge_on_the_list():
    failing = with_a_bent({"gauge_id": ""}, scour_ft=20)
    decided = screen_inventory(decisions.adopt(failing, "B1", item_113="5", by="A. Engineer", reason="Surveyed"))
    assert watch_list(decided, {}, at_risk=True)[["status", "level"]].to_numpy().tolist() == [["stable", "no_reading"]]


def test_scour_beyond_what_was_expected_at_an_unknown_foundation_is_said_first():
    def headline(sounding_ft):
        return judged(with_a_bent(embedment_ft=None, scour_ft=2, sounding_ft=sounding_ft))["headline"]

    assert headline(20).startswith("Inspect it: 4.0 ft of scour at a foundation of unknown depth.")
    assert headline(17.5) == "The flow is not known."


@pytest.mark.parametrize(("code", "status"), [("5", "watch"), ("8", "stable")])
def test_adopting_the_suggested_code_keeps_a_thin_margin_on_watch_and_either_stays_on_the_list(code, status):
    footing = {"bridge_id": "B1", "bent_id": "1-2", "kind": "footing", "embedment_ft": 4, "scour_ft": 3.7}
    thin = scour_core.screen(bents=pd.DataFrame([footing | {"span_count": 1}]))
    decided = screen_inventory(decisions.adopt(thin, "B1", item_113=code, by="A. Engineer", reason="Surveyed"))
    assert watch_list(decided, {}, at_risk=True)["status"].tolist() == [status]


def test_a_flood_beyond_the_site_never_reassures():
    bridge = judged(gauged(A, q2_cfs=100, q10_cfs=200), by_hand=ByHand().put("county_yr", "", 100, NOW))
    assert bridge["level"] == "no_reading"
    assert "no flow for the 100-year flood" in bridge["reason"]


def test_what_was_typed_goes_stale_and_is_then_forgotten(one):
    typed = ByHand().put("gauge_cfs", A, 10, NOW - timedelta(hours=4))
    assert judged(one, by_hand=typed)["level"] == "no_reading"
    assert ByHand.from_json([*typed.to_json(), "junk"], NOW) == typed
    assert ByHand.from_json(typed.to_json(), NOW + timedelta(days=1)) == ByHand()


def test_most_urgent_first(agencies):
    flows = {"02400001": 10, "02400002": 750, "02400003": None, "02400004": 1100, "02400005": 3000, "02400006": 900}
    agencies.usgs(page(*(feature(number, flow_cfs) for number, flow_cfs in flows.items())))
    seen, rows = look(*flows)
    assert [number[-1] for number in rows] == list("546231")
    assert seen.exit_code == 3


def test_all_is_well_only_when_every_gauge_answers(agencies):
    agencies.usgs(page(feature(A, 10), feature(B, 20)))
    assert look(A, B)[0].exit_code == 0


def test_at_risk_bridges_that_no_gauge_watches_are_counted(agencies):
    seen, _ = look("", bridge_id=["B1"], closure_discharge_cfs=nan, item_113="3")
    assert (len(seen.table), seen.exit_code, agencies.requests) == (0, 0, [])
    assert any("1 at-risk bridge" in line for line in seen.summary())
    assert csv_bytes(seen.table).startswith(b"bridge_id,name,level,")


def test_text_in_a_reply_stays_text(agencies):
    agencies.noaa("AAAT2", gauge(status(2), name='=HYPERLINK("x")\x1b[2J\r\n<b>{0}</b>' + "y" * 9000))
    seen, rows = look("AAAT2")
    assert '=HYPERLINK("x") [2J <b>{0}</b>' in rows["AAAT2"].reason
    assert len(rows["AAAT2"].reason) < 400
    assert csv_bytes(seen.table).count(b"\n") == 2


def test_closing_and_reopening_are_recorded(one):
    key, earlier = one.bridges["bridge_key"].iloc[0], datetime.now() - timedelta(hours=2)
    closed = closures.record(one.inventory, key, "closed", by=" Crew 2 ", at=earlier)
    assert closures.closed(closed) == {key: f"Closed at {closures.clock(earlier)} by Crew 2."}
    assert crews.to_visit(judged(replace(one, inventory=closed), 2000).to_frame().T).empty
    for action, options, why in [
        ("closed", {"by": "Crew 1"}, "already recorded"),
        ("reopened", {"by": " "}, "Give the name"),
        ("reopened", {"by": "Crew 1", "at": earlier - timedelta(hours=1)}, "Give a time after"),
        ("reopened", {"by": "Crew 1", "at": earlier + timedelta(days=1)}, "still to come"),
    ]:
        with pytest.raises(InputError, match=why):
            closures.record(closed, key, action, **options)
    reopened = closures.record(closed, key, "reopened", by="Crew 1")
    assert closures.closed(reopened) == {}
    assert closures.log(one.bridges, reopened)["action"].tolist() == ["reopened", "closed"]


def test_crews_share_the_urgent_bridges_and_keep_to_one_side():
    bridges = pd.DataFrame(
        {"level": ["close"] * 4 + ["no_reading"] * 3, "longitude": [-88, -87, -88, -87, -88, -87, nan]}
    )
    west, east = crews.rounds(bridges.assign(latitude=[32, 32, 33, 33, 32.5, 32.5, nan]), 2)
    assert (west.index.tolist(), east.index.tolist()) == ([0, 2, 4], [1, 3, 5, 6])
    assert sum(map(len, crews.rounds(bridges.assign(latitude=nan).head(2), 5))) == 2


def test_the_monitor_never_waits_and_keeps_the_last_reading_through_an_outage(agencies):
    def finish():
        monitor._thread.join()
        return monitor.readings[station(A)]

    monitor = Monitor(BRIEF)
    agencies.usgs(page(feature(A, 900)), HANG, Reply(b"", 503))
    monitor.keep_fresh([station(A)])
    assert finish().observed.cfs == 900
    monitor.keep_fresh([station(A)])
    assert not monitor.is_reading
    monitor.read([station(A)])
    assert monitor.is_reading
    agencies.over.set()
    assert (finish().observed.cfs, finish().answered) == (900, False)


@pytest.mark.slow
def test_the_replay_rises_and_falls_and_asks_no_server(agencies):
    results = scour_core.screen(scour_core.load_demo(), modes=["plunging", "kickout"])
    lists = [watch_list(results, replay(results.bridges, hour, NOW), now=NOW) for hour in range(0, HOURS + 1, 6)]
    before, _, during, _, after = ((listed["level"] == "close").sum() for listed in lists)
    assert before < during > after
    assert set(pd.concat(lists)["level"]) == {"close", "alert", "no_reading", "normal"}
    assert lists[1]["reason"].str.contains("made-up gauge").any()
    assert not agencies.requests


def test_a_bent_that_only_a_large_flood_pushes_over_goes_by_its_closure_flow():
    demo = scour_core.load_demo()
    one = replace(demo, bents=demo.bents[demo.bents["bridge_key"] == "DEMO-078"].reset_index(drop=True))
    results = scour_core.screen(replace(one, bridges=one.bridges.assign(gauge_id=A, gauge_area_ratio=1.0)))
    results = results.select(results.bridges["bridge_key"] == "DEMO-078")
    (bridge,) = results.bridges.itertuples()
    assert bridge.fails_today
    assert [judged(results, bridge.closure_discharge_cfs * share)["level"] for share in (0.3, 1)] == ["normal", "close"]
