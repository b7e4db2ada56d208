const { chmodSync } = require("node:fs");
const path = require("node:path");
const { BannerPlugin } = require("webpack");
const { dependencies } = require("../package.json");
const { common } = require("./common");

const COMMAND = "rge-tariff.js";

/** These have no CommonJS build, so they are loaded with import(). */
const ES_MODULES = ["open"];

function external({ request }, answer) {
  const name = Object.keys(dependencies).find((each) => request === each || request.startsWith(`${each}/`));
  answer(null, name && `${ES_MODULES.includes(name) ? "import" : "commonjs"} ${request}`);
}

const makeExecutable = (compiler) =>
  compiler.hooks.afterEmit.tap("executable", () => chmodSync(path.join(compiler.outputPath, COMMAND), 0o755));

module.exports = () => {
  const base = common("cli", "cli");
  return {
    ...base,
    target: "node20",
    entry: "./src/cli/main.ts",
    output: { ...base.output, filename: COMMAND, chunkFilename: "[name].js" },
    externals: [external],
    // Univer's only import() calls are for hyphenation dictionaries, which a sheet never needs.
    module: { rules: [...base.module.rules, { test: /@univerjs/, parser: { import: false } }] },
    optimization: { minimize: false, splitChunks: false },
    plugins: [new BannerPlugin({ banner: "#!/usr/bin/env node", raw: true, entryOnly: true }), makeExecutable],
  };
};
