/// Growable arrays.
///
/// The functions marked `bytecode_instruction` compile to single instructions, and fail with a
/// vector error of the VM, not with one of this module's codes.
module std::vector {
    use std::mem;

    /// The index is past the end of the vector.
    const EINDEX_OUT_OF_BOUNDS: u64 = 0x20000;
    /// The range ends before it starts.
    const EINVALID_RANGE: u64 = 0x20001;
    /// The two vectors must have the same length.
    const EVECTORS_LENGTH_MISMATCH: u64 = 0x20002;
    /// The step of a range must be greater than zero.
    const EINVALID_STEP: u64 = 0x20003;
    /// The slice ends before it starts, or past the end of the vector.
    const EINVALID_SLICE_RANGE: u64 = 0x20004;

    #[bytecode_instruction]
    /// A vector without elements.
    public native fun empty<Element>(): vector<Element>;

    #[bytecode_instruction]
    /// The number of elements.
    public native fun length<Element>(self: &vector<Element>): u64;

    #[bytecode_instruction]
    /// The element at `i`.
    public native fun borrow<Element>(self: &vector<Element>, i: u64): &Element;

    #[bytecode_instruction]
    /// The element at `i`, to change in place.
    public native fun borrow_mut<Element>(self: &mut vector<Element>, i: u64): &mut Element;

    #[bytecode_instruction]
    /// Adds `e` at the end.
    public native fun push_back<Element>(self: &mut vector<Element>, e: Element);

    #[bytecode_instruction]
    /// Takes off the last element.
    public native fun pop_back<Element>(self: &mut vector<Element>): Element;

    #[bytecode_instruction]
    /// Disposes of a vector without elements.
    public native fun destroy_empty<Element>(self: vector<Element>);

    #[bytecode_instruction]
    /// Exchanges the elements at `i` and `j`.
    public native fun swap<Element>(self: &mut vector<Element>, i: u64, j: u64);

    /// Cuts `length` elements out of `from` and splices them into `to`, keeping all order.
    public native fun move_range<T>(
        from: &mut vector<T>,
        removal_position: u64,
        length: u64,
        to: &mut vector<T>,
        insert_position: u64
    );

    /// A vector of just `e`.
    public fun singleton<Element>(e: Element): vector<Element> {
        vector[e]
    }

    /// The numbers from `start` up to, but without, `end`.
    public fun range(start: u64, end: u64): vector<u64> {
        range_with_step(start, end, 1)
    }

    /// Every `step`th number from `start` up to, but without, `end`.
    public fun range_with_step(start: u64, end: u64, step: u64): vector<u64> {
        assert!(step != 0, EINVALID_STEP);
        let numbers = vector[];
        let next = start;
        while (next < end) {
            numbers.push_back(next);
            next += step;
        };
        numbers
    }

    /// Whether there are no elements.
    public fun is_empty<Element>(self: &vector<Element>): bool {
        self.length() == 0
    }

    /// Whether an element equals `e`.
    public fun contains<Element>(self: &vector<Element>, e: &Element): bool {
        let (found, _) = self.index_of(e);
        found
    }

    /// `(true, i)` for the first element that equals `e`, or else `(false, 0)`.
    public fun index_of<Element>(self: &vector<Element>, e: &Element): (bool, u64) {
        for (i in 0..self.length()) {
            if (&self[i] == e) return (true, i);
        };
        (false, 0)
    }

    /// A copy of the elements from `start` up to, but without, `end`.
    public fun slice<Element: copy>(self: &vector<Element>, start: u64, end: u64): vector<Element> {
        assert!(start <= end && end <= self.length(), EINVALID_SLICE_RANGE);
        let copied = vector[];
        for (i in start..end) {
            copied.push_back(self[i]);
        };
        copied
    }

    /// Reverses the order of the elements.
    public fun reverse<Element>(self: &mut vector<Element>) {
        let end = self.length();
        self.reverse_slice(0, end);
    }

    /// Reverses the elements from `left` up to, but without, `right`.
    public fun reverse_slice<Element>(self: &mut vector<Element>, left: u64, right: u64) {
        assert!(left <= right, EINVALID_RANGE);
        for (i in 0..((right - left) / 2)) {
            self.swap(left + i, right - 1 - i);
        };
    }

    /// Moves the first `rot` elements to the end, and returns where they now start.
    public fun rotate<Element>(self: &mut vector<Element>, rot: u64): u64 {
        let end = self.length();
        self.rotate_slice(0, rot, end)
    }

    /// Exchanges the runs `left..rot` and `rot..right`, and returns where the first now starts.
    public fun rotate_slice<Element>(
        self: &mut vector<Element>,
        left: u64,
        rot: u64,
        right: u64
    ): u64 {
        self.reverse_slice(left, rot);
        self.reverse_slice(rot, right);
        self.reverse_slice(left, right);
        right - (rot - left)
    }

    /// Adds the elements of `other` at the end.
    public fun append<Element>(self: &mut vector<Element>, other: vector<Element>) {
        let (count, end) = (other.length(), self.length());
        move_range(&mut other, 0, count, self, end);
        other.destroy_empty();
    }

    /// Adds the elements of `other` at the end, last first.
    public fun reverse_append<Element>(self: &mut vector<Element>, other: vector<Element>) {
        other.reverse();
        self.append(other);
    }

    /// Shortens the vector to `new_len`, and returns what was cut off.
    public fun trim<Element>(self: &mut vector<Element>, new_len: u64): vector<Element> {
        let length = self.length();
        assert!(new_len <= length, EINDEX_OUT_OF_BOUNDS);
        let tail = vector[];
        move_range(self, new_len, length - new_len, &mut tail, 0);
        tail
    }

    /// Shortens the vector to `new_len`, and returns what was cut off, last first.
    public fun trim_reverse<Element>(self: &mut vector<Element>, new_len: u64): vector<Element> {
        let length = self.length();
        assert!(new_len <= length, EINDEX_OUT_OF_BOUNDS);
        let tail = vector[];
        while (length > new_len) {
            tail.push_back(self.pop_back());
            length -= 1;
        };
        tail
    }

    /// Adds `e` at `i`, moving later elements up.
    public fun insert<Element>(self: &mut vector<Element>, i: u64, e: Element) {
        assert!(i <= self.length(), EINDEX_OUT_OF_BOUNDS);
        let carrier = vector[e];
        move_range(&mut carrier, 0, 1, self, i);
        carrier.destroy_empty();
    }

    /// Takes out the element at `i`, moving later elements down.
    public fun remove<Element>(self: &mut vector<Element>, i: u64): Element {
        assert!(i < self.length(), EINDEX_OUT_OF_BOUNDS);
        let carrier = vector[];
        move_range(self, i, 1, &mut carrier, 0);
        let removed = carrier.pop_back();
        carrier.destroy_empty();
        removed
    }

    /// Takes out the first element that equals `val`. The result holds it, or is empty.
    public fun remove_value<Element>(self: &mut vector<Element>, val: &Element): vector<Element> {
        let (found, at) = self.index_of(val);
        if (found) vector[self.remove(at)] else vector[]
    }

    /// Takes out the element at `i` in constant time, by putting the last one in its place.
    public fun swap_remove<Element>(self: &mut vector<Element>, i: u64): Element {
        let length = self.length();
        assert!(length != 0, EINDEX_OUT_OF_BOUNDS);
        self.swap(i, length - 1);
        self.pop_back()
    }

    /// Stores `val` at `i`, and returns what was there.
    public fun replace<Element>(self: &mut vector<Element>, i: u64, val: Element): Element {
        assert!(i < self.length(), EINDEX_OUT_OF_BOUNDS);
        mem::replace(&mut self[i], val)
    }

    /// `(true, i)` for the first element that `f` accepts, or else `(false, 0)`.
    public inline fun find<Element>(self: &vector<Element>, f: |&Element| bool): (bool, u64) {
        let (at, length) = (0, self.length());
        while (at < length && !f(self.borrow(at))) {
            at += 1;
        };
        if (at < length) (true, at) else (false, 0)
    }

    /// Whether `p` accepts some element. Stops at the first.
    public inline fun any<Element>(self: &vector<Element>, p: |&Element| bool): bool {
        let (found, _) = self.find(|element| p(element));
        found
    }

    /// Whether `p` accepts every element. Stops at the first that it does not.
    public inline fun all<Element>(self: &vector<Element>, p: |&Element| bool): bool {
        !self.any(|element| !p(element))
    }

    /// Hands each element to `f`, first to last.
    public inline fun for_each<Element>(self: vector<Element>, f: |Element|) {
        let pending = self;
        pending.reverse();
        pending.for_each_reverse(|element| f(element));
    }

    /// Hands each element to `f`, last to first.
    public inline fun for_each_reverse<Element>(self: vector<Element>, f: |Element|) {
        let pending = self;
        while (pending.length() != 0) {
            f(pending.pop_back());
        };
        pending.destroy_empty();
    }

    /// Shows each element to `f`.
    public inline fun for_each_ref<Element>(self: &vector<Element>, f: |&Element|) {
        for (i in 0..self.length()) {
            f(self.borrow(i));
        };
    }

    /// Lets `f` change each element.
    public inline fun for_each_mut<Element>(self: &mut vector<Element>, f: |&mut Element|) {
        for (i in 0..self.length()) {
            f(self.borrow_mut(i));
        };
    }

    /// Shows each index and element to `f`.
    public inline fun enumerate_ref<Element>(self: &vector<Element>, f: |u64, &Element|) {
        for (i in 0..self.length()) {
            f(i, self.borrow(i));
        };
    }

    /// Lets `f` change each element, given its index.
    public inline fun enumerate_mut<Element>(self: &mut vector<Element>, f: |u64, &mut Element|) {
        for (i in 0..self.length()) {
            f(i, self.borrow_mut(i));
        };
    }

    /// Disposes of the vector, with `d` disposing of the elements, last to first.
    public inline fun destroy<Element>(self: vector<Element>, d: |Element|) {
        self.for_each_reverse(|element| d(element));
    }

    /// Hands the elements of two equally long vectors to `f` in pairs, first to last.
    public inline fun zip<Element1, Element2>(
        self: vector<Element1>,
        v2: vector<Element2>,
        f: |Element1, Element2|
    ) {
        let (firsts, seconds) = (self, v2);
        firsts.reverse();
        seconds.reverse();
        firsts.zip_reverse(seconds, |first, second| f(first, second));
    }

    /// Hands the elements of two equally long vectors to `f` in pairs, last to first.
    public inline fun zip_reverse<Element1, Element2>(
        self: vector<Element1>,
        v2: vector<Element2>,
        f: |Element1, Element2|
    ) {
        let (firsts, seconds) = (self, v2);
        assert!(firsts.length() == seconds.length(), EVECTORS_LENGTH_MISMATCH);
        firsts.for_each_reverse(|first| f(first, seconds.pop_back()));
        seconds.destroy_empty();
    }

    /// Shows the elements of two equally long vectors to `f` in pairs.
    public inline fun zip_ref<Element1, Element2>(
        self: &vector<Element1>,
        v2: &vector<Element2>,
        f: |&Element1, &Element2|
    ) {
        assert!(self.length() == v2.length(), EVECTORS_LENGTH_MISMATCH);
        self.enumerate_ref(|i, first| f(first, v2.borrow(i)));
    }

    /// Lets `f` change the elements of two equally long vectors in pairs.
    public inline fun zip_mut<Element1, Element2>(
        self: &mut vector<Element1>,
        v2: &mut vector<Element2>,
        f: |&mut Element1, &mut Element2|
    ) {
        assert!(self.length() == v2.length(), EVECTORS_LENGTH_MISMATCH);
        self.enumerate_mut(|i, first| f(first, v2.borrow_mut(i)));
    }

    /// Combines the elements into one value, starting from the first.
    public inline fun fold<Accumulator, Element>(
        self: vector<Element>,
        init: Accumulator,
        f: |Accumulator, Element| Accumulator
    ): Accumulator {
        let total = init;
        self.for_each(|element| total = f(total, element));
        total
    }

    /// Combines the elements into one value, starting from the last.
    public inline fun foldr<Accumulator, Element>(
        self: vector<Element>,
        init: Accumulator,
        f: |Element, Accumulator| Accumulator
    ): Accumulator {
        let total = init;
        self.for_each_reverse(|element| total = f(element, total));
        total
    }

    /// Turns each element into another.
    public inline fun map<Element, NewElement>(
        self: vector<Element>,
        f: |Element| NewElement
    ): vector<NewElement> {
        let mapped = vector<NewElement>[];
        self.for_each(|element| mapped.push_back(f(element)));
        mapped
    }

    /// Derives a new element from a reference to each.
    public inline fun map_ref<Element, NewElement>(
        self: &vector<Element>,
        f: |&Element| NewElement
    ): vector<NewElement> {
        let mapped = vector<NewElement>[];
        self.for_each_ref(|element| mapped.push_back(f(element)));
        mapped
    }

    /// Turns each pair of elements of two equally long vectors into one.
    public inline fun zip_map<Element1, Element2, NewElement>(
        self: vector<Element1>,
        v2: vector<Element2>,
        f: |Element1, Element2| NewElement
    ): vector<NewElement> {
        let mapped = vector<NewElement>[];
        self.zip(v2, |first, second| mapped.push_back(f(first, second)));
        mapped
    }

    /// Derives a new element from references to each pair in two equally long vectors.
    public inline fun zip_map_ref<Element1, Element2, NewElement>(
        self: &vector<Element1>,
        v2: &vector<Element2>,
        f: |&Element1, &Element2| NewElement
    ): vector<NewElement> {
        let mapped = vector<NewElement>[];
        self.zip_ref(v2, |first, second| mapped.push_back(f(first, second)));
        mapped
    }

    /// The elements that `p` accepts, in their order.
    public inline fun filter<Element: drop>(
        self: vector<Element>,
        p: |&Element| bool
    ): vector<Element> {
        let kept = vector<Element>[];
        self.for_each(|element| if (p(&element)) kept.push_back(element));
        kept
    }

    /// Moves the elements that `pred` accepts to the front, and counts them. The others may change
    /// order.
    public inline fun partition<Element>(self: &mut vector<Element>, pred: |&Element| bool): u64 {
        let accepted = 0;
        for (i in 0..self.length()) {
            if (pred(self.borrow(i))) {
                self.swap(accepted, i);
                accepted += 1;
            };
        };
        accepted
    }

    /// Like `partition`, but both groups keep their order.
    public inline fun stable_partition<Element>(
        self: &mut vector<Element>,
        p: |&Element| bool
    ): u64 {
        let refused = vector<Element>[];
        self.trim(0).for_each(|element| {
            if (p(&element)) self.push_back(element) else refused.push_back(element)
        });
        let accepted = self.length();
        self.append(refused);
        accepted
    }
}
