from app.catalog.members import membership
from tests.fixtures import ids_of

HEADER = "ID,Title,Issue,Author,Year,Copies,Shelf,Scan\n"


def moth_hour(*numbers, copies=1):
    return "".join(f"m{n},Moth Hour,{n},Odile Fenwick,{2000 + n},{copies},,\n" for n in numbers)


async def test_gaps_say_who_holds_an_issue_and_who_offers_a_spare(libraries):
    await libraries.send("harbor", HEADER + moth_hour(1, 2, 5))
    await libraries.send(
        "attic", HEADER + moth_hour(2, 10) + moth_hour(3, copies=2) + "x,Salt,1,Wren Okafor,,,,\n"
    )
    await libraries.send("prairie", HEADER + moth_hour(3, 10, copies=3))
    columns = ("title", "held_by", "spare_copy_at", "we_hold")
    both = "Attic Zine Library; Prairie Zine Library"
    assert await libraries.read("harbor", "gaps", *columns) == [
        ("Moth Hour #3", both, "", "#1–2; #5"),
        ("Moth Hour #10", both, "", "#1–2; #5"),
    ]
    changes = {"offers_spare_copies": True}
    await membership.update_member(libraries.catalog.pool, "attic", "a test", changes=changes)
    assert await libraries.read("harbor", "gaps", "union_id", "spare_copy_at") == [
        ((await ids_of(libraries.catalog, "attic", "m3")).union_id, "Attic Zine Library"),
        ((await ids_of(libraries.catalog, "attic", "m10")).union_id, ""),
    ]


async def test_an_issue_inside_a_split_zine_is_no_gap(libraries):
    split = "s,Gravel Choir #7 / Moth Hour #3,,Wendell Prue; Odile Fenwick,2003,,,\n"
    await libraries.send("harbor", HEADER + moth_hour(1) + split)
    await libraries.send("attic", HEADER + moth_hour(1, 3, 4))
    assert await libraries.read("harbor", "gaps", "title") == [("Moth Hour #4",)]


async def test_unique_zines_come_in_the_order_to_preserve_them(libraries):
    alone = "a,Scanned Salt,,Pat Ilves,1980,,,https://scans.example/a\n"
    alone += "b,Newer,,Pat Ilves,2015,,,\nc,Older,,Pat Ilves,1991,,,\n"
    await libraries.send("harbor", HEADER + moth_hour(1, 2) + alone)
    await libraries.send("attic", HEADER + moth_hour(2, 3))
    assert await libraries.read("harbor", "unique", "title", "rows", "series_held_elsewhere") == [
        ("Older", "6", "no"),
        ("Newer", "5", "no"),
        ("Moth Hour #1", "2", "yes"),
        ("Scanned Salt", "4", "no"),
    ]


async def test_duplicates_have_the_row_numbers_of_the_last_file(libraries):
    again = "x,Moth Hour,#2,Odile Fenwick,2002,2,Box 9,\n"
    await libraries.send("harbor", HEADER + moth_hour(1, 2) + again)
    await libraries.send("harbor", HEADER + moth_hour(3, 1, 2) + "\n" + again)
    columns = ("title", "rows", "internal_ids", "shelved_at", "copies")
    assert await libraries.read("harbor", "duplicates", *columns) == [
        ("Moth Hour #2", "4; 6", "m2; x", "Box 9", "3")
    ]


async def test_a_library_with_no_records_gets_only_headers(libraries):
    for name in ("catalog", "gaps", "unique", "duplicates", "problems"):
        [header] = (await libraries.download("harbor", name)).decode().splitlines()
        assert {"union_id", "title"} <= set(header.split(","))
