from pathlib import Path

import numpy as np
import pytest

from floodspec import InputError
from floodspec._arguments import flags_of

HELP = """Options:
  --s1 <from:to:count>  a slope
  --stat <names...>     statistics
  --start <q,p>         a point
  --over <name=values>  a parameter
  --set <name=value>    a parameter; repeat
                        it for more
"""


@pytest.mark.parametrize(
    "options, flags",
    [
        (dict(M=5, N=np.int64(63), d=12), ["-M", "5", "-N", "63", "--d=12"]),
        (dict(max_length=2, thetaP=-0.1, lambda_=1), ["--max-length=2", "--theta-p=-0.1", "--lambda=1"]),
        (dict(s1=np.float64(0.1) + 0.2, r=np.array(0.5)), ["--s1=0.30000000000000004", "--r=0.5"]),
        (dict(each=True, distinct=False, seed=None, matrix=np.True_), ["--each", "--matrix"]),
        (dict(out=Path("a b"), column="--json; $(x)"), ["--out=a b", "--column=--json; $(x)"]),
        (dict(s1=(5, 20, 4)), ["--s1=5:20:4"]),
        (dict(s1=np.linspace(5, 20, 50)), ["--s1=5.0:20.0:50"]),
        (dict(s1=[5, 10, 15]), ["--s1=5:15:3"]),
        (dict(s1=range(5, 8)), ["--s1=5:7:3"]),
        (dict(s1=[7]), ["--s1=7"]),
        (dict(stat=("ratios", "fits")), ["--stat=ratios", "--stat=fits"]),
        (dict(start=(0.5, -0.1)), ["--start=0.5,-0.1"]),
        (dict(over={"s1": (5, 20, 4)}), ["--over=s1=5:20:4"]),
        (dict(over={"M": [1, 5, 21]}), ["--over=M=1,5,21"]),
        (dict(set={"A": np.linspace(1, 2, 3)}), ["--set=A=1.0:2.0:3"]),
        (dict(over={"s1": np.array([1, 2, 4])}), ["--over=s1=1,2,4"]),
        (dict(set=["A=1", "B=2"]), ["--set=A=1", "--set=B=2"]),
        (dict(set={"A": 1.5, "B": 2}), ["--set=A=1.5", "--set=B=2"]),
    ],
)
def test_keywords_become_flags(options, flags):
    assert flags_of(options, lambda: HELP) == flags


@pytest.mark.parametrize("values", [[5, 7, 20], [20, 10], (5, 20), [], np.geomspace(5, 9), [5, np.nan, 7]])
def test_values_that_are_no_range_do_not_pass_for_one(values):
    with pytest.raises(InputError, match="s1 must be one value, a tuple"):
        flags_of({"s1": values}, lambda: HELP)


@pytest.mark.parametrize(
    "options",
    [{"s1": 1j}, {"s1": [[1, 2]]}, {"map": print}, {"M": True}, {"a=b": 1}, {"over": {"M": 1, "N": 2}}],
)
def test_what_has_no_flag_is_refused(options):
    with pytest.raises(InputError):
        flags_of(options, lambda: HELP)
