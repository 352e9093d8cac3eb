/** Random programs, each as Wick text and as a direct evaluator. All their numbers are whole, so results are exact. */
import { Random } from "../../runtime/index.js";

const BOUND = 101;
const wrap = (x) => ((x % BOUND) + BOUND) % BOUND;
const node = (text, run) => ({ text, run });

/** The evaluator's values: number, boolean, list, { a, xs }, a tensor as a list of two, and a function of a number. */
export function randomProgram(seed) {
  const random = new Random(seed);
  const pick = (items) => items[random.below(items.length)];
  let count = 0;
  // A name may hide another. A frame holds a cell for each declaration, and a closure keeps the cells that it saw.
  const declare = (scope, type, isMutable = false) => {
    const entry = { name: `${type}${random.below(3)}`, type, isMutable, id: count++ };
    return [[...scope.filter(({ name }) => name !== entry.name), entry], entry];
  };
  const bound = (frame, { id }, value) => ({ ...frame, [id]: { value } });

  function expression(type, scope, depth) {
    const names = scope.filter((entry) => entry.type === type);
    const named = ({ name, id }) => node(name, (frame) => frame[id].value);
    if (names.length > 0 && (depth <= 0 || random.below(4) === 0)) return named(pick(names));
    const of = (...types) => types.map((own) => expression(own, scope, depth - 1));
    const apply = (types, write, compute) => () => {
      const parts = of(...types);
      return node(write(...parts.map(({ text }) => text)), (frame) => compute(...parts.map(({ run }) => run(frame))));
    };
    const lazily = (types, write, compute) => () => {
      const parts = of(...types);
      const run = (frame) => compute(...parts.map((part) => () => part.run(frame)));
      return node(write(...parts.map(({ text }) => text)), run);
    };
    const binding = (write, compute) => () => {
      const [source] = of("list");
      const [inner, item] = declare(scope, "int");
      const [filter, body] = ["bool", "int"].map((own) => expression(own, inner, depth - 1));
      const turn = (frame) => (filter.run(frame) ? [body.run(frame)] : []);
      return node(write(`${item.name} in ${source.text} if ${filter.text}`, body.text), (frame) =>
        compute(source.run(frame).flatMap((value) => turn(bound(frame, item, value)))),
      );
    };
    const closure = () => {
      const [inner, x] = declare(scope, "int");
      const body = expression("int", inner, depth - 1);
      return node(`(fn (${x.name}: Int) => ${body.text})`, (frame) => (value) => body.run(bound(frame, x, value)));
    };
    const constant = random.below(5);
    const ways = {
      int: [
        () => node(`${constant}`, () => constant),
        () => node("draw(r)", (frame) => frame.stream.below(5)),
        apply(
          ["int", "int"],
          (a, b) => `((${a} - ${b}) % ${BOUND})`,
          (a, b) => wrap(a - b),
        ),
        apply(
          ["int", "int"],
          (a, b) => `(${a} * ${b} % ${BOUND})`,
          (a, b) => wrap(a * b),
        ),
        apply(
          ["list", "int"],
          (xs, k) => `item(${xs}, ${k})`,
          (xs, k) => xs[k % xs.length],
        ),
        apply(
          ["record"],
          (r) => `${r}.a`,
          (r) => r.a,
        ),
        apply(
          ["map", "int"],
          (f, x) => `${f}(${x})`,
          (f, x) => f(x),
        ),
        apply(
          ["tensor"],
          (A) => `(round(${A}[=1]) % ${BOUND})`,
          (A) => wrap(A[1]),
        ),
        binding(
          (loop, body) => `((0 + sum(${loop}) ${body}) % ${BOUND})`,
          (xs) => wrap(xs.reduce((a, b) => a + b, 0)),
        ),
      ],
      bool: [
        () => node(`${constant < 3}`, () => constant < 3),
        apply(
          ["int", "int"],
          (a, b) => `(${a} < ${b})`,
          (a, b) => a < b,
        ),
        apply(
          ["int"],
          (a) => `(${a} % 2 == 0)`,
          (a) => a % 2 === 0,
        ),
        lazily(
          ["bool", "bool"],
          (a, b) => `(${a} && !${b})`,
          (a, b) => a() && !b(),
        ),
        lazily(
          ["bool", "bool"],
          (a, b) => `(${a} || ${b})`,
          (a, b) => a() || b(),
        ),
      ],
      list: [
        apply(
          ["int", "int"],
          (a, b) => `[${a}, ${b}]`,
          (a, b) => [a, b],
        ),
        apply(
          ["list", "int"],
          (xs, a) => `[${a}, ..${xs}][0..2]`,
          (xs, a) => [a, xs[0]],
        ),
        apply(
          ["list"],
          (xs) => `reverse(${xs})`,
          (xs) => xs.toReversed(),
        ),
        apply(
          ["record"],
          (r) => `${r}.xs`,
          (r) => r.xs,
        ),
        binding(
          (loop, body) => `[1, 2, ${body} for ${loop}]`,
          (xs) => [1, 2, ...xs],
        ),
      ],
      record: [
        apply(
          ["int", "list"],
          (a, xs) => `({ a: ${a}, xs: ${xs} })`,
          (a, xs) => ({ a, xs }),
        ),
      ],
      tensor: [
        apply(
          ["int", "int"],
          (a, b) => `tensor([${a}, ${b}])`,
          (a, b) => [a, b],
        ),
        apply(
          ["tensor", "tensor"],
          (A, B) => `(${A} - ${B})`,
          (A, B) => A.map((a, k) => a - B[k]),
        ),
        apply(
          ["int", "tensor"],
          (x, A) => `(${x} % 2 * -${A})`,
          (x, A) => A.map((a) => -(x % 2) * a),
        ),
      ],
      map: [closure],
    }[type];
    const choice = lazily(
      ["bool", type, type],
      (c, a, b) => `(if ${c} { ${a} } else { ${b} })`,
      (c, a, b) => (c() ? a() : b()),
    );
    return (depth <= 0 ? ways[0] : pick([...ways, choice]))();
  }

  /** `run` gives "break", "continue" or nothing. Each block ends by recording some values. */
  function block(scope, depth, isInLoop, length) {
    const of = (type, inner = scope) => expression(type, inner, 2);
    if (length === 0) {
      const parts = ["int", "int"].map((type) => of(type));
      return node(`seen = [..seen, ${parts.map(({ text }) => text).join(", ")}]`, (frame) => {
        frame.seen.push(...parts.map(({ run }) => run(frame)));
      });
    }
    const rest = (inner) => block(inner, depth, isInLoop, length - 1);
    const kind = random.below(depth > 0 ? 9 : 6);
    const variables = scope.filter(({ isMutable }) => isMutable);
    if (kind < 3 || variables.length === 0) {
      const type = pick(["int", "bool", "list", "record", "tensor", "map"]);
      const [value, [inner, entry]] = [of(type), declare(scope, type, kind > 0)];
      const after = rest(inner);
      return node(`${entry.isMutable ? "var" : "let"} ${entry.name} = ${value.text}\n${after.text}`, (frame) =>
        after.run(bound(frame, entry, value.run(frame))),
      );
    }
    const first = kind < 6 ? assignment(pick(variables), scope) : nested(kind, scope, depth - 1, isInLoop);
    const after = rest(scope);
    return node(`${first.text}\n${after.text}`, (frame) => first.run(frame) ?? after.run(frame));
  }

  function assignment({ name, id, type }, scope) {
    const of = (own, inner = scope) => expression(own, inner, 2);
    const [position, item] = [of("int"), of("int")];
    // A function that is assigned reads no other, so that none calls itself.
    const whole = of(type, type === "map" ? scope.filter((entry) => entry.type !== "map") : scope);
    const replaced = (xs, frame) => xs.with(position.run(frame) % 2, item.run(frame));
    const part = `[${position.text} % 2] = ${item.text}`;
    const [text, changed] = pick([
      [` = ${whole.text}`, (_, frame) => whole.run(frame)],
      ...(type === "list" ? [[part, replaced]] : []),
      ...(type === "record" ? [[`.xs${part}`, (r, frame) => ({ ...r, xs: replaced(r.xs, frame) })]] : []),
    ]);
    return node(name + text, (frame) => {
      frame[id].value = changed(frame[id].value, frame);
    });
  }

  function nested(kind, scope, depth, isInLoop) {
    if (kind === 6) {
      const holds = expression("bool", scope, 2);
      const [chosen, otherwise] = [0, 1].map(() => block(scope, depth, isInLoop, 2));
      const jump = isInLoop ? pick(["break", "continue", undefined]) : undefined;
      // The draw keeps a jump from being certain at build time, which would leave the rest unreachable.
      const text = `if ${holds.text} {\n${chosen.text}\n${jump ? `if draw(r) < 3 { ${jump} }` : ""} } else {\n${otherwise.text}\n}`;
      return node(text, (frame) =>
        holds.run(frame)
          ? (chosen.run(frame) ?? (jump && frame.stream.below(5) < 3 ? jump : undefined))
          : otherwise.run(frame),
      );
    }
    const isUnrolled = kind === 7 && random.below(2) === 0;
    const parts = isUnrolled ? [0, 1].map(() => expression("int", scope, 1)) : [expression("list", scope, 1)];
    const source = parts.map(({ text }) => text).join(", ");
    const [inner, item] = declare(scope, "int");
    const body = block(inner, depth, !isUnrolled, 3);
    return node(
      `for ${isUnrolled ? `param ${item.name} in [${source}]` : `${item.name} in ${source}`} {\n${body.text}\n}`,
      (frame) => {
        for (const value of parts.flatMap(({ run }) => run(frame)))
          if (body.run(bound(frame, item, value)) === "break") break;
      },
    );
  }

  const body = block([], 2, false, 8);
  const source = `fn draw(r: Random) { return below(r, 5) }
fn item(xs: List(Int), k: Int) { return xs[k % len(xs)] }
export fn main(r: Random = ${seed}) {
var seen = []
${body.text}
return seen
}`;
  const frame = { stream: new Random(seed), seen: [] };
  body.run(frame);
  return { source, wanted: frame.seen };
}
