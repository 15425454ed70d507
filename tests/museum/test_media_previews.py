"""What is made of a file, and which files are refused."""

import io
import random
import wave
from contextlib import suppress

import pytest
from PIL import Image, ImageChops, ImageCms

import archipel
from archipel.errors import NotFoundError, UsageError
from archipel.museum.media import formats, pictures, recordings
from tests.museum.made_media import add, needs_ffmpeg, plain, recorded, saved


@pytest.fixture(scope="module")
def media(tmp_path_factory):
    return archipel.open(tmp_path_factory.mktemp("media")).museum().media


def preview(media, medium, variant="preview"):
    return Image.open(io.BytesIO(media.file(medium.id, variant).path.read_bytes()))


def near(*colour):
    return pytest.approx(colour, abs=6)


def silence():
    with wave.open(file := io.BytesIO(), "wb") as sound:
        sound.setparams((1, 2, 8000, 0, "NONE", ""))
        sound.writeframes(bytes(8000))
    return file.getvalue()


def test_the_original_is_kept_and_described_and_its_previews_are_smaller(media):
    content = saved(Image.new("RGB", (2000, 500)), "JPEG", dpi=(300, 300))
    medium = add(media, content, "C:\\scans\\Wide view.JPG")
    known = medium.technical
    assert (medium.title, known.mime, known.puid) == ("Wide view", "image/jpeg", "fmt/43")
    assert (known.width, known.height, known.dpi) == (2000, 500, 300)
    assert media.file(medium.id, "original").path.read_bytes() == content
    assert preview(media, medium).size == (1600, 400)
    assert preview(media, medium, "thumbnail").size == (320, 80)


@pytest.mark.parametrize("format", ["JPEG", "TIFF", "PNG", "WEBP"])
def test_a_preview_stands_upright_and_has_no_exif(media, format):
    image, exif = Image.new("RGB", (60, 40), "blue"), Image.Exif()
    image.paste("red", (0, 0, 30, 40))
    exif.update({0x0112: 6, 0x013B: "a private name"})
    medium = add(media, saved(image, format, exif=exif, comment="a private name"), f"a.{format}")
    shown = preview(media, medium)
    assert shown.size == (medium.technical.width, medium.technical.height) == (40, 60)
    # Orientation 6 puts the left edge on top.
    assert shown.getpixel((20, 5)) == near(255, 0, 0)
    assert b"private" not in media.file(medium.id, "preview").path.read_bytes()


@pytest.mark.parametrize(
    ("mode", "stored", "format", "options", "seen"),
    [
        ("CMYK", (0, 255, 255, 0), "JPEG", {}, (255, 0, 0)),
        ("I;16", 32768, "TIFF", {}, (128, 128, 128)),
        ("I;16B", 16384, "TIFF", {}, (64, 64, 64)),
        ("I;16", 32768, "PNG", {}, (128, 128, 128)),
        ("F", 0.5, "TIFF", {}, (128, 128, 128)),
        ("RGBA", (0, 0, 0, 0), "PNG", {}, (255, 255, 255)),
        ("LA", (0, 128), "PNG", {}, (127, 127, 127)),
        ("P", 0, "GIF", {"transparency": 0}, (255, 255, 255)),
        ("1", 1, "TIFF", {"compression": "group4"}, (255, 255, 255)),
        ("LAB", (137, 128, 128), "TIFF", {}, (128, 128, 128)),
        ("RGB", (0, 0, 255), "JPEG", {"icc_profile": b"broken"}, (0, 0, 255)),
        ("RGB", (0, 0, 255), "JPEG2000", {}, (0, 0, 255)),
        ("RGB", (0, 0, 255), "BMP", {}, (0, 0, 255)),
        ("RGB", (0, 0, 255), "AVIF", {}, (0, 0, 255)),
    ],
)
def test_colours_come_out_as_they_are_meant(media, mode, stored, format, options, seen):
    medium = add(media, saved(Image.new(mode, (16, 16), stored), format, **options), "no ending")
    assert preview(media, medium).getpixel((8, 8)) == near(*seen)


def test_a_colour_profile_is_applied(media):
    srgb = ImageCms.ImageCmsProfile(ImageCms.createProfile("sRGB")).tobytes()
    swapped = srgb.replace(b"rXYZ", b"tXYZ").replace(b"bXYZ", b"rXYZ").replace(b"tXYZ", b"bXYZ")
    medium = add(media, saved(Image.new("RGB", (16, 16), "red"), icc_profile=swapped))
    assert preview(media, medium).getpixel((8, 8)) == near(0, 0, 255)


def test_of_several_pages_the_first_is_shown_and_all_are_counted(media):
    first, *rest = (Image.new("RGB", (16, 16), colour) for colour in ("red", "blue", "blue"))
    medium = add(media, saved(first, "TIFF", save_all=True, append_images=rest), "a.tif")
    assert preview(media, medium).getpixel((8, 8)) == near(255, 0, 0)
    assert "first of 3 pages" in medium.note


def test_a_watermark_marks_both_previews_and_can_be_taken_off(media):
    medium = add(media, saved(Image.new("RGB", (400, 300))), watermark="© Städtisches Museum")
    marked = media.file(medium.id, "preview").path
    assert all(preview(media, medium, each).getbbox() for each in ("preview", "thumbnail"))
    media.change(medium.id, medium.version, watermark="")
    assert preview(media, medium).getbbox() is None
    assert not marked.exists()


@pytest.mark.parametrize(
    ("name", "content", "cause"),
    [
        ("a.jpg", plain(), "the name says .jpg, but the content is PNG"),
        ("a.html", plain(), "the name says .html"),
        ("a.png", b"<!doctype html><script>1</script>", "may hold scripts"),
        ("a.svg", b'\xef\xbb\xbf<svg xmlns="http://www.w3.org/2000/svg"/>', "may hold scripts"),
        ("a.png", b"", "empty"),
        ("a.png", plain()[:60], "damaged"),
        ("a.jpg", b"%PDF-1.4\n%%EOF\n", "its content is .*PDF"),
        ("a.mp4", b"ffconcat version 1.0\nfile other.mp4\n", "These are taken"),
    ],
)
def test_a_mislabelled_or_broken_file_is_refused_by_name(media, name, content, cause):
    before = media.search().total
    with pytest.raises(UsageError, match=f"^{name}: .*{cause}"):
        add(media, content, name)
    assert media.search().total == before


@pytest.mark.filterwarnings("ignore::UserWarning")
def test_damage_anywhere_in_a_picture_is_survived_or_refused(tmp_path):
    chance, file, read = random.Random(1), tmp_path / "file", 0
    for format in ("PNG", "JPEG", "TIFF", "GIF", "WEBP", "BMP") * 40:
        content = bytearray(plain(format=format))
        content[chance.randrange(12, min(len(content), 200))] = chance.randrange(256)
        file.write_bytes(content)
        with suppress(UsageError):
            assert pictures.read(file, "a", formats.recognise(file, "a"), 1)[0].mode == "RGB"
            read += 1
    assert 0 < read < 240


def test_too_many_bytes_or_pixels_are_refused(media, monkeypatch):
    monkeypatch.setenv("ARCHIPEL_MEDIA_MIB", "1")
    monkeypatch.setenv("ARCHIPEL_MEDIA_MEGAPIXELS", "1")
    with pytest.raises(UsageError, match="larger than 1 MiB"):
        add(media, plain() + bytes(1 << 20))
    with pytest.raises(UsageError, match="1,001 × 1,000 pixels"):
        add(media, saved(Image.new("1", (1001, 1000))))
    claims_65535_squared = b"GIF89a" + b"\xff" * 4 + plain(format="GIF")[10:]
    with pytest.raises(UsageError, match="too many pixels"):
        add(media, claims_65535_squared, "a.gif")


def test_without_ffmpeg_sound_is_kept_with_a_note(media, monkeypatch):
    monkeypatch.setattr(recordings.shutil, "which", lambda name: None)
    medium = add(media, silence(), "a.wav")
    assert (medium.nature, medium.variants) == ("sound", ("original",))
    with pytest.raises(NotFoundError, match="ffmpeg was not installed"):
        media.file(medium.id, "preview")


@needs_ffmpeg
def test_a_preview_that_ran_out_of_time_is_made_at_the_next_change(media, monkeypatch):
    monkeypatch.setenv("ARCHIPEL_MEDIA_SECONDS", "0.0001")
    medium = add(media, silence(), "a.wav")
    assert "no preview" in medium.note
    monkeypatch.delenv("ARCHIPEL_MEDIA_SECONDS")
    medium = media.change(medium.id, medium.version)
    assert (medium.note, medium.technical.seconds, medium.technical.sample_rate) == ("", 0.5, 8000)
    assert media.file(medium.id, "preview").path.read_bytes().startswith(b"ID3")


@needs_ffmpeg
def test_a_video_gets_a_watermarked_preview_without_its_tags(media, tmp_path):
    film = recorded(tmp_path / "a.avi", "color=black:321x241:d=0.2", "-metadata", "title=private")
    medium = add(media, film, "a.avi", watermark="Museum")
    file = media.file(medium.id, "preview")
    assert (medium.nature, file.mime) == ("video", "video/mp4")
    assert b"private" in film and b"private" not in file.path.read_bytes()
    mp4 = formats.recognise(file.path, "a.mp4")
    recordings.Recording(file.path, "a", mp4, 0).still(tmp_path / "still")
    for frame in (Image.open(tmp_path / "still"), preview(media, medium, "thumbnail")):
        assert ImageChops.invert(frame.convert("L")).getextrema()[0] < 160
    with pytest.raises(UsageError, match="cannot play"):
        add(media, film[:100], "cut.avi")
