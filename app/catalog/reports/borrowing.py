"""Finds what other libraries state about a zine and one library's record lacks."""

from collections.abc import Sequence

from app.catalog.privacy.contacts import REMOVED
from app.catalog.read.lookup import public_sources_by_zine
from app.formats.catalog_report import Borrowed
from app.matching.canonical.clean import clean_record
from app.store.database import Database
from app.store.records.sources import SourceRecord
from app.store.union import zines
from app.store.union.zines import Zine
from app.zinecore.concepts.thesaurus import built_in_thesaurus
from app.zinecore.record import Record, real_values
from app.zinecore.text import fold
from app.zinecore.values.vocabularies import is_web_address

_CURATOR = "a curator"


async def load_others(db: Database, code: str, union_ids: Sequence[str]) -> dict[str, list[SourceRecord]]:
    """Return the other libraries' records of each zine, as the public may see them."""
    found = await public_sources_by_zine(db, union_ids)
    return {key: [source for source in shown if source.member != code] for key, shown in found.items()}


async def find_borrowed(db: Database, own: Sequence[SourceRecord]) -> dict[int, dict[str, Borrowed]]:
    """Return by field what each of a library's records can borrow. They must be of shared zines."""
    if not own:
        return {}
    union_ids = list({source.union_id or "" for source in own})
    others, shared = await load_others(db, own[0].member, union_ids), await zines.get_many(db, union_ids)
    return {s.id: _borrow(s, others[s.union_id], shared[s.union_id]) for s in own if s.union_id}


def stated(source: SourceRecord) -> Record:
    """Return a record without stand-ins, its library's defaults, and what is left of contact details."""
    record = clean_record(source.record)
    return record.replace(
        **{
            field: tuple(
                v for v in real_values(record, field) if field not in source.filled and REMOVED not in v
            )
            for field in ("creator", "date", "place_of_publication", "subject")
        }
    )


def _borrow(own: SourceRecord, others: Sequence[SourceRecord], zine: Zine) -> dict[str, Borrowed]:
    statements = [(source.member_name, stated(source)) for source in others]
    corrected = {o.field: Borrowed(o.values, (_CURATOR,)) for o in zine.overrides if o.basis == "corrected"}
    found = {
        field: corrected.get(field) or _most_stated([(name, r.values(field)) for name, r in statements])
        for field in ("creator", "date", "place_of_publication")
        if field in own.filled or not real_values(own.record, field)
    }
    subjects = [(_CURATOR, zine.record)] if "subject" in corrected else statements
    found["subject"] = _further_subjects(own.record, subjects)
    if not own.holding.digital_url:
        links = [(source.member_name, source.holding.digital_url) for source in others]
        found["digital_url"] = _most_stated([(name, (url,)) for name, url in links if is_web_address(url)])
    return {field: borrowed for field, borrowed in found.items() if borrowed.values}


def _most_stated(statements: Sequence[tuple[str, tuple[str, ...]]]) -> Borrowed:
    """Return the values that most libraries give, and of those the fullest."""
    libraries: dict[tuple[str, ...], dict[str, None]] = {}
    for name, values in statements:
        if values:
            libraries.setdefault(values, {})[name] = None
    best = max(libraries, key=lambda values: (len(libraries[values]), len("".join(values))), default=())
    return Borrowed(best, tuple(libraries.get(best, ())))


def _further_subjects(own: Record, statements: Sequence[tuple[str, Record]]) -> Borrowed:
    """Return the subjects that add a concept to the record's own. A shelf tag or a synonym adds none."""
    read = built_in_thesaurus().read_subjects
    known = set(map(fold, read(own.subject).subjects))
    values, sources = [], []
    for name, record in statements:
        for subject in real_values(record, "subject"):
            if concepts := set(map(fold, read((subject,)).subjects)) - known:
                known |= concepts
                values.append(subject)
                sources.append(name)
    return Borrowed(tuple(values), tuple(dict.fromkeys(sources)))
