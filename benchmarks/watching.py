"""Serving a large catalog once it has come to rest, and watching the memory of the server's processes."""

import threading
import time
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from dataclasses import dataclass

import httpx
import psutil

from benchmarks.rig import Rig

_PATIENCE_SECONDS = 900
_IDLE_SHARE = 0.1
_HAS_WORK = """SELECT EXISTS (SELECT FROM job WHERE error IS NULL)
                   OR EXISTS (SELECT FROM zine_tokens WHERE tokens IS NULL)"""


@dataclass
class Server:
    url: str = ""
    peak_mib: float = 0
    """The most that the web server, the worker or a child of theirs has held, sampled twice a second."""


@contextmanager
def settled_server(rig: Rig) -> Iterator[Server]:
    """Serve the catalog, and wait for the work that follows an import and a start."""
    server, stopped = Server(), threading.Event()

    def watch() -> None:
        while not stopped.wait(0.5):
            for process in _our_processes():
                with suppress(psutil.Error):
                    server.peak_mib = max(server.peak_mib, process.memory_info().rss / 2**20)

    watcher = threading.Thread(target=watch)
    watcher.start()
    try:
        with rig.serving() as server.url:
            started = time.perf_counter()
            wait_until_idle(rig)
            # A misspelt word has the server read the catalog's words, which it does once.
            httpx.get(f"{server.url}/?q=zzqxzzqx", timeout=None)
            wait_until_idle(rig)
            print(f"The server came to rest in {time.perf_counter() - started:.0f} s", flush=True)
            # Autovacuum would do this within a minute, in the midst of the timings.
            rig.sql("VACUUM ANALYZE zine, zine_tokens, tally")
            yield server
    finally:
        stopped.set()
        watcher.join()


def wait_until_idle(rig: Rig) -> None:
    """Wait until the worker has nothing left to do, and our processes hardly use the processor."""
    deadline = time.monotonic() + _PATIENCE_SECONDS
    while time.monotonic() < deadline:
        before = _processor_seconds()
        time.sleep(1)
        if abs(_processor_seconds() - before) < _IDLE_SHARE and not rig.sql(_HAS_WORK)[0][0]:
            return
    print(f"The server is still busy after {_PATIENCE_SECONDS} s, so what follows is not at rest", flush=True)


def _processor_seconds() -> float:
    total = 0.0
    for process in _our_processes():
        with suppress(psutil.Error):
            total += sum(process.cpu_times()[:2])
    return total


def _our_processes() -> Iterator[psutil.Process]:
    """The Python processes that this one has started. That leaves out Postgres and Typesense."""
    for process in psutil.Process().children(recursive=True):
        with suppress(psutil.Error):
            if process.name().lower().startswith("python"):
                yield process
