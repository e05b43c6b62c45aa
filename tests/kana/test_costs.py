import re

import pytest

from mtcustom import Translator
from mtcustom.kana.bigrams import WORDS_FILE, Bigrams
from mtcustom.kana.dictionary import Morpheme
from mtcustom.kana.network import Network, spelled
from mtcustom.kana.vocabulary import Vocabulary
from mtcustom.support.files import data_rows
from mtcustom.support.text import KANJI

WORDS = [["機械", "きかい", "80", "99"], ["機会", "きかい", "80", "60"], ["紙", "かみ", "80", "80"]]


def converted(kana, bigrams):
    return "".join(arc.word.text for arc in Network(Vocabulary(bigrams), spelled(kana)).best_path())


@pytest.mark.parametrize("word", ["機械", "機会"])
def test_the_word_before_decides(word):
    bigrams = Bigrams(enumerate([*WORDS, ["この", "この", "40", "40"]]), [(7, ["この", "5", f"{word} 90"])])
    assert converted("このきかい", bigrams) == f"この{word}"
    assert bigrams.seen("この", word)[1].line == 7


def test_speech_has_its_own_frequencies():
    def dearer(speech):
        bigrams = Bigrams(enumerate(WORDS), (), speech)
        machine, chance = (bigrams.priced(Morpheme("きかい", text, 0, 0, 0)).cost for text in ("機械", "機会"))
        return machine > chance

    assert dearer(speech=True) and not dearer(speech=False)


def test_a_compound_meets_its_neighbours_with_its_first_and_last_word():
    word = Bigrams(enumerate([["紙", "かみ", "60", "60"], *WORDS[:1]]), ()).priced(
        Morpheme("かみきかい", "紙機械", 0, 0, 0)
    )
    assert (word.first, word.last) == ("紙", "機械")


def test_no_learned_word_brings_digits_letters_or_brackets():
    assert [
        cells[0] for _, cells in data_rows(WORDS_FILE) if not re.fullmatch(f"[{KANJI}々ぁ-ゖァ-ヶー]+", cells[0])
    ] == []


@pytest.fixture
def remembering(folder):
    def make(*sentences):
        (folder / "memory.tsv").write_text("".join(f"{text}\tDone.\n" for text in sentences), encoding="utf-8")
        return Translator(memory=["memory.tsv"])

    return make


def test_the_memory_gives_its_spellings(plain, remembering):
    kana = "すべてのふたをしめてください"
    assert plain.convert(kana).startswith("すべて") and plain.convert(kana).endswith("ください")
    text = remembering("全ての窓を開けて下さい。").convert(kana)
    assert text.startswith("全て") and text.endswith("下さい")


def test_the_usual_spelling_wins(remembering):
    translator = remembering("見て下さい。", "押してください。", "引いてください。")
    assert translator.convert("まってください") == "待ってください"


def test_the_memory_gives_its_words_but_not_another_meaning(plain, remembering):
    translator = remembering("格子を外します。", "値が返る。")
    assert plain.convert("こうしのかず") != translator.convert("こうしのかず") == "格子の数"
    assert translator.convert("いえにかえる") == "家に帰る"


def test_a_glossary_term_without_a_reading_is_favoured(plain, customized):
    translator = customized(glossary="source,target\n格子,lattice\n")
    assert plain.convert("こうしのかず") != translator.convert("こうしのかず") == "格子の数"


def test_a_short_term_leaves_particles_alone(customized):
    assert customized(glossary="source,target,reading\n刃,blade,は\n").convert("これははをまもるかばーです") == (
        "これは刃を守るカバーです"
    )


def test_explain_names_the_approved_sentence_and_the_bigram(run):
    files = {"m.tsv": "格子を外します。\tRemove the grille.\n", "mtcustom.toml": 'memory = ["m.tsv"]\n'}
    told = run("explain", "--from=kana", "こうしのいちをへんこうする", files=files).stdout
    assert "格子: as the project writes it (m.tsv:1)" in told
    assert re.search(r"位置: .*learned/kana-\w+\.tsv:\d+", told)
