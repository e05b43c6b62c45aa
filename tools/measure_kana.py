"""Score both kana methods, and shorthand on strokes made up from the same sentences and from spoken-sentences.tsv.

    python tools/measure_kana.py CORPORA/bunsetsu/dev.jsonl

Sentences with digits or Latin letters are left out. The strokes are synthetic: no stenographer typed them.
"""

import argparse
import json
import re
from collections.abc import Iterator, Mapping
from functools import cache
from itertools import accumulate
from pathlib import Path

from mtcustom.analysis.words.tokens import tokenize
from mtcustom.engine import Engine
from mtcustom.kana.converter import METHODS, Converter
from mtcustom.kana.scoring import percent, right_bunsetsu
from mtcustom.kana.shorthand import Transcriber
from mtcustom.kana.strokes import Machine, Stroke, layout, read_briefs, syllables
from mtcustom.language.project import load_project
from mtcustom.support.text import KANJI, romanize

STENO_SENTENCES = 500
SPOKEN = Path(__file__).with_name("spoken-sentences.tsv")
_BY_SOUND = str.maketrans("をぁぃぅぇぉゔ", "おあいうえおぶ")
_NO_SOUND = re.compile("[^ぁ-ゖー]")
_MARKS = re.compile(r"[^\w]")


@cache
def one_stroke() -> Mapping[str, Stroke]:
    """A stroke for each sound that one can write; a brief where there is one."""
    hands = [(chord, sound) for chord, sounds in syllables().items() for sound in sounds]
    middles = [("", ""), *((keys, sounds[0]) for keys, sounds in layout("ending").items())]
    table = {
        first + middle + last: Stroke(left, thumbs, right)
        for left, first in hands
        for thumbs, middle in middles
        for right, last in [*hands, ("", "")]
    }
    table |= {sound: Stroke(chord, "", "") for chord, sound in hands}
    return table | {
        re.sub(r"\(.*?\)", "", sound): strokes[0] for strokes, sounds in read_briefs([]).items() for sound in sounds
    }


def strokes_for(kana: str) -> Iterator[str]:
    """The longest sound first. A long vowel is written as a second vowel."""
    sounds = re.sub(
        "(.)ー",
        lambda found: found[1] + {"a": "あ", "i": "い", "e": "い"}.get(romanize("き" + found[1])[-1:], "う"),
        _NO_SOUND.sub("", kana),
    ).translate(_BY_SOUND)
    while sounds:
        size = next(
            (
                size
                for size in range(min(9, len(sounds)), 0, -1)
                if sounds[:size] in one_stroke() and sounds[size : size + 1] not in ("ゃ", "ゅ", "ょ")
            ),
            0,
        )
        yield from [str(one_stroke()[sounds[:size]])] if size else []
        sounds = sounds[size or 1 :]


def report_spoken(transcriber: Transcriber) -> None:
    rows = [line.split("\t") for line in SPOKEN.read_text(encoding="utf-8").splitlines() if not line.startswith("#")]
    exact = 0
    for kana, text in rows:
        strokes = (stroke for bunsetsu in kana.split() for stroke in strokes_for(bunsetsu))
        ours = _MARKS.sub("", "".join(transcriber.sentences(strokes)))
        exact += ours == text
        if ours != text:
            print(f"  {text} came out as {ours}")
    print(f"spoken sentences: {exact} of {len(rows)} exact")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("treebank", type=Path)
    rows = [
        json.loads(line)["bunsetsu"] for line in parser.parse_args().treebank.read_text(encoding="utf-8").splitlines()
    ]
    rows = [
        row
        for row in rows
        if not any(
            re.search(r"[0-9０-９A-Za-zＡ-Ｚａ-ｚ\s]", item["text"]) or re.search(f"[{KANJI}]", item["kana"])
            for item in row
        )
    ]
    engine = Engine(load_project())
    for method, frames in ((METHODS[0], True), (METHODS[0], False), (METHODS[1], True)):
        converter, right, found = Converter(engine, method, frames), [], []
        for row in rows:
            pieces = list(converter.pieces("".join(item["kana"] for item in row)))
            right += right_bunsetsu([item["text"] for item in row], "".join(piece.text for piece in pieces))
            ends = set(
                accumulate(
                    sum(len(arc.word.reading) for arc in group)
                    for piece in pieces
                    for group in converter.bunsetsu(piece)
                )
            )
            found += [end in ends for end in accumulate(len(item["kana"]) for item in row[:-1])]
        print(
            f"{method}, frames {frames}: {percent(found):.1f}% of boundaries found, {percent(right):.1f}% "
            "of bunsetsu exact"
        )
    transcriber, marks = Transcriber(Converter(engine, speech=True), Machine(read_briefs([]))), []
    for row in rows[:STENO_SENTENCES]:
        words = [token.text for token in tokenize(_MARKS.sub("", "".join(item["text"] for item in row)))]
        text = "".join(transcriber.sentences(stroke for item in row for stroke in strokes_for(item["kana"])))
        marks += list(zip(words, right_bunsetsu(words, _MARKS.sub("", text)), strict=True))
    print(
        f"shorthand: {percent(mark for _, mark in marks):.1f}% of words, "
        f"{percent(mark for word, mark in marks if re.search(f'[{KANJI}]', word)):.1f}% of kanji words"
    )
    report_spoken(transcriber)


if __name__ == "__main__":
    main()
