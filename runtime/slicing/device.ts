/** A memory of a back end's own. A tape's inputs are copied into it and its result out of it, so slices must fit there too. */
export interface Device {
  /** For messages. */
  readonly name: string;
  /** The most for one tensor. */
  readonly tensorBytes: number;
  /** The most for a tape's inputs, intermediates and result together. */
  readonly totalBytes: number;
}
