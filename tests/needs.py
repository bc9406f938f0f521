import os
from contextlib import contextmanager

import pytest

from harness.processes import NotInstalled, program


@contextmanager
def if_installed():
    """Skip a test for want of an outside program; in CI, where all are installed, fail it."""
    try:
        yield
    except NotInstalled as error:
        (pytest.fail if os.environ.get("CI") else pytest.skip)(str(error))


def needed(*names):
    with if_installed():
        return program(*names)
