const transform = {
  "\\.tsx?$": [
    "@swc/jest",
    {
      jsc: {
        target: "es2022",
        parser: { syntax: "typescript", tsx: true },
        transform: { react: { runtime: "automatic" } },
      },
    },
  ],
};
const project = (displayName, roots, testPathIgnorePatterns = []) => ({
  displayName,
  roots,
  transform,
  testMatch: ["**/*.test.ts"],
  testPathIgnorePatterns,
});

module.exports = {
  testTimeout: 120_000,
  projects: [
    project("unit", ["<rootDir>/test"], ["<rootDir>/test/(browser|market|package)/"]),
    project("browser", ["<rootDir>/test/browser"]),
    project("market", ["<rootDir>/test/market"]),
    project("package", ["<rootDir>/test/package"]),
  ],
};
