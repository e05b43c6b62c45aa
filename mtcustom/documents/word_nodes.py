"""Small things that every reader of WordprocessingML needs. Its namespace differs between strict and usual files."""

from copy import deepcopy

from lxml import etree

from mtcustom.support.xml_files import XML, Node, legal


def tag(like: Node, name: str) -> str:
    """A name in the namespace of another element."""
    return like.tag[: like.tag.find("}") + 1] + name


def value(node: Node | None, child: str) -> str:
    """The `val` of a child, or nothing."""
    found = None if node is None else node.find(tag(node, child))
    return "" if found is None else found.get(tag(found, "val"), "")


def new_run(like: Node, properties: Node | None, text: str | None = None) -> Node:
    run = like.makeelement(tag(like, "r"))
    run.extend([] if properties is None else [deepcopy(properties)])
    if text is not None:
        etree.SubElement(run, tag(like, "t"), {XML + "space": "preserve"}).text = legal(text)
    return run
