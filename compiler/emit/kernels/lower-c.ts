import { isPointer, type KernelFunction } from "./ir.js";
import { type ExpressionOf, KernelPrinter, type StatementOf } from "./printer.js";

/** The types of the kernel IR. The runtime defines REAL_BITS and COMPLEX when it starts the compiler. */
export const C_TYPES = `#include <stddef.h>
#include <stdint.h>

#if REAL_BITS == 64
typedef double Real;
#else
typedef float Real;
#endif
typedef ptrdiff_t Int;
typedef _Bool Bool;
typedef Real *Reals;
typedef int32_t *Ints;
typedef Reals *Buffers;
typedef void (*const *Specials)(Reals, Reals, Reals, Int, Int);

#define EXPORTED __attribute__((visibility("default")))`;

/** The intrinsics, on the vector types that GCC and Clang share. */
export const C_INTRINSICS = `#include <fenv.h>
#include <math.h>
#include <string.h>

#if defined(__AVX512F__)
#define VECTOR_BYTES 64
#elif defined(__AVX__)
#define VECTOR_BYTES 32
#else
#define VECTOR_BYTES 16
#endif
#define LANES (VECTOR_BYTES * 8 / REAL_BITS)
typedef Real Vec __attribute__((vector_size(VECTOR_BYTES), aligned(sizeof(Real)), may_alias));
#define WIDTH (1 + COMPLEX)
#define VECTOR_ELEMENTS (LANES / WIDTH)

/** A list with one item for each pair of lanes. */
#if LANES == 2
#define EACH_PAIR(item) item(0)
#elif LANES == 4
#define EACH_PAIR(item) item(0), item(2)
#elif LANES == 8
#define EACH_PAIR(item) item(0), item(2), item(4), item(6)
#else
#define EACH_PAIR(item) item(0), item(2), item(4), item(6), item(8), item(10), item(12), item(14)
#endif
#define SWAPPED(lane) v[lane + 1], v[lane]
#define PAIRED(lane) even, odd
#if COMPLEX
#define GATHERED(lane) from[offsets[lane / 2]], from[offsets[lane / 2] + 1]
#else
#define GATHERED(lane) from[offsets[lane]], from[offsets[lane + 1]]
#endif

static inline Int k_min(Int a, Int b) { return a < b ? a : b; }
static inline Int k_max(Int a, Int b) { return a > b ? a : b; }
static inline Int k_quotient(Int a, Int b) { return (uint32_t)a / (uint32_t)b; }
static inline Real k_abs(Real x) { return REAL_BITS == 64 ? fabs(x) : fabsf(x); }
static inline Real k_sqrt(Real x) { return REAL_BITS == 64 ? sqrt(x) : sqrtf(x); }
static inline Bool k_isFinite(Real x) { return isfinite(x); }
static inline Int k_exponentAbove(Real x) { return ilogb(x) + 1; }
static inline Real k_powerOfTwo(Int n) { return n == 0 ? 1 : ldexp(1, n); }
static inline Vec k_load(Reals from) { return *(Vec *)from; }
static inline void k_store(Reals to, Vec value) { *(Vec *)to = value; }
#if defined(__AVX__) && !defined(__SANITIZE_ADDRESS__)
static inline void k_storeBypassing(Reals to, Vec value) {
  if (__builtin_expect((uintptr_t)to % VECTOR_BYTES != 0, 0)) k_store(to, value);
  else __asm__("vmovntps %1, %0" : "=m"(*(Vec *)to) : "v"(value));
}
static inline void k_finishBypassing(void) { __asm__ volatile("sfence" ::: "memory"); }
#else
static inline void k_storeBypassing(Reals to, Vec value) { k_store(to, value); }
static inline void k_finishBypassing(void) {}
#endif
static inline Vec k_splat(Real x) { return x - (Vec){0}; }
static inline Vec k_negatives(Vec v) { return (Vec)((v < 0) & (__typeof__(v < 0))k_splat(1)); }
static inline void k_prefetch(Reals at) { __builtin_prefetch(at, 0, 2); }
static inline Real k_sumLanes(Vec v) {
  typedef Real Part __attribute__((vector_size(16)));
  const union { Vec whole; Part parts[VECTOR_BYTES / 16]; } split = {v};
  Part part = split.parts[0];
  for (int next = 1; next < VECTOR_BYTES / 16; next++) part += split.parts[next];
  Real sum = part[0];
  for (int lane = 1; lane < 128 / REAL_BITS; lane++) sum += part[lane];
  return sum;
}
static inline Vec k_swapPairs(Vec v) { return (Vec){EACH_PAIR(SWAPPED)}; }
static inline Vec k_pairs(Real even, Real odd) { return (Vec){EACH_PAIR(PAIRED)}; }
static inline Vec k_gather(Reals from, Ints offsets) { return (Vec){EACH_PAIR(GATHERED)}; }
static inline Reals k_pinned(Reals at) {
  __asm__("" : "+r"(at));
  return at;
}
static inline Int k_half(Int n) { return n >> 1; }
static inline Real k_negateIfOdd(Real x, Int n) {
#if REAL_BITS == 64
  uint64_t bits, sign = (uint64_t)n << 63;
#else
  uint32_t bits, sign = (uint32_t)n << 31;
#endif
  memcpy(&bits, &x, sizeof x);
  bits ^= sign;
  memcpy(&x, &bits, sizeof x);
  return x;
}
static inline Bool k_mayHaveOverflowed(void) {
  if (!fetestexcept(FE_OVERFLOW)) return 0;
  feclearexcept(FE_OVERFLOW);
  return 1;
}
static Bool k_shareTasks(Ints, Ints, Reals, Reals, Reals, Real, Real, Reals, Ints, Specials);
#define k_special(table, number, ...) (table)[number](__VA_ARGS__)`;

/** Functions get a prefix, which keeps them apart from those of the C library. */
class CPrinter extends KernelPrinter {
  protected readonly counterType = "Int";

  /** `writers` names the kernels that return nothing. */
  constructor(private readonly writers: ReadonlySet<string>) {
    super();
  }

  /**
   * A kernel that calls no writing one never writes through one pointer what it reads through another, which lets the compiler
   * vectorise it. It is kept out of line, so that its loops have the registers to themselves.
   */
  protected signature({ name, parameters, result, body }: KernelFunction): string {
    const callees = [
      ...this.block(body)
        .join("")
        .matchAll(/\bk_(\w+)\(/g),
    ].map(([, callee]) => callee);
    const isLeaf = result === "void" && !callees.some((callee) => this.writers.has(callee));
    const list = parameters.map(({ name, type }) => `${type} ${isLeaf && isPointer(type) ? "restrict " : ""}${name}`);
    return `${isLeaf ? "__attribute__((noinline)) " : ""}static ${result} k_${name}(${list.join(", ")})`;
  }

  protected declaration({ name, mutable, value }: StatementOf<"declare">): string[] {
    return [`${mutable ? "" : "const "}${value.type} ${name} = ${this.expression(value)};`];
  }

  protected literal({ type, text }: ExpressionOf<"literal">): string {
    if (type === "Bool") return text === "true" ? "1" : "0";
    return type === "Real" ? `(Real)${text}` : text;
  }

  protected element({ list, index }: ExpressionOf<"element">): string {
    return `${this.expression(list, Number.POSITIVE_INFINITY)}[${this.expression(index)}]`;
  }

  protected call({ callee, args }: ExpressionOf<"call">): string {
    if (callee === "unrollNextLoop") return "#pragma GCC unroll 4";
    return `k_${callee}(${args.map((argument) => this.expression(argument)).join(", ")})`;
  }

  protected operator(operator: string): string {
    return operator.slice(0, 2);
  }
}

/** Promises the compiler nothing, so pointers may overlap. */
class PlainCPrinter extends CPrinter {
  override signature({ name, parameters, result }: KernelFunction): string {
    return `static ${result} k_${name}(${parameters.map(({ name, type }) => `${type} ${name}`).join(", ")})`;
  }
}

/** For functions that work in place on parts of one array. They may come in any order. */
export function lowerToPlainC(kernels: readonly KernelFunction[]): string {
  const printer = new PlainCPrinter(new Set());
  const prototypes = kernels.map((kernel) => `${printer.signature(kernel)};`).join("\n");
  return [prototypes, ...kernels.map((kernel) => printer.print(kernel))].join("\n\n");
}

/** Each function must come after those that it calls. */
export function lowerToC(kernels: readonly KernelFunction[]): string {
  const writers = new Set(kernels.filter(({ result }) => result === "void").map(({ name }) => name));
  return kernels.map((kernel) => new CPrinter(writers).print(kernel)).join("\n\n");
}
