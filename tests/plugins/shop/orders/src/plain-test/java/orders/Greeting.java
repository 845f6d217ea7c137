package orders;

require macro orders.Greet;

class Greeting {
    public static void main(String[] arguments) {
        System.out.println(greet! + " " + new Order());
    }
}
