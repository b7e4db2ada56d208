const { readdirSync } = require("node:fs");

// Each other file of webpack/ describes one bundle.
module.exports = (env = {}) =>
  readdirSync(`${__dirname}/webpack`)
    .filter((file) => file !== "common.js")
    .map((file) => require(`./webpack/${file}`)(env));
