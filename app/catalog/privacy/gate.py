"""The gate between stored source records and the public. Whatever shows a source record gets it from here.

Zines need no gate when they are read, because they are derived from records that the same `Redactor` has
already been applied to.
"""

from collections.abc import Callable, Mapping, Sequence

from app.catalog.privacy.redactor import load_redactor
from app.catalog.resolve.neighbourhood import load_neighbourhood
from app.catalog.resolve.plan import plan_resolution
from app.store.database import Database
from app.store.records.sources import SourceRecord
from app.store.union import placements


async def public_records(db: Database, found: Sequence[SourceRecord]) -> list[SourceRecord]:
    """Return these records as the public may see them, leaving out any that is not held or taken down."""
    found = [source for source in found if source.is_held]
    redactor = await load_redactor(db)
    applying = {} if redactor.is_empty else await _redactions_of(db, found)
    return [shown for s in found if (shown := redactor.redact(s, applying.get(s.id, ())))]


async def public_ids(db: Database, found: Sequence[SourceRecord]) -> list[str]:
    """Return the Internal IDs of these records as the public may see them."""
    redactor = await load_redactor(db)
    applying = {} if redactor.is_empty else await _redactions_of(db, found)
    return [redactor.public_id(source, applying.get(source.id, ())) for source in found]


async def own_records(
    db: Database, found: Sequence[SourceRecord], other_texts: Mapping[int, str]
) -> list[tuple[SourceRecord, Callable[[str], str]]]:
    """Return these records for their own library's reports, leaving out any that was taken down.

    Each comes with a function that takes the removed names out of its `other_texts`, such as its cells.
    """
    redactor = await load_redactor(db)
    if redactor.is_empty:
        return [(source, str) for source in found]
    applying = await _redactions_of(db, found)
    shown = (redactor.redact_for_owner(s, applying.get(s.id, ()), other_texts.get(s.id, "")) for s in found)
    return list(filter(None, shown))


async def _redactions_of(db: Database, found: Sequence[SourceRecord]) -> dict[int, tuple[int, ...]]:
    """Return the IDs of the redactions that apply to each record.

    The worker stores them in the record's placement, the row that says which zine it is in. A new or edited
    record may still be waiting for the worker, so it is clustered here, without storing the result.
    """
    versions = {source.id: source.version for source in found}
    placed = await placements.get(db, list(versions))
    applying = {p.source_id: p.redactions for p in placed}
    queued = versions.keys() - {p.source_id for p in placed if p.version == versions[p.source_id]}
    if queued:
        planned = plan_resolution(await load_neighbourhood(db, queued)).redactions
        # An edited record stays in its old zine until the worker runs, so that zine's redactions apply too.
        applying |= {key: tuple(sorted({*applying.get(key, ()), *planned.get(key, ())})) for key in queued}
    return applying
