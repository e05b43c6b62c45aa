"""Runs the tree rules: `read` before the parser, `attach` inside it, and `rewrite` on its tree."""

from collections.abc import Sequence
from functools import cache

from mtcustom.analysis.analyzer import Analyzer
from mtcustom.analysis.dependencies.guidance import Advice, Advisor
from mtcustom.analysis.dependencies.links import link_between
from mtcustom.analysis.phrases.model import Firing, Link, Node, Phrase
from mtcustom.language.project import built_in
from mtcustom.language.tree_rules import ATTACH, READ, REWRITE, TreeRule
from mtcustom.structure.actions import GROUPS, Editor
from mtcustom.structure.drafts import Draft, UnfitError
from mtcustom.structure.matching import matches
from mtcustom.structure.rule_index import Plan, Row, RuleIndex
from mtcustom.support.values import replace

MAX_GROWTH = 3
"""Rules stop firing on a sentence that they have made this many times as long."""


@cache
def _built_in() -> RuleIndex:
    return RuleIndex(built_in().tree_rules)


class TreeRules:
    """The user's rules run first. Each rule fires at most once with a phrase as its first variable, so they end."""

    def __init__(self, analyzer: Analyzer, user: Sequence[TreeRule] = ()) -> None:
        self._analyzer = analyzer
        self._index = RuleIndex((*user, *built_in().tree_rules)) if user else _built_in()

    def read(self, phrases: Sequence[Phrase]) -> tuple[Sequence[Phrase], list[Firing], Advisor | None]:
        row, _, fired = self._run(READ, self._index.row(phrases), ())
        return row.phrases, fired, self._advisor(row)

    def rewrite(self, tree: Node) -> Node:
        nodes = tree.walk()
        _, rewritten, fired = self._run(REWRITE, self._index.tree_row(nodes), nodes)
        return replace(rewritten[-1], fired=(*tree.fired, *fired)) if fired else tree

    def advisor(self, phrases: Sequence[Phrase]) -> Advisor | None:
        """For phrases that the read rules are not to touch, as they have run already."""
        return self._advisor(self._index.row(phrases))

    def _advisor(self, row: Row) -> Advisor | None:
        phrases, plans = row.phrases, self._index.plans(ATTACH, row)
        if not plans:
            return None

        def advise(index: int, heads: Sequence[int]) -> list[Advice]:
            row.heads, mask, advice = heads, row.masks[index], []
            for plan in plans:
                if mask & plan.steps[0].bit and (bindings := list(matches(plan, row, index))):
                    head = plan.rule.actions[0].arguments[-1]
                    for at in dict.fromkeys([binding[head] for binding in bindings]):
                        advice.append(Advice(plan.rule, index, at, _link(plan.rule, phrases, index, at)))
            return advice

        return advise

    def _run(self, kind: str, row: Row, nodes: Sequence[Node]) -> tuple[Row, Sequence[Node], list[Firing]]:
        fired: list[Firing] = []
        waiting, size = self._index.plans(kind, row), len(row.phrases)
        done: list[frozenset[TreeRule]] = [frozenset()] * size
        while waiting and len(done) < MAX_GROWTH * (size + 2):
            plan = waiting.pop(0)
            if result := self._fire(plan, row, nodes, done):
                nodes, done, firing = result
                fired.append(firing)
                changed = self._index.tree_row(nodes) if row.is_tree else self._index.row([n.phrase for n in nodes])
                row = replace(changed, effort=row.effort)
                waiting = self._index.plans(kind, row, plan.bit)
        return row, nodes, fired

    def _fire(
        self, plan: Plan, row: Row, nodes: Sequence[Node], done: list[frozenset[TreeRule]]
    ) -> tuple[list[Node], list[frozenset[TreeRule]], Firing] | None:
        rule, first = plan.rule, plan.steps[0].variable
        for binding in matches(plan, row):
            if rule in done[binding[first]]:
                continue
            draft = Draft(nodes or [Node(phrase) for phrase in row.phrases], row.heads, done, row.is_tree)
            bound = {name: draft.vertices[at] for name, at in binding.items()}
            bound[first].done |= {rule}
            try:
                Editor(self._analyzer, draft, rule, bound).run()
                pairs = draft.finished(self._analyzer.markers)
            except UnfitError:
                row.effort += len(done)
                continue
            phrases = [row.phrases[at] for at in binding.values()]
            span = min(phrase.start for phrase in phrases), max(phrase.end for phrase in phrases)
            firing = Firing(rule, span, tuple(draft.absorbed))
            return [node for _, node in pairs], [vertex.done for vertex, _ in pairs], firing
        return None


def _link(rule: TreeRule, phrases: Sequence[Phrase], index: int, at: int) -> int:
    action, head = rule.actions[0], phrases[at]
    if action.name != "attach":
        return GROUPS[action.arguments[0]] if action.name == "group" else Link.NONE
    is_noun = head.kind == "noun" and not head.is_predicate
    return link_between(phrases[index], head, at == len(phrases) - 1) or (Link.ADNOMINAL if is_noun else Link.ADVERBIAL)
