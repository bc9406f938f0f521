import argparse
import os
from importlib import import_module

from harness.processes import NotInstalled

GROUPS = ("solver", "release", "start", "report", "service", "heavy", "faults")

parser = argparse.ArgumentParser(
    prog="benchmarks", description="Measure Strutline against its speed targets."
)
parser.add_argument("--only", choices=GROUPS)
parser.add_argument("--short", action="store_true", help="Only show that each runs; the figures mean little.")
arguments = parser.parse_args()
for group in [arguments.only] if arguments.only else GROUPS:
    try:
        for name, figure, target in import_module(f"benchmarks.{group}").measure(arguments.short):
            print(f"{name:70}{figure:10.2f}  {target}", flush=True)
    except NotInstalled as error:
        if os.environ.get("CI"):
            raise
        print(f"The rest of {group} is left out: {error}.", flush=True)
