/** A map of your own, checked on random tori: U is unitary, and the solvers agree on its spectrum. */
import fc from 'fast-check';
import { defineMap, type KickedMap } from 'floodspec';
import { checkQuantumMap, parameterSets, uniform } from 'floodspec/properties';

const TWO_PI = 2 * Math.PI;

/** The second harmonic takes the mirror symmetry away. `defineMap` checks dV against V. */
const ratchet = (kick: number): KickedMap =>
  defineMap({
    name: 'ratchet',
    parameters: { kick },
    T: (p) => (p * p) / 2,
    V: (q) => (kick / TWO_PI ** 2) * (Math.cos(TWO_PI * q) + Math.sin(2 * TWO_PI * q) / 2),
    dV: (q) => (kick / TWO_PI) * (Math.cos(2 * TWO_PI * q) - Math.sin(TWO_PI * q)),
  });

const tori = parameterSets({ maps: uniform(0.1, 20).map(ratchet), maxM: 1, maxN: 48 });
const numRuns = 40;

fc.assert(fc.property(tori, checkQuantumMap), { numRuns, seed: 1 });
console.log(`The ratchet passed on ${numRuns} random tori`);
