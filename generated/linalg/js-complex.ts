// Generated from compiler/emit/linalg by `npm run generate`. Do not edit.

const WIDTH = 2;

/** Adds one register tile to C. Past the last of its columns, it repeats that one and stores nothing. */
function addTile2(
  columns: number,
  depth: number,
  sign: number,
  a: Float64Array | Float32Array,
  aAt: number,
  b: Float64Array | Float32Array,
  bAt: number,
  depthStep: number,
  columnStep: number,
  imaginarySign: number,
  c: Float64Array | Float32Array,
  cAt: number,
  cStride: number,
): void {
  const b0At = bAt + Math.min(0, columns - 1) * columnStep * 2;
  const b1At = bAt + Math.min(1, columns - 1) * columnStep * 2;
  let sum0_0Re = 0;
  let sum0_0Im = 0;
  let sum1_0Re = 0;
  let sum1_0Im = 0;
  let sum0_1Re = 0;
  let sum0_1Im = 0;
  let sum1_1Re = 0;
  let sum1_1Im = 0;
  for (let k = 0; k < depth; k++) {
    const a0Re = a[aAt + k * (2 * 1) * 2 + 0 * 1 * 2 + 0 * 2];
    const a0Im = a[aAt + k * (2 * 1) * 2 + 0 * 1 * 2 + 0 * 2 + 1];
    const a1Re = a[aAt + k * (2 * 1) * 2 + 1 * 1 * 2 + 0 * 2];
    const a1Im = a[aAt + k * (2 * 1) * 2 + 1 * 1 * 2 + 0 * 2 + 1];
    const sumFactor0Re = b[b0At + k * depthStep * 2];
    const sumFactor0Im = imaginarySign * b[b0At + k * depthStep * 2 + 1];
    const imaginary0 = sum0_0Im + (a0Re * sumFactor0Im + a0Im * sumFactor0Re);
    sum0_0Re = sum0_0Re + (a0Re * sumFactor0Re - a0Im * sumFactor0Im);
    sum0_0Im = imaginary0;
    const imaginary1 = sum1_0Im + (a1Re * sumFactor0Im + a1Im * sumFactor0Re);
    sum1_0Re = sum1_0Re + (a1Re * sumFactor0Re - a1Im * sumFactor0Im);
    sum1_0Im = imaginary1;
    const sumFactor1Re = b[b1At + k * depthStep * 2];
    const sumFactor1Im = imaginarySign * b[b1At + k * depthStep * 2 + 1];
    const imaginary2 = sum0_1Im + (a0Re * sumFactor1Im + a0Im * sumFactor1Re);
    sum0_1Re = sum0_1Re + (a0Re * sumFactor1Re - a0Im * sumFactor1Im);
    sum0_1Im = imaginary2;
    const imaginary3 = sum1_1Im + (a1Re * sumFactor1Im + a1Im * sumFactor1Re);
    sum1_1Re = sum1_1Re + (a1Re * sumFactor1Re - a1Im * sumFactor1Im);
    sum1_1Im = imaginary3;
  }
  if (columns > 0) {
    const imaginary4 = c[cAt + 0 * cStride * 2 + 0 * 1 * 2 + 0 * 2 + 1] + sum0_0Im * sign;
    c[cAt + 0 * cStride * 2 + 0 * 1 * 2 + 0 * 2] = c[cAt + 0 * cStride * 2 + 0 * 1 * 2 + 0 * 2] + sum0_0Re * sign;
    c[cAt + 0 * cStride * 2 + 0 * 1 * 2 + 0 * 2 + 1] = imaginary4;
    const imaginary5 = c[cAt + 0 * cStride * 2 + 1 * 1 * 2 + 0 * 2 + 1] + sum1_0Im * sign;
    c[cAt + 0 * cStride * 2 + 1 * 1 * 2 + 0 * 2] = c[cAt + 0 * cStride * 2 + 1 * 1 * 2 + 0 * 2] + sum1_0Re * sign;
    c[cAt + 0 * cStride * 2 + 1 * 1 * 2 + 0 * 2 + 1] = imaginary5;
  }
  if (columns > 1) {
    const imaginary6 = c[cAt + 1 * cStride * 2 + 0 * 1 * 2 + 0 * 2 + 1] + sum0_1Im * sign;
    c[cAt + 1 * cStride * 2 + 0 * 1 * 2 + 0 * 2] = c[cAt + 1 * cStride * 2 + 0 * 1 * 2 + 0 * 2] + sum0_1Re * sign;
    c[cAt + 1 * cStride * 2 + 0 * 1 * 2 + 0 * 2 + 1] = imaginary6;
    const imaginary7 = c[cAt + 1 * cStride * 2 + 1 * 1 * 2 + 0 * 2 + 1] + sum1_1Im * sign;
    c[cAt + 1 * cStride * 2 + 1 * 1 * 2 + 0 * 2] = c[cAt + 1 * cStride * 2 + 1 * 1 * 2 + 0 * 2] + sum1_1Re * sign;
    c[cAt + 1 * cStride * 2 + 1 * 1 * 2 + 0 * 2 + 1] = imaginary7;
  }
}

/** Copies at most a tile's height of rows, in the order in which they are read. Zeros make up the rest. */
function packPanel2(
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
    clearReals(depth * (2 * 1) * 2, panel, panelAt);
  }
  if (isAdjoint) {
    for (let i = 0; i < rows; i++) {
      for (let k = 0; k < depth; k++) {
        const imaginary0 = -a[aAt + (i * stride + k) * 2 + 1];
        panel[panelAt + (k * (2 * 1) + i) * 2] = a[aAt + (i * stride + k) * 2];
        panel[panelAt + (k * (2 * 1) + i) * 2 + 1] = imaginary0;
      }
    }
  } else if (rows < 2 * 1) {
    for (let i = 0; i < rows; i++) {
      for (let k = 0; k < depth; k++) {
        const imaginary1 = a[aAt + (k * stride + i) * 2 + 1];
        panel[panelAt + (k * (2 * 1) + i) * 2] = a[aAt + (k * stride + i) * 2];
        panel[panelAt + (k * (2 * 1) + i) * 2 + 1] = imaginary1;
      }
    }
  } else {
    for (let k = 0; k < depth; k++) {
      const imaginary2 = a[aAt + k * stride * 2 + 0 * 1 * 2 + 0 * 2 + 1];
      panel[panelAt + k * (2 * 1) * 2 + 0 * 1 * 2 + 0 * 2] = a[aAt + k * stride * 2 + 0 * 1 * 2 + 0 * 2];
      panel[panelAt + k * (2 * 1) * 2 + 0 * 1 * 2 + 0 * 2 + 1] = imaginary2;
      const imaginary3 = a[aAt + k * stride * 2 + 1 * 1 * 2 + 0 * 2 + 1];
      panel[panelAt + k * (2 * 1) * 2 + 1 * 1 * 2 + 0 * 2] = a[aAt + k * stride * 2 + 1 * 1 * 2 + 0 * 2];
      panel[panelAt + k * (2 * 1) * 2 + 1 * 1 * 2 + 0 * 2 + 1] = imaginary3;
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
  for (let j = 0; j < columns && !accumulates; j++) {
    clearReals(rows * 2, c, cAt + j * cStride * 2);
  }
  const depthStep = isAdjointB ? bStride : 1;
  const columnStep = isAdjointB ? 1 : bStride;
  const imaginarySign = isAdjointB ? -1 : 1;
  const raggedAt = workAt;
  const packedAt = workAt + 2 * 1 * 2 * 2;
  for (let start = 0; start < depth; start += 256) {
    const deep = Math.min(256, depth - start);
    const block = ((12288 / (deep * (2 * 1))) | 0) * (2 * 1);
    for (let top = 0; top < rows; top += block) {
      const high = Math.min(block, rows - top);
      for (let i = 0; i < high; i += 2 * 1) {
        const origin = isAdjointA ? (top + i) * aStride + start : start * aStride + top + i;
        const tall = Math.min(2 * 1, high - i);
        packPanel2(tall, deep, a, aAt + origin * 2, aStride, isAdjointA, work, packedAt + i * deep * 2);
      }
      for (let j = 0; j < columns; j += 2) {
        const wide = Math.min(2, columns - j);
        const rightAt = bAt + start * depthStep * 2 + j * columnStep * 2;
        for (let i = 0; i < high; i += 2 * 1) {
          const tileAt = cAt + j * cStride * 2 + top * 2 + i * 2;
          const tall = Math.min(2 * 1, high - i);
          if (tall % (2 * 1) === 0) {
            addTile2(wide, deep, sign, work, packedAt + i * deep * 2, b, rightAt, depthStep, columnStep, imaginarySign, c, tileAt, cStride);
            continue;
          }
          clearReals(2 * 1 * 4, work, raggedAt);
          addTile2(wide, deep, sign, work, packedAt + i * deep * 2, b, rightAt, depthStep, columnStep, imaginarySign, work, raggedAt, 2 * 1);
          for (let column = 0; column < wide; column++) {
            for (let row = 0; row < high - i; row++) {
              const imaginary0 = c[tileAt + (column * cStride + row) * 2 + 1] + work[raggedAt + (column * (2 * 1) + row) * 2 + 1];
              c[tileAt + (column * cStride + row) * 2] = c[tileAt + (column * cStride + row) * 2] + work[raggedAt + (column * (2 * 1) + row) * 2];
              c[tileAt + (column * cStride + row) * 2 + 1] = imaginary0;
            }
          }
        }
      }
    }
  }
}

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
    copy(rows, from, fromAt + j * fromStride * 2, to, toAt + j * toStride * 2);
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
    const imaginary0 = 0;
    a[aAt + (j * stride + j) * 2] = 1;
    a[aAt + (j * stride + j) * 2 + 1] = imaginary0;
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
  imaginarySign: number,
): void {
  for (let top = 0; top < rows; top += 64) {
    const bottom = Math.min(top + 64, rows);
    for (let left = 0; left < columns; left += 8) {
      const right = Math.min(left + 8, columns);
      let j = left;
      if (j + 8 <= right) {
        for (let i = top; i < bottom; i++) {
          const value0Re = from[fromAt + ((j + 0) * fromStride + i) * 2];
          const value0Im = from[fromAt + ((j + 0) * fromStride + i) * 2 + 1];
          const value1Re = from[fromAt + ((j + 1) * fromStride + i) * 2];
          const value1Im = from[fromAt + ((j + 1) * fromStride + i) * 2 + 1];
          const value2Re = from[fromAt + ((j + 2) * fromStride + i) * 2];
          const value2Im = from[fromAt + ((j + 2) * fromStride + i) * 2 + 1];
          const value3Re = from[fromAt + ((j + 3) * fromStride + i) * 2];
          const value3Im = from[fromAt + ((j + 3) * fromStride + i) * 2 + 1];
          const value4Re = from[fromAt + ((j + 4) * fromStride + i) * 2];
          const value4Im = from[fromAt + ((j + 4) * fromStride + i) * 2 + 1];
          const value5Re = from[fromAt + ((j + 5) * fromStride + i) * 2];
          const value5Im = from[fromAt + ((j + 5) * fromStride + i) * 2 + 1];
          const value6Re = from[fromAt + ((j + 6) * fromStride + i) * 2];
          const value6Im = from[fromAt + ((j + 6) * fromStride + i) * 2 + 1];
          const value7Re = from[fromAt + ((j + 7) * fromStride + i) * 2];
          const value7Im = from[fromAt + ((j + 7) * fromStride + i) * 2 + 1];
          const imaginary0 = imaginarySign * value0Im;
          to[toAt + (i * toStride + j + 0) * 2] = value0Re;
          to[toAt + (i * toStride + j + 0) * 2 + 1] = imaginary0;
          const imaginary1 = imaginarySign * value1Im;
          to[toAt + (i * toStride + j + 1) * 2] = value1Re;
          to[toAt + (i * toStride + j + 1) * 2 + 1] = imaginary1;
          const imaginary2 = imaginarySign * value2Im;
          to[toAt + (i * toStride + j + 2) * 2] = value2Re;
          to[toAt + (i * toStride + j + 2) * 2 + 1] = imaginary2;
          const imaginary3 = imaginarySign * value3Im;
          to[toAt + (i * toStride + j + 3) * 2] = value3Re;
          to[toAt + (i * toStride + j + 3) * 2 + 1] = imaginary3;
          const imaginary4 = imaginarySign * value4Im;
          to[toAt + (i * toStride + j + 4) * 2] = value4Re;
          to[toAt + (i * toStride + j + 4) * 2 + 1] = imaginary4;
          const imaginary5 = imaginarySign * value5Im;
          to[toAt + (i * toStride + j + 5) * 2] = value5Re;
          to[toAt + (i * toStride + j + 5) * 2 + 1] = imaginary5;
          const imaginary6 = imaginarySign * value6Im;
          to[toAt + (i * toStride + j + 6) * 2] = value6Re;
          to[toAt + (i * toStride + j + 6) * 2 + 1] = imaginary6;
          const imaginary7 = imaginarySign * value7Im;
          to[toAt + (i * toStride + j + 7) * 2] = value7Re;
          to[toAt + (i * toStride + j + 7) * 2 + 1] = imaginary7;
        }
        j += 8;
      }
      if (j + 4 <= right) {
        for (let i = top; i < bottom; i++) {
          const value0Re = from[fromAt + ((j + 0) * fromStride + i) * 2];
          const value0Im = from[fromAt + ((j + 0) * fromStride + i) * 2 + 1];
          const value1Re = from[fromAt + ((j + 1) * fromStride + i) * 2];
          const value1Im = from[fromAt + ((j + 1) * fromStride + i) * 2 + 1];
          const value2Re = from[fromAt + ((j + 2) * fromStride + i) * 2];
          const value2Im = from[fromAt + ((j + 2) * fromStride + i) * 2 + 1];
          const value3Re = from[fromAt + ((j + 3) * fromStride + i) * 2];
          const value3Im = from[fromAt + ((j + 3) * fromStride + i) * 2 + 1];
          const imaginary8 = imaginarySign * value0Im;
          to[toAt + (i * toStride + j + 0) * 2] = value0Re;
          to[toAt + (i * toStride + j + 0) * 2 + 1] = imaginary8;
          const imaginary9 = imaginarySign * value1Im;
          to[toAt + (i * toStride + j + 1) * 2] = value1Re;
          to[toAt + (i * toStride + j + 1) * 2 + 1] = imaginary9;
          const imaginary10 = imaginarySign * value2Im;
          to[toAt + (i * toStride + j + 2) * 2] = value2Re;
          to[toAt + (i * toStride + j + 2) * 2 + 1] = imaginary10;
          const imaginary11 = imaginarySign * value3Im;
          to[toAt + (i * toStride + j + 3) * 2] = value3Re;
          to[toAt + (i * toStride + j + 3) * 2 + 1] = imaginary11;
        }
        j += 4;
      }
      if (j + 2 <= right) {
        for (let i = top; i < bottom; i++) {
          const value0Re = from[fromAt + ((j + 0) * fromStride + i) * 2];
          const value0Im = from[fromAt + ((j + 0) * fromStride + i) * 2 + 1];
          const value1Re = from[fromAt + ((j + 1) * fromStride + i) * 2];
          const value1Im = from[fromAt + ((j + 1) * fromStride + i) * 2 + 1];
          const imaginary12 = imaginarySign * value0Im;
          to[toAt + (i * toStride + j + 0) * 2] = value0Re;
          to[toAt + (i * toStride + j + 0) * 2 + 1] = imaginary12;
          const imaginary13 = imaginarySign * value1Im;
          to[toAt + (i * toStride + j + 1) * 2] = value1Re;
          to[toAt + (i * toStride + j + 1) * 2 + 1] = imaginary13;
        }
        j += 2;
      }
      if (j + 1 <= right) {
        for (let i = top; i < bottom; i++) {
          const value0Re = from[fromAt + ((j + 0) * fromStride + i) * 2];
          const value0Im = from[fromAt + ((j + 0) * fromStride + i) * 2 + 1];
          const imaginary14 = imaginarySign * value0Im;
          to[toAt + (i * toStride + j + 0) * 2] = value0Re;
          to[toAt + (i * toStride + j + 0) * 2 + 1] = imaginary14;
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

function scale(
  count: number,
  factorRe: number,
  factorIm: number,
  x: Float64Array | Float32Array,
  xAt: number,
): void {
  for (let i = 0; i < count; i++) {
    const imaginary0 = x[xAt + i * 2] * factorIm + x[xAt + i * 2 + 1] * factorRe;
    x[xAt + i * 2] = x[xAt + i * 2] * factorRe - x[xAt + i * 2 + 1] * factorIm;
    x[xAt + i * 2 + 1] = imaginary0;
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
    const a0At = aAt + (j + 0) * stride * 2;
    const a1At = aAt + (j + 1) * stride * 2;
    const a2At = aAt + (j + 2) * stride * 2;
    const a3At = aAt + (j + 3) * stride * 2;
    let dot0Re = 0;
    let dot0Im = 0;
    let dot1Re = 0;
    let dot1Im = 0;
    let dot2Re = 0;
    let dot2Im = 0;
    let dot3Re = 0;
    let dot3Im = 0;
    for (let i = 0; i < rows; i++) {
      const imaginary0 = dot0Im + (a[a0At + i * 2] * x[xAt + i * 2 + 1] + -a[a0At + i * 2 + 1] * x[xAt + i * 2]);
      dot0Re = dot0Re + (a[a0At + i * 2] * x[xAt + i * 2] - -a[a0At + i * 2 + 1] * x[xAt + i * 2 + 1]);
      dot0Im = imaginary0;
      const imaginary1 = dot1Im + (a[a1At + i * 2] * x[xAt + i * 2 + 1] + -a[a1At + i * 2 + 1] * x[xAt + i * 2]);
      dot1Re = dot1Re + (a[a1At + i * 2] * x[xAt + i * 2] - -a[a1At + i * 2 + 1] * x[xAt + i * 2 + 1]);
      dot1Im = imaginary1;
      const imaginary2 = dot2Im + (a[a2At + i * 2] * x[xAt + i * 2 + 1] + -a[a2At + i * 2 + 1] * x[xAt + i * 2]);
      dot2Re = dot2Re + (a[a2At + i * 2] * x[xAt + i * 2] - -a[a2At + i * 2 + 1] * x[xAt + i * 2 + 1]);
      dot2Im = imaginary2;
      const imaginary3 = dot3Im + (a[a3At + i * 2] * x[xAt + i * 2 + 1] + -a[a3At + i * 2 + 1] * x[xAt + i * 2]);
      dot3Re = dot3Re + (a[a3At + i * 2] * x[xAt + i * 2] - -a[a3At + i * 2 + 1] * x[xAt + i * 2 + 1]);
      dot3Im = imaginary3;
    }
    const imaginary4 = dot0Im;
    y[yAt + (j + 0) * 2] = dot0Re;
    y[yAt + (j + 0) * 2 + 1] = imaginary4;
    const imaginary5 = dot1Im;
    y[yAt + (j + 1) * 2] = dot1Re;
    y[yAt + (j + 1) * 2 + 1] = imaginary5;
    const imaginary6 = dot2Im;
    y[yAt + (j + 2) * 2] = dot2Re;
    y[yAt + (j + 2) * 2 + 1] = imaginary6;
    const imaginary7 = dot3Im;
    y[yAt + (j + 3) * 2] = dot3Re;
    y[yAt + (j + 3) * 2 + 1] = imaginary7;
    j += 4;
  }
  while (j + 2 <= columns) {
    const a0At = aAt + (j + 0) * stride * 2;
    const a1At = aAt + (j + 1) * stride * 2;
    let dot0Re = 0;
    let dot0Im = 0;
    let dot1Re = 0;
    let dot1Im = 0;
    for (let i = 0; i < rows; i++) {
      const imaginary8 = dot0Im + (a[a0At + i * 2] * x[xAt + i * 2 + 1] + -a[a0At + i * 2 + 1] * x[xAt + i * 2]);
      dot0Re = dot0Re + (a[a0At + i * 2] * x[xAt + i * 2] - -a[a0At + i * 2 + 1] * x[xAt + i * 2 + 1]);
      dot0Im = imaginary8;
      const imaginary9 = dot1Im + (a[a1At + i * 2] * x[xAt + i * 2 + 1] + -a[a1At + i * 2 + 1] * x[xAt + i * 2]);
      dot1Re = dot1Re + (a[a1At + i * 2] * x[xAt + i * 2] - -a[a1At + i * 2 + 1] * x[xAt + i * 2 + 1]);
      dot1Im = imaginary9;
    }
    const imaginary10 = dot0Im;
    y[yAt + (j + 0) * 2] = dot0Re;
    y[yAt + (j + 0) * 2 + 1] = imaginary10;
    const imaginary11 = dot1Im;
    y[yAt + (j + 1) * 2] = dot1Re;
    y[yAt + (j + 1) * 2 + 1] = imaginary11;
    j += 2;
  }
  while (j + 1 <= columns) {
    const a0At = aAt + (j + 0) * stride * 2;
    let dot0Re = 0;
    let dot0Im = 0;
    for (let i = 0; i < rows; i++) {
      const imaginary12 = dot0Im + (a[a0At + i * 2] * x[xAt + i * 2 + 1] + -a[a0At + i * 2 + 1] * x[xAt + i * 2]);
      dot0Re = dot0Re + (a[a0At + i * 2] * x[xAt + i * 2] - -a[a0At + i * 2 + 1] * x[xAt + i * 2 + 1]);
      dot0Im = imaginary12;
    }
    const imaginary13 = dot0Im;
    y[yAt + (j + 0) * 2] = dot0Re;
    y[yAt + (j + 0) * 2 + 1] = imaginary13;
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
    const a0At = aAt + (j + 0) * stride * 2;
    const a1At = aAt + (j + 1) * stride * 2;
    const a2At = aAt + (j + 2) * stride * 2;
    const a3At = aAt + (j + 3) * stride * 2;
    const s0Re = sign * x[xAt + (j + 0) * 2];
    const s0Im = sign * x[xAt + (j + 0) * 2 + 1];
    const s1Re = sign * x[xAt + (j + 1) * 2];
    const s1Im = sign * x[xAt + (j + 1) * 2 + 1];
    const s2Re = sign * x[xAt + (j + 2) * 2];
    const s2Im = sign * x[xAt + (j + 2) * 2 + 1];
    const s3Re = sign * x[xAt + (j + 3) * 2];
    const s3Im = sign * x[xAt + (j + 3) * 2 + 1];
    for (let i = 0; i < rows; i++) {
      const imaginary0 = y[yAt + i * 2 + 1] + (a[a0At + i * 2] * s0Im + a[a0At + i * 2 + 1] * s0Re + (a[a1At + i * 2] * s1Im + a[a1At + i * 2 + 1] * s1Re) + (a[a2At + i * 2] * s2Im + a[a2At + i * 2 + 1] * s2Re) + (a[a3At + i * 2] * s3Im + a[a3At + i * 2 + 1] * s3Re));
      y[yAt + i * 2] = y[yAt + i * 2] + (a[a0At + i * 2] * s0Re - a[a0At + i * 2 + 1] * s0Im + (a[a1At + i * 2] * s1Re - a[a1At + i * 2 + 1] * s1Im) + (a[a2At + i * 2] * s2Re - a[a2At + i * 2 + 1] * s2Im) + (a[a3At + i * 2] * s3Re - a[a3At + i * 2 + 1] * s3Im));
      y[yAt + i * 2 + 1] = imaginary0;
    }
    j += 4;
  }
  while (j + 2 <= columns) {
    const a0At = aAt + (j + 0) * stride * 2;
    const a1At = aAt + (j + 1) * stride * 2;
    const s0Re = sign * x[xAt + (j + 0) * 2];
    const s0Im = sign * x[xAt + (j + 0) * 2 + 1];
    const s1Re = sign * x[xAt + (j + 1) * 2];
    const s1Im = sign * x[xAt + (j + 1) * 2 + 1];
    for (let i = 0; i < rows; i++) {
      const imaginary1 = y[yAt + i * 2 + 1] + (a[a0At + i * 2] * s0Im + a[a0At + i * 2 + 1] * s0Re + (a[a1At + i * 2] * s1Im + a[a1At + i * 2 + 1] * s1Re));
      y[yAt + i * 2] = y[yAt + i * 2] + (a[a0At + i * 2] * s0Re - a[a0At + i * 2 + 1] * s0Im + (a[a1At + i * 2] * s1Re - a[a1At + i * 2 + 1] * s1Im));
      y[yAt + i * 2 + 1] = imaginary1;
    }
    j += 2;
  }
  while (j + 1 <= columns) {
    const a0At = aAt + (j + 0) * stride * 2;
    const s0Re = sign * x[xAt + (j + 0) * 2];
    const s0Im = sign * x[xAt + (j + 0) * 2 + 1];
    for (let i = 0; i < rows; i++) {
      const imaginary2 = y[yAt + i * 2 + 1] + (a[a0At + i * 2] * s0Im + a[a0At + i * 2 + 1] * s0Re);
      y[yAt + i * 2] = y[yAt + i * 2] + (a[a0At + i * 2] * s0Re - a[a0At + i * 2 + 1] * s0Im);
      y[yAt + i * 2 + 1] = imaginary2;
    }
    j += 1;
  }
}

/** A -= factor x y^H */
function subtractOuter(
  rows: number,
  columns: number,
  factorRe: number,
  factorIm: number,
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
    const a0At = aAt + (j + 0) * stride * 2;
    const a1At = aAt + (j + 1) * stride * 2;
    const a2At = aAt + (j + 2) * stride * 2;
    const a3At = aAt + (j + 3) * stride * 2;
    const s0Re = factorRe * y[yAt + (j + 0) * 2] - factorIm * -y[yAt + (j + 0) * 2 + 1];
    const s0Im = factorRe * -y[yAt + (j + 0) * 2 + 1] + factorIm * y[yAt + (j + 0) * 2];
    const s1Re = factorRe * y[yAt + (j + 1) * 2] - factorIm * -y[yAt + (j + 1) * 2 + 1];
    const s1Im = factorRe * -y[yAt + (j + 1) * 2 + 1] + factorIm * y[yAt + (j + 1) * 2];
    const s2Re = factorRe * y[yAt + (j + 2) * 2] - factorIm * -y[yAt + (j + 2) * 2 + 1];
    const s2Im = factorRe * -y[yAt + (j + 2) * 2 + 1] + factorIm * y[yAt + (j + 2) * 2];
    const s3Re = factorRe * y[yAt + (j + 3) * 2] - factorIm * -y[yAt + (j + 3) * 2 + 1];
    const s3Im = factorRe * -y[yAt + (j + 3) * 2 + 1] + factorIm * y[yAt + (j + 3) * 2];
    for (let i = 0; i < rows; i++) {
      const ownRe = x[xAt + i * 2];
      const ownIm = x[xAt + i * 2 + 1];
      const imaginary0 = a[a0At + i * 2 + 1] - (ownRe * s0Im + ownIm * s0Re);
      a[a0At + i * 2] = a[a0At + i * 2] - (ownRe * s0Re - ownIm * s0Im);
      a[a0At + i * 2 + 1] = imaginary0;
      const imaginary1 = a[a1At + i * 2 + 1] - (ownRe * s1Im + ownIm * s1Re);
      a[a1At + i * 2] = a[a1At + i * 2] - (ownRe * s1Re - ownIm * s1Im);
      a[a1At + i * 2 + 1] = imaginary1;
      const imaginary2 = a[a2At + i * 2 + 1] - (ownRe * s2Im + ownIm * s2Re);
      a[a2At + i * 2] = a[a2At + i * 2] - (ownRe * s2Re - ownIm * s2Im);
      a[a2At + i * 2 + 1] = imaginary2;
      const imaginary3 = a[a3At + i * 2 + 1] - (ownRe * s3Im + ownIm * s3Re);
      a[a3At + i * 2] = a[a3At + i * 2] - (ownRe * s3Re - ownIm * s3Im);
      a[a3At + i * 2 + 1] = imaginary3;
    }
    j += 4;
  }
  while (j + 2 <= columns) {
    const a0At = aAt + (j + 0) * stride * 2;
    const a1At = aAt + (j + 1) * stride * 2;
    const s0Re = factorRe * y[yAt + (j + 0) * 2] - factorIm * -y[yAt + (j + 0) * 2 + 1];
    const s0Im = factorRe * -y[yAt + (j + 0) * 2 + 1] + factorIm * y[yAt + (j + 0) * 2];
    const s1Re = factorRe * y[yAt + (j + 1) * 2] - factorIm * -y[yAt + (j + 1) * 2 + 1];
    const s1Im = factorRe * -y[yAt + (j + 1) * 2 + 1] + factorIm * y[yAt + (j + 1) * 2];
    for (let i = 0; i < rows; i++) {
      const ownRe = x[xAt + i * 2];
      const ownIm = x[xAt + i * 2 + 1];
      const imaginary4 = a[a0At + i * 2 + 1] - (ownRe * s0Im + ownIm * s0Re);
      a[a0At + i * 2] = a[a0At + i * 2] - (ownRe * s0Re - ownIm * s0Im);
      a[a0At + i * 2 + 1] = imaginary4;
      const imaginary5 = a[a1At + i * 2 + 1] - (ownRe * s1Im + ownIm * s1Re);
      a[a1At + i * 2] = a[a1At + i * 2] - (ownRe * s1Re - ownIm * s1Im);
      a[a1At + i * 2 + 1] = imaginary5;
    }
    j += 2;
  }
  while (j + 1 <= columns) {
    const a0At = aAt + (j + 0) * stride * 2;
    const s0Re = factorRe * y[yAt + (j + 0) * 2] - factorIm * -y[yAt + (j + 0) * 2 + 1];
    const s0Im = factorRe * -y[yAt + (j + 0) * 2 + 1] + factorIm * y[yAt + (j + 0) * 2];
    for (let i = 0; i < rows; i++) {
      const ownRe = x[xAt + i * 2];
      const ownIm = x[xAt + i * 2 + 1];
      const imaginary6 = a[a0At + i * 2 + 1] - (ownRe * s0Im + ownIm * s0Re);
      a[a0At + i * 2] = a[a0At + i * 2] - (ownRe * s0Re - ownIm * s0Im);
      a[a0At + i * 2 + 1] = imaginary6;
    }
    j += 1;
  }
}

/** Within a factor of the root of 2. */
function roughModulus(valueRe: number, valueIm: number): number {
  return Math.abs(valueRe) + Math.abs(valueIm);
}

function divideEntries(
  count: number,
  divisorRe: number,
  divisorIm: number,
  x: Float64Array | Float32Array,
  xAt: number,
  step: number,
): void {
  const size = roughModulus(divisorRe, divisorIm);
  const phaseRe = divisorRe / size;
  const phaseIm = divisorIm / size;
  const turnRe = phaseRe / (phaseRe * phaseRe + phaseIm * phaseIm);
  const turnIm = -phaseIm / (phaseRe * phaseRe + phaseIm * phaseIm);
  for (let i = 0; i < count; i++) {
    const imaginary0 = (x[xAt + i * step * 2] * turnIm + x[xAt + i * step * 2 + 1] * turnRe) / size;
    x[xAt + i * step * 2] = (x[xAt + i * step * 2] * turnRe - x[xAt + i * step * 2 + 1] * turnIm) / size;
    x[xAt + i * step * 2 + 1] = imaginary0;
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
  let tail = sumOfSquares((count - 1) * WIDTH, x, xAt + 1 * 2);
  let unit = 1;
  if (tail + (x[xAt + 0 * 2] * x[xAt + 0 * 2] + x[xAt + 0 * 2 + 1] * x[xAt + 0 * 2 + 1]) < 1e-280) {
    scaleReals(count * WIDTH, 4.149515568880993e+180, x, xAt);
    tail = sumOfSquares((count - 1) * WIDTH, x, xAt + 1 * 2);
    unit = 1 / 4.149515568880993e+180;
  }
  const headRe = x[xAt + 0 * 2];
  const headIm = x[xAt + 0 * 2 + 1];
  const imaginary0 = 0;
  x[xAt + 0 * 2] = 1;
  x[xAt + 0 * 2 + 1] = imaginary0;
  if (tail === 0 && (headRe - headRe) * (headRe - headRe) + headIm * headIm === 0) {
    const imaginary1 = 0;
    tau[tauAt + 0 * 2] = 0;
    tau[tauAt + 0 * 2 + 1] = imaginary1;
    return headRe * unit;
  }
  const length = Math.sqrt(tail + (headRe * headRe + headIm * headIm));
  const image = headRe < 0 ? length : -length;
  const imaginary2 = -headIm / image;
  tau[tauAt + 0 * 2] = (image - headRe) / image;
  tau[tauAt + 0 * 2 + 1] = imaginary2;
  const pivotRe = headRe - image;
  const pivotIm = headIm;
  const inverseRe = pivotRe / (pivotRe * pivotRe + pivotIm * pivotIm);
  const inverseIm = -pivotIm / (pivotRe * pivotRe + pivotIm * pivotIm);
  scale(count - 1, inverseRe, inverseIm, x, xAt + 1 * 2);
  return image * unit;
}

/** C = H C. With conj(tau), it is H^H C. */
function reflect(
  rows: number,
  columns: number,
  v: Float64Array | Float32Array,
  vAt: number,
  tauRe: number,
  tauIm: number,
  c: Float64Array | Float32Array,
  cAt: number,
  stride: number,
  work: Float64Array | Float32Array,
  workAt: number,
): void {
  if (tauRe * tauRe + tauIm * tauIm === 0) {
    return;
  }
  const group = rows * columns * WIDTH > 4096 ? 4 : columns;
  for (let j = 0; j < columns; j += group) {
    dotColumns(rows, Math.min(group, columns - j), c, cAt + j * stride * 2, stride, v, vAt, work, workAt);
    subtractOuter(rows, Math.min(group, columns - j), tauRe, tauIm, v, vAt, work, workAt, c, cAt + j * stride * 2, stride);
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
  const overlapsAt = tAt + stride * count * 2;
  const weightsAt = overlapsAt + stride * Math.max(count, columns) * 2;
  const restAt = weightsAt + stride * columns * 2;
  multiply(count, count, rows, 1, v, vAt, vStride, true, v, vAt, vStride, false, false, work, overlapsAt, stride, work, restAt);
  clear(stride * count, work, tAt);
  for (let j = 0; j < count; j++) {
    scale(j, taus[tausAt + j * 2], taus[tausAt + j * 2 + 1], work, overlapsAt + j * stride * 2);
    addColumns(j, j, -1, work, tAt, stride, work, overlapsAt + j * stride * 2, work, tAt + j * stride * 2);
    const imaginary0 = taus[tausAt + j * 2 + 1];
    work[tAt + (j * stride + j) * 2] = taus[tausAt + j * 2];
    work[tAt + (j * stride + j) * 2 + 1] = imaginary0;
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
        reflect(rows - j, columns - left, v, vAt + j * vStride * 2 + j * 2, taus[tausAt + j * 2], taus[tausAt + j * 2 + 1], c, cAt + left * cStride * 2 + j * 2, cStride, work, workAt);
      }
    } else {
      const height = (end === count ? filled : rows) - first;
      reflectBlock(rows - first, end - first, v, vAt + first * vStride * 2 + first * 2, vStride, taus, tausAt + first * 2, false, columns - skipped, height, c, cAt + skipped * cStride * 2 + first * 2, cStride, work, workAt);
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
    const targetAt = toAt + j * toStride * 2;
    for (let i = 0; i < size; i++) {
      const imaginary0 = 0;
      to[targetAt + i * 2] = from[sourceAt + i];
      to[targetAt + i * 2 + 1] = imaginary0;
    }
    clear(rows - size, to, targetAt + size * 2);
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
  tauRe: number,
  tauIm: number,
  image: Float64Array | Float32Array,
  imageAt: number,
  row: Float64Array | Float32Array,
  rowAt: number,
  y: Float64Array | Float32Array,
  yAt: number,
  work: Float64Array | Float32Array,
  workAt: number,
): void {
  const head = Math.min(columns, 3 + (columns - 1) % 2);
  const waiting = Math.min(head - 1, 2);
  dotColumns(rows, head, a, aAt, stride, x, xAt, work, workAt);
  for (let j = 0; j < head; j++) {
    const imaginary0 = tauRe * (image[imageAt + j * 2 + 1] + work[workAt + j * 2 + 1]) + tauIm * (image[imageAt + j * 2] + work[workAt + j * 2]);
    image[imageAt + j * 2] = tauRe * (image[imageAt + j * 2] + work[workAt + j * 2]) - tauIm * (image[imageAt + j * 2 + 1] + work[workAt + j * 2 + 1]);
    image[imageAt + j * 2 + 1] = imaginary0;
    const imaginary1 = row[rowAt + j * 2 + 1] - image[imageAt + j * 2 + 1];
    row[rowAt + j * 2] = row[rowAt + j * 2] - image[imageAt + j * 2];
    row[rowAt + j * 2 + 1] = imaginary1;
  }
  clear(rows, y, yAt);
  addColumns(rows, head - 1 - waiting, 1, a, aAt + stride * 2, stride, row, rowAt + 1 * 2, y, yAt);
  for (let j = head; j < columns; j += 2) {
    const a0At = aAt + (j + 0) * stride * 2;
    const b0At = a0At - 2 * stride * 2;
    const s0Re = row[rowAt + (j - 2) * 2];
    const s0Im = row[rowAt + (j - 2) * 2 + 1];
    const a1At = aAt + (j + 1) * stride * 2;
    const b1At = a1At - 2 * stride * 2;
    const s1Re = row[rowAt + (j - 1) * 2];
    const s1Im = row[rowAt + (j - 1) * 2 + 1];
    let dot0Re = 0;
    let dot0Im = 0;
    let dot1Re = 0;
    let dot1Im = 0;
    for (let i = 0; i < rows; i++) {
      const imaginary2 = dot0Im + (a[a0At + i * 2] * x[xAt + i * 2 + 1] + -a[a0At + i * 2 + 1] * x[xAt + i * 2]);
      dot0Re = dot0Re + (a[a0At + i * 2] * x[xAt + i * 2] - -a[a0At + i * 2 + 1] * x[xAt + i * 2 + 1]);
      dot0Im = imaginary2;
      const imaginary3 = dot1Im + (a[a1At + i * 2] * x[xAt + i * 2 + 1] + -a[a1At + i * 2 + 1] * x[xAt + i * 2]);
      dot1Re = dot1Re + (a[a1At + i * 2] * x[xAt + i * 2] - -a[a1At + i * 2 + 1] * x[xAt + i * 2 + 1]);
      dot1Im = imaginary3;
      const imaginary4 = y[yAt + i * 2 + 1] + (a[b0At + i * 2] * s0Im + a[b0At + i * 2 + 1] * s0Re + (a[b1At + i * 2] * s1Im + a[b1At + i * 2 + 1] * s1Re));
      y[yAt + i * 2] = y[yAt + i * 2] + (a[b0At + i * 2] * s0Re - a[b0At + i * 2 + 1] * s0Im + (a[b1At + i * 2] * s1Re - a[b1At + i * 2 + 1] * s1Im));
      y[yAt + i * 2 + 1] = imaginary4;
    }
    const image0Re = tauRe * (image[imageAt + (j + 0) * 2] + dot0Re) - tauIm * (image[imageAt + (j + 0) * 2 + 1] + dot0Im);
    const image0Im = tauRe * (image[imageAt + (j + 0) * 2 + 1] + dot0Im) + tauIm * (image[imageAt + (j + 0) * 2] + dot0Re);
    const imaginary5 = image0Im;
    image[imageAt + (j + 0) * 2] = image0Re;
    image[imageAt + (j + 0) * 2 + 1] = imaginary5;
    const imaginary6 = row[rowAt + (j + 0) * 2 + 1] - image0Im;
    row[rowAt + (j + 0) * 2] = row[rowAt + (j + 0) * 2] - image0Re;
    row[rowAt + (j + 0) * 2 + 1] = imaginary6;
    const image1Re = tauRe * (image[imageAt + (j + 1) * 2] + dot1Re) - tauIm * (image[imageAt + (j + 1) * 2 + 1] + dot1Im);
    const image1Im = tauRe * (image[imageAt + (j + 1) * 2 + 1] + dot1Im) + tauIm * (image[imageAt + (j + 1) * 2] + dot1Re);
    const imaginary7 = image1Im;
    image[imageAt + (j + 1) * 2] = image1Re;
    image[imageAt + (j + 1) * 2 + 1] = imaginary7;
    const imaginary8 = row[rowAt + (j + 1) * 2 + 1] - image1Im;
    row[rowAt + (j + 1) * 2] = row[rowAt + (j + 1) * 2] - image1Re;
    row[rowAt + (j + 1) * 2 + 1] = imaginary8;
  }
  addColumns(rows, waiting, 1, a, aAt + (columns - waiting) * stride * 2, stride, row, rowAt + columns * 2 - waiting * 2, y, yAt);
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
  const rightsAt = leftsAt + 2 * block * stride * 2;
  const factorsAt = rightsAt + 2 * block * narrow * 2;
  const restAt = factorsAt + padded(2 * block) * 2;
  for (let first = 0; first < columns; first += block) {
    const end = Math.min(first + block, columns);
    for (let j = first; j < end; j++) {
      const done = 2 * (j - first);
      const high = rows - j;
      const wide = columns - j - 1;
      const vAt = aAt + j * stride * 2 + j * 2;
      for (let k = 0; k < done; k++) {
        const imaginary0 = -work[rightsAt + (k * narrow + j) * 2 + 1];
        work[factorsAt + k * 2] = work[rightsAt + (k * narrow + j) * 2];
        work[factorsAt + k * 2 + 1] = imaginary0;
      }
      addColumns(high, done, -1, work, leftsAt + j * 2, stride, work, factorsAt, a, vAt);
      clear(j, a, vAt - j * 2);
      d[dAt + j] = makeReflector(high, a, vAt, leftTaus, leftTausAt + j * 2);
      if (wide === 0) {
        return;
      }
      const earlierAt = rightsAt + j * 2 + 1 * 2;
      const vImageAt = earlierAt + done * narrow * 2;
      const uAt = mirrorsAt + j * narrow * 2 + j * 2 + 1 * 2;
      const uImageAt = leftsAt + (done + 1) * stride * 2 + j * 2 + 1 * 2;
      copy(high, a, vAt, work, leftsAt + done * stride * 2 + j * 2);
      clear(j + 1, mirrors, uAt - j * 2 - 1 * 2);
      for (let k = 0; k < wide; k++) {
        const imaginary1 = -a[vAt + (k + 1) * stride * 2 + 1];
        mirrors[uAt + k * 2] = a[vAt + (k + 1) * stride * 2];
        mirrors[uAt + k * 2 + 1] = imaginary1;
      }
      for (let k = 0; k < done; k++) {
        const imaginary2 = -work[leftsAt + (k * stride + j) * 2 + 1];
        work[factorsAt + k * 2] = work[leftsAt + (k * stride + j) * 2];
        work[factorsAt + k * 2 + 1] = imaginary2;
      }
      addColumns(wide, done, -1, work, earlierAt, narrow, work, factorsAt, mirrors, uAt);
      dotColumns(high, done, work, leftsAt + j * 2, stride, a, vAt, work, factorsAt);
      clear(wide, work, vImageAt);
      addColumns(wide, done, -1, work, earlierAt, narrow, work, factorsAt, work, vImageAt);
      multiplyBothWays(high, wide, a, vAt + stride * 2, stride, a, vAt, leftTaus[leftTausAt + j * 2], leftTaus[leftTausAt + j * 2 + 1], work, vImageAt, mirrors, uAt, work, uImageAt - 1 * 2, work, restAt);
      const headRe = mirrors[uAt + 0 * 2];
      const headIm = mirrors[uAt + 0 * 2 + 1];
      e[eAt + j] = makeReflector(wide, mirrors, uAt, rightTaus, rightTausAt + j * 2);
      const pivotRe = headRe - e[eAt + j];
      const pivotIm = headIm;
      const isTiny = pivotRe * pivotRe + pivotIm * pivotIm < 1e-200;
      if (isTiny) {
        clear(high - 1, work, uImageAt);
      } else {
        scale(high - 1, pivotRe / (pivotRe * pivotRe + pivotIm * pivotIm), -pivotIm / (pivotRe * pivotRe + pivotIm * pivotIm), work, uImageAt);
      }
      addColumns(high - 1, isTiny ? wide : 1, 1, a, vAt + stride * 2 + 1 * 2, stride, mirrors, uAt, work, uImageAt);
      dotColumns(wide, done + 1, work, earlierAt, narrow, mirrors, uAt, work, factorsAt);
      addColumns(high - 1, done + 1, -1, work, leftsAt + j * 2 + 1 * 2, stride, work, factorsAt, work, uImageAt);
      scale(high - 1, rightTaus[rightTausAt + j * 2], rightTaus[rightTausAt + j * 2 + 1], work, uImageAt);
      copy(wide, mirrors, uAt, work, vImageAt + narrow * 2);
    }
    multiply(rows - end, columns - end, 2 * block, -1, work, leftsAt + end * 2, stride, false, work, rightsAt + end * 2, narrow, true, true, a, aAt + end * stride * 2 + end * 2, stride, work, restAt);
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
  const triangleAt = aAt + stride * size * 2;
  const mirrorsAt = triangleAt + (isTall ? narrow * size : 0) * 2;
  const tausAt = mirrorsAt + narrow * size * 2;
  const dAt = tausAt + 3 * narrow * 2;
  const eAt = dAt + narrow;
  if (rows < columns) {
    copyMatrix(columns, rows, given, givenAt, columns, a, aAt, stride);
  } else {
    transpose(columns, rows, given, givenAt, columns, a, aAt, stride, 1);
  }
  if (isTall) {
    factorQr(height, size, a, aAt, stride, a, tausAt + 2 * narrow * 2, a, triangleAt, narrow, work, workAt);
  }
  bidiagonalise(isTall ? size : height, size, a, (isTall ? triangleAt : aAt), isTall ? narrow : stride, a, mirrorsAt, a, dAt, a, eAt, a, tausAt, a, tausAt + narrow * 2, work, workAt);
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
  const triangleAt = aAt + stride * size * 2;
  const mirrorsAt = triangleAt + (isTall ? narrow * size : 0) * 2;
  const tausAt = mirrorsAt + narrow * size * 2;
  const rightsAt = workAt;
  const leftsAt = rightsAt + narrow * count * 2;
  const restAt = leftsAt + stride * count * 2;
  arrangeVectors(size, count, order, orderAt, -1, bandRights, bandRightsAt, narrow, size, work, rightsAt, narrow);
  applyReflectors(size - 1, size - 1, a, mirrorsAt + 1 * 2, narrow, a, tausAt + narrow * 2, count, size - 1, false, work, rightsAt + 1 * 2, narrow, work, leftsAt);
  for (let j = 0; j < count; j++) {
    for (let i = 0; i < size; i++) {
      const imaginary0 = -work[rightsAt + (j * narrow + i) * 2 + 1];
      work[rightsAt + (j * narrow + i) * 2] = work[rightsAt + (j * narrow + i) * 2];
      work[rightsAt + (j * narrow + i) * 2 + 1] = imaginary0;
    }
  }
  if (!needsLeft) {
    copyMatrix(size, count, work, rightsAt, narrow, vh, vhAt, size);
    return;
  }
  arrangeVectors(size, count, order, orderAt, -1, bandLefts, bandLeftsAt, narrow, height, work, leftsAt, stride);
  applyReflectors(isTall ? size : height, size, a, (isTall ? triangleAt : aAt), isTall ? narrow : stride, a, tausAt, count, size, false, work, leftsAt, stride, work, restAt);
  if (isTall) {
    applyReflectors(height, size, a, aAt, stride, a, tausAt + 2 * narrow * 2, count, size, false, work, leftsAt, stride, work, restAt);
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
  const triangleAt = aAt + stride * size * 2;
  const mirrorsAt = triangleAt + (isTall ? narrow * size : 0) * 2;
  const tausAt = mirrorsAt + narrow * size * 2;
  const dAt = tausAt + 3 * narrow * 2;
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
    operand0At += rows * columns * 2;
    operand1At += rows * Math.min(breadth, lesser) * 2;
    operand2At += lesser;
    operand3At += Math.min(breadth, lesser) * columns * 2;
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
    operand0At += rows * columns * 2;
    operand1At += (rows < columns ? rows * Math.min(breadth, lesser) : 0) * 2;
    operand2At += lesser;
    operand3At += Math.min(breadth, lesser) * columns * 2;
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
  const triangleAt = aAt + stride * size * 2;
  const mirrorsAt = triangleAt + (isTall ? narrow * size : 0) * 2;
  const tausAt = mirrorsAt + narrow * size * 2;
  const dAt = tausAt + 3 * narrow * 2;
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
    operand0At += rows * columns * 2;
    operand1At += ((Math.max(rows, columns) + 12) * lesser + (2 * lesser + 7) * (lesser + 12)) * 2;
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
  const triangleAt = aAt + stride * size * 2;
  const mirrorsAt = triangleAt + (isTall ? narrow * size : 0) * 2;
  const tausAt = mirrorsAt + narrow * size * 2;
  const dAt = tausAt + 3 * narrow * 2;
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
    operand0At += ((Math.max(rows, columns) + 12) * lesser + (2 * lesser + 7) * (lesser + 12)) * 2;
    operand1At += rows * breadth * 2;
    operand2At += breadth * columns * 2;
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
    reflectBlock(rows - j, next - j, a, aAt + j * stride * 2 + j * 2, stride, taus, tausAt + j * 2, true, end - next, rows - j, a, aAt + next * stride * 2 + j * 2, stride, work, workAt);
    j = next;
  }
  while (j < last) {
    const columnAt = aAt + j * stride * 2;
    copy(j, a, columnAt, r, rAt + j * rStride * 2);
    clear(j, a, columnAt);
    const diagonal = makeReflector(rows - j, a, columnAt + j * 2, taus, tausAt + j * 2);
    const imaginary0 = 0;
    r[rAt + (j * rStride + j) * 2] = diagonal;
    r[rAt + (j * rStride + j) * 2 + 1] = imaginary0;
    reflect(rows - j, end - j - 1, a, columnAt + j * 2, taus[tausAt + j * 2], -taus[tausAt + j * 2 + 1], a, columnAt + stride * 2 + j * 2, stride, work, workAt);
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
  copyMatrix(lesser, columns - lesser, a, aAt + lesser * stride * 2, stride, r, rAt + lesser * rStride * 2, rStride);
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
  const isometryAt = aAt + stride * columns * 2;
  const upperAt = isometryAt + stride * lesser * 2;
  const tausAt = upperAt + upperStride * columns * 2;
  const restAt = tausAt + upperStride * 2;
  transpose(columns, rows, given, givenAt, columns, work, aAt, stride, 1);
  factorQr(rows, columns, work, aAt, stride, work, tausAt, work, upperAt, upperStride, work, restAt);
  transpose(lesser, columns, work, upperAt, upperStride, r, rAt, columns, 1);
  setIdentity(rows, lesser, work, isometryAt, stride);
  for (let j = 0; j < lesser; j++) {
    if (r[rAt + (j * columns + j) * 2] >= 0) {
      continue;
    }
    const imaginary0 = 0;
    work[isometryAt + (j * stride + j) * 2] = -1;
    work[isometryAt + (j * stride + j) * 2 + 1] = imaginary0;
    scaleReals((columns - j) * WIDTH, -1, r, rAt + j * columns * 2 + j * 2);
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
    operand0At += rows * columns * 2;
    operand1At += rows * lesser * 2;
    operand2At += lesser * columns * 2;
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
  while (j < size % 2) {
    const xAt = vectorAt + j * 2 + 1 * 2;
    const yAt = resultAt + j * 2 + 1 * 2;
    const rows = size - j - 1;
    const a0At = aAt + (j + 0) * stride * 2 + j * 2 + 1 * 2;
    const s0Re = vector[vectorAt + (j + 0) * 2];
    const s0Im = vector[vectorAt + (j + 0) * 2 + 1];
    let dot0Re = 0;
    let dot0Im = 0;
    const imaginary0 = dot0Im + a[a0At + -1 * 2] * s0Im;
    dot0Re = dot0Re + a[a0At + -1 * 2] * s0Re;
    dot0Im = imaginary0;
    for (let i = 0; i < rows; i++) {
      const imaginary1 = dot0Im + (a[a0At + i * 2] * vector[xAt + i * 2 + 1] + -a[a0At + i * 2 + 1] * vector[xAt + i * 2]);
      dot0Re = dot0Re + (a[a0At + i * 2] * vector[xAt + i * 2] - -a[a0At + i * 2 + 1] * vector[xAt + i * 2 + 1]);
      dot0Im = imaginary1;
      const imaginary2 = result[yAt + i * 2 + 1] + (a[a0At + i * 2] * s0Im + a[a0At + i * 2 + 1] * s0Re);
      result[yAt + i * 2] = result[yAt + i * 2] + (a[a0At + i * 2] * s0Re - a[a0At + i * 2 + 1] * s0Im);
      result[yAt + i * 2 + 1] = imaginary2;
    }
    const imaginary3 = result[resultAt + (j + 0) * 2 + 1] + dot0Im;
    result[resultAt + (j + 0) * 2] = result[resultAt + (j + 0) * 2] + dot0Re;
    result[resultAt + (j + 0) * 2 + 1] = imaginary3;
    j += 1;
  }
  while (j < size) {
    const xAt = vectorAt + j * 2 + 2 * 2;
    const yAt = resultAt + j * 2 + 2 * 2;
    const rows = size - j - 2;
    const a0At = aAt + (j + 0) * stride * 2 + j * 2 + 2 * 2;
    const s0Re = vector[vectorAt + (j + 0) * 2];
    const s0Im = vector[vectorAt + (j + 0) * 2 + 1];
    const a1At = aAt + (j + 1) * stride * 2 + j * 2 + 2 * 2;
    const s1Re = vector[vectorAt + (j + 1) * 2];
    const s1Im = vector[vectorAt + (j + 1) * 2 + 1];
    let dot0Re = 0;
    let dot0Im = 0;
    let dot1Re = 0;
    let dot1Im = 0;
    const imaginary4 = dot0Im + a[a0At + -2 * 2] * s0Im;
    dot0Re = dot0Re + a[a0At + -2 * 2] * s0Re;
    dot0Im = imaginary4;
    const imaginary5 = dot0Im + (a[a0At + -1 * 2] * s1Im + -a[a0At + -1 * 2 + 1] * s1Re);
    dot0Re = dot0Re + (a[a0At + -1 * 2] * s1Re - -a[a0At + -1 * 2 + 1] * s1Im);
    dot0Im = imaginary5;
    const imaginary6 = dot1Im + (a[a0At + -1 * 2] * s0Im + a[a0At + -1 * 2 + 1] * s0Re);
    dot1Re = dot1Re + (a[a0At + -1 * 2] * s0Re - a[a0At + -1 * 2 + 1] * s0Im);
    dot1Im = imaginary6;
    const imaginary7 = dot1Im + a[a1At + -1 * 2] * s1Im;
    dot1Re = dot1Re + a[a1At + -1 * 2] * s1Re;
    dot1Im = imaginary7;
    for (let i = 0; i < rows; i++) {
      const imaginary8 = dot0Im + (a[a0At + i * 2] * vector[xAt + i * 2 + 1] + -a[a0At + i * 2 + 1] * vector[xAt + i * 2]);
      dot0Re = dot0Re + (a[a0At + i * 2] * vector[xAt + i * 2] - -a[a0At + i * 2 + 1] * vector[xAt + i * 2 + 1]);
      dot0Im = imaginary8;
      const imaginary9 = dot1Im + (a[a1At + i * 2] * vector[xAt + i * 2 + 1] + -a[a1At + i * 2 + 1] * vector[xAt + i * 2]);
      dot1Re = dot1Re + (a[a1At + i * 2] * vector[xAt + i * 2] - -a[a1At + i * 2 + 1] * vector[xAt + i * 2 + 1]);
      dot1Im = imaginary9;
      const imaginary10 = result[yAt + i * 2 + 1] + (a[a0At + i * 2] * s0Im + a[a0At + i * 2 + 1] * s0Re + (a[a1At + i * 2] * s1Im + a[a1At + i * 2 + 1] * s1Re));
      result[yAt + i * 2] = result[yAt + i * 2] + (a[a0At + i * 2] * s0Re - a[a0At + i * 2 + 1] * s0Im + (a[a1At + i * 2] * s1Re - a[a1At + i * 2 + 1] * s1Im));
      result[yAt + i * 2 + 1] = imaginary10;
    }
    const imaginary11 = result[resultAt + (j + 0) * 2 + 1] + dot0Im;
    result[resultAt + (j + 0) * 2] = result[resultAt + (j + 0) * 2] + dot0Re;
    result[resultAt + (j + 0) * 2 + 1] = imaginary11;
    const imaginary12 = result[resultAt + (j + 1) * 2 + 1] + dot1Im;
    result[resultAt + (j + 1) * 2] = result[resultAt + (j + 1) * 2] + dot1Re;
    result[resultAt + (j + 1) * 2 + 1] = imaginary12;
    j += 2;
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
  const swappedAt = panelAt + 2 * block * stride * 2;
  const overlapsAt = swappedAt + 2 * block * stride * 2;
  const factorsAt = overlapsAt + padded(2 * block) * 2;
  const restAt = factorsAt + padded(2 * block) * 2;
  for (let first = 0; first < size; first += block) {
    const end = Math.min(first + block, size);
    for (let j = first; j < end; j++) {
      const done = 2 * (j - first);
      const columnAt = aAt + j * stride * 2;
      for (let k = 0; k < done; k++) {
        const imaginary0 = -work[swappedAt + (k * stride + j) * 2 + 1];
        work[factorsAt + k * 2] = work[swappedAt + (k * stride + j) * 2];
        work[factorsAt + k * 2 + 1] = imaginary0;
      }
      addColumns(size - j, done, -1, work, panelAt + j * 2, stride, work, factorsAt, a, columnAt + j * 2);
      d[dAt + j] = a[columnAt + j * 2];
      const rows = size - j - 1;
      if (rows === 0) {
        return;
      }
      clear(j + 1, a, columnAt);
      const vAt = columnAt + j * 2 + 1 * 2;
      const imageAt = panelAt + (done + 1) * stride * 2 + j * 2 + 1 * 2;
      e[eAt + j] = makeReflector(rows, a, vAt, taus, tausAt + j * 2);
      multiplyHermitian(rows, a, vAt + stride * 2, stride, a, vAt, work, imageAt);
      dotColumns(rows, done, work, panelAt + j * 2 + 1 * 2, stride, a, vAt, work, overlapsAt);
      for (let k = 0; k < done; k++) {
        const imaginary1 = work[overlapsAt + (k + 1 - 2 * (k % 2)) * 2 + 1];
        work[factorsAt + k * 2] = work[overlapsAt + (k + 1 - 2 * (k % 2)) * 2];
        work[factorsAt + k * 2 + 1] = imaginary1;
      }
      addColumns(rows, done, -1, work, panelAt + j * 2 + 1 * 2, stride, work, factorsAt, work, imageAt);
      scale(rows, taus[tausAt + j * 2], taus[tausAt + j * 2 + 1], work, imageAt);
      dotColumns(rows, 1, work, imageAt, stride, a, vAt, work, overlapsAt);
      const imaginary2 = 0;
      work[factorsAt + 0 * 2] = 0.5 * (taus[tausAt + j * 2] * work[overlapsAt + 0 * 2] - taus[tausAt + j * 2 + 1] * work[overlapsAt + 0 * 2 + 1]);
      work[factorsAt + 0 * 2 + 1] = imaginary2;
      addColumns(rows, 1, -1, a, vAt, stride, work, factorsAt, work, imageAt);
      copy(rows, a, vAt, work, imageAt - stride * 2);
      copy(rows, work, imageAt, work, swappedAt + done * stride * 2 + j * 2 + 1 * 2);
      copy(rows, a, vAt, work, swappedAt + (done + 1) * stride * 2 + j * 2 + 1 * 2);
    }
    for (let j = end; j < size; j += 48) {
      multiply(size - j, Math.min(48, size - j), 2 * block, -1, work, panelAt + j * 2, stride, false, work, swappedAt + j * 2, stride, true, true, a, aAt + j * stride * 2 + j * 2, stride, work, restAt);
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
  const tausAt = aAt + stride * size * 2;
  const dAt = tausAt + stride * 2;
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
  applyReflectors(size - 1, size - 1, work, aAt + 1 * 2, stride, work, tausAt, size, size - 1, false, work, qAt + 1 * 2, stride, work, qAt + stride * size * 2);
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
    operand0At += rows * rows * 2;
    operand1At += rows;
    operand2At += rows * rows * 2;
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
    const heldRe = a[aAt + (first * stride + k) * 2];
    const heldIm = a[aAt + (first * stride + k) * 2 + 1];
    const imaginary0 = a[aAt + (second * stride + k) * 2 + 1];
    a[aAt + (first * stride + k) * 2] = a[aAt + (second * stride + k) * 2];
    a[aAt + (first * stride + k) * 2 + 1] = imaginary0;
    const imaginary1 = heldIm;
    a[aAt + (second * stride + k) * 2] = heldRe;
    a[aAt + (second * stride + k) * 2 + 1] = imaginary1;
  }
  for (let k = 0; k < size; k++) {
    const heldRe = a[aAt + (k * stride + first) * 2];
    const heldIm = a[aAt + (k * stride + first) * 2 + 1];
    const imaginary2 = a[aAt + (k * stride + second) * 2 + 1];
    a[aAt + (k * stride + first) * 2] = a[aAt + (k * stride + second) * 2];
    a[aAt + (k * stride + first) * 2 + 1] = imaginary2;
    const imaginary3 = heldIm;
    a[aAt + (k * stride + second) * 2] = heldRe;
    a[aAt + (k * stride + second) * 2 + 1] = imaginary3;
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
    if (k !== own && roughModulus(line[lineAt + k * step * 2], line[lineAt + k * step * 2 + 1]) !== 0) {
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
    greatest = larger(greatest, roughModulus(line[lineAt + k * step * 2], line[lineAt + k * step * 2 + 1]));
  }
  if (greatest === 0) {
    return 0;
  }
  let sum = 0;
  for (let k = first; k < last; k++) {
    const shareRe = line[lineAt + k * step * 2] / greatest;
    const shareIm = line[lineAt + k * step * 2 + 1] / greatest;
    sum += shareRe * shareRe + shareIm * shareIm;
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
      if (isIsolated(first, last, k, a, aAt + k * stride * 2, 1)) {
        exchangeStates(size, k, first, a, aAt, stride, order, orderAt);
        first += 1;
        hasChanged = true;
      } else if (isIsolated(first, last, k, a, aAt + k * 2, stride)) {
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
      const column = lineLength(first, last, a, aAt + k * stride * 2, 1);
      const row = lineLength(first, last, a, aAt + k * 2, stride);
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
      const diagonalRe = a[aAt + (k * stride + k) * 2];
      const diagonalIm = a[aAt + (k * stride + k) * 2 + 1];
      scaleReals(size * WIDTH, factor, a, aAt + k * stride * 2);
      for (let j = 0; j < size; j++) {
        const imaginary0 = a[aAt + (j * stride + k) * 2 + 1] * (1 / factor);
        a[aAt + (j * stride + k) * 2] = a[aAt + (j * stride + k) * 2] * (1 / factor);
        a[aAt + (j * stride + k) * 2 + 1] = imaginary0;
      }
      const imaginary1 = diagonalIm;
      a[aAt + (k * stride + k) * 2] = diagonalRe;
      a[aAt + (k * stride + k) * 2 + 1] = imaginary1;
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
  tauRe: number,
  tauIm: number,
  c: Float64Array | Float32Array,
  cAt: number,
  stride: number,
  work: Float64Array | Float32Array,
  workAt: number,
): void {
  if (tauRe * tauRe + tauIm * tauIm === 0) {
    return;
  }
  clear(rows, work, workAt);
  addColumns(rows, columns, 1, c, cAt, stride, v, vAt, work, workAt);
  subtractOuter(rows, columns, tauRe, tauIm, work, workAt, v, vAt, c, cAt, stride);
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
  const restAt = tausAt + stride * 2;
  setIdentity(size, size, z, zAt, stride);
  if (size < 3) {
    return;
  }
  clear(stride * size, v, vAt);
  for (let j = 0; j < size - 2; j++) {
    const count = size - j - 1;
    const belowAt = aAt + j * stride * 2 + j * 2 + 1 * 2;
    const ownAt = vAt + j * stride * 2 + j * 2;
    copy(count, a, belowAt, v, ownAt);
    clear(count, a, belowAt);
    const image = makeReflector(count, v, ownAt, work, tausAt + j * 2);
    const imaginary0 = 0;
    a[belowAt + 0 * 2] = image;
    a[belowAt + 0 * 2 + 1] = imaginary0;
    reflectFromRight(size, count, v, ownAt, work[tausAt + j * 2], work[tausAt + j * 2 + 1], a, aAt + (j + 1) * stride * 2, stride, work, restAt);
    reflect(count, count, v, ownAt, work[tausAt + j * 2], -work[tausAt + j * 2 + 1], a, belowAt + stride * 2, stride, work, restAt);
  }
  applyReflectors(size - 1, size - 2, v, vAt, stride, work, tausAt, size - 1, size - 1, true, z, zAt + stride * 2 + 1 * 2, stride, work, restAt);
}

/** C = C H for three columns, in one pass. The reflector is (1, v1, v2). */
function reflectThreeColumns(
  rows: number,
  v1Re: number,
  v1Im: number,
  v2Re: number,
  v2Im: number,
  tauRe: number,
  tauIm: number,
  c0: Float64Array | Float32Array,
  c0At: number,
  stride: number,
): void {
  const c1At = c0At + stride * 2;
  const c2At = c1At + stride * 2;
  const t1Re = tauRe * v1Re - tauIm * -v1Im;
  const t1Im = tauRe * -v1Im + tauIm * v1Re;
  const t2Re = tauRe * v2Re - tauIm * -v2Im;
  const t2Im = tauRe * -v2Im + tauIm * v2Re;
  for (let i = 0; i < rows; i++) {
    const sumRe = c0[c0At + i * 2] + (c0[c1At + i * 2] * v1Re - c0[c1At + i * 2 + 1] * v1Im) + (c0[c2At + i * 2] * v2Re - c0[c2At + i * 2 + 1] * v2Im);
    const sumIm = c0[c0At + i * 2 + 1] + (c0[c1At + i * 2] * v1Im + c0[c1At + i * 2 + 1] * v1Re) + (c0[c2At + i * 2] * v2Im + c0[c2At + i * 2 + 1] * v2Re);
    const imaginary0 = c0[c0At + i * 2 + 1] - (sumRe * tauIm + sumIm * tauRe);
    c0[c0At + i * 2] = c0[c0At + i * 2] - (sumRe * tauRe - sumIm * tauIm);
    c0[c0At + i * 2 + 1] = imaginary0;
    const imaginary1 = c0[c1At + i * 2 + 1] - (sumRe * t1Im + sumIm * t1Re);
    c0[c1At + i * 2] = c0[c1At + i * 2] - (sumRe * t1Re - sumIm * t1Im);
    c0[c1At + i * 2 + 1] = imaginary1;
    const imaginary2 = c0[c2At + i * 2 + 1] - (sumRe * t2Im + sumIm * t2Re);
    c0[c2At + i * 2] = c0[c2At + i * 2] - (sumRe * t2Re - sumIm * t2Im);
    c0[c2At + i * 2 + 1] = imaginary2;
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
  tauRe: number,
  tauIm: number,
  a: Float64Array | Float32Array,
  aAt: number,
  z: Float64Array | Float32Array,
  zAt: number,
  stride: number,
  work: Float64Array | Float32Array,
  workAt: number,
): void {
  if (count === 2) {
    reflect(2, size - k, v, vAt, tauRe, -tauIm, a, aAt + k * stride * 2 + k * 2, stride, work, workAt);
    reflectFromRight(rows, 2, v, vAt, tauRe, tauIm, a, aAt + k * stride * 2, stride, work, workAt);
    reflectFromRight(size, 2, v, vAt, tauRe, tauIm, z, zAt + k * stride * 2, stride, work, workAt);
    return;
  }
  const v1Re = v[vAt + 1 * 2];
  const v1Im = v[vAt + 1 * 2 + 1];
  const v2Re = v[vAt + 2 * 2];
  const v2Im = v[vAt + 2 * 2 + 1];
  for (let j = k; j < size; j++) {
    const xAt = aAt + j * stride * 2 + k * 2;
    const sumRe = a[xAt + 0 * 2] + (v1Re * a[xAt + 1 * 2] - -v1Im * a[xAt + 1 * 2 + 1]) + (v2Re * a[xAt + 2 * 2] - -v2Im * a[xAt + 2 * 2 + 1]);
    const sumIm = a[xAt + 0 * 2 + 1] + (v1Re * a[xAt + 1 * 2 + 1] + -v1Im * a[xAt + 1 * 2]) + (v2Re * a[xAt + 2 * 2 + 1] + -v2Im * a[xAt + 2 * 2]);
    const weightRe = tauRe * sumRe - -tauIm * sumIm;
    const weightIm = tauRe * sumIm + -tauIm * sumRe;
    const imaginary0 = a[xAt + 0 * 2 + 1] - weightIm;
    a[xAt + 0 * 2] = a[xAt + 0 * 2] - weightRe;
    a[xAt + 0 * 2 + 1] = imaginary0;
    const imaginary1 = a[xAt + 1 * 2 + 1] - (weightRe * v1Im + weightIm * v1Re);
    a[xAt + 1 * 2] = a[xAt + 1 * 2] - (weightRe * v1Re - weightIm * v1Im);
    a[xAt + 1 * 2 + 1] = imaginary1;
    const imaginary2 = a[xAt + 2 * 2 + 1] - (weightRe * v2Im + weightIm * v2Re);
    a[xAt + 2 * 2] = a[xAt + 2 * 2] - (weightRe * v2Re - weightIm * v2Im);
    a[xAt + 2 * 2 + 1] = imaginary2;
  }
  reflectThreeColumns(rows, v1Re, v1Im, v2Re, v2Im, tauRe, tauIm, a, aAt + k * stride * 2, stride);
  reflectThreeColumns(size, v1Re, v1Im, v2Re, v2Im, tauRe, tauIm, z, zAt + k * stride * 2, stride);
}

/** Of a block of two: the eigenvalue that lies further from the last entry, less that entry. If the block has a conjugate pair instead, it returns false and gives their imaginary part. */
function furtherOffset(
  block: Float64Array | Float32Array,
  blockAt: number,
  stride: number,
  offset: Float64Array | Float32Array,
  offsetAt: number,
): boolean {
  const gapRe = 0.5 * (block[blockAt + 0 * 2] - block[blockAt + (stride + 1) * 2]);
  const gapIm = 0.5 * (block[blockAt + 0 * 2 + 1] - block[blockAt + (stride + 1) * 2 + 1]);
  const below = roughModulus(block[blockAt + 1 * 2], block[blockAt + 1 * 2 + 1]);
  const above = roughModulus(block[blockAt + stride * 2], block[blockAt + stride * 2 + 1]);
  const mean = Math.sqrt(below) * Math.sqrt(above);
  const size = roughModulus(gapRe, gapIm) + mean;
  const imaginary0 = 0;
  offset[offsetAt + 0 * 2] = 0;
  offset[offsetAt + 0 * 2 + 1] = imaginary0;
  if (size === 0) {
    return true;
  }
  const shareRe = gapRe / size;
  const shareIm = gapIm / size;
  let squareRe = shareRe * shareRe - shareIm * shareIm;
  let squareIm = shareRe * shareIm + shareIm * shareRe;
  if (mean > 0) {
    const imaginary1 = squareIm + (block[blockAt + 1 * 2] / below * (block[blockAt + stride * 2 + 1] / above) + block[blockAt + 1 * 2 + 1] / below * (block[blockAt + stride * 2] / above)) * (mean / size * (mean / size));
    squareRe = squareRe + (block[blockAt + 1 * 2] / below * (block[blockAt + stride * 2] / above) - block[blockAt + 1 * 2 + 1] / below * (block[blockAt + stride * 2 + 1] / above)) * (mean / size * (mean / size));
    squareIm = imaginary1;
  }
  const modulus = Math.sqrt(squareRe * squareRe + squareIm * squareIm);
  const major = Math.sqrt(0.5 * (modulus + Math.abs(squareRe)));
  const minor = major === 0 ? 0 : 0.5 * squareIm / major;
  const rootRe = squareRe >= 0 ? major : minor;
  const rootIm = squareRe >= 0 ? minor : major;
  const imaginary2 = gapIm + rootIm * (shareRe * rootRe - -shareIm * rootIm < 0 ? -size : size);
  offset[offsetAt + 0 * 2] = gapRe + rootRe * (shareRe * rootRe - -shareIm * rootIm < 0 ? -size : size);
  offset[offsetAt + 0 * 2 + 1] = imaginary2;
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
  let centreRe = corner[cornerAt + (stride + 1) * 2];
  let centreIm = corner[cornerAt + (stride + 1) * 2 + 1];
  let spread = 0;
  if (attempt % 10 === 0) {
    const isAtTop = attempt % 20 === 0;
    const size = isAtTop ? roughModulus(top[topAt + 1 * 2], top[topAt + 1 * 2 + 1]) + roughModulus(top[topAt + (stride + 2) * 2], top[topAt + (stride + 2) * 2 + 1]) : roughModulus(corner[cornerAt + 1 * 2], corner[cornerAt + 1 * 2 + 1]) + roughModulus(corner[cornerAt - stride * 2 + 0 * 2], corner[cornerAt - stride * 2 + 0 * 2 + 1]);
    const imaginary0 = (isAtTop ? top[topAt + 0 * 2 + 1] : centreIm) + 0.3 * size;
    centreRe = (isAtTop ? top[topAt + 0 * 2] : centreRe) + 0.75 * size;
    centreIm = imaginary0;
    spread = 0.66 * size;
  } else if (!furtherOffset(corner, cornerAt, stride, v, vAt)) {
    const imaginary1 = 0.5 * (corner[cornerAt + 0 * 2 + 1] + centreIm);
    centreRe = 0.5 * (corner[cornerAt + 0 * 2] + centreRe);
    centreIm = imaginary1;
    spread = v[vAt + 0 * 2];
  } else if (roughModulus(v[vAt + 0 * 2], v[vAt + 0 * 2 + 1]) > 0) {
    const imaginary2 = corner[cornerAt + 1 * 2 + 1];
    v[vAt + 1 * 2] = corner[cornerAt + 1 * 2];
    v[vAt + 1 * 2 + 1] = imaginary2;
    divideEntries(1, v[vAt + 0 * 2], v[vAt + 0 * 2 + 1], v, vAt + 1 * 2, 1);
    const imaginary3 = centreIm - (v[vAt + 1 * 2] * corner[cornerAt + stride * 2 + 1] + v[vAt + 1 * 2 + 1] * corner[cornerAt + stride * 2]);
    centreRe = centreRe - (v[vAt + 1 * 2] * corner[cornerAt + stride * 2] - v[vAt + 1 * 2 + 1] * corner[cornerAt + stride * 2 + 1]);
    centreIm = imaginary3;
  }
  const gapRe = top[topAt + 0 * 2] - centreRe;
  const gapIm = top[topAt + 0 * 2 + 1] - centreIm;
  const size = roughModulus(gapRe, gapIm) + spread + roughModulus(top[topAt + 1 * 2], top[topAt + 1 * 2 + 1]);
  const belowRe = top[topAt + 1 * 2] / size;
  const belowIm = top[topAt + 1 * 2 + 1] / size;
  const imaginary4 = gapRe * (gapIm / size) + gapIm * (gapRe / size) + (top[topAt + stride * 2] * belowIm + top[topAt + stride * 2 + 1] * belowRe);
  v[vAt + 0 * 2] = gapRe * (gapRe / size) - gapIm * (gapIm / size) + spread * (spread / size) + (top[topAt + stride * 2] * belowRe - top[topAt + stride * 2 + 1] * belowIm);
  v[vAt + 0 * 2 + 1] = imaginary4;
  const imaginary5 = belowRe * (gapIm + (top[topAt + (stride + 1) * 2 + 1] - centreIm)) + belowIm * (gapRe + (top[topAt + (stride + 1) * 2] - centreRe));
  v[vAt + 1 * 2] = belowRe * (gapRe + (top[topAt + (stride + 1) * 2] - centreRe)) - belowIm * (gapIm + (top[topAt + (stride + 1) * 2 + 1] - centreIm));
  v[vAt + 1 * 2 + 1] = imaginary5;
  const imaginary6 = belowRe * top[topAt + (stride + 2) * 2 + 1] + belowIm * top[topAt + (stride + 2) * 2];
  v[vAt + 2 * 2] = belowRe * top[topAt + (stride + 2) * 2] - belowIm * top[topAt + (stride + 2) * 2 + 1];
  v[vAt + 2 * 2 + 1] = imaginary6;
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
    const blockAt = aAt + (k - 1) * stride * 2 + k * 2 - 1 * 2;
    let beside = roughModulus(a[blockAt + 0 * 2], a[blockAt + 0 * 2 + 1]) + roughModulus(a[blockAt + (stride + 1) * 2], a[blockAt + (stride + 1) * 2 + 1]);
    if (beside === 0 && k > 1) {
      beside = roughModulus(a[blockAt - stride * 2 + 0 * 2], a[blockAt - stride * 2 + 0 * 2 + 1]);
    }
    if (roughModulus(a[blockAt + 1 * 2], a[blockAt + 1 * 2 + 1]) > larger(2.220446049250313e-16 * beside, floor)) {
      continue;
    }
    const imaginary0 = 0;
    a[blockAt + 1 * 2] = 0;
    a[blockAt + 1 * 2 + 1] = imaginary0;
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
  const tauAt = vAt + 3 * 2;
  const restAt = tauAt + 1 * 2;
  let last = size;
  let attempt = 0;
  let left = sweeps * Math.max(size, 10);
  let floor = 1e-290;
  while (last > 0) {
    const first = blockStart(last, a, aAt, stride, floor);
    const topAt = aAt + first * stride * 2 + first * 2;
    if (last - first <= 2) {
      if (last - first === 2 && furtherOffset(a, topAt, stride, work, vAt)) {
        const imaginary0 = a[topAt + 1 * 2 + 1];
        work[vAt + 1 * 2] = a[topAt + 1 * 2];
        work[vAt + 1 * 2 + 1] = imaginary0;
        makeReflector(2, work, vAt, work, tauAt);
        reflectStates(size, first, 2, last, work, vAt, work[tauAt + 0 * 2], work[tauAt + 0 * 2 + 1], a, aAt, z, zAt, stride, work, restAt);
        const imaginary1 = 0;
        a[topAt + 1 * 2] = 0;
        a[topAt + 1 * 2 + 1] = imaginary1;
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
        floor = larger(floor, 2.220446049250313e-16 * lineLength(first, last, a, aAt + j * stride * 2, 1));
      }
    }
    firstBulge(a, topAt, a, aAt + (last - 2) * stride * 2 + last * 2 - 2 * 2, stride, attempt, work, vAt);
    for (let k = first; k < last - 1; k++) {
      const count = Math.min(3, last - k);
      const bulgeAt = aAt + Math.max(k - 1, 0) * stride * 2 + k * 2;
      for (let i = 0; i < count && k > first; i++) {
        const imaginary2 = a[bulgeAt + i * 2 + 1];
        work[vAt + i * 2] = a[bulgeAt + i * 2];
        work[vAt + i * 2 + 1] = imaginary2;
        const imaginary3 = 0;
        a[bulgeAt + i * 2] = 0;
        a[bulgeAt + i * 2 + 1] = imaginary3;
      }
      const image = makeReflector(count, work, vAt, work, tauAt);
      if (k > first) {
        const imaginary4 = 0;
        a[bulgeAt + 0 * 2] = image;
        a[bulgeAt + 0 * 2 + 1] = imaginary4;
      }
      reflectStates(size, k, count, Math.min(k + 4, last), work, vAt, work[tauAt + 0 * 2], work[tauAt + 0 * 2 + 1], a, aAt, z, zAt, stride, work, restAt);
    }
  }
  return true;
}

/** The eigenvalues of T, and its eigenvectors in the columns of X, which begins as zero. */
function schurVectors(
  size: number,
  t: Float64Array | Float32Array,
  tAt: number,
  x: Float64Array | Float32Array,
  xAt: number,
  stride: number,
  values: Float64Array | Float32Array,
  valuesAt: number,
  _work: Float64Array | Float32Array,
  _workAt: number,
): void {
  for (let k = 0; k < size; k++) {
    const valueRe = t[tAt + (k * stride + k) * 2];
    const valueIm = t[tAt + (k * stride + k) * 2 + 1];
    const least = larger(2.220446049250313e-16 * roughModulus(valueRe, valueIm), 1e-200);
    const ownAt = xAt + k * stride * 2;
    values[valuesAt + 2 * k] = valueRe;
    values[valuesAt + 2 * k + 1] = valueIm;
    const imaginary0 = 0;
    x[ownAt + k * 2] = 1;
    x[ownAt + k * 2 + 1] = imaginary0;
    for (let j = k - 1; j >= 0; j--) {
      addColumns(j + 1, 1, -1, t, tAt + (j + 1) * stride * 2, stride, x, ownAt + j * 2 + 1 * 2, x, ownAt);
      let pivotRe = t[tAt + (j * stride + j) * 2] - valueRe;
      let pivotIm = t[tAt + (j * stride + j) * 2 + 1] - valueIm;
      if (roughModulus(pivotRe, pivotIm) < least) {
        const imaginary1 = 0;
        pivotRe = least;
        pivotIm = imaginary1;
      }
      const room = roughModulus(pivotRe, pivotIm);
      if (roughModulus(x[ownAt + j * 2], x[ownAt + j * 2 + 1]) > 10000000000 * room) {
        scaleReals((k + 1) * WIDTH, room / roughModulus(x[ownAt + j * 2], x[ownAt + j * 2 + 1]), x, ownAt);
      }
      divideEntries(1, pivotRe, pivotIm, x, ownAt + j * 2, 1);
    }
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
  const zAt = tAt + stride * rows * 2;
  const xAt = zAt + stride * rows * 2;
  const scalesAt = xAt + stride * rows * 2;
  const restAt = xAt + stride * (rows + 1) * 2;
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
    const ownAt = tAt + k * stride * 2;
    for (let i = 0; i < rows; i++) {
      work[vectorAt + 2 * i] = work[scalesAt + i] * work[ownAt + i * 2];
      work[vectorAt + 2 * i + 1] = work[scalesAt + i] * work[ownAt + i * 2 + 1];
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
    operand0At += rows * rows * 2;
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
    operand0At += rows * rows * 2;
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
    const cornerAt = aAt + left * stride * 2 + left * 2;
    if (!choleskyPanel(rows, left, a, aAt, stride, work, workAt)) {
      return false;
    }
    multiply(rows - left, columns - left, left, -1, a, aAt + left * 2, stride, false, a, aAt + left * 2, stride, true, true, a, cornerAt, stride, work, workAt);
    return choleskyPanel(rows - left, columns - left, a, cornerAt, stride, work, workAt);
  }
  for (let j = 0; j < columns; j++) {
    const columnAt = aAt + j * stride * 2 + j * 2;
    for (let k = 0; k < j; k++) {
      const imaginary0 = -a[aAt + (k * stride + j) * 2 + 1];
      work[workAt + k * 2] = a[aAt + (k * stride + j) * 2];
      work[workAt + k * 2 + 1] = imaginary0;
    }
    addColumns(rows - j, j, -1, a, aAt + j * 2, stride, work, workAt, a, columnAt);
    const pivot = a[columnAt + 0 * 2];
    if (!(pivot > 0)) {
      return false;
    }
    scaleReals((rows - j - 1) * WIDTH, 1 / Math.sqrt(pivot), a, columnAt + 1 * 2);
    const imaginary1 = 0;
    a[columnAt + 0 * 2] = Math.sqrt(pivot);
    a[columnAt + 0 * 2 + 1] = imaginary1;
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
  const restAt = aAt + stride * rows * 2;
  transpose(rows, rows, given, givenAt, rows, work, aAt, stride, 1);
  for (let j = 0; j < rows; j += 96) {
    const count = Math.min(96, rows - j);
    const cornerAt = aAt + j * stride * 2 + j * 2;
    multiply(rows - j, count, j, -1, work, aAt + j * 2, stride, false, work, aAt + j * 2, stride, true, true, work, cornerAt, stride, work, restAt);
    if (!choleskyPanel(rows - j, count, work, cornerAt, stride, work, restAt)) {
      return false;
    }
  }
  for (let j = 1; j < rows; j++) {
    clear(j, work, aAt + j * stride * 2);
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
    operand0At += rows * rows * 2;
    operand1At += rows * rows * 2;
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
    const columnAt = aAt + j * stride * 2;
    for (let k = first; k < last; k++) {
      const heldRe = a[columnAt + k * 2];
      const heldIm = a[columnAt + k * 2 + 1];
      const imaginary0 = a[columnAt + pivots[pivotsAt + k] * 2 + 1];
      a[columnAt + k * 2] = a[columnAt + pivots[pivotsAt + k] * 2];
      a[columnAt + k * 2 + 1] = imaginary0;
      const imaginary1 = heldIm;
      a[columnAt + pivots[pivotsAt + k] * 2] = heldRe;
      a[columnAt + pivots[pivotsAt + k] * 2 + 1] = imaginary1;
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
    subtractProduct(size - top, columns, top, l, lAt + top * 2, b, bAt, b, bAt + top * 2, stride, work, workAt);
    substituteForward(size - top, columns, l, lAt + top * stride * 2 + top * 2, b, bAt + top * 2, stride, work, workAt);
    return;
  }
  for (let j = 0; j < columns; j++) {
    const xAt = bAt + j * stride * 2;
    for (let i = 1; i < size; i++) {
      let sumRe = b[xAt + i * 2];
      let sumIm = b[xAt + i * 2 + 1];
      for (let k = 0; k < i; k++) {
        const imaginary0 = sumIm - (l[lAt + (k * stride + i) * 2] * b[xAt + k * 2 + 1] + l[lAt + (k * stride + i) * 2 + 1] * b[xAt + k * 2]);
        sumRe = sumRe - (l[lAt + (k * stride + i) * 2] * b[xAt + k * 2] - l[lAt + (k * stride + i) * 2 + 1] * b[xAt + k * 2 + 1]);
        sumIm = imaginary0;
      }
      const imaginary1 = sumIm;
      b[xAt + i * 2] = sumRe;
      b[xAt + i * 2 + 1] = imaginary1;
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
    substituteBackward(size - top, columns, u, uAt + top * stride * 2 + top * 2, b, bAt + top * 2, stride, work, workAt);
    subtractProduct(top, columns, size - top, u, uAt + top * stride * 2, b, bAt + top * 2, b, bAt, stride, work, workAt);
    substituteBackward(top, columns, u, uAt, b, bAt, stride, work, workAt);
    return;
  }
  for (let i = size - 1; i >= 0; i--) {
    for (let j = 0; j < columns; j++) {
      const xAt = bAt + j * stride * 2;
      let sumRe = b[xAt + i * 2];
      let sumIm = b[xAt + i * 2 + 1];
      for (let k = i + 1; k < size; k++) {
        const imaginary0 = sumIm - (u[uAt + (k * stride + i) * 2] * b[xAt + k * 2 + 1] + u[uAt + (k * stride + i) * 2 + 1] * b[xAt + k * 2]);
        sumRe = sumRe - (u[uAt + (k * stride + i) * 2] * b[xAt + k * 2] - u[uAt + (k * stride + i) * 2 + 1] * b[xAt + k * 2 + 1]);
        sumIm = imaginary0;
      }
      const imaginary1 = sumIm;
      b[xAt + i * 2] = sumRe;
      b[xAt + i * 2 + 1] = imaginary1;
    }
    divideEntries(columns, u[uAt + (i * stride + i) * 2], u[uAt + (i * stride + i) * 2 + 1], b, bAt + i * 2, stride);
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
      addColumns(rows, depth, -1, a, aAt, stride, b, bAt + j * stride * 2, c, cAt + j * stride * 2);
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
  const panelAt = aAt + first * stride * 2;
  if (last - first > 8) {
    const middle = first + 8 * (((((last - first - 1) / 8) | 0) + 1) >> 1);
    const rightAt = aAt + middle * stride * 2;
    if (!factorLu(rows, first, middle, a, aAt, stride, pivots, pivotsAt, work, workAt)) {
      return false;
    }
    exchangeRows(first, middle, pivots, pivotsAt, last - middle, a, rightAt, stride);
    substituteForward(middle - first, last - middle, a, panelAt + first * 2, a, rightAt + first * 2, stride, work, workAt);
    subtractProduct(rows - middle, last - middle, middle - first, a, panelAt + middle * 2, a, rightAt + first * 2, a, rightAt + middle * 2, stride, work, workAt);
    if (!factorLu(rows, middle, last, a, aAt, stride, pivots, pivotsAt, work, workAt)) {
      return false;
    }
    exchangeRows(middle, last, pivots, pivotsAt, middle - first, a, panelAt, stride);
    return true;
  }
  for (let j = first; j < last; j++) {
    const columnAt = aAt + j * stride * 2;
    let greatest = 0;
    pivots[pivotsAt + j] = j;
    for (let i = j; i < rows; i++) {
      const size = roughModulus(a[columnAt + i * 2], a[columnAt + i * 2 + 1]);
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
    divideEntries(rows - j - 1, a[columnAt + j * 2], a[columnAt + j * 2 + 1], a, columnAt + j * 2 + 1 * 2, 1);
    for (let k = j + 1; k < last; k++) {
      const imaginary0 = -a[aAt + (k * stride + j) * 2 + 1];
      work[workAt + (k - j - 1) * 2] = a[aAt + (k * stride + j) * 2];
      work[workAt + (k - j - 1) * 2 + 1] = imaginary0;
    }
    subtractOuter(rows - j - 1, last - j - 1, 1, 0, a, columnAt + j * 2 + 1 * 2, work, workAt, a, columnAt + stride * 2 + j * 2 + 1 * 2, stride);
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
  const bAt = aAt + stride * rows * 2;
  const restAt = bAt + stride * breadth * 2;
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
    operand0At += rows * rows * 2;
    operand1At += rows * breadth * 2;
    operand2At += rows * breadth * 2;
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
  if (!factorLu(size, 0, size, work, workAt, stride, indices, indicesAt, work, workAt + stride * size * 2)) {
    return false;
  }
  for (let j = 0; j < size; j++) {
    const imaginary0 = work[workAt + (j * stride + j) * 2 + 1] * (indices[indicesAt + j] === j ? 1 : -1);
    pivots[pivotsAt + j * 2] = work[workAt + (j * stride + j) * 2] * (indices[indicesAt + j] === j ? 1 : -1);
    pivots[pivotsAt + j * 2 + 1] = imaginary0;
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
    operand0At += rows * rows * 2;
    operand1At += rows * 2;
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
    const heldRe = x[xAt + i * 2];
    const heldIm = x[xAt + i * 2 + 1];
    const imaginary0 = y[yAt + i * yStep * 2 + 1] * sign;
    x[xAt + i * 2] = y[yAt + i * yStep * 2] * sign;
    x[xAt + i * 2 + 1] = imaginary0;
    const imaginary1 = heldIm * sign;
    y[yAt + i * yStep * 2] = heldRe * sign;
    y[yAt + i * yStep * 2 + 1] = imaginary1;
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
  const factorsAt = aAt + stride * size * 2;
  transpose(size, size, given, givenAt, size, work, aAt, stride, 1);
  for (let k = 0; k < size; k += 2) {
    const firstAt = aAt + k * stride * 2;
    const secondAt = firstAt + stride * 2;
    let best = k + 1;
    for (let i = k + 2; i < size; i++) {
      if (roughModulus(work[firstAt + i * 2], work[firstAt + i * 2 + 1]) > roughModulus(work[firstAt + best * 2], work[firstAt + best * 2 + 1])) {
        best = i;
      }
    }
    if (roughModulus(work[firstAt + best * 2], work[firstAt + best * 2 + 1]) === 0) {
      return false;
    }
    const imaginary0 = work[firstAt + best * 2 + 1] * (best > k + 1 ? 1 : -1);
    pivots[pivotsAt + (k >> 1) * 2] = work[firstAt + best * 2] * (best > k + 1 ? 1 : -1);
    pivots[pivotsAt + (k >> 1) * 2 + 1] = imaginary0;
    if (best > k + 1) {
      exchangeEntries(1, 1, work, firstAt + k * 2 + 1 * 2, work, firstAt + best * 2, 1);
      exchangeEntries(best - k - 2, -1, work, secondAt + k * 2 + 2 * 2, work, secondAt + stride * 2 + best * 2, stride);
      exchangeEntries(size - best - 1, 1, work, secondAt + best * 2 + 1 * 2, work, aAt + best * stride * 2 + best * 2 + 1 * 2, 1);
      const imaginary1 = work[secondAt + best * 2 + 1] * -1;
      work[secondAt + best * 2] = work[secondAt + best * 2] * -1;
      work[secondAt + best * 2 + 1] = imaginary1;
    }
    divideEntries(size - k - 2, work[firstAt + (k + 1) * 2], work[firstAt + (k + 1) * 2 + 1], work, firstAt + k * 2 + 2 * 2, 1);
    for (let j = k + 2; j < size - 1; j++) {
      const imaginary2 = work[secondAt + j * 2 + 1];
      work[factorsAt + 0 * 2] = work[secondAt + j * 2];
      work[factorsAt + 0 * 2 + 1] = imaginary2;
      const imaginary3 = work[firstAt + j * 2 + 1] * -1;
      work[factorsAt + 1 * 2] = work[firstAt + j * 2] * -1;
      work[factorsAt + 1 * 2 + 1] = imaginary3;
      addColumns(size - j - 1, 2, 1, work, firstAt + j * 2 + 1 * 2, stride, work, factorsAt, work, aAt + j * stride * 2 + j * 2 + 1 * 2);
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
    operand0At += rows * rows * 2;
    operand1At += (rows >> 1) * 2;
  }
  return true;
}

function antisymmetricSchur(
  _size: number,
  _columns: number,
  _breadth: number,
  _given: Float64Array | Float32Array,
  _givenAt: number,
  _values: Float64Array | Float32Array,
  _valuesAt: number,
  _vectors: Float64Array | Float32Array,
  _vectorsAt: number,
  _work: Float64Array | Float32Array,
  _workAt: number,
  _indices: Int32Array,
  _indicesAt: number,
  _sweeps: number,
): boolean {
  return false;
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
    operand0At += rows * rows * 2;
    operand1At += (rows >> 1);
    operand2At += rows * rows * 2;
  }
  return true;
}

export const routines = { svd: svdBatch, svdRights: svdRightsBatch, svdValues: svdValuesBatch, svdVectors: svdVectorsBatch, qr: qrBatch, eigh: eighBatch, eig: eigBatch, eigUnscaled: eigUnscaledBatch, cholesky: choleskyBatch, solve: solveBatch, determinantPivots: determinantPivotsBatch, pfaffianPivots: pfaffianPivotsBatch, antisymmetricSchur: antisymmetricSchurBatch };
