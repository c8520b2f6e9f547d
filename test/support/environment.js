/** Jest's environment for Node, without the two costs that a compiler pays dearly for. */
import { createRequire } from "node:module";
import vm from "node:vm";
import { TestEnvironment } from "jest-environment-node";

const require = createRequire(import.meta.url);

export default class Environment extends TestEnvironment {
  constructor(config, context) {
    // Jest asks for a context whose every look-up of a global, `Math` and `Map` included, calls out of V8 into a proxy.
    // It has no option for an ordinary one, so its request is answered with one.
    const { createContext } = vm;
    vm.createContext = () => createContext(vm.constants.DONT_CONTEXTIFY);
    super(config, context);
    vm.createContext = createContext;
    // See shared-compiler.cjs.
    this.global.loadSharedCompiler = () => require("@ts-morph/common/dist/typescript.js");
  }
}
