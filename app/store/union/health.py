"""Checks on the worker's results: how much work is waiting, and whether the tables agree."""

from msgspec import Struct, convert

from app.store.database import Connection, Database, fetch_column

# What must be true of the tables. Each query finds the rows of which it is not.
_RULES = {
    "record {} is neither placed nor queued": """
        SELECT m.code || '/' || internal_id
        FROM source_record s JOIN member m ON m.id = s.member_id LEFT JOIN placement p ON p.source_id = s.id
        WHERE (p.version IS DISTINCT FROM s.version
               OR (s.withdrawn OR s.unpublished_reason <> '' OR p.taken_down) <> (p.zine_id IS NULL))
          AND NOT EXISTS (SELECT FROM job WHERE source_id = s.id)""",
    "a record is placed in zine {}, which is not live or is in another series": """
        SELECT p.zine_id FROM placement p LEFT JOIN zine z ON z.id = p.zine_id
        WHERE p.zine_id IS NOT NULL
          AND (z.state IS DISTINCT FROM 'live' OR z.series_id IS DISTINCT FROM p.series_id)""",
    "zine {} is live but has no record, or names other holders than its records do": """
        SELECT z.id FROM zine z LEFT JOIN (
            SELECT zine_id, array_agg(DISTINCT m.code)::text[] COLLATE "default" AS codes
            FROM placement p JOIN source_record s ON s.id = p.source_id JOIN member m ON m.id = s.member_id
            GROUP BY zine_id
        ) held ON held.zine_id = z.id
        WHERE state = 'live' AND (codes @> held_by AND held_by @> codes) IS NOT TRUE""",
    "zine {} is in a series that is not live": """
        SELECT z.id FROM zine z LEFT JOIN series s ON s.id = z.series_id
        WHERE z.state = 'live' AND s.state IS DISTINCT FROM 'live'""",
    "series {} is live but has no zine": """
        SELECT id FROM series s
        WHERE state = 'live' AND NOT EXISTS (SELECT FROM zine WHERE series_id = s.id)""",
    "credit {} is not in its record's zine, or belongs to an agent that is not live": """
        SELECT c.id FROM credit c LEFT JOIN placement p USING (source_id)
        LEFT JOIN agent a ON a.id = c.agent_id
        WHERE (c.zine_id IS NOT NULL AND c.zine_id IS DISTINCT FROM p.zine_id)
           OR (c.agent_id IS NOT NULL AND (a.state IS DISTINCT FROM 'live' OR c.zine_id IS NULL))""",
    "agent {} is live but has no credit": """
        SELECT id FROM agent a
        WHERE state = 'live' AND NOT EXISTS (SELECT FROM credit WHERE agent_id = a.id)""",
    "zine {} names other agents than its credits do": """
        SELECT id FROM zine z WHERE agent_ids COLLATE "C" <> ARRAY(
            SELECT DISTINCT agent_id FROM credit WHERE zine_id = z.id AND agent_id IS NOT NULL ORDER BY 1)""",
    "the count of agents is kept as {}, which is wrong": """
        SELECT live_agents FROM clock
        WHERE live_agents <> (SELECT count(*) FROM agent WHERE state = 'live')""",
    **{
        f"{table} {{}} is merged, but does not reach its successor in one hop": f"""
            SELECT a.id FROM {table} a LEFT JOIN {table} b ON b.id = a.merged_into
            WHERE a.state = 'merged' AND coalesce(b.state, 'merged') = 'merged'"""
        for table in ("zine", "series", "agent")
    },
    "the count of zines is kept as {}, which is wrong": """
        SELECT live_zines FROM clock WHERE live_zines <> (SELECT count(*) FROM zine WHERE state = 'live')""",
    "the tally of {} is wrong": """
        SELECT name || ' ' || key FROM tally FULL JOIN (
            SELECT name COLLATE "C", key COLLATE "C", count(*)
            FROM zine, tallies_of(held_by, terms, year_from, year_to) WHERE state = 'live' GROUP BY 1, 2
        ) counted USING (name, key) WHERE zines IS DISTINCT FROM count""",
    "zine {} is indexed in Postgres by other words than it has": """
        SELECT id FROM zine z LEFT JOIN zine_tokens t USING (serial)
        WHERE t.serial IS NULL OR (tokens IS NOT NULL AND tokens <> tokens_of(words, terms))""",
}


class Backlog(Struct, frozen=True):
    zines: int
    queue_depth: int
    queue_oldest_seconds: float
    set_aside_records: int
    imports_waiting: int
    index_lag_zines: int
    index_lag_seconds: float


async def measure_backlog(db: Database, alias: str | None) -> Backlog:
    """Measure the waiting work. With no alias there is no index, and so no lag.

    It reads the work and not the catalog, so a large catalog costs no more.
    """
    query = """
        WITH reached AS (
            SELECT coalesce((SELECT change FROM search_index WHERE alias = $1), 0) AS change
            WHERE $1 IS NOT NULL)
        SELECT (SELECT live_zines FROM clock) AS zines,
            count(*) - count(error) AS queue_depth,
            coalesce(date_part('epoch', now() - min(queued_at) FILTER (WHERE error IS NULL)), 0)
                AS queue_oldest_seconds,
            count(error) AS set_aside_records,
            (SELECT count(*) FROM import WHERE state IN ('queued', 'running')) AS imports_waiting,
            (SELECT count(*) FROM zine WHERE change > (TABLE reached) AND change <= (SELECT tick FROM clock))
                AS index_lag_zines,
            coalesce((SELECT date_part('epoch', now() - updated_at) FROM zine
                      WHERE change > (TABLE reached) ORDER BY change LIMIT 1), 0) AS index_lag_seconds
        FROM job"""
    (row,) = await db.fetch(query, alias)
    return convert(dict(row), Backlog)


async def find_inconsistencies(db: Connection, max_per_rule: int = 20) -> list[str]:
    """Return a message for each row that breaks a rule."""
    return [
        message.format(subject)
        for message, query in _RULES.items()
        for subject in await fetch_column(db, f"{query} LIMIT $1", max_per_rule)
    ]
