import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { request } from "node:http";
import { buffer } from "node:stream/consumers";
import { openArchive } from "@mrpyca/store";
import { csvOf, generate, mrpyca, ROOT, scratchFolder, startMrpyca, stop, waitForText } from "@mrpyca-tooling/testkit";
import { afterAll, describe, expect, it, onTestFinished } from "vitest";

const INDEX = `${ROOT}apps/cli/test/fixtures/index-version-1`;
const cwd = scratchFolder(afterAll, {
  "in.csv": "t,a\n0,1\n",
  "other.csv": "private",
  "walk.csv": csvOf(generate("walk", 20_000)),
  "logs/notes.txt": "private",
  "logs/old/.hidden.mrp": "private",
});
for (const name of ["logs/Pump.mrp", "logs/pump.mrp", "logs/old/ü #1?.mrp"])
  mrpyca(["pack", "walk.csv", "-o", name], { cwd });
const archive = readFileSync(`${cwd}/logs/pump.mrp`);

/** Returns what asks it for a path, which is sent as it is written. */
async function serve(later, args) {
  const server = startMrpyca(["view", ...args], cwd);
  later(() => stop(server));
  const { hostname, port } = new URL(await waitForText(server.stdout, /http:\S+\//));
  const ask = (path, headers = {}, method = "GET") =>
    new Promise((resolve) => {
      const answer = async (reply) =>
        resolve({ status: reply.statusCode, headers: reply.headers, body: await buffer(reply) });
      request({ hostname, port, path, headers, method }, answer).end();
    });
  const start = JSON.parse((await ask("/start.json")).body);
  return { ask, start, hostname, port, address: `http://${hostname}:${port}/` };
}

describe("one file", async () => {
  const { ask, start, hostname, port } = await serve(afterAll, ["in.csv", "--time", "none"]);

  it("is served with the page, on loopback", async () => {
    expect(hostname).toBe("127.0.0.1");
    expect(String((await ask("/")).body)).toContain("<title>mrpyca");
    expect(start).toEqual({ name: "in.csv", url: "recording", options: { time: "none" } });
    expect(String((await ask("/recording")).body)).toBe("t,a\n0,1\n");
    expect(String((await ask("/recording", { range: "bytes=2-4" })).body)).toBe("a\n0");
  });

  it.each(["/other.csv", "/../package.json", "/%2e%2e/package.json"])("does not bring %s with it", async (path) => {
    expect((await ask(path)).status).toBe(404);
  });

  it("is refused to a request under another host's name", async () => {
    expect((await ask("/recording", { host: `elsewhere.invalid:${port}` })).status).toBe(403);
  });

  it.each([
    ["localhost:9", 200],
    ["127.0.0.1", 200],
    ["[::1]:9", 200],
    ["localhost.elsewhere.invalid:9", 403],
    ["localhost:9@elsewhere.invalid", 403],
  ])("goes by the name and not the port, which a tunnel changes: %s", async (host, status) => {
    expect((await ask("/recording", { host })).status).toBe(status);
  });

  it("says when the port is busy", () => {
    expect(mrpyca(["view", "--port", port])).toMatchObject({
      status: 1,
      stderr: expect.stringContaining(`Port ${port} is already in use`),
    });
  });
});

it("serves a folder without its empty archive, and names that", async () => {
  const folder = scratchFolder(onTestFinished, { "a.mrp": "", "b.mrp": archive });
  const server = startMrpyca(["view", folder]);
  onTestFinished(() => stop(server));
  const [url] = await Promise.all([
    waitForText(server.stdout, /http:\S+\//),
    waitForText(server.stderr, /Left out a.mrp/),
  ]);
  expect((await (await fetch(`${url}start.json`)).json()).archives).toMatchObject([{ name: "b.mrp" }]);
});

describe("a folder", async () => {
  const { ask, start } = await serve(afterAll, ["logs"]);
  const size = archive.length;

  it("is listed by its archives, at URLs that need no escaping and differ in any case", () => {
    expect(start.archives).toEqual([
      { name: "Pump.mrp", url: "archives/Pump.mrp", path: "logs/Pump.mrp" },
      { name: "old/ü #1?.mrp", url: "archives/old-1.mrp", path: "logs/old/ü #1?.mrp" },
      { name: "pump.mrp", url: "archives/pump-2.mrp", path: "logs/pump.mrp" },
    ]);
  });

  it.each([
    "/archives/notes.txt",
    "/logs/notes.txt",
    "/archives/../in.csv",
    "/archives/",
    "/archives/old/.hidden.mrp",
    "/recording",
  ])("does not bring %s with it", async (path) => expect((await ask(path)).status).toBe(404));

  it.each([
    ["bytes=10-19", 10, 20],
    ["bytes=5000-", 5000, size],
    ["bytes=-7", size - 7, size],
    [`bytes=${size - 1}-${size + 99}`, size - 1, size],
  ])("answers %s with those bytes", async (range, first, stop) => {
    const { status, headers, body } = await ask("/archives/Pump.mrp", { range });
    expect([status, headers["content-range"], body]).toEqual([
      206,
      `bytes ${first}-${stop - 1}/${size}`,
      archive.subarray(first, stop),
    ]);
  });

  it.each([
    { range: `bytes=${Array.from({ length: 257 }, (_, i) => `${3 * i}-${3 * i}`)}` },
    { range: "bytes=x" },
    { range: "rows=0-1" },
    { range: `bytes=-${size + 1}` },
    { range: "bytes=0-1", "if-range": '"old"' },
  ])("answers %o with the whole", async (headers) =>
    expect(await ask("/archives/Pump.mrp", headers)).toMatchObject({ status: 200, body: archive }),
  );

  it("answers several ranges in parts, and says that it does", async () => {
    const { status, headers, body } = await ask("/archives/Pump.mrp", { range: "bytes=0-1,50-52" });
    const [, boundary] = /^multipart\/byteranges; boundary=(.+)$/.exec(headers["content-type"]);
    const partOf = (first, last) =>
      `\r\n--${boundary}\r\nContent-Range: bytes ${first}-${last}/${size}\r\n\r\n${archive.toString("latin1", first, last + 1)}`;
    expect([status, headers["x-multipart-ranges"], body.toString("latin1")]).toEqual([
      206,
      "yes",
      `${partOf(0, 1)}${partOf(50, 52)}\r\n--${boundary}--\r\n`,
    ]);
  });

  it("refuses a range past the end, and tells the size to HEAD", async () => {
    const past = await ask("/archives/Pump.mrp", { range: `bytes=${size}-` });
    expect([past.status, past.headers["content-range"]]).toEqual([416, `bytes */${size}`]);
    expect((await ask("/archives/Pump.mrp", {}, "HEAD")).headers).toMatchObject({
      "content-length": `${size}`,
      "accept-ranges": "bytes",
    });
  });
});

it("serves an index, a table and an archive together, each as an archive, and outlives a file", async () => {
  writeFileSync(`${cwd}/brief.mrp`, archive);
  const { ask, start, address } = await serve(onTestFinished, [INDEX, "walk.csv", "brief.mrp"]);
  const stored = JSON.parse(readFileSync(`${INDEX}/manifest-1.json`, "utf8")).entries;
  const rows = await Promise.all(start.archives.map(async ({ url }) => (await openArchive(address + url)).rows));
  expect(rows).toEqual([...stored.map((entry) => entry.rows), 20_000, 20_000]);
  expect((await ask("/archives/walk.mrp")).body).toEqual(archive);
  rmSync(`${cwd}/brief.mrp`);
  expect([(await ask("/archives/brief.mrp")).status, (await ask("/")).status]).toEqual([410, 200]);
});

describe("--export", () => {
  const exportTo = (folder, ...paths) => mrpyca(["view", ...paths, "--export", folder], { cwd });
  const newFolder = (files) => scratchFolder(onTestFinished, files);

  it("writes the page and the archives, and no path of this machine", () => {
    const site = `${newFolder()}/new/site`;
    const { status, stderr } = exportTo(site, `${cwd}/logs`, `${cwd}/walk.csv`);
    expect([status, stderr]).toEqual([0, expect.stringMatching(/not 1 other file.*4 archives/s)]);
    const start = readFileSync(`${site}/start.json`, "utf8");
    expect(start).not.toContain(cwd);
    for (const { url } of JSON.parse(start).archives) expect(readFileSync(`${site}/${url}`)).toEqual(archive);
    expect([readdirSync(`${site}/archives`).length, existsSync(`${site}/index.html`)]).toEqual([4, true]);
  });

  it("takes the place of an earlier export, and leaves other files alone", () => {
    const site = newFolder({ CNAME: "example.invalid", "archives/own.mrp": "mine" });
    expect([exportTo(site, "logs").status, exportTo(site, "walk.csv").status]).toEqual([0, 0]);
    expect([readdirSync(`${site}/archives`).sort(), existsSync(`${site}/CNAME`)]).toEqual([
      ["own.mrp", "walk.mrp"],
      true,
    ]);
  });

  it("does not take its own copies for inputs when it lies in the folder that it shows", () => {
    const logs = newFolder({ "a.mrp": archive });
    for (const _ of [1, 2]) expect(exportTo(`${logs}/site`, logs).status).toBe(0);
    expect(readdirSync(`${logs}/site/archives`)).toEqual(["a.mrp"]);
    expect(exportTo(`${logs}/site`, `${logs}/site/archives/a.mrp`).stderr).toContain("puts its copies");
  });

  it.each(["index.html", "start.json", "archives/walk.mrp"])("never writes over a %s of someone else's", (name) => {
    const site = newFolder({ [name]: "mine" });
    expect(exportTo(site, "walk.csv").stderr).toContain(`${name} is not from an export`);
    expect([readFileSync(`${site}/${name}`, "utf8"), existsSync(`${site}/main.js`)]).toEqual(["mine", false]);
  });

  it("removes nothing outside its own archives, whatever a start file lists", () => {
    const folder = newFolder({
      "kept.mrp": "mine",
      "site/start.json": '{"archives":[{"url":"archives/../../kept.mrp"}]}',
    });
    expect([exportTo(`${folder}/site`, "walk.csv").status, existsSync(`${folder}/kept.mrp`)]).toEqual([2, true]);
  });

  it("writes nothing if an input is bad", () => {
    const folder = newFolder({ "cut.mrp": archive.subarray(0, 3000) });
    mkdirSync(`${folder}/empty`);
    const faults = {
      [`${folder}/cut.mrp`]: /cut.mrp is truncated/,
      [`${folder}/empty`]: /no recordings/,
      "other.csv": /other.csv/,
      "gone.mrp": /gone.mrp/,
    };
    for (const [path, fault] of Object.entries(faults)) expect(exportTo(`${folder}/site`, path).stderr).toMatch(fault);
    expect([exportTo(`${folder}/site`).stderr, existsSync(`${folder}/site`)]).toEqual([
      expect.stringContaining("needs the files"),
      false,
    ]);
  });
});
