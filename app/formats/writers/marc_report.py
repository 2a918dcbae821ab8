"""Writes a library's own record as MARC 21, with what it borrows from the others, for its own system."""

from collections.abc import Iterator, Mapping

from app.formats.catalog_report import MARC_AGENCY, MARC_KEY_TAG, MARC_SOURCE, Borrowed, row_key
from app.formats.writers.marc import to_binary
from app.formats.writers.marc_fields import Field, data_field, marc_fields
from app.formats.writers.values import one_line
from app.formats.writers.writer import Item

# The tag, the indicators, the value's subfield, and the subfield for data provenance.
_BORROWED = {
    "creator": ("700", "0 ", "a", "7"),
    "date": ("264", " 1", "c", "7"),
    "place_of_publication": ("264", " 1", "a", "7"),
    "subject": ("653", "  ", "a", "7"),
    "digital_url": ("856", "41", "u", "e"),
}


def write_own_record(item: Item, internal_id: str, borrowed: Mapping[str, Borrowed]) -> bytes:
    """Return one record in ISO 2709. The item's one holding names the library and gives the 001."""
    [held] = item.holdings
    controls = [Field("001", one_line(held.internal_id)), Field("003", held.member)]
    # The key depends on what is left once the record fits, so one of the same length keeps its place.
    placeholder = _key_field(row_key("", "", ()))
    fields = marc_fields(item, [*controls, *_borrowed_fields(borrowed), placeholder])
    own = (field for field in fields if field is not placeholder and MARC_SOURCE not in field.data)
    values = ((field.tag + part[0], part[1:]) for field in own for part in field.data.split("\x1f")[1:])
    key = _key_field(row_key(held.member, internal_id, values))
    return to_binary(item, [key if field is placeholder else field for field in fields])


def _borrowed_fields(borrowed: Mapping[str, Borrowed]) -> Iterator[Field]:
    for name, found in borrowed.items():
        tag, indicators, code, provenance = _BORROWED[name]
        source = MARC_SOURCE + "; ".join(found.sources)
        for value in found.values:
            is_inverted = name == "creator" and ", " in value
            yield data_field(tag, "1 " if is_inverted else indicators, (code, value), (provenance, source))


def _key_field(key: str) -> Field:
    return data_field(MARC_KEY_TAG, "  ", ("a", key), ("2", MARC_AGENCY))
