"""Each way in which a service can answer or fail, as it ends up on the watch list."""

import json
import socket
from datetime import UTC, datetime, timedelta
from email.utils import format_datetime

import pytest

from scour_core.errors import InputError
from scour_core.gauges import read_stations
from scour_core.gauges.agencies import noaa, usgs
from scour_core.gauges.asking import MOST_FORECASTS_BY_NUMBER
from scour_core.gauges.stations import Station, station
from tests.gauges.agencies import DRIP, HANG, ITEMS, Reply, ago, feature, gauge, page, serving, status
from tests.gauges.cases import BRIEF, A, B, look

ONLY_STAGE = {"primary": 14.2, "primaryUnit": "ft", "secondary": -999, "secondaryUnit": "", "floodCategory": "moderate"}


@pytest.mark.parametrize(
    ("bad", "why"),
    [
        ([feature(A, None, qualifier=["ICE"])], "ice"),
        ([feature(A, 10, qualifier=["ESTIMATED", "ICE"])], "ice"),
        ([feature(A, None, qualifier=["EQUIP"])], "USGS marks it EQUIP"),
        ([feature(A, 10, ago(hours=3, minutes=5))], "stale: 10 cfs"),
        ([feature(A, 10, ago(days=4000))], "11 years ago"),
        ([feature(A, 10, ago(days=-2))], "dated in the future"),
        *(([feature(A, value)], "no usable flow") for value in (-999, -999999, "nan", "inf", "Eqp", "")),
        ([feature(A, 10, "yesterday")], "no usable flow"),
        ([feature(A, 10, unit_of_measure="furlongs")], "no usable flow"),
        ([feature(A, 1.5, parameter_code="00065", unit_of_measure="ft")], "stage only"),
        ([], "the number is wrong"),
        ([None, 7, {"properties": []}, feature(A, 1) | {"properties": {"parameter_code": "00060"}}], "no flow"),
    ],
)
def test_a_bad_usgs_gauge_is_never_normal_and_hides_no_other(agencies, bad, why):
    agencies.usgs(page(*bad, feature(B, 100)))
    seen, rows = look(A, B)
    assert (rows[A].level, rows[B].level, seen.exit_code) == ("no_reading", "normal", 4)
    assert why in rows[A].reason
    assert rows[A].observed_at == ""


@pytest.mark.parametrize(
    ("reply", "why"),
    [
        (gauge(status(-999, "0001-01-01T00:00:00Z", -999)), "no usable flow"),
        (gauge(status(-9999, stage_ft=-9999)), "no usable flow"),
        (gauge(ONLY_STAGE | {"validTime": ago(minutes=5)}), "only a stage of 14.2 ft (moderate flooding)"),
        (gauge(status(0.01, ago(hours=9))), "stale"),
        (gauge(status(0.01)) | {"inService": {"enabled": False}}, "out of service"),
        (Reply({"code": 5}, 404), "knows no such gauge"),
        (Reply(b"<html>Sign in to the Wi-Fi</html>"), "can't be read"),
        (Reply(b"[" * 100_000), "can't be read"),
        (Reply(b"\xff\xfe\x00"), "can't be read"),
        (["status"], "holds no readings"),
        (Reply(b"Bad gateway", 502), "out of service (error 502)"),
        (Reply(b"", 429), "too many requests"),
    ],
)
def test_a_bad_noaa_gauge_is_never_normal_and_hides_no_other(agencies, reply, why):
    agencies.noaa("BADT2", reply)
    agencies.noaa("GOOD2", gauge(status(0.1)))
    seen, rows = look("BADT2", "GOOD2")
    assert (rows["BADT2"].level, rows["GOOD2"].level, seen.exit_code) == ("no_reading", "normal", 4)
    assert why in rows["BADT2"].reason
    assert len(agencies.asked("/noaa/gauges/BADT2")) <= 3


def test_kcfs_is_found_by_its_unit_in_either_place(agencies):
    swapped = {"primary": 1.2, "primaryUnit": "kcfs", "secondary": 9, "secondaryUnit": "ft", "validTime": ago(hours=1)}
    agencies.noaa("AAAT2", gauge(status(0.75)))
    agencies.noaa("BBBT2", gauge(swapped))
    _, rows = look("AAAT2", "bbbt2")
    assert [(row.observed_cfs, row.level) for row in rows.values()] == [(1200, "close"), (750, "alert")]


@pytest.mark.parametrize("order", [1, -1])
def test_a_retired_series_gives_way_to_the_current_one(agencies, order):
    series = [feature(A, 9000, ago(days=900), time_series_id="retired"), feature(A, 200), feature(A, 950, ago(hours=1))]
    agencies.usgs(page(*series[::order]))
    assert look(A)[1][A].observed_cfs == 200


def test_of_two_current_series_the_larger_counts(agencies):
    agencies.usgs(page(feature(A, 1100, ago(hours=1), time_series_id="high"), feature(A, 200)))
    assert look(A)[1][A].level == "close"


def test_a_usgs_gauge_takes_its_forecast_from_noaa(agencies):
    agencies.usgs(page(feature(A, 100), feature(B, 100)))
    agencies.noaa(A, gauge(status(0.3), status(1.0, ago(hours=-6))))
    agencies.noaa(B, gauge(status(0.3), status(5.0, ago(days=2))))
    _, rows = look(A, B)
    assert (rows[A].level, rows[A].observed_cfs, rows[A].forecast_cfs) == ("alert", 100, 1000)
    assert rows[B].level == "normal"


def test_noaa_stands_in_for_usgs_but_not_under_ice(agencies):
    agencies.usgs(page(feature(A, None, qualifier=["ICE"])))
    for number in (A, B):
        agencies.noaa(number, gauge(status(0.1)))
    _, rows = look(A, B)
    assert (rows[A].level, rows[B].level) == ("no_reading", "normal")


def test_a_reach_can_raise_an_alert_but_is_never_normal(agencies):
    for reach, peak in (("11", 1500), ("22", 20)):
        hours = [(5, 99_999), (-1, 10), (-9, peak), (-10, -9999)]
        data = [{"validTime": ago(hours=hour), "flow": flow} for hour, flow in hours]
        agencies.replies[f"/noaa/reaches/{reach}/streamflow"] = [
            {"shortRange": {"series": {"units": "ft³/s", "data": data}}}
        ]
    seen, _ = look("", "", "", bridge_id=list("abc"), reach_id=["11", "22", "33"], gauge_area_ratio=4)
    assert seen.table["level"].tolist() == ["alert", "no_reading", "no_reading"]
    assert seen.table["forecast_cfs"].tolist()[:2] == [1500, 20]
    assert seen.bridges["gauge_silent"].tolist() == [False, False, True]


def test_200_bridges_on_50_gauges_take_one_request(agencies):
    numbers = [f"0240{number:04}" for number in range(50)]
    agencies.usgs(page(*(feature(number, 100) for number in numbers)))
    seen, _ = look(*numbers * 4, bridge_id=[f"B{number}" for number in range(200)])
    assert len(agencies.requests) == 1
    assert seen.table["level"].tolist() == ["normal"] * 200
    assert seen.table["reason"].str.contains(f"No forecast: with over {MOST_FORECASTS_BY_NUMBER}").all()


def test_a_state_of_gauges_is_split_into_short_addresses(agencies):
    agencies.usgs(page())
    read_stations([Station("usgs", f"{number:015}") for number in range(700)], BRIEF)
    assert all(request.length < 7900 for request in agencies.requests)
    assert sum(len(r.query["monitoring_location_id"][0].split(",")) for r in agencies.requests) == 700


def test_a_second_page_is_read(agencies):
    agencies.usgs(page(feature(A, 100), following=f"{agencies.url}/usgs/more?cursor=x"))
    agencies.replies["/usgs/more"] = [page(feature(B, 2000))]
    assert [row.level for row in look(A, B)[1].values()] == ["close", "normal"]


@pytest.mark.parametrize("second", [Reply(b"", 500), page(following="?cursor=x")], ids=["fails", "circles"])
def test_a_lost_second_page_keeps_the_first(agencies, second):
    agencies.usgs(page(feature(A, 100), following="?cursor=x"), second)
    _, rows = look(A, B)
    assert (rows[A].level, rows[B].level) == ("normal", "no_reading")
    assert "number is wrong" not in rows[B].reason


@pytest.mark.parametrize("by_redirect", [False, True])
def test_the_key_goes_to_usgs_alone(agencies, monkeypatch, caplog, by_redirect):
    monkeypatch.setenv("SCOURMAP_USGS_KEY", "made-up-key")
    caplog.set_level("DEBUG")
    with serving() as elsewhere:
        away = f"{elsewhere.url}{ITEMS}?cursor=x"
        first = Reply(b"made-up-key", 302, [("Location", away)]) if by_redirect else page(following=away)
        agencies.usgs(first, page(feature(A, 100)))
        seen, rows = look(A)
        assert not elsewhere.requests
    assert rows[A].level == ("no_reading" if by_redirect else "normal")
    assert {(r.path[:5], r.headers.get("X-Api-Key")) for r in agencies.requests} == {
        ("/usgs", "made-up-key"),
        ("/noaa", None),
    }
    assert "made-up-key" not in f"{caplog.text} {seen.summary()} {seen.table.to_csv()} {seen.readings}"


def test_a_redirect_within_the_service_is_followed(agencies):
    agencies.usgs(Reply(b"", 301, [("Location", "/usgs/moved")]))
    agencies.replies["/usgs/moved"] = [page(feature(A, 100))]
    assert look(A)[1][A].level == "normal"


def test_a_mangled_key_is_refused_without_being_shown(monkeypatch):
    monkeypatch.setenv("SCOURMAP_USGS_KEY", "made-up\nkey")
    with pytest.raises(InputError, match="SCOURMAP_USGS_KEY") as refusal:
        look(A)
    assert "made-up" not in str(refusal.value)


def test_429_is_retried_after_the_wait_that_it_asks_for(agencies):
    agencies.usgs(Reply(b"Slow down", 429, [("Retry-After", "1")]), page(feature(A, 100)))
    started = datetime.now(UTC)
    assert look(A)[1][A].level == "normal"
    assert datetime.now(UTC) - started >= timedelta(seconds=1)


@pytest.mark.parametrize("as_date", [False, True])
def test_a_long_retry_after_is_reported_and_heeded_in_the_next_round(agencies, as_date):
    wait = format_datetime(datetime.now(UTC) + timedelta(minutes=20), usegmt=True) if as_date else "1200"
    agencies.usgs(Reply(b"", 429, [("Retry-After", wait)]))
    holds = {}
    for _ in range(2):
        [reading] = read_stations([station(A)], BRIEF, holds).values()
        assert "wait 20 min" in reading.trouble
    assert len(agencies.asked("/usgs")) == 1


@pytest.mark.parametrize("silence", [HANG, DRIP], ids=["hang", "drip"])
def test_a_hang_is_given_up_on_and_hides_no_other(agencies, silence):
    agencies.usgs(silence)
    agencies.noaa("SLOW2", silence)
    agencies.noaa("GOOD2", gauge(status(2.0)))
    seen, rows = look(A, "SLOW2", "GOOD2", patience=BRIEF._replace(reply_s=1, total_s=1))
    assert seen.table["level"].tolist() == ["close", "no_reading", "no_reading"]
    assert all("did not answer in time" in rows[name].reason for name in (A, "SLOW2"))


def test_an_outage_is_reported(monkeypatch):
    with socket.socket() as unheard:
        unheard.bind(("127.0.0.1", 0))
        for name in ("SCOURMAP_USGS_URL", "SCOURMAP_NWPS_URL"):
            monkeypatch.setenv(name, f"http://127.0.0.1:{unheard.getsockname()[1]}")
        seen, _ = look(A, "AAAT2")
    assert (seen.table["level"].tolist(), seen.exit_code) == (["no_reading"] * 2, 4)
    assert any("USGS can't be reached" in line for line in seen.summary())


def test_an_address_that_is_none_is_reported(monkeypatch):
    monkeypatch.setenv("SCOURMAP_USGS_URL", "/no/scheme")
    assert "not a web address" in look(A)[1][A].reason


@pytest.mark.parametrize(
    ("written", "found"),
    [
        *((text, ("usgs", "01646500")) for text in ("01646500", "1646500", "1646500.0", "usgs-01646500 ")),
        ("aait2", ("nws", "AAIT2")),
        *((text, ("unreadable", text)) for text in ("../x", "01646500,02", "Mill Creek", "164650")),
    ],
)
def test_ids(written, found):
    assert station(written) == found


def test_an_unreadable_or_made_up_id_is_never_sent(agencies):
    seen, _ = look("x/../../y", "DEMO-G1")
    assert (seen.table["level"].tolist(), seen.exit_code, agencies.requests) == (["no_reading"] * 2, 4, [])


def test_the_usual_addresses():
    assert usgs.USUAL_ADDRESS == "https://api.waterdata.usgs.gov/ogcapi/v1"
    assert noaa.USUAL_ADDRESS == "https://api.water.noaa.gov/nwps/v1"


def test_recorded_replies(agencies, shared):
    def recorded(name):
        reply = json.loads((shared / "samples" / "gauges" / f"{name}.json").read_text(encoding="utf-8"))
        return reply | {"links": []}  # They lead to the real service.

    names = ("v0_latest_continuous", "v1_ice_null_trimmed", "v1_page_with_next", "v1_empty")
    agencies.usgs(*(recorded(f"usgs_ogc_{name}") for name in names))
    agencies.noaa("AAIT2", recorded("nwps_gauge_AAIT2"))
    agencies.noaa("ZZZZ9", Reply(recorded("nwps_404"), 404))
    agencies.replies["/noaa/reaches/21476600/streamflow"] = [recorded("nwps_reach_short_range_21476600")]
    ids = ("06904500", "06214500", "03606500", "01646500", "AAIT2", "ZZZZ9")
    flowing, iced, paged, empty, creek, unknown = (read_stations([station(id)], BRIEF)[station(id)] for id in ids)
    assert (flowing.observed.cfs, paged.observed.cfs, creek.observed.cfs, creek.forecast) == (535, 75.1, 1, None)
    assert paged.observed.at == datetime(2024, 11, 3, 7, 15, tzinfo=UTC)
    assert usgs.is_iced(iced)
    assert (empty.observed, unknown.observed) == (None, None)
    service = noaa.connect(BRIEF)
    reach = noaa.read_reach(service, "21476600", datetime(2026, 11, 20, 20, tzinfo=UTC))
    service.close()
    assert reach.forecast.cfs == pytest.approx(464.03)
