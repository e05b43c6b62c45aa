"""Runs the tree rules: `read` before the parser, `attach` inside it, and `rewrite` on its tree."""

from collections.abc import Sequence
from functools import cache

from mtcustom.analysis.analyzer import Analyzer
from mtcustom.analysis.dependencies.attachment import link_between
from mtcustom.analysis.dependencies.guidance import Advice, Advisor
from mtcustom.analysis.phrases.model import Firing, Link, Node, Phrase
from mtcustom.language.project import built_in
from mtcustom.language.tree_rules import ATTACH, READ, REWRITE, TREE_KINDS, TreeRule
from mtcustom.structure.actions import Editor
from mtcustom.structure.drafts import Draft, UnfitError
from mtcustom.structure.matching import Matcher, Plan, Row, matches
from mtcustom.support.values import replace

MAX_GROWTH = 3
"""Rules stop firing on a sentence that they have made this many times as long."""
_GROUPS = {"list": Link.COORDINATE, "range": Link.ADNOMINAL, "chain": Link.ADVERBIAL}


def _matchers(rules: Sequence[TreeRule]) -> dict[str, Matcher]:
    return {kind: Matcher(rule for rule in rules if rule.kind == kind) for kind in TREE_KINDS}


@cache
def _built_in() -> dict[str, Matcher]:
    return _matchers(built_in().tree_rules)


class TreeRules:
    """The user's rules run first. Each rule fires at most once with a phrase as its first variable, so they end."""

    def __init__(self, analyzer: Analyzer, user: Sequence[TreeRule] = ()) -> None:
        self._analyzer = analyzer
        self._matchers = _matchers((*user, *built_in().tree_rules)) if user else _built_in()

    def read(self, phrases: list[Phrase]) -> tuple[list[Phrase], list[Firing]]:
        nodes, fired = self._run(READ, [Node(phrase) for phrase in phrases])
        return [node.phrase for node in nodes] if fired else phrases, fired

    def rewrite(self, tree: Node) -> Node:
        nodes, fired = self._run(REWRITE, tree.walk())
        return replace(nodes[-1], fired=(*tree.fired, *fired)) if fired else tree

    def advisor(self, phrases: Sequence[Phrase]) -> Advisor | None:
        matcher = self._matchers[ATTACH]
        row = matcher.row(phrases, ())
        plans = [plan for plan in matcher.plans if row.union & plan.needs == plan.needs]

        def advise(index: int, heads: Sequence[int]) -> list[Advice]:
            row.heads, mask, advice = heads, row.masks[index], []
            for plan in plans:
                if mask & plan.steps[0].bit:
                    head = plan.rule.actions[0].arguments[-1]
                    found = dict.fromkeys([binding[head] for binding in matches(plan, row, index)])
                    advice += [Advice(plan.rule, index, at, _link(plan.rule, phrases, index, at)) for at in found]
            return advice

        return advise if plans else None

    def _row(self, kind: str, nodes: Sequence[Node]) -> Row:
        phrases, heads = [node.phrase for node in nodes], [-1] * len(nodes)
        if kind == READ:
            return self._matchers[kind].row(phrases, heads)
        waiting: list[int] = []
        for at, node in enumerate(nodes):
            for _ in node.children:
                heads[waiting.pop()] = at
            waiting.append(at)
        return self._matchers[kind].row(phrases, heads, [(node.link, node.rule) for node in nodes])

    def _run(self, kind: str, nodes: list[Node]) -> tuple[list[Node], list[Firing]]:
        fired: list[Firing] = []
        row, longest = self._row(kind, nodes), MAX_GROWTH * (len(nodes) + 2)
        done: list[frozenset[TreeRule]] = [frozenset()] * len(nodes)
        for plan in self._matchers[kind].plans:
            while row.union & plan.needs == plan.needs and len(nodes) < longest:
                result = self._fire(plan, row, nodes, done)
                if result is None:
                    break
                nodes, done, firing = result
                row = replace(self._row(kind, nodes), effort=row.effort)
                fired.append(firing)
        return nodes, fired

    def _fire(
        self, plan: Plan, row: Row, nodes: list[Node], done: list[frozenset[TreeRule]]
    ) -> tuple[list[Node], list[frozenset[TreeRule]], Firing] | None:
        rule, first = plan.rule, plan.steps[0].variable
        for binding in matches(plan, row):
            if rule in done[binding[first]]:
                continue
            draft = Draft(nodes, row.heads, done, row.is_tree)
            bound = {name: draft.vertices[at] for name, at in binding.items()}
            bound[first].done |= {rule}
            try:
                Editor(self._analyzer, draft, rule, bound).run()
                pairs = draft.finished(self._analyzer.markers)
            except UnfitError:
                row.effort += len(nodes)
                continue
            phrases = [row.phrases[at] for at in binding.values()]
            span = min(phrase.start for phrase in phrases), max(phrase.end for phrase in phrases)
            firing = Firing(rule, span, tuple(draft.absorbed))
            return [node for _, node in pairs], [vertex.done for vertex, _ in pairs], firing
        return None


def _link(rule: TreeRule, phrases: Sequence[Phrase], index: int, at: int) -> int:
    action, head = rule.actions[0], phrases[at]
    if action.name != "attach":
        return _GROUPS[action.arguments[0]] if action.name == "group" else Link.NONE
    is_noun = head.kind == "noun" and not head.is_predicate
    return link_between(phrases[index], head, at == len(phrases) - 1) or (Link.ADNOMINAL if is_noun else Link.ADVERBIAL)
