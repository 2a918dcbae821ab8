"""Suggesting a better spelling of a query, for "Did you mean".

The lexicon proposes words. A spelling is offered only after a search for it has found live records that have
them, so it never leads to nothing, and never shows a word that was taken out.
"""

from collections.abc import Iterable, Mapping
from functools import cached_property
from itertools import product
from math import log10

from msgspec import structs
from rapidfuzz.distance import OSA

from app.catalog.catalog import Catalog
from app.matching.features.frequency import zipf
from app.search.index.terms import MAKER_FIELDS, SEARCHED_FIELDS, IndexedWords, extract_words
from app.search.lexicon import Lexicon
from app.search.query.models import MAX_QUERY_LENGTH, Hit, Query, Results
from app.search.query.typed_words import TypedWord, as_written, find_words, replace_words
from app.search.words import collapse_repeats, join_key, split_words, title_words

_FAR_MORE = 5
_ENOUGH_RESULTS = 20
_MAX_DOUBTFUL_WORDS = 4
_MAX_ATTEMPTS = 4
# A short word is one edit from many others by chance, and a long one is not.
_MIN_LENGTH_FOR_TWO_EDITS = 6
_LONG_WORD = 8
# The word lists hold frequent misspellings too, such as "independant", up to this Zipf frequency.
_SURELY_A_WORD = 3.2

# Spellings are scored in powers of ten: an edit makes one a hundred times less likely.
_PER_EDIT = 2.0
_IN_A_RESULT = 1.0
_IN_FIRST_NAMES = 4.0

Scores = dict[str, float]
"""The spellings that might replace a word. The likeliest has the highest score."""


class _Found:
    """The words of a hit's live record, worked out only when they are asked for."""

    def __init__(self, hit: Hit) -> None:
        self.zine, self.size = hit.zine, hit.group_size

    @cached_property
    def _indexed(self) -> IndexedWords:
        return extract_words(self.zine.record, self.zine.publication)

    @cached_property
    def names(self) -> set[str]:
        """The words of its titles and makers."""
        return set(" ".join((*self._indexed.titles, self._indexed.makers)).split())

    @cached_property
    def words(self) -> set[str]:
        return self.names | {
            *self._indexed.keys,
            *self._indexed.topics.split(),
            *self._indexed.others.split(),
        }

    @cached_property
    def _title(self) -> list[str]:
        return collapse_repeats(title_words(self.zine.publication)).split()

    def has_word(self, word: str) -> bool:
        """Return whether it is among `words`. The title alone mostly tells, and is far quicker to read."""
        return word in self._title or word in self.words

    def has_name(self, word: str) -> bool:
        return word in self._title or word in self.names

    def has(self, spellings: Iterable[str]) -> bool:
        return all(self.words.issuperset(spelling.split()) for spelling in spellings)

    def is_named(self, text: str) -> bool:
        """Return whether the text is its whole title, or the whole name of one of its makers."""
        makers = (name for field in MAKER_FIELDS for name in self.zine.record.values(field))
        words = set(split_words(text))
        return join_key(title_words(text)) in self._indexed.keys or any(
            set(split_words(name)) == words for name in makers
        )

    def as_written(self, word: str) -> str:
        values = (value for field in SEARCHED_FIELDS for value in self.zine.record.values(field))
        return as_written(word, "\n".join(values))


async def suggest(catalog: Catalog, query: Query, found: Results) -> str | None:
    """Return a near spelling of the query that finds far more than the words as typed, or None."""
    hits = [_Found(hit) for hit in found.hits]
    words = find_words(query.q)
    doubtful = [word for word in words if not _is_plainly_right(word.folded, hits, found.count)]
    if all(_is_a_name(word.folded, hits) for word in doubtful):
        return None
    await catalog.lexicon.catch_up()
    doubtful.sort(key=lambda word: catalog.lexicon.count(word.folded))
    options = {
        word: scores
        for word in doubtful[:_MAX_DOUBTFUL_WORDS]
        if (scores := await _score_spellings(catalog, word, words, hits))
    }
    if not options:
        return None
    if found.count and (query.page > 1 or query.sort != "relevance"):
        # The best matches show what the reader meant, and the answer should be the same on every page.
        first = structs.replace(query, page=1, sort="relevance")
        return await suggest(catalog, first, await catalog.searcher.search(first))
    return await _choose(catalog, query, words, options, hits)


def _is_plainly_right(word: str, hits: list[_Found], count: int) -> bool:
    """Return whether the results alone vouch for a word, as they do in most searches."""
    if count >= _ENOUGH_RESULTS and len(hits) > 1 and hits[0].has_word(word) and hits[-1].has_word(word):
        return True
    return zipf(word) >= _SURELY_A_WORD and any(hit.has_word(word) for hit in hits)


async def _score_spellings(
    catalog: Catalog, typed: TypedWord, words: list[TypedWord], hits: list[_Found]
) -> Scores:
    word, lexicon = typed.folded, catalog.lexicon
    having = [hit for hit in hits if hit.has_word(word)]
    others = [other.folded for other in words if other != typed]
    if not having and hits and hits[0].names.issuperset(others):
        # The search forgave a slip in a title or a name. It may have made another word, as in "moth four".
        slips = [name for name in hits[0].names if OSA.distance(word, name) == 1 and name.isalpha()]
        if slips and others:
            return dict.fromkeys(sorted(slips), _IN_FIRST_NAMES)
    if not (having or lexicon.count(word)):
        return _score_for_unknown(lexicon, word, hits)
    scores = _score_for_stray(lexicon, word)
    if scores and not having:
        # The filters or the other words hide the zines that have it.
        having = [hit for hit in await _search(catalog, Query(word)) if word in hit.words]
    return {} if _is_a_name(word, having) else scores


def _is_a_name(word: str, hits: list[_Found]) -> bool:
    """Return whether a title or a maker has the word, and it is too short or too well known to be a slip."""
    return (len(word) < _LONG_WORD or bool(zipf(word))) and any(hit.has_name(word) for hit in hits)


def _score_for_unknown(lexicon: Lexicon, word: str, hits: list[_Found]) -> Scores:
    """Score the spellings of a word that no zine has. Those in the results come first."""
    is_a_word = zipf(word) >= _SURELY_A_WORD
    near = lexicon.near(word, 1 if is_a_word or len(word) < _MIN_LENGTH_FOR_TWO_EDITS else 2)
    if any(name.startswith(word) for hit in hits[:1] for name in hit.names):
        # It was found as the beginning of a word.
        near = {other: edits for other, edits in near.items() if other.startswith(word)}
    else:
        near |= dict.fromkeys([] if is_a_word else _splits(lexicon, word), 2)
    return {
        other: log10(_count(lexicon, other))
        - _PER_EDIT * edits
        + _IN_A_RESULT * any(hit.has([other]) for hit in hits)
        + _IN_FIRST_NAMES * any(hit.is_named(other) for hit in hits[:1]) / edits**2
        for other, edits in near.items()
    }


def _score_for_stray(lexicon: Lexicon, word: str) -> Scores:
    """Score the spellings of a word that a few zines have, where it may be a cataloger's slip."""
    if zipf(word) >= _SURELY_A_WORD:
        return {}
    # The more zines agree on a spelling, the less likely it is a slip.
    needed = _FAR_MORE * max(lexicon.count(word), 1) ** 2
    return {
        other: log10(lexicon.count(other))
        for other in lexicon.near(word, 1)
        if lexicon.count(other) >= needed and _may_be_slip(word, other)
    }


def _may_be_slip(word: str, other: str) -> bool:
    """Return False for a plural or possessive, and for a word of the language that is not a usual slip."""
    if word == f"{other}s" and not other.endswith("s"):
        return False
    return not zipf(word) or (len(word) >= _LONG_WORD and zipf(other) - zipf(word) >= _PER_EDIT)


def _splits(lexicon: Lexicon, word: str) -> list[str]:
    splits = (f"{word[:at]} {word[at:]}" for at in range(1, len(word)))
    return [split for split in splits if _count(lexicon, split) >= _FAR_MORE]


def _count(lexicon: Lexicon, spelling: str) -> int:
    return min(map(lexicon.count, spelling.split()))


async def _choose(
    catalog: Catalog,
    query: Query,
    words: list[TypedWord],
    options: Mapping[TypedWord, Scores],
    hits: list[_Found],
) -> str | None:
    """Search for the likeliest spellings. One with all its words in a zine beats one that was loosened."""
    as_typed = sum(hit.size for hit in hits if hit.has(word.folded for word in options))
    was_named = any(hit.is_named(query.q) for hit in hits)
    loosened = None
    for spellings in _likeliest(options, words, hits):
        text = replace_words(query.q, spellings)
        if len(text) > MAX_QUERY_LENGTH:
            continue
        found = await catalog.searcher.search(
            structs.replace(query, q=text, page=1, per_page=_ENOUGH_RESULTS)
        )
        better = [_Found(hit) for hit in found.hits]
        if max(found.count, sum(hit.size for hit in better)) <= 2 * as_typed:
            continue
        # A title such as "Telectric" is a pun, unless another title has the other spelling.
        if was_named and not (as_typed and any(hit.is_named(text) for hit in better)):
            continue
        if better and (written := await _as_written(catalog, query, spellings, better)):
            if any(hit.has(spellings.get(word, word.folded) for word in words) for hit in better):
                return written
            loosened = loosened or written
    return loosened


def _likeliest(
    options: Mapping[TypedWord, Scores], words: list[TypedWord], hits: list[_Found]
) -> list[dict[TypedWord, str]]:
    """Return the likeliest ways to respell the words. Those that name one of the first results lead."""

    def score(spellings: dict[TypedWord, str]) -> float:
        whole = " ".join(spellings.get(word, word.folded) for word in words).split()
        names_a_hit = len(whole) > 1 and any(hit.names.issuperset(whole) for hit in hits[:3])
        return sum(options[word][new] for word, new in spellings.items()) + _IN_FIRST_NAMES * names_a_hit

    best = [sorted(sorted(scores), key=scores.__getitem__, reverse=True) for scores in options.values()]
    ways = [dict(zip(options, way, strict=True)) for way in product(*(new[:_MAX_ATTEMPTS] for new in best))]
    return sorted(ways, key=score, reverse=True)[:_MAX_ATTEMPTS]


async def _as_written(
    catalog: Catalog, query: Query, spellings: Mapping[TypedWord, str], hits: list[_Found]
) -> str | None:
    """Return the query with the new words as live records write them, or None if one is in no such record."""
    written = {}
    for word, new in spellings.items():
        having = [hit for hit in hits if hit.has([new])]
        if not having and "OR" in query.q.split():
            # The other alternative may have filled the page.
            alone = await _search(catalog, Query(new, filters=query.filters))
            having = [hit for hit in alone if hit.has([new])]
        if not having:
            return None
        written[word] = " ".join(map(having[0].as_written, new.split()))
    return replace_words(query.q, written)[:MAX_QUERY_LENGTH]


async def _search(catalog: Catalog, query: Query) -> list[_Found]:
    return [_Found(hit) for hit in (await catalog.searcher.search(query)).hits]
