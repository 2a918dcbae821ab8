"""Facet keys back into the words that libraries wrote."""

import time
from collections.abc import Awaitable, Callable, Mapping, Sequence

from app.search.facets import MOST_VALUES, SELF_NAMING, labels_of, plain_label
from app.search.query import FACETS, FacetValue
from app.store import zines
from app.store.database import Pool
from app.store.zines import Zine

Value = tuple[str, str]
"""A facet's name and a key."""
FirstWith = Callable[[Sequence[Value]], Awaitable[list[str]]]

_KEPT_SECONDS = 300.0
_MOST_KEPT = 50_000


class Labeller:
    """A value is spelled as on the page of results, or else as in the oldest zine that has it."""

    def __init__(self, pool: Pool) -> None:
        self._pool = pool
        self._kept: dict[Value, str] = {}
        self._kept_until = 0.0

    async def label(
        self, counts: Mapping[str, Mapping[str, int]], page: list[Zine], first_with: FirstWith
    ) -> dict[str, list[FacetValue]]:
        shown = {name: _in_order(name, counts.get(name, {})) for name in FACETS}
        labels = {name: _at_hand(name, keys, page) for name, keys in shown.items()}
        if elsewhere := [
            (name, key) for name, keys in shown.items() for key in keys if key not in labels[name]
        ]:
            for (name, key), label in (await self._oldest(elsewhere, first_with)).items():
                labels[name][key] = label
        # A value with no label is in no live record: the index has yet to hear of a change.
        return {
            name: [FacetValue(labels[name][key], counts[name][key]) for key in keys if key in labels[name]]
            for name, keys in shown.items()
        }

    async def _oldest(self, wanted: list[Value], first_with: FirstWith) -> dict[Value, str]:
        if (now := time.monotonic()) > self._kept_until or len(self._kept) > _MOST_KEPT:
            self._kept, self._kept_until = {}, now + _KEPT_SECONDS
        kept = self._kept
        if missing := [value for value in wanted if value not in kept]:
            oldest = await zines.get_live(self._pool, list(set(await first_with(missing))))
            oldest.sort(key=lambda zine: zine.serial)
            spellings = {name: _spellings(name, oldest) for name in {name for name, _ in missing}}
            kept |= {(name, key): spellings[name][key] for name, key in missing if key in spellings[name]}
        return {value: kept[value] for value in wanted if value in kept}


def _in_order(name: str, counts: Mapping[str, int]) -> list[str]:
    keys = sorted(sorted(counts), key=counts.__getitem__, reverse=True)[: MOST_VALUES[name]]
    return sorted(keys, key=int) if name == "year" else keys


def _at_hand(name: str, keys: list[str], page: list[Zine]) -> dict[str, str]:
    if name in SELF_NAMING:
        return {key: plain_label(name, key) for key in keys}
    return _spellings(name, page) if keys else {}


def _spellings(name: str, among: list[Zine]) -> dict[str, str]:
    """The first zine's, where they differ."""
    spellings: dict[str, str] = {}
    for zine in reversed(among):
        spellings |= labels_of(zine.record, name)
    return spellings
