"""Draws pictures for a few of the example's works, from plain shapes."""

import io

from archipel.api import Network
from archipel.ontology.iris import Namespace

_Shape = tuple[str, tuple[int, ...], str]
_PLINTH: _Shape = ("rectangle", (190, 380, 450, 440), "#6f6a62")
_HEAD = (285, 70, 355, 145)
_ROBE = (290, 140, 350, 140, 400, 380, 240, 380)

# For each archive and record: the title, the background, and the shapes.
_PICTURES: dict[tuple[str, str], tuple[str, str, list[_Shape]]] = {
    ("cathedral-works", "cw_w01"): (
        "Virgin and Child of the Lady Chapel",
        "#27364f",
        [
            ("ellipse", (262, 45, 378, 160), "#c9a23f"),
            ("polygon", _ROBE, "#e4dccb"),
            ("ellipse", _HEAD, "#efe8d9"),
            ("ellipse", (345, 185, 415, 290), "#cfc4ad"),
            ("ellipse", (360, 150, 402, 194), "#efe8d9"),
            _PLINTH,
        ],
    ),
    ("cathedral-works", "cw_w02"): (
        "Angel with a Sundial",
        "#b9d0de",
        [
            ("polygon", (300, 170, 70, 40, 150, 280), "#8d8064"),
            ("polygon", (340, 170, 570, 40, 490, 280), "#8d8064"),
            ("polygon", _ROBE, "#b5a582"),
            ("ellipse", _HEAD, "#c4b594"),
            ("ellipse", (255, 200, 385, 330), "#ece3cc"),
            ("polygon", (318, 215, 324, 215, 360, 305), "#3a352c"),
            _PLINTH,
        ],
    ),
    ("city-museum", "cm_w01"): (
        "The Net Mender",
        "#e9e2d3",
        [
            ("polygon", (300, 250, 590, 330, 560, 440, 330, 380), "#a9a27c"),
            ("ellipse", (130, 170, 310, 400), "#5d4526"),
            ("polygon", (240, 215, 390, 280, 380, 305, 230, 260), "#6f5430"),
            ("ellipse", (215, 115, 290, 190), "#6f5430"),
            ("rectangle", (100, 380, 400, 440), "#6f6a62"),
        ],
    ),
    ("city-museum", "cm_w02"): (
        "Girl with a Heron",
        "#dfe8dc",
        [
            ("polygon", (385, 170, 435, 170, 480, 380, 350, 380), "#3f5d50"),
            ("ellipse", (380, 110, 440, 175), "#4c6e5f"),
            ("ellipse", (170, 230, 290, 290), "#7d8b92"),
            ("polygon", (265, 250, 280, 130, 350, 150, 295, 155, 285, 260), "#7d8b92"),
            ("rectangle", (225, 285, 232, 380), "#7d8b92"),
            ("rectangle", (160, 380, 510, 440), "#6f6a62"),
        ],
    ),
    ("photo-archive", "pa_w01"): (
        "Neptune of the Market Fountain",
        "#d8c9ab",
        [
            ("ellipse", (60, 350, 580, 460), "#7b6c52"),
            ("polygon", _ROBE, "#4a3f2e"),
            ("ellipse", _HEAD, "#4a3f2e"),
            ("rectangle", (425, 40, 435, 380), "#2f281d"),
            ("polygon", (395, 45, 410, 95, 450, 95, 465, 45, 460, 110, 400, 110), "#2f281d"),
            ("polygon", (345, 150, 430, 190, 430, 210, 350, 185), "#4a3f2e"),
        ],
    ),
}


def add_pictures(network: Network) -> None:
    """Attaches the pictures, skipping records that have media or are not on this node."""
    from PIL import Image, ImageDraw

    media = network.museum().media
    for (owner, id), (title, background, shapes) in _PICTURES.items():
        record = Namespace.of(None, owner).record(id)
        if media.of_record(record) or not media.may_attach(record):
            continue
        picture, file = Image.new("RGB", (640, 480), background), io.BytesIO()
        for shape, points, colour in shapes:
            getattr(ImageDraw.Draw(picture), shape)(points, fill=colour)
        picture.save(file, "PNG")
        file.seek(0)
        described = f"A made drawing of the made work “{title}”."
        media.add(f"{id}.png", file, title=title, description=described, record=record, public=True)
