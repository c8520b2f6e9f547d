/** The first step of `npm run build`: turns the templates into modules, so that the package reads no file. */
import { embedPages } from "./pages.js";
import { embedRuntime } from "./runtime.js";

embedPages();
embedRuntime();
