const js = require("@eslint/js");
const officeAddins = require("eslint-plugin-office-addins");
const reactHooks = require("eslint-plugin-react-hooks");
const globals = require("globals");
const typescript = require("typescript-eslint");

const FRONT_ENDS = ["functions", "taskpane", "cli"];
const HOST_GLOBALS = [
  "window",
  "document",
  "self",
  "process",
  "Buffer",
  "Excel",
  "Office",
  "CustomFunctions",
];

/** Data flows one way: core, then tables, then the three front ends, which never import each other. */
function layer(folder, forbidden) {
  const patterns = [
    { regex: `^(\\.\\./)+(${forbidden.join("|")})(/|$)`, message: `${folder} may not import this layer.` },
  ];
  if (folder !== "cli") patterns.push({ regex: "^node:", message: "Only the command line may use Node." });
  return { files: [`src/${folder}/**`], rules: { "no-restricted-imports": ["error", { patterns }] } };
}

module.exports = typescript.config(
  { ignores: ["dist", "coverage"] },
  js.configs.recommended,
  typescript.configs.recommended,
  {
    files: ["src/**"],
    rules: {
      eqeqeq: "error",
      "@typescript-eslint/explicit-module-boundary-types": "error",
      "@typescript-eslint/consistent-type-imports": "error",
    },
  },
  layer("core", ["tables", ...FRONT_ENDS]),
  layer("tables", FRONT_ENDS),
  ...FRONT_ENDS.map((folder) =>
    layer(
      folder,
      FRONT_ENDS.filter((other) => other !== folder),
    ),
  ),
  { files: ["src/core/**", "src/tables/**"], rules: { "no-restricted-globals": ["error", ...HOST_GLOBALS] } },
  {
    files: ["src/taskpane/**"],
    plugins: { "office-addins": officeAddins, "react-hooks": reactHooks },
    rules: {
      ...reactHooks.configs.recommended.rules,
      "office-addins/call-sync-after-load": "error",
      "office-addins/call-sync-before-read": "error",
      "office-addins/load-object-before-read": "error",
      "office-addins/no-empty-load": "error",
    },
  },
  {
    files: ["**/*.js"],
    languageOptions: { sourceType: "commonjs", globals: globals.node },
    rules: { "@typescript-eslint/no-require-imports": "off" },
  },
);
