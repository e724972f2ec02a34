/// A value that may be absent.
module std::option {
    use std::mem;

    /// The option holds a value, but had to be empty.
    const EOPTION_IS_SET: u64 = 0x40000;
    /// The option is empty, but had to hold a value.
    const EOPTION_NOT_SET: u64 = 0x40001;
    /// Only a vector of at most one element can become an option.
    const EOPTION_VEC_TOO_LONG: u64 = 0x40002;

    /// A vector of no element or one.
    struct Option<Element> has copy, drop, store {
        vec: vector<Element>,
    }

    /// The empty option.
    public fun none<Element>(): Option<Element> {
        Option { vec: vector[] }
    }

    /// An option that holds `e`.
    public fun some<Element>(e: Element): Option<Element> {
        Option { vec: vector[e] }
    }

    /// The option with the elements of `vec`, of which there may be one at most.
    public fun from_vec<Element>(vec: vector<Element>): Option<Element> {
        assert!(vec.length() < 2, EOPTION_VEC_TOO_LONG);
        Option { vec }
    }

    /// Whether there is no value.
    public fun is_none<Element>(self: &Option<Element>): bool {
        self.vec.length() == 0
    }

    /// Whether there is a value.
    public fun is_some<Element>(self: &Option<Element>): bool {
        self.vec.length() != 0
    }

    /// Whether there is a value, and it equals `e_ref`.
    public fun contains<Element>(self: &Option<Element>, e_ref: &Element): bool {
        self.vec.length() != 0 && &self.vec[0] == e_ref
    }

    /// The value. Aborts if there is none.
    public fun borrow<Element>(self: &Option<Element>): &Element {
        assert!(self.vec.length() != 0, EOPTION_NOT_SET);
        &self.vec[0]
    }

    /// The value, to change in place. Aborts if there is none.
    public fun borrow_mut<Element>(self: &mut Option<Element>): &mut Element {
        assert!(self.vec.length() != 0, EOPTION_NOT_SET);
        &mut self.vec[0]
    }

    /// The value, or else `default_ref`.
    public fun borrow_with_default<Element>(
        self: &Option<Element>,
        default_ref: &Element
    ): &Element {
        if (self.is_some()) &self.vec[0] else default_ref
    }

    /// A copy of the value, or else `default`.
    public fun get_with_default<Element: copy + drop>(
        self: &Option<Element>,
        default: Element
    ): Element {
        if (self.vec.length() == 0) default else self.vec[0]
    }

    /// Puts `e` into an empty option.
    public fun fill<Element>(self: &mut Option<Element>, e: Element) {
        assert!(self.is_none(), EOPTION_IS_SET);
        self.vec.push_back(e);
    }

    /// Takes the value out, leaving the option empty. Aborts if there is none.
    public fun extract<Element>(self: &mut Option<Element>): Element {
        assert!(self.vec.length() != 0, EOPTION_NOT_SET);
        self.vec.pop_back()
    }

    /// Exchanges the value for `e`. Aborts if there is none.
    public fun swap<Element>(self: &mut Option<Element>, e: Element): Element {
        mem::replace(self.borrow_mut(), e)
    }

    /// Stores `e`, and returns the option as it was before.
    public fun swap_or_fill<Element>(self: &mut Option<Element>, e: Element): Option<Element> {
        mem::replace(self, some(e))
    }

    /// Unwraps the value, or else returns `default`.
    public fun destroy_with_default<Element: drop>(
        self: Option<Element>,
        default: Element
    ): Element {
        if (self.is_some()) self.destroy_some() else default
    }

    /// Unwraps the value. Aborts if there is none.
    public fun destroy_some<Element>(self: Option<Element>): Element {
        let value = self.extract();
        self.to_vec().destroy_empty();
        value
    }

    /// Disposes of an empty option.
    public fun destroy_none<Element>(self: Option<Element>) {
        assert!(self.is_none(), EOPTION_IS_SET);
        self.to_vec().destroy_empty();
    }

    /// The value as a vector of no element or one.
    public fun to_vec<Element>(self: Option<Element>): vector<Element> {
        let Option { vec } = self;
        vec
    }

    /// Hands the value, if any, to `f`.
    public inline fun for_each<Element>(self: Option<Element>, f: |Element|) {
        if (self.is_none()) self.destroy_none() else f(self.destroy_some())
    }

    /// Shows the value, if any, to `f`.
    public inline fun for_each_ref<Element>(self: &Option<Element>, f: |&Element|) {
        if (self.is_some()) f(self.borrow())
    }

    /// Lets `f` change the value, if any.
    public inline fun for_each_mut<Element>(self: &mut Option<Element>, f: |&mut Element|) {
        if (self.is_some()) f(self.borrow_mut())
    }

    /// `f(init, value)`, or `init` if there is no value.
    public inline fun fold<Accumulator, Element>(
        self: Option<Element>,
        init: Accumulator,
        f: |Accumulator, Element| Accumulator
    ): Accumulator {
        if (self.is_none()) {
            self.destroy_none();
            init
        } else {
            f(init, self.destroy_some())
        }
    }

    /// Turns the value, if any, into another.
    public inline fun map<Element, OtherElement>(
        self: Option<Element>,
        f: |Element| OtherElement
    ): Option<OtherElement> {
        let mapped = none<OtherElement>();
        self.for_each(|value| mapped.fill(f(value)));
        mapped
    }

    /// Derives another option from a reference to the value.
    public inline fun map_ref<Element, OtherElement>(
        self: &Option<Element>,
        f: |&Element| OtherElement
    ): Option<OtherElement> {
        if (self.is_none()) none<OtherElement>() else some(f(self.borrow()))
    }

    /// Keeps the value only if `f` accepts it.
    public inline fun filter<Element: drop>(
        self: Option<Element>,
        f: |&Element| bool
    ): Option<Element> {
        let option = self;
        if (option.is_some() && f(option.borrow())) option else none<Element>()
    }

    /// Whether there is a value, and `p` accepts it.
    public inline fun any<Element>(self: &Option<Element>, p: |&Element| bool): bool {
        self.is_some() && p(self.borrow())
    }

    /// Disposes of the option, with `d` disposing of its value.
    public inline fun destroy<Element>(self: Option<Element>, d: |Element|) {
        self.for_each(|value| d(value))
    }
}
