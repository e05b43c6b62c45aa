"""The templates in docs/templates.md do what their examples and counters say."""

import re
from pathlib import Path

from mtcustom.checking import check_project
from mtcustom.language.project import load_project

PAGE = Path(__file__).parents[2] / "docs/templates.md"


def test_the_documented_templates_have_no_fault(folder):
    path = folder / "documented.tmpl"
    blocks = re.findall(r"```\n(template .*?)```", PAGE.read_text(encoding="utf-8"), re.DOTALL)
    path.write_text("\n".join(blocks), encoding="utf-8")
    project = load_project(extra={"templates": [path]})
    assert len(project.examples) >= 7
    assert [str(fault) for fault in check_project(project)] == []
