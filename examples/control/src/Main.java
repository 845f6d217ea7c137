require macro control.Flow:*;

public class Main {
    public static void main(String[] args) {
        int countdown = 5;
        until countdown == 0 {
            unless countdown % 2 == 0 {
                System.out.println(countdown + " is odd");
            }
            countdown--;
        }

        // A macro's words are not reserved.
        String until = "lift-off";
        System.out.println(until);
    }
}
