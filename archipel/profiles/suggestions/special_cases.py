"""Lists which formats are special cases of others, as SVG is of XML."""

from fnmatch import fnmatchcase
from functools import lru_cache

from archipel.profiles.suggestions import variants

# Each general value, with its special cases. These may have special cases in turn.
# A name stands for all its spellings, and * for any text.
_FORMATS = {
    "Unknown Binary": ["*"],
    "Plain text": [
        "Comma Separated Values",
        "Tab Separated Values",
        "Extensible Markup Language",
        "Hypertext Markup Language",
        "Standard Generalized Markup Language",
        "JavaScript Object Notation",
        "JSON Data Interchange Format",
        "Rich Text Format",
        "PostScript",
        "Markdown",
        "Cascading Style Sheet",
        "JavaScript",
        "WebVTT",
    ],
    "Extensible Markup Language": [
        "Extensible Hypertext Markup Language",
        "Scalable Vector Graphics",
        "Keyhole Markup Language",
        "Geography Markup Language",
        "Text Encoding Initiative",
        "XML Schema Definition",
    ],
    "Hypertext Markup Language": ["Extensible Hypertext Markup Language"],
    "PostScript": ["Encapsulated PostScript"],
    "Portable Document Format": ["*PDF/A*", "*PDF/X*", "Adobe Illustrator"],
    "ZIP": ["OpenDocument*", "*Office Open XML*", "EPUB", "Java Archive"],
    "OLE2 Compound Document": ["Microsoft Word*", "Microsoft Excel*", "Microsoft PowerPoint*"],
    "Tagged Image File Format": ["TIFF EXIF", "GeoTIFF", "Digital Negative"],
    "JPEG": ["JPEG File Interchange Format", "JPEG EXIF"],
    "Raw JPEG Stream": ["JPEG File Interchange Format", "JPEG EXIF"],
    "JPEG 2000": ["JPEG 2000 JP2", "JPEG 2000 JPX"],
    "Resource Interchange File Format": ["Waveform Audio", "Audio/Video Interleaved", "WebP"],
    "Waveform Audio": ["Broadcast WAVE"],
}

# The suffixes are those of RFC 6839. Every text type is readable as plain text by RFC 2046.
_MEDIA_TYPES = {
    "application/octet-stream": ["*"],
    "text/plain": [
        "text/*",
        "application/xml",
        "application/json",
        "application/javascript",
        "application/postscript",
        "message/rfc822",
    ],
    "application/xml": ["*+xml"],
    "application/json": ["*+json"],
    "text/html": ["application/xhtml+xml"],
    "application/zip": [
        "*+zip",
        "application/vnd.oasis.opendocument.*",
        "application/vnd.openxmlformats-officedocument.*",
        "application/java-archive",
    ],
    "application/ole-storage": [
        "application/msword",
        "application/vnd.ms-excel",
        "application/vnd.ms-powerpoint",
    ],
    "application/ogg": ["audio/ogg", "video/ogg"],
}

# As PRONOM gives one signature priority over another.
_PDF_A = ["fmt/95", "fmt/354"]
_PUIDS = {
    "x-fmt/111": ["x-fmt/18", "fmt/96", "fmt/101"],  # Plain text: CSV, HTML, XML
    "fmt/101": ["fmt/91", "fmt/92", "fmt/102", "fmt/103"],  # XML: SVG, XHTML
    "fmt/96": ["fmt/97", "fmt/98", "fmt/99", "fmt/100", "fmt/471"],  # HTML: its versions
    "x-fmt/263": ["fmt/189", "fmt/290", "fmt/291", "fmt/483"],  # ZIP: OOXML, OpenDocument, EPUB
    "fmt/189": ["fmt/412", "fmt/214", "fmt/215"],  # OOXML: Word, Excel, PowerPoint
    "fmt/111": ["fmt/40", "fmt/61", "fmt/126"],  # OLE2: Word, Excel, PowerPoint
    "fmt/41": ["fmt/42", "fmt/43", "fmt/44"],  # Raw JPEG: JFIF
    "fmt/18": _PDF_A,  # PDF 1.4
}

TABLES = {"format": _FORMATS, "mimetype": _MEDIA_TYPES, "puid": _PUIDS}


def is_special_case(property: str, special: str, general: str) -> bool:
    """
    >>> is_special_case("mimetype", "image/svg+xml", "text/plain")
    True
    """
    return _is_below(property, special, general) and not _is_below(property, general, special)


@lru_cache(maxsize=4096)
def _is_below(property: str, special: str, general: str) -> bool:
    table = TABLES.get(property, {})
    return any(
        _fits(property, special, case) or (case in table and _is_below(property, special, case))
        for name, cases in table.items()
        if _fits(property, general, name)
        for case in cases
    )


def _fits(property: str, value: str, entry: str) -> bool:
    if "*" not in entry:
        return variants.difference(property, value, entry) is not None
    plain = variants.media_type(value) if property == "mimetype" else value.lower()
    return fnmatchcase(plain, entry.lower())
