"""A report as one self-contained HTML page."""

import base64
import hashlib
import re
from collections import Counter
from difflib import SequenceMatcher
from pathlib import Path

from jinja2 import Environment, StrictUndefined

from mtcustom.evaluation.remedies import REMEDIES
from mtcustom.evaluation.report import Report


def differences(text: str, other: str) -> list[tuple[str, bool]]:
    """A text in pieces, each with whether it is missing from the other text."""
    own, theirs = (re.findall(r"\w+\s*|\W\s*", side) for side in (text, other))
    matcher = SequenceMatcher(None, [word.strip() for word in own], [word.strip() for word in theirs], autojunk=False)
    return [("".join(own[start:end]), tag != "equal") for tag, start, end, _, _ in matcher.get_opcodes() if start < end]


def render_page(report: Report, title: str) -> str:
    environment = Environment(autoescape=True, undefined=StrictUndefined, trim_blocks=True, lstrip_blocks=True)
    environment.filters["figure"] = lambda value: "–" if value is None else f"{value:.1f}"
    template = environment.from_string(Path(__file__).with_name("page.html").read_text(encoding="utf-8"))
    bands = Counter(min(9, int(line.chrf // 10)) for line in report.sentences)
    script = Path(__file__).with_name("page.js").read_text(encoding="utf-8")
    return template.render(
        report=report,
        title=title,
        remedies=REMEDIES,
        differences=differences,
        bands=[bands[b] for b in range(10)],
        worst_first=sorted(enumerate(report.sentences), key=lambda item: item[1].chrf),
        statuses=dict(sorted(Counter(line.status for line in report.sentences).items())),
        script=script,
        script_hash=base64.b64encode(hashlib.sha256(script.encode()).digest()).decode(),
    )
