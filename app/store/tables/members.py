"""The member libraries, with their applications, keys, browser sessions and feeds."""

from datetime import datetime

import sqlalchemy as sa
from sqlalchemy.dialects.postgresql import JSON
from sqlmodel import SQLModel

from app.store.tables.columns import Key, Timestamp, belongs_to, column, serial


class Member(SQLModel, table=True):
    """A library. Its keys, feed, imports, uploads and source records are deleted with it.

    `details` has the rest of its RepoCore2 record.
    """

    id: int = serial(sa.Integer)
    code: str = column(Key, unique=True)
    name: str = column(sa.Text)
    place: str = column(sa.Text, default="''")
    url: str = column(sa.Text, default="''")
    visiting: str = column(sa.Text, default="''")
    defaults: dict[str, list[str]] = column(JSON)
    mapping: dict[str, list[str]] = column(JSON)
    joined_at: datetime = column(Timestamp, default="now()")
    details: dict[str, object] = column(JSON, default="'{}'::json")


class ApiKey(SQLModel, table=True):
    """An API key, stored as a digest. It belongs to one `member`, or to none if it is for staff."""

    __tablename__ = "api_key"

    id: str = column(Key, primary_key=True)
    digest: str = column(Key, unique=True)
    role: str = column(sa.Text)
    member_id: int | None = belongs_to("member.id", sa.Integer, null=True)
    label: str = column(sa.Text)
    created_at: datetime = column(Timestamp, default="now()")
    revoked_at: datetime | None = column(Timestamp, null=True)


class WebSession(SQLModel, table=True):
    """A browser that has signed in with one `api_key`. It ends when the key is revoked."""

    __tablename__ = "web_session"

    digest: str = column(Key, primary_key=True)
    key_id: str = belongs_to("api_key.id", Key)
    expires_at: datetime = column(Timestamp)


class Feed(SQLModel, table=True):
    """The feed of one `member`. OAI-PMH goes on from `since`, and a file is compared with `file`."""

    member_id: int = belongs_to("member.id", sa.Integer, primary_key=True)
    url: str = column(sa.Text)
    metadata_prefix: str = column(sa.Text)
    set_spec: str = column(sa.Text)
    every_hours: float | None = column(sa.Double, null=True)
    since: str | None = column(sa.Text, null=True)
    due_at: datetime | None = column(Timestamp, null=True)
    harvested_at: datetime | None = column(Timestamp, null=True)
    error: str | None = column(sa.Text, null=True)
    file: dict[str, object] | None = column(JSON, null=True)
    errors: list[dict[str, str]] | None = column(JSON, null=True)


class Application(SQLModel, table=True):
    """A library's request to join. Once it has a `member`, only its contact and digest are kept."""

    id: int = serial()
    digest: str = column(Key, unique=True)
    member_id: int | None = belongs_to("member.id", sa.Integer, null=True)
    details: dict[str, str] = column(JSON)
    contact: str = column(sa.Text)
    preview: dict[str, object] | None = column(JSON, null=True)
    file: bytes | None = column(sa.LargeBinary, null=True)
    created_at: datetime = column(Timestamp, default="now()")


class KeyLink(SQLModel, table=True):
    """A one-time link to a new key for one `member`, or with none for the first operator.

    The token of the application's status address opens it too.
    """

    __tablename__ = "key_link"

    digest: str = column(Key, primary_key=True)
    application_digest: str | None = column(Key, null=True)
    member_id: int | None = belongs_to("member.id", sa.Integer, null=True)
    created_at: datetime = column(Timestamp, default="now()")
    expires_at: datetime = column(Timestamp)
