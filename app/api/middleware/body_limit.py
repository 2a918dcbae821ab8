"""Limits the size of a request's body."""

from fastapi import HTTPException
from starlette.types import ASGIApp, Message, Receive, Scope, Send

MIB = 1 << 20
MAX_BYTES_WITHOUT_KEY = 1 * MIB
MAX_BYTES_WITH_KEY = 64 * MIB
MAX_UPLOAD_BYTES = 512 * MIB
# Well above the limit on an applicant's file, so that most who exceed that get their form back filled in.
MAX_APPLICATION_BYTES = 32 * MIB

# These routes write the body to disk, so it may be larger.
_UPLOAD_PATHS = ("/api/imports", "/desk/imports")


class BodyLimitMiddleware:
    """Chooses the limit when the route starts to read: a small one, unless a key has been accepted by then.

    So no route can read a large body from an anonymous caller, whatever the order of its dependencies.
    The exception is the form to join, which has a strict rate limit instead.
    """

    def __init__(self, app: ASGIApp) -> None:
        self._app = app

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        if scope["type"] == "http":
            receive = _LimitedReceive(scope, receive)
        await self._app(scope, receive, send)


class _LimitedReceive:
    __slots__ = ("_limit", "_receive", "_received", "_scope", "_state")

    def __init__(self, scope: Scope, receive: Receive) -> None:
        self._scope, self._receive = scope, receive
        self._state = scope.setdefault("state", {})
        self._limit = self._received = 0

    async def __call__(self) -> Message:
        if not self._limit:
            self._limit = self._choose_limit()
            declared = dict(self._scope["headers"]).get(b"content-length", b"").strip().lstrip(b"0")
            if declared.isdigit():
                self._check(int(declared[:20]))
        message = await self._receive()
        self._received += len(message.get("body", b""))
        self._check(self._received)
        return message

    def _choose_limit(self) -> int:
        if self._state.get("key") is None:
            if self._is_application():
                return MAX_APPLICATION_BYTES
            return MAX_BYTES_WITHOUT_KEY
        return MAX_UPLOAD_BYTES if self._scope["path"] in _UPLOAD_PATHS else MAX_BYTES_WITH_KEY

    def _is_application(self) -> bool:
        return bool(self._scope["path"] == "/join")

    def _check(self, size: int) -> None:
        if size > self._limit:
            limit = f"{self._limit // MIB} MiB ({self._limit:,} bytes)"
            advice = "Go back, and apply without the file." if self._is_application() else "Send it in parts."
            raise HTTPException(413, f"The body must be at most {limit}. {advice}")
