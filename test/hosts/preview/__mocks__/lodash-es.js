// Univer's CommonJS build requires lodash-es, which Jest can't load. Jest applies this file to every test.
module.exports = require("lodash");
