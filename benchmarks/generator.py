"""A large invented catalog with the skew of a real one, and with its truth known.

Most publications are one-offs and a few run to hundreds of issues. Title words and names follow Zipf's
law, so common ones collide. About one zine in eight is held by further libraries, each of which writes
it its own way, with typos, a missing maker or a year that is off.
"""

import csv
import random
from collections.abc import Iterable, Iterator
from contextlib import ExitStack
from itertools import accumulate, count, islice
from pathlib import Path
from typing import NamedTuple

LIBRARIES = [f"library-{n}" for n in range(1, 6)]

_COMMON_TITLES = ["Untitled"] * 6 + ["Love", "Poems", "Comics", "Zine", "Home", "Dreams", "Punk", "Girl"]
_ONSETS = [
    *"bcdfghjklmnprstvwz",
    "br",
    "ch",
    "cl",
    "dr",
    "fl",
    "gr",
    "pl",
    "qu",
    "sh",
    "sk",
    "st",
    "th",
    "tr",
]
_VOWELS = [*"aeiou", "ai", "ea", "oo", "ou"]
_CODAS = ["", "", "", *"dklmnprst", "ck", "nd", "ng", "sh", "st"]
_STATES = ["CA", "NY", "OR", "WA", "IL", "MA", "TX", "PA", "MN", "CO"]


class Row(NamedTuple):
    """The ID is "publication.issue.copy", which is the truth to score against."""

    ID: str
    Title: str
    Issue: str
    Author: str
    Year: str
    City: str
    Keywords: str
    Description: str


class _Lexicon:
    def __init__(self, chance: random.Random, size: int, flatness: int) -> None:
        self._chance = chance
        words: dict[str, None] = {}
        while len(words) < size:
            syllables = chance.choice((1, 2, 2, 2, 3))
            stem = "".join(chance.choice(_ONSETS) + chance.choice(_VOWELS) for _ in range(syllables))
            words[stem + chance.choice(_CODAS)] = None
        self._words = list(words)
        self._weights = list(accumulate(1 / (rank + flatness) for rank in range(size)))

    def draw(self, number: int = 1) -> list[str]:
        return self._chance.choices(self._words, cum_weights=self._weights, k=number)


def rows(seed: int = 1) -> Iterator[tuple[str, Row]]:
    """Rows without end, each with its library."""
    chance = random.Random(seed)
    words, topics = _Lexicon(chance, 60_000, 50), _Lexicon(chance, 5000, 2)
    first_names, last_names = _Lexicon(chance, 3000, 20), _Lexicon(chance, 50_000, 100)
    towns = _Lexicon(chance, 3000, 3)
    for publication in count():
        is_common = chance.random() < 0.02
        length = chance.choice((1, 2, 2, 2, 3, 3, 4))
        title = chance.choice(_COMMON_TITLES) if is_common else " ".join(words.draw(length)).title()
        first, last = first_names.draw()[0].title(), last_names.draw()[0].title()
        town = towns.draw()[0].title()
        place = f"{town}, {_STATES[len(town) % len(_STATES)]}"
        start = chance.randint(1975, 2015)
        issues = 1 if title == "Untitled" else min(400, int(chance.paretovariate(1.2)))
        for issue in range(1, issues + 1):
            year = min(2024, start + issue // 6)
            holders = 1 if chance.random() > 0.12 else chance.choice((2, 2, 2, 3, 4))
            for copy, library in enumerate(chance.sample(LIBRARIES, holders)):
                named, number = _as_written(chance, title, issue if issues > 1 else None, is_copy=copy > 0)
                yield (
                    library,
                    Row(
                        f"{publication}.{issue}.{copy}",
                        named,
                        number,
                        chance.choices((f"{first} {last}", f"{last}, {first}", first, ""), (60, 20, 8, 12))[
                            0
                        ],
                        chance.choices((str(year), str(year + 1), ""), (75, 5, 20))[0],
                        place if chance.random() < 0.8 else "",
                        "; ".join(topics.draw(chance.randint(1, 5))),
                        " ".join(words.draw(chance.randint(0, 30))).capitalize(),
                    ),
                )


def _as_written(chance: random.Random, title: str, issue: int | None, is_copy: bool) -> tuple[str, str]:
    if is_copy and len(title) > 8 and chance.random() < 0.15:
        at = chance.randrange(len(title) - 1)
        slip = chance.choice((title[at + 1] + title[at], title[at], title[at] + title[at : at + 2]))
        title = title[:at] + slip + title[at + 2 :]
    if issue is None:
        return title, ""
    return chance.choice([(title, f"{issue}"), (title, f"no. {issue}"), (f"{title} #{issue}", "")])


def draw_titles(size: int, number: int) -> list[str]:
    """Titles of publications in the first `size` rows, as a reader would type them."""
    titles = {row.ID.partition(".")[0]: row.Title.partition(" #")[0] for _, row in islice(rows(), size)}
    return random.Random(1).choices(list(titles.values()), k=number)


def write_file(path: Path, chosen: Iterable[tuple[str, Row]]) -> Path:
    """One library's CSV file with all of these rows."""
    with path.open("w", newline="", encoding="utf-8") as file:
        csv.writer(file).writerows([Row._fields, *(row for _, row in chosen)])
    return path


def write_catalog(folder: Path, size: int) -> dict[str, Path]:
    """One CSV file for each library, with this many rows in all."""
    paths = {library: folder / f"{library}.csv" for library in LIBRARIES}
    with ExitStack() as stack:
        writers = {
            library: csv.writer(stack.enter_context(path.open("w", newline="", encoding="utf-8")))
            for library, path in paths.items()
        }
        for writer in writers.values():
            writer.writerow(Row._fields)
        for library, row in islice(rows(), size):
            writers[library].writerow(row)
    return paths
