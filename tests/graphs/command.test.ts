import { expect, test } from "vitest";
import { array, M, workspace } from "../cli/workspace.js";

const { write, save, load, wick, json, expectRefusal } = workspace();
const program = write(
  "degrees.wick",
  `export fn main(graph: Graph) {
    let degrees = parallel for v in graph.sites { return len(graph.neighbours(v)) }
    return { graph, degrees }
  }
  export fn size(A: Tensor, others: List(Tensor)) { return norm(A + others[0]) }
  export fn resume(file: String) { return load(file, { graph: Graph }) }`,
);
const running = (file) => ["run", program, "--set", `graph=${file}`];

test("a graph file is an argument, reaches other threads, and is a result", () => {
  const file = write("my graph.csv", "Source,Target\nb,a\nc,a\n");
  const { stdout, stderr } = wick([...running(file), "--out", "out.npz"]);
  expect(stdout).toMatch(/^graph = a graph of 3 sites and 2 edges\n/);
  expect(stderr).toMatch(/my graph.csv: line 1, 'Source Target', is read as a header/);
  expect(load("out.npz").graph).toEqual(array([2, 2], [0, 1, 2, 1]));
  const graph = {
    names: ["b", "a", "c"],
    edges: [
      [0, 1],
      [2, 1],
    ],
  };
  expect(json([...running(file), "--threads", "2"]).result).toEqual({ graph, degrees: [1, 2, 1] });
});

test("a bad file is bad input", () => {
  expectRefusal(running(write("loop.txt", "a b\nb b\n")), /loop.txt, line 2: the site 'b' is joined to itself/);
  expectRefusal(running("absent.txt"), /cannot read absent.txt: no such file/);
  expectRefusal(["run", program], /--set graph=FILE/);
  const foreign = save("foreign.npz", { graph: M });
  expectRefusal(["run", program, "--entry", "resume", "--set", `file=${foreign}`], /foreign.npz was not written by/);
});

test("--in gives tensors of any rank", () => {
  const inputs = save("any.npz", { A: array([1, 2, 1], [1, 3]), others_0: array([1, 2, 1], [2, 1]) });
  expect(json(["run", program, "--entry", "size", "--in", inputs]).result.result).toBeCloseTo(5, 12);
});
