"""Checks the arguments of each OAI-PMH verb, and reads and writes resumption tokens."""

import re
from base64 import urlsafe_b64decode, urlsafe_b64encode
from collections.abc import Sequence
from contextlib import suppress
from datetime import datetime
from typing import Annotated

import msgspec

_LIST = ({"metadataPrefix"}, {"from", "until", "set", "resumptionToken"})
VERBS: dict[str, tuple[set[str], set[str]]] = {
    "Identify": (set(), set()),
    "ListMetadataFormats": (set(), {"identifier"}),
    "ListSets": (set(), {"resumptionToken"}),
    "GetRecord": ({"identifier", "metadataPrefix"}, set()),
    "ListIdentifiers": _LIST,
    "ListRecords": _LIST,
}
"""Each verb's required and optional arguments."""

_WORD = r"[A-Za-z0-9_.!~*'()-]+"
_FORMS = {"metadataPrefix": _WORD, "set": f"{_WORD}(:{_WORD})*"}
_LIMIT = 2**53
_Number = Annotated[int, msgspec.Meta(ge=0, le=_LIMIT)]
_Time = Annotated[int, msgspec.Meta(ge=-_LIMIT, le=_LIMIT)]


class ProtocolError(Exception):
    """An error that OAI-PMH has a code for. It is reported inside an ordinary reply."""

    def __init__(self, code: str, message: str) -> None:
        super().__init__(message)
        self.code = code


class Selection(msgspec.Struct, frozen=True, array_like=True):
    """A list request and its position: `time` and `node`, or `undated` among undated records."""

    prefix: str
    set: str
    start: _Time
    end: _Time
    time: _Time
    node: _Number = 0
    undated: _Number = 0
    cursor: _Number = 0
    size: _Number = 0

    def token(self) -> str:
        return urlsafe_b64encode(msgspec.json.encode(self)).decode().rstrip("=")


def checked(pairs: Sequence[tuple[str, str]]) -> dict[str, str]:
    verbs = [value for name, value in pairs if name == "verb"]
    if len(verbs) != 1 or verbs[0] not in VERBS:
        raise ProtocolError("badVerb", f"Give one verb of {', '.join(VERBS)}.")
    required, optional = VERBS[verbs[0]]
    given: dict[str, str] = {}
    for name, value in pairs:
        if name not in {"verb", *required, *optional}:
            raise _bad(f'{verbs[0]} takes no argument "{name[:50]}".')
        if name in given:
            raise _bad(f'"{name}" is given twice.')
        if not value or (name in _FORMS and not re.fullmatch(_FORMS[name], value)):
            raise _bad(f'"{name}" is empty, or has characters that OAI-PMH does not allow.')
        given[name] = value
    if "resumptionToken" in given:
        if len(given) > 2:
            raise _bad('"resumptionToken" takes no other argument beside the verb.')
    elif missing := required - given.keys():
        raise _bad(f"{verbs[0]} needs {' and '.join(sorted(missing))}.")
    return given


def selection(given: dict[str, str]) -> Selection:
    if token := given.get("resumptionToken"):
        try:
            return msgspec.json.decode(urlsafe_b64decode(token + "=="), type=Selection)
        except (ValueError, RecursionError, msgspec.DecodeError):
            raise bad_token() from None
    start = _moment(given, "from", "T00:00:00Z") if "from" in given else -_LIMIT
    end = _moment(given, "until", "T23:59:59Z") if "until" in given else _LIMIT
    if len({len(given[name]) for name in ("from", "until") if name in given}) > 1:
        raise _bad('"from" and "until" must both be days, or both have a time.')
    if start > end:
        raise _bad('"from" is later than "until".')
    return Selection(given["metadataPrefix"], given.get("set", ""), start, end, time=start)


def bad_token() -> ProtocolError:
    return ProtocolError("badResumptionToken", "This node gave no such token. Start the list anew.")


def _moment(given: dict[str, str], name: str, time_of_day: str) -> int:
    if found := re.fullmatch(r"(\d{4}-\d\d-\d\d)(T\d\d:\d\d:\d\dZ)?", given[name], re.ASCII):
        with suppress(ValueError):
            return int(datetime.fromisoformat(found[1] + (found[2] or time_of_day)).timestamp())
    raise _bad(f'"{name}" must be like 2024-05-31 or 2024-05-31T14:30:00Z.')


def _bad(message: str) -> ProtocolError:
    return ProtocolError("badArgument", message)
