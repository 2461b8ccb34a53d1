import { createRequire } from "node:module";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { defineConfig, type Plugin } from "vite";
import { VitePWA } from "vite-plugin-pwa";

/** No other origin can be reached, so data cannot leave the device even by mistake. */
const POLICY = [
  "default-src 'none'",
  "script-src 'self' 'wasm-unsafe-eval'",
  "worker-src 'self' blob:",
  "style-src 'self'",
  "img-src 'self' blob:",
  "connect-src 'self'",
  "base-uri 'none'",
  "form-action 'none'",
].join("; ");

/** Only in builds: the development server injects inline styles. */
const contentSecurityPolicy: Plugin = {
  name: "content-security-policy",
  apply: "build",
  transformIndexHtml: () => [
    {
      tag: "meta",
      attrs: { "http-equiv": "Content-Security-Policy", content: POLICY },
      injectTo: "head-prepend",
    },
  ],
};

/** The wildlife sample comes from this package, which does not export its data files. */
const datasets = join(createRequire(import.meta.url).resolve("vega-datasets"), "../../data");

export default defineConfig({
  root: fileURLToPath(new URL(".", import.meta.url)),
  base: "./",
  resolve: { alias: { "vega-datasets/data": datasets } },
  build: { target: "es2022", assetsInlineLimit: 0, reportCompressedSize: false },
  plugins: [
    contentSecurityPolicy,
    VitePWA({
      injectRegister: false,
      manifest: false,
      workbox: { globPatterns: ["**/*.{html,js,css,svg,csv}"], clientsClaim: true },
    }),
  ],
});
