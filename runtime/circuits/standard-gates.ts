/**
 * The gates that a file need not define. The specification fixes them only up to a phase, so these are the matrices of
 * Qiskit's classes, which differ from the definitions in qelib1.inc for rz, sx, sxdg, ch, rxx and rzz.
 */
import { controlled, diagonal, type Matrix, matrix, polar, type Step, scaled } from "./matrices.js";

export interface GateKind {
  readonly parameters: number;
  readonly qubits: number;
  /** The gate on the qubits 0, 1, ..., in steps on one or two of them. */
  steps(angles: readonly number[]): readonly Step[];
}

type Family = (...angles: number[]) => Matrix;

const { PI, SQRT1_2, cos, sin } = Math;

const imaginary = (im: number): { re: number; im: number } => ({ re: 0, im });

const I: Family = () => diagonal(1, 1);
const X: Family = () => matrix([0, 1], [1, 0]);
const Y: Family = () => matrix([0, imaginary(-1)], [imaginary(1), 0]);
const Z: Family = () => diagonal(1, -1);
const H: Family = () => matrix([SQRT1_2, SQRT1_2], [SQRT1_2, -SQRT1_2]);
const phase: Family = (λ) => diagonal(1, polar(λ));
const rx: Family = (θ) => matrix([cos(θ / 2), imaginary(-sin(θ / 2))], [imaginary(-sin(θ / 2)), cos(θ / 2)]);
const ry: Family = (θ) => matrix([cos(θ / 2), -sin(θ / 2)], [sin(θ / 2), cos(θ / 2)]);
const rz: Family = (θ) => diagonal(polar(-θ / 2), polar(θ / 2));
const u: Family = (θ, φ, λ) =>
  matrix([cos(θ / 2), polar(λ, -sin(θ / 2))], [polar(φ, sin(θ / 2)), polar(φ + λ, cos(θ / 2))]);
const powerOfX: Family = (t) => scaled(rx(PI * t), polar((PI * t) / 2));
const swap: Family = () => matrix([1, 0, 0, 0], [0, 0, 1, 0], [0, 1, 0, 0], [0, 0, 0, 1]);
const rzz: Family = (θ) => diagonal(polar(-θ / 2), polar(θ / 2), polar(θ / 2), polar(-θ / 2));
const rxx: Family = (θ) => {
  const [c, s] = [cos(θ / 2), imaginary(-sin(θ / 2))];
  return matrix([c, 0, 0, s], [0, c, s, 0], [0, s, c, 0], [s, 0, 0, c]);
};

function cx(control: number, target: number): Step {
  return { qubits: [control, target], matrix: controlled(X()) };
}

/**
 * `power(1)` on the target where the first `controls` qubits are all 1. The parity of each set of controls applies a root of
 * it or the inverse, in the order of a Gray code (Barenco et al., "Elementary gates for quantum computation", section 7).
 */
function multiplyControlled(controls: number, target: number, power: Family): Step[] {
  const steps: Step[] = [];
  for (let last = 0; last < controls; last++) {
    for (let turn = 1; turn <= 2 ** last; turn++) {
      steps.push({ qubits: [last, target], matrix: controlled(power((turn % 2 ? 2 : -2) / 2 ** controls)) });
      if (last > 0) steps.push(cx(Math.min(31 - Math.clz32(turn & -turn), last - 1), last));
    }
  }
  return steps;
}

/** A Toffoli gate up to relative phases: Z or iZ under all controls but the last, and then iX under all. */
function relativeToffoli(controls: number, first: Family): Step[] {
  return [
    ...multiplyControlled(controls - 1, controls, first),
    ...multiplyControlled(controls, controls, (t) => rx(-PI * t)),
  ];
}

function kind(qubits: 1 | 2, parameters: number, family: Family): GateKind {
  return { parameters, qubits, steps: (angles) => [{ qubits: [0, 1].slice(0, qubits), matrix: family(...angles) }] };
}

const single = (parameters: number, family: Family): GateKind => kind(1, parameters, family);
const withControl = (parameters: number, family: Family): GateKind =>
  kind(2, parameters, (...angles) => controlled(family(...angles)));
const wide = (qubits: number, steps: readonly Step[]): GateKind => ({ parameters: 0, qubits, steps: () => steps });

type Gates = Readonly<Record<string, GateKind>>;

export const languageGates = (): Gates => ({ U: single(3, u), CX: withControl(0, X) });

/** The qelib1.inc of Cross, Bishop, Smolin and Gambetta, "Open Quantum Assembly Language". */
export const headerGates = (): Gates => ({
  u3: single(3, u),
  u2: single(2, (φ, λ) => u(PI / 2, φ, λ)),
  u1: single(1, phase),
  id: single(0, I),
  x: single(0, X),
  y: single(0, Y),
  z: single(0, Z),
  h: single(0, H),
  s: single(0, () => diagonal(1, imaginary(1))),
  sdg: single(0, () => diagonal(1, imaginary(-1))),
  t: single(0, () => phase(PI / 4)),
  tdg: single(0, () => phase(-PI / 4)),
  rx: single(1, rx),
  ry: single(1, ry),
  rz: single(1, rz),
  cx: withControl(0, X),
  cy: withControl(0, Y),
  cz: withControl(0, Z),
  ch: withControl(0, H),
  crz: withControl(1, rz),
  cu1: withControl(1, phase),
  cu3: withControl(3, u),
  ccx: wide(3, multiplyControlled(2, 2, powerOfX)),
});

/** What Qiskit's copy of qelib1.inc adds. Files for other readers define these themselves. */
export const addedGates = (): Gates => ({
  u0: single(1, I),
  u: single(3, u),
  p: single(1, phase),
  sx: single(0, () => powerOfX(0.5)),
  sxdg: single(0, () => powerOfX(-0.5)),
  swap: kind(2, 0, swap),
  crx: withControl(1, rx),
  cry: withControl(1, ry),
  cp: withControl(1, phase),
  csx: withControl(0, () => powerOfX(0.5)),
  cu: withControl(4, (θ, φ, λ, γ) => scaled(u(θ, φ, λ), polar(γ))),
  rxx: kind(2, 1, rxx),
  rzz: kind(2, 1, rzz),
  cswap: wide(3, [cx(2, 1), ...multiplyControlled(2, 2, powerOfX), cx(2, 1)]),
  rccx: wide(3, relativeToffoli(2, Z)),
  rc3x: wide(
    4,
    relativeToffoli(3, (t) => rz(-PI * t)),
  ),
  c3x: wide(4, multiplyControlled(3, 3, powerOfX)),
  c3sqrtx: wide(
    4,
    multiplyControlled(3, 3, (t) => powerOfX(t / 2)),
  ),
  c4x: wide(5, multiplyControlled(4, 4, powerOfX)),
});

/** Qiskit writes a definition for these that lacks their phase, and for `delay` none. */
export const underdefinedGates = (): Gates => ({
  ecr: kind(2, 0, () => {
    const [r, i, j] = [SQRT1_2, imaginary(SQRT1_2), imaginary(-SQRT1_2)];
    return matrix([0, 0, r, i], [0, 0, i, r], [r, j, 0, 0], [j, r, 0, 0]);
  }),
  rv: single(3, (x, y, z) => {
    const θ = Math.hypot(x, y, z);
    const [c, s] = [cos(θ / 2), θ === 0 ? 0 : sin(θ / 2) / θ];
    return matrix(
      [
        { re: c, im: -s * z },
        { re: -s * y, im: -s * x },
      ],
      [
        { re: s * y, im: -s * x },
        { re: c, im: s * z },
      ],
    );
  }),
  delay: single(1, I),
});
