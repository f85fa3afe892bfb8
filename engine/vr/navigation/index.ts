// What goes along from page to page.

export { type Bearing, isBearing, takeBearing } from "./bearing.ts";
export { Cover } from "./cover.ts";
export { parseAddress } from "./parse-address.ts";
