"""Immutable records that are cheap to make and to copy, for what a sentence needs by the hundred."""

from typing import TYPE_CHECKING

from msgspec import Struct, field

if TYPE_CHECKING:
    from dataclasses import replace  # Its keywords are type-checked.
else:
    from msgspec.structs import replace

__all__ = ["Struct", "field", "replace"]
