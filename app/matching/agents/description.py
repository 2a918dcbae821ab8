"""Chooses the name that an agent is shown by, so that the catalog tells no more than the zines do."""

from collections import Counter
from collections.abc import Iterable, Mapping
from typing import NamedTuple

from msgspec import structs

from app.matching.agents.credits import Credit
from app.matching.agents.names import Kind, Name, is_inverted, natural_order, read_name
from app.matching.agents.variants import is_part_of, is_spelling_of


class AgentDescription(NamedTuple):
    """What the public sees of an agent."""

    display_name: str
    kind: Kind
    aliases: tuple[str, ...]


def describe_agent(credits: Iterable[Credit]) -> AgentDescription:
    """Return the name that most libraries took from the zines, the kind, and the name's other spellings."""
    by_name = _group_by_name(without_added_surnames(dict(enumerate(credits))).values())
    name = max(sorted(by_name), key=lambda name: _attestation(name, by_name[name]))
    spellings = Counter((natural_order(credit.name), credit.library) for credit in by_name[name])
    libraries = Counter(spelling for spelling, _ in spellings)
    shown = max(
        sorted(libraries), key=lambda text: (_is_well_cased(text), libraries[text], not text.isascii())
    )
    aliases = {
        text.casefold(): text
        for other in by_name
        if is_spelling_of(other, name)
        for text in sorted({credit.name for credit in by_name[other]}, reverse=True)
    }
    aliases.pop(shown.casefold(), None)
    # "Moth Light" reads as a person until another credit says "Moth Light Press".
    kinds = {credit.kind for group in by_name.values() for credit in group} - {"person"}
    kind = max(kinds, default=name.kind) if name.is_person else name.kind
    return AgentDescription(shown, kind, tuple(sorted(aliases.values())))


def without_added_surnames(credits: Mapping[int, Credit]) -> dict[int, Credit]:
    """Give a credit the first name that its zine is shown with, if it adds a surname to that name.

    The surname may come from outside the zine, so it must neither be shown nor lead to other zines. It
    stays if as many libraries give it and one of them copied it from the series.
    """
    result = dict(credits)
    if not any(read_name(credit.name).hides_surname for credit in credits.values()):
        return result
    printed = {
        (credit.series, read_name(credit.name)) for credit in credits.values() if is_transcribed(credit)
    }
    zines: dict[tuple[str, str], list[int]] = {}
    for key, credit in credits.items():
        zines.setdefault((credit.series, credit.zine), []).append(key)
    for (series, _), keys in zines.items():
        if len(keys) == 1:
            continue
        by_name = _group_by_name(credits[key] for key in keys)
        for short in sorted((name for name in by_name if name.hides_surname), reverse=True):
            text = min(credit.name for credit in by_name[short])
            added = {
                name
                for name in _outvoted_by(short, by_name)
                if (series, name) not in printed or _libraries(by_name[name]) < _libraries(by_name[short])
            }
            for key in keys:
                if added and read_name(credits[key].name) in added:
                    result[key] = structs.replace(credits[key], name=text, places=(), born=None)
    return result


def are_listed_together(credits: Iterable[Credit], others: Iterable[Credit]) -> bool:
    """Say whether a library lists two names side by side for one zine, as it would two people."""
    lists = {(credit.zine, credit.library, credit.role) for credit in credits}
    return any((other.zine, other.library, other.role) in lists for other in others if other.zine)


def _outvoted_by(short: Name, by_name: Mapping[Name, list[Credit]]) -> list[Name]:
    """Return the fuller forms of a first name on one zine, unless one of them is the better attested."""
    fuller = [
        name
        for name, credits in by_name.items()
        if len(name.words) > 1
        and name.detail > short.detail
        and is_part_of(short, name)
        and not are_listed_together(by_name[short], credits)
    ]
    best = max([short, *fuller], key=lambda name: _attestation(name, by_name[name]))
    return fuller if best == short else []


def _group_by_name(credits: Iterable[Credit]) -> dict[Name, list[Credit]]:
    by_name: dict[Name, list[Credit]] = {}
    for credit in credits:
        by_name.setdefault(read_name(credit.name), []).append(credit)
    return by_name


def _attestation(name: Name, credits: list[Credit]) -> tuple[int, ...]:
    """Rank a name by how surely it is what the zines print. The last tie goes to the one that tells less."""
    return (
        _libraries(credits),
        # Cataloging rules shorten a maker's name where it is repeated as the publisher.
        any(credit.role != "publisher" for credit in credits),
        any(map(is_transcribed, credits)),
        len({credit.zine for credit in credits}),
        *(-amount for amount in name.detail),
    )


def _libraries(credits: Iterable[Credit]) -> int:
    return len({credit.library for credit in credits})


def is_transcribed(credit: Credit) -> bool:
    """Say whether a name reads as copied from the zine, and not as a heading from an authority file."""
    return credit.born is None and not is_inverted(credit.name)


def _is_well_cased(text: str) -> bool:
    return text[0].isupper() and not text.isupper()
