/// Sending a legacy token to someone who has not opted in: the sender offers it, and it waits in
/// the sender's account until it is claimed or taken back.
module aptos_token::token_transfers {
    use std::error;
    use std::signer;
    use std::string::String;
    use aptos_std::table::{Self, Table};
    use aptos_framework::account;
    use aptos_framework::event::EventHandle;
    use aptos_token::token::{Self, Token, TokenId};
    use aptos_token::token_events;
    #[test_only]
    use std::string;

    /// The sender has not offered this token to this receiver.
    const ETOKEN_OFFER_NOT_EXIST: u64 = 1;

    /// What an account has offered.
    struct PendingClaims has key {
        pending_claims: Table<TokenOfferId, Token>,
        offer_events: EventHandle<TokenOfferEvent>,
        cancel_offer_events: EventHandle<TokenCancelOfferEvent>,
        claim_events: EventHandle<TokenClaimEvent>,
    }

    #[event]
    struct TokenOfferId has copy, drop, store {
        to_addr: address,
        token_id: TokenId,
    }

    #[event]
    struct Offer has drop, store {
        account: address,
        to_address: address,
        token_id: TokenId,
        amount: u64,
    }

    #[event]
    struct Claim has drop, store {
        account: address,
        to_address: address,
        token_id: TokenId,
        amount: u64,
    }

    #[event]
    struct CancelOffer has drop, store {
        account: address,
        to_address: address,
        token_id: TokenId,
        amount: u64,
    }

    // The older forms of the same events.

    #[deprecated]
    #[event]
    struct TokenOfferEvent has drop, store {
        to_address: address,
        token_id: TokenId,
        amount: u64,
    }

    #[event]
    struct TokenClaimEvent has drop, store {
        to_address: address,
        token_id: TokenId,
        amount: u64,
    }

    #[event]
    struct TokenCancelOfferEvent has drop, store {
        to_address: address,
        token_id: TokenId,
        amount: u64,
    }

    #[event]
    struct TokenOffer has drop, store {
        to_address: address,
        token_id: TokenId,
        amount: u64,
    }

    #[deprecated]
    #[event]
    struct TokenClaim has drop, store {
        to_address: address,
        token_id: TokenId,
        amount: u64,
    }

    #[deprecated]
    #[event]
    struct TokenCancelOffer has drop, store {
        to_address: address,
        token_id: TokenId,
        amount: u64,
    }

    /// Sets `amount` aside for the receiver, on top of any earlier offer.
    public fun offer(sender: &signer, receiver: address, token_id: TokenId, amount: u64) {
        let (account, to_address) = (ensure_pending_claims(sender), receiver);
        let offered = token::withdraw_token(sender, token_id, amount);
        let offers = &mut PendingClaims[account].pending_claims;
        let id = TokenOfferId { to_addr: receiver, token_id };
        if (offers.contains(id)) {
            token::merge(offers.borrow_mut(id), offered);
        } else {
            offers.add(id, offered);
        };
        token_events::emit(
            Offer { account, to_address, token_id, amount },
            &mut PendingClaims[account].offer_events,
            TokenOfferEvent { to_address, token_id, amount }
        );
    }

    /// Takes all of a token that the sender has offered to the signer.
    public fun claim(receiver: &signer, sender: address, token_id: TokenId) {
        let (account, to_address) = (sender, signer::address_of(receiver));
        let id = TokenOfferId { to_addr: to_address, token_id };
        assert!(offers_of(sender).contains(id), error::not_found(ETOKEN_OFFER_NOT_EXIST));
        let amount = pay_out(sender, id, receiver);
        token_events::emit(
            Claim { account, to_address, token_id, amount },
            &mut PendingClaims[account].claim_events,
            TokenClaimEvent { to_address, token_id, amount }
        );
    }

    /// Takes back all of a token that the signer has offered to the receiver.
    public fun cancel_offer(sender: &signer, receiver: address, token_id: TokenId) {
        let (account, to_address) = (signer::address_of(sender), receiver);
        let amount = pay_out(account, TokenOfferId { to_addr: receiver, token_id }, sender);
        token_events::emit(
            CancelOffer { account, to_address, token_id, amount },
            &mut PendingClaims[account].cancel_offer_events,
            TokenCancelOfferEvent { to_address, token_id, amount }
        );
    }

    /// `offer`, with the token named by the parts of its id.
    public entry fun offer_script(
        sender: signer,
        receiver: address,
        creator: address,
        collection: String,
        name: String,
        property_version: u64,
        amount: u64
    ) {
        let id = token::create_token_id_raw(creator, collection, name, property_version);
        offer(&sender, receiver, id, amount);
    }

    /// `claim`, with the token named by the parts of its id.
    public entry fun claim_script(
        receiver: signer,
        sender: address,
        creator: address,
        collection: String,
        name: String,
        property_version: u64
    ) {
        let id = token::create_token_id_raw(creator, collection, name, property_version);
        claim(&receiver, sender, id);
    }

    /// `cancel_offer`, with the token named by the parts of its id.
    public entry fun cancel_offer_script(
        sender: signer,
        receiver: address,
        creator: address,
        collection: String,
        name: String,
        property_version: u64
    ) {
        let id = token::create_token_id_raw(creator, collection, name, property_version);
        cancel_offer(&sender, receiver, id);
    }

    /// Ends an offer, and returns how much it held.
    fun pay_out(offerer: address, id: TokenOfferId, to: &signer): u64 {
        let offered = offers_of(offerer).remove(id);
        let amount = token::get_token_amount(&offered);
        token::deposit_token(to, offered);
        amount
    }

    inline fun offers_of(offerer: address): &mut Table<TokenOfferId, Token> {
        assert!(exists<PendingClaims>(offerer), ETOKEN_OFFER_NOT_EXIST);
        &mut PendingClaims[offerer].pending_claims
    }

    fun ensure_pending_claims(owner: &signer): address {
        let at = signer::address_of(owner);
        if (exists<PendingClaims>(at)) return at;
        let pending_claims = table::new();
        let offer_events = account::new_event_handle(owner);
        let cancel_offer_events = account::new_event_handle(owner);
        let claim_events = account::new_event_handle(owner);
        move_to(
            owner, PendingClaims { pending_claims, offer_events, cancel_offer_events, claim_events }
        );
        at
    }

    #[test_only]
    /// Gives the creator a collection of one token, and all `amount` of that token.
    public fun create_token(creator: &signer, amount: u64): TokenId {
        account::create_account_for_test(signer::address_of(creator));
        token::create_sample_collection(creator, 1, vector[false, false, false]);
        let integer = string::utf8(b"integer");
        token::create_sample_token(
            creator,
            string::utf8(b"Token: Hello, Token"),
            amount,
            amount,
            vector[false, false, false, false, true],
            token::sample_property_keys(),
            vector[b"10", b"5"],
            vector[integer, integer]
        )
    }
}
