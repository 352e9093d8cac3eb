/** GraphML files that hold one flat graph. */
import { createRequire } from "node:module";
import type { Element } from "@xmldom/xmldom";
import type { Graph } from "./graph.js";
import { Listing, quoted } from "./listing.js";

export function isXml(text: string): boolean {
  return /^\s*<(\?xml|!--|!DOCTYPE|(\w+:)?(graphml|gexf|graph)[\s>])/.test(text);
}

export function parseGraphml(text: string, file: string): Graph {
  const listing = new Listing(file);
  const root = rootOf(text, listing);
  if (root.localName !== "graphml")
    throw listing.error(root.lineNumber, `this is XML of the kind ${quoted(root.tagName)}, not GraphML`);
  const [graph, another] = root.getElementsByTagNameNS("*", "graph");
  if (another) throw listing.error(another.lineNumber, "there is a second or a nested graph, and only one can be read");
  const parts = graph ? childrenOf(graph) : [];
  const required = (element: Element, name: string): string => {
    const value = element.getAttribute(name);
    if (value === null) throw listing.error(element.lineNumber, `this ${element.localName} has no '${name}'`);
    return value;
  };
  const declared = new Set<string>();
  for (const node of parts.filter(({ localName }) => localName === "node")) {
    const id = required(node, "id");
    if (declared.has(id)) throw listing.error(node.lineNumber, `the node ${quoted(id)} is declared twice`);
    declared.add(id);
  }
  const keys = new Map(childrenOf(root, "key").map((key) => [key.getAttribute("id"), key]));
  for (const part of parts) {
    const { localName, lineNumber } = part;
    if (localName === "hyperedge") throw listing.error(lineNumber, "a hyperedge is no bond between two sites");
    if (localName === "node") listing.addSite(required(part, "id"));
    else if (localName === "edge") {
      const ends = [required(part, "source"), required(part, "target")];
      const unknown = ends.find((end) => !declared.has(end));
      if (unknown !== undefined) throw listing.error(lineNumber, `there is no node ${quoted(unknown)} for this edge`);
      listing.addEdge(ends[0], ends[1], lineNumber);
    } else continue;
    for (const [name, value] of attributesOf(part, keys))
      listing.addAttribute(localName === "node" ? "site" : "edge", name, value, lineNumber);
  }
  return listing.finish();
}

function rootOf(text: string, listing: Listing): Element {
  // Loaded here, so that a program that reads no GraphML starts no slower.
  const { DOMParser }: typeof import("@xmldom/xmldom") = createRequire(import.meta.url)("@xmldom/xmldom");
  let problem: Error | undefined;
  const onError = (_: string, message: string, context?: { locator?: { lineNumber?: number } }): never => {
    problem ??= listing.error(context?.locator?.lineNumber, `this is not well-formed XML: ${message.split("\n")[0]}`);
    throw problem;
  };
  try {
    return new DOMParser({ onError }).parseFromString(text, "text/xml").documentElement as Element;
  } catch (error) {
    throw problem ?? error;
  }
}

function childrenOf(parent: Element, name?: string): Element[] {
  const elements = [...parent.childNodes].filter((node) => node.nodeType === node.ELEMENT_NODE) as Element[];
  return name ? elements.filter(({ localName }) => localName === name) : elements;
}

/** An element's data by name, with the defaults of the keys that it does not give. */
function attributesOf(element: Element, keys: ReadonlyMap<string | null, Element>): Map<string, string> {
  const nameOf = (id: string | null): string => keys.get(id)?.getAttribute("attr.name") ?? id ?? "";
  const attributes = new Map<string, string>();
  for (const [id, key] of keys) {
    const [fallback] = childrenOf(key, "default");
    const applies = [element.localName, "all", null].includes(key.getAttribute("for"));
    if (fallback && applies) attributes.set(nameOf(id), fallback.textContent ?? "");
  }
  for (const data of childrenOf(element, "data"))
    attributes.set(nameOf(data.getAttribute("key")), data.textContent ?? "");
  const inline = element.getAttribute("weight");
  return inline === null ? attributes : attributes.set("weight", inline);
}
