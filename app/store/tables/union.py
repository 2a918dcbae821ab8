"""What the worker makes of the source records."""

from datetime import datetime
from typing import Any

import sqlalchemy as sa
from sqlalchemy.dialects.postgresql import ARRAY, JSON, TSVECTOR
from sqlmodel import SQLModel

from app.store.tables.columns import Key, Texts, Timestamp, belongs_to, column, partial_index, serial
from app.store.union.search_scan import FILING


class Job(SQLModel, table=True):
    """A `source_record` that waits for the worker. A job with an error has been set aside."""

    __table_args__ = (partial_index("job_turn_idx", "priority", "sort_key", where="error IS NULL"),)

    id: int = serial()
    source_id: int = column(sa.BigInteger, index=True)
    priority: int = column(sa.SmallInteger)
    sort_key: str = column(Key)
    error: str | None = column(sa.Text, null=True)
    queued_at: datetime = column(Timestamp, default="now()")


class Attempt(SQLModel, table=True):
    """A batch of `job` rows that a worker has begun. It is deleted at the end, unless the worker dies."""

    id: int = serial()
    job_ids: list[int] = column(ARRAY(sa.BigInteger))


class Placement(SQLModel, table=True):
    """The `zine` and `series` that one `source_record` is in, and the IDs that the record has held.

    `version` is the version that was placed, and `redactions` are the `redaction` rows that apply to it.
    It is apart from `source_record` so that the worker and an import never wait for each other's rows.
    """

    source_id: int = belongs_to("source_record.id", primary_key=True)
    version: int = column(sa.Integer)
    zine_id: str | None = column(Key, null=True, index=True)
    series_id: str | None = column(Key, null=True, index=True)
    keys: list[int] = column(ARRAY(sa.BigInteger))
    zine_claims: dict[str, int] = column(JSON)
    series_claims: dict[str, int] = column(JSON)
    past: list[dict[str, Any]] = column(JSON)
    taken_down: bool = column(sa.Boolean)
    redactions: list[int] = column(ARRAY(sa.BigInteger), default="'{}'")


class BlockingKey(SQLModel, table=True):
    """One blocking key of a `source_record`. Records that share a key are compared."""

    __tablename__ = "blocking_key"

    key: int = column(sa.BigInteger, primary_key=True)
    source_id: int = column(sa.BigInteger, primary_key=True)


class Series(SQLModel, table=True):
    """Every series ID ever minted. A live one has `zine` rows, and `merged_into` is another `series`."""

    __table_args__ = (partial_index("series_merged_idx", "merged_into", where="merged_into IS NOT NULL"),)

    id: str = column(Key, primary_key=True)
    serial: int = column(sa.BigInteger)
    state: str = column(sa.Text)
    merged_into: str | None = column(Key, null=True)
    title: str = column(sa.Text, default="''")
    title_key: str = column(Key, default="''", index=True)


class TitleReference(SQLModel, table=True):
    """Another title that a public `source_record` names. It may mean a `series` with that `title_key`."""

    __tablename__ = "title_reference"

    source_id: int = belongs_to("source_record.id", primary_key=True)
    position: int = column(sa.SmallInteger, primary_key=True)
    kind: str = column(sa.Text)
    title: str = column(sa.Text)
    issue: str = column(sa.Text)
    maker: str = column(sa.Text)
    title_key: str = column(Key, index=True)


class Zine(SQLModel, table=True):
    """Every Union ID ever minted, with its canonical record. A live one is in one `series`.

    One that is withdrawn, or `merged_into` another `zine`, keeps its row and loses its record.
    `overrides` says which values of the record are inferred or corrected.
    `held_by` has `member` codes. `once_held_by` has former holders, whose harvesters must hear of that.
    """

    __table_args__ = (
        partial_index("zine_merged_idx", "merged_into", where="merged_into IS NOT NULL"),
        sa.Index(
            "zine_held_alone_idx",
            sa.text("(held_by[1])"),
            sa.text(FILING),
            postgresql_where=sa.text("cardinality(held_by) = 1"),
        ),
    )

    id: str = column(Key, primary_key=True)
    serial: int = column(sa.BigInteger, unique=True)
    state: str = column(sa.Text)
    merged_into: str | None = column(Key, null=True)
    series_id: str | None = column(Key, null=True, index=True)
    record: dict[str, Any] = column(JSON)
    overrides: list[dict[str, Any]] = column(JSON)
    publication: str = column(sa.Text)
    is_run: bool = column(sa.Boolean)
    sort_key: str = column(Key)
    held_by: list[str] = column(Texts)
    once_held_by: list[str] = column(Texts, default="'{}'")
    year_from: int | None = column(sa.SmallInteger, null=True)
    year_to: int | None = column(sa.SmallInteger, null=True)
    words: str = column(sa.Text)
    terms: list[str] = column(Texts)
    agent_ids: list[str] = column(Texts, default="'{}'")
    creator_ids: list[str] = column(Texts, default="'{}'")
    creator_names: list[str] = column(Texts, default="'{}'")
    is_online: bool = column(sa.Boolean, default="false")
    digest: str = column(sa.Text)
    change: int = column(sa.BigInteger, unique=True)
    updated_at: datetime = column(Timestamp, default="clock_timestamp()", index=True)


class Tally(SQLModel, table=True):
    """How many live `zine` rows have one key, such as a holder or a year. Triggers keep it, with no zeros."""

    name: str = column(Key, primary_key=True)
    key: str = column(Key, primary_key=True)
    zines: int = column(sa.BigInteger)


class ZineTokens(SQLModel, table=True):
    """What Postgres finds one `zine` by. A trigger clears `tokens` at each change, for the worker to fill."""

    __tablename__ = "zine_tokens"
    __table_args__ = (
        sa.Index(
            "zine_tokens_idx",
            "tokens",
            postgresql_using="gin",
            postgresql_where=sa.text("tokens IS NOT NULL"),
        ),
        partial_index("zine_tokens_waiting_idx", "serial", where="tokens IS NULL"),
    )

    serial: int = column(sa.BigInteger, primary_key=True, autoincrement=False)
    tokens: str | None = column(TSVECTOR, null=True)


class Clock(SQLModel, table=True):
    """One row, whose ticks give `serial` and `change`. With one writer at a time, they commit in order.

    `words_revision` says which rules `zine.words` and `zine.terms` were derived by. `keys_revision`
    says which matcher made the blocking keys, and `rules_revision` which one last matched every record.
    `posted_at` is when a record that was sent by itself was last matched.
    """

    id: bool = column(sa.Boolean, default="true", primary_key=True)
    tick: int = column(sa.BigInteger)
    live_zines: int = column(sa.BigInteger, default="0")
    live_agents: int = column(sa.BigInteger, default="0")
    words_revision: int = column(sa.Integer, default="0")
    keys_revision: int = column(sa.Integer, default="0")
    rules_revision: int = column(sa.Integer, default="0")
    posted_at: datetime | None = column(Timestamp, null=True)


class Embedding(SQLModel, table=True):
    """The vector that an embedding model made of one `zine` at one change. It goes when the zine changes."""

    __table_args__ = (sa.Index("embedding_model_change_idx", "model", "change"),)

    zine_id: str = belongs_to("zine.id", Key, primary_key=True)
    model: str = column(Key)
    change: int = column(sa.BigInteger)
    vector: bytes = column(sa.LargeBinary)


class SearchIndex(SQLModel, table=True):
    """The Typesense collection behind an alias, and the last `zine.change` that it holds."""

    __tablename__ = "search_index"

    alias: str = column(Key, primary_key=True)
    collection: str = column(sa.Text)
    change: int = column(sa.BigInteger)
