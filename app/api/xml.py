"""What OAI-PMH, SRU and the sitemap share: writing XML safely, and reading a URL's or a form's arguments."""

import re
from collections.abc import Mapping
from datetime import UTC, datetime
from html import escape
from typing import Any
from urllib.parse import parse_qsl

from fastapi import HTTPException, Request, Response

from app.api.openapi import FORM_MEDIA_TYPE, content

XSI = "http://www.w3.org/2001/XMLSchema-instance"

_MAX_BODY_BYTES = 64 * 1024
_DECLARATION = b'<?xml version="1.0" encoding="UTF-8"?>\n'
_NOT_IN_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")


class XmlResponse(Response):
    media_type = "text/xml"

    def render(self, content: bytes) -> bytes:
        return _DECLARATION + content + b"\n"


def element(tag: str, /, *children: str | int | bytes, **attributes: str | int) -> bytes:
    """Return an XML element. A child in bytes is markup, and any other is escaped as text."""
    name = opening = tag.encode()
    for attribute, value in attributes.items():
        opening += b' %s="%s"' % (attribute.encode(), _escape(value))
    inner = b"".join([part if isinstance(part, bytes) else _escape(part) for part in children])
    return b"<%s>%s</%s>" % (opening, inner, name)


def _escape(value: str | int) -> bytes:
    return escape(_NOT_IN_XML.sub("\ufffd", str(value))).encode()


def timestamp(moment: datetime) -> str:
    return f"{moment.astimezone(UTC):%Y-%m-%dT%H:%M:%SZ}"


async def read_short_body(request: Request) -> bytes:
    body = b""
    async for chunk in request.stream():
        body += chunk
        if len(body) > _MAX_BODY_BYTES:
            raise HTTPException(413, f"The body must be at most {_MAX_BODY_BYTES:,} bytes long.")
    return body


def read_arguments(request: Request, form: bytes = b"") -> list[tuple[str, str]]:
    """Return every argument of the URL and of the form, including repeated and empty ones."""
    encoded = b"&".join((request.scope["query_string"], form.strip()))
    return parse_qsl(encoded.decode(errors="replace"), keep_blank_values=True)


def document_query(arguments: Mapping[str, str]) -> dict[str, Any]:
    """Describe arguments for OpenAPI. Routes parse them by hand, since each protocol has its own errors."""
    return {
        "parameters": [
            {"name": name, "in": "query", "description": meaning, "schema": {"type": "string"}}
            for name, meaning in arguments.items()
        ]
    }


def document_form(arguments: Mapping[str, str]) -> dict[str, Any]:
    properties = {name: {"type": "string", "description": meaning} for name, meaning in arguments.items()}
    return {"requestBody": content({"type": "object", "properties": properties}, media_type=FORM_MEDIA_TYPE)}
