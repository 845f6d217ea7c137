package orders;

require macro texts.Shout:*;

public class Till {
    public static String greeting() {
        return shout! café + " " + define! SHOP + " " + define! OWNER;
    }
}
