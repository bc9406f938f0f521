"""Run a command for as long as standard input stays open, then kill its whole process group.

The launcher holds the other end, so even a kill -9 of it leaves no part behind; and a part that
dies takes its own children with it. This is run as a script, in a session of its own.
"""

import os
import signal
import subprocess
import sys
import threading


def main(descriptors: str, *command: str) -> None:
    child = subprocess.Popen(
        command, stdin=subprocess.DEVNULL, pass_fds=[int(fd) for fd in descriptors.split()]
    )
    signal.signal(signal.SIGTERM, lambda *_: child.terminate())

    def watch() -> None:
        os.read(0, 1)
        os.killpg(0, signal.SIGKILL)

    threading.Thread(target=watch, daemon=True).start()
    child.wait()
    os.killpg(0, signal.SIGKILL)


if __name__ == "__main__":
    main(*sys.argv[1:])
