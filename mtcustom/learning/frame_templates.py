"""Writes frames as templates, and keeps those that are faithful, give their pairs back and contradict no others."""

import re
from collections.abc import Iterator, Sequence

from mtcustom.english.inflection import word_list
from mtcustom.english.lemmas import english_words, is_function_word, stem, verb_form
from mtcustom.evaluation.criteria import objection
from mtcustom.learning.corpus import Corpus, members, pair_set
from mtcustom.learning.frame_terms import is_plural
from mtcustom.learning.frames import FREE_FROM, NUMBER, Frame
from mtcustom.learning.generalizing import Hole
from mtcustom.learning.proposals import LEARNED, Proposal, Trial
from mtcustom.learning.terms import AlignedPair
from mtcustom.learning.trials import Output
from mtcustom.support.text import JAPANESE

_AGREEING_FOR_ONE = 5
"""Pairs that outweigh one that is worded otherwise."""
_USUALLY, _NEARLY_ALWAYS = 0.6, 0.9
_POINTING = re.compile(r"(?i)\b(we|our|they|them|their|its|this|these|those)\b|^it (?!is\b)")
_JAPANESE_POINTING = re.compile("[こそ][のれこち]|本|当|弊社|私|我")
_LITERAL = re.compile("[0-9A-Za-z]+")
_NEGATION = re.compile(r"(?i)\b(not|no|never|cannot|without|unless|neither|none|nothing)\b|n't")
_CANCELLED = re.compile("(以外|しか).*(ない|ません)|(ない|ません)か[?]?$")
_PLAIN_ENDING = re.compile("ます|[てで](ください|下さい)")
_FIRST_VERB = re.compile(r"(?m)^(  target: )(?:[Pp]lease )?((?:[Tt]he )?\$\d )?([A-Za-z]+)(?= )")


def _fixed_words(frame: Frame, pair: AlignedPair) -> tuple[list[set[str]], list[str]]:
    """The content words of the constants: the dictionary's English for each Japanese one, and the English ones."""
    pattern = frame.members[0].pattern
    japanese = [
        {stem(gloss) for gloss in english_words(word.entry.target if word.entry else word.text)}
        for word in pair.words
        if pattern.japanese[0] <= word.start < pattern.japanese[1]
        and word.tag not in ("determiner", "prefix", "suffix")
        and not any(hole.japanese[0] <= word.start < hole.japanese[1] for hole in pattern.holes)
    ]
    return japanese, [stem(word) for word in english_words(" ".join(frame.fixed)) if not is_function_word(word)]


def _is_negative(frame: Frame, pair: AlignedPair) -> bool:
    """Not where English needs no negation: in a question, or with "only" for 以外 or しか."""
    start, end = frame.members[0].pattern.japanese
    if _CANCELLED.search(pair.text, start, end) and not _NEGATION.search(fixed := " ".join(frame.fixed)):
        return not re.search(r"(?i)\bonly\b|\?", fixed)
    return any(
        start <= phrase.start < end and "@negative" in phrase.names and "@obligation" not in phrase.names
        for phrase in pair.phrases
    )


def unfaithful(frame: Frame, corpus: Corpus) -> str:
    """Why a translator would not keep it; empty if nothing speaks against it."""
    pair = corpus.aligned[frame.members[0].pair]
    constants, fixed = " ".join(frame.constants), " ".join(frame.fixed)
    if any(literal.lower() not in fixed.lower() for literal in _LITERAL.findall(constants) if literal != "1"):
        return "it drops a name or a number"
    if any(number not in constants for number in NUMBER.findall(fixed)):
        return "it adds a number"
    if frame.variety < FREE_FROM and frame.share < _USUALLY:
        return "other pairs word it otherwise"
    is_house_style = frame.variety >= FREE_FROM and frame.share >= _NEARLY_ALWAYS
    if _POINTING.search(fixed) and not _JAPANESE_POINTING.search(constants) and not is_house_style:
        return "it supplies a pronoun"
    japanese, english = _fixed_words(frame, pair)
    fillers = [source for member in frame.members for source, _ in member.fillers]
    has_words = any(JAPANESE.search(source) or NUMBER.fullmatch(source) for source in fillers)
    if frame.variety >= FREE_FROM and frame.share >= _USUALLY and has_words:
        if _is_negative(frame, pair) and not _NEGATION.search(fixed) and _says_the_same(japanese, english):
            return "it drops a negation"
        return "it drops words" * (len(japanese) > 2 * len(english) + 1)
    if _is_negative(frame, pair) != bool(_NEGATION.search(fixed)):
        return "it drops a negation" if _is_negative(frame, pair) else "it adds a negation"
    if doubt := objection(pair.text, pair.reference, fixed):
        return doubt
    if len(japanese) != len(english) and abs(len(japanese) - len(english)) * 5 > len(japanese):
        return "it drops words" if len(japanese) > len(english) else "it adds words"
    known = sum(not glosses.isdisjoint(english) for glosses in japanese)
    return "its English is free, and too few pairs have it" * (2 * known < len(japanese))


def _says_the_same(japanese: Sequence[set[str]], english: Sequence[str]) -> bool:
    """Whether the English has no word of its own, such as "avoid" or "keep", that could carry a negation."""
    return set(english) <= set().union(*japanese)


def _hole(frame: Frame, at: int) -> Hole:
    """A variable with the settings that all its fillers bear out."""
    pattern = frame.members[0].pattern
    hole, fillers = pattern.holes[at], [member.fillers[at] for member in frame.members]
    if all(NUMBER.fullmatch(source) for source, _ in fillers):
        return hole._replace(pos="number")
    before = frame.fixed[sorted(other.english for other in pattern.holes).index(hole.english)].lower().split()
    openings = {english.lower().split()[0] for _, english in fillers}
    is_bare = word_list("determiner").isdisjoint({*openings, *before[-3:]})
    plurals = [is_plural(english) for source, english in fillers if JAPANESE.search(source)]
    number = "" if len(plurals) < FREE_FROM else "plural" if all(plurals) else "singular" * (not any(plurals))
    render = (("article", "none" * (is_bare and len(plurals) >= FREE_FROM)), ("number", number))
    return hole._replace(render=tuple(setting for setting in render if setting[1]))


def _inflecting(text: str, frame: Frame, pair: AlignedPair) -> tuple[str, str] | None:
    """The template of a plain order or statement, for any clause and inflection, and its verb as the text has it."""
    end = frame.members[0].pattern.japanese[1]
    predicates = [phrase for phrase in pair.phrases if phrase.is_predicate]
    found = _FIRST_VERB.search(text)
    if not frame.is_whole or len(predicates) != 1 or not found or predicates[0].end < end:
        return None
    verb = next((token for token in predicates[0].tokens if token.tag == "verb"), None)
    form = verb_form(found[3])
    if not verb or "@potential" in verb.hints or not _PLAIN_ENDING.fullmatch(pair.text, verb.end, end):
        return None
    if not form or form[1] != ("third" if found[2] else "bare") or verb.lemma in ("ある", "なる", "できる", "出来る"):
        return None
    text = f"{text[: found.start()]}{found[1]}{found[2] or ''}{{{form[0]}}}{text[found.end() :]}"
    spelled = pair.text[verb.start : end]
    return text.replace(f"{spelled}\n", f"{verb.lemma}\n", 1) + "  pos: clause\n", spelled


def proposals(frame: Frame, corpus: Corpus) -> Iterator[Proposal]:
    """The ways to write a frame, the most general first."""
    first = frame.members[0]
    pair = corpus.aligned[first.pair]
    pattern = first.pattern._replace(holes=tuple(_hole(frame, at) for at in range(len(first.fillers))))
    text, source = pattern.text("", pair.text, pair.reference), pattern.source(pair.text)
    own = pair_set(member.pair for member in frame.members)
    ways = [(text, frame.clues)]
    if frame.variety >= FREE_FROM and (inflecting := _inflecting(text, frame, pair)):
        clues = (*frame.clues[:-1], frame.clues[-1].removesuffix(inflecting[1]) or inflecting[1][0])
        ways.insert(0, (inflecting[0], clues))
    for written, clues in ways:
        yield Proposal(
            "templates",
            f"{pattern.pos} {source}",
            written + "  priority: -1\n",
            f"{source} = {pattern.target(pair.reference)}",
            clues,
            first.pair,
            members(own),
            members(corpus.japanese.holding(clues) & ~own),
        )


def judge(
    frame: Frame, proposal: Proposal, corpus: Corpus, tried: Sequence[tuple[int, Output, Output]]
) -> tuple[Trial, str]:
    """What a template did to the pairs tried, given their output without and with it, and why it fails, if it does."""
    wording = {stem(word) for word in english_words(" ".join(frame.fixed)) if not is_function_word(word)}
    helped, agreed, contradicted, missed = [], 0, 0, 0
    for index, before, after in tried:
        if lost := sorted(origin for origin in before.origins - after.origins if not origin.file.startswith(LEARNED)):
            return Trial(len(tried), (), 0, 0, 0), f"it would override {lost[0]}"
        reference = corpus.pairs[index][1]
        applies = any(origin.file == proposal.file for origin in after.origins)
        if index in proposal.agreeing and not (applies and frame.is_in(after.english)):
            missed += 1
        elif index in proposal.agreeing:
            agreed += 1
            is_mended = after.english == reference != before.english or not frame.is_in(before.english)
            helped += [index] * is_mended
        elif applies and after.english != before.english:
            has_wording = frame.is_in(reference) or (wording and wording <= set(map(stem, english_words(reference))))
            contradicted += not has_wording or before.english == reference
    trial = Trial(len(tried), tuple(helped), contradicted, 0, 0)
    if agreed < 2 or 2 * missed > agreed:
        return trial, "it does not give its own pairs back"
    if contradicted * _AGREEING_FOR_ONE > agreed:
        return trial, "other pairs word it otherwise"
    return trial, "the translator already words it so" * (not helped)
