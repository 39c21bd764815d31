// What `import binaryen from "binaryen"` gives in the package.
//
// Binaryen's own module awaits its wasm at the top level, which CommonJS and classic workers cannot express. This one
// is empty until it is started, and ./back-end.ts evaluates nothing that uses it before then.

import glue from "binaryen:glue";

const binaryen = {};
export default binaryen;

type Instantiate = (imports: WebAssembly.Imports) => Promise<WebAssembly.Instance>;

/** If the instance `isRestored`, its memory is already as Binaryen's constructors leave it, and they are not run. */
export async function startBinaryen(instantiate: Instantiate, isRestored = false): Promise<void> {
  await new Promise((resolve, reject) => {
    const instantiateWasm = (imports: WebAssembly.Imports, receive: (instance: WebAssembly.Instance) => void): void => {
      instantiate(imports).then(receive).catch(reject);
    };
    glue(Object.assign(binaryen, { instantiateWasm, isRestored })).then(resolve, reject);
  });
}
