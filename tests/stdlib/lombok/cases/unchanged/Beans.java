import java.util.*;
import lombok.*;

public class Beans {
    @Data static class Item {
        static int made;
        private final long id;
        @NonNull private String name;
        private boolean isSold;
        private Integer stock;
        private float weight;
        private int[][] shelves;
        private transient int views;
        @Setter(AccessLevel.NONE) @ToString.Exclude private char grade = 'b';

        public String getName() { return name.trim(); }
    }

    @Value @With static class Pair<A, B> {
        A first;
        B second;
    }

    @Getter @ToString(callSuper = true, includeFieldNames = false) @EqualsAndHashCode(callSuper = true)
    static class Offer extends Item {
        private final int percent = 10;

        Offer() { super(2, "offer"); }
    }

    @Getter @ToString @RequiredArgsConstructor enum Size {
        SMALL(1);

        private final int litres;
    }

    @AllArgsConstructor(staticName = "of") @ToString(of = "shown") @EqualsAndHashCode(exclude = "shown")
    static class Listed {
        int shown, compared;
    }

    public static void main(String[] args) {
        Item one = new Item(1L << 40, "pen "), other = new Item(1L << 40, "pen");
        one.setViews(9);
        one.setShelves(new int[][] {{1, 2}});
        other.setShelves(new int[][] {{1, 2}});
        System.out.println(one + " " + one.equals(other) + " " + one.hashCode() + " " + one.isSold());
        other.setSold(true);
        System.out.println(one.equals(other) + " " + new Item(2, "offer").equals(new Offer()));
        try {
            one.setName(null);
        } catch (NullPointerException e) {
            System.out.println(e.getMessage());
        }
        val pair = new Pair<>("a", 1);
        System.out.println(pair.withSecond(2) + " " + (pair.withFirst("a") == pair) + " " + pair.hashCode());
        System.out.println(new Offer() + " " + new Offer().hashCode());
        System.out.println(Size.SMALL + " " + Listed.of(1, 2) + " " + Listed.of(1, 2).equals(Listed.of(3, 2)));
    }
}
