// The TypeScript interface of a kernel, from the signatures and doc comments of its source.

const TYPES = {
  Floats: "Float64Array",
  Integers: "Uint32Array",
  Address: "ArrayBufferView",
  bool: "boolean",
  f64: "number",
  i32: "number",
  usize: "number",
  void: "void",
};

export function exportedNames(binary) {
  const exported = WebAssembly.Module.exports(new WebAssembly.Module(binary));
  return exported.filter(({ kind }) => kind === "function").map(({ name }) => name);
}

/** The members of an interface, one for each function that the module exports. */
export function declareFunctions({ binary, source }) {
  return exportedNames(binary).map((name) => declareFunction(name, source));
}

function declareFunction(name, source) {
  const declaration = new RegExp(String.raw`(/\*\*(?:(?!\*/).)*\*/)\nexport function ${name}(\(.*?\): \w+)`, "s");
  const found = declaration.exec(source);
  if (!found) throw new Error(`The kernel function ${name} needs a doc comment and a return type.`);
  const [, comment, signature] = found;
  const typed = signature.replace(/: (\w+)/g, (_, type) => {
    if (!TYPES[type]) throw new Error(`The kernel function ${name} uses ${type}, which cannot cross to TypeScript.`);
    return `: ${TYPES[type]}`;
  });
  return `${comment}\n${name}${typed};`;
}
