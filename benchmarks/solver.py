import tracemalloc
from collections.abc import Callable, Iterator
from dataclasses import replace
from functools import partial
from pathlib import Path

import numpy as np

from harness.cases import EXAMPLES
from strutline import analyse, read_case
from strutline.case import Case, Excavate, Phase, SetLimitMethod

from .peer import Peer
from .timing import Figure, medians


def _peak_memory(case: Case) -> int:
    tracemalloc.start()
    analyse(case)
    _, peak = tracemalloc.get_traced_memory()
    tracemalloc.stop()
    return peak


def _afresh(path: Path, count: int) -> Callable[[], object]:
    """Analyses a case that was read beforehand, a new one each time, since a case remembers some work."""
    cases = iter([read_case(path) for _ in range(count)])
    return lambda: analyse(next(cases))


def measure(short: bool) -> Iterator[Figure]:
    path = EXAMPLES / "anchored-clay-peat.RIO"
    case = read_case(path)
    peer, last = Peer(case), analyse(case).phases[-1]
    ours = np.abs([last.displacement, last.moment]).max(axis=1)
    yield (
        "Solver: difference from OpenSeesPy's answer, %",
        100 * np.abs(peer.solve() / ours - 1).max(),
        "at most 1.5",
    )
    rounds = 3 if short else 60
    own_time, peer_time = medians(rounds, _afresh(path, (rounds + 1) * 20), peer.solve, repeat=20)
    own_alone, peer_alone = medians(200, _afresh(path, 201), peer.solve)
    yield "Solver: analyse, ms", own_time, ""
    yield "Solver: OpenSeesPy, ms", peer_time, ""
    yield "Solver: times as fast", peer_time / own_time, "at least 8"
    yield "Solver: the same with the two taking turns at every call", peer_alone / own_alone, ""

    large = _afresh(EXAMPLES / "top-down-buttresses.RIO", 51)
    yield "Solver: analyse on 14 phases, ms", medians(50, large)[0], ""

    designed = _afresh(EXAMPLES / "design/sheet-piles.json", 21)
    yield "Solver: analyse with members and two design situations, ms", medians(20, designed)[0], ""
    wedges = [SetLimitMethod(side=side, method="culmann") for side in ("left", "right")]
    first = Phase(actions=(*wedges, *case.phases[0].actions))
    by_wedges = replace(case, phases=(first, *case.phases[1:]))
    yield "Solver: analyse with Culmann's wedges, ms", medians(5, partial(analyse, by_wedges))[0], ""

    def in_lifts(count: int) -> Case:
        lifts = [Phase(actions=(Excavate(side="left", depth=2 + 4 * (n + 1) / count),)) for n in range(count)]
        return replace(case, phases=(*case.phases[:2], *lifts), element_length=0.05)

    for name, pair in (
        ("nodes", [replace(case, element_length=length) for length in (0.125, 0.0125)]),
        ("phases", [in_lifts(count) for count in (8, 98)]),
    ):
        sizes = [
            len(np.unique(analyse(c).phases[0].depth)) if name == "nodes" else len(c.phases) for c in pair
        ]
        few, many = medians(10, *(partial(analyse, c) for c in pair))
        tenfold = 10 * sizes[0] / sizes[1]
        yield f"Growth: time for ten times the {name}", tenfold * many / few, "at most 12"
        yield (
            f"Growth: memory for ten times the {name}",
            tenfold * _peak_memory(pair[1]) / _peak_memory(pair[0]),
            "at most 12",
        )
