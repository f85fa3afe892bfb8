/** From the most to the least private. Nothing is ever fetched from `reserved`: link-local, multicast and the like. */
export const SPACES = ["reserved", "loopback", "private", "public"] as const;
export type AddressSpace = (typeof SPACES)[number];

function spaceOfIpv4([a, b]: number[]): AddressSpace {
  if (a === 127) return "loopback";
  if (a === 0 || a >= 224 || (a === 169 && b === 254)) return "reserved";
  const isPrivate =
    a === 10 ||
    (a === 172 && b >= 16 && b < 32) ||
    (a === 192 && (b === 168 || b === 0)) ||
    (a === 100 && b >= 64 && b < 128) ||
    (a === 198 && (b === 18 || b === 19));
  return isPrivate ? "private" : "public";
}

function spaceOfIpv6(address: string): AddressSpace {
  if (address === "::1") return "loopback";
  if (/^f[cd][\da-f]{2}:/.test(address)) return "private";
  // Outside global unicast, and in its ranges that wrap an IPv4 address, nothing can be told about the target.
  return /^[23][\da-f]{3}:/.test(address) && !/^(2002:|2001:0?:)/.test(address) ? "public" : "reserved";
}

/** Judges by the URL alone, which has already put octal, hex and short forms of addresses in their usual spelling. */
export function addressSpaceOf({ hostname }: URL): AddressSpace {
  const host = hostname.replace(/\.$/, "");
  if (host.startsWith("[")) return spaceOfIpv6(host.slice(1, -1));
  if (/^\d+\.\d+\.\d+\.\d+$/.test(host)) return spaceOfIpv4(host.split(".").map(Number));
  if (/(^|\.)localhost$/.test(host)) return "loopback";
  return !host.includes(".") || /\.(local|internal|lan|home|corp|intranet|home\.arpa)$/.test(host)
    ? "private"
    : "public";
}
