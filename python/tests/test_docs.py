"""The examples of the manual and the notebook, as scripts."""

import json
import re
from importlib import metadata, resources

import numpy as np
import pytest

import floodspec


@pytest.fixture(autouse=True)
def no_screen(monkeypatch):
    monkeypatch.setenv("MPLBACKEND", "Agg")


def names_after(blocks):
    names = {}
    exec("\n".join(blocks), names)
    return names


def test_the_manual(root):
    manual = (root / "docs/python.md").read_text()
    names = names_after(re.findall(r"^```python\n(.*?)^```", manual, re.M | re.S))
    assert (names["phases"].shape, names["rows"].shape, names["total"].done) == ((63,), (50, 63), True)


def test_the_notebook(root, capsys):
    cells = json.loads((root / "python/flooding.ipynb").read_text())["cells"]
    names = names_after("".join(cell["source"]) for cell in cells if cell["cell_type"] == "code")
    assert names["total"].spectra == 2000
    assert (names["found"].states.shape, names["opened"].longLived) == ((63, 63), 98)
    ratios = [float(text) for text in re.findall(r"mean ratio (\S+)", capsys.readouterr().out)]
    assert len(ratios) == 3 and np.all(np.diff(ratios) > 0)


def test_the_package_has_the_version_of_the_command_and_its_types(root):
    assert metadata.version("floodspec") == json.loads((root / "package.json").read_text())["version"]
    assert (resources.files(floodspec) / "py.typed").is_file()
