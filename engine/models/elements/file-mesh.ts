import { resolveSideFile } from "../../mesh/formats/side-files.ts";
import { fetchFile, nameOf } from "../scene/fetch-file.ts";
import type { Kind } from "../scene/kind.ts";
import type { LoadWork } from "../scene/loading.ts";
import type { Mesh } from "../scene/mesh.ts";
import type { MeshService } from "../worker/mesh-service.ts";

export interface FileRequest {
  src: string;
  mtl?: string;
  /** What addresses are relative to. */
  base: string;
  signal?: AbortSignal;
  progress?(loaded: number, total?: number): void;
}

/** Fetches a file, and has the worker read it and hold it under `id`. */
export async function readInto(service: MeshService, id: number, { src, mtl, base, signal, progress }: FileRequest) {
  void service.open();
  const { bytes, url } = await fetchFile(src, base, signal, progress);
  const library = mtl && URL.canParse(mtl, base) ? new URL(mtl, base).href : mtl;
  const answer = async (path: string) => (await fetchFile(resolveSideFile(path, url), url, signal)).bytes;
  return service.run("read", { id, bytes, name: nameOf(src), mtl: library }, { signal, answer });
}

function loadFile(mesh: Mesh, src: string, mtl?: string): LoadWork {
  return async (signal, progress) => {
    const submesh = mesh.submesh("file");
    const request = { src, mtl, signal, progress, base: mesh.element.baseURI };
    const { rig, up, milliseconds } = await readInto(mesh.scene.env.service, submesh.id, request);
    submesh.readMs = milliseconds;
    mesh.up = up;
    mesh.player.setRig(rig);
    submesh.renew();
    // Not left to the next frame, which may be far off while the page loads.
    submesh.planFor(mesh.planRequest);
  };
}

/** `<x-model>` and `<poly-mesh>`. With no `src`, a `<poly-mesh>` groups the elements in it. */
export const fileMesh: Kind = {
  draws(mesh) {
    let shown: unknown;
    return {
      update() {
        const [src, mtl] = [mesh.attributes.text("src"), mesh.attributes.text("mtl")];
        const model = src ? undefined : mesh.scene.env.supplied.get(mesh.element);
        const wanted = model ?? (src && `${src}\n${mtl}`);
        if (wanted === shown) return;
        shown = wanted;
        mesh.clear();
        mesh.fitsToSize = model?.format !== "generated";
        if (src) void mesh.loading.start(loadFile(mesh, src, mtl));
        if (!model) return;
        mesh.player.setRig(model.kind === "mesh" ? model.rig : undefined);
        void mesh.loading.start(() => mesh.setSubmesh("file", model));
      },
    };
  },
};
