import { expect, it } from 'vitest';

/** Each name is a promise: add one on purpose, and never take one away. */
const MAIN = `
  InputError
  ResourceError
  SolveError
  allTorusWeights
  analyzeComplexLevels
  analyzeLevels
  averagedHusimi
  bandMatrix
  bandOf
  berryRobnik
  berryRobnikBrody
  brody
  buildPropagator
  certify
  checkMatrixOrder
  coherentState
  compareLaws
  convergents
  cumulativeDistribution
  cumulativeResidual
  defineMap
  defineStatistic
  driftOf
  eigenphases
  eigenstates
  eigenstatesOf
  ensemble
  complexLevelsOfMatrix resonanceFigure resonances resonancesOf weylExponent
  smallSpacingExponent thoulessTime onMomenta driftFigure dynamicsFigure levelDynamics levelMotion stateDrifts stateDriftsOf
  evolve
  evolvePacket
  findIslands
  fitBerryRobnik
  fitBrody
  fitMissingLevels
  fitSuperposedSpectra
  floodingImproved
  floodingMap
  floodingOf
  floodingSizes
  floodingTunneling
  foldMatrix
  foldedMatrix
  formFactor
  formulaMap
  goldenPlanck
  fromData
  gseSurmise
  gueSurmise
  halfBandwidth
  harperMap
  histogram
  histogramMonoid
  histogramOf
  husimiOf
  inlineExecutor
  invariantTorus
  islandOf
  ksDistance
  mapFrom
  levelsOf
  levelsOfMatrix
  matrixLevels
  meanStateMeasures
  measure
  measurementChart
  measurementMonoid
  measuring
  missingLevels
  neighbourSpacings
  numberVariance
  orbit
  oscillatorStates
  overlaps
  overlapsOf
  packetHistory
  phasePortrait
  phasesOf
  poisson
  presets
  propagatorMatrix
  propagatorOf
  randomSpectra
  ratiosOf
  readLevels readSpectra
  regularDensityAt
  rotorMap
  semiPoisson
  silence
  eigenphasesBy solveEach pacedFrom pacedMap pausable iterate inEither
  sampleEnsemble
  totals
  izrailev
  silenced
  sizeForFraction
  spacingRatios
  spacingSummary
  spacingsOf
  spectralRigidity
  spectrumOf
  standardMap
  stateMeasures
  superposedSpectra
  sweep
  sweepChart
  symmetrizedMatrix
  theoryFor
  toData
  torusWeights
  transformToBand
  tunnelingRates
  turnsOf
  unfold
  wigner
  withTheory
`;

it.each([
  ['index', MAIN],
  ['index-node', MAIN],
  [
    'node',
    `
    husimiFigure levelsFromFile portraitFigure queueExecutor readLevelFile readRun renderSvg savePlot
    solveInto spacingChart sweepInto threadExecutor
`,
  ],
  ['browser', 'webWorkerExecutor'],
  [
    'codecs',
    'analysisOptions binOptions decode ensembleOptions parameterRecord savedValue solverOptions unfoldOptions',
  ],
  [
    'properties/index',
    `
    checkBuilder checkHistogram checkMap checkSolver
    checkCertificate checkLaw checkMeanSpacing checkMirrorSymmetry checkMonoid checkNoCorners
    checkQuantumMap checkRoundTrip checkSolversAgree checkSymmetric checkUnitary floodingMaps
    parameterSets spacingLists uniform
`,
  ],
])('%s exports what was promised, and no more', async (entry, names) => {
  const exported = await import(new URL(`../../dist/${entry}.js`, import.meta.url).href);
  expect(Object.keys(exported).sort()).toEqual(names.trim().split(/\s+/).sort());
});
