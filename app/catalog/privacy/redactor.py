"""A library's record as the public sees it: without contact details, and without what curators took out.

Every public word passes through `Redactor.redact`. Zines are derived from what it returns, and source
records are put through it when they are read.
"""

import re
from collections.abc import Callable, Collection, Sequence
from functools import lru_cache, partial
from typing import Any

from msgspec import Struct, structs

from app.catalog.privacy.contacts import may_hold_contacts, without_contacts
from app.catalog.privacy.names import NameReplacer, fold_characters, name_words
from app.catalog.privacy.scope import Scopes
from app.store.curation import redactions
from app.store.curation.redactions import Rule
from app.store.database import Database
from app.store.records.sources import SourceRecord
from app.zinecore.record import MAKER_FIELDS, REPEATABLE, fill_required, real_values
from app.zinecore.validation import SCHEMA

Edit = Callable[[str, str], str]
"""Given a field and one of its values, returns the value to show, or "" for none."""

WITHHELD_TITLE = "[Title withheld]"

_WITHHELD_ID = re.compile(r"withheld-([0-9]{1,18})")
_TITLE_FIELDS = ("title", "series_title", "alternative_title")
_HIDDEN_TOGETHER = {"title": _TITLE_FIELDS, "identifier": ("identifier", "record_url")}
_MAX_LENGTHS = {
    field: rules.get("items", rules).get("maxLength") for field, rules in SCHEMA["properties"].items()
}


def withheld_id(source_id: int) -> str:
    """Return the name that the public knows a record by when its Internal ID cannot be shown."""
    return f"withheld-{source_id}"


def source_id_in(public_id: str) -> int | None:
    """Return the record that a `withheld_id` names, or None for any other text."""
    return int(found[1]) if (found := _WITHHELD_ID.fullmatch(public_id)) else None


class _RemovedName(Struct, frozen=True):
    """A name to take out of one record. `with_parts` takes a first name or a surname alone too."""

    replacer: NameReplacer
    replacement: str
    with_parts: bool

    def __call__(self, field: str, value: str) -> str:
        if field == "language":
            return value
        if value.startswith(("http://", "https://")) or field in ("digital_url", "record_url"):
            return "" if self.replacer.is_in_code(value, self.with_parts) else value
        renamed = self.replacer.replace_whole(value)
        if not self.with_parts:
            return renamed
        if field in MAKER_FIELDS:
            return self.replacement if self.replacer.is_variant(renamed) else renamed
        return self.replacer.replace_parts(renamed)


class Redactor:
    """The redactions in force."""

    def __init__(self, rules: Sequence[Rule]) -> None:
        self.scopes = Scopes(rules)
        self._rules = {rule.id: rule for rule in rules}
        self._everywhere = [rule for rule in rules if not rule.within]

    @property
    def is_empty(self) -> bool:
        return not self._rules

    def takes_down(self, redaction_ids: Collection[int]) -> bool:
        return any(rule.kind == "takedown" for rule in self._get_rules(redaction_ids))

    def redact(self, source: SourceRecord, redaction_ids: Collection[int] = ()) -> SourceRecord | None:
        """Return the record as the public may see it, or None if its zine was taken down.

        `redaction_ids` are the redactions that have the record in their scope. A record with nothing to
        take out is returned as the same object.
        """
        if redaction_ids and self.takes_down(redaction_ids):
            return None
        text = all_text(source)
        edits, names = self._find_edits(source, redaction_ids, text)
        return _apply_edits(source, [without_contacts, *edits] if may_hold_contacts(text) else edits, names)

    def redact_for_owner(
        self, source: SourceRecord, redaction_ids: Collection[int], other_text: str
    ) -> tuple[SourceRecord, Callable[[str], str]] | None:
        """Return a record for its own library's reports, and a function that takes the same names out of
        `other_text`, which is its cells and notes. Contact details stay, since the library wrote them.
        """
        if self.takes_down(redaction_ids):
            return None
        edits, names = self._find_edits(source, redaction_ids, f"{all_text(source)}\n{other_text}")
        return _apply_edits(source, edits, names), partial(_without_names, names)

    def public_id(self, source: SourceRecord, redaction_ids: Collection[int]) -> str:
        """Return the ID that the public knows a record by, even if its zine was taken down."""
        if shown := self.redact(source, redaction_ids):
            return shown.internal_id
        stated = (
            value for field in (*MAKER_FIELDS, *_TITLE_FIELDS) for value in real_values(source.record, field)
        )
        names = [_removed_name(value, "", True) for value in filter(name_words, stated)]
        names += self._names_everywhere(source.internal_id, ())
        return withheld_id(source.id) if _reveals_name(source.internal_id, names) else source.internal_id

    def _find_edits(
        self, source: SourceRecord, redaction_ids: Collection[int], text: str
    ) -> tuple[list[Edit], list[_RemovedName]]:
        """Return the edits that empty fields, and the names to take out."""
        edits = []
        names = self._names_everywhere(f"{text}\n{source.internal_id}", redaction_ids)
        for rule in self._get_rules(redaction_ids):
            if rule.kind == "name":
                names.append(_removed_name(rule.name, rule.replacement, not rule.whole_name_only))
            else:
                edits.append(_empty_field(rule.field))
                names += _hidden_names(rule, source)
        return edits, names

    def _get_rules(self, redaction_ids: Collection[int]) -> list[Rule]:
        return [self._rules[number] for number in redaction_ids if number in self._rules]

    def _names_everywhere(self, text: str, in_scope: Collection[int]) -> list[_RemovedName]:
        """Return the names that go from other people's zines too, and that this text may hold."""
        if not self._everywhere:
            return []
        folded = fold_characters(text)
        names = (
            _removed_name(r.name, r.replacement, False) for r in self._everywhere if r.id not in in_scope
        )
        return [name for name in names if name.replacer.keyword in folded]


_cache: dict[str, Redactor] = {}


async def load_redactor(db: Database) -> Redactor:
    """Return the present redactions. The database is asked each time, so every process obeys one at once."""
    digest = await redactions.digest_active(db)
    if (redactor := _cache.get(digest)) is None:
        redactor = Redactor(await redactions.list_active(db))
        _cache.clear()
        _cache[digest] = redactor
    return redactor


@lru_cache(maxsize=4096)
def _removed_name(name: str, replacement: str, with_parts: bool) -> _RemovedName:
    return _RemovedName(NameReplacer(name, replacement), replacement, with_parts)


def _empty_field(hidden: str) -> Edit:
    """Return the edit that empties a field, and the fields that would give it away."""
    fields = _HIDDEN_TOGETHER.get(hidden, (hidden.removeprefix("holding."),))
    return lambda field, value: "" if field in fields else value


def _hidden_names(rule: Rule, source: SourceRecord) -> list[_RemovedName]:
    """Return the hidden makers or titles, which go from the notes too, whichever library stated them."""
    if rule.field not in (*MAKER_FIELDS, "title"):
        return []
    records = (source.record, *(described.record for described in rule.scope.records))
    names = dict.fromkeys(name for record in records for name in real_values(record, rule.field))
    # Longest first, so that a first name does not break up the whole name before that is found.
    return [
        structs.replace(_removed_name(name, "[withheld]", rule.field != "title"), replacement="")
        for name in sorted(filter(name_words, names), key=len, reverse=True)
    ]


def _reveals_name(internal_id: str, names: Sequence[_RemovedName]) -> bool:
    if "@" in internal_id and without_contacts("identifier", internal_id) != internal_id:
        return True
    return any(name.replacer.is_in_code(internal_id, name.with_parts) for name in names)


def all_text(source: SourceRecord) -> str:
    """Return every value of a record and its holding as one text, to be searched at one go."""
    values = (*structs.astuple(source.record), *structs.astuple(source.holding))
    return "\n".join(
        [v if isinstance(v, str) else "\n".join(v) for v in values if v and not isinstance(v, int)]
    )


def _without_names(names: Sequence[_RemovedName], text: str) -> str:
    for name in names:
        text = name("public_notes", text)
    return text


def _apply_edits(source: SourceRecord, edits: Sequence[Edit], names: Sequence[_RemovedName]) -> SourceRecord:
    shown = source
    steps: list[Edit] = [*edits, *names]
    for edit in steps:
        shown = _apply_edit(shown, edit)
    if _reveals_name(source.internal_id, names):
        return structs.replace(shown, internal_id=withheld_id(source.id))
    return shown


def _apply_edit(source: SourceRecord, edit: Edit) -> SourceRecord:
    """Return the record with an edit applied to every value. An emptied required field gets its stand-in."""
    changes: dict[str, Any] = {}
    for field in source.record.__struct_fields__:
        if not getattr(source.record, field):
            continue
        values = source.record.values(field)
        edited = tuple([edit(field, value)[: _MAX_LENGTHS[field]].strip() for value in values])
        if edited != tuple(map(str.strip, values)):
            changes[field] = tuple(dict.fromkeys(filter(None, edited))) if field in REPEATABLE else edited[0]
    holding_changes: dict[str, Any] = {
        field: edited_text or (None if isinstance(value, int) else "")
        for field, value in structs.asdict(source.holding).items()
        if value and (edited_text := edit(field, str(value))) != str(value)
        if not (isinstance(value, int) and edited_text)
    }
    if not (changes or holding_changes):
        return source
    record = source.record.replace(**changes)
    record, filled = fill_required(record.replace(title=record.title or WITHHELD_TITLE), {})
    holding = structs.replace(source.holding, **holding_changes)
    return structs.replace(source, record=record, filled=source.filled + filled, holding=holding)
