import java.util.*;
require macro std.Collections:*;

public class Slices {
    static String text = "abcdef";
    static final String TAIL = text[1:];

    static <T> T said(T value) throws Exception { System.out.print("<" + value + ">"); return value; }
    static <T> T[] rest(T[] items) { return items[1:]; }

    static class Declared {
        static String of(String s, int[] numbers, List<? extends Number> list) {
            return s[:1] + numbers[1:].length + list[1:];
        }
    }

    public static void main(String[] args) throws Exception {
        System.out.println(String.join("|", TAIL, text[:], text[-2:], text[:-4], text[4:2], text[-99:99], text[99:], text[1:][1:][:1]));
        System.out.println(said(text)[said(1):said(3)] + new StringBuilder("xyz")[true ? 1 : 2 :]);

        List<Integer> list = [1, 2, 3];
        list[:2].clear();
        List<Number> copy = Arrays.<Integer>asList(4, 5, 6)[1:];
        copy.add(7);
        System.out.println(list + " " + copy + list[5:]);

        String[] words = rest(new String[] {"a", "b"});
        int[][] grid = {{1, 2}, {3, 4}};
        System.out.println(words[0] + grid[1:][0][:1].length + new String(text.toCharArray()[4:]) + text.getBytes()[1:][0]);
        System.out.println(Arrays.toString(new double[] {1, 2}[1:]) + Arrays.toString(new boolean[3][2:]));
        System.out.println(Declared.of("st", new int[3], list) + [int text[1:].length for int[] text in grid]);
    }
}
