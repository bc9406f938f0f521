"""Say plainly why this Python cannot run Strutline, before pip fails at length. Any Python 3 can run this."""

import platform
import sys


def obstacle(version, system, machine):
    if version < (3, 11):
        return "Python 3.11+ is needed: make PYTHON=python3.12"
    if (system, machine) == ("Darwin", "x86_64"):
        return (
            "Numba has no wheel for an Intel Mac. Use Docker or another machine; "
            "on Apple silicon, use a Python that is built for arm64."
        )
    return None


if __name__ == "__main__":
    sys.exit(obstacle(sys.version_info, platform.system(), platform.machine()))
