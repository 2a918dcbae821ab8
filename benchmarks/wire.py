"""An HTTP client that costs almost nothing, so that a timing is the server's and not the client's."""

import socket
import time
from collections.abc import Mapping
from selectors import EVENT_READ, DefaultSelector
from urllib.parse import urlsplit

import httptools


def request(target: str, body: bytes | None = None, headers: Mapping[str, str] = {}) -> bytes:
    lines = [f"{'GET' if body is None else 'POST'} {target} HTTP/1.1", "Host: 127.0.0.1"]
    lines += [f"{name}: {value}" for name, value in headers.items()]
    lines += [] if body is None else [f"Content-Length: {len(body)}"]
    return "\r\n".join([*lines, "", ""]).encode() + (body or b"")


class Wire:
    """One connection that is kept open. Any answer but 200 is an error."""

    def __init__(self, url: str) -> None:
        self.socket = socket.create_connection(("127.0.0.1", urlsplit(url).port or 80))
        self.socket.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
        self._parser = httptools.HttpResponseParser(self)
        self._is_complete = False

    def on_message_complete(self) -> None:
        self._is_complete = True

    def receive(self) -> bool:
        """Read what has come, and say whether that ends an answer."""
        data = self.socket.recv(1 << 18)
        self._is_complete = False
        self._parser.feed_data(data)
        if not data or (self._is_complete and self._parser.get_status_code() != 200):
            raise ConnectionError(data[:500] or "the server hung up")
        return self._is_complete

    def milliseconds(self, sent: bytes) -> float:
        started = time.perf_counter()
        self.socket.sendall(sent)
        while not self.receive():
            pass
        return (time.perf_counter() - started) * 1000


def time_in_turns(*servers: tuple[str, list[bytes]]) -> list[list[float]]:
    """Return the milliseconds of each server's requests. They take turns, so that drift hits all alike."""
    wires = [Wire(url) for url, _ in servers]
    turns = [
        [wire.milliseconds(sent) for wire, sent in zip(wires, turn, strict=True)]
        for turn in zip(*(requests for _, requests in servers), strict=True)
    ]
    for wire in wires:
        wire.socket.close()
    return [list(times) for times in zip(*turns, strict=True)]


def requests_a_second(url: str, requests: list[bytes], connections: int, seconds: float) -> float:
    wires = [Wire(url) for _ in range(connections)]
    with DefaultSelector() as selector:
        for wire in wires:
            selector.register(wire.socket, EVENT_READ, wire)
            wire.socket.sendall(requests[0])
        answered, deadline = 0, time.perf_counter() + seconds
        while time.perf_counter() < deadline:
            for ready, _ in selector.select(1):
                if ready.data.receive():
                    answered += 1
                    ready.data.socket.sendall(requests[answered % len(requests)])
    for wire in wires:
        wire.socket.close()
    return answered / seconds
