const { common, externalDependencies } = require("./common");

module.exports = () => {
  const base = common("library", "library");
  return {
    ...base,
    target: "node20",
    entry: "./src/library/index.ts",
    // Static exports let ES modules import the names too.
    output: { ...base.output, filename: "index.js", library: { type: "commonjs-static" } },
    externals: [externalDependencies],
    optimization: { minimize: false },
  };
};
