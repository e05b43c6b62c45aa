"""The forms in which a word stands in a text, beyond the one that a glossary lists."""

import re
from collections.abc import Callable

from mtcustom.language.glossary import Entry
from mtcustom.support.text import KANJI

Listed = Callable[[str, str], Entry | None]
"""The built-in entry for a part of speech and a word."""

_MIMETIC = re.compile("[ぁ-ヶー]{2,}[りんリン]|([ぁ-ヶー]{2,})\\1")
"""Adverbs that take と or not as the writer likes: しっかり, きちん, だんだん."""
_STEM_END = "[いきぎしちびみりえけげせてめれ]"
_INNER_KANA = re.compile(f"(?<=[{KANJI}]){_STEM_END}(?=[付込替換出入取切抜合受返戻上下掛止])")
_LAST_KANA = re.compile(f"(?<=[付込替換出入取切抜合受返戻掛止]){_STEM_END}(?![ぁ-ん])")


def clipped_spellings(noun: str) -> tuple[str, ...]:
    """Technical writers leave out a compound verb's kana: 焼付き and 焼付 for 焼き付き."""
    inner, count = _INNER_KANA.subn("", noun)
    return (inner, _LAST_KANA.sub("", inner)) if count else ()


def adjective_stem(source: str) -> str:
    """高速 for 高速な, 高速だ and 高速の."""
    return source[:-1] if len(source) > 1 and source[-1] in "なだの" else source


def other_forms(entry: Entry, listed: Listed) -> list[str]:
    if entry.pos == "adjective":
        stem = adjective_stem(entry.source)
        inflects = entry.source.endswith("い") and not (listed("adjective", stem + "な") or listed("noun", stem))
        return [] if inflects else [stem, stem + "の", *[stem + "な"] * bool(listed("adjective", stem + "な"))]
    return _adverb_forms(entry.source, listed) if entry.pos == "adverb" else []


def _adverb_forms(source: str, listed: Listed) -> list[str]:
    """With と, with に and with neither, where the sense stays: すぐ is すぐに, but 一度 is no 一度に."""
    stem = source[:-1] if len(source) > 2 and source[-1] in "とに" else source
    own = listed("adverb", source)
    forms = [stem, stem + "と"] if _MIMETIC.fullmatch(stem) and not source.endswith("に") else []
    if not own and source == stem and stem[-1] > "ヿ":  # People list 自動的に as 自動的.
        forms.append(stem + "に")
    for form in (stem, stem + "と", stem + "に"):
        if (other := listed("adverb", form)) and (other.target == own.target if own else source == stem):
            forms.append(form)
    return forms
