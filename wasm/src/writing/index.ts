export { type OutputFormat, type OutputFormatInfo, outputFormats } from "./formats.js";
export { readResult } from "./read-result.js";
export { type WriteOptions, write } from "./write.js";
