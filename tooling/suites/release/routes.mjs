// What `mrpyca view` answers on each route.
import { spawn } from "node:child_process";
import { request } from "node:http";
import { text } from "node:stream/consumers";
import { stop, waitForText } from "@mrpyca-tooling/testkit";
import { PROGRAMS } from "./checkout.mjs";

function ask(address, path, options = {}) {
  return new Promise((resolve, reject) => {
    const answer = async (reply) =>
      resolve({ status: reply.statusCode, type: reply.headers["content-type"], body: await text(reply) });
    request(new URL(path, address), options, answer).on("error", reject).end();
  });
}

async function whileViewing(args, cwd, observe) {
  const server = spawn(process.execPath, [PROGRAMS.mrpyca, "view", ...args, "--port", "0"], { cwd });
  try {
    return await observe(await waitForText(server.stdout, /http:\S+\//));
  } finally {
    await stop(server);
  }
}

export async function observeRoutes(cwd) {
  return { ...(await observeTable(cwd)), ...(await observeArchives(cwd)) };
}

function observeArchives(cwd) {
  return whileViewing(["version-2-table.mrp", "version-2-forms.mrp"], cwd, async (address) => {
    const start = JSON.parse((await ask(address, "/start.json")).body);
    const { url } = start.archives[0];
    return {
      "GET /start.json of archives": start,
      "GET of a range": await ask(address, url, { headers: { range: "bytes=1-3" } }),
      "GET past the end": (await ask(address, url, { headers: { range: "bytes=9999-" } })).status,
    };
  });
}

function observeTable(cwd) {
  return whileViewing(["rough.csv", "--time", "t"], cwd, async (address) => {
    const page = await ask(address, "/");
    const start = await ask(address, "/start.json");
    return {
      "GET /": { status: page.status, type: page.type },
      "GET /start.json": { ...start, body: JSON.parse(start.body) },
      "GET /recording": await ask(address, "/recording"),
      "GET of another file": (await ask(address, "/lines.csv")).status,
      "GET under another name": (await ask(address, "/", { headers: { host: "elsewhere.invalid" } })).status,
      "POST /": (await ask(address, "/", { method: "POST" })).status,
    };
  });
}
