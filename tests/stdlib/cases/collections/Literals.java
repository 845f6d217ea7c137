import java.util.*;
import java.util.function.*;
require macro std.Collections:*;

public class Literals {
    interface Constants { Map<String, Integer> SIZES = ["s": 1]; }
    enum Level {
        LOW(["a": [1]]);
        final Map<String, List<Number>> data;
        Level(Map<String, List<Number>> data) { this.data = data; }
    }
    class Inner {
        final Object names;
        Inner(Object names) { this.names = names; }
        Inner() { this(["k": "v"].values().toString()[1:-1]); }
    }

    static int calls;
    static int next() throws Exception { return ++calls; }

    public static void main(String[] args) throws Exception {
        List<Number> numbers = [next(), 2.5, next(),];
        numbers.add(0);
        List<String> empty = [], lone = [null];
        List<String[]> arrays = [new String[] {"a", "b"}];
        List<List<Object>> nested = [[1, "a"], [], [null, null]];
        List<Supplier<String>> lambdas = [() -> "lambda", "ref"::toString];
        System.out.println(numbers + " " + empty + lone + arrays.size() + nested + lambdas.get(1).get());
        System.out.println([calls > 0 ? "a" : "b"] + " " + (calls > 0 ? [1] : [2]) + [3, 4].get(1));

        Map<Integer, Object> ordered = [9: next(), next(): null, 1: "x", 9: "later",];
        ordered.put(0, [:]);
        Map<String, IntUnaryOperator> operators = ["twice": n -> 2 * n];
        Map<String, List<Integer>> inferred = ["one": [1]];
        System.out.println(ordered + " " + operators.get("twice").applyAsInt(inferred.get("one").get(0)));
        System.out.println(Constants.SIZES + " " + Level.LOW.data + new Literals().new Inner().names + new Object() {
            @Override public String toString() { return [true ? 1 : 2 : 3].toString(); }
        });
        ["statement"].forEach(System.out::println);
    }
}
