"""The scale on which evidence is weighed."""

import math
from collections.abc import Iterable

from msgspec import Struct

LINK = 5.0
"""Findings that add up to this many points join two records."""
DOUBT = 4.0
"""From here up to `LINK`, a curator is asked."""
NEVER = -20.0
"""More than all other findings together can outweigh."""
LINK_SCORE = 0.5
"""`LINK` as a score."""


class Finding(Struct, frozen=True, gc=False):
    """One thing that can be said of two records, and what it counts for."""

    feature: str
    verdict: str
    weight: float


def weight_of(finding: Finding) -> float:
    return finding.weight


def points(findings: Iterable[Finding | None]) -> float:
    return sum([finding.weight for finding in findings if finding])


def as_score(total: float) -> float:
    """Points on a scale from 0 to 1."""
    return round(1 / (1 + math.exp(LINK - total)), 3)
