// Answers panels about one engine. It is loaded when the first of them connects.

export { Bridge } from "./bridge.ts";
