/// Sells a new token along a bonding curve, and then opens a pool for it.
///
/// Until the goal is reached, buyers hold virtual balances. Then trading closes, holders claim real
/// tokens, and all the raised coins go into a pool whose shares nobody can redeem. The owner of the
/// launch object earns the fees, and can attach guard layers to `buy`, `sell`, `transfer` and
/// `receive`. The token's admin and the pool's owner are the launch's escrow, so nobody can mint
/// more or close the pool. A launch may name another `exchange` when it begins, and never later.
module treadmill::launchpad {
    use std::bcs;
    use std::error;
    use std::option::{Self, Option};
    use std::signer;
    use std::string::String;
    use aptos_std::table::{Self, Table};
    use aptos_framework::event;
    use aptos_framework::fungible_asset::Metadata;
    use aptos_framework::object::{Self, Object};
    use aptos_framework::timestamp;
    use treadmill::amounts;
    use treadmill::directory::{Self, Listed};
    use treadmill::escrow::{Self, Escrow};
    use treadmill::exchange::{Self, Exchange, Opening};
    use treadmill::guard::{Self, Gate};
    use treadmill::offer;
    use treadmill::sale::{Self, Sale, Trade};
    use treadmill::token;

    /// Only the owner of the launch object may change its goal or take its fees.
    const ENOT_OWNER: u64 = 1;
    /// The account's virtual balance is less than this takes.
    const EINSUFFICIENT_BALANCE: u64 = 2;
    /// A batch needs one amount for each recipient.
    const EBAD_PARAMETER_BATCH: u64 = 3;
    /// The launch has not reached its goal yet.
    const EGOAL_NOT_REACHED: u64 = 4;
    /// The launch has opened its pool already.
    const EGRADUATED: u64 = 5;
    /// The launch's own exchange has a day from the goal in which to open the market.
    const ETOO_EARLY: u64 = 6;

    const DECIMALS: u8 = 8;
    const POOL_FEE_BPS: u64 = 30;
    const GRACE_SECONDS: u64 = 24 * 60 * 60;

    #[resource_group_member(group = aptos_framework::object::ObjectGroup)]
    struct Launch has key {
        token: Object<Metadata>,
        /// What the token is sold for. "Coins" are amounts of it.
        coin: Object<Metadata>,
        sale: Sale,
        /// The coins raised, apart from the fees.
        vault: u64,
        fees: u64,
        virtual_balances: Table<address, u64>,
        pool: Option<address>,
        description: String,
        banner_uri: String,
        escrow: Escrow,
        gate: Gate,
    }

    #[resource_group_member(group = aptos_framework::object::ObjectGroup)]
    /// Lies beside a launch that has named an exchange.
    struct Destination has key {
        exchange: Object<Exchange>,
        /// Zero until the goal is reached.
        closed_seconds: u64,
    }

    struct LaunchView has copy, drop {
        token: address,
        coin: address,
        sale: Sale,
        vault: u64,
        fees: u64,
        pool: Option<address>,
        description: String,
        banner_uri: String,
        owner: address,
        escrow: address,
    }

    #[event]
    struct Launched has drop, store {
        launch: address,
        token: address,
        coin: address,
        sale: Sale,
    }

    #[event]
    struct GoalChanged has drop, store {
        launch: address,
        sale: Sale,
    }

    #[event]
    struct Traded has drop, store {
        launch: address,
        trader: address,
        trade: Trade,
    }

    #[event]
    struct VirtualTransfer has drop, store {
        launch: address,
        from: address,
        to: address,
        amount: u64,
    }

    #[event]
    /// Follows the `Traded` of the whole purchase, and a `VirtualTransfer` for each recipient.
    struct BundleBuy has drop, store {
        launch: address,
        buyer: address,
        recipients: vector<address>,
        amounts: vector<u64>,
        coins: u64,
    }

    #[event]
    struct Claimed has drop, store {
        launch: address,
        holder: address,
        amount: u64,
    }

    #[event]
    struct Graduated has drop, store {
        launch: address,
        pool: address,
        tokens: u64,
        coins: u64,
    }

    #[event]
    struct FeeExtracted has drop, store {
        launch: address,
        amount: u64,
    }

    /// Launches a token at `price_n / price_d` base units of `coin` for a base unit, to close at a
    /// market capitalization of `goal`. The usual fee is 100 basis points.
    public entry fun initialize(
        creator: &signer,
        name: String,
        symbol: String,
        description: String,
        icon_uri: String,
        banner_uri: String,
        project_uri: String,
        coin: Object<Metadata>,
        price_n: u128,
        price_d: u128,
        goal: u128,
        fee_bps: u64
    ) {
        new(
            creator, name, symbol, description, icon_uri, banner_uri, project_uri,
            coin, price_n, price_d, goal, fee_bps
        );
    }

    public fun new(
        creator: &signer,
        name: String,
        symbol: String,
        description: String,
        icon_uri: String,
        banner_uri: String,
        project_uri: String,
        coin: Object<Metadata>,
        price_n: u128,
        price_d: u128,
        goal: u128,
        fee_bps: u64
    ): Object<Launch> {
        new_with_exchange(
            creator, name, symbol, description, icon_uri, banner_uri, project_uri,
            coin, price_n, price_d, goal, fee_bps, option::none()
        )
    }

    /// `initialize`, for a launch that graduates to this exchange.
    public entry fun initialize_with_exchange(
        creator: &signer,
        name: String,
        symbol: String,
        description: String,
        icon_uri: String,
        banner_uri: String,
        project_uri: String,
        coin: Object<Metadata>,
        price_n: u128,
        price_d: u128,
        goal: u128,
        fee_bps: u64,
        exchange: Object<Exchange>
    ) {
        new_with_exchange(
            creator, name, symbol, description, icon_uri, banner_uri, project_uri,
            coin, price_n, price_d, goal, fee_bps, option::some(exchange)
        );
    }

    public fun new_with_exchange(
        creator: &signer,
        name: String,
        symbol: String,
        description: String,
        icon_uri: String,
        banner_uri: String,
        project_uri: String,
        coin: Object<Metadata>,
        price_n: u128,
        price_d: u128,
        goal: u128,
        fee_bps: u64,
        exchange: Option<Object<Exchange>>
    ): Object<Launch> {
        let sale = sale::new(price_n, price_d, goal, fee_bps);
        let constructor = &object::create_object(signer::address_of(creator));
        let launch_signer = &object::generate_signer(constructor);
        let escrow = escrow::new(constructor);
        let token = token::new(
            &escrow.as_signer(), name, symbol, DECIMALS, option::none(), icon_uri, project_uri
        );
        move_to(launch_signer, Launch {
            token,
            coin,
            sale,
            vault: 0,
            fees: 0,
            virtual_balances: table::new(),
            pool: option::none(),
            description,
            banner_uri,
            escrow,
            gate: guard::new_gate(launch_signer),
        });
        exchange.for_each(|exchange| {
            move_to(launch_signer, Destination { exchange, closed_seconds: 0 })
        });
        event::emit(Launched {
            launch: signer::address_of(launch_signer),
            token: object::object_address(&token),
            coin: object::object_address(&coin),
            sale,
        });
        let launch = object::object_from_constructor_ref(constructor);
        list(launch);
        launch
    }

    /// Adds a launch that is older than the directory to `launches`. Anyone may call it.
    public entry fun list(launch: Object<Launch>) {
        let at = object::object_address(&launch);
        directory::add(&Launch[at], at, vector[directory::everyone()]);
    }

    public entry fun set_market_cap_goal(owner: &signer, launch: Object<Launch>, goal: u128) {
        let at = owned_by(owner, launch);
        Launch[at].sale.set_goal(goal);
        event::emit(GoalChanged { launch: at, sale: Launch[at].sale });
    }

    public entry fun extract_fees(owner: &signer, launch: Object<Launch>) {
        let at = owned_by(owner, launch);
        let state = &mut Launch[at];
        let amount = state.fees;
        amounts::assert_positive(amount);
        state.fees = 0;
        state.escrow.pay(signer::address_of(owner), state.coin, amount);
        event::emit(FeeExtracted { launch: at, amount });
    }

    /// The last buyer pays only for what is left.
    public entry fun buy_exact_in(
        trader: &signer,
        launch: Object<Launch>,
        coins: u64,
        min_tokens: u64,
        deadline: u64
    ) {
        let trade = quote_buy_exact_in(launch, coins);
        offer::assert_at_least(trade.tokens(), min_tokens);
        settle(trader, launch, trade, deadline);
    }

    public entry fun buy_exact_out(
        trader: &signer,
        launch: Object<Launch>,
        tokens: u64,
        max_coins: u64,
        deadline: u64
    ) {
        let trade = quote_buy_exact_out(launch, tokens);
        offer::assert_at_most(trade.coins(), max_coins);
        settle(trader, launch, trade, deadline);
    }

    /// Buys tokens for each recipient in one trade, so that all get them at one price.
    public entry fun bundle_buy(
        buyer: &signer,
        launch: Object<Launch>,
        recipients: vector<address>,
        amounts: vector<u64>,
        max_coins: u64,
        deadline: u64
    ) {
        assert_batch(&recipients, &amounts);
        let trade = quote_buy_exact_out(launch, amounts.fold(0, |a, b| amounts::add(a, b)));
        offer::assert_at_most(trade.coins(), max_coins);
        settle(buyer, launch, trade, deadline);
        let (at, buyer) = (object::object_address(&launch), signer::address_of(buyer));
        recipients.zip(amounts, |to, amount| hand_over(at, buyer, to, amount));
        event::emit(BundleBuy { launch: at, buyer, recipients, amounts, coins: trade.coins() });
    }

    public entry fun sell_exact_in(
        trader: &signer,
        launch: Object<Launch>,
        tokens: u64,
        min_coins: u64,
        deadline: u64
    ) {
        let trade = quote_sell_exact_in(launch, tokens);
        offer::assert_at_least(trade.coins(), min_coins);
        settle(trader, launch, trade, deadline);
    }

    public entry fun sell_exact_out(
        trader: &signer,
        launch: Object<Launch>,
        coins: u64,
        max_tokens: u64,
        deadline: u64
    ) {
        let trade = quote_sell_exact_out(launch, coins);
        offer::assert_at_most(trade.tokens(), max_tokens);
        settle(trader, launch, trade, deadline);
    }

    public entry fun transfer_from_virtual_balance(
        sender: &signer,
        launch: Object<Launch>,
        to: address,
        amount: u64
    ) {
        sale_of(launch).assert_open();
        hand_over(object::object_address(&launch), signer::address_of(sender), to, amount);
    }

    public entry fun batch_transfer(
        sender: &signer,
        launch: Object<Launch>,
        recipients: vector<address>,
        amounts: vector<u64>
    ) {
        assert_batch(&recipients, &amounts);
        recipients.zip(amounts, |to, amount| {
            transfer_from_virtual_balance(sender, launch, to, amount)
        });
    }

    /// Opens the market of a launch that has reached its goal. Anyone may call it, so that no
    /// creator can hold the raised coins back.
    public entry fun set_bonding_curve_goal_reached(launch: Object<Launch>) {
        let named = exchange(launch).map(|exchange| exchange::opening(exchange));
        graduate(completed(launch), named.destroy_with_default(usual_pool()));
    }

    /// Opens the usual pool for a launch that has not graduated a day after its goal. Anyone may
    /// call it, so that an exchange which aborts cannot hold the raised coins back either.
    public entry fun fall_back_to_pool(launch: Object<Launch>) {
        let at = completed(launch);
        assert!(
            !exists<Destination>(at)
                || timestamp::now_seconds() >= Destination[at].closed_seconds + GRACE_SECONDS,
            error::invalid_state(ETOO_EARLY)
        );
        graduate(at, usual_pool());
    }

    /// Turns the signer's virtual balance into real tokens, once the goal is reached.
    public entry fun claim(holder: &signer, launch: Object<Launch>) {
        let at = completed(launch);
        amounts::assert_positive(release(at, signer::address_of(holder)));
    }

    /// Claims for other holders, and passes over any who have nothing to claim.
    public entry fun distribute_virtual_balances(launch: Object<Launch>, holders: vector<address>) {
        let at = completed(launch);
        holders.for_each(|holder| { release(at, holder); });
    }

    #[view]
    public fun quote_buy_exact_in(launch: Object<Launch>, coins: u64): Trade {
        sale_of(launch).buy_exact_in(coins)
    }

    #[view]
    public fun quote_buy_exact_out(launch: Object<Launch>, tokens: u64): Trade {
        sale_of(launch).buy_exact_out(tokens)
    }

    #[view]
    public fun quote_sell_exact_in(launch: Object<Launch>, tokens: u64): Trade {
        sale_of(launch).sell_exact_in(tokens)
    }

    #[view]
    public fun quote_sell_exact_out(launch: Object<Launch>, coins: u64): Trade {
        sale_of(launch).sell_exact_out(coins)
    }

    #[view]
    /// Coins for a token now, times 10^18.
    public fun price(launch: Object<Launch>): u256 {
        sale_of(launch).price()
    }

    #[view]
    /// The price at which the launch closes, times 10^18.
    public fun target_price(launch: Object<Launch>): u256 {
        sale_of(launch).final_price()
    }

    #[view]
    /// The numerator and denominator that the creator asked for.
    public fun initial_price(launch: Object<Launch>): (u128, u128) {
        sale_of(launch).initial_price()
    }

    #[view]
    public fun growth_constant(launch: Object<Launch>): u128 {
        sale_of(launch).k()
    }

    #[view]
    /// The curve's virtual reserve of tokens, the coins raised, and the fees not yet taken.
    public fun reserves(launch: Object<Launch>): (u64, u64, u64) {
        let state = &Launch[object::object_address(&launch)];
        (state.sale.supply(), state.vault, state.fees)
    }

    #[view]
    public fun virtual_balance(launch: Object<Launch>, holder: address): u64 {
        *Launch[object::object_address(&launch)].virtual_balances.borrow_with_default(holder, &0)
    }

    #[view]
    /// The token, and its pool once there is one.
    public fun market(launch: Object<Launch>): (Object<Metadata>, Option<address>) {
        let state = &Launch[object::object_address(&launch)];
        (state.token, state.pool)
    }

    #[view]
    public fun describe(launch: Object<Launch>): LaunchView {
        let state = &Launch[object::object_address(&launch)];
        LaunchView {
            token: object::object_address(&state.token),
            coin: object::object_address(&state.coin),
            sale: state.sale,
            vault: state.vault,
            fees: state.fees,
            pool: state.pool,
            description: state.description,
            banner_uri: state.banner_uri,
            owner: object::owner(launch),
            escrow: state.escrow.holder(),
        }
    }

    #[view]
    /// The asset that the launch raises.
    public fun coin(launch: Object<Launch>): Object<Metadata> {
        Launch[object::object_address(&launch)].coin
    }

    #[view]
    /// The exchange that the launch has named in the place of the usual pool.
    public fun exchange(launch: Object<Launch>): Option<Object<Exchange>> {
        let at = object::object_address(&launch);
        if (exists<Destination>(at)) option::some(Destination[at].exchange) else option::none()
    }

    #[view]
    /// Up to `limit` launches, oldest first, after skipping `start`.
    public fun launches(start: u64, limit: u64): vector<Listed<LaunchView>> {
        directory::page<Launch>(directory::everyone(), start, limit)
            .map(|at| directory::listed(at, describe(object::address_to_object(at))))
    }

    fun settle(account: &signer, launch: Object<Launch>, trade: Trade, deadline: u64) {
        offer::assert_in_time(deadline);
        let (at, trader) = (object::object_address(&launch), signer::address_of(account));
        let traded = Traded { launch: at, trader, trade };
        let function = if (trade.is_buy()) b"buy" else b"sell";
        let state = &Launch[at];
        if (trade.is_buy()) {
            state.escrow.make_room(state.coin, state.vault + state.fees, trade.coins());
        };

        let pass = state.gate.enter(function, trader, trade.coins(), bcs::to_bytes(&traded));
        let state = &mut Launch[at];
        state.sale.apply(&trade);
        state.fees = amounts::add(state.fees, trade.fee());
        if (trade.is_buy()) {
            state.vault = amounts::add(state.vault, trade.coins() - trade.fee());
            state.credit(trader, trade.tokens());
            state.escrow.collect(account, state.coin, trade.coins());
        } else {
            state.debit(trader, trade.tokens());
            state.vault -= trade.coins() + trade.fee();
            state.escrow.pay(trader, state.coin, trade.coins());
        };
        if (state.sale.is_complete() && exists<Destination>(at)) {
            Destination[at].closed_seconds = timestamp::now_seconds();
        };
        event::emit(traded);
        pass.leave();
    }

    /// Layers judge both ends: a `transfer` of the sender's, and a `receive` of the recipient's.
    fun hand_over(launch: address, from: address, to: address, amount: u64) {
        amounts::assert_positive(amount);
        let transfer = VirtualTransfer { launch, from, to, amount };
        let data = bcs::to_bytes(&transfer);
        let sending = Launch[launch].gate.enter(b"transfer", from, amount, data);
        let receiving = Launch[launch].gate.enter(b"receive", to, amount, data);
        Launch[launch].debit(from, amount);
        Launch[launch].credit(to, amount);
        event::emit(transfer);
        receiving.leave();
        sending.leave();
    }

    fun graduate(launch: address, opening: Opening) {
        let state = &mut Launch[launch];
        assert!(state.pool.is_none(), error::invalid_state(EGRADUATED));
        let tokens = state.retrieve_liquidity_supply();
        let coins = state.retrieve_accumulated_supply();
        let pool = opening.open_market(&state.escrow, state.token, state.coin, tokens, coins);
        state.pool.fill(pool);
        event::emit(Graduated { launch, pool, tokens, coins });
    }

    fun usual_pool(): Opening {
        exchange::pool_opening(POOL_FEE_BPS)
    }

    fun assert_batch(recipients: &vector<address>, amounts: &vector<u64>) {
        assert!(
            recipients.length() == amounts.length(), error::invalid_argument(EBAD_PARAMETER_BATCH)
        );
        amounts::assert_positive(recipients.length());
    }

    /// Mints the pool's tokens to the escrow, and returns how many.
    fun retrieve_liquidity_supply(self: &Launch): u64 {
        let tokens = self.sale.liquidity_supply();
        token::mint(&self.escrow.as_signer(), self.token, self.escrow.holder(), tokens);
        tokens
    }

    /// Empties the vault for the pool, and returns what it held.
    fun retrieve_accumulated_supply(self: &mut Launch): u64 {
        let coins = self.vault;
        self.vault = 0;
        coins
    }

    /// Mints the holder's virtual balance, and returns how much that was.
    fun release(launch: address, holder: address): u64 {
        let state = &mut Launch[launch];
        if (!state.virtual_balances.contains(holder)) return 0;
        let amount = state.virtual_balances.remove(holder);
        token::mint(&state.escrow.as_signer(), state.token, holder, amount);
        event::emit(Claimed { launch, holder, amount });
        amount
    }

    fun credit(self: &mut Launch, holder: address, amount: u64) {
        *self.virtual_balances.borrow_mut_with_default(holder, 0) += amount;
    }

    /// An emptied balance leaves the table.
    fun debit(self: &mut Launch, holder: address, amount: u64) {
        let balance = self.virtual_balances.borrow_mut_with_default(holder, 0);
        assert!(*balance >= amount, error::invalid_argument(EINSUFFICIENT_BALANCE));
        *balance -= amount;
        if (*balance == 0) { self.virtual_balances.remove(holder); };
    }

    fun sale_of(launch: Object<Launch>): Sale {
        Launch[object::object_address(&launch)].sale
    }

    /// The launch's address, once it is known to have reached its goal.
    fun completed(launch: Object<Launch>): address {
        assert!(sale_of(launch).is_complete(), error::invalid_state(EGOAL_NOT_REACHED));
        object::object_address(&launch)
    }

    /// The launch's address, once the signer is known to own it.
    fun owned_by(owner: &signer, launch: Object<Launch>): address {
        assert!(
            object::owns(launch, signer::address_of(owner)), error::permission_denied(ENOT_OWNER)
        );
        object::object_address(&launch)
    }
}
