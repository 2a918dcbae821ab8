"""A library applies to join, and an operator approves or declines. Nothing of an application is public."""

import re
from collections.abc import Mapping
from datetime import timedelta
from io import BytesIO

from msgspec import Struct

from app.catalog.errors import Conflict, NotFound
from app.catalog.ingest import applicant_preview, uploads
from app.catalog.ingest.applicant_preview import SentFile
from app.catalog.members import access, key_links, membership
from app.catalog.members.details import from_texts
from app.catalog.members.membership import InvalidDetail
from app.store.curation import audit
from app.store.database import Database, Pool, lock, transaction
from app.store.membership import applications
from app.store.membership.applications import Application, FilePreview
from app.store.membership.members import Member
from app.zinecore.companions import RepositoryDetails
from app.zinecore.text import fold

APPLICATION_LIFETIME = timedelta(days=30)
"""How long an application waits for an answer before it is erased."""
MAX_WAITING = 50

_MEMBER_FIELDS = ("name", "place", "url", "visiting")
_REPOSITORY_FIELDS = ("lends", "submission_allowed", "submission_notes")
_MAX_SUGGESTED_CODE_LENGTH = 30
_NOT_IN_CODES = frozenset({"the", "zine", "zines", "library", "collection"})


class Approval(Struct, frozen=True):
    member: Member
    contact: str
    link_token: str


async def apply(pool: Pool, typed: Mapping[str, str], file: SentFile | None) -> str:
    """Store an application, and return the token of its status address. A fault stores nothing.

    `typed` has the library's details as a form gives them, and `contact`.
    """
    details = {field: typed.get(field, "") for field in (*_MEMBER_FIELDS, *_REPOSITORY_FIELDS)}
    contact = typed.get("contact", "")
    membership.check_texts(details | {"contact": contact})
    if not contact:
        raise InvalidDetail("contact", "must not be blank.")
    _repository_details(details)
    # Once before the file is read, which is costly, and again when no other application can slip in.
    await _require_room(pool)
    preview = await applicant_preview.preview_file(pool, file) if file else None
    token = access.new_link_token()
    async with transaction(pool) as db:
        await lock(db, "applications")
        await _require_room(db)
        await applications.add(
            db, access.digest(token), details, contact, preview, file.data if file else None
        )
    return token


async def approve(pool: Pool, application_id: int, code: str, actor: str) -> Approval:
    """Add the library, queue a dry run of its file, and make the link to its first key."""
    async with transaction(pool) as db:
        await applications.lock(db, application_id)
        application = await find_waiting(db, application_id)
        texts = {field: application.details[field] for field in _MEMBER_FIELDS}
        described = _repository_details(application.details)
        member = await membership.create_member(db, code, actor, texts, described)
        preview = await applications.get_preview(db, application_id)
        if preview and (data := await applications.get_file(db, application_id)):
            # The library may not come for its key until the link's last day.
            await uploads.add_upload(
                db, member, BytesIO(data), preview.file_name, preview.options, key_links.LINK_LIFETIME
            )
        await applications.mark_approved(db, application_id, member.id)
        token = await key_links.add_link(db, member, actor, application.digest)
    return Approval(member, application.contact, token)


async def erase(pool: Pool, application_id: int, actor: str, action: str) -> None:
    """Erase a waiting application and its file. The audit log gets `action`, and only the number."""
    async with transaction(pool) as db:
        if not await applications.remove_waiting(db, application_id):
            raise _not_waiting(application_id)
        await audit.record(db, actor, action, str(application_id))
    await applications.vacuum(pool)


async def discard_expired(pool: Pool) -> int:
    """Erase the applications that nobody answered. One pass erases them all, so this returns 0."""
    if await applications.remove_expired(pool, APPLICATION_LIFETIME):
        await applications.vacuum(pool)
    return 0


async def count_waiting(db: Database) -> int:
    return await applications.count_waiting(db, APPLICATION_LIFETIME)


async def list_applications(db: Database) -> list[Application]:
    """Return those that wait and those that were approved, oldest first."""
    return await applications.list_current(db, APPLICATION_LIFETIME)


async def find_waiting(db: Database, application_id: int) -> Application:
    application = await applications.get(db, application_id, APPLICATION_LIFETIME)
    if application is None or application.member:
        raise _not_waiting(application_id)
    return application


async def get_by_token(db: Database, token: str) -> Application | None:
    return await applications.get_by_digest(db, access.digest(token), APPLICATION_LIFETIME)


async def get_preview(db: Database, application: Application) -> FilePreview | None:
    """Return how the application's file was read, with only those matches that are still public."""
    preview = await applications.get_preview(db, application.id)
    return preview and await applicant_preview.with_current_matches(db, preview)


async def suggest_code(db: Database, name: str) -> str:
    """Return a free code from a library's name, such as lantern-street for Lantern Street Zine Library."""
    words = [word for word in re.findall("[a-z0-9]+", fold(name)) if word not in _NOT_IN_CODES]
    stem = "-".join(words)[:_MAX_SUGGESTED_CODE_LENGTH].strip("-") or "library"
    taken = await membership.names_by_code(db)
    codes = (stem, *(f"{stem}-{number}" for number in range(2, len(taken) + 2)))
    return next(code for code in codes if code not in taken)


def _repository_details(details: Mapping[str, str]) -> RepositoryDetails:
    stated = from_texts({field: details[field] for field in _REPOSITORY_FIELDS})
    return membership.change_details(RepositoryDetails(), stated)


async def _require_room(db: Database) -> None:
    if await count_waiting(db) >= MAX_WAITING:
        raise Conflict(
            f"{MAX_WAITING} applications are waiting already, which is the most. Try again in a few days."
        )


def _not_waiting(application_id: int) -> NotFound:
    return NotFound(f"Application {application_id} is not waiting. It was answered, withdrawn or erased.")
