"""What a sentence says, with spans and no English. Each value is one level: its parts are trees, read in their turn."""

from collections.abc import Mapping

from mtcustom.analysis.phrases.model import Node
from mtcustom.support.values import Struct


class Predication(Struct, frozen=True):
    """A predicate. `roles` holds its subject, object and topic; `adjuncts` the rest of what depends on it."""

    verb: Node
    roles: Mapping[str, tuple[Node, ...]]
    adjuncts: tuple[Node, ...]


class Nominal(Struct, frozen=True):
    head: Node
    modifiers: tuple[Node, ...]


class Coordination(Struct, frozen=True):
    """A `list` of nouns or a `chain` of clauses. No member holds another, and `shared` belongs to all of them."""

    kind: str
    members: tuple[Node, ...]
    shared: tuple[Node, ...] = ()


class Range(Struct, frozen=True):
    low: Node
    high: Node


class Scope(Struct, frozen=True):
    """A negation or a modality that the last clause of `body` states for all of them."""

    operator: str
    body: tuple[Node, ...]
