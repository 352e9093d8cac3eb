export function loadJax(): Promise<typeof import("@jax-js/jax")> {
  // It asks whether data is of this class, which Node 20 lacks.
  if (!("Float16Array" in globalThis)) Reflect.set(globalThis, "Float16Array", class {});
  return import("@jax-js/jax");
}
