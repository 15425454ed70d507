"""Made records of works, with seeded noise and known truth.

    python -m benchmarks.works 71500 works.csv

Words, creators and the popularity of works are skewed as in real catalogues. One work in eight has
a stock title, which its creator may well have used before.
"""

import csv
import sys
from collections.abc import Callable, Iterator
from itertools import accumulate, count, islice
from pathlib import Path
from random import Random

from archipel.union_catalogue.linkage.model import Entity

COLUMNS = ("id", "source", "title", "creator", "date", "type", "place", "dimensions", "work")
_STOCK_TITLES = (
    *("Untitled", "Madonna and Child", "Self-Portrait", "Landscape", "Still Life"),
    *("Portrait of a Man", "Portrait of a Woman", "Annunciation", "Crucifixion", "Composition"),
)
_TYPES = ("painting", "drawing", "print", "sculpture", "photograph", "building", "vessel")
_VIEWS = (" /det. head", " /det. lower left", " (detail)", ": general view", ", side view")
_SYLLABLES = [
    onset + vowel + coda
    for onset in (*"bcdfghklmnprstvwz", "br", "ch", "gr", "st", "tr")
    for vowel in "aeiou"
    for coda in ("", "", "", "n", "r", "l", "s")
]
_ARCHIVES = 6


def generate(size: int, seed: int = 0) -> Iterator[tuple[Entity, int]]:
    """Records, each with the number of the work that it describes."""
    return islice(_records(size, Random(seed)), size)


def _records(size: int, random: Random) -> Iterator[tuple[Entity, int]]:
    def words(number: int) -> list[str]:
        lengths = random.choices((2, 3, 4), (5, 4, 1), k=number)
        return ["".join(random.choices(_SYLLABLES, k=length)).title() for length in lengths]

    def skewed(number: int, offset: int) -> Callable[[], int]:
        weights = list(accumulate(1 / (rank + offset) for rank in range(number)))
        return lambda: random.choices(range(number), cum_weights=weights)[0]

    # A vocabulary grows more slowly than its text.
    vocabulary, forenames = words(int(25 * size**0.6)), words(1500)
    surnames, towns = words(size // 20 + 5), words(600)
    word, forename, town = skewed(len(vocabulary), 5), skewed(1500, 5), skewed(600, 2)
    creators = [
        (
            [forenames[forename()] for _ in range(random.choice((1, 1, 2)))],
            random.choice(surnames),
            random.randint(1300, 1970),
        )
        for _ in surnames
    ]
    creator, stock = skewed(len(creators), 10), skewed(len(_STOCK_TITLES), 1)
    ids = count()
    for work in count():
        given, surname, start = creators[creator()]
        title = [vocabulary[word()] for _ in range(random.choice((1, 2, 2, 3, 3, 3, 4, 5, 7)))]
        if len(title) > 1 and random.random() < 0.6:
            title.insert(random.randrange(1, len(title)), random.choice(("of", "with", "in the")))
        if random.random() < 0.125:
            title = _STOCK_TITLES[stock()].split()
        elif random.random() < 0.05:
            title += ["No.", str(random.randint(1, 30))]
        year, kind = start + random.randrange(40), random.choice(_TYPES)
        place, sides = f"Museum {towns[town()]}", [random.randint(15, 250) for _ in range(2)]
        is_anonymous = random.random() < 0.1
        holders: set[int] = set()
        for _ in range(min(int(random.paretovariate(1.5)), 60)):
            archive = random.randrange(_ARCHIVES)
            # An archive's further records of a work mostly say what they show of it.
            has_view = random.random() < (0.85 if archive in holders else 0.1)
            holders.add(archive)
            name = "" if is_anonymous else _sometimes(_name(given, surname, random), 0.95, random)
            entity = Entity(
                str(next(ids)),
                f"archive{archive}",
                (_title(title, random) + (random.choice(_VIEWS) if has_view else ""),),
                (name,) if name else (),
                _sometimes(_date(year, random), 0.85, random),
                type=_sometimes(kind, 0.7, random),
                place=_sometimes(place, 0.6, random),
                dimensions=_sometimes(_size(sides, random), 0.4, random),
            )
            yield entity, work


def _sometimes(value: str, chance: float, random: Random) -> str:
    return value if random.random() < chance else ""


def _misspelt(text: str, random: Random) -> str:
    if random.random() < 0.08:
        text = text.replace("e", "é", 1)
    if random.random() < 0.06:
        at = random.randrange(1, len(text))
        text = text[:at] + random.choice(("", "a", "n", text[at] * 2)) + text[at + 1 :]
    return text


def _title(words: list[str], random: Random) -> str:
    words, change = list(words), random.random()
    if change < 0.1:
        words.insert(0, random.choice(("The", "La", "Die")))
    elif change < 0.15:
        words = [*words[1:], words[0]]
    elif change < 0.2:
        words[-1] += "" if words[-1].isdigit() else "s"
    elif change < 0.25 and len(words) > 3:
        del words[random.randrange(len(words))]
    title = _misspelt(" ".join(words), random)
    return title.lower() if random.random() < 0.1 else title


def _name(given: list[str], surname: str, random: Random) -> str:
    first, initials = " ".join(given), " ".join(f"{name[0]}." for name in given)
    forms = (f"{surname}, {first}", f"{first} {surname}", f"{surname}, {initials}", surname)
    return _misspelt(random.choices(forms, (55, 33, 8, 4))[0], random)


def _date(year: int, random: Random) -> str:
    near = year + random.randint(-4, 4)
    forms = (str(year), f"c. {year}", f"{year}-{year + 2}", f"ca. {near}", f"{year // 10}0s")
    return random.choices(forms, (60, 15, 12, 8, 5))[0]


def _size(sides: list[int], random: Random) -> str:
    height, width = (side + random.choice((0, 0, 0.5, -0.5)) for side in sides)
    if random.random() < 0.2:
        return f"{height / 2.54:.1f} x {width / 2.54:.1f} in."
    return f"{height} x {width} cm"


def write(path: Path, size: int, seed: int = 0) -> None:
    with path.open("w", newline="", encoding="utf-8") as file:
        table = csv.writer(file)
        table.writerow(COLUMNS)
        for e, work in generate(size, seed):
            texts = (e.id, e.source, e.names[0], "".join(e.creators), e.date, e.type, e.place)
            table.writerow((*texts, e.dimensions, work))


def read(path: Path) -> list[Entity]:
    """The records of a written table, without the truth."""
    with path.open(newline="", encoding="utf-8") as file:
        return [
            Entity(
                id_,
                source,
                (title,),
                (by,) if by else (),
                date,
                type=kind,
                place=at,
                dimensions=size,
            )
            for id_, source, title, by, date, kind, at, size, _ in islice(csv.reader(file), 1, None)
        ]


if __name__ == "__main__":
    write(Path(sys.argv[2]), int(sys.argv[1]))
