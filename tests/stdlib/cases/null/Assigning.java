require macro std.Null:*;

public class Assigning {
    static String shared;
    String own;
    static String early = shared ??= "early";

    static <T> T said(String what, T value) throws Exception { System.out.print(what + " "); return value; }
    String lazily() { return this.own ??= "lazy"; }

    public static void main(String[] args) throws Exception {
        String local = null, other = null;
        local ??= said("first", "a");
        local ??= said("never", "b");
        System.out.println(local + (other ??= local ??= "c") + other + early);

        Assigning owner = new Assigning();
        said("owner", owner).own ??= said("value", "v");
        System.out.println(said("owner", owner).own ??= said("never", "w"));
        Assigning.shared = null;
        Assigning.shared ??= new Assigning().lazily();

        Integer[][] array = {{null, 2}};
        int index = 0;
        said("array", array)[0][said("index", index++)] ??= said("value", 1);
        int sum = (array[0][index++] ??= 9) + array[0][0];
        if (sum == 0) local ??= "d"; else System.out.println(sum + " " + index + " " + shared);
    }
}
