import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from app.matching.agents import Credit, agent_keys, cluster_credits, describe_agent, name_key, read_credits
from app.matching.clustering.constraints import Decision, DisjointSet
from app.zinecore.record import Record


def credit(name, series="moth", zine=None, library="north", role="creator", place="", date=""):
    """One credit, by default on a zine of its own."""
    record = Record(title="Moth Diary", place_of_publication=(place,), date=(date,), **{role: (name,)})
    [found] = read_credits(record, series=series, zine=zine or f"{series} {name}", library=library)
    return found


def cluster(*credits, decisions=()):
    return cluster_credits(dict(enumerate(credits)), decisions)


def names(statement):
    return [found.name for found in read_credits(Record(title="Moth Diary", creator=(statement,)))]


@pytest.mark.parametrize(
    ("statement", "expected"),
    [
        ("Quill, Tamsin, 1980- author.", ["Quill, Tamsin"]),
        ("Quill, T. M. (Tamsin Marie), 1980-2019", ["Quill, T. M."]),
        ("Quill, Tamsin,cover artist", ["Quill, Tamsin"]),
        ("Quill, Tamsin.Moth diary.No. 9", ["Quill, Tamsin"]),
        ("Quill, Tamsin K.ill", ["Quill, Tamsin K."]),
        ("Ortiz Vane, Odile", ["Ortiz Vane, Odile"]),
        ("Marsh, Teo, Jr.", ["Marsh, Teo, Jr."]),
        ("Tamsin (Zinester from Duluth, Minn.)", ["Tamsin"]),
        ("[edited by Tamsin Quill?]", ["Tamsin Quill"]),
        ("Mothgirl aka Tamsin Quill", ["Mothgirl"]),
        ("Mothgirl (Tamsin Quill)", ["Mothgirl"]),
        ("Mothgirl [i.e. Tamsin Quill]", ["Mothgirl"]),
        ("Tamsin Quill & Teo Marsh", ["Tamsin Quill", "Teo Marsh"]),
        ("Tamsin Quill, Teo Marsh", ["Tamsin Quill", "Teo Marsh"]),
        ("Quill, Tamsin and Marsh, Teo", ["Quill, Tamsin", "Marsh, Teo"]),
        ("Tamsin, Teo and Ivo", ["Tamsin", "Teo", "Ivo"]),
        ("Tamsin Quill / Porch Light Press", ["Tamsin Quill", "Porch Light Press"]),
        ("Porch Light Press, Tamsin", ["Porch Light Press", "Tamsin"]),
        ("Tamsin Quill and friends", ["Tamsin Quill"]),
        ("Tamsin Quill et al.", ["Tamsin Quill"]),
        ("Salt & Rust", ["Salt & Rust"]),
        ("Rose & Thorn Press", ["Rose & Thorn Press"]),
        ("Center for Moths and Lamps", ["Center for Moths and Lamps"]),
        ("Тамара Квилл", ["Тамара Квилл"]),
    ],
)
def test_a_statement_gives_its_names_and_nothing_else(statement, expected):
    assert names(statement) == expected


@pytest.mark.parametrize(
    "statement",
    [
        *("Various", "various artists", "v/a", "Anonymous", "anon.", "Unknown", "The author, 2004", "[s.n.]"),
        *("a collective", "[name withheld]", "?", "1996", "Duluth, MN", "moth@zines.example", "Moth Diary"),
    ],
)
def test_a_stand_in_is_nobody(statement):
    assert names(statement) == []


def test_what_a_redaction_put_in_place_of_a_name_is_nobody():
    record = Record(title="Moth Diary", creator=("A Duluth Maker", "Teo Marsh"))
    assert [found.name for found in read_credits(record, nobody=["a Duluth maker"])] == ["Teo Marsh"]


def test_a_magazine_may_be_its_own_publisher():
    assert describe_agent([credit("Moth Diary", role="publisher")]) == ("Moth Diary", "collective", ())


def test_a_name_shows_its_kind():
    stated = ("Teo Marsh", "Lamp Collective", "Porch Light Press", "Porch Light Zine Distro")
    assert [credit(name).kind for name in stated] == ["person", "collective", "press", "distro"]


@pytest.mark.parametrize(
    ("a", "b", "widest"),
    [
        ("Tamsin Quill", "Quill, Tamsin, 1980-", "anywhere"),
        ("Tamsin Quill", "QUILL TAMSIN", "anywhere"),
        ("Tamsin Quill", "Tamsin M. Quill", "anywhere"),
        ("Sara Quill", "Sarah Quill", "anywhere"),
        ("Odile Featherstone", "Odile Feathersone", "anywhere"),
        ("The Porch Light Press, Inc.", "Porch Light Publishing", "anywhere"),
        ("LMSD", "L.M.S.D.", "anywhere"),
        ("Mothdiarists", "mothdiarists", "anywhere"),
        ("T. Quill", "Tamsin Quill", "town"),
        ("Tanya Quill", "Tayna Quill", "town"),
        ("Tamsin Quill", "Tamsin Quil", "town"),
        ("Liz Quill", "Elizabeth Quill", "town"),
        ("Mothgirl", "mothgirl", "town"),
        ("Tamsin", "Tamsin", "series"),
        ("Tamsin Q.", "Q., Tamsin", "series"),
        ("Tamsin", "Tamsin Quill", "series"),
        ("Sarah Miller", "Miller, Sarah", "series"),
        ("LMS", "Lakeside Moth Society", "series"),
        ("LMS Press", "KMS Press", "series"),
        ("Teo Schwalz", "Teo Swaltz", "series"),
        ("Mothgirl", "Mothgirl/Lampboy", None),
        ("Tim Quill", "Tom Quill", None),
        ("Tamsin", "Quill, Tamsin", None),
        ("Mothgirl", "Tamsin Quill", None),
        ("Tamsin Moth", "Tamsin Quill", None),
        ("Maria Quill", "Mario Quill", None),
        ("Tamsin A. Quill", "Tamsin B. Quill", None),
        ("Quill, Tamsin, 1950-", "Quill, Tamsin, 1980-", None),
        ("Teo Marsh Jr.", "Teo Marsh Sr.", None),
        ("Tamsin Quill", "Tamsin Quill Press", None),
        ("Porch Light Press", "Porch Light Distro", None),
        ("Moth Workers Local 23", "Moth Workers Local 24", None),
    ],
)
def test_the_less_two_names_say_the_nearer_they_must_be(a, b, widest):
    others = {
        "anywhere": credit(b, "lamp", place="Fargo, ND"),
        "town": credit(b, "lamp", place="Duluth, Minn."),
        "series": credit(b, zine="another issue"),
    }
    joined = [scope for scope, other in others.items() if len(cluster(credit(a, place="Duluth"), other)) == 1]
    assert joined == (list(others)[list(others).index(widest) :] if widest else [])


def test_an_initial_that_fits_two_people_joins_neither():
    assert len(cluster(credit("T. Quill"), credit("Tamsin Quill"), credit("Teo Quill"))) == 3


def test_two_names_side_by_side_in_one_record_are_two_people():
    assert len(cluster(credit("Tamsin", zine="1"), credit("Tamsin Quill", zine="1"))) == 2


def test_a_town_does_not_join_credits_a_generation_apart():
    old = credit("T. Quill", place="Duluth", date="1971")
    assert len(cluster(old, credit("Tamsin Quill", "lamp", place="Duluth", date="2015"))) == 2


def test_a_name_that_two_people_bear_joins_neither_from_another_series():
    namesakes = credit("Quill, Tamsin, 1950-"), credit("Quill, Tamsin, 1980-", "lamp")
    assert cluster(*namesakes, credit("Tamsin Quill", "wick"), credit("Tamsin Quill", "lamp")) == [
        [0],
        [1, 3],
        [2],
    ]


def test_a_surname_that_a_library_added_is_not_shown_and_leads_to_no_other_zine():
    signed = credit("Tamsin", zine="1"), credit("Quill, Tamsin, 1980-", zine="1", library="south")
    assert cluster(*signed, credit("Tamsin Quill", "lamp")) == [[0, 1], [2]]
    assert describe_agent(signed) == ("Tamsin", "person", ())


def test_an_agent_has_the_name_that_most_libraries_give_and_no_fuller_alias():
    stated = ("Quill, Tamsin", "Tamsin Quill", "Tamsin Quil", "Quill, Tamsin Marie, 1980-", "Mothgirl")
    credits = [credit(name, library=name) for name in stated]
    assert describe_agent(credits) == ("Tamsin Quill", "person", ("Quill, Tamsin", "Tamsin Quil"))
    assert describe_agent([credit("Quill, Tamsin, 1980-")]).display_name == "Tamsin Quill"
    assert describe_agent([credit("T. Quill"), credit("Tamsin Quill")]) == ("T. Quill", "person", ())


def test_a_curator_outranks_the_evidence():
    credits = credit("Mothgirl"), credit("Tamsin Quill", zine="1"), credit("Tamsin Quill", zine="2")
    same = Decision(True, "issue", frozenset({0}), frozenset({1}))
    different = Decision(False, "issue", frozenset({1}), frozenset({2}))
    assert cluster(*credits, decisions=[same]) == [[0, 1, 2]]
    assert cluster(*credits, decisions=[same, different]) == [[0, 1], [2]]


def test_both_orders_of_a_name_have_one_key():
    assert name_key("Quill, Tamsin, 1980-") == name_key("TAMSIN QUILL") == "quill tamsin"
    assert name_key("Various") == ""


def test_namesakes_in_two_series_share_no_key():
    for name in ("Tamsin", "Sarah Miller"):
        assert agent_keys(credit(name, place="Duluth")).isdisjoint(
            agent_keys(credit(name, "lamp", place="Duluth"))
        )


CREDITS = st.builds(
    credit,
    st.sampled_from(
        [
            *("Tamsin", "Tamsin Q.", "T. Quill", "Tamsin Quill", "Tamsin Quil", "Teo Quill", "Quill"),
            *("Quill, Tamsin", "Quill, Tamsin, 1950-", "Quill, Tamsin M., 1980-", "Quill Press", "Mothgirl"),
        ]
    ),
    series=st.sampled_from("ab"),
    zine=st.sampled_from("12"),
    library=st.sampled_from("xy"),
    place=st.sampled_from(["", "Duluth"]),
)


@settings(max_examples=60, derandomize=True, deadline=None)
@given(st.lists(CREDITS, max_size=8), st.randoms())
def test_agents_depend_neither_on_order_nor_on_credits_that_no_key_reaches(credits: list[Credit], random):
    order = random.sample(range(len(credits)), len(credits))
    chains = DisjointSet()
    for number, each in enumerate(credits):
        for key in agent_keys(each):
            chains.union(key, number)
    neighborhoods = {}
    for position, number in enumerate(order):
        neighborhoods.setdefault(chains.find(number), {})[position] = credits[number]
    agents = [agent for neighborhood in neighborhoods.values() for agent in cluster_credits(neighborhood)]
    assert sorted(sorted(order[position] for position in agent) for agent in agents) == cluster(*credits)


@settings(max_examples=60, derandomize=True, deadline=None)
@given(
    st.text(max_size=30)
    | st.lists(st.sampled_from([*",.&/([)- ", "Teo", "the", "Inc", "1980", "Q"])).map("".join)
)
def test_any_text_gives_agents_that_have_a_name(text):
    credits = read_credits(Record(title=text, creator=(text,), publisher=(text,)))
    for agent in cluster(*credits):
        assert describe_agent(credits[number] for number in agent).display_name.strip()


def test_makers_do_not_depend_on_the_ids_that_their_series_drew():
    def agents(first, second):
        return cluster(
            credit("Teo Vanterpool", first),
            credit("Teo Vanterpol", second, "one zine", date="1997"),
            credit("teo vanterpool", second, "one zine", date="1997"),
        )

    assert agents("a", "b") == agents("b", "a")
