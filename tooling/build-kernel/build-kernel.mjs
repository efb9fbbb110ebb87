#!/usr/bin/env node
// Builds a package's assembly/index.ts twice, into src/generated: with vectors for WebAssembly, and as plain JavaScript.
// Embedding the module as text lets bundlers and browsers load it with no set-up, and synchronously.
import { mkdirSync, rmSync, writeFileSync } from "node:fs";
import { compile } from "./compile.mjs";
import { declareFunctions } from "./declare.mjs";
import { toJavaScript } from "./to-javascript.mjs";

const vector = await compile("vector");
const scalar = await compile("scalar");

/** The runtime's `compileVectorBuild` undoes this, and says why. */
const asText = (binary) => Array.from(binary, (byte) => String.fromCharCode((byte + 40) % 256)).join("");

const scalarModule = `// @ts-nocheck
// Generated from assembly/index.ts.
${toJavaScript(scalar.binary)}
export const SCALAR_BUILD: (imports: object) => Record<string, () => unknown> = instantiate;
`;

const kernelModule = `// Generated from assembly/index.ts.
import { defineKernel, type KernelRunner } from "@mrpyca/runtime";
import { SCALAR_BUILD } from "./scalar.js";

export interface Kernel {
${declareFunctions(vector).join("\n")}
}

const VECTOR_BUILD = ${JSON.stringify(asText(vector.binary))};

export const runner: KernelRunner<Kernel> = /* @__PURE__ */ defineKernel(VECTOR_BUILD, SCALAR_BUILD);
`;

rmSync("src/generated", { recursive: true, force: true });
mkdirSync("src/generated");
writeFileSync("src/generated/scalar.ts", scalarModule);
writeFileSync("src/generated/kernel.ts", kernelModule);
