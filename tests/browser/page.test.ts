import { readFileSync } from "node:fs";
import { build, preview } from "vite";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { CHROMIUM, launch, project } from "./support.js";

if (!CHROMIUM) console.warn("no Chromium: the tests in a browser are skipped");

const SCRIPT = `import "wick/js";
import { activeBackend, einsum, tensor, withSettings } from "wick";
import * as direct from "./direct/model.js";
import * as waiting from "./waiting/model.js";

const identity = [0, 1, 2, 3].map((i) => [0, 1, 2, 3].map((j) => Number(i === j)));
const given = (type) => ({ M: tensor(identity, { type }), A: tensor([[3, 0], [4, 5]], { type }) });

window.activeBackend = activeBackend;
window.keep = () => direct.keep({ A: given("f64").A });
window.run = async (form, backend, type) => {
  const { supertrace, square, nearest, traces } = await { direct, waiting }[form].main(given(type), { backend, threads: 2 });
  return [supertrace, square.toArray(), nearest.toArray(), traces].flat(2);
};
window.square = (backend, type, size) => {
  const reals = type.startsWith("c") ? 2 : 1;
  const A = tensor(Float64Array.from({ length: size * size * reals }, (_, at) => (at * at) % 7 - 3), { shape: [size, size], type });
  return [...withSettings({ backend }, () => einsum("ij,kj->ik", A, A)).data].map((value) => value + 0);
};`;

const EXPECTED = [2, 9, 0, 32, 25, 1.5, 1.5, 4.5, 4.5, 8, 16];

describe.skipIf(!CHROMIUM)("a page that Vite bundles", () => {
  const { folder, write, wick } = project();
  const logged = [];
  let [server, browser, page] = [];

  async function open(headers = {}) {
    const opened = await browser.newPage();
    opened.on("pageerror", (error) => logged.push(error.message));
    await opened.route(server.resolvedUrls.local[0], async (route) =>
      route.fulfill({ response: await route.fetch(), headers: { "content-type": "text/html", ...headers } }),
    );
    await opened.goto(server.resolvedUrls.local[0]);
    return opened;
  }

  beforeAll(async () => {
    write("model.wick", readFileSync(new URL("model.wick", import.meta.url)));
    for (const flags of [["direct"], ["waiting", "--async"]]) {
      const { status, stderr } = wick(["build", "model.wick", "--js", "--out", ...flags]);
      expect(status, stderr).toBe(0);
    }
    write("main.js", SCRIPT);
    write("index.html", '<!doctype html><title>Wick</title><script type="module" src="main.js"></script>');
    const onLog = (_level, { message }) => logged.push(message);
    const config = { root: folder, configFile: false, logLevel: "error" } as const;
    await build({ ...config, build: { chunkSizeWarningLimit: 2000, rolldownOptions: { onLog } } });
    server = await preview({ ...config, preview: { host: "127.0.0.1", port: 0 } });
    browser = await launch("--enable-unsafe-webgpu", "--use-webgpu-adapter=swiftshader");
    page = await open();
  });

  afterAll(() => Promise.all([browser?.close(), server?.close()]));

  async function expectRight(on, ...args) {
    const found = await on.evaluate((given) => window.run(...given), args);
    expect(found).toEqual(EXPECTED.map((value) => expect.closeTo(value, args[2] === "f64" ? 12 : 4)));
  }

  test.each([
    ["direct", "js", "f64"],
    ["direct", "wasm", "f64"],
    ["waiting", "wasm", "f32"],
    ["waiting", "gpu", "f32"],
  ])("gets the right values from the %s form on %s in %s", (...args) => expectRight(page, ...args));

  test.each(["f64", "c128", "f32", "c64"])("gets exact products from fused multiply-adds in %s", async (type) => {
    const on = (backend) => page.evaluate((given) => window.square(...given), [backend, type, 67]);
    expect(await on("wasm")).toEqual(await on("js"));
  });

  test("takes wasm by default, and js where the page's policy forbids that", async () => {
    expect(await page.evaluate(() => window.activeBackend())).toBe("wasm");
    const strict = await open({ "content-security-policy": "script-src 'self'" });
    expect(await strict.evaluate(() => window.activeBackend())).toBe("js");
    await expectRight(strict, "direct", undefined, "f64");
  });

  test("is told what a browser lacks", async () => {
    await expect(page.evaluate(() => window.keep())).rejects.toThrow(/model\.wick:\d+.*a browser has no files/);
    await expect(page.evaluate(() => window.run("direct", "native", "f64"))).rejects.toThrow(/it needs Node/);
  });

  test("has no Node built-in, and no error of its own", () => {
    expect(logged.filter((message) => !/gpu\.js|PLUGIN_TIMINGS/.test(message))).toEqual([]);
  });
});
