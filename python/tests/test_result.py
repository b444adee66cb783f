import pickle

import numpy as np
import pytest
from numpy.testing import assert_array_equal

from floodspec._result import columns_of, from_json


def test_lists_of_numbers_become_arrays():
    result = from_json({"counts": [1, 2], "density": [0, 1], "rates": [0.5, None], "survives": [True]})
    assert [result[name].dtype.kind for name in result] == ["i", "f", "f", "b"]
    assert_array_equal(result.rates, [0.5, np.nan])


def test_only_lists_of_one_length_are_stacked():
    result = from_json({"even": [[1, 2], [3, 4]], "ragged": [[1], [2, 3]], "warnings": [], "notes": ["a"]})
    assert (result.even.shape, len(result.ragged), result.warnings, result.notes) == ((2, 2), 2, [], ["a"])


def test_fields_are_attributes_and_keys_even_after_pickling():
    result = pickle.loads(pickle.dumps(from_json({"meanRatio": {"values": [1.5]}})))
    assert result.mean_ratio.values == result["meanRatio"]["values"] == [1.5]
    assert repr(result.meanRatio) == "Result(values=<array 1>)"
    with pytest.raises(AttributeError, match="The fields are meanRatio"):
        result.mean


def test_rows_become_columns_with_nan_for_what_is_missing():
    columns = columns_of(from_json([{"value": 1, "fit": {"ks": 0.1}}, {"value": 2, "fit": None}]))
    assert_array_equal([columns.value, columns.fit.ks], [[1, 2], [0.1, np.nan]])
