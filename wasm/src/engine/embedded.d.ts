// Modules that the build makes.

declare module "embedded:glue" {
  export default function createCore(settings: {
    instantiateWasm(
      imports: WebAssembly.Imports,
      receive: (instance: WebAssembly.Instance) => void,
    ): object;
  }): Promise<import("./core.js").Core>;
}

/** The engine, gzipped, in base 64. */
declare module "embedded:binary" {
  const binary: string;
  export default binary;
}

/** The source of the worker. */
declare module "embedded:worker" {
  const source: string;
  export default source;
}
