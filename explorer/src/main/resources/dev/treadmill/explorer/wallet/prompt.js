// The wallet's dialogs and its button. They live in a shadow root, out of reach of the page's styles.
import { callView } from "../call.js";
import { fill, h } from "../dom.js";
import { shorten } from "../format.js";
import { NODE } from "../node.js";
import { rehearsalView } from "../rehearsal.js";
import { senderField, senderLabel } from "../senders.js";
import { senderOf } from "../signing.js";
import { addressLink, facts, failure } from "../widgets.js";

const STYLES = ["../theme.css", "../widgets.css", "../forms.css", "../code.css", "./prompt.css"];

const corner = h("div", { class: "corner" });

/** @type {Promise<ShadowRoot> | undefined} */
let mounted;

/** One question is open at a time. */
let queue = Promise.resolve();

/**
 * @param {Sender[]} genesis
 * @param {Sender | undefined} suggested
 */
export function chooseAccount(genesis, suggested) {
  const account = senderField("Account", genesis, suggested?.address);
  const hint = h("p", { class: "muted" }, "Any address but a genesis account's is impersonated on this node.");
  return ask("Connect", "Connect an account", h("div", { class: "padded" }, account.element, hint), account.chosen);
}

/**
 * @param {Sender} signer
 * @param {string} message
 */
export function approveMessage(signer, message) {
  const lines = message.split("\n").map((line) => h("div", {}, line));
  const content = [facts({ Account: senderLabel(signer) }), h("pre", { class: "notice" }, lines)];
  return ask("Sign", "Sign a message", content, () => true);
}

/**
 * The call is shown as the node decoded it from the very bytes that will be signed.
 * @param {string} action
 * @param {Sender} signer
 * @param {Draft} draft
 * @param {Rehearsal} rehearsal
 */
export async function approveTransaction(action, signer, draft, rehearsal) {
  const { payload } = rehearsal.transaction;
  const { secondary = [], feePayer } = draft;
  const content = [
    facts({
      Account: senderLabel(signer),
      Signature: !signer.key && "None: the node impersonates this account",
      Sender: senderOf(draft) !== signer.address && addressLink(senderOf(draft)),
      "Other signers": secondary.length > 0 && secondary.map((other) => [addressLink(other), " "]),
      "Fee payer": feePayer && (BigInt(feePayer) === 0n ? "Whoever sponsors it" : addressLink(feePayer)),
    }),
    h("div", { class: "padded" }, await rehearsalView(rehearsal)),
    payload && (await callView(payload).catch(failure)),
  ];
  return ask(action, `${action} a transaction`, content, () => true);
}

/**
 * Keeps a button with the connected account in a corner of the page.
 * @param {Sender | undefined} sender
 * @param {() => void} [onClick]
 */
export function showAccount(sender, onClick) {
  if (!sender || !onClick) return void fill(corner, null);
  const name = sender.key ? sender.name : shorten(sender.address);
  const button = h("button", { class: "secondary", title: "Switch the Treadmill wallet's account" }, name);
  button.addEventListener("click", onClick);
  fill(corner, button);
  void mount();
}

/**
 * @template Answer
 * @param {string} action the label of the button that agrees
 * @param {string} title
 * @param {Child} content
 * @param {() => Answer} answer if it throws, the dialog stays open with the error
 * @returns {Promise<Answer | undefined>} undefined if the user declines
 */
function ask(action, title, content, answer) {
  const reject = h("button", { type: "button", class: "secondary", autofocus: true }, "Reject");
  const problem = h("div", { class: "result" });
  const form = h(
    "form",
    {},
    h("header", {}, h("h2", {}, title), h("p", { class: "muted" }, `Treadmill wallet · ${new URL(NODE).host}`)),
    h("div", { class: "content" }, content),
    h("footer", {}, problem, reject, h("button", {}, action)),
  );
  const dialog = h("dialog", { "aria-label": title }, form);
  /** @type {Answer | undefined} */
  let given;
  reject.addEventListener("click", () => dialog.close());
  form.addEventListener("submit", (event) => {
    event.preventDefault();
    try {
      given = answer();
      dialog.close();
    } catch (error) {
      fill(problem, failure(error));
    }
  });
  queue = queue.then(async () => {
    (await mount()).append(dialog);
    dialog.showModal();
    await new Promise((closed) => dialog.addEventListener("close", closed));
    dialog.remove();
  });
  return queue.then(() => given);
}

/** A page's policy may refuse the style sheets. The dialogs then work without them. */
function mount() {
  return (mounted ??= (async () => {
    const root = document.documentElement
      .appendChild(document.createElement("treadmill-wallet"))
      .attachShadow({ mode: "open" });
    const sheets = STYLES.map((name) => h("link", { rel: "stylesheet", href: new URL(name, import.meta.url).href }));
    root.append(...sheets);
    await Promise.all(sheets.map((sheet) => new Promise((settled) => (sheet.onload = sheet.onerror = settled))));
    root.append(corner);
    return root;
  })());
}
