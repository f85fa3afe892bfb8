// Happy Eyeballs (RFC 8305). Node's own version abandons each address after 250 ms, so a server that is slower than
// that to answer is never reached if its last address is unreachable. Here a slow attempt stays in the race.
import type { LookupAddress } from "node:dns";
import { connect, type Socket } from "node:net";

const ATTEMPT_DELAY_MS = 250;

/** In turns from each family, starting with the resolver's first choice. */
function interleave(addresses: LookupAddress[]): string[] {
  const first = addresses.filter(({ family }) => family === addresses[0].family);
  const second = addresses.filter((address) => !first.includes(address));
  return addresses.flatMap((_, index) => [first[index], second[index]].flatMap((each) => each?.address ?? []));
}

/** The first address to accept. If none does, this rejects with the error that says most. */
export function connectToAny(addresses: LookupAddress[], port: number, open = connect): Promise<Socket> {
  const waiting = interleave(addresses);
  const attempts = new Set<Socket>();
  const errors: NodeJS.ErrnoException[] = [];
  let timer: NodeJS.Timeout | undefined;
  return new Promise((resolve, reject) => {
    const tryNext = (): void => {
      clearTimeout(timer);
      const host = waiting.shift();
      if (host === undefined) {
        if (attempts.size === 0) reject(errors.find(({ code }) => code === "ECONNREFUSED") ?? errors[0]);
        return;
      }
      const socket = open({ host, port, noDelay: true }).unref();
      const fail = (error: Error): void => {
        errors.push(error);
        attempts.delete(socket);
        tryNext();
      };
      attempts.add(socket);
      socket.once("error", fail).once("connect", () => {
        clearTimeout(timer);
        for (const other of attempts) if (other !== socket) other.destroy();
        resolve(socket.off("error", fail).ref());
      });
      timer = setTimeout(tryNext, ATTEMPT_DELAY_MS);
    };
    tryNext();
  });
}
