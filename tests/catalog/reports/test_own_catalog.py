import csv
import io
import re

import openpyxl
import pymarc
import pytest

from app.catalog import reports
from app.catalog.curation import corrections
from app.catalog.ingest import submit
from app.catalog.privacy import redactions
from app.catalog.read import lookup
from app.catalog.types import RedactionRequest
from app.catalog.worker import queue
from tests.fixtures import ids_of, member, record, send

OURS = """Harbor's zines
Zine,Issue,Author,Author,,Donor
Moth Hour,3,,,box 2,=cmd|' /C calc'!A0
Ångström Weekly,-1,Wendell Prue,Pat Ilves,,"pat@mail.example, ""Pat"" <r>"

Gravel Choir,"1, 2, 5",Wren Okafor,,,
Moth Hour,3,,,box 2,=cmd|' /C calc'!A0
Moth Hour,4,Odile Fenwick,,,
"""
THEIRS = """ID,Title,Issue,Author,Year,Place,Subjects,Scan,Donor
7,Moth Hour,3,Odile Fenwick,2009,"Duluth, MN",insomnia; moths,https://scans.example/3,Perpetua Glass
8,Moth Hour,4,Odile Fenwick,2010,"Duluth, MN",insomnia,,
"""


@pytest.fixture
async def harbor(libraries):
    await libraries.send("harbor", OURS)
    await libraries.send("attic", THEIRS)
    return libraries


def table(content):
    return list(csv.reader(io.StringIO(content.decode(), newline="")))


def as_csv(rows):
    text = io.StringIO()
    csv.writer(text).writerows(rows)
    return text.getvalue()


async def test_a_library_gets_its_own_rows_with_what_the_others_know(harbor):
    header, *rows = table(await harbor.download("harbor", "catalog"))
    assert header[:8] == ["Zine", "Issue", "Author", "Author", "", "Donor", "union_id", "title"]
    assert [row[7] for row in rows] == [
        *("Moth Hour #3", "Ångström Weekly, -1", "Gravel Choir #1", "Gravel Choir #2", "Gravel Choir #5"),
        *("Moth Hour #3", "Moth Hour #4"),
    ]
    assert rows[1][:6] == [
        "Ångström Weekly",
        "'-1",
        "Wendell Prue",
        "Pat Ilves",
        "",
        'pat@mail.example, "Pat" <r>',
    ]
    first, last = (dict(zip(header, row, strict=True)) for row in (rows[0], rows[-1]))
    assert first["union_id"] == (await ids_of(harbor.catalog, "attic", "7")).union_id
    assert [first[f"union_{name}"] for name in ("creator", "date", "place", "subject", "scan")] == [
        *("Odile Fenwick", "2009", "Duluth, MN", "insomnia|moths", "https://scans.example/3")
    ]
    assert {text for name, text in first.items() if name.endswith("_source")} == {"Attic Zine Library"}
    assert (last["union_creator"], last["union_creator_source"], last["union_date"]) == ("", "", "2010")
    assert "Perpetua" not in str(rows)


async def test_text_stays_text_in_a_workbook(harbor):
    sheet = openpyxl.load_workbook(io.BytesIO(await harbor.download("harbor", "catalog", "xlsx"))).active
    assert (sheet["F2"].value, sheet["B3"].value) == ("=cmd|' /C calc'!A0", "-1")
    assert {cell.data_type for row in sheet for cell in row if cell.value is not None} == {"s"}


@pytest.mark.parametrize("suffix", ["csv", "xlsx", "mrc"])
async def test_sent_back_it_changes_nothing_however_the_records_came(harbor, suffix):
    await send(harbor.catalog, "harbor", record("desk/1", "Salt | Light", holding={"copy_count": 2}))
    await send(harbor.catalog, "posted", record("1", issue="3"), record("2", "=Salt", subject=["a", "b"]))
    await harbor.send("koha", await harbor.download("attic", "catalog", "mrc"), "koha.mrc")
    before = await harbor.stored()
    counts = {"harbor": 8, "attic": 2, "posted": 2, "koha": 2}
    first = {code: await harbor.download(code, "catalog") for code in counts}
    for code, count in counts.items():
        report = await harbor.download(code, "catalog", suffix)
        assert await harbor.send(code, report, f"back.{suffix}", replace=True) == ["unchanged"] * count
        assert await harbor.download(code, "catalog") == first[code]
    assert await harbor.send("harbor", OURS) == ["unchanged"] * 7
    assert await harbor.stored() == before


async def test_an_edited_row_keeps_its_record_and_a_copied_row_is_a_new_one(harbor):
    header, *rows = table(await harbor.download("harbor", "catalog"))
    rows[1][0] = "Ampere Monthly"
    rows.append(["Moth Hour", "9", *rows[-1][2:]])
    statuses = await harbor.send("harbor", as_csv([header, *rows]), replace=True)
    assert statuses == ["unchanged", "updated", *["unchanged"] * 5, "created"]
    new_header, *after = table(await harbor.download("harbor", "catalog"))
    assert new_header == header
    assert (after[1][1], after[1][7], after[-1][7]) == ("'-1", "Ampere Monthly, -1", "Moth Hour #9")
    assert after[-2][6] == rows[-2][6] != after[-1][6]


async def test_moving_a_value_is_an_edit_and_moving_a_column_is_not(harbor):
    header, *rows = table(await harbor.download("harbor", "catalog"))
    rows[-1][2:6] = ["", "", "", rows[-1][2]]
    header[6:] = [name.replace("_", " ").title() for name in header[6:]]
    moved = [[row[1], row[0], *row[2:]] for row in (header, *rows)]
    assert await harbor.send("harbor", as_csv(moved)) == [*["unchanged"] * 6, "updated"]
    assert table(await harbor.download("harbor", "catalog"))[0][:2] == ["Issue", "Zine"]


async def test_a_borrowed_value_is_no_second_witness_even_if_it_is_copied_over(harbor):
    header, *rows = table(await harbor.download("harbor", "catalog"))
    rows[0][2] = rows[0][header.index("union_creator")]
    rows[5][4] = "box 3"
    assert (await harbor.send("harbor", as_csv([header, *rows]))).count("updated") == 2
    held = await lookup.public_sources_by_zine(harbor.catalog.pool, [rows[0][6]])
    stated = {(source.member, source.record.creator, source.record.date) for source in held[rows[0][6]]}
    assert stated == {("attic", ("Odile Fenwick",), ("2009",)), ("harbor", ("Unknown",), ("n.d.",))}


async def test_marc_names_the_source_of_a_borrowed_field_and_does_not_read_it_back(harbor):
    first, *rest = pymarc.MARCReader(await harbor.download("harbor", "catalog", "mrc"))
    assert (first["003"].data, first["245"]["a"], first["700"]["a"]) == (
        "harbor",
        "Moth Hour",
        "Odile Fenwick",
    )
    assert first["700"]["7"].endswith("from Attic Zine Library")
    assert b"pat@mail" not in b"".join(each.as_marc() for each in rest)

    first.add_field(pymarc.Field("500", subfields=[pymarc.Subfield("a", "Torn cover.")]))
    assert await harbor.send("harbor", first.as_marc(), "koha.mrc") == ["updated"]
    source = await lookup.find_source(
        harbor.catalog.pool, await member(harbor.catalog, "harbor"), first["001"].data
    )
    assert source.record.public_notes == ("Torn cover.",)
    assert (source.record.creator, source.record.date, source.holding.digital_url) == (
        ("Unknown",),
        ("n.d.",),
        "",
    )


async def test_an_edit_on_the_desk_shows_in_the_library_s_own_columns(harbor):
    edited = {
        "id": "8",
        "title": "Moth Hour",
        "issue_designation": "4",
        "creator": ["O. Fenwick"],
        "abstract": "Nights",
    }
    await submit.submit(harbor.catalog, await member(harbor.catalog, "attic"), edited, fill=True)
    await queue.drain(harbor.catalog)
    assert await harbor.read("attic", "catalog", "ID", "Author", "Year", "abstract") == [
        ("7", "Odile Fenwick", "2009", ""),
        ("8", "O. Fenwick", "", "Nights"),
    ]


async def test_a_curator_s_correction_is_what_others_borrow(harbor):
    union_id = (await ids_of(harbor.catalog, "attic", "7")).union_id
    await corrections.correct(harbor.catalog.pool, union_id, {"date": ["2008"]}, "the cover", "a test")
    await queue.drain(harbor.catalog)
    assert (await harbor.read("harbor", "catalog", "union_date", "union_date_source"))[0] == (
        "2008",
        "a curator",
    )


@pytest.mark.parametrize(
    ("wish", "gone"),
    [
        ({"kind": "name", "name": "Odile Fenwick", "replacement": "O."}, "odile|fenwick"),
        ({"kind": "field", "field": "place_of_publication"}, "duluth"),
        ({"kind": "takedown"}, "moth hour|fenwick|duluth"),
    ],
)
async def test_every_report_obeys_a_redaction_and_still_changes_nothing(harbor, wish, gone):
    async def everything():
        wanted = [(name, "csv") for name in reports.NAMES] + [("catalog", "mrc")]
        return b"".join(
            [await harbor.download(code, *kind) for code in ("harbor", "attic") for kind in wanted]
        )

    await harbor.send(
        "attic", THEIRS + '9,Moth Hour,5,Odile Fenwick,by Fenwick,"Duluth, MN",,,Odile Fenwick\n'
    )
    assert re.search(gone.encode(), await everything(), re.I)
    series_id = (await ids_of(harbor.catalog, "attic", "7")).series_id
    await redactions.redact(harbor.catalog, RedactionRequest(within=series_id, **wish), "a test")
    await queue.drain(harbor.catalog)
    assert not re.search(gone.encode(), await everything(), re.I)

    before = await harbor.stored()
    report = await harbor.download("attic", "catalog")
    assert await harbor.send("attic", report, replace=True) == ["unchanged"] * 3
    assert await harbor.stored() == before
