"""Adds, finds, changes and removes media, for one visitor."""

from collections.abc import Iterable
from pathlib import PurePath
from typing import IO

import msgspec

from archipel.accounts.roles import OPERATOR, Role
from archipel.editing.permission import require_editor
from archipel.errors import ConflictError, DeniedError, NotFoundError, StoreError, UsageError
from archipel.museum.media import duplicates, intake, quota, rows, withdrawn
from archipel.museum.media.model import MediaFile, MediaList, Medium, Nature, Variant
from archipel.museum.model import EVERYONE, Kind
from archipel.museum.objects import Objects
from archipel.museum.transactions import VisitorService
from archipel.ontology import graph
from archipel.ontology.alphabets import loose
from archipel.store import media_files, settings
from archipel.store.catalogue import EACH, many

MOST_WATERMARK = 80

_PREVIEWS = {
    Nature.IMAGE: ("image/jpeg", "jpg"),
    Nature.SOUND: ("audio/mpeg", "mp3"),
    Nature.VIDEO: ("video/mp4", "mp4"),
}
_LAST = "(SELECT coalesce(max(position), 0) + 1 FROM medium WHERE record = :record)"
_MEMBERS = f"""SELECT unit.iri, m.iri FROM unit JOIN unit_member m ON m.unit = unit.id
    WHERE unit.iri IN {EACH} AND unit.kind = 'work' ORDER BY surrogate, view != '', arrival"""


class Media(VisitorService):
    def add(
        self,
        name: str,
        content: IO[bytes],
        *,
        title: str = "",
        description: str = "",
        record: str = "",
        public: bool = False,
        watermark: str = "",
    ) -> Medium:
        """Stores a file, as the last of a record's media if one is named by its IRI."""
        if self._account is None:
            raise DeniedError("Log in to upload something.")
        if record:
            self._require_editor(record)
        name, watermark = intake.plain_name(name), _checked(watermark)
        self._directory.create()
        limits = settings.read(self._directory)
        with (
            intake.prepared(self._directory.path, name, content, watermark, limits) as made,
            self._writing() as objects,
        ):
            if not record:
                quota.check(objects, self._account, name, made.size, limits.media_quota_mib)
            id = objects.create(
                Kind.MEDIUM, title or PurePath(name).stem, description=description
            ).id
            objects.place(id)
            if public:
                objects.share(id, None, [EVERYONE], [])
            objects.people.execute(
                "INSERT INTO medium VALUES (:id, :original, :preview, :thumbnail, :size, :nature,"
                f" :name, :technical, :watermark, :note, :record, {_LAST})",
                self._kept(made, id, watermark) | {"name": name, "record": record},
            )
            warnings = duplicates.warnings(objects, id, made)
            return msgspec.structs.replace(rows.get(objects, id), warnings=warnings)

    def get(self, id: str) -> Medium:
        with self._reading() as objects:
            return withdrawn.checked(self._directory, rows.get(objects, id))

    def of_record(self, iri: str) -> list[Medium]:
        return self.of_records([iri]).get(iri, [])

    def of_records(self, iris: Iterable[str]) -> dict[str, list[Medium]]:
        """Returns each record's media in their order. Records without any are left out."""
        with self._reading() as objects:
            return withdrawn.left_out(self._directory, rows.of_records(objects, list(iris)))

    def thumbnails(self, record_iris: Iterable[str]) -> dict[str, str]:
        """Returns for each record the id of its first medium with a thumbnail, if any."""
        return {
            iri: medium.id
            for iri, media in self.of_records(record_iris).items()
            for medium in reversed(media)
            if Variant.THUMBNAIL in medium.variants
        }

    def unit_thumbnails(self, unit_iris: Iterable[str]) -> dict[str, str]:
        """Returns for each work unit the thumbnail of its first member that has one."""
        with self._directory.snapshot() as snapshot:
            members = snapshot.catalogue.sql(_MEMBERS, (many(unit_iris),)).fetchall()
        found = self.thumbnails(member for _, member in members)
        return {unit: found[member] for unit, member in reversed(members) if member in found}

    def search(
        self,
        query: str = "",
        *,
        nature: Nature | None = None,
        mine: bool = False,
        limit: int = 48,
        offset: int = 0,
    ) -> MediaList:
        """Finds media with all the words in title, description or file name, latest first."""
        words = loose(query).split()
        where = (
            rows.having(":nature IN ('', m.nature)") + " AND (NOT :mine OR o.creator = :visitor)"
        )
        where += f" AND {withdrawn.SHOWN}"
        if words:
            where += " AND has_words(o.title, o.description,"
            where += " (SELECT name FROM medium WHERE object = o.id))"

        def has_words(*texts: str) -> bool:
            text = loose(" ".join(filter(None, texts)))
            return all(word in text for word in words)

        with self._reading() as objects:
            objects.people.create_function("has_words", 3, has_words)
            gone = withdrawn.records(self._directory, objects)
            values = {"nature": nature or "", "mine": mine, "withdrawn": gone}
            items = rows.select(objects, where, limit=limit, offset=offset, **values)
            return MediaList(objects.count(where, **values), items, offset, limit)

    def file(self, id: str, variant: Variant) -> MediaFile:
        variant = Variant(variant)
        with self._reading() as objects:
            medium = withdrawn.checked(self._directory, rows.get(objects, id))
            query = f"SELECT {variant} FROM medium WHERE object = ?"
            (digest,) = objects.people.execute(query, (id,)).fetchone()
        if not digest:
            raise NotFoundError(f"This medium has no {variant}. {medium.note}".strip())
        if variant not in medium.variants:
            raise DeniedError("This medium has a watermark, so only its writers get the original.")
        path = media_files.path(self._directory.path, digest).absolute()
        if not path.is_file():
            raise StoreError(f"{path} is missing. Restore a backup.")
        if variant == Variant.ORIGINAL:
            return MediaFile(path, medium.technical.mime, medium.name, digest)
        mime, ending = _PREVIEWS[medium.nature if variant == Variant.PREVIEW else Nature.IMAGE]
        return MediaFile(path, mime, f"{PurePath(medium.name).stem}-{variant}.{ending}", digest)

    def change(
        self,
        id: str,
        version: int | None,
        *,
        title: str | None = None,
        description: str | None = None,
        watermark: str | None = None,
    ) -> Medium:
        """Changes what is given. Previews are made anew for another watermark, or if missing."""
        with self._reading() as objects:
            old = rows.get(objects, id)
            objects.for_change(id, version)
        watermark = old.watermark if watermark is None else _checked(watermark)
        if watermark == old.watermark and Variant.PREVIEW in old.variants:
            with self._writing() as objects:
                objects.put(id, version, title=title, description=description)
                return rows.get(objects, id)
        limits = settings.read(self._directory)
        with (
            self.file(id, Variant.ORIGINAL).path.open("rb") as content,
            intake.prepared(self._directory.path, old.name, content, watermark, limits) as made,
            self._writing() as objects,
        ):
            objects.put(id, old.version, title=title, description=description)
            objects.people.execute(
                "UPDATE medium SET preview = :preview, thumbnail = :thumbnail, nature = :nature,"
                " technical = :technical, watermark = :watermark, note = :note WHERE object = :id",
                self._kept(made, id, watermark),
            )
            return rows.get(objects, id)

    def share(
        self, id: str, version: int | None, readers: Iterable[str], writers: Iterable[str] = ()
    ) -> Medium:
        with self._writing() as objects:
            objects.share(rows.get(objects, id).id, version, readers, writers)
            return rows.get(objects, id)

    def attach(self, id: str, version: int | None, record: str) -> Medium:
        """Appends a medium to a record's media, or detaches it if `record` is empty.

        Any editor of the archive may take it off, so that no record is stuck with a medium.
        """
        if record:
            self._require_editor(record)
        with self._writing() as objects:
            old = rows.get(objects, id)
            if old.record and self._archive(old.record) is not None:
                self._require_editor(old.record)
            if record or not self.may_attach(old.record):
                objects.for_change(id)
            _count_up(objects, old, version)
            if old.creator == OPERATOR.name and old.managed and self._account and not record:
                # Once detached, the operator's medium would have no account to manage it.
                adopt = "UPDATE simple_object SET creator = ? WHERE id = ?"
                objects.people.execute(adopt, (self._account.name, id))
            objects.people.execute(
                f"UPDATE medium SET record = :record, position = {_LAST} WHERE object = :id",
                {"id": id, "record": record},
            )
            return rows.get(objects, id)

    def move(self, id: str, version: int | None, position: int) -> list[Medium]:
        """Moves a medium to a position, from 1, among its record's visible media."""
        with self._writing() as objects:
            medium = rows.get(objects, id)
            if not (record := medium.record):
                raise UsageError("This medium belongs to no record, so it has no place.")
            self._require_editor(record)
            _count_up(objects, medium, version)
            order = [each.id for each in rows.of_records(objects, [record])[record]]
            query = "SELECT position FROM medium WHERE object = ?"
            places = [objects.people.execute(query, (each,)).fetchone()[0] for each in order]
            order.remove(id)
            order.insert(max(position - 1, 0), id)
            objects.people.executemany(
                "UPDATE medium SET position = ? WHERE object = ?", zip(places, order, strict=True)
            )
            return rows.of_records(objects, [record])[record]

    def purge(self, id: str, version: int | None = None) -> Medium:
        """Removes a medium that no page uses, and its files unless another medium has them."""
        with self._writing() as objects:
            medium = rows.get(objects, id)
            objects.discard(id, version)
            return medium

    def may_attach(self, record: str) -> bool:
        try:
            self._require_editor(record)
        except (DeniedError, NotFoundError):
            return False
        return True

    def _archive(self, record: str) -> str | None:
        with self._directory.snapshot() as snapshot:
            node = snapshot.catalogue.nodes_at([record]).get(record)
        return node.archive if node and node.kind == graph.Kind.RECORD else None

    def _require_editor(self, record: str) -> None:
        if self._account is None:
            raise DeniedError("Log in to change a record's media.")
        self._account.require(Role.EDITOR)
        if (archive := self._archive(record)) is None:
            raise NotFoundError(f'There is no record "{record}", or it was withdrawn.')
        with self._directory.snapshot() as snapshot:
            require_editor(snapshot.catalogue, self._account, archive)

    def _kept(self, made: intake.Prepared, id: str, watermark: str) -> dict[str, object]:
        """Moves the files in, and returns the values of their row."""
        for variant, digest in made.digests.items():
            media_files.keep(self._directory.path, made.folder / variant, digest)
        return {variant.value: made.digests.get(variant, "") for variant in Variant} | {
            "id": id,
            "size": made.size,
            "nature": made.nature,
            "technical": msgspec.json.encode(made.technical).decode(),
            "watermark": watermark,
            "note": made.note,
        }


def _checked(watermark: str) -> str:
    if len(text := " ".join(watermark.split())) > MOST_WATERMARK:
        raise UsageError(f"A watermark may have {MOST_WATERMARK} characters, not {len(text)}.")
    return text


def _count_up(objects: Objects, medium: Medium, version: int | None) -> None:
    """Increments a medium's version without the writers' check, for its archive's editors."""
    if version not in (None, medium.version):
        raise ConflictError("This medium has changed since you opened it. Look at it again.")
    query = "UPDATE simple_object SET version = version + 1 WHERE id = ?"
    objects.people.execute(query, (medium.id,))
    objects.log("put", Kind.MEDIUM)
