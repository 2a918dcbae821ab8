import unicodedata

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from app.zinecore.text import fold, fold_all, repair_text


@pytest.mark.parametrize(
    ("damaged", "repaired"),
    [
        ("CafÃ© Moth", "Café Moth"),
        ("â€œMoth Radioâ€\x9d", "“Moth Radio”"),
        ("â€œMoth Radioâ€ù", "“Moth Radio”"),
        ("1990 ‚Äì 1991", "1990 – 1991"),
        ("1995Â\xa0", "1995"),
        ("Cafe\u0301", "Café"),
        ("CafA\u0303©", "Café"),
        ("\ufeffMoth\x00 Ra\u200bdio\x07", "Moth Radio"),
        ("Moth \ud83d Radio", "Moth Radio"),
        ("Moth \ud83e\udd8b", "Moth 🦋"),
        ("  Moth\xa0\t Radio  ", "Moth Radio"),
        ("Static \r\n Letters\rComics\vAds", "Static\nLetters\nComics\nAds"),
    ],
)
def test_damaged_text_is_repaired(damaged, repaired):
    assert repair_text(damaged) == repaired


@pytest.mark.parametrize(
    "text",
    ["“Moth” isn’t ½ bad", "<b>Moth</b> &amp; Radio", "One\n\nTwo", "SÃO JOÃO", "蛾の日記", "Моль", "👩‍🔧"],
)
def test_sound_text_is_left_alone(text):
    assert repair_text(text) == text


def test_a_long_text_loses_nothing_where_it_is_cut_for_composing():
    assert repair_text("cafe\u0301 " * 900 + "é" * 2500) == "café " * 900 + "é" * 2500


@settings(derandomize=True, deadline=None)
@given(st.text(st.characters() | st.sampled_from("Ã©â€ \n\r\x00\xa0\u0301\ud800")))
def test_any_text_comes_out_storable_and_needs_no_second_repair(text):
    repaired = repair_text(text)
    assert not {unicodedata.category(c) for c in repaired if c != "\n"} & {"Cc", "Cs"}
    assert unicodedata.is_normalized("NFC", repaired)
    assert repair_text(repaired) == repaired


def test_half_of_a_misread_no_break_space_is_dropped_from_the_end():
    assert repair_text("Fenwick, OdileÂ") == "Fenwick, Odile"
    assert repair_text("LIMBÂ") == "LIMBÂ"


@settings(derandomize=True, deadline=None, max_examples=100)
@given(st.lists(st.text(st.characters(exclude_characters="\n", exclude_categories=["Cs"]), max_size=8)))
def test_words_that_are_folded_together_are_as_if_folded_alone(words):
    assert fold_all(words) == [fold(word) for word in words]
