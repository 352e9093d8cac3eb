/** A place in a .wick file. Lines and columns count from 1. */
export interface SourcePosition {
  readonly file: string;
  readonly line: number;
  readonly column: number;
}

export interface ErrorDetails {
  /** The next step for the user. */
  readonly hint?: string;
  readonly at?: SourcePosition;
  /** The outermost call that led from another file to `at`. */
  readonly calledFrom?: SourcePosition;
}

/** A mistake in what the user gave us, as opposed to a fault of ours. The command line exits with status 2. */
export class WickError extends Error {
  override readonly name = "WickError";
  readonly hint: string | undefined;
  readonly at: SourcePosition | undefined;
  readonly calledFrom: SourcePosition | undefined;

  constructor(
    readonly code: string,
    /** The cause alone; `message` adds the place and the hint. */
    readonly reason: string,
    { hint, at, calledFrom }: ErrorDetails = {},
  ) {
    super(
      `${at ? `${formatPosition(at)}: ` : ""}${reason}${calledFrom ? `\ncalled from ${formatPosition(calledFrom)}` : ""}${hint ? `\nhelp: ${hint}` : ""}`,
    );
    this.hint = hint;
    this.at = at;
    this.calledFrom = calledFrom;
  }
}

function formatPosition({ file, line, column }: SourcePosition): string {
  return `${file}:${line}:${column}`;
}
