import java.util.*;
require macro std.Null:*;
require macro std.Collections:*;

public class Forms {
    static class Node {
        String label;
        Node next;
        int steps;
        void step() { steps++; }
    }

    static <T> T said(T value) { System.out.print("<" + value + ">"); return value; }
    static int size(String[] parts) { return parts?[0].length() ?? throw new IllegalStateException("none"); }

    public static void main(String[] args) {
        int[] some = {4, 5}, none = null;
        String[][] grid = {{"a"}, null};
        System.out.println(some?[said(1)] + " " + none?[said(0)] + " " + grid?[1]?[0] + " " + some?[1:].length);
        boolean yes = true;
        List<Integer> chosen = yes ?[1] : [2], touching = !yes?[1]:[2];
        Integer inBranch = yes ? none?[0] : null, withFallback = yes ? none?[0] ?? 7 : 8;
        some?[0] = 6;
        none?[0]++;
        System.out.println(chosen + " " + touching + " " + inBranch + " " + withFallback + " " + (some?[0] == 6));

        System.out.println(size(new String[] {"abc"}));
        try { size(null); } catch (IllegalStateException e) { System.out.println(e.getMessage()); }
        String missing = null, found = missing ?? said("b") ?? throw new Error(said("never"));

        Node node = new Node(), absent = null;
        node?.label ??= said("first");
        node?.label ??= said("never");
        absent?.label ??= said("never");
        node?.next?.label ??= said("never");
        System.out.println(found + " " + (node?.label ??= "other") + " " + (absent?.label ??= "other"));

        for (int i = 0; i < 4; i++, node?.step(), absent?.step(), node?.steps += 10, missing ??= "set") {
            if (i == 1) continue;
        }
        System.out.println(node.steps + " " + missing);
    }
}
