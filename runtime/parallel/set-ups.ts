export const setUps = new Map<string, readonly [url: string, name: string]>();

/** Has each worker call the function that a module exports as `name`, so that it gets a hook that the caller has. */
export function setUpWorkers(url: string, name: string): void {
  setUps.set(`${name} ${url}`, [url, name]);
}
