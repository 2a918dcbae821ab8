import pytest

from app.catalog.read.series import Issue
from app.catalog.reports.lacking import find_lacking


def issues(*written):
    """Each is a designation, with its date after an @."""
    parts = [text.partition("@") for text in written]
    return [
        Issue(text, "Moth Hour", number, (date,) if date else (), number == "run", (), ())
        for text, (number, _, date) in zip(written, parts, strict=True)
    ]


@pytest.mark.parametrize(
    ("own", "others", "lacking"),
    [
        (["1", "2"], ["3", "no. 3", "4.5"], ["3", "4.5"]),
        (["3"], ["3.5"], ["3.5"]),
        (["7/8"], ["8", "9"], ["9"]),
        (["vol. 2 no. 13@1996"], ["13@1996", "20@1999"], ["20@1999"]),
        (["vol. 3 no. 7 (30)"], ["30", "31"], ["31"]),
        (["vol. 1 no. 2"], ["vol. 2 no. 2"], ["vol. 2 no. 2"]),
        (["vol. 2 no. 1@May 1996"], ["9@May 1996", "10@November 1996"], ["10@November 1996"]),
        (["@1996"], ["1@1996", "2@1998"], ["2@1998"]),
        ([""], ["1", "2"], []),
        (["1@1996"], ["", "@1998", "@Spring 1998"], ["@Spring 1998"]),
        (["@April 1998"], ["@Spring 1998", "@May 1998"], ["@May 1998"]),
        (["run", "1"], ["2"], []),
        (["1"], ["run"], []),
        (["1"], [str(number) for number in range(2, 40)], []),
        (["1", "2"], [str(number) for number in range(3, 30)], [str(number) for number in range(3, 30)]),
    ],
)
def test_a_library_lacks_only_the_issues_that_it_cannot_be_holding(own, others, lacking):
    assert [same[0].id for same in find_lacking("Moth Hour", issues(*own), issues(*others))] == lacking
