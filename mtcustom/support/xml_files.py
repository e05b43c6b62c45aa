"""Reads XML without fetching or expanding entities, and writes it back."""

import re

from lxml import etree

from mtcustom.support.errors import MtcustomError, raise_if_fatal

Node = etree._Element
XML = "{http://www.w3.org/XML/1998/namespace}"
_ILLEGAL = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ufffe\uffff]")


def parse(content: str | bytes, name: str) -> Node:
    """libxml2 refuses elements nested more than 256 deep."""
    parser = etree.XMLParser(
        encoding="utf-8" if isinstance(content, str) else None, resolve_entities=False, no_network=True
    )
    try:
        root = etree.fromstring(content.lstrip().encode() if isinstance(content, str) else content, parser)
    except etree.XMLSyntaxError as error:
        raise_if_fatal(error)
        raise MtcustomError(f"{name}:{error.lineno}: not well-formed XML: {error.msg}") from None
    for entity in root.iter(etree.Entity):
        raise MtcustomError(
            f"{name}:{entity.sourceline}: the entity {entity.text} is not expanded; write its text instead"
        )
    return root


def local_name(node: Node) -> str:
    """Empty for a comment or a processing instruction."""
    return node.tag.rpartition("}")[2] if isinstance(node.tag, str) else ""


def line_of(node: Node) -> int:
    return int(str(node.sourceline or 0))


def legal(text: str) -> str:
    """Text without the control characters that XML cannot hold."""
    return _ILLEGAL.sub("\ufffd", text)


def serialize(root: Node) -> bytes:
    return (
        f'<?xml version="1.0" encoding="UTF-8"?>\n{etree.tostring(root.getroottree(), encoding="unicode")}\n'.encode()
    )
