"""Writes MARC 21, as ISO 2709 in UTF-8 and as MARCXML. The two hold the same fields."""

from functools import lru_cache

from app.formats.writers.marc_fields import ENTRY_LENGTH, LEADER_LENGTH, Field, marc_fields, total_size
from app.formats.writers.values import XML_DECLARATION, xml_text
from app.formats.writers.writer import Item, Writer

_NAMESPACE = "http://www.loc.gov/MARC21/slim"


def _leader(item: Item, fields: list[Field]) -> str:
    """Return a leader for printed text in Unicode, at minimal level and without ISBD punctuation."""
    base = LEADER_LENGTH + ENTRY_LENGTH * len(fields) + 1
    length = base + total_size(fields) + 1
    return f"{length:05}na{'s' if item.is_run else 'm'} a22{base:05}7c 4500"


def to_binary(item: Item, fields: list[Field]) -> bytes:
    directory, start = [], 0
    for field in fields:
        size = field.size
        directory.append(f"{field.tag}{size:04}{start:05}")
        start += size
    head = _leader(item, fields) + "".join(directory)
    return "\x1e".join([head, *(field.data for field in fields), "\x1d"]).encode()


@lru_cache(maxsize=4096)
def _field_xml(field: Field) -> str:
    """Return a field's lines. Records share many fields, such as those of their genre and their library."""
    if field.tag < "010":
        return f'  <controlfield tag="{field.tag}">{xml_text(field.data)}</controlfield>'
    indicators, *subfields = field.data.split("\x1f")
    lines = f'  <datafield tag="{field.tag}" ind1="{indicators[0]}" ind2="{indicators[1]}">\n'
    for part in subfields:
        lines += f'    <subfield code="{part[0]}">{xml_text(part[1:])}</subfield>\n'
    return f"{lines}  </datafield>"


def _xml(item: Item) -> bytes:
    fields = marc_fields(item)
    lines = [f'<record xmlns="{_NAMESPACE}">', f"  <leader>{_leader(item, fields)}</leader>"]
    lines += map(_field_xml, fields)
    return "\n".join([*lines, "</record>\n"]).encode()


MARCXML = Writer(
    name="marcxml",
    media_type="application/marcxml+xml",
    suffix="marcxml",
    item=_xml,
    head=XML_DECLARATION + f'<collection xmlns="{_NAMESPACE}">\n'.encode(),
    tail=b"</collection>\n",
    alone=lambda item: XML_DECLARATION + _xml(item),
    needs_holdings=True,
    needs_authorities=True,
)
MARC = Writer(
    name="marc",
    media_type="application/marc",
    suffix="mrc",
    item=lambda item: to_binary(item, marc_fields(item)),
    needs_holdings=True,
    needs_authorities=True,
)
