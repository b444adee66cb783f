"""States, motion and resonances, against NumPy on the same matrix."""

import numpy as np
import pytest

import floodspec

SYSTEM = dict(map="standard", N=30, theta=0.25)


def test_states_are_those_of_the_propagator():
    U, found = floodspec.propagator(**SYSTEM), floodspec.eigenstates(**SYSTEM)
    assert abs(U @ found.states - found.states * np.exp(1j * found.phases)).max() < 1e-12
    on_momenta = floodspec.eigenstates(basis="momentum", **SYSTEM).states
    assert abs(on_momenta - np.fft.fft(found.states, axis=0, norm="ortho")).max() < 1e-12


def test_a_husimi_function_has_the_mean_one():
    picture = floodspec.husimi(near=1, resolution=8, **SYSTEM)
    assert picture.values.shape == (8, 8) and picture.values.mean() == pytest.approx(1)


def test_drifts_are_the_velocities_by_theta():
    motion = floodspec.dynamics({"theta": (0.25, 0.3, 3)}, map="standard", N=30, crossings=0)
    assert motion.curvatures.shape == (3, 30)
    assert floodspec.drifts(**SYSTEM).drifts == pytest.approx(-motion.velocities[0] / (2 * np.pi))


@pytest.mark.parametrize("in_p", [(0.11, 0.2), (0.11, 0.4)])
def test_resonances_are_those_of_the_opened_matrix(in_p):
    q, p = np.arange(30) / 30 - 0.5, (np.arange(30) + 0.25) / 30
    F = np.fft.fft(np.eye(30), norm="ortho")
    kept_q, kept_p = np.diag((q < 0.11) | (q >= 0.31)), np.diag((p < in_p[0]) | (p >= in_p[1]))
    z = np.linalg.eigvals(F.conj().T @ kept_p @ F @ kept_q @ floodspec.propagator(**SYSTEM))
    found = floodspec.resonances(["q=0.11:0.31", {"p": in_p}], silence="undetermined", **SYSTEM)
    assert found.z[:12] == pytest.approx(z[np.argsort(-abs(z))][:12], abs=1e-10)
