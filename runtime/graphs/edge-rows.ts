/** Splits the lines of an edge list into cells. */
import { type Listing, quoted } from "./listing.js";

export interface Row {
  readonly line: number;
  /** Without the empty ones at the end. */
  readonly cells: readonly string[];
  /** What stands between the braces that networkx writes after an edge. */
  readonly attributes: string;
  /** Whether it was split at commas, semicolons or tabs, so that a space is part of a name. */
  readonly isDelimited: boolean;
  /** A name that has a space but no quotes. */
  readonly spaced?: string;
}

const TOKENS = new RegExp(
  [
    /(?<gap>[\s,;]+)/,
    /(?<comment>(?:#|%|\/\/).*)/,
    /\{(?<attributes>.*)\}(?=[\s,;]*(?:#.*)?$)/,
    /(?<string>"(?:[^"]|"")*"|'[^']*'|“[^”]*”)(?=[\s,;#{]|$)/,
    // Brackets keep the nodes of a networkx grid whole, and `site#1` is a name.
    /(?<word>(?:\((?:[^()]|\([^()]*\))*\)|#(?=\d)|[^\s,;#{])+|\{)/,
  ]
    .map(({ source }) => source)
    .join("|"),
  "gsy",
);

const LONGEST_LINE = 10_000;

/** Undefined for a row that is blank or only a comment. */
export function splitRow(text: string, line: number, listing: Listing): Row | undefined {
  if (/^\s*#(N\/A|REF!|VALUE!|NAME\?|DIV\/0!|NUM!)[,;\t]/.test(text))
    throw listing.error(line, "a spreadsheet's error value stands in place of a site name");
  if (/^\s*(#|sep=.$)/.test(text)) return undefined;
  if (text.length > LONGEST_LINE) throw listing.error(line, "this line is far too long to be one pair of site names");
  const groups: { text: string; isQuoted: boolean }[][] = [[]];
  let attributes = "";
  for (const { groups: token = {} } of text.matchAll(TOKENS)) {
    const { gap, string, word } = token;
    attributes = token.attributes ?? attributes;
    if (word) checkWord(word, line, listing);
    if (word) groups[groups.length - 1].push({ text: word, isQuoted: false });
    if (string)
      groups[groups.length - 1].push({ text: string.slice(1, -1).replaceAll('""', '"').trim(), isQuoted: true });
    // Tabs also indent and align, so a run of them is one separator.
    const separators = gap?.match(/[,;]/g)?.length ?? Number(gap?.includes("\t") === true && groups[0].length > 0);
    for (let k = 0; k < separators; k++) groups.push([]);
  }
  const filled = groups.filter((group) => group.length > 0);
  const isDelimited = filled.length > 1;
  const cells = groups.flatMap((group) => {
    const words = group.map((own) => own.text.normalize());
    return group.length === 0 || (isDelimited && !group.some(({ isQuoted }) => isQuoted)) ? words.join(" ") : words;
  });
  while (cells.at(-1) === "") cells.pop();
  const spaced = isDelimited ? filled.find((group) => group.length > 1) : undefined;
  if (cells.length === 0 && attributes === "") return undefined;
  return { line, cells, attributes, isDelimited, spaced: spaced?.map((own) => own.text).join(" ") };
}

export function isNumeral(text: string): boolean {
  return /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i.test(text);
}

/** What is left of another notation, such as `[0, 1]` or `0 -- 1`, must not pass for a name. */
function checkWord(word: string, line: number, listing: Listing): void {
  if (word.startsWith('"')) throw listing.error(line, `the quotes of ${quoted(word)} do not enclose a whole name`);
  if (word.match(/[([]/g)?.length !== word.match(/[)\]]/g)?.length || /^<?-+>?$/.test(word))
    throw listing.error(line, `${quoted(word)} is no site name`, "a row is two names, with no brackets or arrows");
}
