"""Turns a zine into the fields of a MARC 21 bibliographic record, with no ISBD punctuation."""

import re
from collections.abc import Iterator, Sequence
from functools import lru_cache
from operator import attrgetter

import pycountry
from msgspec import Struct

from app.formats.catalog_report import MARC_AGENCY
from app.formats.writers.values import extent, one_line, parse_standard_number, stated_values, year_span
from app.formats.writers.writer import Item
from app.zinecore.values.articles import non_filing_length
from app.zinecore.values.languages import normalize_code

LEADER_LENGTH = 24
ENTRY_LENGTH = 12
_MAX_FIELD_BYTES = 9_999
_MAX_RECORD_BYTES = 99_999
_MAX_SUBFIELDS = 100
_ELLIPSIS = "…"
_get_tag = attrgetter("tag")

PLAIN_FIELDS = (
    ("alternative_title", "246", "3 ", "a"),
    ("edition_statement", "250", "  ", "a"),
    ("format", "340", "  ", "a"),
    ("series_title", "490", "0 ", "a"),
    ("public_notes", "500", "  ", "a"),
    ("coverage", "522", "8 ", "a"),
    ("rights", "540", "  ", "a"),
    ("binding_features", "563", "  ", "a"),
    ("genre", "655", " 4", "a"),
    ("source", "786", "0 ", "n"),
    ("relation", "787", "0 ", "t"),
)
"""The tag, indicators and subfield for each field whose every value is a MARC field of its own."""

_NUMBERS = {"isbn": ("020", "  ", ""), "issn": ("022", "  ", ""), "oclc": ("035", "  ", "(OCoLC)")}


class Field(Struct, frozen=True, gc=False):
    tag: str
    data: str
    """As it is transmitted: a control field's text, or two indicators and the delimited subfields."""

    @property
    def size(self) -> int:
        """The length in bytes, with the terminator."""
        return len(self.data.encode()) + 1


def marc_fields(item: Item, added: Sequence[Field] = ()) -> list[Field]:
    """Return the zine's fields in order, and within the lengths that ISO 2709 can state.

    A control field among those `added` takes the place of ours.
    """
    languages = list(dict.fromkeys(filter(None, map(_language_code, stated_values(item.record, "language")))))
    replaced = {field.tag for field in added if field.tag < "010"}
    codes = (field for field in _codes(item, languages) if field.tag not in replaced)
    fields = (*codes, *_description(item), *_headings(item), *_holdings(item), *added)
    return _fit_to_limits([field for field in fields if field.tag < "010" or "\x1f" in field.data], item)


def data_field(tag: str, indicators: str, *subfields: tuple[str, str]) -> Field:
    data = indicators
    for code, text in subfields:
        if text and (line := one_line(text)):
            data += f"\x1f{code}{line}"
    return Field(tag, data)


def total_size(fields: list[Field]) -> int:
    """Return the sum of the fields' sizes."""
    return len("".join([field.data for field in fields]).encode()) + len(fields)


def _codes(item: Item, languages: list[str]) -> Iterator[Field]:
    yield Field("001", item.record.id)
    yield Field("003", MARC_AGENCY)
    if item.updated_at:
        yield Field("005", f"{item.updated_at:%Y%m%d%H%M%S}.0")
    entered = f"{item.updated_at:%y%m%d}" if item.updated_at else "000101"
    # Positions 18 to 34 say "not coded", but for those that MARC leaves undefined.
    material = "|| |||||||||   ||" if item.is_run else "|||||||||||||| ||"
    language = languages[0] if languages else "und"
    yield Field("008", f"{entered}{_coded_dates(item)}xx {material}{language} d")
    yield from map(_identifier, (item.uri, *item.record.identifier))
    yield data_field("035", "  ", ("a", f"({MARC_AGENCY}){item.record.id}"))
    yield data_field("040", "  ", ("a", MARC_AGENCY), ("b", "eng"), ("c", MARC_AGENCY))
    yield data_field("041", "  ", *(("a", code) for code in languages))


def _identifier(identifier: str) -> Field:
    if identifier.startswith(("http://", "https://")):
        return data_field("024", "7 ", ("a", identifier), ("2", "uri"))
    scheme, number = parse_standard_number(identifier)
    tag, indicators, prefix = _NUMBERS.get(scheme, ("024", "8 ", ""))
    return data_field(tag, indicators, ("a", prefix + number))


def _coded_dates(item: Item) -> str:
    span = year_span(item.record)
    if span is None:
        return "uuuuuuuuu" if item.is_run else "nuuuuuuuu"
    first, last = span
    if item.is_run:
        return f"u{first}uuuu" if first == last else f"d{first}{last}"
    return f"s{first}    " if first == last else f"q{first}{last}"


def _description(item: Item) -> Iterator[Field]:
    record = item.record
    languages = [normalize_code(language) for language in stated_values(record, "language")]
    title = one_line(record.title) or "[Untitled]"
    indicators = f"{int(any(stated_values(record, 'creator')))}{non_filing_length(title, languages)}"
    yield data_field("245", indicators, ("a", title), ("n", "" if item.is_run else record.issue_designation))
    imprint = (("a", "place_of_publication"), ("b", "publisher"), ("c", "date"))
    yield data_field("264", " 1", *((code, v) for code, name in imprint for v in stated_values(record, name)))
    yield data_field("300", "  ", ("a", extent(record)), ("c", record.physical_dimensions))
    if item.is_run:
        yield data_field("362", "1 ", ("a", record.issue_designation))
    for tag, its_indicators, text in ("505", "0 ", record.table_of_contents), ("520", "  ", record.abstract):
        yield from (data_field(tag, its_indicators, ("a", line)) for line in text.split("\n"))
    for name, tag, its_indicators, code in PLAIN_FIELDS:
        for value in stated_values(record, name) if getattr(record, name) else ():
            yield data_field(tag, its_indicators, (code, value))


def _headings(item: Item) -> Iterator[Field]:
    uris = {(link.field, link.value): link.uri for link in item.authorities}
    tag = "100"
    for role in ("creator", "contributor"):
        for name in stated_values(item.record, role):
            parts = (("a", name), ("e", role), ("0", uris.get((role, name), "")))
            if (tag, role) == ("100", "contributor"):
                # With no main entry, a reader would take the first 700 for the maker.
                yield data_field("720", "  ", *parts)
            else:
                yield data_field(tag, "1 " if ", " in name else "0 ", *parts)
                tag = "700"
    for subject in stated_values(item.record, "subject"):
        yield data_field("653", "  ", ("a", subject), ("0", uris.get(("subject", subject), "")))


def _holdings(item: Item) -> Iterator[Field]:
    for held in item.holdings:
        copy = held.holding
        yield data_field("035", "  ", ("a", f"({held.member}){held.internal_id}"))
        place = (("a", held.member_name or held.member), ("b", copy.location), ("h", copy.call_number))
        yield data_field("852", "  ", *place, ("z", copy.access_status), ("z", copy.notes))
    for address in dict.fromkeys(held.holding.digital_url for held in item.holdings):
        yield data_field("856", "41", ("u", address))
    yield data_field("856", "42", ("3", "Union catalog record"), ("u", item.uri))


@lru_cache(maxsize=1024)
def _language_code(language: str) -> str:
    """Return MARC's code, which is the bibliographic one of ISO 639-2: "fre", not "fra"."""
    code = normalize_code(language)
    if len(code) != 2:
        return code if re.fullmatch("[a-z]{3}", code) else ""
    known = pycountry.languages.get(alpha_2=code)
    return str(getattr(known, "bibliographic", known.alpha_3)) if known else ""


def _fit_to_limits(fields: list[Field], item: Item) -> list[Field]:
    """Split, shorten or drop what is too long, and sort by tag. If any text had to go, add a notice."""
    if total_size(fields) + ENTRY_LENGTH * len(fields) <= _MAX_FIELD_BYTES:
        return sorted(fields, key=_get_tag)
    notice = data_field("500", "  ", ("a", f"Shortened to fit MARC. The whole record is at {item.uri}"))
    kept, is_cut = [], False
    for field in fields:
        if field.size <= _MAX_FIELD_BYTES:
            kept.append(field)
        elif field.tag.startswith("5"):
            kept += _split_note(field)
        else:
            kept.append(_shorten(field))
            is_cut = True
    room = _MAX_RECORD_BYTES - LEADER_LENGTH - 2
    if is_cut or sum(field.size + ENTRY_LENGTH for field in kept) > room:
        kept = [*_drop_excess(kept, room - notice.size - ENTRY_LENGTH), notice]
    return sorted(kept, key=_get_tag)


def _split_note(note: Field) -> Iterator[Field]:
    """Continue a note, which has one subfield, in further fields with its tag."""
    opening, text = note.data[:4], note.data[4:]
    room = _MAX_FIELD_BYTES - len(opening) - 1
    while text:
        part = _first_bytes(text, room)
        if part != text:
            part = part.rpartition(" ")[0] or part
        yield Field(note.tag, opening + part)
        text = text[len(part) :].lstrip(" ")


def _shorten(field: Field) -> Field:
    indicators, *subfields = field.data.split("\x1f")[: _MAX_SUBFIELDS + 1]
    share = (_MAX_FIELD_BYTES - 3) // len(subfields) - 1 - len(_ELLIPSIS.encode())
    cut = [part if (part := _first_bytes(whole, share)) == whole else part + _ELLIPSIS for whole in subfields]
    return Field(field.tag, "\x1f".join([indicators, *cut]))


def _drop_excess(fields: list[Field], room: int) -> list[Field]:
    """Drop the last field of the largest tag until all fit, so that no long note crowds out the title."""
    by_tag: dict[str, list[Field]] = {}
    for field in fields:
        by_tag.setdefault(field.tag, []).append(field)
    sizes = {tag: sum(field.size + ENTRY_LENGTH for field in its) for tag, its in by_tag.items()}
    while sum(sizes.values()) > room:
        tag = max(sizes.keys() - {"245"}, key=lambda tag: (sizes[tag], tag))
        sizes[tag] -= by_tag[tag].pop().size + ENTRY_LENGTH
    return [field for its in by_tag.values() for field in its]


def _first_bytes(text: str, count: int) -> str:
    return text[:count].encode()[:count].decode(errors="ignore")
