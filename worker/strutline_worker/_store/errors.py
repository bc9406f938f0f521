"""What can be wrong with the database."""

from sqlalchemy import exc

NOT_MIGRATED = "The database's tables are not this release's. Run `strutline migrate`."


class Unusable(Exception):
    """It answers, but cannot hold the service's work until an operator acts."""


UNAVAILABLE = (exc.OperationalError, exc.InterfaceError, exc.TimeoutError, Unusable)
"""What a database that is down, silent, locked, read-only or full raises."""
