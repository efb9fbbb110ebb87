#!/usr/bin/env node
// Builds a package's assembly/index.ts twice, into src/generated: with vectors for WebAssembly, and as plain JavaScript.
// Embedding the module as text lets bundlers and browsers load it with no set-up, and synchronously.
import { mkdirSync, rmSync, writeFileSync } from "node:fs";
import { compile } from "./compile.mjs";
import { declareFunctions, exportedNames } from "./declare.mjs";
import { asText, withNumberedExports } from "./pack.mjs";
import { toJavaScript } from "./to-javascript.mjs";

const vector = await compile("vector");
const scalar = await compile("scalar");

const names = exportedNames(vector.binary);

const scalarModule = `// @ts-nocheck
// Generated from assembly/index.ts.
${toJavaScript(withNumberedExports(scalar.binary, names))}
export const SCALAR_BUILD: (buffer: ArrayBuffer) => Record<string, () => unknown> = instantiate;
`;

const kernelModule = `// Generated from assembly/index.ts.
import { defineKernel, type KernelRunner } from "@mrpyca/runtime";
import { SCALAR_BUILD } from "./scalar.js";

export interface Kernel {
${declareFunctions(vector).join("\n")}
}

const VECTOR_BUILD = ${JSON.stringify(asText(withNumberedExports(vector.binary, names)))};
const NAMES = ${JSON.stringify(names)};

export const runner: KernelRunner<Kernel> = /* @__PURE__ */ defineKernel(NAMES, VECTOR_BUILD, SCALAR_BUILD);
`;

rmSync("src/generated", { recursive: true, force: true });
mkdirSync("src/generated");
writeFileSync("src/generated/scalar.ts", scalarModule);
writeFileSync("src/generated/kernel.ts", kernelModule);
