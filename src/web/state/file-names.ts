/** The part of a saved file's name that tells its system. */
import CRC32 from 'crc-32';
import { typed } from '../../base/mentions.js';
import { FORMULAS, parameterKeysOf, type Settings } from './settings.js';

/** File systems take 255 bytes, and the figure's own name needs some. */
const LONGEST = 160;

/** Such as flooding-M5-N63-s1=5_20_6-s2=2-r=0.46-epsilon=0.005-thetas=4. A checksum stands for formulas. */
export function systemName(settings: Settings): string {
  const { map, kinetic, potential, set, M, N, thetas, theta } = settings;
  const checksum = (CRC32.str(`${kinetic};${potential}`) >>> 0).toString(16);
  const parameters = Object.fromEntries(parameterKeysOf(map).map((key) => [key, settings[key]]));
  const values = [
    ...Object.entries({ ...set, ...parameters }),
    ...Object.entries({ thetas, theta: theta || undefined }),
  ];
  const spelt = values.flatMap(([key, value]) => (value === undefined ? [] : [`${key}=${typed(value)}`]));
  const parts = [map, ...(map === FORMULAS ? [checksum] : []), `M${M}`, `N${N}`, ...spelt];
  return parts.join('-').replaceAll(':', '_').slice(0, LONGEST);
}
