"""Gives every request an ID, logs it, and counts it in the metrics."""

import logging
import random
import re
import time
from functools import cache
from http import HTTPMethod

from prometheus_client import Histogram, disable_created_metrics
from starlette.requests import Request
from starlette.types import ASGIApp, Message, Receive, Scope, Send

from app.catalog.members.access import mask_keys
from app.runtime.service_log import request_id

log = logging.getLogger("app.access")

disable_created_metrics()  # type: ignore[no-untyped-call]
REQUEST_DURATIONS = Histogram(
    "zineunion_request_duration_seconds",
    "Requests that this process has answered.",
    ("method", "route", "status"),
    buckets=(0.005, 0.025, 0.1, 0.25, 1, 5, 30),
)

_HEADER = b"x-request-id"
# A client's ID goes into the log, so it may not be a key or a link's token that was put in the wrong header.
_VALID_ID = re.compile(rb"(?!.*(?:zu|once)_)[\w.:=+/-]{1,128}")
_METHODS = frozenset(method.value for method in HTTPMethod)


class ObservabilityMiddleware:
    def __init__(self, app: ASGIApp) -> None:
        self._app = app

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        if scope["type"] != "http":
            return await self._app(scope, receive, send)
        started, status, identifier = time.perf_counter(), 0, _choose_id(scope)
        # Each request is a task of its own, so this needs no reset.
        request_id.set(identifier.decode())

        async def send_with_id(message: Message) -> None:
            nonlocal status
            if message["type"] == "http.response.start":
                status = message["status"]
                message["headers"] = [*message.get("headers", ()), (_HEADER, identifier)]
            await send(message)

        try:
            await self._app(scope, receive, send_with_id)
        except Exception as error:
            if status:
                raise
            # Left to Starlette, the 500 would be sent from outside every middleware, without its ID.
            log.exception("the request failed")
            response = await scope["app"].exception_handlers[Exception](Request(scope), error)
            await response(scope, receive, send_with_id)
        finally:
            _record_request(scope, status, time.perf_counter() - started)


def _choose_id(scope: Scope) -> bytes:
    for name, value in scope["headers"]:
        if name == _HEADER and _VALID_ID.fullmatch(value):
            return bytes(value)
    return b"%016x" % random.getrandbits(64)


def _record_request(scope: Scope, status: int, seconds: float) -> None:
    # Labels come from closed lists, so that no caller can make the metrics grow.
    method = scope["method"] if scope["method"] in _METHODS else "other"
    _histogram(method, getattr(scope.get("route"), "path", "other"), status).observe(seconds)
    # The path is logged as it was sent: still escaped, and without the query.
    path = scope["raw_path"][:200].decode("ascii", "backslashreplace")
    log.info("%s %s %d %.1f ms", method, mask_keys(path), status, seconds * 1000)


@cache
def _histogram(method: str, route: str, status: int) -> Histogram:
    return REQUEST_DURATIONS.labels(method, route, status)
