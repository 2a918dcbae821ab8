"""Translates a CQL query into search criteria: its indexes, its relations and its terms."""

import re
from collections.abc import Callable

from app.api.sru.diagnostics import Code, Diagnostic
from app.catalog.curation import vocabularies
from app.catalog.read import lookup
from app.catalog.types import Database
from app.formats.cql import Boolean, Clause, Node
from app.search.query.criteria import (
    Anything,
    Combined,
    Criterion,
    Field,
    Relation,
    Word,
    Words,
    combine,
    subject_criterion,
)
from app.search.spellings import standard_words, standardize
from app.search.words import (
    VOWEL_POINTS,
    collapse_repeats,
    fold_words,
    title_words,
    value_key,
    without_article,
)
from app.zinecore.concepts.thesaurus import Thesaurus

CONTEXT_SETS = {
    "cql": "info:srw/cql-context-set/1/cql-v1.2",
    "dc": "info:srw/cql-context-set/1/dc-v1.1",
    "bath": "http://zing.z3950.org/cql/bath/2.0/",
    "rec": "info:srw/cql-context-set/2/rec-1.1",
}
INDEXES: dict[Field, tuple[str, ...]] = {
    "anywhere": (
        "cql.serverChoice", "cql.anywhere", "cql.anyIndexes", "cql.allIndexes", "cql.keywords", "bath.any",
    ),
    "title": ("dc.title", "bath.title", "bath.keyTitle", "bath.uniformTitle", "bath.seriesTitle"),
    "creator": (
        "dc.creator", "dc.author", "dc.contributor", "bath.author", "bath.name", "bath.personalName",
        "bath.corporateName",
    ),
    "publisher": ("dc.publisher", "bath.publisher"),
    "subject": ("dc.subject", "bath.subject", "bath.topicalSubject", "bath.genreForm"),
    "date": ("dc.date",),
    "identifier": (
        "dc.identifier", "bath.isbn", "bath.issn", "bath.lccn", "bath.standardIdentifier", "rec.id",
        "rec.identifier",
    ),
}  # fmt: skip
RELATIONS: dict[str, Relation] = {
    "=": "all",
    "scr": "all",
    "all": "all",
    "any": "any",
    "adj": "phrase",
    "==": "whole",
    "exact": "whole",
}

# The sets agree on what a name means, so any of their prefixes will do, or none.
_INDEX_FIELDS = {name.partition(".")[2].lower(): field for field, names in INDEXES.items() for name in names}
_PREFIXES = frozenset({"", "srw", *CONTEXT_SETS})
_URIS = frozenset({"info:srw/cql-context-set/1/cql-v1.1", *CONTEXT_SETS.values()})
_DEFAULT_MODIFIERS = frozenset({"ignorecase", "ignoreaccents", "masked", "word", "relevant"})

_MAX_WORDS = 64
_ESCAPE = re.compile(r"\\(.)", re.DOTALL)
_LABEL = re.compile(r"^is[bs]n(?=\d)")
# Clients pass on a title as it was typed, so a mask that touches no word is taken for punctuation.
_MASKED_WORD = re.compile(rf"(?<![^\s\\])([^\s\\]*?(?:[^\W_]|[\u0300-\u036f{VOWEL_POINTS}])\*[^\s\\]*)")
_INNER_STARS = re.compile(r"(?<!\\)\*+(?=[^\W_])")
_UNSUPPORTED_MASKS = (
    (re.compile(r"[^\W_]\^|\^[^\W_]"), Code.ANCHORING, "To match a whole value, use the relation ==."),
    (re.compile(r"\?[^\W_]"), Code.MASKING, "The only mask is a *."),
    (
        re.compile(r"(?<!\S)\*+[^\W_]"),
        Code.MASKING_POSITION,
        "No word begins with a *. For a star, write \\*.",
    ),
)


async def to_criterion(db: Database, node: Node) -> Criterion:
    """Return the criterion that a parsed query means, or raise a `Diagnostic` for what is not supported."""
    if isinstance(node, Boolean):
        return Combined(node.operator, await to_criterion(db, node.left), await to_criterion(db, node.right))
    prefix, _, name = node.index.rpartition(".")
    if not (node.context_set in _URIS if node.context_set else prefix in _PREFIXES):
        known = ", ".join(CONTEXT_SETS)
        raise Diagnostic(Code.CONTEXT_SET, f"The context sets are {known}.", node.context_set or prefix)
    if name == "allrecords":
        return Anything()
    if name not in _INDEX_FIELDS:
        raise Diagnostic(
            Code.INDEX, "There is no such index. explain lists those that there are.", node.index
        )
    field, relation = _INDEX_FIELDS[name], _parse_relation(node)
    if not node.term.strip():
        raise Diagnostic(Code.EMPTY_TERM, "A term cannot be empty.")
    for mask, code, advice in _UNSUPPORTED_MASKS:
        if mask.search(_ESCAPE.sub("-", node.term)):
            raise Diagnostic(code, advice, node.term)
    if field == "identifier":
        return await _identifier_criterion(db, node.term, relation)
    # The star of "f*ck" may be a mask, or may be how the zine spells it.
    terms = (node.term, _INNER_STARS.sub(" ", node.term))
    thesaurus = await vocabularies.get_thesaurus(db) if field == "subject" else None
    criteria = [criterion for term in terms for criterion in _text_criteria(field, relation, term, thesaurus)]
    return combine("or", dict.fromkeys(criteria))


def _parse_relation(clause: Clause) -> Relation:
    relation = RELATIONS.get(clause.relation.removeprefix("cql."))
    if relation is None:
        raise Diagnostic(Code.RELATION, f"The relations are {', '.join(RELATIONS)}.", clause.relation)
    for modifier in clause.modifiers:
        if modifier.removeprefix("cql.") not in _DEFAULT_MODIFIERS:
            raise Diagnostic(Code.RELATION_MODIFIER, "Leave out the relation's modifier.", modifier)
    return relation


def _text_criteria(
    field: Field, relation: Relation, term: str, thesaurus: Thesaurus | None
) -> list[Criterion]:
    """Return the ways to read a term, of which a zine must meet one. Only a subject has a thesaurus."""
    plain = Words(field, relation, _parse_term(term, standard_words))
    if field in ("title", "anywhere"):

        def spelling(text: str) -> str:
            words = title_words(standardize(text))
            return without_article(words) if relation == "all" else words

        as_title = Words(field, relation, _parse_term(term, spelling))
        return [as_title] if field == "title" and relation != "phrase" else [as_title, plain]
    if thesaurus and not any(word.is_masked for word in plain.words):
        heading = subject_criterion(_unescape(term), thesaurus)
        return [heading] if relation == "whole" else [heading, plain]
    return [plain]


async def _identifier_criterion(db: Database, term: str, relation: Relation) -> Criterion:
    forms: list[Word] = []
    for text in term.split() if relation == "any" else [term.strip()]:
        union_id = await lookup.current_union_id(db, text)
        forms += [Word(collapse_repeats(union_id))] if union_id else _identifier_forms(text)
    return Words("identifier", "any", tuple(forms))


def _unescape(term: str) -> str:
    return _ESCAPE.sub(r"\1", term)


def _parse_term(term: str, spelling: Callable[[str], str]) -> tuple[Word, ...]:
    """Return a term's words: the masked ones as they are folded, and the others in this spelling."""
    words: list[str] = []
    for at, piece in enumerate(_MASKED_WORD.split(term)):
        if at % 2:
            words += "*".join(map(fold_words, re.split(r"\*+", standardize(piece)))).split()
        elif fold_words(text := _unescape(piece)):
            words += spelling(text).split()
    if len(words) > _MAX_WORDS:
        raise Diagnostic(Code.TERM_TOO_LONG, f"A term has at most {_MAX_WORDS} words.")
    # A term of symbols alone becomes a word that only a title of those symbols has.
    words = [word for word in words if word.strip("*")] or [value_key(_unescape(term))]
    return tuple(Word(collapse_repeats(word)) for word in words)


def _identifier_forms(term: str) -> list[Word]:
    """Return an identifier as one word, with and without its label, and an ISBN in its standard form."""
    number = _LABEL.sub("", collapse_repeats("".join(word.text for word in _parse_term(term, fold_words))))
    labels = ("", "isbn", "issn") if number[0].isdigit() else ("",)
    forms = [label + number for label in labels]
    return [
        Word(form) for form in dict.fromkeys([*forms, number if "*" in number else standard_words(number)])
    ]
