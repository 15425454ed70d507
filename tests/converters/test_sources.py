import bz2
import gzip
import io
import lzma
import os
import tarfile
import zipfile
from pathlib import Path

import pytest

from archipel.converters import containers
from archipel.converters.sources import find
from archipel.errors import InputError
from archipel.ontology.model import Problem, Severity


def tar(members):
    data = io.BytesIO()
    with tarfile.open(fileobj=data, mode="w", format=tarfile.GNU_FORMAT) as archive:
        for name, content in members.items():
            member = tarfile.TarInfo(name)
            member.size = len(content)
            archive.addfile(member, io.BytesIO(content))
    return data.getvalue()


def zipped(members):
    data = io.BytesIO()
    with zipfile.ZipFile(data, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in members.items():
            archive.writestr(name, content)
    return data.getvalue()


def contents(*paths):
    """Each source's name and bytes, read twice over, or else a problem."""
    results = []
    for found in find([Path(path) for path in paths]):
        if isinstance(found, Problem):
            results.append(found)
            continue
        with found.source.open() as first, found.source.open() as second:
            content = first.read()
            assert second.read() == content
        assert found.source.head == content[:65536]
        results.append((found.source.name, content))
    return results


def unpacked(data):
    Path("in").write_bytes(data)
    return contents("in")


@pytest.fixture(autouse=True)
def in_a_scratch_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def test_folders_are_walked_in_order_without_litter_or_loops():
    for name in ("d/z", "d/sub/b", "d/a", "d/.git/x", "d/Thumbs.db", "d/__MACOSX/a", "d/a~"):
        Path(name).parent.mkdir(parents=True, exist_ok=True)
        Path(name).write_text("x")
    Path("d/sub/loop").symlink_to("..")
    assert [name for name, _ in contents("d")] == ["d/a", "d/sub/b", "d/z"]


@pytest.mark.parametrize("compress", [gzip.compress, bz2.compress, lzma.compress])
def test_compression_is_detected_from_content(compress):
    assert unpacked(compress(b"text " * 99_999)) == [("in", b"text " * 99_999)]


@pytest.mark.parametrize("pack", [tar, zipped])
def test_archives_give_their_members_even_when_nested(pack):
    members = {"./a": gzip.compress(b"1"), "b/c": zipped({"d": b"2"}), "b/._c": b"litter"}
    assert unpacked(gzip.compress(pack(members))) == [("in/a", b"1"), ("in/b/c/d", b"2")]


def test_a_pipe_can_be_read_more_than_once():
    reader, writer = os.pipe()
    os.write(writer, gzip.compress(b"piped"))
    os.close(writer)
    try:
        assert contents(f"/dev/fd/{reader}") == [(f"/dev/fd/{reader}", b"piped")]
    finally:
        os.close(reader)


def test_a_name_that_is_not_utf_8_is_printable():
    path = Path(os.fsdecode(b"gr\xfcn"))
    path.write_text("x")
    assert contents(path) == [("gr\\xfcn", b"x")]


def test_a_missing_path_is_an_error_at_once():
    with pytest.raises(InputError, match="nowhere: no such file"):
        find([Path("nowhere")])


def test_a_broken_link_in_a_folder_is_reported():
    Path("d").mkdir()
    Path("d/link").symlink_to("gone")
    assert list(map(str, contents("d"))) == ["d/link: cannot be read: no such file or directory."]


@pytest.mark.parametrize("pack", [gzip.compress, lzma.compress, lambda data: zipped({"a": data})])
def test_a_truncated_file_is_refused(pack):
    (problem,) = unpacked(pack(b"some text")[:-9])
    assert problem.severity == Severity.REFUSED
    assert "damaged or cut short" in problem.message


@pytest.mark.parametrize("length", [1024, 1100, 1600])
def test_a_truncated_tar_gives_its_whole_members_and_says_where_it_ends(length):
    first, problem = unpacked(tar({"a": b"1", "b": b"2" * 400})[:length])
    assert first == ("in/a", b"1")
    assert (problem.severity, problem.place.position) == (Severity.SKIPPED, "after a")


def test_a_bomb_is_stopped(monkeypatch):
    monkeypatch.setattr(containers, "UNPACK_ALLOWANCE", 1_000_000)
    with pytest.raises(InputError, match="archive bomb"):
        unpacked(bz2.compress(b"a" * 3_000_000))


def test_endless_layers_are_refused():
    data = b"x"
    for _ in range(20):
        data = gzip.compress(data)
    assert "layers deep" in unpacked(data)[0].message
