"""Marking a query's words in a record, in the record's own spelling.

The index holds only folded words, so its highlights would be of no use to a reader.
"""

import re
from collections.abc import Iterator
from functools import lru_cache
from html import escape
from operator import attrgetter

from rapidfuzz.distance import OSA
from rapidfuzz.process import extractOne

from app.search.index.terms import SEARCHED_FIELDS, TITLE_FIELDS
from app.search.query.criteria import wanted_words
from app.search.query.plan import QueryPlan
from app.search.spellings import APOSTROPHES, STANDARD_NUMBER, standardize
from app.search.words import UNSPACED, VOWEL_POINTS, bare_number, collapse_repeats, split_words
from app.zinecore.record import Record, is_stand_in

Span = tuple[int, int]

_LETTER = rf"(?:[^\W_ʼ{UNSPACED}]++|[\u0300-\u036f{VOWEL_POINTS}\u0900-\u0963\u0970-\u0dff])"
_WORD = re.compile(rf"{STANDARD_NUMBER}|[{UNSPACED}]|{_LETTER}+(?:[{APOSTROPHES}׳]{_LETTER}+)*")
_ASCII_WORD = re.compile(rf"{STANDARD_NUMBER}|[A-Za-z0-9]++(?:['`][A-Za-z0-9]++)*+")
_PART = re.compile(f"{_LETTER}+")
_DOUBLE = re.compile(r"(.)\1")
_MAX_SNIPPET_LENGTH = 240
_CONTEXT = 80
_MAX_JOINED_WORDS = 4
_get_searched_fields = attrgetter(*SEARCHED_FIELDS)


class Highlighter:
    """Marks one query's words in the records of a page of results."""

    def __init__(self, plan: QueryPlan) -> None:
        self._wanted = list(wanted_words(plan.criterion)) if plan.criterion else []
        words = tuple(word.text for wanted in self._wanted for word in wanted.words)
        words = words or plan.marked or plan.words
        self._words = frozenset(words)
        # "tide post" marks "Tidepost".
        runs = (words[start:end] for start in range(len(words)) for end in range(start + 1, len(words) + 1))
        if self._wanted or plan.marked:
            runs = ((word,) for word in words)
        self._joined_words = {"".join(run): run for run in runs}
        # Each word up to its first doubled letter, which may stand for three or more.
        self._stems = [word[: found.end()] if (found := _DOUBLE.search(word)) else word for word in words]
        # An ISBN may be written in its other length, so a text can hold the number and not its stem.
        self._has_long_number = any(len(word) >= 7 and word[:-1].isdigit() for word in words)
        self._has_only_letters = all(map(str.isalpha, words))
        self._prefix = words[-1] if plan.is_prefix else None
        self._allows_typos = plan.allows_typos
        self._cache: dict[object, tuple[list[str], set[str]]] = {}

    def highlights(self, record: Record) -> dict[str, list[str]]:
        """Return the matching values of each field as escaped HTML, with <mark> around the words."""
        if not self._words:
            return {}
        marked, found = self._mark_record(record, frozenset())
        if self._allows_typos and (mistyped := self._words - found):
            marked, _ = self._mark_record(record, mistyped)
        return marked

    def _mark_record(self, record: Record, mistyped: frozenset[str]) -> tuple[dict[str, list[str]], set[str]]:
        marked: dict[str, list[str]] = {}
        found: set[str] = set()
        for field, content in zip(SEARCHED_FIELDS, _get_searched_fields(record), strict=True):
            if content:
                # The issues of a series repeat most of their fields.
                key = (field, content, mistyped)
                html, words = self._cache.get(key) or self._cache.setdefault(key, self._mark_field(*key))
                if html:
                    marked[field] = html
                    found |= words
        return marked, found

    def _mark_field(
        self, field: str, content: str | tuple[str, ...], mistyped: frozenset[str]
    ) -> tuple[list[str], set[str]]:
        values = (content,) if isinstance(content, str) else content
        html, found, is_title = [], set[str](), field in TITLE_FIELDS
        if self._may_match("\n".join(values), is_title, mistyped):
            for value in values:
                spans = (
                    self._match_wanted(field, value)
                    if self._wanted
                    else self._matches(value, is_title, mistyped)
                )
                if not is_stand_in(field, value) and (matches := list(spans)):
                    html.append(_html(value, [span for span, _ in matches]))
                    found.update(word for _, words in matches for word in words)
        return html, found

    def _may_match(self, text: str, is_title: bool, mistyped: frozenset[str]) -> bool:
        """Return False quickly for most fields, which hold no match, without locating each word."""
        words = split_words(text)
        if self._has_long_number:
            return True
        if any(map("".join(words).__contains__, self._stems)) and (
            is_title
            or not text.isascii()
            or "'" in text
            or not self._joined_words.keys().isdisjoint(map(_fold, words))
        ):
            return True
        return bool(mistyped) and any(
            extractOne(typed, words, scorer=OSA.distance, score_cutoff=_max_typos(typed))
            for typed in mistyped
        )

    def _matches(
        self, value: str, is_title: bool, mistyped: frozenset[str]
    ) -> Iterator[tuple[Span, tuple[str, ...]]]:
        if not (is_title or mistyped):
            yield from self._match_prose(value)
            return
        tokens = list(self._tokens(value))
        words = [_fold(token[0]) for token in tokens]
        for at, word in enumerate(words):
            length, matched = 1, self._joined_words.get(word)
            if not matched and is_title:
                length, matched = self._match_title(words[at : at + _MAX_JOINED_WORDS])
            if not matched and mistyped:
                matched = tuple(typed for typed in mistyped if OSA.distance(typed, word) <= _max_typos(typed))
            if matched:
                yield (tokens[at].start(), tokens[at + length - 1].end()), matched

    def _match_wanted(self, field: str, value: str) -> Iterator[tuple[Span, tuple[str, ...]]]:
        """Yield what a query with operators asks of this field. A phrase's words count only together."""
        tokens = [token for token in self._tokens(value) if _fold(token[0]) != "and"]
        words, marked = [_fold(token[0]) for token in tokens], set[int]()
        for wanted in self._wanted:
            if field in wanted.record_fields:
                texts = [word.text for word in wanted.words if word.text != "and"]
                # A name may be inverted.
                is_phrase = wanted.relation == "phrase" and wanted.field != "creator"
                for run in [texts] if is_phrase else [[text] for text in texts]:
                    for at in range(len(words)):
                        if words[at : at + len(run)] == run:
                            marked.update(range(at, at + len(run)))
        return ((tokens[at].span(), (words[at],)) for at in sorted(marked))

    def _match_prose(self, value: str) -> Iterator[tuple[Span, tuple[str, ...]]]:
        """Yield the exact matches. Only a snippet is shown, so a long text is read no further than that."""
        end = len(value)
        for token in self._tokens(value, self._find_stretch(value)):
            if matched := self._joined_words.get(_fold(token[0])):
                yield token.span(), matched
                end = end if self._allows_typos else min(end, token.end() + _MAX_SNIPPET_LENGTH)
            elif token.start() > end:
                return

    def _find_stretch(self, value: str) -> Span:
        """Return the part of a text that can hold matches, so that the rest is not split into words."""
        if not (self._has_only_letters and value.isascii()):
            return 0, len(value)
        text = value.lower()
        # An apostrophe may stand within a stem.
        signs = [sign for sign in (*self._stems, "'", "`") if sign in text]
        if not signs:
            return 0, 0
        first, last = min(map(text.find, signs)), max(map(text.rfind, signs))
        return text.rfind(" ", 0, first) + 1, text.find(" ", last) + 1 or len(text)

    def _match_title(self, words: list[str]) -> tuple[int, tuple[str, ...] | None]:
        for length in range(2, len(words) + 1):
            if (joined := "".join(words[:length])) in self._words:
                return length, (joined,)
        return 1, (self._prefix,) if self._prefix and words[0].startswith(self._prefix) else None

    def _tokens(self, value: str, within: Span | None = None) -> Iterator[re.Match[str]]:
        """Yield the words. One like "l'avenir" or "1983-1985" comes in parts if only a part was asked for."""
        for token in (_ASCII_WORD if value.isascii() else _WORD).finditer(value, *within or (0, len(value))):
            if (token[0].isalnum() and "ʼ" not in token[0]) or _fold(token[0]) in self._joined_words:
                yield token
            else:
                parts = list(_PART.finditer(value, *token.span()))
                yield from parts if any(_fold(part[0]) in self._words for part in parts) else [token]


@lru_cache(maxsize=65536)
def _fold(word: str) -> str:
    return bare_number(
        collapse_repeats("".join(split_words(standardize(word) if word[0].isdigit() else word)))
    )


def _max_typos(typed: str) -> int:
    """Return how many typos Typesense allows: one from four letters, and two from seven."""
    return 2 if len(typed) >= 7 else 1 if len(typed) >= 4 else 0


def _html(value: str, spans: list[Span]) -> str:
    """Return the value with the spans marked. A long one is cut to a snippet around its first match."""
    start, end = 0, len(value)
    if end > _MAX_SNIPPET_LENGTH:
        first, last = spans[0]
        if first > _CONTEXT:
            start = value.find(" ", first - _CONTEXT, first) + 1 or first - _CONTEXT
        if (limit := max(last, start + _MAX_SNIPPET_LENGTH)) < end:
            end = space if (space := value.rfind(" ", last, limit)) > 0 else limit
    parts, at = ["…" if start else ""], start
    for first, last in spans:
        if at <= first and last <= end:
            parts += [escape(value[at:first]), "<mark>", escape(value[first:last]), "</mark>"]
            at = last
    parts += [escape(value[at:end]), "…" if end < len(value) else ""]
    return "".join(parts).replace("</mark><mark>", "")
