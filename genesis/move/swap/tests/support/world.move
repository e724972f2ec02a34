#[test_only]
/// Rich accounts, a plain asset, and one with transfer hooks. The clock stands at zero, so a
/// deadline of zero is met exactly.
module treadmill::world {
    use std::option;
    use std::signer;
    use std::string::{String, utf8};
    use aptos_framework::account;
    use aptos_framework::fungible_asset::Metadata;
    use aptos_framework::object::{Self, Object};
    use aptos_framework::timestamp;
    use treadmill::directory;
    use treadmill::hooked_asset;
    use treadmill::pool;
    use treadmill::token;

    const WEALTH: u64 = 1 << 62;
    const MAX: u64 = 0xffffffffffffffff;

    /// An abort only undoes a step of a sequence, so a step notes here what it finds untrue.
    struct Findings has key {
        broken: vector<String>,
    }

    /// Returns Alice, Bob, the plain asset and the hooked one. The fuzzer's signers are rich too.
    public fun begin(): (signer, signer, Object<Metadata>, Object<Metadata>) {
        timestamp::set_time_has_started_for_testing(&account::create_signer_for_test(@0x1));
        token::initialize_for_test(&issuer());
        pool::initialize_for_test(&issuer());
        directory::initialize_for_test(&issuer());
        move_to(&issuer(), Findings { broken: vector[] });
        (
            account::create_signer_for_test(@0xa11ce),
            account::create_signer_for_test(@0xb0b),
            new_asset(b"PLAIN"),
            hooked_asset::new(holders(), WEALTH)
        )
    }

    public fun new_asset(symbol: vector<u8>): Object<Metadata> {
        let name = utf8(symbol);
        let asset = token::new(&issuer(), name, name, 8, option::none(), blank(), blank());
        holders().for_each(|holder| token::mint(&issuer(), asset, holder, WEALTH));
        asset
    }

    /// The admin of every plain asset.
    public fun issuer(): signer {
        account::create_signer_for_test(@treadmill)
    }

    /// A deadline that has passed by a second.
    public fun late(): u64 {
        timestamp::fast_forward_seconds(1);
        timestamp::now_seconds() - 1
    }

    /// Gives an address as much of a plain asset as its store can hold.
    public fun fill(at: address, asset: Object<Metadata>) {
        token::mint(&issuer(), asset, at, MAX - token::balance(at, asset));
    }

    public fun balance(account: &signer, asset: Object<Metadata>): u64 {
        token::balance(signer::address_of(account), asset)
    }

    public fun escrowed<T: key>(market: Object<T>, asset: Object<Metadata>): u64 {
        token::balance(escrow_of(market), asset)
    }

    public fun escrow_of<T: key>(market: Object<T>): address {
        object::create_object_address(&object::object_address(&market), b"escrow")
    }

    /// Brings a generated number into the range from 1 to `most`.
    public fun within(number: u64, most: u64): u64 {
        1 + number % most
    }

    public fun check(holds: bool, claim: vector<u8>) {
        if (!holds) Findings[@treadmill].broken.push_back(utf8(claim));
    }

    public fun assert_all_checks_held() {
        Findings[@treadmill].broken.for_each_ref(|claim| aptos_std::debug::print(claim));
        assert!(Findings[@treadmill].broken.is_empty());
    }

    public fun holders(): vector<address> {
        vector[@0xa11ce, @0xb0b, @0xa1, @0xca01, @treadmill]
    }

    public fun signers(): vector<signer> {
        holders().map(|holder| account::create_signer_for_test(holder))
    }

    public fun blank(): String {
        utf8(b"")
    }
}
