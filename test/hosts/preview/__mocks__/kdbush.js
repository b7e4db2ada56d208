// Univer requires this ES module, which Jest can't load. The package holds a UMD build too.
const { readFileSync } = require("node:fs");

const source = readFileSync(`${__dirname}/../../../../node_modules/kdbush/kdbush.js`, "utf8");
new Function("module", "exports", source)(module, exports);
