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

export const routines = { qr: qrBatch };
