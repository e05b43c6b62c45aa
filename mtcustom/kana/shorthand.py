"""Strokes to sentences: every way to hear the strokes goes into one network, and the connection costs settle it."""

import re
from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

import jaconv

from mtcustom.kana.converter import Conversion, Converter
from mtcustom.kana.numbers import Sounds
from mtcustom.kana.strokes import OWN, Machine, Stroke, layout, read_stroke
from mtcustom.support.text import VERB_ENDINGS

MAX_STROKES = 150
"""A longer sentence is converted in pieces."""
_INFLECTED = 800
_COMMAS_FROM = 20
"""Characters. A shorter sentence reads well without."""
_LONGEST_BRIEF = 6
_MAX_JOINED = 20
_DO_STEM = "し"


class Remark(NamedTuple):
    line: int
    text: str


_Readings = dict[str, int]


def _inflections(sound: str, following: _Readings) -> Iterator[str]:
    """The forms of what may be a verb or an adjective in dictionary form, if the next stroke can be an ending."""
    if any(other.startswith(tuple(layout("inflects")["before"])) for other in following):
        for ending, forms in layout("inflection").items():
            yield from (sound.removesuffix(ending) + form.strip("-") for form in forms if sound.endswith(ending))


def _heard(char: str) -> Iterator[tuple[str, int]]:
    yield char, 0
    for kind in ("particle sound", "voiced", "loanword"):
        yield from ((other, int(layout("cost")[kind][0])) for other in layout(kind).get(char, ()))


def _bound(strokes: Sequence[_Readings]) -> list[_Readings]:
    """A brief like (し)ます joins the stroke before it: ます takes a stem, and します a word as it was written."""
    bound: list[_Readings] = []
    for readings in strokes:
        endings = [sound for sound in readings if _DO_STEM + sound in readings and sound[0] in "まな"]
        if not (bound and endings) or len(bound[-1]) > _MAX_JOINED:
            bound.append(readings)
            continue
        before = bound.pop()
        stems = {form: cost + _INFLECTED for sound, cost in before.items() for form in _inflections(sound, readings)}
        stems |= {sound: cost for sound, cost in before.items() if sound[-1] not in VERB_ENDINGS}
        bound.append(
            {
                first + last: cost + more
                for last, more in readings.items()
                for first, cost in (stems if last in endings else before).items()
            }
        )
    return bound


def sounds_of(strokes: Sequence[_Readings]) -> Sounds:
    graph: list[list[tuple[str, int, int]]] = []
    strokes = _bound(strokes)
    for readings, following in zip(strokes, [*strokes[1:], {}], strict=True):
        ways = {
            form: cost + _INFLECTED
            for sound, cost in readings.items()
            for form in _inflections(sound, following)
            if form
        } | readings
        first = len(graph)
        end = first + 1 + sum(len(sound) - 1 for sound in ways)
        graph.append([])
        for sound, cost in sorted(ways.items(), key=lambda way: way[1]):
            place = first
            for at, char in enumerate(sound, 1):
                target = end if at == len(sound) else len(graph)
                graph += [[]] if at < len(sound) else []
                graph[place] += [(other, target, extra + cost * (at == 1)) for other, extra in _heard(char)]
                place = target
    return graph


class Transcriber:
    """`remarks` collects the strokes that could not be read, and the corrections."""

    def __init__(self, converter: Converter, machine: Machine) -> None:
        self._converter, self._machine = converter, machine
        self.remarks: list[Remark] = []

    def _punctuated(self, conversion: Conversion) -> str:
        if len(conversion.text) < _COMMAS_FROM:
            return conversion.text
        parts = ["".join(arc.word.text for arc in group) for group in self._converter.bunsetsu(conversion)]
        pause = re.compile(f"(?:{'|'.join(layout('comma')['after'])})$")
        return "".join(part + "、" * bool(pause.search(part)) for part in parts[:-1]) + parts[-1]

    def _sentence(self, speaker: str, items: Sequence[_Readings | str]) -> str:
        pieces: list[list[_Readings] | str] = []
        for item in items:
            if isinstance(item, str):
                pieces.append(item)
            elif pieces and isinstance(pieces[-1], list) and len(pieces[-1]) < MAX_STROKES:
                pieces[-1].append(item)
            else:
                pieces.append([item])
        text = "".join(
            piece if isinstance(piece, str) else self._punctuated(self._converter.of_sounds(sounds_of(piece)))
            for piece in pieces
        )
        return speaker + text + "。" * bool(text and text[-1] not in "。？！?!")

    def _corrected(self, lines: Iterable[str]) -> list[tuple[int, str, Stroke | None]]:
        """The strokes, without each one that a correction mark follows."""
        strokes: list[tuple[int, str, Stroke | None]] = []
        mark = [read_stroke(written) for written in layout("mark")["correction"]]
        for number, line in enumerate(lines, 1):
            for written in line.split() if "|" in line else [line] * bool(line.strip()):
                strokes.append(
                    (number, written.strip(), read_stroke(written) or (mark[0] if written.strip() == "*" else None))
                )
                if [stroke for _, _, stroke in strokes[-len(mark) :]] == mark:
                    wrong = strokes[-len(mark) - 1 : -len(mark)]
                    self.remarks += [
                        Remark(at, f"the stroke {text} is taken back by a correction mark") for at, text, _ in wrong
                    ]
                    del strokes[-len(mark) - 1 :]
        return strokes

    def sentences(self, lines: Iterable[str]) -> Iterator[str]:
        strokes, briefs = self._corrected(lines), self._machine.briefs
        items: list[_Readings | str] = []
        speaker, at = "", 0
        while at < len(strokes):
            number, written, stroke = strokes[at]
            ahead = tuple(other or Stroke("", "", "") for _, _, other in strokes[at : at + _LONGEST_BRIEF])
            size = next((size for size in range(len(ahead), 1, -1) if ahead[:size] in briefs), 1)
            at += size
            if size > 1:
                items.append({briefs[ahead[:size]][0].removeprefix(OWN): 0})
            elif stroke and (
                str(stroke) == layout("mark")["sentence"][0]
                or (stroke.left and stroke.thumbs == "*" and not stroke.right)
            ):
                yield from [self._sentence(speaker, items)] if items or speaker else []
                items, name = (
                    [],
                    next(
                        iter(self._machine.readings(stroke) or self._machine.readings(stroke._replace(thumbs=""))),
                        stroke.left,
                    ),
                )
                speaker = f"【{name if (stroke,) in briefs else jaconv.hira2kata(name)}】" * bool(stroke.left)
            elif stroke and (readings := self._machine.readings(stroke)):
                items.append(readings)
            else:
                self.remarks.append(Remark(number, f"cannot read the stroke {written}"))
                items.append(f"[{number}: {written}]")
        yield from [self._sentence(speaker, items)] if items or speaker else []
