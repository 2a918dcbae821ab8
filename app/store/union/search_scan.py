"""Searching the zine table, for when Typesense cannot answer.

`zine.words` is "filing| keys | titles | makers | topics | others | creators | subjects | places ", with a
space on both sides of each word. `app.store.union.tokens` picks the candidates, and the tests here decide.
"""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from typing import Any, Literal

from msgspec import Struct

from app.store.database import Database, fetch_column
from app.store.union import tokens

LEVELS = ("titles", "makers", "topics", "others")
"""The parts of `zine.words` that follow the filing form and the keys, in order."""
ANYWHERE = ("keys", *LEVELS)
FIELD_LEVELS = ("creator_words", "subject_words", "place_words")
"""The last parts. They repeat all the words of one field, since the `LEVELS` hold a word only once."""

UNNUMBERED = "2"
"""Where the sort keys of zines without an issue number begin."""

FILING = "split_part(words COLLATE \"C\", '|', 1)"
"""What a zine's title sorts by."""

_OLDEST_READ = 1000
_KEYS, _TITLES, _MAKERS, _TOPICS = (f"split_part(words, '|', {level})" for level in range(2, 6))
_SHELF = f"sort_key >= '{UNNUMBERED}', series_id, sort_key, serial"
_ORDER_BY = {
    "relevance": f"score DESC, {_SHELF}",
    "title": f"filing, {_SHELF}",
    "-title": f"filing DESC, {_SHELF.replace(',', ' DESC,')} DESC",
    "date": f"year_from NULLS LAST, filing, {_SHELF}",
    "-date": f"year_from DESC NULLS LAST, filing, {_SHELF}",
    "added": "serial",
    "-added": "serial DESC",
}


class TextQuery(Struct, frozen=True):
    """The words searched for. They and the keys hold only letters and digits, so are safe in LIKE."""

    words: Sequence[str]
    key: str
    joined: str
    respellings: Sequence[Sequence[str]]
    is_prefix: bool


class Scan(Struct, frozen=True, kw_only=True):
    """The filters of a search."""

    among: Sequence[int] | None
    """The serials that `find_by_words` found."""
    terms: Sequence[Sequence[str]]
    """A zine needs one term from each list."""
    members: Sequence[str]
    series: Sequence[str]
    years: tuple[int, int] | None
    online: bool
    shared_with: str
    by_series: bool
    condition: "Condition | None" = None
    preferred: "Condition | None" = None
    """The zines that meet it come first."""


class HasWord(Struct, frozen=True):
    """The condition that a zine has a word at one of these levels. A * in it stands for any text."""

    word: str
    levels: tuple[str, ...]


class HasKey(Struct, frozen=True):
    facet: str
    key: str


class HasId(Struct, frozen=True):
    """The condition that a zine has one of these Union IDs."""

    ids: tuple[str, ...]


class InSeries(Struct, frozen=True):
    ids: tuple[str, ...]


class InYears(Struct, frozen=True):
    """The condition that a zine's date may fall in these years."""

    first: int
    last: int


class Not(Struct, frozen=True):
    part: "Condition"


class Compound(Struct, frozen=True):
    operator: Literal["and", "or"]
    parts: tuple["Condition", ...]


Condition = HasWord | HasKey | HasId | InSeries | InYears | Not | Compound
EVERYTHING = Compound("and", ())


def all_of(conditions: Iterable[Condition]) -> Compound:
    return _flat_compound("and", conditions)


def any_of(conditions: Iterable[Condition]) -> Compound:
    return _flat_compound("or", conditions)


def _flat_compound(operator: Literal["and", "or"], conditions: Iterable[Condition]) -> Compound:
    parts: list[Condition] = []
    for each in conditions:
        is_nested = isinstance(each, Compound) and (each.operator == operator or len(each.parts) == 1)
        parts += (
            _flat_compound(operator, each.parts).parts if isinstance(each, Compound) and is_nested else [each]
        )
    return Compound(operator, tuple(dict.fromkeys(parts)))


class _Arguments(list[Any]):
    """The arguments of a query that is being built. `bind` adds one and returns its placeholder."""

    def bind(self, value: Any, kind: str = "text") -> str:
        self.append(value)
        return f"${len(self)}::{kind}"


async def find_by_words(db: Database, text: TextQuery) -> list[int]:
    """Return the serials of the zines that have all the words, or all those of a respelling."""
    arguments = _Arguments()

    def has(words: Sequence[str]) -> list[str]:
        return [f"words LIKE {arguments.bind(f'% {word} %')}" for word in words]

    each, indexed = has(text.words), [tokens.has(word) for word in text.words]
    if text.is_prefix:
        begun = arguments.bind(f"% {text.words[-1]}%")
        each[-1] = f"words LIKE {begun} AND ({each[-1]} OR {_TITLES} LIKE {begun})"
        indexed[-1] = tokens.has_any([indexed[-1], tokens.has(text.words[-1], "titles", is_prefix=True)])
    ways = " OR ".join(" AND ".join(way) for way in (each, *map(has, text.respellings)))
    queries = [tokens.has_all(indexed), *(tokens.has_all(map(tokens.has, way)) for way in text.respellings)]
    query = f"""SELECT coalesce(array_agg(serial), '{{}}') FROM zine
                WHERE state = 'live' AND {_candidates_sql(queries, arguments)} AND ({ways})"""
    serials: list[int] = await db.fetchval(query, *arguments)
    return serials


async def find_known_keys(db: Database, keys: Sequence[str]) -> list[str]:
    """Return the keys that some zine has, the commonest first."""
    arguments = _Arguments([keys])
    candidates = _candidates_sql([tokens.has(key, "keys") for key in keys], arguments)
    query = f"""
        WITH held AS MATERIALIZED (
            SELECT unnest(string_to_array(trim({_KEYS}), ' ')) COLLATE "C" AS key
            FROM zine WHERE state = 'live' AND {candidates}
        )
        SELECT key FROM held WHERE key IN (SELECT unnest($1::text[]))
        GROUP BY key ORDER BY count(*) DESC, key"""
    return await fetch_column(db, query, *arguments)


async def find_series_by_prefix(db: Database, text: TextQuery, scan: Scan, limit: int) -> list[str]:
    """Return series with that title, then those that begin so, then those with the words anywhere."""
    words = [*(f"% {word} %" for word in text.words[:-1]), f"% {text.words[-1]}%"]
    arguments = _Arguments([f"% {text.key} %", f"% {text.key}%", words, limit])
    in_titles = [tokens.has(word, "titles") for word in text.words[:-1]]
    in_titles.append(tokens.has(text.words[-1], "titles", is_prefix=True))
    queries = [tokens.has(text.key, "keys", is_prefix=True), tokens.has_all(in_titles)]
    query = f"""
        SELECT series_id FROM zine
        WHERE {_filters_sql(scan, arguments)} AND {_candidates_sql(queries, arguments)}
            AND ({_KEYS} LIKE $2 OR {_TITLES} LIKE ALL($3))
        GROUP BY series_id
        ORDER BY bool_or({_KEYS} LIKE $1) DESC, bool_or({_KEYS} LIKE $2) DESC, count(*) DESC, series_id
        LIMIT $4"""
    return await fetch_column(db, query, *arguments)


async def count(db: Database, scan: Scan) -> int:
    arguments = _Arguments()
    query = f"SELECT {_count_sql(scan)} FROM zine WHERE {_where_sql(scan, arguments)}"
    return int(await db.fetchval(query, *arguments))


async def get_page(
    db: Database, scan: Scan, text: TextQuery, sort: str, offset: int, limit: int
) -> dict[str, int]:
    """Return Union IDs in order, each with the number of zines that it stands for."""
    arguments, order = _Arguments(), _ORDER_BY[sort]
    score = _score_sql(text, arguments)
    if scan.preferred:
        score, order = _condition_sql(scan.preferred, arguments), f"score DESC, {order}"
    rows = f"""
        SELECT id, serial, series_id, sort_key, year_from, {FILING} AS filing,
            {score} AS score,
            {"count(*) OVER (PARTITION BY series_id)" if scan.by_series else "1"} AS size
        FROM zine WHERE {_where_sql(scan, arguments)}"""
    if scan.by_series:
        rows = f"SELECT DISTINCT ON (series_id) * FROM ({rows}) matching ORDER BY series_id, {order}"
    window = f"OFFSET {arguments.bind(offset, 'int')} LIMIT {arguments.bind(limit, 'int')}"
    found = await db.fetch(f"SELECT id, size FROM ({rows}) hits ORDER BY {order} {window}", *arguments)
    return {row["id"]: row["size"] for row in found}


async def count_facets(db: Database, scan: Scan, sizes: Mapping[str, int]) -> list[tuple[str, str, int]]:
    """Return the commonest values of each facet in `sizes`, as (facet, key, count)."""
    arguments, tally = _Arguments(), _count_sql(scan)
    names, limits = arguments.bind(list(sizes), "text[]"), arguments.bind(list(sizes.values()), "int[]")
    query = f"""
        WITH matching AS (
            SELECT series_id, terms, held_by, year_from, year_to, is_online
            FROM zine WHERE {_where_sql(scan, arguments)}
        ), counted AS (
            SELECT split_part(term, ':', 1) AS name, split_part(term, ':', 2) AS key, {tally} AS number
            FROM (SELECT series_id, unnest(terms) COLLATE "C" AS term FROM matching) t GROUP BY term
            UNION ALL
            SELECT 'member', code, {tally}
            FROM (SELECT series_id, unnest(held_by) COLLATE "C" AS code FROM matching) m GROUP BY code
            UNION ALL
            SELECT 'series', series_id COLLATE "C", {tally} FROM matching
            WHERE 'series' = ANY({names}) GROUP BY series_id
            UNION ALL
            SELECT 'online', 'true', {tally} FROM matching WHERE is_online
            UNION ALL
            SELECT 'year', year::text, {tally}
            FROM (
                SELECT series_id, generate_series(year_from::int, coalesce(year_to, year_from)::int) AS year
                FROM matching
            ) y GROUP BY year
        )
        SELECT name, key, number FROM (
            SELECT *, row_number() OVER (PARTITION BY name ORDER BY number DESC, key) AS rank FROM counted
        ) ranked JOIN unnest({names}, {limits}) wanted (name, size) USING (name) WHERE rank <= size"""
    return [(row["name"], row["key"], row["number"]) for row in await db.fetch(query, *arguments)]


async def list_held_alone(db: Database, code: str, offset: int, limit: int) -> list[str]:
    """Return, by title, the Union IDs of the zines that this library holds and no other does."""
    query = f"""
        SELECT id FROM (
            SELECT *, {FILING} AS filing FROM zine WHERE cardinality(held_by) = 1 AND held_by[1] = $1
        ) alone ORDER BY {_ORDER_BY["title"]} OFFSET $2 LIMIT $3"""
    return await fetch_column(db, query, code, offset, limit)


async def find_oldest_by_terms(db: Database, terms: Sequence[str]) -> list[str]:
    """Return the oldest zine that has each term.

    The oldest zines are read first. They have the common terms, for which the index would give too many.
    """

    async def find(among: str, arguments: _Arguments) -> dict[str, str]:
        query = f"""
            SELECT DISTINCT ON (term) term, id
            FROM (SELECT id, serial, unnest(terms) AS term FROM {among} AND state = 'live') t
            WHERE term = ANY($1) ORDER BY term, serial"""
        return {row[0]: row[1] for row in await db.fetch(query, *arguments)}

    oldest = f"(SELECT id, serial, state, terms FROM zine ORDER BY serial LIMIT {_OLDEST_READ}) oldest"
    found = await find(f"{oldest} WHERE terms && $1", _Arguments([terms]))
    if rare := [term for term in terms if term not in found]:
        arguments = _Arguments([rare])
        candidates = _candidates_sql([tokens.has(term) for term in rare], arguments)
        found |= await find(f"zine WHERE terms && $1 AND {candidates}", arguments)
    return [found[term] for term in sorted(found)]


async def find_matching(db: Database, condition: Condition, limit: int) -> list[str]:
    """Return the Union IDs of the oldest live zines that meet a condition."""
    arguments = _Arguments()
    where = (
        f"state = 'live' AND {_may_meet_sql(condition, arguments)} AND {_condition_sql(condition, arguments)}"
    )
    return await fetch_column(
        db, f"SELECT id FROM zine WHERE {where} ORDER BY serial LIMIT {limit}", *arguments
    )


def _count_sql(scan: Scan) -> str:
    return "count(DISTINCT series_id)" if scan.by_series else "count(*)"


def _where_sql(scan: Scan, arguments: _Arguments) -> str:
    filters = _filters_sql(scan, arguments)
    if scan.among is not None or scan.series:
        return filters
    by_terms = (any_of(HasKey(*term.split(":", 1)) for term in terms) for terms in scan.terms)
    return f"{filters} AND {_may_meet_sql(all_of([*by_terms, scan.condition or EVERYTHING]), arguments)}"


def _may_meet_sql(condition: Condition, arguments: _Arguments) -> str:
    """Return a test that the index answers, and that every zine which meets the condition passes."""
    query = _token_query(condition)
    return _candidates_sql([query], arguments, list(_named_ids(condition))) if query else "true"


def _candidates_sql(queries: Sequence[str], arguments: _Arguments, ids: Sequence[str] = ()) -> str:
    """Return the test that a zine may match one of these queries of its tokens, or has one of these IDs."""
    serials = tokens.candidates_sql(arguments.bind(queries, "text[]"))
    if ids:
        serials += f" UNION ALL SELECT serial FROM zine WHERE id = ANY({arguments.bind(ids, 'text[]')})"
    return f"serial = ANY(ARRAY({serials}))"


def _token_query(condition: Condition) -> str:
    """Return a query that finds all that meet the condition, apart from `_named_ids`. It may be empty."""
    match condition:
        case HasWord(word, levels):
            level = levels[0] if len(levels) == 1 else ""
            known, mask, _ = word.partition("*")
            *whole, last = known.split(" ")
            queries = [tokens.has(each, level) for each in whole if each]
            return tokens.has_all([*queries, last and tokens.has(last, level, is_prefix=bool(mask))])
        case HasKey(facet, key):
            return tokens.has(f"{facet}:{key}")
        case HasId():
            return tokens.TOO_LONG
        case Compound(operator, parts):
            return (tokens.has_all if operator == "and" else tokens.has_any)(map(_token_query, parts))
        case InSeries() | InYears() | Not():
            return ""


def _named_ids(condition: Condition) -> Iterator[str]:
    if isinstance(condition, HasId):
        yield from condition.ids
    elif isinstance(condition, Compound):
        for part in condition.parts:
            yield from _named_ids(part)


def _filters_sql(scan: Scan, arguments: _Arguments) -> str:
    conditions = ["state = 'live'", *(f"terms && {arguments.bind(terms, 'text[]')}" for terms in scan.terms)]
    if scan.among is not None:
        conditions.append(f"serial = ANY({arguments.bind(scan.among, 'bigint[]')})")
    if scan.members:
        conditions.append(f"held_by && {arguments.bind(scan.members, 'text[]')}")
    if scan.shared_with:
        conditions.append(f"held_by && {arguments.bind([scan.shared_with], 'text[]')}")
    if scan.series:
        conditions.append(f"series_id = ANY({arguments.bind(scan.series, 'text[]')})")
    if scan.online:
        conditions.append("is_online")
    if scan.years:
        conditions.append(_condition_sql(InYears(*scan.years), arguments))
    if scan.condition:
        conditions.append(_condition_sql(scan.condition, arguments))
    return " AND ".join(conditions)


def _score_sql(text: TextQuery, arguments: _Arguments) -> str:
    if not text.words:
        return "0"
    key, whole = arguments.bind(f"% {text.key} %"), arguments.bind(f"% {text.joined} %")
    title = arguments.bind(f" {' '.join(text.words)} ")
    words = arguments.bind([f"% {word} %" for word in text.words], "text[]")
    begun = arguments.bind([f"% {word}%" for word in text.words], "text[]")
    signals = (
        f"{_KEYS} LIKE {key}",
        f"{_KEYS} LIKE {whole}",
        f"split_part({_TITLES}, '/', 1) = {title}",
        f"{_TITLES} LIKE ALL({words})",
        f"{_TITLES} LIKE ANY({begun})",
        f"{_MAKERS} LIKE ANY({words})",
        f"{_TOPICS} LIKE ANY({words})",
    )
    # Each signal outweighs all those after it.
    return " + ".join(f"({signal})::int * {1 << weight}" for weight, signal in enumerate(reversed(signals)))


def _condition_sql(condition: Condition, arguments: _Arguments) -> str:
    match condition:
        case HasWord():
            return _any_word_sql([condition], arguments)
        case HasKey(facet, key):
            return f"{arguments.bind(f'{facet}:{key}')} = ANY(terms)"
        case HasId(ids):
            return f"id IN (SELECT unnest({arguments.bind(ids, 'text[]')}))"
        case InSeries(ids):
            return f"series_id IN (SELECT unnest({arguments.bind(ids, 'text[]')}))"
        case InYears(first, last):
            since, until = arguments.bind(first, "int"), arguments.bind(last, "int")
            return f"(year_from <= {until} AND coalesce(year_to, year_from) >= {since})"
        case Not(part):
            return f"({_condition_sql(part, arguments)}) IS NOT TRUE"
        case Compound(operator, ()):
            return "true" if operator == "and" else "false"
        case Compound("or", parts):
            words = [part for part in parts if isinstance(part, HasWord)]
            tests = [_condition_sql(part, arguments) for part in parts if not isinstance(part, HasWord)]
            return f"({' OR '.join([*tests, _any_word_sql(words, arguments)] if words else tests)})"
        case Compound(_, parts):
            return f"({' AND '.join(_condition_sql(part, arguments) for part in parts)})"


def _any_word_sql(wanted: Sequence[HasWord], arguments: _Arguments) -> str:
    """Return a test for any of the words. One pattern for dozens of them is far quicker than one for each."""

    def has_any(words: Sequence[HasWord]) -> str:
        if len(words) == 1:
            return "LIKE " + arguments.bind(f"% {words[0].word} %".replace("*", "%"))
        return "~ " + arguments.bind(f" (?:{'|'.join(each.word for each in words)}) ".replace("*", ".*"))

    within = [
        f"split_part(words, '|', {number}) {has_any(words)}"
        for number, level in enumerate((*ANYWHERE, *FIELD_LEVELS), start=2)
        if (words := [each for each in wanted if level in each.levels])
    ]
    # The first test is the quick one, and spares most rows the second.
    return f"(words {has_any(wanted)} AND ({' OR '.join(within)}))"
