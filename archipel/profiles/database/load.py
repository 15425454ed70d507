"""Loads reports into a collection or removes it, atomically with the catalogue's commit."""

import re
import uuid
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path

from archipel.errors import InputError, UsageError
from archipel.ontology.model import Problem, Severity
from archipel.ontology.observations import Characterised
from archipel.profiles.database import next_state, open_profile, scratch_files
from archipel.progress import Progress, quiet
from archipel.store import profile_files, restore
from archipel.store.directory import Directory, Write
from archipel.store.profile_files import Collection

_LISTED = 20


def load_reports(
    directory: Directory,
    collection: str,
    reports: Iterable[Characterised | Problem],
    *,
    strict: bool = False,
    progress: Progress = quiet,
) -> tuple[next_state.Tally, list[Problem]]:
    """Loads reports. A source's later report on an object replaces its earlier one."""
    if not re.fullmatch(r"\w[\w .-]{0,99}(?<! )", collection):
        raise UsageError(
            f"{collection!r} cannot name a collection. Use 1 to 100 letters, digits, spaces,"
            " dots and hyphens."
        )
    with _writing(directory, progress) as write:
        scratch, folder = _new_folder(directory), _new_folder(directory)
        with open_profile.stored(directory, collection, scratch) as connection:
            parts, problems = scratch_files.stage(connection, reports, scratch)
            _check(problems, read=bool(parts), strict=strict)
            progress("Comparing", 0, 0)
            tally = next_state.compare(connection, parts)
            if not tally.added and not tally.replaced:
                return tally, problems
            progress("Storing", 0, 0)
            sizes = next_state.write(connection, folder)
        for path in (*folder.iterdir(), folder, folder.parent, directory.path):
            restore.sync(path)
        write.draft.sql(
            "INSERT OR REPLACE INTO profile VALUES (?, ?, ?, ?)", (collection, folder.name, *sizes)
        )
        write.publish()
    return tally, problems


def remove_collection(directory: Directory, collection: str) -> Collection:
    with directory.snapshot():
        pass  # Refuses a missing directory, which a write would make.
    with _writing(directory, quiet) as write:
        known = profile_files.collections(write.draft)
        if collection not in known:
            raise open_profile.unknown(collection, list(known))
        write.draft.sql("DELETE FROM profile WHERE collection = ?", (collection,))
        write.publish()
    return known[collection]


@contextmanager
def _writing(directory: Directory, progress: Progress) -> Iterator[Write]:
    with directory.write(progress) as write:
        profile_files.sweep(directory)
        try:
            yield write
        finally:
            profile_files.sweep(directory)


def _new_folder(directory: Directory) -> Path:
    folder = directory.path / restore.PROFILES / uuid.uuid4().hex
    folder.mkdir(parents=True)
    return folder


def _check(problems: Sequence[Problem], *, read: bool, strict: bool) -> None:
    losses = [problem for problem in problems if problem.severity != Severity.NOTE]
    if read and not (strict and losses):
        return
    causes = losses or problems
    lines = [f"\n  {problem}" for problem in causes[:_LISTED]]
    if len(causes) > _LISTED:
        lines.append(f"\n  and {len(causes) - _LISTED:,} more.")
    reason = "--strict allows no loss" if read else "no object was found"
    raise InputError(f"Nothing was loaded: {reason}.{''.join(lines)}")
