"""Add, find and list the member libraries, and change their details."""

import re
from collections.abc import Mapping, Sequence
from typing import Any

from msgspec import convert, structs, to_builtins

from app.catalog.errors import Conflict, EditConflict, NotFound
from app.catalog.members import access
from app.catalog.members.details import to_texts
from app.catalog.read.views import Library
from app.formats.crosswalks.assembly import MAX_VALUES
from app.store.curation import audit
from app.store.database import Connection, Database, Pool, transaction
from app.store.membership import members
from app.store.membership.keys import Key, Role
from app.store.membership.members import Member
from app.zinecore.companions import RepositoryDetails
from app.zinecore.errors import CatalogError
from app.zinecore.record import STAND_INS, Record, fill_required
from app.zinecore.validation import InvalidRecord, holding_faults, repository_faults, validate

_CODE = re.compile(r"[a-z0-9][a-z0-9-]{0,62}")
_MAX_TEXT_LENGTH = 2000


class InvalidDetail(CatalogError):
    """One of a member's details was refused. `problem` completes a sentence that starts with its name."""

    def __init__(self, field: str, problem: str) -> None:
        super().__init__(f"{field} {problem}")
        self.field, self.problem = field, problem


async def add_member(pool: Pool, code: str, name: str, actor: str, **details: str | None) -> str:
    """Add a member, and return its first API key. `details` are those of `save_details`."""
    async with transaction(pool) as db:
        member = await create_member(db, code, actor, {"name": name, **details}, RepositoryDetails())
        return await access.issue_key(db, "member", member, "", actor)


async def create_member(
    db: Connection, code: str, actor: str, texts: Mapping[str, str | None], details: RepositoryDetails
) -> Member:
    """Add a member that has no key yet. `texts` has its name, and may have others of `save_details`."""
    if not _CODE.fullmatch(code):
        raise CatalogError(
            f"{code[:80]!r} cannot be a member code: use up to 63 lower-case letters, digits and hyphens."
        )
    name = texts["name"] or ""
    _check_text("name", name)
    member = await members.add(db, code, name)
    if member is None:
        raise Conflict(f"There is already a member {code!r}.")
    member = await save_details(db, structs.replace(member, details=details), defaults=None, **texts)
    await audit.record(db, actor, "add member", code)
    return member


async def add_key(pool: Pool, caller: Key, role: Role, code: str | None, label: str) -> str:
    """Issue a key that the caller may manage. A member's key is for the caller's library unless told."""
    code = code or (caller.member if role == "member" else None)
    access.require_may_manage(caller, role, code)
    return await access.issue_key(pool, role, await find(pool, code) if code else None, label, caller.holder)


async def update_member(
    pool: Pool,
    code: str,
    actor: str,
    *,
    defaults: Mapping[str, Sequence[str]] | None = None,
    changes: Mapping[str, Any] | None = None,
    seen: Mapping[str, str] | None = None,
    **details: str | None,
) -> Member:
    """Change a member's details, and write the names of those that changed to the audit log.

    `changes` has JSON values for fields of `RepositoryDetails`. `seen` has details as the editor saw them,
    as text. Replacing one that has changed since raises `EditConflict`.
    """
    async with transaction(pool) as db:
        before = await find_for_update(db, code)
        described = structs.replace(before, details=change_details(before.details, changes or {}))
        after = await save_details(db, described, defaults=defaults, **details)
        was, now = detail_texts(before), detail_texts(after)
        for field, text in (seen or {}).items():
            if was[field].split() not in (text.split(), now[field].split()):
                raise EditConflict(field, was[field])
        if changed := [f for f in Member.__struct_fields__ if getattr(before, f) != getattr(after, f)]:
            await audit.record(db, actor, "change member", f"{code}: {', '.join(changed)}")
    return after


def detail_texts(member: Member) -> dict[str, str]:
    """Return all that a library says of itself, as a form shows it."""
    return {"place": member.place, "url": member.url, "visiting": member.visiting} | to_texts(member.details)


async def find(db: Database, code: str) -> Member:
    return _require_found(code, await members.get(db, code) if _CODE.fullmatch(code) else None)


async def find_for_update(db: Connection, code: str) -> Member:
    """Return the member, and make any other edit of it wait until the transaction ends."""
    return _require_found(code, await members.get_for_update(db, code) if _CODE.fullmatch(code) else None)


async def list_members(db: Database) -> list[Member]:
    return await members.list_all(db)


async def names_by_code(db: Database) -> dict[str, str]:
    return {member.code: member.name for member in await list_members(db)}


async def count_records(db: Database, member: Member) -> int:
    """Count the member's records that are not withdrawn, for the member itself: some may be unpublished."""
    return await members.count_records(db, member.id)


async def list_libraries(db: Database) -> list[Library]:
    """Return every member as the public sees it, with its number of records."""
    counts = await members.count_held_by_member(db)
    return [Library.from_member(member, counts.get(member.id, 0)) for member in await list_members(db)]


async def find_library(db: Database, code: str) -> Library:
    """Return one member as the public sees it, with its number of records."""
    member = await find(db, code)
    return Library.from_member(member, await members.count_held(db, member.id))


async def save_details(
    db: Connection,
    member: Member,
    *,
    name: str | None = None,
    place: str | None = None,
    url: str | None = None,
    visiting: str | None = None,
    defaults: Mapping[str, Sequence[str]] | None = None,
) -> Member:
    """Check and save the details that are given. A default with no values is removed."""
    given = {"name": name, "place": place, "url": url, "visiting": visiting}
    texts = {field: text.strip() for field, text in given.items() if text is not None}
    check_texts(texts)

    if unknown := (defaults or {}).keys() - STAND_INS.keys():
        raise CatalogError(f"{min(unknown)!r} takes no default. These do: {', '.join(STAND_INS)}.")
    kept = {
        field: tuple(values) for field, values in {**member.defaults, **(defaults or {})}.items() if values
    }
    if any(len(values) > MAX_VALUES for values in kept.values()):
        raise CatalogError(f"A default must have at most {MAX_VALUES:,} values.")
    validate(fill_required(Record(title="Any"), kept)[0])

    member = structs.replace(member, defaults=kept, **texts)
    await members.save(db, member)
    return member


def check_texts(texts: Mapping[str, str]) -> None:
    """Raise `InvalidDetail` for a text that a library cannot have, such as a blank name."""
    for field, text in texts.items():
        _check_text(field, text)
    if texts.get("name") == "":
        raise InvalidDetail("name", "must not be blank.")
    if texts.get("url") and holding_faults({"digital_url": texts["url"]}):
        raise InvalidDetail("url", "must be an address that starts with http:// or https://.")


def change_details(details: RepositoryDetails, changes: Mapping[str, Any]) -> RepositoryDetails:
    """Return the details with these JSON values. Raises `InvalidRecord` if RepoCore2 refuses them."""
    stated = {
        field: value
        for field, value in (to_builtins(details) | dict(changes)).items()
        if value not in ("", None)
    }
    if faults := repository_faults(stated):
        raise InvalidRecord(faults)
    return convert(stated, RepositoryDetails)


def _require_found(code: str, member: Member | None) -> Member:
    if member is None:
        raise NotFound(f"There is no member {code[:80]!r}. An operator adds one with: zineunion member add")
    return member


def _check_text(field: str, text: str) -> None:
    if len(text) > _MAX_TEXT_LENGTH or re.search("[\x00\ud800-\udfff]", text):
        raise InvalidDetail(field, f"must be plain text of at most {_MAX_TEXT_LENGTH:,} characters.")
