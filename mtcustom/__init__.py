"""An offline, rule-based Japanese-to-English translator for technical manuals.

The names here are the whole public API. Every other module may change between releases.
"""

from mtcustom.results import Decision, Sentence
from mtcustom.support.errors import MtcustomError
from mtcustom.translator import Translator

__all__ = ["Decision", "MtcustomError", "Sentence", "Translator"]
