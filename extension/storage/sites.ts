import { isRecord } from "../../engine/core/schema/index.ts";
import type { SiteRule } from "../protocol/navigation.ts";
import { StoredRecord } from "./stored-record.ts";

/** By origin. */
export const sitesRecord = new StoredRecord("sites", 1);

export function rulesIn(values: Record<string, unknown> | null): Map<string, SiteRule> {
  return new Map(
    Object.entries(values ?? {}).flatMap(([origin, rule]) =>
      isRecord(rule) && URL.canParse(origin)
        ? [[origin, { alwaysVr: rule.alwaysVr === true, flatModels: rule.flatModels === true }] as const]
        : [],
    ),
  );
}

export async function ruleFor(url: string | undefined): Promise<SiteRule> {
  const rule = url && URL.canParse(url) ? rulesIn(await sitesRecord.read()).get(new URL(url).origin) : undefined;
  return rule ?? { alwaysVr: false, flatModels: false };
}
