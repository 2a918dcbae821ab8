"""The steps that turn the names in public records into agents with permanent IDs."""

from collections.abc import Collection, Iterable

from app.catalog.resolve.agents.clusters import cluster_agents, listed_credits
from app.catalog.resolve.agents.credits import StoredCredit, revise_credits
from app.catalog.resolve.agents.derive import AgentIds, derive_agents, derive_credits
from app.catalog.resolve.agents.neighbourhood import CreditNeighbourhood, load_credit_neighbourhood
from app.catalog.resolve.derive import SeriesIds, UnionIds
from app.catalog.resolve.ids import assign
from app.catalog.resolve.plan import ResolutionPlan
from app.store.database import Connection
from app.store.union import credits, identities
from app.store.union.identities import AgentIdentity, AgentRow, Clock


async def resolve_agents(
    db: Connection,
    clock: Clock,
    plan: ResolutionPlan,
    series_ids: SeriesIds,
    union_ids: UnionIds,
    changed: Collection[int],
) -> set[str]:
    """Store the credits of the changed records and their agents. Return the zines that this may affect."""
    # Read the names that the public may see, and load every credit that they can affect.
    stored = await credits.list_by_sources(db, StoredCredit, changed)
    revised = revise_credits(plan, series_ids, union_ids, clock, changed, stored)
    neighbourhood = await load_credit_neighbourhood(db, revised, stored)

    # Cluster them. An unlisted agent is like a zine that is taken down: its ID leads nowhere meanwhile.
    clusters = cluster_agents(neighbourhood)
    listed = listed_credits(clusters, neighbourhood)
    held = {row.agent_id for row in neighbourhood.stored.values() if row.agent_id}
    agent_ids = await assign(db, clock, "agent", AgentIdentity, clusters, held, listed)

    # Write the rows that differ from those stored.
    moved = derive_credits(neighbourhood, agent_ids)
    agents = derive_agents(neighbourhood, agent_ids, clock, {*revised, *(row.id for row in moved)})
    await credits.save(db, moved)
    await identities.save_agents(db, agents, agent_ids.change_in_live_count(agents))

    zines = {union_ids.ids[key] for key in changed if key in union_ids.ids}
    return zines | _zines_of(neighbourhood, {row.id for row in moved} | _renamed_credits(agent_ids, agents))


def _renamed_credits(agent_ids: AgentIds, agents: Iterable[AgentRow]) -> set[int]:
    """Return the credits of those of the agents whose display names have changed."""
    before = agent_ids.before
    renamed = (
        row.id for row in agents if row.id in before and before[row.id].display_name != row.display_name
    )
    return {key for agent_id in renamed for key in agent_ids.clusters.get(agent_id, ())}


def _zines_of(neighbourhood: CreditNeighbourhood, credit_ids: Iterable[int]) -> set[str]:
    """Return the zines that these credits are in, or were in before the change."""
    rows = (side.get(key) for key in credit_ids for side in (neighbourhood.stored, neighbourhood.credits))
    return {row.zine_id for row in rows if row and row.zine_id}
