// The API key: where it is kept, and the dialog that asks for it.

const STORED = "boltcheck.key";
const byId = (id) => document.getElementById(id);

export const currentKey = () => sessionStorage.getItem(STORED) ?? localStorage.getItem(STORED);

function keep(key, remember) {
  for (const storage of [sessionStorage, localStorage]) storage.removeItem(STORED);
  if (key) (remember ? localStorage : sessionStorage).setItem(STORED, key);
  byId("change-key").hidden = !key;
}

export const forgetKey = () => keep(null);

let asking = null;

/** Resolves to whether a key was given. Calls that are refused together share one dialog. */
export function askForKey(reason) {
  asking ??= new Promise((resolve) => {
    const dialog = byId("key-dialog");
    const closed = () => {
      const answer = dialog.returnValue;
      if (answer === "use") keep(byId("key").value.trim(), byId("key-remember").checked);
      byId("key").value = "";
      asking = null;
      resolve(answer === "use");
      if (answer === "forget") {
        forgetKey();
        location.reload();
      }
    };
    byId("key-reason").textContent = reason;
    byId("key-forget").hidden = !currentKey();
    dialog.returnValue = "";
    dialog.addEventListener("close", closed, { once: true });
    dialog.showModal();
  });
  return asking;
}

export function offerKeyChange() {
  byId("change-key").hidden = !currentKey();
  byId("change-key").addEventListener("click", () =>
    askForKey("A key is in use. Enter another to replace it."),
  );
}
