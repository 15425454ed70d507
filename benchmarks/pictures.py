"""How far copies, crops, other photographs and other works lie from a picture's hash.

The files are named WORK__NUMBER.jpg.
"""

import sys
from collections.abc import Callable, Iterator
from functools import partial
from io import BytesIO
from itertools import combinations
from statistics import median

from PIL import Image

from archipel.union_catalogue.linkage.pictures import MOST_BITS, bits_apart, fingerprint
from benchmarks.figures import Figure
from benchmarks.national import Setting

ONCE = True


def copy(picture: Image.Image, scale: float = 1, quality: int = 85) -> Image.Image:
    size = (round(picture.width * scale), round(picture.height * scale))
    picture.resize(size).save(file := BytesIO(), "JPEG", quality=quality)
    return Image.open(file)


def crop(picture: Image.Image, lost: float, before: float) -> Image.Image:
    """Loses a share of width and height, and the part `before` of that at the left and top."""
    left, top = (round(side * lost * before) for side in picture.size)
    width, height = (round(side * (1 - lost)) for side in picture.size)
    return copy(picture.crop((left, top, left + width, top + height)))


CHANGES: dict[str, Callable[[Image.Image], Image.Image]] = {
    **{f"Resized to {s:.0%}": partial(copy, scale=s) for s in (2, 0.5, 0.25, 0.1)},
    **{f"JPEG quality {q}": partial(copy, quality=q) for q in (50, 10)},
    "Resized to 25%, JPEG quality 30": partial(copy, scale=0.25, quality=30),
    **{
        f"Cropped by {lost:.0%}, {where}": partial(crop, lost=lost, before=before)
        for where, before in (("evenly", 0.5), ("on two sides", 0))
        for lost in (0.02, 0.05, 0.1, 0.2, 0.5)
    },
}


def hashed(picture: Image.Image) -> str:
    if (found := fingerprint(picture)) is None:
        sys.exit("A picture is too flat to have a hash.")
    return found


def row(name: str, bits: list[int], *, same: bool = True) -> Figure:
    flagged = sum(each <= MOST_BITS for each in bits)
    return Figure(
        name,
        accuracy=(flagged if same else len(bits) - flagged) / len(bits),
        note=f"{flagged:,} of {len(bits):,} flagged; {min(bits)} to {max(bits)} bits apart,"
        f" median {median(bits):g}",
    )


def figures(setting: Setting) -> Iterator[Figure]:
    folder = setting.real("museums/images")
    # A file that is there twice counts once.
    paths = {path.read_bytes(): path for path in sorted(folder.glob("*.jpg"))}.values()
    pictures = [Image.open(path).convert("RGB") for path in paths]
    works = [path.stem.partition("__")[0] for path in paths]
    hashes = [hashed(picture) for picture in pictures]
    everything = list(zip(works, hashes, strict=True))
    pairs = [(a == b, bits_apart(x, y)) for (a, x), (b, y) in combinations(everything, 2)]
    copies = []
    for name, change in CHANGES.items():
        changed = [hashed(change(picture)) for picture in pictures]
        bits = list(map(bits_apart, hashes, changed))
        copies += [] if name.startswith("Cropped") else bits
        everything += zip(works, changed, strict=True)
        if setting.details:
            yield row(name, bits)
    yield row("Resized and recompressed copies", copies)
    yield row("Another file of the same work", [bits for same, bits in pairs if same])
    if setting.details:
        yield row("A different work", [bits for same, bits in pairs if not same], same=False)
    apart = [bits_apart(x, y) for (a, x), (b, y) in combinations(everything, 2) if a != b]
    yield row("Different works, with all their copies and crops", apart, same=False)
