import { useEffect, useRef, useState } from "preact/hooks";

/** A mesh that moves, or a page that keeps adding rules, changes in every frame. */
const REVISION_GAP_MS = 1000;

/**
 * The tab's answer about `subject`. It is asked for at once when the subject changes, and again, but not often, while
 * `revision` does. With a `null` subject nothing is asked. The last answer stays until the next one comes.
 */
export function useAnswer<T>(
  subject: string | null,
  revision: unknown,
  ask: () => Promise<T | undefined>,
): T | undefined {
  const [answer, setAnswer] = useState<T>();
  const last = useRef({ subject: null as string | null, revision, answeredAt: 0 });
  // After every render, which each snapshot causes. That is also what repeats a request that was lost.
  useEffect(() => {
    const { current } = last;
    const isDue = current.revision !== revision && performance.now() - current.answeredAt > REVISION_GAP_MS;
    if (current.subject === subject && !isDue) return;
    const asked = { subject, revision, answeredAt: Number.POSITIVE_INFINITY };
    last.current = asked;
    if (subject === null) return;
    void ask().then((value) => {
      asked.answeredAt = performance.now();
      if (value === undefined) asked.revision = Symbol("unanswered");
      else if (last.current === asked) setAnswer(() => value);
    });
  });
  return answer;
}
