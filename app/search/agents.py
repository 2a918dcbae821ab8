"""Agents in search: the words and the key of a name, and the filters that name an agent."""

from functools import lru_cache

from msgspec import structs

from app.search.facets import filter_key
from app.search.query.plan import QueryPlan
from app.search.words import split_words, uninvert_name, value_key
from app.store.database import Database
from app.store.union import agents
from app.zinecore.identifiers import AGENT, read_id_or_uri

_MAX_WORDS = 16
_MAX_WORD_LENGTH = 80


@lru_cache(maxsize=4096)
def name_words(name: str) -> tuple[str, ...]:
    """Return the words of a name, sorted. Years are left out, so that nobody is found by their age."""
    words = [word[:_MAX_WORD_LENGTH] for word in split_words(name)[:_MAX_WORDS]]
    undated = [word for word in words if not (len(word) == 4 and word.isdigit())]
    return tuple(sorted(set(undated or words))) or (value_key(name),)


def lookup_key(name: str) -> str:
    """Return the key that a name has in either order."""
    return " ".join(name_words(name))


async def resolve_agent_filters(db: Database, plan: QueryPlan) -> QueryPlan:
    """Return the plan with the agents that its filters `creator` and `agent` name, by their present IDs."""
    filters, given, creators = dict(plan.filters), plan.query.filters, []
    if "creator" in filters:
        names = [name for name in given["creator"] if name.strip()]
        creators = await agents.list_by_name_keys(db, list(map(lookup_key, names)))
        # A creator that has no agent is indexed by its name alone, with the first name first.
        uninverted = [filter_key("creator", uninvert_name(name)) for name in names]
        filters["creator"] = list(dict.fromkeys(filters["creator"] + uninverted))
    if "agent" in filters:
        ids = [agent_id for text in given["agent"] if (agent_id := read_id_or_uri(text, AGENT))]
        filters["agent"] = await agents.list_current_ids(db, ids) or filters["agent"]
    return structs.replace(plan, filters=filters, creator_agents=tuple(agent.id for agent in creators))
