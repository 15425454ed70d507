"""Identifies a file that is not a report, with the Siegfried that comes with pygfried."""

import os
from pathlib import Path

from archipel.converters.containers import cause, refusal, shown
from archipel.ontology.model import Place, Problem
from archipel.ontology.observations import Characterised
from archipel.profiles.readers import siegfried


def identify(path: Path) -> Characterised | Problem:
    import pygfried

    name = shown(path)
    if not path.is_file():
        return refusal(name, "only a file on disk can be identified; save it first.")
    if name != str(path):
        return refusal(name, "its name is not UTF-8, so Siegfried cannot open it; rename it.")
    try:
        path.open("rb").close()
        result = pygfried.identify(str(path.resolve()), detailed=True)
    except OSError as error:
        return refusal(name, cause(error) if error.strerror else f"cannot be identified: {error}.")
    file = result["files"][0]
    whole = os.path.normpath(path.absolute())
    fields = {**file, "filename": whole, "filesize": str(file["filesize"])}
    return siegfried.characterised(fields, file["matches"], result["siegfried"], Place(name))
