import { X509Certificate } from "node:crypto";
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { homedir } from "node:os";
import { dirname, join } from "node:path";
import { createSecureContext } from "node:tls";
import { generate } from "selfsigned";

export interface Certificate {
  key: string;
  cert: string;
}

const FORMAT_VERSION = 1;
const DAY_MS = 86_400_000;

function readKept(path: string, addresses: string[]): Certificate | undefined {
  try {
    const { version, key, cert } = JSON.parse(readFileSync(path, "utf8"));
    createSecureContext({ key, cert });
    const parsed = new X509Certificate(cert);
    const lasts = Date.parse(parsed.validTo) > Date.now() + DAY_MS;
    return version === FORMAT_VERSION && lasts && addresses.every((ip) => parsed.checkIP(ip))
      ? { key, cert }
      : undefined;
  } catch {
    return undefined;
  }
}

/** A self-signed certificate for `addresses`. It is kept, so that a phone's warning needs accepting only once. */
export async function certificateFor(addresses: string[]): Promise<Certificate> {
  const path = join(process.env.XDG_CACHE_HOME || join(homedir(), ".cache"), "cssvr", "certificate.json");
  const kept = readKept(path, addresses);
  if (kept) return kept;
  const { private: key, cert } = await generate([{ name: "commonName", value: "cssvr serve" }], {
    keyType: "ec",
    algorithm: "sha256",
    // A phone's clock may run behind this machine's.
    notBeforeDate: new Date(Date.now() - DAY_MS),
    notAfterDate: new Date(Date.now() + 360 * DAY_MS),
    extensions: [
      { name: "basicConstraints", cA: false },
      { name: "extKeyUsage", serverAuth: true },
      {
        name: "subjectAltName",
        altNames: [{ type: 2, value: "localhost" }, ...addresses.map((ip) => ({ type: 7 as const, ip }))],
      },
    ],
  });
  try {
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(path, JSON.stringify({ version: FORMAT_VERSION, key, cert }), { mode: 0o600 });
  } catch {
    // With nowhere to keep it, the certificate serves for this run alone.
  }
  return { key, cert };
}
