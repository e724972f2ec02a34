// Which account the page is connected to, on which chain, and who wants to hear of a change.
import { follow } from "../live.js";
import { NODE, rpc } from "../node.js";
import { genesisSenders, senderAt } from "../senders.js";
import { chooseAccount, showAccount } from "./prompt.js";
import { accountInfo, approval, REJECTION } from "./sdk-values.js";

/** Where the SDK's Network.LOCAL is. Under that name, any other node's dapp would talk to this one. */
const LOCALNET = /^http:\/\/(127\.0\.0\.1|localhost):8080$/;

const REMEMBERED = `treadmill wallet ${NODE}`;

export class Session {
  /** @type {Set<Listener>} */
  accountListeners = new Set();
  /** @type {Set<Listener>} */
  networkListeners = new Set();
  /** @type {Sender | undefined} */
  #sender;
  /** @type {number | undefined} */
  #chainId;
  #following = false;
  #preferred;

  /** @param {URLSearchParams} options */
  constructor(options) {
    for (const [name, value] of options) {
      if (name !== "account" && (name !== "prompt" || value !== "none")) {
        throw new Error(`wallet.js has no option ${name}=${value}. It takes account=… and prompt=none.`);
      }
    }
    this.prompts = !options.has("prompt");
    this.#preferred = options.get("account") ?? "0";
  }

  get isConnected() {
    return this.#sender !== undefined;
  }

  get sender() {
    if (!this.#sender) throw new Error("The Treadmill wallet is not connected. Call connect first.");
    return this.#sender;
  }

  account() {
    return accountInfo(this.sender);
  }

  /** A tab stays connected through a reload, without being asked again. */
  async connect(silent = false) {
    const genesis = await genesisSenders();
    const known = this.#sender?.address ?? sessionStorage.getItem(REMEMBERED);
    let sender;
    if (known || !this.prompts) sender = find(genesis, known ?? this.#preferred);
    else if (!silent) sender = await chooseAccount(genesis, genesis[0] && find(genesis, this.#preferred));
    if (!sender) return REJECTION;
    await this.#become(sender);
    this.#follow();
    return approval(this.account());
  }

  disconnect() {
    this.#sender = undefined;
    sessionStorage.removeItem(REMEMBERED);
    showAccount(undefined);
  }

  /** @param {number | string} account a genesis account's index, or any address */
  async switchAccount(account) {
    const sender = find(await genesisSenders(), String(account));
    this.#preferred = sender.address;
    if (!this.isConnected) return;
    await this.#become(sender);
    this.accountListeners.forEach((listener) => listener(this.account()));
  }

  /** The node is asked each time, since it may have been restarted with another chain. */
  async network() {
    const { chain_id: chainId } = await rpc("ledger_getInfo");
    const network = { name: LOCALNET.test(NODE) ? "local" : "custom", chainId, url: `${NODE}/v1` };
    const changed = this.#chainId !== undefined && this.#chainId !== chainId;
    this.#chainId = chainId;
    if (changed) this.networkListeners.forEach((listener) => listener(network));
    return network;
  }

  /** @param {{ name: string, chainId?: number, url?: string }} wanted */
  async changeNetwork(wanted) {
    const own = await this.network();
    const { name, chainId = own.chainId, url = own.url } = wanted;
    const success = name === own.name && chainId === own.chainId && url === own.url;
    return approval(success ? { success } : { success, reason: `This wallet works only with the node at ${NODE}.` });
  }

  /** @param {Sender} sender */
  async #become(sender) {
    if (!sender.key) await rpc("dev_impersonate", { address: sender.address });
    this.#sender = sender;
    sessionStorage.setItem(REMEMBERED, sender.address);
    if (this.prompts) showAccount(sender, () => this.#offerSwitch());
  }

  async #offerSwitch() {
    const chosen = await chooseAccount(await genesisSenders(), this.sender);
    if (chosen) await this.switchAccount(chosen.address);
  }

  #follow() {
    // A node that is gone again will be asked when it is next back.
    if (!this.#following) follow((connected) => connected && this.network().catch(() => undefined));
    this.#following = true;
  }
}

/**
 * @param {Sender[]} genesis
 * @param {string} account an index, or an address that starts with 0x
 */
function find(genesis, account) {
  if (!/^\d+$/.test(account)) return senderAt(genesis, account);
  const sender = genesis.at(Number(account));
  if (!sender) throw new Error(`There is no genesis account ${account}: the chain has ${genesis.length}.`);
  return sender;
}
