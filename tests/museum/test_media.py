"""Who may do what with media, and what becomes of their files and triples."""

import json

import pytest

import archipel
from archipel.errors import ConflictError, DeniedError, NotFoundError, UsageError
from archipel.museum.transactions import deferred_rdf_update
from archipel.store import media_files
from tests.cli.processes import run
from tests.museum.made_media import BOWL, JUG, add, media_site, plain
from tests.networks import work


@pytest.fixture
def site(tmp_path):
    return media_site(tmp_path)


def of(site, account):
    return site.network.museum(account, anonymous=account is None).media


def files(site):
    return [each for each in (site.folder / "data" / "media").rglob("*") if each.is_file()]


def test_only_the_archives_editors_attach_and_order(site):
    for account in ("pupil", "stranger", None):
        with pytest.raises(DeniedError):
            add(of(site, account), record=JUG)
    own = add(of(site, "pupil"))
    with pytest.raises(DeniedError):
        of(site, "pupil").attach(own.id, own.version, JUG)
    hidden = add(of(site, "editor"), record=JUG)
    a, b = (add(of(site, "editor"), record=JUG, public=True) for _ in "ab")
    assert of(site, "editor").thumbnails([JUG, BOWL]) == {JUG: hidden.id}
    assert of(site, None).thumbnails([JUG, BOWL]) == {JUG: a.id}
    with pytest.raises(DeniedError):
        of(site, "stranger").move(b.id, b.version, 1)
    of(site, "colleague").move(b.id, b.version, 1)
    assert [each.id for each in of(site, "editor").of_record(JUG)] == [hidden.id, b.id, a.id]
    with pytest.raises(ConflictError):
        of(site, "editor").move(b.id, b.version, 3)
    of(site, "colleague").attach(b.id, None, "")
    assert [each.id for each in of(site, None).of_record(JUG)] == [a.id]


def test_editors_manage_their_records_public_media_and_the_operators(site):
    operator, colleague = site.network.museum().media, of(site, "colleague")
    closed, loose = add(operator, record=JUG), add(operator)
    public = add(of(site, "editor"), record=JUG, public=True)
    private = add(of(site, "editor"), record=JUG)
    assert {each.id for each in colleague.search().items} == {closed.id, public.id}
    for outsider in ("stranger", "pupil", None):
        assert [each.id for each in of(site, outsider).search().items] == [public.id]
        with pytest.raises(DeniedError):
            of(site, outsider).purge(public.id)
    for hidden in (private, loose):
        with pytest.raises(NotFoundError):
            colleague.share(hidden.id, None, ["*"])
    assert colleague.change(closed.id, closed.version, title="Front").title == "Front"
    assert colleague.share(public.id, None, []).writers == ("colleague",)
    assert colleague.attach(closed.id, None, "").creator == "colleague"
    colleague.purge(closed.id)


def test_media_published_together_reach_the_rdf_at_the_end_even_of_a_broken_batch(site):
    def published():
        with site.network.directory.snapshot() as snapshot:
            return snapshot.catalogue.column("SELECT object FROM medium_published")

    with pytest.raises(UsageError), deferred_rdf_update(site.network.directory):
        medium = add(of(site, "editor"), record=JUG, public=True)
        assert published() == []
        add(of(site, "editor"), b"no picture", record=JUG)
    assert published() == [medium.id]


def test_the_same_bytes_are_stored_once_and_tell_nobody_of_each_other(site):
    first = add(of(site, "pupil"), name="secret.png")
    stored = files(site)
    second = add(of(site, "other"))
    assert (files(site), second.warnings, second.name) == (stored, (), "a.png")
    assert [of(site, who).search("SECRET").total for who in ("pupil", "other", None)] == [1, 0, 0]
    with pytest.raises(NotFoundError):
        of(site, "other").file(first.id, "thumbnail")
    of(site, "pupil").purge(first.id)
    assert of(site, "other").file(second.id, "original").path.read_bytes() == plain()
    of(site, "other").purge(second.id)
    assert files(site) == []


def test_the_quota_counts_each_accounts_own_media_outside_records(site, monkeypatch):
    monkeypatch.setenv("ARCHIPEL_MEDIA_QUOTA_MIB", "1")
    large = plain() + bytes(600_000)
    for account, record in (("pupil", ""), ("editor", ""), ("editor", JUG)):
        add(of(site, account), large, record=record)
    with pytest.raises(UsageError, match="1 MiB are the most"):
        add(of(site, "pupil"), large)


def test_the_rdf_has_the_public_media_of_present_records(site):
    editor = of(site, "editor")
    add(editor, record=JUG, title="a private title")
    add(editor, public=True, title="a loose title")
    medium = add(editor, record=JUG, public=True, title='The "front"')
    query = """SELECT ?title ?place ?width { ?m <https://archipel.example/ns#mediumOf> ?record ;
        <http://purl.org/dc/terms/title> ?title ;
        <https://archipel.example/ns#mediumPosition> ?place ;
        <https://archipel.example/file-property/image_width> ?width }"""
    with site.network as network:
        assert network.query(query).decode().splitlines()[1:] == ['"The ""front""",1,60']
    assert "private title" not in str(site.quads()) and "loose title" not in str(site.quads())
    editor.share(medium.id, None, ["pupil"])
    assert medium.id not in str(site.quads())
    editor.share(medium.id, None, ["*"])
    # So large a change makes the RDF afresh.
    site.load(work("jug", said=['dcterms:date "1900"']), archive="north")
    assert medium.id in str(site.quads())
    site.load(work("bowl"), archive="north", withdraw_missing=True, withdraw_most=True)
    assert medium.id not in str(site.quads())


def test_a_restore_brings_back_the_media_of_the_backup_and_no_others(site):
    editor = of(site, "editor")
    kept = add(editor, record=JUG, public=True)
    stored = files(site)
    site.network.backup(backup := site.folder / "node.zip")
    editor.purge(kept.id)
    add(editor, plain("blue"))
    site.network.restore(backup, replace=True)
    assert sorted(files(site)) == sorted(stored)
    assert kept.id in str(site.quads())
    (elsewhere := archipel.open(site.folder / "elsewhere")).restore(backup)
    assert elsewhere.museum("pupil").media.file(kept.id, "original").path.read_bytes() == plain()


def test_files_outlast_a_purge_during_a_backup_until_the_next_write(site):
    medium = add(media := of(site, "pupil"))
    original = media.file(medium.id, "original").path
    with media_files.held(site.network.directory.path):
        media.purge(medium.id)
        assert original.exists()
    add(media, plain("blue"))
    assert not original.exists()


def test_the_command_gives_a_folders_files_to_the_records_that_they_name(site):
    (scans := site.folder / "scans").mkdir()
    for name, colour in (("jug_2.png", "red"), ("JUG.png", "blue"), ("jugs.png", "red")):
        (scans / name).write_bytes(plain(colour))
    (scans / ".DS_Store").touch()
    add(of(site, "editor"), record=JUG, public=True)
    options = ("--archive", "north", "--public", "--format", "json", "--data", "data")
    done = run(site.folder, "museum", "media", "add", "scans", *options, status=1)
    report = json.loads(done.stdout)
    assert (report["known"], len(report["refused"])) == (1, 1)
    assert "jugs.png: the name begins with no id" in done.stderr
    assert [each.name for each in of(site, None).of_record(JUG)] == ["a.png", "JUG.png"]
