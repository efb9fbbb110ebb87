// Texts that build.mjs has wrapped in scripts, since a page that is opened as a file can fetch nothing else.
import { element } from "./dom.js";

export function loadEmbedded(name: string): Promise<string> {
  const script: HTMLScriptElement & { embedded?: string } = element("script", { src: `${name}.js` });
  const loaded = new Promise<string>((resolve, reject) => {
    script.onload = () => resolve(script.embedded as string);
    script.onerror = () =>
      reject(new Error(`${name}.js, a part of this page, could not be fetched. Is its host still up?`));
  });
  document.head.append(script);
  return loaded.finally(() => script.remove());
}
