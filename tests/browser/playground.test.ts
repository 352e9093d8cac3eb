import { join } from "node:path";
import { build, preview } from "vite";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { root, workspace } from "../cli/workspace.js";
import { CHROMIUM, launch } from "./support.js";

describe.skipIf(!CHROMIUM)("the built playground", () => {
  const { path } = workspace();
  const problems = [];
  let [server, browser, page] = [];

  beforeAll(async () => {
    const config = {
      root: join(root, "playground"),
      logLevel: "error",
      build: { outDir: path("site"), minify: false },
    } as const;
    await build(config);
    server = await preview({ ...config, preview: { host: "127.0.0.1", port: 0 } });
    browser = await launch();
    page = await browser.newPage();
    page.setDefaultTimeout(120_000);
    page.on("pageerror", (error) => problems.push(error.message));
    await page.goto(server.resolvedUrls.local[0]);
  });

  afterAll(async () => {
    await Promise.all([browser?.close(), server?.close()]);
    expect(problems).toEqual([]);
  });

  const write = (text) => page.getByRole("textbox", { name: "The program" }).fill(text);
  const waitFor = (selector, hasText) => page.locator(selector, { hasText }).first().waitFor();

  async function run() {
    await page.click("#run");
    await page.locator("#run:enabled").waitFor();
    return page.textContent("#result");
  }

  test("opens on an example with its plan drawn", async () => {
    await page.frameLocator("#plan").locator(".network .tensor", { hasText: "hop" }).waitFor();
    expect(await page.frameLocator("#plan").locator("tr.step").count()).toBe(4);
    expect(await page.locator("#examples option").allTextContents()).toContain("hubbard-graph");
  });

  test("shows an error with its line", async () => {
    await write("export fn main(x: [2]) {\n  return x[i] * y[i]\n}");
    await waitFor("#problems", "Line 2: nothing is named 'y' here");
    expect(await page.locator(".cm-lintRange-error").textContent()).toBe("y");
  });

  test("runs a program on the library with the arguments given, and keeps markup as text", async () => {
    await write(`import { ising } from "wick/ising"
export fn main(beta: Real = 0.1) {
  let { T } = ising(beta)
  return { Z: T[x, y, x, y], note: "<img src=x>" }
}`);
    await page.getByRole("tab", { name: "Result" }).click();
    await page.getByLabel("beta: Real").fill("0.5");
    const result = await run();
    // One spin that is its own neighbour along both axes.
    expect(Number(/Z = (\S+)/.exec(result)[1])).toBeCloseTo(2 * Math.exp(2 * 0.5), 12);
    expect(result).toContain("<img src=x>");
    await page.getByRole("tab", { name: "Generated code" }).click();
    await waitFor("#code", "export const main");
    expect(await page.locator("#result img, #code img").count()).toBe(0);
  });

  test("stops a run that never ends, and keeps the text over a reload", async () => {
    await write(
      'export fn main() {\n  var k = 0\n  while k >= 0 {\n    k += 1\n    progress("counting", { k })\n  }\n  return k\n}',
    );
    await page.click("#run");
    await waitFor("#result", "counting: k");
    await page.click("#stop");
    await waitFor("#status", "Stopped");
    await page.reload();
    expect(await page.locator(".cm-content").textContent()).toContain("counting");
  });
});
