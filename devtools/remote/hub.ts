import { type Channel, socketChannel } from "../../engine/inspector/channel/index.ts";
import { DEVICE_PATH, type Device, HUB_PATH, hubState } from "../../engine/inspector/hub/index.ts";
import type { Transport } from "../connection/link.ts";
import { Watched } from "../connection/watched.ts";
import { HubSheet } from "./hub-sheet.ts";

const RECONNECT_MS = 500;

/** The panel's line to `cssvr serve`: its devices, and its sheet. */
export class Hub {
  /** `null` while the command is out of reach. */
  readonly devices = new Watched<Device[] | null>(null);
  /** It stays chosen while it is away, as it is between any two pages. */
  readonly chosen = new Watched<Device | null>(null);
  readonly sheet = new HubSheet((save) => this.#channel?.send(save));
  #channel: Channel | null = null;
  #seen = new Set<string>();
  #isChosenByUser = false;

  get isChosenHere(): boolean {
    return this.devices.value?.some(({ id }) => id === this.chosen.value?.id) ?? false;
  }

  readonly callChosen: Transport = () =>
    this.isChosenHere ? socketChannel(DEVICE_PATH + this.chosen.value?.id) : null;

  choose(id: string): void {
    this.#isChosenByUser = true;
    this.chosen.set(this.devices.value?.find((device) => device.id === id) ?? this.chosen.value);
  }

  connect(): void {
    this.#channel = socketChannel(HUB_PATH);
    this.#channel.received.on((message) => {
      const { devices, ...rest } = hubState(message, "state");
      this.sheet.receive(rest);
      this.devices.set(devices);
      for (const device of devices) this.#consider(device);
    });
    this.#channel.cleanup.add(() => {
      this.sheet.lose();
      this.devices.set(null);
      setTimeout(() => this.connect(), RECONNECT_MS);
    });
  }

  /** A newcomer takes an empty place, and a phone that of a desktop tab which the user did not ask for. */
  #consider(device: Device): void {
    if (this.#seen.has(device.id)) return;
    this.#seen.add(device.id);
    const { value: chosen } = this.chosen;
    const isAsGood = device.isPhone || !chosen?.isPhone;
    const isBetter = device.isPhone && !chosen?.isPhone && !this.#isChosenByUser;
    if (this.isChosenHere ? isBetter : isAsGood) this.chosen.set(device);
  }
}
