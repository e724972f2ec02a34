/// Types that other modules may look into.
module language::shapes {
    friend language::visible_types;

    public struct Point has copy, drop { x: u64, y: u64 }
    public struct Pair<A: drop, phantom Tag>(A, vector<A>) has drop;
    public struct Nothing has copy, drop {}
    public struct Rule(|u64|bool) has drop;
    package struct Frame has drop { corner: Point, label: u8 }
    friend enum Side has drop { Left, Right }

    public enum Shape has copy, drop {
        Dot,
        Circle { centre: Point, radius: u64 },
        Ring { radius: u64, hole: u64 },
        Line(Point, Point),
    }
}

module language::visible_types {
    use language::shapes::{Frame, Nothing, Pair, Point, Rule, Shape, Side};

    fun exchange(a: &mut u64, b: &mut u64) {
        let kept = *a;
        *a = *b;
        *b = kept;
    }

    #[test]
    fun a_struct_is_made_changed_and_taken_apart() {
        let frame = Frame { label: 7, corner: Point { x: 1, y: 2 } };
        frame.corner.x += frame.corner.y;
        let corner = &mut frame.corner;
        corner.y = corner.x + 1;
        let Frame { corner: Point { x, y }, label } = frame;
        assert!(x == 3 && y == 4 && label == 7);
    }

    #[test]
    fun a_pattern_borrows_several_fields_at_once() {
        let point = Point { x: 1, y: 2 };
        let Point { x, y } = &mut point;
        exchange(x, y);
        assert!(point == Point { x: 2, y: 1 });
    }

    #[test]
    fun fields_are_borrowed_side_by_side() {
        let frame = Frame { label: 0, corner: Point { x: 1, y: 2 } };
        exchange(&mut frame.corner.x, &mut frame.corner.y);
        let label = &mut frame.label;
        while (*label < 3) {
            frame.corner.x += frame.corner.y;
            *label += 1;
        };
        assert!(frame.corner == Point { x: 5, y: 1 });
    }

    #[test]
    fun a_field_follows_its_variable() {
        let (first, second) = (Point { x: 0, y: 0 }, Point { x: 10, y: 0 });
        let point = &mut first;
        point.x = 1;
        for (turn in 0..2) {
            point.y += point.x + turn;
            point = &mut second;
        };
        first.x = 5;
        if (first.y == 1) first = Point { x: 7, y: first.y };
        assert!(first.x == 7 && first.y == 1 && second.y == 11);
    }

    #[test]
    fun every_form_of_struct_has_accessors() {
        let pair = Pair<u8, Nothing>(1, vector[]);
        pair.1.push_back(2);
        let Pair(first, rest) = pair;
        let Nothing {} = Nothing {};
        let rule: Rule = |n| n == 3;
        assert!(rule((first + rest[0]) as u64));
    }

    fun size(shape: &Shape): u64 {
        match (shape) {
            Line(Point { x, .. }, _) if *x > 0 => *x,
            Line(..) => 1,
            Dot => 0,
            Circle { radius, .. } => *radius,
            Ring { radius, hole } => *radius - *hole,
        }
    }

    #[test]
    fun an_enum_is_matched_and_tested() {
        let origin = Point { x: 0, y: 0 };
        let ring = Shape::Ring { radius: 5, hole: 1 };
        let circle = Shape::Circle { centre: origin, radius: 2 };
        let edited = &mut ring;
        edited.radius += circle.radius;
        assert!(edited is Ring | Dot);
        assert!(size(&ring) == 6 && size(&Shape::Dot) == 0 && size(&Shape::Line(origin, origin)) == 1);
        assert!(match (Side::Right) { Left => false, Right => true });
    }
}
