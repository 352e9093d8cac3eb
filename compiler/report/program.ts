import { formatEquation } from "../ir/equation.js";
import { type Product, type Program, staticLegs } from "../ir/nodes.js";
import { symbolicProblemOf } from "../ir/symbols.js";
import { statementsOf } from "../ir/walk.js";
import { differentiate } from "../passes/derivatives/index.js";
import { pipeline, runPasses } from "../passes/index.js";
import { PlanCache, type PlanStore } from "../passes/plan-cache.js";
import { planCandidates } from "../passes/plan-candidates.js";
import { planOrder } from "../passes/plan-order.js";
import { shareNetworks } from "../passes/share-networks.js";
import { type Explanation, explainKnown, type ReportOptions } from "./known.js";
import { type FactorisationReport, highest, type Monomial, type ProductReport, type ProgramReport } from "./report.js";
import { explainSymbolic, type SizeOf } from "./symbolic.js";

/** Plans a checked program as a build does. Equal products stay apart, so that each is shown in its own names. */
export function planProgram(checked: Program, plans?: PlanStore): Program {
  return runPasses(
    checked,
    pipeline(plans).filter((pass) => pass !== shareNetworks && pass !== differentiate),
  );
}

/** Orders some products as a build does, whatever is wrong with the rest of their program. */
export function planProducts(products: readonly Product[], plans?: PlanStore): readonly Product[] {
  const cache = new PlanCache(plans);
  const program: Program = { file: "", symmetries: new Map(), spaces: new Map(), procedures: [], products };
  return planCandidates(cache).run(planOrder(cache).run(program)).products;
}

export function explainProduct(product: Product, sizeOf: SizeOf, options: ReportOptions): Explanation {
  const { network, order, source } = product;
  const legs = staticLegs(product);
  const explanation =
    legs && order ? explainKnown(network, legs, order.plan, options) : explainSymbolic(product, sizeOf, options);
  return explanation.drawing ? { ...explanation, drawing: { ...explanation.drawing, source } } : explanation;
}

/** The names of the sizes that are known only at run time. */
export function symbolsOf({ products }: Program): string[] {
  return [...new Set(products.flatMap((product) => symbolicProblemOf(product).symbols))];
}

/** In the order of the source. A function that is compiled for several sets of arguments has its products for each. */
export function explainProgram(
  { procedures, products, importNames }: Program,
  sizeOf: SizeOf,
  options: ReportOptions,
): ProgramReport {
  const equations = procedures.flatMap(({ body }) =>
    statementsOf(body).flatMap((own) => {
      if (own.kind !== "let" || !own.equation) return [];
      const place = { line: own.at?.line, file: importNames?.get(own.at?.file ?? "") };
      return [{ value: own.value, place, ...own.equation }];
    }),
  );
  const byProduct = new Map(
    equations.flatMap((own) => (own.value.kind === "contract" ? [[own.value.product, own]] : [])),
  );
  const explain = (product: Product, number: number): ProductReport => {
    const { network } = product;
    const { text = formatEquation(network), place } = byProduct.get(number) ?? {};
    return { equation: text, ...place, tensors: network.factors.length, ...explainProduct(product, sizeOf, options) };
  };
  const inOrder = <Report extends FactorisationReport>(reports: Report[]): Report[] =>
    [...new Map(reports.map((report) => [JSON.stringify(report), report])).values()].sort(
      (a, b) => (a.file ?? "").localeCompare(b.file ?? "") || (a.line ?? 0) - (b.line ?? 0),
    );
  const explained = inOrder(products.map(explain));
  const factorisations = inOrder(
    equations.flatMap(({ value, text, place, cost }) =>
      value.kind === "runtime" ? [{ equation: text, ...place, time: cost && { [cost.symbol]: cost.power } }] : [],
    ),
  );
  const growths = explained.flatMap(({ symbolic }) => symbolic?.growth ?? []);
  const times = [...growths, ...factorisations].flatMap(({ time }) => (time ? [time] : []));
  // The counts that truncations keep outgrow the spaces that were passed in.
  const counts = products.flatMap(({ legs }) =>
    legs.flat().flatMap((leg) => (!leg.space && leg.size?.isCount ? [leg.size.symbol] : [])),
  );
  const leading = (monomials: readonly Monomial[]): Monomial => {
    const counted = monomials.filter((monomial) => counts.some((symbol) => symbol in monomial));
    return highest(counted.length > 0 ? counted : monomials);
  };
  const growth = {
    time: leading(times),
    memory: leading(growths.map(({ memory }) => memory)),
    slicedMemory: leading(growths.map(({ slicedMemory }) => slicedMemory)),
  };
  return { products: explained, factorisations, growth: times.length > 0 ? growth : undefined };
}
