"""Checks an uploaded file and makes its previews, before anything is stored."""

import re
import shutil
import subprocess
import threading
import time
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from dataclasses import dataclass, field
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import IO, TYPE_CHECKING
from unicodedata import normalize

from msgspec.structs import replace

from archipel.errors import StoreError, UsageError
from archipel.museum.media import formats, recordings
from archipel.museum.media.model import Nature, Technical, Variant
from archipel.store import media_files
from archipel.store.settings import Settings

if TYPE_CHECKING:
    from PIL.Image import Image

_SCRATCH = "media.scratch"
_DAY = 86_400
_AT_ONCE = threading.Semaphore(2)
"""A large scan takes a gigabyte to decode."""


@dataclass(slots=True)
class Prepared:
    folder: Path
    """Holds a file for each variant in `digests`."""
    size: int
    nature: Nature
    technical: Technical = field(default_factory=Technical)
    note: str = ""
    picture: "Image | None" = None
    """An image, or a still of a video: upright, in RGB, of a preview's size, with no watermark."""
    digests: dict[Variant, str] = field(default_factory=dict)


def plain_name(name: str) -> str:
    r"""
    >>> plain_name("C:\\scans\\a\tb.tif")
    'a b.tif'
    """
    last = re.split(r"[/\\]", name)[-1].encode(errors="replace").decode()
    return (
        " ".join(re.sub(r"[\x00-\x1f\x7f]", " ", normalize("NFC", last)).split())[-200:] or "file"
    )


@contextmanager
def prepared(
    data: Path, name: str, content: IO[bytes], watermark: str, limits: Settings
) -> Iterator[Prepared]:
    try:
        with _scratch(data) as folder:
            original = folder / Variant.ORIGINAL
            size = _receive(content, original, name, limits.media_mib)
            format = formats.recognise(original, name)
            made = Prepared(folder, size, format.nature)
            with _AT_ONCE:
                derive = _from_image if format.nature == Nature.IMAGE else _from_recording
                derive(made, name, format, watermark, limits)
            if watermark and made.nature == Nature.SOUND:
                raise UsageError(f"{name}: sound cannot carry a watermark. Leave it out.")
            puid, known_as = formats.identify(original)
            made.technical = replace(
                made.technical, mime=format.mime, format=known_as or format.name, puid=puid
            )
            made.digests = {
                v: media_files.flush_and_hash(folder / v) for v in Variant if (folder / v).exists()
            }
            yield made
    except OSError as error:
        raise StoreError(f"{data}: cannot store {name}: {error.strerror or error}.") from error


@contextmanager
def _scratch(data: Path) -> Iterator[Path]:
    (parent := data / _SCRATCH).mkdir(exist_ok=True)
    for left in parent.iterdir():
        with suppress(FileNotFoundError):
            if left.stat().st_mtime < time.time() - _DAY:
                shutil.rmtree(left)
    with TemporaryDirectory(dir=parent) as folder:
        yield Path(folder)


def _receive(content: IO[bytes], file: Path, name: str, most_mib: int) -> int:
    with file.open("wb") as target:
        while chunk := content.read(1 << 20):
            target.write(chunk)
            if 0 < most_mib << 20 < target.tell():
                raise UsageError(
                    f"{name}: it is larger than {most_mib:,} MiB. Make it smaller, or ask the"
                    " operator to raise media_mib."
                )
        return target.tell()


def _from_image(
    made: Prepared, name: str, format: formats.Format, watermark: str, limits: Settings
) -> None:
    from archipel.museum.media import pictures

    original = made.folder / Variant.ORIGINAL
    picture, technical = pictures.read(original, name, format, limits.media_megapixels)
    pictures.save(picture, made.folder / Variant.PREVIEW, pictures.PREVIEW_PIXELS, watermark)
    pictures.save(picture, made.folder / Variant.THUMBNAIL, pictures.THUMBNAIL_PIXELS, watermark)
    made.technical = replace(technical, preview_width=picture.width, preview_height=picture.height)
    made.picture = picture
    if technical.pages > 1:
        made.note = f"The preview shows the first of {technical.pages} pages or frames."


def _from_recording(
    made: Prepared, name: str, format: formats.Format, watermark: str, limits: Settings
) -> None:
    from PIL import Image

    from archipel.museum.media import pictures

    if not recordings.installed():
        made.note = "There is no preview, as ffmpeg was not installed on this node."
        return
    original, preview, thumbnail = (made.folder / variant for variant in Variant)
    still, sheet = made.folder / "still", made.folder / "watermark"
    try:
        recording = recordings.Recording(original, name, format, limits.media_seconds)
        made.technical = known = recording.technical
        made.nature = Nature.VIDEO if known.width else Nature.SOUND
        if known.width:
            pictures.check_size(name, known.width, known.height, limits.media_megapixels)
            recording.still(still)
            if not still.stat().st_size:
                raise UsageError(f"{name}: the video has no frame that can be read.")
            with Image.open(still, formats=["PNG"]) as frame:
                made.picture = frame.convert("RGB")
            pictures.save(made.picture, thumbnail, pictures.THUMBNAIL_PIXELS, watermark)
            if watermark:
                pictures.watermark(made.picture.size, watermark).save(sheet, "PNG")
        try:
            recording.preview(preview, sheet if sheet.exists() else None)
        except UsageError:
            # The file was read, so the fault may be a codec that this ffmpeg lacks.
            preview.unlink(missing_ok=True)
            made.note = "There is no preview, as this node's ffmpeg could not convert the file."
    except subprocess.TimeoutExpired:
        preview.unlink(missing_ok=True)
        made.note = f"There is no preview, as it took over {limits.media_seconds:g} s to make."
