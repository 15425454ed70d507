"""The made network that the benchmarks share: an authority file and six archives' records."""

import csv
import os
import shutil
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path
from random import Random
from tempfile import TemporaryDirectory

from benchmarks import measuring, vocabulary, works
from benchmarks.figures import SkippedError

RECORDS = 715_000
_COLUMNS = ("id", "title", "creator", "date", "type", "place", "dimensions", "subject ids")


@dataclass
class Setting:
    """One size of the network. What is in `folder` already is used again."""

    folder: Path
    share: float = 1.0
    """Of the national size."""
    data: Path | None = None
    """The real institutions' files."""
    peers: Path | None = None
    """Holds the environments `mc2skos` and `splink`."""
    details: bool = False
    """Whether to add slower figures that the main table does without."""

    def real(self, path: str) -> Path:
        """One of the real files or folders. Without it, the benchmark is skipped."""
        if not self.data or not (self.data / path).exists():
            raise SkippedError(f"The real files lack {path}; see --data.")
        return self.data / path

    def peer(self, name: str) -> Path:
        """A peer's Python. Without it, the benchmark is skipped."""
        if not self.peers or not (python := self.peers / name / "bin/python").exists():
            raise SkippedError(f"{name} is not installed; see --peers.")
        return python

    @contextmanager
    def scratch(self) -> Iterator[Path]:
        """An empty folder on the store's file system."""
        self.folder.mkdir(parents=True, exist_ok=True)
        with TemporaryDirectory(dir=self.folder) as name:
            yield Path(name)

    @contextmanager
    def copy_of_store(self) -> Iterator[Path]:
        """RocksDB never changes a table file, so those are linked."""

        def copy(source: str, target: str) -> None:
            (os.link if source.endswith(".sst") else shutil.copy2)(source, target)

        with self.scratch() as folder:
            yield shutil.copytree(self.store, folder / "data", copy_function=copy)

    @property
    def concepts(self) -> int:
        return round(vocabulary.NATIONAL_SIZE * self.share)

    @property
    def records(self) -> int:
        return round(RECORDS * self.share)

    @cached_property
    def authority_file(self) -> Path:
        self.folder.mkdir(parents=True, exist_ok=True)
        if not (file := self.folder / "made.mab").exists():
            vocabulary.write(draft := file.with_suffix(".part"), self.concepts)
            draft.rename(file)
        return file

    @cached_property
    def tables(self) -> dict[str, Path]:
        """Each archive's records, as CSV."""
        if not (folder := self.folder / "tables").exists():
            (draft := self.folder / "tables.part").mkdir(parents=True, exist_ok=True)
            with ExitStack() as stack:
                writers = {}
                for archive, row in self._rows():
                    if archive not in writers:
                        file = (draft / f"{archive}.csv").open("w", encoding="utf-8", newline="")
                        writers[archive] = csv.writer(stack.enter_context(file))
                        writers[archive].writerow(_COLUMNS)
                    writers[archive].writerow(row)
            draft.rename(folder)
        return {file.stem: file for file in sorted(folder.glob("*.csv"))}

    @cached_property
    def store(self) -> Path:
        """The data directory with all of it. Change only a copy."""
        if not (folder := self.folder / "store").exists():
            self.load_into(folder)
        return folder

    @cached_property
    def compacted_store(self) -> Path:
        """The same, for a server, which would otherwise compact it beside the measurement."""
        measuring.archipel("compact", "--data", self.store)
        return self.store

    def load_into(self, folder: Path) -> list[measuring.Cost]:
        """Makes a store, and gives the cost of the authority file and then of each archive."""
        loads: list[tuple[str | Path, ...]] = [(self.authority_file,)]
        loads += [("--archive", archive, file) for archive, file in self.tables.items()]
        shutil.rmtree(draft := folder.with_suffix(".part"), ignore_errors=True)
        costs = [measuring.archipel("load", *given, "--data", draft) for given in loads]
        draft.rename(folder)
        return costs

    def _rows(self) -> Iterator[tuple[str, tuple[str, ...]]]:
        """A record has one to three subjects, and some concepts are used far more than others."""
        random = Random(1)
        used = [vocabulary.record_id(number) for number in range(self.concepts)]
        random.shuffle(used)
        for work, _ in works.generate(self.records):
            places = {int(len(used) * random.random() ** 3) for _ in range(random.randint(1, 3))}
            subjects = "; ".join(used[place] for place in sorted(places))
            described = (work.date, work.type, work.place, work.dimensions, subjects)
            yield work.source, (work.id, work.names[0], "".join(work.creators), *described)
