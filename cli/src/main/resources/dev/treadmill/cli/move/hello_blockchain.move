/// Each account keeps one line of text, which anyone can read.
module hello_blockchain::message {
    use std::signer;
    use std::string::String;

    struct Board has key {
        text: String,
    }

    public entry fun set_message(owner: &signer, text: String) acquires Board {
        let at = signer::address_of(owner);
        if (exists<Board>(at)) Board[at].text = text else move_to(owner, Board { text })
    }

    #[view]
    public fun get_message(owner: address): String acquires Board {
        Board[owner].text
    }
}
