/** The voxels from `min` up to `max` for which `lookAt` gives a look. */
export function block(min, max, lookAt = () => ({})) {
  const voxels = [];
  for (let z = min[2]; z < max[2]; z++) {
    for (let y = min[1]; y < max[1]; y++) {
      for (let x = min[0]; x < max[0]; x++) {
        const look = lookAt(x, y, z);
        if (look) voxels.push({ x, y, z, ...look });
      }
    }
  }
  return voxels;
}

/** Each texel of a rectangle, with the place of its middle. */
export function texelsOf({ corners: [topLeft, bottomLeft, , topRight], normal, width, height, texels }) {
  return Array.from({ length: width * height }, (_, i) => {
    const [u, v] = [(i % width) + 0.5, Math.floor(i / width) + 0.5];
    const point = topLeft.map(
      (start, axis) => start + ((topRight[axis] - start) * u) / width + ((bottomLeft[axis] - start) * v) / height,
    );
    return { point, normal, rgba: texels.subarray(i * 4, i * 4 + 4) };
  });
}
