"""Every route in the OpenAPI document against every kind of caller."""

import re

import httpx

from app.api.app import create_app
from app.catalog.members import access
from tests.fixtures import joined, record, send, staff

ANYONE = {"no key", "revoked", "owner", "other member", "curator", "operator"}
GOOD_KEYS = {"owner", "other member", "curator", "operator"}
MEMBERS = {"owner", "other member"}
STAFF = {"curator", "operator"}

# Who gets past the door, by operation ID. The path names harbor's things, and `owner` has harbor's key.
ADMITTED = {
    name: callers
    for callers, names in (
        (
            ANYONE,
            """list_zines get_zine list_holdings list_sources search_zines suggest_titles get_series
            list_series_links list_changes dump_zines dump_ids get_oai post_oai get_sru post_sru get_robots
            get_sitemap get_sitemap_part list_records list_members get_member get_holding match_record
            reconcile_by_get reconcile suggest_zines propose_properties suggest_properties ask_curators
            list_vocabularies get_vocabulary get_concept browse_subjects list_authorities
            list_zine_authorities get_schema
            get_holding_schema get_context get_dctap get_terms get_health get_readiness get_metrics
            get_agentcore2_schema get_agentcore2_context get_agentcore2_dctap get_repocore2_schema
            get_repocore2_context get_repocore2_dctap get_holdingcore2_schema get_holdingcore2_context
            get_holdingcore2_dctap list_repositories get_repository list_holding_records get_holding_record
            dump_holdings dump_repositories""",
        ),
        (ANYONE, "list_agents get_agent list_agent_zines list_zine_agents list_agent_changes dump_agents"),
        (ANYONE, "list_facet_values"),
        (ANYONE, "ask_as_maker"),
        (ANYONE, "list_related_zines list_related_series"),
        (ANYONE - {"revoked"}, "get_record"),
        (GOOD_KEYS, "list_keys"),
        (MEMBERS, "submit_records upload_file list_imports"),
        ({"owner"}, "put_record withdraw_record get_import get_report repeat_import undo_import"),
        (
            {"owner", "operator"},
            "change_member change_repository remove_member download_versions add_key rotate_key revoke_key",
        ),
        (
            STAFF,
            """list_queue merge preview_merge mark_different split list_decisions undo_decision set_authority
            remove_authority list_requests close_request list_redactions redact lift_redaction
            list_corrections add_correction undo_correction""",
        ),
        (STAFF, "unlist grant_request rename_agent"),
        ({"owner", "operator"}, "download_report"),
        ({"operator"}, "add_member list_audit_entries"),
    )
    for name in names.split()
}


def operations(app):
    for path, methods in app.openapi()["paths"].items():
        for method, operation in methods.items():
            yield operation["operationId"], method, path, operation


def test_every_route_says_whom_it_admits(settings):
    found = {name: operation for name, _, _, operation in operations(create_app(None, settings))}
    assert found.keys() ^ ADMITTED.keys() == set(), "Put each new route in ADMITTED."
    assert {name for name in found if found[name].get("security")} == {
        name for name in found if "no key" not in ADMITTED[name]
    }


async def test_each_route_admits_only_those_that_it_should(unindexed, settings):
    catalog, app = unindexed, create_app(unindexed, settings)
    keys = {
        "no key": {},
        "revoked": await staff(catalog, "operator"),
        "owner": await joined(catalog, "harbor"),
        "other member": await joined(catalog, "attic"),
        "curator": await staff(catalog, "curator"),
        "operator": await staff(catalog, "operator"),
    }
    revoked = await access.authorize(catalog.pool, keys["revoked"]["Authorization"])
    await access.revoke_key(catalog.pool, revoked, "a test")
    (union_id,) = await send(catalog, "harbor", record("H-1"))

    async def ask(number, method, url, caller, **options):
        # Each from an address of its own, since so many wrong keys from one would be answered 429.
        transport = httpx.ASGITransport(app, client=(f"192.0.2.{number}", 1))
        async with httpx.AsyncClient(transport=transport, base_url="http://catalog.test") as client:
            return await client.request(method, url, headers=keys[caller], **options)

    things = {
        "code": "harbor",
        "internal_id": "H-1",
        "union_id": union_id,
        "kind": "maker",
        "import_id": (await ask(0, "POST", "/api/imports", "owner", content="Title\nSalt\n")).json()["id"],
        "key_id": (await ask(0, "POST", "/api/keys", "owner", json={})).json()["id"],
    }
    wrong = []
    for number, (name, method, path, operation) in enumerate(operations(app)):
        url = re.sub(r"\{(\w+)\}", lambda found: str(things.get(found[1], 1)), path)
        body = (
            {"json": {"member": "harbor"} if name == "add_key" else {}} if "requestBody" in operation else {}
        )
        for caller in keys:
            status = (await ask(number, method, url, caller, **body)).status_code
            if caller in ADMITTED.get(name, ()):
                right = status not in (401, 403, 429) and status < 500
            elif caller == "other member" and "import_id" in path:
                right = status == 404
            else:
                right = status == (403 if caller in GOOD_KEYS else 401)
            if not right:
                wrong.append((name, caller, status))
    assert wrong == []
