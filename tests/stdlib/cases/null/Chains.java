import java.util.*;
import java.util.function.*;
require macro std.Null:*;

public class Chains {
    static class Node {
        Node next;
        int size = 1;
        int[] data = {7};
        Node(Node next) { this.next = next; }
        Node self() throws Exception { System.out.print("self "); return this; }
        <T> T same(T value) { return value; }
        void touch() { size++; }
    }

    static Node none, one = new Node(null);
    static final Integer STATIC = one?.size;
    final Integer instance = none?.size;

    Chains(Object given) { System.out.println(given + " " + STATIC + " " + instance); }
    Chains() { this(one?.next?.size); }

    static Node said(Node node) { System.out.print("said "); return node; }

    public static void main(String[] args) throws Exception {
        new Chains();
        System.out.println(said(one)?.self().data[0] + " " + said(none)?.self().data[said(one).size]);
        System.out.println(one?.next?.next.next.size + " " + one?.<String>same("s").length() + " " + -(one?.size ?? 0));
        System.out.println(none?.size);
        System.out.println(one?.size);
        try { System.out.println((none?.next).size); } catch (NullPointerException e) { System.out.println("NPE"); }

        Node at = new Node(new Node(null));
        int value = 0;
        while (at?.size != null) { at = at.next; value++; }
        System.out.println(value + " " + (value > 1 ? one?.same(value) : none?.size) + " " + one?.same(1)?.toString());
        System.out.println(one
            ?.same(new Throwable().getStackTrace()[0].getLineNumber()));

        one?.touch();
        said(none)?.touch();
        one?.next?.touch();
        if (value == 0) one?.touch(); else none?.touch();
        one?.size += 10;
        one?.size++;
        none?.size = value++;
        System.out.println(one.size + " " + value);
    }
}
