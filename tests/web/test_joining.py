"""From an empty catalog to a second library that has downloaded its gaps, with nothing but a browser."""

import csv
from codecs import BOM_UTF8

from playwright.async_api import expect

from app.catalog.members import key_links
from app.web.desk.key_links import link_address
from tests.browser import assert_accessible
from tests.web.test_desk_work import MARKUP, arrive, press


def issues_of_moth_hour(*numbers):
    rows = "".join(f"Moth Hour,{number},Odile Fenwick,{2006 + number},Pat Ilves\n" for number in numbers)
    return f"Title,Issue,Made by,Year,Donor\n{rows},,Wren Okafor,2011,\n"


async def fill_in_application(page, name, sheet):
    await page.get_by_role("navigation", name="Site").get_by_role("link", name="Join").click()
    await page.get_by_label("Library's name").fill(name)
    await page.get_by_label("Town").fill("Duluth, MN")
    await page.get_by_label("How to visit").fill(MARKUP)
    await page.get_by_label("Lends zines").select_option("Yes")
    await page.get_by_label("Contact for the operator").fill("teo@zines.example")
    file = {"name": "ours.csv", "mimeType": "text/csv", "buffer": sheet.encode()}
    await page.get_by_label("Your file").set_input_files(file)


async def open_application(operator, name):
    await operator.goto("/desk/applications")
    await operator.get_by_role("link", name=name).click()


async def collect_key_and_import(page):
    await press(page, "Show the key and sign in")
    await page.get_by_role("link", name="Check and import your file").click()
    await expect(page.locator("h1")).to_have_text("Does this look right?")
    await press(page, "Import and publish")
    await expect(page.locator("h1")).to_have_text("Your file is in the catalog")


async def test_two_libraries_join_an_empty_catalog_with_no_shell(page, browser, client, catalog):
    base_url, operator = str(client.base_url), page
    # This is the link that `serve` prints, which tests/test_readme.py reads from its output.
    await operator.goto(link_address(base_url, await key_links.add_first_operator_link(catalog.pool)))
    await arrive(operator, "Become the first operator")
    await press(operator, "Show the key and sign in")
    await arrive(operator, "Here is your key")

    # The first library has no JavaScript, and gets its link from the operator.
    first = await browser.new_page(base_url=base_url, java_script_enabled=False)
    await first.goto("/")
    await fill_in_application(first, "Harbor Zine Library", issues_of_moth_hour(1, 2, 3, 4))
    await press(first, "Apply to join")
    await expect(first.locator(".overlap")).to_contain_text("0 of 4 zines")
    await open_application(operator, "Harbor Zine Library")
    await arrive(operator, "Harbor Zine Library asks to join")
    await expect(operator.locator(".answers")).to_contain_text(MARKUP)
    await press(operator, "Approve")
    await arrive(operator, "Harbor Zine Library has joined")
    await first.goto(await operator.locator("#link").inner_text())
    await collect_key_and_import(first)

    # The second gets there from its own status page, under a code that the operator chose.
    second = await browser.new_page(base_url=base_url)
    await second.goto("/about")
    await assert_accessible(second)
    await fill_in_application(second, "Lantern Street Zine Library", issues_of_moth_hour(1, 4, 5))
    await assert_accessible(second)
    await press(second, "Apply to join")
    await arrive(second, "Your application is waiting")
    await expect(second.locator(".overlap")).to_contain_text("2 of 3 zines")
    await expect(second.locator(".likely")).to_contain_text("Harbor Zine Library")
    await expect(second.get_by_role("row", name="Donor")).to_contain_text("Not published")
    await expect(second.get_by_role("row", name="no title").get_by_role("cell").first).to_have_text("5")
    await operator.goto("/desk/applications")
    await assert_accessible(operator)
    await open_application(operator, "Lantern Street Zine Library")
    await expect(operator.get_by_label("The library's code")).to_have_value("lantern-street")
    await operator.get_by_label("The library's code").fill("lantern")
    await press(operator, "Approve")
    await second.reload()
    await second.get_by_role("link", name="Collect your key").click()
    await collect_key_and_import(second)

    zines = (await client.get("/api/zines")).json()["results"]
    holders = {}
    for zine in zines:
        holdings = (await client.get(f"/api/zines/{zine['id'].rpartition('/')[2]}/holdings")).json()[
            "results"
        ]
        holders[zine["issue_designation"]] = sorted(holding["member"] for holding in holdings)
    both = ["harbor", "lantern"]
    assert holders == {"1": both, "2": ["harbor"], "3": ["harbor"], "4": both, "5": ["lantern"]}

    await second.get_by_role("navigation", name="Desk").get_by_role("link", name="Reports").click()
    await arrive(second, "Our reports")
    async with second.expect_download() as started:
        await second.get_by_role("link", name="CSV of gaps").click()
    content = (await (await started.value).path()).read_bytes()
    assert content.startswith(BOM_UTF8)
    gaps = csv.DictReader(content.decode("utf-8-sig").splitlines())
    assert [(gap["title"], gap["held_by"]) for gap in gaps] == [
        ("Moth Hour #2", "Harbor Zine Library"),
        ("Moth Hour #3", "Harbor Zine Library"),
    ]

    await second.get_by_label("Offer our spare copies").check()
    await press(second, "Save")
    await expect(second.get_by_role("status")).to_have_text("Saved.")
    assert (await client.get("/api/repositories/lantern")).json()["offers_spare_copies"] is True
