import { chmodSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { array, bin, filled, M, workspace } from "./workspace.js";

const { wick, json, write, save, load, path, expectRefusal, expectHarmlessRefusal } = workspace();

const program = write(
  "my model.wick",
  `param N = 2
space V = N
symmetry Parity = Z2(p) swap p
space F = Parity { 0: 1, 1: 1 }

export fn main(A: [V, V], factor: Scalar = 1) {
  let square[i, k] = factor * A[i, j] * A[j, k]
  let trace = A[i, i]
  return { square, trace }
}

export fn echo(count: Int, beta: Real = 0.5, name: String = "none", flag: Bool = false) {
  return { count, beta, name, flag, N }
}

export fn chain(T: List([V, V])) {
  let C[i, k] = T[0][i, j] * T[1][j, k]
  return { C, T }
}

export fn supertrace(G: [F, ~F]) {
  let value = G[i, i]
  return { value }
}

export fn outer(x: [_]) {
  let R[a, b, c, d] = x[a] * x[b] * x[c] * x[d]
  return { R }
}
`,
);
const matrix = save("a matrix.npz", { A: M });
const run = (...args) => json(["run", program, ...args]);

describe("arguments and results", () => {
  test("tensors come by argument name and leave by field name", () => {
    expect(run("--in", matrix, "--out", "my results.npz", "--backend", "js")).toEqual({
      result: {
        square: [
          [7, 10],
          [15, 22],
        ],
        trace: 5,
      },
      backend: "js",
      seconds: expect.any(Number),
      peakBytes: expect.any(Number),
    });
    expect(load("my results.npz")).toEqual({ square: array([2, 2], [7, 10, 15, 22]), trace: array([], [5]) });
    expect(wick(["run", program, "--in", matrix]).stdout).toBe("square = [[7, 10],\n          [15, 22]]\ntrace = 5\n");
  });

  test("a scalar result is saved in its element type", () => {
    run("--in", save("single.npz", { A: { ...M, type: "f32" } }), "--out", "single results.npz");
    expect(load("single results.npz").trace).toEqual(array([], [5], "f32"));
  });

  test("--set gives params and arguments, and text stays text", () => {
    const name = '"); process.exit(7); // a=b';
    const sets = ["count=3", "beta=-1e-2", `name=${name}`, "flag=true", "N=5"].flatMap((text) => ["--set", text]);
    expect(run("--entry", "echo", ...sets).result).toEqual({ count: 3, beta: -0.01, name, flag: true, N: 5 });
  });

  test("a complex argument comes from --set or from a 0-d array", () => {
    const inputs = save("factor.npz", { A: M, factor: array([], [0, 2], "c128") });
    expect(run("--in", inputs).result.square[0][0]).toEqual({ re: 0, im: 14 });
    expect(run("--in", inputs, "--set", "factor=1-i").result.square[0][0]).toEqual({ re: 7, im: -7 });
  });

  test.each([
    ["numbered keys", { T_0: M, T_1: array([2, 2], [0, 1, 1, 0]) }],
    ["one stacked array", { T: array([2, 2, 2], [1, 2, 3, 4, 0, 1, 1, 0]) }],
  ])("a list comes from %s and leaves as numbered keys", (_, arrays) => {
    run("--entry", "chain", "--in", save("list.npz", arrays), "--out", "list results.npz");
    const expected = { C: array([2, 2], [2, 1, 4, 3]), T_0: M, T_1: array([2, 2], [0, 1, 1, 0]) };
    expect(load("list results.npz")).toEqual(expected);
  });

  test("an array that nothing uses is named, since it may be a misspelt argument", () => {
    expect(wick(["run", program, "--in", save("extra.npz", { A: M, factr: array([], [2]) })]).stderr).toMatch(
      /'factr'/,
    );
  });

  test("each field beyond range has its own exponent", () => {
    const args = ["--in", save("huge.npz", { A: array([2, 2], [2 ** 600, 0, 0, 0]) })];
    const { result, exponent2 } = run(...args);
    expect(Math.log2(result.square[0][0]) + exponent2.square).toBe(1200);
    expect([result.trace, exponent2.trace]).toEqual([2 ** 600, 0]);
    expectHarmlessRefusal(["run", program, ...args], /'square' is about 10\^361/);
  });
});

describe("bad input leaves the output as it was", () => {
  const cut = readFileSync(path(matrix)).subarray(0, 150);

  test.each([
    ["a wrong shape", ["--in", save("shape.npz", { A: filled([2, 3], 1) })], /'A' must have shape \(2, 2\)/],
    ["a missing tensor", ["--in", save("other.npz", { B: M })], /no array 'A'.*\n.*it holds 'B'/],
    ["no file of tensors", [], /'A' of 'main' is missing/],
    ["a gap in a list", ["--entry", "chain", "--in", save("gap.npz", { T_0: M, T_2: M })], /no array 'T_1'/],
    [
      "data that breaks its symmetry",
      ["--entry", "supertrace", "--in", save("G.npz", { G: M })],
      /'G'.*\[0, 0\].*\[0, 1\]/s,
    ],
    ["a damaged file", ["--in", write("cut.npz", cut)], /cut.npz is damaged/],
    ["a result too large", ["--entry", "outer", "--in", save("x.npz", { x: filled([3000], 1) })], /needs .*TiB/],
    ["a misspelt key", ["--in", matrix, "--set", "facter=2"], /did you mean 'factor'/],
    ["a misspelt entry", ["--entry", "ecoh"], /did you mean 'echo'/],
    ["a value of the wrong type", ["--entry", "echo", "--set", "count=1.5"], /'count' must be a whole number/],
    ["a pasted minus sign", ["--entry", "echo", "--set", "count=−1"], /typographic minus/],
    ["a tensor in --set", ["--set", "A=1"], /--set cannot give the argument 'A'/],
  ])("%s", (_, args, cause) => expectHarmlessRefusal(["run", program, ...args], cause));

  test("a result whose blocks are small, but whose dense form is too large", () => {
    const source = `symmetry Q = U1(n)
space V = Q { 0: 1, 1: 300 }
export fn main(x: [V]) {
  let R[a, b, c, d, e] = x[a] * x[b] * x[c] * x[d] * x[e]
  return { R }
}`;
    const inputs = save("sparse.npz", { x: array([301], [1, ...Array(300).fill(0)]) });
    const args = ["run", write("sparse.wick", source), "--in", inputs];
    expect(json(args).result).toEqual({ R: { shape: Array(5).fill(301) } });
    expectHarmlessRefusal(args, /dense form of the result 'R' needs .*TiB/);
  });

  test("a program with an error", () => {
    const broken = write("broken.wick", "export fn main() {\n  return { x: nothing }\n}\n");
    expectHarmlessRefusal(["run", broken], /broken.wick:2:15/);
  });
});

describe("with no C compiler", () => {
  const bare = { PATH: "", CC: "", XDG_CACHE_HOME: path("bare cache") };

  test("a run falls back to wasm and says so once", () => {
    const { status, stdout, stderr } = wick(["run", program, "--in", matrix, "--repeat", "3", "--json"], bare);
    expect(status, stderr).toBe(0);
    expect(JSON.parse(stdout)).toMatchObject({ backend: "wasm", result: { trace: 5 } });
    expect(stderr.split("\n").filter((line) => line.includes("C compiler"))).toHaveLength(1);
  });

  test("a C compiler that does not work counts as none, in the report too", () => {
    const broken = write("broken-cc", "#!/bin/sh\nexit 1\n");
    chmodSync(path(broken), 0o755);
    const outcome = json(["run", program, "--in", matrix], { ...bare, CC: `./${broken}` });
    expect(outcome).toMatchObject({ backend: "wasm", result: { trace: 5 } });
  });

  test("asking for native is an error", () => {
    const outcome = wick(["run", program, "--in", matrix, "--backend", "native"], bare);
    expect(outcome).toMatchObject({ status: 2, stderr: expect.stringContaining("C compiler") });
  });
});

const cacheHome = workspace().path("cache");

describe("the build cache", () => {
  const source = (value) => `param P = ${value}\nexport fn main(x: Int = 0) { return { sum: P + x } }`;
  const env = { XDG_CACHE_HOME: cacheHome };
  const sum = (file, ...sets) => json(["run", file, ...sets.flatMap((text) => ["--set", text])], env).result.sum;

  test("follows the source and the params", () => {
    const file = write("cached.wick", source(1));
    expect([sum(file), sum(file, "P=10"), sum(file, "x=5"), sum(file)]).toEqual([1, 10, 6, 1]);
    expect(sum(write("cached.wick", source(2)))).toBe(2);
  });

  test("spares a second run the compiler, even with another argument", () => {
    const file = write("quick.wick", source(3));
    const loaded = (...args) => wick(["run", file, ...args], { ...env, NODE_DEBUG: "esm" }, [bin]).stderr;
    const heavy = /chevrotain|ts-morph|dsl\/(check|syntax)|compiler\/(passes|emit\/typescript)/;
    expect(heavy.test(loaded())).toBe(true);
    expect(heavy.exec(loaded("--set", "x=1"))?.[0]).toBeUndefined();
  });

  test("builds again when an entry is damaged", () => {
    const file = write("damaged.wick", source(12345));
    expect(sum(file)).toBe(12345);
    const folder = join(json(["doctor"], env).cacheDirectory, "builds");
    const entries = readdirSync(folder).map((name) => [join(folder, name), readFileSync(join(folder, name), "utf8")]);
    expect(entries.some(([, text]) => text.includes("12345"))).toBe(true);
    for (const [entry, text] of entries) writeFileSync(entry, text.replaceAll("12345", "54321"));
    expect(sum(file)).toBe(12345);
  });

  test("is not needed: a run works where it cannot be written", () => {
    const blocked = path(write("not a folder", ""));
    const report = json(["run", program, "--in", matrix], { XDG_CACHE_HOME: blocked, HOME: blocked });
    expect(report.result.trace).toBe(5);
  });
});

test("source in a legacy code page is refused with its line", () => {
  expectRefusal(["run", write("latin.wick", Buffer.from("\n// café\n", "latin1"))], /not valid UTF-8: line 2/);
});
