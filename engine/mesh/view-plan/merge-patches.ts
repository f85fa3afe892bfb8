// Hierarchical face clustering in screen space. In each round every patch joins the neighbour that it is most nearly
// flat with (as in Borůvka's algorithm, over a union-find), while the error stays within a tolerance in pixels.
import type { Checkpoint } from "../checkpoint.ts";
import { fitPlane, MOMENTS, squareError } from "./plane-fit.ts";
import type { TriangleGraph } from "./triangle-graph.ts";

export interface MergeGoal {
  /** Pixels, as a root mean square, by which a patch may stray from its plane. It is raised to meet the budget. */
  tolerance: number;
  /** A patch with fewer pixels than this may stray further, in proportion: nobody can tell its shape. */
  smallPixels: number;
}

const DEAREST = 1e12;
const EDGES_PER_STEP = 16_384;
/** Of the squared tolerance, in each round that leaves too many patches. */
const GROWTH = 3;

/** Joins the graph's nodes into patches. It can go on to a smaller budget from where it stopped. */
export class Patches {
  /** For each instance, how many patches it has and may have. */
  readonly counts: number[] = [];
  #budgets: number[] = [];
  #parents: Int32Array;
  #edges = new Int32Array();
  #costs: Float64Array;
  #partners: Int32Array;
  #plane = new Float64Array(3);

  constructor(
    private readonly graph: TriangleGraph,
    private readonly goal: MergeGoal,
  ) {
    const count = graph.ids.length;
    for (const { instance } of graph.batches) this.counts[instance] = (this.counts[instance] ?? 0) + 1;
    this.#parents = new Int32Array(count).map((_, node) => node);

    this.#costs = new Float64Array(count);
    this.#partners = new Int32Array(count);
  }

  /** The nodes that stand for the patches. Their moments are those of the whole patch. */
  get roots(): number[] {
    const roots: number[] = [];
    for (let node = 0; node < this.#parents.length; node++) if (this.#parents[node] === node) roots.push(node);
    return roots;
  }

  rootOf(start: number): number {
    const parents = this.#parents;
    let node = start;
    while (parents[node] !== node) node = parents[node] = parents[parents[node]];
    return node;
  }

  async merge(budgets: number[], checkpoint: Checkpoint): Promise<void> {
    const free = this.goal.tolerance ** 2;
    const total = (): number => this.counts.reduce((sum, count) => sum + count, 0);
    this.#budgets = budgets;
    this.#edges = Int32Array.from(this.graph.edges);
    for (let limit = free; ; ) {
      const before = total();
      await this.#choosePartners(limit > free, checkpoint);
      if (this.#edges.length === 0 && !this.#linkIslands()) return;
      this.#join(limit, limit > free);
      if (total() < before * 0.93) continue;
      if (!this.counts.some((_, instance) => this.#isOverBudget(instance))) return;
      limit *= GROWTH;
    }
  }

  #isOverBudget(instance: number): boolean {
    return this.counts[instance] > Math.max(1, this.#budgets[instance]);
  }

  /** Also drops the edges that are of no more use. A forced round is only for instances that are over their budget. */
  async #choosePartners(isForced: boolean, checkpoint: Checkpoint): Promise<void> {
    this.#costs.fill(Infinity);
    this.#partners.fill(-1);
    const latest = new Int32Array(this.#parents.length).fill(-1);
    let kept = 0;
    for (let from = 0; from < this.#edges.length; from += EDGES_PER_STEP) {
      kept = this.#weigh(from, Math.min(this.#edges.length, from + EDGES_PER_STEP), kept, latest, isForced);
      await checkpoint();
    }
    this.#edges = this.#edges.subarray(0, kept);
  }

  #weigh(from: number, to: number, keptSoFar: number, latest: Int32Array, isForced: boolean): number {
    const [edges, costs, partners, { batches }] = [this.#edges, this.#costs, this.#partners, this.graph];
    let kept = keptSoFar;
    for (let at = from; at < to; at += 2) {
      const a = this.rootOf(edges[at]);
      const b = this.rootOf(edges[at + 1]);
      if (a === b || latest[a] === b || latest[b] === a || batches[a].instance !== batches[b].instance) continue;
      if (isForced && !this.#isOverBudget(batches[a].instance)) continue;
      latest[a] = edges[kept++] = b;
      latest[b] = edges[kept++] = a;
      const cost = this.#costOf(a, b);
      if (cost < costs[a]) {
        costs[a] = cost;
        partners[a] = b;
      }
      if (cost < costs[b]) {
        costs[b] = cost;
        partners[b] = a;
      }
    }
    return kept;
  }

  #costOf(a: number, b: number): number {
    const { moments, batches } = this.graph;
    fitPlane(moments, a, b, this.#plane);
    const error = Math.max(squareError(moments, a, this.#plane), squareError(moments, b, this.#plane));
    const border = batches[a].material === batches[b].material ? 0 : 4 * this.goal.tolerance ** 2;
    const size = Math.min(1, Math.min(moments[a * MOMENTS], moments[b * MOMENTS]) / this.goal.smallPixels);
    return Math.min((error + border) * size * size, DEAREST) || 0;
  }

  #join(limit: number, isForced: boolean): void {
    const { moments, batches } = this.graph;
    const [costs, partners] = [this.#costs, this.#partners];
    for (let node = 0; node < partners.length; node++) {
      if (partners[node] < 0 || costs[node] > limit) continue;
      const { instance } = batches[node];
      if (isForced && !this.#isOverBudget(instance)) continue;
      const a = this.rootOf(node);
      const b = this.rootOf(partners[node]);
      // Either may have grown in this round.
      if (a === b || this.#costOf(a, b) > limit) continue;
      const larger = moments[a * MOMENTS] >= moments[b * MOMENTS] ? a : b;
      const smaller = a + b - larger;
      for (let i = 0; i < MOMENTS; i++) moments[larger * MOMENTS + i] += moments[smaller * MOMENTS + i];
      this.#parents[smaller] = larger;
      this.counts[instance]--;
    }
  }

  /** Where more patches than the budget touch no other, each is paired with the next of its instance. */
  #linkIslands(): boolean {
    const previous = new Map<number, number>();
    const edges = this.roots.flatMap((root) => {
      const { instance } = this.graph.batches[root];
      const other = previous.get(instance);
      previous.set(instance, root);
      return other === undefined || !this.#isOverBudget(instance) ? [] : [other, root];
    });
    this.#edges = Int32Array.from(edges);
    return edges.length > 0;
  }
}
