"""Recognises the accepted media formats. A file's content decides, and its name must agree."""

import re
from dataclasses import dataclass
from pathlib import Path, PurePath

from archipel.errors import UsageError
from archipel.museum.media.model import Nature

_IMAGE, _SOUND, _VIDEO = Nature.IMAGE, Nature.SOUND, Nature.VIDEO


@dataclass(frozen=True, slots=True)
class Format:
    name: str
    nature: Nature
    mime: str
    endings: str
    reader: str
    """Pillow's plugin or ffmpeg's demuxer. No other may open the file."""
    start: bytes


_BOXES = rb"....(ftyp|moov|mdat|wide|free|skip)"
_EBML = rb"\x1a\x45\xdf\xa3"
FORMATS = (
    Format("JPEG", _IMAGE, "image/jpeg", "jpg jpeg jpe jfif", "JPEG", rb"\xff\xd8\xff"),
    Format("PNG", _IMAGE, "image/png", "png", "PNG", rb"\x89PNG\r\n"),
    Format("TIFF", _IMAGE, "image/tiff", "tif tiff", "TIFF", rb"II[*+]\0|MM\0[*+]"),
    Format("GIF", _IMAGE, "image/gif", "gif", "GIF", rb"GIF8[79]a"),
    Format("WebP", _IMAGE, "image/webp", "webp", "WEBP", rb"RIFF....WEBP"),
    Format("BMP", _IMAGE, "image/bmp", "bmp", "BMP", rb"BM.{12}.\0\0\0"),
    Format("JPEG 2000", _IMAGE, "image/jp2", "jp2 jpf jpx", "JPEG2000", rb"\0\0\0\x0cjP  "),
    Format("AVIF", _IMAGE, "image/avif", "avif", "AVIF", rb"....ftypavi[fs]"),
    Format("WAV", _SOUND, "audio/wav", "wav bwf", "wav", rb"(RIFF|RF64)....WAVE"),
    Format("AIFF", _SOUND, "audio/aiff", "aif aiff aifc", "aiff", rb"FORM....AIF[FC]"),
    Format("FLAC", _SOUND, "audio/flac", "flac", "flac", rb"fLaC"),
    Format(
        "MP3", _SOUND, "audio/mpeg", "mp3", "mp3", rb"ID3[\x02-\x04]|\xff[\xe2\xe3\xf2\xf3\xfa\xfb]"
    ),
    Format("MP4", _VIDEO, "video/mp4", "mp4 m4v", "mov", rb"....ftyp(?!hei|mif1|avi)"),
    Format("M4A", _SOUND, "audio/mp4", "m4a", "mov", rb"....ftyp(?!hei|mif1|avi)"),
    Format("QuickTime", _VIDEO, "video/quicktime", "mov", "mov", _BOXES + rb"(?!hei|mif1|avi)"),
    Format("Ogg", _SOUND, "audio/ogg", "ogg oga opus", "ogg", rb"OggS"),
    Format("Ogg video", _VIDEO, "video/ogg", "ogv", "ogg", rb"OggS"),
    Format("WebM", _VIDEO, "video/webm", "webm", "matroska", _EBML + rb".{0,40}webm"),
    Format("Matroska", _VIDEO, "video/x-matroska", "mkv", "matroska", _EBML),
    Format("AVI", _VIDEO, "video/x-msvideo", "avi", "avi", rb"RIFF....AVI "),
    Format("MPEG", _VIDEO, "video/mpeg", "mpg mpeg", "mpeg", rb"\0\0\x01\xba"),
)
ENDINGS = tuple(ending for format in FORMATS for ending in format.endings.split())

_is_ending = re.compile(r"[a-z][a-z0-9]{1,4}").fullmatch


def recognise(file: Path, name: str) -> Format:
    with file.open("rb") as stream:
        start = stream.read(512)
    if not start:
        raise UsageError(f"{name}: the file is empty.")
    fitting = [format for format in FORMATS if re.match(format.start, start, re.DOTALL)]
    ending = PurePath(name).suffix[1:].lower()
    if not fitting:
        if start.lstrip(b"\xef\xbb\xbf\xff\xfe\0 \t\r\n").startswith(b"<"):
            raise UsageError(
                f"{name}: its content is HTML, SVG or other markup, which may hold scripts and is"
                " not taken. Save a drawing as PNG."
            )
        content = identify(file)[1] or "of no known format"
        taken = ", ".join(format.name for format in FORMATS)
        raise UsageError(f"{name}: its content is {content}. These are taken: {taken}.")
    for format in fitting:
        if ending in format.endings.split() or not _is_ending(ending):
            return format
    raise UsageError(
        f"{name}: the name says .{ending}, but the content is {fitting[0].name}."
        f" If it is the right file, let its name end in .{fitting[0].endings.split()[0]}."
    )


def identify(file: Path) -> tuple[str, str]:
    """Returns PRONOM's identifier and name for the file's format, or two empty strings."""
    import pygfried

    for match in pygfried.identify(str(file.resolve()), detailed=True)["files"][0]["matches"]:
        if match["id"] != "UNKNOWN":
            return match["id"], f"{match['format']} {match['version']}".strip()
    return "", ""
