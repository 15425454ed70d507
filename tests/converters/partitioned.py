"""Made files of many formats, some of them damaged, and limits that cut them into many pieces."""

import gzip
import tarfile
from io import BytesIO

import archipel
from archipel.converters import conversion, pieces
from archipel.converters.marc import regular
from tests.converters import mab_samples
from tests.converters.marc import made
from tests.networks import ART

COUNT = 40
HEADLESS = 30
"""The number of the record that lacks its heading."""


def cut_small(monkeypatch, size=1000):
    monkeypatch.setattr(pieces, "PIECE_BYTES", size)
    monkeypatch.setattr(regular, "_CHUNK", 2 * size)
    monkeypatch.setattr(conversion, "_LEAST_FOR_PROCESSES", 0)


def converted(paths, **options):
    report = archipel.convert(paths, output := BytesIO(), **options)
    return report, output.getvalue()


def marc_lines(start):
    for n in range(1, COUNT + 1):
        heading = [] if n == HEADLESS else [f"150 ## $aBrücke über {start}{n}"]
        yield [f"001 {start}{n}", *heading, f"550 ## $wg$0{start}{n // 2 + 1}", "550 ## $aBau"]


def marcxml(start):
    records = "\n".join(map(made.xml, marc_lines(start)))
    return f"<collection {made.SLIM}>{records}</collection>".encode()


def iso2709(start, encoding="utf-8"):
    return b"".join(made.binary(lines, encoding=encoding) for lines in marc_lines(start))


def mab(start, form=mab_samples.band, encoding="utf-8"):
    def record(n):
        heading = [] if n == HEADLESS else [f"800sGröße {start}{n}"]
        return form(mab_samples.leader(), [f"001 {start}{n}", *heading, "850s|Bau"])

    return "".join(map(record, range(1, COUNT + 1))).encode(encoding)


CUTTABLE = {
    "plain.xml": marcxml("a"),
    "commented.xml": marcxml("b").replace(b"b20</sub", b"b20<!--</record>--></sub"),
    "latin.xml": marcxml("c").decode().encode("cp1252"),
    "short.xml": marcxml("d")[:-300],
    "short.xml.gz": gzip.compress(marcxml("e") + b" " * 70_000)[:-12],
    "plain.mrc": iso2709("f"),
    "latin.mrc": iso2709("g", "cp1252"),
    "joined.mrc": iso2709("h").replace(b"\x1d", b"", 3)[:-9],
    "band.mab": mab("i")[:-9],
    "diskette.mab": mab("j", mab_samples.diskette, "cp850"),
}
_OTHERS = {
    "art.ttl": ART.encode(),
    "empty.txt": b"",
    "harvest.xml": made.oai(
        *((f"oai:x:k{n}", False, made.xml(lines)) for n, lines in enumerate(marc_lines("k"), 1)),
        ("oai:x:k1", True, ""),
    ).encode(),
    "links.tsv": b"subject_id\tpredicate_id\tobject_id\tmapping_justification\n"
    b"x:1\tskos:exactMatch\tx:2\tsemapv:ManualMappingCuration\n",
    "links.yml": b"curie_map:\n  x: https://beside.example/\n",
    "slides.csv": b"id,title,date,subject\n1,Dom: detail of portal,1250,Bau\n2,Altar,soon,Ohne\n",
    "work.xml": b'<vra xmlns="http://www.vraweb.org/vracore4.htm"><work id="w1"><titleSet>'
    b"<title>Relief</title></titleSet></work></vra>",
}


def write_all(folder, cuttable=CUTTABLE):
    folder.mkdir()
    for name, content in ({name: CUTTABLE[name] for name in cuttable} | _OTHERS).items():
        (folder / name).write_bytes(content)
    with tarfile.open(folder / "again.tar", "w") as archive:
        for name in ("slides.csv", "work.xml"):
            archive.add(folder / name, name)
    return folder
