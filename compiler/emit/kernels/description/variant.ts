/** What a description of the general kernels is written for. */
export interface Variant {
  readonly complex: boolean;
  /** Whether a vector has several lanes. */
  readonly wide: boolean;
  /** Whether a C compiler builds it, so that plain loops become vectors, and there are threads and hints for the caches. */
  readonly native: boolean;
  /** The register tile: rows of elements, by vectors of columns. */
  readonly tileRows: number;
  readonly tileVectors: number;
}

/** Unrolls: one line of the description for each number below `count`. */
export function times(count: number, line: (number: number) => string): string {
  return Array.from({ length: count }, (_, number) => line(number)).join("\n");
}

/** The names in a list of parameters, to pass them on. */
export function namesOf(parameters: string): string {
  return parameters.replace(/: \w+/g, "");
}
