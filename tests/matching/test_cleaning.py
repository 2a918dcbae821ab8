import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from app.matching.canonical.clean import clean_field, clean_record
from app.zinecore.record import FIELDS, REPEATABLE, Record, fill_required
from app.zinecore.validation import validate


def cleaned(**fields):
    fields = {f: (v,) if f in REPEATABLE and isinstance(v, str) else v for f, v in fields.items()}
    return clean_record(fill_required(Record(**{"title": "Moth Diary", **fields}), {})[0])


@pytest.mark.parametrize(
    ("field", "values"),
    [
        (
            "abstract",
            ["see format", "See contents!!", "see fromat.", "See list of contents", "same as above", "n/a"],
        ),
        (
            "publisher",
            ["the author", "The Authors?", "[the editor]", "self-published", "s.n., 2004?", "2006"],
        ),
        (
            "place_of_publication",
            ["S.l.", "[S.l.]", "S.I.", "various", "[Place of publication not identified]"],
        ),
        ("contributor", ["various", "v/a", "lots of people", "7 person editorial collective", "see above"]),
        ("number_of_pages", ["v.", "p.", "volumes", "volumesillustrations", "1 volume (unpaged)"]),
        ("identifier", ["(OCoLC)"]),
    ],
)
def test_what_is_not_description_is_left_out(field, values):
    assert [value for value in values if cleaned(**{field: value}).values(field)] == []


@pytest.mark.parametrize(
    ("field", "written", "shown"),
    [
        ("title", "Moth Diary (oversize)", "Moth Diary"),
        ("title", "[Box 3] Moth Diary #2 (copy 2)", "Moth Diary #2"),
        ("title", "Moth Diary [zine] : winter coats.", "Moth Diary: winter coats"),
        ("title", "Moth Diary () / Lamp Oil", "Moth Diary / Lamp Oil"),
        ("alternative_title", "Moth Diaryno. 3", "Moth Diary no. 3"),
        ("abstract", "see format-- Moths for {dollar}5.", "Moths for $5."),
        ("creator", "Tamsin (Zinester from Duluth)", "Tamsin"),
        ("creator", "Quill, Tamsin.ill", "Quill, Tamsin"),
        ("creator", "Quill, Tamsin.Lamp oil.No. 4", "Quill, Tamsin"),
        ("creator", "Various artists", "Unknown"),
        ("publisher", "Porch Light, 2004?", "Porch Light"),
        ("place_of_publication", "duluth,mn 55802", "Duluth, MN"),
        ("place_of_publication", "Mineapolis, Minn.?", "Minneapolis, MN?"),
        ("date", "Ã1996", "©1996"),
        ("table_of_contents", "moths,, lamps,", "moths, lamps"),
        ("date", "1996 / Aug", "Aug 1996"),
        ("date", "Winter 199697", "Winter 1996-97"),
        ("issue_designation", "vol. Xll no. lV", "vol. XII no. IV"),
        ("number_of_pages", "24 p.chiefly ill.", "24 p."),
        ("identifier", ("(OCoLC)ocm0123", "(OCoLC)123"), "(OCoLC)123"),
    ],
)
def test_a_value_loses_its_litter(field, written, shown):
    assert cleaned(**{field: written}).values(field) == (shown,)


@pytest.mark.parametrize(
    ("field", "values"),
    [
        (
            "title",
            ["(Oversize)", "Moths (and lamps)", "I [heart] moths", "Box 13", "See Above", "moth diary"],
        ),
        ("abstract", ["See how moths fly.", "See titles fall from the sky."]),
        ("creator", ["Anonymous", "Press, Tamsin", "Ed Quill", "Moth Collective", "St. Quill, T.J."]),
        ("publisher", ["See Saw Press", "Self Defense Circle", "Tamsin Quill, MD"]),
        ("place_of_publication", ["Portland, Ore.", "Portland, ME", "Duluth, MN & Fargo, ND", "Oakland, CO"]),
        ("date", ["[199-?]", "1996-05-02", "1995-1999", "19960502"]),
        ("format", ["Photocopied in black and white, with a silkscreened color cover"]),
    ],
)
def test_what_only_looks_like_litter_is_kept(field, values):
    assert [cleaned(**{field: value}).values(field) for value in values] == [(value,) for value in values]


def test_a_value_goes_to_its_right_field():
    record = cleaned(
        creator=("Porch Light Press", "Tamsin Quill"),
        publisher="Duluth, MN",
        issue_designation="2nd edition",
        format=("pamphlet", "I wish it had a staple!", "$2"),
    )
    assert (record.creator, record.publisher) == (("Tamsin Quill",), ("Porch Light Press",))
    assert (record.place_of_publication, record.edition_statement) == (("Duluth, MN",), ("2nd edition",))
    assert (record.format, record.public_notes) == (("pamphlet",), ("I wish it had a staple!", "$2"))


def test_a_press_that_the_publisher_already_names_is_not_repeated():
    assert cleaned(creator="Lamp Books", publisher="Lamp Books, Ivo").publisher == ("Lamp Books, Ivo",)


def test_a_zine_is_not_its_own_creator_unless_it_bears_a_persons_name():
    for creator in ("moth diary", "The Moth Diary Magazine", "Moth Diary staff"):
        assert cleaned(title="Moth Diary #3", creator=creator).creator == ("Unknown",)
    assert cleaned(title="Sarah Quill", creator="Sarah Quill").creator == ("Sarah Quill",)


PIECES = [
    "see above",
    "(oversize)",
    "the author",
    "Press",
    "S.l.",
    "7cm",
    "pam",
    "1996",
    "x" * 1990,
    *" ,.:/-?é",
]
VALUES = st.lists(st.sampled_from(PIECES), min_size=1, max_size=4).map(
    lambda p: "".join(p).strip()[:2000] or "x"
)


@settings(derandomize=True, deadline=None, max_examples=60)
@given(VALUES)
def test_a_valid_record_is_still_valid_when_cleaned(value):
    validate(cleaned(**{field: value for field in FIELDS[1:] if field != "language"}))


@settings(derandomize=True, deadline=None, max_examples=60)
@given(st.lists(VALUES, min_size=2, max_size=2), st.randoms(use_true_random=False))
def test_a_field_that_is_cleaned_alone_is_as_in_the_whole_record(values, random):
    drawn = {field: random.choice(values) for field in FIELDS[1:]}
    record = Record(**{field: (value,) if field in REPEATABLE else value for field, value in drawn.items()})
    assert {f: clean_field(record, f) for f in drawn} == {f: clean_record(record).values(f) for f in drawn}
