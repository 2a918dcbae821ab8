"""Keeps what was counted across the whole catalog until a zine or the search index changes."""

import asyncio
import time
from collections import OrderedDict
from collections.abc import Awaitable, Callable, Hashable
from dataclasses import dataclass, field
from typing import Any, TypeVar

from app.store.database import Pool
from app.store.union import search_index

T = TypeVar("T")

_MAX_ENTRIES = 128
# Typesense answers while it still replays its log, and nothing tells when that ends. So an entry also
# expires, after so many times as long as it took to count.
_KEPT_FOR = 200
_MIN_KEPT_SECONDS = 10


@dataclass
class _Entry:
    revision: object = None
    value: Any = None
    expires_at: float = 0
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
            started = time.monotonic()
            if entry.revision != revision or entry.expires_at < started:
                entry.revision, entry.value = revision, await count()
                entry.expires_at = started + max(_MIN_KEPT_SECONDS, _KEPT_FOR * (time.monotonic() - started))
            value: T = entry.value
            return value
