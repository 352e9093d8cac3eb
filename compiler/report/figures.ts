import type { Monomial } from "./report.js";

const UNITS = [
  ["years", 31_557_600],
  ["days", 86_400],
  ["h", 3600],
  ["min", 60],
  ["s", 1],
  ["ms", 1e-3],
  ["µs", 1e-6],
] as const;

export function formatMonomial(monomial: Monomial): string {
  return (
    Object.entries(monomial)
      .map(([symbol, power]) => (power === 1 ? symbol : `${symbol}^${power}`))
      .join(" ") || "1"
  );
}

export function formatSizes(sizes: Readonly<Record<string, number>>): string {
  return Object.entries(sizes)
    .map(([symbol, size]) => `${symbol}=${size}`)
    .join(",");
}

export function formatCount(count: number): string {
  return count < 1e7 ? Math.round(count).toLocaleString("en-US") : count.toExponential(2).replace("+", "");
}

export function formatDuration(seconds: number): string {
  const [unit, length] = UNITS.find(([, least]) => seconds >= least) ?? UNITS[UNITS.length - 1];
  const amount = Number((seconds / length).toPrecision(2));
  return `${amount < 1000 ? amount : formatCount(amount)} ${unit}`;
}
