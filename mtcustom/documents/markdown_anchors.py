"""A site names a heading after its words, so a translated heading keeps its old name in an anchor.

No link is rewritten, and so those from files that are not translated, and bookmarks, hold too.
"""

import re
import unicodedata
from collections.abc import Callable, Collection, Iterable, Iterator, Sequence
from contextlib import contextmanager, suppress
from contextvars import ContextVar
from functools import cache
from pathlib import Path
from typing import TYPE_CHECKING
from urllib.parse import unquote

from mtcustom.support.errors import MtcustomError
from mtcustom.support.files import decode, read_bytes

if TYPE_CHECKING:
    from markdown_it import MarkdownIt

_LINKED: ContextVar[frozenset[str]] = ContextVar("linked", default=frozenset())
_OWN_ID = re.compile(r"\{(?::|/\*)?(?:[^{}]*\s)?\#([^\s{}]+)[^{}]*\}\s*$")


def fragments(text: str) -> set[str]:
    """What may be the ends of addresses, after their #."""
    return {unquote(name) for name in re.findall(r"#([\w%-]+)", text)}


def fragments_in(files: Iterable[Path], encoding: str | None) -> frozenset[str]:
    """A file that cannot be read has none; its own translation reports it. A pipe can be read only once."""
    found: set[str] = set()
    for file in files:
        with suppress(MtcustomError, OSError):
            found |= fragments(decode(read_bytes(file), str(file), encoding)) if file.is_file() else set()
    return frozenset(found)


@contextmanager
def linked_from_elsewhere(names: frozenset[str]) -> Iterator[None]:
    """Gives the `fragments` of the other files of a run."""
    token = _LINKED.set(names)
    try:
        yield
    finally:
        _LINKED.reset(token)


def _github(text: str) -> str:
    kept = (sign for sign in text.lower() if sign in " -_＿" or re.match("[LM]|N[dl]", unicodedata.category(sign)))
    return "".join(kept).replace(" ", "-")


def _mkdocs_unicode(text: str) -> str:
    return re.sub(r"[-\s]+", "-", re.sub(r"[^\w\s-]", "", text).strip().lower())


def _mkdocs(text: str) -> str:
    return _mkdocs_unicode(unicodedata.normalize("NFKD", text).encode("ascii", "ignore").decode())


def _pymdownx(text: str) -> str:
    return re.sub(r"[^\w\- ]", "", unicodedata.normalize("NFC", text).strip().lower()).replace(" ", "-")


_SITES: dict[Callable[[str], str], str] = {_github: "-", _mkdocs: "_", _mkdocs_unicode: "_", _pymdownx: "_"}
"""How each makes a name, and what stands before the number of a repeat."""


@cache
def _parser() -> "MarkdownIt":
    from markdown_it import MarkdownIt  # Every run asks for fragments, and most have no Markdown.

    return MarkdownIt("commonmark").enable("strikethrough")


def _shown(heading: str) -> str:
    heading = re.sub(r"\s*\{[:. ][^{}]*\}$|(?<=\])\[[^\[\]]*\]", "", heading)
    tokens = _parser().parseInline(heading)[0].children or ()
    return "".join(token.content for token in tokens if token.type in ("text", "code_inline"))


def _names(headings: Sequence[str], slug: Callable[[str], str]) -> list[str]:
    """Empty for a heading that states its own."""
    owned = [_OWN_ID.search(heading) for heading in headings]
    taken, joint = {own[1] for own in owned if own}, _SITES[slug]
    repeats: dict[str, int] = {}
    names = []
    for heading, own in zip(headings, owned, strict=True):
        name = stem = "" if own else slug(_shown(heading))
        while not own and (name in taken or (not name and joint == "_")):
            repeats[stem] = repeats.get(stem, 0) + 1
            name = f"{stem}{joint}{repeats[stem]}"
        taken.update([] if own else [name])
        names.append(name)
    return names


def anchors(old: Sequence[str], new: Sequence[str], text: str, is_mkdocs: bool) -> list[str]:
    """What to add to each heading: GitHub's name always, and another site's if there is a sign that it is used."""
    linked: Collection[str] = fragments(text) | _LINKED.get()
    taken = {"", *re.findall(r"""\s(?:id|name)=["']([^"']*)""", text)}
    # A heading's English may be the name of another. A space after it gives it a different one, on GitHub.
    held = set(_names(old, _github))
    stems = [(_github(_shown(before)), _github(_shown(after))) for before, after in zip(old, new, strict=True)]
    added = [
        " " * (before != after and after in held and not _OWN_ID.search(heading))
        for (before, after), heading in zip(stems, old, strict=True)
    ]
    for slug in _SITES:
        for at, (before, after) in enumerate(zip(_names(old, slug), _names(new, slug), strict=True)):
            is_wanted = slug is _github or before in linked or (is_mkdocs and slug is _mkdocs)
            if is_wanted and before != after and before not in taken:
                taken.add(before)
                added[at] += f'<a id="{before}"></a>'
    return added
