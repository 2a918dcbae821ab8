"""Limits how often a client may ask, with token buckets. Each process counts for itself."""

import math
import re
import time
from collections import OrderedDict
from collections.abc import Callable
from contextlib import suppress
from functools import lru_cache
from ipaddress import IPv6Address

from fastapi import HTTPException, Request
from starlette.types import ASGIApp, Receive, Scope, Send

from app.catalog.members import access
from app.catalog.types import OUTAGES

MAX_CLIENTS = 20_000
MAX_WRONG_KEYS_PER_MINUTE = 60

# A search costs about five plain reads, so it gets a fifth of the rate. A rate this low is not divided.
_READS_PER_SEARCH = 5
_LOW_RATE = 6000
_SEARCHES = (
    r"[^ ]+ /(?:api/(?:search|match|reconcile)(?:/.*)?|facets/.*|libraries/.*/charts|sru|search\.\w+)?"
)

# What is counted, a pattern for its method and path, and how many are allowed in how many seconds.
_STRICT_LIMITS = (
    ("attempts to sign in", r"POST /desk/(?:sign-in|welcome)", 60, 60),
    ("applications to join", r"POST /join", 10, 3600),
    (
        "requests for a correction",
        r"POST /(?:api/(?:zines|agents)/[^/]+/requests|(?:zines|makers)/[^/]+/request)",
        60,
        3600,
    ),
    ("downloads of a search", r"GET /search\.(?:csv|ris|bib)", 60, 60),
    ("dumps", r"GET /api/(?:dumps/[^/]+|members/[^/]+/(?:ids\.csv\.gz|versions\.jsonl))", 120, 600),
)


class TokenBuckets:
    """A bucket for each client, in bounded memory. It holds `count` tokens and refills in `seconds`."""

    def __init__(self, count: int, seconds: int, clock: Callable[[], float] = time.monotonic) -> None:
        self._count, self._seconds, self._clock = count, seconds, clock
        self._levels: OrderedDict[str, tuple[float, float]] = OrderedDict()

    def __len__(self) -> int:
        return len(self._levels)

    def take(self, client: str) -> float:
        """Take a token and return 0, or else return the seconds until there is one."""
        now, per_second = self._clock(), self._count / self._seconds
        tokens, then = self._levels.pop(client, (self._count, now))
        tokens = min(self._count, tokens + (now - then) * per_second)
        self._levels[client] = (tokens - 1 if tokens >= 1 else tokens, now)
        if len(self._levels) > MAX_CLIENTS:
            # Drop the client that has been quiet longest, whose bucket is the likeliest to be full anyway.
            self._levels.popitem(last=False)
        return 0 if tokens >= 1 else (1 - tokens) / per_second

    def check(self, client: str, what: str) -> HTTPException | None:
        """Take a token, and return a 429 error if there was none."""
        if not (wait := math.ceil(self.take(client))):
            return None
        limit = f"{self._count:,} in {self._seconds:,} seconds"
        detail = f"Too many {what}: the limit is {limit}. Try again in {wait:,} s."
        return HTTPException(429, detail, {"Retry-After": str(wait)})


class RateLimitMiddleware:
    """Counts a request with a valid key against its library, and any other against its IP address."""

    def __init__(self, app: ASGIApp, per_minute: int, clock: Callable[[], float] = time.monotonic) -> None:
        self._app = app
        searches = max(per_minute // _READS_PER_SEARCH, min(per_minute, _LOW_RATE))
        limits = (("requests", ".*", per_minute, 60), ("searches", _SEARCHES, searches, 60), *_STRICT_LIMITS)
        # The router's patterns let a path end in a line break, so these must too.
        self._limits = [
            (what, re.compile(f"{pattern}\n?", re.DOTALL), TokenBuckets(count, seconds, clock))
            for what, pattern, count, seconds in limits
        ]
        # By the hash of an Authorization header. This only names a bucket: routes check the key every time.
        self._key_holders: dict[int, str] = {}

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        app = self._app
        if scope["type"] == "http" and (error := await self._check(scope)):
            # The application's own handler answers, so that a browser gets a page.
            app = await scope["app"].exception_handlers[Exception](Request(scope), error)
        await app(scope, receive, send)

    async def _check(self, scope: Scope) -> HTTPException | None:
        client = await self._key_holder(scope) or client_address(scope)
        request_line = f"{scope['method']} {scope['path']}"
        for what, pattern, buckets in self._limits:
            if pattern.fullmatch(request_line) and (error := buckets.check(client, what)):
                return error
        return None

    async def _key_holder(self, scope: Scope) -> str | None:
        header = next((value for name, value in scope["headers"] if name == b"authorization"), None)
        if header is not None and hash(header) not in self._key_holders:
            with suppress(*OUTAGES):
                if key := await access.authorize(scope["app"].state.catalog.pool, header.decode("latin-1")):
                    if len(self._key_holders) >= MAX_CLIENTS:
                        self._key_holders.clear()
                    self._key_holders[hash(header)] = (
                        f"member {key.member}" if key.member else f"key {key.id}"
                    )
        return None if header is None else self._key_holders.get(hash(header))


def client_address(scope: Scope) -> str:
    """Return the client's IPv4 address or IPv6 /64, since an IPv6 subscriber has a whole /64 to pick from."""
    host: str = scope["client"][0][:64] if scope.get("client") else ""
    return _ipv6_network(host) if ":" in host else host


@lru_cache(maxsize=1024)
def _ipv6_network(host: str) -> str:
    try:
        address = IPv6Address(host)
    except ValueError:
        return host
    return str(address.ipv4_mapped or IPv6Address(int(address) >> 64 << 64))
