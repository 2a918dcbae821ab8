"""Loads every credit that a change can affect, so that the result does not depend on the order of arrival."""

from collections import defaultdict
from collections.abc import Collection, Iterable, Iterator, Mapping, Sequence

from msgspec import Struct

from app.catalog.resolve.agents.credits import StoredCredit
from app.matching.agents import Credit
from app.matching.agents.clustering import may_bear_on
from app.store.curation.decisions import AgentDecision, list_active_on_credits
from app.store.database import Database
from app.store.union import credits


class CreditNeighbourhood(Struct, frozen=True):
    """Connected credits by their IDs, and the decisions in force on them, oldest first."""

    credits: dict[int, StoredCredit]
    stored: dict[int, StoredCredit]
    """The same credits before the change, without the new ones."""
    decisions: list[AgentDecision]


async def load_credit_neighbourhood(
    db: Database, revised: Mapping[int, StoredCredit], stored: Collection[StoredCredit]
) -> CreditNeighbourhood:
    """Return the revised credits and all that like names, agents or decisions tie to them."""
    before = {row.id: row for row in stored}
    found_decisions: dict[int, AgentDecision] = {}
    seen_agents = set[str]()
    # The credits that have each key seen so far, whether or not they belong in the neighbourhood.
    by_key: dict[int, list[StoredCredit]] = {}
    # A credit's old keys count too, since it may have joined or parted the credits that have them.
    frontier = [*stored, *revised.values()]
    while frontier:
        keys = {key for row in frontier for key in row.keys} - by_key.keys()
        agent_ids = {agent_id for row in frontier for agent_id in row.claims} - seen_agents
        named = set[int]()
        credit_ids = {row.id for row in frontier} & before.keys()
        for decision in await list_active_on_credits(db, credit_ids, {row.fingerprint for row in frontier}):
            found_decisions[decision.id] = decision
            named.update(decision.left_sources, decision.right_sources)
        seen_agents |= agent_ids
        by_key |= {key: [] for key in keys}
        for row in await credits.find_neighbours(db, StoredCredit, keys, (), (), list(before)):
            for key in keys.intersection(row.keys):
                by_key[key].append(row)
        tied = await credits.find_neighbours(db, StoredCredit, (), agent_ids, named, list(before))
        found = {row.id: row for row in (*tied, *_with_like_names(frontier, by_key)) if row.id not in before}
        frontier = list(found.values())
        before |= found
    decisions = [found_decisions[number] for number in sorted(found_decisions)]
    return CreditNeighbourhood(before | dict(revised), before, decisions)


def _with_like_names(
    rows: Iterable[StoredCredit], by_key: Mapping[int, Sequence[StoredCredit]]
) -> Iterator[StoredCredit]:
    """Yield the credits that share a key with these, and can affect their agents."""
    evidence = defaultdict[int, list[Credit]](list)
    for row in rows:
        for key in row.keys:
            if row.evidence and by_key[key]:
                evidence[key].append(row.evidence)
    for key, own in evidence.items():
        bearing = may_bear_on(own, [row.evidence for row in by_key[key] if row.evidence])
        yield from (row for row in by_key[key] if row.evidence in bearing)
