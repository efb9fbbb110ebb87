// The explorer in Chromium, driven as a user would: by mouse on a desktop, and by fingers on a phone.
import { spawnSync } from "node:child_process";
import { mkdirSync, readFileSync } from "node:fs";
import { CHROMIUM, COMMAND, startMrpyca, stop, waitForText } from "@mrpyca-tooling/testkit";
import { chromium } from "playwright-core";
import { afterAll, expect, onTestFinished } from "vitest";

export const DEVICES = [
  { name: "desktop", viewport: { width: 1300, height: 900 } },
  { name: "phone", viewport: { width: 390, height: 780 }, hasTouch: true, isMobile: true, deviceScaleFactor: 2 },
];

export const SIDEWAYS = { ...DEVICES[1], viewport: { width: 780, height: 390 } };

const AT_WORK = '#panels[aria-busy="true"], #panels.measuring, #answer:not([hidden])[aria-busy="true"]';
export const SETTLED = `body.open:has(#status[hidden]):not(:has(${AT_WORK})):is(.archives, :has(#result[aria-busy="false"]))`;

export async function launch() {
  const browser = await chromium.launch({ executablePath: CHROMIUM });
  afterAll(() => browser.close());
  return browser;
}

/** Returns the address. `later` is the hook that ends the server. */
export function serve(later, args, cwd) {
  const server = startMrpyca(["view", ...args], cwd);
  later(() => stop(server));
  return waitForText(server.stdout, /http:\S+\//);
}

/**
 * The test fails if the page logs anything, throws, asks another host for something, or is wider than its window.
 * `onPicture` is called when a view has been drawn, before the page asks for its figures.
 */
export async function visit(
  browser,
  { name, ...device },
  address,
  { settles = true, expected = /^$/, onPicture } = {},
) {
  const page = await browser.newPage({ ...device, permissions: ["clipboard-read", "clipboard-write"] });
  const complaints = [];
  const host = address.replace(/(\d)\/.*/, "$1/");
  page.on("console", (message) => expected.test(message.text()) || complaints.push(message.text()));
  page.on("pageerror", (error) => complaints.push(error.message));
  page.on("request", (request) => {
    if (!/^(blob|data|file):/.test(request.url()) && !request.url().startsWith(host)) complaints.push(request.url());
  });
  onTestFinished(async () => {
    const width = await page.evaluate(() => document.documentElement.scrollWidth);
    await page.close();
    expect({ complaints, width }).toEqual({ complaints: [], width: device.viewport.width });
  });
  if (onPicture) {
    await page.exposeFunction("onPicture", onPicture);
    await page.addInitScript(() => {
      const { postMessage } = Worker.prototype;
      Worker.prototype.postMessage = async function (call) {
        if (call.method === "figures") await window.onPicture();
        postMessage.call(this, call);
      };
    });
  }
  const user = new User(page, name);
  await page.goto(address);
  if (settles) await user.settled();
  return user;
}

class User {
  constructor(page, device) {
    this.page = page;
    this.device = device;
  }

  settled() {
    return this.page.waitForSelector(SETTLED);
  }

  sees(selector) {
    return expect.poll(() => this.page.textContent(selector));
  }

  texts(selector) {
    return this.page.locator(selector).allTextContents();
  }

  press(selector) {
    const target = this.page.locator(selector).first();
    return this.device === "phone" ? target.tap() : target.click();
  }

  async enter(selector, text) {
    await this.page.fill(selector, text);
    await this.page.press(selector, "Enter");
  }

  /** The selector of a setting of the question that is chosen. */
  field(name) {
    return `#question [data-purpose]:not([hidden]) [name="${name}"]`;
  }

  /** Chooses a question and its settings. Any `scope` is among those. */
  async choose(purpose, { scope, ...settings } = {}) {
    if ((await this.page.inputValue("#purpose")) !== purpose) await this.page.selectOption("#purpose", purpose);
    if (scope) await this.page.selectOption("#scope", scope);
    for (const [name, value] of Object.entries(settings)) {
      const field = this.page.locator(this.field(name));
      await ((await field.evaluate(({ tagName }) => tagName)) === "SELECT"
        ? field.selectOption(value)
        : field.fill(value));
    }
  }

  async ask(purpose, settings) {
    await this.choose(purpose, settings);
    await this.press("#find");
    await this.settled();
  }

  /** The export, once it is known to be what the command beside it writes, with the same warnings. */
  async exported(cwd) {
    const csv = (await this.downloaded("#export")).toString();
    await this.settled();
    const { stdout, stderr } = shell(`${await this.page.textContent("#answer-command code")} -o -`, cwd);
    expect(csv, stderr).toBe(stdout);
    const shown = await this.texts("#warnings li, #answer-warnings li");
    const warned = stderr.split("\n").flatMap((line) => /^warning: (.*)/.exec(line)?.[1] ?? []);
    expect(shown.map(withoutFolders)).toEqual(expect.arrayContaining(warned.map(withoutFolders)));
    return csv;
  }

  /** Points at a share of a chart's width, and so many pixels to the right of that. Returns what the first channel reads. */
  async pointAt(share, pixels = 0) {
    const area = this.page.locator("#timeline .u-over").first();
    const { width, height } = await area.boundingBox();
    const position = { x: share * width + pixels, y: height / 2 };
    await (this.device === "phone" ? area.tap({ position }) : area.hover({ position }));
    await this.sees("#cursor-time").not.toBe("");
    return this.page.textContent("figcaption output");
  }

  /** Files by name. */
  pick(files) {
    const listed = Object.entries(files).map(([name, content]) => ({
      name,
      mimeType: "application/octet-stream",
      buffer: Buffer.from(content),
    }));
    return this.page.setInputFiles("#file", listed);
  }

  /** Each pointer goes from one share of the chart's width to another. Two are fingers on any device. */
  async move(paths, chart = "#timeline") {
    const area = this.page.locator(`${chart} .u-over`).first();
    await area.evaluate((element) => element.scrollIntoView({ block: "center" }));
    const { x, y, width, height } = await area.boundingBox();
    const at = (along) =>
      paths.map(([from, to], id) => ({ x: x + (from + along * (to - from)) * width, y: y + height / 3, id }));
    if (this.device === "desktop" && paths.length === 1) {
      await this.page.mouse.move(at(0)[0].x, at(0)[0].y);
      await this.page.mouse.down();
      await this.page.mouse.move(at(1)[0].x, at(1)[0].y, { steps: 3 });
      return this.page.mouse.up();
    }
    const session = await this.page.context().newCDPSession(this.page);
    const touch = (type, touchPoints) => session.send("Input.dispatchTouchEvent", { type, touchPoints });
    await touch("touchStart", at(0));
    for (const along of [0.25, 0.5, 0.75, 1]) await touch("touchMove", at(along));
    await touch("touchEnd", []);
  }

  /** `purpose` is Zoom, Pan, Search or Line. */
  async drag(purpose, from, to) {
    await this.press(`.switch label:text-is("${purpose}")`);
    await this.move([[from, to]]);
  }

  picture(chart = "#timeline") {
    return this.page
      .locator(`${chart} canvas`)
      .first()
      .evaluate((canvas) => canvas.toDataURL());
  }

  /** The shares of a chart's width at which an ink of the theme is used, along a line at a share of its height. */
  inked(ink, down, chart = "#timeline figure") {
    const read = (figure, [name, share]) => {
      const [canvas, over] = [figure.querySelector("canvas"), figure.querySelector(".u-over")];
      const [left, top, width, height] = [over.offsetLeft, over.offsetTop, over.offsetWidth, over.offsetHeight].map(
        (pixels) => Math.round(pixels * devicePixelRatio),
      );
      // Of a copy, since a browser complains of a canvas that is read often.
      const copy = new OffscreenCanvas(canvas.width, canvas.height).getContext("2d");
      copy.drawImage(canvas, 0, 0);
      const { data } = copy.getImageData(left, Math.round(top + share * height), width, 1);
      const hex = getComputedStyle(document.documentElement).getPropertyValue(`--${name}`).trim();
      const wanted = [1, 3, 5].map((at) => Number.parseInt(hex.slice(at, at + 2), 16));
      const isInk = (x) => data[4 * x + 3] > 40 && wanted.every((part, i) => Math.abs(data[4 * x + i] - part) < 12);
      return Array.from({ length: width }, (_, x) => x).flatMap((x) => (isInk(x) ? x / width : []));
    };
    return this.page.locator(chart).first().evaluate(read, [ink, down]);
  }

  /** The ends of the view, as the address has them once it has caught up. */
  view(check) {
    const read = () =>
      ["from", "until"].map((end) => new URLSearchParams(new URL(this.page.url()).hash.slice(1)).get(end));
    return expect.poll(() => read().map(check ?? Number));
  }

  /** Requests that match wait for `release`. `isAsked` settles with the first of them. */
  async holdBack(pattern) {
    const held = {};
    const isReleased = new Promise((resolve) => Object.assign(held, { release: resolve }));
    held.isAsked = new Promise((resolve) => Object.assign(held, { onAsked: resolve }));
    await this.page.context().route(pattern, async (route) => {
      held.onAsked();
      await isReleased;
      await route.continue();
    });
    return held;
  }

  async downloaded(button) {
    const [download] = await Promise.all([this.page.waitForEvent("download"), this.press(button)]);
    return readFileSync(await download.path());
  }

  /** Runs the command that the page shows, in a shell. */
  async runCommand(cwd) {
    const { status, stdout, stderr } = shell(await this.page.textContent("#command code"), cwd);
    expect(status, stderr).toBe(0);
    return stdout;
  }

  /** In both themes, if SCREENSHOTS names a folder. */
  async photograph(name) {
    const folder = process.env.SCREENSHOTS;
    if (!folder) return;
    mkdirSync(folder, { recursive: true });
    for (const colorScheme of ["dark", "light"]) {
      await this.page.emulateMedia({ colorScheme });
      await this.page.waitForSelector(colorScheme === "dark" ? "html.dark" : "html:not(.dark)");
      await this.page.screenshot({ path: `${folder}/${name}-${this.device}-${colorScheme}.png` });
    }
  }
}

function shell(command, cwd) {
  const script = `mrpyca() { "${process.execPath}" "${COMMAND}" "$@"; }; ${command}`;
  return spawnSync("sh", ["-c", script], { cwd, encoding: "utf8", maxBuffer: 2 ** 28 });
}

/** The page calls an archive by its name within the folder. */
function withoutFolders(warning) {
  return warning.replace(/\blogs\//g, "");
}

/** Matches a number within `slack` of this one. */
export function near(value, slack) {
  return expect.toSatisfy((given) => Math.abs(given - value) <= slack, `within ${slack} of ${value}`);
}
