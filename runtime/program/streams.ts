import { WickError } from "../errors.js";
import { Random } from "../random.js";

/** Each list of labels gives another stream from one seed, such as one for each turn of a parallel loop. */
export function stream(seed: number, ...labels: readonly number[]): Random {
  return labels.reduce((parent, label) => {
    const mixed = new Random(label);
    // A label gives later draws than a seed. Else the two could be exchanged, and would cancel where they are equal.
    mixed.uniform();
    return new Random(
      ((parent.uint32() ^ mixed.uint32()) >>> 11) * 2 ** 32 + ((parent.uint32() ^ mixed.uint32()) >>> 0),
    );
  }, new Random(seed));
}

export function draw(from: Random, kind: "uniform" | "normal" | "below", bound = 1): number {
  if (bound < 1) throw new WickError("out-of-bounds", `there is no whole number from 0 and below ${bound}`);
  return from[kind](bound);
}
