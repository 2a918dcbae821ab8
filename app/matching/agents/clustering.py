"""Groups credits into agents: equal names first, then shorter forms and misspellings, the nearest first."""

from collections.abc import Collection, Iterable, Iterator, Mapping, Sequence
from functools import lru_cache
from typing import NamedTuple

from msgspec import structs

from app.matching.agents.credits import Credit
from app.matching.agents.description import are_listed_together, is_transcribed, without_added_surnames
from app.matching.agents.names import Name, Scope, read_name
from app.matching.agents.variants import SHORT_FORMS, acronyms, core_words, variant_scope
from app.matching.clustering.constraints import (
    Constraints,
    Decision,
    DisjointSet,
    build_constraints,
    marks_conflict,
)
from app.matching.features.imprint import read_places
from app.matching.features.words import phonetic_key

_MAX_KEY_LENGTH = 60
# Sharing a town says little about two credits a generation apart.
_MAX_YEARS_APART = 20
# Comparing names takes quadratic time, and among this many none is the only candidate for another.
_MAX_BLOCK_NAMES = 200


class _Byline(NamedTuple):
    """One name in one series. Its credits are one agent unless dates or a curator tell them apart."""

    name: Name
    series: str
    born: int
    decisions: tuple[int, ...]


def agent_keys(credit: Credit) -> frozenset[str]:
    """Return the blocking keys: two credits can be one agent only if a chain of keys joins them."""
    return frozenset().union(*_keys(credit.name, credit.series, credit.places))


def may_bear_on(credits: Collection[Credit], others: Collection[Credit]) -> set[Credit]:
    """Return those of the `others` that can affect the agents of `credits`, with which they share one key.

    Most names that share a key are no forms of one another. Left in, they would chain ever more of a large
    catalog into one neighbourhood.
    """
    names, series = {read_name(credit.name) for credit in credits}, {credit.series for credit in credits}
    other_names = {read_name(credit.name) for credit in others}
    if len(names | other_names) > _MAX_BLOCK_NAMES:
        return set(others)
    alike = {other for other in other_names if any(_is_form_beyond_series(name, other) for name in names)}
    return {other for other in others if other.series in series or read_name(other.name) in alike}


def cluster_credits(credits: Mapping[int, Credit], decisions: Sequence[Decision] = ()) -> list[list[int]]:
    """Group credits into agents, whatever their order. Pass whole neighborhoods, and decisions oldest first.

    A decision's `left` and `right` are keys of `credits`, and its `level` is ignored.
    """
    constraints = build_constraints([structs.replace(d, level="series") for d in decisions], credits)[
        "series"
    ]
    agents = _Agents(credits, constraints)
    blocks = {scope: agents.blocks(scope) for scope in Scope}
    for scope in Scope:
        agents.join_equal_names(blocks[scope], scope)
    for scope in Scope:
        agents.join_variants(blocks[scope], scope)
    return agents.clusters()


def _is_form_beyond_series(a: Name, b: Name) -> bool:
    return any(variant_scope(*pair) in (Scope.TOWN, Scope.ANYWHERE) for pair in ((a, b), (b, a)))


@lru_cache(maxsize=2048)
def _keys(text: str, series: str, places: tuple[str, ...]) -> tuple[list[str], list[str], list[str]]:
    """Return a credit's keys for each `Scope`."""
    name = read_name(text)
    towns = [place.town[:_MAX_KEY_LENGTH] for place in read_places(places) if place.town]
    return (
        [f"series {series}:{stem}" for stem in _stems(name, Scope.SERIES)],
        [f"town {town}:{stem}" for town in towns for stem in _stems(name, Scope.TOWN)],
        list(_stems(name, Scope.ANYWHERE)),
    )


@lru_cache(maxsize=4096)
def _stems(name: Name, scope: Scope) -> frozenset[str]:
    """Return what a name shares with its variants. The wider the scope, the more they must share."""
    if scope > name.scope:
        return frozenset()
    core = core_words(name)
    first, last = core[0], core[-1]
    if scope is Scope.SERIES:
        stems = set(map(phonetic_key, (first, last, name.words[-1], "".join(name.words), *acronyms(name))))
    elif len(core) == 1:
        stems = {phonetic_key(first) if scope is Scope.TOWN else f"{phonetic_key(first)} {name.words[-1]}"}
    elif scope is Scope.TOWN:
        stems = {f"{first[0]} {last}", f"{SHORT_FORMS.get(first, first)[0]} {last}", f"{first} {last[:2]}-"}
    else:
        # A slip in one word leaves the other whole. The sorted words catch a heading without its comma.
        stems = {f"{phonetic_key(first)} {last[:3]}-", f"{first[:3]}- {last}", " ".join(sorted(name.words))}
    return frozenset(stem[:_MAX_KEY_LENGTH] for stem in stems)


class _Agents:
    """Bylines, numbered in the order of their contents, and the agents that they have formed so far."""

    def __init__(self, credits: Mapping[int, Credit], constraints: Constraints) -> None:
        shown = without_added_surnames(credits)
        members: dict[_Byline, list[int]] = {}
        for key, credit in shown.items():
            history = tuple(constraints.history_of(key))
            byline = _Byline(read_name(credit.name), credit.series, credit.born or 0, history)
            members.setdefault(byline, []).append(key)
        # A series' label is drawn at random, so it must settle nothing that the credits themselves can.
        self._bylines = sorted(
            members, key=lambda b: (b.name, _evidence(shown[key] for key in members[b]), b)
        )
        self._members = [members[byline] for byline in self._bylines]
        self._credits = [[shown[key] for key in keys] for keys in self._members]
        self._sets: DisjointSet[int] = DisjointSet()
        self._marks = [constraints.marks_of(keys[0]) for keys in self._members]
        self._born = [byline.born for byline in self._bylines]
        self._ambiguous: set[int] = set()
        decided: dict[int, int] = {}
        for number, keys in enumerate(self._members):
            if (group := constraints.group_of(keys[0])) is not None:
                self._unite(decided.setdefault(group, number), number)

    def blocks(self, scope: Scope) -> list[dict[Name, list[int]]]:
        """Return the bylines that share each key, by name."""
        sharing: dict[str, list[int]] = {}
        for number, credits in enumerate(self._credits):
            by_places = {credit.places: credit for credit in credits}
            for key in {key for c in by_places.values() for key in _keys(c.name, c.series, c.places)[scope]}:
                sharing.setdefault(key, []).append(number)
        blocks = []
        for numbers in sorted({tuple(numbers) for numbers in sharing.values() if len(numbers) > 1}):
            block: dict[Name, list[int]] = {}
            for number in numbers:
                block.setdefault(self._bylines[number].name, []).append(number)
            blocks.append(block)
        return blocks

    def join_equal_names(self, blocks: Iterable[Mapping[Name, list[int]]], scope: Scope) -> None:
        for numbers in (numbers for block in blocks for numbers in block.values()):
            # Once life dates show that a name has two bearers, the name alone no longer says which.
            has_namesakes = len({self._bylines[number].born for number in numbers} - {0}) > 1
            firsts: list[int] = []
            for number in numbers:
                if has_namesakes and not self._born[self._sets.find(number)]:
                    continue
                if not any(self._join(first, number) for first in firsts):
                    firsts.append(number)

    def join_variants(self, blocks: Iterable[Mapping[Name, list[int]]], scope: Scope) -> None:
        """Join each name to its fuller forms, if those are all one agent. The fullest names go first."""
        candidates: dict[int, set[int]] = {}
        for number, fuller in (pair for block in blocks for pair in self._variant_pairs(block, scope)):
            candidates.setdefault(number, set()).update(fuller)
        by_agent: dict[tuple[Name, int], set[int]] = {}
        for number in sorted(candidates):
            form = self._bylines[number].name, self._sets.find(number)
            by_agent.setdefault(form, set()).update(candidates[number])
        for name, agent in sorted(by_agent, key=lambda form: (form[0].detail, form), reverse=True):
            others = {self._sets.find(other) for other in by_agent[name, agent]}
            if len(others) > 1:
                self._ambiguous.add(agent)
            elif agent not in self._ambiguous:
                self._join(others.pop(), agent)

    def clusters(self) -> list[list[int]]:
        agents: dict[int, list[int]] = {}
        for number, keys in enumerate(self._members):
            agents.setdefault(self._sets.find(number), []).extend(keys)
        return sorted(map(sorted, agents.values()))

    def _variant_pairs(
        self, block: Mapping[Name, list[int]], scope: Scope
    ) -> Iterator[tuple[int, list[int]]]:
        """Yield each byline of a block with those that may be a fuller form of its name."""
        names = sorted(block, key=lambda name: (name.detail, name)) if len(block) <= _MAX_BLOCK_NAMES else []
        for position, name in enumerate(names):
            for fuller in names[position + 1 :]:
                widest = variant_scope(name, fuller)
                if widest is None or widest < scope:
                    continue
                # The bylines of one agent need not each be tried.
                others = {self._sets.find(other): other for other in block[fuller]}.values()
                for number in block[name]:
                    if allowed := [other for other in others if self._may_be_one(number, other, scope)]:
                        yield number, allowed

    def _may_be_one(self, number: int, other: int, scope: Scope) -> bool:
        credits, others = self._credits[number], self._credits[other]
        if scope is Scope.TOWN and _years_apart(credits, others) > _MAX_YEARS_APART:
            return False
        if self._bylines[number].name.hides_surname and not self._bylines[other].name.hides_surname:
            # The series itself must print the surname, or agree on it for a zine that has both forms.
            zines = {credit.zine for credit in credits}
            if not any(is_transcribed(credit) or credit.zine in zines for credit in others):
                return False
        return not are_listed_together(credits, others)

    def _join(self, number: int, other: int) -> bool:
        """Make two bylines one agent, unless life dates or a curator say otherwise."""
        a, b = self._sets.find(number), self._sets.find(other)
        if a != b:
            if len({self._born[a], self._born[b]} - {0}) > 1 or marks_conflict(
                self._marks[a], self._marks[b]
            ):
                return False
            self._unite(a, b)
        return True

    def _unite(self, number: int, other: int) -> None:
        a, b = self._sets.find(number), self._sets.find(other)
        self._sets.union(a, b)
        self._marks[a] |= self._marks[b]
        self._born[a] = self._born[a] or self._born[b]


def _evidence(credits: Iterable[Credit]) -> list[tuple[object, ...]]:
    return sorted((c.library, c.name, c.role, c.places, c.years, c.born or 0) for c in credits)


def _years_apart(credits: Iterable[Credit], others: Iterable[Credit]) -> int:
    years, other_years = ({year for credit in side for year in credit.years} for side in (credits, others))
    return min((abs(a - b) for a in years for b in other_years), default=0)
