"""Finds the issue inside a title: "Moth Diary #3: Winter Coats" and "Moth Diary 3", but not "Zine 2000"."""

import re
from functools import lru_cache

from msgspec import Struct

from app.zinecore.designation import numbering as n


class TitleParts(Struct, frozen=True, gc=False):
    """A title cut at its issue, in the original spelling."""

    before: str
    issue: str = ""
    after: str = ""
    is_certain: bool = True
    """False for a bare number, which may belong to the title."""

    @property
    def title(self) -> str:
        return f"{self.before}: {self.after}" if self.after else self.before


_MAX_LENGTH = 400
_DIGITS = r"\d{1,6}(?:\.\d+| ?½| 1/2\b|[a-z]\b)?(?: ?(?:[-/&+]|and) ?#?\d{1,4}\b)*(?!\w)"
_ANY_NUMBER = rf"(?:{_DIGITS}|(?:{n.NUMBER_WORD}|(?-i:{n.ROMAN.upper()})|{n.ROMAN}(?=$|[:,)]))(?![\w']))"
_ENDS = r"(?= ?$| ?[:;,.(/)\]]| [-–—] )"
_MARKED = (
    rf"(?:(?:\b(?:{n.ISSUE_WORD}|{n.VOLUME_WORD}|{n.PART_WORD})\.?:? ?(?:#|no\.)? ?"
    rf"|#(?:no\.)? ?|\bnos?\. ?){_ANY_NUMBER}"
    rf"|(?:№|\bn[°º]|\bv\.|\bv(?=\d)) ?{_DIGITS}|\b(?:no|book) ?{_DIGITS}(?={_ENDS}| \D*\d)|#\.\d+"
    rf"|\b(?:the )?{n.ORDINAL} issue{_ENDS}|[第제]? ?\d+ ?[号號期호巻卷권])"
)
_DATE = (
    rf"\b{n.PERIOD}\b\.?(?: ?[-/] ?{n.PERIOD}\b\.?)?(?: \d\d?,)?,? ?(?:{n.YEAR}|['’]\d\d)(?:[-/]\d{{2,4}})?\b"
)
_LABELLED = re.compile(
    rf"(?:{_MARKED}(?: of \d+\b)?|{_DATE})(?:[ ,;.]*(?:{_MARKED}|{_DATE}|\({_DATE}\)))*", re.I
)
_BARE = re.compile(
    rf"(?<=\S) ([(\[]?)((?:{_DIGITS}|{n.NUMBER_WORD}|(?-i:(?=[IVX]{{2}}){n.ROMAN.upper()})))[)\]]?"
    r"(?= ?$| ?[:(]| [-–—] |\.$)",
    re.I,
)
# "Winter Coats (Moth Diary, #3)", as bookshops and LibraryThing write it.
_SERIES_IN_BRACKETS = re.compile(
    r"(?P<own>[^#()]+?) [(\[](?!(?:split )?(?:with|w/|from|see|excerpts?|includes?|formerly|aka)\b)"
    rf"(?P<series>[^#()\[\]]*?\w\w[^#()\[\]]*?)(?:[,;:]? (?P<issue>{_MARKED})|[,;] (?P<bare>\d{{1,3}}))[)\]]",
    re.I,
)
_SIGN = re.compile(r"[\d#]|[oO]\. | [IVX]{2}")
_WORD_FOR_ISSUE = re.compile(rf"{n.ISSUE_WORD}|{n.VOLUME_WORD}|{n.PART_WORD}|{n.NUMBER_WORD}")
_WORD = re.compile(r"\w+")
# After one of these words a number is part of the phrase: "Nine by 9", "Route 66", "Square One".
_LEADS_TO_A_NUMBER = re.compile(
    r"(?:^\W*|\b(?:the|a|an|of|and|or|by|to|at|in|on|for|from|with|after|before|under|over|than|is|was|am|"
    r"my|no|not|this|that|only|top|age|turning|room|route|highway|area|apartment|apt|agent|catch|channel|"
    r"figure|formula|local|level|size|square|day|world war|plan|cloud|ground|planet|studio|x)|[&+\d])$",
    re.I,
)
# "The first four" is an anthology of four issues, and not the fourth.
_COUNTS_ISSUES = re.compile(r"\b(?:first|last|all|final|next|other|primeros|premiers|ersten)$", re.I)
_UNFINISHED = re.compile(r"(?:^|[^,] )(?:of|in|the)$", re.I)
_TRIMMED = " ,;:/-–—"


def split_title(title: str) -> tuple[str, str]:
    """Return the title without its issue, and the issue as written, which is empty if there is none."""
    parts = title_parts(title)
    return (parts.title, parts.issue) if parts.is_certain or is_likely_issue(parts) else (title, "")


@lru_cache(maxsize=4096)
def title_parts(title: str) -> TitleParts:
    """Cut a title at whatever could be its issue, even at a number that is probably not one."""
    text = " ".join(title.split())
    if len(text) > _MAX_LENGTH or not (_SIGN.search(text) or any(map(_is_issue_word, _WORD.findall(text)))):
        return TitleParts(title)
    if (bracketed := _SERIES_IN_BRACKETS.fullmatch(text)) and not _LABELLED.search(
        bracketed["own"] + " " + bracketed["series"]
    ):
        return TitleParts(
            bracketed["series"].rstrip(_TRIMMED),
            bracketed["issue"] or bracketed["bare"],
            bracketed["own"].rstrip(_TRIMMED),
        )
    for found in _LABELLED.finditer(text):
        before = text[: found.start()].rstrip(_TRIMMED + "([")
        if before and not _UNFINISHED.search(before):
            return TitleParts(before, found[0].strip(), _remainder(text, found))
    if bare := _BARE.search(text):
        before = text[: bare.start()].rstrip(_TRIMMED)
        if before and not _COUNTS_ISSUES.search(before):
            return TitleParts(before, bare[2], _remainder(text, bare), is_certain=False)
    return TitleParts(title)


def is_likely_issue(parts: TitleParts) -> bool:
    """Say whether a bare number is an issue's. Few zines reach 100, so "Cooking 101" is a name."""
    digits = re.match(r"\d+", parts.issue)
    small = int(digits[0]) < 100 if digits else parts.issue.isupper()
    return small and not _LEADS_TO_A_NUMBER.search(parts.before)


@lru_cache(maxsize=8192)
def _is_issue_word(word: str) -> bool:
    """Say whether a word can introduce an issue. A title without one skips the slower search."""
    return bool(_WORD_FOR_ISSUE.fullmatch(word.lower()))


def _remainder(text: str, found: re.Match[str]) -> str:
    after = text[found.end() :].lstrip(_TRIMMED + ".)]").rstrip(_TRIMMED)
    return after[1:-1] if re.fullmatch(r"\([^()]*\)", after) else after
