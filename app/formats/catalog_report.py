"""What the `catalog` report adds to a library's rows, and how a row is known when it is sent back.

The additions are never read as the library's own. A row's key names its record and holds a digest of its
values, so an untouched row changes nothing, even if the record first came in another format.
"""

import hashlib
import re
from collections.abc import Iterable, Mapping, Sequence

from msgspec import Struct, structs

from app.formats.crosswalks.splitting import split_barred
from app.formats.reading import Entry, ReturnedRow
from app.zinecore.text import fold

BORROWED_COLUMNS = {
    "creator": "union_creator",
    "date": "union_date",
    "place_of_publication": "union_place",
    "subject": "union_subject",
    "digital_url": "union_scan",
}
"""The column for each field that other libraries can supply. The next one names those libraries."""

KEY_COLUMN = "union_row_key"
ADDED_COLUMNS = (
    *(name + ending for name in BORROWED_COLUMNS.values() for ending in ("", "_source")),
    KEY_COLUMN,
)
"""They follow `union_id` and `title`."""

MARC_KEY_TAG = "887"
MARC_AGENCY = "zineunion"
MARC_SOURCE = f"Borrowed through {MARC_AGENCY} from "
"""Opens the data provenance subfield of a borrowed MARC field."""

NamedValues = Iterable[tuple[str, str]]
"""A row's values, each with its column, or with its tag and subfield."""

_KEY = re.compile(r"k([0-9a-f]{12})-([0-9a-f]{8})")
# A workbook's cell holds little more than this.
_MAX_COMPARED = 30_000
_CONTROLS = bytes(range(33))


class Borrowed(Struct, frozen=True, gc=False):
    """Values that a record lacks, and the names of the libraries that state them."""

    values: tuple[str, ...]
    sources: tuple[str, ...]


def record_key(member: str, internal_id: str) -> str:
    """Return a name for a record that does not show its Internal ID, which a redaction may withhold."""
    return hashlib.blake2b(f"{member} {internal_id}".encode(), digest_size=6).hexdigest()


def row_key(member: str, internal_id: str, values: NamedValues) -> str:
    return f"k{record_key(member, internal_id)}-{_digest(values)}"


def read_row_key(key: str, values: NamedValues, borrowed: Mapping[str, tuple[str, ...]]) -> ReturnedRow:
    """Return what is known of a row from its key, which may be missing or damaged."""
    found = _KEY.fullmatch(key)
    is_untouched = bool(found and found[2] == _digest(values))
    return ReturnedRow(found[1] if found else "", is_untouched, dict(borrowed))


def find_added_columns(headers: Sequence[str]) -> dict[int, str]:
    """Return the columns that the report added to a table, by position. Most tables have none."""
    names = [header.lower().replace(" ", "_") for header in headers]
    added = {index: name for index, name in enumerate(names) if name in ADDED_COLUMNS}
    if "union_id" in names:
        index = names.index("union_id")
        # A library's own sheet may well have "Union ID" before its only "Title".
        has_title = names[index + 1 : index + 2] == ["title"] and (
            bool(added) or (index > 0 and list(headers[index : index + 2]) == ["union_id", "title"])
        )
        if added or has_title:
            added |= {index: "union_id"} | ({index + 1: "title"} if has_title else {})
    return added


def read_added_cells(added: Mapping[str, str], own: NamedValues) -> ReturnedRow:
    borrowed = {f: tuple(split_barred(added[c])) for f, c in BORROWED_COLUMNS.items() if added.get(c)}
    return read_row_key(added.get(KEY_COLUMN, ""), own, borrowed)


def without_borrowed(entry: Entry, returned: ReturnedRow) -> Entry:
    """Leave out what was copied from the added columns, so that it does not count as a second witness."""
    for field, values in returned.borrowed.items():
        part = "holding" if field == "digital_url" else "record"
        stated = getattr(getattr(entry, part), field)
        # A cell is split by its own column's rules, which may leave several values as one.
        copied = {fold(value) for value in (*values, " ".join(values))} - {""}
        own = stated if part == "record" else (stated,)
        kept = () if fold(" ".join(own)) in copied else tuple(v for v in own if fold(v) not in copied)
        if kept != own:
            changed = structs.replace(getattr(entry, part), **{field: kept if part == "record" else ""})
            note = f"{field}: what was copied from {BORROWED_COLUMNS[field]} counts for its source alone"
            entry = structs.replace(entry, **{part: changed}, notes=(*entry.notes, note))
    return entry


def _digest(values: NamedValues) -> str:
    """Digest the values with their columns, without the order, spaces and apostrophes that may change."""
    texts = (
        f"{name}={text}" for name, value in values if (text := value.strip().lstrip("'")[:_MAX_COMPARED])
    )
    joined = "\x7f".join(sorted(texts)).encode().translate(None, _CONTROLS)
    return hashlib.blake2b(joined, digest_size=4).hexdigest()
