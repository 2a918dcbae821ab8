from tests.fixtures import record, send

HEADER = "ID,Title,Issue,Author,Publisher,Year,Language\n"


def moth_hour(*numbers, maker="Odile Vanterpool"):
    return "".join(f"m{n},Moth Hour,{n},{maker},,{2000 + n},\n" for n in numbers)


async def test_each_fault_has_its_row_and_its_column(libraries):
    rows = (
        moth_hour(1, 2, 3)
        + moth_hour(4, maker="Odile Vanterpol")
        + "a,Salt,,Pat Ilves,,198,\n"
        + "b,Gravel Choir,,Wendell Prue,March 2006,,\n"
        + 'c,Tin Ear,,"Ilves, PJ",,"Duluth, MN","English, sort of"\n'
        + "d,,,Nobody,,,\ne,,,Nobody,,,\n"
        + "a,Lake Effect,,Wren Okafor,,1606,\n"
    )
    await libraries.send("harbor", HEADER + rows)
    assert await libraries.read("harbor", "problems", "row", "problem", "column", "suggestion") == [
        ("5", "name", "Author", "Odile Vanterpool"),
        ("6", "impossible date", "Year", ""),
        ("7", "wrong column", "Publisher", ""),
        ("8", "wrong column", "Year", ""),
        ("9", "not imported", "", ""),
        ("11", "impossible date", "Year", ""),
        ("11", "shared ID", "ID", ""),
    ]


async def test_a_column_that_is_read_as_two_fields_gives_one_line(libraries):
    await libraries.send("harbor", 'Zine,Publisher,Date\nSalt,"Duluth, MN","Vol 2, No 1"\n')
    assert await libraries.read("harbor", "problems", "column", "message") == [
        ("Date", '"Vol 2, No 1" looks like an issue number'),
        ("Publisher", '"Duluth, MN" looks like a place'),
    ]


async def test_an_old_year_suits_a_reprinted_pamphlet_and_not_an_issue(libraries):
    await libraries.send("harbor", HEADER + "a,On Salt,,Pat Ilves,,1886,\nb,Tin Ear,2,Pat Ilves,,1884,\n")
    assert await libraries.read("harbor", "problems", "row", "problem") == [("3", "impossible date")]


async def test_a_corrected_file_has_no_problems_left(libraries):
    await libraries.send("harbor", HEADER + "a,Salt,,Pat Ilves,,198,\nb,,,Nobody,,,\n")
    await libraries.send("harbor", HEADER + "a,Salt,,Pat Ilves,,1989,\nb,Tin Ear,,Nobody,,,\n")
    assert await libraries.read("harbor", "problems") == []


async def test_a_disagreement_takes_two_other_libraries_that_agree(libraries):
    await libraries.send("harbor", HEADER + moth_hour(1, 2).replace("2002", "2003"))
    await libraries.send("attic", HEADER + moth_hour(1, 2))
    assert await libraries.read("harbor", "problems") == []
    await libraries.send("prairie", HEADER + moth_hour(1, 2))
    assert await libraries.read("harbor", "problems", "row", "problem", "suggestion") == [
        ("3", "disagreement", "2002")
    ]
    assert await libraries.read("attic", "problems") == []


async def test_one_library_s_many_rows_do_not_make_a_real_name_a_typo(libraries):
    await libraries.send("harbor", HEADER + moth_hour(1, maker="Margaret Vanterpool"))
    await libraries.send("attic", HEADER + moth_hour(1, 2, 3, 4, maker="Margarat Vanterpool"))
    assert await libraries.read("harbor", "problems") == []


async def test_a_posted_record_is_named_by_its_id(libraries):
    await send(libraries.catalog, "harbor", record("H-1", date=["2099"]))
    assert await libraries.read("harbor", "problems", "row", "internal_id", "column") == [("", "H-1", "date")]
