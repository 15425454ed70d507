"""A made node with a curator, a teacher and two pupils, shared by the tests of a module."""

from io import BytesIO

from PIL import Image

from archipel.accounts.roles import Role
from archipel.museum.objects import Objects
from archipel.museum.transactions import writing
from archipel.server.app import create_app
from tests.logins import PASSWORD, with_token
from tests.networks import art_site


class School:
    def __init__(self, folder):
        self.network = art_site(folder).network
        self.network.accounts.add("curator", PASSWORD, Role.EDITOR, ["museum"])
        for name in ("teacher", "pupil", "other"):
            self.network.accounts.add(name, PASSWORD)
        with self.network.directory.people() as people:
            people.execute("INSERT INTO teacher VALUES ('teacher')")
        self.curator, self.teacher, self.pupil, self.other = map(
            self.network.museum, ("curator", "teacher", "pupil", "other")
        )
        self.passer_by = self.network.museum(anonymous=True)
        self.app = create_app(self.network)

    def api(self, name):
        client = with_token(self.app, self.network, name)

        def post(route, **members):
            return client.post(f"/api/v1/museum/{route}", json=members)

        def get(route, **arguments):
            return client.get(f"/api/v1/museum/{route}", query_string=arguments)

        return get, post, client

    def share(self, id, *readers, writers=()):
        with writing(self.network.directory, self.network.accounts.get("teacher")) as held:
            maker = held.people.execute("SELECT creator FROM simple_object WHERE id = ?", (id,))
            account = self.network.accounts.get(maker.fetchone()[0])
            Objects(held.people, account).share(id, None, readers, writers)

    def version(self, id):
        return self.network.museum().objects.get(id).simple.version

    def scenario(self, *titles):
        """The teacher's, which everyone may read. Each page has a text."""
        scenarios = self.teacher.scenarios
        id = scenarios.create("Made scenario").id
        pages = [scenarios.add_page(id, title).id for title in titles]
        texts = [scenarios.add_resource(page, text="Made text").id for page in pages]
        self.share(id, "*")
        return id, pages, texts


def picture(size=(200, 100)):
    Image.new("RGB", size, "teal").save(file := BytesIO(), "PNG")
    return BytesIO(file.getvalue())


def titles(work):
    return "".join(page.about.title for page in work.pages)
