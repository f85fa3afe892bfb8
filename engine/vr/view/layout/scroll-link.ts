import type { Mirror } from "../../mirror/tree/mirror.ts";
import type { FarBlocks } from "./far-blocks.ts";
import { type Anchor, findAnchor, heightOfAnchor, type Twin } from "./scroll-anchor.ts";

/** The page has made up its own mind once it has scrolled this far, and is then followed by its top edge. */
const OWN_SCROLL_PX = 100;
/** How far inside the live viewport a place that the user looks at is kept. */
const LIVE_MARGIN_PX = 96;
const UNKNOWN = { left: Number.NaN, top: Number.NaN };
const itself: Twin = (copy) => copy;

const rangeOf = ({ scrollHeight, clientHeight }: Element): number => scrollHeight - clientHeight;
const isAtEnd = (box: Element): boolean => box.scrollTop > 0 && box.scrollTop >= rangeOf(box) - 1;

/** The part of the viewport that a scroll container shows its content in (its scrollport). */
function portOf(box: Element): { top: number; height: number } {
  const top = box === box.ownerDocument.scrollingElement ? 0 : box.getBoundingClientRect().top + box.clientTop;
  return { top, height: box.clientHeight };
}

function scrollTo(box: Element, to: ScrollToOptions): void {
  const { left = box.scrollLeft, top = box.scrollTop } = to;
  if (left !== box.scrollLeft || top !== box.scrollTop) box.scrollTo({ left, top, behavior: "instant" });
}

/** Keeps a live scroll container and its copies at one place: by offset if they are laid out alike, else by anchor. */
export class ScrollLink {
  readonly live: Element;
  #mirror: Mirror;
  #farBlocks: FarBlocks;
  /** Where an anchor was in both layouts when they last agreed, from the top of the scrollport. */
  #held: { anchor: Anchor; liveY: number; eyeY: number; isAtTop: boolean } | undefined;
  /** How far down the two scrollports, from 0 to 1, the same place is shown. */
  #line = 0;
  #pageScrolledPx = 0;
  #known: { eye?: Element; left: number; top: number } = UNKNOWN;
  #toLive: Twin = (copy) => this.#mirror.liveOf(copy);
  #revealed: Twin = (copy) => {
    const live = this.#toLive(copy);
    if (live) this.#farBlocks.reveal(live);
    return copy;
  };

  constructor(live: Element, mirror: Mirror, farBlocks: FarBlocks) {
    this.live = live;
    this.#mirror = mirror;
    this.#farBlocks = farBlocks;
  }

  get #copies(): readonly Element[] {
    return this.#mirror.copiesOf(this.live);
  }

  get #isAlike(): boolean {
    const [{ scrollHeight, clientHeight }] = this.#copies;
    return scrollHeight === this.live.scrollHeight && clientHeight === this.live.clientHeight;
  }

  /** After the live box scrolled, or either layout changed. */
  update(): void {
    const { live } = this;
    const [eye] = this.#copies;
    // Copies that were made afresh start from the top.
    if (eye !== this.#known.eye) [this.#held, this.#known] = [undefined, UNKNOWN];
    if (
      live.scrollLeft !== this.#known.left ||
      eye.scrollWidth - eye.clientWidth === live.scrollWidth - live.clientWidth
    ) {
      this.#moveEyes({ left: this.#leftIn(eye, live) });
    }
    const held = this.#held;
    const liveY = held && this.#yOf(held.anchor, live, this.#toLive);
    const isUnmoved = held && liveY !== undefined && Math.abs(liveY - held.liveY) < 1.5;
    const scrolledPx = Math.abs(live.scrollTop - this.#known.top);
    if (this.#isAlike) {
      this.#moveEyes({ top: live.scrollTop });
      this.#held = undefined;
    } else if (isUnmoved) this.#restore();
    // The anchor was moved or removed by itself, as a virtual list does with its rows.
    else if (scrolledPx === 0 && (held || eye.scrollTop === 0 || rangeOf(live) <= 0)) this.#hold();
    else this.#followPage(scrolledPx);
    this.#remember();
  }

  /** Scrolls for the user. `line` is how far down the eye's scrollport they look. Gives the px moved. */
  scrollBy(left: number, top: number, line: number): number {
    const { live } = this;
    const [eye] = this.#copies;
    const before = [eye.scrollLeft, eye.scrollTop];
    // Where it can be, the page's own box is moved, so that its snap points and limits decide.
    const leads = this.#isAlike && top !== 0 ? live : eye;
    leads.scrollBy({ left, top, behavior: "instant" });
    this.#moveEyes(
      top === 0 ? { left: eye.scrollLeft } : { top: leads.scrollTop, left: left ? leads.scrollLeft : undefined },
    );
    const movedPx = Math.hypot(eye.scrollLeft - before[0], eye.scrollTop - before[1]);
    if (left !== 0) scrollTo(live, { left: this.#leftIn(live, eye) });
    if (top !== 0 && leads === eye) {
      this.#line = line;
      this.#pageScrolledPx = 0;
      this.#lead(top);
    }
    this.#remember();
    return movedPx;
  }

  /** Scrolls the live box alone, as little as brings the height `y` of its viewport into it. Gives the px moved. */
  showOnPage(y: number, line: number): number {
    const { live } = this;
    const { top, height } = portOf(live);
    if ((y >= top && y < top + height) || this.#isAlike) return 0;
    const before = live.scrollTop;
    const margin = Math.min(LIVE_MARGIN_PX, height / 4);
    scrollTo(live, { top: before + y - (y < top ? top + margin : top + height - margin) });
    this.#line = line;
    this.#pageScrolledPx = 0;
    this.#hold();
    this.#remember();
    return live.scrollTop - before;
  }

  /** The left eye has been scrolled to where it should be, and the live box may stay. */
  acceptEye(): void {
    const [{ scrollLeft: left, scrollTop: top }] = this.#copies;
    this.#moveEyes({ left, top });
    this.#hold();
    this.#remember();
  }

  /** For when blocks have opened at the very end, which then lies further on. */
  keepAtEnd(): void {
    const [eye] = this.#copies;
    if (!eye || !isAtEnd(this.live) || this.#isAlike) return;
    this.#moveEyes({ top: rangeOf(eye) });
    this.#hold();
  }

  get isEyeAtEnd(): boolean {
    return this.#copies.length > 0 && isAtEnd(this.#copies[0]);
  }

  #remember(): void {
    this.#known = { eye: this.#copies[0], left: this.live.scrollLeft, top: this.live.scrollTop };
  }

  #moveEyes(to: ScrollToOptions): void {
    const [left, right] = this.#copies;
    scrollTo(left, to);
    if (!right) return;
    // Under the page's own `content-visibility`, each eye may have laid out other blocks.
    const live = right.scrollHeight !== left.scrollHeight && this.#held && this.#toLive(this.#held.anchor.copy);
    const tops = live ? this.#mirror.copiesOf(live).map((copy) => copy.getBoundingClientRect().top) : [];
    scrollTo(right, {
      left: left.scrollLeft,
      top: live ? Math.round(right.scrollTop + tops[1] - tops[0]) : left.scrollTop,
    });
  }

  /** Sideways, the same share of the range is the same slide or column. */
  #leftIn(to: Element, from: Element): number {
    const [range, given] = [to, from].map(({ scrollWidth, clientWidth }) => scrollWidth - clientWidth);
    return range === given ? from.scrollLeft : (from.scrollLeft * range) / (given || 1);
  }

  #yOf(anchor: Anchor, box: Element, twin: Twin): number | undefined {
    const y = heightOfAnchor(anchor, twin);
    return y === undefined ? undefined : y - portOf(box).top;
  }

  #anchorIn(box: Element): Anchor | undefined {
    const { top, height } = portOf(box);
    const [twin, other] = box === this.live ? [this.#toLive, this.#revealed] : [itself, this.#toLive];
    return findAnchor(this.#copies[0], top + this.#line * height, twin, other);
  }

  /** Notes how the two stand now, or with `wantedY`, how they should. */
  #hold(given?: Anchor, wantedY?: number): void {
    const [eye] = this.#copies;
    const isAtTop = eye.scrollTop === 0 && wantedY === undefined;
    const anchor = given ?? (isAtTop && this.live.scrollTop === 0 ? undefined : this.#anchorIn(eye));
    const liveY = anchor && this.#yOf(anchor, this.live, this.#toLive);
    const eyeY = anchor && (wantedY ?? this.#yOf(anchor, eye, itself));
    this.#held = anchor && liveY !== undefined && eyeY !== undefined ? { anchor, liveY, eyeY, isAtTop } : undefined;
  }

  #restore(): void {
    const [eye] = this.#copies;
    // What is added at the very top must show, not be scrolled past.
    const held = this.#held?.isAtTop ? undefined : this.#held;
    const offPx = held ? (this.#yOf(held.anchor, eye, itself) ?? held.eyeY) - held.eyeY : 0;
    this.#moveEyes({ top: eye.scrollTop + (Math.abs(offPx) < 1 ? 0 : offPx) });
  }

  #followPage(scrolledPx: number): void {
    const { live } = this;
    const [eye] = this.#copies;
    this.#pageScrolledPx += scrolledPx;
    if (!(this.#pageScrolledPx < OWN_SCROLL_PX)) this.#line = 0;
    const anchor = live.scrollTop > 0 && !isAtEnd(live) ? this.#anchorIn(live) : undefined;
    if (anchor) this.#hold(anchor, this.#line * eye.clientHeight);
    if (anchor) return this.#restore();
    this.#moveEyes({ top: (live.scrollTop * rangeOf(eye)) / (rangeOf(live) || 1) });
    this.#hold();
  }

  /** Brings the live box after the eye, so that the page loads what comes next. */
  #lead(direction: number): void {
    const { live } = this;
    const [eye] = this.#copies;
    const anchor = this.#anchorIn(eye);
    const y = anchor && this.#yOf(anchor, live, this.#toLive);
    let top =
      y === undefined
        ? (eye.scrollTop * rangeOf(live)) / (rangeOf(eye) || 1)
        : live.scrollTop + y - this.#line * live.clientHeight;
    if (direction > 0 && eye.scrollTop >= rangeOf(eye) - 1) top = rangeOf(live);
    if (direction < 0 && eye.scrollTop === 0) top = 0;
    // A header that hides as the page goes down would flicker if it ever went back up on the way.
    if ((top - live.scrollTop) * direction > 0) scrollTo(live, { top });
    this.#hold(anchor);
  }
}
