"""Stand-ins: the flagged values that fill a required field when a library has none."""

from collections.abc import Mapping, Sequence

from app.zinecore.record import Record

STAND_INS = {
    "creator": "Unknown",
    "subject": "Unclassified",
    "genre": "zine",
    "date": "n.d.",
    "language": "und",
    "rights": "Copyright not evaluated",
}
_FOLDED = {field: value.casefold() for field, value in STAND_INS.items()}


def is_stand_in(field: str, value: str) -> bool:
    """A library that types "unknown" has said no more than one that left the cell blank."""
    return field in _FOLDED and value.casefold() == _FOLDED[field]


def real_values(record: Record, field: str) -> tuple[str, ...]:
    return tuple(value for value in record.values(field) if not is_stand_in(field, value))


def without_stand_ins(record: Record) -> Record:
    return record.replace(**{field: real_values(record, field) for field in STAND_INS})


def fill(record: Record, defaults: Mapping[str, Sequence[str]]) -> tuple[Record, tuple[str, ...]]:
    """Complete a record from a member's defaults, or else with stand-ins, and name the fields filled."""
    missing = {
        field: tuple(defaults.get(field) or (stand_in,))
        for field, stand_in in STAND_INS.items()
        if not getattr(record, field)
    }
    return record.replace(**missing), tuple(missing)


def unfill(record: Record, filled: Sequence[str]) -> Record:
    """The record as the library stated it."""
    return record.replace(**dict.fromkeys(filled, ()))
