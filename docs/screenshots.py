"""Follow the tutorial in Chromium and save its pictures: `python -m docs.screenshots`."""

import asyncio
import re
import tempfile
from pathlib import Path

from playwright.async_api import async_playwright

from app.runtime.settings import Settings
from tests.browser import launch
from tests.fixtures import zineunion
from tests.service import serving

DOCS = Path(__file__).parent
LIBRARY = "Lantern Street Zine Library"
WINDOW = {"width": 1000, "height": 700}


async def follow_tutorial(page, operator_link, folder):
    """Take the tutorial's steps on `page`, and save the pictures in `folder`."""
    await page.set_viewport_size(WINDOW)
    await page.goto(operator_link)
    await page.get_by_role("button", name="Show the key and sign in").click()
    await page.get_by_role("link", name="Join", exact=True).click()
    await page.get_by_label("Library's name").fill(LIBRARY)
    await page.get_by_label("Contact for the operator").fill("teo@zines.example")
    await page.get_by_label("Your file").set_input_files(DOCS / "our-zines.csv")
    await page.get_by_role("button", name="Apply to join").click()
    await page.get_by_text("1 of 3 zines").wait_for()
    status_page = page.url

    await page.goto("/desk/applications")
    await page.get_by_role("link", name=LIBRARY).click()
    await page.get_by_role("button", name="Approve").click()
    await page.get_by_role("heading", name="has joined").wait_for()

    await page.goto(status_page)
    await page.get_by_role("link", name="Collect your key").click()
    await page.get_by_role("button", name="Show the key and sign in").click()
    await page.get_by_role("link", name="Check and import your file").click()
    await page.get_by_label("Lives in").select_option("holding.location")
    await page.locator("table.mapping").screenshot(path=folder / "columns.png")

    await page.get_by_role("button", name="Check again with my changes").click()
    await page.get_by_role("heading", name="Your first records").wait_for()
    await page.get_by_role("button", name="Import and publish").click()
    await page.get_by_role("heading", name="Your file is in the catalog").wait_for()
    await save_picture(page, folder / "report.png", height=700)

    await page.goto("/?q=moth+hour+3")
    await page.locator("main a[href^='/zines/']").first.click()
    await page.wait_for_url("**/zines/*")
    await save_picture(page, folder / "zine-page.png", height=980)

    await page.goto("/desk")
    await save_picture(page, folder / "desk.png", height=520)


async def save_picture(page, path, height):
    await page.screenshot(path=path, full_page=True, clip={"x": 0, "y": 0, **WINDOW, "height": height})


async def browse(base_url, operator_link):
    async with async_playwright() as playwright:
        browser = await launch(playwright)
        page = await browser.new_page(base_url=base_url)
        await follow_tutorial(page, operator_link, DOCS / "images")


def main():
    with tempfile.TemporaryDirectory() as folder:
        settings = Settings(data=Path(folder, "data"))

        with serving(settings) as (process, client):
            zineunion(settings, "demo")
            operator_link = re.search(r"\S+/desk/welcome\S+", process.log.read_text())[0]
            asyncio.run(browse(str(client.base_url), operator_link))


if __name__ == "__main__":
    main()
