"""Widens a search from the words that were typed to their topic, and ranks what that finds.

The engine finds and counts. It cannot tell how far a zine is about a topic, so the likeliest few hundred are
read from Postgres and ranked here, and the others follow by title.
"""

from collections.abc import Sequence
from math import log
from statistics import fmean

from msgspec import structs

from app.search.embeddings.interface import Embeddings, Similarities
from app.search.engines.either import Engine
from app.search.index.terms import extract_words
from app.search.query.models import MATCH_ALL_FILTERS, MAX_PER_PAGE, Widening
from app.search.query.plan import EngineResult, QueryPlan
from app.search.topics.conditions import is_headed, mentions, mentions_any
from app.search.topics.ranking import Ranker
from app.search.topics.reading import Aspect, Topic
from app.search.topics.words import load_topic_words, numbers, to_phrase
from app.search.words import ARTICLES, join_key, title_words
from app.store.database import Pool
from app.store.union import zines
from app.store.union.search_scan import EVERYTHING, Condition, HasId, HasWord, InSeries, Not, all_of, any_of
from app.store.union.zines import Zine
from app.zinecore.concepts.thesaurus import Thesaurus

_ENOUGH_SERIES = 5
"""While fewer than this have every aspect, the least telling aspect becomes optional."""
# Typesense refuses a long filter, and each required word is six of its tests.
_MAX_REQUIRED_WORDS = 4
_MAX_FILTER_SUBJECTS = 4
_MAX_NAMES_SHOWN = 8
_COMMONEST = 100_000
_PLAIN_WORD_IMPORTANCE = 0.6
_SIMILARITY_WEIGHT = 1.0


def is_known_item(plan: QueryPlan, first: Zine, *, has_plain_aspect: bool) -> bool:
    """Return whether a query names its first hit, by title or by maker, and so needs no widening."""
    # Most queries that name a zine are its plain title, which can be told without all the record's words.
    if has_plain_aspect and plan.key == join_key(title_words(first.publication)):
        return True
    indexed = extract_words(first.record, first.publication)
    typed, makers = set(plan.words), set(indexed.makers.split())
    title = set(indexed.titles[0].split()) - ARTICLES
    if title < typed and typed - title <= makers:
        return True
    return has_plain_aspect and (plan.key in indexed.keys or typed <= makers)


class TopicSearch:
    """One search for a topic. Its filters never change how it is widened, so that facets' counts hold."""

    def __init__(
        self,
        pool: Pool,
        engine: Engine,
        thesaurus: Thesaurus,
        plan: QueryPlan,
        topic: Topic,
        embeddings: Embeddings | None,
    ) -> None:
        self._pool, self._engine, self._thesaurus = pool, engine, thesaurus
        self._plan, self._topic, self._embeddings = plan, topic, embeddings

    async def find(self, literal: QueryPlan | None) -> tuple[QueryPlan, EngineResult] | None:
        """Return the widened plan and what it finds, or None if the search is better left as it is.

        `literal` is the plan that found the query's own words, if one did.
        """
        if sum(len(self._plan.filters.get(name, ())) for name in MATCH_ALL_FILTERS) > _MAX_FILTER_SUBJECTS:
            return None
        pinned = await self._find_pinned(literal) if literal else []
        if pinned is None:
            return None
        importance = await self._weigh_aspects()
        tried, count = await self._choose_required(importance)
        if not count or (pinned and count <= len(pinned) and not self._topic.has_concept):
            return None
        similarities = await self._embeddings.compare(self._plan.query.q) if self._embeddings else None
        nearest = similarities.nearest if similarities else []
        by_id = [HasId(tuple(ids)) for ids in (pinned, nearest) if ids]
        condition = any_of([mentions(tried[-1]), *by_id])
        plan = structs.replace(self._plan, words=(), condition=condition, preferred=None, is_prefix=False)
        ranker = Ranker(self._topic, importance, self._thesaurus)
        candidates = await self._find_likeliest(plan, tried, by_id)
        ranked = self._rank(candidates, pinned, ranker, similarities)
        marked = tuple({word for name in ranker.found_names for word in name} - load_topic_words().stop_words)
        widening = self._describe(ranker, tried[-1], by_meaning=bool(nearest))
        plan = structs.replace(plan, widening=widening, marked=marked)
        if plan.query.sort != "relevance":
            return plan, await self._engine.find(plan)
        return plan, await self._find_page(plan, ranked)

    async def _find_pinned(self, literal: QueryPlan) -> list[str] | None:
        """Return the zines that stay first, or None if there are too many for anything to follow them.

        They are those with that very title. Without a concept, the query may be part of a title or a name,
        so they are all those with its words.
        """
        titled = HasWord(literal.key, ("keys",)) if self._topic.has_concept else None
        plan = structs.replace(literal.unfiltered(per_page=MAX_PER_PAGE), condition=titled)
        ((count, ids),) = await self._engine.find_ids([plan])
        return ids if count == len(ids) else None

    async def _weigh_aspects(self) -> list[float]:
        """Return how telling each aspect is: more if it is rare, and more if it is a concept."""
        aspects = self._topic.aspects
        if len(aspects) == 1:
            return [1.0]
        counts = await self._count([[aspect] for aspect in aspects])
        return [
            log(2 + _COMMONEST / count) * (1 if aspect.concepts else _PLAIN_WORD_IMPORTANCE)
            if count
            else _COMMONEST
            for aspect, count in zip(aspects, counts, strict=True)
        ]

    async def _choose_required(self, importance: list[float]) -> tuple[list[list[Aspect]], int]:
        """Return the sets of aspects that were tried, ending with the one to require, and its count."""
        required: list[Aspect] = []
        for _, aspect in sorted(zip(importance, self._topic.aspects, strict=True), key=lambda pair: -pair[0]):
            if sum(len(each.parts) or 1 for each in (*required, aspect)) <= _MAX_REQUIRED_WORDS:
                required.append(aspect)
        may_drop = self._topic.has_concept and all(word.isalpha() for word in self._plan.words)
        if len(required) < len(self._topic.aspects) and not may_drop:
            return [], 0
        shorter = [required[:size] for size in range(len(required) - 1, 0, -1)] if may_drop else []
        choices = [required, *(each for each in shorter if any(aspect.concepts for aspect in each))]
        counts = await self._count(choices)
        last = next((at for at, count in enumerate(counts) if count >= _ENOUGH_SERIES), None)
        last = counts.index(max(counts)) if last is None else last
        return choices[: last + 1], counts[last]

    async def _count(self, choices: Sequence[Sequence[Aspect]]) -> list[int]:
        plan = structs.replace(self._plan.unfiltered(by_series=self._topic.has_concept), words=())
        plans = [structs.replace(plan, condition=mentions(aspects)) for aspects in choices]
        return [count for count, _ in await self._engine.find_ids(plans)]

    async def _find_likeliest(
        self, plan: QueryPlan, tried: list[list[Aspect]], by_id: list[HasId]
    ) -> list[Zine]:
        """Return the likeliest zines that pass the filters."""
        ((count, ids),) = await self._engine.find_ids([_first_page(plan, plan.condition, by_series=False)])
        if count > len(ids):
            plans = [_first_page(plan, each, by_series=True) for each in self._likeliest(tried)]
            plans += [_first_page(plan, each, by_series=False) for each in by_id]
            ids += [union_id for _, found in await self._engine.find_ids(plans) for union_id in found]
        return await zines.get_live(self._pool, list(dict.fromkeys(ids)))

    def _rank(
        self, candidates: list[Zine], pinned: list[str], ranker: Ranker, similarities: Similarities | None
    ) -> list[Zine]:
        """Return the zines with the best first. One that has no vector yet gets the mean similarity."""
        cosines = {zine.id: similarities.of(zine) if similarities else None for zine in candidates}
        usual = fmean([cosine for cosine in cosines.values() if cosine is not None] or [0])
        places = {union_id: at for at, union_id in enumerate(pinned)}

        def order(zine: Zine) -> tuple[int, float]:
            score = ranker.score(zine.record) + _SIMILARITY_WEIGHT * (cosines[zine.id] or usual)
            return places.get(zine.id, len(places)), -score

        candidates = sorted(candidates, key=order)
        if not self._plan.query.group_by_series:
            return candidates
        firsts = {zine.series_id: zine for zine in reversed(candidates)}
        return [zine for zine in candidates if firsts[zine.series_id] is zine]

    def _likeliest(self, tried: list[list[Aspect]]) -> list[Condition]:
        """Return conditions that pick out the best of the zines found, where there are too many to read."""
        required, found = tried[-1], mentions(tried[-1])
        conditions = [*map(mentions, tried), is_headed(required)]
        conditions.append(all_of([found, mentions_any(required[:1], ("titles",))]))
        if self._topic.weak_aspects:
            conditions.append(all_of([found, mentions_any(self._topic.weak_aspects)]))
        return conditions

    async def _find_page(self, plan: QueryPlan, ranked: list[Zine]) -> EngineResult:
        query = plan.query
        shown = ranked[query.offset : query.offset + query.per_page]
        found = await self._engine.find(plan.with_query(page=1, per_page=1))
        sizes = dict.fromkeys((zine.id for zine in shown), 1)
        if shown and query.group_by_series:
            series = [zine.series_id or zine.id for zine in shown]
            among = structs.replace(plan, filters=plan.filters | {"series": series})
            counts = await self._engine.count_facet(
                among.with_query(group_by_series=False), "series", len(series)
            )
            sizes = {zine.id: counts.get(key, 1) for zine, key in zip(shown, series, strict=True)}
        if len(shown) < query.per_page and found.count > len(ranked):
            start = max(query.offset - len(ranked), 0)
            sizes |= await self._find_others(plan, ranked, start, query.per_page - len(shown))
        return structs.replace(found, group_sizes=sizes)

    async def _find_others(
        self, plan: QueryPlan, ranked: list[Zine], start: int, size: int
    ) -> dict[str, int]:
        """Return a stretch of the zines that were not ranked. It lies within two pages of its own size."""
        seen: Condition = HasId(tuple(zine.id for zine in ranked))
        if plan.query.group_by_series:
            seen = InSeries(tuple(zine.series_id or zine.id for zine in ranked))
        others = structs.replace(plan, condition=all_of([plan.condition or EVERYTHING, Not(seen)]))
        before, skipped = divmod(start, size)
        found: list[tuple[str, int]] = []
        for page in range(before + 1, before + (3 if skipped else 2)):
            found += (
                await self._engine.find(others.with_query(page=page, per_page=size))
            ).group_sizes.items()
        return dict(found[skipped : skipped + size])

    def _describe(self, ranker: Ranker, required: list[Aspect], *, by_meaning: bool) -> Widening:
        typed = to_phrase(self._plan.query.q)
        unremarked = {word for aspect in required for word in aspect.typed} | load_topic_words().stop_words
        names = [name for name, _ in ranker.found_names.most_common()]
        added: list[tuple[str, ...]] = []
        for name in names:
            is_plural = any((*name[:-1], last) in added for last in numbers(name[-1]))
            if not (is_plural or set(name) <= set(typed)):
                added.append(name)
        return Widening(
            added=tuple(" ".join(name) for name in added[:_MAX_NAMES_SHOWN]),
            optional=tuple(word for word in dict.fromkeys(self._plan.words) if word not in unremarked),
            by_meaning=by_meaning,
        )


def _first_page(plan: QueryPlan, condition: Condition | None, *, by_series: bool) -> QueryPlan:
    first = plan.with_query(page=1, per_page=MAX_PER_PAGE, sort="title", group_by_series=by_series)
    return structs.replace(first, condition=condition)
