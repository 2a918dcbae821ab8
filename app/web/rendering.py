"""Render a template with the headers that every page has, and check where a form came from."""

import hashlib
import zlib
from collections.abc import Mapping
from functools import cache
from pathlib import Path
from typing import Any
from urllib.parse import urlencode, urlsplit

from fastapi import APIRouter, HTTPException, Request
from fastapi.responses import HTMLResponse
from jinja2 import Environment, FileSystemLoader, StrictUndefined

from app.api.deps import UrisDep
from app.api.routing import Route, Router
from app.catalog.read import search_export
from app.catalog.read.views import shown_holding
from app.web.list_cookie import cache_headers, marked_ids
from app.zinecore.display import full_title, issue_label, summary_line
from app.zinecore.record import real_values
from app.zinecore.values.dates import year_range
from app.zinecore.values.languages import language_name
from app.zinecore.values.vocabularies import is_web_address

STATIC = Path(__file__).with_name("static")

HEADERS = {
    "Content-Security-Policy": (
        "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self' data:; font-src 'self'; "
        "connect-src 'self'; form-action 'self'; base-uri 'none'; frame-ancestors 'none'"
    ),
    "X-Content-Type-Options": "nosniff",
    "Referrer-Policy": "same-origin",
    "Cache-Control": "no-cache",
}

_INKS, _PATTERNS = 5, 4


@cache
def static_url(name: str) -> str:
    """Return a file's address, which changes when the file does."""
    return f"/static/{name}?v={hashlib.blake2b((STATIC / name).read_bytes(), digest_size=4).hexdigest()}"


def search_url(**parameters: object) -> str:
    return f"/?{urlencode(parameters)}"


def pluralise(number: int, noun: str, plural: str = "") -> str:
    """Return a number with its noun, such as "1,204 zines"."""
    return f"{number:,} {noun if number == 1 else plural or f'{noun}s'}"


def cover_style(series_id: str) -> str:
    """Return the classes of a generated cover, which are the same for all issues of a series."""
    number = zlib.crc32(series_id.encode())
    return f"ink-{number % _INKS} pattern-{number // _INKS % _PATTERNS}"


TEMPLATES = Environment(
    loader=FileSystemLoader(Path(__file__).with_name("templates")),
    autoescape=True,
    undefined=StrictUndefined,
    trim_blocks=True,
    lstrip_blocks=True,
    auto_reload=False,
)
TEMPLATES.globals.update(static=static_url, search_url=search_url)
TEMPLATES.globals.update(marked_ids=marked_ids, max_download=search_export.MAX_ZINES)
TEMPLATES.filters.update(
    counted=pluralise,
    cover_style=cover_style,
    full_title=full_title,
    issue_label=issue_label,
    language_name=language_name,
    real=real_values,
    shown_holding=shown_holding,
    summary_line=summary_line,
    values_in=lambda field, record: record.values(field),
    thousands="{:,}".format,
    year_range=year_range,
)
TEMPLATES.tests.update(web_address=is_web_address)


def render(
    request: Request, template: str, status: int = 200, headers: Mapping[str, str] = {}, **values: Any
) -> HTMLResponse:
    page = TEMPLATES.get_template(template).render(request=request, path=request.url.path, **values)
    return HTMLResponse(
        page.encode(errors="replace"), status, {**HEADERS, **cache_headers(request), **headers}
    )


def page_router(prefix: str = "") -> APIRouter:
    return Router(prefix=prefix, include_in_schema=False, route_class=Route)


async def require_own_origin(request: Request, uris: UrisDep) -> None:
    """Refuse a form that another site made the browser send."""
    ours = urlsplit(uris.base)
    allowed = (None, f"{ours.scheme}://{ours.netloc}", f"{request.url.scheme}://{request.url.netloc}")
    if request.headers.get("Origin") not in allowed:
        raise HTTPException(403, "That form came from another site, so nothing was changed.")
