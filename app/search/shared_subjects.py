"""Finds the zines that share a rare subject, or a rare combination of subjects, with a publication."""

from collections.abc import Awaitable, Callable, Mapping, Sequence
from itertools import combinations
from math import log, prod, sqrt

from msgspec import Struct

_MAX_COUNTED = 24
_MAX_COMBINED = 6
_SAMPLE_SIZE = 10
_MAX_SHARE = 0.05
_ISSUES_PER_SERIES = 3
"""A generous guess, by which a number of zines says whether it is worth counting their series."""


class Sample(Struct, frozen=True):
    """How many series have all of some subjects, and the Union IDs of a few."""

    count: int
    ids: list[str]


class SharedSubjects(Struct, frozen=True):
    candidates: list[str]
    """Union IDs. The index may be behind, so their subjects must be read from their records."""
    rarity: dict[str, float]
    """For each key that another series has, its inverse document frequency."""


TakeSamples = Callable[[Sequence[Sequence[str]], int], Awaitable[list[Sample]]]
"""Given sets of subject keys and a size, samples one zine to a series."""


async def find_shared_subjects(
    take: TakeSamples, own: Mapping[str, int], everyone: Mapping[str, int], size: int
) -> SharedSubjects:
    """Return candidates in a catalog of `size` zines. `own` and `everyone` count zines by subject key.

    A subject is rare if its series number no more than the square root of the catalog's size. Two or three
    together say more, and so may have two or three times as many. If nothing is that rare, the rarest
    subject will do, unless it is common.
    """
    keys, most = list(own)[:_MAX_COUNTED], sqrt(size) + 1
    shares = {
        key: (everyone[key] - own[key]) / max(size, everyone[key])
        for key in keys
        if everyone.get(key, 0) > own[key]
    }
    rarest = sorted(shares, key=shares.__getitem__)[:_MAX_COMBINED]
    sets = [
        subset
        for length in (3, 2, 1)
        for subset in combinations(rarest[: _MAX_COMBINED - (length == 3)], length)
        if size * prod(shares[key] for key in subset) <= most * _ISSUES_PER_SERIES
    ]
    samples = await take(sets, _SAMPLE_SIZE) if sets else []
    rare = [sample for keys, sample in zip(sets, samples, strict=True) if sample.count <= most * len(keys)]
    # The publication's own series is in every sample.
    if all(sample.count <= 1 for sample in rare) and rarest and shares[rarest[0]] <= _MAX_SHARE:
        rare = await take([rarest[:1]], _SAMPLE_SIZE * 2)
    ids = [union_id for sample in rare for union_id in sample.ids]
    return SharedSubjects(list(dict.fromkeys(ids)), {key: -log(share) for key, share in shares.items()})
