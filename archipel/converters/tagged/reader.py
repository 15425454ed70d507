"""Recognises a tagged export, finds its records and supplies the end tags that it omits."""

import re
from collections import defaultdict
from collections.abc import Iterator

from archipel.converters.reading import Options, Reading, Source
from archipel.converters.tagged.tokens import Token, Tokens
from archipel.converters.text_encodings import head_text
from archipel.converters.vra.markup import key
from archipel.converters.vra3 import tables
from archipel.converters.vra3.entries import entries
from archipel.converters.vra3.markup import Node, Outline, may_be_record, raw_records
from archipel.converters.vra3.record import RawRecord
from archipel.converters.vra3.text import TextFile, check_size
from archipel.errors import InputError
from archipel.ontology.model import Place, Problem, Severity
from archipel.ontology.terms import clean

MAX_DEPTH = 100

_begins_with_markup = re.compile(r"\s*+(?:[^<\r\n]{0,200}+[\r\n]\s*+){0,3}<").match
_is_half_a_tag = re.compile(r"<(?:/?[^\W\d][^>]*+|/?)").fullmatch
_is_doctype_rest = re.compile(r"(?:\s|%\w+;|\]\s*>)*+").fullmatch


def sniff(source: Source) -> bool:
    head = head_text(source)
    if not _begins_with_markup(head):
        return False
    outline = Outline(head)
    if outline.is_xml() or len(outline.names & tables.NAMES) < 2:
        return False
    fields = {tables.VALUES[name].field for name in outline.names & tables.VALUES.keys()}
    return outline.is_core_3() or ("title" in fields and "vra" not in outline.names)


def read(source: Source, options: Options) -> Reading:
    return entries(source, options, _parse)


def _parse(source: Source, options: Options) -> Iterator[RawRecord | Problem]:
    file = TextFile(source, options)
    yield from file.notes
    tokens = Tokens(file.chunks())
    for run in _Runs(source.name, Outline(head_text(source)).record_tags()).read(tokens):
        if isinstance(run, Problem):
            yield run
        else:
            yield from raw_records(_tree(run, file))
    for reference, line in tokens.unknown_entities.items():
        message = f"{reference} is not a known character entity; kept as written."
        yield Problem(Place(source.name, f"line {line}"), "unknown-entity", message)


class _Runs:
    """Parts the tokens into records. Each run begins with its record's tag, real or supplied."""

    def __init__(self, name: str, tags: set[str]) -> None:
        self._name = name
        self._tags = tags
        self._bare = not tags
        self._closed: set[str] = set()

    def read(self, tokens: Tokens) -> Iterator[list[Token] | Problem]:
        run: list[Token] = []
        size = 0
        for token, following in _with_next(tokens):
            name = key(token.name)
            if self._bare and token.starts and not self._tags:
                self._tags = {name}
            if token.starts and self._opens(name, run, following):
                yield from [run] if run else ()
                run, size = [Token("", token.line, starts=True)] if self._bare else [], 0
            elif not run:
                if not _is_doctype_rest(token.text):
                    message = f'"{clean(token.text)[:60]}" stands outside any record; passed over.'
                    yield Problem(Place(self._name, f"line {token.line}"), "stray-text", message)
                continue
            run.append(token)
            size += len(token.written)
            check_size(size, run[0].line)
            if token.ends and name and name == key(run[0].name):
                self._closed.add(name)
                yield run
                run = []
        if run and (key(run[0].name) in self._closed or _is_half_a_tag(run[-1].written)):
            message = "the file breaks off in this record; skipped. Export it again."
            place = Place(self._name, f"line {run[0].line}")
            yield Problem(place, "cut-off", message, Severity.SKIPPED)
        elif run:
            yield run

    def _opens(self, name: str, run: list[Token], following: Token | None) -> bool:
        if name not in self._tags:
            return False
        if not run or self._bare or name == key(run[0].name):
            return True
        # An image inside a work is nested in it, and one that holds text is a field.
        return name == "work" and following is not None and following.starts


def _with_next(tokens: Tokens) -> Iterator[tuple[Token, Token | None]]:
    """Yields each token with the next one that is not white space."""
    waiting: list[Token] = []
    for token in tokens:
        if token.starts or token.ends or token.text.strip():
            yield from ((earlier, token) for earlier in waiting)
            waiting = []
        waiting.append(token)
    yield from ((earlier, None) for earlier in waiting)


def _ends(run: list[Token]) -> dict[int, int]:
    """Maps each start tag's position to its end tag's, which closes the latest of its name."""
    ends = {}
    starts: defaultdict[str, list[int]] = defaultdict(list)
    for position, token in enumerate(run):
        if token.starts:
            starts[key(token.name)].append(position)
        if token.ends and token.name and starts[key(token.name)]:
            ends[starts[key(token.name)].pop()] = position
    return ends


def _tree(run: list[Token], file: TextFile) -> Node:
    """Builds a record's tree. An unclosed element ends at the next tag that is not inline."""
    ends = _ends(run) | {0: len(run) - 1} | _unclosed_images(run)
    root = Node(run[0].name, run[0].attributes, [], run[0].line)
    root.native = file.native("tagged", "".join(token.written for token in run).rstrip())
    open_nodes: list[tuple[Node, int | None]] = [(root, len(run))]
    for position, token in enumerate(run[1:], 1):
        edge = tables.INLINE.get(key(token.name))
        if edge is not None or not (token.starts or token.ends):
            open_nodes[-1][0].content.append(edge or token.text)
        else:
            if open_nodes[-1][1] is None:
                open_nodes.pop()
            if token.starts:
                node = Node(token.name, token.attributes, [], token.line)
                end = ends.get(position)
                if len(open_nodes) > MAX_DEPTH:
                    raise InputError(f"line {token.line}: tags nest more than {MAX_DEPTH} deep.")
                if end is not None:
                    # Of two elements that overlap, the inner ends with the outer.
                    end = min(end, open_nodes[-1][1] or end)
                if end is not None and may_be_record(token.name):
                    written = "".join(inner.written for inner in run[position : end + 1])
                    node.native = file.native("tagged", written.rstrip())
                open_nodes[-1][0].content.append(node)
                open_nodes.append((node, end))
        while any(end == position for _, end in open_nodes[-2:]):
            open_nodes.pop()
    return root


def _unclosed_images(run: list[Token]) -> dict[int, int]:
    """Returns the end of each unclosed image without text in a work: just before the next image."""
    if key(run[0].name) != "work":
        return {}
    closed = _ends(run)
    starts = [
        position
        for position, token in enumerate(run[:-1])
        if position and token.starts and may_be_record(token.name)
        if not run[position + 1].text.strip()
    ]
    limits = [*starts[1:], len(run) - (0 in closed)]
    pairs = zip(starts, limits, strict=False)
    return {start: limit - 1 for start, limit in pairs if start not in closed}
