import { createSeries } from "@mrpyca/series";
import { pack } from "@mrpyca/store";
import { CHROMIUM, generate, ROOT, startStaticHost } from "@mrpyca-tooling/testkit";
import { build } from "esbuild";
import { chromium } from "playwright-core";
import { expect, it, onTestFinished } from "vitest";

it("reads an archive in a browser, by ranges and from a Blob, with no solver in the bundle", async () => {
  const stdin = { contents: 'export { openArchive } from "@mrpyca/store";', resolveDir: `${ROOT}tooling/suites` };
  const { outputFiles, metafile } = await build({ stdin, bundle: true, format: "esm", write: false, metafile: true });
  const bundled = Object.entries(Object.values(metafile.outputs)[0].inputs).filter(
    ([, { bytesInOutput }]) => bytesInOutput > 0,
  );
  const packages = bundled.flatMap(([path]) => /packages\/(\w+)\/dist/.exec(path)?.[1] ?? []);
  expect([...new Set(packages)].sort()).toEqual(["runtime", "series", "store"]);

  const [walk] = generate("walk", 400_000);
  const bytes = pack(createSeries({ channels: { walk } }));
  const host = await startStaticHost({
    "/a.html": Buffer.from("<title>a</title>"),
    "/store.js": outputFiles[0].contents,
    "/a.mrp": bytes,
  });
  onTestFinished(host.close);
  const browser = await chromium.launch({ executablePath: CHROMIUM });
  onTestFinished(() => browser.close());
  const page = await browser.newPage();
  await page.goto(`${host.url}/a.html`);
  await page.evaluate('import("/store.js").then((store) => Object.assign(window, store))');
  const readFrom = (source) =>
    page.evaluate(`(async () => {
      const archive = await openArchive(${source});
      const { lines } = await archive.view({ width: 100 });
      return [[...(await archive.read({ rows: [200000, 200003] })).channels[0]], lines[0].max.length];
    })()`);

  host.bytes = 0;
  const expected = [[...walk.subarray(200_000, 200_003)], 100];
  expect(await readFrom('"a.mrp"')).toEqual(expected);
  expect(host.bytes).toBeLessThan(0.03 * bytes.length);
  expect(await readFrom('await (await fetch("a.mrp")).blob()')).toEqual(expected);
});
