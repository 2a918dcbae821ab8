"""Long computations that share a process with other work."""

import asyncio
from collections.abc import AsyncIterator, Iterable
from typing import TypeVar

T = TypeVar("T")

_AT_A_STRETCH = 32


async def paced(items: Iterable[T]) -> AsyncIterator[T]:
    """The items, with a pause now and then in which the indexer can hand Typesense its next batch."""
    for count, item in enumerate(items, start=1):
        yield item
        if count % _AT_A_STRETCH == 0:
            await asyncio.sleep(0)
