"""The struts, wales and wall with the least steel, or cost, that pass.

Each choice of struts and wall is analysed. Wales are no part of the analysis, so each is then the lightest
that carries its level's force.
"""

from collections.abc import Mapping
from dataclasses import replace
from functools import partial
from math import inf
from typing import TYPE_CHECKING, Any

from .._derivation.records import changed, with_records
from .._formats.json_case import case_to_dict
from .._problems import Problem, placed_under
from .._report.verdict import names_of
from .._result.design import Member
from ..aids._catalogue import catalogue
from ..case import Case, Design, InstallSupport, Piles, Struts, SupportDesign, Wales
from ._design_options import Option, strut_options, wale_options, wall_options, with_wall
from ._display import Display
from ._edits import Edits, new_section, setting
from ._least_search import Choice, LeastSearch, Trial
from ._messages import message, refuse
from ._study import Study
from ._toe import has_fixed_water, toe_edits

if TYPE_CHECKING:
    from .._analysis import Outline
    from .._design.bracing import Bracing

_BY_LIMITS = {"embedment", "embedment_strength", "heave", "boiling", "piping", "uplift"}


class LightestDesign(Study):
    """A choice is an option for the wall, and then one for each strut."""

    def prepare(self) -> None:
        spec, case = self.spec, self.varier.case
        placed = case._actions(InstallSupport)
        self._numbers = {pointer: number for number, (pointer, _) in enumerate(placed, 1)}
        self._supports = {number: record for number, (_, record) in enumerate(placed, 1)}
        self._struts = {number: strut_options(spec, self._supports[number]) for number in self._to_size()}
        self._walls = wall_options(spec, case)
        self._base = self._with_design(case)
        self._wales = {
            number: wale_options(spec, (support.design and support.design.wale_count) or self._wale_count())
            for number, support in self._supports.items()
            if spec["choose_wales"] and support._kind != "slab"
        }
        if not (self._struts or self._wales or len(self._walls) > 1):
            refuse(
                "bad_spec.needs",
                "",
                what="lightest_design",
                names="`supports` / `wall_sections` / `toe_depths`",
            )
        if "toe_depths" in spec and has_fixed_water(case):
            self.warnings.append(message("fixed_water"))
        self.step_count = 1

    def _to_size(self) -> list[int]:
        steel = [number for number, support in self._supports.items() if support._kind == "steel"]
        numbers = sorted(set(self.spec.get("supports", steel)))
        for number in numbers:
            if number not in self._supports:
                refuse("bad_spec.no_such_support", "/supports", number=number)
            if number not in steel or not self._supports[number].section:
                refuse("bad_spec.no_strut", "/supports", number=number)
        return numbers

    def _with_design(self, case: Case) -> Case:
        """Whatever is chosen is checked."""
        design = case.design or Design()
        for number in self._struts:
            own = self._supports[number].design or SupportDesign()
            if not (own.unbraced_length or (design.struts or Struts()).unbraced_length):
                names = "`design.struts.unbraced_length`"
                refuse("bad_spec.needs", "/case/design", what="lightest_design", names=names)
        if "wall_thicknesses" in self.spec and not (design.diaphragm and design.diaphragm.cage):
            refuse("bad_spec.needs", "/case/design", what="wall_thicknesses", names="`design.diaphragm.cage`")
        if case.design:
            design = design._as_checked()
        for name, default, is_chosen in (
            ("struts", Struts(), self._struts),
            ("wales", Wales(), self.spec["choose_wales"] and self._supports),
            ("piles", Piles(), "wall_sections" in self.spec),
        ):
            if is_chosen and not getattr(design, name):
                design = changed(design, **{name: default})
        return changed(case, design=design)

    def _wale_count(self) -> int:
        assert self._base.design
        return (self._base.design.wales or Wales()).count

    def _case_for(self, choice: Choice, wales: Mapping[int, Option]) -> Case:
        struts = self._struts_of(choice)

        def sized(pointer: str, record: Any) -> Any:
            number = self._numbers.get(pointer, 0)
            if strut := struts.get(number):
                section = changed(record.section, name=strut.section, count=strut.members, area=None)
                record = changed(record, section=section, stiffness=None)
            if wale := wales.get(number):
                record = changed(record, design=replace(record.design or SupportDesign(), wale=wale.section))
            return record

        return self.varier.derive(with_wall(with_records(self._base, sized), self._walls[choice[0]]))

    def _struts_of(self, choice: Choice) -> dict[int, Option]:
        return {n: options[pick] for (n, options), pick in zip(self._struts.items(), choice[1:], strict=True)}

    def _outcome(self, choice: Choice) -> dict[str, Any]:
        """What it does not meet, its wales, and the struts that its forces call for."""
        run, found = self.solve(partial(self._case_for, choice, {}))
        if run["status"] != "ok" or not (found and found.design):
            return {
                "unmet": [run["status"]],
                "wales": [],
                "guess": list(choice),
                "hopeless": _is_hopeless(found),
            }
        bracing, verdict = found.design.bracing, run["verdict"]
        wales = [self._lightest_wale(bracing, number) for number in self._wales]
        carried = {
            f"wale_{number}" for number, pick in zip(self._wales, wales, strict=True) if pick is not None
        }
        names = dict.fromkeys((*run["unmet"], *verdict["failed"], *verdict["unchecked"]))
        struts = [self._lightest_strut(bracing, number) for number in self._struts]
        return {
            "unmet": [name for name in names if name not in carried],
            "wales": wales,
            "guess": [choice[0], *struts],
            "hopeless": _is_hopeless(found),
        }

    def _lightest_wale(self, bracing: "Bracing", number: int) -> int | None:
        sections = (catalogue()["h"][option.section] for option in self._wales[number])
        return next(
            (pick for pick, section in enumerate(sections) if bracing.wale_carries(number, section)), None
        )

    def _lightest_strut(self, bracing: "Bracing", number: int) -> int:
        options = self._struts[number]
        for pick, option in enumerate(options):
            if bracing.strut_carries(number, catalogue()["h"][option.section], option.members):
                return pick
        return len(options) - 1

    def _wales_of(self, picks: list[int]) -> dict[int, Option]:
        return {n: options[pick] for (n, options), pick in zip(self._wales.items(), picks, strict=True)}

    def run_step(self, index: int) -> dict[str, Any]:
        outcomes: dict[Choice, dict[str, Any]] = {}
        variables = [self._walls, *self._struts.values()]

        def attempt(choice: Choice) -> Trial:
            outcome = outcomes[choice] = self.recall(choice, partial(self._outcome, choice))
            if outcome["unmet"]:
                return Trial(inf, tuple(outcome["guess"]), outcome["hopeless"])
            chosen = [options[pick] for options, pick in zip(variables, choice, strict=True)]
            cost = sum(option.cost for option in (*chosen, *self._wales_of(outcome["wales"]).values()))
            return Trial(cost, tuple(outcome["guess"]))

        costs = [[option.cost for option in options] for options in variables]
        least_wales = sum(options[0].cost for options in self._wales.values())
        search = LeastSearch(costs, least_wales, attempt, self.spec["max_runs"])
        heaviest = tuple(len(options) - 1 for options in self._struts.values())
        proven = search.run([(wall, *heaviest) for wall in reversed(range(len(self._walls)))])
        nearest = search.best or min(outcomes, key=lambda choice: _distance(outcomes[choice]))
        return outcomes[nearest] | {"choice": list(nearest), "proven": proven, "runs": len(outcomes)}

    def conclude(self, steps: list[dict[str, Any]]) -> tuple[Problem, dict[str, Any]]:
        (step,) = steps
        display = Display(self.case.units)
        found = dict.fromkeys(("steel", "cost", "toe_depth", "verdict", "case"))
        found |= {"sections": [], "unmet": step["unmet"], "proven": step["proven"], "run_count": step["runs"]}
        found["display"] = display.content
        if not step["proven"]:
            self.warnings.append(message("not_proven", count=step["runs"]))
        if step["unmet"]:
            return message("answer.no_design", names=names_of(step["unmet"])), found

        choice, wales = tuple(step["choice"]), self._wales_of(step["wales"])
        case = self._case_for(choice, wales)
        run, outline = self.solve(lambda: case)
        assert outline
        assert outline.design
        self.judge_answer(run)
        self.warnings += [placed_under("/case", warning) for warning in outline.design.warnings]
        members = {member.id: member for member in outline.design.members}
        chosen = {f"strut_{number}": option for number, option in self._struts_of(choice).items()}
        chosen |= {f"wale_{number}": option for number, option in wales.items()}
        if (wall := self._walls[choice[0]]).cost:
            chosen["wall"] = wall
        sections = [
            _entry(name, option, members, priced="prices" in self.spec) for name, option in chosen.items()
        ]
        _show(display, sections, case.wall.toe)
        steel, cost = (sum(entry[name] or 0.0 for entry in sections) for name in ("steel", "cost"))
        found |= {"steel": steel, "toe_depth": case.wall.toe, "verdict": run["verdict"], "sections": sections}
        found |= {"case": case_to_dict(case), "edits": self._edits(case, self._walls[choice[0]], wales)}
        if "prices" in self.spec:
            return message("answer.cheapest", steel=steel, cost=cost), found | {"cost": cost}
        return message("answer.design", steel=steel), found

    def _edits(self, found: Case, wall: Option, wales: Mapping[int, Option]) -> Edits:
        """The toe comes last, since it may take actions away."""
        case = self.varier.case
        edits = setting({"/design": found.design} if found.design != case.design else {})
        supports = found._supports()
        for pointer, number in self._numbers.items():
            edits += new_section(pointer, supports[number - 1]) if number in self._struts else []
            edits += setting({f"{pointer}/design/wale": wales[number].section} if number in wales else {})
        if wall.section or wall.thickness:
            for index, segment in enumerate(found.wall.segments):
                edits += new_section(f"/wall/segments/{index}", segment)
        return edits + (toe_edits(case, wall.toe) if wall.toe else [])


def _is_hopeless(found: "Outline | None") -> bool:
    """Whether the wall fails at the soil's limits, which the stiffness of a strut does not change.

    Under an axial load it does, by way of the wall's sway.
    """
    if found is None or any(phase.site.axial for phase in found.phases):
        return False
    failures: list[Any] = [found.failure.to_dict()] if found.failure else []
    verdicts = [found.summary.verdict]
    for situation in found.design.situations if found.design else ():
        failures += [situation.failure] if situation.failure else []
        verdicts.append(situation.summary.verdict)
    mechanisms = {failure["mechanism"]["kind"] for failure in failures if failure.get("mechanism")}
    failed = {name for verdict in verdicts for name in verdict.failed}
    return bool(mechanisms - {"buckling"} or failed & _BY_LIMITS)


def _distance(outcome: dict[str, Any]) -> tuple[bool, int]:
    """From passing. One that stood is nearer than any that did not."""
    return outcome["unmet"][0] in ("wall_collapse", "not_converged", "invalid"), len(outcome["unmet"])


def _entry(name: str, option: Option, members: Mapping[str, Member], *, priced: bool) -> dict[str, Any]:
    own = (
        [m for m in members.values() if m.segment and m.kind != "lagging"]
        if name == "wall"
        else [members[name]]
    )
    return {
        "id": name,
        "section": option.section or (own[0].section if own else ""),
        "count": option.members,
        "utilisation": max((member.utilisation or 0.0 for member in own), default=None),
        "steel": option.steel,
        "cost": option.cost if priced else None,
    }


def _show(display: Display, sections: list[dict[str, Any]], toe: float) -> None:
    heads = {"section": "Section", "count": "Count", "utilisation": "Utilisation", "steel": "Steel (kg/m)"}
    if sections[0]["cost"] is not None:
        heads["cost"] = "Cost"
    rows = [
        [
            display.word("Wall to {toe:g} m", toe=toe)
            if entry["id"] == "wall"
            else display.title(entry["id"]),
            *(entry[key] for key in heads),
        ]
        for entry in sections
    ]
    display.table("Members", ["Member", *heads.values()], rows)
