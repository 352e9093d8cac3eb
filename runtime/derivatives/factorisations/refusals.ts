/** The points at which a factorisation has no derivative. */
import { WickError } from "../../errors.js";

export function noDerivative(name: string, cause: string, hint: string): WickError {
  return new WickError("no-derivative", `${name} cannot be differentiated here: ${cause}`, { hint });
}

/** Only these take the options of a derivative. */
const hasOptions = (name: string): boolean => name === "svd" || name === "eigh";

const SUBSPACE = 'give derivative: "subspace" if only the span of the kept vectors matters';

const dropping = (name: string): string => (name === "eig" ? "drop them with keep:" : "drop them with cutoff:");

export function cutsMultiplet(name: string): WickError {
  const together = name === "eig" ? "keep more or fewer values" : "keep them together with multiplets: 1e-8";
  const hint = hasOptions(name) ? `${together}, or smooth the gap with broadening: 1e-12` : together;
  return noDerivative(name, "it keeps one of two equal values and discards the other", hint);
}

export function turnsMultiplet(name: string): WickError {
  const hint = hasOptions(name) ? `${SUBSPACE}, or smooth the gap with broadening: 1e-12` : "use all its vectors alike";
  return noDerivative(name, "the result depends on the choice of vectors for a repeated value", hint);
}

export function turnsZeros(name: string): WickError {
  const hint = `${dropping(name)}, or use expm or polar for a function of the matrix${hasOptions(name) ? `, or ${SUBSPACE}` : ""}`;
  return noDerivative(name, "the result depends on the vectors of values that are zero", hint);
}

export function tooClose(name: string): WickError {
  const hint = hasOptions(name) ? `${dropping(name)}, or ${SUBSPACE}` : dropping(name);
  return noDerivative(name, "two kept values are too small and too close for their vectors to be told apart", hint);
}
