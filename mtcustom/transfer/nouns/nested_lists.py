"""Words the lists that are no plain row: "A and B, or C and D", and names that share one noun."""

from collections.abc import Sequence

from mtcustom.analysis.phrases.model import Node
from mtcustom.analysis.words.tokens import Token
from mtcustom.english.tree import COMMA, INDEFINITE, NounPhrase, Part, Word, group, is_plural
from mtcustom.support.values import replace
from mtcustom.transfer.nouns.marking import coordinated
from mtcustom.transfer.work import Work

_NAMES = ("literal", "quote", "number")


def nested_list(work: Work, members: Sequence[Node], parts: Sequence[Part]) -> Part | None:
    """The conjunction that has a comma parts the groups, and else "or" does. や goes with either."""
    joints = {
        at: (member.rule, member.phrase.marker)
        for at, member in enumerate(members[:-1])
        if member.rule and member.phrase.marker and not member.means("open")
    }
    if len({rule.target for rule, _ in joints.values()}) < 2:
        return None
    words = {at: work.from_rule(rule, (marker.start, marker.end)) for at, (rule, marker) in joints.items()}
    top = words[max(words, key=lambda at: (members[at].phrase.comma, words[at].text == "or", at))]
    cuts = [at + 1 for at, word in words.items() if word.text == top.text]
    groups = []
    for start, end in zip((0, *cuts), (*cuts, len(parts)), strict=True):
        inner = next((words[at] for at in range(start, end - 1) if at in words), Word("and"))
        groups.append(coordinated(parts[start:end], inner))
    later = (item for part in groups[1:] for item in (COMMA, top, part))
    return group(groups[0], *later, plural=top.text == "and" or is_plural(groups[-1]))


def with_shared_noun(members: Sequence[Node], parts: Sequence[Part], conjunction: Word) -> Sequence[Part]:
    """Bare names share the noun after the last or before the first: "the A and B keys", "ports 1 and 2"."""
    first, last = parts[0], parts[-1]
    many = conjunction.text == "and"
    if isinstance(last, NounPhrase) and all(map(_is_name, members[:-1])) and _is_named_noun(members[-1], 0):
        if last.lead or last.determiner or last.count or (members[-1].children and not last.post):
            return parts
        bare = [replace(part, article="") if isinstance(part, NounPhrase) else part for part in parts[:-1]]
        noun = replace(last, article="", plural=last.plural or (many and _counts(members[-1].phrase.head)))
        article = Word("the") if last.article == "the" else INDEFINITE if last.article and not noun.plural else None
        return group(article, bare[0]), *bare[1:], noun
    if isinstance(first, NounPhrase) and all(map(_is_name, members[1:])) and _is_named_noun(members[0], -1):
        shared = members[0].phrase.words[-2]
        bare = [replace(part, article="") if isinstance(part, NounPhrase) else part for part in parts[1:]]
        return replace(first, plural=first.plural or (many and not first.post and _counts(shared))), *bare
    return parts


def _is_name(member: Node) -> bool:
    words = member.phrase.words
    return len(words) == 1 and words[0].tag in _NAMES and not (words[0].entry or member.children)


def _is_named_noun(member: Node, at: int) -> bool:
    """Whether a name stands at one end of it, and the rest is nouns."""
    words = list(member.phrase.words)
    name = words.pop(at)
    is_name = name.tag in _NAMES and not name.entry and (at == -1 or name.tag != "number")
    return is_name and bool(words) and all(word.tag == "noun" and word.match < 0 for word in words)


def _counts(noun: Token) -> bool:
    return noun.entry is not None and noun.entry.countable and not noun.entry.number
