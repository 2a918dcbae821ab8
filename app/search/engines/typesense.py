"""Running a query plan in Typesense."""

import asyncio
from collections import Counter, defaultdict
from collections.abc import Sequence
from functools import partial
from typing import Any, Final

from app.search.engines.client import TypesenseClient
from app.search.engines.filters import sort_first, to_filter
from app.search.facets import MAX_VALUES, FacetCounts, member_key
from app.search.query.models import FACETS, MATCH_ALL_FILTERS, Sort
from app.search.query.plan import EngineResult, QueryPlan
from app.search.shared_subjects import Sample
from app.store.union.search_scan import ANYWHERE, Condition, HasId, HasWord, InYears, Not, all_of

Search = dict[str, Any]

_SORT_BY: dict[Sort, str] = {
    "relevance": "_eval(keys:={key}):desc,_text_match:desc,shelf:asc",
    "title": "filing:asc,filing_rest:asc,shelf:asc",
    "-title": "filing:desc,filing_rest:desc,shelf:desc",
    "date": "first_year(missing_values: last):asc,filing:asc,shelf:asc",
    "-date": "first_year(missing_values: last):desc,filing:asc,shelf:asc",
    "added": "serial:asc",
    "-added": "serial:desc",
}
_ONLY_IDS = {"include_fields": "id,series", "highlight_fields": "none"}
_BY_SERIES = {"group_by": "series", "group_limit": 1}
# With the default of 4, a filter changes which words a prefix stands for, and so the counts.
_MAX_CANDIDATES = 100
# Typos are tried only when nothing matches as typed, and no word is ever dropped.
_EVERY_WORD = {"typo_tokens_threshold": 1, "drop_tokens_threshold": 0}
# From version 29 Typesense estimates the number of groups. Given this bound, version 30 counts them, but
# stops at the bound. Versions that do not know a parameter ignore it.
_MAX_GROUPS = 50_000
# Typesense runs the searches of one request in turn, so slow ones are sent side by side.
_MIN_COUNTED_APART = 2000


class TypesenseEngine:
    name: Final = "typesense"
    corrects_typos = True

    def __init__(self, client: TypesenseClient) -> None:
        self.client = client

    async def find(self, plan: QueryPlan) -> EngineResult:
        (answer,) = await self.client.search([page_search(plan)])
        if plan.query.group_by_series and answer["found"] == _MAX_GROUPS:
            answer["found"] = max(_MAX_GROUPS, await self._estimate_groups(plan))
        documents, sizes = _documents(answer), {}
        if plan.query.group_by_series and documents:
            sizing = _group_size_search(plan, [document["series"] for document in documents])
            sizes = _facets(await self.client.search([sizing]))["series"]
        page = {document["id"]: sizes.get(document["series"], 1) for document in documents}
        return EngineResult(answer["found"], page, partial(self._count_facets, plan, answer["found"]))

    async def find_ids(self, plans: Sequence[QueryPlan]) -> list[tuple[int, list[str]]]:
        """Return each plan's count and the Union IDs of its page, in one request."""
        answers = await self.client.search([page_search(plan) for plan in plans])
        return [(answer["found"], [document["id"] for document in _documents(answer)]) for answer in answers]

    async def _estimate_groups(self, plan: QueryPlan) -> int:
        (answer,) = await self.client.search(
            [_match_params(plan) | _BY_SERIES | {"per_page": 1, **_ONLY_IDS}]
        )
        return int(answer["found"])

    async def _count_facets(self, plan: QueryPlan, found: int) -> FacetCounts:
        # One limit covers all the facets of a search, and each value costs Typesense a read from disk.
        by_limit = defaultdict[int, list[str]](list)
        for name in FACETS:
            if name not in plan.unfiltered_facets:
                by_limit[MAX_VALUES[name]].append(name)
        by_limit[min(MAX_VALUES.values())].append("online")
        searches = [_facet_search(plan, names, limit) for limit, names in by_limit.items()]
        searches += [
            _facet_search(plan.without_filter(name), [name], MAX_VALUES[name])
            for name in plan.unfiltered_facets
        ]
        if found < _MIN_COUNTED_APART:
            return _facets(await self.client.search(searches))
        answers = await asyncio.gather(*(self.client.search([search]) for search in searches))
        return _facets([answer for (answer,) in answers])

    async def count_facet(self, plan: QueryPlan, name: str, limit: int) -> dict[str, int]:
        """Return the counts of one facet's commonest keys among what the plan finds."""
        return _facets(await self.client.search([_facet_search(plan, [name], limit)])).get(name, {})

    async def sample_subjects(self, key_sets: Sequence[Sequence[str]], size: int) -> list[Sample]:
        """For each set, count and sample the series that have all its keys."""
        search = {"q": "*", "sort_by": "shelf:asc", "per_page": size, **_ONLY_IDS, **_BY_SERIES}
        filters = [" && ".join(_any_of("subject", [key]) for key in keys) for keys in key_sets]
        answers = await self.client.search([search | {"filter_by": each} for each in filters])
        return [Sample(answer["found"], [found["id"] for found in _documents(answer)]) for answer in answers]

    async def known_keys(self, keys: list[str]) -> list[str]:
        """Return those of the keys that some zine has, the commonest first."""
        search = {"q": "*", "filter_by": _any_of("keys", keys), "include_fields": "keys", "per_page": 100}
        (answer,) = await self.client.search([search])
        counts = Counter(key for hit in answer["hits"] for key in hit["document"]["keys"])
        return sorted(counts.keys() & keys, key=lambda key: (-counts[key], key))

    async def oldest_with(self, values: Sequence[tuple[str, str]]) -> list[str]:
        """Return the Union ID of the oldest zine that has each facet key."""
        oldest = {"q": "*", "sort_by": "serial:asc", "per_page": 1, **_ONLY_IDS}
        answers = await self.client.search([oldest | {"filter_by": f"{name}:={key}"} for name, key in values])
        return [document["id"] for answer in answers for document in _documents(answer)]

    async def suggest_series(self, plan: QueryPlan, limit: int) -> list[str]:
        """Return series with that title, then with a title that begins so, then with those words in it.

        Counting by series puts the longest-running first within each.
        """
        conditions = _conditions(plan)
        counted = _facet_params(["series"], limit) | {"filter_by": " && ".join(conditions)}
        by_prefix = counted | {
            "prefix": "true",
            "num_typos": 0,
            "max_candidates": _MAX_CANDIDATES,
            **_EVERY_WORD,
        }
        searches: list[Search] = [
            counted | {"q": "*", "filter_by": " && ".join([*conditions, _any_of("keys", [plan.key])])},
            by_prefix | {"q": plan.key, "query_by": "keys"},
            by_prefix | {"q": " ".join(plan.words), "query_by": "titles"},
        ]
        answers = await self.client.search(searches)
        if plan.may_have_typos and not any(answer["found"] for answer in answers):
            answers = await self.client.search([searches[1] | {"num_typos": 1}])
        return [series for answer in answers for series in _facets([answer]).get("series", ())]


def _match_params(plan: QueryPlan) -> Search:
    excluded = [part.part for part in _parts(plan) if isinstance(part, Not) and not _is_filter(part)]
    words = [*plan.words, *(f"-{each.word}" for each in excluded if isinstance(each, HasWord))]
    search: Search = {"q": " ".join(words) or "*", "filter_by": " && ".join(_conditions(plan))}
    if hidden := [union_id for each in excluded if isinstance(each, HasId) for union_id in each.ids]:
        search["hidden_hits"] = ",".join(hidden)
    if words:
        split_join = "always" if len(plan.words) > 1 else "fallback"
        search |= {
            "query_by": ",".join(ANYWHERE),
            "query_by_weights": "4,5,3,2,1",
            "text_match_type": "max_weight",
            "prefix": "false,true,false,false,false" if plan.is_prefix else "false",
            "num_typos": "1,2,2,2,1" if plan.allows_typos else "0",
            "max_candidates": _MAX_CANDIDATES,
            **_EVERY_WORD,
            "split_join_tokens": "off" if plan.criterion else split_join,
        }
    return search


def _parts(plan: QueryPlan) -> tuple[Condition, ...]:
    return all_of([plan.condition]).parts if plan.condition else ()


def _is_filter(part: Condition) -> bool:
    """Return False for the exclusions that Typesense 0.24 takes only as parameters of their own."""
    match part:
        case Not(HasId()):
            return False
        case Not(HasWord(levels=levels)):
            return levels != ANYWHERE
    return True


def page_search(plan: QueryPlan) -> Search:
    """Return the Typesense search that finds the plan's page of results."""
    sort_by = _SORT_BY[plan.sort].format(key=plan.key)
    if first := sort_first(plan.sorted_first):
        # Typesense sorts by three things at most.
        sort_by = f"{first}filing:asc,shelf:asc"
    page = {"sort_by": sort_by, "page": plan.query.page, "per_page": plan.query.per_page, **_ONLY_IDS}
    return _match_params(plan) | page | _group_params(plan)


def _facet_search(plan: QueryPlan, facets: list[str], limit: int) -> Search:
    return _match_params(plan) | _facet_params(facets, limit) | _group_params(plan)


def _facet_params(facets: list[str], limit: int) -> Search:
    """Return parameters that count exactly. A newer Typesense may otherwise count zines and not groups."""
    counted = {"facet_by": ",".join(facets), "max_facet_values": limit, "facet_strategy": "exhaustive"}
    return counted | {"per_page": 0}


def _group_params(plan: QueryPlan) -> Search:
    return _BY_SERIES | {"group_max_candidates": _MAX_GROUPS} if plan.query.group_by_series else {}


def _group_size_search(plan: QueryPlan, series: list[str]) -> Search:
    """Return a search that counts the matches in each series, since Typesense 0.24 gives no group sizes."""
    among = " && ".join([*_conditions(plan), _any_of("series", series)])
    return _match_params(plan) | {"filter_by": among} | _facet_params(["series"], len(series))


def _conditions(plan: QueryPlan) -> list[str]:
    conditions = [to_filter(InYears(*plan.years))] if plan.years else []
    conditions += filter(None, map(to_filter, filter(_is_filter, _parts(plan))))
    if plan.query.online:
        conditions.append("online:true")
    if plan.query.shared_with:
        conditions.append(_any_of("member", [member_key(plan.query.shared_with)]))
    for name, keys in plan.filters.items():
        if name in MATCH_ALL_FILTERS:
            conditions += [_any_of(name, [key]) for key in keys]
        elif name == "creator" and plan.creator_agents:
            conditions.append(f"({_any_of(name, keys)} || {_any_of('creator_agent', plan.creator_agents)})")
        else:
            conditions.append(_any_of(name, keys))
    return conditions


def _any_of(field: str, keys: Sequence[str]) -> str:
    return f"{field}:=[{','.join(keys)}]"


def _documents(answer: dict[str, Any]) -> list[dict[str, str]]:
    hits = (
        [group["hits"][0] for group in answer["grouped_hits"]] if "grouped_hits" in answer else answer["hits"]
    )
    return [hit["document"] for hit in hits]


def _facets(answers: list[dict[str, Any]]) -> FacetCounts:
    return {
        facet["field_name"]: {entry["value"]: entry["count"] for entry in facet["counts"]}
        for answer in answers
        for facet in answer["facet_counts"]
    }
