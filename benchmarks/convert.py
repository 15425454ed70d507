"""Conversion to SKOS in Turtle, as whole commands with their bytecode cached.

The MARCXML repeats the 1,321 authority records of *mrtermer* with fresh ids. mc2skos is compared
on ten copies, since it would need six minutes at national size: one run of it with `--altlabels`,
and the median of five of ours. The note counts the labels and related links that each wrote.

At the setting's size Archipel runs alone, on the made MAB2 file, on the MARCXML, and on that with
a distinct note of 2,000 characters in each record. Memory is that of all its processes. Its growth
is the difference to a run on a quarter of the records, divided by the records added. Well
below national size, that also counts the start of the workers and the filling of their caches.
"""

import os
import re
from collections import Counter
from collections.abc import Iterator
from itertools import count
from pathlib import Path
from unittest.mock import patch

from pyoxigraph import RdfFormat, parse

from archipel.ontology.namespaces import SKOS
from benchmarks import measuring, vocabulary
from benchmarks.figures import Figure
from benchmarks.national import Setting

# mc2skos imports a module that has since moved into rdflib.
_MC2SKOS = """
import sys, types
import rdflib.plugins.serializers.jsonld as serializer
package = sys.modules["rdflib_jsonld"] = types.ModuleType("rdflib_jsonld")
package.serializer = sys.modules["rdflib_jsonld.serializer"] = serializer
from mc2skos.mc2skos import main
main()
"""
_RECORD = re.compile(r"<record\b.*?</record>", re.DOTALL)
_BEFORE_NUMBER = re.compile(r'((?:tag="001">|code="0">|code="a">http)[^<]*?)(?=\d+<)')
_COMPARED = ("prefLabel", "altLabel", "related")
_NOTE = '<datafield tag="680" ind1=" " ind2=" "><subfield code="i">{}</subfield></datafield>'


def write_copies(original: Path, copy: Path, copies: int, *, notes: bool = False) -> int:
    """Repeats the records. Each copy has ids and IRIs of its own, and links within itself."""
    records = _RECORD.findall(original.read_text(encoding="utf-8"))
    text = "\n".join(records)
    noted = (_NOTE.format(f"note {number:014} " * 100) + "</record>" for number in count())
    with copy.open("w", encoding="utf-8") as file:
        file.write('<collection xmlns="http://www.loc.gov/MARC21/slim">\n')
        for number in range(1, copies + 1):
            fresh = _BEFORE_NUMBER.sub(rf"\g<1>{number}", text)
            file.write(re.sub("</record>", lambda _: next(noted), fresh) if notes else fresh)
        file.write("\n</collection>\n")
    return len(records) * copies


def _convert(file: Path, folder: Path) -> measuring.Cost:
    return measuring.archipel("convert", file, "-o", folder / "ours.ttl")


def _tally(turtle: Path) -> list[int]:
    counts = Counter(quad.predicate.value for quad in parse(path=turtle, format=RdfFormat.TURTLE))
    return [counts[SKOS + name] for name in _COMPARED]


def _beside_mc2skos(original: Path, peer: Path, copies: int, folder: Path) -> Figure:
    marc, theirs = folder / "in.xml", folder / "theirs.ttl"
    measuring.python("-c", _MC2SKOS, "--help", interpreter=peer)
    records = write_copies(original, marc, copies)
    _convert(marc, folder)
    ours = sorted((_convert(marc, folder) for _ in range(5)), key=lambda cost: cost.seconds)[2]
    other = measuring.python("-c", _MC2SKOS, "--altlabels", marc, theirs, interpreter=peer)
    pairs = list(zip(_tally(folder / "ours.ttl"), _tally(theirs), strict=True))
    written = (f"{a:,} and {b:,} {name}" for name, (a, b) in zip(_COMPARED, pairs, strict=True))
    return Figure(
        "MARCXML beside mc2skos",
        ours.seconds,
        ours.megabytes,
        "mc2skos",
        other.seconds,
        at_most=1 / 20,
        note=f"{records:,} records; {', '.join(written)}; mc2skos takes {other.megabytes:,} MB",
    )


def _alone(name: str, files: dict[int, Path], folder: Path) -> Figure:
    """`files` has a small and a large one, by their numbers of records."""
    (few, small), (many, large) = ((size, _convert(files[size], folder)) for size in sorted(files))
    growth = 1000 * (large.megabytes - small.megabytes) / (many - few)
    note = f"{many:,} records; {growth:.1f} kB more for each"
    return Figure(name, large.seconds, large.megabytes, note=note)


def _figures(setting: Setting, folder: Path) -> Iterator[Figure]:
    vocabulary.write(quarter := folder / "quarter.mab", few := setting.concepts // 4)
    _convert(quarter, folder)
    yield _alone("MAB2", {few: quarter, setting.concepts: setting.authority_file}, folder)
    original = setting.real("marc-authority/mrtermer/mrtermer.marc21.xml")
    copies = max(4, round(setting.concepts / write_copies(original, folder / "in.xml", 1)))
    for name, notes in (("MARCXML", False), ("MARCXML with long notes", True)):
        sizes = {folder / "small.xml": copies // 4, folder / "large.xml": copies}
        files = {write_copies(original, file, n, notes=notes): file for file, n in sizes.items()}
        yield _alone(name, files, folder)
    compared = max(1, min(10, round(10 * setting.share)))
    yield _beside_mc2skos(original, setting.peer("mc2skos"), compared, folder)


def figures(setting: Setting) -> Iterator[Figure]:
    with setting.scratch() as folder:
        # An installed package has its bytecode, which a checkout may lack. A first run writes it.
        cached = {"PYTHONDONTWRITEBYTECODE": "", "PYTHONPYCACHEPREFIX": str(folder / "bytecode")}
        with patch.dict(os.environ, cached):
            yield from _figures(setting, folder)
