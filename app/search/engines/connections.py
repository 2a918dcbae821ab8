"""Kept-alive HTTP connections to one server, for the small requests that every reader waits on.

A general client spends longer on a search than Typesense does, so this leaves the parsing to httptools and
does nothing else: no redirects, cookies, proxies or compression.
"""

import asyncio
import ssl
from collections.abc import Mapping
from typing import cast
from urllib.parse import urlsplit

import httptools

CONNECT_SECONDS = 1.0
_MAX_CONNECTIONS = 100


class Connections:
    """Lends each request a connection of its own, the most recently used first."""

    def __init__(self, url: str, headers: Mapping[str, str], tls: ssl.SSLContext | None) -> None:
        address = urlsplit(url)
        self._host, self._port, self._tls = address.hostname or "", address.port or (443 if tls else 80), tls
        self._path = address.path
        named = {"Host": address.netloc.rpartition("@")[2], **headers}
        self._headers = "".join(f"{name}: {value}\r\n" for name, value in named.items())
        self._idle: list[_Connection] = []
        self._limit = asyncio.Semaphore(_MAX_CONNECTIONS)

    async def post(self, target: str, body: bytes) -> tuple[int, bytes]:
        """Return the answer's status and body, or raise `OSError`. The caller sets the time limit."""
        head = f"POST {self._path}{target} HTTP/1.1\r\n{self._headers}Content-Length: {len(body)}\r\n\r\n"
        async with self._limit:
            connection = self._take_idle() or await self._connect()
            try:
                answer = await connection.send(head.encode() + body)
            except BaseException:
                # Its answer may still come, and the next request must not take that for its own.
                connection.transport.abort()
                raise
            self._idle.append(connection)
            return answer

    def close(self) -> None:
        while self._idle:
            self._idle.pop().transport.abort()

    def _take_idle(self) -> "_Connection | None":
        while self._idle:
            if not (connection := self._idle.pop()).transport.is_closing():
                return connection
        return None

    async def _connect(self) -> "_Connection":
        async with asyncio.timeout(CONNECT_SECONDS):
            _, connection = await asyncio.get_running_loop().create_connection(
                _Connection, self._host, self._port, ssl=self._tls
            )
        return connection


class _Connection(asyncio.Protocol):
    """One request at a time. The event loop and the parser call all its methods but `send`."""

    transport: asyncio.Transport

    def __init__(self) -> None:
        self._parser = httptools.HttpResponseParser(self)
        self._answer: asyncio.Future[tuple[int, bytes]] | None = None
        self._chunks: list[bytes] = []

    def send(self, request: bytes) -> asyncio.Future[tuple[int, bytes]]:
        self._answer, self._chunks = asyncio.get_running_loop().create_future(), []
        self.transport.write(request)
        return self._answer

    def connection_made(self, transport: asyncio.BaseTransport) -> None:
        self.transport = cast(asyncio.Transport, transport)

    def data_received(self, data: bytes) -> None:
        try:
            self._parser.feed_data(data)
        except (httptools.HttpParserError, httptools.HttpParserUpgrade):
            self.transport.abort()

    def connection_lost(self, error: Exception | None) -> None:
        if self._answer and not self._answer.done():
            self._answer.set_exception(ConnectionError("the connection ended before a whole answer"))

    def on_body(self, chunk: bytes) -> None:
        self._chunks.append(chunk)

    def on_message_complete(self) -> None:
        if self._answer and not self._answer.done():
            self._answer.set_result((self._parser.get_status_code(), b"".join(self._chunks)))
        if not self._parser.should_keep_alive():
            self.transport.close()
