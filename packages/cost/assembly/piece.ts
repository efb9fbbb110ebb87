// Byte offsets in a piece. src/synchronous/pieces.ts explains the fields.
export const COUNT: usize = 0;
export const SPAN: usize = 8;
export const ST: usize = 16;
export const STT: usize = 24;
export const SXX: usize = 32;
export const HEAD: usize = 40;

// Byte offsets in a channel's slot. The slots follow the head.
export const RISE: usize = 0;
export const SX: usize = 8;
export const SXT: usize = 16;
export const CHANNEL: usize = 24;
