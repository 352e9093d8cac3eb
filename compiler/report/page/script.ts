/// <reference lib="dom" />
/// <reference lib="dom.iterable" />

/** Runs in the page, which holds its text. So it can use nothing from outside its own body. */
export function interact(): void {
  const all = <Found extends Element = HTMLElement>(within: ParentNode, selector: string): Found[] => [
    ...within.querySelectorAll<Found>(selector),
  ];
  // The playground has a header of its own.
  document.body.classList.toggle("embedded", window !== window.parent);
  const numbers = (text = ""): number[] => text.split(" ").map(Number);
  const [links, sections] = [all(document, "nav button"), all(document, "section")];

  for (const [chosen, link] of links.entries()) {
    link.addEventListener("click", () => {
      for (const [k, own] of links.entries()) own.setAttribute("aria-current", String(k === chosen));
      for (const [k, section] of sections.entries()) section.hidden = k !== chosen;
    });
    if (link.getAttribute("aria-current") === "true" && link.parentElement) {
      link.parentElement.scrollTo(link.offsetLeft - 60, link.offsetTop - 60);
    }
  }

  for (const section of sections) {
    const rows = all(section, "tr.step");
    const inputs = Number(section.querySelector<HTMLElement>("[data-inputs]")?.dataset.inputs);
    const operands = rows.map((row) => numbers(row.dataset.operands));
    let selected: number | undefined;

    /** The two operands of the step get a colour each, with all that went into them. */
    const select = (step: number | undefined): void => {
      selected = step;
      const sides = new Map<number, string>();
      for (const [k, slot] of (operands[step ?? -1] ?? []).entries()) sides.set(slot, k === 0 ? "left" : "right");
      for (const [slot, side] of sides) for (const below of operands[slot - inputs] ?? []) sides.set(below, side);
      section.classList.toggle("selects", step !== undefined);
      for (const element of all(section, "[data-tensors]")) {
        const own = numbers(element.dataset.tensors).map((slot) => sides.get(slot));
        for (const side of ["left", "right"]) element.classList.toggle(side, own.includes(side));
      }
      for (const element of all(section, "[data-step]")) {
        const own = Number(element.dataset.step);
        element.classList.toggle("selected", own === step);
        for (const side of ["left", "right"]) element.classList.toggle(side, sides.get(inputs + own) === side);
      }
      const row = rows[step ?? -1];
      const list = row?.closest(".scrolls");
      if (!list) return;
      const [top, bottom] = [row.offsetTop - 40, row.offsetTop + row.offsetHeight - list.clientHeight];
      list.scrollTop = Math.min(top, Math.max(bottom, list.scrollTop));
    };

    section.addEventListener("click", ({ target }) => {
      const { step, tensors } = (target as Element).closest<HTMLElement>("[data-step], [data-tensors]")?.dataset ?? {};
      if (step !== undefined) select(Number(step) === selected ? undefined : Number(step));
      else if (tensors !== undefined) select(operands.findIndex((own) => own.includes(numbers(tensors)[0])));
    });
    section.addEventListener("keydown", (event) => {
      const row = rows.indexOf(event.target as HTMLElement);
      const move = { ArrowDown: 1, ArrowUp: -1, Enter: 0 }[event.key];
      if (event.key === "Escape") select(undefined);
      if (row < 0 || move === undefined || !rows[row + move]) return;
      event.preventDefault();
      rows[row + move].focus({ preventScroll: true });
      select(row + move);
    });
  }

  for (const picture of all<SVGSVGElement>(document, "svg.zooms")) {
    const view = picture.viewBox.baseVal;
    const whole = { x: view.x, y: view.y, width: view.width, height: view.height };
    const zoom = (factor: number, x = view.x + view.width / 2, y = view.y + view.height / 2): void => {
      const next = {
        x: x - (x - view.x) * factor,
        y: y - (y - view.y) * factor,
        width: view.width * factor,
        height: view.height * factor,
      };
      Object.assign(view, next.width < whole.width ? next : whole);
      picture.classList.toggle("zoomed", next.width < whole.width);
      picture.classList.toggle("near", next.width < whole.width && (picture.getScreenCTM()?.a ?? 0) > 0.6);
    };
    const buttons = document.createElement("div");
    buttons.className = "zoom";
    for (const [text, title, factor] of [
      ["+", "Zoom in", 0.5],
      ["−", "Zoom out", 2],
    ] as const)
      buttons.append(
        Object.assign(document.createElement("button"), {
          textContent: text,
          title,
          ariaLabel: title,
          onclick: () => zoom(factor),
        }),
      );
    picture.previousElementSibling?.append(buttons);
    picture.addEventListener("wheel", (event) => {
      if (!event.ctrlKey && !event.metaKey) return;
      event.preventDefault();
      const { x, y } = new DOMPoint(event.clientX, event.clientY).matrixTransform(picture.getScreenCTM()?.inverse());
      zoom(Math.exp(Math.max(-40, Math.min(40, event.deltaY)) / 100), x, y);
    });
    picture.addEventListener("pointermove", ({ buttons: pressed, movementX, movementY }) => {
      if (pressed !== 1 || !picture.classList.contains("zoomed")) return;
      const scale = picture.getScreenCTM()?.a ?? 1;
      Object.assign(view, { x: view.x - movementX / scale, y: view.y - movementY / scale });
    });
  }
}
