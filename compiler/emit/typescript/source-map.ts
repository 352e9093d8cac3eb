import { encode, type SourceMapSegment } from "@jridgewell/sourcemap-codec";
import type { SourceText } from "../../../dsl/diagnostics.js";
import type { Position } from "../../ir/nodes.js";

/** A user's text comes into comments only after a blank, so it cannot pass for this. */
export const MARKER = "//@";

const MARKED_LINE = new RegExp(`^\\s*${MARKER}(\\d+)$`);

/**
 * Takes the markers out of a module's text. Given `sources`, of which the first is the file that was built, it appends a
 * source map from each statement to its own. The map holds their text and base names, so the module can be moved.
 */
export function resolveMarkers(text: string, positions: readonly Position[], sources?: readonly SourceText[]): string {
  const lines: string[] = [];
  const mappings: SourceMapSegment[][] = [];
  let current: Position | undefined;
  for (const line of text.split("\n")) {
    const marked = MARKED_LINE.exec(line);
    if (marked) {
      current = positions[Number(marked[1])];
      continue;
    }
    if (!line.startsWith(" ")) current = undefined;
    const source = Math.max(0, sources?.findIndex(({ file }) => file === current?.file) ?? 0);
    lines.push(line);
    mappings.push([current ? [0, source, current.line - 1, current.column - 1] : [0]]);
  }
  if (!sources) return lines.join("\n");
  const map = {
    version: 3,
    sources: sources.map(({ file }) => encodeURIComponent(file.replace(/^.*[/\\]/s, "").replace(/\p{Cs}/gu, "_"))),
    sourcesContent: sources.map((source) => source.text),
    names: [],
    mappings: encode(mappings),
  };
  const bytes = Array.from(new TextEncoder().encode(JSON.stringify(map)), (byte) => String.fromCharCode(byte));
  return `${lines.join("\n")}//# ${"sourceMappingURL"}=data:application/json;base64,${btoa(bytes.join(""))}\n`;
}
