// The page's views, by address.

import { startRouter } from "./router.js";
import { offerKeyChange } from "./service/key.js";
import { boltView } from "./views/bolt.js";
import { gradesView } from "./views/grades.js";
import { historyView } from "./views/history.js";
import { jointView } from "./views/joint.js";
import { patternView } from "./views/pattern.js";
import { batchRecordView, loadRecord, recordView } from "./views/record.js";
import { requestView } from "./views/request.js";
import { sweepView } from "./views/sweep.js";
import { torquesView } from "./views/torques.js";
import { uploadView } from "./views/upload.js";

/** A kind without a form of its own reopens as JSON. */
async function reopen(id) {
  const { kind, request } = await loadRecord(id);
  return { redirect: ROUTES[kind]?.form ? kind : "request", start: { kind, request, from: id } };
}

const ROUTES = {
  bolt: { form: boltView },
  joint: { form: jointView },
  pattern: { form: patternView },
  sweep: { form: sweepView },
  batches: { form: uploadView, page: batchRecordView },
  request: { form: requestView },
  history: { page: historyView },
  checks: { page: recordView, under: "history" },
  reopen: { page: reopen },
  grades: { page: gradesView },
  torques: { page: torquesView },
};

offerKeyChange();
startRouter(ROUTES);
