"""Puts the libraries' subjects and genres as concepts, and infers a genre from the subjects."""

from collections.abc import Sequence
from functools import lru_cache

from msgspec import structs

from app.matching.canonical.reconcile import MemberRecord
from app.zinecore.concepts.thesaurus import Thesaurus
from app.zinecore.concepts.words import load_words
from app.zinecore.overrides import CanonicalRecord
from app.zinecore.record import STAND_INS, Record, real_values
from app.zinecore.values.vocabularies import term_words


def with_concepts(records: Sequence[MemberRecord], thesaurus: Thesaurus) -> Sequence[MemberRecord]:
    """Map a zine's records, unless all were POSTed: their libraries expect to read their own terms back."""
    if all(given.is_posted for given in records):
        return records
    return [structs.replace(given, record=_map_record(given, thesaurus)) for given in records]


def _map_record(given: MemberRecord, thesaurus: Thesaurus) -> Record:
    """Return a library's record with preferred labels, and with what is no subject moved or left out."""
    record = given.record
    heading = thesaurus.read_subjects(record.subject)
    subjects = [
        subject
        for subject in heading.subjects
        if not _names_library(subject, given.member_name) or thesaurus.vocabularies["subject"].find(subject)
    ]
    if "genre" in given.withheld:
        # No genre will be inferred, so the forms have nowhere else to go.
        subjects += [form for form in heading.genres if not thesaurus.spellers["subject"].find(form)]
    return record.replace(
        subject=tuple(subjects) or (STAND_INS["subject"],),
        genre=tuple(dict.fromkeys(map(thesaurus.read_genre, record.genre))),
        coverage=tuple(dict.fromkeys(record.coverage + heading.coverage)),
    )


def infer_genres(
    canonical: CanonicalRecord, records: Sequence[MemberRecord], thesaurus: Thesaurus
) -> CanonicalRecord:
    """Add the forms that the libraries gave as subjects to the genres, in place of a stand-in."""
    if all(given.is_posted for given in records) and not all("genre" in given.filled for given in records):
        return canonical
    if any("genre" in given.withheld for given in records):
        return canonical
    stated = real_values(canonical.record, "genre")
    forms = {form for given in records for form in thesaurus.read_subjects(given.record.subject).genres}
    if added := sorted(forms.difference(map(thesaurus.read_genre, stated))):
        return canonical.override("genre", (*stated, *added), "inferred", "from the subjects")
    return canonical


@lru_cache(maxsize=8192)
def _names_library(subject: str, library: str) -> bool:
    """Say whether a subject is the library's name, more or less full. "Harbor College" is not "Harbor"."""
    words, name = term_words(subject), term_words(library)
    if len(name) > 1 and words[: len(name)] == name:
        return True
    common = load_words().library_words
    distinctive = "".join(word for word in name if word not in common)
    initials = "".join(word[0] for word in name if word not in ("the", "of")) if len(name) > 2 else ""
    return "".join(word for word in words if word not in common) in {distinctive, initials} - {""}
