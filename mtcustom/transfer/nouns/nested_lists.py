"""Words a list that has both "and" and "or" in it: "A and B, or C and D"."""

from collections.abc import Sequence

from mtcustom.analysis.phrases.model import Node
from mtcustom.english.tree import COMMA, Part, Word, group, is_plural
from mtcustom.transfer.nouns.marking import coordinated
from mtcustom.transfer.work import Work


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
