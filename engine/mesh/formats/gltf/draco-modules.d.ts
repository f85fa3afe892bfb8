declare module "draco3dgltf/draco_decoder_gltf_nodejs.js" {
  const createDecoder: typeof import("draco3dgltf").createDecoderModule;
  export default createDecoder;
}

declare module "draco3dgltf/draco_decoder_gltf.wasm?url&inline" {
  const dataUrl: string;
  export default dataUrl;
}
