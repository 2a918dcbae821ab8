"""Turns a MARC record into named values, as `profiles/shared/marc_fields.toml` says."""

import re
from collections.abc import Iterator
from functools import cache

from msgspec import Struct
from pymarc import Field, Record, Subfield

from app.formats.crosswalks import non_filing
from app.formats.crosswalks.owners import is_owner_role
from app.formats.crosswalks.profile import load_toml
from app.formats.reading import WHOLE_MARC_RECORD
from app.zinecore.values.articles import non_filing_length
from app.zinecore.values.calendars import split_other_calendars
from app.zinecore.values.dates import year_range
from app.zinecore.values.languages import normalize_code

Value = tuple[str, str]

_SUBDIVISIONS = frozenset("vxyz")
_SERIAL_LEVELS = ("s", "i")
_DATES = ("260$c", "264$c")
_LINK = re.compile(r"\W*(\d{3})-(\d+)")
_DIRECTION_MARKS = dict.fromkeys((0x200E, 0x200F, *range(0x202A, 0x202F)))
_YEAR = re.compile(r"[12]\d(?:\d\d|\du|uu)")


class _Variant(Struct, frozen=True, forbid_unknown_fields=True):
    """Another name for a field's values, where all the conditions that are given hold."""

    tags: frozenset[str]
    name: str
    """`{}` stands for the usual name."""
    only: str = ""
    """The one usual name that changes."""
    whole: bool = False
    """All the subfields make one value."""
    first_indicator: str = ""
    second_indicator: str = ""
    subfield: str = ""
    value: str = ""
    """A regular expression for all that `subfield` holds."""
    status: str = ""
    """The field is an item, and this is why it does not count as held."""
    roles: frozenset[str] = frozenset()
    """Relator terms and codes, of which the field has one."""
    is_owner: bool = False
    """The field names someone who only had the copy: see `owner_roles.toml`."""
    says: str = ""
    """A regular expression that the field's text holds."""
    beside: str = ""
    """Another tag in the record."""
    agency: str = ""
    """The record's 003."""

    def fits(self, field: Field, record: Record) -> bool:
        return not (
            (self.first_indicator and field.indicator1 not in self.first_indicator)
            or (self.second_indicator and field.indicator2 not in self.second_indicator)
            or (self.subfield and self.subfield not in field)
            or (self.value and not re.fullmatch(self.value, field[self.subfield].strip(), re.I))
            or (self.roles and self.roles.isdisjoint(_roles(field)))
            or (self.is_owner and not _names_owner(field))
            or (self.beside and self.beside not in record)
            or (self.agency and _control(record, "003").strip() != self.agency)
            or (self.says and not re.search(self.says, field.value(), re.I))
        )


class _Fields(Struct, frozen=True, forbid_unknown_fields=True):
    original_alone: frozenset[str]
    joined: dict[str, str]
    variants: tuple[_Variant, ...]


_RULES = load_toml("shared/marc_fields", _Fields)
_ITEM_TAGS = {tag for variant in _RULES.variants if variant.status for tag in variant.tags}


def named_values(record: Record) -> list[Value]:
    """Return the record's values under the names that the marc21 profile reads, such as "245$a"."""
    values = [value for field in record.fields for value in _field_values(field, record)]
    values += [value for field in record.get_fields("880") for value in _original_values(field, record)]
    values = [(name, _complete(name, text, record)) for name, text in values]
    names = {name for name, text in values if text.strip()}
    if not any(re.search(r"\d", text) for name, text in values if name in ("260$c", "264$c", "264")):
        stated = [text for name, text in values if name == "copyright 264$c"]
        stated = stated or [text for name, text in values if name == "245$f" and "245$a" not in names]
        values += [("264$c", date) for date in stated or [_coded_date(_control(record, "008"))]]
    # A library that catalogs issue by issue may still code each one as a serial.
    if record.leader[7] in _SERIAL_LEVELS and "245$n" not in names:
        values = [("serial 300$a" if name == "300$a" else name, text) for name, text in values]
        if "300$a" not in names:
            values.append(("serial 300$a", "volumes"))
    return [*values, *_statuses(record), (WHOLE_MARC_RECORD, str(record))]


def _statuses(record: Record) -> list[Value]:
    """Return the status of a record that is deleted, or none of whose items is held."""
    if record.leader[5] == "d":
        return [("record status", "deleted")]
    statuses = [
        next((variant.status for variant in _rules_for(item.tag)[1] if variant.fits(item, record)), "")
        for item in record.get_fields(*_ITEM_TAGS)
    ]
    return [("item status", status) for status in statuses] if all(statuses) else []


def _original_values(field: Field, record: Record) -> list[Value]:
    """Return the values of an 880, named after the field that it gives in another script: "original 100"."""
    if not (link := _LINK.match(field.get("6") or "")) or link[1] < "010":
        return []
    tag, linked = link[1], record.get_fields(link[1])
    partners = [f for f in linked if (back := _LINK.match(f.get("6") or "")) and int(back[2]) == int(link[2])]
    subfields = [Subfield(code, text.translate(_DIRECTION_MARKS)) for code, text in field.subfields]
    # A role, or the mark of one library's copy, may stand in the romanized field alone.
    subfields += [part for partner in partners for part in partner.subfields if part.code in "ej45"]
    original = Field(tag, (partners or [field])[0].indicators, subfields)
    if not linked and tag in _RULES.original_alone:
        return _field_values(original, record)
    if tag == "245":
        return [("original 245", " ".join(original.get_subfields(*"abknp")))]
    values = _field_values(original, record)
    # A subfield with a digit for its code holds a link or a code, and no text.
    return [(f"original {name}", text) for name, text in values if not re.search(r"\$\d$", name)]


def _complete(name: str, text: str, record: Record) -> str:
    """Add to a title or a date what the record says of it in codes."""
    if name == "245$a":
        return _mark_article(text, record)
    return _with_gregorian_year(text, _control(record, "008")[7:11]) if name in _DATES else text


def _mark_article(title: str, record: Record) -> str:
    """Mark the characters that the second indicator counts, unless the record's language implies them."""
    count = field.indicator2 if (field := record.get("245")) else ""
    if count not in tuple("123456789") or non_filing.begins_with_article(title):
        return title
    language = normalize_code(_control(record, "008")[35:38])
    if non_filing_length(title, [language]) or non_filing_length(title, ()):
        return title
    return f"{non_filing.START}{title[: int(count)]}{non_filing.END}{title[int(count) :]}"


def _with_gregorian_year(date: str, coded: str) -> str:
    """Add the year of 008 to a date in another calendar, as a cataloger would: "1383 [2004]".

    It settles which calendar is meant, and which of the two years that such a year overlaps.
    """
    rest, converted = split_other_calendars(date)
    is_other = converted or re.search(r"(?<!\d)\d{2,4}(?!\d)", rest)
    if not (is_other and coded.isdecimal() and year_range(coded)) or year_range(rest):
        return date
    return date if int(coded) in converted else f"{date.rstrip(' .')} [{coded}]"


def _field_values(field: Field, record: Record) -> list[Value]:
    if field.is_control_field():
        # Blanks at its start would be trimmed, and 008 is read by position.
        data = field.data or ""
        return [(field.tag, data.replace(" ", "#") if field.tag == "008" else data)]
    joins, variants = _rules_for(field.tag)
    values = list(_subfields(field, joins))
    variant = next((variant for variant in variants if variant.fits(field, record)), None)
    if variant is None:
        return values
    if variant.whole:
        return [(variant.name, field.value())]
    return [
        (variant.name.format(name) if variant.only in ("", name) else name, text) for name, text in values
    ]


def _subfields(field: Field, joins: dict[str, str]) -> Iterator[Value]:
    joined: dict[str, str] = {}
    for code, text in field.subfields:
        if not (code.isascii() and code.isalnum()):
            continue  # Its name would be the tag alone, and stand for the whole field.
        if code not in joins:
            yield f"{field.tag}${code}", text
        elif (before := joined.get(joins[code])) is None:
            joined[joins[code]] = text.strip()
        else:
            is_subdivision = field.tag.startswith("6") and code in _SUBDIVISIONS
            joined[joins[code]] = before + ("--" if is_subdivision else " ") + text.strip()
    yield from joined.items()


def _roles(field: Field) -> set[str]:
    """Return the field's relator terms and codes. A code may come as the URI of its term."""
    terms = field.get_subfields("e", "4")
    return {role.strip(" .").lower() for term in terms for role in term.rpartition("/")[2].split(",")}


def _names_owner(field: Field) -> bool:
    return any(map(is_owner_role, field.get_subfields("j" if field.tag == "711" else "e", "4")))


def _control(record: Record, tag: str) -> str:
    return (field.data or "") if (field := record.get(tag)) else ""


def _coded_date(fixed: str) -> str:
    """Return the date in 008, which has a type of date and two years, with "u" for an unknown digit."""
    kind = fixed[6:7]
    first, last = (
        year.replace("u", "-") if _YEAR.fullmatch(year) else "" for year in (fixed[7:11], fixed[11:15])
    )
    if not first.isdigit():
        return first and f"[{first}]"
    if kind in ("d", "i", "k", "m", "q") and last.isdigit() and last != first:
        return f"[between {first} and {last}]" if kind == "q" else f"{first}-{last}"
    return f"{first}-" if kind in ("c", "u") else first


@cache
def _rules_for(tag: str) -> tuple[dict[str, str], list[_Variant]]:
    joins = {code: name for name, codes in _RULES.joined.items() if name[:3] == tag for code in codes}
    return joins, [variant for variant in _RULES.variants if tag in variant.tags]
