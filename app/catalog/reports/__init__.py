"""What a library gets back from the catalog: five reports, as CSV or as a workbook, and one as MARC too."""

import asyncio
from collections.abc import AsyncIterator, Callable, Sequence
from typing import IO, Literal, get_args

from app.catalog.errors import NotFound
from app.catalog.reports.collection import Library
from app.catalog.reports.copies import duplicate_rows, unique_rows
from app.catalog.reports.gaps import gap_rows
from app.catalog.reports.own_catalog import catalog_marc, catalog_rows
from app.catalog.reports.problems import problem_rows
from app.formats.safe_csv import csv_lines
from app.formats.writers import workbook
from app.formats.writers.marc import MARC
from app.formats.writers.workbook import Cell, WorkbookWriter
from app.store.database import Pool, snapshot, use_indexes
from app.store.membership.members import Member
from app.zinecore.identifiers import Uris

Name = Literal["catalog", "gaps", "unique", "duplicates", "problems"]
Suffix = Literal["csv", "xlsx", "mrc"]
NAMES: tuple[Name, ...] = get_args(Name)

MEDIA_TYPES: dict[Suffix, str] = {"csv": "text/csv", "xlsx": workbook.MEDIA_TYPE, "mrc": MARC.media_type}

# Each yields its header, and then its rows in batches.
_REPORTS: dict[Name, Callable[[Library], AsyncIterator[Sequence[Sequence[Cell]]]]] = {
    "catalog": catalog_rows,
    "gaps": gap_rows,
    "unique": unique_rows,
    "duplicates": duplicate_rows,
    "problems": problem_rows,
}


async def write_report(
    pool: Pool, member: Member, name: Name, suffix: Suffix, uris: Uris, file: IO[bytes]
) -> None:
    """Write a report of the catalog as it stands at one moment."""
    if suffix == "mrc" and name != "catalog":
        raise NotFound(f"Only the catalog report comes as MARC. Ask for {name} as csv or xlsx.")
    async with snapshot(pool) as db:
        await use_indexes(db)
        library = await Library.load(db, member)
        if suffix == "mrc":
            async for records in catalog_marc(library, uris):
                file.write(records)
        elif suffix == "csv":
            async for rows in _REPORTS[name](library):
                file.write(csv_lines(rows))
        else:
            batches = _REPORTS[name](library)
            writer = WorkbookWriter(file, name, [str(cell) for cell in (await anext(batches))[0]])
            async for rows in batches:
                await asyncio.to_thread(writer.write, rows)
            await asyncio.to_thread(writer.close)
