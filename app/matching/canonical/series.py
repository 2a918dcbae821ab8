"""Finds what the issues of one series agree on, which is evidence for an issue that does not say."""

from collections import Counter
from collections.abc import Hashable, Sequence

from msgspec import Struct

from app.matching.canonical.clean import clean_field, clean_title
from app.matching.canonical.fields import get_field_rule, split_name
from app.matching.canonical.reconcile import MemberRecord, reconcile_field
from app.matching.canonical.rules import load_rules
from app.matching.features.words import NOT_NAMES, split_words
from app.zinecore.record import is_stand_in, real_values


class SeriesFacts(Struct, frozen=True, gc=False):
    """What all the issues that say anything say. A field is empty if they disagree."""

    creator: tuple[str, ...] = ()
    language: tuple[str, ...] = ()
    spellings: dict[Hashable, str] = {}
    """How each title that some record has in lower case is written by the others, by the title's key."""


def find_series_facts(zines: Sequence[Sequence[MemberRecord]]) -> SeriesFacts:
    """Return the facts of a series, given the public records of each of its zines."""
    records = [given for zine in zines for given in zine]
    if len(records) < 2:
        return SeriesFacts()
    return SeriesFacts(_agreed_creator(zines), _agreed("language", zines), _spellings(records))


def _agreed_creator(zines: Sequence[Sequence[MemberRecord]]) -> tuple[str, ...]:
    """Return the makers of every issue that names any. One withheld maker in the series rules that out."""
    if any("creator" in given.withheld for zine in zines for given in zine):
        return ()
    names = _agreed("creator", zines)
    # "Anonymous" is one issue's choice, and names nobody.
    return () if any(NOT_NAMES.issuperset(split_words(name)) for name in names) else names


def _agreed(field: str, zines: Sequence[Sequence[MemberRecord]]) -> tuple[str, ...]:
    """Return a field's values if each zine that states any states them all, in whatever spelling.

    A zine whose values are all cleaned away disagrees: "various" or a press is not a blank.
    """
    records = [found for zine in zines if (found := [g.record for g in zine if _states(g, field)])]
    if len(records) in (0, len(zines)):
        return ()
    stating = [
        sorted({v for record in found for v in clean_field(record, field) if not is_stand_in(field, v)})
        for found in records
    ]
    if not all(stating):
        return ()
    counts = reconcile_field(field, sorted(stating))
    return tuple(counts) if all(count == len(stating) for count in counts.values()) else ()


def _states(given: MemberRecord, field: str) -> bool:
    return field not in given.filled and not all(
        map(load_rules().blank.fullmatch, real_values(given.record, field))
    )


def _spellings(records: Sequence[MemberRecord]) -> dict[Hashable, str]:
    """Return the commonest spelling in mixed case of each name that is also typed in lower case."""
    if not any(given.record.title.islower() for given in records):
        return {}
    names = Counter(split_name(clean_title(given.record.title))[0] for given in records)
    mixed = [name for name in names if not (name.islower() or name.isupper())]
    key = get_field_rule("title").key
    return {key(name): name for name in sorted(mixed, key=lambda name: (names[name], name))}
