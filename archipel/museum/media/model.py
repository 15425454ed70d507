"""A medium, and what is known of its file."""

from dataclasses import dataclass
from enum import StrEnum
from pathlib import Path

from msgspec import Struct

from archipel.museum.model import EVERYONE, SimpleObject


class Nature(StrEnum):
    IMAGE = "image"
    SOUND = "sound"
    VIDEO = "video"


class Variant(StrEnum):
    ORIGINAL = "original"
    PREVIEW = "preview"
    THUMBNAIL = "thumbnail"


class Technical(Struct, frozen=True):
    """Technical metadata; 0 or empty where not known. Sizes are of the upright picture."""

    mime: str = ""
    format: str = ""
    puid: str = ""
    """The format's identifier in PRONOM."""
    width: int = 0
    height: int = 0
    preview_width: int = 0
    preview_height: int = 0
    pages: int = 0
    colour: str = ""
    bits: int = 0
    """For each sample."""
    profile: str = ""
    dpi: int = 0
    seconds: float = 0
    codecs: str = ""
    sample_rate: int = 0
    channels: int = 0


class Medium(SimpleObject, frozen=True, kw_only=True):
    nature: Nature
    name: str
    """Of the uploaded file."""
    size: int
    sha256: str
    technical: Technical
    variants: tuple[Variant, ...]
    """The variants that the visitor may fetch, at /media/ID/VARIANT."""
    compound: str
    """The id of its compound object, which is the target of a link of the type `medium`."""
    record: str = ""
    watermark: str = ""
    note: str = ""
    """What the preview lacks, or why there is none."""
    warnings: tuple[str, ...] = ()
    """Only in the answer to an upload."""

    @property
    def public(self) -> bool:
        return EVERYONE in self.readers


class MediaList(Struct, frozen=True):
    total: int
    items: list[Medium]
    offset: int = 0
    limit: int = 0


@dataclass(frozen=True, slots=True)
class MediaFile:
    path: Path
    mime: str
    name: str
    sha256: str
