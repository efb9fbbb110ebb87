import { cpSync, existsSync } from "node:fs";
import { ROOT, scratchFolder } from "@mrpyca-tooling/testkit";
import { expect, it, onTestFinished } from "vitest";
import { expectCommandToWork, expectLibraryToWork, run } from "./outside.js";

it("the command and the library install from a git URL, and run", async () => {
  // A repository of the files as they stand, so that what is not yet committed is tested too.
  const [repository, prefix] = [scratchFolder(onTestFinished), scratchFolder(onTestFinished)];
  for (const file of run(ROOT, "git", "ls-files", "-z", "--cached", "--others", "--exclude-standard").split("\0")) {
    if (file && existsSync(ROOT + file)) cpSync(ROOT + file, `${repository}/${file}`);
  }
  run(repository, "git", "init");
  run(repository, "git", "add", ".");
  run(repository, "git", "-c", "user.name=test", "-c", "user.email=test@example.invalid", "commit", "-m", "test");

  run(
    prefix,
    "npm",
    "install",
    "--global",
    "--prefix",
    prefix,
    "--install-links",
    "--no-audit",
    `git+file://${repository}`,
  );
  await expectCommandToWork(prefix, `${prefix}/bin/mrpyca`);
  // A global package lies in lib/node_modules, as a project's does in its own.
  expectLibraryToWork(`${prefix}/lib`);
  expect(existsSync(`${prefix}/lib/node_modules/mrpyca/dist/library.d.ts`)).toBe(true);
});
