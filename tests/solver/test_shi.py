"""D-Sheet Piling's files. Its figures are from Deltares' GEOLib test data (MIT licence)."""

import io
import random
import re
from dataclasses import replace

import numpy as np
import pytest
from openpyxl import load_workbook

import strutline
from strutline import CaseError, parse_case
from strutline.studies import run_study
from tests.samples import GOOD
from tests.shi import ANCHOR, Item, Stage, anchored, block, shi, soil

ANCHORED = anchored()


def peaks(data):
    result = strutline.analyse(parse_case(data))
    assert result.failure is None
    return [np.abs(column).max() for phase in result.phases for column in (phase.displacement, phase.moment)]


def refusal(data, **options):
    with pytest.raises(CaseError) as raised:
        parse_case(data, **options)
    return raised.value.problems


def line_of(data, text):
    return data[: data.index(text)].count(b"\n") + 1


class TestItsFigures:
    """The largest displacement, mm, and moment, kN·m, of each stage."""

    def test_bm4_4b_a_bank_steeper_than_its_sand(self):
        sand = soil(5000, Ko1=15000, GamDry=16, GamWet=19, Delta=0, LambdaType=0)
        stage = Stage((((0, 1), (0.2, 1), (0.4, 0), (4, 0)), -2), (-10, -10), culmann=True)
        data = shi(top=1, wall=[(-7, 8700, 1)], profiles=[[(1, sand)]], stages=[stage])
        assert peaks(data) == pytest.approx([33.3877, 26.9087], rel=0.01)

    def test_bm4_13d_reduced_wall_friction_on_coarse_elements(self):
        strengths = ((0, 30, 24), (-5, 35, 33), (-8, 38, 36))
        profile = [
            (top, soil(13000, GamDry=15, GamWet=15, Cohesion=15, Phi=phi, Delta=delta, LambdaType=0))
            for top, phi, delta in strengths
        ]
        stage = Stage((-5, 0), (-6, -1), (Item("UNIFORM LOADS", "Both", (60, 60)),), culmann=True)
        data = shi(wall=[(-11, 60000, 1)], profiles=[profile], stages=[stage], CalcMinorNodesOn=0)
        assert peaks(data) == pytest.approx([84.8483, 230.0113], rel=0.01)

    def test_bm4_5b_an_initial_stage(self):
        light, heavy = (Item("SURCHARGE LOADS", f"Load {q}", ((0, q), (500, q))) for q in (10, 20))
        both = {"water": (-100, -100), "culmann": True, "surcharges": ((light,), (light,))}
        first = Stage((((0, 0), (0.01, 1), (1000, 1)), 0), **both | {"surcharges": ((), (heavy,))})
        stages = [first, Stage((0, 0), **both), Stage((0, -1), **both)]
        sand = soil(1000, GamDry=10, GamWet=10, Delta=0, LambdaType=0)
        data = shi(wall=[(-21, 4.137e8, 1)], profiles=[[(2, sand)]], stages=stages, CalcFirstStageInitial=1)
        assert peaks(data) == pytest.approx([0, 0, 4.073, 12.9194, 7.3425, 40.9482], rel=0.01, abs=0.01)

    def test_bm3_4_an_unloading_modulus(self):
        pad = soil(100, Kb0=50, Ko0=50, GamDry=0, GamWet=0, Cohesion=2, Phi=0, Delta=0, LambdaType=0, Lp=4)
        loads = [
            Item("HORIZONTAL LINE LOADS", f"Load {force}", (0, force, 0, 0)) for force in (160, -120, 40)
        ]
        stages = [Stage((10, 10), (-11, -11), tuple(loads[:count])) for count in (1, 2, 3)]
        data = shi(top=10, wall=[(-10, 9e8, 1)], profiles=[[(10, pad)]], stages=stages, springs=(1, 1, 0))
        assert peaks(data) == pytest.approx(
            [80.0101, 399.9998, 40.0068, 100.0109, 60.0079, 200.0085], rel=0.01
        )

    def test_bm4_33a_secant_moduli(self):
        secants = {f"CurK{end}{branch}": 2000 / 2**branch for end in "bo" for branch in (1, 2, 3)}
        clay = soil(GamDry=15, GamWet=15, Cohesion=3, Phi=25, Delta=15, **secants)
        data = shi(
            wall=[(-6, 81.29032, 1)],
            profiles=[[(0, soil()), (-4, clay)]],
            stages=[Stage((-2, 0), (0, 0))],
            springs=(3, 0, 1),
        )
        assert peaks(data) == pytest.approx([228.7794, 6.1336], rel=0.01)

    def test_bm3_10_a_combined_wall(self):
        clay = {"GamDry": 14, "GamWet": 14, "Phi": 20, "Delta": 10}
        profile = [
            (0, soil(800, **clay)),
            (-5, soil(1600, **clay, LambdaType=0, La=0.22, Ln=0.66, Lp=5.2)),
            (-6, soil(25000, GamDry=17, LambdaType=0, La=0.11, Ln=0.5, Lp=14.35)),
        ]
        elements = [(-5, 397170, 2.33), (-10, 1592000, 0.53)]
        data = shi(wall=elements, profiles=[profile], stages=[Stage((0, -5), (-1, -1))], water_weight=9.81)
        assert peaks(data) == pytest.approx([214.1301, 363.5236], rel=0.01)


class TestStages:
    def phases(self, *stages, profiles=None):
        profiles = profiles or [[(0, soil())]]
        return strutline.analyse(
            parse_case(shi(wall=[(-12, 40000, 1)], profiles=profiles, stages=stages))
        ).phases

    def test_an_anchor_pulls_to_its_side_a_strut_pushes_from_it_and_both_can_go_and_come_back(self):
        strut = Item("STRUTS", "Strut", (-1, 2e8, 1e-3, 5, 500, 0, 0, 1))
        stands = [(ANCHOR, strut), (), (ANCHOR,)]
        phases = self.phases(*(Stage((-2, 0), (-9, -9), items, prestress=10) for items in stands))
        assert [[(s.number, s.pushes, s.force) for s in phase.supports] for phase in phases] == [
            [(1, "right", pytest.approx(10)), (2, "right", 10)],
            [],
            [(3, "right", pytest.approx(10))],
        ]
        assert phases[0].supports[0].vertical_force > 0

    def test_a_load_acts_only_in_the_stages_that_list_it(self):
        loads = Item("HORIZONTAL LINE LOADS", "Push", (0, 5, 0, 0)), Item("MOMENTS", "Turn", (0, 7, 0, 0))
        loaded, bare = self.phases(Stage((0, 0), (-9, -9), loads), Stage((0, 0), (-9, -9)))
        assert [loaded.shear[0], loaded.moment[0], bare.shear[0], bare.moment[0]] == pytest.approx(
            [5, -7, 0, 0]
        )

    def test_the_top_is_moved_held_and_freed(self):
        phases = self.phases(*(Stage((-2, 0), (-9, -9), top=top) for top in (-0.006, -0.006, None)))
        assert [(round(phase.displacement[0], 6), len(phase.rigid_supports)) for phase in phases[:2]] == [
            (-6, 1)
        ] * 2
        assert phases[2].rigid_supports == ()

    def test_another_profile_changes_the_soil_down_past_the_toe_and_brings_its_excess_pressure(self):
        profiles = [
            [(0, soil())],
            [(0, soil()), (-4, soil(3000), 0, 16), (-8, soil(2000)), (-20, soil(Phi=20))],
        ]
        _, changed = self.phases(Stage((-2, 0), (0, 0)), Stage((-2, 0), (0, 0), profile=1), profiles=profiles)
        row = np.abs(changed.depth - 6).argmin()
        depth = changed.depth[row]
        assert (changed.right.kh[row], changed.right.water[row]) == pytest.approx(
            (3000, 10 * depth + 4 * (depth - 4))
        )
        assert changed._site.right.strata[-1].layer.phi == 20


class TestAsACase:
    def test_json_keeps_all_of_it(self):
        case = parse_case(ANCHORED)
        again = parse_case(strutline.format_case(case, "json")[0].encode())
        assert again == case
        assert strutline.analyse(again).summary == strutline.analyse(case).summary

    def test_rio_refuses_by_name_what_it_cannot_hold(self):
        with pytest.raises(CaseError) as raised:
            strutline.format_case(parse_case(ANCHORED), "rio")
        named = {re.search("`(.*)`", problem.detail)[1] for problem in raised.value.problems}
        assert named >= {
            "pressure_history",
            "set_limit_method",
            "set_surface",
            "surface_surcharge",
            "yield_force",
        }
        assert {problem.code for problem in raised.value.problems} == {"beyond_rio"}

    def test_rules_that_are_the_defaults_can_still_be_written(self):
        case = replace(parse_case(GOOD), rules=strutline.case.Rules())
        assert parse_case(strutline.format_case(case, "rio")[0].encode()) == parse_case(GOOD)

    def test_it_moves_alike_in_tf(self):
        case = parse_case(anchored(springs=(3, 0, 1)))
        first, second = (
            strutline.analyse(one).phases[-1] for one in (case, strutline.convert_units(case, "tf"))
        )
        np.testing.assert_allclose(second.displacement, first.displacement, atol=1e-5)
        assert first.utilisation["support_1"].utilisation == pytest.approx(
            second.utilisation["support_1"].utilisation
        )

    def test_a_study_takes_it(self):
        spec = {
            "kind": "shortest_wall",
            "case": ANCHORED.decode(),
            "limits": {"displacement": 60},
            "step": 1,
            "max_depth": 15,
        }
        found = run_study(spec)
        assert 7 < found["toe_depth"] <= 13
        assert "invalid" not in [run["status"] for run in found["runs"]]

    @pytest.mark.parametrize("lang", ["en", "zh-TW"])
    def test_the_workbook_shows_the_new_mechanics(self, lang):
        rigid, normal = (
            Item("RIGID SUPPORTS", "Slab", (-0.5, 0, 1)),
            Item("NORMAL FORCES", "N", (90, 80, 90, 70, 0, 0)),
        )
        stages = [Stage((-3, 0), (-3, -2), (ANCHOR, rigid, normal), culmann=True)]
        result = strutline.analyse(parse_case(anchored(stages=stages, wall=[(-13, 40000, 2)])))
        book = load_workbook(io.BytesIO(strutline.build_report(result, lang=lang)))
        cells = [cell for sheet in book for row in sheet.values for cell in row]
        text = "\n".join(cell for cell in cells if isinstance(cell, str))
        assert ("Culmann" in text, "(3, 80)" in text, "M\n(kN·m)" in text, "M\n(kN·m/m)" in text) == (
            True,
            True,
            True,
            False,
        )
        (phase,) = result.phases
        for value in (phase.rigid_supports[0].force, phase.supports[0].vertical_force):
            assert any(cell == pytest.approx(value) for cell in cells if isinstance(cell, float))


class TestScope:
    @pytest.mark.parametrize(
        ("model", "words"),
        [
            ({0: 1}, "single pile"),
            ({9: 0}, "plastic wall"),
            ({10: 1}, "wooden wall"),
            ({5: 1}, "probabilistic"),
        ],
    )
    def test_what_is_not_modelled_is_refused_by_name(self, model, words):
        (problem,) = refusal(anchored(model=model))
        assert (problem.code, words in problem.detail) == ("not_supported", True)
        assert problem.line == line_of(ANCHORED, b"[MODEL]") + 1 + next(iter(model))

    @pytest.mark.parametrize(
        ("lines", "words"),
        [
            (
                block("SOIL DISPLACEMENTS", *block("TABLE", *block("DATA", "1 -2.0 0.05"))),
                "soil displacements",
            ),
            (block("EARTHQUAKE"), "[EARTHQUAKE]"),
        ],
    )
    def test_so_is_a_block_that_would_be_dropped(self, lines, words):
        (problem,) = refusal(ANCHORED.replace(b"[WATER]", "\n".join([*lines, "[WATER]"]).encode()))
        assert (problem.code, words in problem.detail) == ("not_supported", True)

    @pytest.mark.parametrize(
        ("changes", "words"),
        [
            ({"InputCalculationType": 2}, "partial factors"),
            ({"InputCalculationType": 3}, "Kranz"),
            ({"IsVibrationCalculation": 1}, "vibration"),
            ({"model": {6: 1}}, "vertical balance"),
        ],
    )
    def test_another_calculation_gets_the_standard_one_and_a_word_on_it(self, changes, words):
        case = parse_case(anchored(**changes))
        assert case == parse_case(ANCHORED)
        assert [words in note.detail for note in case.notes if note.code == "standard_calculation"] == [True]

    def test_another_version_is_named(self):
        assert "other_version" in [
            note.code for note in parse_case(ANCHORED.replace(b"=1034", b"=1033")).notes
        ]

    def test_it_is_always_in_kn(self):
        assert refusal(ANCHORED, units="tf")[0].code == "bad_option"


class TestDamage:
    @pytest.mark.parametrize(
        "saved",
        [
            lambda text: text.replace("\r", "").encode("utf-8-sig"),
            lambda text: text.encode("utf-16"),
            lambda text: text.replace("\r\n", " \t\r\n\r\n").encode(),
            lambda text: re.sub(r"(?<=\d)\.(?=\d)", ",", text).encode(),
            lambda text: (text + "[OUTPUT DATA]\r\nanything").encode(),
        ],
        ids=["bom", "utf-16", "spacing", "decimal commas", "a dump"],
    )
    def test_however_it_was_saved(self, saved):
        assert parse_case(saved(ANCHORED.decode())) == parse_case(ANCHORED)

    @pytest.mark.parametrize("encoding", ["cp1252", "cp950"])
    def test_names_in_a_code_page_and_names_like_blocks(self, encoding):
        name = "Tirant précontraint" if encoding == "cp1252" else "第一層地錨"
        case = parse_case(
            ANCHORED.decode().replace("Upper anchor", name).replace("Stage 2", "[STAGE 2]").encode(encoding)
        )
        assert (case.phases[1].name, case.phases[1].actions[0].name) == ("[STAGE 2]", name)

    @pytest.mark.parametrize(
        ("old", "new", "code"),
        [
            (b"SoilPhi=25", b"SoilPhi=2x5", "not_a_number"),
            (b"SoilPhi=25", b"SoilPhi=nan", "not_a_number"),
            (b"1 60 Upper anchor", b"1 60 Lower anchor", "unknown_name"),
            (b"1 -1.5 210000000.0", b"1 -15 210000000.0", "off_the_wall"),
            (b"2 -5 0 0 Soil 1", b"2 5 0 0 Soil 1", "out_of_order"),
            (b"2 = number of items", b"3 = number of items", "wrong_count"),
            (b"3 Number of Construction", b"301 Number of Construction", "out_of_range"),
            (b"0 Struts present", b"0 Spring supports present", "missing_line"),
            (b"[END OF SURFACES]", b"[END OF SURFACE]", "unclosed_block"),
        ],
    )
    def test_an_error_names_its_line(self, old, new, code):
        problem = refusal(ANCHORED.replace(old, new, 1))[0]
        assert (problem.code, problem.line) == (code, line_of(ANCHORED, old))

    def test_a_stage_that_the_count_leaves_out_is_not_dropped(self):
        (problem,) = refusal(ANCHORED.replace(b"3 Number of Construction", b"2 Number of Construction"))
        assert (problem.code, problem.line) == ("unexpected_line", line_of(ANCHORED, b"Stage 3"))

    @pytest.mark.parametrize(("padding", "count"), [(b"\r\n", 20_000), (b" ", 1_000_000)])
    def test_the_limits_of_any_file(self, padding, count):
        assert refusal(ANCHORED.replace(b"[WATER]", padding * count + b"[WATER]"))[0].code == "too_large"

    @pytest.mark.parametrize("seed", range(8))
    def test_random_damage_gives_a_result_or_errors_with_lines(self, seed):
        rng = random.Random(seed)
        junk = [
            b"",
            b"0",
            b"-1",
            b"1e-300",
            b"1e14",
            b"-1e14",
            b"0.001",
            b"x",
            b"99",
            b"-60",
            b"1e999",
            b"[A]",
        ]
        for _ in range(60):
            lines = anchored(springs=rng.choice([(1, 0, 0), (3, 1, 0), (3, 0, 1)]), CalcMinorNodesOn=0).split(
                b"\r\n"
            )
            row = rng.randrange(len(lines))
            words = re.split(b"([ =])", lines[row])
            words[2 * rng.randrange(len(words) // 2 + 1)] = rng.choice(junk)
            lines[row : row + 1] = rng.choice([[], [lines[row]] * 2, *[[b"".join(words)]] * 4])
            try:
                result = strutline.analyse(parse_case(b"\n".join(lines), name="wall.shi"))
            except CaseError as error:
                assert all(problem.line and problem.detail_zh for problem in error.problems)
            else:
                assert all(np.isfinite(phase._table).all() for phase in result.phases)
