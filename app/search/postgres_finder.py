"""Finding zines without Typesense: the same words, filters and orders, but typos only in a whole title."""

from collections.abc import Sequence
from functools import partial
from typing import Final

from app.search.facets import FIELD_OF, MOST_VALUES, Counts, member_key, plain_label
from app.search.plan import Found, Plan
from app.search.query import FACETS, NARROWING
from app.search.words import join
from app.store import search_scan
from app.store.database import Pool, snapshot
from app.store.search_scan import Scan, Wanted


class PostgresFinder:
    name: Final = "postgres"
    corrects_words = False

    def __init__(self, pool: Pool) -> None:
        self._pool = pool

    async def find(self, plan: Plan) -> Found:
        query = plan.query
        async with snapshot(self._pool) as connection:
            # The words are the slow part of a scan, so they are looked for once.
            among = await search_scan.with_words(connection, _wanted(plan)) if plan.words else None
            scan = _scan(plan, among)
            count = await search_scan.count(connection, scan)
            page = await search_scan.page(
                connection, scan, _wanted(plan), plan.sort, query.offset, query.per_page
            )
        return Found(count, page, partial(self._count_facets, plan, among))

    async def _count_facets(self, plan: Plan, among: list[int] | None) -> Counts:
        together = {name: MOST_VALUES[name] for name in FACETS if name not in plan.widening}
        rows = await search_scan.facets(self._pool, _scan(plan, among), together)
        for name in plan.widening:
            wider = _scan(plan.without_filter(name), among)
            rows += await search_scan.facets(self._pool, wider, {name: MOST_VALUES[name]})
        counts: Counts = {name: {} for name in FACETS}
        for name, key, number in rows:
            counts[name][member_key(key) if name == "member" else key] = number
        return counts

    async def known_keys(self, keys: list[str]) -> list[str]:
        return await search_scan.known_keys(self._pool, keys)

    async def first_with(self, values: Sequence[tuple[str, str]]) -> list[str]:
        return await search_scan.first_with(self._pool, [f"{name}:{key}" for name, key in values])

    async def series_beginning(self, plan: Plan, limit: int) -> list[str]:
        return await search_scan.series_beginning(self._pool, _wanted(plan), limit)


def _wanted(plan: Plan) -> Wanted:
    words = plan.words
    pairs = [
        (*words[:at], join(" ".join(words[at : at + 2])), *words[at + 2 :]) for at in range(len(words) - 1)
    ]
    joined = join(" ".join(words))
    return Wanted(words, plan.key, joined, list(dict.fromkeys([(joined,), *pairs])), plan.is_prefix)


def _scan(plan: Plan, among: list[int] | None) -> Scan:
    terms: list[list[str]] = []
    for name, keys in plan.filters.items():
        if name in FIELD_OF:
            wanted = [f"{name}:{key}" for key in keys]
            terms += [[term] for term in wanted] if name in NARROWING else [wanted]
    return Scan(
        among=among,
        terms=terms,
        members=[plain_label("member", key) for key in plan.filters.get("member", ())],
        series=plan.filters.get("series", []),
        years=plan.years,
        by_series=plan.query.group_by_series,
    )
