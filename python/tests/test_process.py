import os
import shutil
import signal
import subprocess
import sys
import time
import warnings
from pathlib import Path

import pytest

import floodspec
from floodspec._command import find_command

ENDLESS = dict(M=1, N=13, thetas=100_000_000, threads=1, out="run")


def writer():
    """The id of the process that holds the lock of the store, once there is one."""
    while not (locks := list(Path("run").glob("*.lock"))):
        time.sleep(0.01)
    return int(locks[0].name.split("-")[2])


def is_running(pid):
    try:
        return Path(f"/proc/{pid}/stat").read_text().rpartition(")")[2].split()[0] != "Z"
    except (FileNotFoundError, ProcessLookupError):
        return False


def test_bad_input_is_a_value_error_that_names_each_option():
    with pytest.raises(ValueError, match=r"(?s)^-M must be .*\n--bins must be") as caught:
        floodspec.spacings(M=0, N=5, bins=-1)
    assert isinstance(caught.value, floodspec.InputError)


def test_a_misspelt_option_is_refused_with_the_right_ones():
    with pytest.raises(floodspec.InputError, match="(?s)unknown option '--binns=3'.*--bins"):
        floodspec.spacings(M=1, N=5, binns=3)


def test_a_warning_points_at_the_callers_line():
    with pytest.warns(floodspec.FloodspecWarning) as caught:
        result = floodspec.spacings(M=2, N=26)
    assert [str(warning.message) for warning in caught] == result.warnings
    assert {warning.filename for warning in caught} == {__file__}


def test_no_argument_passes_a_shell_and_a_message_keeps_its_lines():
    name = "-$(touch x); touch x\nwarning: é"
    with warnings.catch_warnings(), pytest.raises(floodspec.InputError) as caught:
        warnings.simplefilter("error")
        floodspec.analyze(name)
    assert name in str(caught.value)
    assert os.listdir() == []


def test_a_warning_comes_while_the_command_runs(stand_in):
    stand_in("print(json.dumps('warning: no\\nworkers'), file=sys.stderr, flush=True); time.sleep(600)")
    with warnings.catch_warnings(), pytest.raises(floodspec.FloodspecWarning, match="^no\nworkers$"):
        warnings.simplefilter("error")
        floodspec.theory()


def test_a_failure_keeps_the_result_that_was_printed(stand_in):
    stand_in("print('{\"total\": 3}'); print('\"error: the disk is full\"', file=sys.stderr); sys.exit(1)")
    with pytest.raises(RuntimeError, match="^the disk is full$") as caught:
        floodspec.spacings()
    assert caught.value.result.total == 3


@pytest.mark.parametrize(
    "program, message",
    [
        ("os.kill(os.getpid(), 9)", "signal 9, perhaps for lack of memory"),
        ("sys.exit('Cannot find module')", "Cannot find module\nfloodspec ended with status 1"),
        ("print('{\"done\": false}')", "gave no result"),
    ],
)
def test_a_command_that_ends_without_a_result_is_an_error(stand_in, program, message):
    stand_in(program)
    with pytest.raises(floodspec.ComputationError, match=message):
        list(floodspec.running_histogram())


def test_other_output_neither_blocks_nor_is_lost(stand_in, capsys):
    stand_in("sys.stderr.write('noise\\n' * 50_000); print('hello'); print('{\"N\": 1}')")
    assert floodspec.theory().N == 1
    assert sorted(set(capsys.readouterr().err.split())) == ["hello", "noise"]


def test_leaving_the_loop_ends_the_command():
    for total in floodspec.running_histogram(**ENDLESS):
        pid = writer()
        assert (total.done, total.size, is_running(pid)) == (False, 100_000_000, True)
        break
    assert not is_running(pid)


@pytest.mark.parametrize("ending", [signal.SIGINT, signal.SIGKILL])
def test_the_command_ends_with_python(ending):
    program = (
        "import floodspec, signal; signal.signal(signal.SIGINT, signal.default_int_handler); "
        f"floodspec.spacings(**{ENDLESS})"
    )
    with subprocess.Popen([sys.executable, "-c", program], stderr=subprocess.PIPE) as python:
        pid = writer()
        python.send_signal(ending)
        assert (b"KeyboardInterrupt" in python.communicate()[1]) == (ending == signal.SIGINT)
    deadline = time.monotonic() + 60
    while is_running(pid):
        assert time.monotonic() < deadline
        time.sleep(0.01)


def test_the_command_is_found_on_the_path(monkeypatch, root, tmp_path):
    monkeypatch.delenv("FLOODSPEC_COMMAND")
    node = shutil.which("node")
    monkeypatch.setenv("PATH", str(tmp_path))
    with pytest.raises(floodspec.CommandNotFoundError, match="FLOODSPEC_COMMAND"):
        floodspec.eigenphases(M=1, N=5)
    Path("node").symlink_to(node)
    Path("floodspec").symlink_to(root / "dist/bin/floodspec.js")
    assert floodspec.eigenphases(M=1, N=5).shape == (5,)


def test_the_batch_file_of_npm_is_passed_by(monkeypatch, tmp_path):
    script = tmp_path / "node_modules/floodspec/dist/bin/floodspec.js"
    Path("floodspec.cmd").touch(mode=0o755)
    monkeypatch.setenv("FLOODSPEC_COMMAND", "floodspec.cmd")
    with pytest.raises(floodspec.CommandNotFoundError, match="needs a shell"):
        find_command()
    script.parent.mkdir(parents=True)
    script.touch()
    assert find_command() == ("node", str(script))


def test_a_warning_has_its_code_and_names_a_keyword():
    with pytest.warns(floodspec.FloodspecWarning, match="theta=0.25") as caught:
        floodspec.spacings(map="standard", N=20, theta=0, silence=["no-island"])
    assert [warning.message.code for warning in caught] == ["parity"]
