"""Imports a package. All that can be checked is checked before anything is stored."""

import hashlib
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import IO

import msgspec

from archipel.accounts.roles import OPERATOR, Account, Role
from archipel.editing.permission import require_loader
from archipel.errors import DeniedError, InputError, NotFoundError, UsageError
from archipel.loading.load import archive_name
from archipel.museum import rules
from archipel.museum.collections.criteria import Criteria
from archipel.museum.collections.service import Collections
from archipel.museum.media import intake
from archipel.museum.media.library import MOST_WATERMARK, Media
from archipel.museum.model import Kind
from archipel.museum.packages import bags, holdings
from archipel.museum.packages.holdings import Owned, iris_of
from archipel.museum.packages.model import (
    DEFINITION,
    VERSION,
    Arrived,
    Definition,
    Holding,
    PackageImport,
)
from archipel.museum.transactions import reading
from archipel.ontology.graph import BASE
from archipel.ontology.model import Concept, Record
from archipel.ontology.terms import clean
from archipel.store import settings
from archipel.store.directory import Directory

_FAULTS = (InputError, UsageError, NotFoundError)


class _Versioned(msgspec.Struct):
    package: int


def receive(
    directory: Directory, account: Account, name: str, source: IO[bytes], archive: str
) -> PackageImport:
    account.require(Role.EDITOR)
    archive = archive_name(archive) if archive else ""
    with TemporaryDirectory(prefix="archipel-package-") as temporary:
        folder = Path(temporary)
        (empty := Directory(folder / "rehearsal")).create()
        limits = settings.read(directory if directory.exists() else empty)
        with _refusing(f"{name}: ", "Nothing was imported."):
            files = bags.unpack(source, folder, limits.upload_mib)
            definition = _definition(files)
            owned = _owned(definition, files, archive)
            new = _permitted(directory, account, owned)
            own = {_owner(each, archive) for each in definition.holdings if each.own_vocabulary}
            _rehearse(empty, definition, owned, own, files, limits)
        notes = []
        for owner in holdings.in_order(new):
            with _refusing(f"{name}: ", "What was loaded before that stays; import it again."):
                report = holdings.store(directory, owner, new[owner], account.name, owner in own)
            notes += [f"{each.place.position}: {each.message}" for each in report.problems]
        id, created = _collection(directory, account, definition)
        media = _add_media(Media(directory, account), definition, files, notes)
    members = len(Collections(directory, account).members(id))
    if members < definition.members:
        notes.append(
            f"The criteria find {members:,} records here, and found {definition.members:,} at the"
            " export. They may name an archive, or rest on a mapping, that this node lacks."
        )

    def arrived(kind: type) -> Arrived:
        added = len(iris_of(new, kind))
        return Arrived(added, len(iris_of(owned, kind)) - added)

    return PackageImport(
        id, definition.title, created, members, arrived(Record), arrived(Concept), media, notes
    )


@contextmanager
def _refusing(start: str, end: str) -> Iterator[None]:
    try:
        yield
    except _FAULTS as error:
        raise InputError(f"{start}{error} {end}") from error


def _definition(files: dict[str, Path]) -> Definition:
    if DEFINITION not in files:
        raise InputError(f"it has no {DEFINITION}, so it is no package of a collection.")
    text = files[DEFINITION].read_bytes()
    try:
        if (version := msgspec.json.decode(text, type=_Versioned).package) != VERSION:
            raise InputError(f"it is of version {version}, and this release reads {VERSION}.")
        definition = msgspec.json.decode(text, type=Definition)
    except (msgspec.DecodeError, UnicodeError, RecursionError) as error:
        raise InputError(f"{DEFINITION}: {error}.") from error
    turtle = [each.file for each in definition.holdings]
    named = turtle + [each.file for each in definition.media]
    if missing := [name for name in named if name not in files]:
        raise InputError(f"{missing[0]} is missing.")
    if len(named) > bags.MOST_FILES or len(set(turtle)) < len(turtle):
        raise InputError(f"{DEFINITION} names too many files, or one twice.")
    return definition


def _owner(holding: Holding, archive: str) -> str:
    """Returns who gets the holding here: the base, the archive named, or else its own archive."""
    return holding.archive and (archive or archive_name(holding.archive))


def _owned(definition: Definition, files: dict[str, Path], archive: str) -> Owned:
    owned: Owned = {}
    for holding in definition.holdings:
        owned.setdefault(_owner(holding, archive), []).extend(
            holdings.read(holding, files[holding.file])
        )
    return owned


def _permitted(directory: Directory, account: Account, owned: Owned) -> Owned:
    """Returns the entries that must be loaded, or raises if the account may not load them."""
    if not directory.exists():
        return owned
    with directory.snapshot() as snapshot:
        new = holdings.lacking(snapshot.catalogue, owned)
        if BASE in new and not account.has(Role.ADMINISTRATOR):
            raise DeniedError(
                "The package needs base concepts that this node lacks, and only an administrator"
                " loads the base. Nothing was imported."
            )
        for owner in filter(None, new):
            try:
                require_loader(snapshot.catalogue, account, owner)
            except DeniedError as error:
                raise DeniedError(f"{error} Name another archive. Nothing was imported.") from None
    return new


def _rehearse(
    empty: Directory,
    definition: Definition,
    owned: Owned,
    own: set[str],
    files: dict[str, Path],
    limits: settings.Settings,
) -> None:
    """Tries the import on an empty node, so that the real one does not fail halfway."""
    for owner in holdings.in_order(owned):
        holdings.store(empty, owner, owned[owner], OPERATOR.name, owner in own)
    _collection(empty, OPERATOR, definition)
    records = iris_of(owned, Record)
    for each in definition.media:
        if each.record not in records:
            raise InputError(f"{each.file} is for a record that the package does not hold.")
        if len(each.watermark) > MOST_WATERMARK:
            raise InputError(f"{each.file} has a watermark of over {MOST_WATERMARK} characters.")
        rules.check_content(each.title, each.description, None, None)
        name, watermark = intake.plain_name(each.name), " ".join(each.watermark.split())
        with (
            files[each.file].open("rb") as content,
            intake.prepared(empty.path, name, content, watermark, limits),
        ):
            pass


def _collection(directory: Directory, account: Account, definition: Definition) -> tuple[str, bool]:
    """Finds or creates the account's collection. Returns its id, and whether it is new."""
    directory.create()
    with directory.snapshot() as snapshot:
        criteria = definition.criteria.settled(snapshot.catalogue)
    with reading(directory, account) as objects:
        where = "o.kind = :kind AND o.creator = :visitor AND o.title = :title"
        for own in objects.select(where, kind=Kind.COLLECTION, title=clean(definition.title)):
            if Criteria.of(own.attributes) == criteria:
                return own.id, False
    made = Collections(directory, account).create(
        definition.title, criteria, description=definition.description
    )
    return made.object.id, True


def _add_media(
    media: Media, definition: Definition, files: dict[str, Path], notes: list[str]
) -> Arrived:
    added = present = 0
    for each in definition.media:
        with files[each.file].open("rb") as content:
            digests = {each.original, hashlib.file_digest(content, "sha256").hexdigest()}
            if any(own.sha256 in digests for own in media.of_record(each.record)):
                present += 1
                continue
            content.seek(0)
            try:
                made = media.add(
                    each.name,
                    content,
                    title=each.title,
                    description=each.description,
                    record=each.record,
                    public=each.public,
                    watermark=each.watermark,
                )
            except (DeniedError, NotFoundError) as error:
                notes.append(f"{each.name} was left out: {error}")
                continue
        added += 1
        notes += [f"{each.name}: {warning}" for warning in made.warnings]
    return Arrived(added, present)
