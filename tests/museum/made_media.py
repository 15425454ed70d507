"""Made media files, and a network with an editor of each of two archives and two readers."""

import io
import shutil
import subprocess

import pytest
from PIL import Image

from archipel.accounts import credentials
from archipel.accounts.roles import Role
from tests.logins import PASSWORD, QUICK_HASH
from tests.networks import PREFIXES, Site, work

JUG = PREFIXES[""] + "jug"
BOWL = PREFIXES[""] + "bowl"
needs_ffmpeg = pytest.mark.skipif(not shutil.which("ffmpeg"), reason="ffmpeg is not on the PATH")


def saved(image, format="PNG", **options):
    image.save(file := io.BytesIO(), format, **options)
    return file.getvalue()


def plain(colour="red", format="PNG"):
    return saved(Image.new("RGB", (60, 40), colour), format)


def recorded(file, source, *options):
    command = ["ffmpeg", "-v", "error", "-f", "lavfi", "-i", source, *options, file]
    subprocess.run(command, check=True)
    return file.read_bytes()


def add(media, content=None, name="a.png", **options):
    return media.add(name, io.BytesIO(plain() if content is None else content), **options)


def media_site(folder):
    site = Site(folder).start_with(north=work("jug") + work("bowl"), south=work("vase"))
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(credentials, "METHOD", QUICK_HASH)
        for name, archive in (("editor", "north"), ("colleague", "north"), ("stranger", "south")):
            site.network.accounts.add(name, PASSWORD, Role.EDITOR, [archive])
        site.network.accounts.add("pupil", PASSWORD)
        site.network.accounts.add("other", PASSWORD)
    return site
