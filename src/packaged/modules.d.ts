// What the build and bundlers provide. The modules are the pieces that scripts/build/unpack-binaryen.ts makes.

declare module "binaryen:glue" {
  /** Emscripten's entry point. It adds Binaryen's whole interface to `target`. */
  export default function glue(target: {
    instantiateWasm(imports: WebAssembly.Imports, receive: (instance: WebAssembly.Instance) => void): void;
    /** Set if the memory is as the constructors leave it, so that they must not run. */
    isRestored: boolean;
  }): Promise<unknown>;
}

declare module "binaryen:embedded" {
  /** Binaryen's wasm, deflated and in base64. */
  const embedded: string;
  export default embedded;
}

interface ImportMeta {
  /** Vite replaces these as it builds. */
  readonly env?: { readonly PROD?: boolean; readonly SSR?: boolean };
  glob(pattern: string, options: { eager: true; query: "?url"; import: "default" }): Record<string, string>;
}

/** webpack knows its type as it builds. */
declare const __webpack_require__: unknown;
