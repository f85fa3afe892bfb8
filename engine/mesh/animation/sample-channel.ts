import type { Channel } from "../model.ts";

/** The last key at or before `time`, or the first. */
function keyAt(times: Float32Array, time: number): number {
  let low = 0;
  for (let high = times.length - 1; low < high; ) {
    const middle = (low + high + 1) >> 1;
    if (times[middle] <= time) low = middle;
    else high = middle - 1;
  }
  return low;
}

function normalized(quaternion: number[]): number[] {
  const length = Math.hypot(...quaternion);
  return length ? quaternion.map((value) => value / length) : [0, 0, 0, 1];
}

/** How much of each quaternion gives the rotation at `share` of the shorter way between them. */
function slerpWeights(from: number[], to: number[], share: number): [number, number] {
  const cosine = from.reduce((sum, value, i) => sum + value * to[i], 0);
  const sign = cosine < 0 ? -1 : 1;
  if (cosine * sign > 0.9999) return [1 - share, sign * share];
  const angle = Math.acos(cosine * sign);
  return [Math.sin((1 - share) * angle), sign * Math.sin(share * angle)];
}

function interpolate({ path, interpolation, times, values }: Channel, time: number): number[] {
  const perKey = interpolation === "cubic" ? 3 : 1;
  const size = values.length / times.length / perKey;
  const read = (key: number, slot = perKey >> 1) => {
    const value: number[] = [];
    for (let i = 0; i < size; i++) value.push(values[(key * perKey + slot) * size + i]);
    return value;
  };
  const key = keyAt(times, time);
  const from = read(key);
  if (interpolation === "step" || key === times.length - 1 || time <= times[key]) return from;

  const to = read(key + 1);
  const span = times[key + 1] - times[key];
  const t = (time - times[key]) / span;
  if (interpolation === "linear") {
    const [a, b] = path === "rotation" ? slerpWeights(from, to, t) : [1 - t, t];
    return from.map((value, i) => a * value + b * to[i]);
  }
  const [leaving, arriving] = [read(key, 2), read(key + 1, 0)];
  const ease = t * t * (3 - 2 * t);
  return from.map(
    (value, i) => value + ease * (to[i] - value) + span * t * (t - 1) * ((t - 1) * leaving[i] + t * arriving[i]),
  );
}

/** A channel's value at a time in seconds. It holds its first and last values outside its keys. */
export function sampleChannel(channel: Channel, time: number): number[] {
  const value = interpolate(channel, time);
  return channel.path === "rotation" ? normalized(value) : value;
}
