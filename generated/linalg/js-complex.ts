// Generated from compiler/emit/linalg by `npm run generate`. Do not edit.

const WIDTH = 2;

/** Adds one register tile to C. Past the last of its columns, it repeats that one and stores nothing. */
function addTile(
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
function packPanel(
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
        packPanel(Math.min(2 * 1, high - i), deep, a, aAt + origin * 2, aStride, isAdjointA, work, packedAt + i * deep * 2);
      }
      for (let j = 0; j < columns; j += 2) {
        const wide = Math.min(2, columns - j);
        const rightAt = bAt + start * depthStep * 2 + j * columnStep * 2;
        for (let i = 0; i < high; i += 2 * 1) {
          const tileAt = cAt + j * cStride * 2 + top * 2 + i * 2;
          if (i + 2 * 1 <= high) {
            addTile(wide, deep, sign, work, packedAt + i * deep * 2, b, rightAt, depthStep, columnStep, imaginarySign, c, tileAt, cStride);
            continue;
          }
          clearReals(2 * 1 * 4, work, raggedAt);
          addTile(wide, deep, sign, work, packedAt + i * deep * 2, b, rightAt, depthStep, columnStep, imaginarySign, work, raggedAt, 2 * 1);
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
      for (let i = top; i < bottom; i++) {
        for (let j = left; j < right; j++) {
          const valueRe = from[fromAt + (j * fromStride + i) * 2];
          const valueIm = from[fromAt + (j * fromStride + i) * 2 + 1];
          const imaginary0 = imaginarySign * valueIm;
          to[toAt + (i * toStride + j) * 2] = valueRe;
          to[toAt + (i * toStride + j) * 2 + 1] = imaginary0;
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

export const routines = { qr: qrBatch };
