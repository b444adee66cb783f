"""Each function against LAPACK's values in test/fixtures/reference, or against NumPy."""

import json
from pathlib import Path

import numpy as np
import pytest
from numpy.testing import assert_allclose, assert_array_equal

import floodspec

pytestmark = pytest.mark.filterwarnings("ignore::floodspec.FloodspecWarning")


@pytest.fixture
def reference(root):
    return root / "test/fixtures/reference"


def mean_ratio(*spectra, period=None):
    def ratios(levels):
        levels = np.sort(levels)
        gaps = np.diff(levels if period is None else np.r_[levels, levels[:2] + period])
        return np.minimum(gaps[1:], gaps[:-1]) / np.maximum(gaps[1:], gaps[:-1])

    return np.concatenate([ratios(levels) for levels in spectra]).mean()


def test_eigenphases_are_lapacks(reference):
    expected = np.loadtxt(reference / "eigenphases/M5-N63-s5-theta0.9.txt")
    assert_allclose(floodspec.eigenphases(M=5, N=63, s1=5, theta=0.9), expected, rtol=0, atol=1e-12)


def test_a_range_gives_a_row_for_each_member(reference):
    rows = floodspec.eigenphases(M=1, N=13, s1=np.linspace(5, 20, 4), theta=0.3, out=Path("rows.npy"))
    assert rows.shape == (4, 13)
    expected = np.loadtxt(reference / "eigenphases/M1-N13-s20-theta0.3.txt")
    assert_allclose(rows[3], expected, rtol=0, atol=1e-12)
    assert_array_equal(np.load("rows.npy"), rows)


def test_the_running_histogram_grows_to_lapacks_counts(reference):
    *running, last = floodspec.running_histogram(preset="fig3a")
    assert_array_equal(last.counts, json.loads((reference / "histograms.json").read_text())[0]["counts"])
    assert (last.done, last.spectra, last.size) == (True, 20_000, 20_000)
    assert running and not any(total.done for total in running)
    assert np.all(np.diff([total.counts for total in [*running, last]], axis=0) >= 0)


def test_spacings_and_merge_count_what_numpy_counts():
    members = dict(M=5, N=63, s1=(5, 20, 3), thetas=4)
    rows = floodspec.eigenphases(**members)
    spacings = np.diff(rows, append=rows[:, :1] + 2 * np.pi) * 63 / (2 * np.pi)
    result = floodspec.spacings(**members, bins=10, stat=["ratios", "fits"], out="run")
    assert_array_equal(result.counts, np.histogram(spacings, result.edges)[0])
    assert result.statistics.ratios.mean.value == pytest.approx(mean_ratio(*rows, period=2 * np.pi))
    assert_array_equal(floodspec.run("merge", "run", bins=10).counts, result.counts)


def test_theory_gives_arrays():
    result = floodspec.theory(M=5, N=63)
    assert result.rates.shape == result.survives.shape == (result.tori,)
    assert result.survives.sum() == result.surviving


def test_a_sweep_has_rows_and_columns():
    result = floodspec.sweep(over={"s1": (5, 20, 2)}, M=5, N=63, thetas=2)
    rows = floodspec.eigenphases(M=5, N=63, s1=(5, 20, 2), thetas=2)
    expected = [mean_ratio(*pair, period=2 * np.pi) for pair in (rows[:2], rows[2:])]
    assert_allclose([result.columns.value, result.columns.meanRatio.value], [[5, 20], expected])
    assert [row.value for row in result.rows] == [5, 20]


def test_a_packet_begins_on_its_torus():
    result = floodspec.evolve(M=5, N=63, start="torus:1", steps=4)
    assert_array_equal(result.times, range(5))
    assert_allclose(result.torusWeights[:, 0], [0, 1, 0, 0], atol=1e-4)


def test_analyze_solves_matrices():
    rng = np.random.default_rng(3)
    real, imaginary = rng.normal(size=(2, 120, 120))
    general = real + 1j * imaginary
    symmetric, hermitian, unitary = real + real.T, general + general.conj().T, np.linalg.qr(general)[0]
    levels = [np.linalg.eigvalsh(matrix) for matrix in (symmetric, hermitian)]
    np.save("matrix.npy", symmetric)
    for given, options, expected in [
        (symmetric, {}, mean_ratio(levels[0])),
        ("matrix.npy", {"matrix": True}, mean_ratio(levels[0])),
        ([symmetric, hermitian], {}, mean_ratio(*levels)),
        (unitary, {}, mean_ratio(np.angle(np.linalg.eigvals(unitary)), period=2 * np.pi)),
    ]:
        assert floodspec.analyze(given, **options).meanRatio == pytest.approx(expected)


def test_analyze_takes_spectra_of_different_lengths():
    spectra = [np.random.default_rng(n).exponential(size=n).cumsum() for n in (100, 150)]
    result = floodspec.analyze(spectra)
    assert (result.spectra, result.meanRatio) == (2, pytest.approx(mean_ratio(*spectra)))


def test_several_conditions_all_hold():
    levels = np.random.default_rng(4).exponential(size=400).cumsum()
    table = np.rec.fromarrays([levels, np.arange(400) % 2], names="E,J")
    result = floodspec.analyze(table, column="E", where=["J=1", "E<300"])
    assert result.levels == np.sum((table.J == 1) & (table.E < 300))


def test_analyze_takes_an_array_a_list_and_a_path():
    levels = np.random.default_rng(1).exponential(size=300).cumsum()
    np.savetxt("levels.txt", levels)
    for given in (levels, list(levels), Path("levels.txt")):
        assert floodspec.analyze(given).meanRatio == pytest.approx(mean_ratio(levels))


def test_analyze_takes_a_spectrum_in_each_row():
    rows = np.sort(np.random.default_rng(2).uniform(0, 2 * np.pi, (60, 60)))
    result = floodspec.analyze(rows, period=2 * np.pi)
    assert (result.spectra, result.meanRatio) == (60, pytest.approx(mean_ratio(*rows, period=2 * np.pi)))


def test_rows_far_from_zero_are_no_matrix():
    rows = 1e6 + np.sort(np.random.default_rng(5).uniform(size=(120, 120)))
    for options in ({}, {"split": "rows"}):
        result = floodspec.analyze(rows, **options)
        assert (result.spectra, result.meanRatio) == (120, pytest.approx(mean_ratio(*rows)))


def test_a_few_long_spectra_are_pooled():
    rows = np.random.default_rng(6).normal(size=(6, 300))
    for given in (rows, np.sort(rows), [np.sort(rows[0]), rows[1]], rows[:2].tolist()):
        result = floodspec.analyze(given)
        assert (result.spectra, result.meanRatio) == (len(given), pytest.approx(mean_ratio(*given)))


def test_a_table_with_an_index_is_one_spectrum():
    levels = np.random.default_rng(7).exponential(size=100).cumsum()
    for given in (np.c_[np.arange(100), levels], np.array([np.arange(100), levels])):
        assert floodspec.analyze(given).meanRatio == pytest.approx(mean_ratio(levels))


def test_graphs_and_antisymmetric_matrices_are_solved():
    upper = np.triu(np.random.default_rng(8).random((60, 60)) < 0.3, 1)
    skew = 1.0 * upper - upper.T
    for given, hermitian in ((upper | upper.T, np.abs(skew)), (skew, 1j * skew)):
        assert floodspec.analyze(given).range[1] == pytest.approx(np.linalg.eigvalsh(hermitian)[-1])


def test_long_integers_are_not_rounded():
    with pytest.raises(floodspec.InputError, match="too long for a double: subtract an offset"):
        floodspec.analyze(2**60 + np.arange(50) ** 3)


class Frame:
    """As much of a DataFrame as is used."""

    def __init__(self, **columns):
        self.columns = columns

    def __getitem__(self, name):
        return self.columns[name]

    def __len__(self):
        return len(self["E"])

    def __array__(self, *_, **__):
        return np.array(list(self.columns.values()), dtype=object).T


def test_a_frame_keeps_its_names_and_labels():
    levels = np.random.default_rng(9).exponential(size=200).cumsum()
    frame = Frame(width=levels**2, E=levels, Γ=np.array(["1.1", "1.10"] * 100, dtype=object))
    result = floodspec.analyze(frame, group="Γ", each=True)
    assert [row.name for row in result.each] == ["Γ=1.1", "Γ=1.10"]
    assert result.meanRatio == pytest.approx(mean_ratio(levels[::2], levels[1::2]))


@pytest.mark.parametrize("levels", [None, 3, [None, 1], np.array(["a"]), np.ma.masked_equal([1, 2, 3], 2)])
def test_analyze_refuses_what_are_no_levels(levels):
    with pytest.raises(floodspec.InputError, match="^levels "):
        floodspec.analyze(levels)


def test_a_fault_in_an_array_names_its_place():
    with pytest.raises(floodspec.InputError, match=r"element\[1\] .*NaN"):
        floodspec.analyze([1.0, np.nan, 3.0])


def test_a_message_names_no_temporary_file(stand_in):
    stand_in("print(json.dumps(f'error: {sys.argv[-1]} is short'), file=sys.stderr); sys.exit(2)")
    with pytest.raises(floodspec.InputError, match=r"^levels\[1\] is short$"):
        floodspec.analyze([[1, 2, 3], [4, 5]])
