"""Linked data: the authority URIs of a zine's names, and JSON-LD nodes for series, libraries and holdings."""

import time
from collections.abc import Sequence

from msgspec import Struct

from app.catalog.curation.authorities import KINDS, find_links
from app.catalog.curation.vocabularies import concept_uri, get_vocabulary
from app.catalog.read.series import RelatedSeries, Series
from app.catalog.read.views import HeldCopy, Library
from app.store.curation import authorities
from app.store.database import Database
from app.store.union.zines import Zine
from app.zinecore.identifiers import Uris
from app.zinecore.jsonld import AuthorityLink, Node
from app.zinecore.record import real_values
from app.zinecore.values.vocabularies import Vocabulary, is_web_address

_CACHE_SECONDS = 1.0


class _CachedAuthorities(Struct, frozen=True):
    db: Database
    loaded_at: float
    has_curated_uris: bool
    subjects: Vocabulary


_cache: _CachedAuthorities | None = None


async def authorities_by_zine(
    db: Database, batch: Sequence[Zine], uris: Uris
) -> dict[str, tuple[AuthorityLink, ...]]:
    """Return each zine's authority URIs. One zine costs no query while curators have set none."""
    if len(batch) == 1 and not (cached := await _load_cached(db)).has_curated_uris:
        return {zine.id: _subject_uris(zine, cached.subjects, uris) for zine in batch}
    found = await find_links(db, [zine.record for zine in batch], uris)
    return {
        zine.id: tuple(AuthorityLink(link.field, link.value, link.uri) for link in links)
        for zine, links in zip(batch, found, strict=True)
    }


def series_node(series: Series, uris: Uris) -> Node:
    """Return a series as a node. A graph has no order, so each issue states its position."""
    positions = {issue.id: position for position, issue in enumerate(series.issues, 1)}
    parts = [
        _without_blanks(
            {
                "@id": uris.zine(part.id),
                "@type": "Zine",
                "title": part.title,
                "issue_designation": part.issue_designation,
                "schema:position": positions.get(part.id),
                "zine:heldBy": [{"@id": uris.member(code)} for code in part.held_by],
                "schema:isPartOf": [{"@id": uris.series(half.series_id)} for half in part.split_with],
            }
        )
        for part in (*series.issues, *series.runs)
    ]
    return _without_blanks(
        {
            "@id": uris.series(series.id),
            "@type": "Series",
            "id": series.id,
            "title": series.title,
            "creator": series.creator,
            "zine:heldBy": [{"@id": uris.member(code)} for code in series.held_by],
            "schema:hasPart": parts,
            "dcterms:replaces": [_related_node(earlier, uris) for earlier in series.continues],
            "dcterms:isReplacedBy": [_related_node(later, uris) for later in series.continued_by],
        }
    )


def library_node(library: Library, uris: Uris) -> Node:
    return _without_blanks(
        {
            "@id": uris.member(library.code),
            "@type": "Library",
            "id": library.code,
            "schema:name": library.name,
            "schema:location": library.place,
            "schema:url": {"@id": library.url} if is_web_address(library.url) else library.url,
            "zine:visiting": library.visiting,
            "zine:recordCount": library.record_count,
        }
    )


def holding_node(union_id: str, copies: Sequence[HeldCopy], uris: Uris) -> Node:
    """Return what one library holds of one zine as a node, with a copy for each of its records."""
    code, name = copies[0].member, copies[0].member_name
    return {
        "@id": uris.holding(code, union_id),
        "@type": "Holding",
        "zine:holdingOf": {"@id": uris.zine(union_id)},
        "zine:heldBy": {"@id": uris.member(code), "@type": "Library", "schema:name": name},
        "zine:copy": [_copy_node(copy) for copy in copies],
    }


async def _load_cached(db: Database) -> _CachedAuthorities:
    global _cache
    cached, now = _cache, time.monotonic()
    if cached is None or cached.db is not db or now - cached.loaded_at > _CACHE_SECONDS:
        has_curated_uris = any([await authorities.list_by_kind(db, kind, limit=1) for kind in KINDS])
        subjects = await get_vocabulary(db, "subjects")
        cached = _cache = _CachedAuthorities(db, now, has_curated_uris, subjects)
    return cached


def _subject_uris(zine: Zine, subjects: Vocabulary, uris: Uris) -> tuple[AuthorityLink, ...]:
    return tuple(
        AuthorityLink(
            "subject", value, term.exact_match[0] if term.exact_match else concept_uri(uris, subjects, term)
        )
        for value in real_values(zine.record, "subject")
        if (term := subjects.find(value))
    )


def _related_node(series: RelatedSeries, uris: Uris) -> Node:
    return {"@id": uris.series(series.id), "@type": "Series", "title": series.title}


def _copy_node(copy: HeldCopy) -> Node:
    address = copy.digital_url
    return _without_blanks(
        {
            "zine:internalId": copy.internal_id,
            "zine:callNumber": copy.call_number,
            "zine:location": copy.location,
            "zine:accessStatus": copy.access_status,
            "zine:condition": copy.condition,
            "zine:copyCount": copy.copy_count,
            "zine:digitalUrl": {"@id": address} if is_web_address(address) else address,
            "zine:digitalAvailable": copy.digital_available,
            "zine:distroStatus": copy.distro_status,
            "zine:notes": copy.notes,
            "zine:recordUrl": copy.record_url and {"@id": copy.record_url},
        }
    )


def _without_blanks(node: Node) -> Node:
    return {key: value for key, value in node.items() if value not in ("", None, [])}
