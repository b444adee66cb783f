"""Finds the floodspec command."""

from __future__ import annotations

import os
import shlex
import shutil
from pathlib import Path

from ._errors import CommandNotFoundError

CURE = (
    "Put it on the path with `npm link` in a clone, or set FLOODSPEC_COMMAND, "
    "for example to 'node /path/to/floodspec/dist/bin/floodspec.js'."
)
_SCRIPT = "floodspec/dist/bin/floodspec.js"


def _words_of(setting: str) -> list[str]:
    if os.path.isfile(setting):
        return [os.path.abspath(setting)]
    try:
        return [word.strip('"') for word in shlex.split(setting, posix=os.name != "nt")]
    except ValueError as error:
        raise CommandNotFoundError(f"FLOODSPEC_COMMAND cannot be read ({error}). {CURE}") from None


def _script_behind(batch_file: Path) -> str:
    """npm installs a batch file on Windows, whose arguments would pass through cmd.exe."""
    for modules in (batch_file.parent / "node_modules", batch_file.parent.parent):
        if (modules / _SCRIPT).is_file():
            return str(modules / _SCRIPT)
    raise CommandNotFoundError(f"{batch_file} needs a shell, which floodspec does not use. {CURE}")


def find_command() -> tuple[str, ...]:
    """The program and its first arguments, from FLOODSPEC_COMMAND or the path."""
    setting = os.environ.get("FLOODSPEC_COMMAND", "").strip() or "floodspec"
    name, *rest = (os.path.expanduser(word) for word in _words_of(setting))
    program = name if name.endswith(".js") and os.path.isfile(name) else shutil.which(name)
    if program is None:
        raise CommandNotFoundError(f"The command {name} was not found. {CURE}")
    if program.lower().endswith((".cmd", ".bat")):
        program = _script_behind(Path(program))
    return ("node", program, *rest) if program.endswith(".js") else (program, *rest)
