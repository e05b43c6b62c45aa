import pytest

from mtcustom.engine import Engine
from mtcustom.language.project import load_project
from mtcustom.learning.corpus import Corpus
from mtcustom.learning.frame_templates import unfaithful
from mtcustom.learning.frames import find_frames
from mtcustom.learning.learner import learn
from mtcustom.learning.proposals import addition, with_additions

TERMS = [("糸巻き", "bobbin"), ("押さえ金", "presser shoe"), ("針板", "throat deck"), ("はずみ車", "handwheel")]
FRAMES = [
    ("{a}を乾かしてください。", "Air out the {a}."),
    ("{a}は付属しています。", "The {a} ships in the carton."),
    ("{a}は{b}より{n} cm高くします。", "Keep the {b} under the {a} by {n} cm."),
]
PAIRS = [
    tuple(frame[side].format(a=term[side], b=TERMS[at - 1][side], n=12 + at) for side in (0, 1))
    for frame in FRAMES
    for at, term in enumerate(TERMS)
]
STRAY = ("この電池を交換してください。", "Chapter seven covers many unrelated topics.")


@pytest.fixture(scope="module")
def learned():
    return learn(load_project(), [*PAIRS, STRAY])


@pytest.mark.parametrize(
    ("japanese", "english"),
    [
        ("このベルトは付属しています。", "This belt ships in the carton."),
        ("針板ははずみ車より40 cm高くします。", "Keep the handwheel under the throat deck by 40 cm."),
        ("押さえ金を乾かさないでください。", "Do not air out the presser shoe."),
    ],
)
def test_frames_and_their_terms_serve_new_sentences(learned, japanese, english):
    engine = Engine(with_additions(load_project(), [addition(verdict.proposal) for verdict in learned.kept]))
    assert engine.translate(japanese).english == english


def test_free_wording_is_not_taken_for_misalignment(learned):
    assert list(learned.misaligned) == [len(PAIRS)]


@pytest.mark.parametrize(
    ("japanese", "english", "reason"),
    [
        ("{}を開けないでください。", "Open the {}.", "it drops a negation"),
        ("{}を3回開けます。", "Open the {}.", "it drops a name or a number"),
        ("{}を開けます。", "Open the {} 3 times.", "it adds a number"),
        ("{}を開けます。", "Open the {}.", ""),
        ("{}しか開けないでください。", "Open only the {}.", ""),
        ("{}が開いていませんか。", "Is the {} open?", ""),
        ("危険です。{}を開けないでください。", "It is dangerous. Open the {}.", "it drops a negation"),
    ],
)
def test_a_frame_must_say_what_its_japanese_says(japanese, english, reason):
    things = ("扉", "door"), ("窓", "window"), ("箱", "box")
    corpus = Corpus(
        Engine(load_project()), [(japanese.format(ours), english.format(theirs)) for ours, theirs in things]
    )
    assert unfaithful(find_frames(corpus)[0], corpus) == reason


def test_a_number_is_paired_only_with_itself():
    pairs = [
        (f"図{20 + at}に{ours}を示します。", f"The {theirs} is in Figure {20 + at}.")
        for at, (ours, theirs) in enumerate(TERMS)
    ]
    frames = find_frames(Corpus(Engine(load_project()), pairs))
    fillers = {filler for frame in frames for member in frame.members for filler in member.fillers}
    assert fillers == {*TERMS, *((str(number),) * 2 for number in range(20, 24))}


def test_two_pairs_are_too_few_to_supply_a_pronoun():
    corpus = Corpus(
        Engine(load_project()), [("扉を開けます。", "We open the door."), ("窓を開けます。", "We open the window.")]
    )
    assert unfaithful(find_frames(corpus)[0], corpus) == "it supplies a pronoun"
