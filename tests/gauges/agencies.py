"""A stand-in for USGS and NOAA on 127.0.0.1. Its replies are made up, in the shapes of the real ones."""

import json
from contextlib import contextmanager, suppress
from datetime import UTC, datetime, timedelta
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from threading import Event, Thread
from typing import NamedTuple
from urllib.parse import parse_qs, urlsplit

ITEMS = "/usgs/collections/latest-continuous/items"
HANG, DRIP = object(), object()


class Reply(NamedTuple):
    body: object = b""
    status: int = 200
    headers: tuple = ()


class Request(NamedTuple):
    path: str
    query: dict
    headers: dict
    length: int


def ago(**span):
    return (datetime.now(UTC) - timedelta(**span)).isoformat(timespec="seconds")


def feature(number, value, time=None, **others):
    values = {
        "monitoring_location_id": f"USGS-{number}",
        "parameter_code": "00060",
        "time_series_id": f"series-{number}",
        "time": time or ago(minutes=20),
        "value": None if value is None else str(value),
        "unit_of_measure": "ft^3/s",
        "qualifier": None,
    }
    return {"type": "Feature", "properties": values | others}


def page(*features, following=None):
    links = [{"rel": "next", "href": following}] if following else []
    return {"type": "FeatureCollection", "features": list(features), "links": links}


def status(kcfs, time=None, stage_ft=4.0):
    values = {"primary": stage_ft, "primaryUnit": "ft", "secondary": kcfs, "secondaryUnit": "kcfs"}
    return values | {"validTime": time or ago(minutes=20)}


def gauge(observed, forecast=None, name="Made-up Creek"):
    forecast = forecast or status(-999, "0001-01-01T00:00:00Z", -999)
    return {"name": name, "status": {"observed": observed, "forecast": forecast}}


class Agencies(ThreadingHTTPServer):
    """A path gives its replies in turn, and then the last again and again. Any other path is not found."""

    request_queue_size = 64

    def __init__(self):
        super().__init__(("127.0.0.1", 0), _Handler)
        self.url = f"http://127.0.0.1:{self.server_port}"
        self.environment = {"SCOURMAP_USGS_URL": f"{self.url}/usgs", "SCOURMAP_NWPS_URL": f"{self.url}/noaa"}
        self.replies, self.requests, self.over = {}, [], Event()

    def usgs(self, *replies):
        self.replies[ITEMS] = list(replies)

    def noaa(self, gauge_id, *replies):
        self.replies[f"/noaa/gauges/{gauge_id}"] = list(replies)

    def asked(self, start):
        return [request for request in self.requests if request.path.startswith(start)]


class _Handler(BaseHTTPRequestHandler):
    def do_GET(self):
        url = urlsplit(self.path)
        self.server.requests.append(Request(url.path, parse_qs(url.query), dict(self.headers), len(self.path)))
        replies = self.server.replies.get(url.path, [Reply({"code": 5, "message": "not found"}, 404)])
        reply = replies.pop(0) if len(replies) > 1 else replies[0]
        with suppress(OSError):
            if reply is HANG:
                self.server.over.wait()
            elif reply is DRIP:
                self.wfile.write(b"HTTP/1.0 200 OK\r\nX-Slow: ")
                while not self.server.over.wait(0.05):
                    self.wfile.write(b".")
            else:
                self._send(reply if isinstance(reply, Reply) else Reply(reply))

    def _send(self, reply):
        self.send_response(reply.status)
        for name, value in reply.headers:
            self.send_header(name, value)
        self.end_headers()
        self.wfile.write(reply.body if isinstance(reply.body, bytes) else json.dumps(reply.body).encode())

    def log_message(self, *_):
        pass


@contextmanager
def serving():
    with Agencies() as server:
        Thread(target=server.serve_forever, args=(0.005,), daemon=True).start()
        try:
            yield server
        finally:
            server.over.set()
            server.shutdown()
