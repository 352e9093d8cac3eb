/** A graph, an operator or a random stream. The check of arguments knows only this class, so a bundle holds their code only if it uses them. */
export abstract class Opaque {
  abstract get kind(): "graph" | "operator" | "random";
}
