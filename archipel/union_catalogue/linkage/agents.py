"""Compares people and bodies by name, life dates and nationality.

Each field gives evidence in bits, which is added to the odds that any two agents are one.
"""

import re
from collections.abc import Sequence
from functools import cache

import numpy as np

from archipel.ontology.alphabets import latin
from archipel.ontology.no_value import is_no_value
from archipel.union_catalogue.linkage.life_dates import Lives, read_life
from archipel.union_catalogue.linkage.model import Entity, Rings, Rows, Scores
from archipel.union_catalogue.linkage.name_parts import Numbers, numbered
from archipel.union_catalogue.linkage.names import NameIndex, best, crossed, starts_of

MAX_NAMES = 12
_SAME_NATION, _OTHER_NATION = 1.0, -1.0
_FIXED_SURNAMES = 1700
_AT_ODDS = 0.55
"""Names less alike than this each have a part that the other lacks."""
_EARLY_ODDS, _LATE_ODDS = 3.0, -2.0
_LIFE_IN_NAME = re.compile(r"[,(] *([^,()]*\d{3}[^()]*)\)? *$")


class Agents:
    FIELDS = ("name", "birth", "death", "nationality")

    def __init__(
        self, entities: Sequence[Entity], rings: Rings = (), population: int | None = None
    ) -> None:
        names = [entity.names[:MAX_NAMES] for entity in entities]
        self._starts = starts_of([len(each) for each in names])
        self._names = NameIndex([name for each in names for name in each], rings, population or 0)
        read = cache(read_life)
        self._read = [read(_date(entity), entity.begin, entity.end) for entity in entities]
        self._lives = Lives(self._read)
        nation = cache(_nation)
        self._nations = numbered(["", *(nation(entity.place) for entity in entities)])[1:]

    def keys(self) -> list[list[str]]:
        """Returns each agent's blocking keys: parts of names, and for common names also years."""
        found = []
        for row, life in enumerate(self._read):
            names = range(self._starts[row], self._starts[row + 1])
            keys = [key for name in names for key in self._names.keys(name)]
            starts = [key[:3] for key in keys if " " not in key]
            for mark, year in (("*", life.born), ("+", life.died)):
                if not np.isnan(year):
                    keys += [f"{start} {mark}{year:.0f}" for start in starts]
            found.append(list(dict.fromkeys(keys)))
        return found

    def compare(self, left: Rows, right: Rows) -> tuple[Scores, Scores]:
        """Returns the score of each pair, and its distance in each of `FIELDS`."""
        a, b = left.astype(np.intp), right.astype(np.intp)
        alike, name = self._compare_names(a, b)
        life, birth, death = self._lives.compare(a, b)
        is_known = (self._nations[a] > 0) & (self._nations[b] > 0)
        differs = self._nations[a] != self._nations[b]
        nation = is_known * np.where(differs, _OTHER_NATION, _SAME_NATION)
        # Before surnames were fixed, one person went by father, birthplace and nickname in turn.
        is_early = self._lives.latest(a, b) < _FIXED_SURNAMES
        name += (alike < _AT_ODDS) * np.where(is_early, _EARLY_ODDS, _LATE_ODDS)
        bits = name + life + nation - self._names.bits
        # Dates and nationality bear out a name, and never replace one.
        scores = np.where(alike > 0, 1 / (1 + np.exp2(-np.clip(bits, -40, 40))), 0)
        distances = np.column_stack([1 - alike, birth, death, np.where(is_known, differs, np.nan)])
        return scores.astype(np.float32), distances.astype(np.float32)

    def _compare_names(self, left: Numbers, right: Numbers) -> tuple[Scores, Scores]:
        a, b, pair = crossed(self._starts, left, right)
        alike, bits = self._names.compare(a, b)
        return best(alike, pair, len(left)), best(bits, pair, len(left))


def _date(entity: Entity) -> str:
    """Returns the life dates, from the end of the name if no field has them."""
    if entity.date or entity.begin or entity.end or not entity.names:
        return entity.date
    found = _LIFE_IN_NAME.search(entity.names[0][-80:])
    return found[1] if found else ""


def _nation(place: str) -> str:
    """Returns a nationality's first letters, which Italy, Italian and italienisch share."""
    words = re.findall("[a-z]+", latin(place))
    return "" if any(map(is_no_value, (place, *words))) else "".join(words)[:4]
