// What `import binaryen from "binaryen"` gives in the package.
//
// Binaryen's own module awaits its wasm at the top level, which CommonJS and classic workers cannot express. This one
// is empty until it is started, and ./back-end.ts evaluates nothing that uses it before then.

import glue from "binaryen:glue";

const binaryen = {};
export default binaryen;

export async function startBinaryen(code: WebAssembly.Module): Promise<void> {
  await new Promise((resolve, reject) => {
    const instantiateWasm = (imports: WebAssembly.Imports, receive: (instance: WebAssembly.Instance) => void): void => {
      WebAssembly.instantiate(code, imports).then(receive).catch(reject);
    };
    glue(Object.assign(binaryen, { instantiateWasm })).then(resolve, reject);
  });
}
