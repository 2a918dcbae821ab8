"""The libraries by place, for readers who want to borrow zines and makers who want to give theirs."""

from collections import defaultdict
from collections.abc import Iterable

from app.zinecore.companions import Repository
from app.zinecore.text import fold
from app.zinecore.values.places import country_and_state, normalize_place

_ELSEWHERE = "Other places"


def lends(library: Repository) -> bool:
    return bool(library.is_active and library.lends)


def takes_donations(library: Repository) -> bool:
    return bool(library.is_active and library.submission_allowed)


def group_by_place(libraries: Iterable[Repository]) -> dict[str, list[Repository]]:
    """Return libraries under headings such as "Oregon, United States", in order of country and state.

    Those whose place names neither come last. Under each heading, those that no longer run come last.
    """
    groups = defaultdict[tuple[str, str], list[Repository]](list)
    for library in sorted(libraries, key=lambda library: (not library.is_active, fold(library.name))):
        groups[country_and_state(normalize_place(library.location))].append(library)
    return {
        ", ".join(filter(None, reversed(place))) or _ELSEWHERE: groups[place]
        for place in sorted(groups, key=lambda place: (not any(place), *map(fold, place)))
    }
