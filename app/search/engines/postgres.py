"""Running a query plan in Postgres: the same words, filters and orders, but typos only in a whole title."""

from collections.abc import Sequence
from functools import partial
from typing import Final

from app.search.facets import KEYED_FIELDS, MAX_VALUES, FacetCounts, label_from_key, member_key
from app.search.query.models import FACETS, MATCH_ALL_FILTERS
from app.search.query.plan import EngineResult, QueryPlan
from app.search.shared_subjects import Sample
from app.search.words import join_key
from app.store.database import Pool, snapshot
from app.store.union import browsing, search_scan
from app.store.union.search_scan import Scan, TextQuery


class PostgresEngine:
    name: Final = "postgres"
    corrects_typos = False
    client: Final = None

    def __init__(self, pool: Pool) -> None:
        self._pool = pool

    async def find(self, plan: QueryPlan) -> EngineResult:
        query = plan.query
        async with snapshot(self._pool) as connection:
            # The words are the slow part of a scan, so they are looked for once.
            among = await search_scan.find_by_words(connection, _text_query(plan)) if plan.words else None
            scan = _scan(plan, among)
            count = await search_scan.count(connection, scan)
            page = await search_scan.get_page(
                connection, scan, _text_query(plan), plan.sort, query.offset, query.per_page
            )
        return EngineResult(count, page, partial(self._count_facets, plan, among))

    async def find_ids(self, plans: Sequence[QueryPlan]) -> list[tuple[int, list[str]]]:
        results = [await self.find(plan) for plan in plans]
        return [(found.count, list(found.group_sizes)) for found in results]

    async def _count_facets(self, plan: QueryPlan, among: list[int] | None) -> FacetCounts:
        together = {name: MAX_VALUES[name] for name in FACETS if name not in plan.unfiltered_facets}
        rows = await search_scan.count_facets(self._pool, _scan(plan, among), together | {"online": 1})
        for name in plan.unfiltered_facets:
            wider = _scan(plan.without_filter(name), among)
            rows += await search_scan.count_facets(self._pool, wider, {name: MAX_VALUES[name]})
        counts: FacetCounts = {name: {} for name in (*FACETS, "online")}
        for name, key, number in rows:
            counts[name][member_key(key) if name == "member" else key] = number
        return counts

    async def count_facet(self, plan: QueryPlan, name: str, limit: int) -> dict[str, int]:
        among = await search_scan.find_by_words(self._pool, _text_query(plan)) if plan.words else None
        rows = await search_scan.count_facets(self._pool, _scan(plan, among), {name: limit})
        return {member_key(key) if name == "member" else key: number for _, key, number in rows}

    async def sample_subjects(self, key_sets: Sequence[Sequence[str]], size: int) -> list[Sample]:
        wanted = [{f"subject:{key}" for key in keys} for keys in key_sets]
        rows = await browsing.list_newest_by_terms(self._pool, set().union(*wanted))
        samples = []
        for terms in wanted:
            found = {row.series_id: row.id for row in rows if terms <= row.terms}
            samples.append(Sample(len(found), list(found.values())[:size]))
        return samples

    async def known_keys(self, keys: list[str]) -> list[str]:
        return await search_scan.find_known_keys(self._pool, keys)

    async def oldest_with(self, values: Sequence[tuple[str, str]]) -> list[str]:
        return await search_scan.find_oldest_by_terms(self._pool, [f"{name}:{key}" for name, key in values])

    async def suggest_series(self, plan: QueryPlan, limit: int) -> list[str]:
        return await search_scan.find_series_by_prefix(
            self._pool, _text_query(plan), _scan(plan, None), limit
        )


def _text_query(plan: QueryPlan) -> TextQuery:
    words = plan.words
    pairs = [
        (*words[:at], join_key(" ".join(words[at : at + 2])), *words[at + 2 :])
        for at in range(len(words) - 1)
    ]
    joined = join_key(" ".join(words))
    respellings = [] if plan.criterion else list(dict.fromkeys([(joined,), *pairs]))
    return TextQuery(words, plan.key, joined, respellings, plan.is_prefix)


def _scan(plan: QueryPlan, among: list[int] | None) -> Scan:
    terms: list[list[str]] = []
    for name, keys in plan.filters.items():
        if name in KEYED_FIELDS or name == "agent":
            wanted = [f"{name}:{key}" for key in keys]
            if name == "creator":
                wanted += [f"creator_agent:{agent_id}" for agent_id in plan.creator_agents]
            terms += [[term] for term in wanted] if name in MATCH_ALL_FILTERS else [wanted]
    return Scan(
        among=among,
        terms=terms,
        members=[label_from_key("member", key) for key in plan.filters.get("member", ())],
        series=plan.filters.get("series", []),
        years=plan.years,
        online=plan.query.online,
        shared_with=plan.query.shared_with,
        by_series=plan.query.group_by_series,
        condition=plan.condition,
        preferred=plan.sorted_first,
    )
