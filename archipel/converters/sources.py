"""Turns paths into sources: walks folders, and unpacks compressed files and archives."""

import stat
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path

from archipel.converters.containers import Found, cause, is_litter, refusal, shown, unpack_file
from archipel.errors import InputError
from archipel.ontology.model import Place, Problem
from archipel.progress import Progress, quiet


def find(paths: Sequence[Path], progress: Progress = quiet) -> Iterator[Found | Problem]:
    """Returns the sources under the paths. Each can be opened until the next one is asked for.

    Raises `InputError` at once if a path does not exist.
    """
    return _sources([file for path in paths for file in list_files(path)], progress)


@dataclass(frozen=True, slots=True)
class ListedFile:
    path: Path
    size: int
    named: bool
    regular: bool = True


def list_files(path: Path) -> Iterator[ListedFile | Problem]:
    try:
        status = path.stat()
    except (FileNotFoundError, NotADirectoryError, ValueError):
        raise InputError(f"{shown(path)}: no such file or folder.") from None
    except OSError as error:
        raise InputError(f"{shown(path)}: {cause(error)}") from None
    if not stat.S_ISDIR(status.st_mode):
        yield ListedFile(path, status.st_size, named=True, regular=stat.S_ISREG(status.st_mode))
    else:
        yield from list(_walk(path, set())) or [refusal(shown(path), "the folder holds no files.")]


def _walk(path: Path, visited: set[Path]) -> Iterator[ListedFile | Problem]:
    try:
        status = path.stat()
        if stat.S_ISREG(status.st_mode):
            yield ListedFile(path, status.st_size, named=False)
        elif not stat.S_ISDIR(status.st_mode):
            yield Problem(Place(shown(path)), "not-a-file", "not a regular file; passed over.")
        elif path.resolve() not in visited:
            visited.add(path.resolve())
            for child in sorted(path.iterdir()):
                if not is_litter(child.name):
                    yield from _walk(child, visited)
    except OSError as error:
        yield refusal(shown(path), cause(error))


def _sources(files: list[ListedFile | Problem], progress: Progress) -> Iterator[Found | Problem]:
    total = sum(file.size for file in files if isinstance(file, ListedFile))
    if any(isinstance(file, ListedFile) and not file.regular for file in files):
        total = 0
    done = 0

    def advance(count: int) -> None:
        nonlocal done
        done += count
        progress("Reading", done, total)

    for file in files:
        if isinstance(file, Problem):
            yield file
        else:
            yield from unpack_file(file.path, file.named, advance)


def names_a_stream(file: str) -> bool:
    """Returns whether a path is a stream, such as `/dev/stdin` or a shell's `/dev/fd/63`."""
    return file.startswith(("/dev/", "/proc/")) and not file.startswith("/dev/shm/")
