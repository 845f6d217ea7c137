import java.util.Arrays;

require macro arrays.Slice;

public class Main {
    public static void main(String[] args) {
        int[] primes = {2, 3, 5, 7, 11, 13};
        System.out.println(Arrays.toString(primes[1:4]));
        System.out.println(Arrays.toString(primes[:2]));
        System.out.println(Arrays.toString(primes[-2:]));

        // Slices mix with Java's own suffixes, and a conditional index is still an index.
        System.out.println("to be or not".split(" ")[1:][:2][1].toUpperCase());
        System.out.println(primes[primes[:].length > 3 ? 0 : 1]);
    }
}
