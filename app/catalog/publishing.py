"""A library's record as the public sees it: without contact details, and without what curators took out.

Every public word passes through `Redactor.publish`: zines are derived from what it gives, and source
records are put through it when they are read.
"""

from collections import defaultdict
from collections.abc import Callable, Iterable, Sequence
from typing import Any, TypeVar

from msgspec import structs

from app.catalog.evidence import stated_features
from app.matching.blocking import blocking_keys
from app.matching.explain import compare
from app.matching.features import Features
from app.matching.findings import LINK_SCORE
from app.store import redactions
from app.store.database import Database
from app.store.placements import Description
from app.store.redactions import Rule
from app.store.sources import Source
from app.zinecore.contacts import may_hold_contacts, without_contacts
from app.zinecore.record import REPEATABLE
from app.zinecore.renaming import Renaming, name_words, plain
from app.zinecore.standins import fill, real_values
from app.zinecore.validation import SCHEMA

Said = TypeVar("Said", Source, Description)
Edit = Callable[[str, str], str]
"""Given a field and one of its values, gives the value to show, or "" for none."""

WITHHELD_TITLE = "[Title withheld]"
MAKER_FIELDS = ("creator", "contributor", "publisher")

_TITLE_FIELDS = ("title", "series_title", "alternative_title")
_LONGEST = {
    field: rules.get("items", rules).get("maxLength") for field, rules in SCHEMA["properties"].items()
}


class Redactor:
    def __init__(self, rules: Sequence[Rule]) -> None:
        self._rules = rules
        self._renamings = {rule.id: Renaming(rule.name, rule.replacement) for rule in rules if rule.name}
        self._by_source = defaultdict[int, set[int]](set)
        self._by_key = defaultdict[str, list[tuple[Rule, Features]]](list)
        for rule in rules:
            for source_id in rule.reach.sources:
                self._by_source[source_id].add(rule.id)
            for features in map(stated_features, rule.reach.described):
                for key in blocking_keys(features):
                    self._by_key[key].append((rule, features))

    def publish(self, source_id: int, said: Said) -> Said | None:
        """The very same object if there is nothing to take out, and None if it has been taken down."""
        text = all_text(said)
        edits: list[Edit] = [without_contacts] if may_hold_contacts(text) else []
        if self._rules:
            reached, text = self._reaching(source_id, said), plain(text)
            for rule in self._rules:
                if rule.kind == "name":
                    edits += self._name_edits(rule, said, text, rule.id in reached)
                elif rule.id in reached and rule.kind == "field":
                    edits += _hiding(rule.field, said)
                elif rule.id in reached:
                    return None
        for edit in edits:
            said = _edited(said, edit)
        return said

    def _reaching(self, source_id: int, said: Said) -> set[int]:
        """A record that came later is reached if the matcher would link it to one that was there."""
        reached = set(self._by_source.get(source_id, ()))
        features = stated_features(said.record, said.filled)
        for key in blocking_keys(features):
            for rule, described in self._by_key.get(key, ()):
                if rule.id not in reached and source_id > rule.reach.newest_source:
                    likeness = compare(features, described)
                    score = likeness.issue_score if rule.reach.level == "issue" else likeness.series_score
                    if score >= LINK_SCORE:
                        reached.add(rule.id)
        return reached

    def _name_edits(self, rule: Rule, said: Said, text: str, is_reached: bool) -> list[Edit]:
        renaming = self._renamings[rule.id]
        if not is_reached and (rule.within or renaming.clue not in text):
            return []
        is_theirs = is_reached or any(map(renaming.is_in, makers_of(said)))
        return [_renaming(renaming, rule.replacement, is_theirs and not rule.whole_name_only)]


_current: dict[str, Redactor] = {}


async def redactor_in_force(db: Database) -> Redactor:
    """The database is asked each time, so that every process obeys a redaction at once."""
    stamp = await redactions.stamp(db)
    if (redactor := _current.get(stamp)) is None:
        redactor = Redactor(await redactions.in_force(db))
        _current.clear()
        _current[stamp] = redactor
    return redactor


async def published(db: Database, found: Iterable[Source]) -> list[Source]:
    redactor = await redactor_in_force(db)
    return [shown for source in found if (shown := redactor.publish(source.id, source))]


def makers_of(said: Said) -> list[str]:
    return [name for field in MAKER_FIELDS for name in real_values(said.record, field)]


def _renaming(renaming: Renaming, replacement: str, with_parts: bool) -> Edit:
    def edit(field: str, value: str) -> str:
        if field == "language":
            return value
        renamed = renaming.whole(value)
        if renamed != value and value.startswith(("http://", "https://")):
            return ""
        if not with_parts or field == "digital_url":
            return renamed
        if field in MAKER_FIELDS:
            return replacement if renaming.is_variant(renamed) else renamed
        return renaming.parts(renamed)

    return edit


def _hiding(hidden: str, said: Said) -> list[Edit]:
    """A hidden maker goes from the notes too, and a hidden title takes the other titles with it."""
    fields = _TITLE_FIELDS if hidden == "title" else (hidden.removeprefix("holding."),)
    edits: list[Edit] = [lambda field, value: "" if field in fields else value]
    if hidden in (*MAKER_FIELDS, "title"):
        names = filter(name_words, real_values(said.record, hidden))
        edits += [_renaming(Renaming(name, "[withheld]"), "", hidden != "title") for name in names]
    return edits


def all_text(said: Said) -> str:
    values = (*structs.astuple(said.record), *structs.astuple(said.holding))
    return "\n".join(
        [v if isinstance(v, str) else "\n".join(v) for v in values if v and not isinstance(v, int)]
    )


def _edited(said: Said, edit: Edit) -> Said:
    changes: dict[str, Any] = {}
    for field in said.record.__struct_fields__:
        if not getattr(said.record, field):
            continue
        values = said.record.values(field)
        edited = tuple([edit(field, value)[: _LONGEST[field]].strip() for value in values])
        if edited != tuple(map(str.strip, values)):
            changes[field] = tuple(dict.fromkeys(filter(None, edited))) if field in REPEATABLE else edited[0]
    shelving: dict[str, Any] = {
        field: edited_text or (None if isinstance(value, int) else "")
        for field, value in structs.asdict(said.holding).items()
        if value and (edited_text := edit(field, str(value))) != str(value)
        if not (isinstance(value, int) and edited_text)
    }
    if not (changes or shelving):
        return said
    record = said.record.replace(**changes)
    record, filled = fill(record.replace(title=record.title or WITHHELD_TITLE), {})
    holding = structs.replace(said.holding, **shelving)
    return structs.replace(said, record=record, filled=said.filled + filled, holding=holding)
