"""A number or a range reaches the English with its value, however it is spelled."""

import re
from decimal import Decimal

import pytest
from hypothesis import given
from hypothesis import strategies as st

WIDE = {code: code + 0xFEE0 for code in map(ord, "0123456789,.-+")}
KANJI_DIGITS = "〇一二三四五六七八九"
FRAMES = ("上限は{}です。", "値を{}に設定してください。", "{}の場合は、ランプが点灯します。")
UNITS = ("", "個", "件", "回", "円", "秒", "トン", "km", "Hz")
BOUNDS = {
    "以上": "at least {0}|{0}[^,]* or more",
    "以下": "at most {0}|{0}[^,]* or less",
    "未満": "less than {0}",
    "超": "more than {0}",
    "以内": "within {0}",
}


def in_kanji(section):
    marked = zip(f"{section:04}", ("千", "百", "十", ""), strict=True)
    return "".join(KANJI_DIGITS[int(d)] * (d != "1" or not mark) + mark for d, mark in marked if d != "0")


def with_thousands(section):
    return f"{section // 1000}千{section % 1000 or ''}" if section >= 1000 else str(section)


def by_myriads(value, spell):
    sections = zip((value // 10**8, value // 10**4 % 10**4, value % 10**4), ("億", "万", ""), strict=True)
    return "".join(spell(section) + mark for section, mark in sections if section)


SPELLINGS = (
    str,
    "{:,}".format,
    lambda value: by_myriads(value, str),
    lambda value: by_myriads(value, "{:,}".format),
    lambda value: by_myriads(value, with_thousands),
    lambda value: by_myriads(value, in_kanji),
    lambda value: f"{Decimal(value) / 10**4:f}万",
    lambda value: by_myriads(value, str).translate(WIDE),
    lambda value: f"{value:,}".translate(WIDE),
)
values = st.builds(lambda digits, zeros: digits * 10**zeros, st.integers(11, 99_999), st.integers(0, 6))
spellings, frames, units = map(st.sampled_from, (SPELLINGS, FRAMES, UNITS))
marks = st.sampled_from(("~", "〜", "～", " ～ "))


def figures(english):
    return [Decimal(found.replace(",", "")) for found in re.findall(r"-?\d+(?:,\d{3})*(?:\.\d+)?", english)]


@given(values, spellings, units, frames)
def test_a_number_keeps_its_value(plain, value, spell, unit, frame):
    assert figures(plain.translate(frame.format(spell(value) + unit))) == [value]


@given(values, st.sampled_from(SPELLINGS[:5]), st.sampled_from("-－±"), units, frames)
def test_a_number_keeps_its_sign(plain, value, spell, sign, unit, frame):
    english = plain.translate(frame.format(sign + spell(value) + unit))
    assert figures(english) == [value if sign == "±" else -value]
    assert ("±" in english) == (sign == "±")


@given(values, st.integers(2, 9), spellings, marks, units, st.booleans(), frames)
def test_a_range_keeps_both_ends_in_order(plain, low, factor, spell, mark, unit, unit_twice, frame):
    english = plain.translate(frame.format(spell(low) + unit * unit_twice + mark + spell(low * factor) + unit))
    assert figures(english) == [low, low * factor]
    assert " to " in english.partition(re.search(r"\d", english)[0])[2]


@given(st.integers(2, 900), st.integers(2, 9), st.sampled_from(("万", "億")), marks | st.just("-"), units, frames)
def test_the_last_multiplier_serves_both_ends(plain, low, factor, multiplier, mark, unit, frame):
    scale = {"万": 10**4, "億": 10**8}[multiplier]
    english = plain.translate(frame.format(f"{low}{mark}{low * factor}{multiplier}{unit}"))
    assert figures(english) == [low * scale, low * factor * scale]


@given(values, spellings, units, st.sampled_from(sorted(BOUNDS)), frames)
def test_a_bound_keeps_its_direction(plain, value, spell, unit, bound, frame):
    english = plain.translate(frame.format(spell(value) + unit + bound))
    assert figures(english) == [value]
    assert re.search(BOUNDS[bound].format(value), re.sub(r"(?<=\d),(?=\d)", "", english)), english


@given(st.integers(1, 9), values, spellings, frames)
def test_a_fraction_is_turned_round(plain, part, whole, spell, frame):
    english = plain.translate(frame.format(f"{spell(whole)}分の{part}"))
    assert f"{part}/{whole}" in english.replace(",", "")


@pytest.mark.parametrize(
    ("japanese", "english"),
    [
        ("8000～2万個", "8000 to 20,000"),
        ("1～100万", "1 to 1,000,000"),
        ("2～6万5535", "2 to 65,535"),
        ("4～6千万円", "40,000,000 to 60,000,000 yen"),
        ("700～1千万円", "7,000,000 to 10,000,000 yen"),
        ("4円～6万円", "4 to 60,000 yen"),
        ("-3～3万", "-30,000 to 30,000"),
        ("4、5万円", "40,000 or 50,000 yen"),
        ("15秒-45秒", "15 to 45 seconds"),
        ("15-45秒", "15 to 45 seconds"),
        ("45秒～2分", "45 seconds to 2 minutes"),
        ("2時間～2時間15分", "2 hours to 2 hours 15 minutes"),
        ("50Hz～4万Hz", "50Hz to 40,000 Hz"),
        ("3万円～", "from 30,000 yen"),
        ("～8kg", "up to 8kg"),
        ("～8秒", "up to 8 seconds"),
        ("2～3割", "20 to 30%"),
        ("3割5分", "35%"),
        ("2階～4階", "floors 2 to 4"),
        ("数百～数千件", "hundreds to thousands of items"),
        ("2と4分の3", "2 and 3/4"),
        ("3～6N・m", "3 to 6N·m"),
        ("AC90～130V", "AC90 to 130V"),
        ("最大約6時間", "up to approximately 6 hours"),
        ("7～9月", "July to September"),
        ("1日4回", "4 times per day"),
        ("数十万件", "hundreds of thousands of items"),
        ("数100秒", "hundreds of seconds"),
    ],
)
def test_an_amount(plain, japanese, english):
    assert plain.translate(f"上限は{japanese}です。") == f"The upper limit is {english}."


def test_a_word_that_starts_like_a_multiplier_is_no_number(plain):
    assert figures(plain.translate("図2 万能ナイフ")) == [2]
