"""The connection pool, transactions, locks, and helpers that return rows as typed values."""

import asyncio
import errno
import hashlib
from collections.abc import AsyncIterator, Iterable
from contextlib import AsyncExitStack, asynccontextmanager
from functools import partial
from importlib import import_module
from typing import TYPE_CHECKING, Any, TypeAlias, TypeVar

import asyncpg
import msgspec

from app.store.connection import Connector, Watchdog
from app.zinecore.errors import CatalogError

if TYPE_CHECKING:
    _Pool: TypeAlias = asyncpg.Pool[asyncpg.Record]
    Connection: TypeAlias = (
        asyncpg.Connection[asyncpg.Record] | asyncpg.pool.PoolConnectionProxy[asyncpg.Record]
    )
else:
    _Pool, Connection = asyncpg.Pool, asyncpg.Connection


class TimeLimits(msgspec.Struct, frozen=True):
    """How many seconds a request may wait for each thing. Commands and the worker have no limits."""

    connection: float = 5
    lock: float = 10
    read: float = 30
    write: float = 900
    """For a statement in a `transaction`, which may undo or erase a whole library's records."""


class Pool(_Pool):
    """An asyncpg pool. With `limits`, writers get half of it, so that they cannot keep readers waiting."""

    def __init__(self, watchdog: Watchdog, size: int, limits: TimeLimits | None) -> None:
        super().__init__(
            min_size=1,
            max_size=size,
            max_queries=50_000,
            max_inactive_connection_lifetime=300,
            connect=watchdog.connect,
            init=_set_json_codec,
            reset=_skip_reset,
            loop=None,
            connection_class=asyncpg.Connection,
            record_class=asyncpg.Record,
        )
        self.limits = limits
        self.writers = asyncio.Semaphore(size // 2)

    def acquire(self, *, timeout: float | None = None) -> "asyncpg.pool.PoolAcquireContext[asyncpg.Record]":
        return super().acquire(timeout=timeout or (self.limits.connection if self.limits else None))


Database: TypeAlias = Pool | Connection
"""What a query takes if it can run either alone or in a transaction."""

OVERLOADS = (TimeoutError, asyncpg.LockNotAvailableError, asyncpg.QueryCanceledError)
"""The errors raised when one of the `TimeLimits` is exceeded."""

OUTAGES = (
    *OVERLOADS,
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
async def connect(url: str, size: int = 10, limits: TimeLimits | None = None) -> AsyncIterator[Pool]:
    """Open a pool, and watch for a silent server until it is closed."""
    settings = {"jit": "off", "random_page_cost": "1.1"}
    if limits:
        settings |= {"lock_timeout": f"{limits.lock}s", "statement_timeout": f"{limits.read}s"}
        # Now, so that no request waits for the import.
        import_module("app.store.tables.orm")
    connector = Connector.from_url(url)
    watchdog = Watchdog(partial(connector.connect, settings))
    try:
        await connector.reject_transaction_pooler()
        pool = Pool(watchdog, size, limits)
        await pool
    except (*OUTAGES, asyncpg.PostgresError, ValueError) as error:
        cause = str(error) or "it did not answer"
        raise CatalogError(f"Cannot connect to Postgres (see DATABASE_URL): {cause}") from error
    watching = asyncio.create_task(watchdog.watch())
    try:
        yield pool
    finally:
        watching.cancel()
        pool.terminate()
        await asyncio.wait([watching])


@asynccontextmanager
async def transaction(pool: Pool) -> AsyncIterator[Connection]:
    """Yield a connection to write with. All that it does is stored, or nothing."""
    async with AsyncExitStack() as stack:
        if pool.limits:
            async with asyncio.timeout(pool.limits.connection):
                await stack.enter_async_context(pool.writers)
        async with pool.acquire() as connection, connection.transaction():
            if pool.limits:
                await connection.execute(f"SET LOCAL statement_timeout = '{pool.limits.write}s'")
            yield connection


@asynccontextmanager
async def snapshot(pool: Pool) -> AsyncIterator[Connection]:
    """Yield a read-only connection that sees the catalog as it stood at one moment."""
    async with (
        pool.acquire() as connection,
        connection.transaction(isolation="repeatable_read", readonly=True),
    ):
        yield connection


async def lock(connection: Connection, name: str, *, shared: bool = False) -> None:
    """Wait for the named lock, and hold it until the transaction ends."""
    await connection.execute(f"SELECT pg_advisory_xact_lock{'_shared' * shared}($1)", hash_to_bigint(name))


async def try_lock(connection: Connection, name: str) -> bool:
    """Take the named lock until the transaction ends, unless someone else holds it."""
    return bool(await connection.fetchval("SELECT pg_try_advisory_xact_lock($1)", hash_to_bigint(name)))


async def lift_time_limits(connection: Connection) -> None:
    """Let this transaction wait and work for longer than a request would."""
    await connection.execute("SET LOCAL lock_timeout = 0; SET LOCAL statement_timeout = 0")


async def use_indexes(connection: Connection) -> None:
    """Avoid table scans in this transaction, since a table can grow a thousandfold between analyses."""
    await connection.execute("SET LOCAL enable_seqscan = off")


def hash_to_bigint(name: str) -> int:
    """Hash a text to a bigint that is the same in every process."""
    return int.from_bytes(hashlib.blake2b(name.encode(), digest_size=8).digest(), signed=True)


def digest_of(value: object) -> str:
    """Return a digest of any JSON value, whatever the order of its keys."""
    return hashlib.blake2b(msgspec.json.encode(value, order="deterministic"), digest_size=12).hexdigest()


def set_from_excluded(columns: Iterable[str]) -> str:
    """Return the SET list of an upsert in which the new row's values win."""
    return ", ".join(f"{column} = excluded.{column}" for column in columns)


async def fetch(db: Database, kind: type[T], query: str, *arguments: Any) -> list[T]:
    return [msgspec.convert(dict(row.items()), kind) for row in await db.fetch(query, *arguments)]


async def fetch_one(db: Database, kind: type[T], query: str, *arguments: Any) -> T | None:
    row = await db.fetchrow(query, *arguments)
    return None if row is None else msgspec.convert(dict(row), kind)


async def fetch_column(db: Database, query: str, *arguments: Any) -> list[Any]:
    return [row[0] for row in await db.fetch(query, *arguments)]


def is_full_disk(error: BaseException) -> bool:
    return isinstance(error, asyncpg.DiskFullError) or getattr(error, "errno", None) == errno.ENOSPC


def describe_outage(error: BaseException) -> str:
    """Describe one of `OUTAGES` in words that give away no address or password."""
    if is_full_disk(error):
        return "The disk is full. Nothing was half stored: free some space and try again."
    if isinstance(error, OVERLOADS):
        return "The catalog is busy just now. Nothing was half stored: try again in a moment."
    return "The database cannot be reached just now. Nothing was half stored: try again in a moment."


async def _set_json_codec(connection: Connection) -> None:
    await connection.set_type_codec(
        "json", schema="pg_catalog", format="binary", encoder=msgspec.json.encode, decoder=msgspec.json.decode
    )


async def _skip_reset(connection: Connection) -> None:
    """Do nothing: we leave no state on a session, so asyncpg's reset would waste a round trip."""
