import { namesOf, times, type Variant } from "./variant.js";

/** Independent sums hide the latency of the additions in a dot product. */
const PARTIAL_SUMS = 4;

/** A longer sum is split in halves, so that its rounding error grows with the logarithm of its length. */
const LONGEST_PLAIN_SUM = 2048;

/** Plain nests of loops over one pair of blocks: elementwise products, permutations, traces and thin products. */
export function loops({ complex, wide, native }: Variant): string {
  const factors = `leftScale: Real, rightScale: Real${complex ? ", leftImaginary: Real, rightImaginary: Real" : ""}`;
  const passed = namesOf(factors);
  /** Defines `re`, and `im`, as the product of the entries at two offsets. */
  const multiply = (leftAt: string, rightAt: string): string =>
    complex
      ? `const a = leftScale * left[${leftAt}];
         const b = leftImaginary * left[${leftAt} + 1];
         const c = rightScale * right[${rightAt}];
         const d = rightImaginary * right[${rightAt} + 1];
         const re = a * c - b * d;
         const im = a * d + b * c;`
      : `const re = leftScale * left[${leftAt}] * (rightScale * right[${rightAt}]);`;
  const parts = (line: (part: string, offset: string) => string): string =>
    complex ? `${line("re", "")}\n${line("im", " + 1")}` : line("re", "");
  const eitherWay = (loop: (operator: string) => string): string =>
    `if (accumulates) { ${loop("+=")} } else { ${loop("=")} }`;
  const elementwise = (leftAt: string, rightAt: string, resultAt: string): string =>
    eitherWay(
      (operator) => `for (let i = 0; i < size; i++) {
        ${multiply(leftAt, rightAt)}
        ${parts((part, offset) => `result[${resultAt}${offset}] ${operator} ${part};`)}
      }`,
    );
  const total = (name: string): string => Array.from({ length: PARTIAL_SUMS }, (_, sum) => `${name}${sum}`).join(" + ");
  const scaled = (side: string, at: string): string =>
    `${complex ? `pairs(${side}Scale, ${side}Imaginary)` : `${side}Scale`} * load(${side} + ${at})`;
  const vectorSum = `
    if (leftStride === WIDTH && rightStride === WIDTH && size * WIDTH >= ${PARTIAL_SUMS} * LANES) {
      ${times(PARTIAL_SUMS, (sum) => `let straight${sum} = splat(0.0); ${complex ? `let crossed${sum} = splat(0.0);` : ""}`)}
      done = size - (size % (${PARTIAL_SUMS} * VECTOR_ELEMENTS));
      for (let i = 0; i < done * WIDTH; i += ${PARTIAL_SUMS} * LANES) {
        ${times(
          PARTIAL_SUMS,
          (sum) => `const x${sum} = ${scaled("left", `i + ${sum} * LANES`)};
            const y${sum} = ${scaled("right", `i + ${sum} * LANES`)};
            straight${sum} += x${sum} * y${sum};
            ${complex ? `crossed${sum} += x${sum} * swapPairs(y${sum});` : ""}`,
        )}
      }
      reSum = sumLanes(${complex ? `pairs(1.0, -1.0) * (${total("straight")})` : total("straight")});
      ${complex ? `imSum = sumLanes(${total("crossed")});` : ""}
    }`;
  const hasVectorSum = wide || !complex;
  const sum = "size: Int, left: Reals, leftStride: Int, right: Reals, rightStride: Int, result: Reals";
  const unitCases = [
    ["WIDTH", "0"],
    ["0", "WIDTH"],
    ["WIDTH", "WIDTH"],
  ].map(([left, right]) => {
    const [leftAt, rightAt] = [left, right].map((stride) => (stride === "0" ? "0" : "i * WIDTH"));
    return `if (resultStride === WIDTH && leftStride === ${left} && rightStride === ${right}) {
      ${elementwise(leftAt, rightAt, "i * WIDTH")}
    } else `;
  });
  return `
/** The innermost loop, where it is summed. */
function sumProducts(${sum}, ${factors}, accumulates: Bool): void {
  ${parts((part) => `let ${part}Sum = 0.0;`)}
  const before = accumulates ? result[0] : 0.0;
  ${complex ? "const imaginaryBefore = accumulates ? result[1] : 0.0;" : ""}
  if (size > ${LONGEST_PLAIN_SUM}) {
    const middle = quotient(size, 128) * 64;
    sumProducts(middle, left, leftStride, right, rightStride, result, ${passed}, false);
    sumProducts(size - middle, left + middle * leftStride, leftStride, right + middle * rightStride, rightStride, result, ${passed}, true);
    ${parts((part, offset) => `${part}Sum = result[0${offset}];`)}
  } else {
    ${hasVectorSum ? `let done = 0; ${vectorSum}` : ""}
    for (let i = ${hasVectorSum ? "done" : 0}; i < size; i++) {
      ${multiply("i * leftStride", "i * rightStride")}
      ${parts((part) => `${part}Sum += ${part};`)}
    }
  }
  result[0] = before + reSum;
  ${complex ? "result[1] = imaginaryBefore + imSum;" : ""}
}

/** The innermost loop, where it runs along the result. Constant strides let the C compiler use vectors. */
function multiplyAlong(${sum}, resultStride: Int, ${factors}, accumulates: Bool): void {
  ${native ? unitCases.join("") : ""} if (rightStride === 0) {
    ${elementwise("i * leftStride", "0", "i * resultStride")}
  } else {
    ${elementwise("i * leftStride", "i * rightStride", "i * resultStride")}
  }
}

/** The innermost loops, where they are too short to be worth starting one by one. */
function runCore(core: Ints, left: Reals, right: Reals, result: Reals, ${factors}, accumulates: Bool): void {
  const entries = core + CORE_FIELDS;
  const end = 3 * core[CORE_ENTRIES];
  const terms = entries + end;
  if (core[CORE_TERMS] === 1) {
    ${eitherWay(
      (operator) => `for (let i = 0; i < end; i += 3) {
        ${multiply("entries[i]", "entries[i + 1]")}
        ${parts((part, offset) => `result[entries[i + 2]${offset}] ${operator} ${part};`)}
      }`,
    )}
    return;
  }
  for (let i = 0; i < end; i += 3) {
    ${parts((part) => `let ${part}Sum = 0.0;`)}
    for (let term = 0; term < 2 * core[CORE_TERMS]; term += 2) {
      ${multiply("entries[i] + terms[term]", "entries[i + 1] + terms[term + 1]")}
      ${parts((part) => `${part}Sum += ${part};`)}
    }
    const to = result + entries[i + 2];
    ${parts((part, offset) => `to[0${offset}] = accumulates ? to[0${offset}] + ${part}Sum : ${part}Sum;`)}
  }
}

function runNest(level: Ints, depth: Int, hasCore: Bool, core: Ints, left: Reals, right: Reals, result: Reals, ${factors}, accumulates: Bool): void {
  if (depth === 0) {
    runCore(core, left, right, result, ${passed}, accumulates);
    return;
  }
  const size = level[LEVEL_SIZE];
  const leftStride = level[LEVEL_LEFT];
  const rightStride = level[LEVEL_RIGHT];
  const resultStride = level[LEVEL_RESULT];
  if (depth > 1 || hasCore) {
    for (let i = 0; i < size; i++) {
      const isBegun = accumulates || (resultStride === 0 && i > 0);
      runNest(level + LEVEL_FIELDS, depth - 1, hasCore, core, left + i * leftStride, right + i * rightStride, result + i * resultStride, ${passed}, isBegun);
    }
  } else if (resultStride === 0) {
    sumProducts(size, left, leftStride, right, rightStride, result, ${passed}, accumulates);
  } else {
    multiplyAlong(size, left, leftStride, right, rightStride, result, resultStride, ${passed}, accumulates);
  }
}`.replaceAll("[0 + 1]", "[1]");
}
