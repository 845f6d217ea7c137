package $macrojava;

import java.io.ByteArrayOutputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.Consumer;

/** The encoding of a class file, as in chapter 4 of the JVM's specification. The JDK 17 has no API for it. */
final class ClassFile {
    private static final int JAVA_17 = 61;

    static final class Bytes extends ByteArrayOutputStream {
        Bytes u1(int value) {
            write(value);
            return this;
        }

        Bytes u2(int value) {
            return u1(value >> 8).u1(value);
        }

        Bytes u4(int value) {
            return u2(value >> 16).u2(value);
        }

        Bytes u8(long value) {
            return u4((int) (value >> 32)).u4((int) value);
        }

        Bytes then(Bytes more) {
            write(more.buf, 0, more.count);
            return this;
        }

        <T> Bytes table(Collection<T> items, BiConsumer<Bytes, T> item) {
            u2(items.size());
            items.forEach(each -> item.accept(this, each));
            return this;
        }
    }

    private final Bytes pool = new Bytes();
    private final Map<List<Object>, Integer> indexes = new HashMap<>();
    private int next = 1;

    int text(String text) {
        return entry(1, text, out -> {
            try {
                new DataOutputStream(out).writeUTF(text);
            } catch (IOException tooLong) {
                throw new UncheckedIOException(tooLong);
            }
        });
    }

    int type(String internalName) {
        int name = text(internalName);
        return entry(7, internalName, out -> out.u2(name));
    }

    /** For a string, a primitive's box, or anything else as a string. */
    int constant(Object value) {
        if (value instanceof Long number) {
            return entry(5, number, out -> out.u8(number));
        } else if (value instanceof Double number) {
            return entry(6, number, out -> out.u8(Double.doubleToLongBits(number)));
        } else if (value instanceof Float number) {
            return entry(4, number, out -> out.u4(Float.floatToIntBits(number)));
        } else if (value instanceof Number number) {
            return entry(3, number.intValue(), out -> out.u4(number.intValue()));
        } else if (value instanceof Character character) {
            return constant((int) character);
        } else if (value instanceof Boolean truth) {
            return constant(truth ? 1 : 0);
        }
        int text = text(value.toString());
        return entry(8, value, out -> out.u2(text));
    }

    private int entry(int tag, Object value, Consumer<Bytes> content) {
        return indexes.computeIfAbsent(List.of(tag, value), key -> {
            content.accept(pool.u1(tag));
            int index = next;
            next += tag == 5 || tag == 6 ? 2 : 1;
            return index;
        });
    }

    Bytes attribute(String name, Bytes content) {
        return new Bytes().u2(text(name)).u4(content.size()).then(content);
    }

    /** The whole file, given all that follows the constant pool. */
    byte[] finished(Bytes rest) {
        return new Bytes()
                .u4(0xCAFEBABE)
                .u2(0)
                .u2(JAVA_17)
                .u2(next)
                .then(pool)
                .then(rest)
                .toByteArray();
    }
}
