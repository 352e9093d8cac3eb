import { pathToFileURL } from "node:url";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { workspace } from "../cli/workspace.js";
import { CHROMIUM, launch } from "./support.js";

const MARKUP = "</script><img src=x onerror=window.broken=1>";
const PROGRAM = `symmetry Parity = Z2(p) swap p
space V = Parity { 0: 4, 1: 4 }
export fn main(steps: Int = 5) {
  let (A, B, x) = (random([V, ~V], seed: 1), random([V, ~V], seed: 2), random([V], seed: 3))
  var size = 0.0
  for step in 1..steps + 1 {
    let y[i] = B[j, k] * A[i, j] * x[k] // ${MARKUP}
    size = real(norm(y))
    progress("${MARKUP}", { step, error: 10.0^-step })
  }
  return { size, note: "${MARKUP}" }
}`;

describe.skipIf(!CHROMIUM)("a drawn report", () => {
  const { path, write, wick, json, expectRefusal } = workspace();
  const problems = [];
  let browser = null;
  beforeAll(async () => {
    write("model.wick", PROGRAM);
    browser = await launch();
  });
  afterAll(async () => {
    await browser?.close();
    expect(problems).toEqual([]);
  });

  async function open(args) {
    const { status, stderr, stdout } = wick([...args, "page.html"]);
    expect(status, stderr).toBe(0);
    const page = await browser.newPage({ viewport: { width: 380, height: 800 } });
    page.on("pageerror", (error) => problems.push(error.message));
    page.on("request", (request) => request.url().endsWith("page.html") || problems.push(request.url()));
    await page.goto(pathToFileURL(path("page.html")).href);
    expect(
      await page.evaluate(() => [window.broken, document.images.length, document.documentElement.scrollWidth]),
    ).toEqual([undefined, 0, 380]);
    return { page, stdout, texts: (selector) => page.locator(selector).allTextContents() };
  }

  test("shows arrows, signs and kernels, and a selected step lights its tensors and its source", async () => {
    const { page, texts } = await open(["explain", "model.wick", "--html"]);
    expect(await page.locator(".network .arrow").count()).toBe(3);
    expect(await texts("td.sign")).toEqual(json(["explain", "model.wick"]).products[0].steps.map(({ sign }) => sign));
    for (const kernel of await texts("td.kernel")) expect(kernel).toMatch(/^(loops|gathered group|copied group)$/);
    await page.locator("tr.step").first().click();
    expect(await texts(".network :is(.left, .right) text")).toEqual(["B", "x"]);
    expect(await texts(".source :is(.left, .right)")).toEqual(["B[j, k]", "x[k]"]);
    await page.keyboard.press("ArrowDown");
    expect(await texts(".network :is(.left, .right) text")).toEqual(["B", "A", "x"]);
    expect((await texts(".source"))[0]).toContain(MARKUP);
  });

  test("marks a sliced index, and counts the live memory", async () => {
    const { texts } = await open(["explain", "ab,bc,cd->ad", "--size", "1000", "--memory", "36MiB", "--html"]);
    expect(await texts(".sliced text")).toHaveLength(1);
    const whole = await open(["explain", "ab,bc,cd->ad", "--size", "1024", "--html"]);
    // Three inputs, the result and one intermediate, of 8 MiB each.
    expect(await whole.texts(".memory title")).toEqual(["t1: 40 MiB", "t2: 40 MiB"]);
    expect(await whole.texts("td.kernel")).toEqual(["blocked product", "blocked product"]);
  });

  test("holds 1,000 tensors, whose labels stay text and show on zooming in", async () => {
    const label = (k) => (k === 0 ? `"${MARKUP}` : `e${k}`);
    const inputs = Array.from({ length: 1000 }, (_, k) => [label(k), label((k + 1) % 1000)]);
    write("ring.json", { inputs, output: [], size_dict: Object.fromEntries(inputs.map(([index]) => [index, 2])) });
    const { page } = await open(["explain", "ring.json", "--html"]);
    await page.locator("tr.step").last().click();
    expect(await page.locator(".network .tensor:is(.left, .right)").count()).toBe(1000);
    expect(await page.locator(".leg title").first().textContent()).toBe(`"${MARKUP}: 2 states`);
    const name = page.locator(".network .tensor text").first();
    expect(await name.isVisible()).toBe(false);
    for (let click = 0; click < 7; click++)
      await page.getByRole("button", { name: "Zoom in" }).first().dispatchEvent("click");
    expect(await name.isVisible()).toBe(true);
  });

  test("of a run plots its series and times its lines, and leaves the result as it was", async () => {
    const { page, stdout, texts } = await open([
      "run",
      "model.wick",
      "--json",
      "--profile",
      "--repeat",
      "2",
      "--report",
    ]);
    const { result, profile } = JSON.parse(stdout);
    expect(result).toEqual(json(["run", "model.wick"]).result);
    expect(profile.find(({ place }) => place === "model.wick:7")).toMatchObject({
      calls: 5,
      text: expect.stringContaining("B[j, k]"),
    });
    expect(await texts("h3")).toContain(`${MARKUP}: error`);
    const points = (await texts(".plot circle title")).map((title) => Math.log10(Number(title.split(": ")[1])));
    expect(points).toEqual([-1, -2, -3, -4, -5].map((power) => expect.closeTo(power, 9)));
    await page.locator("nav button").nth(1).click();
    expect(await page.locator("section:not([hidden]) dl").textContent()).toMatch(/measured on this line.* in 5 calls/);
  });

  test("is written although a product that never ran would not fit", async () => {
    write(
      "branch.wick",
      `export fn main(large: Bool = false) {
      if !large { return 1 }
      let A = random([4000, 4000], seed: 1)
      return A[i, j] * A[j, i]
    }`,
    );
    const { texts } = await open(["run", "branch.wick", "--memory", "64MiB", "--report"]);
    expect(await texts(".result")).toEqual(["result = 1"]);
  });

  test("is never written over a program", () => {
    expectRefusal(["explain", "ab,b->a", "--size", "2", "--html", "model.wick"], /ends in .html/);
  });
});
