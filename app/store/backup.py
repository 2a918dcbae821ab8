"""Copying whole tables out and in, in the text form of COPY, which every version of Postgres reads."""

from collections.abc import AsyncIterable, Callable, Coroutine, Sequence

from msgspec import Struct

from app.store import orm
from app.store.database import Connection, Database, lock
from app.store.records import uploads
from app.store.union import identities, jobs

# These tables have rows even in a new catalog to which nothing has been added.
_BOOKKEEPING = ("audit_entry", "clock", "key_link", "search_index")
# Triggers on `zine` fill these as its rows are copied in.
_DERIVED = ("tally", "zine_tokens")
# A backup is kept longer than an upload may be, so it holds only the files that are yet to be imported.
_ROWS_TO_COPY = {"upload_chunk": uploads.STILL_NEEDED} | dict.fromkeys(_DERIVED, "false")


class Table(Struct, frozen=True):
    name: str
    columns: tuple[str, ...]
    next_ids: dict[str, int]
    """What each identity column will hand out next."""


async def list_tables(db: Connection) -> list[Table]:
    """List every table of this release, each after those that it refers to."""
    return [
        Table(
            str(table.name),
            tuple(str(column.name) for column in table.columns if column.computed is None),
            {str(c.name): await _next_id(db, table.name, c.name) for c in table.columns if c.identity},
        )
        for table in orm.metadata.sorted_tables
    ]


async def prepare(db: Connection, schema: str | None = None) -> None:
    """Overrule, for this transaction, whatever a server's settings could do to a long and exact copy."""
    await db.execute("""SET LOCAL datestyle = 'ISO'; SET LOCAL extra_float_digits = 3;
        SET LOCAL statement_timeout = 0; SET LOCAL lock_timeout = 0;
        SET LOCAL idle_in_transaction_session_timeout = 0""")
    if schema:
        await db.execute(f"SET LOCAL search_path = {_quoted(schema)}")


async def copy_out(
    db: Connection, table: Table, write: Callable[[bytes], Coroutine[None, None, None]]
) -> None:
    failures: list[OSError] = []

    # Raising in the midst of a COPY can leave asyncpg waiting for ever on a socket that it has paused.
    async def write_or_discard(data: bytes) -> None:
        try:
            if not failures:
                await write(data)
        except OSError as error:
            failures.append(error)

    columns, wanted = ", ".join(map(_quoted, table.columns)), _ROWS_TO_COPY.get(table.name, "true")
    query = f"SELECT {columns} FROM {_quoted(table.name)} WHERE {wanted}"
    await db.copy_from_query(query, output=write_or_discard)
    if failures:
        raise failures[0]


async def copy_in(db: Connection, table: Table, rows: AsyncIterable[bytes]) -> None:
    await db.copy_to_table(table.name, columns=table.columns, source=rows)
    for column, next_id in table.next_ids.items():
        # Unlike setval, this is undone if the transaction fails.
        await db.execute(f"ALTER SEQUENCE {await _sequence(db, table.name, column)} RESTART WITH {next_id}")
    await db.execute(f"ANALYZE {_quoted(table.name)}")


async def lock_tables(db: Connection, tables: Sequence[Table]) -> None:
    """Block all writers. Readers see the catalog as it was until this transaction commits."""
    await jobs.lock_queue(db)
    await lock(db, identities.WRITE_LOCK)
    await db.execute(f"LOCK {', '.join(_quoted(table.name) for table in tables)} IN EXCLUSIVE MODE")


async def has_data(db: Connection, tables: Sequence[Table]) -> bool:
    """Return whether anything has been added to the catalog since it was first started."""
    tests = (f"EXISTS (SELECT FROM {_quoted(t.name)})" for t in tables if t.name not in _BOOKKEEPING)
    return bool(await db.fetchval(f"SELECT {' OR '.join(tests)}"))


async def empty(db: Connection, tables: Sequence[Table]) -> None:
    # TRUNCATE would hold up readers, and show empty tables to an export that is under way.
    # The derived tables come last, since deleting zines writes to them.
    names = [table.name for table in reversed(tables)]
    for name in sorted(names, key=_DERIVED.__contains__):
        await db.execute(f"DELETE FROM {_quoted(name)}")


async def get_tick(db: Connection) -> int:
    return int(await db.fetchval("SELECT tick FROM clock"))


async def advance_clock(db: Connection, at_least: int, by: int) -> None:
    """Raise the counter of changes to `at_least`, and then by `by` more."""
    await db.execute("UPDATE clock SET tick = greatest(tick, $1) + $2", at_least, by)


async def reset_index_position(db: Connection) -> None:
    await db.execute("DELETE FROM search_index")


async def interrupt_writers(db: Connection) -> None:
    """End our other transactions that wait to write, since the IDs that they have read mean nothing now."""
    await db.execute("""
        SELECT pg_terminate_backend(pid) FROM pg_stat_activity
        WHERE datname = current_database() AND usename = current_user AND pid <> pg_backend_pid()
          AND application_name = current_setting('application_name')
          AND pid IN (SELECT pid FROM pg_locks WHERE locktype = 'advisory' OR NOT granted)""")


async def drop_schema(db: Database, schema: str) -> None:
    await db.execute(f"DROP SCHEMA IF EXISTS {_quoted(schema)} CASCADE")


async def create_schema(db: Database, schema: str) -> None:
    await db.execute(f"CREATE SCHEMA {_quoted(schema)}")


async def _next_id(db: Connection, table: str, column: str) -> int:
    sequence = await _sequence(db, table, column)
    return int(await db.fetchval(f"SELECT last_value + is_called::int FROM {sequence}"))


async def _sequence(db: Connection, table: str, column: str) -> str:
    name: str = await db.fetchval("SELECT pg_get_serial_sequence($1, $2)", _quoted(table), column)
    return name


def _quoted(name: str) -> str:
    return '"' + name.replace('"', '""') + '"'
