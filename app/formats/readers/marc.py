"""Reads MARC 21 bibliographic records, as MARCXML or binary (ISO 2709).

pymarc's own binary reader trusts the leader's lengths and encoding, and loses its place after a record that
is wrong about them. Here the terminators frame each record, and the bytes say how they are encoded.
"""

import base64
import re
import sys
from collections.abc import Iterator
from functools import partial

from msgspec import structs
from pymarc import Field, Indicators, Record, Subfield, marc8_to_unicode

from app.formats.catalog_report import MARC_AGENCY, MARC_KEY_TAG, MARC_SOURCE, read_row_key
from app.formats.readers.marc_values import named_values
from app.formats.readers.records import RecordReading, make_row, rejected_row
from app.formats.readers.xml import oai
from app.formats.readers.xml.stream import (
    Element,
    first_elements,
    iter_rows,
    local_name,
    namespace,
    namespaces,
    text_of,
)
from app.formats.reading import InputFile, Reading, ReturnedRow, Row, UnreadableFile

PROFILE = "marc21"
_OTHER_KINDS = {"z": "an authority", "w": "a classification"} | dict.fromkeys("uvxy", "a holdings")

_RECORD_END, _FIELD_END, _SUBFIELD = b"\x1d", b"\x1e", b"\x1f"
_FILLER = b"\r\n\t\0\x1a\xef\xbb\xbf"
_BLOCK = 1 << 16
_MAX_RECORD_BYTES = 1 << 24
_HEAD = re.compile(rb"[ -~]{24}((?:\w{3}\d{9})+)")
_BASE64_LINE = re.compile(rb"((?:[\w+/-]{4}){0,18}[\w+/-]{2}(?:[\w+/-][\w+/.=-]|[.=]{2}))\r?\n")
_BASE64_OPENING = re.compile(rb"M[DT][\w+/-]{74}\r?\n")
_STANDARD_BASE64 = bytes.maketrans(b"-_.", b"+/=")
# In MARC-8 an accent stands before its letter, and these other bytes have no meaning.
_NOT_MARC8 = re.compile(
    rb"[\xe0-\xfe](?![A-Za-z\xa1-\xfe\x1b])|[\x80-\x87\x8a-\x8c\x8f-\xa0\xc9-\xdf\xfc\xfd]"
)
_OUTSIDE_MARC8 = re.compile(r"&#x([0-9A-Fa-f]{4,6});")


def read_binary_marc(file: InputFile) -> Reading:
    def rows() -> Iterator[Row]:
        for number, frame in enumerate(_split_records(file), 1):
            try:
                yield record_row(number, _parse_record(frame))
            except _DamagedRecord as damage:
                yield rejected_row(number, f"record {number} is damaged: {damage}")

    return RecordReading(file, PROFILE, rows)


def read_marcxml(file: InputFile) -> Reading | None:
    top = first_elements(file)
    if "marc21" not in namespaces(top) and not {"datafield", "subfield"} <= set(map(local_name, top)):
        return None

    read = partial(oai.read_record, read=read_element)
    return RecordReading(file, PROFILE, lambda: iter_rows(file, lambda e: local_name(e) == "record", read))


def is_marc(element: Element) -> bool:
    return "MARC21" in namespace(element) or element.find(".//{*}datafield") is not None


def read_element(number: int, element: Element) -> Row:
    """Read one MARCXML record, in any namespace or none."""
    leader, fields = "", []
    for child in element.iter("{*}leader", "{*}controlfield", "{*}datafield"):
        kind, tag = local_name(child), child.get("tag", "").strip()
        if kind == "leader":
            leader = child.text or ""
        elif len(tag) != 3 or not tag.isascii():
            return rejected_row(number, f"the field on line {child.sourceline} has no valid tag")
        elif kind == "controlfield":
            fields.append(Field(tag, data=child.text or ""))
        else:
            indicators = Indicators(child.get("ind1") or " ", child.get("ind2") or " ")
            subfields = [Subfield(part.get("code", "")[:1], text_of(part)) for part in child]
            fields.append(Field(tag, indicators, subfields))
    return record_row(number, Record(fields=fields, leader=leader.strip("\r\n\t").ljust(24)))


def record_row(number: int, record: Record) -> Row:
    """Return a record as a row, whichever syntax it came in."""
    if record.leader[5] == "d" and "245" not in record:
        return rejected_row(number, oai.DELETED)
    if kind := _OTHER_KINDS.get(record.leader[6]):
        return rejected_row(number, f"it is {kind} record, not a description of a zine")
    returned = _take_additions(record)
    row = make_row(number, named_values(record))
    return structs.replace(row, returned=returned) if returned else row


def _take_additions(record: Record) -> ReturnedRow | None:
    """Take out the borrowed fields and the key that our `catalog` report added, and read the key."""
    keys = [field for field in record.get_fields(MARC_KEY_TAG) if field.get("2") == MARC_AGENCY]
    borrowed = [f for f in record.fields if any(text.startswith(MARC_SOURCE) for _, text in f.subfields)]
    record.remove_field(*keys, *borrowed)
    if not keys:
        return None
    own = ((field.tag + code, text) for field in record.fields for code, text in field.subfields)
    return read_row_key(keys[0].get("a") or "", own, {})


class _DamagedRecord(Exception):
    """One record cannot be read, though those after it can."""


def _split_records(file: InputFile) -> Iterator[bytes]:
    """Yield each record's bytes, without its terminator."""
    count, rest = 0, b""
    with file.path.open("rb") as stream:
        while block := stream.read(_BLOCK):
            *whole, rest = (rest + block).split(_RECORD_END)
            for frame in filter(None, (part for piece in whole for part in _unpack_base64(piece))):
                count += 1
                yield frame
            if len(rest) > _MAX_RECORD_BYTES:
                raise UnreadableFile(f"{file.name}, record {count + 1} never ends. Export the file again.")
    *whole, rest = _unpack_base64(rest)
    yield from whole
    if rest:
        raise UnreadableFile(f"{file.name} is cut short in record {count + len(whole) + 1}. Send it again.")


def _parse_record(frame: bytes) -> Record:
    head, *bodies = frame.removesuffix(_FIELD_END).split(_FIELD_END)
    if not (found := _HEAD.fullmatch(head)):
        raise _DamagedRecord("its leader or directory cannot be read")
    directory = found[1].decode()
    entries = sorted((directory[at : at + 12] for at in range(0, len(directory), 12)), key=lambda e: e[7:])
    if len(entries) != len(bodies):
        raise _DamagedRecord(f"its directory lists {len(entries)} fields, but it has {len(bodies)}")
    # LibraryThing writes Latin-1, and never MARC-8.
    is_marc8 = b"\x1b" in frame or not (b"\x1eMePoLT\x1e" in frame or _NOT_MARC8.search(frame))
    fields = [_parse_field(entry[:3], body, is_marc8) for entry, body in zip(entries, bodies, strict=True)]
    return Record(fields=fields, leader=head[:24].decode())


def _unpack_base64(piece: bytes) -> list[bytes]:
    """Return the records that LibraryThing puts in base64 between plain ones, then whatever follows."""
    piece, at, packed = piece.lstrip(_FILLER), 0, []
    if _BASE64_OPENING.match(piece):
        while line := _BASE64_LINE.match(piece, at):
            packed.append(base64.b64decode(line[1].translate(_STANDARD_BASE64)))
            at = line.end()
    *records, unfinished = b"".join(packed).split(_RECORD_END)
    rest = unfinished + piece[at:]
    # Some programs leave the record's length blank.
    return [*records, rest if _HEAD.fullmatch(rest.partition(_FIELD_END)[0]) else rest.lstrip(_FILLER + b" ")]


def _parse_field(tag: str, body: bytes, is_marc8: bool) -> Field:
    if tag.isdigit() and tag < "010":
        return Field(tag, data=_decode(body, is_marc8))
    indicators, *parts = body.split(_SUBFIELD)
    subfields = [Subfield(chr(part[0]), _decode(part[1:], is_marc8)) for part in parts if part]
    return Field(tag, Indicators(*indicators.decode("latin-1").ljust(2)[:2]), subfields)


def _decode(raw: bytes, is_marc8: bool) -> str:
    try:
        text = raw.decode() if b"\x1b" not in raw else None
    except UnicodeDecodeError:
        text = None
    if text is None:
        try:
            text = marc8_to_unicode(raw, hide_utf8_warnings=True) if is_marc8 else raw.decode("cp1252")
        except UnicodeDecodeError:
            raise _DamagedRecord("its text is neither UTF-8 nor MARC-8") from None
    return _OUTSIDE_MARC8.sub(_character, text) if "&#x" in text else text


def _character(reference: re.Match[str]) -> str:
    code = int(reference[1], 16)
    return reference[0] if code > sys.maxunicode or 0xD800 <= code <= 0xDFFF else chr(code)
