import java.math.*;
import java.util.concurrent.atomic.*;
require macro std.Strings:*;

public class Numbers {
    public static void main(String[] args) {
        int euros = 3;
        long large = 9_007_199_254_740_993L;
        Integer boxed = 4, missing = null;
        BigDecimal price = null;
        Object any = 2.5f;
        System.out.println(f"{euros:%.2f} {large:%.1f} {boxed:%.1f} {BigInteger.TEN:%.1e} {new AtomicInteger(1):%.1f} {any:%.2f}");
        System.out.println(f"{2.5:%d} {new BigDecimal("1234.4"):%,d} {new AtomicLong(255):%x} {boxed:%03d} {0.0 / 0:%4d} {(byte) -1:%x}");
        System.out.println(f"{price:%.2f}|{price:%08.2f}|{missing:%-6d}|{missing:%X}|{price:%.1f%% (%<.0f)}");
    }
}
