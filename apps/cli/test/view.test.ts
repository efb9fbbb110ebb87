import { get } from "node:http";
import { text } from "node:stream/consumers";
import { mrpyca, scratchFolder, startMrpyca, stop, waitForText } from "@mrpyca-tooling/testkit";
import { afterAll, expect, it } from "vitest";

const cwd = scratchFolder(afterAll, { "in.csv": "t,a\n0,1\n", "other.csv": "private" });
const server = startMrpyca(["view", "in.csv", "--time", "none"], cwd);
afterAll(() => stop(server));
const { hostname, port } = new URL(await waitForText(server.stdout, /http:\S+\//));

function request(path, headers = {}) {
  return new Promise((resolve) =>
    get({ hostname, port, path, headers }, async (reply) => resolve([reply.statusCode, await text(reply)])),
  );
}

it("serves the page and the named file on loopback", async () => {
  expect(hostname).toBe("127.0.0.1");
  expect(await request("/")).toEqual([200, expect.stringContaining("<title>mrpyca")]);
  expect(JSON.parse((await request("/start.json"))[1])).toEqual({
    name: "in.csv",
    url: "recording",
    options: { time: "none" },
  });
  expect(await request("/recording")).toEqual([200, "t,a\n0,1\n"]);
});

it.each(["/other.csv", "/../package.json", "/%2e%2e/package.json"])("does not serve %s", async (path) => {
  expect((await request(path))[0]).toBe(404);
});

it("refuses a request under another host's name", async () => {
  expect((await request("/recording", { host: `elsewhere.invalid:${port}` }))[0]).toBe(403);
});

it("says when the port is busy", () => {
  expect(mrpyca(["view", "--port", port])).toMatchObject({
    status: 1,
    stderr: expect.stringContaining(`Port ${port} is already in use`),
  });
});
