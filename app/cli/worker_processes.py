"""The workers of `serve`. They are separate processes, so that matching does not hold up readers."""

import asyncio
import logging
import math
import os
import signal
import sys
import time
from contextlib import suppress

from asyncpg import PostgresError

from app.catalog.catalog import Catalog
from app.catalog.types import OUTAGES
from app.catalog.worker import queue
from app.cli.import_helper import count_cores

log = logging.getLogger(__name__)

_CHECK_SECONDS = 0.25
_IDLE_SECONDS = 20.0
"""How long the second worker stays when the queue is short again, since one file often follows another."""


async def run_workers(catalog: Catalog) -> None:
    """Keep one worker running, and a second beside it while a large file is being matched."""
    async with asyncio.TaskGroup() as tasks:
        tasks.create_task(_supervise_worker())
        while count_cores() > 1:
            # A command that imports does its own matching, and gets a moment to begin.
            while not (await _has_backlog(catalog) and await _has_backlog(catalog, max_matching=1)):
                pass
            second = tasks.create_task(_supervise_worker("--match-only"))
            busy_at = time.monotonic()
            while time.monotonic() - busy_at < _IDLE_SECONDS:
                if await _has_backlog(catalog):
                    busy_at = time.monotonic()
            second.cancel()


async def _has_backlog(catalog: Catalog, max_matching: float = math.inf) -> bool:
    await asyncio.sleep(_CHECK_SECONDS)
    with suppress(*OUTAGES, PostgresError):
        return await queue.has_backlog(catalog) and await queue.count_matching(catalog) <= max_matching
    return False


async def _supervise_worker(*options: str) -> None:
    """Start a worker, again whenever it ends, and stop it when cancelled."""
    while True:
        try:
            child = await asyncio.create_subprocess_exec(
                *(sys.executable, "-P", "-m", "app.cli", "worker", "--follow-parent", *options),
                stdin=asyncio.subprocess.PIPE,
                preexec_fn=_leave_process_group,
            )
        except OSError as error:
            log.warning("the worker could not be started, and will be tried again: %s", error)
            await asyncio.sleep(5)
            continue
        try:
            log.warning("the worker ended with status %d, and is being started again", await child.wait())
            await asyncio.sleep(1)
        finally:
            if child.returncode is None:
                child.terminate()
                try:
                    await asyncio.wait_for(child.wait(), 10)
                except TimeoutError:
                    child.kill()
                    await child.wait()


def _leave_process_group() -> None:
    """Keep Ctrl-C from reaching the worker, but let it log. uvloop lacks the `process_group` option."""
    os.setpgrp()
    signal.signal(signal.SIGTTOU, signal.SIG_IGN)
