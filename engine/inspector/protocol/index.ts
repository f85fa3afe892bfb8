// What a panel and a bridge say to each other, whatever carries it. Each side checks what arrives.

export * from "./depth.ts";
export * from "./meshes.ts";
export * from "./requests.ts";
export * from "./sheets.ts";
