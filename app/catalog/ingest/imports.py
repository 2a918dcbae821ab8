"""Import a member's file, follow the import and undo it. `import_file` has the steps."""

from collections import Counter
from collections.abc import AsyncIterator, Collection
from contextlib import closing
from itertools import islice
from pathlib import Path

from msgspec import structs

from app.catalog.curation import vocabularies
from app.catalog.errors import Conflict, NotFound
from app.catalog.ingest import intake
from app.catalog.ingest.comparison import RowComparer
from app.catalog.ingest.internal_ids import name_rows
from app.catalog.ingest.rows import Prefetched, ProgressCallback, RowReader, Spool
from app.catalog.members import membership
from app.catalog.read.candidates import candidates_by_keys
from app.formats.readers.registry import open_file
from app.formats.reading import Reading
from app.store.curation import audit
from app.store.database import Connection, Database, Pool, transaction
from app.store.membership import members
from app.store.membership.members import Member
from app.store.records import imports, sources
from app.store.records.imports import (
    ColumnReading,
    Import,
    LikelyMatch,
    Options,
    Outcome,
    Progress,
    ReportLine,
    Sample,
)
from app.store.union import jobs
from app.store.union.jobs import Priority
from app.zinecore.display import full_title

_DEFAULT_OPTIONS = Options()

# Sending part of a catalog as if it were the whole is an easy mistake to make.
_MIN_SHARE_TO_CONFIRM = 1 / 3
_MIN_RECORDS_TO_CONFIRM = 10

_PREVIEW_SAMPLES = 5
_PREVIEW_ROWS_TRIED = 200
_PREVIEW_MATCHES = 20


class ConfirmationRequired(Conflict):
    """Replacing would withdraw a large share of the member's records."""

    def __init__(self, file_name: str, member: str, absent: int, total: int) -> None:
        lacks = f"{file_name} lacks {absent:,} of {member}'s {total:,} records"
        super().__init__(f"{lacks}, and replacing would withdraw them.")
        self.absent, self.total = absent, total


def open_member_file(member: Member, path: Path, name: str, options: Options) -> Reading:
    """Open a file with the member's remembered mapping. A field that is mapped to nothing is forgotten."""
    return open_file(
        path,
        name=name,
        profile=options.profile,
        sheet=options.sheet,
        mapping={field: columns for field, columns in options.mapping.items() if columns},
        remembered=_updated_mapping(member, options),
    )


async def import_file(
    pool: Pool,
    member: Member,
    reading: Reading,
    file_name: str,
    options: Options = _DEFAULT_OPTIONS,
    *,
    deleted: Collection[str] = (),
    progress: ProgressCallback = lambda stage, done, total: None,
    queued_as: int | None = None,
    prefetched: Prefetched | None = None,
) -> Import:
    """Store the rows and queue them for the worker. A dry run stores its report and nothing else.

    It is one transaction, so a broken file changes nothing. `deleted` are Internal IDs to withdraw.
    """
    async with transaction(pool) as db:
        await imports.lock_member(db, member.id)
        reader = await _make_reader(db, member, reading, is_remapped=bool(options.mapping or options.profile))
        with closing(Spool()) as spool:
            # 1. Read, crosswalk and validate every row.
            keys, rejected_ids = await reader.read_into(spool, progress, prefetched)

            # 2. Give each row its Internal ID, which also shows which records the file lacks.
            named = await name_rows(db, member.id, keys, reader.stored, spool)
            live = {key: old.id for key, old in reader.stored.items() if not old.withdrawn}
            absent = live.keys() - named.ids.values() - rejected_ids if options.replace else set()
            is_many = len(absent) >= max(_MIN_RECORDS_TO_CONFIRM, len(live) * _MIN_SHARE_TO_CONFIRM)
            if is_many and not (options.confirm or options.dry_run):
                raise ConfirmationRequired(file_name, member.code, len(absent), len(live))
            withdrawn = sorted(live[key] for key in absent.union(deleted) if key in live)

            # 3. Store the rows that change something, and a report line for every row.
            import_id = queued_as or await imports.add(db, member.id, file_name, options)
            comparer = RowComparer(reader, named)
            counts = Counter[str](dict.fromkeys(imports.STATUSES, 0))
            for batch in spool.batches():
                lines, drafts = comparer.compare(batch)
                if not options.dry_run:
                    await intake.store(db, member, drafts, Priority.BULK, import_id)
                await imports.add_report_lines(db, import_id, lines, [parsed.row.part for parsed in batch])
                counts.update(line.status for line in lines)
                progress("Storing", counts.total(), len(spool))
            if not options.dry_run:
                await intake.withdraw(db, withdrawn, Priority.BULK, import_id)
                await _remember_mapping(db, member, options, import_id)

            # 4. Report how the file was read.
            reading = reader.reading
            columns = [ColumnReading(column.name, column.fields, column.reason) for column in reading.columns]
            outcome = Outcome(
                reading.profile,
                reading.remarks,
                columns,
                dict(counts),
                len(withdrawn),
                unpublished=comparer.unpublished,
            )
            if options.dry_run:
                outcome = await _add_preview(db, outcome, member, reading, spool)
        await imports.finish(db, import_id, "previewed" if options.dry_run else "done", outcome)
        return await find_import(db, member, import_id)


async def make_row_reader(pool: Pool, member: Member, reading: Reading) -> RowReader:
    """Return a reader like that of `import_file`, for a second process that prefetches its drafts."""
    async with transaction(pool) as db:
        return await _make_reader(db, member, reading)


async def undo(pool: Pool, member: Member, import_id: int, actor: str) -> list[int]:
    """Undo an import, and return the row IDs of the records that changed. Those edited since are kept."""
    async with transaction(pool) as db:
        await imports.lock_member(db, member.id)
        state = (await find_import(db, member, import_id)).state
        if state != "done":
            raise Conflict(f"Import {import_id} is {state}, so there is nothing to undo.")
        changed = await imports.undo(db, import_id)
        await jobs.requeue(db, changed)
        await audit.record(db, actor, "undo import", f"{member.code} {import_id}")
    return changed


async def list_imports(db: Database, member: Member, limit: int) -> list[Import]:
    """Return the member's imports, newest first."""
    return await imports.list_by_member(db, member.id, limit)


async def find_import(db: Database, member: Member, import_id: int) -> Import:
    found = await imports.get(db, import_id)
    if found is None or found.member != member.code:
        raise NotFound(f"{member.code} has no import {import_id}.")
    return found


async def get_status(db: Database, member: Member, import_id: int) -> Import:
    """Return the import with its progress. It is `matching` while the worker has some of its records left."""
    found = await find_import(db, member, import_id)
    if (
        found.state == "done"
        and found.outcome
        and (waiting := await imports.count_waiting_records(db, import_id))
    ):
        counts = found.outcome.counts
        total = max(waiting, counts["created"] + counts["updated"] + found.outcome.withdrawn)
        return structs.replace(found, state="matching", progress=Progress("Matching", total - waiting, total))
    if found.state == "done" and (count := await imports.count_set_aside_records(db, import_id)):
        error = f"Records that are stored, but were set aside and are not published as sent: {count:,}."
        return structs.replace(found, set_aside=count, error=error)
    return found


def read_report(db: Database, import_id: int) -> AsyncIterator[list[ReportLine]]:
    """Yield the report's lines in batches, with the IDs as they stand now."""
    return imports.stream_report(db, import_id)


async def _make_reader(
    db: Connection, member: Member, reading: Reading, is_remapped: bool = False
) -> RowReader:
    stored = await sources.get_all_fingerprints(db, member.id)
    return RowReader(member, await vocabularies.with_preferred_terms(db, reading), stored, is_remapped)


async def _add_preview(
    db: Database, outcome: Outcome, member: Member, reading: Reading, spool: Spool
) -> Outcome:
    """Add the first records as they were read, and other libraries' zines that rows would probably join.

    The rows that are tried come from all through the file.
    """
    first = islice((parsed.row for parsed in spool if not parsed.rejection), _PREVIEW_SAMPLES)
    samples = [Sample(row.number, reading.crosswalk(row).record.replace(id=row.internal_id)) for row in first]
    matches = []
    step = (len(spool) - outcome.counts["rejected"]) // _PREVIEW_ROWS_TRIED + 1
    for row in islice((parsed.row for parsed in spool if not parsed.rejection), 0, None, step):
        record = reading.crosswalk(row).record
        matches += [
            LikelyMatch(row.number, full_title(record), found.union_id, found.held_by)
            for found in await candidates_by_keys(db, record)
            if found.match and found.held_by != (member.code,)
        ]
        if len(matches) == _PREVIEW_MATCHES:
            break
    return structs.replace(outcome, samples=samples, likely_matches=matches)


async def _remember_mapping(db: Connection, member: Member, options: Options, import_id: int) -> None:
    member = await membership.find_for_update(db, member.code)
    if (mapping := _updated_mapping(member, options)) != member.mapping:
        await imports.set_mapping_before(db, import_id, member.mapping)
        await members.save(db, structs.replace(member, mapping=mapping))


def _updated_mapping(member: Member, options: Options) -> dict[str, tuple[str, ...]]:
    """Return the member's mapping with that of the options applied.

    Naming a column for a field takes it from any other. Columns to ignore add up.
    """
    named = {column.casefold() for columns in options.mapping.values() for column in columns}
    kept = {
        field: tuple(column for column in columns if column.casefold() not in named)
        for field, columns in member.mapping.items()
    }
    given = {field: tuple(columns) for field, columns in options.mapping.items()}
    if given.get("ignore"):
        given["ignore"] += kept.get("ignore", ())
    return {field: columns for field, columns in (kept | given).items() if columns}
