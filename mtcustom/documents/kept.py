"""How a format says that it leaves some Japanese as it is, and why."""

from typing import Protocol, runtime_checkable

from mtcustom.documents.inline import Translate


@runtime_checkable
class _Keeper(Protocol):
    def keep(self, text: str, number: int, note: str) -> None: ...


def report_kept(translate: Translate, text: str, number: int, note: str) -> None:
    """Those that only read a document, such as `align`, do not listen."""
    if isinstance(translate, _Keeper):
        translate.keep(text, number, note)
