"""What an operator does on the desk, and who else may not."""

import asyncio
import html
import re

import httpx
import pytest
from playwright.async_api import expect

from app.catalog.admin import backup, monitoring
from app.catalog.catalog import open_catalog
from app.catalog.errors import Conflict
from app.catalog.ingest import harvest, submit
from app.catalog.members import access, applications, membership, operators
from app.catalog.read import lookup
from app.catalog.worker import queue
from app.store.union import search_index
from app.web.desk import feeds, libraries, status
from app.web.site import create_site
from tests.catalog.ingest.test_harvest import answer, library  # noqa: F401
from tests.fixtures import member, record, send
from tests.web.test_desk_sessions import csrf_of, sign_in
from tests.web.test_desk_work import arrive, press

NAME = 'Fox & "Crow" <b>Zines'
APPLICATION = {"name": "Lantern Zine Library", "contact": "sam@lantern.example"}


@pytest.fixture
async def desk(catalog, settings, router):
    """A client of the site with no worker, so that a test sees what is waiting."""
    site = create_site(catalog, settings)
    site.router = router
    async with httpx.AsyncClient(transport=httpx.ASGITransport(site), base_url="http://catalog.test") as http:
        yield http


async def enter(desk, catalog, role, code=None):
    """Sign in with a new key, and give that key."""
    secret = await access.issue_key(catalog.pool, role, code and await member(catalog, code), "Sam", "a test")
    await sign_in(desk, secret)
    return await access.authenticate(catalog.pool, secret)


async def post(desk, path, **fields):
    return await desk.post(path, data={"csrf": await csrf_of(desk, "/desk/keys"), **fields})


def text_of(reply):
    return " ".join(html.unescape(re.sub(r"<[^>]+>", " ", reply.text)).split())


def secret_in(reply):
    return re.search(r"zu_\w{57}", reply.text)[0]


async def actions_of(catalog, key):
    entries = await monitoring.list_audit_entries(catalog.pool, 0, 100)
    return [entry.action for entry in reversed(entries) if entry.actor == key.holder]


async def test_only_an_operator_opens_the_operators_pages(desk, catalog):
    routes = [route for module in (libraries, feeds, status) for route in module.router.routes]
    assert routes
    for role, code in ((None, None), ("member", "harbor"), ("curator", "harbor")):
        if role:
            await enter(desk, catalog, role, code)
        csrf = await csrf_of(desk, "/desk/sign-in")
        for route in routes:
            (method,), path = route.methods, route.path.format(code="harbor")
            reply = await desk.request(method, path, data={"csrf": csrf, "confirm": "harbor"})
            if role:
                assert (reply.status_code, "is for operators" in reply.text) == (403, True), (role, path)
            else:
                assert reply.headers["Location"].startswith("/desk/sign-in"), path
    await enter(desk, catalog, "curator")
    for path in ("/desk/search-box", "/desk/library/versions.jsonl"):
        assert (await desk.get(path)).status_code == 403


async def test_a_library_manages_its_own_keys_and_no_others(desk, catalog):
    others = [
        await enter(desk, catalog, "member", "attic"),
        await enter(desk, catalog, "curator", "harbor"),
        await enter(desk, catalog, "operator"),
    ]
    own = await enter(desk, catalog, "member", "harbor")
    listed = (await desk.get("/desk/keys")).text
    for other in others:
        assert other.id not in listed
        assert (await desk.get(f"/desk/keys/{other.id}")).status_code == 403
        for action in ("rotate", "revoke"):
            assert (await post(desk, f"/desk/keys/{other.id}/{action}")).status_code == 403
    for wanted in ({"role": "operator"}, {"role": "curator", "member": "harbor"}, {"member": "attic"}):
        assert (await post(desk, "/desk/keys", **wanted)).status_code == 403

    secret = secret_in(await post(desk, "/desk/keys", label="Front desk"))
    issued = await access.authenticate(catalog.pool, secret)
    assert (issued.role, issued.member, issued.label) == ("member", "harbor", "Front desk")
    assert (
        secret not in (await desk.get("/desk/keys")).text + (await desk.get(f"/desk/keys/{issued.id}")).text
    )
    await post(desk, f"/desk/keys/{issued.id}/revoke")
    assert await access.authenticate(catalog.pool, secret) is None
    assert (await desk.get("/desk/library/versions.jsonl")).status_code == 200
    assert await actions_of(catalog, own) == ["issue key", "revoke key", "download member"]


async def test_the_catalog_is_never_left_without_an_operator(desk, catalog):
    only = await enter(desk, catalog, "operator", "harbor")
    assert "last operator's key" in text_of(await post(desk, f"/desk/keys/{only.id}/revoke"))
    refusal = await post(desk, "/desk/libraries/harbor/remove", confirm="harbor")
    assert "would be erased with it" in text_of(refusal)

    rotated = await post(desk, f"/desk/keys/{only.id}/rotate")
    assert (await access.find_key(catalog.pool, only.id)).revoked_at
    assert await csrf_of(desk, "/desk/status") in rotated.text, "still signed in, and its forms work"

    assert "Choose the library" in text_of(await post(desk, "/desk/keys", role="member"))
    second = await post(desk, "/desk/keys", role="operator")
    both = [await access.authenticate(catalog.pool, secret_in(reply)) for reply in (rotated, second)]
    revoking = (operators.revoke_unless_last(catalog.pool, key, "a test") for key in both)
    outcomes = await asyncio.gather(*revoking, return_exceptions=True)
    assert {type(outcome) for outcome in outcomes} == {type(None), Conflict}


async def test_a_feed_is_set_harvested_by_the_worker_and_removed(desk, catalog, library):  # noqa: F811
    key = await enter(desk, catalog, "operator")
    path = f"/desk/feeds/{library.member.code}"
    url = (await harvest.get_feed(catalog.pool, library.member)).url
    for wrong, words in (
        ({"url": "ftp://zines.example/oai"}, "A feed's address looks like"),
        ({"url": url.replace("//", "//sam:secret@")}, "cannot hold a name or a password"),
        ({"every": "daily"}, "Hours between harvests must be a number"),
        ({"every": "nan"}, "Hours between harvests takes a number of hours"),
    ):
        assert words in text_of(await post(desk, path, **{"url": url, "prefix": "oai_dc", **wrong}))
    await post(desk, path, url=f"{url}.csv", prefix="oai_dc", every="")
    assert await harvest.harvest_due(catalog) == 0

    async def harvest_now(reply, **fields):
        library.replies = [reply, reply]
        await post(desk, f"{path}/harvest", **fields)
        assert "waiting for the worker" in text_of(await desk.get("/desk/feeds"))
        assert [await harvest.harvest_due(catalog) for _ in range(2)] == [1, 0]
        return text_of(await desk.get(path))

    sheet = answer(200, "ID,Title\n1,Moth Hour\n2,\n", etag='"v1"')
    assert (await harvest_now(sheet)).count("rejected 2") == 1
    assert (await harvest_now(sheet)).count("rejected 2") == 1, "an unchanged file is not read again"
    assert (await harvest_now(sheet, full="on")).count("rejected 2") == 2
    assert "The last try failed" in await harvest_now(answer(404))
    await post(desk, f"{path}/remove")
    assert await harvest.list_feeds(catalog.pool) == []
    assert await membership.count_records(catalog.pool, library.member) == 1
    assert await actions_of(catalog, key) == ["set feed", *["request harvest"] * 4, "remove feed"]


async def test_the_status_page_shows_waiting_work_and_has_the_worker_mend_things(desk, catalog, monkeypatch):
    monkeypatch.setattr(status, "WAIT_SECONDS", 0)
    key = await enter(desk, catalog, "operator")
    await send(catalog, "harbor", record("1"))
    await submit.submit(catalog, await member(catalog, "harbor"), [record("2", "Gravel Choir")], fill=True)
    assert "Records waiting 1," in text_of(await desk.get("/desk/status"))
    assert "work is waiting" in text_of(await post(desk, "/desk/status/check"))

    await catalog.pool.execute("UPDATE job SET error = 'ValueError: <odd>'")
    assert "harbor 2 ValueError: <odd>" in text_of(await desk.get("/desk/status"))
    assert "record harbor/2 is set aside" in text_of(await post(desk, "/desk/status/check"))
    await post(desk, "/desk/status/retry")
    await queue.drain(catalog)
    assert "Zines 2 Records waiting 0 Files waiting 0 Records set aside 0 Search engine Typesense" in text_of(
        await desk.get("/desk/status")
    )

    old = await search_index.get_position(catalog.pool, catalog.engine.alias)
    await catalog.engine.delete(old.collection, [await catalog.pool.fetchval("SELECT max(serial) FROM zine")])
    assert "is not in the search index" in text_of(await post(desk, "/desk/status/check"))
    await post(desk, "/desk/status/reindex")
    assert "Being built" in text_of(await desk.get("/desk/status"))
    meanwhile = (await desk.get("/api/search?q=moth")).json()
    assert (meanwhile["count"], meanwhile["engine"]) == (1, "typesense")
    await queue.drain(catalog)
    assert "IDs, records and index agree" in text_of(await post(desk, "/desk/status/check"))

    await post(desk, "/desk/status/rematch")
    assert "Records waiting 2," in text_of(await desk.get("/desk/status"))
    assert await actions_of(catalog, key) == ["retry records", "reindex", "rematch"]


async def test_restore_takes_a_downloaded_backup(desk, catalog, databases, tmp_path, monkeypatch):
    (union_id,) = await send(catalog, "harbor", record("1"))
    key = await enter(desk, catalog, "operator")
    (scratch := tmp_path / "scratch").mkdir()
    monkeypatch.setattr("tempfile.tempdir", str(scratch))
    reply = await post(desk, "/desk/status/backup")
    assert (reply.headers["Cache-Control"], list(scratch.iterdir())) == ("no-store", [])
    assert await actions_of(catalog, key) == ["back up"]

    (path := tmp_path / "downloaded").write_bytes(reply.content)
    async with open_catalog(url := await databases.create()) as restored:
        await backup.restore(restored.pool, url, path, "a test")
        assert (await lookup.find_zine(restored.pool, union_id)).record.title == "Moth Hour"
        assert await access.find_key(restored.pool, key.id) == key


async def test_the_desk_says_what_is_waiting_to_those_who_can_answer_it(desk, catalog):
    (union_id,) = await send(catalog, "harbor", record("1"))
    await enter(desk, catalog, "curator")
    assert "Nothing is waiting" in text_of(await desk.get("/desk"))
    for message in ("Please take my name off.", "The year is wrong."):
        await desk.post(f"/zines/{union_id}/request", data={"message": message})
    await send(catalog, "attic", record("a", creator="Wren Okafor"), record("b", creator="Unknown"))
    pairs = await catalog.pool.fetchval("SELECT count(*) FROM doubt")
    assert pairs
    assert f"2 removal or correction requests , {pairs} review pair" in text_of(await desk.get("/desk"))
    tabs = text_of(await desk.get("/desk/keys"))
    assert f"Review {pairs} waiting" in tabs
    assert "Privacy 2 waiting" in tabs
    await applications.apply(catalog.pool, APPLICATION, None)
    assert "application" not in text_of(await desk.get("/desk")).lower()
    await enter(desk, catalog, "operator")
    assert "Applications 1 waiting" in text_of(await desk.get("/desk"))
    await enter(desk, catalog, "member", "harbor")
    assert "waiting" not in text_of(await desk.get("/desk")).lower()


async def test_an_operator_adds_edits_downloads_and_removes_a_library(page, catalog):
    secret = await access.issue_key(
        catalog.pool, "operator", await member(catalog, "harbor"), "Sam", "a test"
    )
    await page.goto("/desk")
    await page.get_by_label("Your key").fill(secret)
    await press(page, "Sign in")
    await arrive(page, "Harbor Zine Library")
    await page.get_by_role("group", name="Operator").get_by_role("link", name="Libraries").click()
    await page.get_by_label("Name").fill(NAME)
    await page.get_by_label("Code").fill("Fox!")
    await press(page, "Add it, and show its key")
    await expect(page.get_by_role("alert")).to_contain_text("cannot be a member code")
    await page.get_by_label("Code").fill("fox")
    await press(page, "Add it, and show its key")
    issued = await access.authenticate(catalog.pool, await page.get_by_label("The new key").input_value())
    assert issued.member == "fox"
    await page.get_by_role("link", name="I have copied it").click()
    await arrive(page, "Keys")
    await page.goto("/desk/status")
    await arrive(page, "Status")
    await page.goto("/desk/feeds/fox")
    await expect(page.locator("h1")).to_contain_text(NAME)

    await page.goto("/desk/libraries/fox")
    await page.get_by_label("Name", exact=True).fill("Fox Zines")
    await page.get_by_text("Fill in what the rows leave out").click()
    await page.get_by_label("Default language").fill("not a language")
    await press(page, "Save")
    await expect(page.get_by_role("alert")).to_contain_text("Default language")
    await page.get_by_label("Default language").fill("es")
    await press(page, "Save")
    saved = await membership.find(catalog.pool, "fox")
    assert (saved.name, saved.defaults) == ("Fox Zines", {"language": ("es",)})

    await press(page, "Make a one-time link")
    await expect(page.locator("main")).to_contain_text("Fox Zines")
    await page.goto("/desk/libraries/fox")
    await send(catalog, "fox", record("1"))
    async with page.expect_download() as download:
        await page.get_by_role("link", name="Download its data").click()
    assert "Moth Hour" in (await (await download.value).path()).read_text()
    await page.get_by_role("link", name="Remove this library").click()
    await page.get_by_label("Type its code").fill("harbor")
    await press(page, "Erase it for good")
    await expect(page.get_by_role("alert")).to_contain_text("Nothing was changed")
    await page.get_by_label("Type its code").fill("fox")
    await press(page, "Erase it for good")
    await expect(page.get_by_role("status")).to_contain_text("removed, with 1 record")
    await expect(page.locator("tbody th")).to_have_text(["Harbor Zine Library"])
    await page.goto("/desk/status/audit")
    await expect(page.get_by_role("row", name="remove member")).to_contain_text("Sam")
