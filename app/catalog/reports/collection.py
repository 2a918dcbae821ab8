"""A library's own records, in the order of its files, for its reports."""

from collections.abc import AsyncIterator, Callable, Collection, Iterable, Sequence
from typing import Self

from msgspec import Struct

from app.catalog.privacy.gate import own_records
from app.store.database import Database
from app.store.membership.members import Member
from app.store.records import collections, imports
from app.store.records.collections import Entry, FileLine
from app.store.records.imports import ColumnReading, Import
from app.store.records.sources import SourceRecord

BATCH_SIZE = 1000


class File(Struct, frozen=True):
    """An import that still says where some records stand."""

    sent: Import
    lines: list[FileLine]
    is_current: bool
    """Whether no later file has taken over most of its rows."""


class RowNumber(Struct, frozen=True, gc=False):
    import_id: int
    row: int
    file_name: str
    position: int
    """Orders the issues of a row that lists several."""


def names_by_field(columns: Iterable[ColumnReading]) -> dict[str, list[str]]:
    found: dict[str, list[str]] = {}
    for column in columns:
        for field in column.fields:
            found.setdefault(field, []).append(column.name)
    return found


class Library(Struct, frozen=True):
    """A member with its records in order: file by file and row by row, and then those that were posted."""

    db: Database
    member: Member
    entries: list[Entry]
    files: list[File]
    """The newest first."""
    rows: dict[int, RowNumber]
    """By source record. One that was never in a file has none."""

    @classmethod
    async def load(cls, db: Database, member: Member) -> Self:
        """Read the last import's lines, and an earlier one's only for records that later ones lack."""
        entries = await collections.list_entries(db, member.id)
        pending = {entry.internal_id: entry for entry in entries}
        files: list[File] = []
        rows: dict[int, RowNumber] = {}
        import_id = await collections.get_last_import_id(db, member.id)
        while import_id and (sent := await imports.get(db, import_id)):
            lines, before = await collections.list_file_lines(db, import_id), len(rows)
            accepted = [line for line in lines if line.status != "rejected"]
            for position, line in enumerate(accepted):
                if entry := pending.pop(line.internal_id, None):
                    rows[entry.id] = RowNumber(import_id, line.row, sent.file_name, position)
            files.append(File(sent, lines, not files or 2 * (len(rows) - before) > len(accepted)))
            earlier = (e.import_id for e in pending.values() if e.import_id and e.import_id < import_id)
            import_id = max(earlier, default=None)
        in_files = sorted(
            (entry for entry in entries if entry.id in rows),
            key=lambda entry: (rows[entry.id].import_id, rows[entry.id].position),
        )
        return cls(db, member, [*in_files, *pending.values()], files, rows)

    async def load_columns(self) -> list[ColumnReading]:
        """Return the columns of the files that the records came from, beginning with the newest file's.

        A file that changed nothing counts if it has all their columns, since it may have moved some.
        """
        filled = await collections.list_column_names(self.db, self.member.id)
        wrote = {entry.import_id for entry in self.entries if entry.import_id}
        columns: list[ColumnReading] = []
        for import_id in sorted({*wrote, *(file.sent.id for file in self.files)}, reverse=True):
            sent = await imports.get(self.db, import_id)
            read = sent.outcome.columns if sent and sent.outcome else []
            if import_id in wrote or (filled and {column.name for column in read}.issuperset(filled)):
                columns += read
        named = {column.name for column in columns}
        return columns + [ColumnReading(name, (), "") for name in filled if name not in named]

    def row_of(self, source_id: int) -> int | None:
        return found.row if (found := self.rows.get(source_id)) else None

    def id_batches(self, wanted: Collection[int] | None = None) -> list[list[int]]:
        """Return the IDs of all the records, or of those wanted, in order and in batches."""
        ids = [entry.id for entry in self.entries if wanted is None or entry.id in wanted]
        return [ids[start : start + BATCH_SIZE] for start in range(0, len(ids), BATCH_SIZE)]

    async def stream(self, wanted: Collection[int] | None = None) -> AsyncIterator[list[SourceRecord]]:
        """Yield records in order, with the redactions applied and without those that were taken down."""
        for ids in self.id_batches(wanted):
            yield [shown for shown, _ in await self.load_records(ids)]

    async def load_records(
        self, ids: Sequence[int], other_texts: dict[int, str] | None = None
    ) -> list[tuple[SourceRecord, Callable[[str], str]]]:
        return await own_records(self.db, await collections.list_records(self.db, ids), other_texts or {})
