"""Content negotiation (RFC 9110): choosing a format, and answering in it with an ETag."""

import hashlib
from collections.abc import Iterable, Mapping, Sequence
from functools import lru_cache
from typing import Annotated, Any

import msgspec
from fastapi import HTTPException, Query, Request, Response

from app.api.deps import get_catalog, get_uris, url_with
from app.api.openapi import Responses, content
from app.api.routing import Page
from app.catalog.read import export
from app.catalog.types import Zine
from app.formats.writers.registry import WRITERS, get_writer
from app.formats.writers.writer import Writer
from app.formats.writers.zinecore import JSON, JSON_LD, TURTLE, jsonld_document, turtle_document
from app.zinecore.jsonld import CONTEXT, Context, Node

_NEGOTIABLE = [writer for writer in WRITERS.values() if writer.negotiable]
_OFFERS = tuple(dict.fromkeys(writer.media_type for writer in _NEGOTIABLE))
_BY_TYPE = {writer.media_type: writer for writer in reversed(_NEGOTIABLE)}

# Everything but a zine comes only as JSON and as linked data.
_LINKED = (JSON, JSON_LD, TURTLE)
_LINKED_BY_TYPE = {writer.media_type: writer for writer in _LINKED}
_LINKED_BY_NAME = {name: writer for writer in _LINKED for name in (writer.name, writer.suffix)}
_LINKED_NAMES = ", ".join(writer.name for writer in _LINKED)

_LINK_ENDS = {w.name: f'format={w.name}>; rel="alternate"; type="{w.media_type}"' for w in WRITERS.values()}

ZineFormat = Annotated[str | None, Query(alias="format", description=f"One of: {', '.join(WRITERS)}.")]
LinkedFormat = Annotated[str | None, Query(alias="format", description=f"One of: {_LINKED_NAMES}.")]


def document_zine_formats(json_type: Any, example: object = None) -> Responses:
    """Return the `responses` of a route that answers with `zine_response` or `zine_page_response`."""
    return _document_formats(WRITERS.values(), json_type, example)


def document_linked_formats(json_type: Any) -> Responses:
    """Return the `responses` of a route that answers with `linked_data_response`."""
    return _document_formats(_LINKED, json_type, None)


async def zine_response(request: Request, zine: Zine, format_name: str | None) -> Response:
    catalog, uris = await get_catalog(request), await get_uris(request)
    writer = choose_writer(request, format_name)
    (item,) = await export.load_items(catalog.pool, [zine], writer, uris)
    links = _alternate_links(f"{item.uri}?", _NEGOTIABLE, writer)
    return etag_response(request, writer.one(item), writer.media_type, {"Link": links})


async def zine_page_response(
    request: Request, page: Page[Any], zines: Sequence[Zine], format_name: str | None
) -> Response:
    """Answer with the page as JSON, or with only its zines in another format. Headers carry the paging."""
    catalog, uris = await get_catalog(request), await get_uris(request)
    writer = choose_writer(request, format_name)
    if writer is JSON:
        body = msgspec.json.encode(page)
    else:
        body = writer.many(await export.load_items(catalog.pool, zines, writer, uris))
    links = []
    # The query is repeated for every format, so a long one would make a header that proxies refuse.
    if len(url := url_with(request, uris, ("format",))) < 200:
        links.append(_alternate_links(url if url.endswith("?") else f"{url}&", _NEGOTIABLE, writer))
    return etag_response(request, body, writer.media_type, _page_headers(page, *links))


def linked_data_response(
    request: Request, plain: object, node: Node, format_name: str | None, context: Context = CONTEXT
) -> Response:
    """Answer with `plain` as JSON, or with `node` in the terms of `context` as JSON-LD or Turtle."""
    writer, body = _write_linked(request, plain, node, format_name, context)
    links = _alternate_links(f"{node['@id']}?", _LINKED, writer)
    return etag_response(request, body, writer.media_type, {"Link": links})


def linked_page_response(
    request: Request, page: Page[Any], nodes: Sequence[Node], format_name: str | None, context: Context
) -> Response:
    """Answer with the page as JSON, or with only its nodes as JSON-LD or Turtle. Headers carry the paging."""
    writer, body = _write_linked(request, page, {"@graph": nodes}, format_name, context)
    return etag_response(request, body, writer.media_type, _page_headers(page))


def etag_response(
    request: Request, body: bytes, media_type: str, headers: Mapping[str, str] = {}
) -> Response:
    """Answer with the body and its ETag, or with 304 if the client has it already."""
    etag = f'"{hashlib.blake2b(media_type.encode() + body, digest_size=12).hexdigest()}"'
    headers = {"ETag": etag, "Vary": "Accept", "Cache-Control": "no-cache", **headers}
    cached = request.headers.get("If-None-Match")
    if cached and any(tag.strip().removeprefix("W/") in (etag, "*") for tag in cached.split(",")):
        return Response(status_code=304, headers=headers)
    return Response(body, headers=headers, media_type=media_type)


def choose_writer(request: Request, format_name: str | None) -> Writer:
    """Return the writer of the format that the URL names, or else of the one that Accept prefers."""
    if format_name:
        return get_writer(format_name)
    media_type = negotiate(request, _OFFERS)
    if media_type is None:
        raise _not_acceptable(", ".join(_OFFERS))
    return _BY_TYPE[media_type]


def prefers_html(request: Request) -> bool:
    """Return whether the client ranks HTML above every other format, as a browser does."""
    accept = request.headers.get("Accept", "")
    return "html" in accept and best_match(accept, (*_OFFERS, "text/html")) == "text/html"


def negotiate(request: Request, offers: tuple[str, ...]) -> str | None:
    return best_match(", ".join(request.headers.getlist("Accept")), offers)


@lru_cache(maxsize=256)
def best_match(accept: str, offers: Sequence[str]) -> str | None:
    """Return the offered media type that an Accept header ranks highest, or None if it allows none.

    The most specific range that covers an offer gives its quality, and a quality of 0 rules it out.
    """
    ranges = _parse_accept(accept) or {"*/*": 1.0}

    def rank(offer: str) -> tuple[float, int]:
        patterns = (offer, offer.partition("/")[0] + "/*", "*/*")
        return next(((ranges[p], -wildcards) for wildcards, p in enumerate(patterns) if p in ranges), (0, 0))

    best = max(offers, key=rank)
    return best if rank(best)[0] > 0 else None


def _write_linked(
    request: Request, plain: object, node: Node, format_name: str | None, context: Context
) -> tuple[Writer, bytes]:
    if format_name:
        writer = _LINKED_BY_NAME.get(format_name.lower())
    else:
        writer = _LINKED_BY_TYPE.get(negotiate(request, tuple(_LINKED_BY_TYPE)) or "")
    if writer is None:
        raise _not_acceptable(_LINKED_NAMES if format_name else ", ".join(_LINKED_BY_TYPE))
    if writer is JSON:
        return writer, msgspec.json.encode(plain)
    return writer, (jsonld_document if writer is JSON_LD else turtle_document)(node, context)


def _page_headers(page: Page[Any], *other_links: str) -> dict[str, str]:
    links = [f'<{url}>; rel="{rel}"' for rel, url in (("next", page.next), ("prev", page.previous)) if url]
    links += other_links
    return {"X-Total-Count": str(page.count)} | ({"Link": ", ".join(links)} if links else {})


def _parse_accept(accept: str) -> dict[str, float]:
    ranges: dict[str, float] = {}
    for part in accept.lower().split(","):
        media_range, *parameters = (piece.strip() for piece in part.split(";"))
        try:
            quality = next((float(p[2:]) for p in parameters if p.startswith("q=")), 1.0)
        except ValueError:
            continue
        if "/" in media_range and 0 <= quality <= 1:
            ranges[media_range] = max(quality, ranges.get(media_range, 0))
    return ranges


def _alternate_links(url_start: str, writers: Iterable[Writer], chosen: Writer) -> str:
    return f"<{url_start}" + f", <{url_start}".join([_LINK_ENDS[w.name] for w in writers if w is not chosen])


def _not_acceptable(offers: str) -> HTTPException:
    return HTTPException(406, f"This comes as one of: {offers}.", {"Vary": "Accept"})


def _document_formats(writers: Iterable[Writer], json_type: Any, example: object) -> Responses:
    return {
        200: {"content": {w.media_type: {} for w in writers} | content(json_type, example)["content"]},
        304: {"description": "The ETag in If-None-Match is current."},
    }
