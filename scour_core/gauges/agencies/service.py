"""Asks one agency's web service for JSON: politely, never for long, and never at another address."""

import json
import ssl
import time
from collections.abc import Mapping
from datetime import UTC, datetime
from email.utils import parsedate_to_datetime
from threading import Semaphore
from typing import Any, NamedTuple

import httpx
import truststore

from scour_core import __version__

_ATTEMPTS = 3
_AT_ONCE = 8
_MOST_REDIRECTS = 3
_MOST_BYTES = 20_000_000
_LONGEST_HOLD_S = 3600.0


class Patience(NamedTuple):
    """How long to wait, in seconds."""

    reply_s: float = 10.0
    total_s: float = 18.0
    """For all the gauges together, retries included."""
    pause_s: float = 0.5
    """Before the first retry. It doubles for the next."""


class Unanswered(Exception):
    """A request that gave nothing usable. Its message is our own sentence: it never quotes the request or the reply."""

    def __init__(self, sentence: str, *, status: int = 0, passing: bool = False) -> None:
        super().__init__(sentence)
        self.status = status
        self.passing = passing
        """Whether asking again may help."""


class Service:
    """One round of requests to one agency, from any number of threads. Times are those of `time.monotonic`."""

    def __init__(
        self, name: str, base: str, patience: Patience, headers: Mapping[str, str] = {}, held_until: float = 0.0
    ) -> None:
        self.name, self.base, self.patience = name, base.strip().rstrip("/"), patience
        self.deadline = time.monotonic() + patience.total_s
        self.held_until = held_until
        """The service has asked, with Retry-After, to be left alone until then."""
        self._turns = Semaphore(_AT_ONCE)
        self._client = httpx.Client(
            headers={"User-Agent": f"Scourmap/{__version__}", "Accept": "application/json", **headers},
            verify=truststore.SSLContext(ssl.PROTOCOL_TLS_CLIENT),  # Trusts a county's own certificates.
        )

    def close(self) -> None:
        self._client.close()

    def too_slow(self) -> Unanswered:
        return Unanswered(f"{self.name} did not answer in time.", passing=True)

    def is_own(self, url: str) -> bool:
        """Whether an address has this service's scheme, host and port."""
        ours, theirs = httpx.URL(self.base), httpx.URL(url)
        return (ours.scheme, ours.host, ours.port) == (theirs.scheme, theirs.host, theirs.port)

    def get(self, url: str) -> Any:
        """The reply's JSON, or `Unanswered`."""
        for retry in range(_ATTEMPTS - 1):
            try:
                return self._attempt(url)
            except Unanswered as failure:
                pause_s = self.patience.pause_s * 2**retry
                if not failure.passing or time.monotonic() + pause_s >= self.deadline:
                    raise
                time.sleep(pause_s)
        return self._attempt(url)

    def _attempt(self, url: str) -> Any:
        with self._turns:
            wait_s = self.held_until - time.monotonic()
            if wait_s > 0 and self.held_until >= self.deadline:
                raise Unanswered(f"{self.name} is busy, and asks us to wait {max(wait_s / 60, 1):.0f} min.")
            time.sleep(max(wait_s, 0))
            try:
                return json.loads(self._body(url))
            except httpx.TimeoutException:
                raise self.too_slow() from None
            except (httpx.InvalidURL, httpx.UnsupportedProtocol):
                raise Unanswered(f"The address set for {self.name} is not a web address.") from None
            except httpx.HTTPError:
                raise Unanswered(f"{self.name} can't be reached. Check the connection.", passing=True) from None
            except (ValueError, RecursionError):
                raise Unanswered(f"{self.name} sent a reply that can't be read.", passing=True) from None

    def _body(self, url: str) -> bytes:
        for _ in range(_MOST_REDIRECTS + 1):
            left_s = self.deadline - time.monotonic()
            if left_s <= 0:
                raise self.too_slow()
            if not self.is_own(url):  # The key goes with every request, so none may leave for another host.
                break
            with self._client.stream("GET", url, timeout=min(self.patience.reply_s, left_s)) as reply:
                if reply.next_request is None:
                    self._check(reply)
                    return self._read(reply)
                url = str(reply.next_request.url)
        raise Unanswered(f"{self.name} sent us to another address, which was not followed.")

    def _check(self, reply: httpx.Response) -> None:
        status = reply.status_code
        if reply.is_success:
            return
        self.held_until = max(self.held_until, time.monotonic() + _retry_after_s(reply.headers.get("Retry-After", "")))
        if status == httpx.codes.TOO_MANY_REQUESTS:
            raise Unanswered(f"{self.name} has had too many requests (error 429).", status=status, passing=True)
        verb = "is out of service" if reply.is_server_error else "refused the request"
        raise Unanswered(f"{self.name} {verb} (error {status}).", status=status, passing=reply.is_server_error)

    def _read(self, reply: httpx.Response) -> bytes:
        body = bytearray()
        for chunk in reply.iter_bytes():
            body += chunk
            if len(body) > _MOST_BYTES:
                raise Unanswered(f"{self.name} sent a reply that is too large.")
            if time.monotonic() > self.deadline:
                raise self.too_slow()
        return bytes(body)


def _retry_after_s(header: str) -> float:
    """The header holds a number of seconds or a date."""
    try:
        if header.strip().isdigit():
            return min(float(header), _LONGEST_HOLD_S)
        until = parsedate_to_datetime(header)
    except ValueError:
        return 0.0
    return min((until.replace(tzinfo=until.tzinfo or UTC) - datetime.now(UTC)).total_seconds(), _LONGEST_HOLD_S)
