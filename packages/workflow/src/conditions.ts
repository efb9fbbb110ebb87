// For a page that writes conditions and draws them. It is an entry of its own, so that the command need not load it.

export { spelled, thresholdsOf } from "@mrpyca/query/internal";
