from pathlib import Path

ROOT = Path(__file__).parent.parent
EXAMPLES = ROOT / "examples"
DATA = ROOT / "tests" / "data"
FAULTS = DATA / "faults"
RELEASES = sorted(DATA.glob("release-*"))
