"""Plain text with the numbered tags that OmegaT puts in the place of a document's markup."""

import re

from mtcustom.documents.inline import Atom, Builder, as_text
from mtcustom.engine import Engine
from mtcustom.passages import Blocks
from mtcustom.support.text import HIRAGANA

_TAG = re.compile(r"<(/?)([A-Za-z]{1,8}[0-9]{1,5})(/?)>")
_PARTICLE = re.compile(f" ?[{HIRAGANA}]")


def has_tags(text: str) -> bool:
    return _TAG.search(text) is not None


def translate_tagged(engine: Engine, text: str) -> str:
    """A lone tag before a particle stands for a thing, such as an icon."""
    blocks, lines = Blocks(engine, traced=False), []
    for number, line in enumerate(re.split("\r\n?|\n", text), 1):
        builder, done = Builder(lambda mark: Atom(mark, floats=True)), 0
        for tag in _TAG.finditer(line):
            builder.add(line[done : tag.start()])
            done = tag.end()
            if tag[3]:
                builder.add(Atom(tag[0], floats=tag[2].startswith("br") or not _PARTICLE.match(line, done)))
            else:
                (builder.close if tag[1] else builder.open)(tag[2], tag[0])
        builder.add(line[done:])
        lines.append(as_text(blocks(builder.finish(), "auto", number)))
    return "\n".join(lines)
