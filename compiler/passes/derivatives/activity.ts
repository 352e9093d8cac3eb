/**
 * Finds the expressions that may depend on the argument of a derivative, and the derivatives whose result depends on it
 * through something that has none. It follows calls and closures, and tells the fields of a record apart.
 */
import type { Block, Expression, Position, Program, Routine, Variable } from "../../ir/nodes.js";
import { callingBack, type RuntimeFunction } from "../../ir/primitives.js";
import { codeOf, visitBlock } from "../../ir/walk.js";
import {
  type Activation,
  ANY_ITEM,
  type Break,
  type Closure,
  type Flow,
  HOST,
  INERT,
  isDependence,
  itemOf,
  join,
  listOf,
  type Mark,
  mapMarks,
  marked,
  marksOf,
  partOf,
  type Source,
  varies,
  withParts,
} from "./flow.js";
import { OF_DERIVATIVE, OF_HOST, type Operation, treatmentOf } from "./operations.js";

export interface Activity {
  readonly varying: ReadonlySet<Expression>;
  readonly breaks: readonly Break[];
  /** For each `withPullback` whose rule reads a variable from outside it, that variable. The rule runs later. */
  readonly lateReads: ReadonlyMap<Derivative, Variable>;
}

type Derivative = Extract<Expression, { kind: "derivative" }>;

/** Further chains of calls to one routine share an activation, which ends a recursion. */
const MOST_ACTIVATIONS = 256;

/** Up to this depth, a derivative that is reached from inside itself is told apart from the one around it. */
const MOST_NESTED = 3;

const FROM_HOST = marked([HOST]);

export function activityOf(program: Program): Activity {
  let isWanted = false;
  for (const procedure of program.procedures)
    visitBlock(codeOf(procedure), (part) => {
      isWanted ||= part.kind === "derivative";
    });
  return isWanted ? new Analysis(program).run() : { varying: new Set(), breaks: [], lateReads: new Map() };
}

/** Where the walk is. */
interface Place {
  readonly activation: Activation;
  readonly at: Position | undefined;
  /** The routines that are being walked, with their activations. A call to one of them is a recursion. */
  readonly stack: ReadonlyMap<Routine, Activation>;
  /** The derivatives that are being taken. */
  readonly taking: readonly Derivative[];
  /** The `withPullback` whose rule is being walked. */
  readonly rule?: Derivative;
}

class Analysis {
  private readonly varying = new Set<Expression>();
  private readonly breaks = new Set<Break>();
  private readonly lateReads = new Map<Derivative, Variable>();
  private readonly counts = new Map<Routine, number>();
  private readonly shared = new Map<Closure, Activation>();
  private readonly procedures: readonly Closure[];
  private round = 0;
  private hasChanged = true;

  constructor(private readonly program: Program) {
    this.procedures = program.procedures.map((routine) => ({ kind: "closure", routine, outer: undefined }));
  }

  run(): Activity {
    const place: Place = { activation: activationIn(undefined), at: undefined, stack: new Map(), taking: [] };
    const site: Expression = { kind: "literal", value: 0 };
    for (; this.hasChanged; this.round++) {
      this.hasChanged = false;
      this.program.procedures.forEach(({ exported, parameters }, number) => {
        if (!exported) return;
        const defaults = parameters.flatMap((own) => (own.default ? [this.flowOf(own.default, place)] : []));
        this.handOver([marked([this.procedures[number]]), ...defaults], site, place);
      });
    }
    return { varying: this.varying, breaks: [...this.breaks], lateReads: this.lateReads };
  }

  private walk(block: Block, around: Place): void {
    const { activation } = around;
    for (const statement of block) {
      const place = { ...around, at: statement.at };
      const flow = statement.value ? this.flowOf(statement.value, place) : INERT;
      if ("variable" in statement)
        this.store(activation, statement.variable, statement.kind === "for" ? itemOf(flow) : flow);
      if (statement.kind === "return") activation.result = this.joined(activation.result, flow);
      if ("blocks" in statement) for (const inner of statement.blocks) this.walk(inner, place);
    }
  }

  private joined(before: Flow, added: Flow): Flow {
    const after = join(before, added);
    this.hasChanged ||= after !== before;
    return after;
  }

  private store({ flows }: Activation, key: Variable | Expression, flow: Flow): Flow {
    const all = this.joined(flows.get(key) ?? INERT, flow);
    flows.set(key, all);
    return all;
  }

  private flowOf(expression: Expression, place: Place): Flow {
    const flow = this.compute(
      expression,
      "at" in expression && expression.at ? { ...place, at: expression.at } : place,
    );
    if (!this.varying.has(expression) && varies(flow)) {
      this.varying.add(expression);
      this.hasChanged = true;
    }
    return flow;
  }

  private compute(expression: Expression, place: Place): Flow {
    const { activation } = place;
    const given = "operands" in expression ? expression.operands.map((operand) => this.flowOf(operand, place)) : [];
    switch (expression.kind) {
      case "literal":
      case "space":
      case "loaded":
        return INERT;
      case "variable":
        return this.read(expression.variable, place);
      case "extern":
        return FROM_HOST;
      case "lambda":
        return marked([
          once(
            activation,
            expression,
            HOST,
            (): Closure => ({ kind: "closure", routine: expression, outer: activation }),
          ),
        ]);
      case "list":
        return expression.operands.some(({ kind }) => kind === "spread")
          ? listOf(given.reduce(join))
          : withParts(given.map((item, at) => [String(at), item]));
      case "spread":
        return itemOf(given[0]);
      case "record":
        return withParts(given.map((field, at) => [expression.names[at], field]));
      case "select":
        return expression.isProperty ? INERT : partOf(given[0], expression.key);
      case "choice":
        return join(given[1], given[2]);
      case "checked":
      case "typed":
        return given[0];
      case "contract":
        return marked(marksOf(...given).filter(isDependence));
      case "call":
        return this.call(this.procedures[expression.callee], given, expression, place);
      case "parallel":
        return listOf(
          this.call(this.procedures[expression.callee], given.with(0, itemOf(given[0])), expression, place),
        );
      case "apply":
        return this.apply(given[0], given.slice(1), expression, place);
      case "derivative":
        return this.derivative(expression, given, place);
      case "primitive":
      case "runtime":
        return this.operation(expression, given, place);
    }
  }

  private read(variable: Variable, { activation, rule }: Place): Flow {
    const owner = ownerOf(variable, activation);
    if (rule && owner && variable.mutable && variable.name && !owner.rules.has(rule))
      this.lateReads.set(rule, variable);
    return owner?.flows.get(variable) ?? INERT;
  }

  private call(closure: Closure, given: readonly Flow[], site: Expression, place: Place): Flow {
    const { routine } = closure;
    const running = place.stack.get(routine);
    const activation =
      running && running.outer === closure.outer
        ? running
        : once(place.activation, site, closure, () => this.activationFor(closure));
    for (const [at, { variable }] of routine.parameters.entries()) this.store(activation, variable, given[at] ?? INERT);
    if (place.rule) activation.rules.add(place.rule);
    if (activation.round < this.round) {
      activation.round = this.round;
      this.walk(routine.body, { ...place, activation, stack: new Map(place.stack).set(routine, activation) });
    }
    return activation.result;
  }

  private activationFor(closure: Closure): Activation {
    const count = this.counts.get(closure.routine) ?? 0;
    this.counts.set(closure.routine, count + 1);
    if (count < MOST_ACTIVATIONS) return activationIn(closure.outer);
    if (!this.shared.has(closure)) this.shared.set(closure, activationIn(closure.outer));
    return this.shared.get(closure) as Activation;
  }

  private apply(callee: Flow, given: readonly Flow[], site: Expression, place: Place): Flow {
    return [...callee.marks].reduce((result, mark) => {
      if (mark.kind === "closure") return join(result, this.call(mark, given, site, place));
      if (mark !== HOST) return result;
      const answers = this.handOver(given, site, place);
      return join(result, marked([HOST, ...this.broken(marksOf(...given, answers), OF_HOST, site, place)]));
    }, INERT);
  }

  /** The host may call every closure among some values, and those that they return. */
  private handOver(values: readonly Flow[], site: Expression, place: Place): Flow {
    const closures = new Set(marksOf(...values).filter((mark) => mark.kind === "closure"));
    let results = INERT;
    for (const closure of closures) {
      const given = closure.routine.parameters.map(() => FROM_HOST);
      const marks = marksOf(this.call(closure, given, site, place));
      results = join(results, marked(marks));
      for (const mark of marks) if (mark.kind === "closure") closures.add(mark);
    }
    return results;
  }

  /** The dependences that are left after something without a derivative. */
  private broken(marks: readonly Mark[], why: Pick<Break, "reason" | "hint">, site: Expression, place: Place): Break[] {
    const { reason, hint } = why;
    return marks.filter(isDependence).flatMap((mark) => {
      if (mark.kind === "break") return [mark];
      const make = (): Break => ({ kind: "break", source: mark, at: place.at, reason, hint });
      return mark.at ? [once(place.activation, site, mark, make)] : [];
    });
  }

  private operation(operation: Operation, given: readonly Flow[], place: Place): Flow {
    if (operation.name === "map" || operation.name === "flatMap") {
      const each = this.apply(given[1], [itemOf(given[0])], operation, place);
      return listOf(operation.name === "map" ? each : itemOf(each));
    }
    const treatment = treatmentOf(operation);
    if (treatment.kind === "constant") return INERT;
    if (treatment.kind === "moving") {
      const { gives } = treatment;
      if (typeof gives === "number") return marked(marksOf(given[gives]));
      const item = join(itemOf(given[0]), operation.name === "replaced" ? given[2] : INERT);
      return gives === "nothing" ? INERT : gives === "item" ? item : withParts([[ANY_ITEM, item]]);
    }
    const through = treatment.kind === "none" ? undefined : treatment.through;
    const direct = marked(marksOf(...given.filter((_, at) => through?.includes(at) ?? true)).filter(isDependence));
    if (treatment.kind === "solver") return this.solver(operation, given, direct, place);
    const answers = this.apply(calleesOf(operation, given), [direct], operation, place);
    const marks = marksOf(direct, answers).filter(isDependence);
    return marked(treatment.kind === "none" ? this.broken(marks, treatment, operation, place) : marks);
  }

  /** Once a solver records anywhere, it tracks its state wherever it runs, so its closures must be ready for that. */
  private solver(operation: Operation, given: readonly Flow[], direct: Flow, place: Place): Flow {
    const own = once(place.activation, operation, HOST, (): Source => ({ kind: "source" }));
    const state = this.store(place.activation, operation, direct);
    const argument = this.varying.has(operation) ? join(state, marked([own])) : state;
    const answers = this.apply(calleesOf(operation, given), [argument, argument], operation, place);
    const found = marked(marksOf(answers).filter((mark) => isDependence(mark) && mark !== own));
    const all = this.store(place.activation, operation, found);
    return operation.name === "tryFixpoint" ? withParts([["value", all]]) : all;
  }

  private derivative(site: Derivative, given: readonly Flow[], place: Place): Flow {
    const constant = (flow: Flow): Flow => mapMarks(flow, (mark) => (isDependence(mark) ? undefined : mark));
    const again = (flow: Flow): Flow =>
      mapMarks(flow, (mark) => (isDependence(mark) ? this.broken([mark], OF_DERIVATIVE, site, place)[0] : mark));
    switch (site.name) {
      case "stopGradient":
        return constant(this.apply(given[0], [], site, place));
      case "withPullback":
        this.apply(given[2], [INERT], site, { ...place, rule: site });
        return marked(marksOf(given[1]).filter(isDependence));
      case "pullBack":
        return again(marked(marksOf(...given)));
      default: {
        const source = once(place.activation, site, HOST, (): Source => ({ kind: "source", at: place.at }));
        const isApart = place.taking.filter((own) => own === site).length < MOST_NESTED;
        const inside = { ...place, stack: isApart ? new Map() : place.stack, taking: [...place.taking, site] };
        const result = this.apply(given[0], [join(given[1], marked([source]))], site, inside);
        const [f] = site.operands;
        const hasExtra = site.name === "valueAndGrad" && f.kind === "lambda" && f.resultType.kind === "tuple";
        const isOwn = (mark: Mark): boolean => mark === source || (mark.kind === "break" && mark.source === source);
        const counted = marksOf(hasExtra ? partOf(result, 0) : result);
        for (const mark of counted) if (mark.kind === "break" && isOwn(mark)) this.breaks.add(mark);
        // Where one source stands for several depths, its own mark may be that of the derivative around.
        const value = again(isApart ? mapMarks(result, (mark) => (isOwn(mark) ? undefined : mark)) : result);
        const rest = marked(marksOf(value).filter(isDependence));
        return site.name === "vjp"
          ? join(rest, withParts([["value", value]]))
          : withParts([
              ["0", value],
              ["1", rest],
            ]);
      }
    }
  }
}

/** The functions that an operation calls. What the host gives may be anything, so it counts only where a function must stand. */
function calleesOf({ name }: Operation, given: readonly Flow[]): Flow {
  const position = callingBack[name as RuntimeFunction];
  return marked(
    given.flatMap((flow, at) =>
      marksOf(flow).filter((mark) => mark.kind === "closure" || (mark === HOST && at === position)),
    ),
  );
}

function activationIn(outer: Activation | undefined): Activation {
  return { outer, flows: new Map(), made: new Map(), rules: new Set(), result: INERT, round: -1 };
}

function ownerOf(variable: Variable, activation: Activation | undefined): Activation | undefined {
  return !activation || activation.flows.has(variable) ? activation : ownerOf(variable, activation.outer);
}

/** What an expression makes for a key is the same in every round. */
function once<Made>({ made }: Activation, site: Expression, key: unknown, make: () => Made): Made {
  const own = made.get(site) ?? new Map<unknown, unknown>();
  made.set(site, own);
  if (!own.has(key)) own.set(key, make());
  return own.get(key) as Made;
}
