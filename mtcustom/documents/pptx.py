"""PowerPoint (.pptx): slides in the order shown, each with its notes, comments, charts and SmartArt."""

from mtcustom.documents.drawingml import translate_drawing
from mtcustom.documents.inline import Translate, has_japanese
from mtcustom.documents.office_package import Package, link_of
from mtcustom.documents.office_runs import translate_attributes, translate_text
from mtcustom.documents.xlsx import DRAWINGS, translate_embedded
from mtcustom.support.errors import MtcustomError
from mtcustom.support.xml_files import legal

_OF_A_SLIDE = (*DRAWINGS, "notesSlide", "comments")
_OF_THE_WHOLE = (*_OF_A_SLIDE, "slide", "slideMaster", "slideLayout", "notesMaster", "handoutMaster")


def _translate_part(package: Package, part: str, translate: Translate, number: int, seen: set[str]) -> None:
    root = package.root(part)
    found = translate_drawing(root, translate, number)
    for comment in root.iterfind("{*}cm/{*}text"):
        if has_japanese([text := comment.text or ""]):
            comment.text, found = legal(translate_text(text, translate, "auto", number)), True
    for named in root.iter("{*}section", "{*}custShow"):
        found |= translate_attributes(named, ("name",), translate, number)
    if found:
        package.replace(part, root)
    for book in package.linked(part, "package") if root.tag.endswith("}chartSpace") else ():
        if book.lower().endswith(".xlsx") and book not in seen:
            seen.add(book)
            package.replace(book, translate_embedded(package.read(book), f"{package.name}: {book}", translate))


def translate_pptx(data: bytes, name: str, translate: Translate) -> bytes:
    """A sentence's line is its slide's number. Masters and layouts count as slide 1."""
    package = Package(data, name)
    main, root = package.main("ppt/presentation.xml", "presentation", "a PowerPoint presentation")
    targets = {link: target for link, _, target in package.links(main)}
    seen: set[str] = set()
    for number, slide in enumerate(root.iterfind("{*}sldIdLst/{*}sldId"), 1):
        if link_of(slide) not in targets:
            raise MtcustomError(f"{name}: the archive is damaged: it lacks slide {number}")
        for part in package.reached(targets[link_of(slide)], _OF_A_SLIDE, seen):
            _translate_part(package, part, translate, number, seen)
    for part in package.reached(main, _OF_THE_WHOLE, seen):
        _translate_part(package, part, translate, 1, seen)
    return package.written()
