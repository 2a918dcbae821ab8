"""Show an applicant how its file is read and how many of its zines others hold, storing nothing.

Rows are compared only with zines, which are derived from records that are already redacted.
"""

import asyncio
import logging
import sys
import time
from collections.abc import Sequence

from msgspec import msgpack, structs

from app.catalog.ingest import applicant_file
from app.catalog.ingest.applicant_file import MAX_SECONDS, WITHOUT_FILE, ReadFile, Refusal
from app.catalog.ingest.applicant_file import SentFile as SentFile
from app.catalog.ingest.uploads import printable
from app.catalog.read.candidates import candidates_by_keys
from app.formats.readers.tables.archive import MIB
from app.formats.reading import NoTitleColumn
from app.store.database import Database, Pool
from app.store.membership.applications import FilePreview
from app.store.records.imports import LikelyMatch, Sample
from app.store.union import zines
from app.zinecore.display import full_title
from app.zinecore.errors import CatalogError

log = logging.getLogger(__name__)

MAX_FILE_BYTES = 10 * MIB
MAX_FILES_AT_ONCE = 2

_MAX_ANSWER_BYTES = 8 * MIB
_MATCHING_SECONDS = 4.0

_readers = asyncio.Semaphore(MAX_FILES_AT_ONCE)


async def preview_file(pool: Pool, sent: SentFile) -> FilePreview:
    """Return the file's preview. Raises `CatalogError`, which says what to do, if it cannot be taken."""
    sent = structs.replace(sent, name=printable(sent.name))
    if len(sent.data) > MAX_FILE_BYTES:
        raise CatalogError(
            f"{sent.name} is larger than this form takes, which is {MAX_FILE_BYTES // MIB} MiB. "
            f"{WITHOUT_FILE}"
        )
    # Nobody waits in line, since each would hold a file in memory.
    if _readers.locked():
        raise CatalogError("Other libraries' files are being read just now. Please try again in a minute.")
    async with _readers:
        read = await _read_in_child_process(sent)
        tried, matches = await _find_matches(pool, read.to_try)
    return structs.replace(_with_matches(read.preview, matches), tried=tried)


async def with_current_matches(db: Database, preview: FilePreview) -> FilePreview:
    """Return a stored preview without the zines that have been taken down or withdrawn since."""
    matches = preview.outcome.likely_matches
    held_by = {zine.id: zine.held_by for zine in await zines.get_live(db, [m.union_id for m in matches])}
    current = [structs.replace(m, held_by=held_by[m.union_id]) for m in matches if m.union_id in held_by]
    return _with_matches(preview, current)


async def _read_in_child_process(sent: SentFile) -> ReadFile:
    child = await asyncio.create_subprocess_exec(
        *(sys.executable, "-P", "-m", applicant_file.__name__),
        stdin=asyncio.subprocess.PIPE,
        stdout=asyncio.subprocess.PIPE,
        # A traceback may quote the file, and the log would outlast the application.
        stderr=asyncio.subprocess.DEVNULL,
    )
    try:
        output, _ = await asyncio.wait_for(child.communicate(msgpack.encode(sent)), MAX_SECONDS)
    except TimeoutError:
        raise CatalogError(f"{sent.name} takes too long to read here. {WITHOUT_FILE}") from None
    finally:
        if child.returncode is None:
            child.kill()
            await child.wait()
    if child.returncode or len(output) > _MAX_ANSWER_BYTES:
        log.warning("an applicant's file was not read: status %s, %d bytes", child.returncode, len(output))
        raise CatalogError(f"{sent.name} is damaged, or too much to read here. {WITHOUT_FILE}")
    answer: ReadFile | Refusal = msgpack.decode(output, type=ReadFile | Refusal)
    if isinstance(answer, ReadFile):
        return answer
    if answer.title_candidates:
        raise NoTitleColumn(answer.message, None, answer.title_candidates)
    raise CatalogError(answer.message)


async def _find_matches(db: Database, rows: Sequence[Sample]) -> tuple[int, list[LikelyMatch]]:
    """Return how many rows there was time to try, and the zines that they would probably join."""
    deadline, tried, matches = time.monotonic() + _MATCHING_SECONDS, 0, []
    for sample in rows:
        matches += [
            LikelyMatch(sample.row, full_title(sample.record), found.union_id, found.held_by)
            for found in await candidates_by_keys(db, sample.record)
            if found.match
        ]
        tried += 1
        if time.monotonic() > deadline:
            break
    return tried, sorted(matches, key=lambda match: match.row)


def _with_matches(preview: FilePreview, matches: list[LikelyMatch]) -> FilePreview:
    return structs.replace(preview, outcome=structs.replace(preview.outcome, likely_matches=matches))
