"""The quick tests that spare a template its fit let through all that could match."""

from mtcustom.analysis.analyzer import Analyzer
from mtcustom.analysis.words.markers import Markers
from mtcustom.lexicon.layers import Lexicon
from mtcustom.templates.index import TemplateIndex, compact

INDEX = TemplateIndex((), Analyzer(Lexicon(), Markers(())))


def test_every_order_of_a_source_holds_its_scraps():
    first_variants = {shape.template: shape for shape in reversed(INDEX.shapes)}.values()
    for shape in first_variants:
        for order in shape.orders:
            text = "\0".join(item for item in order if isinstance(item, str))
            assert [scrap for scrap in shape.scraps if scrap not in text] == [], shape.text


def test_a_source_is_not_parsed_for_a_text_that_only_has_its_letters():
    shape = next(shape for shape in INDEX.shapes if shape.text == "ZQのままになる")
    fresh = type(shape)(shape.template, shape.variant, shape.rank, Analyzer(Lexicon(), Markers(())))
    assert not fresh.may_fit(compact("弁の上に置きます"))
    assert "tree" not in vars(fresh)
    assert fresh.may_fit(compact("弁はオフのままになります"))
