// Generated from compiler/emit/linalg by `npm run generate`. Do not edit.

const WIDTH = 1;

/** Adds one register tile to C. Past the last of its columns, it repeats that one and stores nothing. */
function addTileReals(
  columns: number,
  depth: number,
  sign: number,
  a: Float64Array | Float32Array,
  aAt: number,
  b: Float64Array | Float32Array,
  bAt: number,
  depthStep: number,
  columnStep: number,
  _imaginarySign: number,
  c: Float64Array | Float32Array,
  cAt: number,
  cStride: number,
): void {
  const b0At = bAt + Math.min(0, columns - 1) * columnStep;
  const b1At = bAt + Math.min(1, columns - 1) * columnStep;
  const b2At = bAt + Math.min(2, columns - 1) * columnStep;
  const b3At = bAt + Math.min(3, columns - 1) * columnStep;
  let sum0_0 = 0;
  let sum1_0 = 0;
  let sum0_1 = 0;
  let sum1_1 = 0;
  let sum0_2 = 0;
  let sum1_2 = 0;
  let sum0_3 = 0;
  let sum1_3 = 0;
  for (let k = 0; k < depth; k++) {
    const a0 = a[aAt + k * (2 * 1) + 0 * 1];
    const a1 = a[aAt + k * (2 * 1) + 1 * 1];
    const sumFactor0 = b[b0At + k * depthStep];
    sum0_0 += a0 * sumFactor0;
    sum1_0 += a1 * sumFactor0;
    const sumFactor1 = b[b1At + k * depthStep];
    sum0_1 += a0 * sumFactor1;
    sum1_1 += a1 * sumFactor1;
    const sumFactor2 = b[b2At + k * depthStep];
    sum0_2 += a0 * sumFactor2;
    sum1_2 += a1 * sumFactor2;
    const sumFactor3 = b[b3At + k * depthStep];
    sum0_3 += a0 * sumFactor3;
    sum1_3 += a1 * sumFactor3;
  }
  if (columns > 0) {
    c[cAt + 0 * cStride + 0 * 1] = c[cAt + 0 * cStride + 0 * 1] + sum0_0 * sign;
    c[cAt + 0 * cStride + 1 * 1] = c[cAt + 0 * cStride + 1 * 1] + sum1_0 * sign;
  }
  if (columns > 1) {
    c[cAt + 1 * cStride + 0 * 1] = c[cAt + 1 * cStride + 0 * 1] + sum0_1 * sign;
    c[cAt + 1 * cStride + 1 * 1] = c[cAt + 1 * cStride + 1 * 1] + sum1_1 * sign;
  }
  if (columns > 2) {
    c[cAt + 2 * cStride + 0 * 1] = c[cAt + 2 * cStride + 0 * 1] + sum0_2 * sign;
    c[cAt + 2 * cStride + 1 * 1] = c[cAt + 2 * cStride + 1 * 1] + sum1_2 * sign;
  }
  if (columns > 3) {
    c[cAt + 3 * cStride + 0 * 1] = c[cAt + 3 * cStride + 0 * 1] + sum0_3 * sign;
    c[cAt + 3 * cStride + 1 * 1] = c[cAt + 3 * cStride + 1 * 1] + sum1_3 * sign;
  }
}

/** Copies at most a tile's height of rows, in the order in which they are read. Zeros make up the rest. */
function packPanelReals(
  rows: number,
  depth: number,
  a: Float64Array | Float32Array,
  aAt: number,
  stride: number,
  isAdjoint: boolean,
  panel: Float64Array | Float32Array,
  panelAt: number,
): void {
  if (rows < 2 * 1) {
    clearReals(depth * (2 * 1), panel, panelAt);
  }
  if (isAdjoint) {
    for (let i = 0; i < rows; i++) {
      for (let k = 0; k < depth; k++) {
        panel[panelAt + k * (2 * 1) + i] = a[aAt + i * stride + k];
      }
    }
  } else if (rows < 2 * 1) {
    for (let i = 0; i < rows; i++) {
      for (let k = 0; k < depth; k++) {
        panel[panelAt + k * (2 * 1) + i] = a[aAt + k * stride + i];
      }
    }
  } else {
    for (let k = 0; k < depth; k++) {
      panel[panelAt + k * (2 * 1) + 0 * 1] = a[aAt + k * stride + 0 * 1];
      panel[panelAt + k * (2 * 1) + 1 * 1] = a[aAt + k * stride + 1 * 1];
    }
  }
}

/** C = sign A B, or C += that. A is rows by depth and B is depth by columns, once any adjoint is taken. */
function multiplyReals(
  rows: number,
  columns: number,
  depth: number,
  sign: number,
  a: Float64Array | Float32Array,
  aAt: number,
  aStride: number,
  isAdjointA: boolean,
  b: Float64Array | Float32Array,
  bAt: number,
  bStride: number,
  isAdjointB: boolean,
  accumulates: boolean,
  c: Float64Array | Float32Array,
  cAt: number,
  cStride: number,
  work: Float64Array | Float32Array,
  workAt: number,
): void {
  for (let j = 0; j < columns && !accumulates; j++) {
    clearReals(rows, c, cAt + j * cStride);
  }
  const depthStep = isAdjointB ? bStride : 1;
  const columnStep = isAdjointB ? 1 : bStride;
  const imaginarySign = isAdjointB ? -1 : 1;
  const raggedAt = workAt;
  const packedAt = workAt + 2 * 1 * 4;
  for (let start = 0; start < depth; start += 256) {
    const deep = Math.min(256, depth - start);
    const block = ((24576 / (deep * (2 * 1))) | 0) * (2 * 1);
    for (let top = 0; top < rows; top += block) {
      const high = Math.min(block, rows - top);
      for (let i = 0; i < high; i += 2 * 1) {
        const origin = isAdjointA ? (top + i) * aStride + start : start * aStride + top + i;
        packPanelReals(Math.min(2 * 1, high - i), deep, a, aAt + origin, aStride, isAdjointA, work, packedAt + i * deep);
      }
      for (let j = 0; j < columns; j += 4) {
        const wide = Math.min(4, columns - j);
        const rightAt = bAt + start * depthStep + j * columnStep;
        for (let i = 0; i < high; i += 2 * 1) {
          const tileAt = cAt + j * cStride + top + i;
          if (i + 2 * 1 <= high) {
            addTileReals(wide, deep, sign, work, packedAt + i * deep, b, rightAt, depthStep, columnStep, imaginarySign, c, tileAt, cStride);
            continue;
          }
          clearReals(2 * 1 * 4, work, raggedAt);
          addTileReals(wide, deep, sign, work, packedAt + i * deep, b, rightAt, depthStep, columnStep, imaginarySign, work, raggedAt, 2 * 1);
          for (let column = 0; column < wide; column++) {
            for (let row = 0; row < high - i; row++) {
              c[tileAt + column * cStride + row] += work[raggedAt + column * (2 * 1) + row];
            }
          }
        }
      }
    }
  }
}

/** C = sign A B, or C += that. A is rows by depth and B is depth by columns, once any adjoint is taken. */
function multiply(
  rows: number,
  columns: number,
  depth: number,
  sign: number,
  a: Float64Array | Float32Array,
  aAt: number,
  aStride: number,
  isAdjointA: boolean,
  b: Float64Array | Float32Array,
  bAt: number,
  bStride: number,
  isAdjointB: boolean,
  accumulates: boolean,
  c: Float64Array | Float32Array,
  cAt: number,
  cStride: number,
  work: Float64Array | Float32Array,
  workAt: number,
): void {
  multiplyReals(rows, columns, depth, sign, a, aAt, aStride, isAdjointA, b, bAt, bStride, isAdjointB, accumulates, c, cAt, cStride, work, workAt);
}

/** A stride for so many rows that keeps columns aligned, and spreads a row over the sets of the cache. It adds under 12. */
function padded(rows: number): number {
  const whole = rows + 3 - (rows + 3) % 4;
  return whole % 64 === 0 ? whole + 8 : whole;
}

function larger(first: number, second: number): number {
  return first > second ? first : second;
}

function copyReals(
  count: number,
  from: Float64Array | Float32Array,
  fromAt: number,
  to: Float64Array | Float32Array,
  toAt: number,
): void {
  for (let i = 0; i < count; i++) {
    to[toAt + i] = from[fromAt + i];
  }
}

function clearReals(count: number, to: Float64Array | Float32Array, toAt: number): void {
  for (let i = 0; i < count; i++) {
    to[toAt + i] = 0;
  }
}

function scaleReals(count: number, factor: number, x: Float64Array | Float32Array, xAt: number): void {
  for (let i = 0; i < count; i++) {
    x[xAt + i] *= factor;
  }
}

function copy(
  count: number,
  from: Float64Array | Float32Array,
  fromAt: number,
  to: Float64Array | Float32Array,
  toAt: number,
): void {
  copyReals(count * WIDTH, from, fromAt, to, toAt);
}

function clear(count: number, to: Float64Array | Float32Array, toAt: number): void {
  clearReals(count * WIDTH, to, toAt);
}

function copyMatrix(
  rows: number,
  columns: number,
  from: Float64Array | Float32Array,
  fromAt: number,
  fromStride: number,
  to: Float64Array | Float32Array,
  toAt: number,
  toStride: number,
): void {
  for (let j = 0; j < columns; j++) {
    copy(rows, from, fromAt + j * fromStride, to, toAt + j * toStride);
  }
}

function setIdentity(
  rows: number,
  columns: number,
  a: Float64Array | Float32Array,
  aAt: number,
  stride: number,
): void {
  clear((columns - 1) * stride + rows, a, aAt);
  for (let j = 0; j < Math.min(rows, columns); j++) {
    a[aAt + j * stride + j] = 1;
  }
}

/** Of a matrix that is rows by columns. It conjugates too if imaginarySign is -1. */
function transpose(
  rows: number,
  columns: number,
  from: Float64Array | Float32Array,
  fromAt: number,
  fromStride: number,
  to: Float64Array | Float32Array,
  toAt: number,
  toStride: number,
  _imaginarySign: number,
): void {
  for (let top = 0; top < rows; top += 64) {
    const bottom = Math.min(top + 64, rows);
    for (let left = 0; left < columns; left += 8) {
      const right = Math.min(left + 8, columns);
      for (let i = top; i < bottom; i++) {
        for (let j = left; j < right; j++) {
          const value = from[fromAt + j * fromStride + i];
          to[toAt + i * toStride + j] = value;
        }
      }
    }
  }
}

function sumOfSquares(count: number, x: Float64Array | Float32Array, xAt: number): number {
  let sum = 0;
  for (let i = 0; i < count; i++) {
    sum += x[xAt + i] * x[xAt + i];
  }
  return sum;
}

function scale(count: number, factor: number, x: Float64Array | Float32Array, xAt: number): void {
  for (let i = 0; i < count; i++) {
    x[xAt + i] *= factor;
  }
}

/** y = A^H x */
function dotColumns(
  rows: number,
  columns: number,
  a: Float64Array | Float32Array,
  aAt: number,
  stride: number,
  x: Float64Array | Float32Array,
  xAt: number,
  y: Float64Array | Float32Array,
  yAt: number,
): void {
  let j = 0;
  while (j + 4 <= columns) {
    const a0At = aAt + (j + 0) * stride;
    const a1At = aAt + (j + 1) * stride;
    const a2At = aAt + (j + 2) * stride;
    const a3At = aAt + (j + 3) * stride;
    let dot0 = 0;
    let dot1 = 0;
    let dot2 = 0;
    let dot3 = 0;
    for (let i = 0; i < rows; i++) {
      dot0 += a[a0At + i] * x[xAt + i];
      dot1 += a[a1At + i] * x[xAt + i];
      dot2 += a[a2At + i] * x[xAt + i];
      dot3 += a[a3At + i] * x[xAt + i];
    }
    y[yAt + j + 0] = dot0;
    y[yAt + j + 1] = dot1;
    y[yAt + j + 2] = dot2;
    y[yAt + j + 3] = dot3;
    j += 4;
  }
  while (j + 2 <= columns) {
    const a0At = aAt + (j + 0) * stride;
    const a1At = aAt + (j + 1) * stride;
    let dot0 = 0;
    let dot1 = 0;
    for (let i = 0; i < rows; i++) {
      dot0 += a[a0At + i] * x[xAt + i];
      dot1 += a[a1At + i] * x[xAt + i];
    }
    y[yAt + j + 0] = dot0;
    y[yAt + j + 1] = dot1;
    j += 2;
  }
  while (j + 1 <= columns) {
    const a0At = aAt + (j + 0) * stride;
    let dot0 = 0;
    for (let i = 0; i < rows; i++) {
      dot0 += a[a0At + i] * x[xAt + i];
    }
    y[yAt + j + 0] = dot0;
    j += 1;
  }
}

/** y += sign A x */
function addColumns(
  rows: number,
  columns: number,
  sign: number,
  a: Float64Array | Float32Array,
  aAt: number,
  stride: number,
  x: Float64Array | Float32Array,
  xAt: number,
  y: Float64Array | Float32Array,
  yAt: number,
): void {
  let j = 0;
  while (j + 4 <= columns) {
    const a0At = aAt + (j + 0) * stride;
    const a1At = aAt + (j + 1) * stride;
    const a2At = aAt + (j + 2) * stride;
    const a3At = aAt + (j + 3) * stride;
    const s0 = sign * x[xAt + j + 0];
    const s1 = sign * x[xAt + j + 1];
    const s2 = sign * x[xAt + j + 2];
    const s3 = sign * x[xAt + j + 3];
    for (let i = 0; i < rows; i++) {
      y[yAt + i] += a[a0At + i] * s0 + a[a1At + i] * s1 + a[a2At + i] * s2 + a[a3At + i] * s3;
    }
    j += 4;
  }
  while (j + 2 <= columns) {
    const a0At = aAt + (j + 0) * stride;
    const a1At = aAt + (j + 1) * stride;
    const s0 = sign * x[xAt + j + 0];
    const s1 = sign * x[xAt + j + 1];
    for (let i = 0; i < rows; i++) {
      y[yAt + i] += a[a0At + i] * s0 + a[a1At + i] * s1;
    }
    j += 2;
  }
  while (j + 1 <= columns) {
    const a0At = aAt + (j + 0) * stride;
    const s0 = sign * x[xAt + j + 0];
    for (let i = 0; i < rows; i++) {
      y[yAt + i] += a[a0At + i] * s0;
    }
    j += 1;
  }
}

/** A -= factor x y^H */
function subtractOuter(
  rows: number,
  columns: number,
  factor: number,
  x: Float64Array | Float32Array,
  xAt: number,
  y: Float64Array | Float32Array,
  yAt: number,
  a: Float64Array | Float32Array,
  aAt: number,
  stride: number,
): void {
  let j = 0;
  while (j + 4 <= columns) {
    const a0At = aAt + (j + 0) * stride;
    const a1At = aAt + (j + 1) * stride;
    const a2At = aAt + (j + 2) * stride;
    const a3At = aAt + (j + 3) * stride;
    const s0 = factor * y[yAt + j + 0];
    const s1 = factor * y[yAt + j + 1];
    const s2 = factor * y[yAt + j + 2];
    const s3 = factor * y[yAt + j + 3];
    for (let i = 0; i < rows; i++) {
      const own = x[xAt + i];
      a[a0At + i] -= own * s0;
      a[a1At + i] -= own * s1;
      a[a2At + i] -= own * s2;
      a[a3At + i] -= own * s3;
    }
    j += 4;
  }
  while (j + 2 <= columns) {
    const a0At = aAt + (j + 0) * stride;
    const a1At = aAt + (j + 1) * stride;
    const s0 = factor * y[yAt + j + 0];
    const s1 = factor * y[yAt + j + 1];
    for (let i = 0; i < rows; i++) {
      const own = x[xAt + i];
      a[a0At + i] -= own * s0;
      a[a1At + i] -= own * s1;
    }
    j += 2;
  }
  while (j + 1 <= columns) {
    const a0At = aAt + (j + 0) * stride;
    const s0 = factor * y[yAt + j + 0];
    for (let i = 0; i < rows; i++) {
      const own = x[xAt + i];
      a[a0At + i] -= own * s0;
    }
    j += 1;
  }
}

/** Within a factor of the root of 2. */
function roughModulus(value: number): number {
  return Math.abs(value);
}

function divideEntries(
  count: number,
  divisor: number,
  x: Float64Array | Float32Array,
  xAt: number,
  step: number,
): void {
  for (let i = 0; i < count; i++) {
    x[xAt + i * step] = x[xAt + i * step] / divisor;
  }
}

/** Turns x into the v for which H^H x is a real multiple of the first unit vector, and gives that multiple. */
function makeReflector(
  count: number,
  x: Float64Array | Float32Array,
  xAt: number,
  tau: Float64Array | Float32Array,
  tauAt: number,
): number {
  let tail = sumOfSquares((count - 1) * WIDTH, x, xAt + 1);
  let unit = 1;
  if (tail + x[xAt] * x[xAt] < 1e-280) {
    scaleReals(count * WIDTH, 4.149515568880993e+180, x, xAt);
    tail = sumOfSquares((count - 1) * WIDTH, x, xAt + 1);
    unit = 1 / 4.149515568880993e+180;
  }
  const head = x[xAt];
  x[xAt] = 1;
  if (tail === 0 && (head - head) * (head - head) === 0) {
    tau[tauAt] = 0;
    return head * unit;
  }
  const length = Math.sqrt(tail + head * head);
  const image = head < 0 ? length : -length;
  tau[tauAt] = (image - head) / image;
  const pivot = head - image;
  const inverse = pivot / (pivot * pivot);
  scale(count - 1, inverse, x, xAt + 1);
  return image * unit;
}

/** C = H C. With conj(tau), it is H^H C. */
function reflect(
  rows: number,
  columns: number,
  v: Float64Array | Float32Array,
  vAt: number,
  tau: number,
  c: Float64Array | Float32Array,
  cAt: number,
  stride: number,
  work: Float64Array | Float32Array,
  workAt: number,
): void {
  if (tau * tau === 0) {
    return;
  }
  const group = rows * columns * WIDTH > 4096 ? 4 : columns;
  for (let j = 0; j < columns; j += group) {
    dotColumns(rows, Math.min(group, columns - j), c, cAt + j * stride, stride, v, vAt, work, workAt);
    subtractOuter(rows, Math.min(group, columns - j), tau, v, vAt, work, workAt, c, cAt + j * stride, stride);
  }
}

/** Whether reflectors are faster one by one than in blocks, on such a matrix. */
function isTooSmallForBlocks(rows: number, columns: number): boolean {
  return columns <= 8 || rows * columns * WIDTH <= 3072;
}

/** How many reflectors make a block, on a matrix of so many columns. */
function reflectorsInBlock(columns: number): number {
  return columns > 640 ? 48 : (columns > 160 ? 32 : (columns > 40 ? 16 : 8));
}

/** C = Q C or Q^H C, for one block of reflectors. Only the first filled rows of C are not zero. */
function reflectBlock(
  rows: number,
  count: number,
  v: Float64Array | Float32Array,
  vAt: number,
  vStride: number,
  taus: Float64Array | Float32Array,
  tausAt: number,
  isAdjoint: boolean,
  columns: number,
  filled: number,
  c: Float64Array | Float32Array,
  cAt: number,
  cStride: number,
  work: Float64Array | Float32Array,
  workAt: number,
): void {
  if (columns === 0) {
    return;
  }
  const stride = padded(count);
  const tAt = workAt;
  const overlapsAt = tAt + stride * count;
  const weightsAt = overlapsAt + stride * Math.max(count, columns);
  const restAt = weightsAt + stride * columns;
  multiply(count, count, rows, 1, v, vAt, vStride, true, v, vAt, vStride, false, false, work, overlapsAt, stride, work, restAt);
  clear(stride * count, work, tAt);
  for (let j = 0; j < count; j++) {
    scale(j, taus[tausAt + j], work, overlapsAt + j * stride);
    addColumns(j, j, -1, work, tAt, stride, work, overlapsAt + j * stride, work, tAt + j * stride);
    work[tAt + j * stride + j] = taus[tausAt + j];
  }
  multiply(count, columns, filled, 1, v, vAt, vStride, true, c, cAt, cStride, false, false, work, overlapsAt, stride, work, restAt);
  multiply(count, columns, count, 1, work, tAt, stride, isAdjoint, work, overlapsAt, stride, false, false, work, weightsAt, stride, work, restAt);
  multiply(rows, columns, count, -1, v, vAt, vStride, false, work, weightsAt, stride, false, true, c, cAt, cStride, work, restAt);
}

/** C = Q C. Only the first filled rows of C are not zero. If C is diagonal, a reflector skips the columns before its own. */
function applyReflectors(
  rows: number,
  count: number,
  v: Float64Array | Float32Array,
  vAt: number,
  vStride: number,
  taus: Float64Array | Float32Array,
  tausAt: number,
  columns: number,
  filled: number,
  isDiagonal: boolean,
  c: Float64Array | Float32Array,
  cAt: number,
  cStride: number,
  work: Float64Array | Float32Array,
  workAt: number,
): void {
  const block = reflectorsInBlock(columns);
  let end = count;
  while (end > 0) {
    const first = end - 1 - (end - 1) % block;
    const skipped = isDiagonal ? first : 0;
    if (isTooSmallForBlocks(rows - first, columns - skipped)) {
      for (let j = end - 1; j >= first; j--) {
        const left = isDiagonal ? j : 0;
        reflect(rows - j, columns - left, v, vAt + j * vStride + j, taus[tausAt + j], c, cAt + left * cStride + j, cStride, work, workAt);
      }
    } else {
      const height = (end === count ? filled : rows) - first;
      reflectBlock(rows - first, end - first, v, vAt + first * vStride + first, vStride, taus, tausAt + first, false, columns - skipped, height, c, cAt + skipped * cStride + first, cStride, work, workAt);
    }
    end = first;
  }
}

/** Turns the columns from first to last into reflectors, and applies them up to the column end. Their part of R moves to r. */
function triangulate(
  rows: number,
  first: number,
  last: number,
  end: number,
  a: Float64Array | Float32Array,
  aAt: number,
  stride: number,
  taus: Float64Array | Float32Array,
  tausAt: number,
  r: Float64Array | Float32Array,
  rAt: number,
  rStride: number,
  work: Float64Array | Float32Array,
  workAt: number,
): void {
  const block = reflectorsInBlock(end - first);
  let j = first;
  while (j < last && !isTooSmallForBlocks(rows - j, end - j)) {
    const next = Math.min(j + block, last);
    triangulate(rows, j, next, next, a, aAt, stride, taus, tausAt, r, rAt, rStride, work, workAt);
    reflectBlock(rows - j, next - j, a, aAt + j * stride + j, stride, taus, tausAt + j, true, end - next, rows - j, a, aAt + next * stride + j, stride, work, workAt);
    j = next;
  }
  while (j < last) {
    const columnAt = aAt + j * stride;
    copy(j, a, columnAt, r, rAt + j * rStride);
    clear(j, a, columnAt);
    const diagonal = makeReflector(rows - j, a, columnAt + j, taus, tausAt + j);
    r[rAt + j * rStride + j] = diagonal;
    reflect(rows - j, end - j - 1, a, columnAt + j, taus[tausAt + j], a, columnAt + stride + j, stride, work, workAt);
    j += 1;
  }
}

/** Leaves the reflectors in a, and writes R. */
function factorQr(
  rows: number,
  columns: number,
  a: Float64Array | Float32Array,
  aAt: number,
  stride: number,
  taus: Float64Array | Float32Array,
  tausAt: number,
  r: Float64Array | Float32Array,
  rAt: number,
  rStride: number,
  work: Float64Array | Float32Array,
  workAt: number,
): void {
  const lesser = Math.min(rows, columns);
  clear(rStride * lesser, r, rAt);
  triangulate(rows, 0, lesser, columns, a, aAt, stride, taus, tausAt, r, rAt, rStride, work, workAt);
  copyMatrix(lesser, columns - lesser, a, aAt + lesser * stride, stride, r, rAt + lesser * rStride, rStride);
}

function qr(
  rows: number,
  columns: number,
  _breadth: number,
  given: Float64Array | Float32Array,
  givenAt: number,
  q: Float64Array | Float32Array,
  qAt: number,
  r: Float64Array | Float32Array,
  rAt: number,
  work: Float64Array | Float32Array,
  workAt: number,
  _indices: Int32Array,
  _indicesAt: number,
  _sweeps: number,
): boolean {
  const lesser = Math.min(rows, columns);
  const stride = padded(rows);
  const upperStride = padded(lesser);
  const aAt = workAt;
  const isometryAt = aAt + stride * columns;
  const upperAt = isometryAt + stride * lesser;
  const tausAt = upperAt + upperStride * columns;
  const restAt = tausAt + upperStride;
  transpose(columns, rows, given, givenAt, columns, work, aAt, stride, 1);
  factorQr(rows, columns, work, aAt, stride, work, tausAt, work, upperAt, upperStride, work, restAt);
  transpose(lesser, columns, work, upperAt, upperStride, r, rAt, columns, 1);
  setIdentity(rows, lesser, work, isometryAt, stride);
  for (let j = 0; j < lesser; j++) {
    if (r[rAt + j * columns + j] >= 0) {
      continue;
    }
    work[isometryAt + j * stride + j] = -1;
    scaleReals((columns - j) * WIDTH, -1, r, rAt + j * columns + j);
  }
  applyReflectors(rows, lesser, work, aAt, stride, work, tausAt, lesser, lesser, true, work, isometryAt, stride, work, restAt);
  transpose(rows, lesser, work, isometryAt, stride, q, qAt, lesser, 1);
  return true;
}

function qrBatch(
  count: number,
  shapes: Int32Array,
  shapesAt: number,
  rightShapes: Int32Array,
  rightShapesAt: number,
  data0: Float64Array | Float32Array,
  data0At: number,
  data1: Float64Array | Float32Array,
  data1At: number,
  data2: Float64Array | Float32Array,
  data2At: number,
  _data3: Float64Array | Float32Array,
  _data3At: number,
  work: Float64Array | Float32Array,
  workAt: number,
  indices: Int32Array,
  indicesAt: number,
  sweeps: number,
): boolean {
  let operand0At = data0At;
  let operand1At = data1At;
  let operand2At = data2At;
  for (let matrix = 0; matrix < count; matrix++) {
    const rows = shapes[shapesAt + 2 * matrix];
    const columns = shapes[shapesAt + 2 * matrix + 1];
    const breadth = rightShapes[rightShapesAt + 2 * matrix + 1];
    const lesser = Math.min(rows, columns);
    if (lesser > 0 && !qr(rows, columns, breadth, data0, operand0At, data1, operand1At, data2, operand2At, work, workAt, indices, indicesAt, sweeps)) {
      return false;
    }
    operand0At += rows * columns;
    operand1At += rows * lesser;
    operand2At += lesser * columns;
  }
  return true;
}

function exchangeStates(
  size: number,
  first: number,
  second: number,
  a: Float64Array | Float32Array,
  aAt: number,
  stride: number,
  order: Int32Array,
  orderAt: number,
): void {
  const origin = order[orderAt + first];
  order[orderAt + first] = order[orderAt + second];
  order[orderAt + second] = origin;
  for (let k = 0; k < size; k++) {
    const held = a[aAt + first * stride + k];
    a[aAt + first * stride + k] = a[aAt + second * stride + k];
    a[aAt + second * stride + k] = held;
  }
  for (let k = 0; k < size; k++) {
    const held = a[aAt + k * stride + first];
    a[aAt + k * stride + first] = a[aAt + k * stride + second];
    a[aAt + k * stride + second] = held;
  }
}

/** Whether a row or a column is zero from first to last, but for its own place. */
function isIsolated(
  first: number,
  last: number,
  own: number,
  line: Float64Array | Float32Array,
  lineAt: number,
  step: number,
): boolean {
  for (let k = first; k < last; k++) {
    if (k !== own && roughModulus(line[lineAt + k * step]) !== 0) {
      return false;
    }
  }
  return true;
}

function lineLength(
  first: number,
  last: number,
  line: Float64Array | Float32Array,
  lineAt: number,
  step: number,
): number {
  let greatest = 0;
  for (let k = first; k < last; k++) {
    greatest = larger(greatest, roughModulus(line[lineAt + k * step]));
  }
  if (greatest === 0) {
    return 0;
  }
  let sum = 0;
  for (let k = first; k < last; k++) {
    const share = line[lineAt + k * step] / greatest;
    sum += share * share;
  }
  return greatest * Math.sqrt(sum);
}

/** Afterwards, entry k of an eigenvector, times scales[k], is entry order[k] of one of the given matrix. */
function balance(
  size: number,
  a: Float64Array | Float32Array,
  aAt: number,
  stride: number,
  order: Int32Array,
  orderAt: number,
  scales: Float64Array | Float32Array,
  scalesAt: number,
): void {
  for (let k = 0; k < size; k++) {
    order[orderAt + k] = k;
    scales[scalesAt + k] = 1;
  }
  let first = 0;
  let last = size;
  let hasChanged = true;
  while (hasChanged) {
    hasChanged = false;
    for (let k = first; k < last; k++) {
      if (isIsolated(first, last, k, a, aAt + k * stride, 1)) {
        exchangeStates(size, k, first, a, aAt, stride, order, orderAt);
        first += 1;
        hasChanged = true;
      } else if (isIsolated(first, last, k, a, aAt + k, stride)) {
        last -= 1;
        exchangeStates(size, k, last, a, aAt, stride, order, orderAt);
        hasChanged = true;
      }
    }
  }
  hasChanged = true;
  while (hasChanged) {
    hasChanged = false;
    for (let k = first; k < last; k++) {
      const column = lineLength(first, last, a, aAt + k * stride, 1);
      const row = lineLength(first, last, a, aAt + k, stride);
      if (column === 0 || row === 0) {
        continue;
      }
      let factor = 1;
      while (2 * column * factor < row / factor && scales[scalesAt + k] * factor < 1.6069380442589903e+60) {
        factor *= 2;
      }
      while (column * factor > 2 * (row / factor) && scales[scalesAt + k] * factor * 1.6069380442589903e+60 > 1) {
        factor *= 0.5;
      }
      if (column * factor + row / factor >= 0.95 * (column + row)) {
        continue;
      }
      const diagonal = a[aAt + k * stride + k];
      scaleReals(size * WIDTH, factor, a, aAt + k * stride);
      for (let j = 0; j < size; j++) {
        a[aAt + j * stride + k] *= 1 / factor;
      }
      a[aAt + k * stride + k] = diagonal;
      scales[scalesAt + k] *= factor;
      hasChanged = true;
    }
  }
}

/** C = C H */
function reflectFromRight(
  rows: number,
  columns: number,
  v: Float64Array | Float32Array,
  vAt: number,
  tau: number,
  c: Float64Array | Float32Array,
  cAt: number,
  stride: number,
  work: Float64Array | Float32Array,
  workAt: number,
): void {
  if (tau * tau === 0) {
    return;
  }
  clear(rows, work, workAt);
  addColumns(rows, columns, 1, c, cAt, stride, v, vAt, work, workAt);
  subtractOuter(rows, columns, tau, work, workAt, v, vAt, c, cAt, stride);
}

/** Makes A upper Hessenberg, and Z the unitary matrix that does so. V is room for a matrix. */
function reduceToHessenberg(
  size: number,
  a: Float64Array | Float32Array,
  aAt: number,
  z: Float64Array | Float32Array,
  zAt: number,
  v: Float64Array | Float32Array,
  vAt: number,
  stride: number,
  work: Float64Array | Float32Array,
  workAt: number,
): void {
  const tausAt = workAt;
  const restAt = tausAt + stride;
  setIdentity(size, size, z, zAt, stride);
  if (size < 3) {
    return;
  }
  clear(stride * size, v, vAt);
  for (let j = 0; j < size - 2; j++) {
    const count = size - j - 1;
    const belowAt = aAt + j * stride + j + 1;
    const ownAt = vAt + j * stride + j;
    copy(count, a, belowAt, v, ownAt);
    clear(count, a, belowAt);
    const image = makeReflector(count, v, ownAt, work, tausAt + j);
    a[belowAt] = image;
    reflectFromRight(size, count, v, ownAt, work[tausAt + j], a, aAt + (j + 1) * stride, stride, work, restAt);
    reflect(count, count, v, ownAt, work[tausAt + j], a, belowAt + stride, stride, work, restAt);
  }
  applyReflectors(size - 1, size - 2, v, vAt, stride, work, tausAt, size - 1, size - 1, true, z, zAt + stride + 1, stride, work, restAt);
}

/** C = C H for three columns, in one pass. The reflector is (1, v1, v2). */
function reflectThreeColumns(
  rows: number,
  v1: number,
  v2: number,
  tau: number,
  c0: Float64Array | Float32Array,
  c0At: number,
  stride: number,
): void {
  const c1At = c0At + stride;
  const c2At = c1At + stride;
  const t1 = tau * v1;
  const t2 = tau * v2;
  for (let i = 0; i < rows; i++) {
    const sum = c0[c0At + i] + c0[c1At + i] * v1 + c0[c2At + i] * v2;
    c0[c0At + i] -= sum * tau;
    c0[c1At + i] -= sum * t1;
    c0[c2At + i] -= sum * t2;
  }
}

/** Applies the reflector v of two or three states, from k on, to both sides of the first rows of A, and to Z. */
function reflectStates(
  size: number,
  k: number,
  count: number,
  rows: number,
  v: Float64Array | Float32Array,
  vAt: number,
  tau: number,
  a: Float64Array | Float32Array,
  aAt: number,
  z: Float64Array | Float32Array,
  zAt: number,
  stride: number,
  work: Float64Array | Float32Array,
  workAt: number,
): void {
  if (count === 2) {
    reflect(2, size - k, v, vAt, tau, a, aAt + k * stride + k, stride, work, workAt);
    reflectFromRight(rows, 2, v, vAt, tau, a, aAt + k * stride, stride, work, workAt);
    reflectFromRight(size, 2, v, vAt, tau, z, zAt + k * stride, stride, work, workAt);
    return;
  }
  const v1 = v[vAt + 1];
  const v2 = v[vAt + 2];
  for (let j = k; j < size; j++) {
    const xAt = aAt + j * stride + k;
    const sum = a[xAt] + v1 * a[xAt + 1] + v2 * a[xAt + 2];
    const weight = tau * sum;
    a[xAt] -= weight;
    a[xAt + 1] -= weight * v1;
    a[xAt + 2] -= weight * v2;
  }
  reflectThreeColumns(rows, v1, v2, tau, a, aAt + k * stride, stride);
  reflectThreeColumns(size, v1, v2, tau, z, zAt + k * stride, stride);
}

/** Of a block of two: the eigenvalue that lies further from the last entry, less that entry. If the block has a conjugate pair instead, it returns false and gives their imaginary part. */
function furtherOffset(
  block: Float64Array | Float32Array,
  blockAt: number,
  stride: number,
  offset: Float64Array | Float32Array,
  offsetAt: number,
): boolean {
  const gap = 0.5 * (block[blockAt] - block[blockAt + stride + 1]);
  const size = roughModulus(gap) + Math.sqrt(roughModulus(block[blockAt + 1])) * Math.sqrt(roughModulus(block[blockAt + stride]));
  offset[offsetAt] = 0;
  if (size === 0) {
    return true;
  }
  const share = gap / size;
  const square = share * share + block[blockAt + 1] / size * (block[blockAt + stride] / size);
  const root = Math.sqrt(Math.abs(square));
  if (square < 0) {
    offset[offsetAt] = root * size;
    return false;
  }
  offset[offsetAt] = gap + root * (share * root < 0 ? -size : size);
  return true;
}

/** The direction of (A - s1)(A - s2) on the first state of a block. The shifts come from the corner of two at its end. */
function firstBulge(
  top: Float64Array | Float32Array,
  topAt: number,
  corner: Float64Array | Float32Array,
  cornerAt: number,
  stride: number,
  attempt: number,
  v: Float64Array | Float32Array,
  vAt: number,
): void {
  let centre = corner[cornerAt + stride + 1];
  let spread = 0;
  if (attempt % 10 === 0) {
    const isAtTop = attempt % 20 === 0;
    const size = isAtTop ? roughModulus(top[topAt + 1]) + roughModulus(top[topAt + stride + 2]) : roughModulus(corner[cornerAt + 1]) + roughModulus(corner[cornerAt - stride]);
    centre = (isAtTop ? top[topAt] : centre) + 0.75 * size;
    spread = 0.66 * size;
  } else if (!furtherOffset(corner, cornerAt, stride, v, vAt)) {
    centre = 0.5 * (corner[cornerAt] + centre);
    spread = v[vAt];
  } else if (roughModulus(v[vAt]) > 0) {
    v[vAt + 1] = corner[cornerAt + 1];
    divideEntries(1, v[vAt], v, vAt + 1, 1);
    centre -= v[vAt + 1] * corner[cornerAt + stride];
  }
  const gap = top[topAt] - centre;
  const size = roughModulus(gap) + spread + roughModulus(top[topAt + 1]);
  const below = top[topAt + 1] / size;
  v[vAt] = gap * (gap / size) + spread * (spread / size) + top[topAt + stride] * below;
  v[vAt + 1] = below * (gap + (top[topAt + stride + 1] - centre));
  v[vAt + 2] = below * top[topAt + stride + 2];
}

/** Where the unreduced block that ends before last begins. An entry below the floor is negligible beside anything. */
function blockStart(
  last: number,
  a: Float64Array | Float32Array,
  aAt: number,
  stride: number,
  floor: number,
): number {
  for (let k = last - 1; k > 0; k--) {
    const blockAt = aAt + (k - 1) * stride + k - 1;
    let beside = roughModulus(a[blockAt]) + roughModulus(a[blockAt + stride + 1]);
    if (beside === 0 && k > 1) {
      beside = roughModulus(a[blockAt - stride]);
    }
    if (roughModulus(a[blockAt + 1]) > larger(2.220446049250313e-16 * beside, floor)) {
      continue;
    }
    a[blockAt + 1] = 0;
    return k;
  }
  return 0;
}

function reduceToSchur(
  size: number,
  a: Float64Array | Float32Array,
  aAt: number,
  z: Float64Array | Float32Array,
  zAt: number,
  stride: number,
  sweeps: number,
  work: Float64Array | Float32Array,
  workAt: number,
): boolean {
  const vAt = workAt;
  const tauAt = vAt + 3;
  const restAt = tauAt + 1;
  let last = size;
  let attempt = 0;
  let left = sweeps * Math.max(size, 10);
  let floor = 1e-290;
  while (last > 0) {
    const first = blockStart(last, a, aAt, stride, floor);
    const topAt = aAt + first * stride + first;
    if (last - first <= 2) {
      if (last - first === 2 && furtherOffset(a, topAt, stride, work, vAt)) {
        work[vAt + 1] = a[topAt + 1];
        makeReflector(2, work, vAt, work, tauAt);
        reflectStates(size, first, 2, last, work, vAt, work[tauAt], a, aAt, z, zAt, stride, work, restAt);
        a[topAt + 1] = 0;
      }
      last = first;
      attempt = 0;
      floor = 1e-290;
      continue;
    }
    if (left === 0) {
      return false;
    }
    left -= 1;
    attempt += 1;
    if (attempt === 30) {
      for (let j = first; j < last; j++) {
        floor = larger(floor, 2.220446049250313e-16 * lineLength(first, last, a, aAt + j * stride, 1));
      }
    }
    firstBulge(a, topAt, a, aAt + (last - 2) * stride + last - 2, stride, attempt, work, vAt);
    for (let k = first; k < last - 1; k++) {
      const count = Math.min(3, last - k);
      const bulgeAt = aAt + Math.max(k - 1, 0) * stride + k;
      for (let i = 0; i < count && k > first; i++) {
        work[vAt + i] = a[bulgeAt + i];
        a[bulgeAt + i] = 0;
      }
      const image = makeReflector(count, work, vAt, work, tauAt);
      if (k > first) {
        a[bulgeAt] = image;
      }
      reflectStates(size, k, count, Math.min(k + 4, last), work, vAt, work[tauAt], a, aAt, z, zAt, stride, work, restAt);
    }
  }
  return true;
}

function pairModulus(x: Float64Array | Float32Array, xAt: number): number {
  return Math.abs(x[xAt]) + Math.abs(x[xAt + 1]);
}

/** x /= y */
function dividePair(
  x: Float64Array | Float32Array,
  xAt: number,
  y: Float64Array | Float32Array,
  yAt: number,
): void {
  const size = pairModulus(y, yAt);
  const c = y[yAt] / size;
  const s = y[yAt + 1] / size;
  const real = x[xAt];
  x[xAt] = (real * c + x[xAt + 1] * s) / (c * c + s * s) / size;
  x[xAt + 1] = (x[xAt + 1] * c - real * s) / (c * c + s * s) / size;
}

/** x -= y z */
function subtractPairProduct(
  x: Float64Array | Float32Array,
  xAt: number,
  y: Float64Array | Float32Array,
  yAt: number,
  z: Float64Array | Float32Array,
  zAt: number,
): void {
  x[xAt] -= y[yAt] * z[zAt] - y[yAt + 1] * z[zAt + 1];
  x[xAt + 1] -= y[yAt] * z[zAt + 1] + y[yAt + 1] * z[zAt];
}

function raisePivot(pivot: Float64Array | Float32Array, pivotAt: number, least: number): void {
  if (pairModulus(pivot, pivotAt) >= least) {
    return;
  }
  pivot[pivotAt] = least;
  pivot[pivotAt + 1] = 0;
}

/** Solves (B - value) x = factor r for a block of one or two, with full pivoting. It puts x in place of r, and gives the factor. */
function solveBlock(
  count: number,
  block: Float64Array | Float32Array,
  blockAt: number,
  stride: number,
  value: Float64Array | Float32Array,
  valueAt: number,
  r: Float64Array | Float32Array,
  rAt: number,
  m: Float64Array | Float32Array,
  mAt: number,
): number {
  const least = larger(2.220446049250313e-16 * pairModulus(value, valueAt), 1e-200);
  let best = 0;
  for (let at = 0; at < count * count; at++) {
    const isDiagonal = at % 3 === 0;
    m[mAt + 2 * at] = block[blockAt + (at >> 1) * stride + at % 2] - (isDiagonal ? value[valueAt] : 0);
    m[mAt + 2 * at + 1] = isDiagonal ? -value[valueAt + 1] : 0;
    if (pairModulus(m, mAt + 2 * at) > pairModulus(m, mAt + 2 * best)) {
      best = at;
    }
  }
  const row = best % 2;
  const column = (best >> 1);
  const pivotAt = mAt + 2 * best;
  const oppositeAt = mAt + 2 * (3 - best);
  const besideAt = mAt + 2 * (2 * (1 - column) + row);
  const ownAt = rAt + 2 * row;
  const otherAt = rAt + 2 * (1 - row);
  raisePivot(m, pivotAt, least);
  let room = pairModulus(m, pivotAt);
  let greatest = pairModulus(r, ownAt);
  if (count === 2) {
    const multiplierAt = mAt + 2 * (2 * column + 1 - row);
    dividePair(m, multiplierAt, m, pivotAt);
    subtractPairProduct(m, oppositeAt, m, multiplierAt, m, besideAt);
    subtractPairProduct(r, otherAt, m, multiplierAt, r, ownAt);
    raisePivot(m, oppositeAt, least);
    if (pairModulus(r, otherAt) / pairModulus(m, oppositeAt) > greatest / room) {
      room = pairModulus(m, oppositeAt);
      greatest = pairModulus(r, otherAt);
    }
  }
  const factor = greatest > 10000000000 * room ? room / greatest : 1;
  for (let i = 0; i < 2 * count; i++) {
    r[rAt + i] *= factor;
  }
  if (count === 2) {
    dividePair(r, otherAt, m, oppositeAt);
    subtractPairProduct(r, ownAt, m, besideAt, r, otherAt);
  }
  dividePair(r, ownAt, m, pivotAt);
  for (let part = 0; part < 2 && row !== column; part++) {
    const held = r[ownAt + part];
    r[ownAt + part] = r[otherAt + part];
    r[otherAt + part] = held;
  }
  return factor;
}

/** The eigenvalues of T, and its eigenvectors in the columns of X, which begins as zero. A conjugate pair has the real and the imaginary part of its first. */
function schurVectors(
  size: number,
  t: Float64Array | Float32Array,
  tAt: number,
  x: Float64Array | Float32Array,
  xAt: number,
  stride: number,
  values: Float64Array | Float32Array,
  valuesAt: number,
  work: Float64Array | Float32Array,
  workAt: number,
): void {
  let k = 0;
  while (k < size) {
    const blockAt = tAt + k * stride + k;
    const parts = k + 1 < size && t[blockAt + 1] !== 0 ? 2 : 1;
    const valueAt = valuesAt + 2 * k;
    const ownAt = xAt + k * stride;
    values[valueAt] = t[blockAt];
    values[valueAt + 1] = 0;
    x[ownAt + k] = 1;
    if (parts === 2) {
      furtherOffset(t, blockAt, stride, values, valueAt + 1);
      values[valueAt] = 0.5 * (t[blockAt] + t[blockAt + stride + 1]);
      values[valueAt + 2] = values[valueAt];
      values[valueAt + 3] = -values[valueAt + 1];
      const gap = 0.5 * (t[blockAt] - t[blockAt + stride + 1]);
      const length = Math.abs(gap) + values[valueAt + 1] + roughModulus(t[blockAt + 1]);
      x[ownAt + k] = gap / length;
      x[ownAt + stride + k] = values[valueAt + 1] / length;
      x[ownAt + k + 1] = t[blockAt + 1] / length;
    }
    let j = k;
    let count = parts;
    while (j > 0) {
      for (let part = 0; part < parts; part++) {
        addColumns(j, count, -1, t, tAt + j * stride, stride, x, ownAt + part * stride + j, x, ownAt + part * stride);
      }
      count = j > 1 && t[tAt + (j - 2) * stride + j - 1] !== 0 ? 2 : 1;
      j -= count;
      for (let i = 0; i < count; i++) {
        work[workAt + 2 * i] = x[ownAt + j + i];
        work[workAt + 2 * i + 1] = parts === 2 ? x[ownAt + stride + j + i] : 0;
      }
      const factor = solveBlock(count, t, tAt + j * stride + j, stride, values, valueAt, work, workAt, work, workAt + 4);
      for (let part = 0; part < parts; part++) {
        if (factor !== 1) {
          scaleReals(k + parts, factor, x, ownAt + part * stride);
        }
        for (let i = 0; i < count; i++) {
          x[ownAt + part * stride + j + i] = work[workAt + 2 * i + part];
        }
      }
    }
    k += parts;
  }
}

function eig(
  rows: number,
  _columns: number,
  _breadth: number,
  given: Float64Array | Float32Array,
  givenAt: number,
  values: Float64Array | Float32Array,
  valuesAt: number,
  vectors: Float64Array | Float32Array,
  vectorsAt: number,
  work: Float64Array | Float32Array,
  workAt: number,
  indices: Int32Array,
  indicesAt: number,
  sweeps: number,
): boolean {
  const stride = padded(rows);
  const tAt = workAt;
  const zAt = tAt + stride * rows;
  const xAt = zAt + stride * rows;
  const scalesAt = xAt + stride * rows;
  const restAt = xAt + stride * (rows + 1);
  transpose(rows, rows, given, givenAt, rows, work, tAt, stride, 1);
  balance(rows, work, tAt, stride, indices, indicesAt, work, scalesAt);
  reduceToHessenberg(rows, work, tAt, work, zAt, work, xAt, stride, work, restAt);
  if (!reduceToSchur(rows, work, tAt, work, zAt, stride, sweeps, work, restAt)) {
    return false;
  }
  clear(stride * rows, work, xAt);
  schurVectors(rows, work, tAt, work, xAt, stride, values, valuesAt, work, restAt);
  multiply(rows, rows, rows, 1, work, zAt, stride, false, work, xAt, stride, false, false, work, tAt, stride, work, restAt);
  const vectorAt = restAt;
  for (let k = 0; k < rows; k++) {
    const sign = values[valuesAt + 2 * k + 1] > 0 ? 1 : (values[valuesAt + 2 * k + 1] < 0 ? -1 : 0);
    const ownAt = tAt + (sign < 0 ? k - 1 : k) * stride;
    for (let i = 0; i < rows; i++) {
      work[vectorAt + 2 * i] = work[scalesAt + i] * work[ownAt + i];
      work[vectorAt + 2 * i + 1] = sign === 0 ? 0 : sign * work[scalesAt + i] * work[ownAt + stride + i];
    }
    const length = Math.sqrt(sumOfSquares(2 * rows, work, vectorAt));
    if (!(length > 0 && Number.isFinite(length))) {
      return false;
    }
    for (let i = 0; i < rows; i++) {
      vectors[vectorsAt + 2 * (indices[indicesAt + i] * rows + k)] = work[vectorAt + 2 * i] / length;
      vectors[vectorsAt + 2 * (indices[indicesAt + i] * rows + k) + 1] = work[vectorAt + 2 * i + 1] / length;
    }
  }
  return true;
}

function eigBatch(
  count: number,
  shapes: Int32Array,
  shapesAt: number,
  rightShapes: Int32Array,
  rightShapesAt: number,
  data0: Float64Array | Float32Array,
  data0At: number,
  data1: Float64Array | Float32Array,
  data1At: number,
  data2: Float64Array | Float32Array,
  data2At: number,
  _data3: Float64Array | Float32Array,
  _data3At: number,
  work: Float64Array | Float32Array,
  workAt: number,
  indices: Int32Array,
  indicesAt: number,
  sweeps: number,
): boolean {
  let operand0At = data0At;
  let operand1At = data1At;
  let operand2At = data2At;
  for (let matrix = 0; matrix < count; matrix++) {
    const rows = shapes[shapesAt + 2 * matrix];
    const columns = shapes[shapesAt + 2 * matrix + 1];
    const breadth = rightShapes[rightShapesAt + 2 * matrix + 1];
    const lesser = Math.min(rows, columns);
    if (lesser > 0 && !eig(rows, columns, breadth, data0, operand0At, data1, operand1At, data2, operand2At, work, workAt, indices, indicesAt, sweeps)) {
      return false;
    }
    operand0At += rows * rows;
    operand1At += 2 * rows;
    operand2At += 2 * rows * rows;
  }
  return true;
}

/** Turns the first columns of a lower triangle into those of its factor. It spoils what lies above their diagonal. */
function choleskyPanel(
  rows: number,
  columns: number,
  a: Float64Array | Float32Array,
  aAt: number,
  stride: number,
  work: Float64Array | Float32Array,
  workAt: number,
): boolean {
  if (columns > 12) {
    const left = (columns >> 1);
    const cornerAt = aAt + left * stride + left;
    if (!choleskyPanel(rows, left, a, aAt, stride, work, workAt)) {
      return false;
    }
    multiply(rows - left, columns - left, left, -1, a, aAt + left, stride, false, a, aAt + left, stride, true, true, a, cornerAt, stride, work, workAt);
    return choleskyPanel(rows - left, columns - left, a, cornerAt, stride, work, workAt);
  }
  for (let j = 0; j < columns; j++) {
    const columnAt = aAt + j * stride + j;
    for (let k = 0; k < j; k++) {
      work[workAt + k] = a[aAt + k * stride + j];
    }
    addColumns(rows - j, j, -1, a, aAt + j, stride, work, workAt, a, columnAt);
    const pivot = a[columnAt];
    if (!(pivot > 0)) {
      return false;
    }
    scaleReals((rows - j - 1) * WIDTH, 1 / Math.sqrt(pivot), a, columnAt + 1);
    a[columnAt] = Math.sqrt(pivot);
  }
  return true;
}

function cholesky(
  rows: number,
  _columns: number,
  _breadth: number,
  given: Float64Array | Float32Array,
  givenAt: number,
  lower: Float64Array | Float32Array,
  lowerAt: number,
  work: Float64Array | Float32Array,
  workAt: number,
  _indices: Int32Array,
  _indicesAt: number,
  _sweeps: number,
): boolean {
  const stride = padded(rows);
  const aAt = workAt;
  const restAt = aAt + stride * rows;
  transpose(rows, rows, given, givenAt, rows, work, aAt, stride, 1);
  for (let j = 0; j < rows; j += 96) {
    const count = Math.min(96, rows - j);
    const cornerAt = aAt + j * stride + j;
    multiply(rows - j, count, j, -1, work, aAt + j, stride, false, work, aAt + j, stride, true, true, work, cornerAt, stride, work, restAt);
    if (!choleskyPanel(rows - j, count, work, cornerAt, stride, work, restAt)) {
      return false;
    }
  }
  for (let j = 1; j < rows; j++) {
    clear(j, work, aAt + j * stride);
  }
  transpose(rows, rows, work, aAt, stride, lower, lowerAt, rows, 1);
  return true;
}

function choleskyBatch(
  count: number,
  shapes: Int32Array,
  shapesAt: number,
  rightShapes: Int32Array,
  rightShapesAt: number,
  data0: Float64Array | Float32Array,
  data0At: number,
  data1: Float64Array | Float32Array,
  data1At: number,
  _data2: Float64Array | Float32Array,
  _data2At: number,
  _data3: Float64Array | Float32Array,
  _data3At: number,
  work: Float64Array | Float32Array,
  workAt: number,
  indices: Int32Array,
  indicesAt: number,
  sweeps: number,
): boolean {
  let operand0At = data0At;
  let operand1At = data1At;
  for (let matrix = 0; matrix < count; matrix++) {
    const rows = shapes[shapesAt + 2 * matrix];
    const columns = shapes[shapesAt + 2 * matrix + 1];
    const breadth = rightShapes[rightShapesAt + 2 * matrix + 1];
    const lesser = Math.min(rows, columns);
    if (lesser > 0 && !cholesky(rows, columns, breadth, data0, operand0At, data1, operand1At, work, workAt, indices, indicesAt, sweeps)) {
      return false;
    }
    operand0At += rows * rows;
    operand1At += rows * rows;
  }
  return true;
}

/** Exchanges each row k from first to last with the row pivots[k]. */
function exchangeRows(
  first: number,
  last: number,
  pivots: Int32Array,
  pivotsAt: number,
  columns: number,
  a: Float64Array | Float32Array,
  aAt: number,
  stride: number,
): void {
  for (let j = 0; j < columns; j++) {
    const columnAt = aAt + j * stride;
    for (let k = first; k < last; k++) {
      const held = a[columnAt + k];
      a[columnAt + k] = a[columnAt + pivots[pivotsAt + k]];
      a[columnAt + pivots[pivotsAt + k]] = held;
    }
  }
}

/** B = L^-1 B, where L has ones on its diagonal. */
function substituteForward(
  size: number,
  columns: number,
  l: Float64Array | Float32Array,
  lAt: number,
  b: Float64Array | Float32Array,
  bAt: number,
  stride: number,
  work: Float64Array | Float32Array,
  workAt: number,
): void {
  if (size > 8) {
    const top = 8 * (((((size - 1) / 8) | 0) + 1) >> 1);
    substituteForward(top, columns, l, lAt, b, bAt, stride, work, workAt);
    subtractProduct(size - top, columns, top, l, lAt + top, b, bAt, b, bAt + top, stride, work, workAt);
    substituteForward(size - top, columns, l, lAt + top * stride + top, b, bAt + top, stride, work, workAt);
    return;
  }
  for (let j = 0; j < columns; j++) {
    const xAt = bAt + j * stride;
    for (let i = 1; i < size; i++) {
      let sum = b[xAt + i];
      for (let k = 0; k < i; k++) {
        sum -= l[lAt + k * stride + i] * b[xAt + k];
      }
      b[xAt + i] = sum;
    }
  }
}

/** B = U^-1 B */
function substituteBackward(
  size: number,
  columns: number,
  u: Float64Array | Float32Array,
  uAt: number,
  b: Float64Array | Float32Array,
  bAt: number,
  stride: number,
  work: Float64Array | Float32Array,
  workAt: number,
): void {
  if (size > 8) {
    const top = 8 * (((((size - 1) / 8) | 0) + 1) >> 1);
    substituteBackward(size - top, columns, u, uAt + top * stride + top, b, bAt + top, stride, work, workAt);
    subtractProduct(top, columns, size - top, u, uAt + top * stride, b, bAt + top, b, bAt, stride, work, workAt);
    substituteBackward(top, columns, u, uAt, b, bAt, stride, work, workAt);
    return;
  }
  for (let i = size - 1; i >= 0; i--) {
    for (let j = 0; j < columns; j++) {
      const xAt = bAt + j * stride;
      let sum = b[xAt + i];
      for (let k = i + 1; k < size; k++) {
        sum -= u[uAt + k * stride + i] * b[xAt + k];
      }
      b[xAt + i] = sum;
    }
    divideEntries(columns, u[uAt + i * stride + i], b, bAt + i, stride);
  }
}

/** C -= A B. For very few columns, packing A would cost more than the product. */
function subtractProduct(
  rows: number,
  columns: number,
  depth: number,
  a: Float64Array | Float32Array,
  aAt: number,
  b: Float64Array | Float32Array,
  bAt: number,
  c: Float64Array | Float32Array,
  cAt: number,
  stride: number,
  work: Float64Array | Float32Array,
  workAt: number,
): void {
  if (columns > 2) {
    multiply(rows, columns, depth, -1, a, aAt, stride, false, b, bAt, stride, false, true, c, cAt, stride, work, workAt);
  } else {
    for (let j = 0; j < columns; j++) {
      addColumns(rows, depth, -1, a, aAt, stride, b, bAt + j * stride, c, cAt + j * stride);
    }
  }
}

/** Factorises the columns from first to last, and exchanges rows within those alone. */
function factorLu(
  rows: number,
  first: number,
  last: number,
  a: Float64Array | Float32Array,
  aAt: number,
  stride: number,
  pivots: Int32Array,
  pivotsAt: number,
  work: Float64Array | Float32Array,
  workAt: number,
): boolean {
  const panelAt = aAt + first * stride;
  if (last - first > 8) {
    const middle = first + 8 * (((((last - first - 1) / 8) | 0) + 1) >> 1);
    const rightAt = aAt + middle * stride;
    if (!factorLu(rows, first, middle, a, aAt, stride, pivots, pivotsAt, work, workAt)) {
      return false;
    }
    exchangeRows(first, middle, pivots, pivotsAt, last - middle, a, rightAt, stride);
    substituteForward(middle - first, last - middle, a, panelAt + first, a, rightAt + first, stride, work, workAt);
    subtractProduct(rows - middle, last - middle, middle - first, a, panelAt + middle, a, rightAt + first, a, rightAt + middle, stride, work, workAt);
    if (!factorLu(rows, middle, last, a, aAt, stride, pivots, pivotsAt, work, workAt)) {
      return false;
    }
    exchangeRows(middle, last, pivots, pivotsAt, middle - first, a, panelAt, stride);
    return true;
  }
  for (let j = first; j < last; j++) {
    const columnAt = aAt + j * stride;
    let greatest = 0;
    pivots[pivotsAt + j] = j;
    for (let i = j; i < rows; i++) {
      const size = roughModulus(a[columnAt + i]);
      if (size <= greatest) {
        continue;
      }
      greatest = size;
      pivots[pivotsAt + j] = i;
    }
    if (greatest === 0) {
      return false;
    }
    exchangeRows(j, j + 1, pivots, pivotsAt, last - first, a, panelAt, stride);
    divideEntries(rows - j - 1, a[columnAt + j], a, columnAt + j + 1, 1);
    for (let k = j + 1; k < last; k++) {
      work[workAt + k - j - 1] = a[aAt + k * stride + j];
    }
    subtractOuter(rows - j - 1, last - j - 1, 1, a, columnAt + j + 1, work, workAt, a, columnAt + stride + j + 1, stride);
  }
  return true;
}

function solve(
  rows: number,
  _columns: number,
  breadth: number,
  given: Float64Array | Float32Array,
  givenAt: number,
  rightSides: Float64Array | Float32Array,
  rightSidesAt: number,
  solution: Float64Array | Float32Array,
  solutionAt: number,
  work: Float64Array | Float32Array,
  workAt: number,
  indices: Int32Array,
  indicesAt: number,
  _sweeps: number,
): boolean {
  const stride = padded(rows);
  const aAt = workAt;
  const bAt = aAt + stride * rows;
  const restAt = bAt + stride * breadth;
  transpose(rows, rows, given, givenAt, rows, work, aAt, stride, 1);
  if (!factorLu(rows, 0, rows, work, aAt, stride, indices, indicesAt, work, restAt)) {
    return false;
  }
  transpose(breadth, rows, rightSides, rightSidesAt, breadth, work, bAt, stride, 1);
  exchangeRows(0, rows, indices, indicesAt, breadth, work, bAt, stride);
  substituteForward(rows, breadth, work, aAt, work, bAt, stride, work, restAt);
  substituteBackward(rows, breadth, work, aAt, work, bAt, stride, work, restAt);
  transpose(rows, breadth, work, bAt, stride, solution, solutionAt, breadth, 1);
  return true;
}

function solveBatch(
  count: number,
  shapes: Int32Array,
  shapesAt: number,
  rightShapes: Int32Array,
  rightShapesAt: number,
  data0: Float64Array | Float32Array,
  data0At: number,
  data1: Float64Array | Float32Array,
  data1At: number,
  data2: Float64Array | Float32Array,
  data2At: number,
  _data3: Float64Array | Float32Array,
  _data3At: number,
  work: Float64Array | Float32Array,
  workAt: number,
  indices: Int32Array,
  indicesAt: number,
  sweeps: number,
): boolean {
  let operand0At = data0At;
  let operand1At = data1At;
  let operand2At = data2At;
  for (let matrix = 0; matrix < count; matrix++) {
    const rows = shapes[shapesAt + 2 * matrix];
    const columns = shapes[shapesAt + 2 * matrix + 1];
    const breadth = rightShapes[rightShapesAt + 2 * matrix + 1];
    const lesser = Math.min(rows, columns);
    if (lesser > 0 && !solve(rows, columns, breadth, data0, operand0At, data1, operand1At, data2, operand2At, work, workAt, indices, indicesAt, sweeps)) {
      return false;
    }
    operand0At += rows * rows;
    operand1At += rows * breadth;
    operand2At += rows * breadth;
  }
  return true;
}

export const routines = { qr: qrBatch, eig: eigBatch, cholesky: choleskyBatch, solve: solveBatch };
