"""Take the stenotype's briefs from a table of stroke and sound, checking each stroke.

python tools/build_briefs.py BRIEFS.tsv
"""

import argparse
from pathlib import Path

from common import write_table

from mtcustom.kana.strokes import read_stroke


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("briefs", type=Path)
    rows = [line.split("\t") for line in parser.parse_args().briefs.read_text(encoding="utf-8").splitlines()[1:]]
    if wrong := [written for written, _ in rows if read_stroke(written) is None]:
        raise SystemExit(f"not strokes: {' '.join(wrong)}")
    write_table(
        "steno-briefs.tsv",
        "The briefs of Kawakami and Saeki's textbook, as transcribed by Jennifer Chan and Sammi de Guzman.",
        sorted((str(read_stroke(written)), sound) for written, sound in rows),
    )


if __name__ == "__main__":
    main()
