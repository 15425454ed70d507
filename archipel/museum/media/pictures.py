"""Makes previews and thumbnails of pictures: upright, in sRGB, and without metadata."""

import io
import struct
import warnings
from contextlib import suppress
from pathlib import Path

from anyascii import anyascii
from PIL import ExifTags, Image, ImageCms, ImageDraw, ImageFont, ImageOps, UnidentifiedImageError

from archipel.errors import UsageError
from archipel.museum.media.formats import Format
from archipel.museum.media.model import Technical

PREVIEW_PIXELS = 1600
THUMBNAIL_PIXELS = 320

_PILLOWS_LIMIT = Image.MAX_IMAGE_PIXELS or 0
# Pillow's warnings about odd tags and large scans are of no use to an uploader.
warnings.filterwarnings("ignore", category=UserWarning, module=r"PIL\.")
warnings.filterwarnings("ignore", category=Image.DecompressionBombWarning)

_DAMAGE = (
    OSError,
    ValueError,
    SyntaxError,
    EOFError,
    TypeError,
    LookupError,
    RuntimeError,
    OverflowError,
    struct.error,
)
_COLOURS = {"1": "bilevel", "P": "palette", "L": "grey", "I": "grey", "F": "grey"}
_BITS = {"1": 1, "I": 32, "F": 32}
_BITS_PER_SAMPLE = 258


def read(file: Path, name: str, format: Format, megapixels: int) -> tuple[Image.Image, Technical]:
    """Returns the first page in RGB, no larger than a preview, and the technical metadata."""
    # Pillow refuses twice its limit, also where merely opening a file would fill the memory.
    Image.MAX_IMAGE_PIXELS = max(_PILLOWS_LIMIT, megapixels * 10**6 // 2) if megapixels else None
    try:
        with Image.open(file, formats=[format.reader]) as image:
            check_size(name, *image.size, megapixels)
            return _read(image, file)
    except Image.DecompressionBombError as error:
        raise _too_large(name, "too many", megapixels) from error
    except _DAMAGE as error:
        # Pillow's message for an unknown file would disclose its path on this machine.
        cause = "" if isinstance(error, UnidentifiedImageError) else f" ({error})"
        raise UsageError(
            f"{name}: this {format.name} file is damaged, cut off or of a kind that cannot be"
            f" read{cause}. Save it afresh."
        ) from error


def check_size(name: str, width: int, height: int, megapixels: int) -> None:
    if 0 < megapixels * 10**6 < width * height:
        raise _too_large(name, f"{width:,} × {height:,}", megapixels)


def _too_large(name: str, pixels: str, megapixels: int) -> UsageError:
    return UsageError(
        f"{name}: it has {pixels} pixels, and {megapixels:,} million are the most."
        " Scale it down, or ask the operator to raise media_megapixels."
    )


def _read(image: Image.Image, file: Path) -> tuple[Image.Image, Technical]:
    mode, bits, profile = image.mode, _bits(image, file), _profile(image)
    dpi, pages = _dpi(image), 1 if image.format == "MPO" else getattr(image, "n_frames", 1)
    width, height = image.size
    # A TIFF file is turned as it is opened.
    if image.format != "TIFF" and image.getexif().get(ExifTags.Base.Orientation) in (5, 6, 7, 8):
        width, height = height, width
    image.draft(None, (PREVIEW_PIXELS, PREVIEW_PIXELS))
    image.load()
    picture = _eight_bits(image)
    picture.thumbnail((PREVIEW_PIXELS, PREVIEW_PIXELS))
    picture = _in_srgb(ImageOps.exif_transpose(picture) or picture, profile)
    picture.info.clear()
    return picture, Technical(
        width=width,
        height=height,
        pages=pages,
        colour=_COLOURS.get(mode.split(";")[0].replace("LA", "L"), mode),
        bits=bits,
        profile=(profile.profile.profile_description or "").strip()[:100] if profile else "",
        dpi=dpi,
    )


def _bits(image: Image.Image, file: Path) -> int:
    """Returns the bits per sample that the file states, as Pillow opens deep colour as 8 bits."""
    if stated := getattr(image, "tag_v2", {}).get(_BITS_PER_SAMPLE):
        return int(stated[0])
    if image.format == "PNG":
        with file.open("rb") as stream:
            return stream.read(25)[24]
    return 16 if ";16" in image.mode else _BITS.get(image.mode, 8)


def _dpi(image: Image.Image) -> int:
    with suppress(KeyError, ArithmeticError, *_DAMAGE):
        # A TIFF file that states none reads as 1.
        return dpi if 1 < (dpi := round(float(image.info["dpi"][0]))) < 10**6 else 0
    return 0


def _profile(image: Image.Image) -> ImageCms.ImageCmsProfile | None:
    with suppress(KeyError, ImageCms.PyCMSError, *_DAMAGE):
        return ImageCms.ImageCmsProfile(io.BytesIO(image.info["icc_profile"]))
    return None


def _eight_bits(image: Image.Image) -> Image.Image:
    if image.mode[0] in "IF":
        # Converting would clip all above 255 to white.
        deep = image.convert("F")
        top = max(deep.getextrema()[1:])
        assert isinstance(top, float)
        white = 1.0 if image.mode == "F" and top <= 1 else max(top, 65535.0)
        if ";16" not in image.mode and 1 < top <= 255:
            white = 255.0
        return deep.point(lambda value: value * (255 / white) + 0.5).convert("L")
    if image.has_transparency_data:
        return image.convert("RGBA")
    return image.convert({"1": "L", "P": "RGB"}[image.mode]) if image.mode in "1P" else image


def _in_srgb(picture: Image.Image, profile: ImageCms.ImageCmsProfile | None) -> Image.Image:
    if picture.mode == "RGBA":
        white = Image.new("RGBA", picture.size, "white")
        picture = Image.alpha_composite(white, picture).convert("RGB")
    if profile:
        # A profile that does not fit the picture is passed over, as browsers do.
        with suppress(ImageCms.PyCMSError):
            srgb = ImageCms.createProfile("sRGB")
            picture = ImageCms.profileToProfile(picture, profile, srgb, outputMode="RGB") or picture
    return picture.convert("RGB")


def watermark(size: tuple[int, int], text: str) -> Image.Image:
    """Draws the text across the middle of a transparent sheet, where cropping cannot remove it."""
    sheet = Image.new("RGBA", size)
    # Pillow's own font has few letters beyond ASCII.
    text = "".join(letter if letter == "©" else anyascii(letter) for letter in text)
    length = max(ImageFont.load_default(100).getlength(text), 1)
    height = max(4, min(80 * size[0] / length, size[1] / 6))
    ImageDraw.Draw(sheet).text(
        (size[0] / 2, size[1] / 2),
        text,
        (255, 255, 255, 150),
        ImageFont.load_default(height),
        anchor="mm",
        stroke_width=max(1, round(height / 30)),
        stroke_fill=(0, 0, 0, 110),
    )
    return sheet


def save(picture: Image.Image, file: Path, pixels: int, text: str) -> None:
    copy = picture.copy()
    copy.thumbnail((pixels, pixels))
    if text:
        sheet = watermark(copy.size, text)
        copy.paste(sheet, mask=sheet)
    copy.save(file, "JPEG", quality=85)
