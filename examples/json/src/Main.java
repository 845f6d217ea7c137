require macro json.Derive:*;

import java.util.List;
import shop.*;

public class Main {
    public static void main(String[] arguments) {
        var payment = new Payment.Split(List.of(new Payment.Card("Ada \"A\" L.", true), new Payment.Cash()));
        var first = new Order(1, Status.OPEN, List.of(), new Payment.Cash(), null);
        var order = new Order(2, Status.SENT, List.of(new Order.Line("tea", 3, 4.5)), payment, first);

        String text = toJson!(order);
        System.out.println(text);
        Order copy = fromJson!(text);
        System.out.println(copy.equals(order));

        List<Status> states = fromJson!("[\"SENT\", \"OPEN\"]");
        System.out.println(states);
        try {
            Payment unknown = fromJson!("{\"Cheque\": {}}");
            System.out.println(unknown);
        } catch (IllegalArgumentException refusal) {
            System.out.println(refusal.getMessage());
        }
    }
}
