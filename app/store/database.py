"""The connection pool, and rows as typed values."""

import asyncio
import errno
import hashlib
from collections.abc import AsyncIterator, Iterable
from contextlib import asynccontextmanager
from typing import TYPE_CHECKING, Any, TypeAlias, TypeVar

import asyncpg
import msgspec

from app.store.watchdog import Watchdog
from app.zinecore.errors import CatalogError

if TYPE_CHECKING:
    Pool: TypeAlias = asyncpg.Pool[asyncpg.Record]
    Connection: TypeAlias = (
        asyncpg.Connection[asyncpg.Record] | asyncpg.pool.PoolConnectionProxy[asyncpg.Record]
    )
else:
    Pool, Connection = asyncpg.Pool, asyncpg.Connection
Database: TypeAlias = Pool | Connection
"""Either will do for a query that stands alone."""

OUTAGES = (
    OSError,
    asyncpg.InterfaceError,
    asyncpg.InternalClientError,
    asyncpg.PostgresConnectionError,
    asyncpg.OperatorInterventionError,
    asyncpg.InsufficientResourcesError,
    asyncpg.TransactionRollbackError,
    asyncpg.PostgresSystemError,
)
"""Faults of the server and not of the request: the same work can succeed later."""

T = TypeVar("T")


@asynccontextmanager
async def connect(url: str, size: int = 10) -> AsyncIterator[Pool]:
    watchdog = Watchdog(url)
    try:
        pool = await asyncpg.create_pool(
            url,
            min_size=1,
            max_size=size,
            timeout=5,
            connect=watchdog.connect,
            init=_speak_json,
            reset=_keep_session,
            server_settings={"application_name": "zineunion", "jit": "off", "random_page_cost": "1.1"},
        )
    except (*OUTAGES, asyncpg.PostgresError) as error:
        cause = str(error) or "it did not answer"
        raise CatalogError(f"Cannot connect to Postgres (see DATABASE_URL): {cause}") from error
    watching = asyncio.create_task(watchdog.watch())
    try:
        yield pool
    finally:
        watching.cancel()
        pool.terminate()
        await asyncio.wait([watching])


async def _speak_json(connection: Connection) -> None:
    await connection.set_type_codec(
        "json", schema="pg_catalog", format="binary", encoder=msgspec.json.encode, decoder=msgspec.json.decode
    )


async def _keep_session(connection: Connection) -> None:
    """Nothing here leaves state on a session, so asyncpg's reset would be a wasted round trip."""


@asynccontextmanager
async def transaction(pool: Pool) -> AsyncIterator[Connection]:
    async with pool.acquire() as connection, connection.transaction():
        yield connection


@asynccontextmanager
async def snapshot(pool: Pool) -> AsyncIterator[Connection]:
    """A connection that sees the catalog as it stood at one moment."""
    async with (
        pool.acquire() as connection,
        connection.transaction(isolation="repeatable_read", readonly=True),
    ):
        yield connection


async def lock(connection: Connection, name: str, *, shared: bool = False) -> None:
    """Wait for the named lock, and hold it until the transaction ends."""
    await connection.execute(f"SELECT pg_advisory_xact_lock{'_shared' * shared}($1)", number_for(name))


async def try_lock(connection: Connection, name: str) -> bool:
    """Take the named lock until the transaction ends, unless someone else holds it."""
    return bool(await connection.fetchval("SELECT pg_try_advisory_xact_lock($1)", number_for(name)))


async def use_indexes(connection: Connection) -> None:
    """For a transaction on tables that can grow a thousandfold before Postgres next looks at them."""
    await connection.execute("SET LOCAL enable_seqscan = off")


def number_for(name: str) -> int:
    """A text as a bigint, the same in every process."""
    return int.from_bytes(hashlib.blake2b(name.encode(), digest_size=8).digest(), signed=True)


def digest_of(value: object) -> str:
    """A fingerprint of any JSON value, whatever the order of its keys."""
    return hashlib.blake2b(msgspec.json.encode(value, order="deterministic"), digest_size=12).hexdigest()


def taking_new(columns: Iterable[str]) -> str:
    """The SET list of an upsert in which the new row's values win."""
    return ", ".join(f"{column} = excluded.{column}" for column in columns)


async def fetch(db: Database, kind: type[T], query: str, *arguments: Any) -> list[T]:
    return [msgspec.convert(dict(row), kind) for row in await db.fetch(query, *arguments)]


async def fetch_one(db: Database, kind: type[T], query: str, *arguments: Any) -> T | None:
    row = await db.fetchrow(query, *arguments)
    return None if row is None else msgspec.convert(dict(row), kind)


async def fetch_column(db: Database, query: str, *arguments: Any) -> list[Any]:
    return [row[0] for row in await db.fetch(query, *arguments)]


def is_full_disk(error: BaseException) -> bool:
    return isinstance(error, asyncpg.DiskFullError) or getattr(error, "errno", None) == errno.ENOSPC


def describe_outage(error: BaseException) -> str:
    """One of `OUTAGES` in words that give away no address or password."""
    if is_full_disk(error):
        return "The disk is full. Nothing was half stored: free some space and try again."
    return "The database cannot be reached just now. Nothing was half stored: try again in a moment."
