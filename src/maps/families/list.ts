import { floodingFamily } from './flooding.js';
import { harperFamily } from './harper.js';
import { rotorFamily } from './rotor.js';
import { standardFamily } from './standard.js';

/** The maps that are known by name. The first is the default. */
export const FAMILIES = [floodingFamily, standardFamily, harperFamily, rotorFamily] as const;
