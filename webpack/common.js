const path = require("node:path");

const ROOT = path.resolve(__dirname, "..");

/** What every bundle shares. `name` also selects it: `webpack --config-name NAME`. */
function common(name, outputFolder) {
  return {
    name,
    context: ROOT,
    mode: "production",
    cache: {
      type: "filesystem",
      cacheDirectory: path.join(ROOT, ".cache/webpack"),
      buildDependencies: { config: [`${__dirname}/`] },
    },
    output: { path: path.join(ROOT, "dist", outputFolder), clean: true },
    resolve: { extensions: [".ts", ".tsx", ".js"] },
    module: {
      rules: [
        { test: /\.tsx?$/, include: path.join(ROOT, "src"), loader: "swc-loader" },
        { test: /\.css$/, use: ["style-loader", "css-loader"] },
      ],
    },
    performance: false,
    stats: "errors-warnings",
  };
}

module.exports = { common, ROOT };
