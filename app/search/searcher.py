"""Answering a search: an engine finds the Union IDs, and Postgres supplies every word that is shown."""

import asyncio
import logging
import time
from collections.abc import Awaitable, Callable, Mapping
from typing import TypeVar

from msgspec import structs

from app.search.agents import resolve_agent_filters
from app.search.embeddings.interface import Embeddings
from app.search.engines.client import SearchUnavailable, TypesenseClient
from app.search.engines.either import Engine
from app.search.engines.postgres import PostgresEngine
from app.search.engines.typesense import TypesenseEngine
from app.search.facets import FacetCounts, Labeller, count_facets
from app.search.fielded import apply_operators
from app.search.query.highlights import Highlighter
from app.search.query.models import MAX_PER_PAGE, MAX_QUERY_LENGTH, Hit, Query, Results
from app.search.query.plan import EngineResult, QueryPlan, respellings
from app.search.query.syntax import parse_query
from app.search.revision_cache import RevisionCache
from app.search.shared_subjects import SharedSubjects, find_shared_subjects
from app.search.topics.reading import has_plain_aspect, read_topic
from app.search.topics.widening import TopicSearch, is_known_item
from app.search.words import split_words, value_key
from app.store.curation import authorities
from app.store.database import Pool
from app.store.union import search_index, tallies, zines
from app.zinecore.concepts.thesaurus import Thesaurus
from app.zinecore.identifiers import ZINE, read_id_or_uri

T = TypeVar("T")

_SLOW_FAILURE_SECONDS = 0.5
_BACKOFF_SECONDS = 5.0
_MAX_KEYS = 50_000

log = logging.getLogger(__name__)


class Searcher:
    """Searches with Typesense, and with Postgres while Typesense is absent or down."""

    def __init__(
        self, pool: Pool, client: TypesenseClient | None, embeddings: Embeddings | None = None
    ) -> None:
        self._pool = pool
        self._embeddings = embeddings
        self._typesense = client and TypesenseEngine(client)
        self._postgres = PostgresEngine(pool)
        self._is_down = False
        self._retry_at = 0.0
        self._labeller = Labeller(pool)
        self.counted = RevisionCache(pool, client.alias if client else "")

    async def search(self, query: Query) -> Results:
        plan = await self._plan(query)
        return await self._with_fallback(lambda engine: self._search(engine, plan))

    async def count_facet(self, query: Query, name: str) -> Mapping[str, int]:
        """Return the counts of one facet of a search by key, past the few that its results give."""
        return (await self.search_facet(query, name))[1]

    async def search_facet(self, query: Query, name: str) -> tuple[Results, Mapping[str, int]]:
        """Return a search's count, as results with no hits or facets, and what `count_facet` gives."""
        typed = await self._plan(query)

        async def count(engine: Engine) -> tuple[Results, Mapping[str, int]]:
            plan, found, _ = await self._find(engine, typed, _Page(self._pool))
            counted = plan.without_filter(name) if name in plan.unfiltered_facets else plan
            counts = await self._once(
                engine, counted, name, lambda: engine.count_facet(counted, name, _MAX_KEYS)
            )
            return Results(found.count, [], {}, engine.name), counts

        return await self._with_fallback(count)

    async def list_zines(self, query: Query) -> tuple[int, list[zines.Zine]]:
        """Return how many zines a query finds, and its page of them, without the cost of facets."""
        plan = await self._plan(query)
        found = await self._with_fallback(lambda engine: engine.find(plan))
        return found.count, await zines.get_live(self._pool, list(found.group_sizes))

    async def label_keys(self, name: str, keys: list[str]) -> dict[str, str]:
        """Return the labels of those of a facet's keys that a live zine has."""
        thesaurus = await authorities.get_thesaurus(self._pool)
        return await self._with_fallback(
            lambda engine: self._labeller.label_keys(name, keys, engine.oldest_with, thesaurus)
        )

    async def count(self, query: Query) -> int:
        """Return how many zines pass a query's filters, without the cost of its facets."""
        plan = await self._plan(query)
        return (await self._with_fallback(lambda engine: engine.find(plan))).count

    async def find_shared_subjects(self, own: Mapping[str, int]) -> SharedSubjects:
        """Return zines that share rare subjects with a publication, whose own zines `own` counts by key."""
        size, counts = await zines.count(self._pool), await tallies.get_keys(self._pool, "subject", list(own))
        return await self._with_fallback(
            lambda by: find_shared_subjects(by.sample_subjects, own, counts, size)
        )

    async def suggest(self, prefix: str, limit: int = 8, within: Query | None = None) -> list[str]:
        """Return titles of series that complete what has been typed, and pass the filters of `within`."""
        query = structs.replace(within or Query(), q=prefix[:MAX_QUERY_LENGTH])
        plan = QueryPlan.from_query(
            query, await authorities.get_thesaurus(self._pool) if query.filters else None
        )
        plan = await resolve_agent_filters(self._pool, plan)
        if not plan.words or limit < 1:
            return []
        # Unrelated series can share a title, so more are fetched than are wanted.
        fetched = min(2 * limit, MAX_PER_PAGE)
        series = await self._with_fallback(lambda engine: engine.suggest_series(plan, fetched))
        titles: dict[str, str] = {}
        for title in await search_index.list_series_titles(self._pool, list(dict.fromkeys(series))[:fetched]):
            titles.setdefault(value_key(title), title)
        return list(titles.values())[:limit]

    async def _with_fallback(self, request: Callable[[Engine], Awaitable[T]]) -> T:
        started = time.monotonic()
        if self._typesense and started >= self._retry_at:
            try:
                answer = await request(self._typesense)
            except SearchUnavailable as error:
                if not self._is_down:
                    log.warning("Searching Postgres for now. %s", error)
                self._is_down = True
                # A server that hangs should not make every reader wait for the timeout.
                if (now := time.monotonic()) - started > _SLOW_FAILURE_SECONDS:
                    self._retry_at = now + _BACKOFF_SECONDS
            else:
                self._is_down = False
                return answer
        return await request(self._postgres)

    async def _plan(self, query: Query) -> QueryPlan:
        query = await self._resolve_id(query)
        parsed = parse_query(query.q)
        if not query.filters and parsed is None:
            return QueryPlan.from_query(query)
        thesaurus = await authorities.get_thesaurus(self._pool)
        plan = await resolve_agent_filters(self._pool, QueryPlan.from_query(query, thesaurus))
        if parsed is None:
            return plan
        return await self._with_fallback(
            lambda engine: apply_operators(self._pool, engine.client, plan, parsed, thesaurus)
        )

    async def _resolve_id(self, query: Query) -> Query:
        """If the query is a Union ID or its URI, return one for the ID that the zine has now."""
        union_id = read_id_or_uri(query.q, ZINE)
        zine = await zines.get(self._pool, union_id) if union_id else None
        return structs.replace(query, q=zine.merged_into or zine.id) if zine else query

    async def _once(self, engine: Engine, plan: QueryPlan, what: str, count: Callable[[], Awaitable[T]]) -> T:
        """Return what `count` gives. With no words to narrow it, that is slow, and is kept until a change."""
        if plan.words or plan.condition:
            return await count()
        return await self.counted.get((engine.name, what, repr(plan)), count)

    async def _find(
        self, engine: Engine, plan: QueryPlan, page: "_Page"
    ) -> tuple[QueryPlan, EngineResult, Thesaurus]:
        """Return the reading of the query that the search settles on, what that finds, and the thesaurus."""
        may_widen = plan.query.widen and plan.may_have_typos

        async def read_meanwhile() -> tuple[Thesaurus, bool]:
            thesaurus = await authorities.get_thesaurus(self._pool)
            return thesaurus, may_widen and has_plain_aspect(plan.query.q, thesaurus)

        finding = self._once(engine, plan, "page", lambda: _find_words(engine, plan))
        literal, (thesaurus, is_plain) = await asyncio.gather(finding, read_meanwhile())
        if not may_widen:
            return *literal, thesaurus
        # Whether a search is widened must not depend on its filters, its order or its page.
        read, best = literal if plan.begins_with_best_hit else await _find_words(engine, plan.unfiltered())
        ids = list(best.group_sizes)
        first = [zine for zine in await page.load(ids) if zine.id == ids[0]]
        is_known = first and is_known_item(read, first[0], has_plain_aspect=is_plain)
        if is_known or (topic := read_topic(plan.query.q, thesaurus)) is None:
            return *literal, thesaurus
        search = TopicSearch(self._pool, engine, thesaurus, plan, topic, self._embeddings)
        widened = await search.find(read if first and not read.allows_typos else None)
        return *(widened or literal), thesaurus

    async def _search(self, engine: Engine, typed: QueryPlan) -> Results:
        page = _Page(self._pool)
        plan, found, thesaurus = await self._find(engine, typed, page)
        shown = await page.load(list(found.group_sizes))
        if found.count == len(found.group_sizes) and not (
            plan.unfiltered_facets or plan.query.group_by_series
        ):
            # Most searches for a title fit one page, whose own records then give the counts.
            hits = await _to_hits(plan, found, shown)
            zine_count, counts = found.count, count_facets(shown, thesaurus)
        else:
            # Every page and every order has the same counts.
            unpaged = plan.with_query(page=1, per_page=1, sort="relevance")
            counting = self._once(engine, unpaged, "facets", lambda: _count_facets(engine, plan, found))
            (zine_count, counts), hits = await asyncio.gather(counting, _to_hits(plan, found, shown))
        facets = await self._labeller.label(counts, [hit.zine for hit in hits], engine.oldest_with, thesaurus)
        online_count = counts.get("online", {}).get("true", 0)
        return Results(
            found.count, hits, facets, engine.name, online_count, zine_count, plan.is_partial, plan.widening
        )


class _Page:
    """One search's page of live zines. The page that decides whether to widen is mostly the one to show."""

    def __init__(self, pool: Pool) -> None:
        self._pool = pool
        self._ids: list[str] = []
        self._zines: list[zines.Zine] = []

    async def load(self, ids: list[str]) -> list[zines.Zine]:
        if ids != self._ids:
            self._ids, self._zines = ids, await zines.get_live(self._pool, ids) if ids else []
        return self._zines


async def _count_facets(engine: Engine, plan: QueryPlan, found: EngineResult) -> tuple[int, FacetCounts]:
    """Return how many things the facets count, and their counts."""
    if plan.query.group_by_series and plan.query.counts_zines and found.count:
        found = await engine.find(plan.with_query(group_by_series=False, page=1, per_page=1))
    return found.count, await found.count_facets()


async def _to_hits(plan: QueryPlan, found: EngineResult, page: list[zines.Zine]) -> list[Hit]:
    """Return the page with its words marked. It is a coroutine so that it can run while an engine counts."""
    if plan.query.sort == "relevance":
        page = _literal_title_first(page, plan.query.q)
    highlighter = Highlighter(plan)
    return [Hit(zine, highlighter.highlights(zine.record), found.group_sizes[zine.id]) for zine in page]


def _literal_title_first(page: list[zines.Zine], text: str) -> list[zines.Zine]:
    """Put first the series whose title has the query's signs. To the index, "-ism" and "Ism" are one."""
    typed, first = text.casefold().split(), page[0].publication if page else ""
    # A query without signs is reordered only if the first title is its very words with signs added.
    if all(map(str.isalnum, typed)) and not (split_words(first) == typed != first.casefold().split()):
        return page
    named = {zine.series_id for zine in page if zine.publication.casefold().split() == typed}
    return sorted(page, key=lambda zine: zine.series_id not in named)


async def _find_words(engine: Engine, plan: QueryPlan) -> tuple[QueryPlan, EngineResult]:
    """Find the query's words as they were typed, or else in the first looser reading that finds anything."""
    found = await engine.find(plan)
    if not found.count and plan.may_have_typos:
        for looser in await _looser_plans(engine, plan):
            if (attempt := await engine.find(looser)).count:
                return looser, attempt
    return plan, found


async def _looser_plans(engine: Engine, plan: QueryPlan) -> list[QueryPlan]:
    """Return looser readings of a query that found nothing, the likeliest first."""
    respelled = respellings(plan.words)
    known = await engine.known_keys(list(dict.fromkeys([plan.key, *respelled])))
    if plan.key in known:
        # The title is spelled right. If a filter leaves none of it, a look-alike is no answer.
        return [plan.by_key()]
    plans = [plan.with_words(respelled[key]) for key in known[:1]]
    if plainer := plan.without_fillers():
        plans.append(plainer)
    return [*plans, plan.with_typos()] if engine.corrects_typos else plans
