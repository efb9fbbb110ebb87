// Makes a compiled module take few bytes in a bundle.
import binaryen from "binaryen";

/** The module with its functions exported as 0, 1, 2 and so on, in the order of `names`. */
export function withNumberedExports(binary, names) {
  const module = binaryen.readBinary(binary);
  module.setFeatures(binaryen.Features.All & ~binaryen.Features.GC & ~binaryen.Features.ReferenceTypes);
  for (const [number, name] of names.entries()) {
    module.addFunctionExport(binaryen.getExportInfo(module.getExport(name)).value, String(number));
    module.removeExport(name);
  }
  return module.emitBinary();
}

/** The runtime's `compileVectorBuild` undoes this, and says why. */
export function asText(binary) {
  return Array.from(binary, (byte) => String.fromCharCode((123 - byte) & 255)).join("");
}
