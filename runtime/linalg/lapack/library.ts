import { createRequire } from "node:module";
import { join } from "node:path";
import { WickError } from "../../errors.js";

/** Fortran takes everything by address. A string is one letter. */
export type Argument = string | number | Float64Array;

export interface Lapack {
  readonly path: string;
  /** For `wick doctor`. */
  readonly description: string;
  /** Calls a routine such as `dgesdd` with all its arguments but the last, `info`, which it returns. */
  call(routine: string, ...parameters: readonly Argument[]): number;
  useThreads(count: number): void;
}

type Native = (...parameters: unknown[]) => unknown;

interface Library {
  func(name: string, result: string, parameters: readonly string[]): Native;
}

const REAL_ROUTINES = ["gesdd", "gesvd", "geqrf", "orgqr", "syevd", "syev", "geev", "potrf", "gesv"];
const COMPLEX_ROUTINES = ["gesdd", "gesvd", "geqrf", "ungqr", "heevd", "heev", "geev", "potrf", "gesv"];
const ROUTINES = [...REAL_ROUTINES.map((name) => `d${name}`), ...COMPLEX_ROUTINES.map((name) => `z${name}`)];

/** Accelerate's current interface, the usual name, and that of builds with 64-bit integers. */
const SUFFIXES = ["$NEWLAPACK", "_", "_64_"];

const MOST_ARGUMENTS = 16;

/** Plain liblapack is left out: it is often the reference one, which is slower than the built-in solver. */
function candidates(): string[] {
  const { MKLROOT } = process.env;
  if (process.platform === "win32") return ["libopenblas.dll", "openblas.dll", "mkl_rt.2.dll"];
  if (process.platform === "darwin") {
    return [
      "/System/Library/Frameworks/Accelerate.framework/Accelerate",
      ...["/opt/homebrew", "/usr/local"].map((prefix) => `${prefix}/opt/openblas/lib/libopenblas.dylib`),
    ];
  }
  return [
    ...["libopenblas.so.0", "libopenblasp.so.0", "libopenblaso.so.0", "libmkl_rt.so.2", "libmkl_rt.so"],
    ...(MKLROOT ? ["lib", "lib/intel64"].map((folder) => join(MKLROOT, folder, "libmkl_rt.so.2")) : []),
    ...["libflexiblas.so.3", "libopenblas64.so.0", "libopenblas64_.so.0"],
  ];
}

/** The library that `choice` names, as WICK_LAPACK does, or else the first optimised one that is installed. */
export function findLapack(choice: string | undefined): Lapack | undefined {
  if (choice === "none") return undefined;
  if (choice) {
    const found = open(choice);
    if (typeof found !== "string") return found;
    throw new WickError("bad-lapack", `WICK_LAPACK names '${choice}', which ${found}`, {
      hint: "give the path of a LAPACK library, or 'none' for the built-in factorisations",
    });
  }
  for (const path of candidates()) {
    const found = open(path);
    if (typeof found !== "string" && !found.isReference) return found;
  }
  return undefined;
}

/** The library, or what is wrong with it. */
function open(path: string): LoadedLapack | string {
  let library: Library;
  try {
    const koffi: { load(path: string): Library } = createRequire(import.meta.url)("koffi");
    library = koffi.load(path);
  } catch (error) {
    return `cannot be loaded: ${error instanceof Error ? error.message : String(error)}`;
  }
  const suffix = SUFFIXES.find((each) => optional(library, ROUTINES[0] + each));
  const missing = ROUTINES.find((routine) => suffix === undefined || !optional(library, routine + suffix));
  if (suffix === undefined || missing) return `is not a whole LAPACK: it has no ${missing}`;
  return new LoadedLapack(path, library, suffix);
}

function optional(library: Library, name: string, result = "void", parameters: string[] = []): Native | undefined {
  try {
    return library.func(name, result, parameters);
  } catch {
    return undefined;
  }
}

class LoadedLapack implements Lapack {
  readonly description: string;
  readonly isReference: boolean;
  readonly useThreads: (count: number) => void;
  private readonly routines = new Map<string, Native>();
  /** Integers get 64 bits, low half first, which a library reads rightly whether its own have 32 or 64. */
  private readonly slots: Int32Array[];

  constructor(
    readonly path: string,
    private readonly library: Library,
    private readonly suffix: string,
  ) {
    const memory = new ArrayBuffer(8 * (MOST_ARGUMENTS + 1));
    this.slots = Array.from({ length: MOST_ARGUMENTS + 1 }, (_, at) => new Int32Array(memory, 8 * at, 2));
    const vendor = vendorOf(library, suffix === "_64_" ? "64_" : "");
    this.description = vendor.name ? `${vendor.name} (${path})` : path;
    this.isReference = /netlib/i.test(vendor.name);
    this.useThreads = vendor.useThreads;
  }

  call(routine: string, ...parameters: readonly Argument[]): number {
    const passed: unknown[] = [];
    let letters = 0;
    for (let at = 0; at <= parameters.length; at++) {
      const given = at < parameters.length ? parameters[at] : 0;
      if (typeof given === "object") passed.push(given);
      else {
        if (typeof given === "string") letters++;
        const slot = this.slots[at];
        slot[0] = typeof given === "string" ? given.charCodeAt(0) : given;
        slot[1] = slot[0] >> 31;
        passed.push(slot);
      }
    }
    // Fortran also takes the length of each string, after all else.
    for (let letter = 0; letter < letters; letter++) passed.push(1);
    let native = this.routines.get(routine);
    if (!native) {
      const types = passed.map((each) => (typeof each === "number" ? "size_t" : "void *"));
      native = this.library.func(routine + this.suffix, "void", types);
      this.routines.set(routine, native);
    }
    native(...passed);
    const info = this.slots[parameters.length][0];
    if (info < 0) throw new Error(`${routine} of ${this.description} refused its argument ${-info}`);
    return info;
  }
}

function vendorOf(library: Library, suffix: string): { name: string; useThreads: (count: number) => void } {
  const setter = (name: string): Native | undefined => optional(library, name, "void", ["int"]);
  const text = (name: string, lengthType: string): string => {
    const bytes = new Uint8Array(256);
    optional(library, name, "void", ["void *", lengthType])?.(bytes, bytes.length - 1);
    return new TextDecoder().decode(bytes.subarray(0, bytes.indexOf(0))).trim();
  };
  const flexible = setter("flexiblas_set_num_threads");
  if (flexible) return { name: `FlexiBLAS on ${text("flexiblas_current_backend", "size_t")}`, useThreads: flexible };
  const mkl = setter("MKL_Set_Num_Threads");
  if (mkl) return { name: text("MKL_Get_Version_String", "int"), useThreads: mkl };
  const openBlas = setter(`openblas_set_num_threads${suffix}`);
  if (openBlas) {
    const [config, core] = ["config", "corename"].map((what) =>
      String(optional(library, `openblas_get_${what}${suffix}`, "const char *")?.() ?? ""),
    );
    return { name: `${config.split(" ", 2).join(" ")} for ${core}`, useThreads: openBlas };
  }
  // Accelerate only tells one thread from many, and only from macOS 15 on.
  const accelerate = setter("BLASSetThreading");
  return { name: accelerate ? "Accelerate" : "", useThreads: (count) => accelerate?.(count === 1 ? 1 : 0) };
}
