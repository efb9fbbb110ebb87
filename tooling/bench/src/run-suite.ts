// Runs one suite in this process: run-suite.js NAME
const suite: { run(): unknown } = await import(`./suites/${process.argv[2]}.js`);
await suite.run();
