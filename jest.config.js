const shared = {
  transform: { "\\.tsx?$": "@swc/jest" },
  cacheDirectory: "<rootDir>/.cache/jest",
  modulePathIgnorePatterns: ["<rootDir>/dist", "<rootDir>/.cache"],
};

module.exports = {
  testTimeout: 120_000,
  projects: [
    // Needs only Node.
    { ...shared, displayName: "node", testMatch: ["<rootDir>/test/**/*.test.ts"] },
    // Needs Chromium, LibreOffice, xmllint or the package registry.
    { ...shared, displayName: "system", testMatch: ["<rootDir>/test/**/*.system.ts"] },
  ],
};
