import type { JSX } from "preact";
import { type LeafDetails, STRATEGY_COLORS } from "../../engine/inspector/protocol/index.ts";
import { STRATEGY_MEANINGS } from "../strategies/meanings.ts";
import { formatCount, formatNumber } from "../widgets/format.ts";
import { Swatch } from "../widgets/swatch.tsx";
import { ShapePicture, SlicePicture } from "./leaf-pictures.tsx";

const EITHER = new Intl.ListFormat("en-GB", { type: "disjunction" });

function Numbers({ rows }: { rows: number[][] }): JSX.Element {
  return (
    <code class="numbers" style={{ "--columns": rows[0]?.length }}>
      {rows.flat().map((value, index) => (
        <span key={index}>{formatNumber(value)} </span>
      ))}
    </code>
  );
}

/** CSS lists a matrix column by column. */
function matrixRows(matrix: number[]): number[][] {
  const height = matrix.length === 16 ? 4 : 2;
  return Array.from({ length: height }, (_, row) => matrix.filter((_, index) => index % height === row));
}

export function LeafFacts({ leaf }: { leaf: LeafDetails }): JSX.Element {
  const { strategy, refusals, sources, slice, matrix } = leaf;
  return (
    <>
      <div class="verdict">
        <ShapePicture leaf={leaf} />
        <ol aria-label="Strategies tried">
          {[...new Set(refusals.map(({ reason }) => reason))].map((reason) => (
            <li key={reason} class="faint">
              Not {EITHER.format(refusals.flatMap((refusal) => (refusal.reason === reason ? refusal.strategy : [])))}:{" "}
              {reason}
            </li>
          ))}
          <li>
            <span class="dot" style={{ backgroundColor: STRATEGY_COLORS[strategy] }} /> <strong>{strategy}:</strong>{" "}
            {STRATEGY_MEANINGS[strategy]}
          </li>
        </ol>
      </div>
      <dl class="properties">
        {slice && (
          <>
            <dt>Atlas slice</dt>
            <dd>
              <SlicePicture picture={slice} /> <span class="faint">{slice.place}</span>
            </dd>
          </>
        )}
        <dt>Colour</dt>
        <dd>
          <Swatch color={leaf.color} /> <code>{leaf.color}</code>
        </dd>
        <dt>Material</dt>
        <dd>{leaf.material || <span class="faint">none named</span>}</dd>
        <dt>Area</dt>
        <dd>
          <code>{formatNumber(leaf.area)}</code>
        </dd>
        {sources && sources.count > 0 && (
          <>
            <dt>Triangles</dt>
            <dd>
              {formatCount(sources.count)} of the model’s:{" "}
              <code class="faint">
                {sources.first.join(", ")}
                {sources.count > sources.first.length && ", …"}
              </code>
            </dd>
          </>
        )}
        <dt>Normal</dt>
        <dd>
          <Numbers rows={[leaf.normal]} />
        </dd>
        <dt>Vertices</dt>
        <dd>
          <Numbers rows={leaf.vertices} />
        </dd>
        <dt>Matrix</dt>
        <dd>{matrix.length > 0 ? <Numbers rows={matrixRows(matrix)} /> : <span class="faint">none</span>}</dd>
      </dl>
    </>
  );
}
