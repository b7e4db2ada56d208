const path = require("node:path");
const { dependencies } = require("../package.json");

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

/** These have no CommonJS build, so they are loaded with import(). */
const ES_MODULES = ["open"];

/** A bundle for Node loads the package's dependencies from where npm installs them. */
function externalDependencies({ request }, answer) {
  const name = Object.keys(dependencies).find((each) => request === each || request.startsWith(`${each}/`));
  answer(null, name && `${ES_MODULES.includes(name) ? "import" : "commonjs"} ${request}`);
}

module.exports = { common, externalDependencies, ROOT };
