"""What a change leads to, worked out before any ID is given or anything is written.

This is most of the work of placing records, and it needs no lock. So workers do it side by side, and each
then looks again as the sole writer, when only what another has changed meanwhile is worked out anew.
"""

from collections.abc import Collection, Iterable, Mapping, Sequence
from typing import TypeVar

from msgspec import Struct

from app.catalog.pacing import paced
from app.catalog.resolving.derive import zine_draft
from app.catalog.resolving.neighbourhood import Gathering, gather
from app.catalog.resolving.rulings import rulings_of
from app.matching.clustering import Clustering, cluster_each, combined
from app.store.database import Connection
from app.store.identities import ZineRow

T = TypeVar("T")
_ByRecords = dict[frozenset[int], T]


class Outlook(Struct, frozen=True):
    gathering: Gathering
    clusterings: _ByRecords[Clustering]
    drafts: _ByRecords[ZineRow]

    def clustering(self) -> Clustering:
        return combined(self.clusterings.values())

    def draft_of(self, zine: Sequence[int]) -> ZineRow:
        keys = frozenset(zine)
        if keys not in self.drafts:
            self.drafts[keys] = zine_draft([self.gathering.neighbours[key] for key in zine])
        return self.drafts[keys]


async def foresee(db: Connection, changed: Collection[int]) -> Outlook:
    """A first look, with the zines of the changed records drafted."""
    outlook, changed = await look(db, changed), set(changed)
    async for zine in paced(zine for series in outlook.clustering().series for zine in series):
        if not changed.isdisjoint(zine):
            outlook.draft_of(zine)
    return outlook


async def look(db: Connection, changed: Collection[int], earlier: Outlook | None = None) -> Outlook:
    """What holds now. An `earlier` outlook for the same records saves time, and changes no result."""
    now = await gather(db, changed, earlier.gathering if earlier else None)
    clusterings: _ByRecords[Clustering] = {}
    drafts: _ByRecords[ZineRow] = {}
    if earlier and earlier.gathering.decisions == now.decisions:
        then = earlier.gathering.neighbours
        stale = [key for key in then if now.neighbours.get(key) is not then[key]]
        if not stale and len(now.neighbours) == len(then):
            return earlier
        clusterings, drafts = _without(earlier.clusterings, stale), _without(earlier.drafts, stale)
    live = {key: n.features for key, n in now.neighbours.items() if n.is_live}
    return Outlook(now, cluster_each(live, rulings_of(now.decisions), clusterings), drafts)


def _without(results: Mapping[frozenset[int], T], stale: Iterable[int]) -> _ByRecords[T]:
    unwanted = frozenset(stale)
    return {keys: result for keys, result in results.items() if keys.isdisjoint(unwanted)}
