const js = require("@eslint/js");
const reactHooks = require("eslint-plugin-react-hooks");
const { defineConfig } = require("eslint/config");
const globals = require("globals");
const ts = require("typescript-eslint");

const OFFICE = ["Excel", "Office", "OfficeExtension", "OfficeRuntime", "CustomFunctions"];
const DOM = ["window", "document", "navigator", "localStorage"];
const NODE = ["process", "Buffer", "require"];

/** Imports point one way, and each layer keeps to its own platform. */
const layer = (folder, above, bannedGlobals, bannedPackages = []) => ({
  files: [`src/${folder}/**`],
  rules: {
    "no-restricted-imports": [
      "error",
      {
        patterns: [
          { regex: `^(\\.\\./)+(${above.join("|")})(/|$)`, message: "Imports point one way: see docs/design.md." },
          ...bannedPackages.map((regex) => ({ regex, message: `src/${folder} must not depend on this.` })),
        ],
      },
    ],
    "no-restricted-globals": ["error", ...bannedGlobals],
  },
});

const PLATFORMS = ["^node:", "^react", "^@fluentui", "^@univerjs"];
const HOSTS = ["hosts", "cli"];

module.exports = defineConfig(
  { ignores: ["dist", ".cache", "coverage"] },
  js.configs.recommended,
  { files: ["**/*.js"], languageOptions: { sourceType: "commonjs", globals: globals.node } },
  {
    files: ["{src,scripts,bench}/**/*.{ts,tsx}"],
    extends: [ts.configs.strictTypeChecked],
    languageOptions: { parserOptions: { projectService: true } },
    rules: {
      "@typescript-eslint/explicit-function-return-type": ["error", { allowExpressions: true }],
      "@typescript-eslint/restrict-template-expressions": ["error", { allowNumber: true }],
      "@typescript-eslint/no-confusing-void-expression": ["error", { ignoreArrowShorthand: true }],
    },
  },
  { files: ["test/**/*.ts"], extends: [ts.configs.recommended] },
  { files: ["src/taskpane/**"], extends: [reactHooks.configs.flat.recommended] },
  layer(
    "core",
    [...HOSTS, "taskpane", "functions", "workbook", "import", "xlsx"],
    [...OFFICE, ...DOM, ...NODE, "fetch"],
    PLATFORMS,
  ),
  layer("xlsx", [...HOSTS, "taskpane", "functions", "import"], [...OFFICE, ...DOM, ...NODE], PLATFORMS),
  layer("import", [...HOSTS, "taskpane", "functions", "workbook"], [...OFFICE, ...DOM, ...NODE], PLATFORMS),
  layer(
    "functions",
    [...HOSTS, "taskpane", "workbook", "import", "xlsx"],
    [...OFFICE, ...DOM, ...NODE, "fetch"],
    PLATFORMS,
  ),
  layer("workbook", [...HOSTS, "taskpane"], [...OFFICE, ...DOM, ...NODE], PLATFORMS),
  layer("taskpane", HOSTS, [...OFFICE, ...NODE], ["^node:", "^@univerjs"]),
  layer("hosts/preview", ["cli", "excel"], OFFICE),
  layer("hosts/excel", ["cli", "preview"], NODE, ["^node:", "^@univerjs"]),
);
