"""Users' labels as Plotly is given them."""

import html

from sinkopt.figures.style import plain


def test_a_label_is_neither_markup_nor_tex():
    label = "<b>$5 & $x^2$</b>"
    assert not set(plain(label)) & set("<$") and html.unescape(plain(label)) == label
