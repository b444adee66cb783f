import { mapJson } from '../maps/kicked-map.js';
import type { ParameterRecord } from '../quantum/parameters.js';

/** The fields that name a quantum map in a command's JSON. */
export const systemJson = ({ M, N, theta, thetaP, map }: ParameterRecord): object => ({
  M,
  N,
  theta,
  thetaP,
  map: mapJson(map),
});
