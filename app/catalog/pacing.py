"""Long computations that share a process with other work."""

import asyncio
import time
from collections.abc import AsyncIterator, Iterable
from typing import TypeVar

T = TypeVar("T")

# Placing a posted record takes dozens of round trips, and each waits this long for its turn.
_SECONDS_AT_A_STRETCH = 0.002


async def paced(items: Iterable[T]) -> AsyncIterator[T]:
    """The items, with a pause now and then in which other tasks get on."""
    pause_at = time.monotonic() + _SECONDS_AT_A_STRETCH
    for item in items:
        yield item
        if time.monotonic() >= pause_at:
            await asyncio.sleep(0)
            pause_at = time.monotonic() + _SECONDS_AT_A_STRETCH
