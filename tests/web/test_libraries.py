"""The directory of libraries, a library's charts, and the search box for its own website."""

import asyncio

from playwright.async_api import expect

from app.catalog.catalog import Catalog
from app.catalog.members import membership
from app.catalog.privacy import redactions
from app.catalog.read import charts
from app.catalog.types import RedactionRequest
from app.search.query.models import Query
from tests.browser import assert_accessible
from tests.fixtures import member, record, send
from tests.web.test_desk_work import arrive, press, sign_in

NAME = 'Fox & "Crow" </textarea><b>Zines'


async def test_the_directory_groups_libraries_and_offers_only_those_that_still_run(page, catalog):
    giving = {"submission_allowed": True, "submission_notes": "Post <two> copies."}
    for code, place, details in (
        ("harbor", "duluth, Minn.", {"lends": True, "submission_allowed": False}),
        ("attic", "St. Paul, MN", {"lends": True, "is_active": False, **giving}),
        ("lantern", "Lyon, France", giving),
        ("van", "On the road", {}),
    ):
        await member(catalog, code)
        await membership.update_member(catalog.pool, code, "a test", place=place, changes=details)
    names = page.locator("main h3")
    await page.goto("/libraries")
    await expect(page.locator("main h2")).to_have_text(["France", "Minnesota, United States", "Other places"])
    await expect(names).to_contain_text(["Lantern", "Harbor", "Attic", "Van"])
    closed = page.get_by_role("article").filter(has_text="No longer running")
    await expect(closed).to_contain_text("Attic")
    await expect(closed).not_to_contain_text("donat")
    await assert_accessible(page)

    await page.get_by_label("Takes donations").check()
    await press(page, "Show")
    await expect(names).to_have_text(["Lantern Zine Library"])
    await expect(page.get_by_role("article")).to_contain_text("How to donate: Post <two> copies.")
    await page.get_by_label("Where").select_option("Minnesota, United States")
    await press(page, "Show")
    await expect(page.get_by_role("status")).to_contain_text("0 of 4 libraries")
    await page.goto("/libraries?lends=yes")
    await expect(names).to_have_text(["Harbor Zine Library"])
    await page.goto("/libraries/attic")
    await expect(page.locator("main")).not_to_contain_text("donat")


async def test_each_bar_leads_to_as_many_zines_as_it_counts(page, catalog):
    shared = record("1", issue="1", subject=["moths & <lamps>"], place_of_publication=["Duluth, MN"])
    await send(catalog, "attic", shared, record("2", "Salt", subject=["tides"], date=["1985"]))
    _, _, withdrawn = await send(
        catalog,
        "harbor",
        shared,
        record("2", issue="2", subject=["moths & <lamps>"], date=["1998"]),
        record("3", "Gravel Choir", subject=["gravel"], date=["1971"], place_of_publication=["Tulsa, OK"]),
    )
    await redactions.redact(catalog, RedactionRequest(kind="takedown", within=withdrawn), "a test")
    await page.goto("/libraries/harbor")
    await page.get_by_role("link", name="See it in charts").click()
    await arrive(page, "Harbor Zine Library in charts")
    bars = [("moths & <lamps>", 2), ("Duluth, MN", 1), ("1990s", 1), ("2000s", 1), ("Attic Zine Library", 1)]
    await expect(page.locator("tbody th")).to_have_text([label for label, _ in bars])
    await expect(page.locator("tbody td")).to_have_text([str(count) for _, count in bars])
    for label, count in bars:
        await page.goto("/libraries/harbor/charts")
        async with page.expect_navigation():
            await page.get_by_role("row", name=label).locator("rect").click(force=True)
        await expect(page.locator(".scope")).to_contain_text("Harbor Zine Library")
        await expect(page.locator("h1")).to_contain_text(f"{count} zine")
    await expect(page.locator(".in-force")).to_contain_text("Also held by: Attic Zine Library")

    unindexed = Catalog(catalog.pool, None, None)
    assert await charts.count_collection(unindexed, "harbor") == await charts.count_collection(
        catalog, "harbor"
    )
    assert await unindexed.searcher.count(Query(filters={"member": ["harbor"]}, shared_with="attic")) == 1


async def test_the_search_box_searches_from_a_page_of_another_origin(page, browser, client, catalog):
    await send(catalog, "harbor", record("1", "Żółw Quarterly"), record("2", "Gravel Choir"))
    await send(catalog, "attic", record("1", "Żółw Annual", creator="Wren Okafor"))
    await membership.update_member(catalog.pool, "harbor", "a test", name=NAME)
    await sign_in(page, catalog)
    await page.get_by_role("link", name="Search box", exact=True).click()
    await arrive(page, "A search box for your website")
    snippet = await page.get_by_label("HTML to copy").input_value()
    link = await page.get_by_label("Address to link to").input_value()

    async def serve_site(reader, writer):
        await reader.read(65536)
        # An old site's encoding, which has no Ż.
        head = "HTTP/1.0 200 OK\r\nContent-Type: text/html; charset=windows-1252\r\n\r\n"
        writer.write(f"{head}<!doctype html><title>Our site</title>{snippet}".encode("cp1252"))
        writer.close()

    visitor = await (await browser.new_context(java_script_enabled=False)).new_page()
    async with await asyncio.start_server(serve_site, "127.0.0.1", 0) as site:
        await visitor.goto(f"http://127.0.0.1:{site.sockets[0].getsockname()[1]}/")
        for each in (visitor, page):
            await each.get_by_label(f"Search the zines at {NAME}").fill("żółw")
            await press(each, "Search")
            assert each.url.startswith(f"{client.base_url}/libraries/harbor?q=")
            await expect(each.locator(".result h2")).to_have_text(["Żółw Quarterly"])
        await visitor.goto(link)
        await expect(visitor.locator(".result")).to_have_count(2)
        await visitor.context.close()
