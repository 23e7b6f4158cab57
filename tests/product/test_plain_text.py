"""Users' labels as Plotly is given them."""

import html

from sinkopt.figures.style import plain


def test_a_label_is_neither_markup_nor_tex():
    label = "<b>$5 & $x^2$</b>"
    assert not set(plain(label)) & set("<$") and html.unescape(plain(label)) == label


def test_a_name_from_right_to_left_is_closed_off_from_what_follows():
    assert plain("תל אביב: 3 steps") == "תל אביב\u200e: 3 steps" and plain("Oslo: 3") == "Oslo: 3"
