packages:
  - packages/*
  - apps/*
  - tooling/*

autoInstallPeers: false

# None of these needs its install script here.
ignoredBuiltDependencies:
  - core-js
  - esbuild
  - msgpackr-extract

# danfojs-node fetches these two from outside the registry. The tests need neither in its original form.
overrides:
  danfojs-node>xlsx: npm:@e965/xlsx@0.20.3
  danfojs-node>@tensorflow/tfjs-node: npm:@tensorflow/tfjs@4.22.0

# The root package.json states its own versions, because npm reads it when it installs from a git URL.
catalog:
  "@aws-sdk/credential-provider-ini": ^3.974.5
  "@aws-sdk/credential-provider-node": ^3.973.5
  "@duckdb/node-api": 2.0.0-r.1
  "@msgpack/msgpack": ^3.1.3
  "@smithy/core": ^3.44.0
  "@smithy/signature-v4": ^5.8.0
  "@types/d3-array": ^3.2.1
  "@types/d3-scale": ^4.0.9
  "@types/papaparse": ^5.3.16
  "@types/range-parser": ^1.2.7
  apache-arrow: ^21.2.0
  assemblyscript: ~0.28.20
  aws4fetch: ^1.0.20
  # The version that assemblyscript itself installs.
  binaryen: 131.0.0-nightly.20260721
  bullmq: ^6.7.12
  chardet: ^2.2.0
  chart.js: ^4.6.3
  commander: ^14.0.3
  crc-32: ^1.2.2
  d3-array: ^3.2.4
  d3-scale: ^4.0.3
  danfojs-node: ^1.2.0
  downsample: ^1.4.0
  echarts: ^6.1.0
  esbuild: ^0.28.2
  fast-check: ^4.3.0
  fflate: ^0.8.4
  fft.js: ^4.0.4
  hyparquet-compressors: ^1.1.2
  # @mrpyca/io imports from the src/ of these two, which a minor version may change.
  hyparquet-writer: ^0.17.0
  hyparquet: ~1.31.5
  hysnappy: ^1.1.1
  ioredis: ^6.2.0
  lossless-json: ^4.3.0
  papaparse: ^5.7.2
  playwright-core: ^1.66.1
  publint: ^0.3.25
  puppeteer-core: ^24.8.2
  range-parser: ^1.2.1
  read-excel-file: ^9.3.17
  rolldown: ~1.5.1
  saxes: ^6.0.0
  simplify-js: ^1.2.4
  tinypool: ^2.2.0
  typedoc: ~0.28.20
  typedoc-plugin-markdown: ~4.14.1
  udsv: ^0.7.3
  # Version 8 needs Node 22.
  undici: ^7.30.5
  uplot: ^1.6.32

catalogs:
  # TypeDoc calls the compiler's JavaScript API, which TypeScript 7 does not have.
  typedoc:
    typescript: ~6.0.0
