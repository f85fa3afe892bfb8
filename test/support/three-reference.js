// Runs in a page. Draws a model with three.js's own loaders, placed and lit as <x-model> is told to.
import * as THREE from "three";
import { MeshoptDecoder } from "three/addons/libs/meshopt_decoder.module.js";
import { DRACOLoader } from "three/addons/loaders/DRACOLoader.js";
import { GLTFLoader } from "three/addons/loaders/GLTFLoader.js";
import { MTLLoader } from "three/addons/loaders/MTLLoader.js";
import { OBJLoader } from "three/addons/loaders/OBJLoader.js";
import { STLLoader } from "three/addons/loaders/STLLoader.js";
import { buildMesh, VOXLoader } from "three/addons/loaders/VOXLoader.js";

const renderer = new THREE.WebGLRenderer({ antialias: true, alpha: true });

/** OBJLoader draws a face as a fan, which is wrong for a concave one. */
function triangulateFaces(text) {
  const points = [...text.matchAll(/^v\s+(\S+)\s+(\S+)\s+(\S+)/gm)].map(
    (match) => new THREE.Vector3(...match.slice(1).map(Number)),
  );
  const joined = text.replace(/\\\r?\n/g, " ");
  return joined.replace(/^f((?:[ \t]+\d\S*){5,})/gm, (_, list) => {
    const words = list.trim().split(/\s+/);
    const corners = words.map((word) => points[Number.parseInt(word, 10) - 1]);
    const normal = corners.reduce(
      (sum, corner, i) =>
        sum.add(
          corners
            .at(i - 1)
            .clone()
            .cross(corner),
        ),
      new THREE.Vector3(),
    );
    const flatten = new THREE.Quaternion().setFromUnitVectors(normal.normalize(), new THREE.Vector3(0, 0, 1));
    const flat = corners.map((corner) => new THREE.Vector2().copy(corner.clone().applyQuaternion(flatten)));
    return THREE.ShapeUtils.triangulateShape(flat, [])
      .map((face) => `f ${face.map((at) => words[at]).join(" ")}`)
      .join("\n");
  });
}

async function loadObj(url, manager) {
  const text = triangulateFaces(await (await fetch(url)).text());
  const loader = new OBJLoader(manager);
  const library = /^mtllib (.+?)\s*$/m
    .exec(text)?.[1]
    .split(/(?<=\.mtl)\s+/)
    .at(-1)
    .replaceAll("\\ ", " ");
  const folder = url.slice(0, url.lastIndexOf("/") + 1);
  const materials =
    library &&
    (await new MTLLoader(manager)
      .setPath(folder)
      .loadAsync(library)
      .catch(() => null));
  const object = (materials ? loader.setMaterials(materials) : loader).parse(text);
  const all = object.children.flatMap(({ material }) => material);
  // As our reader does: a file in which everything is clear is taken to be opaque.
  if (all.every(({ opacity }) => opacity === 0))
    for (const material of all) Object.assign(material, { opacity: 1, transparent: false });
  for (const { geometry, material } of object.children)
    for (const each of [material].flat()) each.vertexColors = geometry.hasAttribute("color");
  return object;
}

async function loadVox(url, manager) {
  const { scene, chunks } = await new VOXLoader(manager).loadAsync(url);
  const object = scene ?? buildMesh(chunks[0]);
  // MagicaVoxel turns a model about a corner of a cell, and VOXLoader about its exact middle.
  object.traverse(({ geometry }) => {
    const [x, y, z] = [...(geometry?.attributes.position.array.subarray(0, 3) ?? [])].map((value) =>
      Math.abs(value % 1),
    );
    geometry?.translate(x, y, -z);
  });
  return object;
}

async function load(url, manager) {
  if (/\.obj$/i.test(url)) return loadObj(url, manager);
  if (/\.vox$/i.test(url)) return loadVox(url, manager);
  if (/\.stl$/i.test(url)) {
    const geometry = await new STLLoader(manager).loadAsync(url);
    const mesh = new THREE.Mesh(
      geometry,
      new THREE.MeshLambertMaterial({ vertexColors: !!geometry.hasColors, flatShading: true }),
    );
    // As our reader does: where some triangles face inward, three.js would leave holes.
    const { materials } = await (await CSSVR.models()).loadMesh(url);
    if (materials[0].doubleSided) mesh.material.side = THREE.DoubleSide;
    // Our reader takes STL files to be Z up, as the printers that they are made for do.
    return new THREE.Group().add(mesh.rotateX(-Math.PI / 2));
  }
  const draco = new DRACOLoader().setDecoderPath("/node_modules/three/examples/jsm/libs/draco/gltf/");
  return (await new GLTFLoader(manager).setDRACOLoader(draco).setMeshoptDecoder(MeshoptDecoder).loadAsync(url)).scene;
}

/** Lambert's law, with the file's normals and its emissive map. Transmission becomes plain opacity, as it does for us. */
function toLambert(material) {
  if (material.isMeshBasicMaterial) return material;
  const { color, map, alphaMap, vertexColors, side, depthWrite, alphaTest, flatShading, transmission = 0 } = material;
  const { emissive, emissiveMap, emissiveIntensity } = material;
  const clearness = material.transmissionMap ? 0 : 0.7 * transmission;
  return new THREE.MeshLambertMaterial({
    ...{ color, map, alphaMap, vertexColors, side, alphaTest, flatShading, emissive, emissiveMap, emissiveIntensity },
    transparent: material.transparent || clearness > 0,
    depthWrite: depthWrite && clearness === 0,
    opacity: material.opacity * (1 - clearness),
  });
}

export async function loadReference(url) {
  const manager = new THREE.LoadingManager();
  manager.setURLModifier((address) => address.replaceAll("\\", "/"));
  let pending = 0;
  for (const [name, change] of [
    ["itemStart", 1],
    ["itemEnd", -1],
  ])
    manager[name] = () => (pending += change);
  const object = await load(url, manager);
  while (pending > 0) await new Promise((resolve) => setTimeout(resolve, 10));
  const drawn = [];
  object.traverse((child) => drawn.push(child));
  for (const child of drawn) {
    if (child.isLine || child.isPoints || child.isLight) child.removeFromParent();
    if (!child.isMesh) continue;
    child.frustumCulled = false;
    child.material = Array.isArray(child.material) ? child.material.map(toLambert) : toLambert(child.material);
  }
  return object;
}

function boxOf(object) {
  object.removeFromParent();
  object.updateMatrixWorld(true);
  // Of the vertices that triangles use: a file's meshes may share one list.
  const box = new THREE.Box3();
  object.traverse((mesh) => {
    if (!mesh.isMesh) return;
    const { index, attributes } = mesh.geometry;
    for (const vertex of index?.array ?? Array(attributes.position.count).keys()) {
      box.expandByPoint(mesh.getVertexPosition(vertex, new THREE.Vector3()).applyMatrix4(mesh.matrixWorld));
    }
  });
  return box;
}

/** The side of a square element in which the model stays inside a picture of `size`, however it is turned. */
export function fittingBox(object, size) {
  const sides = boxOf(object).getSize(new THREE.Vector3());
  return 2 * Math.round((0.5 * size * Math.max(sides.x, sides.y)) / sides.length());
}

/** Returns a PNG's data URL, with a clear background. */
export function renderReference(object, { size, fit, distance, pitch, yaw, light }) {
  const box = boxOf(object);
  const sides = box.getSize(new THREE.Vector3());
  const centred = new THREE.Group().add(object);
  centred.position.copy(box.getCenter(new THREE.Vector3()).negate());
  const sun = new THREE.DirectionalLight(0xffffff, light.directional);
  const turned = new THREE.Group().add(centred, sun);
  sun.position.set(...light.direction);
  turned.scale.setScalar(Math.min(fit / sides.x, fit / sides.y));
  turned.rotation.set(THREE.MathUtils.degToRad(pitch), THREE.MathUtils.degToRad(yaw), 0);
  const scene = new THREE.Scene().add(turned, new THREE.AmbientLight(0xffffff, light.ambient));
  const camera = new THREE.PerspectiveCamera(
    THREE.MathUtils.radToDeg(2 * Math.atan(size / 2 / distance)),
    1,
    distance / 4,
    distance * 2,
  );
  camera.position.z = distance;
  // Four samples to a pixel alone would make every thin part a quarter of a pixel too wide.
  renderer.setSize(size * 2, size * 2);
  renderer.render(scene, camera);
  const picture = Object.assign(document.createElement("canvas"), { width: size, height: size });
  picture.getContext("2d").drawImage(renderer.domElement, 0, 0, size, size);
  return picture.toDataURL();
}
