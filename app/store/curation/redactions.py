"""Redactions, and readers' requests for one."""

from collections.abc import Sequence
from datetime import datetime
from typing import Literal

from msgspec import Struct, structs

from app.store import orm
from app.store.database import Database, fetch
from app.zinecore.identifiers import Level
from app.zinecore.record import Record

Kind = Literal["name", "field", "takedown"]
RequestKind = Literal["correction", "removal"]
MakerRequestKind = Literal["rename", "split", "unlist"]


class RedactionRequest(Struct, frozen=True, kw_only=True, forbid_unknown_fields=True):
    """What to take out: a `name`, a `field`, or with `takedown` everything.

    `within` is a Union ID or a series ID. A name without it is replaced all through the catalog.
    In its maker's own zines a first name or a surname alone goes too, unless `whole_name_only`.
    """

    kind: Kind
    name: str = ""
    replacement: str = "Anonymous"
    whole_name_only: bool = False
    field: str = ""
    within: str = ""
    reason: str = ""


class ScopeRecord(Struct, frozen=True):
    """What one source record described when a redaction was made."""

    source_id: int | None
    record: Record
    digest: str


class Scope(Struct, frozen=True):
    """The zine or the series that a redaction is about, as its libraries described it."""

    level: Level
    records: list[ScopeRecord]


class Redaction(RedactionRequest, frozen=True, kw_only=True):
    """A redaction as the log has it."""

    id: int
    made_by: str
    made_at: datetime
    lifted_by: str | None
    lifted_at: datetime | None


class Rule(Redaction, frozen=True, kw_only=True):
    """A redaction with its scope, which is needed to apply it and is never shown."""

    scope: Scope


class ReaderRequest(Struct, frozen=True):
    """A reader's or a maker's request. It is erased once a curator has dealt with it.

    A request from a maker's page has an `agent_id`, and its `union_id` is one of that agent's zines.
    """

    id: int
    union_id: str
    kind: RequestKind | MakerRequestKind
    message: str
    contact: str
    sent_at: datetime
    agent_id: str
    new_name: str
    parts: tuple[str, ...]


async def add(db: Database, request: RedactionRequest, scope: Scope, made_by: str) -> Redaction:
    insert = orm.insert(orm.Redaction).values(**structs.asdict(request), scope=scope, made_by=made_by)
    return (await orm.fetch(db, Redaction, insert.returning(orm.Redaction)))[0]


async def lift(db: Database, redaction_id: int, lifted_by: str) -> Rule | None:
    """Lift a redaction and return it, or return None if it was not in force."""
    active = orm.update(orm.Redaction).filter_by(id=redaction_id, lifted_at=None)
    lifted = active.values(lifted_by=lifted_by, lifted_at=orm.func.now())
    return await orm.fetch_one(db, Rule, lifted.returning(orm.Redaction))


async def list_newest(db: Database) -> list[Redaction]:
    return await orm.fetch(
        db, Redaction, orm.select(orm.Redaction).order_by(orm.col(orm.Redaction.id).desc())
    )


async def list_active(db: Database) -> list[Rule]:
    columns = ", ".join(Rule.__struct_fields__)
    return await fetch(db, Rule, f"SELECT {columns} FROM redaction WHERE lifted_at IS NULL ORDER BY id")


async def digest_active(db: Database) -> str:
    """Return a digest that changes whenever the redactions in force do."""
    query = """SELECT md5(coalesce(string_agg(id || ' ' || made_at, ' ' ORDER BY id), ''))
               FROM redaction WHERE lifted_at IS NULL"""
    return str(await db.fetchval(query))


async def add_reader_request(
    db: Database,
    union_id: str,
    kind: RequestKind | MakerRequestKind,
    message: str,
    contact: str,
    agent_id: str = "",
    new_name: str = "",
    parts: Sequence[str] = (),
) -> int:
    request = orm.ReaderRequest(union_id=union_id, kind=kind, message=message, contact=contact)
    request.agent_id, request.new_name, request.parts = agent_id, new_name, list(parts)
    return (await orm.add(db, request)).id


async def get_reader_request(db: Database, request_id: int) -> ReaderRequest | None:
    return await orm.fetch_one(db, ReaderRequest, orm.select(orm.ReaderRequest).filter_by(id=request_id))


async def list_reader_requests(db: Database, limit: int = 200) -> list[ReaderRequest]:
    """List the open requests, oldest first."""
    requests = orm.select(orm.ReaderRequest).order_by(orm.col(orm.ReaderRequest.id))
    return await orm.fetch(db, ReaderRequest, requests.limit(limit))


async def count_reader_requests(db: Database) -> int:
    return await orm.count(db, orm.ReaderRequest)


async def erase_reader_request(db: Database, request_id: int) -> bool:
    return bool(await orm.execute(db, orm.delete(orm.ReaderRequest).filter_by(id=request_id)))
