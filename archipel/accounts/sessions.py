"""Logs accounts in with a password, and keeps their sessions."""

from collections.abc import Callable

from archipel.accounts import credentials, rows, throttle
from archipel.accounts.roles import Account
from archipel.errors import DeniedError
from archipel.store.activity import Area, note
from archipel.store.directory import Directory

LIFETIME = 24 * 60 * 60


class WrongPasswordError(DeniedError):
    def __init__(self) -> None:
        super().__init__("The name or the password is wrong.")


class Sessions:
    def __init__(self, directory: Directory, clock: Callable[[], float]) -> None:
        self._directory = directory
        self._clock = clock

    def start(self, name: str, password: str, address: str) -> str:
        """Logs in, and returns the session's secret. The throttle counts by `address`."""
        name, secret = credentials.spelled(name), credentials.new_secret()
        verified = self.verify(name, password, address)
        with self._directory.people() as people:
            people.execute("DELETE FROM session WHERE ends <= ?", (self._clock(),))
            # The password may have been changed while it was being checked.
            started = people.execute(
                "INSERT INTO session SELECT ?, name, ? FROM account"
                " WHERE name = ? AND password_hash = ?",
                (credentials.digest(secret), self._clock() + LIFETIME, name, verified),
            )
            if not started.rowcount:
                raise WrongPasswordError
            note(people, name, Area.LOGIN, "log-in")
        return secret

    def verify(self, name: str, password: str, address: str) -> str:
        """Checks a password under the throttle, and returns the hash that it matched."""
        name = credentials.spelled(name)
        with self._directory.people() as people:
            throttle.admit(people, name, address, self._clock())
            row = people.execute("SELECT password_hash FROM account WHERE name = ?", (name,))
            [stored] = row.fetchone() or [None]
            if not credentials.matches(password, stored):
                # What names no account may be a password, typed into the wrong field.
                note(people, name if stored else "", Area.LOGIN, "wrong-password")
                raise WrongPasswordError
            throttle.forgive(people, name, address)
        return str(stored)

    def holder(self, secret: str) -> Account | None:
        condition = "name = (SELECT account FROM session WHERE digest = ? AND ends > ?)"
        with self._directory.people() as people:
            found = rows.select(people, condition, credentials.digest(secret), self._clock())
        return found[0] if found else None

    def end(self, secret: str) -> None:
        with self._directory.people() as people:
            people.execute("DELETE FROM session WHERE digest = ?", (credentials.digest(secret),))
