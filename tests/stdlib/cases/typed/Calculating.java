import java.math.*;
import java.util.*;
require macro std.typed.Operators:*;
require macro std.Null:*;
require macro std.Check:*;

public class Calculating {
    static final BigDecimal TEN = BigDecimal.TEN, TWENTY = TEN + TEN;

    static <T> T said(T value) { System.out.print("<" + value + ">"); return value; }

    public static void main(String[] args) {
        BigDecimal price = new BigDecimal("1.10"), total = -price + TEN * price - TWENTY / TEN % TEN;
        BigInteger big = BigInteger.TEN;
        System.out.println(total + " " + (price * 2) + " " + (2 - price) + " " + (price * 0.5) + " " + (price + big) + " " + (big - price) + " " + big * big / 7);
        total += TEN;
        total *= 1 + 1;
        big++;
        System.out.println(total + " " + --big + " " + (total > TEN) + (price >= 2) + (0 < price) + (price == new BigDecimal("1.10")));

        Money money = new Money(5);
        money += -money * 3;
        said(money).rate += said(TEN);
        BigDecimal[] sums = {TEN, TEN};
        int at = 0;
        sums[at++] -= price;
        System.out.println(money + " " + (money < new Money(0)) + " " + money.rate + " " + Arrays.toString(sums) + at + ("a" < "b"));

        List<String> words = new ArrayList<>(Arrays.asList("a", "b"));
        Map<Long, BigDecimal> prices = new TreeMap<>();
        Map<String, Integer> counts = new TreeMap<>();
        words[0] = words[1] + "!";
        words[1] += 1 + 2;
        prices[1] = price;
        prices[said(1)] *= 3;
        counts["a"] = counts["b"] = 1;
        counts["a"]++;
        counts[said("b")] += 5;
        System.out.println(words + " " + prices[1] + " " + counts + " " + ++counts["a"] + " " + (words[0] = "c") + words[0].length());

        Map<String, List<Integer>> groups = new TreeMap<>();
        groups["a"] ??= new ArrayList<>(Arrays.asList(1));
        groups["a"][0] = 2;
        System.out.println(groups + " " + groups["b"]?[0] + " " + groups?["a"]?[0] + " " + (money?.rate > TEN));
        check! total > TEN;

        Integer boxed = 1;
        char letter = 'a';
        String text = "n";
        letter += 1;
        text += price;
        System.out.println(boxed + 2 * -boxed + " " + letter++ + text + price + (boxed < 2) + new int[] {7}[0]);
    }
}
