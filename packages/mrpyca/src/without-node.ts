// What `#node` is in a browser.
export const node: undefined = undefined;
