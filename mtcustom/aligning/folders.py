"""Pairs the documents of two folders by their names."""

import re
from collections import defaultdict
from collections.abc import Callable, Iterable
from pathlib import Path

from mtcustom.documents.formats import known_format
from mtcustom.support.errors import MtcustomError

_JAPANESE = "ja[-_]jp|japanese|jpn|ja|jp|j|日本語版?|和文"
_ENGLISH = "en[-_](?:us|gb)|english|eng|en|e|英語版?|英文"


def _tag(tags: str) -> re.Pattern[str]:
    return re.compile(rf"(?:^|[-_. (（\[]+)(?:{tags})(?:[)）\]]|(?=[-_. ]|$))", re.IGNORECASE)


def _without_tag(name: str, tags: str) -> str:
    """Only the last one goes, since the e of appendix-e.en is none."""
    found = list(_tag(tags).finditer(name))
    return name[: found[-1].start()] + name[found[-1].end() :] if found else name


def _untagged(path: Path, tags: str) -> str:
    parts = (_without_tag(part, tags).strip("-_. ") for part in path.with_suffix("").parts)
    return "/".join(filter(None, parts)).casefold()


def _documents(folder: Path, other: Path, output: Path) -> list[Path]:
    """Relative paths, without hidden files, Word's lock files, and the other folder if it lies inside."""
    inner = other.resolve() if folder.resolve() in other.resolve().parents else output.resolve()
    found = [
        path.relative_to(folder)
        for path in sorted(folder.rglob("*"))
        if known_format(path)
        and path.is_file()
        and not path.resolve().is_relative_to(inner)
        and not any(part.startswith((".", "~$")) for part in path.relative_to(folder).parts)
    ]
    if not found:
        raise MtcustomError(f"{folder}: no documents in this folder")
    return found


def _by_name(paths: Iterable[Path], name: Callable[[Path, str], str], tags: str) -> dict[str, Path]:
    """A name that two files share names neither."""
    named = defaultdict(list)
    for path in paths:
        named[name(path, tags)].append(path)
    return {key: found[0] for key, found in named.items() if len(found) == 1}


_NAMES: tuple[Callable[[Path, str], str], ...] = (
    lambda path, tags: path.as_posix(),
    lambda path, tags: _untagged(path, tags) + path.suffix.lower(),
    _untagged,
)


def pair_documents(japanese: Path, english: Path, output: Path) -> tuple[list[tuple[Path, Path]], list[Path]]:
    """The pairs of files, and the files with no partner. One folder may hold both languages."""
    ours, theirs = _documents(japanese, english, output), _documents(english, japanese, output)
    if japanese.resolve() == english.resolve():
        ours = [path for path in ours if not _has_tag(path, _ENGLISH)]
        translated = {_untagged(path, _ENGLISH) for path in theirs if _has_tag(path, _ENGLISH)}
        theirs = [
            path
            for path in theirs
            if _has_tag(path, _ENGLISH) or not (_has_tag(path, _JAPANESE) or _untagged(path, _ENGLISH) in translated)
        ]
        originals = {_untagged(path, _JAPANESE) for path in ours if _has_tag(path, _JAPANESE)}
        ours = [path for path in ours if _has_tag(path, _JAPANESE) or _untagged(path, _JAPANESE) not in originals]
    pairs: dict[Path, Path] = {}
    for name in _NAMES:
        taken = {*pairs, *pairs.values()}
        left = _by_name((path for path in ours if japanese / path not in taken), name, _JAPANESE)
        right = _by_name((path for path in theirs if english / path not in taken), name, _ENGLISH)
        found = ((japanese / path, english / right[key]) for key, path in left.items() if key in right)
        pairs.update((a, b) for a, b in found if a.resolve() != b.resolve())
    every = {*(japanese / path for path in ours), *(english / path for path in theirs)}
    return sorted(pairs.items()), sorted(every - {*pairs, *pairs.values()})


def _has_tag(path: Path, tags: str) -> bool:
    """The last tag of either language decides."""
    found = [tag for part in path.with_suffix("").parts for tag in _tag(f"{_JAPANESE}|{_ENGLISH}").findall(part)]
    return bool(found and _tag(tags).fullmatch(found[-1]))
