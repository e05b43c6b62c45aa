"""What keeps a run quick, checked without a clock."""

import gc
import subprocess
import sys

from mtcustom import Translator

SENTENCES = "棚に触れてけがをしないように、覆ってください。\n図2から図4を比べます。\n「設定」(任意)を開きます。"
LOADED = """
import sys
from mtcustom.cli.main import main
try:
    main()
finally:
    print(*sys.modules)
"""


def test_a_start_from_the_cache_loads_only_what_plain_text_needs(tmp_path):
    Translator()
    (tmp_path / "in.txt").write_text("電源を入れます。\n", encoding="utf-8")
    command = [sys.executable, "-c", LOADED, "translate", "in.txt"]
    done = subprocess.run(command, cwd=tmp_path, capture_output=True, encoding="utf-8", check=True)
    loaded = set(done.stdout.split())
    assert "mtcustom.cli.translate" in loaded
    assert not loaded & {"lark", "lxml", "numpy", "mtcustom.cli.serve", "mtcustom.templates.rewordings"}


def test_plain_text_leaves_nothing_for_the_garbage_collector():
    """So `translate` seldom looks for any."""
    Translator().translate(SENTENCES)
    translator = Translator()
    gc.collect()
    gc.disable()
    try:
        translator.translate(SENTENCES)
        assert gc.collect() == 0
    finally:
        gc.enable()
