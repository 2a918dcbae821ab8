"""Keeping Typesense up to date with the zine table, by applying its changes in order.

A batch is indexed before its position is committed. After a crash it is indexed again, which is harmless.
"""

import asyncio
import logging
import re
import secrets
from collections.abc import AsyncIterator, Callable, Collection, Sequence
from contextlib import asynccontextmanager, suppress

from app.search.engines.client import NotFound, SearchUnavailable, TypesenseClient
from app.search.index.document import FIELDS, VERSION, Document, build_document, build_document_from_entry
from app.store.curation import authorities
from app.store.database import Connection, Pool, lock, transaction, try_lock
from app.store.union import search_index, zines
from app.store.union.search_index import Entry, Position
from app.store.union.zines import Zine
from app.zinecore.validation import InvalidRecord, record_faults

_CURSOR_FIELDS = [{"name": "change", "type": "int64"}]


BATCH = 1000
MAX_MISMATCHES = 100
# Kept small, because a record that is indexed ahead of the queue waits for the current batch.
_CATCH_UP_BATCH = 400
_MAX_PRIORITY_RECORDS = 100
_FAR_BEHIND = 100

Progress = Callable[[int], None]

log = logging.getLogger(__name__)


class Index:
    """The writer of one catalog's search index. Any number of processes can each have one."""

    def __init__(self, pool: Pool, client: TypesenseClient) -> None:
        self._pool = pool
        self._client = client
        self._alias = client.alias
        self._cursor = _Cursor(client)
        # Whoever needs both locks takes them in this order.
        self._build_lock = f"build index {client.alias}"
        self._update_lock = f"follow index {client.alias}"

    async def catch_up(self, limit: int = _CATCH_UP_BATCH) -> int:
        """Index the next changes and return how many, or 0 when current. A lost index is rebuilt."""
        async with self._lock_position() as (connection, position):
            if position:
                batch = await search_index.list_entries_after(connection, position.change, limit)
                if batch:
                    await self._apply(position.collection, batch)
                    await self._save_position(connection, Position(position.collection, batch[-1].change))
                return len(batch)
        return await self._rebuild(None, only_if_lost=True) or await self.catch_up(limit)

    async def index_records_now(self, source_ids: Collection[int]) -> bool:
        """Index a few records' zines now if a large import has left the index behind. Return True if so.

        The position does not move, so they are indexed again in order, with whatever else they changed.
        """
        behind = await zines.get_last_change(self._pool) - await self.indexed_change()
        if behind < _FAR_BEHIND or len(source_ids) > _MAX_PRIORITY_RECORDS:
            return False
        with suppress(SearchUnavailable):
            async with self._lock_position() as (connection, position):
                if position:
                    entries = await search_index.list_entries_by_sources(connection, source_ids)
                    await self._apply(position.collection, entries)
                    return True
        return False

    async def index_changes_now(self, after: int, last: int) -> None:
        """Index the changes numbered above `after` and up to `last` now, whatever is waiting before them.

        If Typesense cannot be reached, `catch_up` indexes them later.
        """
        with suppress(SearchUnavailable):
            async with self._lock_position() as (connection, position):
                while position and after < last:
                    batch = await search_index.list_entries_after(connection, after, min(BATCH, last - after))
                    await self._apply(position.collection, batch)
                    after = batch[-1].change if batch else last

    async def reindex(self, progress: Progress | None = None) -> int:
        """Build a new collection and swap it in. `progress` is told how many zines it has so far."""
        return await self._rebuild(progress, only_if_lost=False)

    async def mark_outdated(self, connection: Connection) -> None:
        """Make the next `catch_up` build a new collection. Until then, search answers from the old one."""
        await lock(connection, self._update_lock)
        await search_index.delete_position(connection, self._alias)

    async def indexed_change(self) -> int:
        """Return the number of the last change that has been indexed in order."""
        position = await search_index.get_position(self._pool, self._alias)
        return position.change if position else 0

    async def mismatches(self) -> list[str]:
        """Compare every document with its zine, and describe up to `MAX_MISMATCHES` differences."""
        found: list[str] = []
        serial: int | None = 0
        while serial is not None and len(found) < MAX_MISMATCHES:
            # The index is locked for one batch at a time, so a long check does not stall the worker.
            async with self._lock_position() as (connection, position):
                if position is None:
                    return ["The search index is missing or out of date. Run `zineunion reindex`."]
                if serial == 0 and await zines.get_last_change(connection) > position.change:
                    found.append("The search index is behind the catalog. Run `zineunion worker`.")
                if serial == 0:
                    # Typesense answers reads while it still replays its log, but a write waits its turn.
                    await self._client.delete(position.collection, [0])
                batch = await zines.list_minted_after(connection, serial, BATCH)
                found += await self._compare(connection, position, serial, batch)
                serial = batch[-1].serial if batch else None
        return found[:MAX_MISMATCHES]

    async def _compare(
        self, connection: Connection, position: Position, after: int, batch: list[Zine]
    ) -> list[str]:
        span = f"serial:[{after + 1}..{batch[-1].serial}]" if batch else f"serial:>{after}"
        documents = await self._client.export(position.collection, span)
        indexed = {document["id"]: document for document in documents}
        faults, thesaurus = {}, await authorities.get_thesaurus(connection)
        for zine in batch:
            document = indexed.pop(zine.id, None)
            if document != build_document(zine, thesaurus):
                faults[zine.id] = "differs in the search index" if document else "is not in the search index"
        faults |= dict.fromkeys(indexed, "is in the search index but is no live zine")
        waiting = await search_index.find_changed_since(connection, list(faults), position.change)
        return [f"{union_id} {fault}." for union_id, fault in faults.items() if union_id not in waiting]

    @asynccontextmanager
    async def _lock_position(self) -> AsyncIterator[tuple[Connection, Position | None]]:
        """Keep other writers out of the index for the block, and yield how far it has come."""
        async with transaction(self._pool) as connection:
            await lock(connection, self._update_lock)
            yield connection, await self._valid_position(connection)

    async def _valid_position(self, connection: Connection) -> Position | None:
        """Return how far the index has come, or None if it is missing or outdated and must be rebuilt."""
        position = await search_index.get_position(connection, self._alias)
        if position is None or not position.collection.startswith(f"{self._alias}.{VERSION}."):
            return None
        if not await self._client.is_aliased(position.collection):
            return None
        # Either server may have been put back to an earlier state. Only Typesense can be caught up.
        reached = await self._cursor.read(position.collection)
        if reached > position.change and reached > await zines.get_last_change(connection):
            return None
        return Position(position.collection, min(position.change, reached))

    async def _save_position(self, connection: Connection, reached: Position) -> None:
        await self._cursor.write(reached)
        await search_index.set_position(connection, self._alias, reached)

    async def _rebuild(self, progress: Progress | None, *, only_if_lost: bool) -> int:
        async with transaction(self._pool) as connection:
            await lock(connection, self._build_lock)
            if only_if_lost and await self._valid_position(connection):
                return 0
            await self._drop_unused(connection)
            collection = f"{self._alias}.{VERSION}.{secrets.token_hex(4)}"
            await self._client.create(collection, FIELDS)
            # What changes while the zines are copied is replayed, the last of it with `catch_up` locked out.
            change = await zines.get_last_change(connection)
            count = await self._copy(connection, collection, progress)
            change = await self._replay(connection, collection, change)
            await lock(connection, self._update_lock)
            change = await self._replay(connection, collection, change)
            await self._save_position(connection, Position(collection, change))
            await self._client.point_alias(collection)
        async with transaction(self._pool) as connection:
            # Whoever holds the lock is building too, and will drop what is left.
            if await try_lock(connection, self._build_lock):
                await self._drop_unused(connection)
        return count

    async def _copy(self, connection: Connection, collection: str, progress: Progress | None) -> int:
        """Index every live zine, and return how many. Each batch is built while Typesense takes the last."""
        count = 0

        async def send(documents: list[Document]) -> None:
            nonlocal count
            await self._client.upsert_at_once(collection, documents)
            count += len(documents)
            if progress:
                progress(count)

        sending = asyncio.create_task(asyncio.sleep(0))
        try:
            async for batch in search_index.stream_live_entries(connection, BATCH):
                documents = [
                    build_document_from_entry(entry) for entry, record in batch if _is_valid(entry.id, record)
                ]
                await sending
                sending = asyncio.create_task(send(documents))
            await sending
        finally:
            sending.cancel()
        return count

    async def _replay(self, connection: Connection, collection: str, change: int) -> int:
        """Index what has changed up to now. It does not chase a catalog that keeps changing."""
        goal = await zines.get_last_change(connection)
        while change < goal and (batch := await search_index.list_entries_after(connection, change, BATCH)):
            await self._apply(collection, batch)
            change = batch[-1].change
        return change

    async def _apply(self, collection: str, batch: Sequence[Entry]) -> None:
        live = [build_document_from_entry(entry) for entry in batch if entry.state == "live"]
        await self._client.upsert(collection, live)
        await self._client.delete(collection, [entry.serial for entry in batch if entry.state != "live"])

    async def _drop_unused(self, connection: Connection) -> None:
        """Drop this catalog's collections, apart from the one in use."""
        # An alias holds no dot, so the pattern cannot match another catalog's collections.
        ours = re.compile(rf"{re.escape(self._alias)}\.[0-9a-f]{{8}}\.[0-9a-f]{{8}}")
        position = await self._valid_position(connection)
        in_use = position.collection if position else await self._client.aliased_collection()
        for collection in await self._client.collections():
            if ours.fullmatch(collection) and collection != in_use:
                await self._client.drop(collection)


class _Cursor:
    """The last change that Typesense has, stored in Typesense as a collection of one document.

    Postgres knows only what was sent. If Typesense is restored from older files, this goes back with it.
    """

    def __init__(self, client: TypesenseClient) -> None:
        self._client = client
        self._name = f"bookmark.{client.alias}"

    async def read(self, collection: str) -> int:
        try:
            documents = await self._client.export(self._name, "change:>=0")
        except NotFound:
            return 0
        return next((document["change"] for document in documents if document["collection"] == collection), 0)

    async def write(self, reached: Position) -> None:
        document = {"id": "0", "collection": reached.collection, "change": reached.change}
        try:
            await self._client.upsert(self._name, [document])
        except NotFound:
            await self._client.create(self._name, _CURSOR_FIELDS)
            await self._client.upsert(self._name, [document])


def _is_valid(union_id: str, record: object) -> bool:
    """Return whether the record is valid, and warn if not. One bad record must not stop a rebuild."""
    if faults := record_faults(record):
        log.warning("%s is left out of the search index: %s", union_id, InvalidRecord(faults))
    return not faults
