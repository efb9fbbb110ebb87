packages:
  - packages/*
  - apps/*
  - tooling/*

autoInstallPeers: false

catalog:
  "@biomejs/biome": ~2.6.11
  "@changesets/cli": ^2.31.0
  "@types/node": ^20.19.0
  assemblyscript: ~0.28.20
  commander: ^14.0.3
  downsample: ^1.4.0
  fast-check: ^4.3.0
  simplify-js: ^1.2.4
  turbo: ~2.11.14
  typescript: ~7.0.0
  udsv: ^0.7.3
  vitest: ~4.1.12
