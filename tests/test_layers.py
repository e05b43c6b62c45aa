"""Each folder imports only those before it."""

import re
from pathlib import Path

import mtcustom

ORDER = [
    "support",
    "language",
    "lexicon",
    "analysis",
    "templates",
    "structure",
    "english",
    "transfer",
    "review",
    "documents",
    "memory",
    "kana",
    "evaluation",
    "learning",
    "aligning",
    "terminology",
    "checks",
    "web",
    "cli",
]


def test_imports_go_one_way():
    root = Path(mtcustom.__file__).parent
    backward = [
        (path.name, imported)
        for index, folder in enumerate(ORDER)
        for path in (root / folder).rglob("*.py")
        for imported in re.findall(r"from mtcustom\.(\w+)", path.read_text(encoding="utf-8"))
        if imported in ORDER[index + 1 :]
    ]
    assert backward == []
