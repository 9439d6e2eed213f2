// Runs whichever of a study's pages this is.

import { runArrival } from "./arrival.js";
import { runDrive } from "./drive.js";
import { runQuestions } from "./questions.js";
import { goTo, send } from "./send.js";
import { forgetAll } from "./store.js";

const { kind, id } = document.body.dataset;
if (kind === "arrival") runArrival();
if (kind === "questions") runQuestions();
if (kind === "drive") void runDrive();
if (kind === "end" && id) forgetAll(id);

for (const button of document.querySelectorAll("button")) {
  const { action } = button.dataset;
  if (!action) continue;
  button.onclick = async () => {
    const { next } = await send({ [action]: {} });
    if (!next) return;
    if (id) forgetAll(id);
    await goTo(next);
  };
}
