// The panel's sheet and the command's, with the network between them in the test's hands.
import { lstatSync, readFileSync, rmSync, statSync, symlinkSync } from "node:fs";
import { afterAll, expect, test } from "vitest";
import { ServedSheet } from "../../../cli/serve/served-sheet.ts";
import { HubSheet } from "../../../devtools/remote/hub-sheet.ts";
import { scratchFolder } from "../../support/scratch.ts";

const files = scratchFolder();
afterAll(files.remove);

function join(text: string | null, file = text === null ? null : files.write("my.css", text)) {
  const sent = [];
  const panel = new HubSheet((save) => sent.push(save));
  const rig = {
    sent,
    server: new ServedSheet(file),
    state: () => panel.state.value,
    inFile: () => readFileSync(file, "utf8"),
    type: (draft: string, css = draft) => panel.edit({ draft, css, isOn: true }),
    deliver() {
      while (sent.length > 0) {
        const error = rig.server.save(sent.shift());
        panel.receive({ kept: rig.server.kept, answer: { error } });
      }
    },
    reconnect() {
      sent.length = 0;
      panel.lose();
      panel.receive({ kept: rig.server.kept, answer: null });
      rig.deliver();
    },
    choose(title: string) {
      rig
        .state()
        .trouble.choices.find((choice) => choice.title === title)
        .choose();
      rig.deliver();
    },
  };
  rig.reconnect();
  return rig;
}

test("the file gets the text as typed, and the pages its last good version", () => {
  const rig = join("a {}");
  rig.type("b {}");
  rig.type("b {} c {", "b {}");
  rig.deliver();
  expect([rig.inFile(), rig.server.css, rig.state().isSaved]).toEqual(["b {} c {", "b {}", true]);
});

test.each(["the save", "its answer"])("typing goes on safely when %s is lost", (lost) => {
  const rig = join("a {}");
  rig.type("b {}");
  if (lost === "its answer") rig.server.save(rig.sent[0]);
  rig.type("c {}");
  rig.reconnect();
  expect([rig.inFile(), rig.state().isSaved]).toEqual(["c {}", true]);
});

test.each([
  ["Keep mine", "mine {}"],
  ["Take theirs", "theirs {}"],
])("an edit never overwrites an editor's save unasked: %s", (choice, kept) => {
  const rig = join("a {}");
  files.write("my.css", "theirs {}");
  rig.type("mine {}");
  rig.deliver();
  expect([rig.inFile(), rig.state().sheet.draft]).toEqual(["theirs {}", "mine {}"]);
  rig.choose(choice);
  expect([rig.inFile(), rig.state().sheet.draft, rig.state().trouble]).toEqual([kept, kept, undefined]);
});

test("a sheet in memory outlasts the command, and does not overwrite a file that is given later", () => {
  const rig = join(null);
  expect(rig.server.css).toBeNull();
  rig.type("a {}");
  rig.deliver();
  rig.server = new ServedSheet(null);
  rig.reconnect();
  expect(rig.server.css).toBe("a {}");
  rig.server = new ServedSheet(files.write("later.css", "b {}"));
  rig.reconnect();
  expect([rig.server.css, rig.state().sheet.draft, rig.state().trouble.message]).toEqual([
    "b {}",
    "a {}",
    expect.stringContaining("elsewhere"),
  ]);
});

test("a file that cannot be written is named, the edit applies, and it can be tried again", () => {
  const rig = join("a {}");
  rmSync(files.path("my.css"));
  rig.type("b {}");
  rig.deliver();
  expect([rig.state().trouble.message, rig.server.css]).toEqual([
    expect.stringMatching(/^Cannot write .*my.css/),
    "b {}",
  ]);
  files.write("my.css", "a {}");
  rig.choose("Try again");
  expect([rig.inFile(), rig.state().isSaved]).toEqual(["b {}", true]);
});

test("a save keeps the file's link, mode and line endings", () => {
  const real = files.write("real.css", "a {}\r\n", 0o600);
  symlinkSync(real, files.path("link.css"));
  const rig = join("", files.path("link.css"));
  rig.type(`${rig.state().sheet.draft}b {}\n`);
  rig.deliver();
  expect(readFileSync(real, "utf8")).toBe("a {}\r\nb {}\r\n");
  expect([lstatSync(files.path("link.css")).isSymbolicLink(), statSync(real).mode & 0o777]).toEqual([true, 0o600]);
});
