// Takes out of wasm2js's text what a minifier must leave in, since it cannot know that it has no effect.

export function tidy(text) {
  return withoutIdleCoercions(withPlainLoops(withoutUnusedViews(withoutWrapper(withoutGrowth(text)))));
}

/** A kernel never allocates. */
function withoutGrowth(text) {
  const shorter = text
    .replace(" memory.grow = __wasm_memory_grow;\n", "")
    .replace(/^ function __wasm_memory_(size|grow)\(.*?^ }\n/gms, "");
  if (shorter.includes("__wasm_memory")) throw new Error("A kernel may not ask for memory.");
  return shorter;
}

/** All that a kernel imports is its memory, so it is given that. */
function withoutWrapper(text) {
  const opening =
    /function instantiate\(info\) \{\nfunction asmFunc\(imports\) \{\n.*\n.*\n var buffer = memory\.buffer;\n/;
  const shorter = text
    .replace(opening, "function instantiate(buffer) {\n")
    .replace(/\n\s*return asmFunc\(info\);\n\}/, "");
  if (/\b(imports|env|memory|asmFunc)\b/.test(shorter)) throw new Error("A kernel may import only its memory.");
  return shorter;
}

function withoutUnusedViews(text) {
  const isUsed = (name) => text.match(new RegExp(String.raw`\b${name}\b`, "g")).length > 1;
  return text.replace(/^ var (HEAP\w+|Math_\w+) = .*\n/gm, (line, name) => (isUsed(name) ? line : ""));
}

/** `while (1) { if (test) { ...; continue; } break; }` is `while (test) { ... }`. Blocks are told by their indent. */
function withPlainLoops(text) {
  const loop =
    /^( +)((?:\S+ : )?)while \(1\) \{\n\1 if \((.*)\) \{\n((?:\1 {2}.*\n)*?)\1 {2}continue(?: \S+)?;\n\1 \}\n\1 break(?: \S+)?;\n\1\};?$/gm;
  const plainer = text.replace(loop, "$1$2while ($3) {\n$4$1}");
  return plainer === text ? text : withPlainLoops(plainer);
}

/**
 * A variable holds a 32-bit integer or a boolean already, and either compares as its `| 0` does. So does a parameter,
 * since callers pass whole numbers, and the runtime gives addresses that form. No counter reaches 2^31.
 */
function withoutIdleCoercions(text) {
  return text
    .replace(/^ {2}(\$\w+) = (\1 \| 0|\+\1);\n/gm, "")
    .replace(/\((\$\w+) \| 0\)(?= [<>=!]=? )|(?<= [<>=!]=? )\((\$\w+) \| 0\)/g, "$1$2")
    .replace(/(?<=[ (])\+\((\$\w+) \| 0\)/g, "+$1")
    .replace(/^( +)(\$\w+) = \2 \+ 1 \| 0;$/gm, "$1$2++;");
}
