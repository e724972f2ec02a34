/// The text that another chain's wallet shows and signs for a derivable account.
module aptos_framework::common_account_abstractions_utils {
    use std::string::String;
    use aptos_std::bcs_stream::{Self, BCSStream};
    use aptos_std::string_utils;
    use aptos_framework::chain_id;
    use aptos_framework::transaction_context::{Self, EntryFunctionPayload};

    /// How the text names this chain.
    package fun network_name(): vector<u8> {
        let id = chain_id::get();
        if (id == 4) return b"local";
        if (id == 2) return b"testnet";
        if (id == 1) return b"mainnet";
        join(vector[b"custom network: ", text(&id)])
    }

    /// As in `0x1::coin::transfer`.
    package fun entry_function_name(entry_function_payload: &EntryFunctionPayload): vector<u8> {
        let publisher = text(&transaction_context::account_address(entry_function_payload));
        join(vector[
            // Drops the @ with which addresses are formatted.
            publisher.trim(1),
            b"::",
            bytes_of(transaction_context::module_name(entry_function_payload)),
            b"::",
            bytes_of(transaction_context::function_name(entry_function_payload))
        ])
    }

    /// The name of the function that the running transaction calls. Empty for a script.
    package fun called_function(): vector<u8> {
        let payload = transaction_context::entry_function_payload();
        if (payload.is_some()) entry_function_name(payload.borrow()) else b""
    }

    /// The start of every wallet's text, up to and with the empty line before its fields.
    package fun request(
        chain: vector<u8>,
        account: vector<u8>,
        domain: vector<u8>,
        function: vector<u8>
    ): vector<u8> {
        join(vector[
            domain, b" wants you to sign in with your ", chain, b" account:\n", account,
            b"\n\nPlease confirm you explicitly initiated this request from ", domain,
            b". You are approving to execute transaction ", function,
            b" on Aptos blockchain (", network_name(), b").\n\n"
        ])
    }

    /// The whole text for a wallet whose only field is the nonce.
    package fun construct_message(
        chain_name: &vector<u8>,
        account_address: &vector<u8>,
        domain: &vector<u8>,
        entry_function_name: &vector<u8>,
        digest_utf8: &vector<u8>
    ): vector<u8> {
        let start = request(*chain_name, *account_address, *domain, *entry_function_name);
        join(vector[start, b"Nonce: ", *digest_utf8])
    }

    /// An abstract public key is an account of the other chain, as text, and then a site's domain.
    package fun read_identity(abstract_public_key: &vector<u8>): (vector<u8>, vector<u8>) {
        let stream = &mut bcs_stream::new(*abstract_public_key);
        (read_bytes(stream), read_bytes(stream))
    }

    package fun read_bytes(stream: &mut BCSStream): vector<u8> {
        bcs_stream::deserialize_vector(stream, |rest| bcs_stream::deserialize_u8(rest))
    }

    /// A number in decimal, or bytes in hexadecimal after 0x.
    package fun text<T>(value: &T): vector<u8> {
        bytes_of(string_utils::to_string(value))
    }

    package fun join(parts: vector<vector<u8>>): vector<u8> {
        let whole = vector[];
        parts.for_each(|part| whole.append(part));
        whole
    }

    fun bytes_of(string: String): vector<u8> {
        *string.bytes()
    }
}
