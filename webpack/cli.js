const { chmodSync } = require("node:fs");
const path = require("node:path");
const { BannerPlugin } = require("webpack");
const { common, externalDependencies } = require("./common");

const COMMAND = "rge-tariff.js";

const makeExecutable = (compiler) =>
  compiler.hooks.afterEmit.tap("executable", () => chmodSync(path.join(compiler.outputPath, COMMAND), 0o755));

module.exports = () => {
  const base = common("cli", "cli");
  return {
    ...base,
    target: "node20",
    entry: "./src/cli/main.ts",
    output: { ...base.output, filename: COMMAND, chunkFilename: "[name].js" },
    externals: [externalDependencies],
    // Univer's only import() calls are for hyphenation dictionaries, which only drawing needs.
    module: { rules: [...base.module.rules, { test: /@univerjs/, parser: { import: false } }] },
    optimization: { minimize: false, splitChunks: false },
    plugins: [new BannerPlugin({ banner: "#!/usr/bin/env node", raw: true, entryOnly: true }), makeExecutable],
  };
};
