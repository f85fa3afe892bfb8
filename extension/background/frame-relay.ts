import browser, { type Runtime } from "webextension-polyfill";
import type { Channel } from "../../engine/inspector/channel/index.ts";
import { COMMANDS, INPUTS, REPORTS, readMessage } from "../../engine/vr/frames/link/index.ts";
import { COPY_PAGE, COPY_PORT, OWNER_PORT, SOURCE_PORT } from "../protocol/frames.ts";
import { portChannel } from "../protocol/port-channel.ts";
import { findFrame, hearKnocks } from "./find-frame.ts";
import { injectFrameSource } from "./inject.ts";

/** Each costs a document in each eye. */
const MAX_LINKS_PER_TAB = 16;
/** A copy that cannot load, as in a local file, says nothing. */
const JOIN_TIMEOUT_MS = 10_000;

/** The parties to one mirrored frame. When any of them goes, so do the others, and the owner calls again. */
interface Link {
  tabId: number;
  owner: Channel;
  /** An inner frame's owner is only there to keep it going. Its outermost frame's copy answers for it. */
  isOutermost: boolean;
  source?: Channel;
  copies: (Channel | undefined)[];
}

const links = new Map<string, Link>();

function tie({ owner }: Link, party: Channel): void {
  owner.cleanup.add(party.close);
  party.cleanup.add(owner.close);
}

async function open(key: string, link: Link): Promise<void> {
  const { tabId, owner, copies } = link;
  links.set(key, link);
  const timer = setTimeout(() => copies.includes(undefined) && owner.close(), JOIN_TIMEOUT_MS);
  owner.cleanup.add(
    () => links.delete(key),
    () => clearTimeout(timer),
  );
  const frameId = await findFrame(tabId, (word) => owner.send(["knock", word]));
  await injectFrameSource(tabId, frameId);
  if (owner.cleanup.done) return;
  const source = portChannel(browser.tabs.connect(tabId, { name: SOURCE_PORT, frameId }));
  link.source = source;
  tie(link, source);
  // The frame's content goes to the copies and nowhere else. They take nothing but a list of lists for updates.
  source.received.on((updates) => {
    if (Array.isArray(updates) && Array.isArray(updates[0])) for (const copy of copies) copy?.send(updates);
  });
  owner.received.on((message) => {
    const command = link.isOutermost && readMessage(COMMANDS, message);
    if (command) copies[0]?.send(command);
  });
  owner.send(["found"]);
}

function join(link: Link, eye: number, copy: Channel): void {
  const { owner, source, copies } = link;
  copies[eye] = copy;
  tie(link, copy);
  if (!copies.includes(undefined)) source?.send(["start", copies.length]);
  if (eye !== 0) return;
  copy.received.on((message) => {
    const [report, input] = [readMessage(REPORTS, message), readMessage(INPUTS, message)];
    if (report && link.isOutermost) owner.send(report);
    if (input) source?.send(input);
  });
}

function isCopyPage({ url = "" }: Runtime.MessageSender): boolean {
  return url.split("#")[0] === new URL(`/${COPY_PAGE}`, location.href).href;
}

function accept(port: Runtime.Port): void {
  const [role, key, given] = port.name.split(" ");
  if (role !== OWNER_PORT && role !== COPY_PORT) return;
  const { sender = {} } = port;
  const [tabId, count, link] = [sender.tab?.id, Number(given), links.get(key)];
  if (sender.id !== browser.runtime.id || tabId === undefined) return port.disconnect();
  if (role === COPY_PORT) {
    const isFree = link?.source && link.tabId === tabId && count in link.copies && !link.copies[count];
    return isFree && isCopyPage(sender) ? join(link, count, portChannel(port)) : port.disconnect();
  }
  const inTab = [...links.values()].filter((other) => other.tabId === tabId).length;
  if (link || inTab >= MAX_LINKS_PER_TAB || (count !== 1 && count !== 2)) return port.disconnect();
  const owner = portChannel(port);
  const copies = Array.from({ length: count }, () => undefined);
  open(key, { tabId, owner, isOutermost: sender.frameId === 0, copies }).catch(owner.close);
}

/** Joins each mirrored frame to its copies, and passes on only what each party may hear. */
export function relayFrames(): void {
  hearKnocks();
  browser.runtime.onConnect.addListener(accept);
}
