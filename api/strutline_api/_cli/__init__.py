"""The `strutline` command. Each subcommand is the `command` of the module of its name."""

import atexit
import gc
import os
import sys
from importlib import import_module

import click

from strutline import CaseError, __version__

from ._terminal import echo_errors

LANGUAGE = "strutline.lang"
"""Its key in the context of a command that has `--lang`."""
BAD_INPUT = 2
COLLAPSE = 3
NOT_PASSED = 4

_COMMANDS = ["serve", "run", "convert", "section", "study", "readings", "submit", "worker", "migrate", "keys"]


class _LazyGroup(click.Group):
    """Imports only the subcommand asked for, so that `run` loads no server code."""

    def list_commands(self, ctx: click.Context) -> list[str]:
        return _COMMANDS

    def get_command(self, ctx: click.Context, cmd_name: str) -> click.Command | None:
        return import_module(f".{cmd_name}", __name__).command if cmd_name in _COMMANDS else None

    def invoke(self, ctx: click.Context) -> object:
        try:
            return super().invoke(ctx)
        except CaseError as error:
            echo_errors(error.problems, ctx.meta.get(LANGUAGE, "en"))
            sys.exit(BAD_INPUT)
        except BrokenPipeError:
            raise
        except OSError as error:
            raise click.ClickException(str(error)) from error


@click.group(cls=_LazyGroup, context_settings={"help_option_names": ["-h", "--help"]})
@click.version_option(__version__, prog_name="strutline")
def main() -> None:
    """Analyse staged deep excavations.

    Exit codes: 0 done, 2 bad input, 3 the wall collapses, 4 the verdict does not pass under --strict,
    1 anything else.
    """
    # The matrices are tiny: more BLAS threads only cost start-up time and fight other workers.
    for name in ("OPENBLAS_NUM_THREADS", "OMP_NUM_THREADS"):
        os.environ.setdefault(name, "1")
    # Loading the solver makes so many lasting objects that collecting would be a third of a short run.
    gc.set_threshold(100_000)
    atexit.register(gc.freeze)
