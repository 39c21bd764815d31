// The playground's build puts this in the place of the package `binaryen`.

import { loadBinaryen } from "./download.js";

export default await loadBinaryen();
