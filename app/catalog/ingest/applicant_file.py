"""Read an applicant's file as a dry run would. `applicant_preview` runs this as a process of its own.

Anyone can send such a file. Here it cannot hold up the web server, nor take it down by using all its memory.
"""

import asyncio
import os
import random
import resource
import sys
from contextlib import closing, suppress
from pathlib import Path
from zipfile import BadZipFile, ZipFile

from msgspec import Struct, msgpack

from app.catalog.ingest.imports import open_member_file
from app.catalog.ingest.rows import RowReader, Spool
from app.catalog.ingest.uploads import column_examples, printable, temporary_file, title_candidates
from app.formats.readers.tables.archive import MIB
from app.formats.reading import Reading
from app.store.membership.applications import FilePreview
from app.store.membership.members import Member
from app.store.records.imports import STATUSES, ColumnReading, Options, Outcome, ReportLine, Sample
from app.zinecore.errors import CatalogError

MAX_ROWS = 25_000
MAX_COLUMNS = 500
MAX_UNPACKED_BYTES = 64 * MIB
MAX_MEMORY_BYTES = 1024 * MIB
MAX_SECONDS = 60
MAX_ROWS_TRIED = 1000
"""How many rows are looked for in the catalog. A larger file's overlap is estimated from these."""

WITHOUT_FILE = "Apply without it, and send it from your desk once you have joined."

_SAMPLES = 4
_REJECTED_LINES = 20
_EXAMPLE_LENGTH = 100
_NO_MEMBER = Member(0, "", "", "", "", "", {}, {})


class SentFile(Struct, frozen=True):
    name: str
    data: bytes
    title_column: str = ""
    """The column of titles, if the sender had to say which it is."""


class ReadFile(Struct, frozen=True, tag=True):
    preview: FilePreview
    to_try: list[Sample]
    """Rows from all through the file, in random order, so that any first part is a fair sample."""


class Refusal(Struct, frozen=True, tag=True):
    message: str
    title_candidates: tuple[str, ...] = ()


async def read_file(sent: SentFile, path: Path) -> ReadFile:
    """Read the copy of the file at `path`. Raises `CatalogError` if it is unreadable or too large."""
    _check_unpacked_size(path, sent.name)
    options = Options(mapping={"title": [sent.title_column]} if sent.title_column else {}, dry_run=True)
    reading = open_member_file(_NO_MEMBER, path, sent.name, options)

    def check_size(stage: str, done: int, total: int | None) -> None:
        if done > MAX_ROWS or len(reading.columns) > MAX_COLUMNS:
            raise CatalogError(
                f"{sent.name} has more than this form takes, which is {MAX_ROWS:,} rows and "
                f"{MAX_COLUMNS:,} columns. {WITHOUT_FILE}"
            )

    with closing(Spool()) as spool:
        await RowReader(_NO_MEMBER, reading, {}).read_into(spool, check_size)
        return _summarise(sent.name, options, reading, spool)


def _summarise(name: str, options: Options, reading: Reading, spool: Spool) -> ReadFile:
    rejected = [
        ReportLine(parsed.row.number, "rejected", parsed.row.internal_id, message=parsed.rejection)
        for parsed in spool
        if parsed.rejection
    ]
    held = [parsed.row for parsed in spool if parsed.draft and not parsed.draft.unpublished_reason]
    good = len(spool) - len(rejected)
    outcome = Outcome(
        reading.profile,
        reading.remarks,
        [ColumnReading(column.name, column.fields, column.reason) for column in reading.columns],
        {**dict.fromkeys(STATUSES, 0), "created": good, "rejected": len(rejected)},
        withdrawn=0,
        samples=[Sample(row.number, reading.crosswalk(row).record) for row in held[:_SAMPLES]],
        unpublished=good - len(held),
    )
    examples = {
        column: [value[:_EXAMPLE_LENGTH] for value in values]
        for column, values in column_examples(reading).items()
    }
    # The seed is fixed, so that the same file gets the same estimate.
    chosen = random.Random(0).sample(held, min(len(held), MAX_ROWS_TRIED))
    return ReadFile(
        FilePreview(name, options, outcome, examples, rejected[:_REJECTED_LINES]),
        [Sample(row.number, reading.crosswalk(row).record) for row in chosen],
    )


def _check_unpacked_size(path: Path, name: str) -> None:
    with suppress(BadZipFile), ZipFile(path) as archive:
        if sum(part.file_size for part in archive.infolist()) > MAX_UNPACKED_BYTES:
            raise CatalogError(
                f"{name} unpacks to more than this form takes, which is {MAX_UNPACKED_BYTES // MIB} MiB. "
                f"{WITHOUT_FILE}"
            )


def _limit_this_process() -> None:
    """Bound memory, disk and processor time. The last also ends a process whose server has died."""
    os.nice(10)
    for kind, limit in (
        (resource.RLIMIT_DATA, MAX_MEMORY_BYTES),
        (resource.RLIMIT_FSIZE, MAX_MEMORY_BYTES),
        (resource.RLIMIT_CPU, MAX_SECONDS),
        (resource.RLIMIT_CORE, 0),
    ):
        # A stricter limit may be in force already.
        with suppress(ValueError):
            resource.setrlimit(kind, (limit, limit))


def _main() -> None:
    """Take a `SentFile` from stdin, and write a `ReadFile` or a `Refusal` to stdout."""
    _limit_this_process()
    sent = msgpack.decode(sys.stdin.buffer.read(), type=SentFile)
    answer: ReadFile | Refusal
    with temporary_file() as (file, path):
        file.write(sent.data)
        file.flush()
        try:
            answer = asyncio.run(read_file(sent, path))
        except CatalogError as error:
            answer = Refusal(printable(str(error), 2000), title_candidates(error))
    sys.stdout.buffer.write(msgpack.encode(answer))


if __name__ == "__main__":
    _main()
