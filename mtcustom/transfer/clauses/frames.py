"""A case frame: a predicate with its English verb, and the role of each dependent."""

from mtcustom.analysis.phrases.model import Node
from mtcustom.english.tree import Part, Word
from mtcustom.language.diagnostics import Origin
from mtcustom.structure.predications import dependents as dependents
from mtcustom.structure.predications import is_bare_topic as is_bare_topic
from mtcustom.support.values import Struct, replace
from mtcustom.transfer.clauses.endings import Inflection

Filler = Node | Part
"""A part of the Japanese still to be translated, or English that a template supplied."""


class Dependent(Struct, frozen=True):
    """`role` is what a verb's `cases` made of its particle: a preposition, `complement`, or empty for the default."""

    node: Node
    role: str = ""
    origin: Origin | None = None


class Frame(Struct, frozen=True):
    """`kind` is verb, copula (the phrase is the complement), exist, template, or fixed (a template with no verb).

    `topical` says that the object was a topic or a が-phrase, so that the passive keeps the Japanese order.
    """

    node: Node
    kind: str
    verb: Word
    classes: frozenset[str]
    inflection: Inflection
    subject: Filler | None = None
    objects: tuple[Filler, ...] = ()
    others: tuple[Dependent, ...] = ()
    topical: bool = False
    subjectless: str = ""
    """What its verb rule says of a missing subject."""
    front: tuple[Part, ...] = ()
    rest: tuple[Part, ...] = ()
    tail: tuple[Part, ...] = ()
    usual: "Frame | None" = None
    """In a chain, the frame that a user's template has replaced. It tells who acts."""

    @property
    def is_transitive(self) -> bool:
        """Whether the English verb can be made passive."""
        takes_object = "@intransitive" not in self.classes or bool(self.objects)
        return (
            self.kind in {"verb", "template"}
            and takes_object
            and self.verb.text.partition(" ")[0] not in {"be", "have"}
        )


def with_child(frame: Frame, host: Node, child: Node, floating: Dependent) -> Frame:
    """The frame with one of its dependents turned into a child of its subject or an object."""
    counted = replace(host, children=(*host.children, child))
    objects = tuple(counted if filler is host else filler for filler in frame.objects)
    return replace(
        frame,
        subject=counted if frame.subject is host else frame.subject,
        objects=objects,
        others=tuple(other for other in frame.others if other is not floating),
    )
