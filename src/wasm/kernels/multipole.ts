/**
 * Sums of the kernel π cot(πx) over poles on the circle, by a fast multipole method.
 *
 * A tree halves a list of elements by their index, so it adapts to any density of levels. Element i spans the phases
 * from edges[i] to edges[i + 1]. In a chunk it is root i with pole i at its upper edge. In the tree over the chunks it
 * is a whole chunk. Node 1 spans `span` elements, and node n has the children 2n and 2n + 1.
 */
import { NARROW } from './divide/cotangent';
import {
  expansionBytes,
  interpolateAt,
  interpolateToPart,
  kind,
  multiply,
  order,
  panelBytes,
  partBytes,
  rowBytes,
  writeKernel,
  writeTranslation,
} from './divide/expansions';
import { WEIGHTS } from './divide/products';
import { RECORD_END, RECORD_IS_WIDE, RECORD_PAIRS, solvePair } from './divide/roots';
import { at, multiplyRows } from './shared/rows';

export { configure, scaleRows, writeConstant } from './divide/expansions';
// The compiler would inline these if they were not exported, and their loops would then spill registers.
export { doublesByColumns, doublesByRows, singlesByColumns, singlesByRows } from './divide/products';
export { setEquation } from './divide/roots';

/** Two intervals are far apart if the gap between them is this share of the wider one. */
const SEPARATION: f64 = 0.8;
const MAX_LEAF: usize = 16;

let span: usize = 0;
/** The elements of a leaf: 1 in the tree over the chunks, and an even number in a chunk. */
let leaf: usize = 0;

let sourceEdges: usize = 0;
let sourceCount: usize = 0;
let sourceRows: usize = 0;
let moments: usize = 0;

let targetEdges: usize = 0;
let targetCount: usize = 0;
let targetRows: usize = 0;
let locals: usize = 0;
let origins: usize = 0;
let offsets: usize = 0;
/** Where the next near pair of chunks, or the next record of near poles, is written. */
let cursor: usize = 0;

export function setTree(rootSpan: usize, leafSpan: usize): void {
  span = rootSpan;
  leaf = leafSpan;
}

export function setSource(edges: usize, count: usize, rows: usize, expansions: usize): void {
  sourceEdges = edges;
  sourceCount = count;
  sourceRows = rows;
  moments = expansions;
}

/** For weights, `rows` holds the address of each leaf's first record of near poles. */
export function setTarget(
  edges: usize,
  count: usize,
  rows: usize,
  expansions: usize,
  rootOrigins: usize,
  rootOffsets: usize,
): void {
  targetEdges = edges;
  targetCount = count;
  targetRows = rows;
  locals = expansions;
  origins = rootOrigins;
  offsets = rootOffsets;
}

/** Writes the moments of the source's elements from `from` to `to`, straight from their rows. */
export function collect(from: usize, to: usize, expansion: usize): void {
  const start = at(sourceEdges, from);
  const width = at(sourceEdges, to) - start;
  memory.fill(expansion, 0, expansionBytes);
  for (; from < to; from += MAX_LEAF) {
    const count = min(MAX_LEAF, to - from);
    interpolateAt(start, width, sourceEdges + (from + 1) * 8, 0, count);
    multiply(order, count, sourceRows + from * rowBytes, panelBytes, expansion, partBytes, true);
  }
}

function interpolateToChild(edges: usize, from: usize, to: usize, childFrom: usize, childTo: usize): void {
  const start = at(edges, childFrom);
  interpolateToPart(at(edges, to) - at(edges, from), start - at(edges, from), at(edges, childTo) - start);
}

function ascendFrom(node: usize, from: usize, size: usize): void {
  const to = min(from + size, sourceCount);
  const own = moments + node * expansionBytes;
  if (size === leaf) {
    if (leaf > 1) collect(from, to, own);
    return;
  }
  memory.fill(own, 0, expansionBytes);
  for (let child = 2 * node, first = from; first < to; child++, first += size / 2) {
    ascendFrom(child, first, size / 2);
    interpolateToChild(sourceEdges, from, to, first, min(first + size / 2, to));
    multiply(order, order, moments + child * expansionBytes, partBytes, own, partBytes, true);
  }
}

/** Writes the moments of every node of the source. Those of whole chunks must be there already. */
export function ascend(): void {
  ascendFrom(1, 0, span);
}

function recordPoles(from: usize, source: usize, count: usize, isWide: bool): void {
  const head = targetRows + (from / leaf) * 4;
  const record = cursor;
  store<u32>(record, load<u32>(head));
  store<u32>(head, record);
  cursor += RECORD_PAIRS;
  for (let k = source; k < source + count; k++, cursor += 16)
    v128.store(cursor, f64x2(at(sourceEdges, k + 1), at(sourceRows, k)));
  store<u32>(record, cursor, RECORD_END);
  store<u32>(record, isWide ? 1 : 0, RECORD_IS_WIDE);
}

function meetLeaves(from: usize, to: usize, source: usize, sourceTo: usize): void {
  if (leaf === 1) {
    store<u32>(cursor, from);
    store<u32>(cursor, source, 4);
    cursor += 8;
    return;
  }
  const start = at(targetEdges, from);
  const count = sourceTo - source;
  const extent = max(at(targetEdges, to) - at(sourceEdges, source), at(sourceEdges, sourceTo) - start);
  if (kind === WEIGHTS) return recordPoles(from, source, count, extent >= NARROW || start < 0);
  writeKernel(
    origins + from * 8,
    offsets + from * 8,
    to - from,
    sourceEdges + (source + 1) * 8,
    count,
    extent,
  );
  const rows = targetRows + from * rowBytes;
  multiply(to - from, count, sourceRows + source * rowBytes, panelBytes, rows, panelBytes, false);
}

function meet(node: usize, from: usize, size: usize, other: usize, source: usize, sourceSize: usize): void {
  if (from >= targetCount || source >= sourceCount) return;
  const to = min(from + size, targetCount);
  const sourceTo = min(source + sourceSize, sourceCount);
  const distance = at(targetEdges, from) - at(sourceEdges, source);
  const width = at(targetEdges, to) - at(targetEdges, from);
  const sourceWidth = at(sourceEdges, sourceTo) - at(sourceEdges, source);
  const ahead = distance < 0 ? distance + 1 : distance;
  if (min(ahead - sourceWidth, 1 - ahead - width) >= SEPARATION * max(width, sourceWidth)) {
    writeTranslation(distance, width, sourceWidth);
    const local = locals + node * expansionBytes;
    return multiply(order, order, moments + other * expansionBytes, partBytes, local, partBytes, false);
  }
  if (size === leaf && sourceSize === leaf) return meetLeaves(from, to, source, sourceTo);
  // Nodes of like widths are both halved, which gives fewer far pairs than halving one at a time.
  const parts: usize = size > leaf && (sourceSize === leaf || 1.5 * width > sourceWidth) ? 2 : 1;
  const sourceParts: usize = sourceSize > leaf && (size === leaf || 1.5 * sourceWidth > width) ? 2 : 1;
  const part = size >> (parts - 1);
  const sourcePart = sourceSize >> (sourceParts - 1);
  for (let i: usize = 0; i < parts; i++) {
    for (let j: usize = 0; j < sourceParts; j++)
      meet(
        parts * node + i,
        from + i * part,
        part,
        sourceParts * other + j,
        source + j * sourcePart,
        sourcePart,
      );
  }
}

/**
 * Adds the source's far nodes to the target's expansions. Near rows of panels are added to the target's rows. Near
 * chunks and near weights are listed from the address `list` on, and the end of the list is returned.
 */
export function interact(list: usize): usize {
  cursor = list;
  meet(1, 0, span, 1, 0, span);
  return cursor;
}

function descendFrom(node: usize, from: usize, size: usize): void {
  const to = min(from + size, targetCount);
  const own = locals + node * expansionBytes;
  if (size === leaf) {
    if (leaf === 1 || kind === WEIGHTS) return;
    const start = at(targetEdges, from);
    interpolateAt(start, at(targetEdges, to) - start, origins + from * 8, offsets + from * 8, to - from);
    return multiply(to - from, order, own, partBytes, targetRows + from * rowBytes, panelBytes, false);
  }
  for (let child = 2 * node, first = from; first < to; child++, first += size / 2) {
    interpolateToChild(targetEdges, from, to, first, min(first + size / 2, to));
    multiply(order, order, own, partBytes, locals + child * expansionBytes, partBytes, false);
    descendFrom(child, first, size / 2);
  }
}

/** Hands the target's expansions down to its leaves, and for panels on to their rows. */
export function descend(): void {
  descendFrom(1, 0, span);
}

/**
 * Finds the target's roots, after `descend`. `weights` goes with its edges. The `terms` rows of `toSeries` turn an
 * expansion into the Chebyshev series that is written to `series`.
 */
export function findRoots(weights: usize, slopes: usize, toSeries: usize, terms: usize, series: usize): void {
  for (let from: usize = 0; from < targetCount; from += leaf) {
    const to = min(from + leaf, targetCount);
    const start = at(targetEdges, from);
    const width = at(targetEdges, to) - start;
    const records = load<u32>(targetRows + (from / leaf) * 4) as usize;
    let nearWeight: f64 = 0;
    for (let record = records; record !== 0; record = load<u32>(record)) {
      for (let pair = record + RECORD_PAIRS; pair < load<u32>(record, RECORD_END); pair += 16)
        nearWeight += load<f64>(pair, 8);
    }
    multiplyRows(toSeries, order * 8, terms, locals + ((span + from) / leaf) * expansionBytes, order, series);
    for (let j = from * 8; j < to * 8; j += 16) {
      // prettier-ignore
      solvePair(
        targetEdges + j, weights + j, records, nearWeight, series, terms, start, width,
        origins + j, offsets + j, slopes + j,
      );
    }
  }
}
