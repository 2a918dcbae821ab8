"""Keep the counts that the pages show, and index zines for a search without Typesense."""

from alembic import op

revision = "0019"
down_revision = "0018"

_TALLIES_OF = """
    CREATE FUNCTION tallies_of(held_by text[], terms text[], year_from int, year_to int)
    RETURNS TABLE (name text, key text) LANGUAGE sql IMMUTABLE AS $$
        SELECT CASE WHEN one = other THEN 'member' ELSE 'shared with ' || one END, other
        FROM (SELECT unnest(held_by)) a (one), (SELECT unnest(held_by)) b (other)
        UNION ALL SELECT 'held alone', held_by[1] WHERE cardinality(held_by) = 1
        UNION ALL SELECT split_part(term, ':', 1), split_part(term, ':', 2)
            FROM (SELECT unnest(terms)) t (term)
            WHERE term ^@ 'subject:' OR term ^@ 'genre:' OR term ^@ 'place:'
        UNION ALL SELECT 'year', generate_series(year_from, coalesce(year_to, year_from))::text
        UNION ALL SELECT 'decade',
            generate_series(year_from / 10 * 10, coalesce(year_to, year_from), 10)::text
    $$"""

# A tsvector holds a megabyte, and a word of two kilobytes.
_TOKENS_OF = """
    CREATE FUNCTION tokens_of(words text, terms text[]) RETURNS tsvector LANGUAGE sql STABLE AS $$
        SELECT CASE WHEN octet_length(words) + octet_length(terms::text) > 100000 THEN 'too_long'
        ELSE array_to_tsvector(ARRAY(
            SELECT left(mark || word, 100) FROM (
                SELECT '', string_to_table(substr(words, strpos(words, '|') + 1), ' ')
                UNION ALL SELECT 'keys:', string_to_table(split_part(words, '|', 2), ' ')
                UNION ALL SELECT 'titles:', string_to_table(split_part(words, '|', 3), ' ')
                UNION ALL SELECT '', unnest(terms)
            ) marked (mark, word) WHERE word NOT IN ('', '|', '/')
        )) END
    $$"""

_ADD_TO_TALLIES = """
    INSERT INTO tally (name, key, zines)
    SELECT name COLLATE "C", key COLLATE "C", sum(sign)
    FROM ({rows}) changed, tallies_of(held_by, terms, year_from, year_to)
    GROUP BY 1, 2 HAVING sum(sign) <> 0 ORDER BY 1, 2
    ON CONFLICT (name, key) DO UPDATE SET zines = tally.zines + excluded.zines"""
_ROWS = "SELECT {} AS sign, held_by, terms, year_from, year_to FROM {} WHERE state = 'live'"
_OLD, _NEW = _ROWS.format(-1, "old_rows"), _ROWS.format(1, "new_rows")

_CLEAR_TOKENS = """
    INSERT INTO zine_tokens (serial) SELECT serial FROM new_rows
    ON CONFLICT (serial) DO UPDATE SET tokens = NULL"""
_DELETE_TOKENS = "DELETE FROM zine_tokens WHERE serial IN (SELECT serial FROM old_rows)"

_TRIGGERS = {
    "insert": ("NEW TABLE new_rows", _NEW, _CLEAR_TOKENS),
    "update": ("OLD TABLE old_rows NEW TABLE new_rows", f"{_OLD} UNION ALL {_NEW}", _CLEAR_TOKENS),
    "delete": ("OLD TABLE old_rows", _OLD, _DELETE_TOKENS),
}


def upgrade() -> None:
    # Nobody may write a zine between the filling of the tables and the making of the triggers.
    op.execute("LOCK zine IN SHARE ROW EXCLUSIVE MODE")
    op.execute(
        """CREATE INDEX zine_held_alone_idx ON zine ((held_by[1]), split_part(words COLLATE "C", '|', 1))
           WHERE cardinality(held_by) = 1"""
    )
    op.execute(
        """CREATE TABLE tally (
               name text COLLATE "C", key text COLLATE "C", zines bigint NOT NULL, PRIMARY KEY (name, key)
           )"""
    )
    op.execute(_TALLIES_OF)
    op.execute(_ADD_TO_TALLIES.format(rows=_ROWS.format(1, "zine")))

    op.execute("CREATE TABLE zine_tokens (serial bigint PRIMARY KEY, tokens tsvector)")
    op.execute(_TOKENS_OF)
    op.execute("INSERT INTO zine_tokens SELECT serial, tokens_of(words, terms) FROM zine")
    op.execute("CREATE INDEX zine_tokens_idx ON zine_tokens USING gin (tokens) WHERE tokens IS NOT NULL")
    op.execute("CREATE INDEX zine_tokens_waiting_idx ON zine_tokens (serial) WHERE tokens IS NULL")

    for event, (tables, rows, keep_tokens) in _TRIGGERS.items():
        op.execute(
            f"""CREATE FUNCTION follow_zine_{event}() RETURNS trigger LANGUAGE plpgsql AS $$
                DECLARE emptied tid[];
                BEGIN
                    WITH added AS ({_ADD_TO_TALLIES.format(rows=rows)} RETURNING ctid, zines)
                    SELECT array_agg(ctid) INTO emptied FROM added WHERE zines = 0;
                    -- A key may be a word that was taken out, or the code of a library that has left.
                    IF emptied IS NOT NULL THEN DELETE FROM tally WHERE ctid = ANY(emptied); END IF;
                    {keep_tokens};
                    RETURN NULL;
                END $$"""
        )
        op.execute(
            f"""CREATE TRIGGER follow_zine_{event} AFTER {event} ON zine REFERENCING {tables}
                FOR EACH STATEMENT EXECUTE FUNCTION follow_zine_{event}()"""
        )
