/** The only ways in which a user's text enters a module: as a string, as a key, or as a comment. */

const escaped = (character: string): string => `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`;

export function quote(text: string): string {
  return JSON.stringify(text).replace(
    /[\u007f-\u00a0\u00ad\u200b-\u200f\u2028-\u202f\u2060-\u206f\ufeff]|\$(?=\{)/g,
    escaped,
  );
}

export function isPlainName(name: string): boolean {
  return /^[A-Za-z_Α-ΡΣ-Ωα-ω][\wΑ-ΡΣ-Ωα-ω]*$/.test(name) && name !== "__proto__";
}

/** A key in a type. */
export function typeKey(name: string): string {
  return isPlainName(name) ? name : quote(name);
}

/** A key in an object literal, where an uncomputed `__proto__` would set the prototype. */
export function key(name: string): string {
  return name === "__proto__" ? `[${quote(name)}]` : typeKey(name);
}

/** Text that stays inside a comment of either kind, and that no tool reads as a directive. */
export function commentText(text: string): string {
  return text
    .replace(/[\p{Cc}\p{Cf}\p{Z}\p{Cs}]/gu, " ")
    .replaceAll("*/", "*\\/")
    .replace(/@(?=ts-|jsx|internal)|(?<=biome)-(?=ignore)|(?<=source(Mapping)?URL)=/g, (found) =>
      `${found} `.replace(/^[-=] $/, " "),
    );
}

const constants = new Map(
  (["PI", "E", "SQRT2", "SQRT1_2", "LN2", "LN10", "LOG2E", "LOG10E"] as const).map((name) => [
    Math[name],
    `Math.${name}`,
  ]),
);

export function numberText(value: number): string {
  const sign = value < 0 ? "-" : "";
  return sign + (constants.get(Math.abs(value)) ?? String(Math.abs(value)));
}

/** An expression for a place where an opening brace would start a block. */
export function unlikeBlock(expression: string): string {
  return expression.startsWith("{") ? `(${expression})` : expression;
}

/** Plain data, on one line. */
export function data(value: unknown): string {
  if (typeof value === "string") return quote(value);
  if (Array.isArray(value)) return `[${value.map(data).join(", ")}]`;
  if (typeof value !== "object" || value === null) return String(value);
  const fields = Object.entries(value).filter(([, field]) => field !== undefined);
  return `{ ${fields.map(([name, field]) => `${key(name)}: ${data(field)}`).join(", ")} }`;
}

/** Items between brackets: on one line if they are short, and otherwise one to a line. */
export function enclose(open: string, items: readonly string[], close: string, width = 96): string {
  if (items.length === 0) return open + close;
  const line = items.join(", ");
  const padding = open.endsWith("{") ? " " : "";
  if (line.length <= width && !line.includes("\n")) return `${open}${padding}${line}${padding}${close}`;
  const short = items.every((item) => item.length <= 12);
  const rows = short ? fill(items, width) : items;
  return `${open}\n${rows.map((row) => `  ${row.replaceAll("\n", "\n  ")},\n`).join("")}${close}`;
}

/** Joins items into rows of about `width` characters. */
export function fill(items: readonly string[], width: number, between = ", "): string[] {
  const rows: string[] = [];
  for (const item of items) {
    const last = rows.at(-1);
    if (last !== undefined && last.length + item.length <= width) rows[rows.length - 1] = last + between + item;
    else rows.push(item);
  }
  return rows;
}
