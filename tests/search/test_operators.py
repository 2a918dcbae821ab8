import random

from app.search import fielded
from app.search.query.syntax import Term, parse_query, read_years
from tests.fixtures import record, send

ZINES = [
    record("a", "Bike Repair", "#1", "Fenwick, Odile", subject=["Bicycles"], date=["1995"]),
    record("b", "Repair Your Bike", creator="Bram Quill", subject=["punk", "music"], date=["[199-?]"]),
    record("c", "Quill", abstract="Punk bike repair, by Odile.", place_of_publication=["Portland, OR"]),
    record("d", "Punk Music", creator="Zoë Tarn", subject=["punk"], date=["n.d."], publisher=["Quill"]),
    record("e", "Portland Cats and Dogs", creator="Ivo Lark", abstract="Sci-fi. 東京の夜行バス"),
]
FINDS = {
    '"bike repair"': "ac",
    "“bike repair”": "ac",
    '"repair bike"': "",
    '"bike repair no. 1"': "a",
    '"cats dogs"': "",
    '"cats & dogs"': "e",
    '"夜行" lark': "e",
    "punk -music": "c",
    "-punk": "ae",
    "-punk -bike": "e",
    '-"bike repair"': "bde",
    'bike -"bike repair"': "b",
    "-sci-fi -行夜": "abcd",
    "tarn OR lark": "de",
    "tarn or lark": "",
    "bike tarn OR punk": "bc",
    '"bike repair" OR title:cats OR creator:tarn': "acde",
    '"bike repair" AND "punk bike"': "c",
    "title:quill": "c",
    "Title: quill": "c",
    "-title:quill quill": "bd",
    'title:"bike repair"': "a",
    "creator:quill": "b",
    'creator:"Odile Fenwick"': "ac",
    'creator:"Quill, Bram"': "b",
    '-creator:"odile fenwick"': "bde",
    "creator:zoe": "d",
    "subject:punk": "bd",
    "subject:bikes": "a",
    "punk -subject:punk": "c",
    "place:portland": "c",
    'place:"Portland, Oregon"': "c",
    "portland -place:portland": "e",
    "Portland, OR punk": "c",
    "year:1995": "ab",
    "year:1996-2009": "bce",
    "year:1990s -subject:music": "a",
    "-year:1995": "cde",
    "year:1991 OR creator:tarn": "bd",
    "sci-fi": "e",
    "punk - music": "bd",
    "punk:music": "bd",
    '"repair bike': "abc",
    "punk -punk": "",
}
TITLES = [
    "Sink OR Swim",
    "-ism",
    "Title: a zine",
    "?!",
    '"--"',
    "*",
    "Year:2001",
    "Moth -Hour",
    'The "Big" One',
]


async def test_operators_find_the_right_zines_and_count_them(catalog, search, monkeypatch):
    letters = dict(zip(await send(catalog, "north", *ZINES), "abcde", strict=True))
    for query, wanted in FINDS.items():
        whole = await search(query, widen=False)
        assert "".join(sorted(letters[hit.zine.id] for hit in whole.hits)) == wanted, query
        if len(wanted) > 1:
            # The facets of a part are counted by the engine, and those of a whole from its records.
            part = await search(query, per_page=1, group_by_series=True, widen=False)
            assert (part.count, part.facets["year"]) == (len(wanted), whole.facets["year"]), query

    async def marked(query):
        return (await search(query, filters={"place": ["Portland, OR"]})).hits[0].highlights

    assert await marked("creator:odile -cats") == {"creator": ["<mark>Odile</mark> Fenwick"]}
    assert await marked('"punk bike" OR "odile quill"') == {
        "abstract": ["<mark>Punk</mark> <mark>bike</mark> repair, by Odile."]
    }
    assert letters[(await search("lark OR punk")).hits[0].zine.id] == "d"
    assert not (await search('"bike repair"')).is_partial
    monkeypatch.setattr(fielded, "MAX_CHECKED", 2)
    assert (await search('"bike repair"')).is_partial


async def test_a_whole_title_comes_first_whatever_signs_it_holds(catalog, search):
    titles = ["Sink", "Ism", "A Zine", "Big One", "Moth", *TITLES]
    makers = [
        "Alder",
        "Birch",
        "Cedar",
        "Damson",
        "Elm",
        "Fir",
        "Gorse",
        "Hazel",
        "Ivy",
        "Juniper",
        "Kelp",
        "Larch",
        "Maple",
        "Nettle",
    ]
    ids = await send(
        catalog, "north", *(record(m, t, creator=m) for m, t in zip(makers, titles, strict=True))
    )
    for title, union_id in zip(titles, ids, strict=True):
        assert (await search(title)).hits[0].zine.id == union_id, title
    assert (await search("Sink OR Swim")).count == 2
    chance = random.Random(1)
    for _ in range(40):
        await search(_noise(chance))


def test_any_text_is_read_and_only_operators_make_it_more_than_plain():
    chance = random.Random(2)
    for _ in range(3000):
        text = _noise(chance)
        if parsed := parse_query(text):
            terms = [*parsed.excluded, *(term for group in parsed.required for term in group)]
            assert terms and all(term.text in text.replace("“", '"') for term in terms), text
            assert all(read_years(term.text) for term in terms if term.field == "year"), text
        assert parse_query(text.lower().translate(str.maketrans('-:"“', "    "))) is None, text
    for plain in ("a sense of place: essays", "year:one", "OR else", "this OR", '7" and 12"', "--", "title:"):
        assert parse_query(plain) is None, plain
    assert parse_query("a OR -b").excluded == [Term("b", is_excluded=True)]


def _noise(chance):
    pieces = ["-", '"', "“", " OR ", " ", " ", "title:", "year:", "subject:", "creator:", "place:", "1990"]
    pieces += ["moth", "the", "and", "no", "夜", "*", "(", ",", "&", "l'", "\x00", "\ud800", "`", "?!"]
    return "".join(chance.choices(pieces, k=chance.randrange(1, 12)))
