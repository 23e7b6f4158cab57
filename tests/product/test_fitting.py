"""Text measured, and fitted to a width."""

import re

import pytest

from sinkopt.figures.fitting import BOLD, EMS, clipped, clipped_together, text_width, wrapped

NAMES = ["Thénardier", "Mlle Gillenormand", "University of Iowa Athletics Office", "ALON, NOGA", "Dvořák 12"]


def measure_in(font_file):
    """A function that gives a text's width in ems. Pillow comes with Streamlit."""
    fonts = pytest.importorskip("PIL.ImageFont")
    try:
        font = fonts.truetype(font_file, 2048, layout_engine=fonts.Layout.BASIC)
    except OSError:
        pytest.skip("needs the Liberation fonts")
    return lambda text: sum(map(font.getlength, text)) / 2048


def test_the_widths_are_the_fonts_own():
    regular = measure_in("LiberationSans-Regular.ttf")
    bold = measure_in("LiberationSans-Bold.ttf")
    assert {letter: regular(letter) for letter in EMS} == pytest.approx(EMS, abs=0.001)
    for name in NAMES:
        assert text_width(name, 1) == pytest.approx(regular(name), rel=0.001)
        assert bold(name) <= BOLD * regular(name)


def test_letters_that_are_not_in_the_table():
    assert text_width("é", 10) == text_width("e\u0301", 10) == text_width("e", 10)
    assert text_width("水★", 10) == 20
    assert text_width("Да", 10) == text_width("Nn", 10)


@pytest.mark.parametrize("name", NAMES)
def test_a_clipped_name_fits_and_wastes_little(name):
    for room in range(24, 220, 7):
        text = clipped(name, room, 12)
        assert text_width(text, 12) <= room
        if text_width(name, 12) <= room:
            assert text == name
        else:
            assert "…" in text and text_width(text, 12) > room - 24


@pytest.mark.parametrize(
    ("room", "expected"),
    [
        (200, ["University of Iowa Athletics Office", "University of Utah State Athletics Office", "Navy"]),
        (120, ["University of Iowa…", "University of Utah State…", "Navy"]),
        (70, ["…Iowa…", "…Utah State…", "Navy"]),
        (42, ["…Iowa…", "…Utah…", "Navy"]),
    ],
)
def test_shared_words_go_before_those_that_tell_names_apart(room, expected):
    names = ["University of Iowa Athletics Office", "University of Utah State Athletics Office", "Navy"]
    assert clipped_together(names, room, 10) == expected


@pytest.mark.parametrize("room", [90, 140, 300])
@pytest.mark.parametrize("most", [1, 2, 5])
def test_a_list_that_is_cut_counts_the_rest(room, most):
    lines = wrapped([f"n{number}" for number in range(30)], room, 12, most)
    text = " ".join(lines)
    assert len(lines) <= most and all(text_width(line.rstrip(","), 12) <= room for line in lines)
    assert len(re.findall(r"n\d+", text)) + sum(map(int, re.findall(r"(\d+) more", text))) == 30
