"""The volunteer desk: the pages for which one signs in."""

from fastapi import APIRouter

from app.web.desk import (
    corrections,
    curation,
    feeds,
    imports,
    keys,
    libraries,
    library,
    privacy,
    records,
    reports,
    search_box,
    sessions,
    status,
)

router = APIRouter()
for _module in (
    sessions,
    imports,
    records,
    reports,
    library,
    search_box,
    keys,
    curation,
    corrections,
    privacy,
    libraries,
    feeds,
    status,
):
    router.include_router(_module.router)
