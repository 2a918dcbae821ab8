"""Reads a query as a topic: its aspects, and the other ways in which a record may name each."""

from collections.abc import Iterator
from functools import lru_cache
from itertools import pairwise

from msgspec import Struct

from app.search.topics.words import Phrase, load_topic_words, numbers, singular_key, to_phrase, word_forms
from app.search.words import value_key
from app.zinecore.concepts.coverage import read_coverage
from app.zinecore.concepts.thesaurus import Thesaurus
from app.zinecore.concepts.words import load_words
from app.zinecore.record import is_stand_in
from app.zinecore.values.vocabularies import Term

# How surely each kind of name means what was typed.
_TYPED, _VARIANT, _NEAR_SYNONYM, _WORD_FORM, NARROWER = 1.0, 0.95, 0.7, 0.7, 0.6
_MAX_NAME_WORDS = 4
_MAX_NARROWER_NAMES = 12
_MIN_COMPOUND_PART = 4
_BEFORE_ZINE_AS_TOPIC = frozenset({"make", "making", "start", "starting", "own", "my", "of", "about", "on"})


class Aspect(Struct):
    """One thing that a query asks for. "Bike repair" has two."""

    typed: Phrase
    names: dict[Phrase, float]
    """The words that name it in a record, each with a weight of at most 1."""
    concepts: dict[tuple[str, str], float]
    """The index fields and keys of its concepts, with their weights. A key takes in narrower concepts."""
    parts: tuple["Aspect", ...] = ()
    """Its single words, if it has several. A record may have them apart."""
    is_weak: bool = False
    """Whether it says only how the topic is treated, as "coping" and "guide" do."""

    def add_name(self, name: Phrase, weight: float) -> None:
        for last in numbers(name[-1]) if name else ():
            for spelling in ((*name[:-1], last), ("".join((*name[:-1], last)),)):
                self.names[spelling] = max(weight, self.names.get(spelling, 0))


class Topic(Struct, frozen=True):
    aspects: tuple[Aspect, ...]
    weak_aspects: tuple[Aspect, ...]

    @property
    def has_concept(self) -> bool:
        return any(aspect.concepts for aspect in self.aspects)

    @property
    def is_all_concepts(self) -> bool:
        return all(aspect.concepts for aspect in self.aspects)


@lru_cache(maxsize=256)
def read_topic(text: str, thesaurus: Thesaurus) -> Topic | None:
    """Return what a query asks for, or None if it has only words such as "about"."""
    lists, words = load_topic_words(), to_phrase(text)
    aspects = [_read_aspect(phrase, thesaurus) for phrase in dict.fromkeys(_split(words, thesaurus))]
    for first, second in pairwise(aspects):
        for aspect in (first, second):
            aspect.add_name(("".join(first.typed + second.typed),), _VARIANT)
    strong = [aspect for aspect in aspects if not aspect.is_weak] or aspects
    weak = [aspect for aspect in aspects if aspect not in strong]
    if any(words[at : at + len(cue)] == cue for cue in lists.how_to_cues for at in range(len(words))):
        weak.append(Aspect((), {to_phrase(name): _TYPED for name in lists.how_to_words}, {}, is_weak=True))
    return Topic(tuple(strong), tuple(weak)) if strong else None


def has_plain_aspect(text: str, thesaurus: Thesaurus) -> bool:
    """Return whether some aspect of the query's topic is no concept. It reads no further than the first."""
    is_weak = load_topic_words().weak_words.issuperset
    if any(not is_weak(name) and _is_plain(name, thesaurus) for name in _split(to_phrase(text), thesaurus)):
        return True
    topic = read_topic(text, thesaurus)
    return topic is not None and not topic.is_all_concepts


@lru_cache(maxsize=8192)
def _is_plain(name: Phrase, thesaurus: Thesaurus) -> bool:
    return not (_find_concepts(name, thesaurus) or _read_aspect(name, thesaurus).concepts)


def _split(words: Phrase, thesaurus: Thesaurus) -> Iterator[Phrase]:
    """Yield the longest names of concepts and places, and the other words one by one."""
    stop_words, at = load_topic_words().stop_words, 0
    while at < len(words):
        name, end = _longest_name(words, at, thesaurus)
        if not stop_words.issuperset(name) or _is_zine_as_topic(words, at):
            yield name
        at = end


def _longest_name(words: Phrase, start: int, thesaurus: Thesaurus) -> tuple[Phrase, int]:
    """Return the name that begins at a word, and where it ends. "Growing your own food" is "growing food"."""
    lists = load_topic_words()
    for end in range(min(len(words), start + _MAX_NAME_WORDS), start + 1, -1):
        written = words[start:end]
        bare = (written[0], *(word for word in written[1:-1] if word not in lists.stop_words), written[-1])
        for name in dict.fromkeys([written, bare]):
            is_known = singular_key(name) in lists.near_synonyms or read_coverage(" ".join(name))
            if is_known or _find_concepts(name, thesaurus):
                return name, end
    return words[start : start + 1], start + 1


def _is_zine_as_topic(words: Phrase, at: int) -> bool:
    """Tell "zine history" and "history of zines" from "history zines" and "a zine about history"."""
    if words[at] not in ("zine", "zines"):
        return False
    if at + 1 < len(words) and words[at + 1] not in load_topic_words().stop_words:
        return words[at] == "zine"
    return at > 0 and words[at - 1] in _BEFORE_ZINE_AS_TOPIC


def _read_aspect(typed: Phrase, thesaurus: Thesaurus) -> Aspect:
    lists = load_topic_words()
    words = [word for word in typed if word not in lists.stop_words] if len(typed) > 1 else []
    parts = tuple(_read_aspect((word,), thesaurus) for word in words) if len(words) > 1 else ()
    aspect = Aspect(typed, {}, {}, parts, is_weak=lists.weak_words.issuperset(typed))
    aspect.add_name(typed, _TYPED)
    own = _find_concepts(typed, thesaurus)
    _add_concepts(aspect, own, _TYPED, thesaurus)
    names = [typed, *(to_phrase(term.label) for _, term in own)]
    for last in word_forms(typed[-1]):
        form = (*typed[:-1], last)
        others = _find_concepts(form, thesaurus)
        # "Animals" and "Anime" share a stem.
        if not (own and others) or _are_akin(own[0], others[0], thesaurus):
            aspect.names.setdefault(form, _WORD_FORM)
            _add_concepts(aspect, others, _WORD_FORM, thesaurus)
            names += [] if own else [form]
    near = [other for name in names for other in lists.near_synonyms.get(singular_key(name), ())]
    for other in map(to_phrase, dict.fromkeys(near)):
        aspect.add_name(other, _NEAR_SYNONYM)
        # A record names an activity by its gerund, so "fix" has to find "repairing".
        for word in word_forms(other[0]) if len(other) == 1 else ():
            if word.endswith("ing"):
                aspect.names.setdefault((word,), _NEAR_SYNONYM)
        _add_concepts(aspect, _find_concepts(other, thesaurus), _NEAR_SYNONYM, thesaurus)
    if len(typed) == 1 and not aspect.concepts:
        (word,) = typed
        for at in range(_MIN_COMPOUND_PART, len(word) - _MIN_COMPOUND_PART + 1):
            aspect.names[word[:at], word[at:]] = _VARIANT
    return aspect


@lru_cache(maxsize=32768)
def _find_concepts(name: Phrase, thesaurus: Thesaurus) -> list[tuple[str, Term]]:
    """Return the subject and the genre that a phrase names, each after its index field."""
    found = ((field, speller.find(" ".join(name))) for field, speller in thesaurus.spellers.items())
    return [(field, term) for field, term in found if term and not is_stand_in(field, term.label)]


def _add_concepts(aspect: Aspect, found: list[tuple[str, Term]], weight: float, thesaurus: Thesaurus) -> None:
    for field, term in found:
        if aspect.concepts.get(key := (field, value_key(term.label)), 0) >= weight:
            continue
        aspect.concepts[key] = weight
        narrower = thesaurus.vocabularies[field].narrower(term.label) if weight == _TYPED else []
        weights = dict.fromkeys(narrower[:_MAX_NARROWER_NAMES], NARROWER)
        for name, share in (weights | dict.fromkeys((term.label, *term.variants), _VARIANT)).items():
            if name.lower() not in load_words().ambiguous_in_phrases:
                aspect.add_name(to_phrase(name), weight * share)


def _are_akin(one: tuple[str, Term], other: tuple[str, Term], thesaurus: Thesaurus) -> bool:
    """Return whether two concepts are the same, or one is under the other."""
    lines = [
        [term.label, *thesaurus.vocabularies[field].ancestors(term.label)] for field, term in (one, other)
    ]
    return lines[0][0] in lines[1] or lines[1][0] in lines[0]
