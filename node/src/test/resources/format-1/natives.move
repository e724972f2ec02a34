/// Each entry function calls some natives often enough for a change in their price to show in its gas.
module natives::natives {
    use std::bcs;
    use std::cmp;
    use std::hash;
    use std::option;
    use std::signer;
    use std::string::{Self, String, utf8};
    use std::vector;
    use aptos_std::aptos_hash;
    use aptos_std::debug;
    use aptos_std::ed25519;
    use aptos_std::from_bcs;
    use aptos_std::multi_ed25519;
    use aptos_std::secp256k1;
    use aptos_std::string_utils;
    use aptos_std::table_with_length;
    use aptos_std::type_info;
    use aptos_framework::account;
    use aptos_framework::aggregator_v2;
    use aptos_framework::event;
    use aptos_framework::function_info;
    use aptos_framework::object;
    use aptos_framework::randomness;
    use aptos_framework::transaction_context;

    const TEXT: vector<u8> = b"Some text that is longer than one block of the shortest hash function here.";
    const KEY: vector<u8> = x"5866666666666666666666666666666666666666666666666666666666666666";

    #[event]
    struct Sample has copy, drop, store { number: u128, words: vector<String>, maybe: option::Option<address> }

    inline fun often(work: |u64|) {
        for (i in 0..200) work(i);
    }

    fun sample(): Sample {
        Sample { number: 7, words: vector[utf8(TEXT), utf8(b"")], maybe: option::some(@0xb0b) }
    }

    fun signature(): vector<u8> {
        let bytes = KEY;
        bytes.append(x"0100000000000000000000000000000000000000000000000000000000000000");
        bytes
    }

    entry fun hashes() {
        often(|_| {
            hash::sha2_256(TEXT);
            hash::sha3_256(TEXT);
            aptos_hash::sip_hash(TEXT);
            aptos_hash::keccak256(TEXT);
            aptos_hash::sha2_512(TEXT);
            aptos_hash::sha3_512(TEXT);
            aptos_hash::ripemd160(TEXT);
            aptos_hash::blake2b_256(TEXT);
        });
    }

    entry fun encodings() {
        often(|_| {
            bcs::to_bytes(&sample());
            bcs::serialized_size(&sample());
            bcs::constant_serialized_size<u128>();
            bcs::constant_serialized_size<Sample>();
            from_bcs::to_address(KEY);
            from_bcs::to_string(bcs::to_bytes(&TEXT));
        });
    }

    entry fun values(account: &signer) {
        often(|_| {
            cmp::compare(&sample(), &sample());
            signer::address_of(account);
            let (from, to) = (TEXT, KEY);
            vector::move_range(&mut from, 3, 20, &mut to, 5);
            to.replace(1, 0);
            to.swap(0, 2);
        });
    }

    entry fun strings() {
        often(|_| {
            let text = utf8(TEXT);
            text.sub_string(5, 40);
            text.index_of(&utf8(b"hash"));
            text.index_of(&utf8(b"absent"));
            string::try_utf8(x"ff");
        });
    }

    entry fun formats() {
        often(|i| {
            string_utils::to_string(&sample());
            string_utils::to_string_with_canonical_addresses(&sample());
            string_utils::debug_string(&sample());
            string_utils::format2(&b"{} and {}", i, TEXT);
        });
    }

    entry fun prints() {
        often(|i| {
            debug::print(&i);
            debug::print_stack_trace();
        });
    }

    entry fun types() {
        often(|_| {
            type_info::type_of<option::Option<Sample>>();
            type_info::type_name<vector<Sample>>();
            type_info::chain_id();
        });
    }

    entry fun single_keys() {
        often(|_| {
            let key = ed25519::new_unvalidated_public_key_from_bytes(KEY);
            ed25519::public_key_validate(&key);
            ed25519::signature_verify_strict(&ed25519::new_signature_from_bytes(signature()), &key, TEXT);
        });
    }

    entry fun multi_keys() {
        let (keys, signed) = (KEY, signature());
        keys.append(KEY);
        keys.push_back(1);
        signed.append(x"80000000");
        often(|_| {
            let key = multi_ed25519::new_unvalidated_public_key_from_bytes(keys);
            multi_ed25519::public_key_validate(&key);
            multi_ed25519::public_key_validate_v2(&key);
            multi_ed25519::signature_verify_strict(&multi_ed25519::new_signature_from_bytes(signed), &key, TEXT);
        });
    }

    entry fun recoveries() {
        for (i in 0..50u8) {
            secp256k1::ecdsa_recover(KEY, i % 2, &secp256k1::ecdsa_signature_from_bytes(signature()));
        }
    }

    entry fun tables() {
        often(|i| {
            let table = table_with_length::new();
            table.add(i, sample());
            table.contains(i + 1);
            table.borrow(i);
            table.borrow_mut(i).number = 1;
            table.remove(i);
            table.destroy_empty();
        });
    }

    entry fun aggregators() {
        often(|i| {
            let sum = aggregator_v2::create_aggregator(100);
            aggregator_v2::try_add(&mut sum, i);
            aggregator_v2::try_sub(&mut sum, 1);
            aggregator_v2::is_at_least(&sum, 5);
            aggregator_v2::read(&sum);
            aggregator_v2::create_unbounded_aggregator<u128>();
            aggregator_v2::read_snapshot(&aggregator_v2::create_snapshot(i));
            let joined = aggregator_v2::derive_string_concat(utf8(TEXT), &aggregator_v2::snapshot(&sum), utf8(b"."));
            aggregator_v2::read_derived_string(&joined);
            aggregator_v2::create_derived_string(utf8(TEXT));
        });
    }

    entry fun events(account: &signer) {
        let handle = account::new_event_handle(account);
        often(|_| {
            event::emit(sample());
            event::emit_event(&mut handle, sample());
        });
        event::destroy_handle(handle);
    }

    entry fun context(_text: vector<u8>) {
        often(|_| {
            transaction_context::get_script_hash();
            transaction_context::get_transaction_hash();
            transaction_context::generate_auid_address();
            transaction_context::monotonically_increasing_counter();
            transaction_context::sender();
            transaction_context::secondary_signers();
            transaction_context::gas_payer();
            transaction_context::max_gas_amount();
            transaction_context::gas_unit_price();
            transaction_context::chain_id();
            transaction_context::entry_function_payload();
            transaction_context::multisig_payload();
        });
    }

    entry fun objects(account: &signer) {
        often(|i| {
            let derived = object::create_user_derived_object_address(@0xb0b, from_bcs::to_address(hash::sha3_256(bcs::to_bytes(&i))));
            object::is_object(derived);
            object::object_exists<object::ObjectCore>(@0xa);
            function_info::new_function_info(account, utf8(b"natives"), utf8(b"objects"));
        });
    }

    #[randomness]
    entry fun draws() {
        often(|_| { randomness::u64_integer(); });
    }
}
