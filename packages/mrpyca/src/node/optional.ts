// Packages that a bundler is to leave where they are: they start threads from their own files, or may not be installed.
export function importUnbundled<Module>(name: string): Promise<Module> {
  return import(/* webpackIgnore: true */ /* @vite-ignore */ name);
}
