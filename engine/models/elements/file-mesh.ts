import type { Undo } from "../../core/undo.ts";
import { resolveSideFile } from "../../mesh/formats/side-files.ts";
import type { Model } from "../../mesh/model.ts";
import { fetchFile, nameOf } from "../scene/fetch-file.ts";
import type { Kind } from "../scene/kind.ts";
import type { Mesh } from "../scene/mesh.ts";
import type { FileFacts } from "../worker/jobs.ts";
import { MeshService } from "../worker/mesh-service.ts";

export interface FileRequest {
  src: string;
  mtl?: string;
  highlights?: boolean;
  /** What addresses are relative to. */
  base: string;
  signal?: AbortSignal;
  progress?(loaded: number, total?: number): void;
}

/** Fetches a file, and has the worker read it and hold it under `id`. */
export async function readInto(
  service: MeshService,
  id: number,
  { src, mtl, highlights, base, signal, progress }: FileRequest,
): Promise<FileFacts> {
  void service.open();
  const { bytes, url } = await fetchFile(src, base, signal, progress);
  const library = mtl && URL.canParse(mtl, base) ? new URL(mtl, base).href : mtl;
  const answer = async (path: string) => (await fetchFile(resolveSideFile(path, url), url, signal)).bytes;
  const read = (reader: MeshService) =>
    reader.run("read", { id, bytes, name: nameOf(src), mtl: library, highlights }, { signal, answer });
  const facts = await read(service);
  if (facts) return facts;
  const decoding = new MeshService((await service.threads.loadDecoding?.()) ?? service.threads);
  try {
    const { milliseconds = 0 } = (await read(decoding)) ?? {};
    const model = (await decoding.run("take", { id }, { signal })) as Model;
    return { ...(await service.run("adopt", { id, model }, { signal })), milliseconds };
  } finally {
    decoding.close();
  }
}

/** Shows the first of some files that can be read. Copies of one file are read once, and the undo gives up this one's share. */
export function loadFile(mesh: Mesh, sources: string[], mtl?: string): Undo {
  const { service, files } = mesh.scene.env;
  const wanted = { sources, mtl, highlights: mesh.shading === "glossy", base: mesh.element.baseURI };
  let release: Undo | undefined;
  const read = async (signal: AbortSignal, progress: FileRequest["progress"]) => {
    const id = service.nextId();
    const attempt = (src: string) => readInto(service, id, { ...wanted, src, signal, progress });
    const facts = await sources
      .slice(1)
      .reduce((earlier, src) => earlier.catch(() => attempt(src)), attempt(sources[0]));
    return { ...facts, id, release: () => service.release(id) };
  };
  void mesh.loading.start(async (signal, progress) => {
    const submesh = mesh.submesh("file");
    const use = files.use(JSON.stringify(wanted), read, progress);
    release = use.release;
    const { id, rig, up, parts, milliseconds } = await use.result;
    signal.throwIfAborted();
    submesh.readMs = milliseconds;
    mesh.up = up;
    mesh.player.setRig(rig);
    submesh.renew(parts, id);
    mesh.beginPlanning(submesh);
  });
  return () => release?.();
}

/** `<x-model>` and `<poly-mesh>`. With no `src`, a `<poly-mesh>` groups the elements in it. */
export const fileMesh: Kind = {
  draws(mesh) {
    let shown: unknown;
    let release: Undo | undefined;
    return {
      update() {
        const [src, mtl] = [mesh.attributes.text("src"), mesh.attributes.text("mtl")];
        const model = src ? undefined : mesh.scene.env.supplied.get(mesh.element);
        const wanted = model ?? (src && `${src}\n${mtl}\n${mesh.shading === "glossy"}`);
        if (wanted === shown) return;
        shown = wanted;
        mesh.clear();
        release?.();
        mesh.fitsToSize = model?.format !== "generated";
        release = src ? loadFile(mesh, [src], mtl) : undefined;
        if (!model) return;
        mesh.player.setRig(model.kind === "mesh" ? model.rig : undefined);
        void mesh.loading.start(() => mesh.setSubmesh("file", model));
      },
      dispose: () => release?.(),
    };
  },
};
