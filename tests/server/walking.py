"""Visits one address of each kind, by following the links of the pages."""

from urllib.parse import parse_qsl, urljoin, urlsplit

from lxml import html

# Other values of these lead to another kind of answer.
_TELLING = ("format", "to", "verb", "metadataPrefix")


def kind(address):
    parts = urlsplit(address)
    query = parse_qsl(parts.query)
    return parts.path, frozenset((name, value * (name in _TELLING)) for name, value in query)


def walk(client, starts, most_a_path=3, *, downloads=True):
    """Each (address, response). A link that leaves the node is not followed."""
    waiting, seen, visited = list(starts), set(map(kind, starts)), []
    while waiting:
        address = waiting.pop(0)
        response = client.get(address, buffered=True)
        visited.append((address, response))
        if response.mimetype != "text/html":
            continue
        for link in html.fromstring(response.text).xpath("//a[not(@hreflang)]/@href"):
            target = urljoin(address, link).partition("#")[0]
            path, parameters = new = kind(target)
            if not target.startswith("/") or new in seen:
                continue
            is_download = path.startswith("/api/") or any(n in _TELLING for n, _ in parameters)
            if downloads if is_download else sum(path == p for p, _ in seen) < most_a_path:
                seen.add(new)
                waiting.append(target)
    return visited


def page(client, address, **arguments):
    response = client.get(address, query_string=arguments or None)
    assert response.status_code == 200, address
    return html.fromstring(response.text)


def crawl(client, most):
    """Pages by their addresses, taking the kinds of page in turn."""
    pages, queues = {}, {"/": ["/"]}
    while len(pages) < most and any(queues.values()):
        for address in [queue.pop() for queue in queues.values() if queue]:
            if address not in pages:
                pages[address] = page(client, address)
                for href in pages[address].xpath("//main//a/@href"):
                    if href.startswith("/") and not href.startswith(
                        ("/api/", "/resource", "/login")
                    ):
                        queues.setdefault(urlsplit(href).path, []).append(href.partition("#")[0])
    return pages
