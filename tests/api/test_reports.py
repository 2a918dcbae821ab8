import csv
import io

import openpyxl

from tests.fixtures import joined, record, send, zineunion


async def test_the_api_and_the_command_give_the_same_report(client, catalog, settings):
    client.headers.update(await joined(catalog, "harbor"))
    await send(catalog, "harbor", record("1", issue="1"))
    _, lacking = await send(catalog, "attic", record("1", issue="1"), record("2", issue="2"))

    reply = await client.get("/api/members/harbor/reports/gaps.csv")
    assert reply.headers["content-disposition"] == 'attachment; filename="harbor-gaps.csv"'
    [line] = csv.DictReader(io.StringIO(reply.text))
    assert (line["union_id"], line["title"]) == (lacking, "Moth Hour #2")
    assert (
        zineunion(settings, "report", "gaps", "--member", "harbor").stdout.splitlines()
        == reply.text.splitlines()
    )

    workbook = (await client.get("/api/members/harbor/reports/gaps.xlsx")).content
    assert openpyxl.load_workbook(io.BytesIO(workbook))["gaps"]["A2"].value == lacking
    assert "Only the catalog" in (await client.get("/api/members/harbor/reports/gaps.mrc")).json()["detail"]
    assert "duplicates" in (await client.get("/api/members/harbor/reports/wishes.csv")).text
