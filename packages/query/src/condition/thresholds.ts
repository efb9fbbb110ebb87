// What a picture of some conditions shows.
import { isComparison, parseCondition, type Syntax } from "./parse.js";

/** The columns that the conditions name, each with the numbers that it is compared with. */
export function thresholdsOf(conditions: readonly string[]): Map<string, number[]> {
  const thresholds = new Map<string, number[]>();
  const visit = (node: Syntax): void => {
    if (node.kind === "name" && !thresholds.has(node.value)) thresholds.set(node.value, []);
    if ("of" in node) visit(node.of);
    if (!("left" in node)) return;
    visit(node.left);
    visit(node.right);
    const [name, number] = node.left.kind === "name" ? [node.left, node.right] : [node.right, node.left];
    if (isComparison(node.kind) && name.kind === "name" && number.kind === "number")
      thresholds.get(name.value)?.push(number.value);
  };
  for (const text of conditions) visit(parseCondition({ option: "where", text }));
  return thresholds;
}
