/** A page cannot wait for workers, so its loops run in place. */
export function shareLoop(): undefined {}

export function registerModule(): void {}
