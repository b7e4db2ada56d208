const HtmlWebpackPlugin = require("html-webpack-plugin");
const { common } = require("./common");

module.exports = () => {
  const base = common("preview", "preview");
  return {
    ...base,
    entry: "./src/hosts/preview/page/main.ts",
    // The page never crosses a network, and minifying Univer would take most of the build's time.
    optimization: { minimize: false, concatenateModules: false, splitChunks: { chunks: "all" } },
    plugins: [new HtmlWebpackPlugin({ template: "src/hosts/preview/page/index.html" })],
  };
};
