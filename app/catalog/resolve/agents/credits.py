"""Reads the credits of public records, and carries each credit's row over from the record's last version."""

from collections import defaultdict
from collections.abc import Collection, Iterator, Mapping, Sequence
from functools import lru_cache

from msgspec import structs
from rapidfuzz.distance import OSA

from app.catalog.privacy.corrections import UNCORRECTED, as_corrected
from app.catalog.resolve.derive import SeriesIds, UnionIds
from app.catalog.resolve.neighbourhood import PublicRecord
from app.catalog.resolve.plan import ResolutionPlan
from app.matching.agents import Credit, agent_keys, name_key, natural_order, read_credits
from app.search.words import value_key
from app.store.database import hash_to_bigint
from app.store.records.sources import SourceRecord
from app.store.union.credits import CreditRow
from app.store.union.identities import Clock
from app.zinecore.record import clear_filled

_LETTERS_PER_TYPO = 12

_to_number = lru_cache(maxsize=8192)(hash_to_bigint)


class StoredCredit(CreditRow, frozen=True, gc=False):
    """A credit's row with what the matcher takes, which is None once the name is no longer public."""

    evidence: Credit | None = None


def revise_credits(
    plan: ResolutionPlan,
    series_ids: SeriesIds,
    union_ids: UnionIds,
    clock: Clock,
    source_ids: Collection[int],
    stored: Sequence[StoredCredit],
) -> dict[int, StoredCredit]:
    """Return the credits of these records as they are now, by ID. They have yet to get their agents."""
    by_source = defaultdict[int, list[StoredCredit]](list)
    for row in stored:
        by_source[row.source_id].append(row)
    revised: dict[int, StoredCredit] = {}
    for key in sorted(plan.neighbourhood.records.keys() & source_ids):
        neighbour, public = plan.neighbourhood.records[key], plan.public.get(key)
        fresh = []
        if public:
            corrected = plan.corrections.get(key, UNCORRECTED)
            shown = structs.replace(public, source=as_corrected(public.source, corrected.public))
            own = as_corrected(neighbour.source, corrected.stated)
            fresh = list(_read(shown, own, series_ids.ids[key], union_ids.ids[key]))
        revised |= {row.id: row for row in _carry_over(by_source[key], fresh, clock)}
    return revised


def standing_claims(
    credits: Mapping[int, StoredCredit], stored: Mapping[int, StoredCredit]
) -> dict[int, Mapping[str, int]]:
    """Return each public credit's claims. One that was respelled yields its IDs to those that were not."""
    public = {key: row for key, row in credits.items() if row.evidence}
    respelled = {key for key, row in public.items() if stored.get(key, row).name_digest != row.name_digest}
    claims: dict[int, Mapping[str, int]] = {key: row.claims for key, row in public.items()}
    if respelled:
        kept = {agent_id for key in public.keys() - respelled for agent_id in claims[key]}
        claims |= {key: {i: since for i, since in claims[key].items() if i not in kept} for key in respelled}
    return claims


def _read(public: PublicRecord, own: SourceRecord, series_id: str, union_id: str) -> Iterator[StoredCredit]:
    """Yield the credits of a record as it is shown, without IDs. A library's default credits nobody."""
    shown, title = public.source, value_key(public.publication)
    record = clear_filled(shown.record, shown.filled)
    for credit in read_credits(record, series=series_id, zine=union_id, library=shown.member):
        key = name_key(credit.name)
        form = next((value for value in record.values(credit.role) if name_key(value) == key), credit.name)
        yield StoredCredit(
            id=0,
            source_id=shown.id,
            role=credit.role,
            name_digest=_to_number(key),
            zine_id=union_id,
            name=credit.name,
            form=form,
            is_replacement=shown.record is not own.record
            and all(name_key(stated.name) != key for stated in read_credits(own.record)),
            keys=tuple(sorted(map(_to_number, agent_keys(credit)))),
            fingerprint=_to_number(f"{key}/{title}"),
            evidence=credit,
        )


def _carry_over(old: list[StoredCredit], fresh: list[StoredCredit], clock: Clock) -> Iterator[StoredCredit]:
    """Yield one record's rows. A fresh credit takes the ID and the claims of the row that it continues."""
    for continues in (_is_same_credit, _is_same_name, _is_respelling):
        for new in list(fresh) if old else ():
            if row := next((row for row in old if continues(row, new)), None):
                old.remove(row)
                fresh.remove(new)
                yield structs.replace(new, id=row.id, claims=row.claims)
    yield from (structs.replace(new, id=clock.tick()) for new in fresh)
    yield from (StoredCredit(row.id, row.source_id, row.role, row.name_digest, row.claims) for row in old)


def _is_same_credit(row: StoredCredit, new: StoredCredit) -> bool:
    return row.role == new.role and _is_same_name(row, new)


def _is_same_name(row: StoredCredit, new: StoredCredit) -> bool:
    return row.name_digest == new.name_digest


def _is_respelling(row: StoredCredit, new: StoredCredit) -> bool:
    """Say whether an edit fixed a typo in a name, or added words to it or took some away.

    A redaction never does, since an ID must not lead from the name that it removed to the new one.
    """
    if not row.name or row.is_replacement or new.is_replacement:
        return False
    words, new_words = set(name_key(row.name).split()), set(name_key(new.name).split())
    before, after = natural_order(row.name).casefold(), natural_order(new.name).casefold()
    typos = 1 + len(after) // _LETTERS_PER_TYPO
    return words < new_words or new_words < words or OSA.distance(before, after) <= typos
