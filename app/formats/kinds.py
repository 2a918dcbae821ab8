"""Tells what a file is by its first bytes."""

import re
from pathlib import Path
from typing import Literal

from app.formats.encoding import wide_codec
from app.formats.reading import UnreadableFile

Kind = Literal["a workbook", "delimited text", "binary MARC", "HTML", "XML", "JSON"]

_WORKBOOKS = (b"PK\x03\x04", b"\xd0\xcf\x11\xe0")
_UNREADABLE = {
    rb"%PDF": "a PDF",
    rb"\x89PNG|\xff\xd8\xff|GIF8[79]a": "a picture",
    rb"\x1f\x8b|7z\xbc\xaf|Rar!\x1a": "a compressed archive",
    rb"SQLite format 3|\x00\x01\x00\x00Standard (?:Jet|ACE)": "a database",
    rb"\{\\rtf": "a word processor's document",
}
_PROLOGUE = r"(?:\s|<\?[^>]*>|<!--.*?-->)*+"
_TEXTS: dict[Kind, str] = {
    "binary MARC": r"\s*(?:\d{5}[acdnp][a-z][a-z ]..22\d{5}|[\d ]{5}.{19}(?:\w{3}\d{9})+\x1e)",
    "HTML": _PROLOGUE + r"<(?:!doctype html|html|table|head|body|meta|link|title|style)[\s>]",
    "XML": r"\s*<(?:\?xml|!--|!doctype|[^\W\d][\w.:-]*(?:\s+[\w.:-]+\s*=|\s*/>|\s*>\s*<))",
    "JSON": r'\s*(?:\[\s*)?\{\s*["}]|\s*\[\s*\]\s*\Z',
}
_COMMENTS = r"(?:\s*(?:(?:#|//)[^\r\n]*+|/\*.*?\*/))++"
_CONTROL = re.compile(rb"[\x00-\x08\x0e-\x19]")
_CURE = "Save the catalog as xlsx, xls, ods or csv."


def kind_of(path: Path, name: str) -> Kind:
    """A file of any other kind is refused."""
    with path.open("rb") as file:
        head = file.read(4096)
    if head.startswith(_WORKBOOKS):
        return "a workbook"
    for signature, unreadable in _UNREADABLE.items():
        if re.match(signature, head):
            raise UnreadableFile(f"{name} is {unreadable}, not a spreadsheet. {_CURE}")
    wide = wide_codec(head)
    text = head.decode(wide or "utf-8", "replace").lstrip("\ufeff")
    for kind, opening in _TEXTS.items():
        if re.match(opening, text, re.I | re.S):
            return kind
    if re.match(f"{_COMMENTS}(?:{_TEXTS['JSON']})", text, re.S):
        raise UnreadableFile(f"{name} begins with a comment, which JSON does not allow. Take it out.")
    padless = head.rstrip(b"\0") or head
    if not wide and len(_CONTROL.findall(padless)) > max(2, len(padless) / 25):
        raise UnreadableFile(f"{name} holds binary data, not a spreadsheet or text. {_CURE}")
    return "delimited text"
