"""Users' file names, made safe for a header, an archive or a disk."""

import re

_FORBIDDEN = re.compile('[\x00-\x1f\x7f-\x9f\ud800-\udfff\u202a-\u202e<>:"|?*/\\\\]')


def safe_name(name: str) -> str:
    """One path component of at most 200 bytes, with its ending kept."""
    name = _FORBIDDEN.sub("_", name).strip(" .")
    return name.encode()[-200:].decode(errors="ignore") or "case"


def safe_path(path: str) -> str:
    """A relative path that keeps its folders and cannot climb out of them."""
    parts = [part for part in re.split(r"[/\\]", path) if part.strip(" .")]
    return "/".join(map(safe_name, parts[-10:])) or "case"


class UniqueNames:
    """Gives a repeated path a number, whatever its letter case."""

    def __init__(self) -> None:
        self._taken: dict[str, int] = {}

    def __call__(self, stem: str) -> str:
        name = stem
        while name.lower() in self._taken:
            self._taken[stem.lower()] += 1
            name = f"{stem} ({self._taken[stem.lower()]})"
        self._taken[name.lower()] = 1
        return name
