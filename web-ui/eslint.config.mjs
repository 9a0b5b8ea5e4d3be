import js from "@eslint/js";
import ts from "typescript-eslint";

export default ts.config(
  {ignores: ["target"]},
  js.configs.recommended,
  {
    rules: {"max-len": ["error", 120], "max-lines": ["error", 400], eqeqeq: "error", curly: "error"},
  },
  {files: ["*.mjs"], languageOptions: {globals: {process: "readonly"}}},
  {
    files: ["src/page/**/*.ts"],
    extends: [ts.configs.recommendedTypeChecked],
    languageOptions: {parserOptions: {projectService: true}},
    rules: {
      // Names that users typed must stay text, so nothing may parse markup.
      "no-restricted-properties": ["error",
        ...["innerHTML", "outerHTML", "insertAdjacentHTML", "html"].map(property => ({property}))],
    },
  },
);
