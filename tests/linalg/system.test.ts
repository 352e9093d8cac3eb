import { afterEach, describe, expect, test, vi } from "vitest";
import { withSettings } from "../../runtime/index.js";
import { builtinSolver } from "../../runtime/linalg/builtin.js";
import { activeLapack, solver } from "../../runtime/linalg/dense.js";
import { routed } from "../../runtime/linalg/routing.js";
import { systemSolver } from "../../runtime/linalg/system.js";
import { workspace } from "../cli/workspace.js";
import { BACKENDS } from "../support/backends.js";
import {
  adjoint,
  build,
  codeOf,
  expectEig,
  expectEigh,
  expectSvd,
  gaussian,
  lapack,
  pack,
  plus,
} from "./solvers-support.js";

const { json } = workspace();

afterEach(() => vi.unstubAllEnvs());

/** The library, with a log. The routines that `failing` matches do their work, and then report that they did not converge. */
function watched(failing = /^$/) {
  const [calls, threads] = [[], []];
  const call = (routine, ...parameters) => {
    const info = lapack.call(routine, ...parameters);
    const isQuery = parameters.includes(-1);
    calls.push(isQuery ? "query" : routine.slice(1));
    return !isQuery && failing.test(routine) ? 1 : info;
  };
  const useThreads = (count) => {
    threads.push(count);
    lapack.useThreads(count);
  };
  return { calls, threads, solver: systemSolver({ call, useThreads }) };
}

describe.skipIf(!lapack)("the system solver", () => {
  describe.each([false, true])("complex: %s", (complex) => {
    const a = gaussian(30, 30, complex, 1);
    const hermitian = plus(a, adjoint(a));

    test("a slower driver takes over from one that does not converge", () => {
      const { calls, solver } = watched(/gesdd|evd/);
      expectSvd(solver, [gaussian(30, 9, complex, 2), gaussian(9, 30, complex, 3)], complex);
      expectEigh(solver, [hermitian], complex);
      const last = complex ? ["heevd", "heev"] : ["syevd", "syev"];
      expect(calls.filter((name) => name !== "query")).toEqual(["gesdd", "gesvd", "gesdd", "gesvd", ...last]);
    });

    test("the built-in solver takes over when every driver fails", () => {
      const { solver } = watched(/./);
      for (const operation of ["svd", "eigh", "eig"]) {
        expect(codeOf(() => solver[operation](pack([hermitian], complex)))).toBe("no-convergence");
      }
      const both = routed(solver, builtinSolver, () => false);
      expectSvd(both, [a], complex);
      expectEigh(both, [hermitian], complex);
      expectEig(both, [a], complex);
    });

    test("large matrices run on the threads of the settings, but for elimination", () => {
      const { threads, solver } = watched();
      const square = gaussian(170, 170, complex, 4);
      withSettings({ threads: 1 }, () => solver.svd(pack([square], complex)));
      withSettings({ threads: 3 }, () => {
        expectSvd(solver, [square], complex);
        const large = pack([gaussian(300, 300, complex, 4)], complex);
        const { data } = solver.solve(large, large);
        const isDiagonal = (at) => at % (301 * (complex ? 2 : 1)) === 0;
        expect(data.every((value, at) => Math.abs(value - Number(isDiagonal(at))) < 1e-10)).toBe(true);
      });
      expect(threads).toEqual([1, 3, 1]);
    });
  });

  test("only the large matrices of a batch reach the library, and a shape asks for its workspace once", () => {
    const { calls, solver } = watched();
    const matrices = [2, 20, 3, 20, 4].map((n, seed) => gaussian(n, n + 1, false, seed));
    expectSvd(
      routed(solver, builtinSolver, (_, rows) => rows < 10),
      matrices,
      false,
    );
    expect(calls).toEqual(["query", "gesdd", "gesdd"]);
  });
});

describe.skipIf(!BACKENDS.includes("native"))("the choice of a library", () => {
  test.skipIf(!lapack)("follows WICK_LAPACK and the back end, and doctor reports it", () => {
    vi.stubEnv("WICK_LAPACK", lapack.path);
    expect(activeLapack().path).toBe(lapack.path);
    expect(withSettings({ backend: "js" }, activeLapack)).toBeUndefined();
    vi.stubEnv("WICK_LAPACK", "none");
    expect(activeLapack()).toBeUndefined();
    expect(json(["doctor"], { WICK_LAPACK: lapack.path }).lapack).toContain(lapack.path);
    expect(json(["doctor"], { WICK_LAPACK: "none" }).lapack).toBeNull();
  });

  test.skipIf(!lapack)("gives it the large matrices of a batch", () => {
    vi.stubEnv("WICK_LAPACK", lapack.path);
    const call = vi.spyOn(activeLapack(), "call");
    const sizes = [3, 260, 0, 5];
    const { values } = solver().eigh(
      pack(
        sizes.map((n) => build(n, n, (i, j) => Number(Math.abs(i - j) === 1))),
        false,
      ),
    );
    const exact = sizes.flatMap((n) =>
      Array.from({ length: n }, (_, k) => -2 * Math.cos((Math.PI * (k + 1)) / (n + 1))),
    );
    expect([...values]).toEqual(exact.map((value) => expect.closeTo(value, 13)));
    expect(new Set(call.mock.calls.map(([routine, , , n]) => `${routine} ${n}`))).toEqual(new Set(["dsyevd 260"]));
  });

  test("a path that cannot be loaded is named", () => {
    vi.stubEnv("WICK_LAPACK", "./missing.so");
    expect(codeOf(solver)).toBe("bad-lapack");
    expect(json(["doctor"]).lapackError).toMatch(/'\.\/missing\.so', which cannot be loaded/);
  });

  test.skipIf(process.platform !== "linux")("a library of another kind is refused", () => {
    vi.stubEnv("WICK_LAPACK", "libm.so.6");
    expect(solver).toThrow(/it has no dgesdd/);
  });
});
