/** The worker that draws archives, filled in by build.mjs. */
declare const VIEWER_SOURCE: string;
