// The ways in which a file comes: from the host, an example, the picker or a drop.
import { goToVisit, openExample, openFiles, openFirst } from "./opening.js";
import { attempt } from "./page/attempt.js";
import { part } from "./page/dom.js";
import { followHistory } from "./page/history.js";
import { followPresses } from "./page/press.js";
import { followTheme } from "./page/theme.js";

const picker = part<HTMLInputElement>("file");
const examples = part<HTMLSelectElement>("example");

function open(list: FileList | null | undefined): void {
  const files = [...(list ?? [])];
  if (files.length > 0) attempt(() => openFiles(files));
}

part("open").onclick = () => picker.click();
picker.onchange = () => {
  open(picker.files);
  picker.value = "";
};
examples.onchange = () => {
  const name = examples.value;
  if (name) attempt(() => openExample(name));
  examples.value = "";
};
for (const type of ["dragover", "dragleave", "drop"] as const) {
  addEventListener(type, (event) => {
    event.preventDefault();
    document.body.classList.toggle("dropping", type === "dragover");
    if (type === "drop") open(event.dataTransfer?.files);
  });
}
followHistory(goToVisit);
followPresses();
followTheme();
attempt(openFirst);
