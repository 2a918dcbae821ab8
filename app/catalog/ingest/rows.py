"""An import's first pass: read, crosswalk and validate each row, and keep the results on disk."""

import asyncio
import tempfile
from collections.abc import Callable, Iterator, Mapping, Sequence
from functools import cached_property
from itertools import chain, groupby, islice

from msgspec import Struct, msgpack, structs

from app.catalog.ingest.intake import MAX_INTERNAL_ID_LENGTH, make_draft
from app.catalog.waiting import iterate_cooperatively
from app.formats.catalog_report import record_key, without_borrowed
from app.formats.reading import Place, Reading, Row
from app.store.database import digest_of
from app.store.membership.members import Member
from app.store.records.sources import Draft, Fingerprint
from app.zinecore.validation import InvalidRecord

BATCH_SIZE = 2000
_CHUNK_SIZE = 100

ProgressCallback = Callable[[str, int, int | None], None]
"""Is called with the stage, the rows done and the rows in all."""

Prefetched = Callable[[int], Sequence[Draft]]
"""Returns the drafts that a second process, reading the same file, has ready for a numbered chunk."""


class ParsedRow(Struct, frozen=True, gc=False, array_like=True):
    """A row with its draft, or with why it was rejected. It has neither if it is stored already as it is."""

    row: Row
    raw_digest: str
    draft: Draft | None = None
    rejection: str = ""


class RowKey(Struct, frozen=True, gc=False):
    """The little that stays in memory of each good row, which is enough to give it its Internal ID."""

    place: Place
    given_id: str
    raw_digest: str
    whole_digest: str = ""
    """For one issue of a row that lists several, the digest of that row."""
    written_from: str = ""
    """For a row of our `catalog` report, the Internal ID of the record that it was written from."""
    is_untouched: bool = False
    """Whether such a row is still as we wrote it."""


class Spool:
    """A file's parsed rows in a temporary file, so that a large import needs little memory."""

    def __init__(self) -> None:
        self._file = tempfile.TemporaryFile()  # noqa: SIM115
        self._sizes: list[int] = []
        self._pending: list[ParsedRow] = []

    def add(self, parsed: ParsedRow) -> None:
        if len(self._pending) == BATCH_SIZE:
            self._sizes.append(self._file.write(msgpack.encode(self._pending)))
            self._pending = []
        self._pending.append(parsed)

    def batches(self) -> Iterator[list[ParsedRow]]:
        self._file.seek(0)
        for size in self._sizes:
            yield msgpack.decode(self._file.read(size), type=list[ParsedRow])
        yield self._pending

    def close(self) -> None:
        self._file.close()

    def __len__(self) -> int:
        return len(self._sizes) * BATCH_SIZE + len(self._pending)

    def __iter__(self) -> Iterator[ParsedRow]:
        return (parsed for batch in self.batches() for parsed in batch)


class RowReader:
    """Turns rows into drafts. It skips a row that is stored already and was read with the same settings."""

    def __init__(
        self, member: Member, reading: Reading, stored: Mapping[str, Fingerprint], is_remapped: bool = False
    ) -> None:
        """`is_remapped` says that the sender chose how to read the columns, and so wants them read again."""
        self.member, self.reading, self.stored = member, reading, stored
        self._is_remapped = is_remapped
        self._signature = digest_of((reading.signature, member.defaults))[:12]
        # Each digest maps to itself, so that a row can share the string with its stored record.
        self._known = {old.raw_digest: old.raw_digest for old in stored.values() if self._is_current(old)}

    async def read_into(
        self, spool: Spool, progress: ProgressCallback, prefetched: Prefetched | None = None
    ) -> tuple[list[RowKey], set[str]]:
        """Read the whole file, and return the keys of the good rows and the IDs on the rejected ones."""
        keys, rejected_ids = [], set()
        for number, rows in self._chunks():
            ready = {draft.raw_digest: draft for draft in prefetched(number)} if prefetched else {}
            async for row in iterate_cooperatively(rows):
                raw_digest = digest_of(row.cells)
                parsed = self._read(row, raw_digest, ready.get(raw_digest))
                spool.add(parsed)
                if parsed.rejection:
                    rejected_ids.add(row.internal_id)
                else:
                    digest = self._known.get(raw_digest, raw_digest)
                    whole_digest = digest_of(row.whole.cells) if row.whole else ""
                    origin = (self._written_from(row), self._is_untouched(row)) if row.returned else ()
                    keys.append(RowKey(row.place, row.internal_id, digest, whole_digest, *origin))
            progress("Reading", len(spool), self.reading.expected_rows)
            # Skipped rows can be too quick for `iterate_cooperatively` to pause.
            await asyncio.sleep(0)
        progress("Reading", len(spool), len(spool))
        return keys, rejected_ids

    def prefetch(self) -> Iterator[tuple[int, list[Draft]]]:
        """Yield the number and the drafts of every other chunk, which is the second process's share."""
        for number, rows in islice(self._chunks(), 1, None, 2):
            parsed = (self._read(row, digest_of(row.cells)) for row in rows)
            yield number, [each.draft for each in parsed if each.draft]

    def draft_for(self, parsed: ParsedRow, old: Fingerprint | None) -> Draft | None:
        """Return a good row's draft, or None if `old` is stored from this very row."""
        if parsed.draft or (old and self._is_current(old) and old.raw_digest == parsed.raw_digest):
            return parsed.draft
        if self._is_untouched(parsed.row):
            return None
        # It was skipped as known, but it is one more copy of a stored row.
        return self._parse(parsed.row, parsed.raw_digest).draft

    def _chunks(self) -> Iterator[tuple[int, list[Row]]]:
        by_number = groupby(self.reading.rows(), lambda row: row.number)
        rows = chain.from_iterable(self._pass_on_id(list(parts)) for _, parts in by_number)
        return enumerate(iter(lambda: list(islice(rows, _CHUNK_SIZE)), []))

    def _pass_on_id(self, parts: list[Row]) -> list[Row]:
        """Give one of the issues that a row lists the row's own ID, if a record is stored under that.

        It is the issue that the record describes, or else the first that has no record of its own.
        """
        whole = parts[0].whole
        if not (whole and (old := self.stored.get(whole.internal_id))):
            return parts
        new = [part for part in parts if part.internal_id not in self.stored]
        heir = max(new, key=lambda part: digest_of(part.cells) == old.raw_digest, default=None)
        return [structs.replace(p, internal_id=whole.internal_id) if p is heir else p for p in parts]

    @cached_property
    def _ids_by_key(self) -> dict[str, str]:
        return {record_key(self.member.code, key): key for key in self.stored}

    def _written_from(self, row: Row) -> str:
        return self._ids_by_key.get(row.returned.record_key, "") if row.returned else ""

    def _is_untouched(self, row: Row) -> bool:
        """Say whether a row of our `catalog` report has nothing new to tell about its record."""
        if not (row.returned and row.returned.is_untouched) or (self._is_remapped and row.cells):
            return False
        old = self.stored.get(self._written_from(row))
        return old is not None and not old.withdrawn

    def _is_current(self, old: Fingerprint) -> bool:
        return old.read_with == self._signature and not old.withdrawn

    def _read(self, row: Row, raw_digest: str, ready: Draft | None = None) -> ParsedRow:
        if raw_digest in self._known or self._is_untouched(row):
            return ParsedRow(row, raw_digest)
        # The file or the member's settings may have changed since the second process read them.
        if ready and (ready.read_with, ready.given_id) == (self._signature, row.internal_id):
            return ParsedRow(row, raw_digest, ready)
        return self._parse(row, raw_digest)

    def _parse(self, row: Row, raw_digest: str) -> ParsedRow:
        entry = self.reading.crosswalk(row)
        if row.returned:
            entry = without_borrowed(entry, row.returned)
        if not entry.record.title:
            rejection = entry.rejection or "; ".join(("the row has no title", *entry.notes))
            return ParsedRow(row, raw_digest, rejection=rejection)
        if len(row.internal_id) > MAX_INTERNAL_ID_LENGTH:
            rejection = f"the ID is longer than {MAX_INTERNAL_ID_LENGTH} characters"
            return ParsedRow(structs.replace(row, internal_id=""), raw_digest, rejection=rejection)
        try:
            draft = make_draft(
                self.member,
                row.internal_id,
                entry.record,
                entry.holding,
                row.cells,
                notes=entry.notes,
                raw_digest=raw_digest,
                read_with=self._signature,
                unpublished_reason=entry.unpublished_reason,
            )
        except InvalidRecord as error:
            return ParsedRow(row, raw_digest, rejection=str(error))
        return ParsedRow(row, raw_digest, draft)
