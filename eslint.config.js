import js from "@eslint/js";
import { defineConfig } from "eslint/config";
import typescript from "typescript-eslint";

export default defineConfig({ ignores: ["**/target/", "**/build/"] }, js.configs.recommended, typescript.configs.strict, {
  // The explorer's names are checked by tsc, which knows the browser's.
  files: ["explorer/src/main/resources/**/*.js"],
  rules: { "no-undef": "off" },
});
