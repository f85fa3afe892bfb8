import { ANSWER_PATH, OWN_PATH } from "../client/protocol.ts";

export interface PolicyContext {
  /** The origin that the browser sees. */
  origin: string;
  upstream?: URL;
  nonce: string;
}

/** The directives that govern the engine, its chunks, its worker and its lines to the terminal and panels. */
const NEEDED = /^(default|script|connect|worker|child)-src(-elem)?$/;
/** These would stop our scripts, send the browser to a port with no TLS, or report our additions to the site. */
const DROPPED = /^(sandbox|upgrade-insecure-requests|report-uri|report-to)$/;

/** The same source at our origin, if it names the upstream. */
function atOurOrigin(source: string, { origin, upstream }: PolicyContext): string[] {
  const [, scheme, host, path = ""] = /^(?:([a-z]+):\/\/)?([^/']+)(\/.*)?$/i.exec(source.toLowerCase()) ?? [];
  if (!upstream || !host) return [];
  const named =
    [upstream.host, upstream.protocol, `${upstream.hostname}:*`].includes(host) ||
    (host.startsWith("*.") && upstream.host.endsWith(host.slice(1)));
  if (!named) return [];
  return [
    (scheme?.startsWith("ws") ? origin.replace("http", "ws") : origin) + source.slice(source.length - path.length),
  ];
}

function widenDirective(directive: string, context: PolicyContext): string[] {
  const [name, ...sources] = directive.trim().split(/\s+/);
  if (!name || DROPPED.test(name.toLowerCase())) return [];
  const added = sources.flatMap((source) => atOurOrigin(source, context));
  if (NEEDED.test(name.toLowerCase())) {
    added.push(context.origin + OWN_PATH);
    if (/^(default|connect)-/i.test(name)) added.push(context.origin.replace("http", "ws") + ANSWER_PATH);
    // Only where addresses are ignored: anywhere else a nonce would switch the page's 'unsafe-inline' off.
    if (/'strict-dynamic'/i.test(directive)) added.push(`'nonce-${context.nonce}'`);
  }
  const kept = added.length > 0 ? sources.filter((source) => source.toLowerCase() !== "'none'") : sources;
  return [[name, ...kept, ...added].join(" ")];
}

/** Lets our own files through a Content-Security-Policy, which otherwise holds for the page as before. */
export function widenPolicy(header: string, context: PolicyContext): string {
  const widen = (policy: string): string =>
    policy
      .split(";")
      .flatMap((directive) => widenDirective(directive, context))
      .join("; ");
  return header.split(",").map(widen).join(", ");
}

/** Takes the features that VR needs out of a Permissions-Policy or Feature-Policy, which allows them again. */
export function allowSensors(header: string, separator: "," | ";"): string {
  const needed = /^\s*(accelerometer|gyroscope|magnetometer|fullscreen|screen-wake-lock)\b/i;
  return header
    .split(separator)
    .filter((entry) => !needed.test(entry))
    .join(separator)
    .trim();
}
