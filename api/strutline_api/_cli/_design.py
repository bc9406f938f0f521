"""A design as a few lines for the terminal."""

from collections.abc import Iterator

from strutline._report.verdict import title_of, verdict_word
from strutline._result.design import DesignSummary
from strutline._wording import printed_width, translator


def design_lines(design: DesignSummary, lang: str) -> Iterator[str]:
    t = translator(lang)
    if design.members:
        yield ""
        yield _row(t("Members"), [t("Utilisation"), t("Phase")])
    for member in design.members:
        about = t(verdict_word(member)), member["section"], t(member["governing"] or "")
        figures = [_figure(member["utilisation"], ".3f"), _figure(member["phase"], "d")]
        yield _row(title_of(member["id"], lang), figures, *about)

    if design.situations:
        yield ""
        yield _row(t("situations"), [t("Moment"), t("Shear"), t("Support")])
    for situation in design.situations:
        figures = [_figure(situation[name], ".2f") for name in ("moment", "shear", "support_force")]
        governs = t("Governs") if situation["governs"] else ""
        yield _row(situation["name"], figures, t(verdict_word(situation["verdict"])), governs)

    if checks := [check for check in design.cross_checks if check["value"] is not None]:
        yield ""
        yield _row(t("cross_checks"), [t("Value"), t("Ours"), t("Required")])
    for check in checks:
        spec = ".3%" if check["kind"] == "building" else ".2f"
        figures = [_figure(check[name], spec) for name in ("value", "ours", "required")]
        word = "" if check["required"] is None else t(verdict_word(check))
        yield _row(title_of(check["id"], lang), figures, word, t(check.get("category") or ""))


def _figure(value: float | None, spec: str) -> str:
    return "-" if value is None else format(value, spec)


def _row(label: str, figures: list[str], *notes: str) -> str:
    columns = "".join(_padding(figure, 14) + figure for figure in figures)
    return f"{label}{_padding(label, 32)}{columns}  {'; '.join(filter(None, notes))}"


def _padding(text: str, width: int) -> str:
    return " " * (width - printed_width(text))
