"""The guards on joining: limits, erasure, who may answer, and what a one-time link may do."""

import asyncio
import logging
import re
from dataclasses import replace
from datetime import timedelta
from html import unescape

import httpx
import pytest

from app.api.middleware.body_limit import MAX_APPLICATION_BYTES
from app.catalog.admin import backup
from app.catalog.catalog import open_catalog
from app.catalog.ingest import applicant_preview, uploads
from app.catalog.members import access, applications, departure, key_links, membership
from app.catalog.privacy import redactions
from app.catalog.types import RedactionRequest
from app.catalog.waiting import poll_until
from app.catalog.worker import tasks
from app.catalog.worker.importer import UploadRunner
from app.web.site import create_site
from tests.fixtures import member, record, send

DETAILS = {"name": "Lantern Street Zine Library", "place": "Tulsa <OK>", "contact": "teo@zines.example"}


@pytest.fixture
def pool(unindexed):
    return unindexed.pool


@pytest.fixture
def visit(unindexed, settings, router):
    """Gives a new visitor of one site, with cookies of their own."""
    app = create_site(unindexed, settings)
    app.router = router
    return lambda: httpx.AsyncClient(transport=httpx.ASGITransport(app), base_url="http://catalog.test")


async def apply(client, file=None, **details):
    return await client.post(
        "/join", data=DETAILS | details, files={"file": ("ours.csv", file)} if file else None
    )


async def post(client, page, action, **fields):
    """Send a desk form with the token that `page` has."""
    csrf = re.search(r'name="csrf" value="(\w+)"', (await client.get(page)).text)[1]
    return await client.post(action, data={"csrf": csrf, **fields})


async def signed_in(client, pool, role):
    key = await access.issue_key(pool, role, None, "", "a test")
    await post(client, "/desk/sign-in", "/desk/sign-in", key=key)
    return client


async def spend(client, token):
    return await post(client, "/desk/sign-in", "/desk/welcome", token=token)


def token_in(text):
    return re.search(r"once_\w+", text)[0]


async def count(pool, table):
    return await pool.fetchval(f"SELECT count(*) FROM {table}")


async def test_about_says_what_the_operator_set_or_that_nothing_is_set(visit, settings):
    client = visit()
    assert "has not given a name" in (await client.get("/about")).text
    told = {"catalog_name": "Lakes Zines", "run_by": "Teo & <i>co</i>", "description": "For the lakes."}
    client._transport.app.state.settings = replace(settings, admin_email="hi@zines.example", **told)
    page = (await client.get("/about")).text
    assert all(text in unescape(page) for text in (*told.values(), "mailto:hi@zines.example"))
    assert "<i>" not in page and "has not given a name" not in page


@pytest.mark.parametrize(
    ("sent", "said"),
    [
        ({"url": "lantern.example"}, "“Website” must be an address"),
        ({"contact": " "}, "“Contact for the operator” must not be blank"),
        ({"lends": "perhaps"}, "lends"),
        ({"file": b"%PDF-1.7"}, "ours.csv is a PDF"),
        ({"file": b"x" * (applicant_preview.MAX_FILE_BYTES + 1)}, "larger than this form takes"),
    ],
    ids=["website", "contact", "answer", "pdf", "large"],
)
async def test_a_refused_application_keeps_what_was_typed_and_stores_nothing(visit, pool, sent, said):
    reply = await apply(visit(), **sent)
    assert reply.status_code == 422
    assert said in re.search(r'role="alert">(.*)', reply.text)[1]
    assert 'value="Tulsa &lt;OK&gt;"' in reply.text
    assert await count(pool, "application") == 0


async def test_the_form_is_limited_in_origin_size_rate_and_how_many_may_wait(visit, pool, monkeypatch):
    client = visit()
    monkeypatch.setattr(applications, "MAX_WAITING", 3)
    assert (
        await client.post("/join", data=DETAILS, headers={"Origin": "https://a.example"})
    ).status_code == 403
    assert (await apply(client, b"x" * MAX_APPLICATION_BYTES)).status_code == 413
    replies = await asyncio.gather(*(apply(client) for _ in range(8)))
    assert sorted(reply.status_code for reply in replies) == [303] * 3 + [422] * 5
    assert any("3 applications are waiting already" in reply.text for reply in replies)
    assert await applications.count_waiting(pool) == 3
    assert (await apply(client)).status_code == 429


async def test_a_file_goes_from_a_private_preview_to_the_librarys_desk(visit, unindexed, pool):
    moth, _, gravel = await send(
        unindexed,
        "harbor",
        record("1", issue="3"),
        record("2", "Tin Lantern", "1"),
        record("3", "Gravel Choir", "2"),
    )
    await redactions.redact(unindexed, RedactionRequest(kind="takedown", within=gravel), "a test")
    rows = (
        f"{n},{title},Odile Fenwick,2009"
        for n, title in enumerate(("Moth Hour #3", "Tin Lantern #1", "Gravel Choir #2"))
    )
    sheet, client = "\n".join(("Ref,Wotsit,Author,Year", *rows)).encode(), visit()
    assert '<option value="Wotsit">' in (await apply(client, sheet)).text

    status = (await apply(client, sheet, title_column="Wotsit", lends="yes")).headers["Location"]
    page = await client.get(status)
    assert "2 of 3 zines" in page.text and moth in page.text and gravel not in page.text
    assert (page.headers["Cache-Control"], page.headers["Referrer-Policy"]) == ("no-store", "strict-origin")
    await redactions.redact(unindexed, RedactionRequest(kind="takedown", within=moth), "a test")
    page = await client.get(status)
    assert "1 of 3 zines" in page.text and moth not in page.text
    assert (await count(pool, "member"), await count(pool, "source_record")) == (1, 3)

    library = (await applications.approve(pool, 1, "lantern", "a test")).member
    assert (library.place, library.details.lends) == ("Tulsa <OK>", True)
    assert await pool.fetchval("SELECT file IS NULL AND preview IS NULL FROM application")
    for address in ("/libraries/lantern", "/api/repositories/lantern", "/api/members/lantern"):
        public = await client.get(address)
        assert public.status_code == 200 and "teo@" not in public.text

    # The file outlasts an ordinary upload, since the library may come on the link's last day.
    await UploadRunner(pool).import_next()
    await pool.execute(
        "UPDATE upload_chunk SET created_at = created_at - $1::interval", key_links.LINK_LIFETIME
    )
    await uploads.discard_expired(pool)
    desk_page = re.search(r"/desk/imports/\d+", (await spend(client, token_in(status))).text)[0]
    assert "Does this look right?" in (await client.get(desk_page)).text
    assert await count(pool, "upload_chunk") == 1
    assert await membership.count_records(pool, library) == 0


async def test_the_overlap_is_an_estimate_if_time_runs_out(visit, unindexed, monkeypatch):
    monkeypatch.setattr(applicant_preview, "_MATCHING_SECONDS", 0)
    await send(unindexed, "harbor", *(record(issue, issue=issue) for issue in "123"))
    client, rows = visit(), "".join(f"Moth Hour,{issue},Odile Fenwick\n" for issue in "123")
    page = await client.get((await apply(client, f"Title,Issue,Author\n{rows}".encode())).headers["Location"])
    assert "about 3 of 3 zines" in page.text and "We looked for 1 chosen at random" in page.text


async def test_only_an_operator_answers_and_a_taken_code_changes_nothing(visit, unindexed, pool):
    await member(unindexed, "lantern-street")
    await apply(visit())
    curator, operator = await signed_in(visit(), pool, "curator"), await signed_in(visit(), pool, "operator")
    for client, status in ((visit(), 303), (curator, 403)):
        for page in ("/desk/applications", "/desk/applications/1"):
            assert (await client.get(page)).status_code == status
        for action in ("/desk/applications/1/approve", "/desk/applications/1/decline", "/desk/links"):
            reply = await post(client, "/desk/sign-in", action, code="lantern", member="lantern-street")
            assert reply.status_code == status
    assert (await operator.post("/desk/applications/1/decline")).status_code == 403

    assert 'value="lantern-street-2"' in (await operator.get("/desk/applications/1")).text
    for code, status in (("lantern-street", 422), ("No Good", 422), ("lantern", 200), ("again", 404)):
        reply = await post(operator, "/desk", "/desk/applications/1/approve", code=code)
        assert reply.status_code == status
    assert (await post(operator, "/desk", "/desk/applications/1/decline")).status_code == 404
    assert list(await membership.names_by_code(pool)) == ["lantern", "lantern-street"]


async def test_what_is_declined_withdrawn_or_unanswered_is_erased(visit, unindexed, pool):
    client, operator = visit(), await signed_in(visit(), pool, "operator")
    declined, withdrawn, old, recent, approved = [(await apply(client)).headers["Location"] for _ in range(5)]
    await post(operator, "/desk", "/desk/applications/1/decline")
    await client.post("/join/withdraw", data={"token": token_in(withdrawn)})
    await applications.approve(pool, 5, "lantern", "a test")
    await client.post("/join/withdraw", data={"token": token_in(approved)})
    assert await count(pool, "application") == 3

    age = "UPDATE application SET created_at = now() - $1::interval WHERE id = ANY($2)"
    await pool.execute(age, applications.APPLICATION_LIFETIME, [3, 5])
    await pool.execute(age, applications.APPLICATION_LIFETIME - timedelta(hours=1), [4])
    await pool.execute("UPDATE key_link SET expires_at = now()")
    pages = (declined, withdrawn, old, recent, approved)
    assert [(await client.get(page)).status_code for page in pages] == [404, 404, 404, 200, 200]

    async def is_erased():
        return (await count(pool, "application"), await count(pool, "key_link")) == (2, 0)

    worker = asyncio.create_task(tasks.run(unindexed))
    assert await poll_until(is_erased, 30)
    worker.cancel()
    await asyncio.wait([worker])


async def test_a_link_is_spent_once_by_a_post_and_is_neither_stored_nor_logged(visit, pool, caplog):
    caplog.set_level(logging.INFO, "app")
    client = visit()
    own_token = token_in((await apply(client)).headers["Location"])
    assert (await spend(client, own_token)).status_code == 410
    token = (await applications.approve(pool, 1, "lantern", "a test")).link_token
    for _ in range(2):
        assert (await client.get("/desk/welcome", params={"token": token})).status_code == 200
    mangled = await client.get(f"/desk/welcome%3Ftoken={token}", headers={"X-Request-ID": token})
    assert mangled.headers["X-Request-ID"] != token
    assert (await client.post("/desk/welcome", data={"token": token})).status_code == 403
    assert await count(pool, "api_key") == 0
    tables = ("key_link", "application", "audit_entry")
    stored = str([await pool.fetch(f"SELECT t::text FROM {table} t") for table in tables])

    visitors = [visit(), visit()]
    replies = await asyncio.gather(*map(spend, visitors, (token, own_token)))
    assert sorted(reply.status_code for reply in replies) == [200, 410]
    winner = [reply.status_code for reply in replies].index(200)
    secret = re.search(r'id="key">(\w+)', replies[winner].text)[1]
    key = await access.authenticate(pool, secret)
    assert (key.role, key.member) == ("member", "lantern")
    assert (await visitors[winner].get("/desk/library")).status_code == 200
    assert (await visitors[1 - winner].get("/desk/library")).status_code == 303
    assert "GET /desk/welcome" in caplog.text
    assert not any(text in stored + caplog.text for text in (token, own_token, secret))


async def test_a_fresh_link_ends_the_earlier_one_and_itself_expires(visit, pool):
    operator = await signed_in(visit(), pool, "operator")
    own_token = token_in((await apply(visit())).headers["Location"])
    first = (await applications.approve(pool, 1, "lantern", "a test")).link_token
    fresh = token_in((await post(operator, "/desk", "/desk/links", member="lantern")).text)
    assert [bool(await key_links.get_link(pool, t)) for t in (own_token, first, fresh)] == [
        False,
        False,
        True,
    ]
    assert (await post(operator, "/desk", "/desk/links", member="nobody")).status_code == 404
    await pool.execute("UPDATE key_link SET expires_at = expires_at - $1::interval", key_links.LINK_LIFETIME)
    assert (await spend(visit(), fresh)).status_code == 410


async def test_the_first_operators_link_ends_for_good_once_there_is_an_operator(pool):
    token = await key_links.add_first_operator_link(pool)
    key = await access.authenticate(pool, await access.issue_key(pool, "operator", None, "", "a test"))
    assert await key_links.add_first_operator_link(pool) is None
    assert await key_links.spend_link(pool, token) is None
    await access.revoke_key(pool, key, "a test")
    assert await key_links.spend_link(pool, token) is None
    secret = await key_links.spend_link(pool, await key_links.add_first_operator_link(pool))
    assert (await access.authenticate(pool, secret)).role == "operator"


async def test_applications_and_links_are_backed_up_and_leave_with_their_library(pool, databases, tmp_path):
    await applications.apply(pool, DETAILS, None)
    waiting = await applications.apply(pool, DETAILS, None)
    approval = await applications.approve(pool, 1, "lantern", "a test")
    await backup.back_up(pool, tmp_path / "backup", "a test")
    async with open_catalog(url := await databases.create()) as restored:
        # Starting an empty catalog makes this link, which is no reason to refuse a restore.
        await key_links.add_first_operator_link(restored.pool)
        await backup.restore(restored.pool, url, tmp_path / "backup", "a test")
        assert (await applications.get_by_token(restored.pool, waiting)).contact == DETAILS["contact"]
        assert (await key_links.get_link(restored.pool, approval.link_token)).member == "lantern"

    await departure.remove_member(pool, approval.member, "a test")
    assert (await count(pool, "application"), await count(pool, "key_link")) == (1, 0)
