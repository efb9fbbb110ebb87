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

export async function observeRoutes(cwd) {
  const server = spawn(process.execPath, [PROGRAMS.mrpyca, "view", "rough.csv", "--time", "t", "--port", "0"], { cwd });
  try {
    const address = await waitForText(server.stdout, /http:\S+\//);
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
  } finally {
    await stop(server);
  }
}
