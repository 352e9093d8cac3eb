import { matchArguments } from "../arguments-check.js";
import { formatType, type Value, type ValueType } from "../arguments-types.js";
import { WickError } from "../errors.js";
import { memoryBudget } from "./budget.js";
import { damaged } from "./bytes.js";
import { decodeArrays, type StoredArrays } from "./npz.js";
import { withFile } from "./read.js";
import { FORMAT, MANIFEST_KEY, VERSION } from "./saved-format.js";
import { type Fields, ManifestDecoder } from "./saved-manifest.js";

/** The value that `save` wrote. With a type, a file that holds anything else is an error. */
export function load<Loaded = Value>(path: string, type?: ValueType): Loaded {
  const value = withFile(path, (source) => {
    const arrays = decodeArrays(source, path);
    const manifest = manifestOf(arrays, path);
    const unused = new Set(arrays.keys());
    unused.delete(MANIFEST_KEY);
    const reserve = memoryBudget();
    const whole = new ManifestDecoder(path, manifest, (key) => {
      const read = unused.delete(key) && arrays.get(key);
      if (!read) throw damaged(path, `its manifest needs an array '${key}' that is missing or already in use`);
      return read(reserve);
    }).value(manifest.value, "value");
    if (unused.size > 0) throw damaged(path, `its manifest does not mention the array '${[...unused][0]}'`);
    return whole;
  });
  return (type ? checked(value, type, path) : value) as Loaded;
}

function manifestOf(arrays: StoredArrays, path: string): Fields {
  const foreign = new WickError(
    "unsupported-format",
    `${path} was not written by Wick's save: it has no manifest of ours`,
    {
      hint: "plain arrays, such as those of numpy.savez or --out, are read with --in",
    },
  );
  let manifest: Fields | null = null;
  try {
    const stored = arrays.get(MANIFEST_KEY)?.(memoryBudget());
    if (stored) manifest = JSON.parse(new TextDecoder().decode(new Uint8Array(stored.data)));
  } catch (error) {
    if (error instanceof SyntaxError) throw damaged(path, "its manifest is not JSON");
    if (!(error instanceof WickError && error.code === "unsupported-type")) throw error;
  }
  if (manifest?.format !== FORMAT) throw foreign;
  const { version } = manifest;
  if (version === VERSION) return manifest;
  if (typeof version !== "number" || version < VERSION) throw damaged(path, "its manifest has no valid version");
  const reason = `${path} has format version ${version}, and this release of Wick reads up to version ${VERSION}`;
  throw new WickError("unsupported-format", reason, { hint: "open it with a newer release" });
}

function checked(value: Value, type: ValueType, path: string): Value {
  try {
    return matchArguments([{ name: "value", type }], [value])[0];
  } catch (error) {
    if (!(error instanceof WickError)) throw error;
    const reason = `${path} does not hold what was asked for: ${error.reason.replace("argument '", "'")}`;
    throw new WickError("wrong-saved-type", reason, { hint: `it is loaded as ${formatType(type)}` });
  }
}
