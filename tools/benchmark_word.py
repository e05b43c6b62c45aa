"""Measure the memory that a large Word document needs on this machine.

    python tools/benchmark_word.py SENTENCES [--megabytes 50] [--table] [--need 500]

SENTENCES has a Japanese sentence at the start of each line, up to a tab. They fill paragraphs that are cut into runs,
with the properties and revision marks that Word writes, until the body has the size asked for. Needs a Unix.
"""

import argparse
import os
import subprocess
import sys
import tempfile
import zipfile
from collections.abc import Sequence
from itertools import cycle
from pathlib import Path
from xml.sax.saxutils import escape

_W = "http://schemas.openxmlformats.org/wordprocessingml/2006/main"
_FONTS = '<w:rFonts w:ascii="Arial" w:eastAsia="MS Gothic" w:hAnsi="Arial" w:hint="eastAsia"/>'
_RUN = 4
"""Characters."""


def paragraph(sentence: str) -> str:
    runs = (
        f'<w:r w:rsidRPr="00A1B2C3"><w:rPr>{_FONTS}{"<w:b/>" * (start == _RUN)}<w:sz w:val="21"/>'
        f'<w:lang w:eastAsia="ja-JP"/></w:rPr>'
        f'<w:t xml:space="preserve">{escape(sentence[start : start + _RUN])}</w:t></w:r>'
        for start in range(0, len(sentence), _RUN)
    )
    return f'<w:p w:rsidR="00A1B2C3"><w:pPr><w:spacing w:after="120"/><w:jc w:val="left"/></w:pPr>{"".join(runs)}</w:p>'


def write_document(path: Path, sentences: Sequence[str], size: float, in_table: bool) -> int:
    """Gives the number of paragraphs."""
    with zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED) as archive, archive.open("word/document.xml", "w") as part:
        written = part.write(f'<w:document xmlns:w="{_W}"><w:body>{"<w:tbl>" * in_table}'.encode())
        count, texts = 0, cycle(sentences)
        while written < size:
            block = paragraph(next(texts))
            written += part.write((f"<w:tr><w:tc>{block}</w:tc></w:tr>" if in_table else block).encode())
            count += 1
        part.write(f"{'</w:tbl>' * in_table}</w:body></w:document>".encode())
    return count


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("sentences", type=Path, nargs="+")
    parser.add_argument("--megabytes", type=float, default=50, help="of the body, unpacked")
    parser.add_argument("--table", action="store_true", help="put the whole body in one table")
    parser.add_argument("--need", type=float, default=500, help="exit 1 unless the peak is under so many megabytes")
    options = parser.parse_args()
    lines = (line for path in options.sentences for line in path.read_text(encoding="utf-8").splitlines())
    sentences = [text for line in lines if (text := line.partition("\t")[0].strip())]
    if not sentences:
        parser.error("there are no sentences")
    with tempfile.TemporaryDirectory() as folder:
        count = write_document(Path(folder, "in.docx"), sentences, options.megabytes * 1e6, options.table)
        command = [sys.executable, "-m", "mtcustom", "translate", f"{folder}/in.docx", "-o", f"{folder}/out.docx"]
        with Path(folder, "errors").open("w+", encoding="utf-8") as errors:
            _, status, usage = os.wait4(subprocess.Popen(command, stderr=errors).pid, 0)
            if status:
                errors.seek(0)
                sys.exit(f"translate failed: {errors.read()}")
    peak = usage.ru_maxrss * (1 if sys.platform == "darwin" else 1024) / 1e6
    print(
        f"{options.megabytes:g} MB unpacked, {count:,} paragraphs ({min(count, len(set(sentences))):,} different): "
        f"{peak:.0f} MB at the peak, {usage.ru_utime + usage.ru_stime:.0f} s of CPU time"
    )
    sys.exit(peak >= options.need)


if __name__ == "__main__":
    main()
