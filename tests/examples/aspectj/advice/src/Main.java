import java.io.IOException;
import shop.Till;

public class Main {
    public static void main(String[] args) {
        Till left = new Till("left"), right = new Till("right");
        System.out.println(left.sell("tea", 2, 10));
        System.out.println(left.forward(right));
        try {
            left.close();
        } catch (IOException failure) {
            System.out.println(failure.getMessage());
        }
        left.ring();
        left.ring();
        right.ring();
    }
}
