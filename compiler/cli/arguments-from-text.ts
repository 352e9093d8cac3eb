import { numberHint, parseBool, parseInteger, parseReal, parseScalar } from "../../runtime/arguments-literals.js";
import { formatType, type Parameter, type ValueType } from "../../runtime/arguments-types.js";
import { WickError } from "../../runtime/errors.js";
import { readGraph } from "../../runtime/files/index.js";

interface TextForm {
  readonly wanted: string;
  parse(text: string): unknown;
}

const FORMS: Partial<Record<ValueType["kind"], TextForm>> = {
  int: { wanted: "a whole number", parse: parseInteger },
  real: { wanted: "a real number", parse: parseReal },
  scalar: { wanted: "a number such as 0.5 or 1+2i", parse: parseScalar },
  bool: { wanted: "true or false", parse: parseBool },
  string: { wanted: "text", parse: (text) => text },
  space: { wanted: "the size of a plain space", parse: parseInteger },
  graph: { wanted: "an edge list or a GraphML file", parse: readGraph },
};

export function hasTextForm(type: ValueType): boolean {
  return FORMS[type.kind] !== undefined;
}

/** The value that `--set name=text` gives an argument. */
export function argumentFromText({ name, type }: Parameter, text: string): unknown {
  const form = FORMS[type.kind];
  if (!form) {
    throw new WickError("argument-type", `--set cannot give the argument '${name}', of type ${formatType(type)}`, {
      hint: "save it with numpy.savez, and give the file to --in",
    });
  }
  const value = form.parse(text);
  if (value !== undefined) return value;
  throw new WickError("argument-type", `argument '${name}' must be ${form.wanted}, not '${text}'`, {
    hint: numberHint(text),
  });
}
