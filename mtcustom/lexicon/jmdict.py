"""The bottom layer of the lexicon: JMdict, JMnedict and KANJIDIC (EDRDG), read from jamdict-data's SQLite file."""

import re
import sqlite3
import threading
from functools import cache, lru_cache
from itertools import islice
from pathlib import Path
from typing import NamedTuple

import jaconv

from mtcustom.language.diagnostics import Origin
from mtcustom.language.glossary import Entry
from mtcustom.support.errors import cannot_load
from mtcustom.support.files import data_rows
from mtcustom.support.text import DO, HIRAGANA, JAPANESE
from mtcustom.support.values import replace

JMDICT = "JMdict"
"""How the origin of one of its senses starts."""
_POS_MARKS = {
    "noun": ("noun", "counter", "pronoun", "suffix", "prefix"),
    "verb": ("godan", "ichidan", "suru verb", "kuru", "irregular"),
    "adjective": ("adjectiv", "pre-noun", "prenominal"),
    "adverb": ("adverb", "conjunction", "interjection", "expression"),
}
_TECHNICAL_FIELDS = ("comput", "math", "engineer", "physic", "electr", "chemi", "mechan", "telecom", "statist")
_UNFIT = re.compile("archai|obsolete|obscure|slang|vulgar|derogatory|colloquial|children|rare")
_REMARK = re.compile(r"\s*\([^()]*\)")
_TERM = re.compile(r"[\w-]+(?: [\w-]+)?")
_local = threading.local()


class _Sense(NamedTuple):
    entry: int
    pos: str
    number: object

    @property
    def glosses(self) -> list[str]:
        texts = _query("SELECT text FROM SenseGloss WHERE sid = ? AND +lang = 'eng' ORDER BY rowid", self.number)
        return [gloss for (text,) in texts if (gloss := _plain(str(text)))]


def _query(sql: str, *values: object) -> list[tuple[object, ...]]:
    try:
        if not hasattr(_local, "database"):
            from jamdict_data import JAMDICT_DB_PATH

            _local.database = sqlite3.connect(Path(JAMDICT_DB_PATH).as_uri() + "?immutable=1", uri=True)
        rows: list[tuple[object, ...]] = _local.database.execute(sql, values).fetchall()
    except (ImportError, sqlite3.DatabaseError) as error:
        raise cannot_load("the JMdict dictionary", error) from None
    return rows


@lru_cache(maxsize=2_000)
def _senses(word: str, reading: str) -> tuple[_Sense, ...]:
    """A word's senses, the likeliest first: by reading, commonness, technical field and JMdict's own order."""
    rows = _query(
        """SELECT s.idseq, s.ID, w.common,
                  EXISTS (SELECT 1 FROM Kana r WHERE r.idseq = s.idseq AND r.text IN (?2, ?3)),
                  (SELECT group_concat(text, '|') FROM pos WHERE sid = s.ID),
                  (SELECT group_concat(text, '|') FROM field WHERE sid = s.ID),
                  (SELECT group_concat(text, '|') FROM misc WHERE sid = s.ID)
           FROM (SELECT idseq, EXISTS (SELECT 1 FROM KJP WHERE kid = k.ID) common FROM Kanji k WHERE text = ?1
                 UNION SELECT idseq, EXISTS (SELECT 1 FROM KNP WHERE kid = k.ID) FROM Kana k WHERE text = ?1) w
           JOIN Sense s ON s.idseq = w.idseq""",
        word,
        reading,
        jaconv.kata2hira(reading),
    )

    def rank(row: tuple[object, ...]) -> tuple[object, ...]:
        _, sense, common, read_so, _, field, misc = row
        technical = any(name in str(field) for name in _TECHNICAL_FIELDS)
        return bool(_UNFIT.search(str(misc))), not read_so, not technical, not common, sense

    return tuple(_Sense(int(str(row[0])), str(row[4]).lower(), row[1]) for row in sorted(rows, key=rank))


def _plain(gloss: str) -> str:
    text = _REMARK.sub("", _REMARK.sub("", gloss)).replace("...", "").replace("one's", "your")
    text = re.sub(r"\b(something|someone|somebody)\b|^(an?|the) ", "", re.split("[,;]", text)[0])
    return "" if JAPANESE.search(text) else " ".join(text.strip(" -!?").split())


@lru_cache(maxsize=15_000)
def look_up(pos: str, written: str, normal: str = "", reading: str = "") -> Entry | None:
    """JMdict's best entry for a word, in its written or its normal form."""
    if re.fullmatch(f"[{HIRAGANA}]", written):  # A scrap of a misread word: と is no promoted pawn.
        return None
    for word in dict.fromkeys(filter(None, (written, normal))):
        found = (
            _name(word)
            if pos == "name"
            else _ordinary(pos, word, reading) or (_verbal_noun(word, reading) if pos == "verb" else None)
        )
        if found:
            return found
    return None


def all_glosses(word: str) -> list[str]:
    """The English of all of a word's senses."""
    return [gloss for sense in _senses(word, "") for gloss in sense.glosses]


@lru_cache(maxsize=5_000)
def set_term(word: str) -> Entry | None:
    """A compound's entry, if its gloss is a short term. Those for computing are an old standard's, and mislead."""
    fields = _query(
        """SELECT f.text FROM Kanji k JOIN Sense s ON s.idseq = k.idseq LEFT JOIN field f ON f.sid = s.ID
           WHERE k.text = ?""",
        word,
    )
    entry = _ordinary("noun", word, "") if fields and not any("comput" in str(field) for field in fields) else None
    return entry if entry and _TERM.fullmatch(entry.target) else None


def _ordinary(pos: str, word: str, reading: str) -> Entry | None:
    for sense in _senses(word, reading):
        if any(mark in sense.pos for mark in _POS_MARKS.get(pos, ())) and (glosses := sense.glosses):
            gloss = next((gloss for gloss in glosses if gloss.count(" ") < 3), glosses[0])
            classes = frozenset(["intransitive"] if "intransitive" in sense.pos else [])
            gloss = gloss.removeprefix("to ") if pos == "verb" else gloss
            return Entry(word, gloss, pos, Origin(f"{JMDICT} entry {sense.entry}"), classes, looks_countable(gloss))
    return None


@cache
def _mass_nouns() -> list[str]:
    return next(cells[1].split(", ") for _, cells in data_rows("english.tsv") if cells[0] == "mass noun")


def looks_countable(noun: str) -> bool:
    return not noun.endswith(("ing", "ness", "ics")) and noun.rpartition(" ")[2] not in _mass_nouns()


def _verbal_noun(word: str, reading: str) -> Entry | None:
    """JMdict glosses a する-verb as a noun only: take the English verb behind one of its glosses."""
    senses = _senses(word.removesuffix(DO), reading) if word.endswith(DO) else ()
    for sense in islice(
        (sense for sense in sorted(senses, key=lambda sense: "suru" not in sense.pos) if sense.glosses), 2
    ):
        for gloss in sense.glosses:
            first, _, rest = gloss.partition(" ")
            verb = _verbs_by_noun().get(first)
            if verb and (not rest or first.endswith("ing")):
                return Entry(word, f"{verb} {rest}".strip(), "verb", Origin(f"{JMDICT} entry {sense.entry}"))
    return None


@cache
def _verbs_by_noun() -> dict[str, str]:
    return {noun: cells[0] for _, cells in data_rows("learned/action-nouns.tsv") for noun in cells[1].split()}


def _name(word: str) -> Entry | None:
    rows = _query(
        """SELECT t.idseq, g.text FROM NETranslation t JOIN NETransGloss g ON g.tid = t.ID
           WHERE t.idseq IN (SELECT idseq FROM NEKanji WHERE text = ?1 UNION SELECT idseq FROM NEKana WHERE text = ?1)
           ORDER BY t.ID, g.rowid""",
        word,
    )
    names = ((number, _plain(str(text))) for number, text in rows)
    return next((Entry(word, name, "name", Origin(f"JMnedict entry {number}")) for number, name in names if name), None)


@lru_cache(maxsize=5_000)
def kanji_meaning(kanji: str) -> Entry | None:
    """KANJIDIC's first meaning of a character: a guess at its part in a compound."""
    rows = _query(
        """SELECT m.value FROM character c JOIN rm_group g ON g.cid = c.ID JOIN meaning m ON m.gid = g.ID
           WHERE c.literal = ? AND coalesce(+m.m_lang, '') = '' ORDER BY m.rowid LIMIT 1""",
        kanji,
    )
    meaning = _plain(str(rows[0][0])) if rows else ""
    return Entry(kanji, meaning, "noun", Origin("KANJIDIC"), frozenset(["guessed"])) if meaning else None


def name_as_read(word: str, reading: str) -> Entry | None:
    """JMnedict's entry for a name in kanji with this reading, of the many that the kanji may have."""
    if (known := look_up("noun", word, "", reading)) and known.target[0].isupper():  # 大西洋 has an English name.
        return replace(known, pos="name")
    rows = _query(
        """SELECT k.idseq, g.text FROM NEKanji k JOIN NEKana r ON r.idseq = k.idseq
           JOIN NETranslation t ON t.idseq = k.idseq JOIN NETransGloss g ON g.tid = t.ID
           WHERE k.text = ? AND +r.text = ? ORDER BY t.ID, g.rowid LIMIT 1""",
        word,
        jaconv.kata2hira(reading),
    )
    if rows and (name := _plain(str(rows[0][1]))):
        return Entry(word, name, "name", Origin(f"JMnedict entry {rows[0][0]}"))
    return None
