"""Derives the rows of placements, series, zines, references and review pairs from a plan and its IDs."""

import math
from collections import Counter
from collections.abc import Collection, Sequence

from msgspec import structs

from app.catalog.privacy.corrections import UNCORRECTED
from app.catalog.resolve.ids import IdAssignment
from app.catalog.resolve.plan import ResolutionPlan
from app.matching.canonical import derive_canonical
from app.matching.canonical.clean import clean_title
from app.matching.canonical.infer import may_draw_on_series
from app.matching.canonical.reconcile import MemberRecord
from app.matching.canonical.series import SeriesFacts, find_series_facts
from app.matching.relations.references import read_references, title_key
from app.search.index.terms import terms_column, words_column, words_with_id
from app.store.curation.decisions import ReviewPairRow
from app.store.database import digest_of
from app.store.union.identities import Clock, SeriesRow, ZineIdentity, ZineRow
from app.store.union.placements import Placement
from app.store.union.references import ReferenceRow
from app.zinecore.concepts.thesaurus import built_in_thesaurus
from app.zinecore.designation import natural_key
from app.zinecore.overrides import CanonicalRecord, Override
from app.zinecore.record import FIELDS
from app.zinecore.validation import validate
from app.zinecore.values.dates import year_range
from app.zinecore.values.vocabularies import is_web_address

SeriesIds = IdAssignment[SeriesRow]
UnionIds = IdAssignment[ZineIdentity]


def derive_placements(
    plan: ResolutionPlan, series_ids: SeriesIds, union_ids: UnionIds
) -> dict[int, Placement]:
    """Return the placements that differ from those stored, by source record."""
    moved = {}
    for key, neighbour in plan.neighbourhood.records.items():
        placement = Placement(
            source_id=key,
            version=neighbour.source.version,
            zine_id=union_ids.ids.get(key),
            series_id=series_ids.ids.get(key),
            keys=neighbour.blocking_keys,
            zine_claims=union_ids.claims.get(key, neighbour.claims.zines),
            series_claims=series_ids.claims.get(key, neighbour.claims.series),
            past=neighbour.claims.past,
            taken_down=key not in plan.public and neighbour.source.is_held,
            redactions=plan.redactions.get(key, ()),
        )
        if placement != neighbour.placement:
            moved[key] = placement
    return moved


def derive_series(plan: ResolutionPlan, series_ids: SeriesIds) -> list[SeriesRow]:
    """Return the series rows that differ from those stored."""
    titles = {series_id: publication_title(plan, keys) for series_id, keys in series_ids.clusters.items()}
    rows = [
        SeriesRow(series_id, series_ids.serials[series_id], "live", None, title, title_key(title))
        for series_id, title in titles.items()
    ]
    rows += [SeriesRow(old.id, old.serial, old.state, old.merged_into) for old in series_ids.retired]
    return [row for row in rows if row != series_ids.before.get(row.id)]


def derive_zines(
    plan: ResolutionPlan, series_ids: SeriesIds, union_ids: UnionIds, clock: Clock, changed: Collection[int]
) -> list[ZineRow]:
    """Return the zine rows that have changed, in the series that a changed record is or was in."""
    records = plan.neighbourhood.records
    # How an ambiguous title is read depends on the other records, and so can change when they do.
    touched = {
        union_ids.ids.get(key) for key, n in records.items() if key in changed or n.features.other_reading
    }
    touched |= {n.placement.zine_id for key, n in records.items() if n.placement and key in changed}
    touched_series = {series_ids.ids.get(key) for key in changed}
    touched_series |= {n.placement.series_id for key, n in records.items() if n.placement and key in changed}
    rows = []
    for union_id, cluster in union_ids.clusters.items():
        series_id, stored = series_ids.ids[cluster[0]], union_ids.before.get(union_id)
        # A zine whose own records are as they were changes only in what it infers from the other issues.
        if union_id not in touched and (
            series_id not in touched_series
            or (stored and _has_same_overrides(plan, cluster, stored.overrides))
        ):
            continue
        draft = draft_zine(plan, cluster)
        digest = draft.digest + series_id
        if stored is None or stored.digest != digest:
            rows.append(
                structs.replace(
                    draft,
                    id=union_id,
                    serial=union_ids.serials[union_id],
                    change=clock.tick(),
                    series_id=series_id,
                    record=structs.replace(draft.record, id=union_id),
                    words=words_with_id(draft.words, union_id),
                    digest=digest,
                )
            )
    return rows + [
        ZineRow(old.id, old.serial, old.state, old.merged_into, clock.tick()) for old in union_ids.retired
    ]


def derive_references(plan: ResolutionPlan, changed: Collection[int]) -> list[ReferenceRow]:
    """Return the other titles that the changed records name, in the words that the public may see."""
    return [
        ReferenceRow(key, position, named.kind, named.title, named.issue, named.maker, title_key(named.title))
        for key in changed
        if key in plan.public
        for position, named in enumerate(read_references(plan.public[key].source.record))
    ]


def derive_review_pairs(
    plan: ResolutionPlan, series_ids: SeriesIds, union_ids: UnionIds
) -> list[ReviewPairRow]:
    """Return the pairs for a curator, each with its stake: how much a merge would change for readers."""
    rows = []
    for pair in plan.review_pairs():
        assigned = union_ids if pair.level == "issue" else series_ids
        keys = [key for side in (pair.left, pair.right) for key in assigned.clusters[assigned.ids[side]]]
        libraries = {plan.public[key].source.member for key in keys}
        issues = {union_ids.ids[key] for key in keys}
        # By the logarithm, so that a long series does not fill the head of the queue with its strays.
        stake = len(libraries) * math.log2(len(issues))
        rows.append(ReviewPairRow(pair.level, pair.score, stake, pair.left, pair.right))
    return rows


def draft_zine(plan: ResolutionPlan, cluster: Sequence[int]) -> ZineRow:
    """Return a zine's row without its IDs. The plan keeps it, so that it is derived only once."""
    keys, facts = frozenset(cluster), _series_facts(plan, cluster)
    if (kept := plan.drafts.get(keys)) and kept[0] == facts:
        return kept[1]
    sources = sorted((plan.public[key].source for key in cluster), key=lambda s: (s.member, s.internal_id))
    canonical = _derive_canonical(plan, cluster)
    record = canonical.record
    validate(record)
    years = [span for date in record.date if (span := year_range(date))]
    publication = publication_title(plan, cluster)
    is_run = all(plan.neighbourhood.records[key].features.is_run for key in cluster)
    sort_key = natural_key(record.issue_designation, record.date[0])
    holdings = [(s.member, s.internal_id, s.holding) for s in sources]
    thesaurus = plan.neighbourhood.thesaurus
    terms = terms_column(record, thesaurus)
    # A loaded hierarchy can change a zine's terms and leave its record as it was.
    loaded = () if thesaurus is built_in_thesaurus() else terms
    draft = ZineRow(
        id="",
        serial=0,
        state="live",
        merged_into=None,
        change=0,
        record=record,
        overrides=canonical.overrides,
        publication=publication,
        is_run=is_run,
        sort_key=sort_key,
        held_by=tuple(dict.fromkeys(source.member for source in sources)),
        year_from=min((first for first, _ in years), default=None),
        year_to=max((last for _, last in years), default=None),
        words=words_column(record, publication),
        terms=terms,
        is_online=any(is_web_address(source.holding.digital_url) for source in sources),
        digest=digest_of((record, publication, is_run, sort_key, holdings, *canonical.overrides, *loaded)),
    )
    plan.drafts[keys] = facts, draft
    return draft


def _has_same_overrides(plan: ResolutionPlan, cluster: Sequence[int], stored: tuple[Override, ...]) -> bool:
    """Say whether a zine whose own records are as they were still has the overrides that are stored."""
    # A genre is inferred from the zine's own subjects.
    if all(override.field == "genre" for override in stored) and not may_draw_on_series(
        _member_records(plan, cluster), _series_facts(plan, cluster)
    ):
        return True
    return stored == _derive_canonical(plan, cluster).overrides


def _derive_canonical(plan: ResolutionPlan, cluster: Sequence[int]) -> CanonicalRecord:
    canonical = derive_canonical(
        _member_records(plan, cluster), _series_facts(plan, cluster), plan.neighbourhood.thesaurus
    )
    for field, values in sorted(plan.corrections.get(cluster[0], UNCORRECTED).public.items()):
        canonical = canonical.override(field, values, "corrected", "by a curator")
    return canonical


def _series_facts(plan: ResolutionPlan, cluster: Sequence[int]) -> SeriesFacts:
    """Return what the issues of a zine's series agree on. The plan keeps it for the other issues."""
    if cluster[0] not in plan.series_facts:
        series = plan.series_of[cluster[0]]
        facts = find_series_facts([_member_records(plan, zine) for zine in series])
        plan.series_facts.update((key, facts) for zine in series for key in zine)
    return plan.series_facts[cluster[0]]


def _member_records(plan: ResolutionPlan, cluster: Sequence[int]) -> list[MemberRecord]:
    """Return a zine's public records, each with the fields that a redaction may have touched."""
    records = []
    for key in cluster:
        if public := plan.public.get(key):
            shown, stated = public.source, plan.neighbourhood.records[key].source
            if key in plan.redactions:
                withheld = FIELDS
            else:
                withheld = ("creator",) if shown.record.creator != stated.record.creator else ()
            records.append(
                MemberRecord(
                    shown.member,
                    shown.internal_id,
                    shown.record,
                    shown.filled,
                    shown.is_posted,
                    withheld,
                    shown.member_name,
                )
            )
    return records


def publication_title(plan: ResolutionPlan, cluster: Sequence[int]) -> str:
    """Return the title that most of the records use, and of those the shortest, with capitals if any has."""
    if len(cluster) == 1:
        return clean_title(plan.public[cluster[0]].publication)
    votes = Counter(clean_title(plan.public[key].publication) for key in cluster)
    ranked = sorted(votes, key=lambda title: (-votes[title], len(title), title.isupper(), title))
    if not ranked[0].islower():
        return ranked[0]
    return next((t for t in ranked if t.lower() == ranked[0] and not (t.islower() or t.isupper())), ranked[0])
