import js from "@eslint/js";
import { defineConfig } from "eslint/config";
import { createNodeResolver, importX } from "eslint-plugin-import-x";
import globals from "globals";
import typescript from "typescript-eslint";

/** Imports point one way: hosts -> robot -> drivers, odometry -> heading, controls -> io -> core -> sensors. */
const BASE = ["io", "core", "sensors"];
const MAY_IMPORT = {
  sensors: [],
  core: ["sensors"],
  io: ["core", "sensors"],
  controls: BASE,
  heading: BASE,
  odometry: ["heading", ...BASE],
  drivers: ["heading", ...BASE],
  robot: ["drivers", "odometry", "heading", "controls", ...BASE],
};

const NO_PACKAGES = {
  regex: "^[^.]",
  message: "This code runs on XS too, so it uses nothing from Node or the SDK.",
};
const NODE_GLOBALS = [
  "process",
  "Buffer",
  "console",
  "performance",
  "setTimeout",
  "setInterval",
  "TextDecoder",
];

function portable(files, ...patterns) {
  const rules = {
    "no-restricted-imports": ["error", { patterns: [NO_PACKAGES, ...patterns] }],
    "no-restricted-globals": ["error", "trace", ...NODE_GLOBALS],
  };
  return { files, rules };
}

function layer([name, allowed]) {
  const others = ["hosts", ...Object.keys(MAY_IMPORT)].filter(
    (other) => other !== name && !allowed.includes(other),
  );
  const message = `modules/${name} may import only from ${[name, ...allowed].join(", ")}.`;
  return portable([`modules/${name}/**`], {
    regex: `\\.\\./(${others.join("|")})/|\\.\\./(index|main)\\.js`,
    message,
  });
}

const noImportCircles = {
  plugins: { "import-x": importX },
  settings: {
    "import-x/extensions": [".ts", ".js"],
    // An import names the compiled file.
    "import-x/resolver-next": [createNodeResolver({ extensionAlias: { ".js": [".ts", ".js"] } })],
    "import-x/ignore": ["/dist/"],
  },
  rules: { "import-x/no-cycle": ["error", { includeTypes: true, ignoreExternal: true }] },
};

export default defineConfig(
  { ignores: ["**/dist", "tests/releases/*/program.ts"] },
  js.configs.recommended,
  noImportCircles,
  { rules: { eqeqeq: "error", "prefer-const": "error" } },
  { files: ["**/*.js"], languageOptions: { globals: { ...globals.node, ...globals.mocha } } },
  {
    files: ["**/*.ts"],
    extends: [typescript.configs.strict],
    rules: {
      "@typescript-eslint/explicit-function-return-type": ["error", { allowExpressions: true }],
      "@typescript-eslint/explicit-module-boundary-types": "error",
    },
  },
  portable(["modules/index.ts", "hosts/desktop/{testing.ts,chips/**,mock/**,virtual/**}"]),
  // Robot code may import the SDK's modules, but has nothing of Node's on a board.
  { files: ["*.ts"], rules: { "no-restricted-globals": ["error", ...NODE_GLOBALS] } },
  Object.entries(MAY_IMPORT).map(layer),
);
