import { expect, test } from "vitest";
import { fromDense, norm, scale, tensor } from "../../runtime/index.js";

const onesIn = (data) => fromDense({ type: "f64", shape: [data.length], data: data.fill(1) });

test.each([2 ** 16, 2 ** 20])("the memory of %i disposed elements serves one result after another", (length) => {
  const ones = tensor(new Float64Array(length).fill(1));
  for (const factor of [2, 3, 4]) {
    const result = scale(ones, factor);
    expect(norm(result).toValue()).toBe(factor * Math.sqrt(length));
    result.dispose();
    expect(() => result.toDense()).toThrow("after dispose()");
  }
});

test("a tensor outlives the disposal of its neighbour in a caller's buffer", () => {
  const both = new Float64Array(2 ** 17);
  const [first, second] = [both.subarray(0, 2 ** 16), both.subarray(2 ** 16)].map(onesIn);
  first.dispose();
  expect(norm(scale(second, 2)).toValue()).toBe(512);
});

test("memory that threads share is left alone", () => {
  const shared = new Float64Array(new SharedArrayBuffer(2 ** 19));
  onesIn(shared).dispose();
  expect(norm(scale(onesIn(shared), 2)).toValue()).toBe(512);
  expect(shared.every((entry) => entry === 1)).toBe(true);
});
