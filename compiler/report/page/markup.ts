/** Pages are written with the tag `html`, which escapes whatever is put into it unless that is markup already. */
export class Markup {
  constructor(readonly text: string) {}
}

export type Content = Markup | string | number | false | undefined | readonly Content[];

export function html(literals: TemplateStringsArray, ...values: readonly Content[]): Markup {
  return new Markup(literals.reduce((text, literal, k) => text + textOf(values[k - 1]) + literal));
}

function textOf(content: Content): string {
  if (content instanceof Markup) return content.text;
  if (typeof content === "number") return String(Math.round(content * 10) / 10);
  if (typeof content === "string") return content.replace(/[&<>"']/g, (sign) => `&#${sign.charCodeAt(0)};`);
  return content ? content.map(textOf).join("") : "";
}

export function shortened(text: string, longest: number): string {
  const letters = [...text];
  return letters.length > longest ? `${letters.slice(0, longest - 1).join("")}…` : text;
}

export function panel(title: string, body: Content, note?: Content): Markup {
  return html`<figure><figcaption><h3>${title}</h3>${note && html`<span>${note}</span>`}</figcaption>${body}</figure>`;
}
