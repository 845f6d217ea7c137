import lombok.Getter;
require macro std.Accessors:*;
require macro std.Check:*;
require macro std.Control:*;

public class WithAccessors {
    private accessible int mine = 1;
    @Getter private int lomboks = 2;

    public static void main(String[] args) {
        WithAccessors both = new WithAccessors();
        check! both.getMine() < both.getLomboks();
        for (int i in 0..both.getLomboks()) System.out.println(i);
    }
}
