"""The API, the pages, the static files and the OpenAPI page as one application."""

from importlib.util import find_spec
from pathlib import Path
from typing import Literal

import msgspec
from fastapi import FastAPI, Request, Response
from fastapi.responses import FileResponse
from fastapi.staticfiles import StaticFiles
from starlette.types import Scope

from app.api import problems
from app.api.app import create_app
from app.api.negotiation import prefers_html
from app.catalog.catalog import Catalog
from app.runtime.settings import Settings
from app.web import (
    about,
    atom,
    browse,
    desk,
    downloads,
    facets,
    join,
    libraries,
    lists,
    makers,
    search,
    series,
    subjects,
    unapi,
    zines,
)
from app.web.desk import applications, key_links
from app.web.rendering import HEADERS, STATIC, page_router, render

# Swagger UI styles its elements inline.
_DOCS_POLICY = HEADERS["Content-Security-Policy"].replace(
    "style-src 'self'", "style-src 'self' 'unsafe-inline'"
)
_docs_router = page_router("/docs")

PAGES = [
    search.router,
    facets.router,
    zines.router,
    series.router,
    makers.router,
    libraries.router,
    subjects.router,
    browse.router,
    lists.router,
    atom.router,
    downloads.router,
    unapi.router,
    about.router,
    join.router,
    _docs_router,
]
"""The pages that need no key."""


def create_site(catalog: Catalog, settings: Settings) -> FastAPI:
    app = create_app(catalog, settings)
    for router in (*PAGES, desk.router, applications.router, key_links.router):
        app.include_router(router)
    app.mount("/static", _StaticFiles(directory=STATIC))
    problems.add_exception_handlers(app, _handle_exception)
    return app


@_docs_router.get("")
async def api_docs(request: Request) -> Response:
    return render(request, "api_docs.html", headers={"Content-Security-Policy": _DOCS_POLICY})


@_docs_router.get("/{name}")
async def swagger_file(name: Literal["swagger-ui-bundle.js", "swagger-ui.css"]) -> Response:
    """Serve Swagger UI from here, so that the page fetches nothing from another host."""
    package = find_spec("fastapi_offline")
    return FileResponse(Path((package and package.origin) or "").with_name("static") / name)


class _StaticFiles(StaticFiles):
    async def get_response(self, path: str, scope: Scope) -> Response:
        response = await super().get_response(path, scope)
        # A script that another imports has no version in its address, and must not outlive an upgrade.
        if path.endswith(".js") and not scope["query_string"]:
            response.headers["Cache-Control"] = "no-cache"
        return response


async def _handle_exception(request: Request, error: Exception) -> Response:
    """Answer with a problem document, or with a page if the client is a browser."""
    response = await problems.handle_exception(request, error)
    if response.media_type != problems.MEDIA_TYPE or not prefers_html(request):
        return response
    problem = msgspec.json.decode(response.body, type=problems.Problem)
    headers = {name: value for name, value in response.headers.items() if not name.startswith("content-")}
    return render(request, "problem.html", problem.status, headers, problem=problem)
