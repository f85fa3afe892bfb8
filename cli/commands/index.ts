import type { Command } from "../command.ts";
import { exportCommand } from "./export.ts";
import { inspect } from "./inspect.ts";
import { open } from "./open.ts";
import { serve } from "./serve.ts";
import { shot } from "./shot.ts";

export const commands: Command[] = [serve, open, shot, inspect, exportCommand];
