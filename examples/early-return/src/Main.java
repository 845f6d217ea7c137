import java.util.Map;
import java.util.Optional;
import java.util.function.Function;

require macro results.Try;

public class Main {
    static final Map<String, String> SETTINGS = Map.of("width", "4", "height", "5", "depth", "deep");

    static Optional<String> setting(String name) {
        System.out.print("[" + name + "] ");
        return Optional.ofNullable(SETTINGS.get(name));
    }

    static Optional<Integer> number(String name) {
        String text = setting(name)?.trim();
        return text.matches("\\d+") ? Optional.of(Integer.parseInt(text)) : Optional.empty();
    }

    /** The second setting is not looked up once the first is missing. */
    static Optional<Integer> product(String one, String other) {
        return Optional.of(number(one)? * number(other)?);
    }

    /** Only the arm that is chosen runs, and the condition runs at each round. */
    static Optional<Integer> steps(boolean across) {
        int steps = 0;
        while (steps < (across ? number("width")? : number("depth")?)) steps += 3;
        return Optional.of(steps);
    }

    public static void main(String[] args) {
        System.out.println(product("width", "height"));
        System.out.println(product("length", "height"));
        System.out.println(steps(true));
        System.out.println(steps(false));

        // In a lambda, it returns from the lambda.
        Function<String, Optional<Boolean>> isLarge = name -> Optional.of(!name.isEmpty() && number(name)? > 4);
        System.out.println(isLarge.apply("height") + " " + isLarge.apply("length") + " " + isLarge.apply(""));
    }
}
