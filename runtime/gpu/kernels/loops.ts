import { bindings, entryPoint, type Kernel, repeated } from "./kernel.js";
import { BLOCK, HEAD, OPERAND, partProducts, RUN, TERM, type Widths } from "./step-layout.js";

/**
 * gpu.js keeps every number in an f32, indices too, and divides to within 2.5 units in the last place. Below this bound
 * a quotient is out by one at most, and the products that correct it are exact.
 */
export const EXACT_IN_GPU_JS = 2 ** 22;

/** What differs between the JavaScript of a gpu.js kernel and WGSL. */
interface Dialect {
  readonly declare: string;
  readonly min: string;
  real(whole: string): string;
  /** Declares the quotient, and leaves the remainder in the variable `dividend`. */
  divide(quotient: string, dividend: string, divisor: string): string;
  /** Runs at least once. A software device would run the body once more after a test at the top had failed. */
  repeatWhile(condition: string, body: string): string;
  wrap(body: string, width: number): string;
}

const DIALECTS: Record<Kernel["language"], Dialect> = {
  "gpu.js": {
    declare: "let",
    min: "Math.min",
    real: (whole) => whole,
    divide: (quotient, dividend, divisor) => `
      let ${quotient} = Math.floor((${dividend} + 0.5) / ${divisor});
      ${dividend} -= ${quotient} * ${divisor};
      if (${dividend} < 0) { ${quotient} -= 1; ${dividend} += ${divisor}; }
      if (${dividend} >= ${divisor}) { ${quotient} += 1; ${dividend} -= ${divisor}; }`,
    repeatWhile: (condition, body) => `do { ${body} } while (${condition});`,
    wrap: (body, width) => `function (table, gauges, left, right) {
      let thread = this.thread.x;
      ${body}
      return ${width === 1 ? "total0" : "[total0, total1]"};
    }`,
  },
  wgsl: {
    declare: "var",
    min: "min",
    real: (whole) => `f32(${whole})`,
    divide: (quotient, dividend, divisor) => `
      var ${quotient} = ${dividend} / ${divisor};
      ${dividend} -= ${quotient} * ${divisor};`,
    repeatWhile: (condition, body) => `loop { ${body} continuing { break if !(${condition}); } }`,
    wrap: (body, width) =>
      bindings("read gauges: f32", "read left: f32", "read right: f32", "read_write result: f32") +
      entryPoint(`
      if (thread >= table[${HEAD.SIZE}] * table[${HEAD.PAIR_SHARES}] * table[${HEAD.DEPTH_SHARES}]) { return; }
      ${body}
      ${repeated(width, (part) => `result[thread * ${width} + ${part}] = total${part};`)}`),
  },
};

export interface LoopPattern {
  readonly widths: Widths;
  /** The numbers of levels. */
  readonly kept: number;
  readonly summed: number;
  /** One pair of blocks in one share, so that every word of the table has a fixed place. */
  readonly isLone: boolean;
}

/** One thread for each element of the result, in each share of the sums. Takes gauges, left, right and result. */
export function loopKernel(language: Kernel["language"], pattern: LoopPattern): Kernel {
  const dialect = DIALECTS[language];
  return {
    key: `loops ${language} ${pattern.widths} ${pattern.kept} ${pattern.summed} ${pattern.isLone}`,
    language,
    source: () => dialect.wrap(locating(dialect, pattern) + summing(dialect, pattern), pattern.widths[2]),
  };
}

/** Finds the thread's share, its block, and its digit on each kept level. */
function locating({ declare, divide }: Dialect, { kept, isLone }: LoopPattern): string {
  const blockWords = BLOCK.WORDS + 2 * kept;
  const searching = `
    ${declare} items = table[${HEAD.ITEMS}];
    ${divide("pairShare", "item", "items")}
    ${declare} pairShares = table[${HEAD.PAIR_SHARES}];
    ${declare} depthShares = table[${HEAD.DEPTH_SHARES}];
    ${divide("depthShare", "pairShare", "pairShares")}
    ${declare} candidates = table[${HEAD.BLOCKS}];
    while (candidates > 1) {
      ${divide("passed", "candidates", "2")}
      candidates += passed;
      if (table[block + passed * ${blockWords} + ${BLOCK.FIRST_ITEM}] <= item) { block += passed * ${blockWords}; }
    }
    item -= table[block + ${BLOCK.FIRST_ITEM}];`;
  const splitting = (level: number): string => `
    ${declare} size${level} = table[block + ${BLOCK.WORDS + level}];
    ${divide(`digit${level - 1}`, `digit${level}`, `size${level}`)}`;
  return `
    ${declare} item = thread;
    ${declare} block = ${HEAD.WORDS};
    ${isLone ? "" : searching}
    ${declare} digit${kept - 1} = item;
    ${repeated(kept - 1, (turn) => splitting(kept - 1 - turn))}`;
}

function summing(dialect: Dialect, pattern: LoopPattern): string {
  const { declare, real, repeatWhile } = dialect;
  const { widths, kept, summed, isLone } = pattern;
  const recordWords = OPERAND.WORDS + kept + 2 * summed;
  const begin = (side: string, record: string | number): string => `
    ${declare} ${side}Block = ${record};
    ${declare} ${side}Start = table[${side}Block + ${OPERAND.OFFSET}];
    ${repeated(kept, (level) => `${side}Start += digit${level} * table[${side}Block + ${OPERAND.WORDS + level}];`)}`;
  const addingPair = (left: string | number, right: string | number): string => `
    ${begin("left", left)}
    ${begin("right", right)}
    ${declare} factor = ${real(`table[term + ${TERM.SIGN}] * ${ofPair(OPERAND.SIGN)}`)};
    ${summed > 0 ? runs(dialect, pattern) : addedToTotal(dialect, widths, multiplying(dialect, widths, "Start"))}`;
  const firstRecord = HEAD.WORDS + BLOCK.WORDS + 2 * kept;
  const lonePair = `
    ${declare} term = ${firstRecord + 2 * recordWords};
    ${addingPair(firstRecord, firstRecord + recordWords)}`;
  const recordIn = (field: number): string => `table[term + ${field}] + pair * ${recordWords}`;
  const nextPair = `
    ${declare} pairs = table[term + ${TERM.PAIRS}];
    if (pair < pairs) { ${addingPair(recordIn(TERM.LEFT), recordIn(TERM.RIGHT))} }
    pair += pairShares;
    if (pair >= pairs) { pair = pairShare; term += ${TERM.WORDS}; }`;
  const allPairs = `
    ${declare} term = table[block + ${BLOCK.FIRST_TERM}];
    ${declare} endTerm = table[block + ${BLOCK.END_TERM}];
    ${declare} pair = pairShare;
    if (term < endTerm) { ${repeatWhile("term < endTerm", nextPair)} }`;
  return `
    ${declare} leftScale0 = -gauges[table[${HEAD.LEFT_GAUGE}]];
    ${declare} rightScale0 = -gauges[table[${HEAD.RIGHT_GAUGE}]];
    ${declare} leftScale1 = leftScale0 * ${real(`table[${HEAD.LEFT_IMAGINARY}]`)};
    ${declare} rightScale1 = rightScale0 * ${real(`table[${HEAD.RIGHT_IMAGINARY}]`)};
    ${repeated(widths[2], (part) => `${declare} total${part} = 0.0;`)}
    ${isLone ? lonePair : allPairs}`;
}

/** Goes through this share of a pair's depth. */
function runs(dialect: Dialect, { widths, kept, summed, isLone }: LoopPattern): string {
  const { declare, divide, min, repeatWhile } = dialect;
  const [strides, last] = [OPERAND.WORDS + kept, summed - 1];
  const sides = (line: (side: string) => string): string => `${line("left")}\n${line("right")}`;
  const oneTerm = `
    ${multiplying(dialect, widths, "At")}
    ${sides((side) => `${side}At += ${side}Stride${last};`)}
    next += 1;`;
  const row = `
    ${declare} at${last} = next;
    ${repeated(last, (turn) => divide(`at${last - turn - 1}`, `at${last - turn}`, `extent${last - turn}`))}
    ${sides((side) => `${declare} ${side}At = ${side}Start;`)}
    ${repeated(summed, (level) => sides((side) => `${side}At += at${level} * ${side}Stride${level};`))}
    ${declare} rowEnd = ${min}(runEnd, next + extent${last} - at${last});
    ${repeatWhile("next < rowEnd", oneTerm)}`;
  const run = `${declare} runEnd = ${min}(end, next + ${RUN}); ${repeatWhile("next < runEnd", row)}`;
  const narrowing = `
    ${declare} roundedUp = end + depthShares - 1;
    ${divide("each", "roundedUp", "depthShares")}
    next = depthShare * each;
    end = ${min}(end, next + each);`;
  return `
    ${repeated(summed, (level) => `${declare} extent${level} = ${ofPair(strides + summed + level)};`)}
    ${repeated(summed, (level) => sides((side) => `${declare} ${side}Stride${level} = table[${side}Block + ${strides + level}];`))}
    ${declare} next = 0;
    ${declare} end = ${ofPair(OPERAND.DEPTH)};
    ${isLone ? "" : narrowing}
    if (next < end) { ${repeatWhile("next < end", addedToTotal(dialect, widths, run))} }`;
}

function ofPair(field: number): string {
  return `table[leftBlock + ${field}] * table[rightBlock + ${field}]`;
}

function addedToTotal({ declare }: Dialect, widths: Widths, adding: string): string {
  return `
    ${repeated(widths[2], (part) => `${declare} sum${part} = 0.0;`)}
    ${adding}
    ${repeated(widths[2], (part) => `total${part} += factor * sum${part};`)}`;
}

/** The minimum changes no value. It keeps the driver, which may reassociate, from multiplying before it scales. */
function multiplying({ declare, min }: Dialect, widths: Widths, place: string): string {
  const load = (side: string, part: number): string =>
    `${declare} ${side}${part} = ${min}(${side}[${side}${place} + ${part}] * ${side}Scale${part}, 3.0e38);`;
  return [
    repeated(widths[0], (part) => load("left", part)),
    repeated(widths[1], (part) => load("right", part)),
    ...partProducts(widths).map(([part, left, right, sign]) => `sum${part} ${sign}= left${left} * right${right};`),
  ].join("\n");
}
