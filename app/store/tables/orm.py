"""SQLModel sessions on the connections of our asyncpg pool, and all that a query is written with.

Reach this module as `app.store.orm`, which imports it on first use.
"""

# Callers use the imports below as `orm.select`, `orm.Member` and so on. An `__all__` would make them public.
# mypy: implicit-reexport
# ruff: noqa: F401

from collections.abc import AsyncIterator, Mapping
from contextlib import asynccontextmanager, nullcontext
from contextvars import ContextVar
from typing import Any, TypeVar

import msgspec
from sqlalchemy import BigInteger, NullPool, inspect, literal, literal_column, null
from sqlalchemy.dialects.postgresql import insert
from sqlalchemy.exc import DBAPIError
from sqlalchemy.ext.asyncio import create_async_engine
from sqlmodel import SQLModel, case, col, delete, func, select, update
from sqlmodel.ext.asyncio.session import AsyncSession

from app.store.database import Connection, Database, Pool
from app.store.tables import metadata
from app.store.tables.curation import (
    AuditEntry,
    Authority,
    Correction,
    Decision,
    LoadedVocabulary,
    ReaderRequest,
    Redaction,
)
from app.store.tables.members import ApiKey, Application, Feed, KeyLink, Member, WebSession
from app.store.tables.sources import Import

HOUR: Any = literal_column("interval '1 hour'")

T = TypeVar("T", bound=msgspec.Struct)
Model = TypeVar("Model", bound=SQLModel)


class _BorrowedConnection:
    """A connection that SQLAlchemy may run statements on, but may neither configure nor close."""

    def __init__(self, connection: Connection) -> None:
        self.prepare = connection.prepare
        self.executemany = connection.executemany

    def is_closed(self) -> bool:
        return False

    async def set_type_codec(self, *_: object, **__: object) -> None: ...
    async def close(self, **_: object) -> None: ...
    def terminate(self) -> None: ...


_connection: ContextVar[Connection] = ContextVar("connection")


async def _borrow() -> _BorrowedConnection:
    return _BorrowedConnection(_connection.get())


_engine = create_async_engine(
    "postgresql+asyncpg://",
    async_creator=_borrow,
    poolclass=NullPool,
    # SQLAlchemy then sends no BEGIN or COMMIT, so its statements are part of the caller's transaction.
    isolation_level="AUTOCOMMIT",
    # The pool's own codec writes the JSON.
    json_serializer=lambda value: value,
)


@asynccontextmanager
async def open_session(db: Database) -> AsyncIterator[AsyncSession]:
    """Open a session on `db`. It raises asyncpg's errors, so callers meet one kind from every query."""
    async with db.acquire() if isinstance(db, Pool) else nullcontext(db) as connection:
        token = _connection.set(connection)
        try:
            async with AsyncSession(_engine) as session:
                yield session
                await session.flush()
        except DBAPIError as error:
            raise (error.orig and error.orig.__cause__) or error from None
        finally:
            _connection.reset(token)


def select_with_member(table: type[SQLModel]) -> Any:
    """Select a table's rows, each with its library's code as `member`."""
    return select(table, col(Member.code).label("member")).outerjoin(Member)


async def add(db: Database, model: Model) -> Model:
    """Insert a row, and return it with the values that Postgres gave it."""
    async with open_session(db) as session:
        session.add(model)
    return model


async def upsert(db: Database, table: type[SQLModel], values: Mapping[str, Any]) -> None:
    """Insert a row, or else set these values on the row that has its primary key."""
    key = inspect(table).primary_key
    await execute(db, insert(table).values(values).on_conflict_do_update(index_elements=key, set_=values))


async def execute(db: Database, statement: Any) -> int:
    """Run an INSERT, UPDATE or DELETE, and return how many rows it changed."""
    async with open_session(db) as session:
        result = await session.exec(statement, execution_options={"synchronize_session": False})
        return int(result.rowcount)


async def fetch(db: Database, kind: type[T], statement: Any) -> list[T]:
    """Return each row as a `kind`. A row is a model, or a model and then further labelled columns."""
    async with open_session(db) as session:
        rows = await session.exec(statement)
        found = [vars(row) if isinstance(row, SQLModel) else vars(row[0]) | row._asdict() for row in rows]
    fields = set(kind.__struct_fields__)
    return [msgspec.convert({name: row[name] for name in row.keys() & fields}, kind) for row in found]


async def fetch_one(db: Database, kind: type[T], statement: Any) -> T | None:
    return next(iter(await fetch(db, kind, statement)), None)


async def fetch_page(db: Database, kind: type[T], statement: Any, offset: int, limit: int) -> list[T]:
    # A plain number would be sent as a 32-bit integer, which a far page overflows.
    page = statement.offset(literal(offset, BigInteger)).limit(literal(limit, BigInteger))
    return await fetch(db, kind, page)


async def count(db: Database, table: type[SQLModel], **equal_to: object) -> int:
    async with open_session(db) as session:
        return (await session.exec(select(func.count()).select_from(table).filter_by(**equal_to))).one()
