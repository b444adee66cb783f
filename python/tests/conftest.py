import shlex
import sys
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parents[2]


@pytest.fixture
def root():
    return ROOT


@pytest.fixture(autouse=True)
def built_command(monkeypatch, tmp_path):
    monkeypatch.setenv("FLOODSPEC_COMMAND", str(ROOT / "dist/bin/floodspec.js"))
    monkeypatch.chdir(tmp_path)


@pytest.fixture
def stand_in(monkeypatch, tmp_path):
    """Makes a Python program the command."""

    def install(program):
        path = tmp_path / "stand in.py"
        path.write_text(f"import json, os, sys, time\n{program}")
        monkeypatch.setenv("FLOODSPEC_COMMAND", shlex.join([sys.executable, str(path)]))

    return install
