"""The FastAPI application: its routers, exception handlers and middleware."""

from importlib.metadata import version

from fastapi import FastAPI
from fastapi.middleware.cors import CORSMiddleware

from app.api import oai, openapi, problems, sru
from app.api.middleware.body_limit import BodyLimitMiddleware
from app.api.middleware.observability import ObservabilityMiddleware
from app.api.middleware.rate_limit import MAX_WRONG_KEYS_PER_MINUTE, RateLimitMiddleware, TokenBuckets
from app.api.middleware.request_checks import RequestChecksMiddleware
from app.api.routers import (
    access,
    agents,
    corrections,
    curation,
    exports,
    facets,
    holdings,
    imports,
    matching,
    members,
    operations,
    privacy,
    records,
    related,
    reports,
    repositories,
    search,
    site_files,
    subjects,
    vocabularies,
    zines,
)
from app.catalog.catalog import Catalog
from app.runtime.settings import Settings

_DESCRIPTION = """A union catalog for zine libraries, in ZineCore2.

Anyone may read. To write, a library sends its key as `Authorization: Bearer KEY`."""

# In the order of the OpenAPI page.
_ROUTED = (
    zines, related, holdings, agents, search, facets,
    exports, oai, sru, records, imports, members, reports, repositories, access,
    matching, curation, corrections, privacy, vocabularies, subjects, site_files, operations,
)  # fmt: skip
_EXPOSED = ("ETag", "Link", "Location", "Retry-After", "X-Total-Count", "Changes-Cursor", "X-Request-ID")


def create_app(catalog: Catalog, settings: Settings) -> FastAPI:
    """Return the API for an open catalog. `app.web` adds the pages to it."""
    app = FastAPI(
        title="zineunion",
        version=version("zineunion"),
        description=_DESCRIPTION,
        responses=problems.DEFAULT_RESPONSES,
        generate_unique_id_function=lambda route: route.name,
        docs_url=None,
        redoc_url=None,
    )
    app.state.catalog, app.state.settings = catalog, settings
    app.state.wrong_keys = TokenBuckets(MAX_WRONG_KEYS_PER_MINUTE, 60)
    for module in _ROUTED:
        app.include_router(module.router)
    problems.add_exception_handlers(app, problems.handle_exception)
    openapi.customize(app)

    # The middleware that is added last sees a request first.
    app.add_middleware(BodyLimitMiddleware)
    app.add_middleware(RateLimitMiddleware, per_minute=settings.rate_limit)
    app.add_middleware(RequestChecksMiddleware)
    # Keys travel in a header and never in a cookie, so any origin may write with one too.
    app.add_middleware(
        CORSMiddleware, allow_origins=["*"], allow_methods=["*"], allow_headers=["*"], expose_headers=_EXPOSED
    )
    app.add_middleware(ObservabilityMiddleware)
    return app
