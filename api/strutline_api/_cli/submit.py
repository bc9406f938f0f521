"""`strutline submit`: send files as a batch, and fetch what comes of them."""

import io
import json
import sys
import time
import zipfile
from collections.abc import Iterator
from hashlib import sha256
from pathlib import Path, PurePosixPath
from typing import Any, NamedTuple
from uuid import uuid4

import click
import httpx
from tqdm import tqdm

from strutline._limits import MAX_BYTES
from strutline._report.words import Words

from .._http.names import UniqueNames, safe_path
from . import BAD_INPUT, COLLAPSE, NOT_PASSED
from ._client import QUIET_SECONDS, Client, Refused
from ._options import cover_options, lang_option, off_option, strict_option
from ._terminal import echo_lines

_STATE = ".strutline-submit.json"


class _Wanted(NamedTuple):
    """One file of each job."""

    route: str
    ending: str
    query: dict[str, Any]


@click.command("submit")
@click.argument(
    "paths", metavar="FILES_OR_FOLDERS", nargs=-1, required=True, type=click.Path(exists=True, path_type=Path)
)
@click.option("--url", required=True, help="The service, such as http://127.0.0.1:8000.")
@click.option(
    "--out",
    required=True,
    type=click.Path(file_okay=False, path_type=Path),
    help="The folder for the results.",
)
@click.option("--key", envvar="STRUTLINE_API_KEY", show_envvar=True, help="An API key.")
@click.option(
    "--reports/--no-reports", default=True, help="Also fetch each Excel report, which takes far longer."
)
@click.option("--pdf", is_flag=True, help="Also fetch each calculation book.")
@cover_options
@lang_option
@strict_option
@off_option
def command(
    paths: tuple[Path, ...],
    url: str,
    out: Path,
    key: str | None,
    reports: bool,
    pdf: bool,
    firm: str | None,
    revision: str | None,
    nodes: bool,
    lang: str,
    strict: bool,
    off: tuple[str, ...],
) -> None:
    """Run .RIO, JSON and .shi files on a service. Run it again to resume: nothing is submitted twice."""
    archive = _pack(paths, out)
    out.mkdir(parents=True, exist_ok=True)
    # The key is on disk before the upload, so that a rerun after any interruption gets the same batch.
    options = " ".join((url.rstrip("/"), lang, str(reports), *off))
    state, digest = out / _STATE, sha256(archive + options.encode()).hexdigest()
    if not state.exists():
        _save(state, json.dumps({"files": digest, "key": uuid4().hex}).encode())
    saved = json.loads(state.read_text())
    if saved["files"] != digest:
        raise click.UsageError(f"{out} holds the results of other files or options. Choose another --out.")

    with httpx.Client(
        base_url=url, headers={"Authorization": f"Bearer {key}"} if key else {}, timeout=120
    ) as http:
        client = Client(http)
        batch = client.call(
            "POST",
            "/v1/batches",
            content=archive,
            params={"reports": "now" if reports else "on_request", "lang": lang, "off": off},
            headers={"Content-Type": "application/zip", "Idempotency-Key": saved["key"]},
        ).json()
        link = f"/v1/batches/{batch['id']}"
        _follow(client, batch)
        rows = client.call("GET", f"{link}/table").json()["rows"]
        for ending in ("csv", "xlsx"):
            _save(out / f"comparison.{ending}", _fetch(client, f"{link}/table.{ending}", {"lang": lang}))
        wanted = [_Wanted("result", "result.json", {})]
        if reports:
            wanted.append(_Wanted("report.xlsx", "xlsx", {"lang": lang}))
        if pdf:
            query = {"lang": lang, "nodes": nodes, "firm": firm, "revision": revision}
            wanted.append(_Wanted("report.pdf", "pdf", {k: v for k, v in query.items() if v is not None}))
            # Books that were fetched with another cover would pass for these.
            if saved.setdefault("cover", query) != query:
                raise click.UsageError(f"{out} holds books with another cover. Choose another --out.")
            _save(state, json.dumps(saved).encode())
        _download(client, rows, out, wanted)

    echo_lines(_outcomes(rows, out, Words(lang)), err=True)
    sys.exit(_exit_code(rows, strict))


def _follow(client: Client, batch: dict[str, Any]) -> None:
    moved = time.monotonic()
    with tqdm(total=batch["progress"]["total"], desc="Solving", unit="case", disable=None) as bar:
        done = 0
        while batch["status"] in ("queued", "running"):
            time.sleep(0.5)
            batch = client.call("GET", batch["links"]["self"]).json()
            if step := batch["progress"]["done"] - done:
                done, moved = done + step, time.monotonic()
                bar.update(step)
            elif time.monotonic() - moved > QUIET_SECONDS:
                moved = time.monotonic()
                is_begun = batch["counts"]["running"]
                client.explain_wait(
                    "batch", "a long case is running." if is_begun else "the workers have other work."
                )


def _outcomes(rows: list[dict[str, Any]], out: Path, words: Words) -> Iterator[str]:
    passed = sum(row.get("verdict") == "pass" for row in rows)
    yield words.say("terminal.cases_pass", passed=passed, count=len(rows))
    for row in rows:
        if row["status"] != "succeeded":
            yield f"{row['name']}: {row['error_detail'] or words(row['status'])}"
        elif row["failed_checks"]:
            yield words.say("terminal.case_fails", name=row["name"], names=row["failed_checks"])
        elif row.get("unchecked"):
            yield words.say("terminal.case_unchecked", name=row["name"], names=row["unchecked"])
    if off := sorted({row.get("switched_off") or "" for row in rows} - {""}):
        yield words.say("terminal.switched_off", names="; ".join(off))
    ran = sum(row["status"] == "succeeded" for row in rows)
    yield words.say("terminal.cases_ran", ran=ran, count=len(rows), folder=out)


def _exit_code(rows: list[dict[str, Any]], strict: bool) -> int:
    codes = {row["error"] for row in rows if row["status"] != "succeeded"}
    if codes - {"invalid_case", "wall_collapse"}:
        return 1
    if codes:
        return BAD_INPUT if "invalid_case" in codes else COLLAPSE
    return NOT_PASSED if strict and any(row.get("verdict") != "pass" for row in rows) else 0


def _pack(paths: tuple[Path, ...], out: Path) -> bytes:
    """The same files always give the same bytes."""
    found: dict[Path, str] = {}
    for path in paths:
        for file in sorted(path.rglob("*")) if path.is_dir() else [path]:
            name = file.relative_to(path if path.is_dir() else path.parent)
            ours = file.name.endswith(".result.json") and file.resolve().is_relative_to(out.resolve())
            wanted = file.suffix.lower() in (".rio", ".json", ".shi") and not any(
                part.startswith(".") for part in name.parts
            )
            if file.is_file() and (file == path or (wanted and not ours)):
                folder = f"{path.resolve().name}/" if path.is_dir() and len(paths) > 1 else ""
                found[file.resolve()] = safe_path(folder + name.as_posix())
    if not found:
        raise click.UsageError("No .RIO, JSON or .shi file was found.")
    stream, unique = io.BytesIO(), UniqueNames()
    with zipfile.ZipFile(stream, "w") as archive:
        for file, entry in found.items():
            with file.open("rb") as source:
                archive.writestr(
                    zipfile.ZipInfo(unique(entry)), source.read(MAX_BYTES + 1), zipfile.ZIP_DEFLATED
                )
    return stream.getvalue()


def _download(client: Client, rows: list[dict[str, Any]], out: Path, wanted: list[_Wanted]) -> None:
    unique = UniqueNames()
    unique("comparison")
    for row in tqdm(rows, desc="Downloading", unit="case", disable=None):
        stem = unique(str(PurePosixPath(safe_path(row["name"])).with_suffix("")))
        for route, ending, query in wanted if row["has_result"] else ():
            if not (target := out / f"{stem}.{ending}").exists():
                try:
                    _save(target, _fetch(client, f"/v1/jobs/{row['id']}/{route}", query))
                except Refused as refusal:
                    if refusal.code != "report_too_large":
                        raise
                    tqdm.write(f"{row['name']} (job {row['id']}): {refusal.message}", file=sys.stderr)


def _fetch(client: Client, path: str, query: dict[str, Any]) -> bytes:
    prefer = {"Prefer": f"respond-async, wait={QUIET_SECONDS}"}
    return client.call("GET", path, params=query, headers=prefer).content


def _save(path: Path, data: bytes) -> None:
    """Whole or not at all."""
    path.parent.mkdir(parents=True, exist_ok=True)
    partial = path.with_name(f".{path.name}.part")
    partial.write_bytes(data)
    partial.replace(path)
