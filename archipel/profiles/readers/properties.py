"""Gives each property one name, whichever report states it, and makes claims of its values."""

import re
from collections.abc import Iterable
from functools import lru_cache
from unicodedata import normalize

from archipel.ontology.no_value import is_no_value
from archipel.ontology.observations import Claim
from archipel.profiles.readers import spreadsheet_numbers

# C3PO's names. A report's name is matched whatever its case and punctuation.
_NAMES = """
    format format_version mimetype puid size file_path file_name file_extension content_type
    created created_year lastmodified lastmodified_fs checksum_md5 checksum_sha1 checksum_sha256
    checksum_sha512 checksum_crc creating_application_name creating_application_version creating_os
    is_tagged has_outline has_annotations is_rightsmanaged is_protected has_forms
    compression_scheme image_width image_height sampling_frequency_unit icc_profile_name
    icc_profile_version digitalcamera_manufacturer digitalcamera_modelname scanner_manufacturer
    scanner_modelname exposure_time exposure_program exposure_biasvalue exif_version aperture_value
    bit_rate markupBasisVersion markupLanguage copyrightNote graphicsCount YCbCrSubSampling
    YCbCrPositioning YCbCrCoefficients cfaPattern subjectDistance exposureIndex referenceBlackWhite
    spectralSensitivity oECF flashEnergy extraSamples whitePointXValue whitePointYValue
    primaryChromaticitiesRedX primaryChromaticitiesRedY primaryChromaticitiesGreenX
    primaryChromaticitiesGreenY primaryChromaticitiesBlueX primaryChromaticitiesBlueY gpsVersionID
    gpsAltitudeRef gpsAltitude gpsLatitudeRef gpsLatitude gpsLongitudeRef gpsLongitude gpsTimeStamp
    gpsSatellites gpsStatus gpsMeasureMode gpsDOP gpsSpeedRef gpsSpeed gpsTrackRef gpsTrack
    gpsImgDirectionRef gpsImgDirection gpsDateStamp
"""
_SYNONYMS = {
    "filesize": "size",
    "fslastmodified": "lastmodified_fs",
    "md5checksum": "checksum_md5",
    "xsamplingfrequency": "sampling_frequency_x",
    "samplingfrequencyx": "sampling_frequency_x",
    "ysamplingfrequency": "sampling_frequency_y",
    "samplingfrequencyy": "sampling_frequency_y",
    "maxaperturevalue": "aperture_value_max",
    "aperturevaluemax": "aperture_value_max",
    "scanningsoftwarename": "scanner_softwarename",
    "scannersoftwarename": "scanner_softwarename",
}
_KNOWN = {name.replace("_", "").lower(): name for name in _NAMES.split()} | _SYNONYMS
CHECKSUMS = ("md5", "sha1", "sha256", "sha512", "crc")

_NO_FORMAT = ("unknown (0)", "unknown binary")
_NAMING = ("file_name", "file_path")
_YES_OR_NO = ("wellformed", "valid")
_LINE_BREAK = re.compile(r"\s*[\r\n]\s*")


@lru_cache(maxsize=4096)
def property_name(name: str) -> str:
    """Returns the common name for a report's name of a property.

    >>> property_name("imageWidth"), property_name("well-formed"), property_name("md5checksum")
    ('image_width', 'wellformed', 'checksum_md5')
    """
    key = "".join(filter(str.isalnum, name.lower()))
    return _KNOWN.get(key, key)


@lru_cache(maxsize=4096)
def is_missing(value: str) -> bool:
    return is_no_value(value) or value.strip().lower() in _NO_FORMAT


def claims(source: str, values: Iterable[tuple[str, str]]) -> list[Claim]:
    """Returns a claim for each property that has a value, less the report's line breaks."""
    found = []
    for name, written in values:
        value = written.strip()
        if is_missing(value) and not (value and name in _NAMING):
            continue
        if not (value.isascii() and value.isprintable()):
            value = normalize("NFC", _LINE_BREAK.sub(" ", value))
            if name not in _NAMING:
                value = value.replace("\xa0", " ")
        if name == "size":
            value = spreadsheet_numbers.size(value)
        elif name in _YES_OR_NO:
            value = value.lower()
        found.append(Claim(name, value, source))
    return found


def tool(name: str, version: str = "") -> str:
    name, version = name.strip(), version.strip()
    return name if is_missing(version) else f"{name}:{version}"
