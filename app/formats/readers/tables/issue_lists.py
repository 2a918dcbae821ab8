"""Splits a row that lists several issues, such as "21, 22, 23", into one row for each."""

import re
from collections.abc import Sequence

from app.formats.crosswalks.mapping import ColumnRules
from app.formats.reading import Row
from app.zinecore.designation.numbering import ISSUE_LABEL, VOLUME_LABEL

_MAX_LENGTH = 2_000
_AND = r"(?:[&+]|\b(?:and|y|et|und|en?)\b)"
_SEPARATOR = re.compile(rf"\s*[,;\n]\s*(?:{_AND}\s*)?|\s*{_AND}\s*", re.I)
_LABEL = rf"(?:{VOLUME_LABEL} ?\d+[,:]? ?)?{ISSUE_LABEL}[ #:]*"
# Four digits are a year, as in "3, 1998".
_ISSUE = re.compile(
    rf"(?P<label>{_LABEL}|/)?(?P<number>\d{{1,3}}(?:\.\d|[a-z]|½)?(?: ?[-–/] ?\d{{1,3}})?)", re.I
)
_PLURAL = re.compile(r"(?<=\bno)s|(?<=issue)s|(?<=number)s", re.I)
_ONE_NUMBER = re.compile(r"(?<!\d)(?:\d\d?,\d{3}|(?!4,)\d+,5)$")
_TITLE_AND_LIST = re.compile(rf"(.+?\s)({_LABEL}\d.*)", re.I)
_UNSAFE_IN_ID = re.compile(r"[^\w.]+")


class IssueLists:
    """Finds the lists of issues in a table's issue columns, or else at the end of its titles."""

    def __init__(self, columns: Sequence[ColumnRules]) -> None:
        # One record of a standard is one zine, whatever its designation says.
        rules = [(column.name, rule) for column in columns for rule in column.rules if not rule.element]
        self._issues = {
            name: "volume_slash_issue" in rule.clean for name, rule in rules if rule.to == "issue_designation"
        }
        self._titles = [name for name, rule in rules if rule.to == "title"][:1]

    def split(self, row: Row) -> list[Row]:
        """Return a row for each issue, as if it stood there alone, or the row itself if it lists none."""
        for name, has_volume in self._issues.items():
            if name in row.cells:
                return _rows_for(row, name, split_issues(row.cells[name], has_volume))
        for name in self._titles:
            title = row.cells.get(name, "")
            if title[-1:].isdigit() and (found := _TITLE_AND_LIST.fullmatch(title[-_MAX_LENGTH:])):
                return _rows_for(row, name, split_issues(found[2]), title.removesuffix(found[2]))
        return [row]


def split_issues(text: str, has_volume: bool = False) -> list[str]:
    """Return the issues that a text lists, or none if it is one designation.

    A double issue ("7/8", "1 & 2") or a run ("1-12") is one, also inside a list. If `has_volume`,
    "2/7" is a volume and an issue.
    """
    if text.isdigit() or len(text) > _MAX_LENGTH:
        return []
    first = _ISSUE.match(text)
    if not first:
        return []
    label = _PLURAL.sub("", first["label"] or "")
    listed = text[first.start("number") :].rstrip(" ,;.")
    issues, numbers = [], []
    for part in _SEPARATOR.split(listed):
        found = _ISSUE.fullmatch(part)
        if not found:
            return []
        numbers.append(number := found["number"])
        own = _PLURAL.sub("", found["label"] or "")
        if has_volume and "/" in number:
            volume, _, number = number.partition("/")
            label = f"{volume}/"
        elif label and any(map(str.isdigit, own)):
            label = own
        elif own.strip().lower() not in label.lower():
            return []  # "2, no. 14" and "vol. 23 no. 1, #144" count one issue in two ways.
        issues.append(label + number)
    if len(numbers) == 2 and _is_one_issue(listed, *numbers):
        return []
    distinct = list(dict.fromkeys(issues))
    return distinct if len(distinct) > 1 else []


def _is_one_issue(text: str, first: str, second: str) -> bool:
    """Tell "1 & 2", "3 and 1/2", "3,5" and "1,200" from the lists "1, 2" and "1 & 5"."""
    if any(mark in text for mark in ",;\n"):
        return bool(_ONE_NUMBER.search(text))
    return not (first.isdecimal() and second.isdecimal()) or int(second) == int(first) + 1


def _rows_for(row: Row, column: str, issues: list[str], before: str = "") -> list[Row]:
    rows = []
    for part, issue in enumerate(issues, 1):
        # The issue names the record and not its place in the list, which changes as the library gets more.
        own_id = row.internal_id and f"{row.internal_id}/{_UNSAFE_IN_ID.sub('-', issue).strip('-')}"
        cells = row.cells | {column: before + issue}
        rows.append(Row(row.number, cells, own_id, part, row, returned=row.returned))
    return rows or [row]
