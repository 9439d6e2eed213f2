import js from "@eslint/js";
import globals from "globals";

export default [
  { ignores: ["bindgen"] },
  js.configs.recommended,
  { rules: { eqeqeq: "error", "prefer-const": "error", "no-unused-vars": ["error", { argsIgnorePattern: "^_" }] } },
  { files: ["app/**", "study/**"], languageOptions: { globals: globals.browser } },
  { files: ["app/sound-worklet.js"], languageOptions: { globals: globals.audioWorklet } },
  { files: ["service-worker.js"], languageOptions: { globals: globals.serviceworker } },
  // These run in Node, and send some of their functions to the page.
  { files: ["tests/**", "bench*.js"], languageOptions: { globals: { ...globals.node, ...globals.browser } } },
];
