import { createRequire } from "node:module";
import { GENERAL_KERNELS } from "../../generated/kernels/c.js";
import { ELEMENTS, type ElementType, isComplex, type Reals } from "../element.js";
import { WickError } from "../errors.js";
import { formatBytes } from "../memory.js";
import { ReusedArena } from "./arena.js";
import { type Backend, type Engine, type Geometry, type KernelSet, ToolchainError, TYPICAL_CACHES } from "./backend.js";
import { withLibrary } from "./toolchain.js";

type Address = bigint | null;

interface Library {
  func(prototype: string): unknown;
}

interface GeneralKernels {
  readonly run: (tape: Int32Array, buffers: readonly Reals[], arena: Address, specials: Address) => number;
  readonly runPair: (
    tape: Int32Array,
    left: Reals,
    right: Reals,
    result: Reals,
    arena: Address,
    specials: Address,
  ) => number;
  readonly runSideBySide: (
    count: number,
    tapes: readonly Int32Array[],
    buffers: readonly Reals[],
    buffersEach: number,
    arenas: Address,
    arenaBytes: number,
    threads: number,
    specials: Address,
    shifts: Float64Array,
  ) => void;
  readonly combine: Engine["combine"];
  readonly allocate: (bytes: number) => Address;
  readonly free: (memory: Address) => void;
  readonly geometry: Geometry;
}

/** Koffi takes longer to load than a small program takes to run, so the `js` back end does without it. */
function loadLibrary(path: string): Library {
  try {
    const koffi: { load(path: string): Library } = createRequire(import.meta.url)("koffi");
    return koffi.load(path);
  } catch (error) {
    throw new ToolchainError(error instanceof Error ? error.message : String(error));
  }
}

/** Emitted C, built by the system's compiler once for each element type, and once more for each module's own kernels. */
export class NativeBackend implements Backend {
  readonly name = "native";
  private readonly general = new Map<ElementType, GeneralKernels>();
  private readonly specials = new WeakMap<KernelSet, Map<ElementType, Address>>();
  /** Kept so that the garbage collector does not unload them. */
  private readonly libraries: Library[] = [];
  private arena: ReusedArena<Address> | undefined;

  constructor(private readonly compiler: readonly string[]) {}

  engine(type: ElementType, kernels?: KernelSet): Engine {
    const { run, runPair, runSideBySide, combine, geometry, allocate, free } = this.generalKernels(type);
    const specials = kernels ? this.specialKernels(type, kernels) : null;
    this.arena ??= new ReusedArena<Address>((bytes) => allocate(bytes) ?? outOfMemory(bytes), free);
    const { arena } = this;
    return {
      geometry,
      hasThreads: true,
      hasSpecials: true,
      combine,
      runSideBySide(jobs, bytes, threads) {
        const shifts = new Float64Array(jobs.length);
        const [tapes, buffers] = [jobs.map(({ tape }) => tape), jobs.flatMap((job) => job.buffers)];
        const arenas = arena.reserve(threads * bytes);
        runSideBySide(
          jobs.length,
          tapes,
          buffers,
          buffers.length / jobs.length,
          arenas,
          bytes,
          threads,
          specials,
          shifts,
        );
        return shifts;
      },
      run: (tape, buffers, bytes) =>
        buffers.length === 3
          ? runPair(tape, buffers[0], buffers[1], buffers[2], arena.reserve(bytes), specials)
          : run(tape, buffers, arena.reserve(bytes), specials),
    };
  }

  private generalKernels(type: ElementType): GeneralKernels {
    let kernels = this.general.get(type);
    if (!kernels) {
      const library = this.build(GENERAL_KERNELS, type);
      kernels = {
        run: library.func("double wick_run(void *, void **, void *, void *)") as GeneralKernels["run"],
        runPair: library.func(`double wick_run_pair(${Array(6).fill("void *")})`) as GeneralKernels["runPair"],
        runSideBySide: library.func(
          "void wick_run_side_by_side(int, void **, void **, int, void *, size_t, int, void *, void *)",
        ) as GeneralKernels["runSideBySide"],
        combine: library.func("bool wick_combine(void **, int, int)") as Engine["combine"],
        allocate: library.func("void *wick_allocate(size_t)") as GeneralKernels["allocate"],
        free: library.func("void wick_free(void *)") as GeneralKernels["free"],
        geometry: geometryOf(library, type),
      };
      this.general.set(type, kernels);
    }
    return kernels;
  }

  private specialKernels(type: ElementType, kernels: KernelSet): Address {
    const tables = this.specials.get(kernels) ?? new Map<ElementType, Address>();
    const table = tables.get(type) ?? (this.build(kernels.c, type).func("void *wick_specials()") as () => Address)();
    this.specials.set(kernels, tables.set(type, table));
    return table;
  }

  private build(source: string, type: ElementType): Library {
    const defines = [`-DREAL_BITS=${ELEMENTS[type].bits}`, `-DCOMPLEX=${Number(isComplex(type))}`];
    const library = withLibrary(this.compiler, source, defines, loadLibrary);
    this.libraries.push(library);
    return library;
  }
}

function geometryOf(library: Library, type: ElementType): Geometry {
  const { width, bytes } = ELEMENTS[type];
  const [tileRows, tileColumns, vectorElements] = ["tile_rows", "tile_columns", "vector_elements"].map((name) =>
    (library.func(`int wick_${name}()`) as () => number)(),
  );
  const cacheBytes = library.func("int wick_cache_bytes(int)") as (level: number) => number;
  // A larger second cache is one that several cores share.
  const second = Math.min(cacheBytes(2) || TYPICAL_CACHES.second, 2 ** 21);
  const [firstCache, secondCache] = [(cacheBytes(1) || TYPICAL_CACHES.first) / bytes, second / bytes];
  return {
    tileRows,
    tileColumns,
    vectorElements,
    firstCache,
    secondCache,
    multiplyAdds: 1.8 * vectorElements * width,
    canFetchAhead: true,
  };
}

function outOfMemory(bytes: number): never {
  throw new WickError(
    "too-large",
    `there is not enough memory for the intermediate tensors, which need ${formatBytes(bytes)}`,
  );
}
