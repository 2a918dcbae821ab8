"""A second process for a large import, since Python uses one core.

It drafts every other stretch of rows, and then matches and indexes beside the command. The command relies
on it for nothing: whatever it leaves undone, for whatever reason, the command does itself.
"""

import os
import pickle
import subprocess
import sys
from collections.abc import Iterator, Sequence
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import TYPE_CHECKING

from app.cli.running import follow_parent, run, yield_to_readers

if TYPE_CHECKING:
    from app.catalog.catalog import Catalog
    from app.store.imports import Options
    from app.store.sources import Draft

_LEAST_BYTES = 50_000
# Room for several stretches, so that neither process waits for the other at each.
_PIPE_BYTES = 1 << 20
_SECONDS_TO_STOP = 5


class Assistant:
    """The command's end of the talk: a file to read, a go-ahead, and nothing more."""

    def __init__(self, process: subprocess.Popen[bytes]) -> None:
        assert process.stdin
        assert process.stdout
        self._process, self._orders, self._drafts = process, process.stdin, process.stdout

    def read(self, file: Path, member: str, options: "Options") -> None:
        self._send((file, member, options))

    def drafts(self, stretch: int) -> Sequence["Draft"]:
        """A `Partner`."""
        from msgspec import msgpack

        from app.store.sources import Draft

        with suppress(EOFError, pickle.UnpicklingError):
            while not self._drafts.closed:
                number, packed = pickle.load(self._drafts)
                if number == stretch:
                    return msgpack.decode(packed, type=list[Draft])
        return ()

    def start_matching(self) -> None:
        self._drafts.close()
        self._send("match")

    def dismiss(self) -> None:
        """Once it is matching it has a batch to put back, and it does so when its stdin ends."""
        if not self._drafts.closed:
            self._process.kill()
        self._orders.close()
        with suppress(subprocess.TimeoutExpired):
            self._process.wait(_SECONDS_TO_STOP)
        self._process.kill()

    def is_at_work(self) -> bool:
        return self._process.poll() is None

    def _send(self, order: object) -> None:
        with suppress(BrokenPipeError):
            os.write(self._orders.fileno(), pickle.dumps(order))


@contextmanager
def assistant_for(file: Path) -> Iterator[Assistant | None]:
    """None where it would cost more than it saves."""
    process = None
    with suppress(OSError):
        if _cores() > 1 and file.stat().st_size >= _LEAST_BYTES:
            process = subprocess.Popen(
                [sys.executable, "-P", "-c", f"from {__name__} import main; main()"],
                stdin=subprocess.PIPE,
                stdout=subprocess.PIPE,
                stderr=subprocess.DEVNULL,
                pipesize=_PIPE_BYTES,
                start_new_session=True,
            )
    if process is None:
        yield None
        return
    with process:
        assistant = Assistant(process)
        try:
            yield assistant
        finally:
            assistant.dismiss()


def _cores() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


def main() -> None:
    yield_to_readers()
    run(_assist, search=True)


async def _assist(catalog: "Catalog") -> None:
    import asyncio

    from app.catalog import worker

    with suppress(BrokenPipeError):
        await _share_reading(catalog)
    # The first call to Typesense loads the client, which is better done while the command stores its rows.
    if catalog.engine:
        await catalog.engine.healthy()
    pickle.load(sys.stdin.buffer)
    follow_parent()
    with suppress(asyncio.CancelledError):
        await worker.drain(catalog)
    # The command is waiting, and to free each cached value in turn would take a good part of a second.
    os._exit(0)


async def _share_reading(catalog: "Catalog") -> None:
    from msgspec import msgpack

    from app.catalog import membership
    from app.catalog.receiving import importing

    file, code, options = pickle.load(sys.stdin.buffer)
    member = await membership.find(catalog.pool, code)
    reading = importing.open_for(member, file, file.name, options)
    reader = await importing.partners_reader(catalog.pool, member, reading)
    with os.fdopen(sys.stdout.fileno(), "wb") as command:
        for stretch, drafts in reader.partners_share():
            pickle.dump((stretch, msgpack.encode(drafts)), command)
            command.flush()
