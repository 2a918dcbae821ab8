"""Keeps what was counted across the whole catalog until a zine or the search index changes."""

import asyncio
from collections import OrderedDict
from collections.abc import Awaitable, Callable, Hashable
from dataclasses import dataclass, field
from typing import Any, TypeVar

from app.store.database import Pool
from app.store.union import search_index

T = TypeVar("T")

_MAX_ENTRIES = 128


@dataclass
class _Entry:
    revision: object = None
    value: Any = None
    counting: asyncio.Lock = field(default_factory=asyncio.Lock)


class RevisionCache:
    """Postgres is asked for the revision each time, so another process's change counts at once."""

    def __init__(self, pool: Pool, alias: str) -> None:
        self._pool, self._alias = pool, alias
        self._entries = OrderedDict[Hashable, _Entry]()

    async def get(self, key: Hashable, count: Callable[[], Awaitable[T]]) -> T:
        """Return what `count` gives, which nobody may alter. Readers who ask together share one count."""
        entry = self._entries.setdefault(key, _Entry())
        self._entries.move_to_end(key)
        if len(self._entries) > _MAX_ENTRIES:
            self._entries.popitem(last=False)
        # Read before the wait, so that a catalog that keeps changing does not make each reader count in turn.
        revision = await search_index.get_revision(self._pool, self._alias)
        async with entry.counting:
            if entry.revision != revision:
                entry.revision, entry.value = revision, await count()
            value: T = entry.value
            return value
