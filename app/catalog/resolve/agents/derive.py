"""Derives the rows of credits and agents from their clusters and IDs."""

from collections.abc import Collection, Sequence

from msgspec import structs

from app.catalog.resolve.agents.credits import StoredCredit
from app.catalog.resolve.agents.neighbourhood import CreditNeighbourhood
from app.catalog.resolve.ids import IdAssignment
from app.matching.agents import describe_agent
from app.matching.agents.description import without_added_surnames
from app.search.agents import lookup_key, name_words
from app.store.database import digest_of
from app.store.union.identities import AgentIdentity, AgentRow, Clock

AgentIds = IdAssignment[AgentIdentity]


def derive_credits(neighbourhood: CreditNeighbourhood, agent_ids: AgentIds) -> list[StoredCredit]:
    """Return the credit rows that differ from those stored."""
    rows = (
        structs.replace(row, agent_id=agent_ids.ids.get(key), claims=agent_ids.claims.get(key, row.claims))
        for key, row in sorted(neighbourhood.credits.items())
    )
    return [row for row in rows if row != neighbourhood.stored.get(row.id)]


def derive_agents(
    neighbourhood: CreditNeighbourhood, agent_ids: AgentIds, clock: Clock, changed: Collection[int]
) -> list[AgentRow]:
    """Return the rows that differ from those stored, of the agents that a `changed` credit has or had."""
    touched = {agent_ids.ids.get(key) for key in changed}
    touched.update(neighbourhood.stored[key].agent_id for key in changed if key in neighbourhood.stored)
    rows = []
    for agent_id, cluster in agent_ids.clusters.items():
        if agent_id not in touched:
            continue
        draft = _draft_agent([neighbourhood.credits[key] for key in cluster])
        stored = agent_ids.before.get(agent_id)
        if stored is None or stored.digest != draft.digest:
            serial = agent_ids.serials[agent_id]
            rows.append(structs.replace(draft, id=agent_id, serial=serial, change=clock.tick()))
    return rows + [
        AgentRow(old.id, old.serial, old.state, old.merged_into, clock.tick()) for old in agent_ids.retired
    ]


def _draft_agent(credits: Sequence[StoredCredit]) -> AgentRow:
    """Return an agent's row without its ID."""
    evidence = {row.id: row.evidence for row in credits if row.evidence}
    described = describe_agent(evidence.values())
    if len({row.name_digest for row in credits}) > 1:
        # A surname that a library added to the zine's own name must not find the agent.
        printed = without_added_surnames(evidence)
        credits = [row for row in credits if printed[row.id].name == row.name]
    names = {described.display_name, *described.aliases, *(row.name for row in credits)}
    forms = sorted(names | {row.form for row in credits})
    draft = AgentRow(
        id="",
        serial=0,
        state="live",
        merged_into=None,
        change=0,
        display_name=described.display_name,
        kind=described.kind,
        aliases=described.aliases,
        forms=forms,
        name_keys=sorted(set(map(lookup_key, forms))),
        words=" ".join(sorted({word for name in names for word in name_words(name)})),
    )
    return structs.replace(draft, digest=digest_of(draft))
