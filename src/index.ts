/**
 * The main entry, for Node and browsers. Every name here is a promise to all later releases. Each heading below
 * becomes a page of the reference.
 */

// The stream
export { InputError, ResourceError, SolveError, type FloodspecError, type Issue } from './base/errors.js';
export type { Diagnostic, Warned } from './base/diagnostics.js';
export type { DiagnosticCode } from './base/diagnostic-codes.js';
export type { OptionValue } from './base/mentions.js';
export { silence, silenced } from './operators/silence.js';
export { ensemble } from './operators/ensemble.js';
export { sampleEnsemble } from './operators/sample-ensemble.js';
export type { SampleOptions, ParameterSpan } from './quantum/sample.js';
export { buildPropagator } from './operators/build-propagator.js';
export { transformToBand, type BandOptions } from './operators/transform-to-band.js';
export { eigenphases, type EigenphasesOptions } from './operators/eigenphases.js';
export { eigenphasesBy } from './operators/eigenphases-by.js';
export type { Solver } from './solvers/own-solver.js';
export { solveEach, type MemberFailure } from './operators/solve-each.js';
export { pacedFrom, type Values } from './operators/paced-from.js';
export { pacedMap, type PacedMapOptions } from './operators/paced-map.js';
export { pausable } from './operators/pausable.js';
export { iterate } from './operators/iterate.js';
export { inEither } from './base/decode.js';
export { unfold } from './operators/unfold.js';
export { histogram, type HistogramOptions } from './operators/histogram.js';
export { totals } from './operators/totals.js';
export type { Totals, TotalsOptions } from './analysis/totals.js';
export { inlineExecutor, type BatchEvent, type Executor } from './execution/dispatch/executor.js';
export type { Progress } from './execution/dispatch/progress.js';
export { convergents, type TorusSize } from './quantum/convergents.js';
export { presets, type Preset } from './quantum/presets.js';
export type { AnyEnsembleOptions, BlochOptions, EnsembleOptions } from './quantum/ensemble.js';
export type { MapChoice, MapOptions } from './quantum/ensemble-maps.js';
export type { SizeOptions } from './quantum/torus-size.js';
export type { Range } from './quantum/range.js';
export type { MapName, ParameterKey } from './maps/families/table.js';
export type { ParameterRecord, ParameterSet } from './quantum/parameters.js';
export { propagatorOf, turnsOf, type Propagator, type Turns } from './quantum/propagator.js';
export { bandMatrix, bandOf, halfBandwidth, type BandMatrix, type BandPropagator } from './quantum/band.js';
export {
  foldedMatrix,
  foldMatrix,
  propagatorMatrix,
  symmetrizedMatrix,
  type ComplexMatrix,
} from './quantum/matrices.js';
export type { Certificate } from './solvers/certificate.js';
export type { Channel } from './quantum/band-channels.js';
export type { Bloch, Cut, TurnsWithCut } from './quantum/band-cut.js';
export type { Kernel } from './quantum/circulant.js';
export { overlaps, type OverlapsOptions } from './operators/overlaps.js';
export { overlapsOf, type SpectrumWithOverlaps } from './solvers/overlaps.js';
export type { Job, Method, Outcome, MethodChoice, Solution } from './solvers/job.js';
export { certify, spectrumOf, type Spectrum, type Solvable, type SolverOptions } from './solvers/spectrum.js';
export type { BinOptions, Scale, Bins } from './statistics/bins.js';
export { histogramMonoid, histogramOf, type Histogram } from './statistics/histogram.js';
export { spacingsOf, type Spacings } from './statistics/spacings.js';
export { fromData } from './files/saved/from-data.js';
export type { Savable, SavedValue } from './files/saved/saved-value.js';
export { toData } from './files/saved/to-data.js';

// Islands and flooding
export { orbit, type OrbitOptions, type PhasePoint, type PhasePoints } from './maps/orbit.js';
export type { Island, IslandLink } from './maps/islands/island.js';
export type { IslandCentre } from './maps/islands/island-centre.js';
export { findIslands, type IslandSurvey } from './maps/islands/find-islands.js';
export type { MeasuredIsland } from './maps/islands/measure-island.js';
export { islandOf, type PaperIsland } from './maps/islands/paper-island.js';
export { invariantTorus } from './maps/islands/invariant-torus.js';
export { driftOf, type Drift } from './maps/islands/drift.js';
export { phasePortrait, type PhasePortrait, type PortraitOptions } from './maps/phase-portrait.js';
export { oscillatorStates } from './maps/islands/oscillator-states.js';
export { goldenPlanck } from './quantum/convergents.js';
export { tunnelingRates, type Tunneling } from './flooding/tunneling.js';
export {
  floodingOf,
  floodingSizes,
  regularDensityAt,
  sizeForFraction,
  type Flooding,
  type Rates,
} from './flooding/flooding.js';
export { floodingImproved, floodingTunneling, type FloodingTunnelingLaw } from './flooding/flooding-laws.js';
export { theoryFor, type Theory, type TheoryOptions, type TheorySystem } from './flooding/prediction.js';
export type { Localization } from './flooding/localization.js';
export { withTheory } from './operators/with-theory.js';
export type { ComparedHistogram } from './analysis/comparison.js';

// Eigenstates and packets
export { eigenstates, type EigenstatesOptions } from './operators/eigenstates.js';
export {
  eigenstatesOf,
  type Eigenstate,
  type Eigenstates,
  type StateOptions,
  type StatesOutcome,
  type StateMethod,
} from './solvers/states/eigenstates.js';
export { coherentState, evolve, onMomenta, type Torus } from './quantum/state.js';
export { husimiOf, type Husimi, type HusimiOptions } from './quantum/husimi.js';
export {
  allTorusWeights,
  type AllTorusWeights,
  type AllWeightsOptions,
} from './flooding/all-torus-weights.js';
export { torusWeights } from './flooding/torus-weights.js';
export { averagedHusimi, type AveragedHusimi, type AverageOptions } from './flooding/averaged-husimi.js';
export { stateMeasures, type Basis, type StateMeasures } from './solvers/states/state-measures.js';
export {
  meanStateMeasures,
  type MeanStateMeasures,
  type StateMeasureOptions,
} from './flooding/mean-measures.js';
export { evolvePacket } from './operators/evolve-packet.js';
export type { PacketOptions, PacketSnapshot, PacketStart } from './flooding/packet.js';
export { packetHistory, type PacketDecay, type PacketHistory } from './flooding/packet-history.js';

// Dynamics and open maps
export { levelDynamics, levelMotion, type DynamicsOptions } from './operators/level-dynamics.js';
export type { LevelMotion } from './analysis/dynamics/follow.js';
export type { AvoidedCrossing } from './analysis/dynamics/crossings.js';
export type { LevelDynamics, ScaledDistribution } from './analysis/dynamics/summary.js';
export { dynamicsFigure, driftFigure, type DynamicsFigureOptions } from './plots/dynamics.js';
export { stateDrifts, type DriftOptions } from './operators/state-drifts.js';
export type { ProgressOptions } from './operators/each-in-slices.js';
export { stateDriftsOf, type StateDrifts } from './solvers/drifts.js';
export { resonances } from './operators/resonances.js';
export { resonancesOf, type OpenOptions, type Resonances } from './solvers/open/resonances.js';
export type { Absorber } from './flooding/opened-map.js';
export type { Opening } from './quantum/openings.js';
export {
  complexLevelsOfMatrix,
  type ComplexSpectrum,
  type TraceCertificate,
} from './solvers/open/general.js';
export { resonanceFigure, type ResonanceFigureOptions } from './plots/resonances.js';
export { weylExponent, type LongLived } from './analysis/sweep/long-lived.js';

// Maps
export { floodingMap, type FloodingParameters } from './maps/flooding-map.js';
export type { Formulas, KickedMap, MapDescription, Mirror } from './maps/kicked-map.js';
export { harperMap, rotorMap, standardMap } from './maps/cosine-maps.js';
export { defineMap, type MapDefinition, type RealFunction } from './maps/define-map.js';
export { formulaMap, type FormulaOptions } from './maps/formulas/formula-family.js';
export { mapFrom } from './maps/families/remake.js';
export type { FamilyDefinition } from './maps/families/own.js';

// Statistics
export { randomSpectra } from './operators/random-spectra.js';
export type { RandomEnsemble, RandomOptions } from './statistics/random-levels.js';
export { cumulativeDistribution } from './operators/cumulative-distribution.js';
export { cumulativeResidual } from './operators/cumulative-residual.js';
export { formFactor } from './operators/form-factor.js';
export { measuring } from './operators/measuring.js';
export { neighbourSpacings } from './operators/neighbour-spacings.js';
export { numberVariance } from './operators/number-variance.js';
export { spacingRatios } from './operators/spacing-ratios.js';
export { spectralRigidity } from './operators/spectral-rigidity.js';
export type { Estimate } from './numerics/estimate.js';
export { ratiosOf } from './statistics/measures/level-ratios.js';
export type { Measurement, Reference, Labels, Tally } from './statistics/measures/measurement.js';
export {
  measure,
  measurementMonoid,
  type StatisticChoice,
  type StatisticName,
  type StatisticOptions,
  type StatisticsOptions,
} from './statistics/measures/table.js';
export { defineStatistic, type StatisticRecipe } from './statistics/measures/define-statistic.js';
export type { StatisticDefinition } from './statistics/measures/settings.js';
export type { CumulativeOptions, ResidualOptions } from './statistics/measures/cumulative.js';
export type { FormFactorOptions } from './statistics/measures/form-factor.js';
export type { NeighbourOptions } from './statistics/measures/neighbours.js';
export type { WindowOptions } from './statistics/measures/windows.js';
export type { RatioOptions } from './statistics/measures/ratios.js';

// Laws and fits
export { smallSpacingExponent, type SmallSpacingExponent } from './statistics/fits/exponent.js';
export { thoulessTime, type ThoulessTime } from './statistics/measures/thouless.js';
export { ksDistance } from './statistics/fits/ks-distance.js';
export { berryRobnik, poisson, wigner } from './laws/classic-laws.js';
export type { Law } from './laws/law.js';
export {
  fitBerryRobnik,
  fitBrody,
  fitMissingLevels,
  fitSuperposedSpectra,
  type ClassFit,
  type Fit,
  type FitOptions,
  type Score,
} from './statistics/fits/fits.js';
export { compareLaws, type Verdict, type VerdictJson } from './statistics/fits/verdict.js';
export type { Pattern } from './statistics/fits/patterns.js';
export { missingLevels, superposedSpectra } from './laws/altered-laws.js';
export type { MatrixClass, UniversalityClass, Beta } from './laws/universality.js';
export { berryRobnikBrody, brody, gseSurmise, gueSurmise, semiPoisson } from './laws/spacing-laws.js';
export { izrailev } from './laws/izrailev.js';
export type { RatioCheck } from './statistics/fits/ratio-check.js';
export type { FamilyName, FixedLawName } from './laws/table.js';

// Charts
export { measurementChart, type MeasurementChartOptions } from './plots/measurement-chart.js';
export type { Text, Span } from './plots/text.js';
export type {
  Chart,
  Figure,
  Axis,
  Series,
  Inset,
  Interval,
  Line,
  Steps,
  Points,
  Dots,
  Arrow,
  Raster,
  Style,
  Coordinates,
} from './plots/chart.js';
export type { Tone, Dash } from './plots/theme.js';

// Sweeps
export { sweep, type SweepOptions } from './operators/sweep.js';
export { spacingSummary } from './operators/spacing-summary.js';
export type { SweptEnsemble } from './analysis/sweep/plan.js';
export type { SweepFailure, SweepRow } from './analysis/sweep/row.js';
export type { SpacingSummary } from './analysis/spacing-summary.js';
export { sweepChart, type SweepChartOptions } from './plots/sweep-chart.js';

// Matrices
export { matrixLevels, type MatrixLevelsOptions } from './operators/matrix-levels.js';
export { levelsOfMatrix, type MatrixLevels } from './solvers/matrix/levels.js';
export { checkMatrixOrder, type FlatMatrix, type Matrix } from './solvers/matrix/matrix.js';
export type { MatrixKind } from './solvers/matrix/kind.js';
export type { MatrixCertificate } from './solvers/matrix/certificate.js';
export type { MatrixJob, MatrixOutcome, MatrixSolution } from './solvers/matrix/job.js';

// Levels and files
export { levelsOf, phasesOf, type LevelOptions, type Levels, type Staircase } from './statistics/levels.js';
export type { UnfoldingRule, UnfoldOptions } from './statistics/unfolding/options.js';
export type { Scatter } from './statistics/census/agreement.js';
export { readLevels, readSpectra } from './files/read/read-levels.js';
export type { DecimalMark, DelimiterName, RawType, ReadOptions } from './files/read/options.js';
export type { LevelSource, Reading, SpectraReading } from './files/read/read.js';
export {
  analyzeLevels,
  type Analysis,
  type AnalysisOptions,
  type Measured,
  type SpectrumRow,
  type UnfoldingReport,
} from './analysis/analysis.js';
export type { SelectionOptions } from './statistics/unfolding/selection.js';
export {
  analyzeComplexLevels,
  type ComplexAnalysis,
  type ComplexAnalysisOptions,
  type ComplexLevels,
  type ComplexMeans,
} from './analysis/complex.js';
export type { StaircasePoints } from './analysis/staircase.js';
export type { ComplexVector } from './numerics/complex.js';
