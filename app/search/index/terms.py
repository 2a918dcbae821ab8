"""The words and facet keys of a record, for Typesense and for the columns that Postgres searches."""

import re
from collections.abc import Sequence
from functools import lru_cache

from msgspec import Struct

from app.search.facets import KEYED_FIELDS, creator_labels, facet_labels
from app.search.spellings import all_words, other_spellings, standardize
from app.search.words import collapse_repeats, fold_words, join_key, split_words, title_words, without_article
from app.store.union.identities import ZineRow
from app.store.union.search_scan import FIELD_LEVELS
from app.store.union.zines import Zine
from app.zinecore.concepts.thesaurus import Thesaurus
from app.zinecore.designation import parse_designation, split_title
from app.zinecore.record import Record, is_stand_in
from app.zinecore.values.articles import filing_title
from app.zinecore.values.vocabularies import VOCABULARY_KEYS, load_built_in

REVISION = 3
"""Raise it when a record would give other words or keys. Stored ones are then derived and indexed again."""

TITLE_FIELDS = ("title", "series_title", "alternative_title", "issue_designation")
MAKER_FIELDS = ("creator", "contributor", "publisher")
TOPIC_FIELDS = ("subject", "genre")
OTHER_FIELDS = (
    "abstract",
    "table_of_contents",
    "public_notes",
    "edition_statement",
    "place_of_publication",
    "coverage",
    "date",
    "identifier",
    "id",
)
SEARCHED_FIELDS = TITLE_FIELDS + MAKER_FIELDS + TOPIC_FIELDS + OTHER_FIELDS
UNSEARCHED_FIELDS = (
    "physical_dimensions",
    "number_of_pages",
    "format",
    "binding_features",
    "language",
    "source",
    "relation",
    "rights",
)

CREATOR_FIELDS = ("creator", "contributor")
PLACE_FIELDS = ("place_of_publication",)

AGENT_FIELDS = ("agent", "creator_agent")
"""The terms that hold agent IDs: those of all a zine's agents, and those of its creators."""

FILING_LENGTH = 24
_MAX_ISSUE_NUMBERS = 4
_MAX_PADDED_NUMBERS = 8
_DESCRIPTIVE_FIELDS = tuple(field for field in OTHER_FIELDS if field != "id")
# Not a part of a date or of a longer number, such as 2,000.
_ZERO_PADDED = re.compile(r"0(?<![\w.,:/-]0)[0-9]{1,11}\b(?![/-][0-9])")


class IndexedWords(Struct, frozen=True, gc=False):
    """A record's words, in levels from the highest weight down.

    A word is kept only at its highest level. Otherwise the issue whose abstract repeats the title would score
    above the other issues, and break their natural order.
    """

    filing: str
    """What the title sorts by: `FILING_LENGTH` letters and digits."""
    keys: list[str]
    """The ways to name exactly this zine or its series, each run together into one word.

    Numbers with leading zeros are here as written, so that "007" finds them ahead of every seventh issue.
    """
    titles: list[str]
    makers: str
    topics: str
    others: str
    by_field: list[str]
    """All the words of the creators, of the subjects and of the places, for a search in one of them."""


def extract_words(record: Record, publication: str) -> IndexedWords:
    """Return the words of a record. `publication` is its title without the issue designation."""
    filing = _filing_form_and_words(filing_title(publication, record))[0]
    name = _filing_form_and_words(publication)[1]
    exact = [name, _filing_form_and_words(record.title)[1]]
    loose = [_filing_form_and_words(title)[1] for title in record.series_title + record.alternative_title]
    if record.issue_designation:
        whole, partial = _issue_words(record.issue_designation)
        exact += [f"{name} {issue}" for issue in whole]
        loose += [f"{name} {issue}" for issue in partial]
        loose += [f"{name} {issue}" for issue in _respelled(record.issue_designation)]
    names = (publication, record.title, *record.series_title, *record.alternative_title)
    for title in names:
        loose += _respelled(title)
    titles = collapse_repeats(" / ".join(dict.fromkeys(exact + loose)))
    if _respelled(publication):
        exact.append(title_words(standardize(publication)))
    keys = [*map(join_key, dict.fromkeys([*exact, *map(without_article, exact)]))]
    seen = set(titles.split())
    # An identifier is typed with its hyphens or without.
    numbers = ["".join(split_words(identifier)) for identifier in record.identifier]
    described = _values(record, _DESCRIPTIVE_FIELDS)
    others = described + numbers + _synonyms(record)
    makers, topics = _values(record, MAKER_FIELDS), _values(record, TOPIC_FIELDS)
    written = " ".join((*names, record.issue_designation, *makers, *topics, *described))
    keys += _ZERO_PADDED.findall(written)[:_MAX_PADDED_NUMBERS]
    return IndexedWords(
        filing=filing,
        keys=list(dict.fromkeys(keys)),
        titles=titles.split(" / "),
        makers=_new_words(makers, seen),
        topics=_new_words(topics, seen),
        others=_append_id(_new_words(others, seen), record.id),
        by_field=[
            _distinct_words("\n".join(values))
            for values in (_values(record, CREATOR_FIELDS), topics, _values(record, PLACE_FIELDS))
        ],
    )


def words_column(record: Record, publication: str = "") -> str:
    """Return the `words` column, in the layout that `app.store.union.search_scan` reads."""
    indexed = extract_words(record, publication or split_title(record.title)[0])
    levels = (" ".join(indexed.keys), " / ".join(indexed.titles), indexed.makers, indexed.topics)
    return f"{indexed.filing}| {' | '.join(levels)} | {indexed.others} | {' | '.join(indexed.by_field)} "


def words_with_id(words: str, union_id: str) -> str:
    """Return the `words` column with a newly minted Union ID added."""
    through_others, *by_field = words.rsplit("|", len(FIELD_LEVELS))
    return "|".join([f"{_append_id(through_others, union_id)} ", *by_field])


def parse_words_column(words: str) -> IndexedWords:
    """Read a `words` column back."""
    filing, keys, titles, makers, topics, others, *by_field = map(str.strip, words.split("|"))
    return IndexedWords(filing, keys.split(), titles.split(" / "), makers, topics, others, by_field)


def terms_column(record: Record, thesaurus: Thesaurus) -> list[str]:
    """Return the `terms` column: the record's facet keys, such as "subject:punk"."""
    return [f"{facet}:{key}" for facet in KEYED_FIELDS for key in facet_labels(record, facet, thesaurus)]


def terms_with_agents(terms: Sequence[str], zine: Zine | ZineRow) -> list[str]:
    """Return the `terms` column with a zine's agents, whose names take the place of its record's creators."""
    replaced = (*AGENT_FIELDS, "creator") if zine.creator_names else AGENT_FIELDS
    return [
        *(term for term in terms if term.partition(":")[0] not in replaced),
        *(f"creator:{key}" for key in creator_labels(zine.creator_names)),
        *(f"creator_agent:{agent_id}" for agent_id in zine.creator_ids),
        *(f"agent:{agent_id}" for agent_id in zine.agent_ids),
    ]


def zine_terms(zine: Zine, thesaurus: Thesaurus) -> list[str]:
    """Derive the `terms` column of a stored zine again."""
    return terms_with_agents(terms_column(zine.record, thesaurus), zine)


@lru_cache(maxsize=4096)
def _filing_form_and_words(title: str) -> tuple[str, str]:
    """Return the form that a title sorts by, and its words."""
    filing = without_article(fold_words(title)).replace(" ", "0")[:FILING_LENGTH].ljust(FILING_LENGTH, "0")
    return filing, title_words(title)


@lru_cache(maxsize=4096)
def _respelled(title: str) -> list[str]:
    """Return a title's words in each of its other spellings."""
    return [title_words(other) for other in other_spellings(title) if fold_words(other)]


@lru_cache(maxsize=4096)
def _issue_words(designation: str) -> tuple[list[str], list[str]]:
    """Return the words that name an issue in full, and those that leave out its volume or part."""
    whole = [title_words(designation)] if fold_words(designation) else []
    issue = parse_designation(designation)
    if issue is None:
        return whole, []
    numbers = [str(number) for number in issue.numbers[:_MAX_ISSUE_NUMBERS]]
    if issue.part:
        return whole, numbers
    if issue.volume is None:
        return whole + numbers, []
    return whole + ([f"{issue.volume} {number}" for number in numbers] or [str(issue.volume)]), numbers


def _values(record: Record, fields: tuple[str, ...]) -> list[str]:
    """Return the values of the fields, without stand-ins."""
    values: list[str] = []
    for field in fields:
        value = getattr(record, field)
        if not value:
            continue
        if isinstance(value, str):
            values.append(value)
        elif len(value) > 1 or not is_stand_in(field, value[0]):
            values += value
    return values


def _synonyms(record: Record) -> list[str]:
    """Return the topics' other labels. An import turns "bikes" into "Bicycles", and both must find it."""
    return [
        names
        for field in TOPIC_FIELDS
        for value in getattr(record, field)
        if (names := _term_labels(field, value))
    ]


@lru_cache(maxsize=8192)
def _term_labels(field: str, value: str) -> str:
    term = load_built_in(VOCABULARY_KEYS[field]).find(value)
    return " ".join((term.label, *term.variants)) if term and not is_stand_in(field, term.label) else ""


def _append_id(words: str, union_id: str) -> str:
    return f"{words.rstrip()} {collapse_repeats(union_id)}".strip()


@lru_cache(maxsize=2048)
def _distinct_words(text: str) -> str:
    return collapse_repeats(" ".join(dict.fromkeys(all_words(text))))


def _new_words(values: list[str], seen: set[str]) -> str:
    """Return the words that are not in `seen`, and add them to it."""
    if not values:
        return ""
    words = [word for word in dict.fromkeys(all_words("\n".join(values))) if word not in seen]
    seen.update(words)
    return collapse_repeats(" ".join(words))
