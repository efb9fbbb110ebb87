import { cpSync, existsSync } from "node:fs";
import { ROOT, scratchFolder } from "@mrpyca-tooling/testkit";
import { it, onTestFinished } from "vitest";
import { expectCommandToWork, run } from "./outside.js";

it("the command installs globally from a git URL, and runs", async () => {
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
});
