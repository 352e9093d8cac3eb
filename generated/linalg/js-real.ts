// Generated from compiler/emit/linalg by `npm run generate`. Do not edit.

const WIDTH = 1;

/** Adds one register tile to C. Past the last of its columns, it repeats that one and stores nothing. */
function addTile2Reals(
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
function packPanel2Reals(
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
        const tall = Math.min(2 * 1, high - i);
        packPanel2Reals(tall, deep, a, aAt + origin, aStride, isAdjointA, work, packedAt + i * deep);
      }
      for (let j = 0; j < columns; j += 4) {
        const wide = Math.min(4, columns - j);
        const rightAt = bAt + start * depthStep + j * columnStep;
        for (let i = 0; i < high; i += 2 * 1) {
          const tileAt = cAt + j * cStride + top + i;
          const tall = Math.min(2 * 1, high - i);
          if (tall % (2 * 1) === 0) {
            addTile2Reals(wide, deep, sign, work, packedAt + i * deep, b, rightAt, depthStep, columnStep, imaginarySign, c, tileAt, cStride);
            continue;
          }
          clearReals(2 * 1 * 4, work, raggedAt);
          addTile2Reals(wide, deep, sign, work, packedAt + i * deep, b, rightAt, depthStep, columnStep, imaginarySign, work, raggedAt, 2 * 1);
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
  if (first > second) {
    return first;
  }
  return second;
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
      let j = left;
      if (j + 8 <= right) {
        for (let i = top; i < bottom; i++) {
          const value0 = from[fromAt + (j + 0) * fromStride + i];
          const value1 = from[fromAt + (j + 1) * fromStride + i];
          const value2 = from[fromAt + (j + 2) * fromStride + i];
          const value3 = from[fromAt + (j + 3) * fromStride + i];
          const value4 = from[fromAt + (j + 4) * fromStride + i];
          const value5 = from[fromAt + (j + 5) * fromStride + i];
          const value6 = from[fromAt + (j + 6) * fromStride + i];
          const value7 = from[fromAt + (j + 7) * fromStride + i];
          to[toAt + i * toStride + j + 0] = value0;
          to[toAt + i * toStride + j + 1] = value1;
          to[toAt + i * toStride + j + 2] = value2;
          to[toAt + i * toStride + j + 3] = value3;
          to[toAt + i * toStride + j + 4] = value4;
          to[toAt + i * toStride + j + 5] = value5;
          to[toAt + i * toStride + j + 6] = value6;
          to[toAt + i * toStride + j + 7] = value7;
        }
        j += 8;
      }
      if (j + 4 <= right) {
        for (let i = top; i < bottom; i++) {
          const value0 = from[fromAt + (j + 0) * fromStride + i];
          const value1 = from[fromAt + (j + 1) * fromStride + i];
          const value2 = from[fromAt + (j + 2) * fromStride + i];
          const value3 = from[fromAt + (j + 3) * fromStride + i];
          to[toAt + i * toStride + j + 0] = value0;
          to[toAt + i * toStride + j + 1] = value1;
          to[toAt + i * toStride + j + 2] = value2;
          to[toAt + i * toStride + j + 3] = value3;
        }
        j += 4;
      }
      if (j + 2 <= right) {
        for (let i = top; i < bottom; i++) {
          const value0 = from[fromAt + (j + 0) * fromStride + i];
          const value1 = from[fromAt + (j + 1) * fromStride + i];
          to[toAt + i * toStride + j + 0] = value0;
          to[toAt + i * toStride + j + 1] = value1;
        }
        j += 2;
      }
      if (j + 1 <= right) {
        for (let i = top; i < bottom; i++) {
          const value0 = from[fromAt + (j + 0) * fromStride + i];
          to[toAt + i * toStride + j + 0] = value0;
        }
        j += 1;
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

/** How many columns a reduction to a band takes between two updates of the rest. */
function reflectorsInPanel(columns: number): number {
  return columns > 160 ? 16 : 8;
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
  if (columns === 0 || sumOfSquares(count * WIDTH, taus, tausAt) === 0) {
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

function turnColumns(
  rows: number,
  x: Float64Array | Float32Array,
  xAt: number,
  y: Float64Array | Float32Array,
  yAt: number,
  cosine: number,
  sine: number,
): void {
  for (let i = 0; i < rows; i++) {
    const own = x[xAt + i];
    x[xAt + i] = cosine * own + sine * y[yAt + i];
    y[yAt + i] = cosine * y[yAt + i] - sine * own;
  }
}

function largestOf(count: number, x: Float64Array | Float32Array, xAt: number): number {
  let largest = 0;
  for (let i = 0; i < count; i++) {
    largest = larger(largest, Math.abs(x[xAt + i]));
  }
  return largest;
}

/** The power of two that brings a magnitude near 1. */
function scaleFor(magnitude: number): number {
  return 2 ** -(Math.floor(Math.log2(larger(magnitude, 1e-300))) + 1);
}

/** With Wilkinson's shift. */
function sweepSymmetric(
  size: number,
  d: Float64Array | Float32Array,
  dAt: number,
  e: Float64Array | Float32Array,
  eAt: number,
  step: number,
  rows: number,
  stride: number,
  v: Float64Array | Float32Array,
  vAt: number,
): void {
  const last = (size - 1) * step;
  const coupling = e[eAt + last - step];
  const gap = 0.5 * (d[dAt + last - step] - d[dAt + last]);
  const radius = Math.sqrt(gap * gap + coupling * coupling);
  let lead = d[dAt] - d[dAt + last] + coupling * coupling / (gap < 0 ? gap - radius : gap + radius);
  let cosine = 1;
  let sine = 1;
  let moved = 0;
  for (let i = 0; i < size - 1; i++) {
    const at = i * step;
    const kept = cosine * e[eAt + at];
    let ownFirst = lead;
    let ownSecond = sine * e[eAt + at];
    let ownUnit = 1;
    if (ownFirst * ownFirst + ownSecond * ownSecond < 1e-280) {
      ownUnit = ownFirst === 0 && ownSecond === 0 ? 0 : 1 / 4.149515568880993e+180;
      ownFirst = ownUnit === 0 ? 1 : ownFirst * 4.149515568880993e+180;
      ownSecond *= 4.149515568880993e+180;
    }
    const ownRoot = Math.sqrt(ownFirst * ownFirst + ownSecond * ownSecond);
    const ownCos = ownFirst / ownRoot;
    const ownSin = ownSecond / ownRoot;
    const ownLength = ownRoot * ownUnit;
    cosine = ownCos;
    sine = ownSin;
    if (i > 0) {
      e[eAt + at - step] = ownLength;
    }
    const diagonal = d[dAt + at] - moved;
    const mixed = (d[dAt + at + step] - diagonal) * sine + 2 * cosine * kept;
    moved = sine * mixed;
    d[dAt + at] = diagonal + moved;
    lead = cosine * mixed - kept;
    turnColumns(rows, v, vAt + i * stride, v, vAt + (i + 1) * stride, ownCos, ownSin);
  }
  d[dAt + last] -= moved;
  e[eAt + last - step] = lead;
}

/** Subtracts nothing, so tiny values keep their digits (Demmel and Kahan, "Accurate singular values of bidiagonal matrices"). */
function sweepWithoutShift(
  size: number,
  d: Float64Array | Float32Array,
  dAt: number,
  e: Float64Array | Float32Array,
  eAt: number,
  step: number,
  rows: number,
  stride: number,
  u: Float64Array | Float32Array,
  uAt: number,
  v: Float64Array | Float32Array,
  vAt: number,
): void {
  let carried = 1;
  let cosine = 1;
  let sine = 0;
  for (let i = 0; i < size - 1; i++) {
    const at = i * step;
    let rightFirst = d[dAt + at] * carried;
    let rightSecond = e[eAt + at];
    let rightUnit = 1;
    if (rightFirst * rightFirst + rightSecond * rightSecond < 1e-280) {
      rightUnit = rightFirst === 0 && rightSecond === 0 ? 0 : 1 / 4.149515568880993e+180;
      rightFirst = rightUnit === 0 ? 1 : rightFirst * 4.149515568880993e+180;
      rightSecond *= 4.149515568880993e+180;
    }
    const rightRoot = Math.sqrt(rightFirst * rightFirst + rightSecond * rightSecond);
    const rightCos = rightFirst / rightRoot;
    const rightSin = rightSecond / rightRoot;
    const rightLength = rightRoot * rightUnit;
    if (i > 0) {
      e[eAt + at - step] = sine * rightLength;
    }
    let leftFirst = cosine * rightLength;
    let leftSecond = d[dAt + at + step] * rightSin;
    let leftUnit = 1;
    if (leftFirst * leftFirst + leftSecond * leftSecond < 1e-280) {
      leftUnit = leftFirst === 0 && leftSecond === 0 ? 0 : 1 / 4.149515568880993e+180;
      leftFirst = leftUnit === 0 ? 1 : leftFirst * 4.149515568880993e+180;
      leftSecond *= 4.149515568880993e+180;
    }
    const leftRoot = Math.sqrt(leftFirst * leftFirst + leftSecond * leftSecond);
    const leftCos = leftFirst / leftRoot;
    const leftSin = leftSecond / leftRoot;
    const leftLength = leftRoot * leftUnit;
    d[dAt + at] = leftLength;
    carried = rightCos;
    cosine = leftCos;
    sine = leftSin;
    turnColumns(rows, v, vAt + i * stride, v, vAt + (i + 1) * stride, rightCos, rightSin);
    turnColumns(rows, u, uAt + i * stride, u, uAt + (i + 1) * stride, leftCos, leftSin);
  }
  const last = (size - 1) * step;
  e[eAt + last - step] = d[dAt + last] * carried * sine;
  d[dAt + last] *= carried * cosine;
}

/** The shift is the lesser singular value of the last two rows, unless it would drown a small value or be lost itself. */
function sweepBidiagonal(
  size: number,
  d: Float64Array | Float32Array,
  dAt: number,
  e: Float64Array | Float32Array,
  eAt: number,
  step: number,
  rows: number,
  stride: number,
  u: Float64Array | Float32Array,
  uAt: number,
  v: Float64Array | Float32Array,
  vAt: number,
): void {
  const last = (size - 1) * step;
  const upper = Math.abs(d[dAt + last - step]);
  const lower = Math.abs(d[dAt + last]);
  const square = e[eAt + last - step] * e[eAt + last - step];
  const shift = 2 * upper * lower / (Math.sqrt((upper + lower) * (upper + lower) + square) + Math.sqrt((upper - lower) * (upper - lower) + square));
  let least = shift;
  let largest = 0;
  for (let i = 0; i < size - 1; i++) {
    if (Math.abs(d[dAt + i * step]) < least) {
      least = Math.abs(d[dAt + i * step]);
    }
    largest = larger(largest, larger(Math.abs(d[dAt + i * step]), Math.abs(e[eAt + i * step])));
  }
  if (least <= 0.000001 * largest) {
    sweepWithoutShift(size, d, dAt, e, eAt, step, rows, stride, u, uAt, v, vAt);
    return;
  }
  let lead = (Math.abs(d[dAt]) - shift) * (Math.abs(d[dAt]) + shift) / d[dAt];
  let bulge = e[eAt];
  for (let i = 0; i < size - 1; i++) {
    const at = i * step;
    let rightFirst = lead;
    let rightSecond = bulge;
    let rightUnit = 1;
    if (rightFirst * rightFirst + rightSecond * rightSecond < 1e-280) {
      rightUnit = rightFirst === 0 && rightSecond === 0 ? 0 : 1 / 4.149515568880993e+180;
      rightFirst = rightUnit === 0 ? 1 : rightFirst * 4.149515568880993e+180;
      rightSecond *= 4.149515568880993e+180;
    }
    const rightRoot = Math.sqrt(rightFirst * rightFirst + rightSecond * rightSecond);
    const rightCos = rightFirst / rightRoot;
    const rightSin = rightSecond / rightRoot;
    const rightLength = rightRoot * rightUnit;
    if (i > 0) {
      e[eAt + at - step] = rightLength;
    }
    const above = rightCos * e[eAt + at] - rightSin * d[dAt + at];
    const next = rightCos * d[dAt + at + step];
    let leftFirst = rightCos * d[dAt + at] + rightSin * e[eAt + at];
    let leftSecond = rightSin * d[dAt + at + step];
    let leftUnit = 1;
    if (leftFirst * leftFirst + leftSecond * leftSecond < 1e-280) {
      leftUnit = leftFirst === 0 && leftSecond === 0 ? 0 : 1 / 4.149515568880993e+180;
      leftFirst = leftUnit === 0 ? 1 : leftFirst * 4.149515568880993e+180;
      leftSecond *= 4.149515568880993e+180;
    }
    const leftRoot = Math.sqrt(leftFirst * leftFirst + leftSecond * leftSecond);
    const leftCos = leftFirst / leftRoot;
    const leftSin = leftSecond / leftRoot;
    const leftLength = leftRoot * leftUnit;
    d[dAt + at] = leftLength;
    lead = leftCos * above + leftSin * next;
    d[dAt + at + step] = leftCos * next - leftSin * above;
    if (i < size - 2) {
      bulge = leftSin * e[eAt + at + step];
      e[eAt + at + step] *= leftCos;
    }
    turnColumns(rows, v, vAt + i * stride, v, vAt + (i + 1) * stride, rightCos, rightSin);
    turnColumns(rows, u, uAt + i * stride, u, uAt + (i + 1) * stride, leftCos, leftSin);
  }
  e[eAt + last - step] = lead;
}

/** Of a band whose largest entry is near 1. Gives false if it runs out of sweeps. */
function iterateBand(
  isSingular: boolean,
  size: number,
  d: Float64Array | Float32Array,
  dAt: number,
  e: Float64Array | Float32Array,
  eAt: number,
  u: Float64Array | Float32Array,
  uAt: number,
  v: Float64Array | Float32Array,
  vAt: number,
  stride: number,
  sweeps: number,
): boolean {
  const tolerance = 2.220446049250313e-16 * 2.220446049250313e-16;
  let left = sweeps * size;
  let end = size;
  let previous = size;
  let isDownward = true;
  while (end > 1) {
    let first = end - 1;
    while (first > 0 && e[eAt + first - 1] * e[eAt + first - 1] > tolerance * Math.abs(d[dAt + first - 1] * d[dAt + first]) + 1e-300) {
      first -= 1;
    }
    if (first > 0) {
      e[eAt + first - 1] = 0;
    }
    if (first === end - 1) {
      end -= 1;
      continue;
    }
    if (left === 0) {
      return false;
    }
    left -= 1;
    if (end <= previous) {
      isDownward = Math.abs(d[dAt + first]) >= Math.abs(d[dAt + end - 1]);
    }
    previous = first;
    const step = isDownward ? 1 : -1;
    const start = isDownward ? first : end - 1;
    const nextAt = eAt + (isDownward ? first : end - 2);
    if (!isSingular) {
      sweepSymmetric(end - first, d, dAt + start, e, nextAt, step, stride, step * stride, v, vAt + start * stride);
    } else if (isDownward) {
      sweepBidiagonal(end - first, d, dAt + start, e, nextAt, 1, stride, stride, u, uAt + start * stride, v, vAt + start * stride);
    } else {
      sweepBidiagonal(end - first, d, dAt + start, e, nextAt, -1, stride, -stride, v, vAt + start * stride, u, uAt + start * stride);
    }
  }
  return true;
}

/** A bidiagonal may have one extra column, whose null vector ends V. It works on a copy, so a failure changes nothing. */
function solveSmallBand(
  isSingular: boolean,
  size: number,
  extra: number,
  d: Float64Array | Float32Array,
  dAt: number,
  e: Float64Array | Float32Array,
  eAt: number,
  u: Float64Array | Float32Array,
  uAt: number,
  v: Float64Array | Float32Array,
  vAt: number,
  stride: number,
  work: Float64Array | Float32Array,
  workAt: number,
  sweeps: number,
): boolean {
  const breadth = size + extra;
  const rows = padded(breadth);
  const leftsAt = workAt;
  const rightsAt = leftsAt + rows * breadth;
  const diagonalAt = rightsAt + rows * breadth;
  const nextAt = diagonalAt + rows;
  const factor = scaleFor(larger(largestOf(size, d, dAt), largestOf(breadth - 1, e, eAt)));
  for (let i = 0; i < size; i++) {
    work[diagonalAt + i] = d[dAt + i] * factor;
  }
  for (let i = 0; i < breadth - 1; i++) {
    work[nextAt + i] = e[eAt + i] * factor;
  }
  clearReals(2 * rows * breadth, work, leftsAt);
  for (let i = 0; i < breadth; i++) {
    work[leftsAt + i * rows + i] = 1;
    work[rightsAt + i * rows + i] = 1;
  }
  if (extra > 0 && size > 0) {
    let bulge = work[nextAt + size - 1];
    for (let i = size - 1; i >= 0; i--) {
      let ownFirst = work[diagonalAt + i];
      let ownSecond = bulge;
      let ownUnit = 1;
      if (ownFirst * ownFirst + ownSecond * ownSecond < 1e-280) {
        ownUnit = ownFirst === 0 && ownSecond === 0 ? 0 : 1 / 4.149515568880993e+180;
        ownFirst = ownUnit === 0 ? 1 : ownFirst * 4.149515568880993e+180;
        ownSecond *= 4.149515568880993e+180;
      }
      const ownRoot = Math.sqrt(ownFirst * ownFirst + ownSecond * ownSecond);
      const ownCos = ownFirst / ownRoot;
      const ownSin = ownSecond / ownRoot;
      const ownLength = ownRoot * ownUnit;
      work[diagonalAt + i] = ownLength;
      turnColumns(rows, work, rightsAt + i * rows, work, rightsAt + size * rows, ownCos, ownSin);
      if (i === 0) {
        break;
      }
      bulge = -ownSin * work[nextAt + i - 1];
      work[nextAt + i - 1] *= ownCos;
    }
  }
  if (!iterateBand(isSingular, size, work, diagonalAt, work, nextAt, work, leftsAt, work, rightsAt, rows, sweeps)) {
    return false;
  }
  for (let j = 0; j < size; j++) {
    d[dAt + j] = (isSingular ? Math.abs(work[diagonalAt + j]) : work[diagonalAt + j]) / factor;
    for (let i = 0; i < size && isSingular; i++) {
      u[uAt + j * stride + i] = work[diagonalAt + j] < 0 ? -work[leftsAt + j * rows + i] : work[leftsAt + j * rows + i];
    }
  }
  for (let j = 0; j < breadth; j++) {
    copyReals(breadth, work, rightsAt + j * rows, v, vAt + j * stride);
  }
  return true;
}

function fillGaps(
  isSingular: boolean,
  count: number,
  poles: Float64Array | Float32Array,
  polesAt: number,
  origin: number,
  gaps: Float64Array | Float32Array,
  gapsAt: number,
): void {
  const slope = isSingular ? 1 : 0;
  const offset = isSingular ? origin : 1;
  for (let i = 0; i < count; i++) {
    gaps[gapsAt + i] = (poles[polesAt + i] - origin) * (poles[polesAt + i] * slope + offset);
  }
}

/** to = above / below */
function divideEach(
  count: number,
  above: Float64Array | Float32Array,
  aboveAt: number,
  below: Float64Array | Float32Array,
  belowAt: number,
  to: Float64Array | Float32Array,
  toAt: number,
): void {
  for (let i = 0; i < count; i++) {
    to[toAt + i] = above[aboveAt + i] / below[belowAt + i];
  }
}

function multiplyEach(
  count: number,
  factors: Float64Array | Float32Array,
  factorsAt: number,
  to: Float64Array | Float32Array,
  toAt: number,
): void {
  for (let i = 0; i < count; i++) {
    to[toAt + i] = to[toAt + i] * factors[factorsAt + i];
  }
}

/** Gives the sum of some terms at x, and writes its derivative. */
function sumOverPoles(
  count: number,
  gaps: Float64Array | Float32Array,
  gapsAt: number,
  weights: Float64Array | Float32Array,
  weightsAt: number,
  x: number,
  derivative: Float64Array | Float32Array,
  derivativeAt: number,
): number {
  let sum = 0;
  let slope = 0;
  for (let i = 0; i < count; i++) {
    const inverse = 1 / (gaps[gapsAt + i] - x);
    const term = weights[weightsAt + i] * inverse;
    sum += term;
    slope += term * inverse;
  }
  derivative[derivativeAt] = slope;
  return sum;
}

/** The least positive t with level - near / t + far / (gap - t) = 0. */
function rootOfTwoPoles(level: number, near: number, far: number, gap: number): number {
  const middle = level * gap + near + far;
  const other = level * gap - near + far;
  const root = gap > 0 ? Math.sqrt(other * other + 4 * near * far) : -Math.sqrt(other * other + 4 * near * far);
  return middle * gap > 0 ? 2 * near * gap / (middle + root) : (middle - root) / (2 * level);
}

/** * Gives the root above the pole j, and writes each pole - root. Steps fit two poles to the value and the slope, in one of two ways (Li, "Solving secular equations stably and efficiently"). Bisection takes over if they leave the bracket or run out. */
function secularRoot(
  isSingular: boolean,
  count: number,
  poles: Float64Array | Float32Array,
  polesAt: number,
  weights: Float64Array | Float32Array,
  weightsAt: number,
  j: number,
  gaps: Float64Array | Float32Array,
  gapsAt: number,
  slopes: Float64Array | Float32Array,
  slopesAt: number,
  sweeps: number,
): number {
  const isLast = j === count - 1;
  let origin = j;
  let side = 1;
  let t = weights[weightsAt];
  fillGaps(isSingular, count, poles, polesAt, poles[polesAt + j], gaps, gapsAt);
  if (count > 1) {
    const neighbour = isLast ? j - 1 : j + 1;
    const gap = gaps[gapsAt + neighbour];
    let low = 1e-150;
    let high = isLast ? 0 : 0.75 * gap;
    for (let i = 0; i < count && isLast; i++) {
      high += 2 * weights[weightsAt + i];
    }
    const probe = isLast ? 0.25 * high : 0.5 * gap;
    const value = 1 + sumOverPoles(count, gaps, gapsAt, weights, weightsAt, probe, slopes, slopesAt);
    if (value < 0 && !isLast) {
      origin = neighbour;
      side = -1;
      fillGaps(isSingular, count, poles, polesAt, poles[polesAt + origin], gaps, gapsAt);
    }
    const weight = weights[weightsAt + origin];
    const others = value + weights[weightsAt + j] / probe - weights[weightsAt + neighbour] / (gap - probe);
    t = rootOfTwoPoles(side * others, weight, weights[weightsAt + j + neighbour - origin], gap);
    if (!(t > low && t < high)) {
      t = probe;
    }
    let previous = 0;
    let keepsWeight = true;
    for (let step = 0; step < sweeps + 70; step++) {
      const below = sumOverPoles(origin, gaps, gapsAt, weights, weightsAt, side * t, slopes, slopesAt);
      const above = sumOverPoles(count - origin - 1, gaps, gapsAt + origin + 1, weights, weightsAt + origin + 1, side * t, slopes, slopesAt + 1);
      const rest = side * (1 + below + above);
      const excess = rest - weight / t;
      if (Math.abs(excess) <= 2 * 2.220446049250313e-16 * (1 + Math.abs(below) + Math.abs(above) + weight / t)) {
        break;
      }
      if (excess < 0) {
        low = t;
      } else {
        high = t;
      }
      if (high - low <= 2 * 2.220446049250313e-16 * high) {
        break;
      }
      if (excess * previous > 0 && Math.abs(excess) > 0.1 * Math.abs(previous)) {
        keepsWeight = !keepsWeight;
      }
      previous = excess;
      const near = keepsWeight ? 0 : slopes[slopesAt + origin - j];
      const far = keepsWeight ? slopes[slopesAt] + slopes[slopesAt + 1] : slopes[slopesAt + 1 + j - origin];
      const next = rootOfTwoPoles(rest + near * t - far * (gap - t), weight + near * t * t, far * (gap - t) * (gap - t), gap);
      if (Math.abs(next - t) <= 2.220446049250313e-16 * t) {
        break;
      }
      t = step < sweeps && next > low && next < high ? next : Math.sqrt(low * high);
    }
  }
  const x = side * t;
  for (let i = 0; i < count; i++) {
    gaps[gapsAt + i] = gaps[gapsAt + i] - x;
  }
  return isSingular ? Math.sqrt(poles[polesAt + origin] * poles[polesAt + origin] + x) : poles[polesAt + origin] + x;
}

/** Writes the positions of the values in ascending order. */
function rankValues(
  count: number,
  values: Float64Array | Float32Array,
  valuesAt: number,
  order: Int32Array,
  orderAt: number,
): void {
  for (let i = 0; i < count; i++) {
    const value = values[valuesAt + i];
    let place = i;
    while (place > 0 && values[valuesAt + order[orderAt + place - 1]] > value) {
      order[orderAt + place] = order[orderAt + place - 1];
      place -= 1;
    }
    order[orderAt + place] = i;
  }
}

/** Sets aside each value whose z is negligible, or can be rotated into that of an equal value. Counts the others, and lists them in order. */
function deflateJoint(
  isSingular: boolean,
  size: number,
  extra: number,
  middle: number,
  d: Float64Array | Float32Array,
  dAt: number,
  z: Float64Array | Float32Array,
  zAt: number,
  u: Float64Array | Float32Array,
  uAt: number,
  v: Float64Array | Float32Array,
  vAt: number,
  stride: number,
  order: Int32Array,
  orderAt: number,
  halves: Int32Array,
  halvesAt: number,
): number {
  const tolerance = 2 * 2.220446049250313e-16;
  const reach = isSingular ? 1 : Math.sqrt(sumOfSquares(size, z, zAt));
  if (isSingular) {
    d[dAt + middle] = -1;
  }
  rankValues(size, d, dAt, order, orderAt);
  if (isSingular) {
    d[dAt + middle] = 0;
    if (Math.abs(z[zAt + middle]) < 1e-30) {
      z[zAt + middle] = 1e-30;
    }
  }
  let count = isSingular ? 1 : 0;
  for (let rank = count; rank < size; rank++) {
    const own = order[orderAt + rank];
    const kept = order[orderAt + Math.max(count - 1, 0)];
    if (Math.abs(z[zAt + own]) * reach <= tolerance) {
      halves[halvesAt + own] = 0;
    } else if (count > 0 && d[dAt + own] - d[dAt + kept] <= tolerance) {
      const radius = Math.sqrt(z[zAt + kept] * z[zAt + kept] + z[zAt + own] * z[zAt + own]);
      const length = z[zAt + kept] < 0 ? -radius : radius;
      const cosine = z[zAt + kept] / length;
      const sine = z[zAt + own] / length;
      z[zAt + kept] = length;
      turnColumns(size + extra, v, vAt + kept * stride, v, vAt + own * stride, cosine, sine);
      if (isSingular && kept === middle) {
        d[dAt + own] *= cosine;
      } else if (isSingular) {
        turnColumns(size, u, uAt + kept * stride, u, uAt + own * stride, cosine, sine);
      }
      if (halves[halvesAt + kept] !== halves[halvesAt + own]) {
        halves[halvesAt + kept] = 3;
      }
      halves[halvesAt + own] = 0;
    } else {
      order[orderAt + count] = own;
      count += 1;
    }
  }
  return count;
}

/** Moves the deflated columns out of the first count, into the places of later ones that are not deflated. */
function makeRoom(
  rows: number,
  count: number,
  halves: Int32Array,
  halvesAt: number,
  q: Float64Array | Float32Array,
  qAt: number,
  stride: number,
): void {
  let free = count;
  for (let j = 0; j < count; j++) {
    if (halves[halvesAt + j] !== 0) {
      continue;
    }
    while (halves[halvesAt + free] === 0) {
      free += 1;
    }
    copyReals(rows, q, qAt + j * stride, q, qAt + free * stride);
    free += 1;
  }
}

/** Replaces the listed columns of Q by their mixtures. Placed by their halves, they make two products that skip the zeros. */
function mixColumns(
  rows: number,
  top: number,
  count: number,
  uppers: number,
  lowers: number,
  order: Int32Array,
  orderAt: number,
  halves: Int32Array,
  halvesAt: number,
  places: Int32Array,
  placesAt: number,
  mixtures: Float64Array | Float32Array,
  mixturesAt: number,
  q: Float64Array | Float32Array,
  qAt: number,
  stride: number,
  work: Float64Array | Float32Array,
  workAt: number,
): void {
  const height = padded(rows);
  const restAt = workAt + height * count;
  for (let j = 0; j < count; j++) {
    copyReals(rows, q, qAt + order[orderAt + j] * stride, work, workAt + places[placesAt + j] * height);
  }
  makeRoom(rows, count, halves, halvesAt, q, qAt, stride);
  multiplyReals(top, count, count - lowers, 1, work, workAt, height, false, mixtures, mixturesAt, padded(count), false, false, q, qAt, stride, work, restAt);
  multiplyReals(rows - top, count, count - uppers, 1, work, workAt + uppers * height + top, height, false, mixtures, mixturesAt + uppers, padded(count), false, false, q, qAt + top, stride, work, restAt);
}

/** Writes the roots and each pole - root. Then z becomes the one for which those roots are exact, which keeps the vectors orthogonal. */
function solveSecular(
  isSingular: boolean,
  count: number,
  poles: Float64Array | Float32Array,
  polesAt: number,
  z: Float64Array | Float32Array,
  zAt: number,
  roots: Float64Array | Float32Array,
  rootsAt: number,
  distances: Float64Array | Float32Array,
  distancesAt: number,
  work: Float64Array | Float32Array,
  workAt: number,
  sweeps: number,
): void {
  const stride = padded(count);
  const weightsAt = workAt;
  const squaresAt = weightsAt + stride;
  const ratiosAt = squaresAt + stride;
  for (let i = 0; i < count; i++) {
    work[weightsAt + i] = z[zAt + i] * z[zAt + i];
    work[squaresAt + i] = 1;
  }
  for (let j = 0; j < count; j++) {
    roots[rootsAt + j] = secularRoot(isSingular, count, poles, polesAt, work, weightsAt, j, distances, distancesAt + j * stride, work, ratiosAt + stride, sweeps);
    fillGaps(isSingular, count, poles, polesAt, poles[polesAt + j], work, ratiosAt);
    work[ratiosAt + j] = -1;
    divideEach(count, distances, distancesAt + j * stride, work, ratiosAt, work, ratiosAt);
    multiplyEach(count, work, ratiosAt, work, squaresAt);
  }
  for (let i = 0; i < count; i++) {
    z[zAt + i] = z[zAt + i] < 0 ? -Math.sqrt(work[squaresAt + i]) : Math.sqrt(work[squaresAt + i]);
  }
}

/** Of a problem whose norm is near 1. The first top rows of U and V belong to the upper half. */
function joinHalves(
  isSingular: boolean,
  size: number,
  extra: number,
  middle: number,
  d: Float64Array | Float32Array,
  dAt: number,
  z: Float64Array | Float32Array,
  zAt: number,
  u: Float64Array | Float32Array,
  uAt: number,
  v: Float64Array | Float32Array,
  vAt: number,
  stride: number,
  work: Float64Array | Float32Array,
  workAt: number,
  indices: Int32Array,
  indicesAt: number,
  sweeps: number,
): void {
  const top = isSingular ? middle + 1 : middle;
  const orderAt = indicesAt;
  const halvesAt = orderAt + size;
  const placesAt = halvesAt + size;
  for (let i = 0; i < size; i++) {
    indices[halvesAt + i] = i < top ? 1 : 2;
  }
  if (extra > 0) {
    let ownFirst = z[zAt + middle];
    let ownSecond = z[zAt + size];
    let ownUnit = 1;
    if (ownFirst * ownFirst + ownSecond * ownSecond < 1e-280) {
      ownUnit = ownFirst === 0 && ownSecond === 0 ? 0 : 1 / 4.149515568880993e+180;
      ownFirst = ownUnit === 0 ? 1 : ownFirst * 4.149515568880993e+180;
      ownSecond *= 4.149515568880993e+180;
    }
    const ownRoot = Math.sqrt(ownFirst * ownFirst + ownSecond * ownSecond);
    const ownCos = ownFirst / ownRoot;
    const ownSin = ownSecond / ownRoot;
    const ownLength = ownRoot * ownUnit;
    z[zAt + middle] = ownLength;
    turnColumns(size + 1, v, vAt + middle * stride, v, vAt + size * stride, ownCos, ownSin);
    indices[halvesAt + middle] = 3;
  }
  const count = deflateJoint(isSingular, size, extra, middle, d, dAt, z, zAt, u, uAt, v, vAt, stride, indices, orderAt, indices, halvesAt);
  if (count === 0) {
    return;
  }
  const height = padded(count);
  const polesAt = workAt;
  const pullsAt = polesAt + height;
  const scalesAt = pullsAt + height;
  const columnAt = scalesAt + height;
  const mixturesAt = columnAt + height;
  const restAt = mixturesAt + height * count;
  let uppers = 0;
  let lowers = 0;
  for (let i = 0; i < count; i++) {
    work[polesAt + i] = d[dAt + indices[orderAt + i]];
    work[pullsAt + i] = z[zAt + indices[orderAt + i]];
    if (indices[halvesAt + indices[orderAt + i]] === 1) {
      uppers += 1;
    }
    if (indices[halvesAt + indices[orderAt + i]] === 2) {
      lowers += 1;
    }
  }
  let nextUpper = 0;
  let nextBoth = uppers;
  let nextLower = count - lowers;
  for (let i = 0; i < count; i++) {
    const own = indices[halvesAt + indices[orderAt + i]];
    indices[placesAt + i] = own === 1 ? nextUpper : (own === 3 ? nextBoth : nextLower);
    if (own === 1) {
      nextUpper += 1;
    } else if (own === 3) {
      nextBoth += 1;
    } else {
      nextLower += 1;
    }
  }
  makeRoom(1, count, indices, halvesAt, d, dAt, 1);
  solveSecular(isSingular, count, work, polesAt, work, pullsAt, d, dAt, work, mixturesAt, work, restAt, sweeps);
  for (let j = 0; j < count; j++) {
    const mixtureAt = mixturesAt + j * height;
    divideEach(count, work, pullsAt, work, mixtureAt, work, columnAt);
    const factor = 1 / Math.sqrt(sumOfSquares(count, work, columnAt));
    work[scalesAt + j] = factor;
    for (let i = 0; i < count; i++) {
      work[mixtureAt + indices[placesAt + i]] = work[columnAt + i] * factor;
    }
  }
  mixColumns(size + extra, top, count, uppers, lowers, indices, orderAt, indices, halvesAt, indices, placesAt, work, mixturesAt, v, vAt, stride, work, restAt);
  if (!isSingular) {
    return;
  }
  for (let i = 0; i < count; i++) {
    work[columnAt + indices[placesAt + i]] = work[polesAt + i];
  }
  for (let j = 0; j < count; j++) {
    const mixtureAt = mixturesAt + j * height;
    multiplyEach(count, work, columnAt, work, mixtureAt);
    work[mixtureAt + indices[placesAt]] = -work[scalesAt + j];
    scaleReals(count, 1 / Math.sqrt(sumOfSquares(count, work, mixtureAt)), work, mixtureAt);
  }
  mixColumns(size, top, count, uppers, lowers, indices, orderAt, indices, halvesAt, indices, placesAt, work, mixturesAt, u, uAt, stride, work, restAt);
}

/** U and V start as zero. A leaf on which QR iteration stalls is divided further, down to single values that need none. */
function divideBand(
  isSingular: boolean,
  size: number,
  extra: number,
  d: Float64Array | Float32Array,
  dAt: number,
  e: Float64Array | Float32Array,
  eAt: number,
  u: Float64Array | Float32Array,
  uAt: number,
  v: Float64Array | Float32Array,
  vAt: number,
  stride: number,
  work: Float64Array | Float32Array,
  workAt: number,
  indices: Int32Array,
  indicesAt: number,
  sweeps: number,
): void {
  if (size <= 16 && solveSmallBand(isSingular, size, extra, d, dAt, e, eAt, u, uAt, v, vAt, stride, work, workAt, sweeps)) {
    return;
  }
  const middle = (size >> 1);
  const top = isSingular ? middle + 1 : middle;
  const breadth = size + extra;
  const lowerLink = top < breadth ? e[eAt + top - 1] : 0;
  const upperLink = isSingular ? d[dAt + middle] : Math.abs(lowerLink);
  if (!isSingular) {
    d[dAt + top - 1] -= upperLink;
    d[dAt + top] -= upperLink;
  }
  const corner = top * stride + top;
  divideBand(isSingular, middle, top - middle, d, dAt, e, eAt, u, uAt, v, vAt, stride, work, workAt, indices, indicesAt, sweeps);
  divideBand(isSingular, size - top, extra, d, dAt + top, e, eAt + top, u, uAt + corner, v, vAt + corner, stride, work, workAt, indices, indicesAt, sweeps);
  if (isSingular) {
    u[uAt + middle * stride + middle] = 1;
  }
  const link = larger(Math.abs(upperLink), Math.abs(lowerLink));
  const factor = scaleFor(larger(largestOf(size, d, dAt), link));
  const share = isSingular ? 1 : Math.sqrt(larger(link * factor, 1e-100));
  const zAt = workAt;
  for (let j = 0; j < top; j++) {
    work[zAt + j] = upperLink * factor / share * v[vAt + j * stride + top - 1];
  }
  for (let j = top; j < breadth; j++) {
    work[zAt + j] = lowerLink * factor / share * v[vAt + j * stride + top];
  }
  scaleReals(size, factor, d, dAt);
  joinHalves(isSingular, size, extra, middle, d, dAt, work, zAt, u, uAt, v, vAt, stride, work, workAt + padded(breadth), indices, indicesAt, sweeps);
  scaleReals(size, 1 / factor, d, dAt);
}

/** Of a square band. The values come in no order, and indices ranks them. Parts that are not coupled keep their own scales. */
function solveBand(
  isSingular: boolean,
  size: number,
  d: Float64Array | Float32Array,
  dAt: number,
  e: Float64Array | Float32Array,
  eAt: number,
  u: Float64Array | Float32Array,
  uAt: number,
  v: Float64Array | Float32Array,
  vAt: number,
  stride: number,
  work: Float64Array | Float32Array,
  workAt: number,
  indices: Int32Array,
  indicesAt: number,
  sweeps: number,
): void {
  clearReals(stride * size, v, vAt);
  if (isSingular) {
    clearReals(stride * size, u, uAt);
  }
  let first = 0;
  for (let end = 1; end <= size; end++) {
    if (end < size && (Math.abs(e[eAt + end - 1]) > 2.220446049250313e-16 * Math.abs(d[dAt + end - 1]) || Math.abs(e[eAt + end - 1]) > 2.220446049250313e-16 * Math.abs(d[dAt + end]))) {
      continue;
    }
    const corner = first * stride + first;
    divideBand(isSingular, end - first, 0, d, dAt + first, e, eAt + first, u, uAt + corner, v, vAt + corner, stride, work, workAt, indices, indicesAt, sweeps);
    first = end;
  }
  rankValues(size, d, dAt, indices, indicesAt);
}

/** Copies the real vectors of a band in the order of their values, one way or the other, and fills up their rows with zeros. */
function arrangeVectors(
  size: number,
  count: number,
  order: Int32Array,
  orderAt: number,
  step: number,
  from: Float64Array | Float32Array,
  fromAt: number,
  fromStride: number,
  rows: number,
  to: Float64Array | Float32Array,
  toAt: number,
  toStride: number,
): void {
  for (let j = 0; j < count; j++) {
    const sourceAt = fromAt + order[orderAt + (step > 0 ? j : size - 1 - j)] * fromStride;
    const targetAt = toAt + j * toStride;
    copyReals(size, from, sourceAt, to, targetAt);
    clear(rows - size, to, targetAt + size);
  }
}

function bisectOn4(
  size: number,
  d: Float64Array | Float32Array,
  dAt: number,
  e: Float64Array | Float32Array,
  eAt: number,
  first: number,
  count: number,
  values: Float64Array | Float32Array,
  valuesAt: number,
  work: Float64Array | Float32Array,
  workAt: number,
): void {
  let place = 0.5;
  for (let i = first; i < size; i++) {
    place += 1;
  }
  for (let k = 0; k < 4 * 1; k++) {
    place -= 1;
    work[workAt + k] = place;
  }
  let low0 = 0;
  let low1 = 0;
  let low2 = 0;
  let low3 = 0;
  let width = 1;
  for (let round = 0; round < 55; round++) {
    const shift0 = (low0 + width) * (low0 + width);
    let rest0 = 0 - shift0;
    let under0 = 0;
    const shift1 = (low1 + width) * (low1 + width);
    let rest1 = 0 - shift1;
    let under1 = 0;
    const shift2 = (low2 + width) * (low2 + width);
    let rest2 = 0 - shift2;
    let under2 = 0;
    const shift3 = (low3 + width) * (low3 + width);
    let rest3 = 0 - shift3;
    let under3 = 0;
    for (let i = 0; i < size - 1; i += 2) {
      const diagonal = d[dAt + i] * d[dAt + i];
      const link = e[eAt + i] * e[eAt + i];
      const nextDiagonal = d[dAt + i + 1] * d[dAt + i + 1];
      const nextLink = e[eAt + i + 1] * e[eAt + i + 1];
      const pivot0 = rest0 + diagonal + 1e-100;
      const carried0 = rest0 * link - shift0 * pivot0;
      const both0 = carried0 + pivot0 * nextDiagonal + pivot0 * 1e-100;
      const turn0 = (both0 < 0 ? 1 : 0) - (pivot0 < 0 ? 1 : 0);
      under0 += (pivot0 < 0 ? 1 : 0) + turn0 * turn0;
      rest0 = carried0 * nextLink / both0 - shift0;
      const pivot1 = rest1 + diagonal + 1e-100;
      const carried1 = rest1 * link - shift1 * pivot1;
      const both1 = carried1 + pivot1 * nextDiagonal + pivot1 * 1e-100;
      const turn1 = (both1 < 0 ? 1 : 0) - (pivot1 < 0 ? 1 : 0);
      under1 += (pivot1 < 0 ? 1 : 0) + turn1 * turn1;
      rest1 = carried1 * nextLink / both1 - shift1;
      const pivot2 = rest2 + diagonal + 1e-100;
      const carried2 = rest2 * link - shift2 * pivot2;
      const both2 = carried2 + pivot2 * nextDiagonal + pivot2 * 1e-100;
      const turn2 = (both2 < 0 ? 1 : 0) - (pivot2 < 0 ? 1 : 0);
      under2 += (pivot2 < 0 ? 1 : 0) + turn2 * turn2;
      rest2 = carried2 * nextLink / both2 - shift2;
      const pivot3 = rest3 + diagonal + 1e-100;
      const carried3 = rest3 * link - shift3 * pivot3;
      const both3 = carried3 + pivot3 * nextDiagonal + pivot3 * 1e-100;
      const turn3 = (both3 < 0 ? 1 : 0) - (pivot3 < 0 ? 1 : 0);
      under3 += (pivot3 < 0 ? 1 : 0) + turn3 * turn3;
      rest3 = carried3 * nextLink / both3 - shift3;
    }
    if (size % 2 === 1) {
      const last = d[dAt + size - 1] * d[dAt + size - 1];
      under0 += rest0 + last < 0 ? 1 : 0;
      under1 += rest1 + last < 0 ? 1 : 0;
      under2 += rest2 + last < 0 ? 1 : 0;
      under3 += rest3 + last < 0 ? 1 : 0;
    }
    low0 += (under0 - work[workAt] < 0 ? 1 : 0) * width;
    low1 += (under1 - work[workAt + 1] < 0 ? 1 : 0) * width;
    low2 += (under2 - work[workAt + 2] < 0 ? 1 : 0) * width;
    low3 += (under3 - work[workAt + 3] < 0 ? 1 : 0) * width;
    width *= 0.5;
  }
  work[workAt] = low0;
  work[workAt + 1] = low1;
  work[workAt + 2] = low2;
  work[workAt + 3] = low3;
  for (let k = 0; k < Math.min(4 * 1, count - first); k++) {
    values[valuesAt + first + k] = work[workAt + k];
  }
}

function bisectOn2(
  size: number,
  d: Float64Array | Float32Array,
  dAt: number,
  e: Float64Array | Float32Array,
  eAt: number,
  first: number,
  count: number,
  values: Float64Array | Float32Array,
  valuesAt: number,
  work: Float64Array | Float32Array,
  workAt: number,
): void {
  let place = 0.5;
  for (let i = first; i < size; i++) {
    place += 1;
  }
  for (let k = 0; k < 2 * 1; k++) {
    place -= 1;
    work[workAt + k] = place;
  }
  let low0 = 0;
  let low1 = 0;
  let width = 1;
  for (let round = 0; round < 55; round++) {
    const shift0 = (low0 + width) * (low0 + width);
    let rest0 = 0 - shift0;
    let under0 = 0;
    const shift1 = (low1 + width) * (low1 + width);
    let rest1 = 0 - shift1;
    let under1 = 0;
    for (let i = 0; i < size - 1; i += 2) {
      const diagonal = d[dAt + i] * d[dAt + i];
      const link = e[eAt + i] * e[eAt + i];
      const nextDiagonal = d[dAt + i + 1] * d[dAt + i + 1];
      const nextLink = e[eAt + i + 1] * e[eAt + i + 1];
      const pivot0 = rest0 + diagonal + 1e-100;
      const carried0 = rest0 * link - shift0 * pivot0;
      const both0 = carried0 + pivot0 * nextDiagonal + pivot0 * 1e-100;
      const turn0 = (both0 < 0 ? 1 : 0) - (pivot0 < 0 ? 1 : 0);
      under0 += (pivot0 < 0 ? 1 : 0) + turn0 * turn0;
      rest0 = carried0 * nextLink / both0 - shift0;
      const pivot1 = rest1 + diagonal + 1e-100;
      const carried1 = rest1 * link - shift1 * pivot1;
      const both1 = carried1 + pivot1 * nextDiagonal + pivot1 * 1e-100;
      const turn1 = (both1 < 0 ? 1 : 0) - (pivot1 < 0 ? 1 : 0);
      under1 += (pivot1 < 0 ? 1 : 0) + turn1 * turn1;
      rest1 = carried1 * nextLink / both1 - shift1;
    }
    if (size % 2 === 1) {
      const last = d[dAt + size - 1] * d[dAt + size - 1];
      under0 += rest0 + last < 0 ? 1 : 0;
      under1 += rest1 + last < 0 ? 1 : 0;
    }
    low0 += (under0 - work[workAt] < 0 ? 1 : 0) * width;
    low1 += (under1 - work[workAt + 1] < 0 ? 1 : 0) * width;
    width *= 0.5;
  }
  work[workAt] = low0;
  work[workAt + 1] = low1;
  for (let k = 0; k < Math.min(2 * 1, count - first); k++) {
    values[valuesAt + first + k] = work[workAt + k];
  }
}

/** * The count largest singular values of a band whose entries are under 1, by bisection. The signs of the pivots of B^T B - x^2 count the values under x, and the differential qd transform finds them without forming that product. */
function leadingValues(
  size: number,
  d: Float64Array | Float32Array,
  dAt: number,
  e: Float64Array | Float32Array,
  eAt: number,
  count: number,
  values: Float64Array | Float32Array,
  valuesAt: number,
  work: Float64Array | Float32Array,
  workAt: number,
): void {
  for (let first = 0; first < count; first += 4 * 1) {
    if (count - first > 2 * 1) {
      bisectOn4(size, d, dAt, e, eAt, first, count, values, valuesAt, work, workAt);
    } else {
      bisectOn2(size, d, dAt, e, eAt, first, count, values, valuesAt, work, workAt);
    }
  }
}

/** Takes out of x its parts along the first count columns, and gives it unit length. */
function orthonormalise(
  size: number,
  count: number,
  columns: Float64Array | Float32Array,
  columnsAt: number,
  stride: number,
  x: Float64Array | Float32Array,
  xAt: number,
): void {
  for (let j = 0; j < count; j++) {
    const columnAt = columnsAt + j * stride;
    let part = 0;
    for (let i = 0; i < size; i++) {
      part += columns[columnAt + i] * x[xAt + i];
    }
    for (let i = 0; i < size; i++) {
      x[xAt + i] -= part * columns[columnAt + i];
    }
  }
  scaleReals(size, 1 / Math.sqrt(sumOfSquares(size, x, xAt)), x, xAt);
}

/** Eliminates with pivoting. Each row leaves five numbers: whether it was swapped, its multiplier, and its row of U over the pivot. */
function factorShifted(
  length: number,
  links: Float64Array | Float32Array,
  linksAt: number,
  value: number,
  rows: Float64Array | Float32Array,
  rowsAt: number,
): void {
  let own = -value;
  let next = links[linksAt];
  for (let i = 0; i < length; i++) {
    const rowAt = rowsAt + 5 * i;
    const isSwapped = Math.abs(links[linksAt + i]) > larger(Math.abs(own), 1e-17);
    const inverse = 1 / (isSwapped ? links[linksAt + i] : (Math.abs(own) < 1e-17 ? 1e-17 : own));
    const multiplier = (isSwapped ? own : links[linksAt + i]) * inverse;
    rows[rowAt] = isSwapped ? 1 : 0;
    rows[rowAt + 1] = multiplier;
    rows[rowAt + 2] = inverse;
    rows[rowAt + 3] = (isSwapped ? -value : next) * inverse;
    rows[rowAt + 4] = isSwapped ? links[linksAt + i + 1] * inverse : 0;
    own = isSwapped ? next + multiplier * value : -value - multiplier * next;
    next = isSwapped ? -multiplier * links[linksAt + i + 1] : links[linksAt + i + 1];
  }
}

/** One step of inverse iteration on v and u, in place. */
function solveShifted(
  size: number,
  rows: Float64Array | Float32Array,
  rowsAt: number,
  v: Float64Array | Float32Array,
  vAt: number,
  u: Float64Array | Float32Array,
  uAt: number,
  z: Float64Array | Float32Array,
  zAt: number,
): void {
  for (let i = 0; i < size; i++) {
    z[zAt + 2 * i] = v[vAt + i];
    z[zAt + 2 * i + 1] = u[uAt + i];
  }
  let own = z[zAt];
  for (let i = 0; i < 2 * size - 1; i++) {
    const isSwapped = rows[rowsAt + 5 * i] > 0;
    const kept = isSwapped ? z[zAt + i + 1] : own;
    own = (isSwapped ? own : z[zAt + i + 1]) - rows[rowsAt + 5 * i + 1] * kept;
    z[zAt + i] = kept;
  }
  z[zAt + 2 * size - 1] = own;
  let first = 0;
  let second = 0;
  for (let i = 2 * size - 1; i >= 0; i--) {
    const solved = z[zAt + i] * rows[rowsAt + 5 * i + 2] - rows[rowsAt + 5 * i + 4] * second - rows[rowsAt + 5 * i + 3] * first;
    second = first;
    first = solved;
    z[zAt + i] = solved;
  }
  for (let i = 0; i < size; i++) {
    v[vAt + i] = z[zAt + 2 * i];
    u[uAt + i] = z[zAt + 2 * i + 1];
  }
}

function squaredResidual(
  size: number,
  d: Float64Array | Float32Array,
  dAt: number,
  e: Float64Array | Float32Array,
  eAt: number,
  value: number,
  v: Float64Array | Float32Array,
  vAt: number,
  u: Float64Array | Float32Array,
  uAt: number,
): number {
  let sum = 0;
  for (let i = 0; i < size; i++) {
    const left = d[dAt + i] * v[vAt + i] + (i + 1 < size ? e[eAt + i] * v[vAt + i + 1] : 0) - value * u[uAt + i];
    const right = d[dAt + i] * u[uAt + i] + (i > 0 ? e[eAt + i - 1] * u[uAt + i - 1] : 0) - value * v[vAt + i];
    sum += left * left + right * right;
  }
  return sum;
}

/** By inverse iteration. Gives false if some pair is not as good as that of a full SVD. */
function leadingVectors(
  size: number,
  d: Float64Array | Float32Array,
  dAt: number,
  e: Float64Array | Float32Array,
  eAt: number,
  count: number,
  values: Float64Array | Float32Array,
  valuesAt: number,
  lefts: Float64Array | Float32Array,
  leftsAt: number,
  rights: Float64Array | Float32Array,
  rightsAt: number,
  stride: number,
  work: Float64Array | Float32Array,
  workAt: number,
  sweeps: number,
): boolean {
  const linksAt = workAt;
  const zAt = linksAt + 2 * size + 1;
  const rowsAt = zAt + 2 * size;
  for (let i = 0; i < size; i++) {
    work[linksAt + 2 * i] = d[dAt + i];
    work[linksAt + 2 * i + 1] = e[eAt + i];
  }
  work[linksAt + 2 * size] = 0;
  let chaos = 0.3;
  for (let j = 0; j < count; j++) {
    const uAt = leftsAt + j * stride;
    const vAt = rightsAt + j * stride;
    for (let i = 0; i < size; i++) {
      rights[vAt + i] = chaos;
      lefts[uAt + i] = 1 - 1.99 * chaos * chaos;
      chaos = 1 - 1.99 * lefts[uAt + i] * lefts[uAt + i];
    }
    factorShifted(2 * size, work, linksAt, values[valuesAt + j], work, rowsAt);
    let isSound = false;
    for (let round = 0; round < Math.min(sweeps, 5) && !isSound; round++) {
      solveShifted(size, work, rowsAt, rights, vAt, lefts, uAt, work, zAt);
      for (let pass = 0; pass <= Math.min(round, 1); pass++) {
        orthonormalise(size, j, rights, rightsAt, stride, rights, vAt);
        orthonormalise(size, j, lefts, leftsAt, stride, lefts, uAt);
      }
      isSound = round > 0 && squaredResidual(size, d, dAt, e, eAt, values[valuesAt + j], rights, vAt, lefts, uAt) <= 4e-29;
    }
    if (!isSound) {
      return false;
    }
  }
  return true;
}

/** The squared norm of what the triples leave of the band. It is found from the entries, so that a tiny one keeps its digits. */
function squaredRest(
  size: number,
  d: Float64Array | Float32Array,
  dAt: number,
  e: Float64Array | Float32Array,
  eAt: number,
  count: number,
  values: Float64Array | Float32Array,
  valuesAt: number,
  lefts: Float64Array | Float32Array,
  leftsAt: number,
  rights: Float64Array | Float32Array,
  rightsAt: number,
  stride: number,
  work: Float64Array | Float32Array,
  workAt: number,
): number {
  const restAt = workAt + stride * count;
  copyReals(stride * count, lefts, leftsAt, work, workAt);
  for (let j = 0; j < count; j++) {
    scaleReals(size, values[valuesAt + j], work, workAt + j * stride);
  }
  multiplyReals(size, size, count, -1, work, workAt, stride, false, rights, rightsAt, stride, true, false, work, restAt, stride, work, restAt + stride * size);
  let sum = 0;
  for (let j = 0; j < size; j++) {
    work[restAt + j * stride + j] += d[dAt + j];
    if (j > 0) {
      work[restAt + j * stride + j - 1] += e[eAt + j - 1];
    }
    sum += sumOfSquares(size, work, restAt + j * stride);
  }
  return sum;
}

/** image = tau (image + A^H x), then row -= image, and then y = A row without the first column. */
function multiplyBothWays(
  rows: number,
  columns: number,
  a: Float64Array | Float32Array,
  aAt: number,
  stride: number,
  x: Float64Array | Float32Array,
  xAt: number,
  tau: number,
  image: Float64Array | Float32Array,
  imageAt: number,
  row: Float64Array | Float32Array,
  rowAt: number,
  y: Float64Array | Float32Array,
  yAt: number,
  work: Float64Array | Float32Array,
  workAt: number,
): void {
  const head = Math.min(columns, 5 + (columns - 1) % 4);
  const waiting = Math.min(head - 1, 4);
  dotColumns(rows, head, a, aAt, stride, x, xAt, work, workAt);
  for (let j = 0; j < head; j++) {
    image[imageAt + j] = tau * (image[imageAt + j] + work[workAt + j]);
    row[rowAt + j] -= image[imageAt + j];
  }
  clear(rows, y, yAt);
  addColumns(rows, head - 1 - waiting, 1, a, aAt + stride, stride, row, rowAt + 1, y, yAt);
  for (let j = head; j < columns; j += 4) {
    const a0At = aAt + (j + 0) * stride;
    const b0At = a0At - 4 * stride;
    const s0 = row[rowAt + j - 4];
    const a1At = aAt + (j + 1) * stride;
    const b1At = a1At - 4 * stride;
    const s1 = row[rowAt + j - 3];
    const a2At = aAt + (j + 2) * stride;
    const b2At = a2At - 4 * stride;
    const s2 = row[rowAt + j - 2];
    const a3At = aAt + (j + 3) * stride;
    const b3At = a3At - 4 * stride;
    const s3 = row[rowAt + j - 1];
    let dot0 = 0;
    let dot1 = 0;
    let dot2 = 0;
    let dot3 = 0;
    for (let i = 0; i < rows; i++) {
      dot0 += a[a0At + i] * x[xAt + i];
      dot1 += a[a1At + i] * x[xAt + i];
      dot2 += a[a2At + i] * x[xAt + i];
      dot3 += a[a3At + i] * x[xAt + i];
      y[yAt + i] += a[b0At + i] * s0 + a[b1At + i] * s1 + a[b2At + i] * s2 + a[b3At + i] * s3;
    }
    const image0 = tau * (image[imageAt + j + 0] + dot0);
    image[imageAt + j + 0] = image0;
    row[rowAt + j + 0] -= image0;
    const image1 = tau * (image[imageAt + j + 1] + dot1);
    image[imageAt + j + 1] = image1;
    row[rowAt + j + 1] -= image1;
    const image2 = tau * (image[imageAt + j + 2] + dot2);
    image[imageAt + j + 2] = image2;
    row[rowAt + j + 2] -= image2;
    const image3 = tau * (image[imageAt + j + 3] + dot3);
    image[imageAt + j + 3] = image3;
    row[rowAt + j + 3] -= image3;
  }
  addColumns(rows, waiting, 1, a, aAt + (columns - waiting) * stride, stride, row, rowAt + columns - waiting, y, yAt);
}

/** * Reduces a matrix that is not wide to the real upper band d and e. The left reflectors replace A, and the right ones go to mirrors, below its first row. Within a panel the true matrix is A - L R^H, where each reflector faces its image. */
function bidiagonalise(
  rows: number,
  columns: number,
  a: Float64Array | Float32Array,
  aAt: number,
  stride: number,
  mirrors: Float64Array | Float32Array,
  mirrorsAt: number,
  d: Float64Array | Float32Array,
  dAt: number,
  e: Float64Array | Float32Array,
  eAt: number,
  leftTaus: Float64Array | Float32Array,
  leftTausAt: number,
  rightTaus: Float64Array | Float32Array,
  rightTausAt: number,
  work: Float64Array | Float32Array,
  workAt: number,
): void {
  const block = Math.min(reflectorsInPanel(columns), columns);
  const narrow = padded(columns);
  const leftsAt = workAt;
  const rightsAt = leftsAt + 2 * block * stride;
  const factorsAt = rightsAt + 2 * block * narrow;
  const restAt = factorsAt + padded(2 * block);
  for (let first = 0; first < columns; first += block) {
    const end = Math.min(first + block, columns);
    for (let j = first; j < end; j++) {
      const done = 2 * (j - first);
      const high = rows - j;
      const wide = columns - j - 1;
      const vAt = aAt + j * stride + j;
      for (let k = 0; k < done; k++) {
        work[factorsAt + k] = work[rightsAt + k * narrow + j];
      }
      addColumns(high, done, -1, work, leftsAt + j, stride, work, factorsAt, a, vAt);
      clear(j, a, vAt - j);
      d[dAt + j] = makeReflector(high, a, vAt, leftTaus, leftTausAt + j);
      if (wide === 0) {
        return;
      }
      const earlierAt = rightsAt + j + 1;
      const vImageAt = earlierAt + done * narrow;
      const uAt = mirrorsAt + j * narrow + j + 1;
      const uImageAt = leftsAt + (done + 1) * stride + j + 1;
      copy(high, a, vAt, work, leftsAt + done * stride + j);
      clear(j + 1, mirrors, uAt - j - 1);
      for (let k = 0; k < wide; k++) {
        mirrors[uAt + k] = a[vAt + (k + 1) * stride];
      }
      for (let k = 0; k < done; k++) {
        work[factorsAt + k] = work[leftsAt + k * stride + j];
      }
      addColumns(wide, done, -1, work, earlierAt, narrow, work, factorsAt, mirrors, uAt);
      dotColumns(high, done, work, leftsAt + j, stride, a, vAt, work, factorsAt);
      clear(wide, work, vImageAt);
      addColumns(wide, done, -1, work, earlierAt, narrow, work, factorsAt, work, vImageAt);
      multiplyBothWays(high, wide, a, vAt + stride, stride, a, vAt, leftTaus[leftTausAt + j], work, vImageAt, mirrors, uAt, work, uImageAt - 1, work, restAt);
      const head = mirrors[uAt];
      e[eAt + j] = makeReflector(wide, mirrors, uAt, rightTaus, rightTausAt + j);
      const pivot = head - e[eAt + j];
      const isTiny = pivot * pivot < 1e-200;
      if (isTiny) {
        clear(high - 1, work, uImageAt);
      } else {
        scale(high - 1, pivot / (pivot * pivot), work, uImageAt);
      }
      addColumns(high - 1, isTiny ? wide : 1, 1, a, vAt + stride + 1, stride, mirrors, uAt, work, uImageAt);
      dotColumns(wide, done + 1, work, earlierAt, narrow, mirrors, uAt, work, factorsAt);
      addColumns(high - 1, done + 1, -1, work, leftsAt + j + 1, stride, work, factorsAt, work, uImageAt);
      scale(high - 1, rightTaus[rightTausAt + j], work, uImageAt);
      copy(wide, mirrors, uAt, work, vImageAt + narrow);
    }
    multiply(rows - end, columns - end, 2 * block, -1, work, leftsAt + end, stride, false, work, rightsAt + end, narrow, true, true, a, aAt + end * stride + end, stride, work, restAt);
  }
}

/** Makes the largest entry of each short vector positive while the long ones are short too, which spares the runtime a pass. */
function fixSigns(
  size: number,
  count: number,
  rights: Float64Array | Float32Array,
  rightsAt: number,
  narrow: number,
  lefts: Float64Array | Float32Array,
  leftsAt: number,
  stride: number,
): void {
  for (let j = 0; j < count; j++) {
    const ownAt = rightsAt + j * narrow;
    let pivot = 0;
    for (let i = 1; i < size; i++) {
      if (rights[ownAt + i] * rights[ownAt + i] > rights[ownAt + pivot] * rights[ownAt + pivot]) {
        pivot = i;
      }
    }
    if (rights[ownAt + pivot] >= 0) {
      continue;
    }
    scale(size, -1, rights, ownAt);
    scale(size, -1, lefts, leftsAt + j * stride);
  }
}

function reduceToBand(
  rows: number,
  columns: number,
  given: Float64Array | Float32Array,
  givenAt: number,
  a: Float64Array | Float32Array,
  aAt: number,
  work: Float64Array | Float32Array,
  workAt: number,
): void {
  const size = Math.min(rows, columns);
  const height = Math.max(rows, columns);
  const isTall = 4 * size <= 2 * height + (height >> 1) && size * height > 512;
  const stride = padded(height);
  const narrow = padded(size);
  const triangleAt = aAt + stride * size;
  const mirrorsAt = triangleAt + (isTall ? narrow * size : 0);
  const tausAt = mirrorsAt + narrow * size;
  const dAt = tausAt + 3 * narrow;
  const eAt = dAt + narrow;
  if (rows < columns) {
    copyMatrix(columns, rows, given, givenAt, columns, a, aAt, stride);
  } else {
    transpose(columns, rows, given, givenAt, columns, a, aAt, stride, 1);
  }
  if (isTall) {
    factorQr(height, size, a, aAt, stride, a, tausAt + 2 * narrow, a, triangleAt, narrow, work, workAt);
  }
  bidiagonalise(isTall ? size : height, size, a, (isTall ? triangleAt : aAt), isTall ? narrow : stride, a, mirrorsAt, a, dAt, a, eAt, a, tausAt, a, tausAt + narrow, work, workAt);
}

/** Turns the band's vectors for its count largest values into those of the matrix. Only a wide one always needs its left vectors. */
function liftVectors(
  rows: number,
  columns: number,
  a: Float64Array | Float32Array,
  aAt: number,
  count: number,
  needsLeft: boolean,
  bandLefts: Float64Array | Float32Array,
  bandLeftsAt: number,
  bandRights: Float64Array | Float32Array,
  bandRightsAt: number,
  order: Int32Array,
  orderAt: number,
  u: Float64Array | Float32Array,
  uAt: number,
  vh: Float64Array | Float32Array,
  vhAt: number,
  work: Float64Array | Float32Array,
  workAt: number,
): void {
  const size = Math.min(rows, columns);
  const height = Math.max(rows, columns);
  const isTall = 4 * size <= 2 * height + (height >> 1) && size * height > 512;
  const stride = padded(height);
  const narrow = padded(size);
  const triangleAt = aAt + stride * size;
  const mirrorsAt = triangleAt + (isTall ? narrow * size : 0);
  const tausAt = mirrorsAt + narrow * size;
  const rightsAt = workAt;
  const leftsAt = rightsAt + narrow * count;
  const restAt = leftsAt + stride * count;
  arrangeVectors(size, count, order, orderAt, -1, bandRights, bandRightsAt, narrow, size, work, rightsAt, narrow);
  applyReflectors(size - 1, size - 1, a, mirrorsAt + 1, narrow, a, tausAt + narrow, count, size - 1, false, work, rightsAt + 1, narrow, work, leftsAt);
  if (!needsLeft) {
    copyMatrix(size, count, work, rightsAt, narrow, vh, vhAt, size);
    return;
  }
  arrangeVectors(size, count, order, orderAt, -1, bandLefts, bandLeftsAt, narrow, height, work, leftsAt, stride);
  fixSigns(size, count, work, rightsAt, narrow, work, leftsAt, stride);
  applyReflectors(isTall ? size : height, size, a, (isTall ? triangleAt : aAt), isTall ? narrow : stride, a, tausAt, count, size, false, work, leftsAt, stride, work, restAt);
  if (isTall) {
    applyReflectors(height, size, a, aAt, stride, a, tausAt + 2 * narrow, count, size, false, work, leftsAt, stride, work, restAt);
  }
  if (rows < columns) {
    transpose(size, count, work, rightsAt, narrow, u, uAt, count, 1);
    copyMatrix(columns, count, work, leftsAt, stride, vh, vhAt, columns);
  } else {
    transpose(rows, count, work, leftsAt, stride, u, uAt, count, 1);
    copyMatrix(size, count, work, rightsAt, narrow, vh, vhAt, size);
  }
}

function decompose(
  rows: number,
  columns: number,
  breadth: number,
  needsLeft: boolean,
  given: Float64Array | Float32Array,
  givenAt: number,
  u: Float64Array | Float32Array,
  uAt: number,
  values: Float64Array | Float32Array,
  valuesAt: number,
  vh: Float64Array | Float32Array,
  vhAt: number,
  work: Float64Array | Float32Array,
  workAt: number,
  indices: Int32Array,
  indicesAt: number,
  sweeps: number,
): void {
  const aAt = workAt;
  const size = Math.min(rows, columns);
  const height = Math.max(rows, columns);
  const isTall = 4 * size <= 2 * height + (height >> 1) && size * height > 512;
  const stride = padded(height);
  const narrow = padded(size);
  const triangleAt = aAt + stride * size;
  const mirrorsAt = triangleAt + (isTall ? narrow * size : 0);
  const tausAt = mirrorsAt + narrow * size;
  const dAt = tausAt + 3 * narrow;
  const eAt = dAt + narrow;
  const bandLeftsAt = eAt + narrow;
  const bandRightsAt = bandLeftsAt + narrow * size;
  const restAt = bandRightsAt + narrow * size;
  reduceToBand(rows, columns, given, givenAt, work, aAt, work, bandLeftsAt);
  solveBand(true, size, work, dAt, work, eAt, work, bandLeftsAt, work, bandRightsAt, narrow, work, restAt, indices, indicesAt, sweeps);
  for (let j = 0; j < size; j++) {
    values[valuesAt + j] = work[dAt + indices[indicesAt + size - 1 - j]];
  }
  liftVectors(rows, columns, work, aAt, Math.min(breadth, size), needsLeft, work, bandLeftsAt, work, bandRightsAt, indices, indicesAt, u, uAt, vh, vhAt, work, restAt);
}

function svd(
  rows: number,
  columns: number,
  breadth: number,
  given: Float64Array | Float32Array,
  givenAt: number,
  u: Float64Array | Float32Array,
  uAt: number,
  values: Float64Array | Float32Array,
  valuesAt: number,
  vh: Float64Array | Float32Array,
  vhAt: number,
  work: Float64Array | Float32Array,
  workAt: number,
  indices: Int32Array,
  indicesAt: number,
  sweeps: number,
): boolean {
  decompose(rows, columns, breadth, true, given, givenAt, u, uAt, values, valuesAt, vh, vhAt, work, workAt, indices, indicesAt, sweeps);
  return true;
}

function svdBatch(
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
  data3: Float64Array | Float32Array,
  data3At: number,
  work: Float64Array | Float32Array,
  workAt: number,
  indices: Int32Array,
  indicesAt: number,
  sweeps: number,
): boolean {
  let operand0At = data0At;
  let operand1At = data1At;
  let operand2At = data2At;
  let operand3At = data3At;
  for (let matrix = 0; matrix < count; matrix++) {
    const rows = shapes[shapesAt + 2 * matrix];
    const columns = shapes[shapesAt + 2 * matrix + 1];
    const breadth = rightShapes[rightShapesAt + 2 * matrix + 1];
    const lesser = Math.min(rows, columns);
    if (lesser > 0 && !svd(rows, columns, breadth, data0, operand0At, data1, operand1At, data2, operand2At, data3, operand3At, work, workAt, indices, indicesAt, sweeps)) {
      return false;
    }
    operand0At += rows * columns;
    operand1At += rows * Math.min(breadth, lesser);
    operand2At += lesser;
    operand3At += Math.min(breadth, lesser) * columns;
  }
  return true;
}

function svdRights(
  rows: number,
  columns: number,
  breadth: number,
  given: Float64Array | Float32Array,
  givenAt: number,
  u: Float64Array | Float32Array,
  uAt: number,
  values: Float64Array | Float32Array,
  valuesAt: number,
  vh: Float64Array | Float32Array,
  vhAt: number,
  work: Float64Array | Float32Array,
  workAt: number,
  indices: Int32Array,
  indicesAt: number,
  sweeps: number,
): boolean {
  decompose(rows, columns, breadth, rows < columns, given, givenAt, u, uAt, values, valuesAt, vh, vhAt, work, workAt, indices, indicesAt, sweeps);
  return true;
}

function svdRightsBatch(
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
  data3: Float64Array | Float32Array,
  data3At: number,
  work: Float64Array | Float32Array,
  workAt: number,
  indices: Int32Array,
  indicesAt: number,
  sweeps: number,
): boolean {
  let operand0At = data0At;
  let operand1At = data1At;
  let operand2At = data2At;
  let operand3At = data3At;
  for (let matrix = 0; matrix < count; matrix++) {
    const rows = shapes[shapesAt + 2 * matrix];
    const columns = shapes[shapesAt + 2 * matrix + 1];
    const breadth = rightShapes[rightShapesAt + 2 * matrix + 1];
    const lesser = Math.min(rows, columns);
    if (lesser > 0 && !svdRights(rows, columns, breadth, data0, operand0At, data1, operand1At, data2, operand2At, data3, operand3At, work, workAt, indices, indicesAt, sweeps)) {
      return false;
    }
    operand0At += rows * columns;
    operand1At += rows < columns ? rows * Math.min(breadth, lesser) : 0;
    operand2At += lesser;
    operand3At += Math.min(breadth, lesser) * columns;
  }
  return true;
}

function svdValues(
  rows: number,
  columns: number,
  breadth: number,
  given: Float64Array | Float32Array,
  givenAt: number,
  a: Float64Array | Float32Array,
  aAt: number,
  values: Float64Array | Float32Array,
  valuesAt: number,
  work: Float64Array | Float32Array,
  workAt: number,
  _indices: Int32Array,
  _indicesAt: number,
  _sweeps: number,
): boolean {
  const size = Math.min(rows, columns);
  const height = Math.max(rows, columns);
  const isTall = 4 * size <= 2 * height + (height >> 1) && size * height > 512;
  const stride = padded(height);
  const narrow = padded(size);
  const triangleAt = aAt + stride * size;
  const mirrorsAt = triangleAt + (isTall ? narrow * size : 0);
  const tausAt = mirrorsAt + narrow * size;
  const dAt = tausAt + 3 * narrow;
  const eAt = dAt + narrow;
  const scaledAt = eAt + narrow;
  reduceToBand(rows, columns, given, givenAt, a, aAt, work, workAt);
  a[eAt + size - 1] = 0;
  const factor = scaleFor(larger(largestOf(size, a, dAt), largestOf(size, a, eAt)));
  scaleReals(size, factor, a, dAt);
  scaleReals(size, factor, a, eAt);
  a[scaledAt] = 1 / factor;
  leadingValues(size, a, dAt, a, eAt, breadth, a, scaledAt + 1, work, workAt);
  for (let j = 0; j < breadth; j++) {
    values[valuesAt + j] = a[scaledAt + j + 1] * a[scaledAt];
  }
  return true;
}

function svdValuesBatch(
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
    if (lesser > 0 && !svdValues(rows, columns, breadth, data0, operand0At, data1, operand1At, data2, operand2At, work, workAt, indices, indicesAt, sweeps)) {
      return false;
    }
    operand0At += rows * columns;
    operand1At += (Math.max(rows, columns) + 12) * lesser + (2 * lesser + 7) * (lesser + 12);
    operand2At += breadth;
  }
  return true;
}

function svdVectors(
  rows: number,
  columns: number,
  breadth: number,
  a: Float64Array | Float32Array,
  aAt: number,
  u: Float64Array | Float32Array,
  uAt: number,
  vh: Float64Array | Float32Array,
  vhAt: number,
  discarded: Float64Array | Float32Array,
  discardedAt: number,
  work: Float64Array | Float32Array,
  workAt: number,
  indices: Int32Array,
  indicesAt: number,
  sweeps: number,
): boolean {
  const size = Math.min(rows, columns);
  const height = Math.max(rows, columns);
  const isTall = 4 * size <= 2 * height + (height >> 1) && size * height > 512;
  const stride = padded(height);
  const narrow = padded(size);
  const triangleAt = aAt + stride * size;
  const mirrorsAt = triangleAt + (isTall ? narrow * size : 0);
  const tausAt = mirrorsAt + narrow * size;
  const dAt = tausAt + 3 * narrow;
  const eAt = dAt + narrow;
  const scaledAt = eAt + narrow;
  const bandLeftsAt = workAt;
  const bandRightsAt = bandLeftsAt + narrow * size;
  const restAt = bandRightsAt + narrow * size;
  let square = 0;
  if (breadth === 0) {
    square = sumOfSquares(size, a, dAt) + sumOfSquares(size, a, eAt);
  } else if (2 * breadth <= size && leadingVectors(size, a, dAt, a, eAt, breadth, a, scaledAt + 1, work, bandLeftsAt, work, bandRightsAt, narrow, work, restAt, sweeps)) {
    square = squaredRest(size, a, dAt, a, eAt, breadth, a, scaledAt + 1, work, bandLeftsAt, work, bandRightsAt, narrow, work, restAt);
    for (let j = 0; j < breadth; j++) {
      indices[indicesAt + size - 1 - j] = j;
    }
  } else {
    solveBand(true, size, a, dAt, a, eAt, work, bandLeftsAt, work, bandRightsAt, narrow, work, restAt, indices, indicesAt, sweeps);
    for (let j = 0; j < size - breadth; j++) {
      square += a[dAt + indices[indicesAt + j]] * a[dAt + indices[indicesAt + j]];
    }
  }
  discarded[discardedAt] = square * a[scaledAt] * a[scaledAt];
  if (breadth > 0) {
    liftVectors(rows, columns, a, aAt, breadth, true, work, bandLeftsAt, work, bandRightsAt, indices, indicesAt, u, uAt, vh, vhAt, work, restAt);
  }
  return true;
}

function svdVectorsBatch(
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
  data3: Float64Array | Float32Array,
  data3At: number,
  work: Float64Array | Float32Array,
  workAt: number,
  indices: Int32Array,
  indicesAt: number,
  sweeps: number,
): boolean {
  let operand0At = data0At;
  let operand1At = data1At;
  let operand2At = data2At;
  let operand3At = data3At;
  for (let matrix = 0; matrix < count; matrix++) {
    const rows = shapes[shapesAt + 2 * matrix];
    const columns = shapes[shapesAt + 2 * matrix + 1];
    const breadth = rightShapes[rightShapesAt + 2 * matrix + 1];
    const lesser = Math.min(rows, columns);
    if (lesser > 0 && !svdVectors(rows, columns, breadth, data0, operand0At, data1, operand1At, data2, operand2At, data3, operand3At, work, workAt, indices, indicesAt, sweeps)) {
      return false;
    }
    operand0At += (Math.max(rows, columns) + 12) * lesser + (2 * lesser + 7) * (lesser + 12);
    operand1At += rows * breadth;
    operand2At += breadth * columns;
    operand3At += 1;
  }
  return true;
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

/** result = A vector, from the lower triangle of A. */
function multiplyHermitian(
  size: number,
  a: Float64Array | Float32Array,
  aAt: number,
  stride: number,
  vector: Float64Array | Float32Array,
  vectorAt: number,
  result: Float64Array | Float32Array,
  resultAt: number,
): void {
  clear(size, result, resultAt);
  let j = 0;
  while (j < size % 4) {
    const xAt = vectorAt + j + 1;
    const yAt = resultAt + j + 1;
    const rows = size - j - 1;
    const a0At = aAt + (j + 0) * stride + j + 1;
    const s0 = vector[vectorAt + j + 0];
    let dot0 = 0;
    dot0 += a[a0At + -1] * s0;
    for (let i = 0; i < rows; i++) {
      dot0 += a[a0At + i] * vector[xAt + i];
      result[yAt + i] += a[a0At + i] * s0;
    }
    result[resultAt + j + 0] += dot0;
    j += 1;
  }
  while (j < size) {
    const xAt = vectorAt + j + 4;
    const yAt = resultAt + j + 4;
    const rows = size - j - 4;
    const a0At = aAt + (j + 0) * stride + j + 4;
    const s0 = vector[vectorAt + j + 0];
    const a1At = aAt + (j + 1) * stride + j + 4;
    const s1 = vector[vectorAt + j + 1];
    const a2At = aAt + (j + 2) * stride + j + 4;
    const s2 = vector[vectorAt + j + 2];
    const a3At = aAt + (j + 3) * stride + j + 4;
    const s3 = vector[vectorAt + j + 3];
    let dot0 = 0;
    let dot1 = 0;
    let dot2 = 0;
    let dot3 = 0;
    dot0 += a[a0At + -4] * s0;
    dot0 += a[a0At + -3] * s1;
    dot0 += a[a0At + -2] * s2;
    dot0 += a[a0At + -1] * s3;
    dot1 += a[a0At + -3] * s0;
    dot1 += a[a1At + -3] * s1;
    dot1 += a[a1At + -2] * s2;
    dot1 += a[a1At + -1] * s3;
    dot2 += a[a0At + -2] * s0;
    dot2 += a[a1At + -2] * s1;
    dot2 += a[a2At + -2] * s2;
    dot2 += a[a2At + -1] * s3;
    dot3 += a[a0At + -1] * s0;
    dot3 += a[a1At + -1] * s1;
    dot3 += a[a2At + -1] * s2;
    dot3 += a[a3At + -1] * s3;
    for (let i = 0; i < rows; i++) {
      dot0 += a[a0At + i] * vector[xAt + i];
      dot1 += a[a1At + i] * vector[xAt + i];
      dot2 += a[a2At + i] * vector[xAt + i];
      dot3 += a[a3At + i] * vector[xAt + i];
      result[yAt + i] += a[a0At + i] * s0 + a[a1At + i] * s1 + a[a2At + i] * s2 + a[a3At + i] * s3;
    }
    result[resultAt + j + 0] += dot0;
    result[resultAt + j + 1] += dot1;
    result[resultAt + j + 2] += dot2;
    result[resultAt + j + 3] += dot3;
    j += 4;
  }
}

/** * Q^H A Q is the real band d and e. The reflectors replace A below its first row. Within a panel, A is not touched: the true matrix is A - P S^H, where P has each reflector beside its image, and S has them the other way round. */
function tridiagonalise(
  size: number,
  a: Float64Array | Float32Array,
  aAt: number,
  stride: number,
  d: Float64Array | Float32Array,
  dAt: number,
  e: Float64Array | Float32Array,
  eAt: number,
  taus: Float64Array | Float32Array,
  tausAt: number,
  work: Float64Array | Float32Array,
  workAt: number,
): void {
  const block = Math.min(reflectorsInPanel(size), size);
  const panelAt = workAt;
  const swappedAt = panelAt + 2 * block * stride;
  const overlapsAt = swappedAt + 2 * block * stride;
  const factorsAt = overlapsAt + padded(2 * block);
  const restAt = factorsAt + padded(2 * block);
  for (let first = 0; first < size; first += block) {
    const end = Math.min(first + block, size);
    for (let j = first; j < end; j++) {
      const done = 2 * (j - first);
      const columnAt = aAt + j * stride;
      for (let k = 0; k < done; k++) {
        work[factorsAt + k] = work[swappedAt + k * stride + j];
      }
      addColumns(size - j, done, -1, work, panelAt + j, stride, work, factorsAt, a, columnAt + j);
      d[dAt + j] = a[columnAt + j];
      const rows = size - j - 1;
      if (rows === 0) {
        return;
      }
      clear(j + 1, a, columnAt);
      const vAt = columnAt + j + 1;
      const imageAt = panelAt + (done + 1) * stride + j + 1;
      e[eAt + j] = makeReflector(rows, a, vAt, taus, tausAt + j);
      multiplyHermitian(rows, a, vAt + stride, stride, a, vAt, work, imageAt);
      dotColumns(rows, done, work, panelAt + j + 1, stride, a, vAt, work, overlapsAt);
      for (let k = 0; k < done; k++) {
        work[factorsAt + k] = work[overlapsAt + k + 1 - 2 * (k % 2)];
      }
      addColumns(rows, done, -1, work, panelAt + j + 1, stride, work, factorsAt, work, imageAt);
      scale(rows, taus[tausAt + j], work, imageAt);
      dotColumns(rows, 1, work, imageAt, stride, a, vAt, work, overlapsAt);
      work[factorsAt] = 0.5 * (taus[tausAt + j] * work[overlapsAt]);
      addColumns(rows, 1, -1, a, vAt, stride, work, factorsAt, work, imageAt);
      copy(rows, a, vAt, work, imageAt - stride);
      copy(rows, work, imageAt, work, swappedAt + done * stride + j + 1);
      copy(rows, a, vAt, work, swappedAt + (done + 1) * stride + j + 1);
    }
    for (let j = end; j < size; j += 48) {
      multiply(size - j, Math.min(48, size - j), 2 * block, -1, work, panelAt + j, stride, false, work, swappedAt + j, stride, true, true, a, aAt + j * stride + j, stride, work, restAt);
    }
  }
}

function eigh(
  size: number,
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
  const stride = padded(size);
  const aAt = workAt;
  const tausAt = aAt + stride * size;
  const dAt = tausAt + stride;
  const eAt = dAt + stride;
  const bandedAt = eAt + stride;
  const qAt = bandedAt + stride * size;
  transpose(size, size, given, givenAt, size, work, aAt, stride, 1);
  tridiagonalise(size, work, aAt, stride, work, dAt, work, eAt, work, tausAt, work, bandedAt);
  solveBand(false, size, work, dAt, work, eAt, work, bandedAt, work, bandedAt, stride, work, qAt, indices, indicesAt, sweeps);
  for (let j = 0; j < size; j++) {
    values[valuesAt + j] = work[dAt + indices[indicesAt + j]];
  }
  arrangeVectors(size, size, indices, indicesAt, 1, work, bandedAt, stride, size, work, qAt, stride);
  applyReflectors(size - 1, size - 1, work, aAt + 1, stride, work, tausAt, size, size - 1, false, work, qAt + 1, stride, work, qAt + stride * size);
  transpose(size, size, work, qAt, stride, vectors, vectorsAt, size, 1);
  return true;
}

function eighBatch(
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
    if (lesser > 0 && !eigh(rows, columns, breadth, data0, operand0At, data1, operand1At, data2, operand2At, work, workAt, indices, indicesAt, sweeps)) {
      return false;
    }
    operand0At += rows * rows;
    operand1At += rows;
    operand2At += rows * rows;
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
  mayScale: boolean,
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
  hasChanged = mayScale;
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
  const below = roughModulus(block[blockAt + 1]);
  const above = roughModulus(block[blockAt + stride]);
  const mean = Math.sqrt(below) * Math.sqrt(above);
  const size = roughModulus(gap) + mean;
  offset[offsetAt] = 0;
  if (size === 0) {
    return true;
  }
  const share = gap / size;
  let square = share * share;
  if (mean > 0) {
    square += block[blockAt + 1] / below * (block[blockAt + stride] / above) * (mean / size * (mean / size));
  }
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

function findEigenpairs(
  rows: number,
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
  mayScale: boolean,
): boolean {
  const stride = padded(rows);
  const tAt = workAt;
  const zAt = tAt + stride * rows;
  const xAt = zAt + stride * rows;
  const scalesAt = xAt + stride * rows;
  const restAt = xAt + stride * (rows + 1);
  transpose(rows, rows, given, givenAt, rows, work, tAt, stride, 1);
  balance(rows, work, tAt, stride, indices, indicesAt, work, scalesAt, mayScale);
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
  return findEigenpairs(rows, given, givenAt, values, valuesAt, vectors, vectorsAt, work, workAt, indices, indicesAt, sweeps, true);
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

function eigUnscaled(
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
  return findEigenpairs(rows, given, givenAt, values, valuesAt, vectors, vectorsAt, work, workAt, indices, indicesAt, sweeps, false);
}

function eigUnscaledBatch(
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
    if (lesser > 0 && !eigUnscaled(rows, columns, breadth, data0, operand0At, data1, operand1At, data2, operand2At, work, workAt, indices, indicesAt, sweeps)) {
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

function determinantPivots(
  size: number,
  _columns: number,
  _breadth: number,
  given: Float64Array | Float32Array,
  givenAt: number,
  pivots: Float64Array | Float32Array,
  pivotsAt: number,
  work: Float64Array | Float32Array,
  workAt: number,
  indices: Int32Array,
  indicesAt: number,
  _sweeps: number,
): boolean {
  const stride = padded(size);
  copyMatrix(size, size, given, givenAt, size, work, workAt, stride);
  if (!factorLu(size, 0, size, work, workAt, stride, indices, indicesAt, work, workAt + stride * size)) {
    return false;
  }
  for (let j = 0; j < size; j++) {
    pivots[pivotsAt + j] = work[workAt + j * stride + j] * (indices[indicesAt + j] === j ? 1 : -1);
  }
  return true;
}

function determinantPivotsBatch(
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
    if (lesser > 0 && !determinantPivots(rows, columns, breadth, data0, operand0At, data1, operand1At, work, workAt, indices, indicesAt, sweeps)) {
      return false;
    }
    operand0At += rows * rows;
    operand1At += rows;
  }
  return true;
}

function exchangeEntries(
  count: number,
  sign: number,
  x: Float64Array | Float32Array,
  xAt: number,
  y: Float64Array | Float32Array,
  yAt: number,
  yStep: number,
): void {
  for (let i = 0; i < count; i++) {
    const held = x[xAt + i];
    x[xAt + i] = y[yAt + i * yStep] * sign;
    y[yAt + i * yStep] = held * sign;
  }
}

function pfaffianPivots(
  size: number,
  _columns: number,
  _breadth: number,
  given: Float64Array | Float32Array,
  givenAt: number,
  pivots: Float64Array | Float32Array,
  pivotsAt: number,
  work: Float64Array | Float32Array,
  workAt: number,
  _indices: Int32Array,
  _indicesAt: number,
  _sweeps: number,
): boolean {
  const stride = padded(size);
  const aAt = workAt;
  const factorsAt = aAt + stride * size;
  transpose(size, size, given, givenAt, size, work, aAt, stride, 1);
  for (let k = 0; k < size; k += 2) {
    const firstAt = aAt + k * stride;
    const secondAt = firstAt + stride;
    let best = k + 1;
    for (let i = k + 2; i < size; i++) {
      if (roughModulus(work[firstAt + i]) > roughModulus(work[firstAt + best])) {
        best = i;
      }
    }
    if (roughModulus(work[firstAt + best]) === 0) {
      return false;
    }
    pivots[pivotsAt + (k >> 1)] = work[firstAt + best] * (best > k + 1 ? 1 : -1);
    if (best > k + 1) {
      exchangeEntries(1, 1, work, firstAt + k + 1, work, firstAt + best, 1);
      exchangeEntries(best - k - 2, -1, work, secondAt + k + 2, work, secondAt + stride + best, stride);
      exchangeEntries(size - best - 1, 1, work, secondAt + best + 1, work, aAt + best * stride + best + 1, 1);
      work[secondAt + best] = work[secondAt + best] * -1;
    }
    divideEntries(size - k - 2, work[firstAt + k + 1], work, firstAt + k + 2, 1);
    for (let j = k + 2; j < size - 1; j++) {
      work[factorsAt] = work[secondAt + j];
      work[factorsAt + 1] = work[firstAt + j] * -1;
      addColumns(size - j - 1, 2, 1, work, firstAt + j + 1, stride, work, factorsAt, work, aAt + j * stride + j + 1);
    }
  }
  return true;
}

function pfaffianPivotsBatch(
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
    if (lesser > 0 && !pfaffianPivots(rows, columns, breadth, data0, operand0At, data1, operand1At, work, workAt, indices, indicesAt, sweeps)) {
      return false;
    }
    operand0At += rows * rows;
    operand1At += (rows >> 1);
  }
  return true;
}

/** result = A vector, from the lower triangle of A. */
function multiplyAntisymmetric(
  size: number,
  a: Float64Array | Float32Array,
  aAt: number,
  stride: number,
  vector: Float64Array | Float32Array,
  vectorAt: number,
  result: Float64Array | Float32Array,
  resultAt: number,
): void {
  clear(size, result, resultAt);
  let j = 0;
  while (j < size % 4) {
    const xAt = vectorAt + j + 1;
    const yAt = resultAt + j + 1;
    const rows = size - j - 1;
    const a0At = aAt + (j + 0) * stride + j + 1;
    const s0 = vector[vectorAt + j + 0];
    let dot0 = 0;
    for (let i = 0; i < rows; i++) {
      dot0 += a[a0At + i] * vector[xAt + i];
      result[yAt + i] += a[a0At + i] * s0;
    }
    result[resultAt + j + 0] -= dot0;
    j += 1;
  }
  while (j < size) {
    const xAt = vectorAt + j + 4;
    const yAt = resultAt + j + 4;
    const rows = size - j - 4;
    const a0At = aAt + (j + 0) * stride + j + 4;
    const s0 = vector[vectorAt + j + 0];
    const a1At = aAt + (j + 1) * stride + j + 4;
    const s1 = vector[vectorAt + j + 1];
    const a2At = aAt + (j + 2) * stride + j + 4;
    const s2 = vector[vectorAt + j + 2];
    const a3At = aAt + (j + 3) * stride + j + 4;
    const s3 = vector[vectorAt + j + 3];
    let dot0 = 0;
    let dot1 = 0;
    let dot2 = 0;
    let dot3 = 0;
    dot0 += a[a0At + -3] * s1;
    dot0 += a[a0At + -2] * s2;
    dot0 += a[a0At + -1] * s3;
    dot1 -= a[a0At + -3] * s0;
    dot1 += a[a1At + -2] * s2;
    dot1 += a[a1At + -1] * s3;
    dot2 -= a[a0At + -2] * s0;
    dot2 -= a[a1At + -2] * s1;
    dot2 += a[a2At + -1] * s3;
    dot3 -= a[a0At + -1] * s0;
    dot3 -= a[a1At + -1] * s1;
    dot3 -= a[a2At + -1] * s2;
    for (let i = 0; i < rows; i++) {
      dot0 += a[a0At + i] * vector[xAt + i];
      dot1 += a[a1At + i] * vector[xAt + i];
      dot2 += a[a2At + i] * vector[xAt + i];
      dot3 += a[a3At + i] * vector[xAt + i];
      result[yAt + i] += a[a0At + i] * s0 + a[a1At + i] * s1 + a[a2At + i] * s2 + a[a3At + i] * s3;
    }
    result[resultAt + j + 0] -= dot0;
    result[resultAt + j + 1] -= dot1;
    result[resultAt + j + 2] -= dot2;
    result[resultAt + j + 3] -= dot3;
    j += 4;
  }
}

/** As tridiagonalise. The entries below the diagonal of the band go to d and e in turn, the latter with their signs changed. */
function reduceAntisymmetric(
  size: number,
  a: Float64Array | Float32Array,
  aAt: number,
  stride: number,
  d: Float64Array | Float32Array,
  dAt: number,
  e: Float64Array | Float32Array,
  eAt: number,
  taus: Float64Array | Float32Array,
  tausAt: number,
  work: Float64Array | Float32Array,
  workAt: number,
): void {
  const block = Math.min(reflectorsInPanel(size), size);
  const panelAt = workAt;
  const swappedAt = panelAt + 2 * block * stride;
  const factorsAt = swappedAt + 2 * block * stride;
  const restAt = factorsAt + padded(2 * block);
  for (let first = 0; first < size; first += block) {
    const end = Math.min(first + block, size);
    for (let j = first; j < end; j++) {
      const done = 2 * (j - first);
      const rows = size - j - 1;
      if (rows === 0) {
        return;
      }
      const vAt = aAt + j * stride + j + 1;
      for (let k = 0; k < done; k++) {
        work[factorsAt + k] = work[swappedAt + k * stride + j];
      }
      addColumns(rows, done, -1, work, panelAt + j + 1, stride, work, factorsAt, a, vAt);
      clear(j + 1, a, aAt + j * stride);
      const below = makeReflector(rows, a, vAt, taus, tausAt + j);
      if (j % 2 === 0) {
        d[dAt + (j >> 1)] = below;
      } else {
        e[eAt + (j >> 1)] = -below;
      }
      const imageAt = panelAt + (done + 1) * stride + j + 1;
      multiplyAntisymmetric(rows, a, vAt + stride, stride, a, vAt, work, imageAt);
      dotColumns(rows, done, work, swappedAt + j + 1, stride, a, vAt, work, factorsAt);
      addColumns(rows, done, -1, work, panelAt + j + 1, stride, work, factorsAt, work, imageAt);
      scale(rows, taus[tausAt + j], work, imageAt);
      copy(rows, a, vAt, work, imageAt - stride);
      copy(rows, work, imageAt, work, swappedAt + done * stride + j + 1);
      scale(rows, -1, work, swappedAt + done * stride + j + 1);
      copy(rows, a, vAt, work, swappedAt + (done + 1) * stride + j + 1);
    }
    for (let j = end; j < size; j += 48) {
      multiply(size - j, Math.min(48, size - j), 2 * block, -1, work, panelAt + j, stride, false, work, swappedAt + j, stride, true, true, a, aAt + j * stride + j, stride, work, restAt);
    }
  }
}

function antisymmetricSchur(
  size: number,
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
  const pairs = (size >> 1);
  const stride = padded(size);
  const narrow = padded(pairs);
  const aAt = workAt;
  const tausAt = aAt + stride * size;
  const dAt = tausAt + stride;
  const eAt = dAt + narrow;
  const oddsAt = eAt + narrow;
  const evensAt = oddsAt + narrow * pairs;
  const qAt = evensAt + narrow * pairs;
  transpose(size, size, given, givenAt, size, work, aAt, stride, 1);
  work[eAt + pairs - 1] = 0;
  reduceAntisymmetric(size, work, aAt, stride, work, dAt, work, eAt, work, tausAt, work, oddsAt);
  solveBand(true, pairs, work, dAt, work, eAt, work, oddsAt, work, evensAt, narrow, work, qAt, indices, indicesAt, sweeps);
  clear(stride * size, work, qAt);
  for (let j = 0; j < pairs; j++) {
    const own = indices[indicesAt + pairs - 1 - j];
    values[valuesAt + j] = work[dAt + own];
    for (let i = 0; i < pairs; i++) {
      work[qAt + 2 * j * stride + 2 * i + 1] = work[oddsAt + own * narrow + i];
      work[qAt + (2 * j + 1) * stride + 2 * i] = work[evensAt + own * narrow + i];
    }
  }
  applyReflectors(size - 1, size - 1, work, aAt + 1, stride, work, tausAt, size, size - 1, false, work, qAt + 1, stride, work, qAt + stride * size);
  transpose(size, size, work, qAt, stride, vectors, vectorsAt, size, 1);
  return true;
}

function antisymmetricSchurBatch(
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
    if (lesser > 0 && !antisymmetricSchur(rows, columns, breadth, data0, operand0At, data1, operand1At, data2, operand2At, work, workAt, indices, indicesAt, sweeps)) {
      return false;
    }
    operand0At += rows * rows;
    operand1At += (rows >> 1);
    operand2At += rows * rows;
  }
  return true;
}

export const routines = { svd: svdBatch, svdRights: svdRightsBatch, svdValues: svdValuesBatch, svdVectors: svdVectorsBatch, qr: qrBatch, eigh: eighBatch, eig: eigBatch, eigUnscaled: eigUnscaledBatch, cholesky: choleskyBatch, solve: solveBatch, determinantPivots: determinantPivotsBatch, pfaffianPivots: pfaffianPivotsBatch, antisymmetricSchur: antisymmetricSchurBatch };
