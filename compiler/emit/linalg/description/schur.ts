import { type Dialect, EPSILON, sweep, timesI } from "./dialect.js";

/** After so many sweeps without a deflation, one takes unusual shifts to break a cycle. */
const PATIENCE = 10;

/**
 * A = Z T Z^H by Francis's double shifts, which serve both element types. T is upper triangular, but for a real matrix it
 * keeps a block of two for each conjugate pair.
 */
export function schur(dialect: Dialect): string {
  const { complex } = dialect;
  const scaled = (vector: string, by: string): string =>
    complex ? `(${vector} * re(${by}) + ${timesI(vector)} * im(${by}))` : `(${vector} * re(${by}))`;
  const squareRoot = complex
    ? `const modulus = sqrt(abs2(square));
       const major = sqrt(0.5 * (modulus + abs(re(square))));
       const minor = major === 0.0 ? 0.0 : (0.5 * im(square)) / major;
       const root = re(square) >= 0.0 ? entry(major, minor) : entry(minor, major);`
    : `const root = sqrt(abs(re(square)));
       if (re(square) < 0.0) {
         offset[0] = root * size;
         return false;
       }`;
  return `
/** C = C H */
function reflectFromRight(rows: Int, columns: Int, v: Entries, tau: Entry, c: Entries, stride: Int, work: Entries): void {
  if (abs2(tau) === 0.0) return;
  clear(rows, work);
  addColumns(rows, columns, 1.0, c, stride, v, work);
  subtractOuter(rows, columns, tau, work, v, c, stride);
}

/** Makes A upper Hessenberg, and Z the unitary matrix that does so. V is room for a matrix. */
function reduceToHessenberg(size: Int, a: Entries, z: Entries, v: Entries, stride: Int, work: Entries): void {
  const taus = work;
  const rest = taus + stride;
  setIdentity(size, size, z, stride);
  if (size < 3) return;
  clear(stride * size, v);
  for (let j = 0; j < size - 2; j++) {
    const count = size - j - 1;
    const below = a + j * stride + j + 1;
    const own = v + j * stride + j;
    copy(count, below, own);
    clear(count, below);
    const image = makeReflector(count, own, taus + j);
    below[0] = image;
    reflectFromRight(size, count, own, taus[j], a + (j + 1) * stride, stride, rest);
    reflect(count, count, own, conj(taus[j]), below + stride, stride, rest);
  }
  applyReflectors(size - 1, size - 2, v, stride, taus, size - 1, size - 1, true, z + stride + 1, stride, rest);
}

/** C = C H for three columns, in one pass. The reflector is (1, v1, v2). */
function reflectThreeColumns(rows: Int, v1: Entry, v2: Entry, tau: Entry, c0: Entries, stride: Int): void {
  const c1 = c0 + stride;
  const c2 = c1 + stride;
  const t1 = tau * conj(v1);
  const t2 = tau * conj(v2);
  ${sweep(
    dialect,
    "rows",
    "const sum = c0[i] + c1[i] * v1 + c2[i] * v2; c0[i] -= sum * tau; c1[i] -= sum * t1; c2[i] -= sum * t2;",
    `${[0, 1, 2].map((c) => `const x${c} = load(reals(c${c} + i));`).join(" ")}
     const sum = x0 + ${scaled("x1", "v1")} + ${scaled("x2", "v2")};
     ${["tau", "t1", "t2"].map((by, c) => `store(reals(c${c} + i), x${c} - ${scaled("sum", by)});`).join(" ")}`,
  )}
}

/** Applies the reflector v of two or three states, from k on, to both sides of the first rows of A, and to Z. */
function reflectStates(size: Int, k: Int, count: Int, rows: Int, v: Entries, tau: Entry, a: Entries, z: Entries, stride: Int, work: Entries): void {
  if (count === 2) {
    reflect(2, size - k, v, conj(tau), a + k * stride + k, stride, work);
    reflectFromRight(rows, 2, v, tau, a + k * stride, stride, work);
    reflectFromRight(size, 2, v, tau, z + k * stride, stride, work);
    return;
  }
  const v1 = v[1];
  const v2 = v[2];
  for (let j = k; j < size; j++) {
    const x = a + j * stride + k;
    const sum = x[0] + conj(v1) * x[1] + conj(v2) * x[2];
    const weight = conj(tau) * sum;
    x[0] -= weight;
    x[1] -= weight * v1;
    x[2] -= weight * v2;
  }
  reflectThreeColumns(rows, v1, v2, tau, a + k * stride, stride);
  reflectThreeColumns(size, v1, v2, tau, z + k * stride, stride);
}

/** Of a block of two: the eigenvalue that lies further from the last entry, less that entry. If the block has a conjugate pair instead, it returns false and gives their imaginary part. */
function furtherOffset(block: Entries, stride: Int, offset: Entries): Bool {
  const gap = 0.5 * (block[0] - block[stride + 1]);
  const below = roughModulus(block[1]);
  const above = roughModulus(block[stride]);
  const mean = sqrt(below) * sqrt(above);
  const size = roughModulus(gap) + mean;
  offset[0] = 0.0;
  if (size === 0.0) return true;
  const share = gap / size;
  let square = share * share;
  if (mean > 0.0) square += (block[1] / below) * (block[stride] / above) * ((mean / size) * (mean / size));
  ${squareRoot}
  offset[0] = gap + root * (re(conj(share) * root) < 0.0 ? -size : size);
  return true;
}

/** The direction of (A - s1)(A - s2) on the first state of a block. The shifts come from the corner of two at its end. */
function firstBulge(top: Entries, corner: Entries, stride: Int, attempt: Int, v: Entries): void {
  let centre = corner[stride + 1];
  let spread = 0.0;
  if (attempt % ${PATIENCE} === 0) {
    const isAtTop = attempt % ${2 * PATIENCE} === 0;
    const size = isAtTop ? roughModulus(top[1]) + roughModulus(top[stride + 2]) : roughModulus(corner[1]) + roughModulus((corner - stride)[0]);
    centre = (isAtTop ? top[0] : centre) + entry(0.75, 0.3) * size;
    spread = 0.66 * size;
  } else if (!furtherOffset(corner, stride, v)) {
    centre = 0.5 * (corner[0] + centre);
    spread = re(v[0]);
  } else if (roughModulus(v[0]) > 0.0) {
    // The nearer eigenvalue, taken twice, converges more surely than both.
    v[1] = corner[1];
    divideEntries(1, v[0], v + 1, 1);
    centre -= v[1] * corner[stride];
  }
  const gap = top[0] - centre;
  const size = roughModulus(gap) + spread + roughModulus(top[1]);
  const below = top[1] / size;
  v[0] = gap * (gap / size) + spread * (spread / size) + top[stride] * below;
  v[1] = below * (gap + (top[stride + 1] - centre));
  v[2] = below * top[stride + 2];
}

/** Where the unreduced block that ends before last begins. An entry below the floor is negligible beside anything. */
function blockStart(last: Int, a: Entries, stride: Int, floor: Real): Int {
  for (let k = last - 1; k > 0; k += -1) {
    const block = a + (k - 1) * stride + k - 1;
    let beside = roughModulus(block[0]) + roughModulus(block[stride + 1]);
    if (beside === 0.0 && k > 1) beside = roughModulus((block - stride)[0]);
    if (roughModulus(block[1]) > larger(${EPSILON} * beside, floor)) continue;
    block[1] = 0.0;
    return k;
  }
  return 0;
}

function reduceToSchur(size: Int, a: Entries, z: Entries, stride: Int, sweeps: Int, work: Entries): Bool {
  const v = work;
  const tau = v + 3;
  const rest = tau + 1;
  let last = size;
  let attempt = 0;
  let left = sweeps * max(size, 10);
  let floor = 1.0e-290;
  while (last > 0) {
    const first = blockStart(last, a, stride, floor);
    const top = a + first * stride + first;
    if (last - first <= 2) {
      if (last - first === 2 && furtherOffset(top, stride, v)) {
        v[1] = top[1];
        makeReflector(2, v, tau);
        reflectStates(size, first, 2, last, v, tau[0], a, z, stride, rest);
        top[1] = 0.0;
      }
      last = first;
      attempt = 0;
      floor = 1.0e-290;
      continue;
    }
    if (left === 0) return false;
    left -= 1;
    attempt++;
    if (attempt === ${3 * PATIENCE}) {
      // Accuracy beside its neighbours is out of reach, so an entry is now judged beside the whole block.
      for (let j = first; j < last; j++) floor = larger(floor, ${EPSILON} * lineLength(first, last, a + j * stride, 1));
    }
    firstBulge(top, a + (last - 2) * stride + last - 2, stride, attempt, v);
    for (let k = first; k < last - 1; k++) {
      const count = min(3, last - k);
      const bulge = a + max(k - 1, 0) * stride + k;
      for (let i = 0; i < count && k > first; i++) {
        v[i] = bulge[i];
        bulge[i] = 0.0;
      }
      const image = makeReflector(count, v, tau);
      if (k > first) bulge[0] = image;
      reflectStates(size, k, count, min(k + 4, last), v, tau[0], a, z, stride, rest);
    }
  }
  return true;
}`;
}
