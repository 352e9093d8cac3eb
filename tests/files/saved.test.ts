import { readdirSync, readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { unzipSync, zipSync } from "fflate";
import { expect, test } from "vitest";
import { encodeNpyHeader } from "../../runtime/files/npy-header.js";
import * as wick from "../../runtime/index.js";
import { M, workspace } from "../cli/workspace.js";
import { errors, load as loadModule, thrown } from "../language/harness.js";
import { sample } from "./saved-sample.js";

const { folder, path, write, save: saveArrays } = workspace();
const fixture = fileURLToPath(new URL("fixtures/saved-v1.npz", import.meta.url));
const file = path("state.npz");

function again(value) {
  wick.save(file, value);
  return wick.load(file);
}

/** All that a value holds, with the entries of each tensor as `entries` gives them. */
function spelled(value, entries) {
  if (value instanceof wick.Tensor) {
    const { legs, charge, type, exponent, structure } = value;
    return [legs.join(), String(structure.symmetry), charge, type, exponent, entries(value)];
  }
  if (value instanceof wick.Space) return `${value.symmetry} ${value}`;
  if (value instanceof wick.Graph) return value.data;
  if (typeof value !== "object") return value;
  return [value.constructor.name, Object.entries(value).map(([key, part]) => [key, spelled(part, entries)])];
}

const bytes = ({ data }) => Buffer.from(data.buffer, data.byteOffset, data.byteLength).toString("hex");

test("a file of version 1 opens whole", () => {
  const dense = (tensor) => tensor.toScaledDense();
  expect(spelled(wick.load(fixture), dense)).toEqual(spelled(sample, dense));
});

test("every bit comes back, for any legs, charge and type", () => {
  const Charges = wick.symmetry("U1(n) * Z3(c) * Z2(p) swap n, p");
  const random = new wick.Random(1);
  const tensors = Array.from({ length: 200 }, (_, seed) => {
    const graded = () =>
      wick.space(
        Charges,
        [-1, 2, 0].map((n) => [[n, random.below(3), random.below(2)], random.below(3)]),
      );
    const legs = Array.from({ length: random.below(5) }, () =>
      (random.below(4) ? graded() : wick.space(random.below(3))).leg(random.below(2) ? 1 : -1),
    );
    const directed = legs.filter(({ flow }) => flow !== 0);
    const charge = directed.reduce(
      (sum, { space, flow }) => Charges.combine(sum, space.sectors[1].charge, flow),
      [0, 0, 0],
    );
    const made = wick.random(legs, {
      seed,
      type: ["f64", "c128", "f32", "c64"][seed % 4],
      ...(directed.length > 0 && { charge }),
    });
    return new wick.Tensor(made.structure, made.type, made.data, random.below(5000) - 2500);
  });
  expect(tensors.filter(({ data, charge }) => data.length > 0 && charge.some(Boolean)).length).toBeGreaterThan(30);
  const value = { sample, tensors, odd: JSON.parse('{"__proto__": 1, "kind": "tensor", "": "\\ud800"}') };
  expect(spelled(again(value), bytes)).toEqual(spelled(value, bytes));
});

test("only blocks are stored", () => {
  const V = wick.space(
    wick.symmetry("U1(n)"),
    Array.from({ length: 1000 }, (_, n) => [n, 1]),
  );
  wick.save(file, wick.random([wick.ket(V), wick.bra(V)], { seed: 1 }));
  expect(readFileSync(file).length).toBeLessThan(50_000);
});

test("a program saves a state, and loads it as a type", async () => {
  const { store, restore, wrong } = await loadModule(`
    symmetry F = Z2(p) swap p
    space V = F { 0: 2, 1: 1 }
    let Peps = { graph: Graph, sites: List(Tensor), weights: List(diag _) }
    fn keep(file: String, state: Peps) { save(file, state) }
    export fn store(file: String, w: diag V) {
      save(file, 1)
      let first = load(file, Int)
      keep(file, { graph: chain(2), sites: [random([V], 1), random([~V], 2)], weights: [w] })
      return { first, total: norm(random([~V], 2)) }
    }
    export fn restore(file: String) {
      let state = load(file, Peps)
      return { same: state.graph == chain(2), total: norm(state.sites[1]), w: state.weights[0] }
    }
    export fn wrong(file: String) { return load(file, { graph: Graph, sites: List([V, V]), weights: List(diag _) }) }`);
  const { first, total } = store({ file, w: wick.tensor([3, 2, 1]) });
  const restored = restore({ file });
  expect([first, restored.same, restored.total, restored.w.toArray()]).toEqual([1, true, total, [3, 2, 1]]);
  expect(() => wrong({ file })).toThrow(
    /state.npz does not hold what was asked for: 'value.sites\[0\]' must have 2 legs/,
  );
});

test("what no file can hold is refused, and the old file stays", () => {
  expect(
    errors('export fn main() { save("a", { r: stream(1) })\nreturn load("a", List(Operator)) }').map(([code]) => code),
  ).toEqual(["type-mismatch", "type-mismatch"]);
  wick.save(file, "precious");
  const [before, cyclic] = [readdirSync(folder), []];
  cyclic.push(cyclic);
  expect(() => wick.save(file, { a: [1, () => 2] })).toThrow(/'value.a\[1\]' is a function/);
  expect(() => wick.save(file, new Map())).toThrow(/class Map/);
  expect(() => wick.save(file, cyclic)).toThrow(/contains itself/);
  expect([wick.load(file), readdirSync(folder)]).toEqual(["precious", before]);
});

/** The fixture after a change to its manifest or its members, compressed as numpy.savez_compressed would. */
function edited(change) {
  const members = unzipSync(readFileSync(fixture));
  const stored = Buffer.from(members["manifest.npy"]);
  const manifest = JSON.parse(stored.subarray(stored.indexOf("\n") + 1).toString());
  change(manifest, members);
  const text = Buffer.from(JSON.stringify(manifest));
  members["manifest.npy"] = Buffer.concat([
    encodeNpyHeader({ descr: "|u1", fortranOrder: false, shape: [text.length] }),
    text,
  ]);
  return path(write("edited.npz", Buffer.from(zipSync(members))));
}

const site = (manifest) => manifest.value.fields.sites[0];

test.each([
  [(m) => Object.assign(m, { version: 2 }), /format version 2, and this release of Wick reads up to version 1/],
  [(m) => Object.assign(m, { format: "other" }), /not written by Wick/],
  [
    (m) => Object.assign(site(m), { type: "f32" }),
    /'value.sites\[0\]': it needs f32 .*, but the array 'tensor_0' is f64/,
  ],
  [(m) => site(m).legs.pop(), /it needs f64 of shape/],
  [(m) => Object.assign(site(m), { charge: [1] }), /not a charge of/],
  [(m) => Object.assign(site(m).legs[0], { space: 99 }), /expected a number below/],
  [(m) => m.value.fields.graph.edges.push([0, 7]), /'value.graph': there is no site 7/],
  [(m) => m.value.fields.sites.pop(), /does not mention the array 'tensor_1'/],
  [(_, members) => delete members["tensor_1.npy"], /needs an array 'tensor_1'/],
])("an edited file is refused: %s", (change, reason) => expect(() => wick.load(edited(change))).toThrow(reason));

test("a manifest with null in any place is refused", () => {
  const places = [];
  const walk = (part, place) => {
    for (const [key, inner] of typeof part === "object" ? Object.entries(part) : []) {
      places.push([...place, key]);
      walk(inner, [...place, key]);
    }
  };
  expect(wick.load(edited((manifest) => walk(manifest, []))).title).toBe(sample.title);
  for (const place of places) {
    const nulled = edited((m) =>
      Reflect.set(
        place.slice(0, -1).reduce((part, key) => part[key], m),
        place.at(-1),
        null,
      ),
    );
    expect(() => wick.load(nulled), place.join(".")).toThrow(wick.WickError);
  }
});

test("a foreign, truncated or damaged file is refused", () => {
  expect(() => wick.load(path(saveArrays("foreign.npz", { A: M })))).toThrow(/not written by Wick's save/);
  const whole = readFileSync(fixture);
  for (let length = 0; length < whole.length; length += 97)
    expect(thrown(() => wick.load(path(write("cut.npz", whole.subarray(0, length))))).code).toBe("damaged-file");
  for (const marker of ["wick-value", "tensor_1.npy"]) {
    const changed = Buffer.from(whole);
    changed[whole.indexOf(marker) + 150] ^= 1;
    expect(() => wick.load(path(write("flipped.npz", changed)))).toThrow(/checksum/);
  }
});
