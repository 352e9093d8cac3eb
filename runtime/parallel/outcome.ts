export type Outcome =
  | { readonly kind: "returned"; readonly value: unknown }
  | { readonly kind: "threw"; readonly value: unknown }
  | { readonly kind: "unsent" };
